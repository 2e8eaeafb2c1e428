"""The range of one variable."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import sympy

from verify.arithmetic.substitute import substitute


@dataclass(frozen=True)
class Variable:
    """A name between two bounds, which may be infinite and may mention other variables."""

    name: str
    low: sympy.Expr
    high: sympy.Expr
    integer: bool = False
    open_low: bool = False
    open_high: bool = False
    base: sympy.Expr | None = None
    """If given, the variable takes only whole powers of this base, as a rate takes powers of F."""

    def bounds(self) -> list[sympy.Basic]:
        """The finite bounds, as relations."""
        symbol = sympy.Symbol(self.name)
        ends = ((self.low, symbol, self.open_low), (symbol, self.high, self.open_high))
        return [
            (sympy.Lt if is_open else sympy.Le)(smaller, larger, evaluate=False)
            for smaller, larger, is_open in ends
            if smaller is not -sympy.oo and larger is not sympy.oo
        ]

    def brackets(self) -> tuple[str, str]:
        """The two that enclose it as an interval."""
        return (
            "(" if self.open_low or self.low is -sympy.oo else "[",
            ")" if self.open_high or self.high is sympy.oo else "]",
        )

    def substituted(self, meanings: Mapping[str, sympy.Basic]) -> "Variable":
        return replace(
            self,
            low=substitute(self.low, meanings),
            high=substitute(self.high, meanings),
            base=None if self.base is None else substitute(self.base, meanings),
        )
