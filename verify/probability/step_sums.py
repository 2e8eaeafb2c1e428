"""The two families of laws on the integers. Both are sums of independent steps of size at most 1."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple, Protocol

from flint import arb, ctx, fmpq, fmpq_poly

from verify.arithmetic.elementary import exp, power
from verify.arithmetic.values import ZERO, Number, Value, ball, multiply, one_minus

_NOTHING = arb(0)


class EqualSteps(NamedTuple):
    """`count` steps of size `sign`, each taken with the probability p = 1 − `rest`."""

    sign: int
    count: arb
    p: arb
    rest: arb | None
    """None for the Poisson limit, whose mean is count·p."""


class Tilted(NamedTuple):
    """A law with P[X = j] multiplied by z^j and divided by E[z^X]. It is again a sum of independent steps."""

    log_normaliser: arb
    mean: arb
    variance: arb
    steps: list[EqualSteps]


def tilt(steps: Iterable[EqualSteps], z: arb) -> Tilted:
    log_normaliser = mean = variance = _NOTHING
    tilted = []
    for sign, count, p, rest in steps:
        odds = p * z if sign > 0 else p / z
        if rest is None:
            log_normaliser += count * (odds - p)
            p, own_mean = odds, count * odds
            variance += own_mean
        else:
            total = rest + odds
            log_normaliser += count * ((odds - p).log1p() if p < rest else total.log())
            p, rest = odds / total, rest / total
            own_mean = count * p
            variance += own_mean * rest
        mean = mean + own_mean if sign > 0 else mean - own_mean
        tilted.append(EqualSteps(sign, count, p, rest))
    return Tilted(log_normaliser, mean, variance, tilted)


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
    _by_precision: dict[int, tuple[arb, arb, arb, arb]] = field(
        default_factory=dict, init=False, compare=False
    )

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
        """k, n − k, p and 1 − p."""
        if (balls := self._by_precision.get(ctx.prec)) is None:
            n = ball(self.n)
            balls = ball(self.k), ball(self._others), self.r / n, (self.n - self.r) / n
            self._by_precision[ctx.prec] = balls
        return balls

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
        return tilt(
            [EqualSteps(sign, count, p, a) for sign, count in ((1, k), (-1, m)) if not count.is_zero()], z
        )

    def masses(self, start: int, stop: int, first: tuple[arb, arb], last: tuple[arb, arb]) -> list[arb]:
        """The probabilities of start … stop − 1, from those of (start − 1, start) and (stop − 1, stop).

        The law must have more than one value. A common factor of the given four is kept.

        They satisfy (k − i + 1)·q(i − 1) = b(i)·q(i) + (m + i + 1)·q(i + 1) with b linear and increasing.
        Run from both ends to where b changes sign, this never subtracts.
        """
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
        return tilt([EqualSteps(1, ball(self.size), arb(1), None)], z)


def nearest(x: arb) -> int:
    """An integer next to the ball's midpoint, for choices that steer a computation but prove nothing."""
    mantissa, exponent = x.mid().man_exp()
    if exponent >= 0:
        return int(mantissa) << int(exponent)
    return 0 if -exponent > mantissa.bit_length() else (int(mantissa) >> int(-exponent - 1)) + 1 >> 1
