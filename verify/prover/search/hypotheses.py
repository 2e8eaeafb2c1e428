"""Leave out the hypotheses that a claim does not seem to need. Each one that goes saves cells and cuts."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import product
from math import prod
from typing import Any, TypeAlias

import sympy
from flint import arb
from sympy.core.relational import Relational

from verify.arithmetic.ranges import Variable
from verify.arithmetic.substitute import names_in
from verify.prover.attempt import Budget, Problem
from verify.prover.certificate import Move, move
from verify.prover.rules.domains import loosen
from verify.prover.search.samples import WANTED, samples, seems_true, signs_seen, value_at

TRIAL = 4
"""Drawing samples of a new domain and trying the claim on them takes as long as so many boxes."""
_End: TypeAlias = tuple[sympy.Expr, bool, Any]
"""An end of a range, whether it is open, and the condition that it takes the place of, if any."""


def cell_count(problem: Problem) -> int:
    """About how many cells the variables of the relation need. An end that depends on others may take a cut."""
    own = problem.restricted(names_in(problem.relation))
    ends = (
        [end for end, is_open in ((v.low, v.open_low), (v.high, v.open_high)) if _takes_a_cell(end, is_open)]
        for v in own.variables
    )
    return prod(1 + len(each) for each in ends) * 2 ** len(own.where) if len(own.variables) > 2 else 1


def _takes_a_cell(end: sympy.Expr, is_open: bool) -> bool:
    return bool(names_in(end)) or not (is_open or end in (sympy.oo, -sympy.oo))


def weakest_hypotheses(problem: Problem, budget: Budget) -> Move | None:
    """None if all seem needed."""
    if budget.left < 2 * TRIAL * (2 * len(problem.variables) + len(problem.where)):
        return None
    wider, trials = _widest(problem)
    budget.spend(min(TRIAL * trials, budget.left))
    return None if wider == problem else move(loosen, {v.name: v for v in wider.variables}, wider.where)


@lru_cache(maxsize=64)
def _widest(problem: Problem) -> tuple[Problem, int]:
    """Greedily, from the last hypothesis to the first; and the number of trials."""
    wider, trials = problem, 0

    def is_taken(candidate: Problem) -> bool:
        nonlocal wider, trials
        trials += 1
        own = candidate.restricted(names_in(candidate.relation, *candidate.where))
        if seems_true(own) and len(samples(own)) >= WANTED // 2:
            wider = candidate
        return wider is candidate

    def try_ends(choices: Callable[[Problem, Variable, str], Iterator[_End]]) -> None:
        for place, side in product(reversed(range(len(problem.variables))), ("high", "low")):
            before, (own, *after) = wider.variables[:place], wider.variables[place:]
            for end, is_open, used in choices(wider, own, side) if own.name in _names(wider) else ():
                changed = replace(own, **{side: end, f"open_{side}": is_open})
                where = tuple(condition for condition in wider.where if condition is not used)
                if is_taken(Problem(wider.relation, (*before, changed, *after), where)):
                    break

    # Samples go to the ends of ranges, and seldom come near the edge of a condition.
    try_ends(_conditions_as_ends)
    for condition in reversed(wider.where):
        is_taken(replace(wider, where=tuple(other for other in wider.where if other != condition)))
    try_ends(_looser_ends)
    return wider, trials


def _names(problem: Problem) -> set[str]:
    return problem.needed_for(names_in(problem.relation, *problem.where))


def _conditions_as_ends(problem: Problem, variable: Variable, side: str) -> Iterator[_End]:
    earlier = {v.name for v in problem.variables[: problem.variables.index(variable)]}
    for condition in problem.where:
        if isinstance(condition, Relational) and condition.rel_op[0] in "<>":
            own, other = (condition.lts, condition.gts)[:: 1 if side == "high" else -1]
            if own == sympy.Symbol(variable.name) and names_in(other) <= earlier:
                yield other, "=" not in condition.rel_op, condition


def _looser_ends(problem: Problem, variable: Variable, side: str) -> Iterator[_End]:
    """The loosest first."""
    end, is_open = getattr(variable, side), getattr(variable, f"open_{side}")
    if end in (0, sympy.oo, -sympy.oo):
        return
    if side == "high" and (names_in(end) or len(problem.variables) == 2):
        yield sympy.oo, False, None
    # Between 0 and a positive end the range is never empty, so that no cut has to find out where it is.
    worthwhile = names_in(variable.low, variable.high) or not variable.integer
    if side == "low" and worthwhile and signs_seen(problem, end) == {1}:
        yield sympy.S.Zero, not variable.integer, None
    yield from ((part, is_open, None) for part in _parts(end, sympy.Min if side == "high" else sympy.Max))
    if not names_in(end) and isinstance(value := value_at(end, {}), arb) and 1 < abs(value) < 10**6:
        yield sympy.Integer(int((value.ceil() if side == "high" else value.floor()).mid().fmpq())), True, None


def _parts(end: sympy.Expr, extreme: type[sympy.Expr]) -> list[sympy.Expr]:
    """Those that vary come first, since samples seldom get far enough to show that a constant will not do."""
    return sorted(end.args, key=lambda part: not names_in(part)) if isinstance(end, extreme) else []
