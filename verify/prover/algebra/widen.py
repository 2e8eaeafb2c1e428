"""Wider domains with fewer cells. A step of a proof seldom needs all the hypotheses in force."""

from collections.abc import Iterator
from dataclasses import replace

import sympy

from verify.arithmetic.nodes import LogBase
from verify.arithmetic.ranges import Variable
from verify.arithmetic.substitute import names_in
from verify.prover.algebra.integers import for_reals
from verify.prover.algebra.roots import without_roots
from verify.prover.attempt import Problem


def widenings(problem: Problem) -> Iterator[Problem]:
    """Problems of which each implies this one, the cheapest first."""
    own = problem.restricted(names_in(problem.relation))
    plain = tuple(c for c in own.where if not c.has(sympy.exp, sympy.log, LogBase))
    widest = for_reals(replace(own, where=plain))
    if (rootless := without_roots(widest)) is not None:
        yield rootless
    yield widest
    # In r ≥ U·ln λ, the condition takes the place of r's own range, with which it is hard to compare.
    for condition in problem.where:
        if condition not in plain and names_in(condition) & names_in(problem.relation):
            near = problem.restricted(names_in(problem.relation, condition))
            last = [v for v in near.variables if v.name in names_in(condition)][-1]
            free = Variable(last.name, -sympy.oo, sympy.oo, last.integer)
            yield for_reals(replace(near, variables=tuple(free if v is last else v for v in near.variables)))
    yield for_reals(own)
