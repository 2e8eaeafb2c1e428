"""Substitution that leaves an expression as it was written; sympy's own would simplify it."""

from collections.abc import Mapping, Sequence
from functools import lru_cache

import sympy

from verify.arithmetic.unevaluated import BINDING, Call, Rule, node, series_parts


def substitute(expression: sympy.Basic, meanings: Mapping[str, sympy.Basic]) -> sympy.Basic:
    if expression.is_Symbol:
        return meanings.get(expression.name, expression)
    if _names(expression).isdisjoint(meanings):
        return expression
    if isinstance(expression, BINDING):
        term, index, first, last = series_parts(expression)
        term, index = _under([index], term, meanings)
        return node(
            expression.func, term, sympy.Tuple(index, substitute(first, meanings), substitute(last, meanings))
        )
    if isinstance(expression, Rule):
        return node(Rule, *_under(expression.args[1:], expression.args[0], meanings))
    parts = [substitute(part, meanings) for part in expression.args]
    if isinstance(expression, Call) and isinstance(parts[0], Rule):
        body, *parameters = parts[0].args
        return substitute(body, {x.name: given for x, given in zip(parameters, parts[1:], strict=True)})
    return node(expression.func, *parts)


def _under(
    bound: Sequence[sympy.Symbol], body: sympy.Basic, meanings: Mapping[str, sympy.Basic]
) -> list[sympy.Basic]:
    """The body and the names that it binds. One that a meaning mentions gets a new name."""
    own = {x.name for x in bound}
    incoming = names_in(*(meanings[name] for name in _names(body) - own if name in meanings))
    renamed: dict[str, sympy.Symbol] = {}
    for x in bound:
        name = x.name
        while name in incoming or (name != x.name and name in _names(body) | own):
            name += "'"
        own.add(name)
        renamed[x.name] = sympy.Symbol(name)
    return [substitute(body, {**meanings, **renamed}), *renamed.values()]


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
    if isinstance(expression, Rule):
        return _names(expression.args[0]) - {x.name for x in expression.args[1:]}
    return frozenset().union(*map(_names, expression.args))
