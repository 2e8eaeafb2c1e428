"""One side of a box: a closed range with rational ends, and where to divide it."""

from typing import NamedTuple

from flint import arb, fmpq

from verify.prover.boxes.intervals import Interval, between

MOST_HEIGHT, FINEST = 2100, 400
"""A span is not divided beyond ends of this many bits, or a relative width of 2^−FINEST."""


class BoxSide(NamedTuple):
    """None is an infinite end."""

    low: fmpq | None
    high: fmpq | None

    def interval(self) -> Interval:
        return between(self.low, self.high)

    def is_empty(self) -> bool:
        return self.low is not None and self.high is not None and self.low > self.high

    def is_point(self) -> bool:
        return self.low is not None and self.high is not None and self.low == self.high

    def is_narrow(self, bits: int) -> bool:
        if self.low is None or self.high is None:
            return False
        return (self.high - self.low) * 2**bits <= abs(self.low)

    def is_divisible(self) -> bool:
        return not self.is_narrow(FINEST) and self.height() < MOST_HEIGHT

    def height(self) -> int:
        return max((end.height_bits() for end in self if end is not None), default=0)

    def meet(self, other: "BoxSide") -> "BoxSide":
        lows, highs = ([end for end in pair if end is not None] for pair in zip(self, other, strict=True))
        return BoxSide(max(lows, default=None), min(highs, default=None))

    def whole(self) -> "BoxSide":
        low, high = self
        return BoxSide(
            None if low is None else fmpq(low.ceil()), None if high is None else fmpq(high.floor())
        )

    def powers(self, base: fmpq) -> "BoxSide":
        """Shrunk to whole powers of a base above 1."""
        low, high = self
        if high is not None and high <= 0:
            return BoxSide(fmpq(1), fmpq(0))
        least = fmpq(0) if low is None or low <= 0 else 1 / (power_below(1 / low, base) or 1 / low)
        return BoxSide(least, None if high is None else power_below(high, base) or high)

    def middle(self) -> fmpq:
        """A simple number well inside, on a logarithmic scale if the span is wide.

        Claims touch, fail and have poles at simple numbers, which in this way soon become ends.
        """
        low, high = self
        if self.is_point():
            return low
        if low is None or low < 0:
            if high is None or high > 0:
                return fmpq(0)
            return -BoxSide(-high, None if low is None else -low).middle()
        if high is None:
            return fmpq(1) if low < 1 else fmpq(2) ** (2 * _magnitude(low) + 2)
        if low == 0 and not fmpq(1, 4) < high <= 4:
            return fmpq(1) if high > 1 else fmpq(2) ** (2 * _magnitude(high) - 1)
        if 0 < 16 * low < high:
            return fmpq(2) ** ((_magnitude(low) + _magnitude(high)) // 2)
        quarter = (high - low) / 4
        return _simplest(low + quarter, high - quarter)


def enclosing(interval: Interval) -> BoxSide:
    """Ends that are too long to be of use are rounded outward."""
    return BoxSide(_end(interval.low, -1), _end(interval.high, 1))


def _end(x: arb, outward: int) -> fmpq | None:
    large, small = fmpq(2) ** MOST_HEIGHT, fmpq(2) ** -MOST_HEIGHT
    if not abs(x) < large:
        return -outward * large if x * outward < 0 else None
    if abs(x) < small and not x.is_zero():
        return outward * small if x * outward > 0 else fmpq(0)
    return x.fmpq()


def _magnitude(x: fmpq) -> int:
    """log2(x), to within 1."""
    return int(x.p.bit_length() - x.q.bit_length())


def power_below(x: fmpq, base: fmpq) -> fmpq | None:
    """The largest power of the base up to x, unless that power is too long."""
    estimate = arb(x).log() / arb(base).log()
    if not abs(estimate) * base.height_bits() < 4 * MOST_HEIGHT:
        return None
    power = base ** (int(estimate.upper().fmpq().floor()) + 1)
    while power > x:
        power /= base
    return power


def _simplest(low: fmpq, high: fmpq) -> fmpq:
    """The fraction with the least denominator in [low, high], for low ≥ 0, by continued fractions."""
    a, b, c, d = int(low.p), int(low.q), int(high.p), int(high.q)
    p, q, earlier_p, earlier_q = 1, 0, 0, 1
    while (whole := -(-a // b)) * d > c:
        whole -= 1
        p, q, earlier_p, earlier_q = whole * p + earlier_p, whole * q + earlier_q, p, q
        a, b, c, d = d, c - whole * d, b, a - whole * b
    if q == 0:  # several integers fit, so take a central one
        return fmpq(((low + high + 1) / 2).floor())
    return fmpq(whole * p + earlier_p, whole * q + earlier_q)
