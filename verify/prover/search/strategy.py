"""The order in which the methods are tried."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain, islice

import sympy
from sympy.core.relational import Relational

from verify.arithmetic.nodes import Applied
from verify.arithmetic.substitute import names_in
from verify.prover.algebra.translate import Bound, is_translatable
from verify.prover.attempt import Budget, Problem
from verify.prover.boxes.domain import BoxDomain
from verify.prover.boxes.enclose import supported
from verify.prover.certificate import Move, move
from verify.prover.rules import substitutions
from verify.prover.rules.identities import by_parts, cancel, multiply_out
from verify.prover.rules.induction import induction
from verify.prover.rules.lemmas import Lemma
from verify.prover.rules.solver import is_algebraic
from verify.prover.rules.terms import subterms
from verify.prover.search import rewritings
from verify.prover.search.bounds import Plan, Trail, plans
from verify.prover.search.boxes import BranchAndBound
from verify.prover.search.cells import on_cells
from verify.prover.search.exact import Method, by, exactly
from verify.prover.search.hypotheses import cell_count, weakest_hypotheses
from verify.prover.search.outcome import Outcome
from verify.prover.search.samples import seems_true
from verify.prover.search.solver import solver_attempts

FIRST_EXACT = 300
"""Exact signs mostly succeed within this much work or never, so a larger budget gives them only a third."""
MOST_DEPTH = 7
"""Lemmas and cases within each other. Stirling's formula for the three factorials of a binomial takes five."""
MANY_SIDES = 4
"""A box with so many has 81 faces."""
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
        for attempt in _first_attempts(problem, budget, trail, deeper):
            if attempt.certificate:
                return attempt
        if is_translatable(relation):
            first = FIRST_EXACT // (3 if _needs_a_lemma(relation) else 1)
            share = budget.share(
                max(budget.left * first // (3 * FIRST_EXACT), min(5 * budget.left // 6, first))
            )
            if (exact := exactly(problem, share, widen_sizes=True)).certificate or relation.has(Bound):
                return exact
        if len(trail) < MOST_DEPTH and not exact.touching:
            for attempt in self._attempts(problem, budget, trail, deeper):
                if attempt.certificate:
                    return attempt
        return _by_boxes(problem, budget, trail, exact)

    def _attempts(self, problem: Problem, budget: Budget, trail: Trail, deeper: Method) -> Iterator[Outcome]:
        """Each gets a part of what is left, so that one that leads nowhere does not starve the others."""
        for plan in plans(problem, self.cited, trail, budget):
            eighths = 6 if plan.removes is not None else 7  # a division is the last plan, and has two goals
            yield self._follow(problem, plan, budget.share(eighths * budget.left // 8), trail)
        for variable in problem.variables:
            yield by(problem, move(induction, variable.name), budget.share(budget.left // 2), exactly)
        if not (is_translatable(problem.relation) and seems_true(problem)):
            return
        for branching in rewritings.branchings(problem):
            yield by(problem, branching, budget.share(2 * budget.left // 3), deeper, plausible=True)
        for tighter in rewritings.without_slack(problem):
            yield by(problem, tighter, budget.share(budget.left // 4), deeper, plausible=True)
        if names := rewritings.interchangeable(problem):
            yield _in_order(problem, names, budget.share(budget.left // 2))
        for chosen in rewritings.homogenisations(problem):
            yield by(problem, chosen, budget.share(budget.left // 2), _sorted)
        for chosen in rewritings.remainders(problem) if not trail else ():
            yield by(problem, chosen, budget.share(budget.left // 2), deeper)
        yield from solver_attempts(problem, budget)
        if len(problem.variables) > 1 and (loosening := weakest_hypotheses(problem, budget)):
            # In two variables boxes stand a good chance, and need the narrow ranges.
            quarters, method = (3, deeper) if len(problem.variables) > 2 else (1, exactly)
            yield by(problem, loosening, budget.share(quarters * budget.left // 4), method)
        for chosen in chain(
            rewritings.eliminations(problem), rewritings.roots(problem), rewritings.periods(problem)
        ):
            yield by(problem, chosen, budget.share(2 * budget.left // 3), deeper)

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


def _first_attempts(problem: Problem, budget: Budget, trail: Trail, deeper: Method) -> Iterator[Outcome]:
    """For the shapes on which exact signs, taken on the whole domain, would only waste their share."""
    relation = problem.relation
    for chosen in _at_a_glance(problem) if trail and relation.lhs != relation.rhs else ():
        yield by(problem, chosen, budget.share(budget.left // 2), deeper, plausible=True)
    for chosen in islice(rewritings.roots(problem), 0 if is_algebraic(relation) else 1):
        yield by(problem, chosen, budget.share(3 * budget.left // 4), deeper)
    if _is_a_large_box(problem):
        yield BranchAndBound(problem, budget.share(2 * budget.left // 3), exactly, not trail).run(Outcome())
    if not is_translatable(relation):
        return
    # Sorting positive variables usually leaves positive coefficients, which is the shortest proof there is.
    if is_algebraic(relation) and (names := rewritings.interchangeable(problem, positive=True)):
        yield _in_order(problem, names, budget.share(budget.left // 3))
    is_large = cell_count(problem) > MANY_CELLS and not _needs_a_lemma(relation)
    if is_large and (wider := weakest_hypotheses(problem, budget)):
        yield by(problem, wider, budget.share(budget.left // 3), exactly)


def _by_boxes(problem: Problem, budget: Budget, trail: Trail, exact: Outcome) -> Outcome:
    relation = problem.relation
    hopeful = relation.rel_op != "==" and all(map(supported, relation.args))
    if (trail and (exact.touching or not hopeful)) or (not hopeful and relation.has(Applied)):
        return exact
    # What a lemma has left may be false between the samples, so it must not use up the budget.
    boxes = FEW_POINTS if not hopeful else budget.left // 2 if any(trail) else budget.left
    if _far_sides(problem) > 1:
        boxes = min(boxes, max(FEW_POINTS, boxes // (6 if trail else 3)))
    return BranchAndBound(problem, budget.share(boxes), exactly, for_leads=not trail).run(exact)


def _needs_a_lemma(relation: Relational) -> bool:
    """Derivatives only make a binomial coefficient, or a power of a power such as (1 − (1 − p)^n)^m, longer."""
    powers = [term for term in relation.atoms(sympy.Pow) if term.base.is_Add and names_in(term.exp)]
    return relation.has(sympy.binomial) or any(outer.base.has(*powers) for outer in powers)


def _at_a_glance(problem: Problem) -> Iterator[Move]:
    yield move(multiply_out)
    yield move(by_parts)
    counts = Counter(term for _, term in subterms(problem.relation) if isinstance(term, Applied))
    yield from (move(cancel, term) for term, count in counts.items() if count > 1)


def _is_a_large_box(problem: Problem) -> bool:
    """Its faces are too many for cells, or the claim bounds an error of changing sign. Boxes then come first."""
    ends = [end for v in problem.variables for end in (v.low, v.high)]
    least = 2 if any(isinstance(side, sympy.Abs) for side in problem.relation.args) else MANY_SIDES
    if len(names_in(problem.relation)) < least or problem.where or names_in(*ends):
        return False
    return (
        problem.relation.rel_op != "=="
        and all(map(supported, problem.relation.args))
        and not _far_sides(problem)
    )


def _in_order(problem: Problem, names: tuple[str, ...], budget: Budget) -> Outcome:
    """In one order if the claim is symmetric, and otherwise in each."""
    outcome = by(problem, move(substitutions.in_order, names), budget, on_cells)
    return outcome if outcome.certificate or budget.spent else on_cells(problem, budget, names)


def _sorted(problem: Problem, budget: Budget) -> Outcome:
    """Without roots, and by the order of the variables."""
    if (outcome := by(problem, move(substitutions.without_roots), budget, _sorted_cells)).certificate:
        return outcome
    return _sorted_cells(problem, budget)


def _sorted_cells(problem: Problem, budget: Budget) -> Outcome:
    names = rewritings.interchangeable(problem)
    return _in_order(problem, names, budget.share(budget.left)) if names else exactly(problem, budget)


def _far_sides(problem: Problem) -> int:
    """Of the box around the domain. With two or more, halving seldom comes to an end."""
    box, names = BoxDomain(problem).whole or {}, problem.needed_for(names_in(problem.relation))
    return sum(side.low is None or side.high is None for name, side in box.items() if name in names)
