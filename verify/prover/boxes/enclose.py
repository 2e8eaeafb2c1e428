"""The range of an expression, and the truth of a condition, on a box."""

from collections.abc import Callable
from functools import lru_cache, reduce
from typing import Any

import sympy
from flint import ctx
from sympy.core.relational import Relational

from simulate.support.errors import InputError
from verify.arithmetic.evaluate import evaluate
from verify.arithmetic.nodes import Applied
from verify.arithmetic.substitute import names_in, substitute
from verify.arithmetic.unevaluated import node, series_parts
from verify.arithmetic.values import ball
from verify.prover.attempt import SIGNS
from verify.prover.boxes import intervals as iv
from verify.prover.boxes.intervals import EVERYTHING, MaybeUndefined
from verify.prover.boxes.mean_value import narrowed
from verify.prover.boxes.slopes import OPERATIONS, Scope, Sloped, add, negate

MOST_TERMS = 50
"""Of a sum that is enclosed term by term. A box then takes milliseconds."""


def supported(expression: sympy.Basic) -> bool:
    if isinstance(expression, Applied):
        return False
    if expression.is_Symbol or not names_in(expression):
        return True
    if (written := written_out(expression)) is not None:
        return supported(written)
    if isinstance(expression, sympy.Piecewise):
        return all(supported(value) for value, _ in expression.args)
    return expression.func in OPERATIONS and all(map(supported, expression.args))


@lru_cache(maxsize=4096)
def written_out(series: Any) -> sympy.Expr | None:
    """A short sum or product between two integers, term by term."""
    if not isinstance(series, sympy.Sum | sympy.Product):
        return None
    term, index, first, last = series_parts(series)
    if not (first.is_Integer and last.is_Integer and 0 < last - first <= MOST_TERMS):
        return None
    parts = (substitute(term, {index.name: sympy.Integer(j)}) for j in range(first, last + 1))
    return node(sympy.Add if isinstance(series, sympy.Sum) else sympy.Mul, *parts)


@lru_cache(maxsize=4096)
def ranger(expression: Any) -> Callable[[Scope], Sloped]:
    """The function raises MaybeUndefined unless the expression is defined on the whole box."""
    if expression.is_Symbol:
        return lambda scope: scope[expression.name]
    if not supported(expression):
        return _unknown
    if not names_in(expression):
        return _constant(expression)
    if (written := written_out(expression)) is not None:
        return ranger(written)
    if isinstance(expression, sympy.Piecewise):
        return lambda scope: _cases(expression, scope)
    operation, parts = OPERATIONS[expression.func], [ranger(part) for part in expression.args]

    def apply(scope: Scope) -> Sloped:
        arguments = [part(scope) for part in parts]
        try:
            return operation(*arguments)
        except MaybeUndefined:
            return operation(narrowed(parts[0], scope, arguments[0], (1, -1)), *arguments[1:])

    return apply


def gap(relation: Relational, scope: Scope) -> Sloped:
    """right − left, narrowed if that could show the relation to hold."""
    left, right, allowed = ranger(relation.lhs), ranger(relation.rhs), SIGNS[relation.rel_op]

    def difference(scope: Scope) -> Sloped:
        return add(right(scope), negate(left(scope)))

    first = difference(scope)
    return first if first.value.signs() <= allowed else narrowed(difference, scope, first, allowed - {0})


def truth_on(condition: Any, scope: Scope) -> bool | None:
    """The truth value that the condition has on the whole box, if that is evident."""
    if isinstance(condition, Relational):
        try:
            signs, allowed = gap(condition, scope).value.signs(), SIGNS[condition.rel_op]
        except MaybeUndefined:
            return None
        return True if signs <= allowed else None if signs & allowed else False
    if condition in (sympy.true, sympy.false):
        return bool(condition)
    if not isinstance(condition, sympy.And | sympy.Or | sympy.Not):
        return None
    answers = {truth_on(part, scope) for part in condition.args}
    if isinstance(condition, sympy.Not):
        return None if None in answers else False in answers
    decisive = isinstance(condition, sympy.Or)
    return decisive if decisive in answers else None if None in answers else not decisive


def _unknown(scope: Scope) -> Sloped:
    raise MaybeUndefined


def _constant(expression: sympy.Expr) -> Callable[[Scope], Sloped]:
    @lru_cache(maxsize=16)
    def at(precision: int) -> Sloped:
        try:
            value = ball(evaluate(expression, {}))
        except InputError:
            raise MaybeUndefined from None
        if not value.is_finite():
            raise MaybeUndefined
        return Sloped(iv.around(value), {})

    return lambda scope: at(ctx.prec)


def _cases(expression: sympy.Piecewise, scope: Scope) -> Sloped:
    branches = []
    for value, condition in expression.args:
        answer = truth_on(condition, scope)
        if answer is None:
            for relation in condition.atoms(Relational):
                gap(relation, scope)  # an open condition must at least be defined
        if answer is not False:
            branches.append(ranger(value)(scope))
        if answer:
            whole = reduce(iv.hull, (branch.value for branch in branches))
            return branches[0] if len(branches) == 1 else Sloped(whole, dict.fromkeys(scope, EVERYTHING))
    raise MaybeUndefined
