"""Sums and differences of unlike binomial and Poisson variables, in the form that `inversion` needs."""

from collections.abc import Sequence
from functools import reduce

from flint import arb, ctx, fmpq

from verify.arithmetic.elementary import exp, power
from verify.arithmetic.values import ONE, ZERO, Number, Unsettled, Value, ball, multiply, one_minus
from verify.probability.distribution import INFINITY, SignedCount
from verify.probability.domain import less
from verify.probability.step_sums import EqualSteps, Tilted, tilt
from verify.probability.tails import worth_exact


class SignedSum:
    """The sum without its terms that are certain; those add up to `shift`."""

    def __init__(self, steps: Sequence[SignedCount]) -> None:
        possible = [s for s in steps if less(0, s.count) and (s.p is None or less(0, s.p))]
        self.terms = [s for s in possible if s.p is None or less(s.p, 1)]
        self.shift = sum((s.sign * s.count for s in possible if s.p is not None and s.p == 1), ZERO)

    @property
    def worth_exact(self) -> bool:
        """Whether a table of fractions is affordable, which can settle a tie."""
        if not all(isinstance(s.count, fmpq) and isinstance(s.p, fmpq) for s in self.terms):
            return False
        bits = sum(int(s.count) * fmpq(s.p).height_bits() for s in self.terms)
        return worth_exact(bits) and bits * sum(s.count for s in self.terms) <= 2**23

    @property
    def size(self) -> Number:
        return sum((s.count * (1 if s.p is None else s.p) for s in self.terms), ZERO)

    @property
    def support(self) -> tuple[Number, Number]:
        def reach(sign: int) -> Number:
            own = [s for s in self.terms if s.sign == sign]
            return INFINITY if any(s.p is None for s in own) else sum((s.count for s in own), ZERO)

        return -reach(-1), reach(1)

    def end_mass(self, highest: bool) -> Value:
        def chance(s: SignedCount) -> Value:
            if s.p is None:
                return exp(-s.count)
            return power(s.p if (s.sign > 0) == highest else one_minus(s.p), s.count)

        return reduce(multiply, map(chance, self.terms), ONE)

    def saddle(self, x: arb) -> arb:
        """Newton's method on ln z, kept inside a bracket. It only steers: `inversion` checks what it gets."""
        t, low, high = arb(0), None, None
        for _ in range(4 * ctx.prec):
            tilted = self.tilted(t.exp().mid())
            gap = (x - tilted.mean).mid()
            if gap * gap < tilted.variance / 4 or abs(gap) < 0.125:
                return t.exp()
            low, high = (t, high) if gap > 0 else (low, t)
            most = abs(t) + 1
            t = (t + (gap / tilted.variance).mid().max(-most).min(most)).mid()
            if low is not None and high is not None and not abs(2 * t - low - high) < 0.9 * (high - low):
                t = ((low + high) / 2).mid()
        raise Unsettled

    def tilted(self, z: arb) -> Tilted:
        steps = [
            EqualSteps(sign, ball(count), *((arb(1), None) if p is None else (ball(p), ball(1 - p))))
            for sign, count, p in self.terms
        ]
        return tilt(steps, z)
