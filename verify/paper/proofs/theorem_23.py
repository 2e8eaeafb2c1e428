"""The proof of Theorem 23."""

from typing import Any

from verify import asymptotic, claim, family, path

TOWERS = [f"exp(exp({x}))" for x in (8, 15, 29, 57, 113)]
"""With λ = n, the start rate can be F², F⁴, F⁸, F^16 and F^32 there."""
HIGHEST = {"r_0": "(7/9) ln(lam)", "R": "log(r_0, F)"}
MANY: dict[str, Any] = {
    "along": path("λ → ∞", size="lam", start="10^600", up_to="exp(exp(100))"),
    "let": HIGHEST,
}

descent = claim(
    "theorem-23.descent",
    line=1075,
    title="The rate falls in every generation until it is F",
    role="step",
    let={"a": "9"},
    holds="exp(-a F^2)/(1 - exp(-a (F^3 - F^2))) <= 0.001",
    reading="The geometric series on the left bounds the sum of exp(−9F^i) over i ≥ 2, for every R*.",
)

descent_repaired = asymptotic(
    "theorem-23.descent-repaired",
    line=1075,
    title="The rate falls in every generation, by the repaired second bound of Lemma 19",
    relies_on=["lemma-19.second.repair"],
    **MANY,
    holds="2 exp(-9F^2) + (R - 1) (3/4)^lam <= 0.001",
    note="The printed sum is below twice its first term, and the repair adds (3/4)^λ in each of R* − 1 generations.",
)

no_loss = asymptotic(
    "theorem-23.no-loss",
    line=1083,
    title="No fitness is lost on the way",
    role="step",
    **MANY,
    holds=[
        "r_0 <= o(lam^(1/4))",
        "1 - 0.001 - (R - 1) exp(-(lam/3) e^(-r_0/F)) >= 5/6",
        "R - 1 <= O(ln(ln(lam)))",
    ],
    reading="At the highest start rate allowed. The factor (1 − o(1))/2 in the exponent is taken as 1/3.",
)

both_phases = claim(
    "theorem-23.both-phases", line=1087, title="Both phases succeed", role="step", holds="(5/6) (3/4) >= 1/2"
)

total_time = asymptotic(
    "theorem-23.total-time",
    line=1086,
    title="The first phase fits into the time of Lemma 22",
    role="step",
    along=path("λ = n", lam="n", sizes=TOWERS),
    let=HIGHEST,
    holds="R - 1 <= O(n ln(n/lam + 2)/lam)",
    families=family("λ = n", lam="n", sizes=TOWERS),
    reading="The proof ends with the time of the second phase alone, which takes this for granted.",
)

total_time_repaired = total_time.but(
    "theorem-23.total-time.repair",
    title="The first phase fits into that time with ln ln λ added",
    repairs="theorem-23.total-time",
    holds="R - 1 <= O(n ln(n/lam + 2)/lam + ln(ln(lam)))",
    note="R* ≤ log_F ln λ.",
)

STEPS = [descent, descent_repaired, no_loss, both_phases, total_time, total_time_repaired]
UNCHECKED = {
    "The product is at least 1 minus the sum": "This is Lemma 1(c), and is checked there.",
}
