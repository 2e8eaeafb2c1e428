"""Definition 9: L(k) and U(k), and what the text around it and Lemma 10 says of the rates."""

from verify import Statement, asymptotic, claim, offspring_paths, path
from verify.paper.setting import U_FORMULA

monotone = claim(
    "definition-9.monotone",
    line=409,
    title="L and U increase with the distance",
    over=["n in 2F^2..", "lam in 8..", "k in (n/ln(lam), n/2)", "m in (k, n/2)"],
    holds=["L(k) < L(m)", "U(k) < U(m)"],
    reading="R(k) is read as U(k). The range of k is empty for λ < 8.",
)

parent_copy = asymptotic(
    "definition-9.parent-copy",
    line=395,
    aliases="definition-9.parent-copy.as-meant",
    title="At rates up to ln λ, some offspring copies the parent",
    role="step",
    along=offspring_paths(start="10^6", up_to="10^100"),
    over="r in [1, ln(lam)]",
    holds="(1 - (1 - r/(F n))^n/2 - (1 - F r/n)^n/2)^lam <= o(1)",
    reading="The left side is the chance that every offspring flips a bit. This is a motivating remark, and its "
    "r = O(ln λ) is read as r ≤ ln λ, the limit that the text names after Lemma 10. It fails from r = F ln λ on.",
)

linear_rates = asymptotic(
    "definition-9.linear-rates",
    line=519,
    title="Within √(n ln λ) of n/2, the rate U(k) ln λ is of order n",
    role="step",
    along=path("λ = n", lam="n", up_to="10^100"),
    over="c in [1, 10]",
    let={"k": "n/2 - c sqrt(n ln(lam))", **U_FORMULA},
    holds=["U_k ln(lam) >= Omega(n)", "U_k ln(lam) <= O(n)", "ln(lam) == o(sqrt(n))"],
    reading="The constant in k = n/2 − Θ(√(n ln λ)) is taken between 1 and 10.",
)

deviation = claim(
    "definition-9.deviation",
    line=524,
    title="From 7n/20 on, the flips of wrong bits deviate by an order of √r",
    role="step",
    over=["n in 1..", "k in [7n/20, n/2)", "r in (0, n/2]"],
    holds="r/6 <= (k r/n)(1 - r/n) <= r/2",
    reading="Variances are compared, and Θ is given the constants 1/6 and 1/2.",
)

STATEMENT = Statement(
    "definition-9",
    [monotone, parent_copy, linear_rates, deviation],
    line=404,
    title="The landmarks L(k) and U(k)",
    about="Times ln λ, they are the rates below which the rate should rise and above which it should fall.",
    unchecked={
        "The sketch of the best rate: n above n/2, n/2 around it, Θ(log λ) below": "The text offers it as a "
        "rough picture, and no proof uses it."
    },
)
