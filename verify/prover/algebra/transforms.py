"""Rules that trade a function for a simpler one of the same sign."""

from __future__ import annotations

from collections.abc import Iterator
from math import lcm, prod
from typing import TYPE_CHECKING

from flint import fmpq

from verify.prover.algebra.forms import GENERATORS, ONE, Form, Polynomial, generator
from verify.prover.algebra.sign import ANY, EXACTLY, Sign

if TYPE_CHECKING:
    from verify.prover.algebra.signs import Signs


def take_logarithms(signs: Signs, polynomial: Polynomial) -> Iterator[Sign]:
    """For positive a and b, a·exp(x) − b·exp(y) has the sign of ln(a/b) + x − y."""
    field = signs.field
    terms = field.by_exponent(polynomial)
    if len(terms) == 2:
        (a, x), (b, y) = terms
        first, second = signs.of(a), signs.of(b)
        if first.strict * second.strict < 0:
            yield first * signs.of(field.log(Form(-a, b)) + x - y)
        else:
            yield first + second


def square(signs: Signs, polynomial: Polynomial) -> Iterator[Sign]:
    """For positive a and b, a·√x − b has the sign of a²·x − b²."""
    field = signs.field
    exponentials = field.find(polynomial, "exp")
    roots = [i for i in exponentials if not field.find(field.tidy(GENERATORS[i] ** 2).top, "exp")]
    # With one root the logarithm does as well, and with more than three, squaring makes no fewer.
    if roots == exponentials and 2 <= len(roots) <= 3:
        b = polynomial.subs({roots[0]: 0})
        first, second = signs.of(polynomial - b), signs.of(b)
        if first.strict * second.strict < 0:
            yield first * signs.of(field.tidy((polynomial - b) ** 2 - b**2))
        else:
            yield first + second


def exponentiate(signs: Signs, polynomial: Polynomial) -> Iterator[Sign]:
    """For small whole m and a constant c, Σ m·ln(x) + c has the sign of Π x^m − exp(−c)."""
    field = signs.field
    logs = field.find(polynomial, "log")
    if not logs or any(field.parameters(polynomial.derivative(index)) for index in logs):
        return
    unit, constant = polynomial.derivative(logs[0]), polynomial.subs(dict.fromkeys(logs, 0))
    if field.parameters(constant) or not (side := signs.strict(unit)):
        return
    ratios = [Form(polynomial.derivative(index), unit).rational() for index in logs]
    if any(ratio is None for ratio in ratios):
        return
    scale = lcm(*(int(fmpq(ratio).q) for ratio in ratios))
    powers = [int(fmpq(ratio) * scale) for ratio in ratios]
    if sum(map(abs, powers)) <= 16:
        factors = (field.kernels[index].argument ** m for index, m in zip(logs, powers, strict=True))
        yield EXACTLY[side] * signs.of(prod(factors, start=ONE) - field.exp(Form(-scale * constant, unit)))


def half_wave(signs: Signs, polynomial: Polynomial) -> Iterator[Sign]:
    """atan(x) has the sign of x, and so has sin(x) for |x| < π; cos(x) is sin(x + π/2)."""
    field = signs.field
    for index in field.find(polynomial, "sin", "cos", "atan"):
        if Form(polynomial) == generator(index):
            kernel, pi = field.kernels[index], field.apply("pi")
            x = kernel.argument + pi / Form(2) if kernel.function == "cos" else kernel.argument
            if kernel.function == "atan" or signs.strict(pi - x) == signs.strict(pi + x) == 1:
                yield signs.of(x)
            else:
                yield Sign(ANY, (signs.of(pi - x) * signs.of(pi + x)).cut)
