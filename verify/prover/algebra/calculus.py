"""Rules from calculus. Repeated differentiation settles sides that touch, to any order."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from verify.prover.algebra.field import Field
from verify.prover.algebra.forms import (
    ONE,
    ZERO,
    Form,
    Polynomial,
    coefficients,
    replace,
)
from verify.prover.algebra.limits import limit
from verify.prover.algebra.sign import ANY, EXACTLY, Sign

if TYPE_CHECKING:
    from verify.prover.algebra.signs import Signs

LONGEST = 80
"""Derivatives that have grown past this many terms are leading nowhere."""


def monotone(signs: Signs, polynomial: Polynomial) -> Iterator[Sign]:
    """A function is its limit at one end of a parameter's range, plus the integral of its derivative."""
    field = signs.field
    parameters = sorted(field.parameters(polynomial), reverse=True)
    seen = signs.seen(polynomial)
    for t in parameters if len(polynomial) <= LONGEST else ():
        for x, side in _multiples(signs, polynomial, t):
            signs.budget.spend()
            slope = signs.of(field.derivative(x, t))
            if slope.possible == {0}:
                yield signs.of(field.carry(x, field, {t: ONE})) * EXACTLY[side]
            elif not slope.settled:
                yield slope
            elif seen:
                rising = 1 in slope.possible
                at_zero = rising == (side in seen)
                if (end := limit(field, x, t, at_zero, signs.strict)) is not None:
                    if len(parameters) == 1 and end == ZERO:
                        # A zero inside would make it 0 on an interval, and so, being analytic, everywhere.
                        slope = EXACTLY[1 if rising else -1]
                    yield (signs.of(end) + (slope if at_zero else -slope)) * EXACTLY[side]


def _multiples(signs: Signs, polynomial: Polynomial, t: int) -> Iterator[tuple[Form, int]]:
    """Multiples that differentiation by t simplifies, each with the sign of its multiplier."""
    field = signs.field
    for index in reversed(field.find(polynomial, "log", "atan")):
        parts = coefficients(polynomial, index)
        leading = parts[max(parts)]
        if t in field.kernels[index].parameters & field.parameters(leading) and (
            side := signs.strict(leading)
        ):
            yield Form(polynomial, leading), side
            break
    x, terms = Form(polynomial), field.by_exponent(polynomial)
    if all(exponent != ZERO for _, exponent in terms):
        x = sum((Form(c) * field.exp(exponent - terms[0][1]) for c, exponent in terms), ZERO)
    # On a bounded range, restore the denominator that makes this a polynomial in the user's variable.
    for index in field.find(polynomial, "exp", "sin", "cos"):
        bottom = field.kernels[index].argument.bottom
        if bottom.degrees()[t] == 1:
            x /= Form(bottom * field.side(bottom)) ** int(x.top.degrees()[t] - x.bottom.degrees()[t])
            break
    yield x, 1


def tangents(signs: Signs, polynomial: Polynomial) -> Iterator[Sign]:
    """Put a standard bound in the place of a kernel that occurs linearly."""
    field = signs.field
    for side in signs.seen(polynomial):
        for index in reversed(field.find(polynomial, "exp", "log", "sin", "cos", "atan")):
            if polynomial.degrees()[index] > 1:
                continue
            weight = signs.of(side * polynomial.derivative(index))
            if not weight.settled:
                continue
            for bound in _bounds(field, index, lower=1 in weight.possible):
                signs.budget.spend()
                smaller = Form(side) * replace(polynomial, {index: bound})
                if -field.side(smaller.bottom) not in signs.seen(smaller.top):
                    total = signs.of(smaller) + Sign(ANY - {-1})
                    yield Sign(total.possible) * EXACTLY[side]


def _bounds(field: Field, index: int, lower: bool) -> list[Form]:
    kernel = field.kernels[index]
    if kernel.function == "exp":
        return [ONE + kernel.argument, ZERO] if lower else []
    if kernel.function == "log":
        return [ONE - ONE / kernel.argument if lower else kernel.argument - ONE]
    height = field.apply("pi") / Form(2) if kernel.function == "atan" else ONE
    return [-height if lower else height]
