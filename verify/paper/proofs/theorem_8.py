"""The proof of Theorem 8: Theorem 16, then Theorem 23, and a restart if either fails."""

from verify import ProofGap, asymptotic, claim, path
from verify.paper.far_runs import FEW_RATES, SHORT, worst_time_to
from verify.paper.proofs.theorem_16_gaps import POTENTIAL
from verify.paper.setting import BY_SHARE

SCALE = {"B": "n/ln(lam) + n ln(n)/lam"}

any_start = asymptotic(
    "theorem-8.any-start",
    line=1099,
    title="The bound holds from every distance and rate, at sizes with one rate",
    ours=True,
    least_effort="standard",
    role="step",
    along=SHORT,
    using=[worst_time_to],
    let=SCALE,
    holds="worst_time_to(0) <= O(B)",
    control="worst_time_to(0) <= O(sqrt(n))",
    note=FEW_RATES,
)

hand_over = claim(
    "theorem-8.hand-over",
    line=1096,
    title="Theorem 16 delivers a rate below 0.6 ln λ",
    role="step",
    over=["lam in 2..", "r in powers of F in [F, (7/9) ln(lam)]"],
    holds="r < 0.6 ln(lam)",
    near=[{"lam": 10**20, "r": 32}],
)

hand_over_as_meant = asymptotic(
    "theorem-8.hand-over.as-meant",
    title="Theorem 16's argument delivers 0.6 ln λ just as well, which Theorem 23 accepts",
    role="step",
    means="theorem-8.hand-over",
    along=path("λ → ∞", size="lam", start="10^30", up_to="10^1000"),
    over="x in [0, 1/ln(lam)]",
    let=BY_SHARE,
    holds=["(10/9) U_x < 0.6 < 7/9", "lam^(1 - (23/22)*0.6/U_x) + (3/4)^lam <= o(1)"],
    reading="Theorems 16 and 23 both have 7/9, so the proof needs no other constant. x = k/n, which is o(1).",
)

near_time = asymptotic(
    "theorem-8.near-time",
    line=1098,
    title="The repaired time of Theorem 23 is within the bound",
    relies_on="theorem-23.repair",
    over="lam in [ln(n), n^10]",
    let=SCALE,
    holds=["n ln(n/lam + 2)/lam <= O(n ln(n)/lam)", "ln(ln(lam)) <= O(n/ln(lam))"],
    reading="n^10 stands for n^O(1).",
)

evaluations = claim(
    "theorem-8.evaluations",
    line=380,
    title="λ evaluations in each generation",
    role="step",
    over=["n in 2..", "lam in 2.."],
    let=SCALE,
    holds="lam B == n lam/ln(lam) + n ln(n)",
)

STEPS = [any_start, hand_over, hand_over_as_meant, near_time, evaluations]

GAPS = [
    ProofGap(
        "The restart needs Theorem 16 from an arbitrary start",
        "Theorem 16 starts from a random string. From a distance far above n/2 its proof shows only a gain of 1 a "
        "generation, hence O(n) generations and not O(n/log λ).",
        line=1099,
        closed_by=["theorem-16.first.half", "theorem-16.first.return", *POTENTIAL],
        argument="Our potential for Theorem 16 covers every start below n/2. A phase has O(n) generations, so it ends "
        "above n/2 with probability o(1/n), and getting back takes O(n) generations.",
    )
]
UNCHECKED = {
    "Joining the phases, and restarting": "This is the Markov property and the mean of a geometric distribution, "
    "with nothing to evaluate.",
}
