"""From the climbs to a verdict."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import sympy

from verify import language
from verify.arithmetic.nodes import BigO, BigOmega, LittleO
from verify.claims.asymptotic.climb import TOO_COSTLY, Climb, Rung, Worst
from verify.claims.asymptotic.placeholder import Link
from verify.claims.asymptotic.reals import Real, mp, roughly
from verify.claims.asymptotic.trend import FEWEST_RUNGS, SMALL, Trend, judge
from verify.results import Evidence, Gap


@dataclass(frozen=True)
class Course:
    """What one link needs along one path."""

    climb: Climb
    index: int
    link: Link
    tested: Sequence[tuple[Rung, Worst]]
    trend: Trend | None
    """None if the path has not been tested."""

    @classmethod
    def of(cls, climb: Climb, index: int, link: Link) -> "Course":
        tested = [
            (rung, worst) for rung in climb.rungs if not rung.untested(index) and (worst := rung.worst(index))
        ]
        reasons = [rung.untested(index) for rung in climb.rungs]
        if not tested:
            costly = TOO_COSTLY in reasons or not reasons
            return cls(
                climb, index, link, [], Trend("unclear", f"is unknown: {TOO_COSTLY}") if costly else None
            )
        sizes = [climb.size_of(rung) for rung, _ in tested]
        values = [(min(rung.at_least(index), worst.need.high), worst.need.high) for rung, worst in tested]
        trend = judge(link.goal, sizes, values)
        if trend.outcome == "supports" and link.kind is None and (hidden := _hidden(tested, sizes, index)):
            return cls(climb, index, link, *hidden)
        beyond = [rung for rung in climb.rungs if climb.size_of(rung) > sizes[-1]]
        if trend.outcome == "supports" and beyond:
            level = tested[-1][1].need.high
            level = max(level + abs(level), 0) if link.goal == "bounded" else max(level, 0)
            if any(rung.at_least(index) > level for rung in beyond):
                trend = Trend("unclear", "is worse at larger sizes, which could not be searched in full")
            elif not any(rung.tried for rung in beyond):
                trend = Trend("unclear", "is unknown at larger sizes, where no admissible point was found")
        return cls(climb, index, link, tested, trend)

    @property
    def gap(self) -> Gap | None:
        """A point without meaning at the sizes that the trend rests on."""
        late = self.climb.rungs[len(self.climb.rungs) // 2 :]
        return next(filter(None, (rung.gap or rung.domain.gap for rung in reversed(late))), None)

    def size(self, rung: Rung) -> str:
        return (
            f"{language.to_text(sympy.Symbol(self.climb.size_name()))} = {roughly(self.climb.size_of(rung))}"
        )

    def told(self) -> str:
        assert self.trend is not None
        sentence = f"along {self.climb.path.name} {measure(self.link)} {self.trend.reason}"
        if not self.tested:
            return sentence
        rung, worst = self.tested[-1]
        return f"{sentence} ({roughly(shown(self.link, worst.need.high))} at {self.size(rung)})"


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


def measure(link: Link) -> str:
    """What the need is called."""
    names = {LittleO: "the o(1) term", BigO: "the constant in O", BigOmega: "the constant in Ω"}
    return names.get(link.kind, "the margin")  # type: ignore[arg-type]


def shown(link: Link, need: Real) -> Real:
    """The need as people think of it."""
    if link.kind is BigOmega:
        return 1 / need if need else mp.inf
    return need if link.kind else -need


def verdict(courses: Sequence[Course], has_families: bool) -> tuple[Evidence, str, Course | None]:
    """The evidence, its summary, and the course that decided it."""
    judged = [course for course in courses if course.trend]
    untested = {c.climb.path.name: _why_untested(c) for c in courses if not c.trend}
    aside = "".join(f" Along {name} it is not tested: {why}." for name, why in untested.items())
    for course in courses:
        if gap := course.gap:
            reason = f"Undefined along {course.climb.path.name}: {gap.reason}."
            return "undecided", f"{reason} A domain without such points would settle it.", course
    if {course.index for course in judged} != {course.index for course in courses}:
        return "vacuous", f"No path tests it.{aside} A path to other sizes would settle it.", None
    for outcome, settles in (
        (
            "against",
            f"A trend refutes nothing; a {'sound ' * has_families}family of failing points would settle it.",
        ),
        ("unclear", "A ladder that reaches larger sizes may settle it."),
    ):
        if found := [course for course in judged if course.trend and course.trend.outcome == outcome]:
            lead = "The trend is against it" if outcome == "against" else "The trend is unclear"
            return "undecided", f"{lead}: {found[0].told()}. {settles}{aside}", found[0]
    hardest = max(judged, key=lambda course: course.tested[-1][1].need.high)
    others = list(dict.fromkeys(c.climb.path.name for c in judged if c.climb is not hardest.climb))
    summary = f"A{hardest.told()[1:]}" + (
        f", and the trend is good along {' and '.join(others)} too." if others else "."
    )
    skipped = sum(len(rung.skipped(c.index)) for c in judged for rung in c.climb.rungs)
    if skipped:
        aside += f" {skipped} evaluation{'s were' if skipped > 1 else ' was'} too costly or too wide to use."
    return "supported", summary + aside, hardest


def _why_untested(course: Course) -> str:
    reasons = Counter(rung.untested(course.index) for rung in course.climb.rungs[-3:])
    return f"up to {course.size(course.climb.rungs[-1])} {reasons.most_common(1)[0][0]}"
