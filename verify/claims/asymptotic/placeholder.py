"""Solve a relation for its placeholder, at one point."""

from dataclasses import dataclass
from functools import cached_property, reduce
from typing import Literal

import sympy
from flint import arb, ctx, fmpq
from sympy.core.relational import Relational

from simulate.support.errors import InputError
from verify import language
from verify.arithmetic import elementary, values
from verify.arithmetic.compare import FIRST_BITS, Comparison
from verify.arithmetic.evaluate import Point, evaluate
from verify.arithmetic.nodes import BigO, BigOmega, BigTheta, LittleO, LittleOmega, LogBase, Placeholder
from verify.arithmetic.unevaluated import node
from verify.arithmetic.values import ONE, UNKNOWN, Offset, Value, ball, number, sign
from verify.claims.asymptotic import orders
from verify.claims.asymptotic.closed_forms import is_elementary
from verify.claims.asymptotic.precision import compared, first_look, precisions_at
from verify.claims.asymptotic.reals import Real, ends, mp
from verify.claims.asymptotic.trend import Goal
from verify.claims.explicit.probe import is_probability, sides

_GOALS: dict[type | None, Goal] = {
    LittleO: "vanishes",
    BigO: "bounded",
    BigOmega: "bounded",
    LittleOmega: "vanishes",
    BigTheta: "bounded",
    None: "negative",
}

Scale = Literal["ratio", "difference", "tie"]


@dataclass(frozen=True)
class Need:
    """An enclosure of what the claim needs at a point; more is worse.

    For o(f) and O(f) it is the least factor of f that will do, for Ω(f) and ω(f) one over the greatest, and with no
    placeholder the margin, negated. It is −∞ where anything will do, and +∞ where nothing will.
    """

    low: Real
    high: Real
    sense: int = 1
    """The sign of the factor that helps."""
    scale: Scale = "ratio"
    """How a margin that holds was measured. A tiny difference is not tighter than a ratio of 2."""

    @property
    def resolved(self) -> bool:
        """Whether its first digit or two are known, so that it can be shown as a value and not as a bound."""
        return self.low == self.high or self.high - self.low < abs(self.high) / 4

    @cached_property
    def wide(self) -> bool:
        if self.low == self.high:
            return False
        return self.high == mp.inf or self.high - self.low > max(abs(self.high), 1) / 2

    @cached_property
    def score(self) -> float | None:
        """What steers the search: a float that falls as the need grows. Differences rank behind all ratios."""
        if self.wide or self.scale == "tie":
            return None
        if mp.isinf(self.high) or not self.high:
            return -float(self.high)
        with ctx.workprec(FIRST_BITS):
            size = float(arb(self.high.man_exp).log().asinh())
        return (1 if self.high < 0 else -1) * (size + (1e5 if self.scale == "difference" else 1e4))


UNKNOWN_NEED, ANYTHING, NOTHING = Need(-mp.inf, mp.inf), Need(-mp.inf, -mp.inf), Need(mp.inf, mp.inf)


@dataclass(frozen=True, eq=False)
class TrendLink:
    """A relation with at most one placeholder, which is what a trend can be measured for."""

    relation: Relational
    origin: int = 0
    """Which of the claim's relations it serves."""
    part: int = 0
    """Which part of that relation. Of several links for one part, any is enough."""

    def __post_init__(self) -> None:
        written = language.to_text(self.relation)
        if self.relation.rel_op == "!=":
            raise InputError(f"{written}: an asymptotic claim needs <, <=, ==, >= or >")
        orders.check_places(self.relation, self.relation)
        if orders.placeholders(self.relation)[1:]:
            raise InputError(f"{written} can be solved for only one placeholder")

    @cached_property
    def trail(self) -> list[tuple[sympy.Basic, int]]:
        """From the relation down to the placeholder: each node, and which of its parts leads on."""
        trail, part = [], self.relation
        while part.has(Placeholder) and not isinstance(part, Placeholder):
            trail.append((part, next(i for i, inner in enumerate(part.args) if inner.has(Placeholder))))
            part = part.args[trail[-1][1]]
        return trail

    @cached_property
    def placeholder(self) -> Placeholder | None:
        return self.trail[-1][0].args[self.trail[-1][1]] if self.trail else None

    @property
    def kind(self) -> type | None:
        return None if self.placeholder is None else type(self.placeholder)

    @property
    def goal(self) -> Goal:
        return _GOALS[self.kind]

    @cached_property
    def elementary(self) -> bool:
        return is_elementary(self.relation)

    @property
    def _accuracy(self) -> int:
        """The bits to ask for. A quantity is cheap only while a few per cent will do."""
        return 30 if self.elementary else 4

    def with_factor(self, factor: sympy.Expr) -> Relational:
        """The relation with factor·f for the placeholder."""
        if self.placeholder is None:
            return self.relation
        return orders.filled(self.relation, [orders.times(factor, self.placeholder)])

    def is_reciprocal(self, need: Need) -> bool:
        """Whether the need is one over the factor. In an inequality Θ acts as Ω where a small factor helps."""
        return self.kind in (BigOmega, LittleOmega) or (self.kind is BigTheta and need.sense < 0)

    def need(self, point: Point, finest: bool = False) -> Need:
        """A need near 0 is left at a small absolute error, unless `finest`. Raises Undefined or TooCostly."""
        if self.placeholder is None:
            return self._margin(point)
        width = mp.inf
        for bits in precisions_at(point):
            if bits == FIRST_BITS and not self.elementary:
                need = first_look(point, lambda: self._solve(point), lambda found: not found.wide)
            else:
                with ctx.workprec(bits):
                    need = self._solve(point)
            before, width = width, 0 if need.low == need.high else need.high - need.low
            negligible = 0 if finest else 1e-15 if self.elementary else 1e-9
            narrow = width <= max(2.0**-self._accuracy * abs(need.high), negligible)
            # An enclosure that more precision does not narrow comes from a bound, not from rounding.
            if width < mp.inf and (narrow or (before / 2 < width < abs(need.high))):
                break
        return need

    def _solve(self, point: Point) -> Need:
        bound = evaluate(self.relation.args[1 - self.trail[0][1]], point)
        need = self._invert(bound, point)
        if need is not UNKNOWN_NEED or isinstance(bound, fmpq) or not ball(bound).is_finite():
            return need
        # The inverse is monotone, so the ends of a wide enclosure still tell something.
        base, rest = (bound.base, bound.rest) if isinstance(bound, Offset) else (values.ZERO, bound)
        both = [self._invert(values.offset(base, end), point) for end in (rest.lower(), rest.upper())]
        if self.relation.rel_op == "==":
            return UNKNOWN_NEED
        return Need(min(need.low for need in both), max(need.high for need in both), both[0].sense)

    def _invert(self, target: Value, point: Point) -> Need:
        """Peel off one operation after another, keeping "this part ≥ target" (sense 1) or "≤" (sense −1)."""
        assert self.placeholder is not None
        equation = self.relation.rel_op == "=="
        sense = 1 if (">" in self.relation.rel_op) == (self.trail[0][1] == 0) else -1

        def regardless(value: Value) -> Need:
            """Where the part that is left has this value, whatever the placeholder is."""
            side = sign(values.subtract(value, target))
            if side is None:
                return UNKNOWN_NEED
            holds = "=" in self.relation.rel_op if side == 0 else side == sense and not equation
            return ANYTHING if holds else NOTHING

        for outer, index in self.trail[1:]:
            others = [evaluate(part, point) for i, part in enumerate(outer.args) if i != index]
            if outer.is_Add:
                target = values.subtract(target, reduce(values.add, others))
                continue
            if isinstance(outer, sympy.log | LogBase):
                scale = elementary.log(others[0]) if others else ONE
                target, sense = elementary.exp(values.multiply(target, scale)), sense * (sign(scale) or 0)
                continue
            if outer.is_Mul:
                factor = reduce(values.multiply, others)
            else:
                if sign(target) is None:
                    return UNKNOWN_NEED
                if sign(target) != 1:
                    return regardless(ONE)  # a power is positive
                factor = ONE if not others else elementary.log(others[0]) if index else others[0]
            if sign(factor) == 0:
                return regardless(values.ZERO if outer.is_Mul else ONE)
            target = target if outer.is_Mul else elementary.log(target)
            target, sense = values.multiply(target, values.invert(factor)), sense * (sign(factor) or 0)
            if outer.is_Pow and index == 0:
                target = elementary.exp(target)
        unit = evaluate(self.placeholder.args[0], point)
        if sign(unit) == 0:
            return regardless(values.ZERO)
        sense *= sign(unit) or 0
        return self._as_need(values.multiply(target, values.invert(unit)) if sense else UNKNOWN, sense)

    def _as_need(self, factor: Value, sense: int) -> Need:
        """The claim holds for the factors from this one on (sense 1), or up to it (sense −1)."""
        if not ball(factor).is_finite():
            return UNKNOWN_NEED
        equation, x = self.relation.rel_op == "==", number(factor)
        if self.kind in (LittleO, BigO) or (self.kind is BigTheta and sense > 0):
            return Need(*ends(abs(x) if equation else sense * x), sense)
        if sense > 0 and not equation:
            return ANYTHING
        low, high = ends(x)
        return Need(1 / high if high > 0 else mp.inf, 1 / low if low > 0 else mp.inf, -1)

    def _margin(self, point: Point) -> Need:
        """The logarithm of the sides' ratio where they have one sign, and otherwise their difference."""
        comparison = compared(self.relation, point, self._accuracy)
        if comparison.holds is None:
            return UNKNOWN_NEED
        if comparison.holds and self.trivial(comparison):
            return ANYTHING
        if comparison.slack == 0:
            return Need(mp.zero, mp.zero, scale="tie") if comparison.holds else Need(mp.one, mp.one)
        scale: Scale = "ratio"
        with ctx.workprec(comparison.bits):
            left, right = map(ball, sides(comparison))
            slack = ball(comparison.slack)
            if left * right > 0:
                small = abs(left) if abs(left).mid() < abs(right).mid() else abs(right)
                slack = (abs(slack) / small).log1p() * (1 if comparison.holds else -1)
            elif left == 0 or right == 0 or left * right < 0:
                scale = "difference"
            else:
                slack = _tiny_side_margin(left, right, slack)
        low, high = ends(-slack)
        return (
            Need(low, min(high, mp.zero), scale=scale) if comparison.holds else Need(max(low, mp.zero), high)
        )

    def trivial(self, comparison: Comparison) -> bool:
        """Whether a probability is only said to be at most 1 or more, or at least 0 or less."""
        if self.relation.rel_op == "==":
            return False
        pairs = [(self.relation.lhs, comparison.left), (self.relation.rhs, comparison.right)]
        (small, below), (large, above) = reversed(pairs) if ">" in self.relation.rel_op else pairs
        if is_probability(small) == is_probability(large):
            return False
        return (
            sign(values.subtract(above, ONE)) in (0, 1) if is_probability(small) else sign(below) in (0, -1)
        )


def links_for(relation: Relational, origin: int, size: sympy.Symbol) -> list[TrendLink]:
    """An equation with Θ has two parts, one with O and one with Ω.

    Where there are several placeholders, each is solved for in turn, while the others get a modest value of their kind.
    """
    found = orders.placeholders(relation)
    both = relation.rel_op == "==" and relation.has(BigTheta)
    slow = node(sympy.log, node(sympy.log, node(sympy.log, size)))
    modest = {LittleO: sympy.S.Zero, LittleOmega: slow}
    links = []
    for part, kind in enumerate((BigO, BigOmega) if both else (BigTheta,)):
        for free in range(len(found)):
            values = [orders.times(modest.get(type(each), sympy.S.One), each) for each in found]
            values[free] = node(kind, *found[free].args) if isinstance(found[free], BigTheta) else found[free]
            links.append(TrendLink(orders.filled(relation, values), origin, part))
    return links or [TrendLink(relation, origin)]


def _tiny_side_margin(left: arb, right: arb, slack: arb) -> arb:
    """One side is only known to be close to 0, as exp(−n) at a giant n is: its largest size bounds the ratio."""
    small, large = (left, right) if left.contains(0) else (right, left)
    return slack if large.contains(0) else (abs(large) / small.abs_upper()).log() * (1 if slack > 0 else -1)
