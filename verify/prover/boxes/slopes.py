"""The elementary operations on a range together with the ranges of its partial derivatives.

At a corner or a jump, a slope encloses every difference quotient, so the mean value theorem stays true.
"""

from collections.abc import Callable, Mapping
from functools import partial, reduce
from typing import NamedTuple

import sympy
from flint import arb, fmpq

from verify.arithmetic.nodes import Harmonic, LogBase, NormalCdf
from verify.prover.boxes import intervals as iv
from verify.prover.boxes.intervals import EVERYTHING, ONE, ZERO, Interval, MaybeUndefined


class Sloped(NamedTuple):
    value: Interval
    slopes: dict[str, Interval]
    """A missing slope is 0."""


Scope = Mapping[str, Sloped]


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


def add(x: Sloped, y: Sloped) -> Sloped:
    return Sloped(iv.add(x.value, y.value), _summed(x.slopes, y.slopes))


def negate(x: Sloped) -> Sloped:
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
    return Sloped(iv.absolute(x.value), _larger(x, negate(x)).slopes)


def _floor(x: Sloped) -> Sloped:
    value = iv.rising(arb.floor, x.value)
    return _chain(value, x, lambda: ZERO if value.low == value.high else EVERYTHING)


def _ceiling(x: Sloped) -> Sloped:
    return negate(_floor(negate(x)))


def _sin(x: Sloped) -> Sloped:
    return _chain(iv.wave(arb.sin, arb.cos, x.value), x, lambda: iv.wave(arb.cos, arb.sin, x.value))


def _cos(x: Sloped) -> Sloped:
    return _chain(
        iv.wave(arb.cos, arb.sin, x.value), x, lambda: iv.negate(iv.wave(arb.sin, arb.cos, x.value))
    )


def _tan(x: Sloped) -> Sloped:
    return _multiply(_sin(x), _whole_power(_cos(x), -1))


def _atan(x: Sloped) -> Sloped:
    value = iv.rising(arb.atan, x.value, iv.between(-arb.pi() / 2, arb.pi() / 2))
    return _chain(value, x, lambda: iv.invert(iv.add(ONE, iv.whole_power(x.value, 2))))


def _erf(x: Sloped) -> Sloped:
    value, scale = iv.rising(arb.erf, x.value, iv.between(-1, 1)), iv.around(2 / arb.pi().sqrt())
    return _chain(value, x, lambda: iv.multiply(scale, iv.exp(iv.negate(iv.whole_power(x.value, 2)))))


def _erfc(x: Sloped) -> Sloped:
    mirrored = iv.rising(lambda y: (-y).erfc(), iv.negate(x.value), iv.between(0, 2))
    return Sloped(mirrored, negate(_erf(x)).slopes)


def _normal_cdf(x: Sloped) -> Sloped:
    tail = _erfc(_multiply(Sloped(iv.around(-arb(2).rsqrt()), {}), x))
    return _multiply(Sloped(iv.around(fmpq(1, 2)), {}), tail)


def _asin(x: Sloped) -> Sloped:
    if not (x.value.low >= -1 and x.value.high <= 1):
        raise MaybeUndefined
    cosine_squared = iv.add(ONE, iv.negate(iv.whole_power(x.value, 2)))
    return _chain(iv.rising(arb.asin, x.value), x, lambda: iv.power(cosine_squared, iv.around(fmpq(-1, 2))))


def _harmonic(x: Sloped) -> Sloped:
    """H(x) = ψ(x + 1) + γ, and 1/y < ψ'(y) < 1/y + 1/y²."""
    y = iv.add(x.value, ONE)
    if not y.low > 0:
        raise MaybeUndefined
    value, inverse = iv.add(iv.rising(arb.digamma, y), iv.around(arb.const_euler())), iv.invert(y)
    return _chain(value, x, lambda: iv.hull(inverse, iv.add(inverse, iv.whole_power(inverse, 2))))


def _tanh(x: Sloped) -> Sloped:
    value = iv.rising(arb.tanh, x.value, iv.between(-1, 1))
    return _chain(value, x, lambda: iv.add(ONE, iv.negate(iv.whole_power(value, 2))))


def _hyperbolic(side: int, x: Sloped) -> Sloped:
    mirrored = _exp(negate(x))
    return _multiply(
        Sloped(iv.around(fmpq(1, 2)), {}), add(_exp(x), mirrored if side > 0 else negate(mirrored))
    )


def _factorial(x: Sloped) -> Sloped:
    return _gamma(add(x, Sloped(ONE, {})))


def _gamma(x: Sloped) -> Sloped:
    """Γ' = Γ·ψ, and ln x − 1/x < ψ(x) < ln x."""
    value, log = iv.gamma(x.value), iv.log(x.value)
    digamma = iv.hull(log, iv.add(log, iv.negate(iv.invert(x.value))))
    return _chain(value, x, lambda: iv.multiply(value, digamma))


OPERATIONS: dict[type, Callable[..., Sloped]] = {
    sympy.Add: lambda *terms: reduce(add, terms),
    sympy.Mul: lambda *factors: reduce(_multiply, factors),
    sympy.Pow: _power,
    sympy.exp: _exp,
    sympy.log: _log,
    LogBase: _log,
    sympy.Abs: _absolute,
    sympy.Max: lambda *values: reduce(_larger, values),
    sympy.Min: lambda *values: negate(reduce(_larger, map(negate, values))),
    sympy.floor: _floor,
    sympy.ceiling: _ceiling,
    sympy.sin: _sin,
    sympy.cos: _cos,
    sympy.tan: _tan,
    sympy.atan: _atan,
    sympy.asin: _asin,
    sympy.acos: lambda x: add(Sloped(iv.around(arb.pi() / 2), {}), negate(_asin(x))),
    sympy.erf: _erf,
    sympy.erfc: _erfc,
    NormalCdf: _normal_cdf,
    Harmonic: _harmonic,
    sympy.sinh: partial(_hyperbolic, -1),
    sympy.cosh: partial(_hyperbolic, 1),
    sympy.tanh: _tanh,
    sympy.gamma: _gamma,
    sympy.factorial: _factorial,
}
