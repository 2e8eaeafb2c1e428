"""Trigonometric and special functions on values.

Where one is close to a rational, as Φ(40) and ζ(1000) are to 1, it is that rational plus a small ball. Its
distance from the rational then keeps all its digits.
"""

from flint import arb, ctx, fmpq

from verify.arithmetic.decimals import brief
from verify.arithmetic.values import (
    ONE,
    UNKNOWN,
    ZERO,
    Undefined,
    Value,
    ball,
    exact_bits,
    negate,
    number,
    offset,
    one_minus,
    sign,
)


def harmonic(x: Value) -> Value:
    """1 + 1/2 + … + 1/x, and between the integers ψ(x + 1) + γ."""
    n = number(x)
    if n <= -1:
        raise Undefined(f"H({brief(x)}) needs an argument above -1")
    # The denominator of H(n) has about 1.44·n bits.
    if isinstance(n, fmpq) and n.q == 1 and 2 * n <= exact_bits():
        return fmpq.harmonic(int(n.p))
    return ball(n + 1).digamma() + arb.const_euler() if n > -1 else UNKNOWN


def zeta(x: Value) -> Value:
    s = number(x)
    if s == 1:
        raise Undefined("zeta has a pole at 1")
    if isinstance(s, fmpq) and s.q == 1 and -1000 < s <= 0:
        return fmpq(-1, 2) if s == 0 else -fmpq.bernoulli(int(1 - s)) / (1 - s)
    if s > 2 * ctx.prec:
        # The terms after 2^-s add up to less than 2·3^-s.
        return offset(ONE, 2 ** -ball(s) + arb(0, (2 * 3 ** -ball(s)).abs_upper()))
    if s > 10:
        with ctx.workprec(ctx.prec + int(ball(s).upper().ceil().unique_fmpz())):
            return offset(ONE, ball(s).zeta() - 1)
    return ball(s).zeta()


def erfc(x: Value) -> Value:
    if sign(x) == 0:
        return ONE
    y = ball(x)
    return offset(fmpq(2), -_tail(-y)) if y < -1 else offset(ONE, -y.erf()) if abs(y) < 1 else _tail(y)


def _tail(y: arb) -> arb:
    """erfc(y). Far out Arb only bounds it; the asymptotic series errs by less than its first omitted term."""
    if not y > 2**16:
        return y.erfc()
    total, term, k = arb(0), arb(1), 0
    while term.abs_upper() > arb((1, -ctx.prec)) and k < ctx.prec:
        k += 1
        total, term = total + term, term * (1 - 2 * k) / (2 * y * y)
    return (total + arb(0, term.abs_upper())) * (-y * y).exp() / (y * arb.pi().sqrt())


def erf(x: Value) -> Value:
    return ZERO if sign(x) == 0 else one_minus(erfc(x)) if abs(ball(x)) > 1 else ball(x).erf()


def normal_cdf(x: Value) -> Value:
    if sign(x) == 0:
        return fmpq(1, 2)
    y = ball(x) / arb(2).sqrt()
    if abs(y) < 1:
        return offset(fmpq(1, 2), y.erf() / 2)
    return offset(ONE, -_tail(y) / 2) if y > 0 else _tail(-y) / 2


def cos(x: Value) -> Value:
    y = ball(x)
    return ONE if sign(x) == 0 else offset(ONE, -2 * (y / 2).sin() ** 2) if 0 < abs(y) < 0.01 else y.cos()


def cosh(x: Value) -> Value:
    y = ball(x)
    return ONE if sign(x) == 0 else offset(ONE, 2 * (y / 2).sinh() ** 2) if 0 < abs(y) < 0.01 else y.cosh()


def tanh(x: Value) -> Value:
    y = ball(x)
    if y < -4:
        return negate(tanh(-y))
    return offset(ONE, -2 / ((2 * y).exp() + 1)) if y > 4 and (2 * y).exp().is_finite() else y.tanh()


def asin(x: Value) -> Value:
    _check_sine(x, "asin")
    return ZERO if sign(x) == 0 else ball(x).asin()


def acos(x: Value) -> Value:
    _check_sine(x, "acos")
    gap = ball(one_minus(x))
    return ZERO if gap == 0 else 2 * (gap / 2).sqrt().asin() if gap < 0.5 else ball(x).acos()


def _check_sine(x: Value, name: str) -> None:
    if sign(one_minus(x)) == -1 or sign(one_minus(negate(x))) == -1:
        raise Undefined(f"{name}({brief(x)}) needs an argument in [-1, 1]")


def lambert_w(x: Value) -> Value:
    """The principal branch: the w ≥ −1 with w·e^w = x."""
    if ball(x) * arb.const_e() < -1:
        raise Undefined(f"LambertW({brief(x)}) needs an argument of at least -1/e")
    return ZERO if sign(x) == 0 else ball(x).lambertw()
