"""Multiples of hypotheses that add up to a goal, by Fourier and Motzkin's elimination."""

from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

import sympy
from flint import fmpq

from verify.prover.algebra.forms import Form, terms
from verify.prover.attempt import Exhausted, Problem
from verify.prover.certificate import Move, move
from verify.prover.rules.identities import combine, excess
from verify.prover.rules.reduction import Inapplicable, negation

MOST_ROWS = 200
"""Each elimination can square their number."""
_CONSTANT = ((), "1")
_Row = dict[object, fmpq]


class _Inequality(NamedTuple):
    """The sum of the unknowns times `row` is positive or not negative. It adds up these `multiples` of the given."""

    row: _Row
    strict: bool
    multiples: _Row


@lru_cache(maxsize=1024)
def combination(problem: Problem) -> Move | None:
    """Each monomial counts as an unknown of its own, so this finds only what is plain at a glance."""
    if problem.relation.rel_op in ("==", "!="):
        return None
    atoms, hypotheses, rows = list[sympy.Expr](), problem.hypotheses, []
    for number, relation in enumerate([*hypotheses, negation(problem.relation)]):
        with suppress(Inapplicable, Exhausted):
            row = _linear(excess(relation, atoms))
            rows.append(_Inequality(row, "=" not in relation.rel_op, {number: fmpq(1)}))
            if relation.rel_op == "==":
                rows.append(_Inequality({x: -c for x, c in row.items()}, False, {number: fmpq(-1)}))
    goal = len(hypotheses)
    while len(rows) <= MOST_ROWS:
        denying = [each for each in rows if goal in each.multiples]
        for row, strict, multiples in denying:
            if row.keys() <= {_CONSTANT} and (row.get(_CONSTANT, 0) < 0 or (strict and not row)):
                used = [
                    (multiples[i] / multiples[goal], h) for i, h in enumerate(hypotheses) if i in multiples
                ]
                return move(combine, tuple(used))
        if (unknown := next((x for each in denying for x in each.row if x != _CONSTANT), None)) is None:
            return None
        above, below = ([each for each in rows if side * each.row.get(unknown, 0) > 0] for side in (1, -1))
        rows = [each for each in rows if unknown not in each.row]
        rows += [_without(unknown, first, second) for first in above for second in below]
    return None


def _linear(x: Form) -> _Row:
    """By monomials over the denominator."""
    bottom = x.bottom.str()
    return {(tuple(powers), bottom): c for c, powers in terms(x.top)}


def _without(unknown: object, first: _Inequality, second: _Inequality) -> _Inequality:
    factor = -first.row[unknown] / second.row[unknown]

    def added(x: _Row, y: _Row) -> _Row:
        return {key: c for key in x | y if (c := x.get(key, 0) + factor * y.get(key, 0))}

    return _Inequality(
        added(first.row, second.row), first.strict or second.strict, added(first.multiples, second.multiples)
    )
