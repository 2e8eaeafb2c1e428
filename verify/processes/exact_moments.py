"""E[T] and Var[T] of a small chain as fractions. No enclosure can settle a tie such as E[T] ≤ n·H(n)."""

from typing import Any

import sympy
from flint import fmpq, fmpq_mat

from verify.arithmetic.evaluate import Point
from verify.arithmetic.unevaluated import node
from verify.arithmetic.values import TooCostly, Unsettled
from verify.probability.lowering import table_of
from verify.processes.definition import Dynamics

MOST_STATES = 100  # solving is cubic in them, on fractions that grow
_BASE = 2**54  # above twice any integer of a state, so that one number stands for the whole state


def exact_moments(dynamics: Dynamics, point: Point, running: list[list[int]]) -> tuple[fmpq, fmpq] | None:
    """`running` lists the reachable states that take a step. None unless every probability is a fraction."""
    places = {fmpq(sum(x * _BASE**i for i, x in enumerate(state))): row for row, state in enumerate(running)}

    def law(trees: tuple[sympy.Expr, ...], state: dict[str, Any]) -> list[fmpq]:
        terms = [node(sympy.Mul, sympy.Integer(_BASE**i), tree) for i, tree in enumerate(trees)]
        table = table_of(node(sympy.Add, *terms) if terms[1:] else trees[0], {**point, **state})
        if not (table.exact and all(isinstance(value, fmpq) for value in table.values)):
            raise Unsettled
        masses = dict(zip(table.values, table.masses, strict=True))
        return [masses.get(code, fmpq(0)) for code in places]

    try:
        start = fmpq_mat([law(dynamics.start, {})])
        rows = [
            law(dynamics.step, dict(zip(dynamics.state, map(fmpq, state), strict=True))) for state in running
        ]
    except (Unsettled, TooCostly):
        return None
    matrix = fmpq_mat([[int(i == j) - p for j, p in enumerate(row)] for i, row in enumerate(rows)])
    ones = fmpq_mat([[1]] * len(rows))
    times = matrix.solve(ones)
    mean, square = ((start * x)[0, 0] for x in (times, matrix.solve(2 * times - ones)))
    return mean, square - mean**2
