"""Sums over the best offspring's gain, refined only where they are uncertain.

The integers are split into blocks. A rule encloses a block's share of the sum from the block's total
masses alone, and exactly if it is one value. The most uncertain block is halved, or resolved into single
values, until the rest no longer matters. So the result is rigorous whenever the refinement stops.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import accumulate, pairwise
from operator import add
from typing import Literal, NamedTuple

from flint import arb, fmpq

from verify.arithmetic.budget import check_time, terms_allowed
from verify.arithmetic.compare import FIRST_BITS
from verify.arithmetic.values import ZERO, Number, Unsettled, ball
from verify.probability.inversion import Cuts, SplitLaw
from verify.probability.step_sums import Gain, nearest

SCREENING_TERMS = 2000
"""At the first precision, a sum that needs more single values than this is left wide."""
_WORTH_RESOLVING = 2**8
"""The least factor by which thousands of single values must narrow a sum to be worth their time."""
_ENDS = [SplitLaw(arb(below), arb(0), arb(0), arb(0.5 - below)) for below in (0, 0.5)]


class Block(NamedTuple):
    """The gains start … stop − 1, without end where that is None, and one offspring's chances."""

    start: int | None
    stop: int | None
    below: Number
    low: Number
    """The chance that it takes the low rate and lands in the block."""
    high: Number
    above: Number


class Guess(NamedTuple):
    """Where the best offspring of one rate lands. It steers the sum and proves nothing."""

    centre: int
    """Roughly the gain whose tail is 1/λ."""
    sigma: int
    scale: int | None
    """Over this many gains the tail falls by a factor e^8, if λ puts the centre well into the tail."""


class Sum(NamedTuple):
    value: arb
    limit: Literal["width", "accuracy"] | None
    """What ended the refinement early: too many terms, or λ-th powers that the cuts' errors blur."""


Rule = Callable[[Block], Number]


def exact_sum(laws: tuple[Gain, Gain], rule: Rule) -> fmpq:
    low, high = ([mass / 2 for mass in law.exact_masses()] for law in laws)
    return sum(map(rule, _singles(int((laws[0].k - laws[0].n).p), ZERO, low, high, ZERO)), ZERO)


class Partition:
    """The laws of the low and the high rate, and the cuts made in them so far, which have `accuracy` bits."""

    def __init__(self, laws: tuple[Gain, Gain], lam: Number, guess: Guess, accuracy: int) -> None:
        self.laws, self.lam, self.accuracy = laws, ball(lam), accuracy
        self._by_law = [Cuts(law, accuracy) for law in laws]
        self._cuts: dict[int, list[SplitLaw]] = {}
        self._window = self._window_around(guess)

    def sum(self, rule: Rule, bits: int, effort: int) -> Sum:
        """To `bits` bits, with as many halvings and terms as a sum to `effort` bits may take."""
        first, last = self._window
        for end in (first, last):
            self._make_cut(end, first, last)
        pending = {span: ball(rule(self._block(*span))) for span in pairwise((None, first, last, None))}
        settled, halvings, terms, goal = arb(0), 0, 0, arb((1, -bits))
        per_cut = 3 * effort // 4  # a new cut costs about as much as this many single values
        most_halvings = min(max(effort, FIRST_BITS) // 3, 100)
        most_terms = terms_allowed() if effort > FIRST_BITS else min(terms_allowed(), SCREENING_TERMS)
        while True:
            check_time()
            total = sum(pending.values(), settled)
            if not total.is_finite():
                raise Unsettled
            tolerance = max(abs(total).lower() * goal, settled.rad())
            # A block that rounding alone makes uncertain gains nothing from being split.
            spans = [s for s, x in pending.items() if x.rad() > tolerance and not self._as_sharp_as_cuts(x)]
            if not spans:
                return Sum(total, None)
            start, stop = worst = max(spans, key=lambda span: pending[span].rad())
            if not (blur := self._blur(self._block(start, stop))) < 0.01:
                return Sum(total, "accuracy")
            if start is None:
                middle = first = self._clip(2 * first - last)
            elif stop is None:
                middle = last = self._clip(2 * last - first)
            else:
                # When halvings run short, single values pay even if only the most uncertain blocks can have them.
                least = pending[worst].rad() / _WORTH_RESOLVING if 2 * halvings > most_halvings else tolerance
                uncertain = [span for span in spans if pending[span].rad() > least]
                needed = terms + sum(b - a for a, b in uncertain if a is not None and b is not None)
                affordable = needed <= most_terms or (stop - start <= 2 * per_cut and terms < most_terms)
                if affordable and (stop - start <= per_cut * (2 + halvings) or halvings == most_halvings):
                    settled, terms = sum(map(rule, self._resolve(start, stop)), settled), terms + stop - start
                    del pending[worst]
                    continue
                if halvings == most_halvings:
                    # Blocks that rounding leaves uncertain draw the halvings away from the others.
                    return Sum(total, "accuracy" if blur > 2**-12 else "width")
                middle, halvings = (start + stop) // 2, halvings + 1
            if middle in worst or (last - first) >> 64 > self._window[1] - self._window[0]:
                return Sum(total, "width")
            self._make_cut(middle, middle if start is None else start, middle if stop is None else stop)
            del pending[worst]
            pending |= {span: ball(rule(self._block(*span))) for span in ((start, middle), (middle, stop))}

    def _as_sharp_as_cuts(self, share: arb) -> bool:
        return share.rel_accuracy_bits() >= self.accuracy - 8

    def _blur(self, block: Block) -> arb:
        """The relative error that the cuts' own errors cause in the block's λ-th powers."""
        return (self.lam * log_of(block.below + block.low + block.high, block.above)).rad()

    def _window_around(self, guess: Guess) -> tuple[int, int]:
        before = after = 4 * guess.sigma + self.accuracy // 6
        if guess.scale is not None:
            # The best falls short of the centre with a doubly exponentially small chance.
            before, after = min(before, guess.scale + 2), min(after, guess.scale * self.accuracy // 8 + 2)
        first, last = self._clip(guess.centre - before), self._clip(guess.centre + after)
        return first, max(last, first + 1)

    def _clip(self, i: int) -> int:
        k, n = self.laws[0].k, self.laws[0].n
        return _whole(k) + 1 if i > k else _whole(k - n) if i < k - n else i

    def _make_cut(self, i: int, first: int, last: int) -> None:
        if i not in self._cuts:
            self._cuts[i] = [SplitLaw(*[x / 2 for x in cuts.at(i, first, last)]) for cuts in self._by_law]

    def _cut(self, i: int | None, side: int) -> list[SplitLaw]:
        """For each rate, the chances that an offspring takes it and lands so."""
        return [_ENDS[side]] * 2 if i is None else self._cuts[i]

    def _block(self, start: int | None, stop: int | None) -> Block:
        left, right = self._cut(start, 0), self._cut(stop, 1)
        low, high = map(_between, left, right)
        return Block(start, stop, left[0].below + left[1].below, low, high, right[0].above + right[1].above)

    def _resolve(self, start: int, stop: int) -> Iterator[Block]:
        low, high = map(partial(_masses, start, stop), self.laws, self._cut(start, 0), self._cut(stop, 1))
        block = self._block(start, stop)
        return _singles(start, block.below, low, high, block.above)


def _masses(start: int, stop: int, law: Gain, left: SplitLaw, right: SplitLaw) -> list[arb]:
    lowest, highest = law.support
    if lowest == highest:
        return [arb((lowest == i) / 2) for i in range(start, stop)]
    return law.masses(start, stop, (left.before, left.at), (right.before, right.at))


def _between(left: SplitLaw, right: SplitLaw) -> arb:
    """As a difference of the smaller tails."""
    return left.above - right.above if left.above.mid() < right.below.mid() else right.below - left.below


def log_of(probability: arb, complement: arb) -> arb:
    return (-complement).log1p() if complement < 0.5 else probability.log()


def _singles(
    start: int, below: Number, low: Sequence[Number], high: Sequence[Number], above: Number
) -> Iterator[Block]:
    masses = [*map(add, low, high)]
    belows = accumulate(masses[:-1], initial=below)
    aboves = reversed([*accumulate(masses[:0:-1], initial=above)])
    stop = start + len(masses)
    return map(Block, range(start, stop), range(start + 1, stop + 1), belows, low, high, aboves)


def _whole(x: Number) -> int:
    return int(x.p) if isinstance(x, fmpq) else nearest(x)


def typical_best(law: Gain, log_lam: arb) -> Guess:
    """By Newton's method on a saddle-point estimate of the tail."""
    lowest, highest = law.support
    if lowest == highest:
        return Guess(_whole(lowest), 0, 0)
    _, mean, variance, _ = law.tilted(arb(1))
    start = mean + (2 * variance * log_lam).sqrt() + log_lam / 3
    if not start.is_finite():
        raise Unsettled
    i, sigma = nearest(start.min(ball(highest))), nearest(variance.sqrt())
    scale = None
    for _ in range(40):
        z = law.saddle(arb(i) - 0.5).mid()
        if not (z.is_finite() and z > 1):
            break
        tilted, slope = law.tilted(z), z.log()
        log_tail = tilted.log_normaliser - slope * i - (2.5 * (1 - 1 / z) * tilted.variance.sqrt()).log1p()
        if not log_tail.is_finite():
            break
        moved = nearest((i + (log_tail + log_lam) / slope).min(ball(highest)).max(mean))
        i, step, scale = moved, abs(moved - i), nearest(8 / slope) if log_lam > 7 else None
        if step <= 4 + sigma // 2:
            break
    return Guess(i, sigma, scale)
