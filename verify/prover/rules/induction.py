"""Sums, products and factorials up to n, by induction on n.

In the step each of them is an unknown real number, of which only the relation at n is assumed.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import sympy

from verify.arithmetic.nodes import Harmonic
from verify.arithmetic.ranges import Variable
from verify.arithmetic.substitute import names_in, substitute
from verify.arithmetic.unevaluated import node, quotient, series_parts
from verify.prover.attempt import Problem, plus
from verify.prover.proof import step
from verify.prover.rules.integers import grain, narrowed
from verify.prover.rules.reduction import Inapplicable, Reduction, fresh_name, reduction, variable_named
from verify.prover.rules.terms import is_transparent

_ONE = sympy.S.One


@reduction
def induction(problem: Problem, name: str) -> Reduction:
    n = variable_named(problem, name)
    whole = problem.whole
    n = narrowed(n, whole)
    others = tuple(variable for variable in problem.variables if variable.name != n.name)
    growing = list(dict.fromkeys(_series_in(problem.relation, n.name)))
    if not (growing and n.integer and not n.open_low and grain(n.low, whole) == 1):
        raise Inapplicable
    if any(n.name in names_in(variable.low, variable.high) for variable in others):
        raise Inapplicable

    following = {n.name: plus(sympy.Symbol(n.name), _ONE)}
    where = tuple(condition for condition in problem.where if n.name not in names_in(condition))
    steps = (*others, replace(n, high=n.high if n.high is sympy.oo else plus(n.high, -_ONE)))
    start = Problem(substitute(problem.relation, {n.name: n.low}), others, where)
    conditions, taken = [], {symbol.name for symbol in problem.relation.atoms(sympy.Symbol)}
    taken |= {variable.name for variable in problem.variables}
    unknowns: list[Variable] = []
    now, then = {}, {}
    for series in growing:
        term, index, first, last = _parts(series)
        if n.name in names_in(first) | names_in(term) - {index.name}:
            raise Inapplicable
        if grain(first, whole) != 1 or grain(last, whole) != 1:
            raise Inapplicable
        # Each step adds one term, and that term is within the limits.
        added = plus(last, _ONE)
        conditions.append(Problem(node(sympy.Eq, substitute(last, following), added), steps, where))
        conditions.append(Problem(node(sympy.Le, first, added), steps, where))
        least = sympy.S.Zero if isinstance(series, sympy.factorial) else -sympy.oo
        unknowns.append(Variable(fresh_name("S", taken | {u.name for u in unknowns}), least, sympy.oo))
        now[series] = sympy.Symbol(unknowns[-1].name)
        combine = sympy.Add if isinstance(series, sympy.Sum | Harmonic) else sympy.Mul
        then[series] = node(combine, now[series], substitute(term, {index.name: added}))
    assumed, wanted = _rewritten(problem.relation, now, {}), _rewritten(problem.relation, then, following)
    said = step(
        "proof.induction", n=sympy.Symbol(name), series=growing, names=[*now.values()], assumed=assumed
    )
    following_case = Problem(wanted, (*steps, *unknowns), (*where, assumed))
    return Reduction(said, [start, following_case], conditions, method=f"induction on {name}", covers=False)


def _series_in(expression: Any, name: str) -> Iterator[Any]:
    """The outermost ones that depend on the variable. One in a case may be undefined, and is left alone."""
    if name in names_in(expression):
        if isinstance(expression, sympy.Sum | sympy.Product | sympy.factorial | Harmonic):
            yield expression
        elif is_transparent(expression):
            for part in expression.args:
                yield from _series_in(part, name)


def _parts(series: Any) -> tuple[sympy.Expr, sympy.Symbol, sympy.Expr, sympy.Expr]:
    index = sympy.Symbol("the factor")
    if isinstance(series, sympy.factorial | Harmonic):
        return (quotient(_ONE, index) if isinstance(series, Harmonic) else index), index, _ONE, series.args[0]
    return series_parts(series)


def _rewritten(expression: Any, series: dict[Any, sympy.Expr], meanings: dict[str, sympy.Expr]) -> Any:
    if expression in series:
        return series[expression]
    if not is_transparent(expression):
        return substitute(expression, meanings)
    return node(expression.func, *(_rewritten(part, series, meanings) for part in expression.args))
