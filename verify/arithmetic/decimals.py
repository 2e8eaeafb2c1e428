"""Values as decimal text, with exponents of any size."""

from flint import arb, ctx, fmpq

from verify.arithmetic.values import Value, ball, number


def scientific(mantissa: int, exponent: int, places: int = 16) -> str:
    """mantissa·10^exponent, written plainly where it has at most `places` digits before the point."""
    digits = str(fmpq(abs(mantissa)))  # flint prints any length; Python stops at 4300 digits
    lead = len(digits) - 1 + exponent
    digits = digits.rstrip("0")
    if not digits:
        return "0"
    if -5 < lead < 0:
        text = "0." + "0" * (-lead - 1) + digits
    elif 0 <= lead < places:
        text = f"{digits[: lead + 1].ljust(lead + 1, '0')}.{digits[lead + 1 :]}".rstrip(".")
    else:
        text = f"{digits[0]}.{digits[1:]}".rstrip(".") + f"e{fmpq(lead)}"
    return "-" + text if mantissa < 0 else text


def infinity_text(value: Value) -> str | None:
    """For a value that is known to be infinite, such as the mean time of a process that may never stop."""
    x = ball(value)
    return "inf" if x == arb.pos_inf() else "-inf" if x == arb.neg_inf() else None


def enclosure_text(value: Value, digits: int = 17) -> tuple[str, str]:
    """Two decimals of at most `digits` digits between which the value lies."""
    if not ball(value).is_finite():
        return (end, end) if (end := infinity_text(value)) else ("-inf", "inf")
    middle, radius, exponent = _scaled(value, digits)
    return _directed(middle - radius, exponent, digits, False), _directed(
        middle + radius, exponent, digits, True
    )


def brief(value: Value, digits: int = 6) -> str:
    """The value's midpoint, rounded, for messages and plots."""
    x = number(value)
    if not ball(x).is_finite():
        return infinity_text(x) or "nan"
    if isinstance(x, fmpq) and x.q == 1 and x.height_bits() < 50:
        return str(x)
    x = x if isinstance(x, fmpq) else x.mid()
    # Rounding a rounded value goes wrong next to a tie; there, take all the digits that x has.
    for guard in (0, x.height_bits() if isinstance(x, fmpq) else x.bits()):
        middle, radius, exponent = _scaled(x, digits + guard)
        extra = max(len(str(fmpq(abs(middle)))) - digits, 0)
        if round(middle - radius, -extra) == round(middle + radius, -extra):
            break
    # Zeros that only fill the places before the point would pass for digits.
    return scientific(round(middle, -extra), exponent, min(digits, 16))


def is_resolved(value: Value) -> bool:
    """Whether the midpoint has a correct digit, and is not just some point of a wide enclosure."""
    x = number(value)
    return isinstance(x, fmpq) or x.is_exact() or x.rel_accuracy_bits() >= 4


def brief_or_bound(value: Value, digits: int = 6) -> str:
    """`brief`, or bounds where only an enclosure's width is known."""
    if is_resolved(value) or not ball(value).is_finite():
        return brief(value, digits)
    return "between {} and {}".format(*enclosure_text(value, 2))


def exact_text(value: fmpq | arb) -> str:
    """Text that reads back as exactly this rational, or this ball of radius zero."""
    if isinstance(value, fmpq) and value.height_bits() > 1000:
        with ctx.workprec(53):
            value = short if (short := +arb(value)).is_exact() else value
    if isinstance(value, arb):
        mantissa, exponent = value.man_exp()
        return f"{mantissa}*2^({exponent})".removeprefix("1*")
    places = value.q.bit_length()
    shifted = value * 10**places
    if shifted.q != 1:
        return str(value)
    decimal = scientific(int(shifted.p), -places)
    return decimal if len(decimal) <= max(len(str(value)), 12) else str(value)


def _scaled(value: Value, digits: int) -> tuple[int, int, int]:
    """Integers with value ∈ (middle ± radius)·10^exponent; the radius is 0 for a short decimal."""
    with ctx.workprec(max(ctx.prec, 4 * digits + 64)):
        middle, radius, exponent = map(int, ball(value).mid_rad_10exp(digits + 5))
    if isinstance(value, fmpq) and (scaled := value * fmpq(10) ** -exponent).q == 1:
        middle, radius = int(scaled.p), 0
    return middle, radius, exponent


def _directed(mantissa: int, exponent: int, digits: int, upward: bool) -> str:
    extra = max(len(str(fmpq(abs(mantissa)))) - digits, 0)
    unit = 10**extra
    return scientific(-(-mantissa // unit) if upward else mantissa // unit, exponent + extra)
