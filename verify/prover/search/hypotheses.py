"""Leave out the hypotheses that a claim does not seem to need. Each one that goes saves cells and cuts."""

from collections.abc import Iterator
from dataclasses import replace

import sympy

from verify.arithmetic.ranges import Variable
from verify.arithmetic.substitute import names_in
from verify.prover.attempt import Budget, Problem
from verify.prover.certificate import Move, move
from verify.prover.rules.domains import loosen
from verify.prover.search.samples import WANTED, samples, seems_true, signs_seen

TRIAL = 12
"""Drawing samples of a new domain and trying the claim on them takes as long as so many boxes."""


def weakest_hypotheses(problem: Problem, budget: Budget) -> Move | None:
    """Greedily, from the last hypothesis to the first. None if all seem needed."""
    wider = problem

    def try_instead(candidate: Problem) -> None:
        nonlocal wider
        if budget.left > 4 * TRIAL:
            budget.spend(TRIAL)
            own = candidate.restricted(names_in(candidate.relation, *candidate.where))
            wider = candidate if len(samples(own)) >= WANTED // 2 and seems_true(own) else wider

    for condition in reversed(problem.where):
        try_instead(replace(wider, where=tuple(other for other in wider.where if other != condition)))
    for place in reversed(range(len(problem.variables))):
        for ends in _looser_ends(problem, problem.variables[place]):
            variable = replace(wider.variables[place], **ends)
            try_instead(
                replace(wider, variables=(*wider.variables[:place], variable, *wider.variables[place + 1 :]))
            )
    return None if wider == problem else move(loosen, {v.name: v for v in wider.variables}, wider.where)


def _looser_ends(problem: Problem, variable: Variable) -> Iterator[dict]:
    """The loosest last, since each that works replaces the one before."""
    low, high = variable.low, variable.high
    yield from ({"high": part} for part in (high.args if isinstance(high, sympy.Min) else ()))
    if names_in(high):
        yield {"high": sympy.oo}
    yield from ({"low": part} for part in (low.args if isinstance(low, sympy.Max) else ()))
    # Between 0 and a positive end the range is never empty, so that no cut has to find out where it is.
    if names_in(low, high) and low not in (0, -sympy.oo) and signs_seen(problem, low) == {1}:
        yield {"low": sympy.S.Zero, "open_low": False}
