"""What to tell the solver, and how much work to give it."""

from collections.abc import Iterator
from functools import partial

import sympy

from verify.arithmetic.substitute import names_in
from verify.prover.attempt import Budget, Problem
from verify.prover.certificate import move
from verify.prover.rules.integers import for_reals
from verify.prover.rules.solver import Encoding, by_solver, is_algebraic
from verify.prover.search.exact import by, exactly, over_the_reals
from verify.prover.search.outcome import Outcome

SOLVER_WORK, MOST_SOLVER_WORK = 800, 4_000_000
"""Units of z3's resource limit: those that take as long as one box, and those after which its steps get slow."""
ROUNDINGS = (sympy.floor, sympy.ceiling)
WITH_FACTS = (sympy.exp, sympy.log, sympy.atan, sympy.sin, sympy.cos, sympy.tan)
LEAST_BUDGET = 60
"""Starting the solver takes as long as so many boxes."""
FEW_FUNCTIONS, MOST_FUNCTIONS, AMPLE_BUDGET = 3, 5, 900
"""Each is one more unknown for the solver. Stating the facts about the pairs of five takes some 300 boxes."""


def _with_solver(problem: Problem, budget: Budget, encoding: Encoding) -> Outcome:
    """A failure is charged a fifth of its limit, since most are quick. z3's own count differs between versions."""
    work = min(budget.left * SOLVER_WORK, MOST_SOLVER_WORK) // (4 if encoding != Encoding() else 1)
    outcome = by(problem, move(by_solver, work, encoding), budget, exactly)
    budget.spend(0 if outcome.certificate else budget.left // 5)
    return outcome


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
    most = MOST_FUNCTIONS if budget.left > AMPLE_BUDGET else FEW_FUNCTIONS
    if Encoding(functions=True).can_state(real.relation) and 0 < len(functions) <= most:
        method = partial(_with_solver, encoding=Encoding(functions=True))
        yield over_the_reals(method, problem, budget.share(budget.left // 2))
