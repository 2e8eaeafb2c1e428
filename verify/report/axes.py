"""Where on an axis a stored number goes, and the axis's ticks.

Places run from 0 to 1, so whatever draws a plot never meets a number outside float64.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from statistics import median_low
from typing import NamedTuple

from verify.report.numbers import LONG_EXPONENT, WIDE, Scientific, read

_MARGIN = 0.04
_ZERO_GAP = 0.18
"""On a logarithmic axis, the distance from 0 to the smallest magnitude, over the range of magnitudes."""
_ZERO = Scientific(Decimal(0), 0)


class Tick(NamedTuple):
    place: float
    base: str
    power: str = ""

    @property
    def width(self) -> float:
        """In characters."""
        return len(self.base) + 0.75 * len(self.power)


class _Scale(NamedTuple):
    position: Callable[[Scientific], float]
    candidates: list[Scientific]
    """For ticks, the most wanted first."""
    name: str = ""


class Axis:
    """An axis that holds all the given numbers. `room` is its length in characters, or in lines."""

    def __init__(self, texts: Iterable[str], logarithmic: bool, room: float, upright: bool) -> None:
        self._numbers = {text: number for text in set(texts) if (number := read(text)) is not None}
        values = list(self._numbers.values()) or [_ZERO]
        self._scale = _logarithmic(values) if _wants_logarithm(values, logarithmic) else _linear(values)
        positions = [self._scale.position(value) for value in values]
        self._low, self._high = min(positions), max(positions)
        self.name = self._scale.name
        self.ticks = self._spaced(self._scale.candidates, room, upright)
        if len(self.ticks) < 2:
            ends = [values[positions.index(end)].rounded(3) for end in (self._low, self._high)]
            self.ticks = self._spaced(self._scale.candidates + ends, room, upright)
        self.zero = self._place(_ZERO) if min(values).mantissa < 0 < max(values).mantissa else None

    def place(self, text: str) -> float | None:
        """None for what is not a finite number."""
        return self._place(self._numbers[text]) if text in self._numbers else None

    def _place(self, number: Scientific) -> float:
        if self._high == self._low:
            return 0.5
        share = (self._scale.position(number) - self._low) / (self._high - self._low)
        return _MARGIN + share * (1 - 2 * _MARGIN)

    def _spaced(self, candidates: list[Scientific], room: float, upright: bool) -> list[Tick]:
        if self._high == self._low:
            candidates = [number.rounded(6) for number in self._numbers.values()][:1]
        inside = [n.rounded(30) for n in candidates if 0 <= self._place(n) <= 1]
        # A linear axis writes all its ticks one way.
        plain = None if self.name else all(-4 <= n.exponent <= 5 for n in inside)
        ticks = [Tick(self._place(n), *_label(n, plain)) for n in inside]

        def apart(a: Tick, b: Tick) -> bool:
            return abs(a.place - b.place) * room >= (1.7 if upright else (a.width + b.width) / 2 + 2)

        kept: list[Tick] = []
        for tick in ticks:
            if all(apart(tick, other) for other in kept):
                kept.append(tick)
        return sorted(kept)


def _label(number: Scientific, plain: bool | None) -> tuple[str, str]:
    if plain is None:
        plain = -4 <= number.exponent < 5 or (number.exponent == 5 and abs(number.mantissa) != 1)
    if plain or not number.mantissa:
        return str(number).replace("-", "−"), ""
    long = abs(number.exponent) >= LONG_EXPONENT
    exponent = Scientific.of(Decimal(number.exponent)).rounded(3)
    power = f"{exponent.mantissa}e{exponent.exponent}" if long else str(number.exponent)
    sign = "-" if number.mantissa < 0 else ""
    base = f"{sign}10" if long or abs(number.mantissa) == 1 else f"{number.mantissa}×10"
    return base.replace("-", "−"), power.replace("-", "−")


def _wants_logarithm(values: list[Scientific], asked: bool) -> bool:
    """As asked, but not within a factor of 4, and always where a linear axis would show most values as 0."""
    sizes = sorted((value.exponent, abs(value.mantissa)) for value in values if value.mantissa)
    if not sizes:
        return False
    (low, first), (high, last) = sizes[0], sizes[-1]
    if max(-low, high) >= LONG_EXPONENT and (asked or abs(high) >= LONG_EXPONENT):
        return True
    if len(sizes) > 3 and high - sizes[len(sizes) // 2][0] > 6:
        return True
    return asked and (high - low > 1 or last * 10 ** (high - low) > 4 * first)


def _linear(values: list[Scientific]) -> _Scale:
    unit = max((value.exponent for value in values if value.mantissa), default=0)

    def scaled(number: Scientific) -> Decimal:
        return number.mantissa.scaleb(max(-100, min(number.exponent - unit, 100)), WIDE)

    low, high = min(map(scaled, values)), max(map(scaled, values))
    length = WIDE.subtract(high, low) or Decimal(1)
    step = next(s for m in (1, 2, 5, 10) if (s := Decimal(m).scaleb((length / 6).adjusted())) >= length / 6)
    if 0 <= unit < 2 and all(
        len(value.mantissa.normalize().as_tuple().digits) <= value.exponent + 1 for value in values
    ):
        step = max(step, Decimal(1).scaleb(-unit))  # whole numbers get whole ticks
    first = math.floor(WIDE.divide(low, step))
    # Even multiples first, so that thinning leaves equal distances.
    multiples = sorted(range(first, first + 9), key=lambda i: i % 2)
    return _Scale(
        lambda number: float(WIDE.subtract(scaled(number), low) / length),
        [Scientific.of(WIDE.multiply(step, i), unit) for i in multiples],
    )


def _logarithmic(values: list[Scientific]) -> _Scale:
    """Logarithmic in the magnitude, with 0 and the negative numbers mirrored below."""
    sized = [value for value in values if value.mantissa]
    exponents = sorted(abs(value.exponent) for value in sized)
    largest = exponents[-1]
    lopsided = largest >= 100 and largest > 8 * median_low(exponents)
    depth = 2 if largest > 10**30 else 1 if lopsided or largest >= LONG_EXPONENT else 0

    def height(number: Scientific) -> float:
        exponent = number.exponent
        value = exponent + math.log10(abs(number.mantissa)) if abs(exponent) < 10**15 else exponent
        for _ in range(depth):
            value = math.log10(1 + value) if value > 0 else -math.log10(1 - value)
        return value

    low, high = min(map(height, sized)), max(map(height, sized))

    def position(number: Scientific) -> float:
        if not number.mantissa:
            return 0.0
        return (_ZERO_GAP + (height(number) - low) / (high - low or 1)) * (1 if number.mantissa > 0 else -1)

    signs = sorted({1 if value.mantissa > 0 else -1 for value in sized})
    magnitudes = _towers(largest) if depth else _decades(low, high)
    slack = _MARGIN * (high - low)
    candidates = [
        Scientific(sign * magnitude.mantissa, magnitude.exponent)
        for magnitude in magnitudes
        if low - slack <= height(magnitude) <= high + slack
        for sign in signs
    ]
    name = ("log", "log log", "log log log")[depth]
    name = f"signed {name}" if -1 in signs else name
    if len(signs) > 1 or len(sized) < len(values):
        return _Scale(position, [_ZERO, *candidates], name)
    return _Scale(position, candidates, name)


def _decades(low: float, high: float) -> Iterator[Scientific]:
    step = next(s for k in range(12) for m in (1, 2, 5) if (s := m * 10**k) >= (high - low) / 7)
    exponents = range(math.floor(low / step) * step, math.ceil(high) + step, step)
    for mantissa in (1, 5, 2) if high - low < 2.2 else (1,):
        for exponent in sorted(exponents, key=lambda e: e // step % 2):
            yield Scientific(Decimal(mantissa), exponent)


def _towers(largest: int) -> Iterator[Scientific]:
    most = math.log10(largest) + 1
    powers = [k for k in (1, 2, 3, 6, 10, 100, 1000, 4, 30, 300, 3000, 5, 8, 20) if k <= most]
    for exponent in (0, *(10**k for k in powers), 3, 30, 300):
        yield from (Scientific(Decimal(1), sign * exponent) for sign in (1, -1))
