"""Stored decimal strings for display, with exponents far beyond float64's and Decimal's."""

import re
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Context, Decimal
from typing import NamedTuple

from verify.results import Enclosure

DIGITS = 6
LONG_EXPONENT = 10**9
"""From here on an exponent is itself abbreviated."""

_DECIMAL = re.compile(r"([-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+))(?:[eE]([-+]?[0-9]+))?")
_FRACTION = re.compile(r"(-?[0-9]+)/(0*[1-9][0-9]*)")
_BINARY = re.compile(r"(-?[0-9]+)\*2\^\(?(-?[0-9]+)\)?")
POWER = (
    r"(?P<mantissa>-?[0-9]+(?:\.[0-9]+)?)e\+?(?P<exponent>-?[0-9]+)|(?P<sign>-?)10\^\((?P<tower>[-0-9.e]+)\)"
)
"""A number in running text that is better typeset as a power of ten."""
WIDE = Context(prec=40, Emax=10**15, Emin=-(10**15))


class Scientific(NamedTuple):
    """mantissa·10^exponent, where the mantissa is 0 or has one digit before the point."""

    mantissa: Decimal
    exponent: int

    @classmethod
    def of(cls, value: Decimal, exponent: int = 0) -> "Scientific":
        if not value:
            return cls(Decimal(0), 0)
        sign, digits, _ = value.as_tuple()
        return cls(Decimal((sign, digits, 1 - len(digits))), exponent + value.adjusted())

    def rounded(self, digits: int, rounding: str = ROUND_HALF_EVEN) -> "Scientific":
        return Scientific.of(Context(digits, rounding).normalize(self.mantissa), self.exponent)

    def __str__(self) -> str:
        if -5 < self.exponent < DIGITS + 1:
            return f"{self.mantissa.scaleb(self.exponent, WIDE):f}"
        if abs(self.exponent) < LONG_EXPONENT:
            return f"{self.mantissa}e{self.exponent}"
        return f"{'-' if self.mantissa < 0 else ''}10^({Scientific.of(Decimal(self.exponent)).rounded(4)})"


def read(text: str) -> Scientific | None:
    """A decimal, a fraction or m*2^(e); None for anything else, "nan" and "inf" included."""
    text = text.strip()
    if match := _DECIMAL.fullmatch(text):
        return Scientific.of(Decimal(match[1]), int(Decimal(match[2] or 0)))
    if match := _FRACTION.fullmatch(text):
        return Scientific.of(WIDE.divide(Decimal(match[1]), Decimal(match[2])))
    if match := _BINARY.fullmatch(text):
        exact = Context(prec=min(len(match[2]), 500) + 40)
        power = exact.multiply(Decimal(match[2]), exact.log10(2))
        rest = WIDE.power(10, WIDE.subtract(power, int(power)))
        return Scientific.of(WIDE.multiply(Decimal(match[1]), rest), int(power))
    return None


def brief(text: str, digits: int = DIGITS) -> str:
    number = read(text)
    return shortened(text) if number is None else str(number.rounded(digits))


def shortened(text: str, width: int = 160) -> str:
    return text if len(text) <= width else f"{text[: width - 20]} … {text[-17:]}"


def interval(ends: Enclosure, digits: int = DIGITS) -> str:
    """Both ends, rounded outward."""
    low, high = (
        shortened(text) if (number := read(text)) is None else number.rounded(digits, rounding)
        for text, rounding in zip(ends, (ROUND_FLOOR, ROUND_CEILING), strict=True)
    )
    return f"[{low}, {high}]"


def enclosed(ends: Enclosure, digits: int = DIGITS) -> str:
    """One number if both ends round to it, else the interval."""
    low, high = (brief(end, digits) for end in ends)
    return low if low == high else interval(ends, digits)


def sides(left: Enclosure, right: Enclosure) -> tuple[str, str]:
    """Two enclosures, with enough digits to tell them apart if their ends can."""
    if left != right and (apart := _beside_a_short_number(left, right)):
        return apart
    for digits in range(DIGITS, 31):
        if brief(left[1], digits) != brief(right[0], digits) or left == right:
            return enclosed(left, digits), enclosed(right, digits)
    return enclosed(left), enclosed(right)


def ratio(above: Enclosure, below: Enclosure) -> Scientific | None:
    """To two digits, if both are positive and known to three."""
    top, bottom = (read(ends[0]) if enclosed(ends, 3)[0] != "[" else None for ends in (above, below))
    if top is None or bottom is None or min(top.mantissa, bottom.mantissa) <= 0:
        return None
    return Scientific.of(WIDE.divide(top.mantissa, bottom.mantissa), top.exponent - bottom.exponent).rounded(
        2
    )


def _beside_a_short_number(left: Enclosure, right: Enclosure) -> tuple[str, str] | None:
    """Sides that agree with a short number to 12 digits, as 1 − 6e-61 does, by their distances from it."""
    texts = (*left, *right)
    if not all(_DECIMAL.fullmatch(text) and len(text.lower().partition("e")[2]) < 5 for text in texts):
        return None
    centre = Context(DIGITS).normalize(Decimal(left[0]))
    gaps = [WIDE.subtract(Decimal(text), centre) for text in texts]
    if not all(abs(gap) < abs(centre).scaleb(-12) for gap in gaps):
        return None

    def written(low: Decimal, high: Decimal) -> str:
        near, far = sorted((abs(low), abs(high)))
        if not far:
            return str(Scientific.of(centre))
        if low * high <= 0:
            return f"{Scientific.of(centre)} (to {-far.adjusted() - 1} decimals)"
        return f"{Scientific.of(centre)} {'+' if low > 0 else '−'} {enclosed((str(near), str(far)))}"

    found = written(*gaps[:2]), written(*gaps[2:])
    return found if found[0] != found[1] else None


def point(coordinates: dict[str, str]) -> str:
    """A point on one line. Long coordinates are abbreviated; a replay command has them in full."""
    return ", ".join(_coordinate("λ" if name == "lam" else name, text) for name, text in coordinates.items())


def _coordinate(name: str, text: str) -> str:
    number = read(text)
    if number is None or len(text) <= 12:
        return f"{name} = {shortened(text)}"
    near = number.rounded(DIGITS)
    if near == number and abs(number.exponent) < LONG_EXPONENT:
        return f"{name} = {near}"
    return f"{name} = {text}" if len(text) <= 24 else f"{name} ≈ {near}"


def power_of_ten(match: re.Match[str]) -> tuple[str, str]:
    """A match of POWER as what stands before the 10, and the exponent."""
    if match["tower"]:
        return match["sign"], match["tower"]
    mantissa = match["mantissa"]
    return mantissa[:-1] if mantissa in ("1", "-1") else f"{mantissa}×", match["exponent"]
