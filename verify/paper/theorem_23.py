"""Theorem 23: the time from the near region to the optimum."""

from verify import Statement, asymptotic, family, path
from verify.paper.near_runs.quantities import comes_down, found_within, time_quantile
from verify.paper.proofs.theorem_23 import STEPS, TOWERS, UNCHECKED
from verify.paper.setting import FINISHING_TIME, NEAR_START

STARTS = [NEAR_START, "r in powers of F in [F, (7/9) ln(lam)]"]

finishes = asymptotic(
    "theorem-23",
    line=1067,
    title="The time by which the optimum is found with probability 1/2",
    along=path("λ = n", lam="n", sizes=TOWERS),
    over=STARTS,
    using=[time_quantile],
    holds="time_quantile(k, r, 1/2) <= O(n ln(n/lam + 2)/lam)",
    families=family(
        "λ = n, from the highest rate allowed",
        lam="n",
        k=1,
        r="F^floor(log((7/9) ln(lam), F))",
        sizes=TOWERS,
        bound="time_quantile(k, r, 1/2) >= log(r, F) - 1",
        because="the rate falls by at most the factor F a generation, and while the offspring's rates are at "
        "least F, the optimum is found with a total probability below 2F e^(−F)",
    ),
    reading="k and r are the distance and the rate at the start. Being at the optimum at time t is read as "
    "having found it by then, which asks for less. The standing assumption λ = n^O(1) admits λ = n.",
    note="The rate is at least F, so the hypothesis needs ln λ ≥ 9F/7, and a start above F needs ln λ ≥ 9F²/7. "
    "That is past any practical size and the exact chain, so the time is enclosed by estimates along single paths.",
)

finishes_repaired = asymptotic(
    "theorem-23.repair",
    title="The time to the optimum, with ln ln λ generations for the rate to come down",
    repairs="theorem-23",
    along=[
        path("λ = n", lam="n", sizes=TOWERS),
        path("λ = n/ln n", lam="ceil(n/ln(n))", sizes=TOWERS),
        path("λ = n^(3/4)", lam="ceil(n^(3/4))", sizes=["10^800", "10^1000", "10^1200", "10^1400"]),
    ],
    over=STARTS,
    let={**FINISHING_TIME, "t": "t_0 + ceil(ln(ln(lam)))"},
    using=[found_within],
    holds=["found_within(k, r, t) >= 1/2", "t <= O(n ln(n/lam + 2)/lam + ln(ln(lam)))"],
    control={"let": {"t": "t_0"}},
    reading="Along λ = C ln n the run is too long for these estimates. There the first phase is checked as "
    "theorem-23.repair.first-phase, and the second as lemma-22.found.",
    note="The proof's first phase takes under log_F ln λ generations, and Lemma 22 bounds the second. "
    "The added term matters only if λ is within a factor ln ln n of n, "
    "and it is far below the n/ln λ of Theorem 8.",
)

first_phase = asymptotic(
    "theorem-23.repair.first-phase",
    title="Along λ = C ln n, the rate comes down to F without a loss, and the time is within the bound",
    role="repair",
    line=1083,
    along=path("λ = 20 ln n", lam="ceil(20 ln(n))", sizes=[f"2^(2^{m})" for m in (1900, 2100, 2300, 2500)]),
    over=STARTS,
    let={**FINISHING_TIME, "t": "t_0 + ceil(ln(ln(lam)))"},
    using=[comes_down],
    holds=["comes_down(k, r, ln(ln(lam))) >= 5/6", "t <= O(n ln(n/lam + 2)/lam + ln(ln(lam)))"],
    control="comes_down(k, r, 0) >= 5/6",
    note="The sizes are so large that the start rate can be F².",
)

STATEMENT = Statement(
    "theorem-23",
    [finishes, finishes_repaired, first_phase, *STEPS],
    line=1066,
    title="The time near the optimum",
    about="Takes over from Theorem 16: brings the rate down to F, and then applies Lemma 22.",
    uses=["lemma-1.c", "lemma-18", "lemma-19.second", "lemma-22"],
    unchecked=UNCHECKED,
)
