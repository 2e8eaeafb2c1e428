"""A variable under a root becomes a power, x = s^d, which leaves one kernel fewer."""

from dataclasses import replace
from math import lcm

import sympy

from verify.arithmetic.ranges import Variable
from verify.arithmetic.substitute import substitute
from verify.arithmetic.unevaluated import node
from verify.prover.algebra.integers import grain
from verify.prover.attempt import Problem


def without_roots(problem: Problem) -> Problem | None:
    """For `prove_on_cells` only, which gives up where a bound is negative and so has no root."""
    degrees: dict[str, int] = {}
    for power in problem.relation.atoms(sympy.Pow):
        if power.base.is_Symbol and (steps := grain(power.exp, set())):
            degrees[power.base.name] = lcm(degrees.get(power.base.name, 1), steps)
    meanings: dict[str, sympy.Expr] = {}
    variables: list[Variable] = []
    for variable in problem.variables:
        low, high = (substitute(end, meanings) for end in (variable.low, variable.high))
        if 1 < (degree := degrees.get(variable.name, 1)) <= 6 and low is not -sympy.oo:
            root = sympy.Rational(1, degree)
            low, high = (end if end is sympy.oo else node(sympy.Pow, end, root) for end in (low, high))
            meanings[variable.name] = node(sympy.Pow, sympy.Symbol(variable.name), sympy.Integer(degree))
            variable = replace(variable, integer=False)
        variables.append(replace(variable, low=low, high=high))
    where = tuple(substitute(condition, meanings) for condition in problem.where)
    return Problem(substitute(problem.relation, meanings), tuple(variables), where) if meanings else None
