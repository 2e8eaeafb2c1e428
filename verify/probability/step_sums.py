"""The two families of laws on the integers. Both are sums of independent steps of size at most 1."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple, Protocol

from flint import acb, arb, fmpq, fmpq_poly

from verify.arithmetic.elementary import exp, power
from verify.arithmetic.values import ZERO, Number, Value, ball, multiply, one_minus


class Tilted(NamedTuple):
    """A law with P[X = j] multiplied by z^j and divided by E[z^X]."""

    log_normaliser: arb
    mean: arb
    variance: arb
    log_generating: Callable[[acb], acb]
    """From u − 1 to ln E[u^X], for u on the unit circle."""


class StepSum(Protocol):
    @property
    def size(self) -> Number:
        """The expected number of steps."""

    @property
    def support(self) -> tuple[Number, Number]: ...

    def end_mass(self, highest: bool) -> Value:
        """The probability of the lowest or the highest value."""

    def saddle(self, x: arb) -> arb:
        """The z whose tilted law has mean x."""

    def tilted(self, z: arb) -> Tilted: ...


@dataclass(frozen=True)
class Gain:
    """Bin(k, r/n) − Bin(n − k, r/n): one offspring's gain, and for k = n a binomial law."""

    k: Number
    n: Number
    r: Number

    @property
    def size(self) -> Number:
        return self.r

    @property
    def support(self) -> tuple[Number, Number]:
        if self.r == 0:
            return ZERO, ZERO
        if self.r == self.n:
            return 2 * self.k - self.n, 2 * self.k - self.n
        return -self._others, self.k

    @property
    def _others(self) -> Number:
        # A binomial law passes one ball twice, and a ball minus itself is not 0.
        return ZERO if self.k is self.n else self.n - self.k

    def _balls(self) -> tuple[arb, arb, arb, arb]:
        n = ball(self.n)
        return ball(self.k), ball(self._others), self.r / n, (self.n - self.r) / n

    def end_mass(self, highest: bool) -> Value:
        flipped, kept = (self.k, self._others) if highest else (self._others, self.k)
        p = self.r / self.n
        return multiply(power(p, flipped), power(one_minus(p), kept))

    def saddle(self, x: arb) -> arb:
        k, m, p, a = self._balls()
        # The positive root of (k − x)·z² − b·z − (m + x), in the form that does not cancel.
        b = ((a * a + p * p) * x + (m - k) * p * p) / (a * p)
        root = (b * b + 4 * (k - x) * (m + x)).sqrt()
        return (b + root) / (2 * (k - x)) if b.mid() > 0 else 2 * (m + x) / (root - b)

    def tilted(self, z: arb) -> Tilted:
        k, m, p, a = self._balls()
        up, down = p * z, p / z
        p_up, p_down = up / (a + up), down / (a + down)

        def log_sum(odds: arb) -> arb:
            return (odds - p).log1p() if p < 0.5 else (a + odds).log()

        def log_generating(step: acb) -> acb:
            gained = (step * p_up).log1p() * k
            return gained if m.is_zero() else gained + (step.conjugate() * p_down).log1p() * m

        return Tilted(
            k * log_sum(up) + m * log_sum(down),
            k * p_up - m * p_down,
            a * (k * p_up / (a + up) + m * p_down / (a + down)),
            log_generating,
        )

    def masses(self, start: int, stop: int, first: tuple[arb, arb], last: tuple[arb, arb]) -> list[arb]:
        """The probabilities of start … stop − 1, from those of (start − 1, start) and (stop − 1, stop).

        They satisfy (k − i + 1)·q(i − 1) = b(i)·q(i) + (m + i + 1)·q(i + 1) with b linear and increasing.
        Run from both ends to where b changes sign, this never subtracts.
        """
        lowest, highest = self.support
        if lowest == highest:
            return [arb(int(lowest == i)) for i in range(start, stop)]
        k, m, p, a = self._balls()
        slope, intercept = a / p + p / a, (m - k) * p / a
        turn = min(max(nearest(-intercept / slope), start + 1), stop)
        rising, falling = [*first], [last[1], last[0]]
        for i in range(start, turn - 1):
            rising.append(((k + (1 - i)) * rising[-2] - (slope * i + intercept) * rising[-1]) / (m + (i + 1)))
        for i in range(stop - 1, turn, -1):
            falling.append(
                ((m + (i + 1)) * falling[-2] + (slope * i + intercept) * falling[-1]) / (k + (1 - i))
            )
        return rising[1:] + falling[stop - turn : 0 : -1]

    def exact_bits(self) -> int | None:
        """The length of its probabilities as fractions, where all of them together are of a modest size."""
        if not (isinstance(self.k, fmpq) and isinstance(self.n, fmpq) and isinstance(self.r, fmpq)):
            return None
        if not 0 < self.n < 2**12:
            return None
        bits = int(self.n.p) * (self.r / self.n).height_bits()
        return bits if bits * self.n <= 2**23 else None

    def exact_masses(self) -> tuple[fmpq, ...]:
        """The probabilities of k − n … k."""
        return _exact_masses(int(self.k.p), int(self.n.p), self.r / self.n)


@lru_cache(maxsize=64)
def _exact_masses(k: int, n: int, p: fmpq) -> tuple[fmpq, ...]:
    product = fmpq_poly([1 - p, p]) ** k * fmpq_poly([p, 1 - p]) ** (n - k)
    return tuple(product[j] for j in range(n + 1))


@dataclass(frozen=True)
class PoissonSum:
    size: Number

    @property
    def support(self) -> tuple[Number, Number]:
        return ZERO, ZERO if self.size == 0 else arb.pos_inf()

    def end_mass(self, highest: bool) -> Value:
        return ZERO if highest else exp(-self.size)

    def saddle(self, x: arb) -> arb:
        return x / self.size

    def tilted(self, z: arb) -> Tilted:
        mean = z * self.size
        return Tilted((z - 1) * self.size, mean, mean, lambda step: step * mean)


def nearest(x: arb) -> int:
    """An integer next to the ball's midpoint, for choices that steer a computation but prove nothing."""
    mantissa, exponent = x.mid().man_exp()
    if exponent >= 0:
        return int(mantissa) << int(exponent)
    return 0 if -exponent > mantissa.bit_length() else (int(mantissa) >> int(-exponent - 1)) + 1 >> 1
