"""The precisions to try at a giant point. Doubling would waste most of its steps there."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import TypeVar

from flint import ctx
from sympy.core.relational import Relational

from verify.arithmetic.compare import FIRST_BITS, MOST_BITS, Comparison
from verify.arithmetic.evaluate import SYMBOLIC_BITS, Point, quantities_at, relate
from verify.arithmetic.values import Offset, Value, ball
from verify.claims.asymptotic.closed_forms import is_elementary
from verify.claims.asymptotic.paths import magnitude
from verify.claims.asymptotic.reals import mp

T = TypeVar("T")


def precisions_at(point: Point) -> Iterator[int]:
    """Last come enough bits for exp of a coordinate, and for its square to cancel, where that can be had."""
    yield from (FIRST_BITS, SYMBOLIC_BITS)
    longest = _longest(point)
    later = [SYMBOLIC_BITS + factor * longest for factor in ((1, 2) if longest > 128 else (4,))]
    yield from sorted({min(MOST_BITS, bits) for bits in later})


def first_look(point: Point, compute: Callable[[], T], tells: Callable[[T], bool]) -> T:
    """At the first precision. If that tells nothing at a large point, once more with longer arguments.

    There it is mostly a threshold such as k − n/3 that was rounded away, and the quantities cost far more with it.
    """
    with ctx.workprec(FIRST_BITS):
        found = compute()
    if tells(found) or 2 * (longest := _longest(point)) < FIRST_BITS:
        return found
    with ctx.workprec(min(MOST_BITS, 2 * FIRST_BITS + longest)), quantities_at(FIRST_BITS):
        return compute()


def _longest(point: Point) -> int:
    """The bits of the largest or smallest coordinate. Of a tower, those of its exponent."""
    lengths = [int(abs(mp.mag(x))) for value in point.values() if (x := magnitude(value))]
    return max((size if size < MOST_BITS else size.bit_length() for size in lengths), default=0)


def compared(relation: Relational, point: Point, accuracy: int = 0, ties: bool = False) -> Comparison:
    """Decide the relation, with a slack of `accuracy` bits if more precision gives that.

    With `ties`, sides that agree to 13 digits pass, as a bound does that is off by only exp(−n).
    """
    before = None
    for bits in precisions_at(point):
        if bits == FIRST_BITS and not is_elementary(relation):
            comparison = first_look(
                point,
                lambda: Comparison(*relate(relation, point, algebra=False), ctx.prec),
                lambda found: found.holds is not None,
            )
        else:
            with ctx.workprec(bits):
                comparison = Comparison(*relate(relation, point), bits)
        if comparison.holds is None and ties and min(_bits(comparison.left), _bits(comparison.right)) > 45:
            return replace(comparison, holds=True)
        reached = _bits(comparison.slack)
        if comparison.holds is not None and (
            reached >= accuracy or (before is not None and reached <= before)
        ):
            break
        before = reached if comparison.holds is not None else None
    return comparison


def _bits(value: Value) -> int:
    return int((value.rest if isinstance(value, Offset) else ball(value)).rel_accuracy_bits())
