"""The precisions to try at a giant point. Doubling would waste most of its steps there."""

from dataclasses import replace

from flint import ctx
from sympy.core.relational import Relational

from verify.arithmetic.compare import FIRST_BITS, MOST_BITS, Comparison
from verify.arithmetic.evaluate import SYMBOLIC_BITS, Point, relate
from verify.arithmetic.values import Offset, Value, ball
from verify.claims.asymptotic.paths import magnitude
from verify.claims.asymptotic.reals import mp


def precisions_at(point: Point) -> list[int]:
    """Last come enough bits for exp of a coordinate, and for its square to cancel, where that can be had."""
    lengths = [int(abs(mp.mag(x))) for value in point.values() if (x := magnitude(value))]
    longest = max((size if size < MOST_BITS else size.bit_length() for size in lengths), default=0)
    later = [SYMBOLIC_BITS + factor * longest for factor in ((1, 2) if longest > 128 else (4,))]
    return [FIRST_BITS, SYMBOLIC_BITS, *sorted({min(MOST_BITS, bits) for bits in later})]


def compared(relation: Relational, point: Point, accuracy: int = 0, ties: bool = False) -> Comparison:
    """Decide the relation, with a slack of `accuracy` bits if more precision gives that.

    With `ties`, sides that agree to 13 digits pass, as a bound does that is off by only exp(−n).
    """
    before = None
    for bits in precisions_at(point):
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
