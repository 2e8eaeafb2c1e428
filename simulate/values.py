"""Python values in, exact and checked values out."""

import numbers
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from simulate.support.errors import InputError

MAX_SEED = 2**256
MAX_WORKERS = 256


def rational(value: Any, name: str) -> Fraction:
    """The number that was meant: the float 1.2 and the text "1.2" are both 6/5."""
    if isinstance(value, numbers.Rational) and not isinstance(value, bool):
        return Fraction(int(value.numerator), int(value.denominator))
    text = str(value)
    # Fraction would try to write out 1e999999999.
    if len(text.lower().partition("e")[2]) <= 4:
        try:
            return Fraction(text)
        except (ValueError, ZeroDivisionError):
            pass
    raise InputError(f"{name} = {value!r}: must be a finite number")


def integer(value: Any, name: str, least: int, most: int) -> int:
    number = rational(value, name)
    if number.denominator != 1 or not least <= number <= most:
        raise InputError(f"{name} = {show(number)}: must be an integer from {least} to {show(most)}")
    return int(number)


def choice(value: Any, name: str, choices: Sequence[str]) -> str:
    word = value.strip().lower().replace("_", "-") if isinstance(value, str) else None
    if word is None or word not in choices:
        raise InputError(f"{name} = {value!r}: must be one of {', '.join(choices)}")
    return word


def show(number: Fraction | int) -> str:
    """A number short enough for a message."""
    size = abs(Fraction(number))
    if number.denominator == 1 and size < 10**10:
        return str(number)
    if number and not Fraction(1, 10**300) < size < 10**300:
        digits = round((number.numerator.bit_length() - number.denominator.bit_length()) * 0.30103)
        return f"about {'-' if number < 0 else ''}1e{digits}"
    return f"{float(number):.10g}"
