"""Interval arithmetic on numpy arrays, rounded outward. NaN means that a value may be undefined.

A condition is the interval 0, 1, or from 0 to 1 if it is undecided.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

LARGEST = 2.0**52  # below it, float64 adds, multiplies and divides integers exactly where the result is one
TINY, HUGE = 1e-300, 1e300
# Twice the error of an arithmetic operation, and four times that of numpy's exp, log and power (4 ulp).
ARITHMETIC, LIBRARY = 2.0**-51, 2.0**-48


class Intervals(NamedTuple):
    """Each field is a number or an array. `whole` says where the value is surely an integer."""

    low: Any
    high: Any
    whole: Any = False

    @property
    def plain(self) -> bool:
        """Whether these are integers, known exactly. Most of the work is on such."""
        return self.low is self.high and self.whole is True


def integers(values: Any) -> Intervals:
    return Intervals(values, values, True)


def add(a: Intervals, b: Intervals) -> Intervals:
    if a.plain and b.plain and _small(total := a.low + b.low):
        return integers(total)
    return _outward(a.low + b.low, a.high + b.high, a.whole & b.whole)


def multiply(a: Intervals, b: Intervals) -> Intervals:
    if a.plain and b.plain and _small(product := a.low * b.low):
        return integers(product)

    def corner(x: Any, y: Any) -> Any:
        zero = ((x == 0) & (y == y)) | ((y == 0) & (x == x))  # also where the other is infinite
        return np.where(zero, 0.0, _unless_underflow(x * y))

    return _outward(*_corners(corner, a, b), a.whole & b.whole)


def divide(a: Intervals, b: Intervals) -> Intervals:
    low, high = _corners(lambda x, y: np.where(x == 0, 0.0, _unless_underflow(x / y)), a, b)
    defined = (b.low > 0) | (b.high < 0)
    low, high = np.where(defined, low, np.nan), np.where(defined, high, np.nan)
    exact = a.whole & b.whole & (np.maximum(-a.low, a.high) < LARGEST)
    rounded = _outward(low, high, False)
    low = np.where(exact & (low == np.floor(low)), low, rounded.low)
    high = np.where(exact & (high == np.floor(high)), high, rounded.high)
    return Intervals(low, high, exact & (low == high))


def power(base: Intervals, exponent: Intervals) -> Intervals:
    if exponent.plain and not np.ndim(exponent.low) and 0 < abs(exponent.low) <= 4:
        # Products keep integers exact, and allow a negative base.
        result = base = base if exponent.low % 2 else absolute(base)
        for _ in range(int(abs(exponent.low)) - 1):
            result = multiply(result, base)
        return result if exponent.low > 0 else divide(integers(np.float64(1)), result)
    low, high = _corners(
        lambda x, y: np.where(x == 0, 0.0, _unless_underflow(np.power(x, y))), base, exponent
    )
    defined = (base.low > 0) | ((base.low == 0) & (exponent.low > 0))
    result = _outward(np.where(defined, low, np.nan), np.where(defined, high, np.nan), False, LIBRARY)
    whole = base.whole & exponent.whole & (exponent.low >= 0) & defined
    return Intervals(
        np.where(whole, np.ceil(result.low), result.low),
        np.where(whole, np.floor(result.high), result.high),
        whole,
    )


def exp(x: Intervals) -> Intervals:
    return _outward(_unless_underflow(np.exp(x.low)), np.exp(x.high), False, LIBRARY)


def log(x: Intervals) -> Intervals:
    return _outward(np.log(np.where(x.low > 0, x.low, np.nan)), np.log(x.high), False, LIBRARY)


def absolute(x: Intervals) -> Intervals:
    if x.plain:
        return integers(np.abs(x.low))
    return Intervals(np.maximum(np.maximum(x.low, -x.high), 0), np.maximum(-x.low, x.high), x.whole)


def monotone(function: Callable[..., Any], *parts: Intervals) -> Intervals:
    """For minimum and maximum, which pick one of their arguments."""
    low = function(*(part.low for part in parts))
    if all(part.plain for part in parts):
        return integers(low)
    high = function(*(part.high for part in parts))
    return Intervals(low, high, (parts[0].whole & parts[1].whole) | ((low == high) & (low == np.floor(low))))


def rounded(function: Callable[[Any], Any], x: Intervals) -> Intervals:
    return x if x.plain else Intervals(function(x.low), function(x.high), True)


def related(operator: str, a: Intervals, b: Intervals) -> Intervals:
    if ">" in operator:
        return related(operator.replace(">", "<"), b, a)
    if operator == "!=":
        return negated(related("==", a, b))
    compare = {"<": np.less, "<=": np.less_equal, "==": np.equal}[operator]
    if a.plain and b.plain:
        return integers(compare(a.low, b.low) * 1.0)
    if operator == "==":
        surely, perhaps = (a.low == b.high) & (a.high == b.low), (a.low <= b.high) & (b.low <= a.high)
    else:
        surely, perhaps = compare(a.high, b.low), compare(a.low, b.high)
    undefined = np.where(is_undefined(a) | is_undefined(b), np.nan, 0.0)
    return Intervals(surely + undefined, perhaps + undefined, True)


def negated(condition: Intervals) -> Intervals:
    return (
        integers(1 - condition.low)
        if condition.plain
        else Intervals(1 - condition.high, 1 - condition.low, True)
    )


def both(a: Intervals, b: Intervals) -> Intervals:
    """A part that is false guards the other, which may then be undefined."""
    if a.plain and b.plain:
        return integers(a.low * b.low)
    false = (a.high == 0) | (b.high == 0)
    return Intervals(np.where(false, 0.0, a.low * b.low), np.where(false, 0.0, a.high * b.high), True)


def chosen(condition: Intervals, yes: Intervals, no: Intervals) -> Intervals:
    if condition.plain and yes.plain and no.plain:
        return integers(np.where(condition.low, yes.low, no.low))

    def pick(if_yes: Any, if_no: Any, if_open: Any) -> Any:
        return np.where(condition.low == 1, if_yes, np.where(condition.high == 0, if_no, if_open))

    undefined = 0 * (condition.low + condition.high)
    return Intervals(
        pick(yes.low, no.low, np.minimum(yes.low, no.low) + undefined),
        pick(yes.high, no.high, np.maximum(yes.high, no.high) + undefined),
        pick(yes.whole, no.whole, yes.whole & no.whole),
    )


def is_undefined(x: Intervals) -> Any:
    return np.isnan(x.low) | np.isnan(x.high)


def _small(values: Any) -> bool:
    return bool(np.max(values, initial=0) < LARGEST and np.min(values, initial=0) > -LARGEST)


def _unless_underflow(values: Any) -> Any:
    return np.where(np.abs(values) < TINY, np.nan, values)


def _corners(function: Callable[[Any, Any], Any], a: Intervals, b: Intervals) -> tuple[Any, Any]:
    ends = [[x.low] if x.low is x.high else [x.low, x.high] for x in (a, b)]
    values = np.broadcast_arrays(*(function(x, y) for x in ends[0] for y in ends[1]))
    return np.minimum.reduce(values), np.maximum.reduce(values)


def _outward(low: Any, high: Any, whole: Any, error: float = ARITHMETIC) -> Intervals:
    """Integers are exact until they are large. An end that has overflowed comes back to a finite bound."""

    def moved(end: Any, direction: int) -> Any:
        return np.where(whole & (np.abs(end) < LARGEST), end, end * (1 + direction * error * np.sign(end)))

    return Intervals(np.minimum(moved(low, -1), HUGE), np.maximum(moved(high, 1), -HUGE), whole)
