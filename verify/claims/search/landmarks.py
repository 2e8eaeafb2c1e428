"""Places where claims break and no slope leads: kinks, interior peaks, means of laws, and the jumps of a rounding."""

import random
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import combinations

import sympy
from flint import fmpq
from sympy.core.relational import Relational

from simulate.support.errors import InputError
from verify.arithmetic.compare import enclose
from verify.arithmetic.evaluate import Point
from verify.arithmetic.nodes import Applied
from verify.arithmetic.substitute import names_in
from verify.arithmetic.unevaluated import difference, node, quotient
from verify.arithmetic.values import Number, TooCostly, Undefined, ball
from verify.claims.search.equations import slope, solved
from verify.claims.search.span import Span, settle
from verify.language.random_nodes import Expectation, Probability, is_random
from verify.probability.lowering import lowered

_TARGET = sympy.Symbol("(target)")
_HAIR = fmpq(1, 10**9)
"""A rounding is at its most extreme just beside a jump."""
_CONVERGENT_BITS = 100
"""Continued fractions are followed to denominators of this length."""


@dataclass(frozen=True)
class Landmark:
    expression: sympy.Expr
    periodic: bool = False
    """Whether every whole value of the expression is a landmark, and not 0 alone."""

    def near(self, name: str, point: Point, span: Span, rng: random.Random) -> Number | None:
        """A value of the variable at the landmark or just beside it, if one is found. The point gives a start."""
        with suppress(Undefined, TooCostly):
            if (value := self._value(name, point, span, rng)) is not None:
                step = fmpq(1) if span.integer else abs(value) * _HAIR
                return settle(value + rng.choice((0, 0, 0, 1, -1)) * step)
        return None

    def _value(self, name: str, point: Point, span: Span, rng: random.Random) -> Number | None:
        formulas, start = solved(self.expression, name, _TARGET), point[name]
        if not formulas or not isinstance(start, fmpq):
            return None
        accuracy, target, shift = start.height_bits() + 64, fmpq(0), 0
        if (
            self.periodic
            and span.integer
            and rng.random() < 0.5
            and (steps := self._steps(name, point, span))
        ):
            shift = rng.choice(steps) * rng.choice((1, 1, 2))
        elif self.periodic:
            here = ball(enclose(self.expression, point, accuracy)).mid()
            if not abs(here) < 2 ** (4 * accuracy):
                return None
            target = fmpq(here.fmpq().round()) if abs(here) > 0.25 else target
        value = enclose(rng.choice(formulas), {**point, _TARGET.name: target}, accuracy)
        if isinstance(value, fmpq):
            return value + shift
        if not value.is_finite():
            return None
        return (
            value.mid().fmpq() + shift if span.integer and 0.25 < abs(value) < 2**accuracy else settle(value)
        )

    def _steps(self, name: str, point: Point, span: Span) -> list[int]:
        """Steps after which a linear expression is almost whole again: tan n is below −10^5 at n = 52174."""
        if (coefficient := slope(self.expression, name)) is None:
            return []
        value = enclose(coefficient, point, 2 * _CONVERGENT_BITS + 16)
        if isinstance(value, fmpq) or not 1e-9 < abs(value) < 1e9:
            return []
        rest, before, steps = value.mid().fmpq(), 0, [1]
        longest = 2**_CONVERGENT_BITS if span.width is None else min(span.width, 2**_CONVERGENT_BITS)
        while (rest := rest - rest.floor()) and steps[-1] <= longest:
            rest = 1 / rest
            before, step = steps[-1], int(rest.floor()) * steps[-1] + before
            steps.append(step)
        return steps[1:-1]


def landmarks(relations: Iterable[sympy.Basic]) -> list[Landmark]:
    found = (landmark for relation in relations for landmark in _inside(relation, names_in(relation)))
    return list(dict.fromkeys(found))


def _inside(part: sympy.Basic, free: set[str]) -> Iterator[Landmark]:
    yield from (each for each in _of_node(part) if set() < names_in(each.expression) <= free)
    formula = part.definition.formula if isinstance(part, Applied) else None
    for inner in (*part.args, *([] if formula is None else [part.filled(formula)])):
        yield from _inside(inner, free)


def _from_the_mean(call: Applied) -> list[sympy.Expr]:
    """For the probability of an event such as X ≥ k, the distance of k from the mean of X."""
    definition = call.definition
    if definition.name.startswith(("binom_", "poisson_")) and call.args[1:]:
        return [difference(call.args[0], node(sympy.Mul, *call.args[1:]))]  # n·p, or μ
    if isinstance(definition.written, Probability) and isinstance(
        event := definition.written.args[0], Relational
    ):
        with suppress(InputError):
            means = [lowered(node(Expectation, side)) if is_random(side) else side for side in event.args]
            return [call.filled(difference(*(_closed_form(mean) for mean in means)))]
    return []


def _closed_form(mean: sympy.Expr) -> sympy.Expr:
    formula = mean.definition.formula if isinstance(mean, Applied) else None
    return mean if formula is None else mean.filled(formula)


def _of_node(part: sympy.Basic) -> list[Landmark]:
    if isinstance(part, Applied):
        return [Landmark(gap) for gap in _from_the_mean(part)]
    if isinstance(part, sympy.floor | sympy.ceiling):
        return [Landmark(part.args[0], periodic=True)]
    if isinstance(part, sympy.sin | sympy.cos | sympy.tan):
        return [Landmark(quotient(node(sympy.Mul, sympy.Integer(2), part.args[0]), sympy.pi), periodic=True)]
    if isinstance(part, sympy.binomial):
        return [Landmark(difference(part.args[1], quotient(part.args[0], sympy.Integer(2))))]
    if isinstance(part, sympy.Min | sympy.Max):
        return [Landmark(difference(a, b)) for a, b in combinations(part.args, 2)]
    if isinstance(part, sympy.Piecewise):
        tests = [test for case in part.args for test in case.args[1].atoms(Relational)]
        return [Landmark(difference(*test.args)) for test in sorted(tests, key=sympy.srepr)]
    even = part.is_Pow and part.exp.is_Integer and part.exp.p > 0 and part.exp.p % 2 == 0
    return [Landmark(part.args[0])] if (even and part.base.is_Add) or isinstance(part, sympy.Abs) else []
