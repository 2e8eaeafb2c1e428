"""Two effects that the paper's introduction relies on, from the exact chain. The sizes and bounds are ours."""

import math

from simulate import Algorithm
from verify import Plot, Series, empirical, solve, state_table
from verify.paper.experiments.averages import written

SIZES = (100, 200, 400)
STUCK_SIZES = (50, 100, 150)
BASE = (
    "The text prints the threshold as a logarithm to the base (e − 1)/e, which is negative and would exclude "
    "no λ. It is read with the base e/(e − 1), which gives λ* = 2.18 ln n. "
)


def threshold(n: int) -> float:
    return math.log(n, math.e / (math.e - 1))


def static_time(n: int, lam: int) -> object:
    return solve(Algorithm(n, lam, rate="static"))


def time_against_lambda() -> list[Plot]:
    lambdas = range(3, 17)
    series = [
        Series(
            label=f"n = {n}",
            x=written(lambdas),
            y=written(solve(Algorithm(n, lam, rate="static")).mean for lam in lambdas),
        )
        for n in SIZES
    ]
    least, most = written(map(threshold, (SIZES[0], SIZES[-1])))
    return [
        Plot(
            title="The exact run time of the static (1,λ) EA",
            x_label="offspring λ",
            y_label="mean generations",
            y_scale="log",
            series=series,
            span=(least, most, "λ* for these n"),
        )
    ]


def nearly_done(n: int, selection: str) -> Algorithm:
    """One bit from the optimum, with the highest rate."""
    return Algorithm(n, 50, selection, F=1.2, init="max", start_distance=1)


def time_against_rate() -> list[Plot]:
    series = []
    for selection in ("plus", "comma"):
        table = state_table(nearly_done(100, selection), whole=True)
        assert table.time is not None
        series.append(Series(label=selection, x=written(table.rates[1]), y=written(table.time.value[1])))
    title = "The exact time from distance 1 (n = 100; λ = 50; F = 1.2)"
    return [Plot(title=title, x_label="start rate", y_label="mean generations", y_scale="log", series=series)]


CLAIMS = [
    empirical(
        "experiments.below-threshold",
        line=133,
        ours=True,
        least_effort="standard",
        title="Well below the threshold in λ, the static (1,λ) EA is very slow",
        compare={
            "mean generations with λ = ⌊λ*/3⌋": lambda n: static_time(n, math.floor(threshold(n) / 3)),
            "n^3": lambda n: n**3,
        },
        over={"n": SIZES},
        above=1,
        reading=BASE + "Finite sizes cannot show exponential growth, so the time is held against n^3.",
        exhibits=time_against_lambda,
    ),
    empirical(
        "experiments.above-threshold",
        line=133,
        ours=True,
        least_effort="standard",
        title="From the threshold on, it needs at most twice the evaluations of the (1+1) EA's e n ln n",
        compare={
            "mean generations with λ = ⌈λ*⌉": lambda n: static_time(n, math.ceil(threshold(n))),
            "e n ln(n)/λ": lambda n: math.e * n * math.log(n) / math.ceil(threshold(n)),
        },
        over={"n": SIZES},
        below=2,
        reading=BASE + "The factor 2 is ours.",
    ),
    empirical(
        "experiments.plus-gets-stuck",
        line=131,
        ours=True,
        least_effort="standard",
        title="Under plus selection, a good parent with a high rate is stuck",
        compare={
            "mean generations from distance 1 and r_max": lambda n: solve(nearly_done(n, "plus"), whole=True),
            "2^(n/4)": lambda n: 2 ** (n / 4),
        },
        over={"n": STUCK_SIZES},
        above=1,
        reading="The text says that this can take exponential time. "
        "The bound 2^(n/4) and the setting, λ = 50 and F = 1.2, are ours.",
        exhibits=time_against_rate,
    ),
    empirical(
        "experiments.comma-recovers",
        line=131,
        ours=True,
        least_effort="standard",
        title="Under comma selection, the same start does little harm",
        compare={
            "mean generations from distance 1 and r_max": lambda n: solve(nearly_done(n, "comma")),
            "mean generations from a random start": lambda n: solve(Algorithm(n, 50, F=1.2)),
        },
        over={"n": STUCK_SIZES},
        below=2,
        reading="This is the text's reason for comma selection. The factor 2 and the setting are ours.",
    ),
]
