"""The proof of Lemma 15. m is the next distance, and D = n − 2k."""

from verify import asymptotic, claim, path
from verify.paper.setting import R_U_FORMULA, SIZES, TAU, U_FORMULA

LAMBDA = path("λ → ∞", size="lam", start="10^6", up_to="10^1000")
LADDER = ["10^6", "10^12", "10^24", "10^48", "10^96"]
GROWING = [
    path("λ = 10 ln n", lam="ceil(10 ln(n))", sizes=LADDER),
    path("λ = n", lam="n", sizes=LADDER),
]
STATES = [*SIZES, "k in [0, n/2)"]
R_M = {"R_m": R_U_FORMULA["R_k"].replace("k", "m")}

threshold = claim(
    "lemma-15.threshold",
    line=745,
    title="X = τ is the ratio r/r_u = 3/√10",
    role="step",
    let=TAU,
    holds="F^(tau + tau) == 3/sqrt(10)",
    reading="X = τ means log_F(r/r_u) = 2τ.",
)

threshold_as_meant = claim(
    "lemma-15.threshold.as-meant",
    title="X ≥ τ means r/r_u ≥ 9/10, which is what Lemma 10(b) needs",
    role="step",
    means="lemma-15.threshold",
    over=STATES,
    let=R_U_FORMULA | U_FORMULA,
    holds=["(3/sqrt(10))^2 == 9/10", "(9/10) R_k/ln(lam) >= U_k"],
    reading="The ratio is F^(2τ), the square of the printed one.",
)

rate_rises = asymptotic(
    "lemma-15.rate-rises",
    line=752,
    title="From X ≥ τ the rate rises with probability λ^−Ω(1), by the repaired Lemma 10(b)",
    relies_on="lemma-10.b.repair",
    along=LAMBDA,
    over="u in [1, oo)",
    holds="lam^(1 - (23/22) u) + (3/4)^lam <= lam^(-Ω(1))",
    reading="u stands for r/(U(k) ln λ). This is the proof's only use of Lemma 10(b).",
)

lowest_rate = asymptotic(
    "lemma-15.lowest-rate",
    line=741,
    title="The rate F, which cannot fall, has X < 1",
    role="step",
    along=path("λ → ∞", size="lam", start="2^12", up_to="10^100"),
    over="k in [0, n/2)",
    let={"n": "2F^2", **R_U_FORMULA, **TAU},
    holds="F < F^(1 + tau) R_k",
    reading="The proof takes the next rate to be Fr or r/F, although Algorithm 1 keeps it at F or above. "
    "That does no harm once this holds. Only k/n matters.",
)

# Case 1: (n − 2k)² < 2Fn ln λ

middle = claim(
    "lemma-15.case-1.rates",
    line=756,
    title="Near n/2 no rate has X ≥ 1",
    role="step",
    over=[*SIZES, "u in (0, 1]"],
    let={"D": "u sqrt(2F n ln(lam))", **TAU},
    holds=["n^2 ln(lam)/(12 D^2) >= n/(24F)", "12 < F^(1 + tau)"],
    reading="The second link compares the largest rate, n/(2F), with n/(24F). The event that this rules out is "
    "X_{t+1} − X_t ≥ a; the text has <.",
)

needed_distance = claim(
    "lemma-15.case-1.distance",
    line=759,
    title="How far from n/2 the run must get for X ≥ 1 + a",
    role="step",
    over=[*SIZES, "a in (0, oo)"],
    let={"D": "sqrt(16 F^(1 + a) n ln(lam)/sqrt(10))"},
    holds="(n/(2F))/(n^2 ln(lam)/(12 D^2)) == 3 F^(1 + a)/sqrt(10)",
    reading="D is n − 2k at the threshold; the text has n − k. Below 7n/20, r_u is larger than this formula, "
    "so the condition stays necessary.",
)

needed_jump = claim(
    "lemma-15.case-1.jump",
    line=762,
    title="The jump that this takes, in units of √(n ln λ)",
    role="step",
    over="a in (0, oo)",
    holds="(4 F^((1 + a)/2)/10^(1/4) - sqrt(2F))/2 > 6 F^(a/2) - 4 > 2",
)

mean_loss = claim(
    "lemma-15.case-1.mean",
    line=762,
    title="The distance grows on average",
    role="step",
    over=[*SIZES, "k in 0..(n - 1)/2", "r in powers of F in [F, n/(2F)]"],
    where="(n - 2k)^2 < 2F n ln(lam)",
    holds="gain(k,r) < 0",
    near=[{"n": 4000, "lam": 100, "k": 1900, "r": 32}],
    prefer="lam >= 10 ln(n)",
    reading="E(k_{t+1} − k_t) > 0, where k_{t+1} belongs to the best offspring.",
)

one_offspring = claim(
    "lemma-15.case-1.mean.as-meant",
    title="One offspring loses on average, so Lemma 14 limits its gain",
    role="step",
    means="lemma-15.case-1.mean",
    over=["n in 2F^2..", "k in 0..(n - 1)/2", "r in [1, n/2]", "Delta in (0, k]"],
    holds="Q(k, Delta, r) < exp(-Delta^2/(2 (n/2 + Delta/3)))",
    reading="The mean is that of a single offspring, with the rate r. The union bound then adds the factor λ.",
)

first_tail = asymptotic(
    "lemma-15.case-1.tail",
    line=767,
    title="That jump has probability λ^−Ω(1 + a)",
    role="step",
    along=GROWING,
    over="a in (0, oo)",
    let={"Delta": "(6 F^(a/2) - 4) sqrt(n ln(lam))"},
    holds=[
        "Delta^2/(2 (n/2 + Delta/3)) > Delta^2/(n + Delta)",
        "ln(lam) - Delta^2/(n + Delta) <= -Ω(1 + a) ln(lam)",
    ],
    reading="Both links are written for the exponents.",
)

# Case 2: (n − 2k)² ≥ 2Fn ln λ

ratio = claim(
    "lemma-15.case-2.ratio",
    line=773,
    title="r_u changes as (n − 2k)^−2 does",
    role="step",
    over=[*STATES, "m in [0, k)"],
    where="(n - 2k)^2 >= 2F n ln(lam)",
    let=R_U_FORMULA | R_M,
    holds="R_k/R_m == (n - 2m)^2/(n - 2k)^2",
    prefer=["lam >= 10 ln(n)", "m > n/ln(lam)"],
)

ratio_as_meant = ratio.but(
    "lemma-15.case-2.ratio.as-meant",
    aliases="lemma-15.case-2.ratio.repair",
    title="r_u falls no faster than (n − 2k)^−2 does",
    means="lemma-15.case-2.ratio",
    where=[],
    holds="R_k/R_m <= (n - 2m)^2/(n - 2k)^2",
    reading="The = is read as ≤, which is all that the proof needs. Below 7n/20, r_u has the further factor "
    "(2 − k/n)/1.65, which grows as k falls.",
)

subsumed = claim(
    "lemma-15.case-2.events",
    line=794,
    title="σ² ≥ F^(a − τ) covers the event σ² ≥ F^(a − 1)",
    role="step",
    over="a in (2, oo)",
    let=TAU,
    holds="a - 1 >= a - tau",
)

subsumed_as_meant = claim(
    "lemma-15.case-2.events.as-meant",
    title="The events σ² ≥ F^(a ± 1) are covered with (a + 1)/4 in place of a",
    role="step",
    means="lemma-15.case-2.events",
    over=["a in [-1/2, oo)", "b in (2, oo)"],
    let=TAU,
    holds=["a + 1 >= (a + 1)/4 - tau", "b - 1 >= (b + 1)/4 - tau"],
    reading="The bound λ^−Ω(a + 1) is proved for every a ≥ 0, so it may be used at a constant fraction of a + 1. "
    "b is an a above 2.",
)

subsumed_below_tau = claim(
    "lemma-15.case-2.events.below-tau",
    title="The event σ² ≥ F^(a − X) for X < τ is covered with the printed a",
    role="step",
    means="lemma-15.case-2.events",
    over=["a in (0, oo)", "X in (-oo, tau)"],
    let=TAU,
    holds="a - X >= a - tau",
    reading="This event keeps the printed a: for a < 1/3, the value (a + 1)/4 would not cover it.",
)

least_s = claim(
    "lemma-15.case-2.s",
    line=795,
    title="s is above 1/40, and grows at least linearly in a",
    role="step",
    over="a in [0, oo)",
    let={"s": "F^(a/2) (10/9)^(1/4) - 1"},
    holds=["s >= (10/9)^(1/4) - 1 > 1/40", "s >= (1 + a)/40"],
    reading="F^(−τ/2) is written out as (10/9)^(1/4), and 1/40 serves as the constant of s = Ω(1 + a).",
)

SHIFT = {"Delta": "(s/2 + p) D"}

bernstein = claim(
    "lemma-15.case-2.bernstein",
    line=805,
    title="Lemma 14 and a union bound, for a jump of s(n − 2k)/2",
    role="step",
    over=[*SIZES, "k in 0..(n - 1)/2", "p in (0, 1/2]", "s in (1/40, oo)"],
    where="(n - 2k)^2 >= 2F n ln(lam)",
    let={"D": "n - 2k", **SHIFT},
    holds="Q(k, s D/2, p n) <= exp(-Delta^2/(2 (1 - p)(p n + Delta/3)))",
    reading="Written for one offspring, with mutation probability p.",
)

split = claim(
    "lemma-15.case-2.split",
    line=806,
    title="Bernstein's exponent, by which of pn and Δ is larger",
    role="step",
    over=["p in (0, 1/2]", "Delta in (0, oo)", "u in (0, 1]"],
    holds=[
        "Delta^2/(2 (1 - p)(u Delta + Delta/3)) > Delta/(2 (1 + 1/3)) > Delta/3",
        "Delta^2/(2 (1 - p)(Delta/u + Delta/3)) >= Delta^2/(2 (1 - p)(Delta/u)(1 + 1/3)) "
        "> Delta^2/(3 (1 - p)(Delta/u))",
    ],
    reading="pn is uΔ in the first chain and Δ/u in the second.",
)

minimum = claim(
    "lemma-15.case-2.minimum",
    line=809,
    title="The least of (s/2 + p)²/(p(1 − p))",
    role="step",
    over=["s in (1/40, oo)", "p in (0, 1/2]"],
    let={"p_0": "s/(2 (s + 1))"},
    holds="(s/2 + p)^2/((1 - p) p) >= (s/2 + p_0)^2/((1 - p_0) p_0) == s (2 + s) > 2s",
)

constants = claim(
    "lemma-15.case-2.constants",
    line=812,
    title="The factors 4 and 42 in the two exponents",
    role="step",
    holds=["sqrt(2F)/2 >= 4", "sqrt(2F)/6 >= 1", "2 (2F)/3 > 42", "42/40 > 1"],
    reading="The second link is Δ/3 ≥ s√(n ln λ). By the last, the exponent outweighs the union bound's factor λ.",
)

second_tail = asymptotic(
    "lemma-15.case-2.tail",
    line=813,
    title="A jump by the factor 1 + s has probability λ^−Ω(s)",
    role="step",
    along=GROWING,
    over="s in [1/40, oo)",
    holds="ln(lam) - min(s sqrt(n ln(lam)), 42 s ln(lam)) <= -Ω(s) ln(lam)",
    reading="Written for the exponents.",
)

STEPS = [
    threshold,
    threshold_as_meant,
    rate_rises,
    lowest_rate,
    middle,
    needed_distance,
    needed_jump,
    mean_loss,
    one_offspring,
    first_tail,
    ratio,
    ratio_as_meant,
    subsumed,
    subsumed_as_meant,
    subsumed_below_tau,
    least_s,
    bernstein,
    split,
    minimum,
    constants,
    second_tail,
]

UNCHECKED = {
    "Splitting the events by the next rate and by the value of X_t": "These displays are inclusions of events, "
    "with nothing to evaluate. The statement's own claims bound the same probabilities directly.",
}
