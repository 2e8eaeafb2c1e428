"""A plot laid out in the unit square, ready to be drawn as inline SVG or by matplotlib."""

from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

from verify.report import numbers
from verify.report.axes import Axis
from verify.report.wording import count
from verify.results import Plot, Result, Series

Position = tuple[float, float]
COLOURS = ("#1f5fa8", "#b45f06", "#1b7a5a", "#8a4a9e", "#59636e", "#8a7400")
FAILURE_COLOUR = "#b3261e"
SHAPES = ("circle", "square", "triangle", "diamond", "nabla", "plus")
_MOST_MARKS = 12


class Trace(NamedTuple):
    label: str
    style: str
    colour: int | None
    """An index into COLOURS; None for failures."""
    shape: str
    lines: list[list[Position]]
    marks: list[Position]
    ranges: list[tuple[float, float, float]]
    """x, low and high: a band along a line, or a bar at a point."""


@dataclass(frozen=True)
class Drawing:
    x: Axis
    y: Axis
    x_label: str
    y_label: str
    traces: list[Trace]
    span: Position | None
    remark: str


def lay_out(plot: Plot, columns: float, lines: float) -> Drawing:
    """`columns` and `lines` are the room for tick labels along the two axes."""
    xs = [text for series in plot.series for text in series.x] + list(plot.span[:2] if plot.span else ())
    ys = [text for series in plot.series for text in (*series.y, *(series.low or ()), *(series.high or ()))]
    if plot.x_scale == plot.y_scale and any(s.style == "dashed" and s.x == s.y for s in plot.series):
        xs = ys = xs + ys  # the line y = x is straight only between axes of one scale
    x = Axis(xs, plot.x_scale == "log", columns, upright=False)
    y = Axis(ys, plot.y_scale == "log", lines, upright=True)
    coloured = [series for series in plot.series if series.style != "failures"]
    traces = [_trace(series, i % len(COLOURS), x, y) for i, series in enumerate(coloured)]
    traces += [_trace(series, None, x, y) for series in plot.series if series.style == "failures"]
    lost = sum(_points(series, x, y).count(None) for series in plot.series)
    remark = f"({count(lost, 'point')} with no finite value not drawn)" if lost else ""
    return Drawing(x, y, _titled(plot.x_label, x), _titled(plot.y_label, y), traces, _span(plot, x), remark)


def plots_of(result: Result) -> list[Plot]:
    """Its own plots, and one of its Monte Carlo estimates unless they already show them."""
    found = {
        str(row): e for row, e in enumerate(result.monte_carlo, 1) if e.estimate and e.outcome != "too rare"
    }
    if not found or any(series.low for plot in result.plots for series in plot.series):
        return result.plots

    def series(label: str, field: str) -> Series:
        values = {
            row: getattr(estimate, field) for row, estimate in found.items() if getattr(estimate, field)
        }
        return Series(label=label, x=list(values), y=list(values.values()), style="points")

    sampled = series("Monte Carlo, with its interval", "estimate")
    sampled.low, sampled.high = ([(e.interval or ("nan", "nan"))[i] for e in found.values()] for i in (0, 1))
    drawn = [series("exact", "exact"), series("bound", "bound"), sampled]
    exponents = [n.exponent for s in drawn for text in s.y if (n := numbers.read(text))] or [0]
    comparison = Plot(
        title="Exact value, bound and Monte Carlo estimate",
        x_label="row of the Monte Carlo table",
        y_label="value",
        y_scale="log" if max(exponents) - min(exponents) > 1 else "linear",
        series=[s for s in drawn if s.x],
    )
    return [*result.plots, comparison]


def _titled(label: str, axis: Axis) -> str:
    return f"{label} ({axis.name} scale)" if axis.name else label


def _span(plot: Plot, x: Axis) -> Position | None:
    if not plot.span:
        return None
    start, end = (x.place(text) for text in plot.span[:2])
    low, high = sorted((0.0 if start is None else start, 1.0 if end is None else end))
    return low, high


def _points(series: Series, x: Axis, y: Axis) -> list[Position | None]:
    places = zip(map(x.place, series.x), map(y.place, series.y), strict=False)
    return [None if u is None or v is None else (u, v) for u, v in places]


def _trace(series: Series, colour: int | None, x: Axis, y: Axis) -> Trace:
    points = _points(series, x, y)
    marks, lines = [point for point in points if point], []
    if series.style in ("line", "dashed"):
        lines = [[point for point in run if point] for finite, run in groupby(points, bool) if finite]
        # Shapes tell lines apart without colour, and show a point that has no neighbour.
        marks = marks[:: len(marks) // (2 * _MOST_MARKS) * 2 + 1] if series.style == "line" else []
        marks += [line[0] for line in lines if len(line) == 1]
    ranges = []
    for point, low, high in zip(points, series.low or (), series.high or (), strict=False):
        if point and "nan" not in (low, high):
            bottom, top = y.place(low), y.place(high)
            ranges.append((point[0], 0.0 if bottom is None else bottom, 1.0 if top is None else top))
    shape = "cross" if colour is None else SHAPES[colour]
    return Trace(series.label, series.style, colour, shape, lines, marks, ranges)
