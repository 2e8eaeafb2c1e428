"""How much room do 2/3, 1/25 and 11, 22, 0.98, 10^-4, 7/20 and 9 have?"""

from verify import Tuning
from verify.paper import PAPER

print(f"{'constant':<26}{'printed':<9}{'best':<23}slack")
for c in Tuning(tuned=PAPER.constants.tuned)().tuned:
    print(f"{c.id:<26}{c.printed:<9}{f'{c.side} {c.best}':<23}{c.slack}")
