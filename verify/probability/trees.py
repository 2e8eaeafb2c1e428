"""Building and taking apart trees without sympy's simplification. Only literal rationals are folded."""

from collections.abc import Collection, Iterator
from typing import Any

import sympy
from sympy import S
from sympy.functions.elementary.piecewise import ExprCondPair

from verify.arithmetic.substitute import names_in
from verify.arithmetic.unevaluated import node


def plus(*terms: sympy.Expr) -> sympy.Expr:
    constant = sum((term for term in terms if term.is_Rational), S.Zero)
    rest = [term for term in terms if not term.is_Rational] + [constant] * (constant != 0)
    return node(sympy.Add, *rest) if rest[1:] else rest[0] if rest else S.Zero


def times(*factors: sympy.Expr) -> sympy.Expr:
    """A factor 0 stays in the product, since the others may be undefined."""
    flat = list(flattened(sympy.Mul, *factors))
    constant = sympy.prod((factor for factor in flat if factor.is_Rational), S.One)
    rest = [constant] * (constant != 1) + [factor for factor in flat if not factor.is_Rational]
    return node(sympy.Mul, *rest) if rest[1:] else rest[0] if rest else S.One


def minus(x: sympy.Expr, y: sympy.Expr) -> sympy.Expr:
    return plus(x, times(S.NegativeOne, y))


def raised(base: sympy.Expr, exponent: Any) -> sympy.Expr:
    if exponent == 1 or base == 1:
        return base
    if base.is_Rational and base != 0 and exponent in (-1, 2):
        return base**exponent
    return node(sympy.Pow, base, sympy.S(exponent))


def over(x: sympy.Expr, y: sympy.Expr) -> sympy.Expr:
    return times(x, raised(y, -1))


def either(value: sympy.Expr, condition: sympy.Basic, otherwise: sympy.Expr) -> sympy.Expr:
    return node(sympy.Piecewise, node(ExprCondPair, value, condition), node(ExprCondPair, otherwise, S.true))


def joined(kind: Any, parts: list[Any]) -> Any:
    """`and`, `or`, `min` or `max` of one part or more."""
    return node(kind, *parts) if parts[1:] else parts[0]


def flattened(kind: Any, *parts: Any) -> Iterator[Any]:
    for part in parts:
        yield from flattened(kind, *part.args) if isinstance(part, kind) else [part]


def mentions(tree: sympy.Basic, names: Collection[str]) -> bool:
    return not names_in(tree).isdisjoint(names)


def linear(tree: sympy.Expr, names: Collection[str]) -> tuple[dict[sympy.Expr, sympy.Expr], sympy.Expr]:
    """The tree as c₁·part₁ + c₂·part₂ + … + c, where only the parts mention the names: ({partᵢ: cᵢ}, c)."""
    if not mentions(tree, names):
        return {}, tree
    if tree.is_Add:
        terms: dict[sympy.Expr, sympy.Expr] = {}
        constants = []
        for own, constant in (linear(term, names) for term in tree.args):
            terms |= {part: plus(terms.get(part, S.Zero), c) for part, c in own.items()}
            constants.append(constant)
        return terms, plus(*constants)
    if not tree.is_Mul:
        return {tree: S.One}, S.Zero
    factors = list(flattened(sympy.Mul, tree))
    moving = [factor for factor in factors if mentions(factor, names)]
    scale = times(*[factor for factor in factors if not mentions(factor, names)])
    if moving[1:]:
        return {times(*moving): scale}, S.Zero
    terms, constant = linear(moving[0], names)
    scaled = {part: times(scale, c) for part, c in terms.items()}
    return scaled, constant if constant == 0 else times(scale, constant)
