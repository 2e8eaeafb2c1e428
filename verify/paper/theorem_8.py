"""Theorem 8, the main result: O(n/log λ + n log(n)/λ) generations in expectation."""

from typing import Any

from verify import Statement, asymptotic, claim, path
from verify.paper.far_runs import (
    FEW_RATES,
    FOLLOWED,
    HALF_AS_MANY,
    IN_THE_LIMIT,
    LOGARITHMIC,
    LOGS,
    fewest_offspring,
    time_quotient,
    time_to,
)
from verify.paper.limit.quantities import limit_time, static_limit_time
from verify.paper.proofs.theorem_8 import GAPS, STEPS, UNCHECKED

FROM_THE_CHAIN: dict[str, Any] = {"ours": True, "least_effort": "standard"}

polynomial = asymptotic(
    "theorem-8.polynomial",
    line=379,
    title="The expected run time, for polynomial λ",
    along=[
        path(name, lam=lam, sizes=[f"exp({power} * {log})" for log in LOGS])
        for name, lam, power in [("λ = √n", "sqrt(n)", 2), ("λ = n", "n", 1)]
    ],
    using=[limit_time, static_limit_time],
    holds="limit_time(1/n) <= O(1/ln(lam) + ln(n)/lam)",
    control="static_limit_time(1/n) <= O(1/ln(lam) + ln(n)/lam)",
    reading=IN_THE_LIMIT,
    note="The limit follows the run down to the distance 1. The last bits are the subject of Theorem 23.",
)

# The other claims are ours, and from the exact chain: the paper names no constants.
logarithmic = asymptotic(
    "theorem-8.logarithmic",
    line=379,
    title="The expected run time for λ = C ln n, with a constant for each term",
    **FROM_THE_CHAIN,
    using=[time_to],
    control="time_to(0) <= O(n/lam)",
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

quotient = claim(
    "theorem-8.quotient",
    role="experiment",
    **FROM_THE_CHAIN,
    title="E[T]/(n/ln λ + n ln(n)/λ) against n, for λ = 20 ln n and n up to 2^15",
    over="n in powers of 2 in [2^11, 2^15]",
    using=[time_quotient],
    let={"lam": "ceil(20 ln(n))"},
    holds="time_quotient() <= 2e",
    control="time_quotient() <= 1.5",
    reading="The paper names no constant. Near the optimum, half of the offspring have the rate 1, and each of these "
    "improves with probability about k/(en). That alone takes about 2e n ln(n)/λ generations.",
    note=FEW_RATES,
)

quotient_by_c = claim(
    "theorem-8.quotient-by-c",
    role="experiment",
    **FROM_THE_CHAIN,
    title="E[T]/(n/ln λ + n ln(n)/λ) against C, for λ = C ln n and n = 2048",
    over="C in 3..12",
    using=[time_quotient],
    let={"n": "2048", "lam": "ceil(C ln(n))"},
    holds="time_quotient() >= 1",
    control="time_quotient() <= 2e",
    reading="The plot shows what a small C costs. The theorem promises nothing there, so the relation asks the "
    "converse: that its bound, with the constant 1, does not overstate the time.",
    note=FEW_RATES,
)

least_c = claim(
    "theorem-8.least-c",
    role="experiment",
    **FROM_THE_CHAIN,
    title="How small C can be in practice: the least λ/ln n with a quotient of at most 4",
    over="n in powers of 2 in [2^11, 2^14]",
    using=[fewest_offspring],
    holds="fewest_offspring(4)/ln(n) <= -1/ln(1 - 1/(2e))",
    control="fewest_offspring(4)/ln(n) <= 3",
    reading="The left side is that least C. The limit 4 is our choice of a run that is still fast. "
    "The paper names no C. All offspring miss the parent's fitness with probability about (1 − 1/(2e))^λ, "
    "and the right side, about 4.92, is the C at which that is 1/n. Below it, losses outnumber gains at the last "
    "distances once n is large.",
    note=FEW_RATES,
)

STATEMENT = Statement(
    "theorem-8",
    [polynomial, logarithmic, quotient, quotient_by_c, least_c, *STEPS],
    line=373,
    title="The expected run time",
    about="The main result: self-adaptation matches the best known bound for the (1+λ) EA on OneMax.",
    uses=["theorem-16", "theorem-23"],
    gaps=GAPS,
    unchecked=UNCHECKED,
)
