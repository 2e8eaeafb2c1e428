"""What follows from the shape of the sides and of the hypotheses, and needs no division of the domain into cells."""

from collections.abc import Sequence
from math import prod
from typing import Any

import sympy
from flint import fmpq
from sympy.core.relational import Relational

from verify.prover.algebra.forms import GENERATORS, ONE, ZERO, Form, generator
from verify.prover.attempt import SIGNS, Exhausted, Problem
from verify.prover.proof import step
from verify.prover.rules.reduction import (
    Inapplicable,
    Reduction,
    defined,
    partial_parts,
    reduction,
    related,
    to_show,
)
from verify.prover.rules.terms import replaced


@reduction
def multiply_out(problem: Problem) -> Reduction:
    relation, atoms = problem.relation, list[sympy.Expr]()
    try:
        equal = rational_form(relation.lhs, atoms) == rational_form(relation.rhs, atoms)
    except Exhausted:
        raise Inapplicable from None
    if not equal or 0 not in SIGNS[relation.rel_op]:
        raise Inapplicable
    return Reduction(step("proof.multiply_out"), conditions=to_show(problem, map(defined, relation.args)))


@reduction
def cancel(problem: Problem, term: sympy.Expr) -> Reduction:
    """A term that drops out of the difference of the sides may as well be 0."""
    goal, atoms = replaced(problem.relation, term, sympy.S.Zero), list[sympy.Expr]()
    try:
        if excess(goal, atoms) != excess(problem.relation, atoms):
            raise Inapplicable
    except Exhausted:
        raise Inapplicable from None
    conditions = to_show(problem, map(defined, problem.relation.args))
    return Reduction(step("proof.cancel", term=term), [problem.asking(goal)], conditions)


@reduction
def combine(problem: Problem, multiples: Sequence[tuple[fmpq, Relational]]) -> Reduction:
    """The difference of the sides is a constant plus these multiples of those of some hypotheses."""
    relation, atoms = problem.relation, list[sympy.Expr]()
    try:
        rest = excess(relation, atoms)
        for factor, hypothesis in multiples:
            if hypothesis not in problem.hypotheses or hypothesis.has(sympy.oo):  # a side may be infinite
                raise Inapplicable
            if factor <= 0 and hypothesis.rel_op != "==":
                raise Inapplicable
            rest -= Form(factor) * excess(hypothesis, atoms)
    except Exhausted:
        raise Inapplicable from None
    strict = any(hypothesis.rel_op in ("<", ">") for _, hypothesis in multiples)
    if relation.rel_op == "==" or (constant := rest.rational()) is None or constant < 0:
        raise Inapplicable
    if constant == 0 and not strict and "=" not in relation.rel_op:
        raise Inapplicable
    used = [hypothesis for _, hypothesis in multiples]
    known = {part for hypothesis in used for side in hypothesis.args for part in partial_parts(side)}
    unknown = [part for side in relation.args for part in partial_parts(side) if part not in known]
    return Reduction(
        step("proof.combine", hypotheses=used), conditions=to_show(problem, map(defined, unknown))
    )


@reduction
def by_parts(problem: Problem) -> Reduction:
    """A product, power, exponential or minimum is positive, or not negative, if its parts are."""
    relation = problem.relation
    if relation.rel_op in ("==", "!=") or relation.lts != 0:
        raise Inapplicable
    x, above = relation.gts, ">=" if "=" in relation.rel_op else ">"
    if x.is_Mul or isinstance(x, sympy.Min):
        parts = [related(part, above, relation.lts) for part in x.args]
    elif x.is_Pow and x.exp.is_Integer and x.exp.p > 0:
        parts = [related(x.base, above, relation.lts)]
    elif x.is_Pow:
        parts = [related(x.base, ">", relation.lts), defined(x.exp)]
    elif isinstance(x, sympy.exp):
        parts = [defined(x.exp)]
    else:
        raise Inapplicable
    return Reduction(step("proof.by_parts", term=x, strict=above == ">"), conditions=to_show(problem, parts))


def excess(relation: Any, atoms: list[sympy.Expr]) -> Form:
    """The larger side minus the smaller, in unknowns for the parts that are not rational functions."""
    if not isinstance(relation, Relational) or relation.rel_op == "!=":
        raise Inapplicable
    left, right = (rational_form(side, atoms) for side in relation.args)
    return left - right if ">" in relation.rel_op else right - left


def rational_form(x: Any, atoms: list[sympy.Expr]) -> Form:
    if x.is_Rational:
        return Form(fmpq(x.p, x.q))
    if x.is_Add or x.is_Mul:
        parts = [rational_form(part, atoms) for part in x.args]
        return sum(parts, ZERO) if x.is_Add else prod(parts, start=ONE)
    if x.is_Pow and x.exp.is_Integer and (base := rational_form(x.base, atoms)) != ZERO:
        return base ** int(x.exp)
    if x not in atoms:
        atoms.append(x)
    if len(atoms) > len(GENERATORS):
        raise Exhausted
    return generator(atoms.index(x))
