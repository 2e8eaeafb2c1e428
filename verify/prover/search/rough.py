"""Signs at a point in plain balls, which settles most samples several times sooner than the exact evaluator."""

from collections.abc import Callable
from functools import lru_cache, reduce
from operator import add, mul
from typing import Any

import sympy
from flint import arb, fmpq
from sympy.core.relational import Relational

from verify.arithmetic.nodes import LogBase
from verify.prover.attempt import SIGNS
from verify.prover.boxes.domain import Point

_Rough = Callable[[Point], arb]
_OF_ONE = {sympy.exp: arb.exp, sympy.log: arb.log, sympy.Abs: abs, sympy.sin: arb.sin, sympy.cos: arb.cos}
_OF_ONE |= {sympy.floor: arb.floor, sympy.ceiling: arb.ceil, sympy.atan: arb.atan}
_OF_TWO = {sympy.Add: add, sympy.Mul: mul, sympy.Pow: pow, sympy.Min: arb.min, sympy.Max: arb.max}
_OF_TWO |= {LogBase: lambda x, base: x.log() / base.log()}


def evident_sign(expression: sympy.Expr, point: Point) -> int | None:
    """±1, or None if a ball does not tell."""
    return _side(rough(point)) if (rough := _compiled(expression)) else None


def evident_truth(condition: Any, point: Point) -> bool | None:
    if (sides := _sides(condition)) is None:
        return None
    left, right, allowed = sides
    return None if (side := _side(right(point) - left(point))) is None else side in allowed


def _side(x: arb) -> int | None:
    return 1 if x > 0 else -1 if x < 0 else None


@lru_cache(maxsize=1024)
def _sides(condition: Any) -> tuple[_Rough, _Rough, set[int]] | None:
    if not isinstance(condition, Relational):
        return None
    left, right = map(_compiled, condition.args)
    return (left, right, SIGNS[condition.rel_op]) if left and right else None


@lru_cache(maxsize=4096)
def _compiled(x: Any) -> _Rough | None:
    """None if it has other operations. Where it is undefined, the ball is not a number."""
    if x.is_Symbol:
        name = x.name
        return lambda point: arb(point[name])
    if x.is_Rational:
        value = fmpq(x.p, x.q)
        return lambda point: arb(value)
    if x is sympy.E or x is sympy.pi:
        constant = arb.pi if x is sympy.pi else arb.const_e
        return lambda point: constant()
    function = (_OF_ONE if len(x.args) == 1 else _OF_TWO).get(x.func)
    parts: list[Any] = [_compiled(part) for part in x.args] if function else []
    if function is None or not all(parts):
        return None
    if len(parts) == 1:
        return lambda point: function(parts[0](point))
    return reduce(lambda first, second: lambda point: function(first(point), second(point)), parts)
