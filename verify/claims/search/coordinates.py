"""A point's coordinates: from expressions and from `--at`, as keys, and as text."""

from collections.abc import Mapping, Sequence
from typing import Any

import sympy
from flint import arb, ctx, fmpq

from simulate.support.errors import InputError
from verify import language
from verify.arithmetic.compare import decide, enclose
from verify.arithmetic.decimals import exact_text
from verify.arithmetic.ranges import Variable
from verify.arithmetic.substitute import names_in
from verify.arithmetic.values import Number
from verify.claims.search.levels import kind
from verify.claims.search.span import settle

_MODERATE = 100
"""exp(−x²/2) is 2^−7213 at this x, which is about where the highest precision ends."""


def coordinate(expression: sympy.Expr) -> Any:
    """A constant expression as a point's coordinate: a number where it is exact, otherwise as it is."""
    with ctx.workprec(256):
        value = enclose(expression, {}, 200)
    return value if isinstance(value, fmpq) or value.is_exact() else expression


def numeric(coordinate: Number | sympy.Expr) -> Number:
    """An exact number at or very near a coordinate."""
    return settle(enclose(coordinate, {})) if isinstance(coordinate, sympy.Basic) else coordinate


def is_moderate(point: Mapping[str, Any], largest: int = _MODERATE) -> bool:
    """Whether no coordinate is giant, tiny or long. At such a point, rounding is no excuse for an open comparison."""
    values = [numeric(x) if isinstance(x, sympy.Basic) else x for x in point.values()]
    return all(
        isinstance(x, fmpq) and (x == 0 or (1 <= largest * abs(x) <= largest**2 and x.height_bits() <= 64))
        for x in values
    )


def coordinate_key(value: Any) -> object:
    """The same for equal coordinates, and far quicker to hash than a rational is."""
    if isinstance(value, fmpq):
        return int(value.p), int(value.q)
    if isinstance(value, arb):
        return (*value.mid().man_exp(), *value.rad().man_exp()) if value.is_finite() else object()
    return value


def coordinate_text(value: Any) -> str:
    return language.to_text(value) if isinstance(value, sympy.Basic) else exact_text(value)


def fixed_coordinates(variables: Sequence[Variable], at: Mapping[str, Any]) -> dict[str, Any]:
    """The values that `--at` gives to these variables."""
    fixed = {}
    for variable in variables:
        if (given := at.get(variable.name)) is None:
            continue
        if isinstance(given, str) or names_in(given):
            shown = given if isinstance(given, str) else language.to_text(given)
            raise InputError(f"{variable.name} = {shown}, but it must be a number")
        value = coordinate(given)
        if variable.integer and isinstance(value, sympy.Basic) and enclose(value, {}) > 2**64:
            value = sympy.ceiling(value, evaluate=False)  # nobody means a fraction of exp(1800)
        fixed[variable.name] = value
        if variable.integer and decide(kind(variable)[0], fixed) is False:
            raise InputError(f"{variable.name} = {language.to_text(given)}, but it must be an integer")
    return fixed
