"""What to tell the solver, and how much work to give it."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import sympy

from verify.arithmetic.substitute import names_in
from verify.prover.attempt import Budget, Problem
from verify.prover.certificate import Reduced, move
from verify.prover.rules.integers import for_reals
from verify.prover.rules.reduction import Inapplicable
from verify.prover.rules.solver import Encoding, Satisfiable, by_solver, is_algebraic
from verify.prover.search.exact import over_the_reals
from verify.prover.search.outcome import Outcome

SOLVER_WORK, MOST_SOLVER_WORK = 800, 4_000_000
"""Units of z3's resource limit: those that take as long as one box, and those after which its steps get slow."""
ORDERS = (0, 1, 4, 5)
"""Of z3's orders of the variables, four that differ in their idea."""
ROUNDINGS = (sympy.floor, sympy.ceiling)
WITH_FACTS = (sympy.exp, sympy.log, sympy.atan, sympy.sin, sympy.cos, sympy.tan)
LEAST_BUDGET = 60
"""Starting the solver takes as long as so many boxes."""
MOST_FUNCTIONS = 5
"""Each is one more unknown for the solver."""


def _with_solver(problem: Problem, budget: Budget, encoding: Encoding) -> Outcome:
    """A failure is charged a fifth of its limit, since most are quick. z3's own count differs between versions."""
    work = min(budget.left * SOLVER_WORK, MOST_SOLVER_WORK) // (4 if encoding != Encoding() else 1)
    orders = ORDERS if work > MOST_SOLVER_WORK // 2 and len(problem.variables) > 2 else ORDERS[:1]
    for order in orders:
        chosen = move(by_solver, work // len(orders), replace(encoding, order=order))
        try:
            chosen.rule(problem, *chosen.arguments)
        except Satisfiable:
            break
        except Inapplicable:
            continue
        return Outcome(Reduced(chosen, []))
    budget.spend(budget.left // 5)
    return Outcome()


def solver_attempts(problem: Problem, budget: Budget) -> Iterator[Outcome]:
    """Each is made only if it tells the solver something new."""
    relation, said = problem.relation, (problem.relation, *problem.hypotheses)
    real = for_reals(problem).goals[0]
    if is_algebraic(real.relation):
        yield over_the_reals(
            partial(_with_solver, encoding=Encoding()), problem, budget.share(budget.left // 2)
        )
    if budget.left < LEAST_BUDGET:
        return
    if Encoding(integers=True).can_state(relation) and (real.whole or any(x.has(*ROUNDINGS) for x in said)):
        yield _with_solver(problem, budget.share(budget.left // 2), Encoding(integers=True))
    functions = {term for x in said for term in x.atoms(*WITH_FACTS) if names_in(term)}
    if Encoding(functions=True).can_state(real.relation) and 0 < len(functions) <= MOST_FUNCTIONS:
        method = partial(_with_solver, encoding=Encoding(functions=True))
        yield over_the_reals(method, problem, budget.share(budget.left // 2))
