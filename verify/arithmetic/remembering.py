"""A search moves one coordinate at a time, so most parts of an expression keep their value."""

from collections.abc import Callable, Collection, Mapping
from operator import is_
from typing import Any

from flint import ctx

from verify.arithmetic.values import Value

_Function = Callable[[Mapping[str, Any]], Value]


def remembering(function: _Function, names: Collection[str]) -> _Function:
    """Keep the last value at each precision. The function may depend on the precision and these names alone."""
    last: dict[int, tuple[list[Any], Value]] = {}

    def remembered(point: Mapping[str, Any]) -> Value:
        precision, given = ctx.prec, [*map(point.get, names)]
        # By identity: a ball does not equal itself, and equal numbers of two types round differently.
        if (known := last.get(precision)) and all(map(is_, known[0], given)):
            return known[1]
        value = function(point)
        last[precision] = given, value
        return value

    return remembered
