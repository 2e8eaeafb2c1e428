"""A narrower range, by monotonicity and the mean value theorem."""

from collections.abc import Callable, Iterable

from verify.prover.boxes import intervals as iv
from verify.prover.boxes.intervals import INFINITY, Interval
from verify.prover.boxes.slopes import Scope, Sloped


def narrowed(
    function: Callable[[Scope], Sloped], scope: Scope, first: Sloped, sides: Iterable[int]
) -> Sloped:
    """Raise the lower end of `first`, the function's range (side 1), or lower its upper end (side −1)."""
    value = first.value
    for side in sides if first.slopes else ():
        low, high = _extreme(function, scope, first.slopes, side)
        value = iv.meet(value, Interval(low, INFINITY) if side > 0 else Interval(-INFINITY, high))
    return Sloped(value, first.slopes)


def _extreme(
    function: Callable[[Scope], Sloped], scope: Scope, slopes: dict[str, Interval], side: int
) -> Interval:
    """Encloses the function on a face of the box where it is least (side 1) or greatest (side −1)."""
    centre, spread = {}, iv.ZERO
    for name, (where, _) in scope.items():
        if slope := slopes.get(name):
            end = where.low if (slope.low >= 0) == (side > 0) else where.high
            if (slope.low >= 0 or slope.high <= 0) and end.is_finite():
                where = Interval(end, end)
            elif slope.is_bounded() and where.is_bounded():
                middle = iv.meet(where, iv.around((where.low + where.high) / 2))
                spread = iv.add(spread, iv.multiply(slope, iv.add(where, iv.negate(middle))))
                where = middle
        centre[name] = Sloped(where, {})
    return iv.add(function(centre).value, spread)
