"""Nodes built as they are written. Some of sympy's constructors sort or simplify even when told not to."""

from typing import Any

import sympy
from sympy.functions.elementary.piecewise import ExprCondPair

_LATTICES = (sympy.Min, sympy.Max, sympy.And, sympy.Or)
BINDING = (sympy.Sum, sympy.Product, sympy.Integral)
"""The nodes that bind a name between two limits."""
OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}
"""The relation that holds exactly where another does not."""


class Call(sympy.Function):
    """A user's function at some arguments. The first part is its name, which `substitute` looks up."""


class Rule(sympy.Function):
    """What a user's function means: a body, and then the parameters that it binds."""


def node(kind: Any, *parts: Any) -> Any:
    """`kind(*parts)`, with the parts untouched and in their order."""
    if kind not in (*_LATTICES, *BINDING, sympy.Piecewise, ExprCondPair, sympy.Tuple):
        return kind(*parts, evaluate=False)
    built = sympy.Basic.__new__(kind, *parts)
    if kind in _LATTICES:
        built._argset = frozenset(parts)
    elif kind in BINDING:
        built.is_commutative = True
    return built


def negative(x: sympy.Expr) -> sympy.Expr:
    return -x if x.is_Rational and x.p > 0 else node(sympy.Mul, sympy.S.NegativeOne, x)


def difference(x: sympy.Expr, y: sympy.Expr) -> sympy.Expr:
    return node(sympy.Add, x, negative(y))


def quotient(x: sympy.Expr, y: sympy.Expr) -> sympy.Expr:
    return node(sympy.Mul, x, node(sympy.Pow, y, sympy.S.NegativeOne))


def series_parts(
    series: sympy.Sum | sympy.Product | sympy.Integral,
) -> tuple[sympy.Expr, sympy.Symbol, sympy.Expr, sympy.Expr]:
    """The term, index and limits of the outermost sum, product or integral."""
    *inner, (index, first, last) = series.limits
    return node(series.func, series.function, *inner) if inner else series.function, index, first, last
