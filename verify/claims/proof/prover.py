"""The order in which the methods are tried."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from flint import ctx
from sympy.core.relational import Relational

from verify.arithmetic.nodes import Applied
from verify.arithmetic.ranges import Variable
from verify.arithmetic.substitute import names_in
from verify.claims.proof.algebra.cells import prove_on_cells
from verify.claims.proof.algebra.integers import for_reals
from verify.claims.proof.attempt import Attempt, Budget, Problem
from verify.claims.proof.boxes.enclose import supported
from verify.claims.proof.boxes.search import Search
from verify.claims.proof.induction import by_induction


def prove(
    relation: Relational, variables: Sequence[Variable], where: Sequence[Any], *, boxes: int
) -> Attempt:
    """Try to show that the relation is defined and true wherever the ranges and `where` allow.

    `boxes` limits the work, and the answer is the same on every machine.
    """
    if relation.has(Applied):
        return Attempt()
    budget = Budget(boxes)
    with ctx.workprec(128):
        attempt = _prove(Problem(relation, tuple(variables), tuple(where)), budget)
    return replace(attempt, boxes=budget.spent)


def _prove(problem: Problem, budget: Budget) -> Attempt:
    exact = _exactly(problem, budget.share(max(budget.left // 4, min(3 * budget.left // 4, 1000))))
    if exact.proved or exact.empty:
        return exact
    if (induction := by_induction(problem, budget, _prove)).proved:
        return induction
    # Intervals cannot prove an identity or see into a sum, and then only try a few points.
    hopeful = problem.relation.rel_op != "==" and all(map(supported, problem.relation.args))
    found = Search(problem, budget if hopeful else budget.share(60), _exactly).run(exact.suspects)
    return found if found.proved or found.empty else replace(found, touching=found.touching or exact.touching)


def _exactly(problem: Problem, budget: Budget) -> Attempt:
    """First on the relation's own variables; the others multiply the cells and are seldom needed."""
    small = problem.restricted(names_in(problem.relation))
    if len(small.variables) < len(problem.variables):
        attempt = prove_on_cells(for_reals(small), budget)
        if attempt.proved or attempt.empty:
            return attempt
    return prove_on_cells(for_reals(problem), budget)
