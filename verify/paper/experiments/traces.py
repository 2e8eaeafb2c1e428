"""Figures 1 and 5: single runs, each in front of a band that holds the middle 95% of many."""

import dataclasses

import numpy as np

from simulate import run
from verify import Plot, Series, Table
from verify.paper.experiments.averages import written
from verify.paper.experiments.design import RUNS, SMALL, TIES, Data, Figure, fitness_dependent, medium


def _first_among(label: str, x: np.ndarray, values: list[np.ndarray]) -> Series:
    low, high = np.quantile(values, [0.025, 0.975], axis=0, method="nearest")
    return Series(
        label=label, x=written(x), y=written(values[0], 4), low=written(low, 4), high=written(high, 4)
    )


def _table(title: str, columns: list[str], curves: list[Series]) -> Table:
    rows = [
        [curve.label, *point]
        for curve in curves
        for point in zip(curve.x, curve.y, curve.low or curve.y, curve.high or curve.y, strict=True)
    ]
    return Table(title=title, columns=[*columns, "low", "high"], rows=rows)


def _figure_1(data: Data) -> tuple[Plot, Table]:
    runs = run(SMALL, min(data.runs, RUNS), data.seed, trajectories=True)
    generations = np.arange(runs.generations[0] + 1)
    # A trajectory lists only the changes, and a finished run keeps its last state.
    at = [(path, np.searchsorted(path.generation, generations, "right") - 1) for path in runs.trajectories]
    distance = _first_among("distance k", generations, [path.distance[i] for path, i in at])
    rate, magnified = (
        _first_among(label, generations, [scale * path.rate[i] for path, i in at])
        for label, scale in (("rate r", 1), ("10 × rate r", 10))
    )
    exact = data.exact(SMALL)
    title = f"Figure 1: one run (n = 100; λ = 12; F = 1.2), with the middle 95% of {len(at)} runs" + (
        f". The exact mean is {exact:.1f} generations" if exact else ""
    )
    plot = Plot(
        title=title, x_label="generation", y_label="distance; 10 × rate", series=[distance, magnified]
    )
    return plot, _table(title, ["quantity", "generation", "value"], [distance, rate])


def _figure_5(data: Data) -> tuple[Plot, Table]:
    series, count = [], min(data.runs, RUNS)
    for ties in TIES:
        paths = run(medium(ties), count, data.seed, trajectories=True).trajectories
        distances = paths[0].distance
        # Each other run is read where it first gets as close as the one that is drawn.
        others = [p.rate[np.searchsorted(-np.minimum.accumulate(p.distance), -distances)] for p in paths[1:]]
        series.append(_first_among(f"{ties} ties", distances, [paths[0].rate, *others]))
    setting = medium("low")
    schedule = dataclasses.replace(fitness_dependent(setting.lam), n=setting.n).policy
    distances = np.linspace(1, setting.n // 2, 101).astype(int)
    rates = schedule.rate(distances, np.zeros_like(distances))
    series.append(
        Series(label="fitness-dependent", x=written(distances), y=written(rates, 4), style="dashed")
    )
    title = (
        "Figure 5: the rate in one run for each tie rule (n = 10,000; λ = 500; F = 1.2), "
        f"with the middle 95% of {count} runs"
    )
    plot = Plot(title=title, x_label="distance k", y_label="rate r", y_scale="log", series=series)
    return plot, _table(title, ["algorithm", "distance", "rate"], series)


FIGURE_1 = Figure("figure-1", _figure_1, solved=[SMALL])
FIGURE_5 = Figure("figure-5", _figure_5)
