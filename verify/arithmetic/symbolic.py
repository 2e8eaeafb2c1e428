"""Equality of two expressions at a point, settled by algebra where enclosures never can."""

import math
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from functools import lru_cache
from typing import Any

import sympy
from flint import arb, fmpq

from verify.arithmetic.budget import time_limit
from verify.arithmetic.nodes import Applied, LogBase
from verify.arithmetic.substitute import substitute
from verify.arithmetic.unevaluated import node, series_parts
from verify.arithmetic.values import Value, ball, sign, subtract

_SECONDS = 1.0
_SMALL_PRIMES = math.factorial(100)
_LARGEST_POWER, _MOST_TERMS = 2000, 100


def is_zero(
    left: sympy.Expr, right: sympy.Expr, value_of: Callable[[sympy.Expr], Value], point: Mapping[str, Any]
) -> bool:
    """True only if left = right at the point, where both are known to be defined."""
    if left == right:
        return True
    # sympy fails in these ways on giant numbers, and then nothing has been shown.
    with time_limit(_SECONDS), suppress(ValueError, OverflowError, RecursionError, MemoryError):
        return _simplifies_to_zero(_at_point(left, value_of, point) - _at_point(right, value_of, point))
    return False


def to_sympy(value: fmpq | arb | sympy.Expr) -> sympy.Expr:
    """A point's coordinate as an expression; a ball must have radius zero."""
    if isinstance(value, arb):
        mantissa, exponent = map(int, value.man_exp())
        return sympy.Mul(mantissa, sympy.Pow(2, exponent, evaluate=False), evaluate=False)
    return sympy.Rational(int(value.p), int(value.q)) if isinstance(value, fmpq) else value


def _at_point(
    part: sympy.Expr, value_of: Callable[[sympy.Expr], Value], point: Mapping[str, Any], inner: bool = False
) -> sympy.Expr:
    """The expression with the point put in. What sympy must not try to compute becomes a symbol.

    sympy takes a number's sign from a few digits, which can be wrong where terms cancel. So the enclosures
    resolve |x|, min and max, and a sum that cancels is hidden if it is `inner` to a function or a power.
    """
    if part.is_Symbol and isinstance(given := point.get(part.name), sympy.Basic):
        return _at_point(given, value_of, {}, inner)
    value = value_of(part)
    if isinstance(value, fmpq):
        return to_sympy(value)
    if not part.args:
        return _opaque(part, value) if part.is_Symbol else part
    if isinstance(part, sympy.Sum | sympy.Product | sympy.Piecewise):
        spelled = _spelled_out(part, value_of)
        return _opaque(part, value) if spelled is None else _at_point(spelled, value_of, point, inner)
    if isinstance(part, sympy.Abs | sympy.Min | sympy.Max):
        return _extreme(part, value, value_of, lambda option: _at_point(option, value_of, point, inner))
    below = inner or not (part.is_Add or part.is_Mul)
    arguments = [_at_point(argument, value_of, point, below) for argument in part.args]
    if inner and part.is_Add and _cancels(value, map(value_of, part.args)):
        total = sympy.Add(*arguments)
        return sympy.S.Zero if _simplifies_to_zero(total) else _opaque(total, value)
    if isinstance(
        part, Applied | sympy.binomial | sympy.factorial | sympy.gamma | sympy.floor | sympy.ceiling
    ):
        return _opaque((part.func, id(part.func), *arguments), value)
    if isinstance(part, LogBase):
        return sympy.log(arguments[0]) / sympy.log(arguments[1])
    if part.is_Pow and arguments[1].is_Rational and abs(arguments[1]) > _LARGEST_POWER:
        return _opaque(tuple(arguments), value)
    return part.func(*arguments)


def _cancels(total: Value, terms: Iterable[Value]) -> bool:
    return not all(abs(ball(total)) * 2**64 > abs(ball(term)) for term in terms)


def _extreme(
    part: sympy.Expr,
    value: Value,
    value_of: Callable[[sympy.Expr], Value],
    at_point: Callable[[sympy.Expr], sympy.Expr],
) -> sympy.Expr:
    """The argument that attains a minimum or a maximum, where that is certain; |x| is max(x, −x)."""
    options = list(part.args)
    if isinstance(part, sympy.Abs):
        options.append(node(sympy.Mul, sympy.S.NegativeOne, options[0]))
    beaten = 1 if isinstance(part, sympy.Min) else -1
    values = list(map(value_of, options))
    first, *others = (
        at_point(option)
        for option, own in zip(options, values, strict=True)
        if all(sign(subtract(own, other)) != beaten for other in values)
    )
    if all(_simplifies_to_zero(other - first) for other in others):
        return first
    return _opaque((beaten, frozenset((first, *others))), value)


def _spelled_out(part: sympy.Expr, value_of: Callable[[sympy.Expr], Value]) -> sympy.Expr | None:
    """The case that applies, or a short sum or product term by term."""
    if isinstance(part, sympy.Piecewise):
        numbered = [
            node(type(case), sympy.Integer(index), case.args[1]) for index, case in enumerate(part.args)
        ]
        chosen = value_of(node(sympy.Piecewise, *numbered))
        return part.args[int(chosen)].args[0] if isinstance(chosen, fmpq) else None
    term, index, first, last = series_parts(part)
    low, high = value_of(node(sympy.ceiling, first)), value_of(node(sympy.floor, last))
    if not (isinstance(low, fmpq) and isinstance(high, fmpq) and high - low < _MOST_TERMS):
        return None
    terms = [substitute(term, {index.name: sympy.Integer(j)}) for j in range(int(low), int(high) + 1)]
    return node(sympy.Add if isinstance(part, sympy.Sum) else sympy.Mul, *terms) if terms[1:] else terms[0]


def _opaque(key: Any, value: Value) -> sympy.Symbol:
    return _symbol(key, isinstance(value, arb) and value > 0)


@lru_cache(maxsize=4096)
def _symbol(key: Any, positive: bool) -> sympy.Symbol:
    return sympy.Dummy(positive=True) if positive else sympy.Dummy(real=True)


@lru_cache(maxsize=4096)
def _simplifies_to_zero(difference: sympy.Expr) -> bool:
    if difference == 0:
        return True
    if _no_identity(difference) or _only_close(difference):
        return False
    numbers = [x for part in difference.atoms(sympy.log) for x in part.atoms(sympy.Rational)]
    expanded = sympy.expand(sympy.expand_log(difference, factor=all(map(_easy_to_factor, numbers))))
    return expanded == 0 or sympy.cancel(expanded) == 0 or sympy.simplify(expanded) == 0


def _only_close(difference: sympy.Expr) -> bool:
    """ln(1 + x) and x agree to as many digits as a tiny x has. More digits are far cheaper than algebra."""
    bits = max((max(abs(x.p), x.q).bit_length() for x in difference.atoms(sympy.Rational)), default=0)
    with suppress(ArithmeticError, TypeError):
        return bits > 100 and not difference.free_symbols and difference.evalf(5, maxn=bits, strict=True) != 0
    return False


def _easy_to_factor(x: sympy.Rational) -> bool:
    whole = max(abs(x.p) * x.q, 1)
    smooth = math.gcd(whole, pow(_SMALL_PRIMES, whole.bit_length(), whole))
    return (whole // smooth).bit_length() <= 80


def _no_identity(difference: sympy.Expr) -> bool:
    """Whether some values of the opaque symbols show that no algebra can succeed, which saves trying it."""
    symbols = sorted(difference.free_symbols, key=str)
    trial = {symbol: sympy.Rational(3, 7 + 4 * index) for index, symbol in enumerate(symbols)}
    with suppress(ArithmeticError, TypeError):
        return bool(symbols) and bool(abs(difference.evalf(5, subs=trial, strict=True)) > 1e-20)
    return False
