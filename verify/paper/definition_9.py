"""Definition 9: L(k) and U(k), and what the text around it and Lemma 10 says of the rates."""

from verify import Statement, asymptotic, claim, family, offspring_paths, path
from verify.paper.setting import U_FORMULA

monotone = claim(
    "definition-9.monotone",
    title="L and U increase with the distance",
    over=["n in 2F^2..", "lam in 8..", "k in (n/ln(lam), n/2)", "m in (k, n/2)"],
    holds=["L(k) < L(m)", "U(k) < U(m)"],
    reading="R(k) is read as U(k). The range of k is empty for λ < 8.",
)

parent_copy = asymptotic(
    "definition-9.parent-copy",
    title="At rates of order ln λ, some offspring copies the parent",
    role="step",
    along=offspring_paths(start="10^6", up_to="10^100"),
    over="r in [1, 2F ln(lam)]",
    holds="(1 - (1 - r/(F n))^n/2 - (1 - F r/n)^n/2)^lam <= o(1)",
    families=family("the low rate is 2 ln λ", lam="n", r="2F ln(lam)", start="10^6", up_to="10^100"),
    reading="The left side is the chance that every offspring flips a bit. The text has r = O(ln λ), "
    "with no limit on the constant, and 2F stands for it.",
)

parent_copy_as_meant = parent_copy.but(
    "definition-9.parent-copy.as-meant",
    title="At rates up to ln λ, some offspring copies the parent",
    means="definition-9.parent-copy",
    over="r in [1, ln(lam)]",
    reading="r = O(ln λ) is read as r ≤ ln λ, the limit that the text names after Lemma 10.",
)

linear_rates = asymptotic(
    "definition-9.linear-rates",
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
    title="From 7n/20 on, the flips of wrong bits deviate by an order of √r",
    role="step",
    over=["n in 1..", "k in [7n/20, n/2)", "r in (0, n/2]"],
    holds="r/6 <= (k r/n)(1 - r/n) <= r/2",
    reading="Variances are compared, and Θ is given the constants 1/6 and 1/2.",
)

STATEMENT = Statement(
    "definition-9",
    [monotone, parent_copy, parent_copy_as_meant, linear_rates, deviation],
    title="The landmarks L(k) and U(k)",
    about="Times ln λ, they are the rates below which the rate should rise and above which it should fall.",
    unchecked={
        "The sketch of the best rate: n above n/2, n/2 around it, Θ(log λ) below": "The text offers it as a "
        "rough picture, and no proof uses it."
    },
)
