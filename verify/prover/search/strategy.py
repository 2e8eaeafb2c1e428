"""The order in which the methods are tried."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from itertools import chain

import sympy
from flint import ctx

from verify.arithmetic.nodes import Applied, LogBase
from verify.arithmetic.ranges import Variable
from verify.arithmetic.substitute import names_in, substitute
from verify.arithmetic.values import ball
from verify.prover.algebra.translate import Bound, is_translatable
from verify.prover.attempt import Budget, Problem
from verify.prover.boxes.domain import BoxDomain, precision, scope_of
from verify.prover.boxes.enclose import supported, truth_on
from verify.prover.certificate import Certificate, Move, OnBox, Reduced, move
from verify.prover.rules import domains
from verify.prover.rules.identities import by_parts, multiply_out
from verify.prover.rules.induction import induction
from verify.prover.rules.integers import for_reals
from verify.prover.rules.lemmas import Lemma, use_bound
from verify.prover.rules.reduction import Inapplicable, related
from verify.prover.rules.solver import by_solver, is_algebraic
from verify.prover.rules.terms import subterms
from verify.prover.search.bounds import Plan, Trail, plans
from verify.prover.search.boxes import BranchAndBound
from verify.prover.search.cells import on_cells
from verify.prover.search.hypotheses import cell_count, weakest_hypotheses
from verify.prover.search.linear import combination
from verify.prover.search.matching import solved
from verify.prover.search.outcome import Outcome
from verify.prover.search.samples import samples, seems_true, signs_seen, truth_at, value_at

Method = Callable[[Problem, Budget], Outcome]
FIRST_EXACT = 300
"""Exact signs mostly succeed within this much work or never, so a larger budget gives them only a third."""
MOST_DEPTH = 7
"""Lemmas and cases within each other. Stirling's formula for the three factorials of a binomial takes five."""
SOLVER_WORK, MOST_SOLVER_WORK = 800, 1_500_000
"""Units of z3's resource limit: those that take as long as one box, and those after which its steps get slow."""
FAR = sympy.Integer(1000)
"""A size that ends here or later was mostly cut off for the search's sake, and its end only clutters a proof."""
MANY_CELLS = 12
"""With more, it pays to find out first which hypotheses are needed."""
FEW_POINTS = 60
"""Intervals cannot prove an identity or see into a sum. They then get this much, to try a few points."""


class Search:
    def __init__(self, cited: Sequence[Lemma]) -> None:
        self.cited = cited
        self.outcomes: dict[Problem, Outcome] = {}

    def settle(self, problem: Problem, budget: Budget, trail: Trail = ()) -> Outcome:
        if problem not in self.outcomes:
            self.outcomes[problem] = Outcome()  # ends any circle among the lemmas
            self.outcomes[problem] = self._settle(problem, budget, trail)
        return self.outcomes[problem]

    def _settle(self, problem: Problem, budget: Budget, trail: Trail) -> Outcome:
        def deeper(goal: Problem, share: Budget) -> Outcome:
            return self.settle(goal, share, (*trail, None))

        relation, exact = problem.relation, Outcome()
        for chosen in _at_a_glance(problem) if trail and relation.lhs != relation.rhs else ():
            if (outcome := by(problem, chosen, budget.share(budget.left // 2), deeper, True)).certificate:
                return outcome
        if is_translatable(relation):
            # Sorting positive variables usually leaves positive coefficients, which is the shortest proof there is.
            names = _interchangeable(problem, positive=True) if is_algebraic(relation) else ()
            if names and (outcome := on_cells(problem, budget.share(budget.left // 3), names)).certificate:
                return outcome
            if cell_count(problem) > MANY_CELLS and (wider := weakest_hypotheses(problem, budget)):
                outcome = by(problem, wider, budget.share(budget.left // 3), exactly)
                if outcome.certificate:
                    return outcome
            first = FIRST_EXACT // (3 if relation.has(sympy.binomial) else 1)
            share = budget.share(max(budget.left * first // 900, min(5 * budget.left // 6, first)))
            if (exact := exactly(problem, share, widen_sizes=True)).certificate or relation.has(Bound):
                return exact
        if len(trail) < MOST_DEPTH and not exact.touching:
            for attempt in self._attempts(problem, budget, trail, deeper):
                if attempt.certificate:
                    return attempt
        hopeful = relation.rel_op != "==" and all(map(supported, relation.args))
        if (trail and (exact.touching or not hopeful)) or (not hopeful and relation.has(Applied)):
            return exact
        # What a lemma has left may be false between the samples, so it must not use up the budget.
        boxes = FEW_POINTS if not hopeful else budget.left // 2 if any(trail) else budget.left
        if _far_sides(problem) > 1:
            boxes = min(boxes, max(FEW_POINTS, boxes // (6 if trail else 3)))
        return BranchAndBound(problem, budget.share(boxes), exactly, for_leads=not trail).run(exact)

    def _attempts(self, problem: Problem, budget: Budget, trail: Trail, deeper: Method) -> Iterator[Outcome]:
        """Each gets a part of what is left, so that one that leads nowhere does not starve the others."""
        for plan in plans(problem, self.cited, trail, budget):
            yield self._follow(problem, plan, budget.share(3 * budget.left // 4), trail)
        for variable in problem.variables:
            yield by(problem, move(induction, variable.name), budget.share(budget.left // 2), exactly)
        if not (is_translatable(problem.relation) and seems_true(problem)):
            return
        for branching in chain(_branchings(problem), _without_slack(problem)):
            yield by(problem, branching, budget.share(2 * budget.left // 3), deeper, plausible=True)
        if names := _interchangeable(problem):
            yield on_cells(problem, budget.share(budget.left // 2), names)
        if is_algebraic(problem.relation):
            yield _over_the_reals(_with_solver, problem, budget.share(budget.left // 2))
        if len(problem.variables) > 2 and (loosening := weakest_hypotheses(problem, budget)):
            yield by(problem, loosening, budget.share(3 * budget.left // 4), deeper)
        for elimination in _eliminations(problem):
            yield by(problem, elimination, budget.share(2 * budget.left // 3), deeper)

    def _follow(self, problem: Problem, plan: Plan, budget: Budget, trail: Trail) -> Outcome:
        def deeper(goal: Problem, share: Budget) -> Outcome:
            return self.settle(goal, share, (*trail, plan))

        def premise(goal: Problem, share: Budget) -> Outcome:
            return (
                by(goal, plan.fact[1], share, deeper)
                if plan.fact and goal == plan.fact[0]
                else deeper(goal, share)
            )

        return by(problem, plan.move, budget, premise)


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
        is_domain_check = chosen.rule in (for_reals, domains.without_roots) and premise in reduced.conditions
        outcome = _in_one_box(premise) if premise in reduced.conditions else Outcome()
        if outcome.certificate is None and premise in reduced.conditions and (found := combination(premise)):
            outcome = by(premise, found, budget, exactly)
        if outcome.certificate is None:
            outcome = (exactly if is_domain_check else method)(premise, budget)
        if outcome.certificate is None:
            return outcome if chosen.rule is for_reals else Outcome()  # only it keeps the variables' meaning
        parts.append(outcome.certificate)
    return Outcome(Reduced(chosen, parts))


def _at_a_glance(problem: Problem) -> Iterator[Move]:
    yield move(multiply_out)
    yield move(by_parts)


@lru_cache(maxsize=1024)
def _in_one_box(problem: Problem) -> Outcome:
    """Most side conditions are evident from the ranges, and that is far cheaper to see than by cells."""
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
        outcome = by(goal, move(domains.without_roots), share.share(7 * share.left // 8), on_cells)
        return outcome if outcome.certificate else once(goal, share)

    if ends := _without_far_ends(problem) if widen_sizes else {}:
        outcome = by(
            problem, move(domains.loosen, ends, problem.where), budget.share(budget.left // 2), exactly
        )
        if outcome.certificate:
            return outcome
    for number, widening in enumerate(_widenings(problem)):
        outcome = by(problem, widening, budget, partial(_over_the_reals, once if number else rootless))
        if outcome.certificate:
            return outcome
    return _over_the_reals(on_cells, problem, budget)


def _far_sides(problem: Problem) -> int:
    """Of the box around the domain. With two or more, halving seldom comes to an end."""
    box, names = BoxDomain(problem).whole or {}, problem.needed_for(names_in(problem.relation))
    return sum(side.low is None or side.high is None for name, side in box.items() if name in names)


def _over_the_reals(method: Method, problem: Problem, budget: Budget) -> Outcome:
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


def _with_solver(problem: Problem, budget: Budget) -> Outcome:
    """A failure is charged a fifth of its limit, since most are quick. z3's own count differs between versions."""
    outcome = by(problem, move(by_solver, min(budget.left * SOLVER_WORK, MOST_SOLVER_WORK)), budget, exactly)
    budget.spend(0 if outcome.certificate else budget.left // 5)
    return outcome


def _branchings(problem: Problem) -> Iterator[Move]:
    extremes = (
        term for _, term in subterms(problem.relation) if isinstance(term, sympy.Abs | sympy.Min | sympy.Max)
    )
    return (move(domains.each_branch, term) for term in dict.fromkeys(extremes))


def _without_slack(problem: Problem) -> Iterator[Move]:
    """A tight inequality often has a simple proof, which a small constant added to its larger side hides."""
    relation = problem.relation
    if relation.rel_op[0] in "<>" and (larger := relation.gts).is_Add:
        for place, term in enumerate(larger.args):
            if not names_in(term) and signs_seen(problem, term) == {1}:
                yield move(use_bound, (int("<" in relation.rel_op), place), sympy.S.Zero, (1,), True)


def _eliminations(problem: Problem) -> Iterator[Move]:
    for equation in (condition for condition in problem.where if isinstance(condition, sympy.Eq)):
        for side, other in (equation.args, equation.args[::-1]):
            for name in sorted(names_in(side) - names_in(other), reverse=True):
                if (value := solved(side, name, other, {})) is not None:
                    yield move(domains.eliminate, name, value)


def _interchangeable(problem: Problem, positive: bool = False) -> tuple[str, ...]:
    """Variables with the same range, if the relation seems not to change when they move round by one."""
    for first in problem.variables:
        names = [v.name for v in problem.variables if replace(v, name=first.name) == first]
        if len(names) < 2 + positive or (positive and (first.low, first.high) != (0, sympy.oo)):
            continue
        shifted = dict(zip(names, map(sympy.Symbol, names[1:] + names[:1]), strict=True))
        pairs = [(side, substitute(side, shifted)) for side in problem.relation.args]
        points = samples(replace(problem, where=()))
        values = [[value_at(x, point) for x in pair] for pair in pairs for point in points]
        with ctx.workprec(64):
            if all(None in pair or ball(pair[0]).overlaps(ball(pair[1])) for pair in values):
                return tuple(names)
    return ()
