"""From the ladders to a verdict."""

import math
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import groupby, pairwise
from typing import Any

import sympy

from verify import language
from verify.arithmetic.compare import enclose
from verify.arithmetic.nodes import BigO, BigOmega, BigTheta, LittleO, LittleOmega
from verify.arithmetic.substitute import names_in
from verify.arithmetic.values import TooCostly, Undefined, ball
from verify.claims.asymptotic.ladder import TOO_COSTLY, Ladder, Rung, Worst
from verify.claims.asymptotic.placeholder import Need, TrendLink
from verify.claims.asymptotic.reals import Real, mp, roughly
from verify.claims.asymptotic.trend import FEWEST_RUNGS, SMALL, Trend, judge
from verify.results import Evidence, Fact, Gap, fact

_MEASURES: dict[type | None, str] = {
    LittleO: "the o(1) term",
    BigO: "the constant in O",
    BigOmega: "the constant in Ω",
    LittleOmega: "the factor in ω",
    BigTheta: "the constant in Θ",
    None: "the margin",
}


@dataclass(frozen=True)
class PathTrend:
    """What one link needs along one path."""

    ladder: Ladder
    index: int
    link: TrendLink
    tested: Sequence[tuple[Rung, Worst]]
    trend: Trend | None
    """None if the path has not been tested."""

    @classmethod
    def of(cls, ladder: Ladder, index: int) -> "PathTrend":
        link = ladder.problem.links[index]
        tested = [
            (rung, worst)
            for rung in ladder.rungs
            if not rung.untested(index) and (worst := rung.worst(index))
        ]
        reasons = [rung.untested(index) for rung in ladder.rungs]
        if not tested:
            unknown = not reasons or not {TOO_COSTLY, "unlocated"}.isdisjoint(reasons)
            return cls(ladder, index, link, [], Trend("unclear", "unknown") if unknown else None)
        sizes = [ladder.size_of(rung) for rung, _ in tested]
        values = [(min(rung.at_least(index), worst.need.high), worst.need.high) for rung, worst in tested]
        trend = judge(link.goal, sizes, values)
        if trend.outcome == "supports" and link.kind is None and (hidden := _hidden(tested, sizes, index)):
            return cls(ladder, index, link, *hidden)
        if trend.outcome == "supports" and _samples_a_wave(link, tested[-1][0]):
            return cls(ladder, index, link, tested, Trend("unclear", "wave"))
        beyond = [rung for rung in ladder.rungs if ladder.size_of(rung) > sizes[-1]]
        if trend.outcome == "supports" and beyond:
            level = tested[-1][1].need.high
            level = max(level + abs(level), 0) if link.goal == "bounded" else max(level, 0)
            if any(rung.at_least(index) > level for rung in beyond):
                trend = Trend("unclear", "worse beyond")
            elif not any(rung.tried for rung in beyond):
                trend = Trend("unclear", "empty beyond")
        return cls(ladder, index, link, tested, trend)

    @property
    def gap(self) -> Gap | None:
        """A point without meaning at the sizes that the trend rests on."""
        gaps = [rung.gap or rung.domain.gap for rung in self.ladder.rungs]
        # One that is there at all sizes is shown at the first, whose numbers are short.
        return next(filter(None, gaps if all(gaps) else reversed(gaps[len(gaps) // 2 :])), None)

    @property
    def supports(self) -> bool:
        return self.trend is not None and self.trend.outcome == "supports"

    def size(self, rung: Rung) -> str:
        name = language.to_text(sympy.Symbol(self.ladder.path.trend_size))
        return f"{name} = {roughly(self.ladder.size_of(rung))}"

    def fact(self, **more: Any) -> Fact:
        assert self.trend is not None
        last = {}
        if self.tested:
            last = {
                "size": self.size(self.tested[-1][0]),
                "last": value_of(self.link, self.tested[-1][1].need),
            }
        what = {
            "path": self.ladder.path.name,
            "measure": measure(self.link),
            "behaviour": self.trend.behaviour,
        }
        return fact("asymptotic.trend", outcome=self.trend.outcome, **what, **last, **more)


def _samples_a_wave(link: TrendLink, rung: Rung) -> bool:
    """Whether the claim has a sine such as sin(n), of which a few sizes show only arbitrary values.

    With π in it, the irregular ladders go through its period.
    """
    for wave in link.relation.atoms(sympy.sin, sympy.cos, sympy.tan):
        if not wave.has(sympy.pi) and set() < names_in(wave) <= rung.sizes.keys():
            with suppress(Undefined, TooCostly):
                if not abs(ball(enclose(wave.args[0], rung.sizes))) < 2 * math.pi:
                    return True
    return False


def _hidden(
    tested: Sequence[tuple[Rung, Worst]], sizes: Sequence[Real], index: int
) -> tuple[Sequence[tuple[Rung, Worst]], Trend] | None:
    """A margin that heads for 0 from far above, behind a tie or behind a margin on another scale."""
    for scale in ("ratio", "difference"):
        found = [(rung, worst) for rung, _ in tested if (worst := rung.worst_on(index, scale))]
        needs = [worst.need for _, worst in found]
        shrinks = all(a.high < b.low for a, b in pairwise(needs[-FEWEST_RUNGS - 1 :]))
        if len(found) == len(tested) and shrinks and needs[-1].high < -SMALL:
            trend = judge("negative", sizes, [(need.low, need.high) for need in needs])
            if trend.outcome != "supports":
                return found, trend
    return None


def measure(link: TrendLink) -> str:
    """What the need is called."""
    return _MEASURES[link.kind]


def shown(link: TrendLink, need: Need, end: Real | None = None) -> Real:
    """An end of the need, by default the unfavourable one, as people think of it."""
    end = need.high if end is None else end
    if link.is_reciprocal(need):
        return 1 / end if end else mp.inf
    return end if link.kind else -end


def value_of(link: TrendLink, need: Need, digits: int = 3) -> dict[str, Any]:
    """Where only the enclosure's width is known, the number is a bound."""
    side = "at least" if link.kind is None or link.is_reciprocal(need) else "at most"
    return {"number": roughly(shown(link, need), digits), "bound": "" if need.resolved else side}


def chosen_trends(ladders: Sequence[Ladder]) -> list[list[PathTrend]]:
    """For each part of each relation, the trends of the first of its links that is supported, or else of the first."""
    chosen, every = [], ladders[0].problem.links
    for _, indices in groupby(range(len(every)), lambda index: (every[index].origin, every[index].part)):
        options = [[PathTrend.of(ladder, index) for ladder in ladders] for index in indices]
        good = (o for o in options if any(t.trend for t in o) and all(t.supports for t in o if t.trend))
        chosen.append(next(good, options[0]))
    return chosen


def outcomes(ladder: Ladder) -> set[str]:
    return {each.trend.outcome for (each,) in chosen_trends([ladder]) if each.trend}


def verdict(trends: Sequence[PathTrend]) -> tuple[Evidence, list[Fact], PathTrend | None]:
    """The evidence, its facts, and the trend that decided it."""
    judged = [each for each in trends if each.trend]
    untested = list({each.ladder.path.name: _untested(each) for each in trends if not each.trend}.values())
    for each in trends:
        if gap := each.gap:
            return (
                "undecided",
                [fact("asymptotic.undefined", path=each.ladder.path.name, reason=gap.reason)],
                each,
            )
    if {each.index for each in judged} != {each.index for each in trends}:
        return "vacuous", [fact("asymptotic.vacuous"), *untested], None
    for outcome in ("against", "unclear"):
        if found := [each for each in judged if each.trend and each.trend.outcome == outcome]:
            return "undecided", [found[0].fact(), *untested], found[0]
    hardest = max(judged, key=lambda each: each.tested[-1][1].need.high)
    others = list(
        dict.fromkeys(each.ladder.path.name for each in judged if each.ladder is not hardest.ladder)
    )
    skipped = sum(len(rung.skipped(each.index)) for each in judged for rung in each.ladder.rungs)
    facts = [hardest.fact(others=others), *untested]
    return "supported", facts + [fact("asymptotic.skipped", count=skipped)] * bool(skipped), hardest


def _untested(each: PathTrend) -> Fact:
    reasons = Counter(rung.untested(each.index) for rung in each.ladder.rungs[-3:])
    up_to = each.size(each.ladder.rungs[-1])
    return fact(
        "asymptotic.untested", path=each.ladder.path.name, up_to=up_to, why=reasons.most_common(1)[0][0]
    )
