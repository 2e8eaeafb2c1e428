"""Laws of random variables, their combinations, and rigorous probabilities and expectations.

`lowering` turns each P, E and Var into a quantity. `closed_forms` gives it a formula where there is one, and
`joint` computes the rest from the laws in `laws/`. docs/probability.md follows an example through them.
"""

from verify.probability.formulas import written_out
from verify.probability.laws import LAWS
from verify.probability.lowering import lowered, table_of

__all__ = ["LAWS", "lowered", "table_of", "written_out"]
