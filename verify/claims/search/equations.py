"""Candidates for the solutions of an equation in one of its variables. Whoever uses one checks it."""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from typing import Any

import sympy
from flint import fmpq

from verify.arithmetic.compare import enclose
from verify.arithmetic.evaluate import Point, evaluate
from verify.arithmetic.nodes import LogBase
from verify.arithmetic.roots import Root, is_continuous
from verify.arithmetic.substitute import names_in, substitute
from verify.arithmetic.symbolic import to_sympy
from verify.arithmetic.unevaluated import difference, negative, node, quotient
from verify.arithmetic.values import ZERO, TooCostly, Undefined, ball, sign
from verify.claims.search.span import Span, between, short

_MOST_ROOTS = 6
"""Of an equation such as sin y = x, which may have no end of them."""
_BRACKET = fmpq(1, 10**6)
"""The relative width of a root's bracket: narrow enough that Arb sees no pole in it, and short to print."""


def slope(expression: sympy.Expr, name: str) -> sympy.Expr | None:
    """The coefficient of a name in an expression that is visibly linear in it."""
    if expression.is_Symbol:
        return sympy.S.One
    moving = [part for part in expression.args if name in names_in(part)]
    if not (expression.is_Add or (expression.is_Mul and len(moving) == 1)):
        return None
    slopes = [slope(part, name) for part in moving]
    if any(each is None for each in slopes):
        return None
    factors = [part for part in expression.args if part not in moving] if expression.is_Mul else []
    return expression.func(*slopes, *factors, evaluate=False)


@lru_cache(maxsize=1024)
def solved(expression: sympy.Expr, name: str, target: sympy.Expr) -> list[sympy.Expr] | None:
    """Formulas for the name that may make the expression equal the target, by undoing it from the outside.

    None unless the name occurs only once, or linearly.
    """
    if expression.is_Symbol:
        return [target]
    moving = [part for part in expression.args if name in names_in(part)]
    if len(moving) > 1:
        if (coefficient := slope(expression, name)) is None:
            return None
        return [quotient(difference(target, substitute(expression, {name: sympy.S.Zero})), coefficient)]
    formulas = [solved(moving[0], name, inner) for inner in _undone(expression, moving[0], target)]
    return [x for each in formulas for x in each or ()] if formulas and None not in formulas else None


def _undone(expression: sympy.Expr, inner: sympy.Expr, target: sympy.Expr) -> list[sympy.Expr]:
    """The values of one argument at which the expression may equal the target."""
    others = [part for part in expression.args if part is not inner]
    if expression.is_Add:
        return [node(sympy.Add, target, *map(negative, others))]
    if expression.is_Mul:
        return [quotient(target, node(sympy.Mul, *others))]
    if expression.is_Pow and inner is expression.exp:
        return [node(LogBase, target, expression.base)]
    if expression.is_Pow:
        degree = expression.exp
        power = 1 / degree if degree.is_Rational and degree.p else quotient(sympy.S.One, degree)
        root = node(sympy.Pow, target, power)
        if degree.is_Rational and (degree.q > 1 or abs(degree.p) == 1):
            return [root]
        return [root, negative(root), negative(node(sympy.Pow, negative(target), power))]
    if isinstance(expression, LogBase) and inner is expression.args[0]:
        return [node(sympy.Pow, expression.args[1], target)]
    if isinstance(expression, sympy.exp | sympy.log):
        return [node(sympy.log if isinstance(expression, sympy.exp) else sympy.exp, target)]
    return [target, negative(target)] if isinstance(expression, sympy.Abs) else []


def solutions(gap: sympy.Expr, name: str, point: Point, span: Span) -> Iterator[Any]:
    """Exact coordinates at which the gap may be 0, with the other names as in the point."""
    known = {other: x for other, x in point.items() if other != name}
    if (formulas := solved(gap, name, sympy.S.Zero)) is None:
        with suppress(Undefined, TooCostly):
            yield from _bracketed(_folded(gap, known), name, span)
    for formula in formulas or ():
        with suppress(Undefined, TooCostly):
            constant = _folded(formula, known)
            yield fmpq(constant.p, constant.q) if constant.is_Rational else constant


def _folded(expression: sympy.Expr, point: Point) -> sympy.Expr:
    """With the point put in, and each part that is then rational as one number."""
    if names_in(expression) <= point.keys() and isinstance(value := evaluate(expression, point), fmpq):
        return to_sympy(value)
    if (
        expression.is_Add
        or expression.is_Mul
        or expression.is_Pow
        or isinstance(expression, sympy.exp | sympy.log)
    ):
        parts = [_folded(part, point) for part in expression.args]
        if expression.is_Add or expression.is_Mul:
            parts = [part for part in parts if part != expression.identity]
        return parts[0] if len(parts) == 1 < len(expression.args) else node(expression.func, *parts)
    return substitute(
        expression, {name: to_sympy(point[name]) for name in names_in(expression) & point.keys()}
    )


def _bracketed(gap: sympy.Expr, name: str, span: Span) -> Iterator[Any]:
    """The zeros that a change of sign on a grid gives away."""

    def side(x: Any) -> int | None:
        with suppress(Undefined):
            return sign(enclose(gap, {name: x}, 1, 256))
        return None

    signs = [(x, side(x)) for x in _grid(span)]
    yield from [x for x, own in signs if own == 0][:_MOST_ROOTS]
    changes = [(a, b, own) for (a, own), (b, other) in pairwise(signs) if own and other == -own]
    for low, high, first in changes[:_MOST_ROOTS] if is_continuous(gap) else ():
        while high - low > _BRACKET * abs(high) and (own := side(middle := between(low, high))):
            low, high = (middle, high) if own == first else (low, middle)
        guess = Fraction(int(low.p), int(low.q)).limit_denominator(1000)
        exact = [x for x in (fmpq(guess.numerator, guess.denominator), between(low, high)) if side(x) == 0]
        yield (
            exact[0]
            if exact
            else Root(gap, *(to_sympy(short(x, 8, way)) for x, way in ((low, -1), (high, 1))))
        )


def _grid(span: Span) -> list[fmpq]:
    """Even steps across a bounded span, and every second power of two."""
    powers = [side * fmpq(4) ** j for j in range(-6, 16) for side in (1, -1)]
    ends = [end for end in (span.low, span.high) if end is not None]
    steps = [ends[0] + short(span.width * j / 16, 3) for j in range(1, 16)] if span.width else []
    beyond = [ends[0] + step for step in powers] if len(ends) == 1 and abs(ball(ends[0])) > 1 else []
    inside = {x for x in (ZERO, *powers, *ends, *steps, *beyond) if isinstance(x, fmpq) and span.contains(x)}
    return sorted(inside)
