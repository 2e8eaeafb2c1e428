"""The elementary functions on values, exact where the result is rational."""

from flint import arb, ctx, fmpq, fmpz

from verify.arithmetic.decimals import brief
from verify.arithmetic.values import (
    ONE,
    UNKNOWN,
    ZERO,
    Offset,
    TooCostly,
    Undefined,
    Value,
    ball,
    exact_bits,
    invert,
    multiply,
    negate,
    number,
    offset,
    sign,
    subtract,
)

EXPONENT_DIGITS = 2000
"""exp(x) is refused for x above 10^EXPONENT_DIGITS; exp(exp(1100)) needs 478."""
_LARGEST_EXPONENT = arb(10**EXPONENT_DIGITS)


def exp(x: Value) -> Value:
    if sign(x) == 0:
        return ONE
    y = ball(x)
    if y > _LARGEST_EXPONENT:
        raise TooCostly(f"a power is too large: its exponent may have at most {EXPONENT_DIGITS} digits")
    if not abs(y) < 0.001:
        return y.exp()
    if abs(y) < arb((1, -ctx.prec)):  # where y has a giant exponent, Arb's expm1 gives only 28 bits
        return offset(ONE, y + arb(0, (y * y).abs_upper()))
    return offset(ONE, y.expm1())


def log(x: Value, base: Value | None = None) -> Value:
    if base is not None:
        return _log_to_base(x, base)
    if not abs((y := ball(x)) - 1) < 0.75 and y > 0:
        return y.log()
    if number(x) <= 0:
        raise Undefined(f"ln({brief(x)}) needs a positive argument")
    excess = number(subtract(x, ONE))
    if excess == 0:
        return ZERO
    return ball(excess).log1p() if abs(ball(excess)) < 0.5 else ball(x).log()


def _log_to_base(x: Value, base: Value) -> Value:
    ratio = multiply(log(x), invert(log(base)))
    if isinstance(x, fmpq) and isinstance(base, fmpq) and isinstance(ratio, arb):
        whole = ratio.unique_fmpz()
        if whole is not None and abs(whole) <= x.height_bits() and base ** int(whole) == x:
            return fmpq(whole)
    return ratio


def power(x: Value, y: Value) -> Value:
    if isinstance(y, fmpq) and y.q == 1:
        return _whole_power(x, y.p)
    base, exponent = number(x), number(y)
    if base < 0 and (isinstance(y, fmpq) or not ball(y).contains_integer()):
        raise Undefined(f"({brief(x)})^({brief(y)}): a negative number has only whole powers")
    if base == 0:
        return ZERO if exponent > 0 else invert(ZERO) if exponent < 0 else UNKNOWN
    if not base > 0:
        return UNKNOWN
    if isinstance(x, fmpq) and isinstance(y, fmpq) and y.q <= x.height_bits():
        root = fmpq(x.p.root(int(y.q)), x.q.root(int(y.q)))
        if root ** int(y.q) == x:
            return _whole_power(root, y.p)
    if isinstance(x, arb) and isinstance(y, fmpq) and y.height_bits() <= 10:
        # Split off a giant power of two, whose logarithm would take as many bits as its exponent has.
        turns = x.mid().man_exp()[1] // y.q
        if abs(turns) > 2**12:
            rest = x * arb((1, int(-turns * y.q)))
            return ball(power(rest.fmpq() if rest.is_exact() else rest, y)) * arb((1, int(turns * y.p)))
    return exp(multiply(y, log(x)))


def _whole_power(x: Value, y: fmpz) -> Value:
    """0^0 is 1, as in the binomial theorem."""
    if y == 0:
        return ONE if ball(x).is_finite() else UNKNOWN
    if y < 0:
        return invert(_whole_power(x, -y))
    if y == 1:
        return x
    if isinstance(x, fmpq):
        if (bits := x.height_bits()) <= 1:
            return x if y % 2 else x * x
        if bits * y <= exact_bits():
            return x ** int(y)
        if x == 2 and y < _LARGEST_EXPONENT:
            return arb((1, int(y)))  # exact, which lets a point be as large as exp(exp(1100))
    if y <= 64 and not isinstance(x, Offset):
        half = _whole_power(ball(x), y // 2)
        square = multiply(half, half)
        return multiply(square, x) if y % 2 else square
    if sign(x) is None:
        return arb(0, (abs(ball(x)).upper() ** y).upper()) if ball(x).is_finite() else UNKNOWN
    if sign(x) == 0:
        return ZERO
    size = exp(multiply(fmpq(y), log(absolute(x))))
    return negate(size) if sign(x) == -1 and y % 2 else size


def absolute(x: Value) -> Value:
    side = sign(x)
    return abs(number(x)) if side is None else negate(x) if side < 0 else x


def minimum(*values: Value) -> Value:
    least = values[0]
    for x in values[1:]:
        gap = number(subtract(x, least))
        if gap <= 0:
            least = x
        elif not gap >= 0:
            least = ball(least).min(ball(x))
    return least


def maximum(*values: Value) -> Value:
    return negate(minimum(*map(negate, values)))


def floor(x: Value) -> Value:
    if isinstance(x, fmpq):
        return fmpq(x.floor())
    if isinstance(x, Offset) and x.base.q == 1 and abs(x.rest) < 1 and sign(x.rest) is not None:
        return x.base - 1 if x.rest < 0 else x.base
    y = ball(x)
    if not abs(y) < arb((1, exact_bits())):
        return y if y.is_exact() else y + arb(0, 1)
    whole = y.floor().unique_fmpz()
    return y.floor() if whole is None else fmpq(whole)


def ceiling(x: Value) -> Value:
    return negate(floor(negate(x)))


def gamma(x: Value) -> Value:
    if isinstance(x, fmpq) and x.q == 1:
        if x <= 0:
            raise Undefined(f"the factorial of {brief(x - 1)} is not defined")
        if x.p * x.p.bit_length() <= exact_bits():
            return fmpq(fmpz.fac_ui(int(x.p) - 1))
    return exp(ball(x).lgamma()) if ball(x) > 2**20 else ball(x).gamma()


def factorial(x: Value) -> Value:
    return gamma(number(x) + 1)


def binomial(top: Value, bottom: Value) -> Value:
    """top·(top − 1)⋯/bottom! for a whole bottom, and by the gamma function otherwise."""
    n, k = number(top), number(bottom)
    if not ball(n).is_finite():
        return UNKNOWN
    if isinstance(k, fmpq) and k.q == 1:
        if isinstance(n, fmpq) and n.q == 1 and n >= 0:
            k = min(k, n - k)
        if k < 0:
            return ZERO
        if isinstance(n, fmpq) and k * n.height_bits() <= exact_bits():
            product = ONE
            for j in range(int(k.p)):
                product = product * (n - j) / (j + 1)
            return product
        if n < 0 and k > 4096:
            return multiply(_whole_power(-ONE, k.p), binomial(k - n - 1, k))
        if k > 0 and n > k * k * arb((1, ctx.prec)):
            # The factors agree to the working precision, and logarithms of a giant n would cancel.
            return ball(n).union(ball(n - k + 1)) ** int(k.p) * ball(k + 1).rgamma()
        if k <= 4096 or not n - k > -1:
            # The factor n stands apart, since a tiny n is lost in n − k + 1.
            return ball(n) * ball(n - k + 1).rising(ball(k - 1)) * ball(k + 1).rgamma() if k else ONE
    elif isinstance(n, fmpq) and n.q == 1 and n < 0 and not ball(k).contains_integer():
        raise Undefined(f"binomial({brief(n)}, {brief(k)}) is not defined")
    if not (k > -1 and n - k > -1 and n > -1):
        return ball(n + 1).gamma() * ball(k + 1).rgamma() * ball(n - k + 1).rgamma()
    # The three logarithms cancel, by as many bits as n has.
    with ctx.workprec(ctx.prec + (n.height_bits() + 16 if isinstance(n, fmpq) else 0)):
        return exp(ball(n + 1).lgamma() - ball(k + 1).lgamma() - ball(n - k + 1).lgamma())
