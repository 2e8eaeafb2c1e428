"""Bounds on sums whose terms depend on each other, which interval arithmetic alone takes as independent.

If G ~ Hyp(n, k, L), then L − G is never negative, though the ranges of L and G do not show it. Putting the ends
of G's support in G's place gives L − L and L − k, and the better of the two counts.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any, TypeAlias

import numpy as np
import sympy

from verify.arithmetic.evaluate import Point
from verify.arithmetic.unevaluated import node
from verify.probability.laws.copies import MaxOf, MinOf
from verify.probability.variables import RandomVariable, Variables
from verify.processes.bulk import Bulk, Columns
from verify.processes.intervals import Intervals
from verify.processes.tables import stated

Linear: TypeAlias = dict[sympy.Expr, sympy.Rational]
"""Coefficients by term, where the term 1 is the constant."""
MOST_FORMS = 12  # for each end of a sum


class CorrelatedBulk(Bulk):
    """For boxes of these variables. Points of a box that lie outside their joint support do not count."""

    def __init__(self, point: Point, variables: Variables) -> None:
        super().__init__(point)
        self._variables = variables

    def _by_rule(self, tree: Any, columns: Columns) -> Intervals:
        found = super()._by_rule(tree, columns)
        if not tree.is_Add or found.plain:
            return found
        low, high, present = found.low, found.high, tuple(v for v in self._variables if v.name in columns)
        for direction in (-1, 1):
            for form in _bounds(tree, present, direction):
                other = super()._by_rule(form, columns)
                if direction < 0:
                    low = np.where(other.low > low, other.low, low)
                else:
                    high = np.where(other.high < high, other.high, high)
        return Intervals(low, np.maximum(low, high), found.whole)


@lru_cache(maxsize=1024)
def _bounds(tree: sympy.Expr, variables: Variables, direction: int) -> list[sympy.Expr]:
    """Sums that are at least the tree if the direction is 1, and at most if it is −1."""
    forms = {frozenset(form.items()): form for form in _cancelling(_linear(tree), variables, direction)}
    return [
        node(sympy.Add, sympy.S.Zero, sympy.S.Zero, *(node(sympy.Mul, c, term) for term, c in form.items()))
        for form in sorted(forms.values(), key=len)[:MOST_FORMS]
    ]


def _cancelling(
    form: Linear, variables: Variables, direction: int, cancelled: bool = False, depth: int = 6
) -> Iterator[Linear]:
    """Replace the latest variable by an end of its support. Twice a variable may take two different ends."""
    latest = next((v for v in reversed(variables) if v.symbol in form), None)
    if latest is None or not depth:
        return
    whole = form[latest.symbol]
    share = whole / 2 if abs(whole) == 2 else whole
    for end in map(_linear, _ends(latest, direction if share > 0 else -direction)):
        changed = _combined([(1, form), (-share, {latest.symbol: sympy.S.One}), (share, end)])
        useful = cancelled or any(term != 1 and form.get(term, 0) * share * c < 0 for term, c in end.items())
        if useful:
            yield changed
        yield from _cancelling(changed, variables, direction, useful, depth - 1)


def _ends(variable: RandomVariable, direction: int) -> list[sympy.Expr]:
    if variable.term is not None:
        return [variable.term] * (variable.law in (MaxOf, MinOf))
    end = stated(variable, variable.law.support[direction > 0])
    parts = end.args if isinstance(end, sympy.Min if direction > 0 else sympy.Max) else [end]
    return [part for part in parts if part not in (sympy.oo, -sympy.oo)]


def _linear(tree: sympy.Expr) -> Linear:
    if tree.is_Rational:
        return _combined([(tree, {sympy.S.One: sympy.S.One})])
    if tree.is_Add:
        return _combined([(1, _linear(part)) for part in tree.args])
    if tree.is_Mul and len(tree.args) == 2 and tree.args[0].is_Rational:
        return _combined([(tree.args[0], _linear(tree.args[1]))])
    return {tree: sympy.S.One}


def _combined(parts: list[tuple[Any, Linear]]) -> Linear:
    total: Linear = {}
    for factor, form in parts:
        for term, coefficient in form.items():
            total[term] = total.get(term, 0) + factor * coefficient
    return {term: coefficient for term, coefficient in total.items() if coefficient != 0}
