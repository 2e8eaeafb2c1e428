"""Substitution that leaves an expression as it was written; sympy's own would simplify it."""

from collections.abc import Mapping
from functools import lru_cache

import sympy

from verify.arithmetic.unevaluated import BINDING, node, series_parts


def substitute(expression: sympy.Basic, meanings: Mapping[str, sympy.Basic]) -> sympy.Basic:
    if expression.is_Symbol:
        return meanings.get(expression.name, expression)
    if _names(expression).isdisjoint(meanings):
        return expression
    if isinstance(expression, BINDING):
        term, index, first, last = series_parts(expression)
        # A new name for the index, where a meaning mentions the old one.
        incoming, name = names_in(*meanings.values()), index.name
        while name in incoming or (name != index.name and name in _names(term)):
            name += "'"
        term = substitute(term, {**meanings, index.name: sympy.Symbol(name)})
        limits = sympy.Tuple(sympy.Symbol(name), substitute(first, meanings), substitute(last, meanings))
        return node(expression.func, term, limits)
    return node(expression.func, *[substitute(part, meanings) for part in expression.args])


def names_in(*expressions: sympy.Basic) -> set[str]:
    """The free names. Unlike `free_symbols`, this does not evaluate the term of a sum."""
    return set().union(*map(_names, expressions))


@lru_cache(maxsize=1 << 14)
def _names(expression: sympy.Basic) -> frozenset[str]:
    if expression.is_Symbol:
        return frozenset([expression.name])
    if isinstance(expression, BINDING):
        term, index, first, last = series_parts(expression)
        return _names(term) - {index.name} | _names(first) | _names(last)
    return frozenset().union(*map(_names, expression.args))
