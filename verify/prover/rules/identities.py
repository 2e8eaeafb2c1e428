"""Sides that are equal as rational functions of their other parts. That needs no division of the domain into cells."""

from math import prod
from typing import Any

import sympy
from flint import fmpq

from verify.prover.algebra.forms import GENERATORS, ONE, ZERO, Form, generator
from verify.prover.attempt import SIGNS, Exhausted, Problem
from verify.prover.proof import step
from verify.prover.rules.reduction import Inapplicable, Reduction, defined, reduction, to_show


@reduction
def multiply_out(problem: Problem) -> Reduction:
    relation, atoms = problem.relation, list[sympy.Expr]()
    try:
        equal = _form(relation.lhs, atoms) == _form(relation.rhs, atoms)
    except Exhausted:
        raise Inapplicable from None
    if not equal or 0 not in SIGNS[relation.rel_op]:
        raise Inapplicable
    return Reduction(step("proof.multiply_out"), conditions=to_show(problem, map(defined, relation.args)))


def _form(x: Any, atoms: list[sympy.Expr]) -> Form:
    if x.is_Rational:
        return Form(fmpq(x.p, x.q))
    if x.is_Add or x.is_Mul:
        parts = [_form(part, atoms) for part in x.args]
        return sum(parts, ZERO) if x.is_Add else prod(parts, start=ONE)
    if x.is_Pow and x.exp.is_Integer and (base := _form(x.base, atoms)) != ZERO:
        return base ** int(x.exp)
    if x not in atoms:
        atoms.append(x)
    if len(atoms) > len(GENERATORS):
        raise Exhausted
    return generator(atoms.index(x))
