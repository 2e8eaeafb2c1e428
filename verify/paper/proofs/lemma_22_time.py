"""The proof of Lemma 22: from the drift to the time."""

from verify import asymptotic, claim, offspring_paths, path
from verify.paper.near_runs.quantities import found_within
from verify.paper.setting import FINISHING_TIME

WIDE = [10**5, 10**6, 10**7, 10**8]
NARROW = [4000, 16_000, 66_000, 100_000]
FROM_FARTHEST = [
    path(name, lam=lam, k="floor(2n/lam)", sizes=sizes)
    for name, lam, sizes in [
        ("λ = 2n", "2n", WIDE),
        ("λ = n/20", "ceil(n/20)", WIDE),
        ("λ = √n", "ceil(sqrt(n))", NARROW),
        ("λ = 20 ln n", "ceil(20 ln(n))", NARROW),
    ]
]
"""Every path reaches n ≥ 2F³: below that F is the only rate, and the algorithm cannot adapt."""

tail = claim(
    "lemma-22.tail",
    line=1063,
    title="After t generations the expected potential is at most 1/e²",
    role="step",
    over=["x in [1, inf)", "y in (0, 1)"],
    let={"delta": "1/10", "t": "(x/(2 delta)) (2 + ln(x))"},
    holds=["ln(1 - y) <= -y", "ln(x) - 2 delta t/x <= -2"],
    reading="x stands for 2n/λ, which bounds g at the start, and y for λ/(10n). Logarithms are compared, "
    "and t is not rounded up. A positive g is at least 1, so this also bounds P[g > 0].",
)

short = asymptotic(
    "lemma-22.short",
    line=1063,
    title="That time is the lemma's, and within the reach of Lemma 21",
    role="step",
    along=[*offspring_paths(start="10^5", up_to="10^100")[:2], path("λ = 2n", lam="2n", up_to="10^100")],
    let=FINISHING_TIME,
    holds=["t_0 <= O(n ln(n/lam + 2)/lam)", "t_0 <= O(n)", "n <= o(n lam)"],
)

three_quarters = claim(
    "lemma-22.three-quarters",
    line=1063,
    title="The probability leaves room for the o(1) of Lemma 21",
    role="step",
    holds="1 - 1/e^2 > 3/4",
)

found = asymptotic(
    "lemma-22.found",
    line=1063,
    title="The optimum is found within that time",
    role="step",
    along=FROM_FARTHEST,
    let=FINISHING_TIME,
    using=[found_within],
    holds="found_within(k, F, t_0) >= 3/4",
    control="found_within(k, F, ceil(t_0/5)) >= 3/4",
    reading="From the largest distance allowed, and without passing 3n/λ.",
)

STEPS = [tail, short, three_quarters, found]
UNCHECKED = {
    "The multiplicative drift theorem with tail bounds": "It is cited from Doerr and Goldberg. "
    "Its conclusion here is checked as lemma-22.found.",
}
