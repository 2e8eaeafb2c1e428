"""Integrals, by Arb's quadrature with rigorous errors. An end that is infinite or singular becomes a tail."""

from collections.abc import Iterator
from functools import partial
from itertools import combinations, compress, pairwise

import sympy
from flint import acb, arb, ctx, fmpq
from sympy.core.relational import Relational

from verify.arithmetic.analysis.definedness import require_between
from verify.arithmetic.analysis.holomorphic import continuation
from verify.arithmetic.analysis.term import Term
from verify.arithmetic.analysis.to_infinity import Kind, sum_of_parts, to_infinity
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
    """From low to high, where None is −∞ and +∞. Each part must converge on its own."""
    if low is not None and high is not None:
        if low == high:
            return ZERO
        if low > high:
            try:
                return negate(integral(term, high, low))
            except Diverges as divergence:
                raise Diverges(term.what, -divergence.side, divergence.end) from None
        if not low < high:
            return (ball(high) - low) * ball(term.at(ball(low).union(ball(high))))
    inner = sorted(
        {
            x
            for x in (ZERO, *_roots(term, term.expression))
            if (low is None or low < x) and (high is None or x < high)
        }
    )
    return sum_of_parts(partial(_piece, term, a, b) for a, b in pairwise([low, *inner, high]))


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
        return sum_of_parts(
            [partial(_piece, term, edge, high), partial(_from, term.mirrored(), -edge, "-inf")]
        )
    if high is None:
        start = ball(low).upper().ceil()
        if not start < arb((1, 4096)):
            raise TooCostly(f"the lower limit of {term.what} is too large")
        first = max(start.fmpq(), ZERO) + 1
        return sum_of_parts([partial(_piece, term, low, first), partial(_from, term, first, "inf")])
    singular = [not _is_regular(term, end) for end in (low, high)]
    if not any(singular):
        return _regular(term, low, high, arb(0))
    width = number(subtract(high, low)) / 2
    width = width if width < 1 else ONE
    inner = low + width if singular[0] else low, high - width if singular[1] else high
    ends = partial(_near, term, low, width), partial(_near, term, high, -width)
    return sum_of_parts([partial(_regular, term, *inner, arb(0)), *compress(ends, singular)])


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
    derivative = quotient(node(sympy.Abs, _WIDTH), node(sympy.Pow, t, sympy.Integer(2)))
    given = {_END.name: end, _WIDTH.name: width}
    return _from(
        term.with_variable(node(sympy.Add, _END, quotient(_WIDTH, t)), derivative, **given),
        ONE,
        f"{t} = {brief(end, 6)}",
    )


def _from(term: Term, first: fmpq, end: str) -> Value:
    kind = Kind(False, lambda start, stop, scale: _regular(term, start, stop, scale))
    try:
        return to_infinity(term, first, kind)
    except Diverges as divergence:
        raise Diverges(term.what, divergence.side, end) from None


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


def _cause(failure: BaseException) -> BaseException:
    """Ctrl-C can strike as Arb enters the integrand, before its `try`. It then comes out wrapped in SystemErrors."""
    while isinstance(failure, SystemError) and failure.__cause__:
        failure = failure.__cause__
    return failure


def _quadrature(term: Term, low: arb, high: arb, scale: arb) -> arb:
    require_between(term, low, high)
    bound, calls = continuation(term), 0
    failures: list[BaseException] = []

    def integrand(z: acb, must_be_holomorphic: bool) -> acb:
        nonlocal calls
        calls += 1
        try:
            if not failures:
                check_time()
                if not must_be_holomorphic and (value := ball(term.at(z.real))).is_finite():
                    return acb(value)
                return bound(z)  # also where a ball reaches past the edge of a quantity's domain
        except BaseException as failure:  # it cannot pass through Arb's C code, and is raised after it
            failures.append(failure)
        return acb(0)  # which ends the quadrature at once

    tolerance = arb((1, -goal_bits()))
    limit = _STEPS_A_BIT * goal_bits()
    try:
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
    except SystemError as error:
        failures.append(error)
    if failures:
        raise _cause(failures[0])
    if calls >= limit and not value.rel_accuracy_bits() > 4 and not value.rad() < 2**-10:
        raise TooCostly(f"{term.what} is not enclosed after {limit} steps; split it where it has a pole")
    return value
