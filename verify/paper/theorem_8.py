"""Theorem 8, the main result: O(n/log λ + n log(n)/λ) generations in expectation."""

from verify import Statement, asymptotic, claim
from verify.paper.far_runs import (
    FEW_RATES,
    FOLLOWED,
    HALF_AS_MANY,
    LINEAR,
    LOGARITHMIC,
    ROOT,
    fewest_offspring,
    time_quotient,
    time_to,
)
from verify.paper.proofs.theorem_8 import STEPS, UNCHECKED

polynomial = asymptotic(
    "theorem-8.polynomial",
    line=379,
    title="The expected run time, for polynomial λ",
    along=[ROOT, LINEAR],
    using=[time_to],
    holds="time_to(0) <= O(n/ln(lam) + n ln(n)/lam)",
    reading="The run starts from a random string, with the worst rate. The constant in O is the quotient "
    f"E[T]/(n/ln λ + n ln(n)/λ). {FOLLOWED}",
    note=FEW_RATES,
)

logarithmic = polynomial.but(
    "theorem-8.logarithmic",
    title="The expected run time, for λ = C ln n",
    along=[LOGARITHMIC, HALF_AS_MANY],
    holds="time_to(0) <= O(n/ln(lam) + 2e n ln(n/lam + 2)/lam)",
    reading="The bound is the sum of those in Theorems 16 and 23. It is at most a constant times the printed one, "
    "so it implies that. The printed quotient (theorem-8.quotient) mixes two terms with different constants, and "
    "drifts with their shares at the pace of 1/ln ln n, which no ladder can follow to its end. So the second term "
    "has its own constant here: near the optimum, a generation improves with probability about λk/(2en). "
    "This form was chosen with the computed times in view. "
    f"The paper names no C; 10 and 20 lie on either side of the 4e that Lemma 22's proof needs. {FOLLOWED}",
    note=FEW_RATES,
)

# The next three claims are ours: the paper names no constants.
quotient = claim(
    "theorem-8.quotient",
    role="experiment",
    title="E[T]/(n/ln λ + n ln(n)/λ) against n, for λ = 20 ln n and n up to 2^15",
    over="n in powers of 2 in [2^11, 2^15]",
    using=[time_quotient],
    let={"lam": "ceil(20 ln(n))"},
    holds="time_quotient() <= 2e",
    reading="The paper names no constant. Near the optimum, half of the offspring have the rate 1, and each of these "
    "improves with probability about k/(en). That alone takes about 2e n ln(n)/λ generations.",
    note=FEW_RATES,
)

quotient_by_c = claim(
    "theorem-8.quotient-by-c",
    role="experiment",
    title="E[T]/(n/ln λ + n ln(n)/λ) against C, for λ = C ln n and n = 2048",
    over="C in 3..12",
    using=[time_quotient],
    let={"n": "2048", "lam": "ceil(C ln(n))"},
    holds="time_quotient() >= 1",
    reading="The plot shows what a small C costs. The theorem promises nothing there, so the relation asks the "
    "converse: that its bound, with the constant 1, does not overstate the time.",
    note=FEW_RATES,
)

least_c = claim(
    "theorem-8.least-c",
    role="experiment",
    title="How small C can be in practice: the least λ/ln n with a quotient of at most 4",
    over="n in powers of 2 in [2^11, 2^14]",
    using=[fewest_offspring],
    holds="fewest_offspring(4)/ln(n) <= -1/ln(1 - 1/(2e))",
    reading="The left side is that least C. The limit 4 is our choice of a run that is still fast. "
    "The paper names no C. All offspring miss the parent's fitness with probability about (1 − 1/(2e))^λ, "
    "and the right side, about 4.92, is the C at which that is 1/n. Below it, losses outnumber gains at the last "
    f"distances once n is large. {FOLLOWED}",
    note=FEW_RATES,
)

STATEMENT = Statement(
    "theorem-8",
    [polynomial, logarithmic, quotient, quotient_by_c, least_c, *STEPS],
    line=373,
    title="The expected run time",
    about="The main result: self-adaptation matches the best known bound for the (1+λ) EA on OneMax.",
    uses=["theorem-16", "theorem-23"],
    unchecked=UNCHECKED,
)
