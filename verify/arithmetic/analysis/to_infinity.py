"""The search for an N from which a tail is known well enough, for sums, products and integrals alike."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from flint import arb, ctx, fmpq

from verify.arithmetic.analysis.definedness import require_beyond
from verify.arithmetic.analysis.expand import Expander
from verify.arithmetic.analysis.expansion import MOST_ORDER, NoBound
from verify.arithmetic.analysis.tails import Tail, tail
from verify.arithmetic.analysis.term import Term
from verify.arithmetic.analysis.work import goal_bits
from verify.arithmetic.values import UNKNOWN, ZERO, Diverges, TooCostly, Undefined, Value, add, ball

_FEW_TERMS = 3
"""Enough for a term that falls exponentially, whose tail is only bounded. It costs little, and is tried first."""
_DISTANCES = (*(4**k for k in range(2, 7)), *(2**k for k in (16, 24, 40, 64, 128, 256, 512, 1024, 4096)))
"""From the lower limit to N. A long head costs only about the logarithm of its length."""
_CERTAIN_BITS = 256
"""Below this precision, a missing bound may be due to rounding."""


@dataclass(frozen=True)
class Kind:
    is_sum: bool
    head: Callable[[fmpq, fmpq, arb], Value]
    """The part from one point to the next, which is left out; it may be as coarse as the given scale allows."""
    of_logarithms: bool = False
    """For a product, the tail is that of the factors' logarithms, and the head is the caller's to multiply."""


def to_infinity(term: Term, first: fmpq, kind: Kind) -> Value:
    """Head plus tail. Raises Diverges, and TooCostly if no bound is found."""
    require_beyond(term, first, kind.is_sum)
    tolerance = arb((1, -goal_bits()))
    head: Value = fmpq(0)
    reached, best = first, None
    try:
        for start, rest in _tails(term, first, kind):
            head, reached = add(head, kind.head(reached, start, ball(head).abs_lower())), start
            if isinstance(rest, Diverges):  # only now, since a term of the head may have been undefined
                if not ball(head).is_finite():
                    return UNKNOWN
                raise rest
            if best is None or rest.error < best[1]:
                best = add(head, rest.value + arb(0, rest.error)), rest.error
            scale = arb(1) if kind.of_logarithms else ball(head).abs_lower().max(rest.value.abs_lower())
            if rest.error <= tolerance * scale or not ball(head).is_finite():
                break
    except TooCostly:
        # A coarse enclosure may decide a comparison. A higher precision shows that it did not.
        if best is None or ctx.prec >= _CERTAIN_BITS:
            raise
    if best is not None:
        return best[0]
    if ctx.prec < _CERTAIN_BITS:
        return UNKNOWN
    raise TooCostly(f"{term.what} could be shown neither to converge nor to diverge")


def sum_of_parts(parts: Iterable[Callable[[], Value]]) -> Value:
    """It diverges to one side only if each part has a value or diverges to that side."""
    total: Value = ZERO
    divergences: list[Diverges] = []
    for part in parts:
        try:
            total = add(total, part())
        except Diverges as divergence:
            divergences.append(divergence)
    if len({divergence.side for divergence in divergences}) > 1:
        raise Undefined(f"{divergences[0]}, and another part of it does not go the same way")
    if divergences and ball(total).is_finite():
        raise divergences[0]
    return UNKNOWN if divergences else total


def _tails(term: Term, first: fmpq, kind: Kind) -> Iterator[tuple[fmpq, Tail | Diverges]]:
    few = True
    for distance in _DISTANCES:
        start = max(first, fmpq(0)) + distance
        # At N = 256 each term of an expansion gains about 8 bits. Of a larger N's bits, half are counted on.
        many = min(goal_bits() // max(8, start.height_bits() // 2) + 4, MOST_ORDER)
        order = _FEW_TERMS if few else many
        expander = Expander(term, start, order, kind.is_sum)
        try:
            f = expander.of(term.expression)
            f = expander.log(f) if kind.of_logarithms else f
            fast = all(m.exponent and not m.oscillates() for m, _ in f.sizes())
            yield start, tail(expander, f, kind.is_sum, term.what)
        except NoBound:
            fast = False
        except Diverges as divergence:
            yield start, divergence
            return
        few = few and fast and distance < 256
