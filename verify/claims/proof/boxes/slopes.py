"""An expression's range on a box, with the ranges of its partial derivatives.

At a corner or a jump, a slope encloses every difference quotient, so the mean value theorem stays true.
"""

from collections.abc import Callable, Mapping
from functools import lru_cache, reduce
from typing import Any, NamedTuple

import sympy
from flint import arb, ctx, fmpq
from sympy.core.relational import Relational

from simulate.errors import InputError
from verify.arithmetic.evaluate import evaluate
from verify.arithmetic.nodes import Applied, LogBase
from verify.arithmetic.substitute import names_in
from verify.arithmetic.values import ball
from verify.claims.proof.attempt import SIGNS
from verify.claims.proof.boxes import intervals as iv
from verify.claims.proof.boxes.intervals import EVERYTHING, ONE, ZERO, Interval, MaybeUndefined


class Sloped(NamedTuple):
    value: Interval
    slopes: dict[str, Interval]
    """A missing slope is 0."""


Scope = Mapping[str, Sloped]


def supported(expression: sympy.Basic) -> bool:
    if isinstance(expression, Applied):
        return False
    if expression.is_Symbol or not names_in(expression):
        return True
    if isinstance(expression, sympy.Piecewise):
        return all(supported(value) for value, _ in expression.args)
    return expression.func in _OPERATIONS and all(map(supported, expression.args))


@lru_cache(maxsize=4096)
def ranger(expression: Any) -> Callable[[Scope], Sloped]:
    """The function raises MaybeUndefined unless the expression is defined on the whole box."""
    if expression.is_Symbol:
        return lambda scope: scope[expression.name]
    if not supported(expression):
        return _unknown
    if not names_in(expression):
        return _constant(expression)
    if isinstance(expression, sympy.Piecewise):
        return lambda scope: _cases(expression, scope)
    operation, parts = _OPERATIONS[expression.func], [ranger(part) for part in expression.args]
    return lambda scope: operation(*[part(scope) for part in parts])


def gap(relation: Relational) -> Callable[[Scope], Sloped]:
    left, right = ranger(relation.lhs), ranger(relation.rhs)
    return lambda scope: _add(right(scope), _negate(left(scope)))


def truth_on(condition: Any, scope: Scope) -> bool | None:
    """The truth value that the condition has on the whole box, if that is evident."""
    if isinstance(condition, Relational):
        try:
            signs, allowed = gap(condition)(scope).value.signs(), SIGNS[condition.rel_op]
        except MaybeUndefined:
            return None
        return True if signs <= allowed else None if signs & allowed else False
    if condition in (sympy.true, sympy.false):
        return bool(condition)
    if not isinstance(condition, sympy.And | sympy.Or | sympy.Not):
        return None
    answers = {truth_on(part, scope) for part in condition.args}
    if isinstance(condition, sympy.Not):
        return None if None in answers else False in answers
    decisive = isinstance(condition, sympy.Or)
    return decisive if decisive in answers else None if None in answers else not decisive


def _unknown(scope: Scope) -> Sloped:
    raise MaybeUndefined


def _constant(expression: sympy.Expr) -> Callable[[Scope], Sloped]:
    @lru_cache(maxsize=16)
    def at(precision: int) -> Sloped:
        try:
            value = ball(evaluate(expression, {}))
        except InputError:
            raise MaybeUndefined from None
        if not value.is_finite():
            raise MaybeUndefined
        return Sloped(iv.around(value), {})

    return lambda scope: at(ctx.prec)


def _cases(expression: sympy.Piecewise, scope: Scope) -> Sloped:
    branches = []
    for value, condition in expression.args:
        answer = truth_on(condition, scope)
        if answer is None:
            for relation in condition.atoms(Relational):
                gap(relation)(scope)  # an open condition must at least be defined
        if answer is not False:
            branches.append(ranger(value)(scope))
        if answer:
            whole = reduce(iv.hull, (branch.value for branch in branches))
            return branches[0] if len(branches) == 1 else Sloped(whole, dict.fromkeys(scope, EVERYTHING))
    raise MaybeUndefined


def _chain(value: Interval, x: Sloped, derivative: Callable[[], Interval]) -> Sloped:
    if not x.slopes:
        return Sloped(value, {})
    try:
        factor = derivative()
    except MaybeUndefined:
        return Sloped(value, dict.fromkeys(x.slopes, EVERYTHING))
    return Sloped(value, {name: iv.multiply(factor, slope) for name, slope in x.slopes.items()})


def _summed(first: dict[str, Interval], second: dict[str, Interval]) -> dict[str, Interval]:
    return first | {name: iv.add(first[name], s) if name in first else s for name, s in second.items()}


def _add(x: Sloped, y: Sloped) -> Sloped:
    return Sloped(iv.add(x.value, y.value), _summed(x.slopes, y.slopes))


def _negate(x: Sloped) -> Sloped:
    return Sloped(iv.negate(x.value), {name: iv.negate(slope) for name, slope in x.slopes.items()})


def _multiply(x: Sloped, y: Sloped) -> Sloped:
    first, second = _chain(ZERO, x, lambda: y.value), _chain(ZERO, y, lambda: x.value)
    return Sloped(iv.multiply(x.value, y.value), _summed(first.slopes, second.slopes))


def _whole_power(x: Sloped, k: int) -> Sloped:
    return _chain(
        iv.whole_power(x.value, k), x, lambda: iv.multiply(iv.around(k), iv.whole_power(x.value, k - 1))
    )


def _power(x: Sloped, y: Sloped) -> Sloped:
    low, high = y.value
    if not y.slopes and low == high and low.is_integer() and abs(low) < 2**64:
        return _whole_power(x, int(low.unique_fmpz()))
    if x.value.low > 0:
        return _exp(_multiply(y, _log(x)))
    return Sloped(iv.power(x.value, y.value), dict.fromkeys(x.slopes | y.slopes, EVERYTHING))


def _exp(x: Sloped) -> Sloped:
    value = iv.exp(x.value)
    return _chain(value, x, lambda: value)


def _log(x: Sloped, base: Sloped | None = None) -> Sloped:
    natural = _chain(iv.log(x.value), x, lambda: iv.invert(x.value))
    return natural if base is None else _multiply(natural, _whole_power(_log(base), -1))


def _larger(x: Sloped, y: Sloped) -> Sloped:
    if x.value.low >= y.value.high or y.value.low >= x.value.high:
        return x if x.value.low >= y.value.high else y
    slopes = {
        name: iv.hull(x.slopes.get(name, ZERO), y.slopes.get(name, ZERO)) for name in x.slopes | y.slopes
    }
    return Sloped(Interval(max(x.value.low, y.value.low), max(x.value.high, y.value.high)), slopes)


def _absolute(x: Sloped) -> Sloped:
    return Sloped(iv.absolute(x.value), _larger(x, _negate(x)).slopes)


def _floor(x: Sloped) -> Sloped:
    value = iv.rising(arb.floor, x.value)
    return _chain(value, x, lambda: ZERO if value.low == value.high else EVERYTHING)


def _sin(x: Sloped) -> Sloped:
    return _chain(iv.wave(arb.sin, arb.cos, x.value), x, lambda: iv.wave(arb.cos, arb.sin, x.value))


def _cos(x: Sloped) -> Sloped:
    return _chain(
        iv.wave(arb.cos, arb.sin, x.value), x, lambda: iv.negate(iv.wave(arb.sin, arb.cos, x.value))
    )


def _atan(x: Sloped) -> Sloped:
    value = iv.rising(arb.atan, x.value, iv.between(-arb.pi() / 2, arb.pi() / 2))
    return _chain(value, x, lambda: iv.invert(iv.add(ONE, iv.whole_power(x.value, 2))))


def _erf(x: Sloped) -> Sloped:
    value, scale = iv.rising(arb.erf, x.value, iv.between(-1, 1)), iv.around(2 / arb.pi().sqrt())
    return _chain(value, x, lambda: iv.multiply(scale, iv.exp(iv.negate(iv.whole_power(x.value, 2)))))


def _tanh(x: Sloped) -> Sloped:
    value = iv.rising(arb.tanh, x.value, iv.between(-1, 1))
    return _chain(value, x, lambda: iv.add(ONE, iv.negate(iv.whole_power(value, 2))))


def _mean(x: Sloped, y: Sloped) -> Sloped:
    return _multiply(Sloped(iv.around(fmpq(1, 2)), {}), _add(x, y))


def _gamma(x: Sloped) -> Sloped:
    value = iv.gamma(x.value)
    return _chain(value, x, lambda: iv.multiply(value, iv.rising(arb.digamma, x.value)))


_OPERATIONS: dict[type, Callable[..., Sloped]] = {
    sympy.Add: lambda *terms: reduce(_add, terms),
    sympy.Mul: lambda *factors: reduce(_multiply, factors),
    sympy.Pow: _power,
    sympy.exp: _exp,
    sympy.log: _log,
    LogBase: _log,
    sympy.Abs: _absolute,
    sympy.Max: lambda *values: reduce(_larger, values),
    sympy.Min: lambda *values: _negate(reduce(_larger, map(_negate, values))),
    sympy.floor: _floor,
    sympy.ceiling: lambda x: _negate(_floor(_negate(x))),
    sympy.sin: _sin,
    sympy.cos: _cos,
    sympy.tan: lambda x: _multiply(_sin(x), _whole_power(_cos(x), -1)),
    sympy.atan: _atan,
    sympy.erf: _erf,
    sympy.sinh: lambda x: _mean(_exp(x), _negate(_exp(_negate(x)))),
    sympy.cosh: lambda x: _mean(_exp(x), _exp(_negate(x))),
    sympy.tanh: _tanh,
    sympy.gamma: _gamma,
    sympy.factorial: lambda x: _gamma(_add(x, Sloped(ONE, {}))),
}
