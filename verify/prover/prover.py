"""Search for a certificate, and have the checker replay it."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from flint import ctx
from sympy.core.relational import Relational

from verify.arithmetic.ranges import Variable
from verify.arithmetic.substitute import names_in
from verify.prover.attempt import Attempt, Budget, Problem
from verify.prover.checker.replay import Rejected, check
from verify.prover.explain.steps import explained, methods
from verify.prover.rules.lemmas import Lemma
from verify.prover.search.strategy import Search

BITS = 128
"""For constants. Whatever needs more raises the precision itself."""


def prove(
    relation: Relational,
    variables: Sequence[Variable],
    where: Sequence[Any],
    *,
    boxes: int,
    lemmas: Sequence[Lemma] = (),
) -> Attempt:
    """Try to show that the relation is defined and true wherever the ranges and `where` allow.

    `boxes` limits the work, and the answer is the same on every machine. The `lemmas` must have been proved.
    """
    ends = [end for variable in variables for end in (variable.low, variable.high)]
    if names_in(relation, *where, *ends) - {variable.name for variable in variables}:
        return Attempt()
    problem, budget = Problem(relation, tuple(variables), tuple(where)), Budget(boxes)
    cited = [each for lemma in lemmas for each in (lemma, lemma.turned()) if not each.relation.lhs.is_Atom]
    with ctx.workprec(BITS):
        outcome = Search(cited).settle(problem, budget)
        if outcome.certificate is None:
            return Attempt(boxes=budget.spent, suspects=outcome.suspects, touching=outcome.touching)
        try:
            checked = check(problem, outcome.certificate, cited)
        except Rejected:
            return Attempt(boxes=budget.spent, rejected=True)
    if checked.empty:
        return Attempt(boxes=budget.spent, empty=True)
    return Attempt(True, methods(checked), budget.spent, explain=partial(explained, checked))
