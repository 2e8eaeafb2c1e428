"""Plots of an explicit claim, and Monte Carlo estimates beside its exact values."""

import random
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, Literal

from flint import fmpq
from sympy.core.relational import Relational

from verify.arithmetic.compare import Comparison, compare
from verify.arithmetic.decimals import brief, brief_or_bound, is_resolved
from verify.arithmetic.evaluate import Point
from verify.arithmetic.nodes import Applied
from verify.arithmetic.substitute import names_in
from verify.arithmetic.values import ONE, Number, Offset, TooCostly, Undefined, ball, number
from verify.claims.explicit.probe import Evaluations, Probe, sides
from verify.claims.search.domain import Domain
from verify.claims.search.minimise import moved, numeric
from verify.claims.search.span import Span, short
from verify.claims.settings import Settings
from verify.results import Estimate, Plot, Series

SLICE_POINTS, SAMPLED_POINTS, REGION_POINTS = 15, 3, 70
_MOST_BITS = 1024
"""A point that needs more precision is left out of a plot."""

Slice = list[tuple[Point, Comparison]]


def slice_through(domain: Domain, link: Relational, point: Point) -> tuple[str, Slice]:
    """The claim along one variable: the last one that has room to move and, if any does, changes the slack."""
    flat: tuple[str, Slice] = ("", [])
    for index, level in reversed(list(enumerate(domain.levels))):
        name, span = level.variable.name, domain.span(level, point)
        if name not in names_in(link) or span is None:
            continue
        here = span.position(numeric(point[name]))
        points = [moved(domain, point, index, position, True) for position in _grid(span, here)]
        distinct = {numeric(p[name]): p for p in [*points, point] if p is not None}
        compared = [(distinct[x], c) for x in sorted(distinct) if (c := _compared(link, distinct[x]))]
        if len(compared) > 3:
            if len({brief(c.slack, 3) for _, c in compared}) > 1:
                return name, compared
            flat = flat if flat[1] else (name, compared)
    return flat


def sampled(
    link: Relational, domain: Domain, points: Sequence[Probe], settings: Settings
) -> list[tuple[Point, Estimate]]:
    """Estimates of a side that can be sampled: at the first point, and where it is easiest to sample."""
    for side, other, own in ((link.lhs, "right", "left"), (link.rhs, "left", "right")):
        if not (isinstance(side, Applied) and side.definition.sample):
            continue
        from verify.sampling import estimate  # numpy and scipy are slow to import

        first, *rest = points
        rest.sort(key=lambda probe: float(abs(ball(getattr(probe.comparison, own)) - 0.3).mid()))
        found: list[tuple[Point, Estimate]] = []
        alpha = settings.alpha / SAMPLED_POINTS
        for probe in [first, *rest]:
            if any(probe.point == point for point, _ in found):
                continue
            if result := estimate(side, probe.point, alpha=alpha, effort=settings.effort, seed=settings.seed):
                shown = {
                    "bound": brief_or_bound(getattr(probe.comparison, other)),
                    "point": domain.written(probe.point),
                }
                found.append((probe.point, result.model_copy(update=shown)))
            if len(found) == SAMPLED_POINTS:
                break
        return found
    return []


def slice_plots(
    link: Relational, name: str, compared: Slice, estimates: list[tuple[Point, Estimate]]
) -> list[Plot]:
    xs = [numeric(point[name]) for point, _ in compared]
    x = [brief(value) for value in xs]
    # Sides such as 1 − 1e-40 would be one flat line; their distances from 1 are not.
    near_one = all(isinstance(s, Offset) and s.base == 1 for _, c in compared for s in (c.left, c.right))
    pairs = [
        [abs(s) for s in sides(c)] if near_one else [number(c.left), number(c.right)] for _, c in compared
    ]
    labels = ["exact value" if isinstance(side, Applied) else "bound" for side in (link.lhs, link.rhs)]
    labels = labels if labels[0] != labels[1] else ["left side", "right side"]
    series = [
        Series(label=label, x=x, y=[brief(pair[i]) for pair in pairs], style="dashed" if i else "line")
        for i, label in enumerate(labels)
    ]
    if bad := [i for i, (_, c) in enumerate(compared) if c.holds is False]:
        series.append(
            Series(label="fails", x=[x[i] for i in bad], y=[series[0].y[i] for i in bad], style="failures")
        )
    on_slice = [
        (p, e) for p, e in estimates if e.estimate and e.interval and any(p == q for q, _ in compared)
    ]
    if on_slice and not near_one:
        series.append(
            Series(
                label="Monte Carlo",
                x=[brief(numeric(point[name])) for point, _ in on_slice],
                y=[e.estimate or "" for _, e in on_slice],
                low=[e.interval[0] for _, e in on_slice if e.interval],
                high=[e.interval[1] for _, e in on_slice if e.interval],
                style="points",
            )
        )
    slack = [c.slack for _, c in compared]
    axis: dict[str, Any] = {"x_label": _shown(name), "x_scale": scale_for(xs)}
    return [
        Plot(
            title=f"Both sides along {_shown(name)}, through the point shown",
            y_label="distance from 1" if near_one else "value",
            y_scale=scale_for([y for pair in pairs for y in pair]),
            series=series,
            **axis,
        ),
        Plot(
            title=f"Slack along {_shown(name)}",
            y_label="slack",
            y_scale=scale_for(slack),
            series=[Series(label="slack", x=x, y=[brief(s) for s in slack])],
            **axis,
        ),
    ]


def failing_region(
    domain: Domain, links: Sequence[Relational], witness: Point, rng: random.Random
) -> Plot | None:
    """Where the claim holds and fails, as the two variables that matter most move from the witness."""
    if len(domain.levels) < 2:
        return None
    record = Evaluations(links)

    def jump(point: Point | None, index: int) -> Point | None:
        span = None if point is None else domain.span(domain.levels[index], point)
        return None if point is None or span is None else moved(domain, point, index, span.draw(rng), False)

    def matters(index: int) -> tuple[bool, int]:
        """Whether the variable can move at all, and how often that ends the failure."""
        name = domain.free[index].name
        points = {numeric(p[name]): p for p in (jump(witness, index) for _ in range(30)) if p is not None}
        return len(points) > 1, sum(not record.fails(point) for point in list(points.values())[:8])

    first, second = sorted(sorted(range(len(domain.levels)), key=matters)[-2:])
    record = Evaluations(links)
    for point in filter(None, (jump(jump(witness, first), second) for _ in range(REGION_POINTS))):
        record.probe(point)
    failed = [witness, *(probe.point for probe in record.failed)]
    held = [probe.point for probe in record.held if probe.link == len(links) - 1]
    a, b = domain.free[first].name, domain.free[second].name
    return Plot(
        title="Where it fails, around the witness",
        x_label=_shown(a),
        y_label=_shown(b),
        x_scale=scale_for([numeric(point[a]) for point in held + failed]),
        y_scale=scale_for([numeric(point[b]) for point in held + failed]),
        series=[
            Series(
                label=label,
                style="failures" if points is failed else "points",
                x=[brief(numeric(point[a]), 4) for point in points],
                y=[brief(numeric(point[b]), 4) for point in points],
            )
            for label, points in (("holds", held), ("fails", failed))
            if points
        ],
    )


def _grid(span: Span, here: Number) -> list[Number]:
    reach = max(abs(here), ONE) * (4 if span.base is not None or not span.integer else 100)
    low = here - reach if span.low is None else span.low
    high = here + reach if span.high is None else span.high
    fractions = [fmpq(i, SLICE_POINTS - 1) for i in range(SLICE_POINTS)]
    least = max(low, min(here, ONE) / 100) if here > 0 else low
    if low >= 0 and least > 0 and high > 1000 * least:
        return [
            short(least * ((ball(high) / least).log() * f).exp())
            for f in fractions
            if (ball(high) / least).log() < 1e9
        ]
    return [low + short((high - low) * f) for f in fractions]


def _compared(link: Relational, point: Point) -> Comparison | None:
    """None unless the sides and the slack are known well enough to be drawn."""
    with suppress(Undefined, TooCostly):
        comparison = compare(link, point, most_bits=_MOST_BITS)
        for last in (comparison.bits >= _MOST_BITS, True):
            if all(map(is_resolved, (comparison.left, comparison.right, comparison.slack))):
                return comparison
            if not last:
                comparison = compare(link, point, 2 * comparison.bits, 2 * comparison.bits)
    return None


def scale_for(values: Sequence[Number]) -> Literal["linear", "log"]:
    positive = [ball(x).mid() for x in values if x > 0]
    wide = len(positive) >= len(values) - 2 > 0 and max(positive) > 1000 * min(positive)
    return "log" if wide and not any(x < 0 for x in values) else "linear"


def _shown(name: str) -> str:
    return "λ" if name == "lam" else name
