"""Checks on arguments that may be balls: surely outside is `Undefined`, too close to call `Unsettled`."""

from flint import arb, ctx, fmpq

from verify.arithmetic.decimals import brief
from verify.arithmetic.evaluate import SYMBOLIC_BITS
from verify.arithmetic.values import Number, Undefined, Unsettled

LARGE = 2**53
"""An irrational size from here on, such as λ = exp(1800), counts as its integer part."""
_LONGEST = arb((1, 1 << 16))


def less(x: Number | int, y: Number | int) -> bool:
    if x < y:
        return True
    if x >= y:
        return False
    raise Unsettled


def at_most(x: Number | int, y: Number | int) -> bool:
    return not less(y, x)


def require(holds: bool, name: str, value: Number, rule: str, limit: Number | None = None) -> None:
    if not holds:
        ending = "" if limit is None else f" = {brief(limit, 12)}"
        raise Undefined(f"{name} = {brief(value, 12)}, but it must be {rule}{ending}")


def whole(name: str, x: Number, least: int | None = None) -> Number:
    """x, as an exact rational where it can be. A wide ball stands for the whole numbers in it."""
    if isinstance(x, arb) and abs(x) > LARGE:
        x = x if x.is_integer() else _exact_if_unique(x.floor())
    elif isinstance(x, arb):
        require(x.contains_integer(), name, x, "a whole number")
        if x.rad() < 0.25 and not x.is_exact() and ctx.prec < SYMBOLIC_BITS:
            raise Unsettled
        x = _exact_if_unique(x)
    else:
        require(x.q == 1, name, x, "a whole number")
    if least is not None:
        require(at_most(least, x), name, x, f"at least {least}")
    return x


def _exact_if_unique(x: arb) -> Number:
    only = x.unique_fmpz() if abs(x) < _LONGEST else None
    return x if only is None else fmpq(only)


def distance(k: Number, n: Number) -> tuple[Number, Number]:
    n, k = whole("n", n, 1), whole("k", k, 0)
    require(at_most(k, n), "k", k, "at most n", n)
    return k, n


def factor(F: Number) -> None:
    require(less(1, F), "F", F, "greater than 1")
