"""Definition 12: the range from r_l(k) to r_u(k), and what the text after it says."""

from verify import Statement, claim
from verify.paper.setting import U_FORMULA

FAR = ["n in 2F^2..", "lam in 8..", "k in (n/ln(lam), n/2)"]
"""The range of k is empty for λ < 8."""

above = claim(
    "definition-12.above",
    line=646,
    title="Rates above r_u meet the lower limit of Lemma 10(b)",
    over=FAR,
    holds="r_u(k) > U(k) ln(lam)",
)

below = claim(
    "definition-12.below",
    line=646,
    title="Rates below r_l meet the upper limit of Lemma 10(a)",
    over=FAR,
    holds="r_l(k) <= L(k) ln(lam)",
    reading="The definition's opening line asks for k > n/ln λ, but r_l also has a case for smaller k. "
    "There r_l = F, and the algorithm has no rate below it.",
)

monotone = claim(
    "definition-12.monotone",
    line=647,
    title="r_u does not decrease with the distance",
    over=[*FAR, "m in (k, n/2)"],
    holds="r_u(k) <= r_u(m)",
    reading="r_u is defined only for k > n/ln λ. Lemmas 13(c) and 15 use it below that too, "
    "where its second case is read as going on.",
)

ratio = claim(
    "definition-12.ratio",
    line=647,
    title="The quotient of r_u and U(k) ln λ from 7n/20 on",
    role="step",
    over=["n in 1..", "k in [7n/20, n/2)"],
    let=U_FORMULA,
    holds="n^2/(12 (n - 2k)^2 U_k) == 22n/(12 (2n - k)) >= 22/(12 (2 - 0.35)) == 10/9",
)

pieces = claim(
    "definition-12.pieces",
    line=647,
    title="Both cases of r_u increase, down to k = 0, and they meet at 7n/20",
    role="step",
    over=["x in [0, 1/2)", "y in (x, 1/2)"],
    holds=[
        "1/(1 - 2x)^2 < 1/(1 - 2y)^2",
        "(2 - x)/(1 - 2x)^2 < (2 - y)/(1 - 2y)^2",
        "(10/9) (2 - 7/20)/22 == 1/12",
    ],
    reading="x and y stand for distances divided by n, and common factors are cancelled.",
)

STATEMENT = Statement(
    "definition-12",
    [above, below, monotone, ratio, pieces],
    line=627,
    title="The good rates, from r_l(k) to r_u(k)",
    about="Between them the distance falls quickly, and outside them Lemma 10 steers the rate back.",
    uses=["definition-9"],
)
