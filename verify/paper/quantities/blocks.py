"""Sums over the best offspring's gain, refined only where they are uncertain.

The integers are split into blocks. A rule encloses a block's share of the sum from the block's total
masses alone, and exactly if it is one value. The most uncertain block is halved, or resolved into single
values, until the rest no longer matters. So the result is rigorous whenever the refinement stops.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Literal, NamedTuple

from flint import arb, fmpq

from verify.arithmetic.budget import check_time, terms_allowed
from verify.arithmetic.compare import FIRST_BITS
from verify.arithmetic.values import ZERO, Number, Unsettled, ball
from verify.probability.inversion import SplitLaw, cut, size_bits
from verify.probability.step_sums import Gain, nearest

SCREENING_TERMS = 2000
"""At the first precision, a sum that needs more single values than this is left wide."""


class Block(NamedTuple):
    """The gains start … stop − 1, without end where that is None, and one offspring's chances."""

    start: int | None
    stop: int | None
    below: Number
    by_rate: tuple[Number, Number]
    """The chances that it takes the low rate and lands in the block, and the high rate likewise."""
    above: Number

    @property
    def single(self) -> bool:
        return self.start is not None and self.stop == self.start + 1


class Sum(NamedTuple):
    value: arb
    limit: Literal["width", "accuracy"] | None
    """What ended the refinement early: too many terms, or λ-th powers that the cuts' errors blur."""


Rule = Callable[[Block], Number]


def exact_sum(laws: tuple[Gain, Gain], rule: Rule) -> fmpq:
    low, high = (law.exact_masses() for law in laws)
    return sum(map(rule, _singles(int((laws[0].k - laws[0].n).p), ZERO, low, high, ZERO)), ZERO)


class Partition:
    """The laws of the low and the high rate, and the cuts made in them so far.

    Cuts have `accuracy` bits; if `sharp`, as many more as a λ-th power of them loses.
    """

    def __init__(self, laws: tuple[Gain, Gain], lam: Number, accuracy: int, sharp: bool) -> None:
        self.laws, self.lam, self.accuracy, self.sharp = laws, lam, accuracy, sharp
        self._cuts: dict[int, tuple[SplitLaw, SplitLaw]] = {}

    def sum(self, rule: Rule, bits: int) -> Sum:
        first, last = self._window
        pending = {span: ball(rule(self._block(*span))) for span in pairwise((None, first, last, None))}
        settled, halvings, terms = arb(0), 0, 0
        per_cut = 3 * bits // 4  # a new cut costs about as much as this many single values
        most_halvings = min(max(bits, FIRST_BITS) // 3, 100)
        most_terms = terms_allowed() if bits > FIRST_BITS else min(terms_allowed(), SCREENING_TERMS)
        while True:
            check_time()
            total = sum(pending.values(), settled)
            if not total.is_finite():
                raise Unsettled
            tolerance = max(abs(total).lower() * arb((1, -bits)), settled.rad())
            # A block that rounding alone makes uncertain gains nothing from being split.
            spans = [s for s, x in pending.items() if x.rad() > tolerance and not self._as_sharp_as_cuts(x)]
            if not spans:
                return Sum(total, None)
            start, stop = worst = max(spans, key=lambda span: pending[span].rad())
            if self._blurred(self._block(start, stop)):
                return Sum(total, "accuracy")
            if start is None:
                middle = first = self._clip(2 * first - last)
            elif stop is None:
                middle = last = self._clip(2 * last - first)
            else:
                needed = terms + sum(b - a for a, b in spans if a is not None and b is not None)
                affordable = needed <= most_terms or (stop - start <= 2 * per_cut and terms < most_terms)
                if affordable and (stop - start <= per_cut * (2 + halvings) or halvings == most_halvings):
                    settled, terms = sum(map(rule, self._resolve(start, stop)), settled), terms + stop - start
                    del pending[worst]
                    continue
                if halvings == most_halvings:
                    return Sum(total, "width")
                middle, halvings = (start + stop) // 2, halvings + 1
            if middle in worst or (last - first) >> 64 > self._window[1] - self._window[0]:
                return Sum(total, "width")
            del pending[worst]
            pending |= {span: ball(rule(self._block(*span))) for span in ((start, middle), (middle, stop))}

    def _as_sharp_as_cuts(self, share: arb) -> bool:
        return share.rel_accuracy_bits() >= self.accuracy - 8

    def _blurred(self, block: Block) -> bool:
        top = sum(block.by_rate, block.below)
        return not (self.lam * log_of(top, block.above)).rad() < 0.01

    @cached_property
    def _window(self) -> tuple[int, int]:
        """A first guess at where the best offspring lands."""
        centre, sigma = max(_typical_best(law, ball(self.lam).log()) for law in self.laws)
        width = 4 * sigma + self.accuracy // 6
        first, last = self._clip(centre - width), self._clip(centre + width)
        return first, max(last, first + 1)

    def _clip(self, i: int) -> int:
        k, n = self.laws[0].k, self.laws[0].n
        return _whole(k) + 1 if i > k else _whole(k - n) if i < k - n else i

    def _cut(self, i: int | None, side: int) -> tuple[SplitLaw, SplitLaw]:
        if i is None:
            end = SplitLaw(arb(side), arb(0), arb(0), arb(1 - side))
            return end, end
        if i not in self._cuts:
            self._cuts[i] = self._cut_law(self.laws[0], i), self._cut_law(self.laws[1], i)
        return self._cuts[i]

    def _cut_law(self, law: Gain, i: int) -> SplitLaw:
        parts = cut(law, i, self.accuracy)
        lost = size_bits(self.lam * parts.below.min(parts.above)) if self.sharp else 0
        return cut(law, i, self.accuracy + lost) if lost > 8 else parts

    def _block(self, start: int | None, stop: int | None) -> Block:
        left, right = self._cut(start, 0), self._cut(stop, 1)
        low, high = (
            (a.above - b.above if a.above.mid() < b.below.mid() else b.below - a.below) / 2
            for a, b in zip(left, right, strict=True)
        )
        below, above = left[0].below + left[1].below, right[0].above + right[1].above
        return Block(start, stop, below / 2, (low, high), above / 2)

    def _resolve(self, start: int, stop: int) -> Iterator[Block]:
        low, high = (
            law.masses(start, stop, (a.before, a.at), (b.before, b.at))
            for law, a, b in zip(self.laws, self._cut(start, 0), self._cut(stop, 1), strict=True)
        )
        block = self._block(start, stop)
        return _singles(start, block.below, low, high, block.above)


def log_of(probability: arb, complement: arb) -> arb:
    return (-complement).log1p() if complement < 0.5 else probability.log()


def _singles(
    start: int, below: Number, low: Sequence[Number], high: Sequence[Number], above: Number
) -> Iterator[Block]:
    halves = [(a / 2, b / 2) for a, b in zip(low, high, strict=True)]
    masses = [a + b for a, b in halves]
    belows = accumulate(masses[:-1], initial=below)
    aboves = reversed([*accumulate(masses[:0:-1], initial=above)])
    stop = start + len(masses)
    return map(Block, range(start, stop), range(start + 1, stop + 1), belows, halves, aboves)


def _whole(x: Number) -> int:
    return int(x.p) if isinstance(x, fmpq) else nearest(x)


def _typical_best(law: Gain, log_lam: arb) -> tuple[int, int]:
    """Roughly the gain whose tail is 1/λ, by Newton's method on a saddle-point estimate; and σ."""
    lowest, highest = law.support
    if lowest == highest:
        return _whole(lowest), 0
    _, mean, variance, _ = law.tilted(arb(1))
    start = mean + (2 * variance * log_lam).sqrt() + log_lam / 3
    if not start.is_finite():
        raise Unsettled
    i, sigma = nearest(start.min(ball(highest))), nearest(variance.sqrt())
    for _ in range(40):
        z = law.saddle(arb(i) - 0.5).mid()
        if not (z.is_finite() and z > 1):
            break
        tilted, slope = law.tilted(z), z.log()
        log_tail = tilted.log_normaliser - slope * i - (2.5 * (1 - 1 / z) * tilted.variance.sqrt()).log1p()
        if not log_tail.is_finite():
            break
        moved = nearest((i + (log_tail + log_lam) / slope).min(ball(highest)).max(mean))
        i, step = moved, abs(moved - i)
        if step <= 4 + sigma // 2:
            break
    return i, sigma
