"""Rules that change the domain: widen it, or divide it into cases."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any

import sympy
from sympy.core.relational import Relational

from verify.arithmetic.ranges import Variable
from verify.arithmetic.substitute import names_in
from verify.arithmetic.unevaluated import negative, node
from verify.prover.attempt import Problem, plus
from verify.prover.proof import step
from verify.prover.rules.integers import grain
from verify.prover.rules.reduction import (
    Inapplicable,
    Reduction,
    defined,
    negation,
    reduction,
    related,
    to_show,
    variable_named,
)
from verify.prover.rules.terms import folded, replaced


@reduction
def widen(problem: Problem, kept: Collection[Any], freed: str | None = None) -> Reduction:
    """Keep only these conditions and the variables that matter, and perhaps forget the range of one."""
    where = tuple(condition for condition in problem.where if condition in kept)
    near = replace(problem, where=where).restricted(names_in(problem.relation, *where))
    variables = (
        Variable(v.name, -sympy.oo, sympy.oo, v.integer) if v.name == freed else v for v in near.variables
    )
    return Reduction(None, [replace(near, variables=tuple(variables))])


@reduction
def loosen(problem: Problem, ends: Mapping[str, Variable], where: tuple[Any, ...]) -> Reduction:
    """Go over to other ends of the ranges and other conditions, which must follow from the given ones."""
    variables = tuple(
        replace(ends[v.name], name=v.name, integer=v.integer, base=None) if v.name in ends else v
        for v in problem.variables
    )
    wider = Problem(problem.relation, variables, where)
    for place, variable in enumerate(variables):
        if not names_in(variable.low, variable.high) <= {v.name for v in variables[:place]}:
            raise Inapplicable
    goal = wider.restricted(names_in(problem.relation, *where))
    said = step("proof.loosen", ranges=goal.variables, where=where)
    return Reduction(said, [goal], to_show(problem, wider.hypotheses))


@reduction
def cases(problem: Problem, condition: Relational) -> Reduction:
    goals = [replace(problem, where=(*problem.where, case)) for case in (condition, negation(condition))]
    said = step("proof.cases", cases=(condition, negation(condition)))
    return Reduction(said, goals, to_show(problem, map(defined, condition.args)))


@reduction
def split_range(problem: Problem, name: str, last: sympy.Expr) -> Reduction:
    """An integer is at most `last`, or at least `last` + 1."""
    n = variable_named(problem, name)
    earlier = {variable.name for variable in problem.variables[: problem.variables.index(n)]}
    if not (n.integer and grain(last, problem.whole) == 1 and names_in(last) <= earlier):
        raise Inapplicable
    following = folded(plus(last, sympy.S.One))
    ranges = (replace(n, high=last, open_high=False), replace(n, low=following, open_low=False))
    goals = [replace(problem, variables=tuple(r if v is n else v for v in problem.variables)) for r in ranges]
    return Reduction(step("proof.cases", cases=ranges), goals, to_show(problem, [defined(last)]))


@reduction
def each_branch(problem: Problem, term: sympy.Expr) -> Reduction:
    """A minimum, maximum or absolute value is one of its arguments, or the negative of it."""
    if not isinstance(term, sympy.Min | sympy.Max | sympy.Abs):
        raise Inapplicable
    said, relation = step("proof.each_branch", term=term), problem.relation
    if isinstance(term, sympy.Abs):
        options = (term.args[0], negative(term.args[0]))
        return Reduction(said, [problem.asking(replaced(relation, term, option)) for option in options])
    goals, operator = [], "<=" if isinstance(term, sympy.Min) else ">="
    for option in term.args:
        chosen = (related(option, operator, other) for other in term.args if other != option)
        goals.append(Problem(replaced(relation, term, option), problem.variables, (*problem.where, *chosen)))
    return Reduction(said, goals, to_show(problem, map(defined, term.args)))


@reduction
def choose_case(problem: Problem, term: sympy.Piecewise, holds: bool) -> Reduction:
    """Where the first condition of a `cases` always holds, or never, one of its values is all that matters."""
    (value, condition), *others = (case.args for case in term.args)
    if not isinstance(condition, Relational) or not (holds or others):
        raise Inapplicable
    if not holds:
        value = others[0][0] if others[0][1] is sympy.true else node(sympy.Piecewise, *term.args[1:])
    goal = replaced(problem.relation, term, value)
    conditions = to_show(problem, [condition if holds else negation(condition)])
    return Reduction(step("proof.it_suffices", goal=goal), [problem.asking(goal)], conditions)
