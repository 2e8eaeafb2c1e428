"""A relation between a sum up to n and a closed form, by induction on n."""

from collections.abc import Callable
from dataclasses import replace

import sympy

from verify.arithmetic.ranges import Variable
from verify.arithmetic.substitute import names_in, substitute
from verify.arithmetic.unevaluated import difference, node, series_parts
from verify.claims.proof.algebra.integers import grain, narrowed
from verify.claims.proof.attempt import Attempt, Budget, Problem, plus

_STEPS = {"<": sympy.Le, "<=": sympy.Le, ">": sympy.Ge, ">=": sympy.Ge, "==": sympy.Eq}


def by_induction(problem: Problem, budget: Budget, prove: Callable[[Problem, Budget], Attempt]) -> Attempt:
    problem = problem.restricted(names_in(problem.relation))
    for n in problem.variables:
        if goals := _goals(problem, n):
            attempts = (prove(goal, budget.share(budget.left // 2)) for goal in goals)
            if all(attempt.proved or attempt.empty for attempt in attempts):
                return Attempt(proved=True, method=f"induction on {n.name}")
    return Attempt()


def _goals(problem: Problem, n: Variable) -> list[Problem]:
    """What it takes, or nothing if the relation has another shape."""
    relation = problem.relation
    sides = relation.args
    if not n.integer or relation.rel_op not in _STEPS or sum(isinstance(x, sympy.Sum) for x in sides) != 1:
        return []
    series = next(side for side in sides if isinstance(side, sympy.Sum))
    term, index, first, last = series_parts(series)
    whole = {variable.name for variable in problem.variables if variable.integer}
    n = narrowed(n, whole)
    others = tuple(variable for variable in problem.variables if variable.name != n.name)
    fixed = names_in(first, *(end for v in others for end in (v.low, v.high))) | names_in(term) - {index.name}
    if n.name in fixed or n.open_low or any(grain(x, whole) != 1 for x in (first, last, n.low)):
        return []

    def at(x: sympy.Basic, value: sympy.Expr) -> sympy.Basic:
        return substitute(x, {n.name: value})

    one = sympy.S.One
    following = plus(sympy.Symbol(n.name), one)
    growth = [
        substitute(term, {index.name: plus(last, one)})
        if side is series
        else difference(at(side, following), side)
        for side in sides
    ]
    where = tuple(condition for condition in problem.where if n.name not in names_in(condition))
    steps = (*others, replace(n, high=n.high if n.high is sympy.oo else plus(n.high, -one)))
    return [
        Problem(
            node(sympy.Eq, at(last, following), plus(last, one)), steps, where
        ),  # one more term each time
        Problem(node(sympy.Le, first, plus(last, one)), steps, where),  # which is within the limits
        Problem(at(relation, n.low), others, where),
        Problem(node(_STEPS[relation.rel_op], *growth), steps, where),
    ]
