"""Where an expression can lie when each random variable in it ranges over an interval, which may be infinite.

Arb's balls cannot do this: no ball holds [1, 10^9] without also holding 0.
"""

from collections.abc import Callable, Mapping
from functools import reduce
from typing import Any, NamedTuple, TypeAlias

import sympy
from flint import arb, fmpq
from sympy.core.relational import Relational

from verify.arithmetic import elementary
from verify.arithmetic.evaluate import Point, evaluate, truth
from verify.arithmetic.nodes import Applied, Harmonic, LogBase, NormalCdf
from verify.arithmetic.substitute import names_in
from verify.arithmetic.unevaluated import node, series_parts
from verify.arithmetic.values import ONE, ZERO, Number, TooCostly, Undefined, Value, ball, number
from verify.probability.distribution import INFINITY
from verify.probability.trees import mentions, minus, over


class ValueRange(NamedTuple):
    """Its ends are exact numbers or infinite."""

    low: Number
    high: Number
    whole: bool = False
    """Whether only whole numbers are taken."""

    @property
    def size(self) -> Number:
        """The largest absolute value."""
        return max(abs(self.low), abs(self.high))

    def __or__(self, other: "ValueRange") -> "ValueRange":
        return ValueRange(min(self.low, other.low), max(self.high, other.high), self.whole and other.whole)

    def __and__(self, other: "ValueRange") -> "ValueRange":
        return ValueRange(max(self.low, other.low), min(self.high, other.high), self.whole or other.whole)


Spans: TypeAlias = Mapping[str, ValueRange]
_FARTHEST = 2**2**14
"""An infinite span is not divided beyond this; each division doubles the length of its end."""
EVERYTHING = ValueRange(-INFINITY, INFINITY)


class Doubt(Exception):
    """The expression may be undefined somewhere. Narrower spans for these names may settle that."""

    def __init__(self, names: set[str]) -> None:
        self.names = names


def finite(x: Number) -> bool:
    return isinstance(x, fmpq) or x.is_finite()


def around(value: Value) -> ValueRange:
    x = number(value)
    if isinstance(x, fmpq):
        return ValueRange(x, x, x.q == 1)
    return ValueRange(x.lower(), x.upper(), x.is_integer()) if x.is_finite() else EVERYTHING


def inward(x: ValueRange) -> ValueRange:
    """With its ends moved to the whole numbers within it."""
    low = around(elementary.ceiling(x.low)).low if finite(x.low) else x.low
    return ValueRange(low, around(elementary.floor(x.high)).high if finite(x.high) else x.high, True)


def span(tree: Any, point: Point, spans: Spans) -> ValueRange:
    if tree.is_Symbol and tree.name in spans:
        return spans[tree.name]
    if tree in (sympy.oo, -sympy.oo):
        return ValueRange(*[INFINITY if tree is sympy.oo else -INFINITY] * 2)
    try:
        if (fixed := _fixed(tree, point, spans)) is not None:
            return around(evaluate(tree, fixed))
        if isinstance(tree, sympy.Piecewise):
            return reduce(
                ValueRange.__or__, [_of_branch(tree, x, point, spans) for x in branches(tree, point, spans)]
            )
        if isinstance(tree, sympy.Sum):
            return _of_sum(tree, point, spans)
        if isinstance(tree, LogBase):
            return span(over(*[node(sympy.log, part) for part in tree.args]), point, spans)
        if isinstance(tree, sympy.Product | sympy.Integral):
            raise Undefined
        return _of_function(tree, [span(part, point, spans) for part in tree.args])
    except (Undefined, TooCostly):
        raise Doubt(names_in(tree)) from None


def holds(condition: Any, point: Point, spans: Spans) -> bool | None:
    """True if the condition holds throughout the spans, False if it holds nowhere in them."""
    if isinstance(condition, Relational):
        if (fixed := _fixed(condition, point, spans)) is None:
            return _compared(condition.rel_op, span(minus(condition.lhs, condition.rhs), point, spans))
        try:
            return truth(condition, fixed)
        except Undefined:
            raise Doubt(names_in(condition)) from None
    if isinstance(condition, sympy.Not):
        answer = holds(condition.args[0], point, spans)
        return None if answer is None else not answer
    if not isinstance(condition, sympy.And | sympy.Or):
        return bool(condition)
    decisive, answers, doubts = isinstance(condition, sympy.Or), [], []
    for part in condition.args:
        try:
            answers.append(holds(part, point, spans))
        except Doubt as doubt:
            doubts.append(doubt)
    if doubts and decisive not in answers:
        raise doubts[0]
    return decisive if decisive in answers else None if None in answers else not decisive


def branches(cases: sympy.Piecewise, point: Point, spans: Spans) -> list[sympy.Expr]:
    """The values whose case may apply."""
    possible = []
    for value, condition in cases.args:
        answer = holds(condition, point, spans)
        possible += [value] * (answer is not False)
        if answer:
            return possible
    raise Doubt(names_in(*[condition for _, condition in cases.args]))


def added(a: ValueRange, b: ValueRange) -> ValueRange:
    low = around(a.low + b.low).low if finite(a.low) and finite(b.low) else -INFINITY
    high = around(a.high + b.high).high if finite(a.high) and finite(b.high) else INFINITY
    return ValueRange(low, high, a.whole and b.whole)


def multiplied(a: ValueRange, b: ValueRange) -> ValueRange:
    def product(x: Number, y: Number) -> ValueRange:
        if x == 0 or y == 0:
            return ValueRange(ZERO, ZERO)
        return (
            around(x * y)
            if finite(x) and finite(y)
            else ValueRange(*[INFINITY * (1 - 2 * ((x > 0) != (y > 0)))] * 2)
        )

    return reduce(ValueRange.__or__, [product(x, y) for x in a[:2] for y in b[:2]])._replace(
        whole=a.whole and b.whole
    )


def indices(first: sympy.Expr, last: sympy.Expr, point: Point, spans: Spans) -> tuple[ValueRange, ValueRange]:
    """The span of a sum's index, and that of its number of terms."""
    start, stop = span(node(sympy.ceiling, first), point, spans), span(node(sympy.floor, last), point, spans)
    count = added(stop, added(ValueRange(-start.high, -start.low, True), ValueRange(ONE, ONE, True)))
    return ValueRange(start.low, stop.high, True), ValueRange(
        max(count.low, ZERO), max(count.high, ZERO), True
    )


def _fixed(tree: sympy.Basic, point: Point, spans: Spans) -> Point | None:
    """The point with the random variables' values, if each of those in the tree has only one."""
    if not mentions(tree, spans):
        return point
    used = names_in(tree) & spans.keys()
    if all(spans[name].low == spans[name].high for name in used):
        return {**point, **{name: spans[name].low for name in used}}
    return None


def _compared(relation: str, gap: ValueRange) -> bool | None:
    signs = {"<"} if gap.low < 0 else set()
    signs |= ({">"} if gap.high > 0 else set()) | ({"="} if gap.low <= 0 <= gap.high else set())
    wanted = set("<>" if relation == "!=" else relation)
    return True if signs <= wanted else None if signs & wanted else False


def _of_branch(cases: sympy.Piecewise, value: sympy.Expr, point: Point, spans: Spans) -> ValueRange:
    try:
        return span(value, point, spans)
    except Doubt as doubt:
        raise Doubt(doubt.names | names_in(*[condition for _, condition in cases.args])) from None


def _of_sum(tree: sympy.Sum, point: Point, spans: Spans) -> ValueRange:
    term, index, first, last = series_parts(tree)
    within, count = indices(first, last, point, spans)
    if count.high == 0:
        return count
    try:
        return multiplied(count, span(term, point, {**spans, index.name: within}))
    except Doubt:
        raise Doubt(names_in(tree)) from None


_INCREASING = {
    **dict.fromkeys((sympy.floor, sympy.ceiling, sympy.sinh), (-INFINITY, INFINITY)),
    **dict.fromkeys((sympy.tanh, sympy.erf), (-ONE, ONE)),
    **dict.fromkeys((sympy.log, Harmonic), (None, INFINITY)),
    sympy.exp: (ZERO, INFINITY),
    sympy.atan: (fmpq(-2), fmpq(2)),
    NormalCdf: (ZERO, ONE),
}
"""Increasing functions, with bounds on their values toward −∞ and ∞. None where the function does not reach."""


def _of_function(tree: Any, parts: list[ValueRange]) -> ValueRange:
    kind, x, whole = tree.func, parts[0], all(part.whole for part in parts)
    if kind in (sympy.Add, sympy.Mul):
        return reduce(added if kind is sympy.Add else multiplied, parts)
    if kind in (sympy.Min, sympy.Max):
        pick = min if kind is sympy.Min else max
        return ValueRange(pick(part.low for part in parts), pick(part.high for part in parts), whole)
    if kind is sympy.Abs:
        return _absolute(x)
    if kind is sympy.Pow:
        return _power(*parts)
    if kind in _INCREASING and not (kind is Harmonic and x.low <= -1):
        return _increasing(_function(kind), x, *_INCREASING[kind])._replace(
            whole=kind in (sympy.floor, sympy.ceiling)
        )
    if kind in (sympy.sin, sympy.cos) and not x.high < x.low + 1:
        return ValueRange(-ONE, ONE)
    if kind is sympy.factorial and whole and x.low >= 0:
        return _increasing(elementary.factorial, x, None, INFINITY)._replace(whole=True)
    if kind is sympy.binomial and whole and x.low >= 0:
        # It is at most 2^top, and at most (top + 1)^bottom.
        most = _power(ValueRange(fmpq(2), fmpq(2)), x) & _power(
            added(x, ValueRange(ONE, ONE)), _absolute(parts[1])
        )
        return ValueRange(ZERO, most.high, True)
    if isinstance(tree, Applied) and tree.definition.probability:
        return ValueRange(ZERO, ONE)
    if isinstance(tree, Applied) or not all(finite(part.size) for part in parts):
        raise Undefined
    balls = [part.low if part.low == part.high else ball(part.low).union(ball(part.high)) for part in parts]
    if not finite((result := around(_function(kind)(*balls))).size):
        raise Undefined
    return result


def _function(kind: Any) -> Callable[..., Value]:
    def apply(*values: Value) -> Value:
        point = {f"x{i}": value for i, value in enumerate(values)}
        return evaluate(node(kind, *map(sympy.Symbol, point)), point)

    return apply


def _increasing(
    function: Callable[..., Value], x: ValueRange, least: Number | None, most: Number
) -> ValueRange:
    low = around(function(x.low)).low if finite(x.low) else least
    if low is None:
        raise Undefined
    try:
        return ValueRange(low, around(function(x.high)).high if finite(x.high) else most)
    except TooCostly:
        return ValueRange(low, most)


def _absolute(x: ValueRange) -> ValueRange:
    return ValueRange(max(x.low, -x.high, ZERO), x.size, x.whole)


def _power(base: ValueRange, exponent: ValueRange) -> ValueRange:
    whole = base.whole and exponent.whole and exponent.low >= 0
    y = exponent.low
    if y == exponent.high and exponent.whole and y >= 0 and isinstance(y, fmpq):
        x = base if y.p % 2 else _absolute(base)
        return _increasing(lambda x: elementary.power(x, y), x, -INFINITY, INFINITY)._replace(whole=whole)
    if y == exponent.high and exponent.whole and y < 0:
        size = _power(base, ValueRange(-y, -y, True))
        if size.low <= 0 <= size.high:
            raise Undefined
        high, low = (around(1 / end) if finite(end) else ValueRange(ZERO, ZERO) for end in size[:2])
        return ValueRange(low.low, high.high)
    if base.low > 0:
        logarithm = multiplied(exponent, _increasing(elementary.log, base, None, INFINITY))
        return _increasing(elementary.exp, logarithm, ZERO, INFINITY)._replace(whole=whole)
    if exponent.low >= 0 and (base.low >= 0 or exponent.whole):
        most = _power(ValueRange(ONE, max(base.size, ONE)), exponent).high
        return ValueRange(ZERO if base.low >= 0 else -most, most, whole)
    raise Undefined


def halves(x: ValueRange) -> tuple[ValueRange, ValueRange]:
    """Cut at 0 first, and then at the geometric mean while the ends differ by orders of magnitude."""
    if x.high <= 0:
        left, right = halves(ValueRange(-x.high, -x.low, x.whole))
        return ValueRange(-right.high, -right.low, x.whole), ValueRange(-left.high, -left.low, x.whole)
    if x.low < 0:
        middle: Number = ZERO
    elif not finite(x.high):
        if x.low > _FARTHEST:
            raise Doubt(set())
        middle = (x.low + 2) ** 2
    else:
        middle = ball((x.low + 1) * x.high).sqrt().mid() if x.high > 4 * (x.low + 1) else (x.low + x.high) / 2
    if isinstance(middle, arb):
        middle = middle.mid()
    if not x.whole:
        return ValueRange(x.low, middle), ValueRange(middle, x.high)
    middle = around(elementary.floor(middle)).low
    return ValueRange(x.low, middle, True), ValueRange(around(middle + 1).low, x.high, True)
