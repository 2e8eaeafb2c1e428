"""Apply a rule and prove its premises; and the method of exact signs, which proves most of them."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache, partial
from itertools import product

import sympy
from flint import ctx

from verify.arithmetic.nodes import LogBase
from verify.arithmetic.ranges import Variable
from verify.arithmetic.substitute import names_in
from verify.prover.attempt import Budget, Problem
from verify.prover.boxes.domain import BoxDomain, precision, scope_of
from verify.prover.boxes.enclose import supported, truth_on
from verify.prover.certificate import Certificate, Move, OnBox, Reduced, move
from verify.prover.rules import domains, substitutions
from verify.prover.rules.integers import for_reals
from verify.prover.rules.lemmas import needs_upper_bound, use_bound
from verify.prover.rules.reduction import Inapplicable, related
from verify.prover.search.cells import on_cells
from verify.prover.search.linear import combination
from verify.prover.search.outcome import Outcome
from verify.prover.search.samples import seems_true, truth_at

Method = Callable[[Problem, Budget], Outcome]
FAR = sympy.Integer(1000)
"""A size that ends here or later was mostly cut off for the search's sake, and its end only clutters a proof."""
_OF_THE_DOMAIN = (for_reals, substitutions.without_roots, substitutions.homogeneous)
"""The side conditions of these rules speak only of the domain, and need no lemma."""


def by(problem: Problem, chosen: Move, budget: Budget, method: Method, plausible: bool = False) -> Outcome:
    """Apply a rule, and prove its premises by a method. If `plausible`, first see that no sample refutes one."""
    try:
        reduced = chosen.rule(problem, *chosen.arguments)
    except Inapplicable:
        return Outcome()
    if plausible and not all(map(seems_true, reduced.premises)):
        return Outcome()
    parts: list[Certificate] = []
    for premise in reduced.premises:
        is_domain_check = chosen.rule in _OF_THE_DOMAIN and premise in reduced.conditions
        outcome = _plainly(premise, budget) if premise in reduced.conditions else Outcome()
        if outcome.certificate is None:
            outcome = (exactly if is_domain_check else method)(premise, budget)
        if outcome.certificate is None:
            return outcome if chosen.rule is for_reals else Outcome()  # only it keeps the variables' meaning
        parts.append(outcome.certificate)
    return Outcome(Reduced(chosen, parts))


def _plainly(problem: Problem, budget: Budget) -> Outcome:
    """Most side conditions are evident from the ranges or the hypotheses, which is far cheaper to see than by cells."""
    if (outcome := _in_one_box(problem)).certificate:
        return outcome
    chosen = combination(problem) or _by_an_end(problem)
    return by(problem, chosen, budget, _plainly) if chosen else Outcome()


def _by_an_end(problem: Problem) -> Move | None:
    """Where one side is a variable, the end of its range takes its place."""
    relation = problem.relation
    for variable, side in product(reversed(problem.variables), (0, 1)):
        if relation.args[side] == sympy.Symbol(variable.name) and relation.rel_op[0] in "<>":
            upper = needs_upper_bound(relation, (side,), ())
            end, is_open = (variable.high, variable.open_high) if upper else (variable.low, variable.open_low)
            if names_in(end) and end not in relation.args:
                return move(use_bound, (side,), end, (), is_open and "=" not in relation.rel_op)
    return None


@lru_cache(maxsize=1024)
def _in_one_box(problem: Problem) -> Outcome:
    if not all(map(supported, problem.relation.args)) or (box := BoxDomain(problem).whole) is None:
        return Outcome()
    with ctx.workprec(precision(box)):
        return Outcome(OnBox() if truth_on(problem.relation, scope_of(box, slopes=True)) else None)


def exactly(problem: Problem, budget: Budget, widen_sizes: bool = False) -> Outcome:
    """By exact signs, first on wider domains with fewer cells: a step seldom needs all the hypotheses in force."""
    tried = {for_reals(problem).goals[0]}

    def once(goal: Problem, share: Budget) -> Outcome:
        if goal in tried:
            return Outcome()
        tried.add(goal)
        return on_cells(goal, share.share(7 * share.left // 8))

    def rootless(goal: Problem, share: Budget) -> Outcome:
        """In one variable a proof with the roots is as cheap, and reads better."""
        if len(goal.variables) == 1 and (outcome := once(goal, share.share(share.left // 2))).certificate:
            return outcome
        outcome = by(goal, move(substitutions.without_roots), share.share(7 * share.left // 8), on_cells)
        return outcome if outcome.certificate else once(goal, share)

    if ends := _without_far_ends(problem) if widen_sizes else {}:
        outcome = by(
            problem, move(domains.loosen, ends, problem.where), budget.share(budget.left // 2), exactly
        )
        if outcome.certificate:
            return outcome
    for number, widening in enumerate(_widenings(problem)):
        outcome = by(problem, widening, budget, partial(over_the_reals, once if number else rootless))
        if outcome.certificate:
            return outcome
    return over_the_reals(on_cells, problem, budget)


def over_the_reals(method: Method, problem: Problem, budget: Budget) -> Outcome:
    return by(problem, move(for_reals), budget, method)


def _without_far_ends(problem: Problem) -> dict[str, Variable]:
    far = (v for v in problem.variables if v.integer and v.high is not sympy.oo and not names_in(v.high))
    return {v.name: replace(v, high=sympy.oo) for v in far if truth_at(related(v.high, ">=", FAR), {})}


def _widenings(problem: Problem) -> Iterator[Move]:
    """The cheapest first."""
    names = names_in(problem.relation)
    own = problem.restricted(names).where
    plain = tuple(condition for condition in own if not condition.has(sympy.exp, sympy.log, LogBase))
    yield move(domains.widen, plain)
    # In r ≥ U·ln λ, the condition takes the place of r's own range, with which it is hard to compare.
    for condition in problem.where:
        if condition not in plain and names_in(condition) & names:
            near = problem.restricted(names | names_in(condition))
            last = [variable for variable in near.variables if variable.name in names_in(condition)][-1]
            yield move(domains.widen, near.where, last.name)
    yield move(domains.widen, own)
