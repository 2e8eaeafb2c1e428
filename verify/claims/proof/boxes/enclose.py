"""The range of right − left on a box, narrowed by monotonicity and the mean value theorem."""

from flint import arb
from sympy.core.relational import Relational

from verify.claims.proof.attempt import SIGNS
from verify.claims.proof.boxes import intervals as iv
from verify.claims.proof.boxes.domain import Box
from verify.claims.proof.boxes.intervals import Interval
from verify.claims.proof.boxes.slopes import Sloped, gap
from verify.claims.proof.boxes.spans import Span


def enclose_gap(relation: Relational, box: Box) -> Sloped:
    """Raises MaybeUndefined unless both sides are defined on the whole box."""
    allowed = SIGNS[relation.rel_op]
    scope = {name: Sloped(s.interval(), {} if s.is_point() else {name: iv.ONE}) for name, s in box.items()}
    value, slopes = gap(relation)(scope)
    for side in (1, -1):
        if side in allowed and not value.signs() <= allowed:
            bound = _extreme(relation, box, slopes, side)
            value = iv.meet(value, iv.between(bound.low, None) if side > 0 else iv.between(None, bound.high))
    return Sloped(value, slopes)


def _extreme(relation: Relational, box: Box, slopes: dict[str, Interval], side: int) -> Interval:
    """Encloses the gap on a face of the box where it is least (side 1) or greatest (side −1)."""
    centre, spread = {}, iv.ZERO
    for name, span in box.items():
        where, slope = span.interval(), slopes.get(name)
        end = None
        if slope is not None and (slope.low >= 0 or slope.high <= 0):
            end = span.low if (slope.low >= 0) == (side > 0) else span.high
        if end is not None:
            where = Span(end, end).interval()
        elif slope is not None and slope.is_bounded() and where.is_bounded():
            middle = iv.around((span.low + span.high) / 2)
            spread = iv.add(spread, iv.multiply(slope, iv.add(where, iv.negate(middle))))
            where = middle
        centre[name] = Sloped(where, {})
    return iv.add(gap(relation)(centre).value, spread)


def influence(span: Span, slope: Interval) -> arb:
    """How much of the enclosure's width comes from this variable."""
    low, high = span.interval()
    return iv.multiply(iv.absolute(slope), iv.between(0, high - low)).high
