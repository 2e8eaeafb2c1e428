"""Substitution that leaves an expression as it was written; sympy's own would simplify it."""

from collections.abc import Mapping

import sympy
from sympy.functions.elementary.piecewise import ExprCondPair


def substitute(expression: sympy.Basic, meanings: Mapping[str, sympy.Basic]) -> sympy.Basic:
    if expression.is_Symbol:
        return meanings.get(expression.name, expression)
    if not names_in(expression) & meanings.keys():
        return expression
    if isinstance(expression, sympy.Sum | sympy.Product):
        *inner, (index, first, last) = expression.limits
        term = expression.func(expression.function, *inner) if inner else expression.function
        # A new name for the index, where a meaning mentions the old one.
        taken = names_in(term).union(*map(names_in, meanings.values()))
        name = index.name
        while any(name in names_in(meaning) for meaning in meanings.values()) or (
            name != index.name and name in taken
        ):
            name += "'"
        term = substitute(term, {**meanings, index.name: sympy.Symbol(name)})
        return expression.func(
            term, (sympy.Symbol(name), substitute(first, meanings), substitute(last, meanings))
        )
    parts = [substitute(part, meanings) for part in expression.args]
    return (
        expression.func(*parts)
        if isinstance(expression, ExprCondPair)
        else expression.func(*parts, evaluate=False)
    )


def names_in(*expressions: sympy.Basic) -> set[str]:
    return {symbol.name for expression in expressions for symbol in expression.free_symbols}
