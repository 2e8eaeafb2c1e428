"""Rules that use a known bound on a term: take an instance of a lemma, and put the bound in the term's place."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal

import sympy
from sympy.core.relational import Relational

from verify.arithmetic.nodes import LogBase
from verify.arithmetic.ranges import Variable
from verify.arithmetic.substitute import names_in, substitute
from verify.arithmetic.unevaluated import difference, node, series_parts
from verify.probability import written_out
from verify.prover.attempt import SIGNS, Problem
from verify.prover.proof import step
from verify.prover.rules.integers import grain
from verify.prover.rules.reduction import (
    Inapplicable,
    Reduction,
    defined,
    mirrored,
    reduction,
    related,
    to_show,
)
from verify.prover.rules.sums import over_index
from verify.prover.rules.terms import Path, at, is_transparent, replaced, replaced_at

_ZERO, _ONE = sympy.S.Zero, sympy.S.One
_RISING = (sympy.Add, sympy.exp, sympy.log, LogBase)
_NEVER_FALLING = (sympy.Min, sympy.Max, sympy.floor, sympy.ceiling)


@dataclass(frozen=True)
class Lemma:
    """A relation that is defined and true on its domain. Its left side is the term that it bounds."""

    name: str
    relation: Relational
    variables: tuple[Variable, ...]
    where: tuple[Any, ...] = ()
    origin: Literal["toolbox", "definition", "cited"] = "cited"

    def turned(self) -> "Lemma":
        return replace(self, relation=mirrored(self.relation))


@reduction
def instance_of(problem: Problem, lemma: Lemma, values: Mapping[str, sympy.Expr]) -> Reduction:
    """The problem is the lemma at these values, up to equal expressions inside its left side."""
    relation, instance = problem.relation, substitute(lemma.relation, values)
    if values.keys() != {variable.name for variable in lemma.variables}:
        raise Inapplicable
    if relation.rhs != instance.rhs or not SIGNS[instance.rel_op] <= SIGNS[relation.rel_op]:
        raise Inapplicable
    hypotheses = [substitute(condition, values) for condition in lemma.where]
    for variable in lemma.variables:
        value = values[variable.name]
        if variable.base is not None or (variable.integer and grain(value, problem.whole) != 1):
            raise Inapplicable
        hypotheses += [substitute(bound, values) for bound in variable.bounds()] or [defined(value)]
    conditions = [*to_show(problem, hypotheses), *_agreement(problem, instance.lhs, relation.lhs)]
    said = step(f"proof.by_{lemma.origin}", name=lemma.name, fact=relation)
    return Reduction(said, conditions=conditions, method="" if lemma.origin == "definition" else lemma.name)


def _agreement(problem: Problem, known: Any, wanted: Any) -> Iterator[Problem]:
    """What it takes for two expressions to be equal, given that the first is defined."""
    if known == wanted:
        return
    if isinstance(known, sympy.Sum) and isinstance(wanted, sympy.Sum):
        (term, index, *limits), (_, _, *wanted_limits) = series_parts(known), series_parts(wanted)
        for ends in zip(limits, wanted_limits, strict=True):
            yield from _agreement(problem, *ends)
        inner, wanted_term, j = over_index(problem, wanted)
        yield inner.asking(related(substitute(term, {index.name: j}), "==", wanted_term))
    elif known.func == wanted.func and isinstance(known, sympy.Function) and is_transparent(known):
        for parts in zip(known.args, wanted.args, strict=True):
            yield from _agreement(problem, *parts)
    else:
        yield problem.asking(related(known, "==", wanted))


@reduction
def write_out(problem: Problem) -> Reduction:
    """Put the laws' own formulas in the place of probabilities, means and variances."""
    goal, conditions, whole = written_out(problem.relation)
    if goal == problem.relation or any(grain(count, problem.whole) != 1 for count in whole):
        raise Inapplicable
    return Reduction(
        step("proof.written_out", goal=goal), [problem.asking(goal)], to_show(problem, conditions)
    )


@reduction
def use_equation(problem: Problem, term: sympy.Expr, value: sympy.Expr) -> Reduction:
    fact, relation = related(term, "==", value), problem.relation
    if relation.args in (fact.args, fact.args[::-1]) and 0 in SIGNS[relation.rel_op]:
        return Reduction(None, facts=[problem.asking(fact)])
    goal = replaced(relation, term, value)
    return Reduction(
        step("proof.it_suffices", goal=goal), [problem.asking(goal)], facts=[problem.asking(fact)]
    )


@reduction
def has_a_value(problem: Problem, operator: str, bound: sympy.Expr) -> Reduction:
    """A term that has a bound is defined, and so equals itself."""
    relation = problem.relation
    if relation.lhs != relation.rhs or 0 not in SIGNS[relation.rel_op]:
        raise Inapplicable
    return Reduction(None, facts=[problem.asking(related(relation.lhs, operator, bound))])


@reduction
def use_bound(
    problem: Problem, path: Path, bound: sympy.Expr, signs: Sequence[int], strict: bool
) -> Reduction:
    """Replace one term by a bound, in a place where the relation depends on it monotonically.

    `signs` are those of the `pivots`. A strict bound makes a strict relation a weak one.
    """
    relation = problem.relation
    old, new = relation, replaced_at(relation, path, bound)
    if relation.rel_op in ("==", "!=") or len(signs) != len(path) - 1 or not {*signs} <= {-1, 1}:
        raise Inapplicable
    goal = related(new.lhs, relation.rel_op[0] + "=", new.rhs) if strict else new
    # Going down the path, `upward` says whether the part that holds the term must not get smaller.
    upward, conditions = _is_smaller_side(relation, path[0]), []
    above = ">" if strict else ">="
    for outer, place, sign in zip(path, path[1:], signs, strict=False):
        old, new = old.args[outer], new.args[outer]
        if (pivot := _pivot(old, place)) is None or (strict and isinstance(old, _NEVER_FALLING)):
            raise Inapplicable
        conditions.append(related(pivot, above, _ZERO) if sign > 0 else related(_ZERO, above, pivot))
        upward = upward == (sign > 0)
        least = (old if upward else new).args[place]
        if isinstance(old, sympy.log | LogBase):
            conditions.append(related(least, ">", _ZERO))
        elif old.is_Pow and place == 0:
            conditions.append(related(least, ">=" if sign > 0 else ">", _ZERO))
        elif old.is_Pow:
            conditions.append(related(old.base, ">", _ZERO))
    fact = problem.asking(related(at(relation, path), ("<" if upward else ">") + "=" * (not strict), bound))
    if len(path) == 1 and goal.lhs == goal.rhs and "=" in goal.rel_op:
        return Reduction(None, facts=[fact])
    return Reduction(
        step("proof.it_suffices", goal=goal), [problem.asking(goal)], to_show(problem, conditions), [fact]
    )


def pivots(relation: Relational, path: Path) -> list[sympy.Expr | None]:
    """For each operation around a term, what has the sign of its slope; None if it is not known to be monotone."""
    return [_pivot(at(relation, path[:depth]), path[depth]) for depth in range(1, len(path))]


def needs_upper_bound(relation: Relational, path: Path, signs: Sequence[int]) -> bool:
    return _is_smaller_side(relation, path[0]) == (list(signs).count(-1) % 2 == 0)


def _is_smaller_side(relation: Relational, side: int) -> bool:
    return ("<" in relation.rel_op) == (side == 0)


def _pivot(operation: Any, place: int) -> sympy.Expr | None:
    if operation.is_Mul:
        others = [*operation.args[:place], *operation.args[place + 1 :]]
        return node(sympy.Mul, *others) if len(others) != 1 else others[0]
    if operation.is_Pow:
        return operation.exp if place == 0 else difference(operation.base, _ONE)
    if isinstance(operation, LogBase):
        return difference(operation.args[1], _ONE) if place == 0 and not names_in(operation.args[1]) else None
    if isinstance(operation, sympy.log) and len(operation.args) > 1:
        return None
    return _ONE if isinstance(operation, _RISING + _NEVER_FALLING) else None
