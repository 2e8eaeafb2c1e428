"""What is known of a random variable once its parameters have values."""

from collections.abc import Callable
from typing import NamedTuple

from flint import arb, ctx, fmpq

from verify.arithmetic.values import (
    ONE,
    ZERO,
    Number,
    TooCostly,
    Value,
    add,
    ball,
    number,
    one_minus,
    subtract,
)
from verify.probability.tables import MassTable, negligible
from verify.probability.tails import SCREENING_BITS, screening

INFINITY = arb.pos_inf()
_DEEPEST = 100
"""A table is at most this many times as deep as the precision, so that a probability of 0 ends the deepening."""


class SignedCount(NamedTuple):
    """±Bin(count, p), or ±Poi(count) if p is None."""

    sign: int
    count: Number
    p: Number | None


class Distribution:
    """A law with numbers for its parameters. It has a table, or tail probabilities, or both."""

    whole = True
    """Whether all its values are whole numbers."""
    continuous = False
    has_tails = False
    """Whether `at_least` costs less than a table."""

    def table(self, depth: int) -> MassTable:
        raise NotImplementedError

    def at_least(self, k: Number) -> Value:
        """P[X ≥ k]. Only a whole or a continuous distribution is asked, and a whole one only for a whole k."""
        return self._share(lambda x: x >= k)

    def mass(self, k: Number) -> Value:
        """P[X = k], under the same terms."""
        if self.has_tails:
            return subtract(self.at_least(k), self.at_least(k + 1))
        return self._share(lambda x: x == k)

    def moment(self, order: int) -> Value | None:
        """E[X^order], if that is known without a table."""
        return None

    def steps(self) -> list[SignedCount] | None:
        """X as a sum of independent binomial and Poisson terms, if it is one."""
        return None

    def waiting_rate(self) -> Number | None:
        """The p of a geometric law, or the rate of an exponential one."""
        return None

    def _share(self, wanted: Callable[[Number], bool]) -> Value:
        def split(depth: int) -> tuple[Number, Number, Number]:
            values, masses, lost = self.table(depth)
            yes = sum((mass for x, mass in zip(values, masses, strict=True) if wanted(x)), ZERO)
            no = sum((mass for x, mass in zip(values, masses, strict=True) if not wanted(x)), ZERO)
            return yes, no, lost

        return deepened_probability(split)


def accuracy_wanted() -> int:
    return SCREENING_BITS + 8 if screening() else ctx.prec


def deepened(attempt: Callable[[int], tuple[Value, Number, Number]]) -> Value:
    """Try ever deeper tables until what they leave out is small beside the result.

    `attempt(depth)` gives an enclosure, the part of its width that is due to the mass left out, and the size
    against which that counts. If the tables become too long, the last enclosure stands.
    """
    depth, best = accuracy_wanted() + 12, None
    while True:
        try:
            best, error, size = attempt(depth)
        except TooCostly:
            if best is None:
                raise
            return best
        size = abs(ball(size))
        small = error == 0 or error < size.mid() * negligible(accuracy_wanted()) or error < size.rad()
        if small or depth > _DEEPEST * ctx.prec:
            return best
        depth *= 3


def deepened_probability(split: Callable[[int], tuple[Number, Number, Number]]) -> Value:
    """`split(depth)` gives the mass found for the event, that found against it, and the rest.

    The smaller of the two is the one made accurate, so that 1 − 1e-400 stays apart from 1.
    """

    def attempt(depth: int) -> tuple[Value, Number, Number]:
        yes, no, lost = split(depth)
        likely = ball(yes).mid() > ball(no).mid()
        smaller = no if likely else yes
        enclosure = smaller if lost == 0 else number(add(smaller, up_to(lost)))
        return one_minus(enclosure) if likely else enclosure, lost, smaller

    return deepened(attempt)


def up_to(x: Number) -> arb:
    """The interval from 0 to x."""
    return arb(0).union(ball(x))


def certain(answer: bool) -> fmpq:
    return ONE if answer else ZERO
