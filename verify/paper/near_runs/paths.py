"""Rigorous bounds on runs at any size, from the few paths that carry most of the probability."""

from dataclasses import dataclass

from flint import arb

ZERO, ONE = arb(0), arb(1)


@dataclass(frozen=True)
class Paths:
    """The runs from a distance 1 ≤ k ≤ 3n/λ and the rate F^level."""

    n: arb
    lam: arb
    F: arb
    k: arb
    level: int = 1

    def climbs(self, steps: int) -> arb:
        """P[every offspring draws the high rate in each of the first generations, and the run goes on].

        The winner loses no more bits than the first offspring flips, so Markov's inequality bounds the chance
        of leaving. An offspring is optimal with probability ≤ 1/n.
        """
        flips = self.F ** (self.level + steps + 1) / (self.F - 1)
        goes_on = 1 - flips / (3 * self.n / self.lam - self.k) - steps * self.lam / self.n
        known = goes_on > 0 and flips * self.lam < 3 * self.n - self.k * self.lam
        return (-steps * self.lam * arb(2).log()).exp() * ONE.union(goes_on if known else ZERO)

    def finishes_early(self) -> arb:
        """An upper bound on P[the optimum is found in fewer than `level` generations].

        Until then an offspring's rate is s ≥ F^j, with j generations to go. From any distance it is optimal
        with probability at most (s/n)(1 − s/n)^(n−1), which falls in s.
        """
        rates = (self.F**j for j in range(1, self.level))
        return sum((self.lam * s / self.n * self._keeps(s, self.n - 1) for s in rates), ZERO).upper()

    def finishes_within(self, t: arb) -> arb:
        """A lower bound on P[T ≤ t]: no generation slips, and at the rate F the drift is multiplicative."""
        at_lowest_rate = t - (self.level - 1)
        if not at_lowest_rate >= 0:
            return ZERO
        late = self.k * (-self._pace() * at_lowest_rate).exp()
        chance = 1 - self.descent_fails() - t * self._slips(self.F) - late
        return chance.lower() if chance > 0 else ZERO

    def descent_fails(self) -> arb:
        """An upper bound on P[the rate rises or the distance grows before the rate has fallen to F]."""
        return sum((self._slips(self.F**j) for j in range(2, self.level + 1)), ZERO)

    def time_for(self, chance: arb) -> arb:
        """A time t with P[T ≤ t] ≥ chance; unknown if the slips are too likely."""
        t = (self.level + (2 * self.k / (1 - chance)).log() / self._pace()).upper().ceil().upper()
        return t if self.finishes_within(t) >= chance else arb.nan()

    def _keeps(self, rate: arb, bits: arb) -> arb:
        return (bits * (-rate / self.n).log1p()).exp()

    def _pace(self) -> arb:
        """The least expected gain per unit of distance, from offspring with the rate 1 that flip one bit."""
        improves = self.k / (2 * self.n) * self._keeps(ONE, self.n - 1)
        return -(-self.lam * improves).expm1() / self.k

    def _slips(self, r: arb) -> arb:
        """An upper bound on P[the rate rises or the distance grows], at every distance up to k.

        One of two things must happen: no offspring with the rate r/F is a copy, or one with the rate Fr is
        better. The latter has the Chernoff bound E[z^gain]/z, at 1/z = the mean number of good flips.
        """
        good, bad = (bits * self.F * r / self.n for bits in (self.k, self.n - self.k))
        if not good < 1:
            return ONE
        no_copy = (-self.lam * self._keeps(r / self.F, self.n) / 2).exp()
        return no_copy + self.lam * good * (1 - bad * (1 - good)).exp()
