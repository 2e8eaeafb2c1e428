"""A term's continuation to complex boxes. A bound on it around an interval bounds the error of quadrature."""

import operator
from collections.abc import Callable
from dataclasses import replace
from functools import reduce
from typing import Any

import sympy
from flint import acb, arb, fmpq
from sympy.core.relational import Relational

from verify.arithmetic.analysis.term import Term
from verify.arithmetic.nodes import Applied, Harmonic, LogBase, NormalCdf
from verify.arithmetic.unevaluated import series_parts
from verify.arithmetic.values import Undefined, ball, number

_NOWHERE = acb(arb.nan(), arb.nan())
_Boxes = dict[str, acb]
"""A box for the variable, and one for that of each inner integral."""
_Compiled = Callable[[_Boxes], acb]


def continuation(term: Term) -> Callable[[acb], acb]:
    """Its value on a box is finite only if it is holomorphic there."""
    compiled = _compiled(term, term.expression)

    def on_box(z: acb) -> acb:
        term.work.charge(1)
        return compiled({term.variable.name: z})

    return on_box


def _compiled(term: Term, part: sympy.Expr) -> _Compiled:
    if not term.varies(part):
        try:
            value = acb(ball(term.constant(part)))
        except Undefined:  # it may stand in a case that does not apply
            value = _NOWHERE
        return lambda z: value
    if part.is_Symbol:
        return lambda z: z[part.name]
    if isinstance(part, sympy.Integral):
        return _inner_integral(term, part)
    if isinstance(part, sympy.Piecewise):
        return _cases(term, part)
    if (spelled := term.spelled_out(part)) is not None:
        return _compiled(term, spelled)
    if isinstance(part, Applied) and part.definition.at_ties is not None:
        return _compiled(term, part.filled(part.definition.at_ties))  # where one of its cases applies
    if part.func not in _FUNCTIONS:
        return lambda z: _NOWHERE
    function, arguments = _FUNCTIONS[part.func], [_compiled(term, argument) for argument in part.args]
    if part.is_Pow and not term.varies(part.exp) and arguments[1]({}).is_finite():
        exponent = number(term.constant(part.exp))
        if isinstance(exponent, fmpq) and exponent.q == 1:
            function = _whole_power

    def apply(z: _Boxes) -> acb:
        given = [argument(z) for argument in arguments]
        return function(*given) if all(x.is_finite() for x in given) else _NOWHERE

    return apply


def _inner_integral(term: Term, part: sympy.Integral) -> _Compiled:
    """Its length times its integrand on a box that holds the whole path. That is coarse, but only a bound is needed."""
    body, variable, *limits = series_parts(part)
    if any(limit.has(sympy.oo, -sympy.oo) for limit in limits):
        return lambda z: _NOWHERE
    inner = _compiled(replace(term, inner=term.inner | {variable.name}), body)
    first, last = (_compiled(term, limit) for limit in limits)
    return lambda z: (last(z) - first(z)) * inner({**z, variable.name: first(z).union(last(z))})


def _whole_power(z: acb, k: acb) -> acb:
    # The reciprocal comes first: a box that avoids 0 may have a square that does not.
    return (1 / z) ** -k if k.real < 0 else z**k


def _cases(term: Term, part: sympy.Piecewise) -> _Compiled:
    branches = [(_compiled(term, value), _condition(term, condition)) for value, condition in part.args]

    def choose(z: _Boxes) -> acb:
        for value, condition in branches:
            if (holds := condition(z)) is not False:
                return value(z) if holds else _NOWHERE
        return _NOWHERE

    return choose


def _condition(term: Term, condition: Any) -> Callable[[_Boxes], bool | None]:
    """Its truth, where that is the same at all real points of the box."""
    if isinstance(condition, Relational):
        left, right = _compiled(term, condition.lhs), _compiled(term, condition.rhs)
        truths = {side: bool(condition.func(side, 0)) for side in (-1, 0, 1)}

        def compared(z: _Boxes) -> bool | None:
            gap = (left(z) - right(z)).real
            return truths[1] if gap > 0 else truths[-1] if gap < 0 else truths[0] if gap == 0 else None

        return compared
    parts = [_condition(term, part) for part in condition.args]

    def combined(z: _Boxes) -> bool | None:
        answers = [part(z) for part in parts]
        return None if None in answers else bool(condition.func(*answers))

    return combined if parts else lambda z: bool(condition)


def _log(z: acb) -> acb:
    return z.log(analytic=True)


def _within(inside: Callable[[acb], bool], function: Callable[[acb], acb]) -> Callable[[acb], acb]:
    """Arb's function, away from its branch cuts."""
    return lambda z: function(z) if inside(z) else _NOWHERE


def _binomial(n: acb, k: acb) -> acb:
    if k.is_exact() and (whole := k.unique_fmpz()) is not None and 0 <= whole <= 64:
        return (n - k + 1).rising(k) * (k + 1).rgamma()
    return (n + 1).gamma() * (k + 1).rgamma() * (n - k + 1).rgamma()


_FUNCTIONS: dict[type, Callable[..., acb]] = {
    sympy.Add: lambda *terms: reduce(operator.add, terms),
    sympy.Mul: lambda *factors: reduce(operator.mul, factors),
    sympy.Pow: lambda z, w: (w * _log(z)).exp(),
    sympy.log: _log,
    LogBase: lambda z, base: _log(z) / _log(base),
    **{getattr(sympy, name): getattr(acb, name) for name in ("exp", "sin", "cos", "tan", "erf", "erfc")},
    **{getattr(sympy, name): getattr(acb, name) for name in ("sinh", "cosh", "tanh", "gamma", "zeta")},
    sympy.atan: _within(lambda z: abs(z.imag) < 1 or abs(z.real) > 0, acb.atan),
    sympy.asin: _within(lambda z: abs(z.real) < 1, acb.asin),
    sympy.acos: _within(lambda z: abs(z.real) < 1, acb.acos),
    sympy.LambertW: _within(lambda z: z.real * arb.const_e() > -1, acb.lambertw),
    NormalCdf: lambda z: (-z / arb(2).sqrt()).erfc() / 2,
    Harmonic: _within(lambda z: z.real > -1, lambda z: (z + 1).digamma() + arb.const_euler()),
    sympy.factorial: lambda z: (z + 1).gamma(),
    sympy.binomial: _binomial,
    sympy.Abs: lambda z: z.real_abs(analytic=True),
    sympy.floor: lambda z: z.real_floor(analytic=True),
    sympy.ceiling: lambda z: z.real_ceil(analytic=True),
    sympy.Min: lambda *options: reduce(lambda a, b: a.real_min(b, analytic=True), options),
    sympy.Max: lambda *options: reduce(lambda a, b: a.real_max(b, analytic=True), options),
}
