"""Try a claim at single points, and remember what happened."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import sympy
from flint import arb, ctx, fmpq
from sympy.core.relational import Relational

from verify.arithmetic.budget import Rationed
from verify.arithmetic.compare import MOST_BITS, Comparison, compare
from verify.arithmetic.decimals import brief, enclosure_text
from verify.arithmetic.evaluate import Point
from verify.arithmetic.nodes import Applied
from verify.arithmetic.values import Number, Offset, TooCostly, Undefined, Value, ball, number, subtract
from verify.claims.confirm import Confirmation, confirm
from verify.claims.inequality import formula
from verify.claims.search.minimise import Enough, Scores
from verify.results import Observation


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
    held: list[Probe] = field(default_factory=list)
    """Where a link held, and not trivially."""
    failed: list[Probe] = field(default_factory=list)
    undecided: list[Point] = field(default_factory=list)
    undefined: list[tuple[Point, str]] = field(default_factory=list)
    too_costly: list[str] = field(default_factory=list)
    passed_over: int = 0
    """Points whose sums were affordable alone, but not on top of those before."""
    points: int = 0
    """How many points were decided."""

    def probe(self, point: Point) -> Scores:
        scores: list[float | None] = []
        decided = True
        for index, link in enumerate(self.links):
            try:
                comparison = compare(link, point)
            except Undefined as error:
                self.undefined.append((point, str(error)))
                return ()
            except Rationed:
                self.passed_over += 1
                return ()
            except TooCostly as error:
                self.too_costly.append(str(error))
                return ()
            if comparison.holds is False:
                self.failed.append(Probe(point, index, comparison, ()))
                self.points += 1
                return ()
            decided = decided and comparison.holds is True
            telling = comparison.holds and not _trivial(link, comparison)
            own = _scores(comparison) if telling else (None, None, None)
            if telling:
                self.held.append(Probe(point, index, comparison, own))
            scores += own
        if decided:
            self.points += 1
        else:
            self.undecided.append(point)
        return scores

    def refute(self, point: Point) -> Scores:
        """`probe`, ending the search at the first failure."""
        scores = self.probe(point)
        if self.failed:
            raise Enough
        return scores

    def fails(self, point: Point) -> bool:
        before = len(self.failed)
        self.probe(point)
        return len(self.failed) > before

    def tightest(self, objective: int = 0, ties: bool = True) -> Probe | None:
        held = [probe for probe in self.held if ties or probe.scores[objective] is not None]
        return min(held, key=lambda p: -math.inf if (s := p.scores[objective]) is None else s, default=None)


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


def sides(comparison: Comparison) -> tuple[Number, Number]:
    """The sides without what they share: 1 − a ≥ 1 − b is about a and b."""
    left, right = comparison.left, comparison.right
    bases = {x.base if isinstance(x, Offset) else x if isinstance(x, fmpq) else None for x in (left, right)}
    if len(bases) == 1 and isinstance(left, Offset) and isinstance(right, Offset):
        return left.rest, right.rest
    return number(left), number(right)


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


def _scores(comparison: Comparison) -> Scores:
    """Logarithms of the slack: as a ratio of the sides, as a difference, and as a ratio of their exponents."""
    slack = ball(comparison.slack).mid()
    if not slack > 0:
        return None, None, None  # a tie leads nowhere
    left, right = (ball(side).mid() for side in sides(comparison))
    difference = _logarithm(slack)
    if not left * right > 0:
        return 1e3 + difference, difference, 1e3 + difference
    small, large = sorted((abs(left).mid(), abs(right).mid()))
    ratio = (slack / small).log1p()
    exponent = abs(small.log()).max(abs(large.log())) + 1
    return _logarithm(ratio), difference, _logarithm(ratio / exponent)


def _logarithm(x: arb) -> float:
    """Increasing in x and close to ln x near 1, but within a float's range for every x."""
    return float(x.mid().log().asinh().mid())
