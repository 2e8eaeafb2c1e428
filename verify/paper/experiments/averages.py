"""Figures 2 to 4 and Table 1: mean run times, with 95% confidence intervals."""

import math
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy.special import stdtrit

from simulate import Algorithm
from verify import Plot, Series, Table
from verify.paper.experiments.design import (
    FACTORS,
    LAMBDAS,
    PRINTED,
    RUNS,
    TIES,
    Data,
    Figure,
    adaptive,
    fitness_dependent,
    medium,
    static,
)

Curves = Mapping[str, Callable[[int], Algorithm]]

DYNAMIC: Curves = {
    **{f"self-adaptive, F = {F}": partial(adaptive, F=F) for F in FACTORS},
    "fitness-dependent": fitness_dependent,
}
BY_TIES: Curves = {
    f"F = {F}, {ties} ties": partial(adaptive, F=F, ties=ties) for F in FACTORS for ties in TIES
}


class Average(NamedTuple):
    mean: float
    low: float
    high: float
    exact: float | None


def average(data: Data, algorithm: Algorithm, baseline: Algorithm | None = None) -> Average:
    """The mean run time, or its ratio to a baseline's, whose relative variances add."""
    samples = [data.times(each) for each in filter(None, (algorithm, baseline))]
    mean = samples[0].mean() / (samples[1].mean() if baseline else 1)
    variance = sum(sample.var(ddof=1) / len(sample) / sample.mean() ** 2 for sample in samples)
    reach = mean * math.sqrt(variance) * stdtrit(len(samples[0]) - 1, 0.975)
    exact, unit = data.exact(algorithm), data.exact(baseline) if baseline else 1
    return Average(mean, mean - reach, mean + reach, exact / unit if exact and unit else None)


def written(values: Iterable[float | None], digits: int = 7) -> list[str]:
    return ["" if value is None else f"{value:.{digits}g}" for value in values]


def _band(label: str, x: Iterable[float], averages: Iterable[Average]) -> Series:
    y, low, high, _ = map(written, zip(*averages, strict=True))
    return Series(label=label, x=written(x), y=y, low=low, high=high)


def _against_lambda(title: str, curves: Curves, relative: bool, data: Data) -> tuple[Plot, Table]:
    found = {
        label: [average(data, curve(lam), static(lam) if relative else None) for lam in data.lambdas]
        for label, curve in curves.items()
    }
    points = [(label, lam, a) for label in found for lam, a in zip(data.lambdas, found[label], strict=True)]
    series = [_band(label, data.lambdas, averages) for label, averages in found.items()]
    if not relative and (exact := [(lam, a.exact) for _, lam, a in points if a.exact]):
        x, y = map(written, zip(*exact, strict=True))
        series.append(Series(label="exact, where solved", x=x, y=y, style="points"))
    runs = f"{data.runs} runs" + f" in place of the paper's {RUNS}" * (data.runs < RUNS)
    runs += ", each with the expected wait for the last bits" * data.steadied
    plot = Plot(
        title=f"{title} (n = 100,000; {runs}; 95% bands)",
        x_label="offspring λ",
        y_label="mean generations, relative to static" if relative else "mean generations",
        series=series,
    )
    columns = ["algorithm", "lam", "ratio" if relative else "mean", "low", "high", "exact"]
    rows = [[label, str(lam), *written(a)] for label, lam, a in points]
    return plot, Table(title=title, columns=columns, rows=rows)


def _figure(number: int, title: str, curves: Curves, relative: bool) -> Figure:
    algorithms = list(dict.fromkeys(curve(lam) for curve in (*curves.values(), static) for lam in LAMBDAS))
    # With more rate levels, a chain costs several times as much as its hundred runs.
    solved = [each for each in algorithms if each.rate != "self-adaptive" or each.F == 32]
    draw = partial(_against_lambda, f"Figure {number}: {title}", curves, relative)
    return Figure(f"figure-{number}", draw, algorithms, solved)


def _table_1(data: Data) -> tuple[Plot, Table]:
    """The paper gives no standard deviations, so ours stands in for them."""
    rows = []
    for (init, ties), printed in PRINTED.items():
        algorithm = medium(ties, init)
        times, (mean, low, high, exact) = data.times(algorithm), average(data, algorithm)
        sd = np.std(times, ddof=1)
        z = (mean - printed) / (sd * math.sqrt(1 / len(times) + 1 / RUNS))
        rows.append(
            [init, ties, str(printed), *(f"{value:.1f}" for value in (mean, low, high, sd)), f"{z:.2f}"]
        )
        rows[-1] += [f"{exact:.3f}", f"{(exact - printed) / sd * math.sqrt(RUNS):.2f}"] if exact else ["", ""]
    title = f"Table 1: mean generations (n = 10,000; λ = 500; F = 1.2; {data.runs} runs)"
    columns = ["init", "ties", "paper", "mean", "low", "high", "sd", "z", "exact", "z_exact"]
    return _table_plot(title, data), Table(title=title, columns=columns, rows=rows)


def _table_plot(title: str, data: Data) -> Plot:
    starts = {init: float(medium("low", init).start_rate) for init in ("min", "max")}
    series = [
        _band(f"{ties} ties, 95% band", starts.values(), [average(data, medium(ties, i)) for i in starts])
        for ties in TIES
    ]
    x = written(starts[init] for init, _ in PRINTED)
    exact = [data.exact(medium(ties, init)) for init, ties in PRINTED]
    for label, y in (("paper", list(PRINTED.values())), ("exact", exact)):
        series += [Series(label=label, x=x, y=written(y), style="points")] if all(y) else []
    return Plot(title=title, x_label="start rate", y_label="mean generations", x_scale="log", series=series)


FIGURE_2 = _figure(2, "run times of five (1,λ) EAs", {**DYNAMIC, "static": static}, relative=False)
FIGURE_3 = _figure(3, "dynamic rates against the static one", DYNAMIC, relative=True)
FIGURE_4 = _figure(4, "the two tie rules", BY_TIES, relative=True)
_CELLS = [medium(ties, init) for init, ties in PRINTED]
TABLE_1 = Figure("table-1", _table_1, _CELLS, _CELLS)
