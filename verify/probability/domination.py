"""X ⪯ Y as the claim P[X ≥ t] ≤ P[Y ≥ t], with a variable t that runs through the values of X."""

import sympy
from sympy import S

from verify.arithmetic.ranges import Variable
from verify.arithmetic.substitute import names_in, substitute
from verify.arithmetic.unevaluated import node
from verify.language.random_nodes import Dominated, Probability, is_random
from verify.probability.grouping import common_factor
from verify.probability.laws.copies import IndexedSum, SumOf
from verify.probability.lowering import with_quantities
from verify.probability.trees import either, linear, mentions, plus, times
from verify.probability.variables import RandomVariable, Variables, flatten, names_of

_UNBOUNDED = (-sympy.oo, sympy.oo)


def as_tails(link: Dominated) -> sympy.Basic:
    """The link must have its threshold, and its names must be substituted."""
    *sides, threshold = link.args
    events = [(side, node(sympy.Ge, side, threshold)) for side in sides]
    return node(
        sympy.Le,
        *[node(Probability, x) if is_random(side) else either(S.One, x, S.Zero) for side, x in events],
    )


def threshold(name: str, smaller: sympy.Expr) -> tuple[Variable, sympy.Expr]:
    """A variable, and the threshold in terms of it. Only the values of X matter: between two, the next says more.

    A search over the reals could miss the gap between a value of X and one of Y. So where X is a function of a whole
    W, the variable runs through the values of W.
    """
    (side,), by_name = flatten(with_quantities(smaller))
    variables, t = tuple(by_name.values()), sympy.Symbol(name)
    terms, constant = linear(side, names_of(variables))
    if terms and not _is_whole(side, variables):
        scale, factors = common_factor([*terms.values()])
        steps = plus(*map(times, factors, terms))
        if _is_whole(steps, variables):
            return Variable(name, *_bounds(steps, variables), integer=True), plus(times(scale, t), constant)
        only, *others = [v.symbol for v in variables if mentions(side, [v.name])]
        # Far out in an unbounded support, an event that is not linear costs too much.
        if not others and _is_whole(only, variables) and sympy.oo not in (ends := _bounds(only, variables)):
            return Variable(name, *ends, integer=True), substitute(side, {only.name: t})
    return Variable(name, *_bounds(side, variables), integer=_is_whole(side, variables)), t


def _bounds(tree: sympy.Expr, variables: Variables) -> tuple[sympy.Expr, sympy.Expr]:
    """Bounds on the tree that mention no random variable. They need not be tight."""
    if tree.is_infinite:
        return tree, tree
    by_symbol = {variable.symbol: variable for variable in variables}
    terms, constant = linear(tree, names_of(variables))
    lows, highs = [constant], [constant]
    for part, factor in terms.items():
        if part not in by_symbol or not factor.is_Rational or factor == 0:
            return _UNBOUNDED
        low, high = (_multiple(factor, end) for end in _of_variable(by_symbol[part], variables))
        lows.append(low if factor > 0 else high)
        highs.append(high if factor > 0 else low)
    return -sympy.oo if -sympy.oo in lows else plus(*lows), sympy.oo if sympy.oo in highs else plus(*highs)


def _of_variable(variable: RandomVariable, variables: Variables) -> tuple[sympy.Expr, sympy.Expr]:
    law, arguments = variable.law, variable.arguments
    if variable.term is None:
        low, high = (law.stated(end, arguments) for end in law.support)
        return _bounds(low, variables)[0], _bounds(high, variables)[1]
    low, high = _bounds(variable.term, (*variables, *variable.own))
    if law not in (SumOf, IndexedSum):
        return low, high
    if variable.index in names_in(low, high) or any(mentions(x, names_of(variables)) for x in arguments):
        return S.Zero if low.is_Rational and low >= 0 else -sympy.oo, sympy.oo
    count = arguments[0]
    if law is IndexedSum:
        first, last = node(sympy.ceiling, arguments[0]), node(sympy.floor, arguments[1])
        count = node(sympy.Max, plus(last, times(S.NegativeOne, first), S.One), S.Zero)
    return tuple(end if end.is_infinite else _multiple(count, end) for end in (low, high))


def _multiple(factor: sympy.Expr, end: sympy.Expr) -> sympy.Expr:
    return factor * end if end.is_infinite else end if end == 0 else times(factor, end)


def _is_whole(tree: sympy.Expr, variables: Variables) -> bool:
    for variable in variables:
        if tree == variable.symbol:
            return (
                variable.law.whole
                if variable.term is None
                else _is_whole(variable.term, (*variables, *variable.own))
            )
    if tree.func in (sympy.Add, sympy.Mul, sympy.Min, sympy.Max, sympy.Abs):
        return all(_is_whole(part, variables) for part in tree.args)
    return bool(tree.is_Integer) or tree.func in (sympy.floor, sympy.ceiling)
