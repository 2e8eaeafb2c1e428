"""The judge: where does a sequence go, given its values on a ladder of sizes?

No finite ladder proves a limit, so each rule asks for more than a direction: the sequence must move at a
pace that a positive limit, or growth as slow as ln ln ln n, could not imitate on the rungs at hand.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from verify.claims.asymptotic.reals import Real, mp

Goal = Literal["vanishes", "bounded", "negative"]
"""Of the sequence: its upper limit is at most 0; is finite; it stays below 0."""

FEWEST_RUNGS = 4
"""Two values give a pace, three a change of pace, and four show whether that change goes on."""
SMALL = 1e-3
"""A tenth of the smallest limit that the judge is to tell from 0, which is 0.01."""
TINY = 1e-9
"""Quantities are enclosed to about this absolute error, so below it their course is noise."""
_FLAT = 1e-6
"""A relative change this small is the search's rounding."""
_UNRESOLVED = 1e-7
"""A value below this, and too small to enclose well, counts as 0. It leaves room for sums of errors of size TINY."""
_WIDEST_EXCUSE = 1 / 40
"""An enclosure's width excuses a change of at most this share; two such are the 5% that quantities keep."""
_NOISE = 1 / 100
"""The search finds the worst point to about this share, so smaller ups and downs are no movement."""
_ENVELOPE_SLACK = 1 / 8
"""A few rungs sample a sawtooth's peaks and troughs only to about this share of its swing."""
_FASTEST_APPROACH, _SLOWEST_APPROACH = 0.9, 0.75
"""A limit approached as 1/t must pass, so the exponent asked for is below 1. It must stay above 0.55, which is what
ln ln ln n looks like in t = ln n at n = 500."""
_SAFETY = 4
"""The rise that is still to come is extrapolated, and taken this many times, since the exponent is only bounded."""
_STEADY_DRIFT, _FALLING_DRIFT, _LIMIT_DRIFT = 0.4, -0.2, -0.3
"""A power of t has the drift 0, a power of ln t has −1, and a positive limit sends it lower still. Steady is nearer
to 0 than to −1. A short ladder is allowed half of that fall, and a fall between the two is taken for a limit."""
_EXACT_DRIFT, _VISIBLE_DRIFT = 1e-7, -1e-5
"""Needs have 30 bits, so an exact power drifts by less than the first. The second is a hundred times that noise."""


@dataclass(frozen=True)
class Trend:
    outcome: Literal["supports", "against", "unclear"]
    behaviour: str
    """What the sequence does, as a key of the report's."""


def judge(goal: Goal, sizes: Sequence[Real], values: Sequence[tuple[Real, Real]]) -> Trend:
    """`values` are enclosures at increasing sizes; a larger value is worse for the claim."""
    if len(values) < FEWEST_RUNGS:
        return Trend("unclear", "few sizes")
    if values[-1][0] == mp.inf:
        return Trend("against", "no value")
    first = max((i + 1 for i, (_, high) in enumerate(values) if mp.isinf(high)), default=0)
    if len(values) - first < FEWEST_RUNGS:
        return Trend("unclear", "few finite")
    sequence = _Sequence([mp.mpf(size) for size in sizes[first:]], values[first:])
    return {"vanishes": _vanishes, "bounded": _bounded, "negative": _negative}[goal](sequence)


def _rises_regularly(values: Sequence[tuple[Real, Real]]) -> bool:
    """Whether it rises too regularly for rounding, however little, as 1000 + (ln ln ln n)/1000 does.

    Noise is unlikely to rise five times running, with no rise under half of the one before.
    """
    rises = [low - high for (_, high), (low, _) in pairwise(values[-6:])]
    return len(rises) == 5 and all(0 < a < 2 * b for a, b in pairwise(rises))


class _Sequence:
    def __init__(self, sizes: Sequence[Real], values: Sequence[tuple[Real, Real]]) -> None:
        self.sizes = sizes
        unresolved = any(2 * low < high and 0 <= high < _UNRESOLVED for low, high in values[-FEWEST_RUNGS:])
        self.all = [mp.mpf(0 if unresolved and abs(high) < _UNRESOLVED else high) for _, high in values]
        widths = [
            min(high - low, abs(y) * _WIDEST_EXCUSE) for (low, high), y in zip(values, self.all, strict=True)
        ]
        flat = 0 if _rises_regularly(values) else _FLAT
        self.moves = [
            0 if abs(b - a) <= flat * max(abs(a), abs(b)) + v + w else 1 if b > a else -1
            for (a, v), (b, w) in pairwise(zip(self.all, widths, strict=True))
        ]
        # The later half is judged, since lower-order terms rule the first sizes.
        self.length = max(FEWEST_RUNGS, len(sizes) // 2)
        self.tail, self.steps = self.all[-self.length :], self.moves[1 - self.length :]
        self.last = self.all[-1]

    def scales(self) -> Iterator[list[Real]]:
        """The logarithms, on the tail, of n, ln n, ln ln n and so on, as long as they stay well above 1."""
        scale = self.sizes[-self.length :]
        while scale[0] >= 4:
            scale = [mp.log(t) for t in scale]
            yield scale

    @property
    def oscillates(self) -> bool:
        """Whether it rose again after a fall or a pause, as a sawtooth or a staircase does."""
        turns = list(pairwise([-1, *self.moves[-2 * self.length + 1 :]]))
        return (0, 1) in turns or turns.count((-1, 1)) > 1

    def ceiling(self) -> Real | None:
        """A level that the sequence should stay below, if it shows one."""
        swing, recent = max(self.tail) - min(self.tail), self.moves[-self.length - 1 :]
        if 1 in recent and -1 in recent[recent.index(1) :] and swing <= abs(self.last) * _NOISE:
            return max(self.tail) + swing  # a constant, with the noise of the search
        if self.oscillates:
            return self._envelope()
        if max(self.steps) <= 0 or max(self.steps[-2:]) <= 0:
            return self.last
        return min(self._limits(), default=None) if min(self.steps) >= 0 else None

    def _limits(self) -> Iterator[Real]:
        """A rise that is concave in −t^−p ends; p is too large for ln t or ln ln t to pass."""
        for logs in self.scales():
            # In t, the function ln ln t looks like a power with the exponent 1/ln t; twice that keeps it out.
            power = min(_FASTEST_APPROACH, 2 / logs[0])
            if power * logs[-1] > 1e6:  # such gaps are too minute to compute, and the next scale serves
                continue
            gaps = [mp.exp(-power * x) for x in logs]
            slopes = [(b - a) / (g - h) for (a, g), (b, h) in pairwise(zip(self.tail, gaps, strict=True))]
            if all(b <= a for a, b in pairwise(slopes)):
                yield self.last + _SAFETY * max(slopes[-1], 0) * gaps[-1]
            elif limit := self._approached_ever_faster(logs):
                yield limit

    def _approached_ever_faster(self, logs: Sequence[Real]) -> Real | None:
        """A limit behind a term that dies out, as 1/n does in the run time e − 1.89/ln n + 1.36/n at small sizes.

        The slopes then fall with an exponent that grows. Behind slow growth, it would shrink.
        """
        slopes = [(z - y) / (b - a) for (y, a), (z, b) in pairwise(zip(self.tail, logs, strict=True))]
        middles = [(a + b) / 2 for a, b in pairwise(logs)]
        if min(slopes) <= 0:
            return None
        powers = [mp.log(s / t) / (b - a) for (s, a), (t, b) in pairwise(zip(slopes, middles, strict=True))]
        if powers[0] > 0 and powers[-1] > _SLOWEST_APPROACH and all(a < b for a, b in pairwise(powers)):
            return self.last + _SAFETY * slopes[-1] / _SLOWEST_APPROACH
        return None

    def _envelope(self) -> Real | None:
        """Compares two blocks of at least three values, since fewer may all miss a sawtooth's peak."""
        recent = self.all[-2 * max(3, self.length * 3 // 4) :]
        earlier, later = recent[: len(recent) // 2], recent[len(recent) // 2 :]
        swing = max(recent) - min(recent)
        if min(recent) >= 0 and max(recent) < TINY and self.last <= min(max(earlier), max(later[:-1])):
            return max(recent)  # at this size the order of magnitude swings, and the claim has room to spare
        if len(earlier) < 3 or max(later) > max(earlier) + swing * _ENVELOPE_SLACK:
            return None
        # On a short ladder a wide swing hides slow growth. On a long one, ln ln n has grown fourfold.
        long = mp.log(self.sizes[-1]) > mp.log(self.sizes[-len(recent)]) ** 4
        drifts = min(later) > min(earlier) + swing * _ENVELOPE_SLACK or mp.fsum(later) / len(later) > max(
            earlier
        )
        if max(later) <= min(earlier) or (not drifts and (long or swing <= 2 * _NOISE * abs(self.last))):
            return max(later) + (max(later) - min(later)) / 2
        return None

    def tends_to_zero(self) -> bool:
        """Whether the absolute value tends to 0."""
        tail = [abs(y) for y in self.tail]
        if tail[-1] == 0 and tail[-2] <= SMALL:
            return True
        if self.oscillates:  # with no pace to go by, it must be far smaller, and far below its earlier peaks
            return max(tail[-2:]) <= min(SMALL**2, max(tail[:-2]) * _NOISE)
        if tail[-1] == 0 or not all(b < a for a, b in pairwise(tail)):
            return False
        paces = [_Pace(tail, logs) for logs in self.scales()]
        side = 1 if self.last > 0 else -1
        if tail[-1] > TINY and (side * self.tail[-2] < 0 or any(pace.has_limit(side) for pace in paces)):
            return False
        return any(pace.steady or (tail[-1] <= SMALL and pace.undiminished) for pace in paces)


class _Pace:
    """The exponents a for which a falling sequence is t^−a between rungs, and how they drift."""

    def __init__(self, values: Sequence[Real], logs: Sequence[Real]) -> None:
        powers = [mp.log(y / z) / (b - a) for (y, a), (z, b) in pairwise(zip(values, logs, strict=True))]
        changes = [mp.log(b / a) for a, b in pairwise(powers)]
        places = [mp.log((a + b) / 2) for a, b in pairwise(logs)]
        self.drifts = [change / (y - x) for change, (x, y) in zip(changes, pairwise(places), strict=True)]
        """d ln a / d ln ln t: 0 for a power of t, −1 for a power of ln t."""
        inverses = [1 / mp.sqrt(y * z) for y, z in pairwise(values)]
        self.floors = [-change / (w - v) for change, (v, w) in zip(changes, pairwise(inverses), strict=True)]
        """The limits that would explain the drifts, were the sequence a limit plus a power of t."""
        self.last, self.long = values[-1], logs[-1] - logs[0] > 2
        """Long is where t has grown sevenfold, so that a limit of the size of the last value would show."""

    @property
    def steady(self) -> bool:
        drift = max(map(abs, self.drifts))
        return bool(drift < _EXACT_DRIFT or (self.long and drift < _STEADY_DRIFT and self.last < 10 * SMALL))

    @property
    def undiminished(self) -> bool:
        return bool(self.drifts[-1] > _FALLING_DRIFT)

    def has_limit(self, side: int) -> bool:
        """Whether a positive limit shows: as an exponent that falls ever faster, or from below 0, rises so."""
        before, now = (side * drift for drift in self.drifts[-2:])
        floors = [side * floor for floor in self.floors[-2:]]
        # A true limit explains both drifts within a factor of 2, and makes each drift half as large again.
        explained = 0 < max(floors) < 2 * min(floors)
        return bool(now < min(1.5 * before, _VISIBLE_DRIFT if explained else _LIMIT_DRIFT))


def _vanishes(sequence: _Sequence) -> Trend:
    if sequence.tends_to_zero():
        return Trend("supports", "tends to 0")
    ceiling = sequence.ceiling()
    if ceiling is not None and ceiling <= 0:
        return Trend("supports", "is not needed")
    if sequence.last > 0 and sequence.last > (1 - 2 * _WIDEST_EXCUSE) * sequence.tail[0]:
        return Trend("against", "does not fall")
    if sequence.last > 0:
        return Trend("unclear", "falls slowly")
    return Trend("unclear", "not needed yet")


def _bounded(sequence: _Sequence) -> Trend:
    if sequence.ceiling() is not None:
        return Trend("supports", "levels off" if sequence.steps[-1] > 0 else "does not get worse")
    # Both outcomes leave the claim open. "Against" is said of a rise by half as much as a logarithm of the size has.
    growth = min(2, mp.sqrt(mp.log(sequence.sizes[-1]) / mp.log(2 + sequence.sizes[-sequence.length])))
    if min(sequence.steps) > 0 and sequence.last > growth * sequence.tail[0] > 0:
        return Trend("against", "keeps getting worse")
    return Trend("unclear", "not level")


def _negative(sequence: _Sequence) -> Trend:
    if sequence.last > 0:
        return Trend("against", "negative")
    if max(sequence.tail) > 0:
        return Trend("unclear", "positive late")
    ceiling = sequence.ceiling()
    if ceiling is not None and ceiling <= 0:
        return Trend("supports", "stays positive" if sequence.last else "is never negative")
    # The second is a claim that is tight at an open end of a range, which the search only approaches.
    if sequence.tends_to_zero() or (sequence.oscillates and min(sequence.tail) > -TINY):
        return Trend("supports", "tends to 0 from above")
    return Trend("unclear", "shrinks")
