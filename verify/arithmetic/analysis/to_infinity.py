"""The search for an N from which a tail is known well enough, for sums, products and integrals alike."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from flint import arb, ctx, fmpq

from verify.arithmetic.analysis.expand import Expander
from verify.arithmetic.analysis.expansion import NoBound
from verify.arithmetic.analysis.tails import Tail, tail
from verify.arithmetic.analysis.term import Term
from verify.arithmetic.budget import bits_wanted, spend
from verify.arithmetic.values import UNKNOWN, TooCostly, Value, add, ball

_FEW_TERMS = 3
"""Enough for a term that falls exponentially, whose tail is only bounded. It costs little, and is tried first."""
_MOST_TERMS = 60
"""The cost of an expansion grows with the cube of its length, so from here a larger N is the cheaper way."""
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
    tolerance = arb((1, -bits_wanted()))
    head: Value = fmpq(0)
    reached, best = first, None
    for start, rest in _tails(term, first, kind):
        try:
            head, reached = add(head, kind.head(reached, start, ball(head).abs_lower())), start
        except TooCostly:
            if best is None:
                raise
            break
        if best is None or rest.error < best[1]:
            best = add(head, rest.value + arb(0, rest.error)), rest.error
        scale = arb(1) if kind.of_logarithms else ball(head).abs_lower().max(rest.value.abs_lower())
        if rest.error <= tolerance * scale or not ball(head).is_finite():
            break
    if best is not None:
        return best[0]
    if ctx.prec < _CERTAIN_BITS:
        return UNKNOWN
    raise TooCostly(f"{term.what} could be shown neither to converge nor to diverge")


def _tails(term: Term, first: fmpq, kind: Kind) -> Iterator[tuple[fmpq, Tail]]:
    # At N = 256 each term of an expansion gains about 8 bits.
    many, order = min(bits_wanted() // 8 + 4, _MOST_TERMS), _FEW_TERMS
    for distance in _DISTANCES:
        start = max(first, fmpq(0)) + distance
        spend(order**2)
        expander = Expander(term, start, order, kind.is_sum)
        try:
            f = expander.of(term.expression)
            f = expander.log(f) if kind.of_logarithms else f
            fast = all(m.exponent and not m.oscillates() for m, _ in f.sizes())
            yield start, tail(expander, f, kind.is_sum, term.what)
        except NoBound:
            fast = False
        order = order if fast and distance < 256 else many
