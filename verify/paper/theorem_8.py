"""Theorem 8, the main result: O(n/log λ + n log(n)/λ) generations in expectation."""

from verify import Statement, asymptotic, claim
from verify.paper.far_runs import FEW_RATES, FOLLOWED, LINEAR, LOGARITHMIC, ROOT, fewest_offspring, time_to
from verify.paper.proofs.theorem_8 import SCALE, STEPS, UNCHECKED

polynomial = asymptotic(
    "theorem-8.polynomial",
    title="The expected run time, for polynomial λ",
    along=[ROOT, LINEAR],
    using=[time_to],
    holds="time_to(0) <= O(n/ln(lam) + n ln(n)/lam)",
    reading=f"The run starts from a random string, with the worst rate. {FOLLOWED}",
    note=FEW_RATES,
)

logarithmic = polynomial.but(
    "theorem-8.logarithmic",
    title="The expected run time, for λ = C ln n",
    along=LOGARITHMIC,
    holds="time_to(0) <= O(n ln(n)/lam)",
    reading="Here n/ln λ is of lower order, so the bound is the same without it. With it, the quotient moves at the "
    "pace of 1/ln ln n, and no ladder could see it level off; theorem-8.quotient shows that. "
    f"C = 20 is above the 4e that Lemma 22's proof needs. {FOLLOWED}",
    note=FEW_RATES,
)

quotient = claim(
    "theorem-8.quotient",
    title="E[T]/(n/ln λ + n ln(n)/λ) for λ = 20 ln n, up to n = 2^15",
    over="n in powers of 2 in [2^11, 2^15]",
    using=[time_to],
    let={"lam": "ceil(20 ln(n))", **SCALE},
    holds="time_to(0)/B <= 2e",
    reading="The paper names no constant. Near the optimum, half of the offspring have the rate 1, and each of these "
    f"improves with probability about k/(en). That alone takes about 2e n ln(n)/λ generations. {FOLLOWED}",
)

least_c = claim(
    "theorem-8.least-c",
    title="How small C can be in practice: the least λ/ln n with a quotient of at most 4",
    over="n in powers of 2 in [2^11, 2^14]",
    using=[fewest_offspring],
    holds="fewest_offspring(4)/ln(n) <= -1/ln(1 - 1/(2e))",
    reading="The paper names no C. All offspring miss the parent's fitness with probability about (1 − 1/(2e))^λ, "
    "and the right side, about 4.92, is the C at which that is 1/n. Below it, losses outnumber gains at the last "
    f"distances once n is large. {FOLLOWED}",
)

STATEMENT = Statement(
    "theorem-8",
    [polynomial, logarithmic, quotient, least_c, *STEPS],
    title="The expected run time",
    about="The main result: self-adaptation matches the best known bound for the (1+λ) EA on OneMax.",
    uses=["theorem-16", "theorem-23"],
    unchecked=UNCHECKED,
)
