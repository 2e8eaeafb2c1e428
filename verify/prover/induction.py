"""Sums, products and factorials up to n, by induction on n.

In the step each of them is an unknown real number, of which only the relation at n is assumed.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import sympy

from verify.arithmetic.ranges import Variable
from verify.arithmetic.substitute import names_in, substitute
from verify.arithmetic.unevaluated import node, series_parts
from verify.prover.algebra.integers import grain, narrowed
from verify.prover.attempt import Attempt, Budget, Problem, plus

_ONE = sympy.S.One


def by_induction(problem: Problem, budget: Budget, prove: Callable[[Problem, Budget], Attempt]) -> Attempt:
    problem = problem.restricted(names_in(problem.relation))
    for n in problem.variables:
        if goals := _goals(problem, n):
            attempts = (prove(goal, budget) for goal in goals)
            if all(attempt.proved or attempt.empty for attempt in attempts):
                return Attempt(proved=True, method=f"induction on {n.name}")
    return Attempt()


def _goals(problem: Problem, n: Variable) -> list[Problem]:
    """What it takes, or nothing if the relation has another shape."""
    whole = {variable.name for variable in problem.variables if variable.integer}
    n = narrowed(n, whole)
    others = tuple(variable for variable in problem.variables if variable.name != n.name)
    growing = list(dict.fromkeys(_series_in(problem.relation, n.name)))
    if not (growing and n.integer and not n.open_low and grain(n.low, whole) == 1):
        return []
    if any(n.name in names_in(variable.low, variable.high) for variable in others):
        return []

    following = {n.name: plus(sympy.Symbol(n.name), _ONE)}
    where = tuple(condition for condition in problem.where if n.name not in names_in(condition))
    steps = (*others, replace(n, high=n.high if n.high is sympy.oo else plus(n.high, -_ONE)))
    goals = [Problem(substitute(problem.relation, {n.name: n.low}), others, where)]
    unknowns: list[Variable] = []
    now, then = {}, {}
    for series in growing:
        term, index, first, last = _parts(series)
        if n.name in names_in(first) | names_in(term) - {index.name}:
            return []
        if grain(first, whole) != 1 or grain(last, whole) != 1:
            return []
        # Each step adds one term, and that term is within the limits.
        added = plus(last, _ONE)
        goals.append(Problem(node(sympy.Eq, substitute(last, following), added), steps, where))
        goals.append(Problem(node(sympy.Le, first, added), steps, where))
        least = sympy.S.Zero if isinstance(series, sympy.factorial) else -sympy.oo
        unknowns.append(Variable(f"Σ {len(unknowns)}", least, sympy.oo))
        now[series] = sympy.Symbol(unknowns[-1].name)
        combine = sympy.Add if isinstance(series, sympy.Sum) else sympy.Mul
        then[series] = node(combine, now[series], substitute(term, {index.name: added}))
    assumed, wanted = _rewritten(problem.relation, now, {}), _rewritten(problem.relation, then, following)
    return [*goals, Problem(wanted, (*steps, *unknowns), (*where, assumed))]


def _series_in(expression: Any, name: str) -> Iterator[Any]:
    """The outermost ones that depend on the variable. One in a case may be undefined, and is left alone."""
    if name in names_in(expression) and not isinstance(expression, sympy.Piecewise):
        if isinstance(expression, sympy.Sum | sympy.Product | sympy.factorial):
            yield expression
        else:
            for part in expression.args:
                yield from _series_in(part, name)


def _parts(series: Any) -> tuple[sympy.Expr, sympy.Symbol, sympy.Expr, sympy.Expr]:
    index = sympy.Symbol("the factor")
    return (
        (index, index, _ONE, series.args[0]) if isinstance(series, sympy.factorial) else series_parts(series)
    )


def _rewritten(expression: Any, series: dict[Any, sympy.Expr], meanings: dict[str, sympy.Expr]) -> Any:
    if expression in series:
        return series[expression]
    if not expression.args or isinstance(expression, sympy.Piecewise | sympy.Sum | sympy.Product):
        return substitute(expression, meanings)
    return node(expression.func, *(_rewritten(part, series, meanings) for part in expression.args))
