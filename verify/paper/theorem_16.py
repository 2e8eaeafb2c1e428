"""Theorem 16: the far region is crossed in O(n/log λ) generations."""

from verify import Statement, asymptotic
from verify.paper.far_runs import FEW_RATES, FOLLOWED, LINEAR_FURTHER, LOGARITHMIC, ROOT, SHORT, late, time_to
from verify.paper.proofs import theorem_16_first, theorem_16_second

crossing = asymptotic(
    "theorem-16.first",
    line=824,
    title="The expected time to the distance n/λ",
    along=[LOGARITHMIC, ROOT, LINEAR_FURTHER],
    using=[time_to],
    holds="time_to(n/lam) <= O(n/ln(lam))",
    reading=f"The run starts from a random string, with the worst rate. {FOLLOWED}",
    note=FEW_RATES,
)

arriving = asymptotic(
    "theorem-16.second",
    line=825,
    title="The run arrives at 2n/λ with a low rate",
    along=SHORT,
    using=[late],
    holds="late(2n/lam, max(F, (7/9) ln(lam)), 2n/ln(lam)) <= o(1)",
    reading="2 serves as the constant in t′ = O(n/log λ). No rate is below F, so the printed event is empty until "
    "λ = e^(9F/7) ≈ 7·10^17, which no chain reaches. Until then the lowest rate stands in for (7/9) ln λ. "
    "On this ladder every state has that rate, so only the distance and the time are tested. The bound on the rate "
    "is left to the steps under this claim.",
    note=FEW_RATES,
)

STATEMENT = Statement(
    "theorem-16",
    [crossing, arriving, *theorem_16_first.STEPS, *theorem_16_second.STEPS],
    line=822,
    title="The time in the far region",
    about="Gives the main theorem its term n/log λ, and Theorem 23 its start.",
    uses=["theorem-3", "lemma-6", "lemma-10.a", "lemma-10.b", "definition-12", "lemma-13", "lemma-15"],
    gaps=theorem_16_first.GAPS,
)
