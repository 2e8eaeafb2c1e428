"""A search moves one coordinate at a time, so most parts of an expression keep their value."""

from collections.abc import Callable, Collection, Mapping
from operator import is_
from typing import Any, TypeVar

from flint import ctx

_Result = TypeVar("_Result")
_Point = Mapping[str, Any]


def remembering(function: Callable[[_Point], _Result], names: Collection[str]) -> Callable[[_Point], _Result]:
    """Keep the last value at each precision. The function may depend on the precision and these names alone.

    Coordinates are compared by identity: a ball does not equal itself, and equal numbers of two types round
    differently.
    """
    last: dict[int, tuple[Any, ...]] = {}

    def remembered(point: _Point) -> _Result:
        precision, given = ctx.prec, [*map(point.get, names)]
        known = last.get(precision)
        if known is None or not all(map(is_, known[1], given)):
            last[precision] = known = function(point), given
        return known[0]

    if len(names) > 3:
        return remembered
    # Most parts have few names, and a list of them would cost more than the arithmetic.
    first, second, third, *_ = *names, "", "", ""

    def remembered_of_few(point: _Point) -> _Result:
        precision, x, y, z = ctx.prec, point.get(first), point.get(second), point.get(third)
        known = last.get(precision)
        if known is None or known[1] is not x or known[2] is not y or known[3] is not z:
            last[precision] = known = function(point), x, y, z
        return known[0]

    return remembered_of_few
