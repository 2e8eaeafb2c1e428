"""The best of λ offspring, each made with rate r/F or Fr at random.

If one offspring stays in a set with probability A, all λ do with probability A^λ. Every quantity here is a
sum of differences of such powers, which `_some_of` forms without cancellation.
"""

from collections.abc import Callable
from functools import cached_property, partial
from typing import Literal

from flint import arb, ctx, fmpq

from verify.arithmetic.budget import afford, in_a_search
from verify.arithmetic.compare import FIRST_BITS
from verify.arithmetic.elementary import power
from verify.arithmetic.evaluate import SYMBOLIC_BITS
from verify.arithmetic.values import ZERO, Number, Value, add, ball, multiply, one_minus
from verify.paper.quantities import separated
from verify.paper.quantities.blocks import Block, Guess, Partition, Rule, Sum, exact_sum, log_of, typical_best
from verify.probability import domain
from verify.probability.inversion import MOST_SIZE_BITS, size_bits
from verify.probability.step_sums import Gain
from verify.probability.tails import SCREENING_BITS, monotone, screening, tail, worth_exact

LOW, HIGH = 0, 1
HALF = fmpq(1, 2)
Ties = Literal["lose", "win", "draw"]
_OPPOSITE: dict[Ties, Ties] = {"lose": "win", "win": "lose", "draw": "draw"}
_Some = Callable[[Number, Number, Number], Number]
"""(below + mass)^λ − below^λ: no offspring is `above`, and some are in `mass`. The three sum to 1."""
GUARD_BITS = 24
"""Of the working precision, for the roundings of up to a million terms."""
_MOST_GUARD_BITS = 16
"""The most that a λ-th power gets before it is known to need them. Each four bits cost a node."""
_WIDE_RATE_BITS = 16
"""From a rate of this many bits on, a sum may well need more terms than a search allows."""
PROBING_BITS = 192
"""More precision than this is spent only on a sum that could be completed with it."""


class Generation:
    def __init__(self, k: Number, r: Number, n: Number, lam: Number, F: Number) -> None:
        self.k, self.n = domain.distance(k, n)
        self.lam, self.r, self.F = domain.whole("lam", lam, 1), r, F
        domain.factor(F)
        domain.require(domain.at_most(0, r), "r", r, "at least 0")
        domain.require(domain.at_most(F * r, n), "r", r, "at most n/F", n / F)
        self._partitions: dict[int, Partition] = {}
        self._effort = SCREENING_BITS if screening() else ctx.prec

    @property
    def laws(self) -> tuple[Gain, Gain]:
        return Gain(self.k, self.n, self.r / self.F), Gain(self.k, self.n, self.r * self.F)

    def wins(self, side: int, ties: Ties) -> Value:
        """The probability that the winner has this side's rate, if the side loses, wins or draws ties."""
        if self.lam == 1:
            return HALF
        if self.r == 0:
            alone = power(HALF, self.lam)
            return {"lose": alone, "win": one_minus(alone), "draw": HALF}[ties]
        if trailing := separated.trailing_rate_wins(self.laws, self.lam):
            behind, chance = trailing
            return chance if side == behind else one_minus(chance)
        own, other = partial(_winning, side, ties), partial(_winning, 1 - side, _OPPOSITE[ties])
        if self._exact:
            return self._sum(own)
        # Only the smaller of the two chances has the digits of both, so the likely loser's is summed first.
        if self._guesses[side].centre > self._guesses[1 - side].centre:
            loses = self._sum(other)
            return one_minus(loses) if loses < 0.5 else self._sum(own)
        value = self._sum(own)
        return one_minus(self._sum(other)) if value > 0.99 else value

    def gain(self) -> Value:
        if self.lam == 1 or self.r == 0:
            return (2 * self.k - self.n) * self.r * (self.F + 1 / self.F) / (2 * self.n)
        rough = separated.gain(self.laws, self.lam)
        return self._sum(partial(self._expecting, lambda i: i)) if rough is None else rough

    def loss(self) -> Value:
        if self.k == self.n or self.r == 0:
            return ZERO
        rough = separated.loss(self.laws, self.lam)
        return self._sum(partial(self._expecting, lambda i: max(0, -i))) if rough is None else rough

    def tail(self, threshold: Number) -> Value:
        """P[best gain ≥ threshold]"""
        return monotone(self._tail, threshold)

    def _tail(self, i: Number) -> Value:
        if self._exact:
            return one_minus(power(one_minus(self._reaches(i, 0)), self.lam))
        # A λ-th power multiplies an error by its own logarithm, which is at most about λ.
        lost = size_bits(ball(self.lam).min(arb(2**_MOST_GUARD_BITS)))
        with ctx.workprec(ctx.prec + _MOST_GUARD_BITS):
            reaches = self._reaches(i, lost)
            if isinstance(reaches, fmpq) and reaches in (0, 1):
                return reaches
            log_none = self.lam * log_of(ball(one_minus(reaches)), ball(reaches))
            return one_minus(log_none.exp()) if log_none < -1 else -log_none.expm1()

    def _reaches(self, i: Number, lost_bits: int) -> Value:
        return multiply(HALF, add(*(tail(law, i, lost_bits) for law in self.laws)))

    def _expecting(self, value: Callable[[int], int], some: _Some) -> Rule:
        """E[value(best gain)], for a monotone function whose steps are at most 1."""

        def rule(block: Block) -> Number:
            start, stop, below, low, high, above = block
            if start is not None and stop is not None:
                first, last = value(start), value(stop - 1)
                if first == last == 0:
                    return ZERO
                values = first if first == last else arb(first).union(arb(last))
                return some(below, low + high, above) * values
            mass = low + high
            chance = some(below, mass, above)
            # Given that an offspring passes c, it goes on by at most Fr + |c| in expectation: after the
            # flip that takes it past c, the bits that remain are still unconditioned.
            if stop is not None:
                end, beyond = stop - 1, chance
            else:
                assert start is not None
                end, beyond = start, ZERO if value(start) == value(start + 1) else self.lam * mass
            return chance * value(end) + arb(0, ball(beyond * (self.r * self.F + abs(end))).abs_upper())

        return rule

    @cached_property
    def _exact(self) -> bool:
        lengths = [law.exact_bits() for law in self.laws]
        if None in lengths or not isinstance(self.lam, fmpq):
            return False
        return worth_exact(int(self.lam.p) * max(bits or 0 for bits in lengths))

    @cached_property
    def _rate_bits(self) -> int:
        bits = size_bits(self.r * self.F + ball(self.lam).log())
        if bits > FIRST_BITS:  # the cuts then dominate: each bit of the rate costs as much as 50 terms
            afford(50 * bits, "the best of λ at so large a rate")
        return bits

    @cached_property
    def _guesses(self) -> list[Guess]:
        with ctx.workprec(FIRST_BITS + self._rate_bits):
            return [typical_best(law, ball(self.lam).log()) for law in self.laws]

    def _sum(self, rule_from: Callable[[_Some], Rule]) -> Number:
        if self._exact:
            lam = int(self.lam.p)
            return exact_sum(self.laws, rule_from(lambda below, mass, _: (below + mass) ** lam - below**lam))
        lost = 0
        for bits in self._stages():
            total, limit = self._refined_sum(rule_from, bits, lost)
            while limit == "accuracy" or (limit is None and total.rel_accuracy_bits() < 3 * bits // 4):
                if (more := self._lost_in_powers(total, bits)) <= lost:
                    break
                total, limit = self._refined_sum(rule_from, bits, lost := more)
            if limit == "width" or (limit and bits >= PROBING_BITS):
                break
        return total

    def _stages(self) -> list[int]:
        """The bits to work for, in turn. More bits are no use to a sum that had too many terms for fewer."""
        if screening():
            return [SCREENING_BITS]
        # A search raises the precision this far mostly for arguments that cancel, and goes on if it must.
        most = ctx.prec // 2 if in_a_search() and ctx.prec <= SYMBOLIC_BITS else ctx.prec
        wide = self._rate_bits > _WIDE_RATE_BITS and most > 2 * SCREENING_BITS
        return sorted({SCREENING_BITS if wide else most, min(most, PROBING_BITS), most})

    def _lost_in_powers(self, total: arb, bits: int) -> int:
        """A λ-th power multiplies an error by its own logarithm. This is 0 if sharper cuts would not help."""
        logarithm, lam = abs(total.abs_upper().log()), ball(self.lam)
        if not (logarithm.min(lam) > 2 ** self._guard(bits) and lam < arb((1, MOST_SIZE_BITS - 1))):
            return 0
        # Arb's exp only bounds a result whose logarithm is far longer than the precision.
        lost = size_bits(logarithm.min(lam) if logarithm < 2**FIRST_BITS else lam)
        given = (self.k, self.r, self.n, self.lam, self.F)
        return lost if ctx.prec > lost or all(isinstance(x, fmpq) or x.is_exact() for x in given) else 0

    def _guard(self, bits: int) -> int:
        """What a first attempt sets aside for that logarithm, which is at most about λ, and usually small."""
        return min(size_bits(ball(self.lam).min(arb(2**_MOST_GUARD_BITS))), bits // 5)

    def _refined_sum(self, rule_from: Callable[[_Some], Rule], bits: int, lost: int) -> Sum:
        accuracy = bits + 4 + max(self._guard(bits), lost)
        with ctx.workprec(accuracy + GUARD_BITS + self._rate_bits):
            if accuracy not in self._partitions:
                guess = max(self._guesses, key=lambda guess: guess.centre)
                self._partitions[accuracy] = Partition(self.laws, self.lam, guess, accuracy)
            return self._partitions[accuracy].sum(rule_from(_some_of(ball(self.lam))), bits, self._effort)


def _some_of(lam: arb) -> _Some:
    minus_lam, half = -lam, arb(HALF)

    def some(below: arb, mass: arb, above: arb) -> Number:
        if mass.is_zero():
            return ZERO
        none_above = (lam * ((-above).log1p() if above < half else (below + mass).log())).exp()
        return none_above if below.is_zero() else none_above * -(minus_lam * (mass / below).log1p()).expm1()

    return some


def _winning(side: int, ties: Ties, some: _Some) -> Rule:
    def rule(block: Block) -> Number:
        start, stop, below, own, other, above = block
        if side == HIGH:
            own, other = other, own
        if own == 0:
            return ZERO
        if start is None or stop != start + 1:
            return ball(some(below, own, above + other)).union(ball(some(below + other, own, above)))
        if ties == "draw":
            return some(below, own + other, above) * own / (own + other)
        return some(below, own, above + other) if ties == "lose" else some(below + other, own, above)

    return rule
