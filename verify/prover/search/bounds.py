"""Plans to get rid of a term that exact signs cannot handle, by a lemma or by a rule for sums.

The samples sort out the plans that leave something false to prove, which is nearly all of them.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import product
from typing import NamedTuple, TypeAlias

import sympy
from flint import fmpq
from sympy.core.relational import Relational

from simulate.support.errors import InputError
from verify.arithmetic.nodes import Applied
from verify.arithmetic.substitute import names_in, substitute
from verify.arithmetic.unevaluated import BINDING, difference, series_parts
from verify.prover.algebra.translate import is_translatable
from verify.prover.attempt import Budget, Problem
from verify.prover.boxes.domain import Point
from verify.prover.certificate import Move, move
from verify.prover.rules import domains, sums
from verify.prover.rules.lemmas import (
    Lemma,
    has_a_value,
    instance_of,
    needs_upper_bound,
    pivots,
    use_bound,
    use_equation,
    write_out,
)
from verify.prover.rules.reduction import Inapplicable, negation
from verify.prover.rules.terms import Path, folded, subterms
from verify.prover.search import primitives
from verify.prover.search.matching import instances
from verify.prover.search.samples import (
    failures,
    samples,
    seems_true,
    signs_seen,
    survives_more_samples,
    truth_at,
    value_at,
)
from verify.prover.toolbox import lemmas_about

FIRST_VALUES = 4
"""An estimate that fails only at so many first values of an integer is worth a separate case for them."""
MOST_DIVISIONS = 2
"""Tried for one problem. Each is tried again inside the cases of the other."""
SAMPLING, LEAST_BUDGET = 4, 12
"""Trying a plan at the samples takes as long as so many boxes, and carrying one out at least so many."""


class Plan(NamedTuple):
    move: Move
    removes: sympy.Expr | None = None
    fact: tuple[Problem, Move] | None = None
    """One of the move's premises, and the rule that proves it."""


Trail: TypeAlias = tuple[Plan | None, ...]
"""The way to a problem: an entry for each plan, and None for each other reduction."""


class _Bound(NamedTuple):
    operator: str
    value: sympy.Expr
    reason: Move


def plans(problem: Problem, cited: Sequence[Lemma], trail: Trail, budget: Budget) -> Iterator[Plan]:
    """First those that seem to work on the whole domain, and then divisions into cases that would help one."""
    if problem.relation.has(Applied):
        yield Plan(move(write_out))
    heads = {lemma.relation.lhs.func for lemma in cited}
    if not all(term.func in heads or lemmas_about(term) for term in problem.relation.atoms(Applied)):
        return
    for _, term in subterms(problem.relation):
        if isinstance(term, sympy.Piecewise) and not is_translatable(term):
            yield from _choices(problem, term)
            return
    targets, divisions, last_resorts = _targets(problem, cited), [], []
    for path, term in targets if targets and seems_true(problem) else ():
        earlier_forms = _earlier_forms(term, trail)
        for bound in _bounds(problem, term, cited):
            if budget.left < LEAST_BUDGET:
                return
            if bound.value.has(term, *_removed(trail)):
                continue  # it would lead in a circle
            if any(
                x.func in earlier_forms for x in bound.value.atoms(Applied) - problem.relation.atoms(Applied)
            ):
                continue  # as would going from a tail to the opposite one and back
            with suppress(Inapplicable):
                plan = _using(problem, path, term, bound)
                budget.spend(SAMPLING)
                good, division = _prospects(problem, plan)
                if division is not None:
                    # Within another reduction, a case that serves few samples only leads to more cases.
                    worthwhile = not trail or (3 * good >= len(samples(problem)) and not earlier_forms)
                    divisions += [(good, division)] * worthwhile
                elif bound.operator == "==" and is_translatable(term):
                    last_resorts.append(plan)  # exact signs have failed on an equal expression
                else:
                    yield plan
        last_resorts += _rewritings(term, trail)
    best_first = (division for _, division in sorted(divisions, key=lambda pair: -pair[0]))
    distinct: dict[object, Move] = {}
    for division in best_first:
        distinct.setdefault(_boundary(division), division)
    yield from map(Plan, list(distinct.values())[:MOST_DIVISIONS])
    yield from last_resorts


def _boundary(division: Move) -> object:
    """The same for a condition and its opposite."""
    return frozenset(division.arguments[0].args) if division.rule is domains.cases else division


def _removed(trail: Trail) -> list[sympy.Expr]:
    return [plan.removes for plan in trail if plan and plan.removes is not None]


def _earlier_forms(term: sympy.Expr, trail: Trail) -> set[type]:
    """The quantities whose bounds have led to this term."""
    found = set()
    for plan in reversed(trail):
        if plan and plan.fact and isinstance(plan.removes, Applied) and plan.fact[0].relation.rhs.has(term):
            found.add((term := plan.removes).func)
    return found


def _choices(problem: Problem, cases: sympy.Piecewise) -> Iterator[Plan]:
    """Take the first case or pass over it, or else divide the domain by its condition."""
    condition = cases.args[0].args[1]
    if isinstance(condition, Relational):
        for holds, premise in ((True, condition), (False, negation(condition))):
            if seems_true(problem.asking(premise)):
                yield Plan(move(domains.choose_case, cases, holds))
        yield Plan(move(domains.cases, condition))


def _rewritings(term: sympy.Expr, trail: Trail) -> Iterator[Plan]:
    if isinstance(term, sympy.Integral) and (found := primitives.antiderivative(*series_parts(term)[:2])):
        yield Plan(move(sums.integrate, term, found), term)
    if isinstance(term, sympy.Product):
        yield Plan(move(sums.product_by_logarithms, term), term)
    shortened = [earlier.function for earlier in _removed(trail) if isinstance(earlier, sympy.Sum)]
    if isinstance(term, sympy.Sum) and _is_series(term) and term.function not in shortened:
        yield Plan(move(sums.first_term, term), term)


def _targets(problem: Problem, cited: Sequence[Lemma]) -> list[tuple[Path, sympy.Expr]]:
    """Terms that a cited lemma may bound, and then the first that must go, or else all that have lemmas."""
    terms = [(path, term) for path, term in subterms(problem.relation) if not term.is_Atom]
    heads = {lemma.relation.lhs.func for lemma in cited}
    citable = [(path, term) for path, term in terms if term.func in heads]
    known = [(path, term) for path, term in terms if _varies(term) or not is_translatable(term)]
    known = [(path, term) for path, term in known if _is_series(term) or lemmas_about(term)]
    counts = Counter(term for _, term in known if isinstance(term, sympy.Min | sympy.Max))
    known = [(path, term) for path, term in known if counts[term] < 2]  # cases do better for those
    opaque = [(path, term) for path, term in known if isinstance(term, Applied) or _is_series(term)]
    capped = [(path, term) for path, term in known if _is_a_cap(term)]
    opaque = opaque or [(path, term) for path, term in known if not is_translatable(term)][-1:]
    return list(dict.fromkeys(citable + capped + (opaque[:1] or known)))


def _is_a_cap(term: sympy.Expr) -> bool:
    """A two-sided tail is written as min(…, 1), and a bound on it seldom needs the 1."""
    return isinstance(term, sympy.Min) and term.args[1:] == (1,) and term.has(Applied)


def _varies(term: sympy.Expr) -> bool:
    """Of the powers, only those like (1 − p)^n are helped by a lemma."""
    return bool(term.base.is_Add and names_in(term.exp) if term.is_Pow else names_in(term))


def _is_series(term: sympy.Expr) -> bool:
    return isinstance(term, BINDING) and not is_translatable(term)


def _bounds(problem: Problem, term: sympy.Expr, cited: Sequence[Lemma]) -> Iterator[_Bound]:
    known = [
        _Bound(
            lemma.relation.rel_op, substitute(lemma.relation.rhs, values), move(instance_of, lemma, values)
        )
        for lemma in (*cited, *lemmas_about(term))
        if lemma.relation.lhs.func == term.func
        for values in instances(lemma, term, problem)
    ]
    # A bound that is the claim's other side leaves nothing to prove, and one with a quantity leaves most.
    yield from sorted(known, key=lambda x: (x.value not in problem.relation.args, x.value.has(Applied)))
    if isinstance(term, sympy.Sum) and _is_series(term):
        with suppress(Inapplicable):
            yield from _bounds_on_sum(problem, term)
    if isinstance(term, sympy.Integral) and (found := primitives.antiderivative(*series_parts(term)[:2])):
        _, x, *limits = series_parts(term)
        # The antiderivatives are chosen to vanish at ∞ where they can.
        low, high = (
            sympy.S.Zero if end in (sympy.oo, -sympy.oo) else substitute(found, {x.name: end})
            for end in limits
        )
        yield _Bound("==", difference(high, low), move(sums.integrate, term, found))


def _bounds_on_sum(problem: Problem, series: sympy.Sum) -> Iterator[_Bound]:
    for _, other in subterms(problem.relation):
        if isinstance(other, sympy.Sum) and other != series:
            yield from (_Bound(operator, other, move(sums.compare_terms)) for operator in ("==", "<=", ">="))
    _, term, j = sums.over_index(problem, series)
    for primitive in primitives.exact_primitives(term, j):
        yield _Bound(
            "==",
            sums.telescoped(problem, series, primitive),
            move(sums.telescope, primitive, primitives.EXACT),
        )
    for primitive, method in primitives.bounding_primitives(term, j, *sums.whole_limits(problem, series)):
        value = sums.telescoped(problem, series, primitive)
        yield from (
            _Bound(operator, value, move(sums.telescope, primitive, method)) for operator in ("<=", ">=")
        )
    for after, operator in product((False, True), ("<=", ">=")):
        yield _Bound(
            operator, sums.integral_for(problem, series, after), move(sums.compare_with_integral, after)
        )


def _using(problem: Problem, path: Path, term: sympy.Expr, bound: _Bound) -> Plan:
    relation = problem.relation
    if relation.args == (term, term):
        chosen = move(has_a_value, bound.operator, bound.value)
    elif bound.operator == "==":
        chosen = move(use_equation, term, bound.value)
    else:
        seen = [
            set() if pivot is None else signs_seen(problem, pivot) or {1} for pivot in pivots(relation, path)
        ]
        if bound.operator == "!=" or any(len(sides) != 1 for sides in seen):
            raise Inapplicable
        signs = tuple(min(sides) for sides in seen)
        if needs_upper_bound(relation, path, signs) != ("<" in bound.operator):
            raise Inapplicable
        strict = "=" not in bound.operator and "=" not in relation.rel_op
        chosen = move(use_bound, path, bound.value, signs, strict)
    (fact,) = chosen.rule(problem, *chosen.arguments).facts
    return Plan(chosen, term, (fact, bound.reason))


def _prospects(problem: Problem, plan: Plan) -> tuple[int, Move | None]:
    """At how many samples the plan works, and a division after which it serves one case if it does not serve all."""
    assert plan.fact is not None
    (fact, reason), points = plan.fact, samples(problem)
    outer, hypotheses = (
        plan.move.rule(problem, *plan.move.arguments),
        reason.rule(fact, *reason.arguments).premises,
    )
    rest = [*outer.conditions, *outer.goals]
    unmet = [premise for premise in hypotheses if not seems_true(premise)]
    if not unmet and reason.rule is instance_of and reason.arguments[0].origin == "definition":
        _compare_with_its_code(reason.arguments[0].name, fact)
    if not unmet and all(map(seems_true, rest)):
        if not all(map(survives_more_samples, outer.goals)):
            raise Inapplicable
        return len(points), None
    if any(premise.variables != problem.variables or premise.where != problem.where for premise in unmet):
        raise Inapplicable
    excused = {number for premise in unmet for number in failures(premise)}
    if len(excused) == len(points):
        raise Inapplicable
    bad = set(excused)
    for number in (number for premise in rest for number in failures(premise) if number not in excused):
        if not any(end.holds(points[number]) for end in _ends(problem)):
            raise Inapplicable
        bad.add(number)
    good = [point for number, point in enumerate(points) if number not in bad]
    if good and (bad != excused or names_in(unmet[0].relation) <= problem.whole):
        split = _at_an_end(problem, [points[number] for number in sorted(bad)], good)
        if split is not None:
            return len(good), split
    if bad == excused:
        return len(good), move(domains.cases, unmet[0].relation)
    raise Inapplicable


def _compare_with_its_code(name: str, definition: Problem) -> None:
    for point in samples(definition):
        sides = [value_at(side, point) for side in definition.relation.args]
        if None not in sides and truth_at(definition.relation, point) is False:
            place = ", ".join(f"{variable} = {value}" for variable, value in point.items())
            raise InputError(f"the function {name} and the formula in its `equals` differ at {place}")


class _End(NamedTuple):
    """The values of an integer at one end of its range: `length` of them, from `first` on."""

    name: str
    first: sympy.Expr
    length: int
    is_upper: bool

    def holds(self, point: Point) -> bool:
        first = value_at(self.first, point)
        return isinstance(first, fmpq) and 0 <= point[self.name] - first < self.length

    def split(self) -> Move:
        lower_last = self.first + (self.length - 1) if self.first.is_Integer else self.first
        return move(
            domains.split_range,
            self.name,
            folded(difference(self.first, sympy.S.One)) if self.is_upper else lower_last,
        )


def _ends(problem: Problem) -> Iterator[_End]:
    """The shortest first."""
    names = problem.needed_for(names_in(problem.relation))
    for n in (variable for variable in problem.variables if variable.integer and variable.name in names):
        if n.low is not -sympy.oo:
            counts = range(1, 1 + (FIRST_VALUES if n.low.is_Integer else 1))
            yield from (_End(n.name, n.low, count, is_upper=False) for count in counts)
        if n.high is not sympy.oo:
            yield _End(n.name, n.high, 1, is_upper=True)


def _at_an_end(problem: Problem, bad: list[Point], good: list[Point]) -> Move | None:
    """A split at an end that has all the bad points, or at the first of several ends that share them."""
    ends = [end for end in _ends(problem) if any(map(end.holds, bad)) and not all(map(end.holds, good))]
    if alone := [end for end in ends if all(map(end.holds, bad))]:
        return min(alone, key=lambda end: sum(map(end.holds, good))).split()
    wholly_bad = [end for end in ends if not any(map(end.holds, good))]
    shared = all(any(end.holds(point) for end in wholly_bad) for point in bad)
    return wholly_bad[0].split() if shared else None
