"""The node of an infinite series or an integral, as a function from a point to its enclosure."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import sympy
from flint import fmpq

from verify.arithmetic.analysis.closed_forms import applicable
from verify.arithmetic.analysis.integrals import integral
from verify.arithmetic.analysis.series import infinite_product, infinite_sum
from verify.arithmetic.analysis.term import Term
from verify.arithmetic.analysis.to_infinity import sum_of_parts
from verify.arithmetic.analysis.work import Work
from verify.arithmetic.unevaluated import node, series_parts
from verify.arithmetic.values import (
    UNKNOWN,
    Diverges,
    TooCostly,
    Undefined,
    Unsettled,
    Value,
    ball,
    multiply,
    number,
)

_NAMES = {sympy.Sum: "sum", sympy.Product: "product", sympy.Integral: "integral"}


def enclosing(
    expression: sympy.Sum | sympy.Product | sympy.Integral, evaluate: Callable[[sympy.Expr, Any], Value]
) -> Callable[[Mapping[str, Any]], Value]:
    body, variable, first, last = series_parts(expression)
    what = f"the {_NAMES[expression.func]} over {variable}"

    def enclosure(point: Mapping[str, Any]) -> Value:
        term = Term(body, variable, point, evaluate, Work(what))
        if found := applicable(expression, term.constant):
            return found[1]
        try:
            if not isinstance(expression, sympy.Integral):
                return _series(term, first, last, isinstance(expression, sympy.Sum))
            low, high = (None if _is_infinite(end) else number(term.constant(end)) for end in (first, last))
            return (
                integral(term, low, high)
                if all(x is None or ball(x).is_finite() for x in (low, high))
                else UNKNOWN
            )
        except Unsettled:
            return UNKNOWN

    return enclosure


def _is_infinite(end: sympy.Expr) -> bool:
    return end is sympy.oo or end is -sympy.oo


def _series(term: Term, first: sympy.Expr, last: sympy.Expr, is_sum: bool) -> Value:
    onward = infinite_sum if is_sum else infinite_product
    if not _is_infinite(first):
        return onward(term, _whole(term, node(sympy.ceiling, first)))
    if not _is_infinite(last):
        return onward(term.mirrored(), -_whole(term, node(sympy.floor, last)))
    halves = partial(onward, term, fmpq(0)), partial(onward, term.mirrored(), fmpq(1))
    if is_sum:
        return sum_of_parts(halves)
    try:
        return multiply(halves[0](), halves[1]())
    except Diverges as divergence:  # the other half may be 0 or negative
        raise Undefined(str(divergence)) from None


def _whole(term: Term, limit: sympy.Expr) -> fmpq:
    value = number(term.constant(limit))
    if isinstance(value, fmpq):
        return value
    if abs(value) > 2**4096:
        raise TooCostly(f"the limit of {term.what} is too large")
    raise Unsettled
