"""Probabilities, expectations and laws of any expression, by going through the values of its variables."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cached_property
from typing import Any

import sympy
from flint import arb, fmpq
from sympy import S

from simulate.support.errors import InputError
from verify.arithmetic import elementary
from verify.arithmetic.budget import afford
from verify.arithmetic.decimals import brief
from verify.arithmetic.evaluate import Point, evaluate, evaluator, truth
from verify.arithmetic.substitute import names_in
from verify.arithmetic.values import (
    ONE,
    ZERO,
    Number,
    TooCostly,
    Undefined,
    Unsettled,
    Value,
    add,
    ball,
    number,
)
from verify.probability import events
from verify.probability.combinations import IndependentSum, Maximum, Scaled, minimum
from verify.probability.densities import UNSUPPORTED, integrated
from verify.probability.distribution import INFINITY, Distribution, deepened, deepened_probability
from verify.probability.grouping import grouped
from verify.probability.growth import Growth
from verify.probability.laws.copies import IndexedSum, MaxOf, SumOf
from verify.probability.spans import EVERYTHING, Doubt, Spans, ValueRange, span
from verify.probability.supports import boxes, extent, support
from verify.probability.tables import MassTable, collected, work
from verify.probability.trees import either, linear
from verify.probability.variables import RandomVariable, Variables, independent_classes, names_of, relevant

_WHOLE_SUPPORT = 10**12
"""A depth at which a table leaves nothing out."""
_FEW = 16
"""A support of fewer values is listed even where tails are at hand."""
_HOLDER = (fmpq(2), fmpq(9, 8), fmpq(129, 128))
"""Exponents for Hölder's inequality. One near 1 needs a deeper table, but reaches expectations that barely exist."""


def chance(event: Any, variables: Variables, point: Point) -> Value:
    joint = Joint(event, variables, point)

    def split(depth: int) -> tuple[Number, Number, Number]:
        totals, left_out = [ZERO, ZERO, ZERO], [ZERO]
        for scope, weight in joint.values(joint.variables[:-1], depth, left_out):
            shares = joint.last_shares(scope, depth)
            totals = [number(add(t, weight * share)) for t, share in zip(totals, shares, strict=True)]
        return totals[0], totals[1], totals[2] + left_out[0]

    def checked(depth: int) -> tuple[Number, Number, Number]:
        shares = split(depth)
        may_cut = shares[2] == 0 or joint.variables[-1].continuous or joint.regions is not None
        return shares if may_cut else joint.in_full(split)

    return deepened_probability(checked)


def expectation(tree: sympy.Expr, variables: Variables, point: Point) -> Value:
    joint = Joint(tree, variables, point)
    if (known := joint.moment()) is not None:
        return known
    discrete = joint.discrete
    value_at = evaluator(integrated(joint.tree, joint.variables[len(discrete) :]))

    def total(depth: int) -> tuple[Value, Number]:
        left_out = [ZERO]
        found: Value = ZERO
        for scope, mass in joint.values(discrete, depth, left_out):
            found = add(found, mass * number(value_at(scope)))
        return found, left_out[0]

    def attempt(depth: int) -> tuple[Value, Number, Number]:
        found, lost = total(depth)
        error = ZERO if lost == 0 else joint.cut_share(lost)
        if not ball(error).is_finite():
            (found, _), error = joint.in_full(total), ZERO
        return found if error == 0 else add(found, arb(0, error)), error, number(found)

    return deepened(attempt)


def distribution_of(tree: sympy.Expr, variables: Variables, point: Point) -> Distribution:
    variables = relevant(variables, tree)
    if len(variables) == 1 and tree == variables[0].symbol:
        return drawn(variables[0], point)
    terms, constant = linear(tree, names_of(variables))
    parts = list(tree.args if isinstance(tree, sympy.Min | sympy.Max) else terms)
    if parts == [tree] or not parts or len(independent_classes(parts, variables)) < len(parts):
        return Listed(tree, variables, point)
    laws = [distribution_of(part, variables, point) for part in parts]
    if isinstance(tree, sympy.Min | sympy.Max):
        return (Maximum if isinstance(tree, sympy.Max) else minimum)([(law, ONE) for law in laws])
    laws = [
        law if c == 1 else Scaled(law, _value(c, point)) for law, c in zip(laws, terms.values(), strict=True)
    ]
    total = IndependentSum([(law, ONE) for law in laws]) if laws[1:] else laws[0]
    return total if constant == 0 else Scaled(total, ONE, _value(constant, point))


def drawn(variable: RandomVariable, point: Point) -> Distribution:
    """The variable's law, where the point has values for all that it needs."""
    law, values = variable.law, [_value(argument, point) for argument in variable.arguments]
    if variable.term is None:
        return law.at(values)
    if law is IndexedSum and variable.index:
        first, last = number(elementary.ceiling(values[0])), number(elementary.floor(values[1]))
        # A term costs about as much as ten entries of a table.
        work(10 * (last - first + 1), "the law of a sum of unlike terms")
        if not (isinstance(first, fmpq) and isinstance(last, fmpq)):
            raise Unsettled
        scopes = [{**point, variable.index: first + j} for j in range(int(last - first) + 1)]
        return IndependentSum([(distribution_of(variable.term, variable.own, s), ONE) for s in scopes])
    one, count = distribution_of(variable.term, variable.own, point), law.checked(values)["m"]
    if count == 1:
        return one
    return (IndependentSum if law is SumOf else Maximum if law is MaxOf else minimum)([(one, count)])


def attained(variables: Variables, scope: Point) -> bool:
    """Whether the values that the scope gives to the variables have a positive probability."""
    for variable in variables:
        law = drawn(variable, scope)
        if variable.name not in scope:
            break
        if not law.whole:
            raise Doubt(set())
        mass = number(law.mass(scope[variable.name]))
        if mass == 0:
            return False
        if not mass > 0:
            raise Doubt(set())
    return True


def _value(tree: sympy.Expr, point: Point) -> Number:
    x = number(evaluate(tree, point))
    if isinstance(x, arb) and not x.is_finite():
        raise Unsettled
    return x


class Listed(Distribution):
    """The law of an expression that is no sum or maximum of independent parts."""

    def __init__(self, tree: sympy.Expr, variables: Variables, point: Point) -> None:
        self.joint = Joint(tree, variables, point)
        try:
            self.whole = extent(self.joint.tree, self.joint.variables, point, {}).whole
        except Doubt:
            self.whole = False

    def table(self, depth: int) -> MassTable:
        def listed(depth: int) -> MassTable:
            left_out, tree = [ZERO], self.joint.tree
            values = self.joint.values(self.joint.variables, depth, left_out)
            outcomes = [(_value(tree, scope), mass) for scope, mass in values]
            return collected(outcomes, left_out[0])

        table = listed(depth)
        return table if table.lost == 0 or self.joint.regions is not None else self.joint.in_full(listed)


class Joint:
    """An expression or event at a point, with as few variables as will do."""

    def __init__(self, tree: Any, variables: Variables, point: Point) -> None:
        self.tree, variables = grouped(tree, variables)
        self.point, self.count = point, 0
        # Continuous variables cannot be listed, so they come last, unless a discrete one needs them.
        self.discrete = relevant(variables, *[v.symbol for v in variables if not v.continuous])
        self.variables = (*self.discrete, *[v for v in variables if v not in self.discrete])
        self._laws: dict[Any, Distribution] = {}
        self._tables: dict[Any, MassTable] = {}

    def values(
        self, variables: Variables, depth: int, left_out: list[Number]
    ) -> Iterator[tuple[Point, Number]]:
        """Each listed value of the first few variables, with its mass. What is left out is added to `left_out[0]`."""
        self.count = 0
        return self._values(variables, dict(self.point), ONE, depth, left_out, 1)

    def _values(
        self,
        variables: Variables,
        scope: Any,
        weight: Number,
        depth: int,
        left_out: list[Number],
        before: int,
    ) -> Iterator[tuple[Point, Number]]:
        if not variables:
            yield scope, weight
            return
        table = self._table(variables[0], scope, depth, before)
        left_out[0] += weight * table.lost
        for scope[variables[0].name], mass in zip(table.values, table.masses, strict=True):
            if variables[1:]:
                yield from self._values(
                    variables[1:], scope, weight * mass, depth, left_out, before * len(table.values)
                )
            else:
                yield scope, weight * mass

    def _key(self, variable: RandomVariable, scope: Point) -> Any:
        given = [scope[v.name] for v in self.variables if v.name in variable.needs]
        return variable.name, *[x if isinstance(x, fmpq) else ball(x).repr() for x in given]

    def _law(self, variable: RandomVariable, scope: Point) -> Distribution:
        if (key := self._key(variable, scope)) not in self._laws:
            self._laws[key] = drawn(variable, dict(scope))
        return self._laws[key]

    def _table(self, variable: RandomVariable, scope: Point, depth: int, before: int = 1) -> MassTable:
        if variable.continuous:
            raise InputError(UNSUPPORTED)
        if (key := (self._key(variable, scope), depth)) not in self._tables:
            self._tables[key] = self._law(variable, scope).table(depth)
        length = len(self._tables[key].values)
        self._count(length, before * length)
        return self._tables[key]

    def _count(self, terms: int, expected: int = 0) -> None:
        self.count += terms
        afford(max(self.count, expected), "the joint law")
        work(terms, "the joint law")

    def last_shares(self, scope: Point, depth: int) -> tuple[Number, Number, Number]:
        """Given the earlier variables: the mass for the event, that against it, and the rest."""
        last = self.variables[-1]
        law = self._law(last, scope)
        if law.has_tails and (law.whole or law.continuous) and depth != _WHOLE_SUPPORT:
            try:
                bounds = support(last, scope, {})
            except Doubt:
                bounds = EVERYTHING
            if law.continuous or not bounds.high - bounds.low < _FEW:
                self._count(40)  # a tail costs about as much as this many entries of a table
                if shares := events.by_tails(self.tree, last.name, law, bounds, scope, depth):
                    return shares
        values, masses, lost = self._table(last, scope, depth)
        totals = {True: ZERO, False: ZERO}
        for value, mass in zip(values, masses, strict=True):
            if (answer := truth(self.tree, {**scope, last.name: value})) is None:
                raise Unsettled
            totals[answer] += mass
        return totals[True], totals[False], lost

    def moment(self) -> Value | None:
        """E[X^k] from the law itself, if that is what is asked."""
        base, order = self.tree.args if self.tree.is_Pow else (self.tree, S.One)
        if len(self.variables) == 1 and base.is_Symbol and order.is_Integer and order > 0:
            return drawn(self.variables[0], self.point).moment(int(order))
        return None

    @cached_property
    def regions(self) -> list[tuple[Spans, ValueRange]] | None:
        """Boxes that cover the support, with bounds on the expression in each. None if it may be undefined.

        Raises Undefined if it is, however far out in a tail.
        """
        tree = self.tree if isinstance(self.tree, sympy.Expr) else either(S.One, self.tree, S.Zero)

        def is_attained(scope: Point) -> bool:
            if not attained(self.variables, scope):
                return False
            try:
                evaluate(tree, scope)
            except Undefined as error:
                raise Undefined(f"{error}{self.where(scope)}") from None
            return True

        with suppress(Doubt):
            return list(
                boxes(lambda s: span(tree, self.point, s), self.variables, self.point, {}, is_attained)
            )
        return None

    def where(self, scope: Point) -> str:
        used = [v.name for v in self.variables if v.name in names_in(self.tree) and "+" not in v.name]
        values = " and ".join(f"{name.partition('#')[0]} = {brief(scope[name])}" for name in used)
        return (
            f" where {values}, which has a positive probability" if used else " with a positive probability"
        )

    def cut_share(self, lost: Number) -> arb:
        """A bound on E[|f|] over any event of probability `lost`."""
        if self.regions is None:
            return INFINITY
        lost = ball(lost).abs_upper()
        largest = max(ball(bounds.size) for _, bounds in self.regions)
        if largest < arb((1, 64)) or self._norm is None:
            return (largest * lost).upper() if largest.is_finite() else INFINITY
        norm, q = self._norm
        return (norm * lost ** (1 - 1 / q)).upper()

    @cached_property
    def _norm(self) -> tuple[arb, fmpq] | None:
        for q in _HOLDER:
            each = [
                Growth(self.variables, self.point, box).norm(self.tree, q) for box, _ in self.regions or ()
            ]
            if all(bound.is_finite() for bound in each):
                return sum(each, arb(0)), q
        return None

    def in_full(self, compute: Callable[[int], Any]) -> Any:
        """Where nothing bounds the expression on a cut tail, every value must be listed."""
        with suppress(Doubt):
            if all(
                ball(extent(v.symbol, self.variables, self.point, {}).size).is_finite()
                for v in self.variables
            ):
                return compute(_WHOLE_SUPPORT)
        if not isinstance(self.tree, sympy.Expr):
            raise TooCostly("an event could not be shown to be defined on all values of its variables")
        raise TooCostly(
            "no bound was found for the expression far out in a tail, so its expectation may not exist"
        )
