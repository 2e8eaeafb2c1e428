"""Quotients of polynomials with rational coefficients, in lowest terms and of bounded size."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from math import comb, prod
from typing import TypeAlias

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from verify.prover.attempt import Exhausted

Polynomial: TypeAlias = fmpq_mpoly
RING = fmpq_mpoly_ctx.get(("t", 32), "lex")
GENERATORS = RING.gens()
UNIT = RING.constant(1)

# A call into FLINT cannot be interrupted, so sizes are checked before it.
MOST_TERMS, MOST_DEGREE, MOST_BITS = 1500, 100, 20_000


class Form:
    """top/bottom. Whoever divides has shown that the divisor has no zero, so the bottom has none."""

    __slots__ = ("bottom", "top")

    def __init__(self, top: Polynomial | fmpq | int, bottom: Polynomial = UNIT) -> None:
        top = top if isinstance(top, fmpq_mpoly) else RING.constant(top)
        if (
            len(top) + len(bottom) > MOST_TERMS
            or max(top.total_degree(), bottom.total_degree()) > MOST_DEGREE
        ):
            raise Exhausted
        if not bottom.is_one():
            if not (common := top.gcd(bottom)).is_one():
                top, bottom = top / common, bottom / common
            if (leading := bottom.leading_coefficient()) != 1:
                top, bottom = top / leading, bottom / leading
        self.top: Polynomial = top
        self.bottom: Polynomial = bottom

    def __add__(self, other: "Form") -> "Form":
        if self.bottom == other.bottom:
            return Form(self.top + other.top, self.bottom)
        common = self.bottom.gcd(other.bottom)
        mine, theirs = self.bottom / common, other.bottom / common
        return Form(self.top * theirs + other.top * mine, self.bottom * theirs)

    def __neg__(self) -> "Form":
        negated = Form(-self.top)
        negated.bottom = self.bottom  # in lowest terms already
        return negated

    def __sub__(self, other: "Form") -> "Form":
        return self + -other

    def __mul__(self, other: "Form") -> "Form":
        return Form(self.top * other.top, self.bottom * other.bottom)

    def __truediv__(self, other: "Form") -> "Form":
        return Form(self.top * other.bottom, self.bottom * other.top)

    def __pow__(self, exponent: int) -> "Form":
        top, bottom = _power(self.top, abs(exponent)), _power(self.bottom, abs(exponent))
        return Form(top, bottom) if exponent >= 0 else Form(bottom, top)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Form) and self.top == other.top and self.bottom == other.bottom

    def rational(self) -> fmpq | None:
        if self.top.is_zero():
            return fmpq(0)
        return self.top.leading_coefficient() if self.top.is_constant() and self.bottom.is_one() else None

    def generators(self) -> set[int]:
        return {*used(self.top), *used(self.bottom)}


ZERO, ONE = Form(0), Form(1)


def generator(index: int) -> Form:
    return Form(GENERATORS[index])


def used(polynomial: Polynomial) -> list[int]:
    """The generators that occur."""
    return [index for index, degree in enumerate(polynomial.degrees()) if degree and degree > 0]


def factored(polynomial: Polynomial) -> tuple[fmpq, list[tuple[Polynomial, int]]]:
    """A constant, and irreducible factors with their powers. a·x + b needs only a gcd, which is quicker."""
    degrees = polynomial.degrees()
    if 1 in degrees and polynomial.gcd(polynomial.derivative(degrees.index(1))).is_one():
        return fmpq(1), [(polynomial, 1)]
    constant, factors = _irreducible_factors(_ByText(str(polynomial), polynomial))
    return constant, [*factors]


@dataclass(frozen=True)
class _ByText:
    """FLINT's polynomials have no hash."""

    text: str
    polynomial: Polynomial = field(compare=False)


@lru_cache(maxsize=1024)
def _irreducible_factors(key: _ByText) -> tuple[fmpq, list[tuple[Polynomial, int]]]:
    """Each cell of a proof, and then the checker, meets the same polynomials again."""
    return key.polynomial.factor()


def coefficients(polynomial: Polynomial, index: int) -> dict[int, Polynomial]:
    """By powers of one generator, without the zeros."""
    found, power = {}, 0
    while not polynomial.is_zero():
        polynomial, rest = divmod(polynomial, GENERATORS[index])
        if not rest.is_zero():
            found[power] = rest
        power += 1
    return found


def collect(polynomial: Polynomial, indices: Collection[int]) -> dict[tuple[int, ...], Polynomial]:
    """The coefficient of each monomial in these generators."""
    parts: dict[tuple[int, ...], Polynomial] = {(): polynomial}
    for index in indices:
        parts = {
            (*powers, power): coefficient
            for powers, part in parts.items()
            for power, coefficient in coefficients(part, index).items()
        }
    return parts


def replace(polynomial: Polynomial, images: Mapping[int, Form]) -> Form:
    """The polynomial with these generators replaced, all at once."""
    degrees = polynomial.degrees()
    pairs = [(image, int(degrees[index])) for index, image in images.items() if degrees[index] > 0]
    total = RING.constant(0)
    for powers, part in collect(polynomial, [index for index in images if degrees[index] > 0]).items():
        for (image, degree), power in zip(pairs, powers, strict=True):
            part = part * _power(image.top, power) * _power(image.bottom, degree - power)
            if len(part) > MOST_TERMS:
                raise Exhausted
        total += part
    return Form(total, prod((_power(image.bottom, degree) for image, degree in pairs), start=UNIT))


def _power(base: Polynomial, exponent: int) -> Polynomial:
    if exponent > 1 and not base.is_zero() and not base.is_one():
        degree = int(base.total_degree()) * exponent
        if degree > MOST_DEGREE or max(c.height_bits() for c in base.coeffs()) * exponent > MOST_BITS:
            raise Exhausted
        terms = comb(len(base) + exponent - 1, exponent)
        if terms > 20 * MOST_TERMS and comb(degree + len(used(base)), degree) > 20 * MOST_TERMS:
            raise Exhausted
    return base**exponent
