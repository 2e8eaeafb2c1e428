"""The best of λ offspring, each made with rate r/F or Fr at random.

If one offspring stays in a set with probability A, all λ do with probability A^λ. Every quantity here is a
sum of differences of such powers, which `_some` forms without cancellation.
"""

from collections.abc import Callable
from functools import cached_property
from typing import Literal

from flint import arb, ctx, fmpq

from verify.arithmetic.budget import afford
from verify.arithmetic.compare import FIRST_BITS
from verify.arithmetic.elementary import power
from verify.arithmetic.values import ZERO, Number, Value, add, ball, multiply, one_minus
from verify.paper.quantities import separated
from verify.paper.quantities.blocks import Block, Partition, Rule, Sum, exact_sum, log_of
from verify.probability import domain
from verify.probability.inversion import MOST_SIZE_BITS, size_bits
from verify.probability.step_sums import Gain
from verify.probability.tails import SCREENING_BITS, screening, tail, worth_exact

LOW, HIGH = 0, 1
HALF = fmpq(1, 2)
Ties = Literal["lose", "win", "draw"]
_OPPOSITE: dict[Ties, Ties] = {"lose": "win", "win": "lose", "draw": "draw"}
GUARD_BITS = 24
PROBING_BITS = 192
"""More precision than this is spent only on a sum that could be completed with it."""


class Generation:
    def __init__(self, k: Number, r: Number, n: Number, lam: Number, F: Number) -> None:
        self.k, self.n = domain.distance(k, n)
        self.lam, self.r, self.F = domain.whole("lam", lam, 1), r, F
        domain.factor(F)
        domain.require(domain.at_most(0, r), "r", r, "at least 0")
        domain.require(domain.at_most(F * r, n), "r", r, "at most n/F", n / F)
        self._partitions: dict[tuple[int, bool], Partition] = {}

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
        value = self._sum(self._winning(side, ties))
        if isinstance(value, arb) and value > 0.99:
            return one_minus(self._sum(self._winning(1 - side, _OPPOSITE[ties])))
        return value

    def gain(self) -> Value:
        if self.lam == 1 or self.r == 0:
            return (2 * self.k - self.n) * self.r * (self.F + 1 / self.F) / (2 * self.n)
        rough = separated.gain(self.laws, self.lam)
        return self._sum(self._expecting(lambda i: i)) if rough is None else rough

    def loss(self) -> Value:
        if self.k == self.n or self.r == 0:
            return ZERO
        rough = separated.loss(self.laws, self.lam)
        return self._sum(self._expecting(lambda i: max(0, -i))) if rough is None else rough

    def tail(self, i: Number) -> Value:
        """P[best gain ≥ i]"""
        with ctx.workprec(ctx.prec + (0 if self._exact else 16)):
            reaches = multiply(HALF, add(*(tail(law, i) for law in self.laws)))
            if isinstance(reaches, fmpq) and (reaches in (0, 1) or self._exact):
                return one_minus(power(one_minus(reaches), self.lam))
            log_none = self.lam * log_of(ball(one_minus(reaches)), ball(reaches))
            return one_minus(log_none.exp()) if log_none < -1 else -log_none.expm1()

    def _winning(self, side: int, ties: Ties) -> Rule:
        def rule(block: Block) -> Number:
            own, other = block.by_rate[side], block.by_rate[1 - side]
            if own == 0:
                return ZERO
            single = block.single
            if single and ties == "draw":
                return self._some(block.below, own + other, block.above) * own / (own + other)
            if not single or ties == "lose":
                alone = self._some(block.below, own, block.above + other)
                if single:
                    return alone
            present = self._some(block.below + other, own, block.above)
            return present if single else ball(alone).union(ball(present))

        return rule

    def _expecting(self, value: Callable[[int], int]) -> Rule:
        """E[value(best gain)], for a monotone function whose steps are at most 1."""

        def rule(block: Block) -> Number:
            mass = block.by_rate[LOW] + block.by_rate[HIGH]
            chance = self._some(block.below, mass, block.above)
            start, stop = block.start, block.stop
            if start is not None and stop is not None:
                first, last = value(start), value(stop - 1)
                return chance * (first if first == last else arb(first).union(arb(last)))
            # Given that an offspring passes c, it goes on by at most Fr + |c| in expectation: after the
            # flip that takes it past c, the bits that remain are still unconditioned.
            if stop is not None:
                end, beyond = stop - 1, chance
            else:
                assert start is not None
                end, beyond = start, ZERO if value(start) == value(start + 1) else self.lam * mass
            return chance * value(end) + arb(0, ball(beyond * (self.r * self.F + abs(end))).abs_upper())

        return rule

    def _some(self, below: Number, mass: Number, above: Number) -> Number:
        """(below + mass)^λ − below^λ: no offspring is above, and some are in `mass`. The three sum to 1."""
        if isinstance(mass, fmpq):
            return (below + mass) ** int(self.lam.p) - below ** int(self.lam.p)
        if mass == 0:
            return ZERO
        lam = ball(self.lam)
        none_above = (lam * log_of(below + mass, above)).exp()
        return none_above if below == 0 else none_above * -(-lam * (mass / below).log1p()).expm1()

    @cached_property
    def _exact(self) -> bool:
        lengths = [law.exact_bits() for law in self.laws]
        if None in lengths or not isinstance(self.lam, fmpq):
            return False
        return worth_exact(int(self.lam.p) * max(bits or 0 for bits in lengths))

    def _sum(self, rule: Rule) -> Number:
        if self._exact:
            return exact_sum(self.laws, rule)
        sharp = False
        for bits in [SCREENING_BITS] if screening() else sorted({min(ctx.prec, PROBING_BITS), ctx.prec}):
            total, limit = self._refined_sum(rule, bits, sharp)
            blurred = limit == "accuracy" or (limit is None and total.rel_accuracy_bits() < bits // 2)
            if blurred and not sharp and self._can_sharpen():
                total, limit = self._refined_sum(rule, bits, sharp := True)
            if limit:
                break
        return total

    def _can_sharpen(self) -> bool:
        """Whether the arguments are known well enough for a result like exp(−cλ) with a giant λ."""
        if not 2**GUARD_BITS < self.lam < arb((1, MOST_SIZE_BITS - 1)):
            return False
        given = (self.k, self.r, self.n, self.lam, self.F)
        return ctx.prec > size_bits(self.lam) or all(isinstance(x, fmpq) or x.is_exact() for x in given)

    def _refined_sum(self, rule: Rule, bits: int, sharp: bool) -> Sum:
        rate_bits = size_bits(self.r * self.F + ball(self.lam).log())
        if rate_bits > FIRST_BITS:  # the cuts then dominate: each bit of the rate costs as much as 50 terms
            afford(50 * rate_bits, "the best of λ at so large a rate")
        # A λ-th power multiplies an error by its own logarithm, which is usually below both λ and Fr.
        accuracy = bits + 4 + min(rate_bits, size_bits(ball(self.lam).min(arb(2**GUARD_BITS))))
        with ctx.workprec(accuracy + GUARD_BITS + rate_bits + (size_bits(self.lam) if sharp else 0)):
            if (bits, sharp) not in self._partitions:
                self._partitions[bits, sharp] = Partition(self.laws, self.lam, accuracy, sharp)
            return self._partitions[bits, sharp].sum(rule, bits)
