"""One tree at many points or boxes at once.

Intervals in float64 do nearly all of it. At a point where they cannot decide a comparison or a rounding, or
do not know a function, the ordinary evaluator takes over, once for each value of the names involved.
"""

import math
from collections.abc import Mapping
from functools import reduce
from typing import Any, TypeAlias

import numpy as np
import sympy
from flint import arb, ctx, fmpq
from sympy.core.relational import Relational

from simulate.support.errors import InputError
from verify.arithmetic.budget import check_time
from verify.arithmetic.evaluate import SYMBOLIC_BITS, Point, evaluate, truth
from verify.arithmetic.nodes import LogBase
from verify.arithmetic.substitute import names_in
from verify.arithmetic.values import Number, TooCostly, ball, number
from verify.processes import intervals
from verify.processes.intervals import LARGEST, TINY, Intervals, integers
from verify.processes.numbering import distinct

Columns: TypeAlias = Mapping[str, Intervals]
"""The integer variables, each an array of points or of ranges."""

ACCURATE = 2.0**-40  # a relative width, of about 1e-12; a power such as (1 − 1/n)^500 stays within it
UNDEFINED = Intervals(np.float64("nan"), np.float64("nan"))

_RULES: dict[type, Any] = {
    sympy.Add: lambda *terms: reduce(intervals.add, terms),
    sympy.Pow: intervals.power,
    sympy.exp: intervals.exp,
    sympy.log: intervals.log,
    LogBase: lambda x, base: intervals.divide(intervals.log(x), intervals.log(base)),
    sympy.Abs: intervals.absolute,
    sympy.Min: lambda *parts: reduce(lambda a, b: intervals.monotone(np.minimum, a, b), parts),
    sympy.Max: lambda *parts: reduce(lambda a, b: intervals.monotone(np.maximum, a, b), parts),
    sympy.floor: lambda x: intervals.rounded(np.floor, x),
    sympy.ceiling: lambda x: intervals.rounded(np.ceil, x),
    sympy.Not: intervals.negated,
    sympy.And: lambda *parts: reduce(intervals.both, parts),
    sympy.Or: lambda *parts: intervals.negated(reduce(intervals.both, map(intervals.negated, parts))),
}


class Bulk:
    """Evaluates trees in which the names of `point` have those values."""

    def __init__(self, point: Point) -> None:
        self.point = point
        self._known: dict[Any, Intervals] = {}

    def enclose(self, tree: Any, columns: Columns) -> Intervals:
        with np.errstate(all="ignore"):
            return self._enclose(tree, columns)

    def accurate(self, tree: Any, columns: Columns) -> Intervals:
        """At points, to a small relative width. An upper end above 0 then means that the value is not 0."""
        found = self.enclose(tree, columns)
        if found.plain:
            return found
        with np.errstate(invalid="ignore"):
            return self._settled(tree, columns, found, found.high - found.low > ACCURATE * np.abs(found.low))

    def whole(self, tree: Any, columns: Columns) -> Intervals:
        """With `whole` set at every point where the value is an integer."""
        found = self.enclose(tree, columns)
        if found.plain:
            return found
        may_be = np.ceil(found.low) <= found.high
        return self._settled(tree, columns, found, may_be & ~(found.whole & (found.low == found.high)))

    def exactly(self, tree: Any, values: Mapping[str, float]) -> Number:
        """The value at one point; a condition is 0 or 1. Raises Undefined, or TooCostly if it stays open."""
        point = {**self.point, **{name: fmpq(int(value)) for name, value in values.items()}}
        for bits in (SYMBOLIC_BITS // 2, SYMBOLIC_BITS, 16 * SYMBOLIC_BITS):
            with ctx.workprec(bits):
                if not isinstance(tree, sympy.Expr):
                    if (answer := truth(tree, point)) is not None:
                        return fmpq(int(answer))
                    continue
                value = number(evaluate(tree, point))
                if isinstance(value, fmpq):
                    return value
                whole = value.unique_fmpz() if abs(value) < LARGEST else None
                if whole is not None and truth(sympy.Eq(tree, int(whole), evaluate=False), point):
                    return fmpq(whole)
                # A value that comes from a chain has no more digits than floats give it.
                if (
                    value.rel_accuracy_bits() > 20
                    if bits > SYMBOLIC_BITS
                    else whole is None and value.rel_accuracy_bits() > 60
                ):
                    return value
        raise TooCostly("no precision settles a value there")

    def _enclose(self, tree: Any, columns: Columns) -> Intervals:
        if tree.is_Symbol and tree.name in columns:
            return columns[tree.name]
        if names_in(tree).isdisjoint(columns):
            return self._at_point(tree, (), ())
        found = self._by_rule(tree, columns)
        if found.plain:
            return found
        jumps = isinstance(tree, Relational | sympy.floor | sympy.ceiling)
        return self._settled(
            tree, columns, found, found.low != found.high if jumps else intervals.is_undefined(found)
        )

    def _by_rule(self, tree: Any, columns: Columns) -> Intervals:
        def enclosed(parts: Any) -> list[Intervals]:
            return [self._enclose(part, columns) for part in parts]

        if isinstance(tree, Relational):
            return intervals.related(tree.rel_op, *enclosed(tree.args))
        if isinstance(tree, sympy.Piecewise):
            result = UNDEFINED
            for value, condition in reversed([pair.args for pair in tree.args]):
                test, chosen = enclosed([condition, value])
                result = chosen if condition is sympy.true else intervals.chosen(test, chosen, result)
            return result
        if tree.is_Mul:
            # Dividing last keeps k/n exact where it is an integer.
            below = [part for part in tree.args if part.is_Pow and part.exp == -1]
            above = enclosed(
                [part for part in tree.args if not (part.is_Pow and part.exp == -1)] or [sympy.S.One]
            )
            product = reduce(intervals.multiply, above)
            return reduce(intervals.divide, enclosed([part.base for part in below]), product)
        if tree.is_Pow and tree.base is sympy.E:
            return intervals.exp(*enclosed([tree.exp]))
        return _RULES[tree.func](*enclosed(tree.args)) if tree.func in _RULES else UNDEFINED

    def _settled(self, tree: Any, columns: Columns, found: Intervals, unsure: Any) -> Intervals:
        """`found`, with the exact value wherever it is unsure and all names in the tree are points."""
        names = tuple(sorted(names_in(tree) & columns.keys()))
        if not names or not np.any(unsure):
            return found
        size = len(columns[names[0]].low)
        for name in names:
            unsure = unsure & (columns[name].low == columns[name].high)
        if not len(rows := np.flatnonzero(unsure)):
            return found
        points, numbers = distinct([columns[name].low[rows] for name in names], len(rows))
        exact = np.array([self._at_point(tree, names, tuple(values)) for values in points.T.tolist()], float)
        low, high, whole = (np.array(np.broadcast_to(part, size)) for part in found)
        low[rows], high[rows], whole[rows] = exact[numbers].T
        return Intervals(low, high, whole)

    def _at_point(self, tree: Any, names: tuple[str, ...], values: tuple[float, ...]) -> Intervals:
        if (key := (tree, names, values)) not in self._known:
            check_time()
            try:
                infinite = tree in (sympy.oo, -sympy.oo)
                self._known[key] = (
                    Intervals(np.float64(tree), np.float64(tree))
                    if infinite
                    else as_interval(self.exactly(tree, dict(zip(names, values, strict=True))))
                )
            except InputError:
                self._known[key] = UNDEFINED  # whoever needs this value asks again, and gets the reason
        return self._known[key]


def as_interval(value: Number) -> Intervals:
    if isinstance(value, fmpq) and value.q == 1 and abs(value) < int(LARGEST):
        return integers(np.float64(int(value.p)))
    with ctx.workprec(128):
        x: arb = ball(value)
        if abs(x) < TINY:
            return Intervals(np.float64(0 if x > 0 else -TINY), np.float64(0 if x < 0 else TINY))
        low, high = math.nextafter(float(x.lower()), -math.inf), math.nextafter(float(x.upper()), math.inf)
    return Intervals(np.float64(low), np.float64(high), isinstance(value, fmpq) and value.q == 1)
