"""What the paper's section on experiments says in words."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

import numpy as np

from simulate import Algorithm, run
from verify import empirical
from verify.paper.experiments.averages import FIGURE_2, FIGURE_3, FIGURE_4, TABLE_1
from verify.paper.experiments.design import (
    LAMBDAS,
    PRINTED,
    RUNS,
    SMALL,
    TIES,
    adaptive,
    fitness_dependent,
    medium,
    static,
)
from verify.paper.experiments.measurements import QUICK_LAMBDAS, RUNS_AT, run_time, showing, solved
from verify.paper.experiments.traces import FIGURE_1, FIGURE_5

# The text gives no margins; these are ours.
CLOSE = 0.05
INVISIBLE = 0.02  # two standard errors of a difference between means of 100 runs, at λ = 100
SAMPLING = 0.025  # six standard errors of a mean in Table 1


def time_of(algorithm: Callable[[int], Algorithm]) -> Callable[[int, str, int], object]:
    return lambda lam, effort, seed: run_time(algorithm(lam), effort, seed)


def closely_timed(algorithm: Callable[[int], Algorithm]) -> Callable[[int, str, int], object]:
    """For a difference of about 1%, which takes the paper's full number of runs."""
    return lambda lam, effort, seed: run_time(algorithm(lam), effort, seed, RUNS * (effort != "quick"))


def time_with(ties: str, F: int, lam: int, effort: str, seed: int) -> object:
    return run_time(adaptive(lam, F, ties), effort, seed, least_runs=32 if effort == "quick" else RUNS)


def at_full_size(lambdas: Iterable[int] = LAMBDAS) -> dict[str, Any]:
    quick = [lam for lam in lambdas if lam in QUICK_LAMBDAS]
    return {
        "over": {"lam": lambdas},
        "quick": {"lam": quick},
        "full_size": RUNS_AT["standard"],
        "least_effort": "standard",
    }


def rates_between(algorithm: Algorithm, least: int, most: int, seed: int, runs: range) -> list[float]:
    """For each run, its mean rate over the generations that start at such a distance."""
    rates = []
    for path in run(algorithm, len(runs), seed, first=runs.start, trajectories=True).trajectories:
        stays = np.diff(path.generation) * ((least <= path.distance) & (path.distance <= most))[:-1]
        if stays.any():
            rates.append(float(np.average(path.rate[:-1], weights=stays)))
    return rates


F_1_2 = {"mean generations with F = 1.2": time_of(lambda lam: adaptive(lam, 1.2))}
F_32 = {"mean generations with F = 32": time_of(lambda lam: adaptive(lam, 32))}

ties_indifferent = empirical(
    "experiments.ties-indifferent",
    line=1120,
    title="For F = 2 and F = 32, the two tie rules are within 2% of each other",
    ours=True,
    least_effort="thorough",
    compare={f"mean generations with {ties} ties": partial(time_with, ties) for ties in ("random", "low")},
    over={"F": [2, 32], "lam": LAMBDAS},
    quick={"F": [2], "lam": [100]},  # where a higher rate is most likely to lose fitness
    full_size=RUNS,
    above=1 - INVISIBLE,
    below=1 + INVISIBLE,
    reading="The text says only that its Figure 4 shows no significant difference. What that figure shows is not "
    "tested here. This claim is our sharper form: it is about the true means, at every λ of the figure. "
    "The 2% is ours too, and is about two standard errors of a comparison of 100 runs each at λ = 100.",
    note="A difference here is an observation, and no failure of the paper.",
)

ties_indifferent_repaired = ties_indifferent.but(
    "repair",
    title="From λ = 200 on, the two tie rules are within 2% of each other",
    repairs=ties_indifferent.id,
    ours=True,
    least_effort="thorough",
    over={"F": [2, 32], "lam": LAMBDAS[1:]},
    quick={"F": [2], "lam": [200]},
    note="Random ties let the rate rise from 2 to 4 near the optimum. No offspring is then a copy of the parent "
    "with probability about (1 − e^−2/2)^λ, which is 10^−3 at λ = 100 and 10^−6 at λ = 200.",
)

CLAIMS = [
    empirical(
        "experiments.rate-falls",
        line=1110,
        title="The rate is higher early in a run than near its end",
        compare={
            "mean rate at distances from n/4 on": lambda seed: rates_between(
                SMALL, 25, 100, seed, range(1000)
            ),
            "mean rate at distances up to n/10": lambda seed: rates_between(
                SMALL, 1, 10, seed, range(1000, 2000)
            ),
        },
        above=1,
        reading="The text describes one run. It is read as a claim about the mean over runs in that setting.",
        exhibits=showing(FIGURE_1),
    ),
    empirical(
        "experiments.large-factor",
        line=1114,
        title="F = 32 is slower than F = 1.2",
        compare=F_32 | F_1_2,
        above=1,
        exhibits=showing(FIGURE_2),
        **at_full_size(),
    ),
    empirical(
        "experiments.half-wasted",
        line=1114,
        title="F = 32 is close to the static EA with half the offspring",
        ours=True,
        least_effort="thorough",
        compare={
            "mean generations with F = 32": lambda lam: solved(adaptive(lam, 32)),
            "mean generations of the static EA with λ/2": lambda lam: solved(static(lam // 2)),
        },
        over={"lam": LAMBDAS},
        quick={"lam": [1000]},
        above=1 - CLOSE,
        below=1 + CLOSE,
        reading="Very close is read as within 5%, at every λ of Figure 2.",
    ),
    empirical(
        "experiments.small-factor",
        line=1112,
        title="F = 1.05 is slower than F = 1.2",
        # With so many rates, more runs cost less than the chain that would steady them.
        compare={
            "mean generations with F = 1.05": lambda lam, effort, seed: run(
                adaptive(lam, 1.05), 10 * RUNS_AT[effort], seed
            ),
            **F_1_2,
        },
        above=1,
        reading="The text calls F = 1.05 clearly inferior, and shows no data. "
        "This is read as slower than the nearest factor shown, at every λ of Figure 2.",
        **at_full_size(),
    ),
    empirical(
        "experiments.beats-fitness-dependent",
        line=1118,
        title="F = 1.2 is faster than the fitness-dependent rate from λ = 200 on",
        compare={
            "mean generations with F = 1.2": closely_timed(lambda lam: adaptive(lam, 1.2)),
            "mean generations with the fitness-dependent rate": closely_timed(fitness_dependent),
        },
        below=1,
        reading="The text says only that this appears to be so. It is tested at every λ of Figure 3 from 200 on.",
        exhibits=showing(FIGURE_3),
        **at_full_size(LAMBDAS[1:]),
    ),
    empirical(
        "experiments.random-ties-help",
        line=1120,
        title="For F = 1.2, random ties are faster above λ = 200",
        compare={
            "mean generations with random ties": time_of(lambda lam: adaptive(lam, 1.2, "random")),
            "mean generations with low ties": time_of(lambda lam: adaptive(lam, 1.2)),
        },
        below=1,
        reading="Tested at every λ of Figure 4 from 300 on.",
        exhibits=showing(FIGURE_4),
        **at_full_size(LAMBDAS[2:]),
    ),
    ties_indifferent,
    ties_indifferent_repaired,
    empirical(
        "experiments.random-ties-raise-rate",
        line=1122,
        title="Random ties lead to higher rates",
        compare={
            "mean rate with random ties": lambda seed: rates_between(
                medium("random"), 1, 10**4, seed, range(RUNS)
            ),
            "mean rate with low ties": lambda seed: rates_between(medium("low"), 1, 10**4, seed, range(RUNS)),
        },
        above=1,
        reading="The text describes two runs. It is read as a claim about the mean over runs in that setting.",
        exhibits=showing(FIGURE_5),
    ),
    empirical(
        "experiments.table-1",
        line=1132,
        title="Table 1 agrees with the paper",
        ours=True,
        compare={
            "mean generations": lambda init, ties, effort, seed: run_time(medium(ties, init), effort, seed),
            "the number in the paper": lambda init, ties: PRINTED[init, ties],
        },
        over={"init": ["min", "max"], "ties": TIES},
        above=1 - SAMPLING,
        below=1 + SAMPLING,
        reading="The paper's numbers are means of 100 runs. Agreement is read as within 2.5%, "
        "which is about six of their standard errors.",
        exhibits=showing(TABLE_1),
    ),
    empirical(
        "experiments.high-start",
        line=1124,
        title="Starting at the highest rate helps",
        compare={
            "mean generations from r_max": lambda ties, effort, seed: run_time(
                medium(ties, "max"), effort, seed
            ),
            "mean generations from r_min": lambda ties, effort, seed: run_time(medium(ties), effort, seed),
        },
        over={"ties": TIES},
        below=1,
        reading="The setting is that of Table 1. The text calls the improvement moderate, and names no size.",
    ),
]

UNCHECKED = {
    "Dynamic rates beat the static one in most cases": "It names no cases; Figure 3 shows them all.",
    "The fitness-dependent rate performs very well": "It names no standard; Figure 3 shows the comparison.",
    "In Figure 1 the distance grows in generations 52 and 88": "This is about one run, whose seed is not given.",
}
