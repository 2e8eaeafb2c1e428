"""Floating-point numbers with exponents of any size, for trends and tables. They certify nothing."""

from typing import Any, TypeAlias

import mpmath
from flint import ctx

from verify.arithmetic.values import Value, ball

mp = mpmath.MPContext()
mp.prec = 100
Real: TypeAlias = Any


def real(value: Value) -> Real:
    with ctx.workprec(mp.prec):
        return mp.mpf(tuple(map(int, ball(value).mid().man_exp())))


def ends(value: Value) -> tuple[Real, Real]:
    """The ends of an enclosure; they are infinite where it is unknown."""
    with ctx.workprec(mp.prec):
        x = ball(value)
        return (real(x.lower()), real(x.upper())) if x.is_finite() else (-mp.inf, mp.inf)


def roughly(x: Real, digits: int = 3) -> str:
    """A few digits, as a power of ten where even the exponent is long."""
    if mp.isinf(x):
        return "∞" if x > 0 else "-∞"
    if x and abs(exponent := mp.log10(abs(x))) > 1e6:
        return f"{'-' * (x < 0)}10^({roughly(exponent, digits)})"
    if abs(x) < 1e6 and x == int(x):
        return str(int(x))
    return (
        mp.nstr(x, digits, min_fixed=-5, max_fixed=6)
        .removesuffix(".0")
        .replace(".0e", "e")
        .replace("e+", "e")
    )
