"""From the interval of a ratio at each setting to a verdict."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Context, Decimal
from functools import cached_property
from numbers import Real
from typing import Any, Literal, NamedTuple

from verify.claims.empirical.means import ANYTHING, Interval, Mean, ratio_interval
from verify.claims.settings import Settings
from verify.results import Control, Finding, Formula, Observation, Plot, Series, Table, fact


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

    @property
    def values(self) -> dict[str, Any]:
        """For a fact. The numbers are text, since JSON has none that is infinite."""
        return {
            "point": {name: str(value) for name, value in self.point.items()},
            "flaw": self.a.flaw or self.b.flaw,
            "ratio": f"{self.ratio:.5g}",
            "interval": None if self.interval == ANYTHING else [f"{end:.5g}" for end in self.interval],
        }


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
    finding = Finding(evidence="undecided", points=tried)
    facts = [fact("empirical.part", claimed=claimed, tried=tried)] * (tried < claimed)
    if failed:
        outcome, some, example = "fails", failed, min(failed, key=lambda c: allowed.slack(c.interval[::-1]))
        finding.evidence, finding.witness = "refuted", _observed(example, allowed)
    elif unclear:
        outcome, some, example = "unclear", unclear, unclear[0]
    else:
        outcome, some, example = "holds", held, min(held, key=lambda c: allowed.slack(c.interval))
        if tried == claimed:
            finding.evidence, finding.tightest = "supported", _observed(example, allowed)
    facts.append(fact("empirical.outcome", outcome=outcome, count=len(some), tried=tried, **example.values))
    sizes = [mean.count for c in comparisons for mean in (c.a, c.b) if mean.count is not None]
    if sizes:
        test = {
            "two_sided": all(map(math.isfinite, allowed)),
            "alpha": settings.alpha,
            "full_size": full_size,
        }
        facts.append(fact("empirical.tested", least=min(sizes), most=max(sizes), **test))
    else:
        assumes = any(mean.assumes for c in comparisons for mean in (c.a, c.b))
        facts.append(fact("empirical.bounded", assumes=assumes))
    if finding.evidence == "undecided":
        facts.append(
            fact("empirical.remedy", partial=tried < claimed, sampled=bool(sizes), effort=settings.effort)
        )
    if finding.evidence == "supported":
        finding.controls = _controls(comparisons, allowed)
        facts.append(fact("empirical.would_notice", refuted=[control.holds for control in finding.controls]))
    finding.facts = facts
    finding.tables = [_table(comparisons, allowed)]
    finding.plots = _plots(comparisons, allowed)
    return finding


def _controls(comparisons: Sequence[MeasuredRatio], allowed: Range) -> list[Control]:
    """Each bound, moved just far enough that the same intervals reject it."""
    ranges = []
    if math.isfinite(allowed.above):
        least = min(c.interval[1] for c in comparisons)
        ranges.append(
            Range(_beyond(least, 1), math.inf) if least < math.inf else Range(-math.inf, allowed.above)
        )
    if math.isfinite(allowed.below):
        most = max(c.interval[0] for c in comparisons)
        ranges.append(
            Range(-math.inf, _beyond(most, -1)) if most > -math.inf else Range(allowed.below, math.inf)
        )
    rejected = [each for each in ranges if any(each.outcome(c.interval) == "fails" for c in comparisons)]
    return [Control(holds=each.formula().text, status="fail") for each in rejected]


def _beyond(end: float, way: int) -> float:
    """The next number of three digits."""
    context = Context(prec=3)
    return (
        float(context.next_plus(Decimal(end)) if way > 0 else context.next_minus(Decimal(end)))
        if end
        else way / 1000
    )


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
