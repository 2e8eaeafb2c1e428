"""Try a claim at single points, and remember what happened."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import sympy
from flint import arb, ctx, fmpq
from sympy.core.relational import Relational

from verify.arithmetic.budget import Rationed
from verify.arithmetic.compare import MOST_BITS, Comparison, compare, distances, shared_part_removed
from verify.arithmetic.decimals import brief, enclosure_text
from verify.arithmetic.evaluate import Point
from verify.arithmetic.nodes import Applied
from verify.arithmetic.unevaluated import BINDING
from verify.arithmetic.values import Number, Offset, TooCostly, Undefined, Value, ball, number, subtract
from verify.claims.confirm import Confirmation, confirm
from verify.claims.explicit.controls import TELLING, Held, MovableConstant
from verify.claims.inequality import formula
from verify.claims.search.coordinates import is_moderate
from verify.claims.search.minimise import Enough, Scores, key_of
from verify.results import Observation

RATIO, DIFFERENCE, EXPONENTS = MEASURES = range(3)
"""The places of a probe's scores. After them comes one for each of the link's constants."""
_FAR_BITS, _PATIENCE = 1024, 3
"""Once so many far points were undecided at the full precision, the others get only this much."""
_GIANT = 10**18
_LAST = 1e6
"""Added to a score, it puts a point behind all others."""


@dataclass(frozen=True)
class Probe:
    """One link of the claim at one point."""

    point: Point
    link: int
    comparison: Comparison
    scores: Scores


@dataclass
class Evaluations:
    links: Sequence[Relational]
    constants: Sequence[Sequence[MovableConstant]] = ()
    """For each link, the numbers whose room to move is a score too."""
    held: list[Probe] = field(default_factory=list)
    """Where a link held, and not trivially."""
    failed: list[Probe] = field(default_factory=list)
    undecided: list[Point] = field(default_factory=list)
    undefined: list[tuple[Point, str]] = field(default_factory=list)
    too_costly: list[str] = field(default_factory=list)
    passed_over: int = 0
    """Points whose sums were affordable alone, but not on top of those before."""
    points: int = 0
    """How many different points were decided."""
    _known: dict[tuple[object, ...], list[Probe]] = field(default_factory=dict)

    def probe(self, point: Point) -> Scores:
        """The scores to descend along."""
        found = [list(probe.scores) for probe in self._probes(point)]
        for scores in found if self.is_costly else ():
            # A difference only leads to where both sides are tiny, and a quantity is slow at giant sizes.
            scores[DIFFERENCE] = None
            if any(not isinstance(x, sympy.Basic) and abs(number(x)) > _GIANT for x in point.values()):
                scores[:] = [None if score is None else score + _LAST for score in scores]
        return [score for scores in found for score in scores]

    @cached_property
    def is_costly(self) -> bool:
        return any(link.has(Applied) for link in self.links)

    @cached_property
    def is_cheap(self) -> bool:
        """Whether the links are free of quantities, sums and integrals."""
        return not any(link.has(Applied, *BINDING) for link in self.links)

    def steer_by(self, constants: Sequence[Sequence[MovableConstant]]) -> None:
        """Add their scores, also to the points tried so far."""
        self.constants = constants
        rescored = {
            id(old): replace(old, scores=self._scores(old.link, old.point, old.comparison, telling=True))
            for old in self.held
        }
        self.held = list(rescored.values())
        for probes in self._known.values():
            probes[:] = [
                rescored.get(id(old))
                or replace(old, scores=self._scores(old.link, old.point, old.comparison, False))
                for old in probes
            ]

    def refute(self, point: Point) -> Scores:
        """`probe`, ending the search at the first failure."""
        scores = self.probe(point)
        if self.failed:
            raise Enough
        return scores

    def slack(self, point: Point, link: int) -> arb | None:
        """`refute`, giving one link's slack where it is known."""
        self.refute(point)
        probes = self._known.get(key_of(point))
        if not (probes and (comparison := probes[link].comparison).holds):
            return None
        # A sign takes one correct bit, but a search along the slack would take rounding for a minimum.
        if ball(comparison.slack).rel_accuracy_bits() < 32 and comparison.bits < _FAR_BITS and self.is_cheap:
            comparison = compare(self.links[link], point, first_bits=2 * comparison.bits)
        return ball(comparison.slack).mid()

    def fails(self, point: Point) -> bool:
        before = len(self.failed)
        self.probe(point)
        return len(self.failed) > before

    def tightest(self, measure: int = RATIO, ties: bool = True) -> Probe | None:
        held = [probe for probe in self.held if ties or probe.scores[measure] is not None]
        return min(held, key=lambda p: -math.inf if (s := p.scores[measure]) is None else s, default=None)

    def tightest_to_show(self) -> Probe | None:
        """By the ratio of the sides themselves, where the search takes that of their distances from 1."""

        def score(probe: Probe) -> float:
            if (searched := probe.scores[RATIO]) is None:
                return -math.inf
            return searched if searched > _LAST / 2 else _slacks(probe.comparison, shared_part_removed)[RATIO]

        return min(self.held, key=score, default=None)

    def most_telling(self) -> dict[int, list[Held]]:
        """For each link, some of its ties and the tightest points by each of its scores."""
        found: dict[int, list[Held]] = {}
        for link in sorted({probe.link for probe in self.held}):
            own = [probe for probe in self.held if probe.link == link]
            chosen = [i for i, probe in enumerate(own) if probe.scores[RATIO] is None][:TELLING]
            for scores in zip(*(probe.scores for probe in own), strict=True):
                chosen += [
                    i for _, i in sorted((s, i) for i, s in enumerate(scores) if s is not None)[:TELLING]
                ]
            found[link] = [(own[i].point, own[i].comparison) for i in dict.fromkeys(chosen)]
        return found

    def _probes(self, point: Point) -> list[Probe]:
        """Empty unless every link could be evaluated, and none failed."""
        if (key := key_of(point)) in self._known:
            return self._known[key]
        tired = len(self.undecided) >= _PATIENCE and not is_moderate(point)
        probes = []
        for index, link in enumerate(self.links):
            try:
                comparison = compare(link, point, _FAR_BITS if tired else MOST_BITS)
            except Rationed:
                self.passed_over += 1
                return []
            except (Undefined, TooCostly) as error:
                if isinstance(error, Undefined):
                    self.undefined.append((point, str(error)))
                else:
                    self.too_costly.append(str(error))
                return self._known.setdefault(key, [])
            if comparison.holds is False:
                self.failed.append(Probe(point, index, comparison, ()))
                self.points += 1
                return []
            telling = bool(comparison.holds) and not _trivial(link, comparison)
            probes.append(Probe(point, index, comparison, self._scores(index, point, comparison, telling)))
            self.held += probes[-1:] * telling
        if all(probe.comparison.holds for probe in probes):
            self.points += 1
        else:
            self.undecided.append(point)
        return self._known.setdefault(key, probes)

    def _scores(self, link: int, point: Point, comparison: Comparison, telling: bool) -> Scores:
        constants = self.constants[link] if self.constants else ()
        if not (telling and ball(comparison.slack).mid() > 0):
            return [None] * (len(MEASURES) + len(constants))  # a tie leads nowhere
        if comparison.bits >= _FAR_BITS and not is_moderate(point):
            # Sides that converge would draw every descent to giant sizes, where each point is slow.
            return [*(_LAST + score for score in _slacks(comparison)), *[None] * len(constants)]
        rooms = (constant.room(point, comparison) for constant in constants)
        return [*_slacks(comparison), *(None if room is None else _logarithm(room) for room in rooms)]


def observe(
    link: Relational,
    point: Point,
    written: dict[str, str],
    shown: Relational | None = None,
    where: Sequence[sympy.Basic] = (),
) -> Observation:
    """Both sides at a point, with as many digits as it takes to tell them apart.

    Where the link fails, mpmath recomputes that, and that the point meets the conditions in `where`.
    """
    comparison = compare(link, point)
    while comparison.bits < MOST_BITS and (
        comparison.bits < 128 or ball(comparison.slack).rel_accuracy_bits() < 24
    ):
        try:
            finer = compare(link, point, first_bits=2 * comparison.bits)
        except TooCostly:
            break
        if finer.holds is None or not 2 * ball(finer.slack).rad() < ball(comparison.slack).rad():
            break
        comparison = finer
    left, right, slack = comparison.left, comparison.right, comparison.slack
    if slack == 0:
        left = right = left if isinstance(left, fmpq) else right
    with ctx.workprec(comparison.bits):
        larger = abs(ball(left)).max(abs(ball(right)))
        lost = 0.0 if slack == 0 else float((larger / abs(ball(slack))).log().mid()) / math.log(10)
    digits = 17 if not lost > 10 else min(int(min(lost, 1e6)) + 8, 3000 if comparison.holds is False else 40)
    relative = _relative(comparison)
    second = confirm(link, point, comparison, where) if comparison.holds is False else Confirmation()
    digits = max(digits, _digits_for(left), _digits_for(right)) if lost > 10 else digits
    with ctx.workprec(max(comparison.bits, 4 * digits)):
        return Observation(
            point=written,
            left=enclosure_text(left, digits),
            right=enclosure_text(right, digits),
            slack=enclosure_text(slack, 8),
            relative_slack=None if relative is None else brief(relative, 4),
            relation=None if shown is None else formula(shown),
            **second._asdict(),
        )


def _digits_for(side: Value) -> int:
    """Enough to show a side such as 1 − 3.43e-50 by its distance from 1, unless that takes several lines of digits."""
    if not isinstance(side, Offset) or side.rest.contains(0):
        return 0
    zeros = float(abs(side.base / side.rest).log().mid()) / math.log(10)
    return int(zeros) + 10 if zeros < 400 else 0


def sides(comparison: Comparison) -> tuple[Number, Number]:
    return shared_part_removed(comparison.left, comparison.right)


def is_probability(side: sympy.Expr) -> bool:
    return isinstance(side, Applied) and side.definition.probability


def _trivial(link: Relational, comparison: Comparison) -> bool:
    """Whether a probability is only said to be at most 1 or more, or at least 0 or less."""
    if link.rel_op in ("==", "!="):
        return False
    pairs = [(link.lhs, comparison.left), (link.rhs, comparison.right)]
    (small, small_value), (large, large_value) = reversed(pairs) if ">" in link.rel_op else pairs
    strict = "=" not in link.rel_op
    return (
        is_probability(small)
        and not is_probability(large)
        and _reaches(subtract(large_value, fmpq(1)), strict)
    ) or (
        is_probability(large)
        and not is_probability(small)
        and _reaches(subtract(fmpq(0), small_value), strict)
    )


def _reaches(excess: Value, strict: bool) -> bool:
    return bool(number(excess) > 0 if strict else number(excess) >= 0)


def _relative(comparison: Comparison) -> Number | None:
    if comparison.slack == 0:
        return fmpq(0)
    left, right = (abs(ball(side)) for side in sides(comparison))
    ratio = comparison.slack / left.max(right)
    return ratio if ratio.is_finite() else None


def _slacks(
    comparison: Comparison, measured: Callable[[Value, Value], tuple[Number, Number]] = distances
) -> tuple[float, float, float]:
    """Logarithms of the slack: as a ratio of the sides, as a difference, and as a ratio of their exponents."""
    slack = ball(comparison.slack).mid()
    left, right = (ball(side).mid() for side in measured(comparison.left, comparison.right))
    difference = _logarithm(slack)
    if not left * right > 0:
        return _LAST + difference, difference, _LAST + difference
    small, large = sorted((abs(left).mid(), abs(right).mid()))
    ratio = (slack / small).log1p()
    exponent = abs(small.log()).max(abs(large.log())) + 1
    return _logarithm(ratio), difference, _logarithm(ratio / exponent)


def _logarithm(x: arb) -> float:
    """Increasing in x and close to ln x near 1, but within a float's range for every x."""
    return float(x.mid().log().asinh().mid())
