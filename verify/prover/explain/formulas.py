"""Forms on a cell as formulas in the claim's own variables, or in the cell's parameters where that fails."""

from functools import cached_property
from typing import Any

import sympy
from flint import fmpq

from verify.arithmetic.nodes import Harmonic
from verify.arithmetic.ranges import Variable
from verify.arithmetic.substitute import names_in
from verify.arithmetic.unevaluated import difference, negative, node, quotient
from verify.prover.algebra.cells import Cell
from verify.prover.algebra.field import Field
from verify.prover.algebra.forms import (
    ZERO,
    Form,
    Polynomial,
    coefficients,
    collect,
    factored,
    generator,
    used,
)
from verify.prover.attempt import Exhausted
from verify.prover.rules.reduction import fresh_name, related

LONGEST, LARGEST, LARGEST_CONSTANT = 16, 150, 25
"""In terms, and in operations. A formula beyond these fills lines and helps nobody, so the steps only describe it."""
_ONE = sympy.S.One


class _SignedField(Field):
    """Its first generators are the claim's variables, which need not be positive."""

    def is_positive(self, index: int) -> bool:
        return index >= self.size and super().is_positive(index)


class Formulas:
    def __init__(self, cell: Cell) -> None:
        self.cell, self.source = cell, cell.field
        self.variables = [sympy.Symbol(name) for name in cell.values]
        self.parameters = [
            sympy.Symbol(fresh_name(f"t_{i + 1}", cell.values)) for i in range(self.source.size)
        ]
        used_ones = sorted(
            self.source.parameters(*(part for x in cell.values.values() for part in (x.top, x.bottom)))
        )
        if len(used_ones) == 1:
            self.parameters[used_ones[0]] = sympy.Symbol(fresh_name("t", cell.values))
        self.live = tuple(self.parameters[t] for t in used_ones)
        self.owner: dict[int, int] = {}
        """For each parameter, the variable that it is a linear fractional function of."""
        self.field, self.images = self.source, dict[int, Form]()
        try:
            self._invert()
        except (Exhausted, KeyError):
            self.owner, self.field, self.images = {}, self.source, {}

    def _invert(self) -> None:
        point = self.cell.point()
        self.field = _SignedField(
            self.source.size, (*(point[x.name] for x in self.variables), fmpq(1))[: self.source.size]
        )
        for place, value in enumerate(self.cell.values.values()):
            if not (new := self.source.parameters(value.top, value.bottom) - self.owner.keys()):
                continue
            (a, b), (c, d) = self._linear(value, t := min(new))
            if len(new) > 1 or t in self.source.parameters(*(part.top for part in (a, b, c, d))):
                raise KeyError
            a, b, c, d = map(self._moved, (a, b, c, d))
            self.images[t], self.owner[t] = (a - c * generator(place)) / (d * generator(place) - b), place

    def _linear(self, value: Form, t: int) -> list[tuple[Form, Form]]:
        """(a, b) and (c, d) such that the value is (a + bt)/(c + dt)."""
        parts = [coefficients(part, t) for part in (value.top, value.bottom)]
        if any(max(part) > 1 for part in parts):
            raise KeyError
        return [(Form(part.get(0, 0)), Form(part.get(1, 0))) for part in parts]

    def _moved(self, x: Form) -> Form:
        return x if self.field is self.source else self.field.carry(x, self.source, self.images)

    def _numerator(self, x: Form) -> Form:
        """Without its denominator, and without the factors that only the change of variables brought."""
        top = x.top * self.field.side(x.bottom)
        for image in (self.images[t] for t in self.owner if x != ZERO):
            for factor, _ in (*factored(image.top)[1], *factored(image.bottom)[1]):
                while len(top) > 1 and divmod(top, factor)[1].is_zero():
                    top /= factor * self.field.side(factor)
        return Form(top / _content(top)) if x != ZERO else x

    def shown(self, x: Form | Polynomial, side: int = 1) -> sympy.Expr | None:
        """A form exactly, and a polynomial up to a positive factor. None if it is too long."""
        try:
            moved = (
                self._moved(Form(side) * x)
                if isinstance(x, Form)
                else self._numerator(self._moved(Form(side * x)))
            )
            names = self.parameters if self.field is self.source else self.variables
            formula = _Writer(self.field, names).form(self._tidied(moved))
        except Exhausted:
            return None
        size = sum(1 for _ in sympy.preorder_traversal(formula))
        return formula if size <= (LARGEST if names_in(formula) else LARGEST_CONSTANT) else None

    def _tidied(self, x: Form) -> Form:
        return self.field.tidy(x.top) / Form(x.bottom) if self.field.find(x.top, "exp", constants=True) else x

    def has_linear_factors(self, x: Form | Polynomial) -> bool:
        """Whether a reader sees its sign from the ranges: all its factors are linear, or positive kernels."""
        try:
            moved = self._moved(x if isinstance(x, Form) else Form(x))
        except Exhausted:
            return False
        parts = [factor for part in (moved.top, moved.bottom) for factor, _ in factored(part)[1]]
        linear = (
            part.total_degree() == 1 and (len(part) == 1 or max(used(part)) < self.field.size)
            for part in parts
        )
        return self.field is not self.source and all(linear)

    @cached_property
    def substitution(self) -> list[Any] | None:
        """Each variable that is not fixed by the others, in terms of the parameters."""
        writer = _Writer(self.source, self.parameters)
        pairs = enumerate(zip(self.variables, self.cell.values.values(), strict=True))
        try:
            return [
                related(name, "==", writer.form(value))
                for place, (name, value) in pairs
                if self.field is self.source or place in self.owner.values()
            ]
        except Exhausted:
            return None

    def region(self) -> list[Any] | None:
        """The range or the value of each variable, given the earlier ones. None if only parameters describe it."""
        if self.field is self.source:
            return None
        parameter, region = {place: t for t, place in self.owner.items()}, []
        for place, (name, value) in enumerate(zip(self.variables, self.cell.values.values(), strict=True)):
            if place in parameter:
                low, high = (
                    self.end(parameter[place], at_zero=lower == (self.direction(parameter[place]) > 0))
                    for lower in (True, False)
                )
                region.append(
                    None if low is None or high is None else Variable(name.name, low, high, False, True, True)
                )
            else:
                region.append(None if (shown := self.shown(value)) is None else related(name, "==", shown))
        return None if None in region else region

    # Derivatives by a parameter, told as derivatives by its variable

    def moving(self, t: int) -> sympy.Symbol:
        return self.variables[self.owner[t]] if t in self.owner else self.parameters[t]

    def speed(self, t: int) -> Form:
        return self.source.derivative(self._value(t), t)

    def direction(self, t: int) -> int:
        speed = self.speed(t)
        return self.source.side(speed.top) * self.source.side(speed.bottom)

    def end(self, t: int, at_zero: bool) -> sympy.Expr | None:
        (a, b), (c, d) = self._linear(self._value(t), t)
        top, bottom = (a, c) if at_zero else (b, d)
        if bottom == ZERO:
            return sympy.oo if at_zero == (self.direction(t) < 0) else -sympy.oo
        return self.shown(top / bottom)

    def held_fixed(self, t: int, f: Form) -> list[sympy.Expr | None]:
        """What stays the same along t, for those later variables that move with it."""
        others = sorted(self.source.parameters(f.top, f.bottom) - {t}) if t in self.owner else []
        return [
            self.shown(generator(s)) for s in others if t in self.source.parameters(*_parts(self._value(s)))
        ]

    def _value(self, t: int) -> Form:
        return list(self.cell.values.values())[self.owner[t]] if t in self.owner else generator(t)


def _parts(x: Form) -> tuple[Polynomial, Polynomial]:
    return x.top, x.bottom


class _Writer:
    """Groups a form by its kernels, and factors the rest. Raises Exhausted if the formula would be too long."""

    def __init__(self, field: Field, names: list[sympy.Symbol]) -> None:
        self.field, self.names = field, names

    def form(self, x: Form) -> sympy.Expr:
        if len(x.top) > 4 * LONGEST:
            raise Exhausted
        if len(x.top) > 1 and any(index >= self.field.size for index in used(x.bottom)):
            return quotient(self.form(Form(x.top)), self.form(Form(x.bottom)))
        kernels = [index for index in used(x.top) if index >= self.field.size]
        terms = [
            self._product(
                Form(part, x.bottom),
                [(self._generator(i), k) for i, k in zip(kernels, powers, strict=True) if k],
            )
            for powers, part in collect(x.top, kernels).items()
            if not part.is_zero()
        ]
        return _sum(terms)

    def _product(self, x: Form, kernels: list[tuple[sympy.Expr, int]]) -> sympy.Expr:
        above: list[tuple[sympy.Expr, int]] = []
        below: list[tuple[sympy.Expr, int]] = []
        scale = fmpq(1)
        for part, factors, direction in ((x.top, above, 1), (x.bottom, below, -1)):
            content, irreducible = factored(part)
            scale *= content**direction
            for factor, power in irreducible:
                # A sum is written so that it is positive here, with whole coefficients.
                side = (
                    self.field.sign_at(factor, self.field.centre) if len(factor) > 1 else factor.coeffs()[0]
                )
                unit = _content(factor) * (-1 if side < 0 else 1)
                scale *= unit ** (power * direction)
                factors.append((self._polynomial(factor / unit), power))
        top = _monomial(abs(scale.p), [*above, *kernels])
        size = top if scale.q == 1 and not below else quotient(top, _monomial(scale.q, below))
        return size if scale > 0 else negative(size)

    def _polynomial(self, polynomial: Polynomial) -> sympy.Expr:
        if len(polynomial) > LONGEST:
            raise Exhausted
        terms = []
        for powers, c in polynomial.terms():
            size = _monomial(abs(c.p), [(self._generator(i), k) for i, k in enumerate(powers) if k])
            terms.append(size if c > 0 else negative(size))
        return _sum(terms)

    def _generator(self, index: int) -> sympy.Expr:
        if index < self.field.size:
            return self.names[index]
        kernel = self.field.kernels[index]
        if not isinstance(kernel.function, str):
            return kernel.function
        x = self.form(kernel.argument)
        match kernel.function:
            case "exp":
                return self._exponential(kernel.argument, x)
            case "lgamma":
                return node(sympy.log, node(sympy.gamma, x))
            case "digamma":
                return difference(node(Harmonic, self.form(kernel.argument - Form(1))), sympy.EulerGamma)
        return node(getattr(sympy, kernel.function), x)

    def _exponential(self, argument: Form, written: sympy.Expr) -> sympy.Expr:
        """As a power, if the argument is a multiple of one logarithm."""
        for index in self.field.find(argument.top, "log", constants=True):
            if index not in (exponent := argument / generator(index)).generators():
                half = exponent.rational() == fmpq(1, 2)
                return node(
                    sympy.Pow,
                    self.form(self.field.kernels[index].argument),
                    sympy.S.Half if half else self.form(exponent),
                )
        return sympy.E if written == 1 else node(sympy.exp, written)


def _content(polynomial: Polynomial) -> fmpq:
    content = fmpq(0)
    for c in polynomial.coeffs():
        content = content.gcd(c)
    return abs(content)


def _monomial(whole: Any, powers: list[tuple[sympy.Expr, int]]) -> sympy.Expr:
    factors = [x if k == 1 else node(sympy.Pow, x, sympy.Integer(int(k))) for x, k in powers]
    factors = [sympy.Integer(int(whole))] * (whole != 1 or not factors) + factors
    return factors[0] if len(factors) == 1 else node(sympy.Mul, *factors)


def _sum(terms: list[sympy.Expr]) -> sympy.Expr:
    """With the positive terms first."""
    if len(terms) > LONGEST:
        raise Exhausted
    terms = sorted(terms, key=lambda x: (first := x.args[0] if x.is_Mul else x).is_Rational and first.p < 0)
    return node(sympy.Add, *terms) if len(terms) > 1 else terms[0] if terms else sympy.S.Zero
