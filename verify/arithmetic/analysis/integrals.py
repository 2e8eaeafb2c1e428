"""Integrals, by Arb's quadrature with rigorous errors. An end that is infinite or singular becomes a tail."""

from collections.abc import Iterator
from itertools import combinations, pairwise

import sympy
from flint import acb, arb, ctx, fmpq
from sympy.core.relational import Relational

from verify.arithmetic.analysis.holomorphic import continuation
from verify.arithmetic.analysis.term import Term
from verify.arithmetic.analysis.to_infinity import Kind, to_infinity
from verify.arithmetic.analysis.work import goal_bits
from verify.arithmetic.budget import check_time, uninterrupted
from verify.arithmetic.decimals import brief
from verify.arithmetic.unevaluated import difference, node, quotient
from verify.arithmetic.values import (
    ONE,
    ZERO,
    Diverges,
    Number,
    TooCostly,
    Undefined,
    Value,
    add,
    ball,
    negate,
    number,
    subtract,
)

_END, _WIDTH = sympy.Symbol("the end"), sympy.Symbol("the width")
"""Names that no text can spell."""
_STEPS_A_BIT = 200
"""A jump takes about 10 steps for each bit of accuracy, and a smooth piece less than one."""
_HIGHEST_DEGREE = 400
"""Arb would take seconds to find more nodes, in which it cannot be interrupted."""
_WIDE = 16
"""From this ratio of its ends on, an interval takes fewer steps on a logarithmic scale."""


def integral(term: Term, low: Number | None, high: Number | None) -> Value:
    """From low to high, where None is −∞ and +∞. It is undefined if any part diverges."""
    if low is not None and high is not None:
        if low == high:
            return ZERO
        if low > high:
            return negate(integral(term, high, low))
        if not low < high:
            return (ball(high) - low) * ball(term.at(ball(low).union(ball(high))))
    inner = sorted(
        {
            x
            for x in (ZERO, *_roots(term, term.expression))
            if (low is None or low < x) and (high is None or x < high)
        }
    )
    total: Value = ZERO
    for a, b in pairwise([low, *inner, high]):
        total = add(total, _piece(term, a, b))
    return total


def _roots(term: Term, part: sympy.Basic) -> Iterator[fmpq]:
    """The rational zeros of linear parts, such as x − 1. Poles, kinks and jumps mostly lie there."""
    if isinstance(part, Relational | sympy.Min | sympy.Max):
        for pair in combinations(part.args, 2):
            yield from _roots(term, difference(*pair))
    elif part.is_Add and term.varies(part) and _is_linear(term, part):
        try:
            at_0, at_1 = (term.evaluate(part, {**term.point, term.variable.name: x}) for x in (ZERO, ONE))
        except Undefined:
            return
        if isinstance(at_0, fmpq) and isinstance(at_1, fmpq) and at_0 != at_1:
            yield at_0 / (at_0 - at_1)
    elif not hasattr(part, "limits"):
        for argument in part.args:
            yield from _roots(term, argument)


def _is_linear(term: Term, part: sympy.Expr) -> bool:
    moving = [argument for argument in part.args if term.varies(argument)]
    shape = part.is_Symbol or part.is_Add or (part.is_Mul and len(moving) == 1)
    return bool(shape) and all(_is_linear(term, argument) for argument in moving)


def _piece(term: Term, low: Number | None, high: Number | None) -> Value:
    """An interval on one side of 0, with at most one end that is infinite."""
    if low is None:
        assert high is not None
        edge = min(ball(high).lower().floor().fmpq(), ZERO) - 1
        return add(_piece(term, edge, high), _from(term.mirrored(), -edge, "-inf"))
    if high is None:
        start = ball(low).upper().ceil()
        if not start < arb((1, 4096)):
            raise TooCostly(f"the lower limit of {term.what} is too large")
        first = max(start.fmpq(), ZERO) + 1
        return add(_piece(term, low, first), _from(term, first, "inf"))
    singular = [not _is_regular(term, end) for end in (low, high)]
    if not any(singular):
        return _regular(term, low, high, arb(0))
    width = number(subtract(high, low)) / 2
    width = width if width < 1 else ONE
    total = _regular(term, low + width if singular[0] else low, high - width if singular[1] else high, arb(0))
    for end, toward, is_singular in zip((low, high), (width, -width), singular, strict=True):
        if is_singular:
            total = add(total, _near(term, end, toward))
    return total


def _is_regular(term: Term, end: Number) -> bool:
    """Whether quadrature can go up to this end. A kink or an unknown function, where the term is bounded, can."""
    around = ball(end) + arb(0, (abs(ball(end)) + 1 if end == 0 else abs(ball(end))) * arb((1, 8 - ctx.prec)))
    try:
        return bool(ball(term.at(around)).is_finite())
    except (Undefined, TooCostly):
        return False


def _near(term: Term, end: Number, width: Number) -> Value:
    """Between the end and end + width. With x = end + width/t, the end lies at t = ∞."""
    t = term.variable
    stretch = quotient(node(sympy.Abs, _WIDTH), node(sympy.Pow, t, sympy.Integer(2)))
    given = {_END.name: end, _WIDTH.name: width}
    return _from(
        term.with_variable(node(sympy.Add, _END, quotient(_WIDTH, t)), stretch, **given),
        ONE,
        f"{t} = {brief(end, 6)}",
    )


def _from(term: Term, first: fmpq, end: str) -> Value:
    kind = Kind(False, lambda start, stop, scale: _regular(term, start, stop, scale))
    try:
        return to_infinity(term, first, kind)
    except Diverges:
        raise Undefined(f"{term.what} diverges at {end}") from None


def _regular(term: Term, low: Number, high: Number, scale: arb) -> Value:
    if low == high:
        return ZERO
    if high <= 0:
        return _regular(term.mirrored(), -high, -low, scale)
    if low == 0 and high > _WIDE:
        return add(_regular(term, low, ONE, scale), _regular(term, ONE, high, scale))
    if low > 0 and high > _WIDE * low:
        grown = node(sympy.exp, term.variable)
        return _quadrature(term.with_variable(grown, grown), ball(low).log(), ball(high).log(), scale)
    return _quadrature(term, ball(low), ball(high), scale)


def _quadrature(term: Term, low: arb, high: arb, scale: arb) -> arb:
    bound, calls = continuation(term), 0
    failures: list[BaseException] = []

    def integrand(z: acb, must_be_holomorphic: bool) -> acb:
        nonlocal calls
        calls += 1
        try:
            if not failures:
                check_time()
                return bound(z) if must_be_holomorphic else acb(ball(term.at(z.real)))
        except BaseException as failure:  # it cannot pass through Arb's C code, and is raised after it
            failures.append(failure)
        return acb(0)  # which ends the quadrature at once

    tolerance = arb((1, -goal_bits()))
    limit = _STEPS_A_BIT * goal_bits()
    with uninterrupted():
        value = acb.integral(
            integrand,
            low,
            high,
            rel_tol=tolerance,
            abs_tol=tolerance * scale,
            deg_limit=min(goal_bits() // 2 + 60, _HIGHEST_DEGREE),
            eval_limit=limit,
            depth_limit=limit,
            use_heap=True,
        ).real
    if failures:
        raise failures[0]
    if calls >= limit and not value.rel_accuracy_bits() > 4 and not value.rad() < 2**-10:
        raise TooCostly(f"{term.what} is not enclosed after {limit} steps; split it where it has a pole")
    return value
