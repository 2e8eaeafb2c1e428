"""Fewer variables for the same expression: where only X − Y matters, X and Y become one variable.

A joint law costs the product of its variables' widths, and the law of a sum or a maximum only their sum.
"""

from collections.abc import Iterator
from functools import lru_cache, reduce
from typing import Any

import sympy
from sympy import S
from sympy.core.relational import Relational

from verify.arithmetic.substitute import names_in
from verify.arithmetic.unevaluated import node
from verify.probability.laws.copies import IndexedSum, MinOf, SumOf
from verify.probability.trees import joined, linear, mentions, minus, plus, times
from verify.probability.variables import RandomVariable, Variables, names_of, relevant


@lru_cache(maxsize=1024)
def grouped(tree: Any, variables: Variables) -> tuple[Any, Variables]:
    """An expression or event with the same law, and its variables."""
    variables = tuple(map(simplified, relevant(variables, tree)))
    last = {v.name for v in variables} - {name for v in variables for name in v.needs}
    for group in dict.fromkeys(_groups(tree, last, guarded=False)):
        own = tuple(v for v in variables if v.name in names_in(group) & last)
        merged = _merged(group, own)
        rewritten = _rewritten(tree, group, merged.symbol, last, guarded=False)
        if not mentions(rewritten, names_of(own)) and (merged.term is None or _has_a_law(group, own)):
            return grouped(rewritten, (*[v for v in variables if v not in own], merged))
    return tree, variables


@lru_cache(maxsize=1024)
def simplified(variable: RandomVariable) -> RandomVariable:
    """sum_of(m, Geom(p)) is NegBin(m, p), a sum of normal variables is normal, and the like."""
    if (
        variable.law not in (SumOf, IndexedSum, MinOf)
        or len(variable.own) != 1
        or variable.own[0].term is not None
    ):
        return variable
    (one,) = variable.own
    terms, constant = linear(variable.term, [one.name])
    if terms.keys() != {one.symbol} or constant != 0:
        return variable
    factor = terms[one.symbol]
    term = (one.law, one.arguments) if factor == 1 else one.law.of_combination([(factor, one.arguments)])
    if term is None:
        return variable
    law, arguments = term
    if variable.law is SumOf:
        known = law.of_copies(*variable.arguments, *arguments)
    elif variable.law is MinOf:
        known = law.of_minimum(*variable.arguments, *arguments)
    else:
        known = (law, tuple(variable.series(sympy.Sum, x) for x in arguments)) if law.additive else None
    return variable if known is None else RandomVariable(variable.name, *known)


def _merged(group: sympy.Expr, own: Variables) -> RandomVariable:
    name = "+".join(variable.name for variable in own)
    terms, law = linear(group, names_of(own))[0], own[0].law
    alike = all(v.law is law and v.term is None for v in own) and terms.keys() == {v.symbol for v in own}
    if alike and (known := law.of_combination([(terms[v.symbol], v.arguments) for v in own])):
        return RandomVariable(name, *known)
    return RandomVariable(name, SumOf, (S.One,), group, own)


def _has_a_law(group: sympy.Expr, own: Variables) -> bool:
    """Of continuous variables, only maxima and minima are found."""
    if not any(variable.continuous for variable in own):
        return True
    return not group.is_Add and all(v.continuous for v in own) and all(part.is_Symbol for part in group.args)


def _split(tree: Any, last: set[str], guarded: bool) -> tuple[sympy.Expr, Any] | None:
    """The node's independent parts as one group, and a function from a stand-in for the group to the node.

    A group's law is found before any case is chosen, so within `cases` it may hold nothing that can be undefined.
    """
    if isinstance(tree, Relational):
        found = _split(node(sympy.Add, minus(tree.lhs, tree.rhs), S.Zero), last, guarded)
        return found and (found[0], lambda symbol: node(tree.func, found[1](symbol), S.Zero))
    if tree.func not in (sympy.Add, sympy.Min, sympy.Max):
        return None
    terms, constant = linear(tree, last) if tree.is_Add else (dict.fromkeys(tree.args, S.One), S.Zero)
    used = {part: names_in(part) & last for part in terms}
    apart = [
        part
        for part in terms
        if used[part] and all(used[part].isdisjoint(used[other]) for other in terms if other != part)
    ]
    apart = sorted([part for part in apart if part.is_Symbol or not guarded], key=lambda p: sorted(used[p]))
    if len(apart) < 2:
        return None
    rest = [times(c, part) for part, c in terms.items() if part not in apart]
    if not tree.is_Add:
        return node(tree.func, *apart), lambda symbol: joined(tree.func, [symbol, *rest])
    scale, factors = common_factor([terms[part] for part in apart])
    if guarded and not all(factor.is_Rational for factor in factors):
        return None
    group = plus(*[times(c, part) for c, part in zip(factors, apart, strict=True)])
    return group, lambda symbol: plus(times(scale, symbol), *rest, constant)


def common_factor(factors: list[sympy.Expr]) -> tuple[sympy.Expr, list[sympy.Expr]]:
    """(X − Y)/n and Y − X are both multiples of X − Y, whose values are whole."""
    numbers = [
        c if c.is_Rational else c.args[0] if c.is_Mul and c.args[0].is_Rational else S.One for c in factors
    ]
    if 0 in numbers or len({rest := times(1 / r, c) for r, c in zip(numbers, factors, strict=True)}) > 1:
        return S.One, factors
    unit = reduce(sympy.Rational.gcd, numbers) * (1 if numbers[0] > 0 else -1)
    return times(unit, rest), [number / unit for number in numbers]


def _groups(tree: Any, last: set[str], guarded: bool) -> Iterator[sympy.Expr]:
    if not mentions(tree, last) or isinstance(tree, sympy.Sum | sympy.Product | sympy.Integral):
        return
    if found := _split(tree, last, guarded):
        yield found[0]
    for part in tree.args:
        yield from _groups(part, last, guarded or _guards(tree))


def _rewritten(tree: Any, group: sympy.Expr, symbol: sympy.Symbol, last: set[str], guarded: bool) -> Any:
    if (
        not mentions(tree, last)
        or tree.is_Symbol
        or isinstance(tree, sympy.Sum | sympy.Product | sympy.Integral)
    ):
        return tree
    if (found := _split(tree, last, guarded)) and found[0] == group:
        return found[1](symbol)
    return node(tree.func, *[_rewritten(x, group, symbol, last, guarded or _guards(tree)) for x in tree.args])


def _guards(tree: Any) -> bool:
    return isinstance(tree, sympy.Piecewise | sympy.And | sympy.Or)
