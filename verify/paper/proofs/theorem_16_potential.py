"""Our proof of Theorem 16, by a potential on distance and rate. docs/theorem-16.md has it in words.

Write l = ln λ, x = k/n, d = 1 − 2x, ρ = r/F and R = r_u(k). A rate is too high if r > FR. The potential is

    Y = k + 2dρ·[r is too high] + ε h max(0, log_F(h/r))     for k < n/2,
    Y = n + l (k − n/2 + 1)                                  otherwise,

where h = max(λ^−0.11, min(1, λ^0.89 x), (l√x − √l)/2) is the gain to be shown. In each region below, Y falls by
some a with a probability p such that pa = Ω(h), and its expected rise is o(pa).
"""

from typing import Any

from verify import asymptotic, claim, path
from verify.paper.limit.quantities import limit_gain, limit_rise
from verify.paper.setting import ANY_RATE, SIZES

CONSTANTS = {"alpha": "10^(-4)", "epsilon": "alpha/(5F^2)"}
LARGE = "l in [1000, inf)"
OURS: dict[str, Any] = {"role": "repair", "line": 836, "ours": True}
ONE_OFFSPRING = ["n in 2..", "k in 1..(n - 1)/2", "s in (0, n/2]", "j in 1..k"]

# The gain h, and the time that it gives

gain_sought = claim(
    "theorem-16.potential.gain",
    title="h exceeds 1 only where Lemma 10(a) applies, stays below its limit F L(k) ln λ, and grows as l√x",
    **OURS,
    over=[LARGE, "x in (0, 1]", "u in (0, 1]"],
    holds=[
        "(l sqrt(u/l) - sqrt(l))/2 <= 0",
        "sqrt(x) (1 - ln(x)) <= 2",
        "(l sqrt(4/(u l)) - sqrt(l))/2 >= l sqrt(4/(u l))/4",
    ],
    reading="The first link is for the shares u/l ≤ 1/l, and the last for the shares 4/(ul) ≥ 4/l.",
)

time = claim(
    "theorem-16.potential.time",
    title="The integral of 1/h from 0 to n is at most 13n/ln λ",
    **OURS,
    over=LARGE,
    holds="exp(-0.89 l) (1 + 0.11 l) + 4/l + 8/l <= 13/l",
    reading="Divided by n, the terms are the integrals up to x = λ^−0.89, from there to 4/l, and from there to 1.",
)

slowly_varying = claim(
    "theorem-16.potential.slope",
    title="The term for low rates is small, and grows by at most 1/10 with each unit of distance",
    **OURS,
    over=[LARGE, "n in [l^4, inf)"],
    let={**CONSTANTS, "slope": "l^(3/2)/(4n)"},
    holds=["epsilon (l + 1) slope <= 1/10", "epsilon l^2 slope <= 1", "n/2 + n/F^2 + epsilon l^2 <= n"],
    reading="slope bounds h′(k) where h > 1, and l bounds both h and log_F h. By the second link h(Y) ≤ 2h(k) "
    "unless the rate is too high, and by the third Y ≤ n below n/2. λ = n^O(1) gives n ≥ l⁴.",
)

# How a good rate becomes too high: it rises from above 0.95R, or the distance jumps so that R falls by 5%

jump_tails = claim(
    "theorem-16.potential.jump-tails",
    title="At every rate, an offspring rarely gains much",
    **OURS,
    over=ONE_OFFSPRING,
    holds=["Q(k, j, s) <= (k/(n - k))^j", "Q(k, j, s) <= exp(-2j^2/n)"],
    note="The first is Markov's inequality for z^gain at z = (n − k)/k, whose mean is at most 1 by the next claim. "
    "The second is Hoeffding's inequality.",
)

tilt = claim(
    "theorem-16.potential.tilt",
    title="At z = (n − k)/k, the mean of z^gain is at most 1",
    **OURS,
    over=["x in (0, 1/2)", "p in (0, 1/2]"],
    let={"z": "(1 - x)/x"},
    holds=["x p (z - 1) + (1 - x) p (1/z - 1) == 0"],
    reading="A wrong bit contributes the factor 1 + p(z − 1), and a right one 1 + p(1/z − 1). By 1 + y ≤ e^y, "
    "the logarithm of the mean is at most n times the left side.",
)

jump = claim(
    "theorem-16.potential.jump",
    title="A jump of the distance makes the rate too high with probability at most 1/λ",
    **OURS,
    over="x in (0, 1/2)",
    holds=[
        "(41/40)^2 <= 20/19",
        "ln((1 - x)/x) >= 2 (1 - 2x)",
        "11^2/40 >= 2",
        "F^2/6 >= 13^2",
        "(13 - 11)^2/2 >= 2",
    ],
    reading="By the first link d must grow by d/40, which by the next two has probability at most λ^−2 for one "
    "offspring if d ≥ 11√(l/n). By the fourth no rate is too high unless d ≥ 13√(l/n), and by the last an offspring "
    "gets there from below 11√(l/n) with probability at most λ^−2.",
)

rise = claim(
    "theorem-16.potential.rise",
    title="A rate above 0.95 r_u rises with probability at most λ^−0.1 + (3/4)^λ",
    **OURS,
    relies_on="lemma-10.b.repair",
    holds="1 - (23/22) (19/20) (10/9) <= -1/10",
)

# The regions

least_gain = claim(
    "theorem-16.potential.least-gain",
    title="Except with probability (3/4)^λ, the best offspring loses at most dρ + 1",
    **OURS,
    over=[*SIZES, "k in 0..(n - 1)/2", ANY_RATE],
    holds="best_tail(k, -(n - 2k) r/(F n) - 1, r) >= 1 - (3/4)^lam",
    note="Up to a shift, the loss is a sum of independent indicators, whose median is within 1 of its mean. "
    "So an offspring draws the low rate and loses no more with probability 1/4.",
)

too_high = claim(
    "theorem-16.potential.too-high",
    title="From a rate that is too high, Y drops by dρ/2 if the rate falls, and grows by at most 3Fdρ if not",
    **OURS,
    over=[LARGE, "w in [l/12, inf)"],
    let={**CONSTANTS, "cost": "(11/10) (w + 1) + epsilon l/2"},
    holds=["2w - 2w/F - cost >= w/2", "2F w + cost <= 3F w", "2/F^2 <= 1"],
    reading="w stands for dρ. As ρ > R ≥ l/(12d²), we have w ≥ l/12. The cost is the loss, with its "
    "effect on the term for low rates, and one level of that term. By the last link, a gain raises the term for high "
    "rates by less than itself.",
)

too_high_risk = claim(
    "theorem-16.potential.too-high-risk",
    title="There the expected rise of Y is below dR/l",
    **OURS,
    relies_on="lemma-10.b.repair",
    over=[LARGE, "v in [1, inf)"],
    holds="ln(3F) + ln(v) + l (1 - (23/22) (10/9) F v) <= -ln(l)",
    reading="v stands for ρ/R, and logarithms are compared. The term (3/4)^λ is among the rare events.",
)

reached = claim(
    "theorem-16.potential.reached",
    title="Between n/ln λ and 7n/20, an offspring with a good low rate gains ⌈i⌉ with probability λ^−0.98",
    **OURS,
    over=[LARGE, "n in [l^4, inf)"],
    holds=["0.93 l + (0.93 l)^2/n <= 0.94 l", "l/F + ln(l) + 0.94 l <= 0.98 l"],
    reading="Logarithms are compared. As ρ ≤ 0.93 l, the first link gives a copy the probability λ^−0.94. Flipping "
    "⌈i⌉ ≤ ρ wrong bits costs at most the further factor x^(i + 1), where x^i ≥ λ^(−1/F) and x > 1/l.",
)

small_loss = claim(
    "theorem-16.potential.small-loss",
    title="At a good rate, the expected loss is at most i/l from 7n/20 on, and at most 1/λ below",
    **OURS,
    over=LARGE,
    let=CONSTANTS,
    holds=["ln(2/alpha) - exp(0.02 l)/2 <= -ln(l)", "ln(0.93 l + 1) - exp(0.06 l)/2 <= -l"],
    reading="Logarithms are compared, and a loss is at most dρ + 1. From 7n/20 on this is at most 2i/α, and a loss "
    "needs all offspring to miss the gain i. Below, it needs all of them to differ from the parent.",
)

good_rate = claim(
    "theorem-16.potential.good-rate",
    title="Above the distance n/ln λ, a rate above h/F gains enough to pay for a fall",
    **OURS,
    relies_on="lemma-13.c.repair",
    over=["h in [1, inf)", "i in [alpha h/F^2, inf)"],
    let=CONSTANTS,
    holds=["(1 - 2/F^2) i - epsilon h >= i/2 + epsilon h", "alpha h/F^2 <= h/F^2 <= h/F"],
    reading="i is the gain of Lemma 13(b) or (c), reached with probability 1 − o(1). By the second chain it is at "
    "least αh/F². A rate of at most h/F rises by Lemma 10(a), and Y then drops by i/2 + εh as well.",
)

good_rate_risk = claim(
    "theorem-16.potential.good-rate-risk",
    title="There the term for high rates adds at most i/l to the expected rise of Y",
    **OURS,
    over=LARGE,
    let=CONSTANTS,
    holds="2F (l/alpha) (exp(-l/10) + exp(-l)) <= 1/l",
    reading="The term is at most 2Fdρ, and dρ ≤ li/α. The two chances are those of a rise and of a jump.",
)

small_distance = claim(
    "theorem-16.potential.small-distance",
    title="Up to the distance n/ln λ, a good rate improves with probability Ω(h), far more often than a jump occurs",
    **OURS,
    relies_on="lemma-13.c.repair",
    over=[LARGE, "x in (0, 1/1000]", "m in (0, 1/2]", "rho in [1, 0.11 l]"],
    holds=[
        "(10/9) (2 - x)/(22 (1 - 2x)^2) <= 0.11",
        "1 - exp(-m) >= 2m/3",
        "ln(2F) - l <= -rho - ln(l)",
    ],
    reading="By the first link ρ ≤ 0.11 l. So the mean number m = λxρe^−ρ/2 of offspring that flip one wrong bit "
    "alone is at least λ^0.89 x/2, and by the second one does with probability at least min(1, 2m)/3. The third "
    "compares the logarithms of 2Fρ/λ and ρe^−ρ/l. For the risk of a rise, see theorem-16.first.top-rate.repair.",
)

rare_events = claim(
    "theorem-16.potential.rare-events",
    title="The events of probability exp(−Ω(λ)) add at most 1/λ to the expected rise of Y",
    **OURS,
    over="lam in [1000, inf)",
    holds=["ln(3/4) <= -1/5", "lam/10 + ln(ln(lam) + 2) + ln(3) - lam/5 <= -ln(lam)"],
    reading="They are two of probability (3/4)^λ, and that of theorem-16.first.half: the run reaches n/2, or makes no "
    "progress above it. Y is at most n (l + 2), and n ≤ exp(λ/10) for C ≥ 10. Logarithms are compared.",
)

# From the drift to the time

moment = claim(
    "theorem-16.potential.moment",
    title="The exponential moment of a drop that is at most B",
    **OURS,
    over="y in [0, 1]",
    holds="exp(-y) <= 1 - y/2",
    reading="y is the drop divided by B. So drops whose means add up to M add up to M/4, "
    "except with probability exp(−M/(4B)).",
)

largest_drop = claim(
    "theorem-16.potential.largest-drop",
    title="The drop a is at most √(n l), and 1/h is at most n^0.11",
    **OURS,
    over=[LARGE, "n in [l^4, inf)", "u in (0, inf)"],
    holds=[
        "(10/9) (2/22) <= 1/9",
        "sqrt((l/9) n/(2F^2)) + l <= sqrt(n l)",
        "max(-0.11 u, min(0, 0.89 u - 1)) >= -0.11",
    ],
    reading="By the first link d²R ≤ l/9. With s = min(ρ, R) ≤ n/(2F²), each a is at most ds + l, which the second "
    "link bounds. The third bounds log_n h for λ = n^u and x ≥ 1/n: until the run stops, Y is at least 1.",
)

concentration = asymptotic(
    "theorem-16.potential.concentration",
    title="The largest drop is of lower order than n/ln λ, so the time bound holds with probability 1 − o(1)",
    **OURS,
    along=path("λ = n^10", lam="n^10", up_to="10^100"),
    holds="n^0.11 sqrt(n ln(lam)) <= o(n/ln(lam))",
    reading="The left side bounds a/h, by the previous claim. n^10 stands for n^O(1).",
)

# A test of the drift that does not use the lemmas


def potential(rate: str) -> str:
    """Y − k at another rate and the same distance."""
    return f"cases(A (1 - 2x) {rate}/F, {rate} > F R_x, 0) + epsilon h max(0, log(h/{rate}, F))"


in_the_limit = claim(
    "theorem-16.potential.drift",
    title="In the limit, the drift of Y itself is at least εh at every rate up to F³ r_u",
    **OURS,
    over=["m in 3..6", "y in [ln(100/49), 10^m]", "r in powers of F in [F, F^3 R_x]"],
    let={
        **CONSTANTS,
        "A": "2",
        "l": "10^m",
        "lam": "exp(l)",
        "x": "exp(-y)",
        "R_x": "(l/(12 (1 - 2x)^2)) max(1, (2 - x)/(2 - 7/20))",
        "h": "max(min(1, exp(0.89 l - y)), (l sqrt(x) - sqrt(l))/2)",
        "r_down": "max(F, r/F)",
        "r_up": "F r",
        "psi": potential("r"),
        "psi_down": potential("r_down"),
        "psi_up": potential("r_up"),
    },
    using=[limit_gain, limit_rise],
    holds="limit_gain(x, r) + psi - psi_down - limit_rise(x, r) (psi_up - psi_down) >= epsilon h",
    control={"let": {"A": "1/2"}},
    reading="n → ∞ at a fixed x = k/n from 1/λ to 0.49, and ψ = Y − k. The limit has no cap and no rare events, "
    "and ψ does not change with k. The control has too small a weight on high rates.",
)

STEPS = [
    *(gain_sought, time, slowly_varying, jump_tails, tilt, jump, rise, least_gain, too_high, too_high_risk),
    *(reached, small_loss, good_rate, good_rate_risk, small_distance, rare_events),
    *(moment, largest_drop, concentration, in_the_limit),
]
