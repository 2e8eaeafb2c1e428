"""The order in which the methods are tried."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from flint import ctx
from sympy.core.relational import Relational

from verify.arithmetic.nodes import Applied
from verify.arithmetic.ranges import Variable
from verify.arithmetic.substitute import names_in
from verify.prover.algebra.cells import prove_on_cells
from verify.prover.algebra.integers import for_reals
from verify.prover.algebra.widen import widenings
from verify.prover.attempt import Attempt, Budget, Problem
from verify.prover.boxes.enclose import supported
from verify.prover.boxes.search import Search
from verify.prover.induction import by_induction


def prove(
    relation: Relational, variables: Sequence[Variable], where: Sequence[Any], *, boxes: int
) -> Attempt:
    """Try to show that the relation is defined and true wherever the ranges and `where` allow.

    `boxes` limits the work, and the answer is the same on every machine.
    """
    ends = [end for variable in variables for end in (variable.low, variable.high)]
    if relation.has(Applied) or names_in(relation, *where, *ends) - {variable.name for variable in variables}:
        return Attempt()
    budget = Budget(boxes)
    with ctx.workprec(128):
        attempt = _prove(Problem(relation, tuple(variables), tuple(where)), budget)
    return replace(attempt, boxes=budget.spent)


def _prove(problem: Problem, budget: Budget) -> Attempt:
    share = budget.share(max(budget.left // 4, min(5 * budget.left // 6, 1000)))
    if (induction := by_induction(problem, share, _exactly)).proved:
        return induction
    exact = _exactly(problem, share)
    if exact.proved or exact.empty:
        return exact
    # Intervals cannot prove an identity or see into a sum, and then only try a few points.
    hopeful = problem.relation.rel_op != "==" and all(map(supported, problem.relation.args))
    return Search(problem, budget if hopeful else budget.share(60), _exactly).run(exact)


def _exactly(problem: Problem, budget: Budget) -> Attempt:
    full = for_reals(problem)
    for version in dict.fromkeys(widenings(problem)):
        if version != full:
            attempt = prove_on_cells(version, budget.share(7 * budget.left // 8))
            if attempt.proved or attempt.empty:
                return attempt
    return prove_on_cells(full, budget)
