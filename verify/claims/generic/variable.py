"""An instance's random variable as a law, so that a relation can put it into P, E and Var."""

import json
from bisect import bisect_left
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import accumulate
from math import lcm
from typing import Any, ClassVar, NamedTuple

import sympy
from flint import fmpq

from simulate.support.errors import InputError
from verify.arithmetic.unevaluated import node, quotient
from verify.arithmetic.values import Number, Undefined, Value
from verify.probability.distribution import Distribution
from verify.probability.law import Law
from verify.probability.tables import MassTable

HIDDEN = ("#instance", "#low", "#high", "#unit")
"""Names that no text can spell. A law's parameters are numbers, so the instance travels as one."""


def encoded(parts: Mapping[str, Any]) -> fmpq:
    """Rationals and nested tuples of them, by name, as one number. Python limits decimal digits, but not hex."""
    return fmpq(int.from_bytes(json.dumps(parts, default=lambda x: f"{int(x.p):x}/{int(x.q):x}").encode()))


def decoded(code: fmpq) -> dict[str, Any]:
    def value(written: Any) -> Any:
        if isinstance(written, list):
            return tuple(map(value, written))
        top, bottom = written.split("/")
        return fmpq(int(top, 16), int(bottom, 16))

    whole = int(code.p)
    parts = json.loads(whole.to_bytes((whole.bit_length() + 7) // 8))
    return {name: value(written) for name, written in parts.items()}


class Lattice(NamedTuple):
    """A variable as a whole-valued one, between `low` and `high`, divided by `unit`."""

    law: Distribution
    low: int
    high: int
    unit: int


class _Weighted(Distribution):
    """Ascending whole values with whole weights. Only the one fraction that is asked for is reduced."""

    has_tails = True

    def __init__(self, values: Sequence[int], weights: Sequence[int]) -> None:
        self.values, self.weights, self.below = values, weights, [0, *accumulate(weights)]

    def at_least(self, k: Number) -> Value:
        return 1 - fmpq(
            self.below[bisect_left(self.values, True, key=lambda x: bool(x >= k))], self.below[-1]
        )

    def moment(self, order: int) -> Value:
        return fmpq(sum(x**order * w for x, w in zip(self.values, self.weights, strict=True)), self.below[-1])

    def table(self, depth: int) -> MassTable:
        return MassTable(
            list(map(fmpq, self.values)), [fmpq(weight, self.below[-1]) for weight in self.weights]
        )


def as_lattice(name: str, given: Any) -> Lattice:
    """From what `measure` returned: a dict from values to weights."""
    if isinstance(given, Lattice):
        return given
    exact = (int, Fraction, fmpq)
    if not (isinstance(given, Mapping) and all(isinstance(x, exact) for pair in given.items() for x in pair)):
        raise InputError(f"{name} must be a dict from its values to their weights, all ints or fractions")
    if any(weight < 0 for weight in given.values()) or not any(given.values()):
        raise Undefined(f"the weights of {name} must not be negative, and one must be positive")
    unit, scale = (lcm(*{int(x.denominator) for x in part}) for part in (given, given.values()))
    values, weights = zip(
        *sorted((int(x * unit), int(w * scale)) for x, w in given.items() if w), strict=True
    )
    return Lattice(_Weighted(values, weights), values[0], values[-1], unit)


def coordinates(code: fmpq, lattice: Lattice) -> dict[str, Value]:
    return dict(zip(HIDDEN, map(fmpq, (code, *lattice[1:])), strict=True))


class InstanceLaw(Law):
    """The variable times its unit. A subclass knows how to get the law from an instance's code."""

    name, ambient, support = "instance", ("code", "a", "b"), ("a", "b")
    lattice_of: ClassVar[Callable[[fmpq], Lattice]]

    @cached_property
    def _law(self) -> Distribution:
        return type(self).lattice_of(self.given["code"]).law

    def at_least(self, k: Number) -> Value:
        return self._law.at_least(k)

    def moment(self, order: int) -> Value | None:
        return self._law.moment(order)

    def table(self, depth: int) -> MassTable:
        return self._law.table(depth)


def drawn_from(lattice_of: Callable[[fmpq], Lattice]) -> sympy.Expr:
    """The variable's meaning, for a claim's `let`."""
    law: Any = type("InstanceLaw", (InstanceLaw,), {"lattice_of": staticmethod(lattice_of)})
    *parameters, unit = map(sympy.Symbol, HIDDEN)
    return quotient(node(law.node, sympy.S.Zero, *parameters), unit)
