"""Elementary functions of positive parameters, as forms in the parameters and in kernels such as ln(1 + t).

Every form is analytic on the whole open orthant. So a polynomial without a zero has one sign there,
which a single point reveals. Kernels may satisfy relations unknown to us: that loses proofs, not truth.
"""

from dataclasses import dataclass

import sympy
from flint import arb, ctx, fmpq, fmpz

from verify.arithmetic.evaluate import evaluate
from verify.arithmetic.values import ball
from verify.prover.algebra.forms import (
    GENERATORS,
    ONE,
    ZERO,
    Form,
    Polynomial,
    coefficients,
    collect,
    factored,
    generator,
    replace,
    terms,
    used,
)
from verify.prover.attempt import Exhausted

Sample = tuple[fmpq, ...]
"""A value for each parameter."""
HALF = Form(fmpq(1, 2))
LONGEST_SHIFT = 8
"""Γ(x + d) is written with Γ(x) up to this d. Each unit adds a factor, and papers shift by 1 or 2."""


@dataclass(frozen=True)
class Kernel:
    function: str | sympy.Expr
    """The name of a method of Arb's, or a constant such as π or ζ(3)."""
    argument: Form
    parameters: frozenset[int]
    positive: bool


class Field:
    """The first `size` generators are the parameters; the others are handed out to kernels."""

    def __init__(self, size: int, centre: Sample | None = None) -> None:
        """Another centre suits forms that are analytic only on a connected part of the orthant around it."""
        self.size = size
        self.centre = centre or (fmpq(1),) * size
        self.kernels: dict[int, Kernel] = {}
        self._all_positive = self.is_positive(0) if size else True
        self._logarithms: dict[str, Form] = {}
        self._values: dict[tuple[int, int], tuple[Sample, dict[int, arb]]] = {}

    def parameters(self, *polynomials: Polynomial) -> frozenset[int]:
        """Those that the polynomials depend on, directly or through kernels."""
        found: set[int] = set()
        for polynomial in polynomials:
            for index in used(polynomial):
                found.update((index,) if index < self.size else self.kernels[index].parameters)
        return frozenset(found)

    def built_from(self, x: Form) -> frozenset[int]:
        """The generators of a form, those inside its kernels included."""
        inner = (self.built_from(self.kernels[i].argument) for i in x.generators() if i >= self.size)
        return x.generators().union(*inner)

    def is_positive(self, index: int) -> bool:
        return index < self.size or self.kernels[index].positive

    def find(self, polynomial: Polynomial, *functions: str, constants: bool = False) -> list[int]:
        """The kernels of these functions in the polynomial."""
        if not self.kernels:
            return []
        kernels = ((index, self.kernels[index]) for index in used(polynomial) if index >= self.size)
        return [
            i for i, kernel in kernels if kernel.function in functions and (constants or kernel.parameters)
        ]

    def kernel(self, function: str | sympy.Expr, argument: Form = ZERO, positive: bool = False) -> Form:
        for index, known in self.kernels.items():
            if known.function == function and known.argument == argument:
                return generator(index)
        index = self.size + len(self.kernels)
        if index >= len(GENERATORS):
            raise Exhausted
        self._all_positive &= positive
        self.kernels[index] = Kernel(
            function, argument, self.parameters(argument.top, argument.bottom), positive
        )
        return generator(index)

    @property
    def pi(self) -> Form:
        return self.apply(sympy.pi)

    def apply(self, function: str | sympy.Expr, x: Form = ZERO) -> Form:
        """A kernel's function at x, where it must be defined. The arguments of lgamma and digamma are positive."""
        match function:
            case "exp":
                return self.exp(x)
            case "log":
                return self.log(x)
            case "sin" | "cos":
                return self._wave(function, x)
            case "lgamma" | "digamma":
                return self._shifted(function, x)
            case "atan":
                return x * self.pi / Form(4) if x in (ZERO, ONE, -ONE) else self.kernel("atan", x)
            case "erfc":
                if self.sign_at((x.top * x.bottom), self.centre) < 0:
                    return Form(2) - self.kernel("erfc", -x, positive=True)
                return ONE if x == ZERO else self.kernel("erfc", x, positive=True)
        return self.kernel(function, positive=function in (sympy.pi, sympy.EulerGamma))

    def root(self, x: Form) -> Form:
        """Of a form known to be positive."""
        return self.exp(HALF * self.log(x))

    def _wave(self, function: str, x: Form) -> Form:
        """Exact at the multiples of 30° and of 45°."""
        degrees = (Form(180) * x / self.pi).rational()
        if degrees is None or degrees.q != 1 or (degrees.p % 30 and degrees.p % 45):
            return self.kernel(function, x)
        half_turns, angle = divmod(int(degrees.p) + 90 * (function == "cos"), 180)
        quarters = {0: 0, 30: 1, 45: 2, 60: 3, 90: 4}[min(angle, 180 - angle)]
        return Form(-1 if half_turns % 2 else 1) * HALF * self.root(Form(quarters)) if quarters else ZERO

    def _shifted(self, function: str, x: Form) -> Form:
        """By ln Γ(y + 1) = ln Γ(y) + ln y and ψ(y + 1) = ψ(y) + 1/y, from y = 1 or from a known kernel."""
        starts = [(ONE, ZERO if function == "lgamma" else -self.apply(sympy.EulerGamma))]
        starts += [(k.argument, generator(i)) for i, k in self.kernels.items() if k.function == function]
        for y, value in starts:
            shift = (x - y).rational()
            if shift is not None and shift.q == 1 and abs(shift) <= LONGEST_SHIFT:
                passed = [(y if shift > 0 else x) + Form(j) for j in range(int(abs(shift)))]
                change = sum((self.log(z) if function == "lgamma" else ONE / z for z in passed), ZERO)
                return value + change if shift > 0 else value - change
        return self.kernel(function, x)

    def exp(self, x: Form) -> Form:
        """Whole multiples of logarithms come out as powers, so that √t·√t is t."""
        outside, origin = ONE, [0] * len(GENERATORS)
        for index in self.find(x.top, "log", constants=True):
            scale = x.bottom(*origin)
            whole = int((x.top.derivative(index)(*origin) / scale).floor()) if scale else 0
            base = self.kernels[index].argument
            # Higher powers of a polynomial are cheaper to keep inside the exponential.
            if 0 < abs(whole) <= (1000 if base.rational() else 12):
                outside, x = outside * base**whole, x - Form(whole) * generator(index)
        return outside if x == ZERO else outside * self.kernel("exp", x, positive=True)

    def log(self, x: Form) -> Form:
        """Of a form known to be positive, as a sum over its irreducible factors."""
        return self._log_size(x.top) - self._log_size(x.bottom)

    def _log_size(self, polynomial: Polynomial) -> Form:
        if polynomial.is_one():
            return ZERO
        if (key := polynomial.str()) not in self._logarithms:
            self._logarithms[key] = self._log_factors(polynomial)
        return self._logarithms[key]

    def _log_factors(self, polynomial: Polynomial) -> Form:
        content, factors = factored(polynomial)
        total = ZERO
        for factor, power in factors:
            last = abs(factor.coeffs()[-1])
            content *= last**power
            total += Form(power) * self._log_irreducible(factor * self.side(factor) / last)
        for whole, direction in ((abs(content.p), 1), (content.q, -1)):
            for prime, power in _small_factors(whole):
                total += Form(direction * power) * self.kernel("log", Form(prime), positive=True)
        return total

    def _log_irreducible(self, factor: Polynomial) -> Form:
        if len(factor) == 1 and (exponentials := self.find(factor, "exp", constants=True)):
            return self.kernels[exponentials[0]].argument
        return self.kernel("log", Form(factor), positive=self.evident_sign(factor - 1) == 1)

    def evident_sign(self, polynomial: Polynomial) -> int | None:
        """The sign that all terms share, if they do."""
        if polynomial.is_zero():
            return 0
        given = polynomial.coeffs()
        side = 1 if min(given) > 0 else -1 if max(given) < 0 else None
        return side if side and (self._all_positive or all(map(self.is_positive, used(polynomial)))) else None

    def side(self, polynomial: Polynomial) -> int:
        """The sign of a polynomial known to have no zero."""
        if side := self.evident_sign(polynomial) or self.sign_at(polynomial, self.centre, most_bits=2048):
            return side
        raise Exhausted

    def sign_at(self, polynomial: Polynomial, sample: Sample, most_bits: int = 128) -> int:
        """±1 where that is certain, and otherwise 0."""
        for bits in (128, 512, 2048):
            if bits <= most_bits:
                before, ctx.prec = ctx.prec, bits  # a context manager would cost more than the value
                try:
                    value = self.value(polynomial, sample)
                finally:
                    ctx.prec = before
                if value > 0 or value < 0:
                    return 1 if value > 0 else -1
        return 0

    def value(self, polynomial: Polynomial, sample: Sample) -> arb:
        # Rationals hash slowly; the entry keeps the sample, and so its id, alive.
        if (key := (id(sample), ctx.prec)) not in self._values:
            self._values[key] = sample, dict(enumerate(map(arb, sample)))
        known, total = self._values[key][1], arb(0)
        for term, powers in terms(polynomial):
            for index, power in powers:
                if index not in known:
                    known[index] = self._kernel_value(self.kernels[index], sample)
                term *= known[index] if power == 1 else known[index] ** power
            total += term
        return total

    def _kernel_value(self, kernel: Kernel, sample: Sample) -> arb:
        if not isinstance(kernel.function, str):
            return ball(evaluate(kernel.function, {}))
        x = self.value(kernel.argument.top, sample) / self.value(kernel.argument.bottom, sample)
        return getattr(x, kernel.function)()

    def derivative(self, x: Form, parameter: int) -> Form:
        top, bottom = (self._derivative(part, parameter) for part in (x.top, x.bottom))
        return (top - x * bottom) / Form(x.bottom)

    def _derivative(self, polynomial: Polynomial, parameter: int) -> Form:
        total = Form(polynomial.derivative(parameter))
        for index in used(polynomial):
            if (kernel := self.kernels.get(index)) and parameter in kernel.parameters:
                inner = self.derivative(kernel.argument, parameter)
                total += Form(polynomial.derivative(index)) * self._slope(index) * inner
        return total

    def _slope(self, index: int) -> Form:
        function, x = self.kernels[index].function, self.kernels[index].argument
        if function in ("sin", "cos"):
            return self.apply("cos", x) if function == "sin" else -self.apply("sin", x)
        if function == "erfc":
            return Form(-2) * self.exp(-x * x) / self.root(self.pi)
        if function == "lgamma":
            return self.apply("digamma", x)
        if function == "digamma":
            raise Exhausted  # its derivative is no kernel
        return generator(index) if function == "exp" else ONE / (x if function == "log" else ONE + x * x)

    def carry(self, x: Form, source: "Field", images: dict[int, Form]) -> Form:
        """A form of `source` in this field, with positive forms for some parameters. Extends `images`."""
        generators = x.generators()
        for index in sorted(generators - images.keys()):
            if kernel := source.kernels.get(index):
                images[index] = self.apply(kernel.function, self.carry(kernel.argument, source, images))
        if all(images[index] is generator(index) for index in generators & images.keys()):
            return x
        return replace(x.top, images) / replace(x.bottom, images)

    def tidy(self, polynomial: Polynomial) -> Form:
        """The same function with one exponential in each term, and with 1 − sin² for cos²."""
        polynomial = self._without_double_angles(polynomial)
        for index in self.find(polynomial, "cos", constants=True):
            if polynomial.degrees()[index] > 1:
                square = ONE - self.apply("sin", self.kernels[index].argument) ** 2
                parts = coefficients(polynomial, index).items()
                summands = (Form(c) * square ** (k // 2) * generator(index) ** (k % 2) for k, c in parts)
                polynomial = sum(summands, ZERO).top
        if not self.find(polynomial, "exp", constants=True):
            return Form(polynomial)
        return sum((Form(c) * self.exp(x) for c, x in self.by_exponent(polynomial, constants=True)), ZERO)

    def _without_double_angles(self, polynomial: Polynomial) -> Polynomial:
        """sin 2x and cos 2x by sin x and cos x, where one of those occurs as well."""
        waves = {index: self.kernels[index] for index in self.find(polynomial, "sin", "cos")}
        images = {}
        for index, wave in waves.items():
            half = wave.argument * HALF
            if any(other.argument == half for other in waves.values()):
                sin, cos = self.apply("sin", half), self.apply("cos", half)
                images[index] = Form(2) * sin * cos if wave.function == "sin" else ONE - Form(2) * sin * sin
        return replace(polynomial, images).top if images else polynomial

    def by_exponent(self, polynomial: Polynomial, constants: bool = False) -> list[tuple[Polynomial, Form]]:
        """Pairs (c, x) such that the polynomial is the sum of c·exp(x)."""
        indices = self.find(polynomial, "exp", constants=constants)
        arguments = [self.kernels[index].argument for index in indices]
        return [
            (part, sum((Form(k) * x for k, x in zip(powers, arguments, strict=True) if k), ZERO))
            for powers, part in collect(polynomial, indices).items()
        ]


def _small_factors(whole: fmpz) -> list[tuple[fmpz, int]]:
    """Primes with their powers, if that is quick; otherwise the last factor may be composite."""
    if whole.bit_length() <= 64:
        return whole.factor()
    factors = []
    for prime in (2, 3, 5, 7):
        power = 0
        while whole % prime == 0:
            whole, power = whole // prime, power + 1
        factors += [(fmpz(prime), power)] if power else []
    return factors + (whole.factor() if whole.bit_length() <= 64 else [(whole, 1)])
