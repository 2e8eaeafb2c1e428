"""From the interval of a ratio at each setting to a verdict, and its account."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from numbers import Real
from typing import Any, Literal, NamedTuple

from verify.claims.empirical.means import ANYTHING, Interval, Mean, ratio_interval
from verify.claims.settings import Settings
from verify.results import Finding, Formula, Observation, Plot, Series, Table


@dataclass(frozen=True)
class MeasuredRatio:
    point: dict[str, Any]
    a: Mean
    b: Mean
    tail: float

    @cached_property
    def interval(self) -> Interval:
        return ratio_interval(self.a, self.b, self.tail)

    @property
    def ratio(self) -> float:
        return self.a.value / self.b.value if self.b.value else math.nan

    def __str__(self) -> str:
        place = ", ".join(f"{name} = {value}" for name, value in self.point.items())
        if flaw := self.a.flaw or self.b.flaw:
            return f"{f'at {place} ' * bool(place)}{flaw}"
        low, high = (f"{end:.5g}" for end in self.interval)
        found = low if low == high else f"{self.ratio:.5g}, within [{low}, {high}]"
        if self.interval == ANYTHING:
            found = f"estimated as {self.ratio:.5g}, but not bounded"
        return f"{f'at {place}, ' * bool(place)}A/B is {found}"


class Range(NamedTuple):
    above: float
    below: float

    def outcome(self, interval: Interval) -> Literal["holds", "fails", "unclear"]:
        low, high = interval
        if high < self.above or low > self.below:
            return "fails"
        inside = (self.above == -math.inf or self.above < low) and (
            self.below == math.inf or high < self.below
        )
        return "holds" if inside else "unclear"

    def slack(self, interval: Interval) -> float:
        """How far the interval stays inside; negative if part of it is outside."""
        sides = ((interval[0], self.above, 1), (interval[1], self.below, -1))
        return min(sign * (end - bound) for end, bound, sign in sides if math.isfinite(bound))

    def formula(self) -> Formula:
        left = f"{self.above:.12g} < " * math.isfinite(self.above)
        right = f" < {self.below:.12g}" * math.isfinite(self.below)
        return Formula(text=f"{left}A/B{right}", latex=rf"{left}\frac{{A}}{{B}}{right}")


def finding_of(
    comparisons: Sequence[MeasuredRatio],
    allowed: Range,
    claimed: int,
    full_size: int | None,
    settings: Settings,
) -> Finding:
    """`claimed` counts the claim's settings, of which the comparisons may be only some."""
    failed, unclear, held = (
        [c for c in comparisons if allowed.outcome(c.interval) == outcome]
        for outcome in ("fails", "unclear", "holds")
    )
    tried = len(comparisons)
    finding = Finding(evidence="undecided", summary="", points=tried)
    sentences = [f"Of its {claimed} settings, this effort tries {tried}."] * (tried < claimed)

    def say(verb: str, some: Sequence[MeasuredRatio], which: str, example: MeasuredRatio) -> None:
        where = f" at {'all' if len(some) == tried else f'{len(some)} of'} {tried} settings" * (tried > 1)
        sentences.append(f"{verb}{where}; {which} {example}." if where else f"{verb}: {example}.")

    if failed:
        worst = min(failed, key=lambda c: allowed.slack(c.interval[::-1]))
        finding.evidence, finding.witness = "refuted", _observed(worst, allowed)
        say("It fails", failed, "most clearly", worst)
    elif unclear:
        say("The data cannot tell", unclear, "for instance", unclear[0])
    else:
        tightest = min(held, key=lambda c: allowed.slack(c.interval))
        say("It holds", held, "most narrowly", tightest)
        if tried == claimed:
            finding.evidence, finding.tightest = "supported", _observed(tightest, allowed)
    sentences.append(_method(comparisons, allowed, full_size, settings.alpha))
    if finding.evidence == "undecided":
        sentences.append(_remedy(comparisons, claimed, settings))
    finding.summary = " ".join(sentences)
    finding.tables = [_table(comparisons, allowed)]
    finding.plots = _plots(comparisons, allowed)
    return finding


def _remedy(comparisons: Sequence[MeasuredRatio], claimed: int, settings: Settings) -> str:
    if len(comparisons) < claimed:
        return "Use --effort standard, which tries every setting."
    if not _sizes(comparisons):
        return "Only narrower bounds could settle it."
    return (
        "Larger samples may settle it" + ", as with a higher --effort" * (settings.effort != "thorough") + "."
    )


def _sizes(comparisons: Sequence[MeasuredRatio]) -> list[int]:
    return [mean.count for c in comparisons for mean in (c.a, c.b) if mean.count is not None]


def _method(comparisons: Sequence[MeasuredRatio], allowed: Range, full_size: int | None, alpha: float) -> str:
    if not (sizes := _sizes(comparisons)):
        assumes = any(mean.assumes for c in comparisons for mean in (c.a, c.b))
        caveat = ", which assume that the rare runs left out of a large chain do not decide the mean"
        return f"Judged without sampling, from two-sided bounds{caveat * assumes}."
    test = "two one-sided t tests (equivalence)" if all(map(math.isfinite, allowed)) else "a t test"
    size = f"{min(sizes)}" + " or more" * (min(sizes) < max(sizes))
    small = f", below the full size of {full_size}" * (min(sizes) < (full_size or 0))
    return f"Judged by {test} at each setting, at the level {alpha:.1g} in all, on samples of {size}{small}."


def _observed(comparison: MeasuredRatio, allowed: Range) -> Observation:
    """The ratio against the bound that it comes nearest to, or passes."""
    low, high = comparison.interval
    ratio = (repr(low), repr(high))
    point = {name: str(value) for name, value in comparison.point.items()}
    lower = allowed.below == math.inf or comparison.ratio - allowed.above < allowed.below - comparison.ratio
    if lower:
        side, slack = Range(allowed.above, math.inf), (low - allowed.above, high - allowed.above)
        left, right = (repr(allowed.above),) * 2, ratio
    else:
        side, slack = Range(-math.inf, allowed.below), (allowed.below - high, allowed.below - low)
        left, right = ratio, (repr(allowed.below),) * 2
    ends = (repr(slack[0]), repr(slack[1]))
    return Observation(point=point, left=left, right=right, slack=ends, relation=side.formula())


def _table(comparisons: Sequence[MeasuredRatio], allowed: Range) -> Table:
    return Table(
        title="The ratio at each setting, with intervals that hold together",
        columns=[*comparisons[0].point, "A", "B", "A/B", "from", "to", "outcome"],
        rows=[
            [
                *map(str, c.point.values()),
                *(f"{value:.6g}" for value in (c.a.value, c.b.value, c.ratio, *c.interval)),
                allowed.outcome(c.interval),
            ]
            for c in comparisons
        ],
    )


def _plots(comparisons: Sequence[MeasuredRatio], allowed: Range) -> list[Plot]:
    """The ratio against the last variable that is a number, if enough settings make that a picture."""
    names = [n for n in comparisons[0].point if all(isinstance(c.point[n], Real) for c in comparisons)]
    # An interval that reaches past 0 would only flatten the others.
    drawn = [c for c in comparisons if 0 < c.interval[0] * c.interval[1] < math.inf]
    if not names or len(x := sorted({c.point[names[-1]] for c in drawn})) < 3:
        return []
    curves: dict[str, list[MeasuredRatio]] = {}
    for c in sorted(drawn, key=lambda c: c.point[names[-1]]):
        others = [f"{name} = {value}" for name, value in c.point.items() if name != names[-1]]
        curves.setdefault(", ".join(others) or "A/B", []).append(c)
    series = [
        Series(
            label=label,
            x=[repr(float(c.point[names[-1]])) for c in curve],
            y=[f"{c.ratio:.6g}" for c in curve],
            low=[f"{c.interval[0]:.6g}" for c in curve],
            high=[f"{c.interval[1]:.6g}" for c in curve],
        )
        for label, curve in curves.items()
    ]
    ends = [repr(float(x[0])), repr(float(x[-1]))]
    series += [
        Series(label=f"claimed: {side} {bound:.12g}", x=ends, y=[repr(bound)] * 2, style="dashed")
        for side, bound in allowed._asdict().items()
        if math.isfinite(bound)
    ]
    wide = max(c.ratio for c in drawn) > 100 * min(c.ratio for c in drawn) > 0
    title = "The ratio, with the intervals of the test"
    return [
        Plot(
            title=title, x_label=names[-1], y_label="A/B", y_scale="log" if wide else "linear", series=series
        )
    ]
