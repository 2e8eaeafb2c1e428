"""Quotients of polynomials with rational coefficients, in lowest terms and of bounded size."""

from collections.abc import Collection, Mapping
from functools import lru_cache
from itertools import compress
from math import comb
from typing import TypeAlias

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from verify.prover.attempt import Exhausted

Polynomial: TypeAlias = fmpq_mpoly
RING = fmpq_mpoly_ctx.get(("t", 32), "lex")
GENERATORS = RING.gens()
UNIT = RING.constant(1)
_INDICES = range(len(GENERATORS))

# A call into FLINT cannot be interrupted, so sizes are checked before it.
MOST_TERMS, MOST_DEGREE, MOST_BITS = 1500, 100, 20_000


class Form:
    """top/bottom. Whoever divides has shown that the divisor has no zero, so the bottom has none."""

    __slots__ = ("_generators", "bottom", "top")

    def __init__(
        self, top: Polynomial | fmpq | int, bottom: Polynomial = UNIT, coprime: bool = False
    ) -> None:
        """Most of a proof's time goes into greatest common divisors, so none is taken where it must be 1."""
        if not isinstance(top, fmpq_mpoly):
            top = RING.constant(top)
        elif len(top) + len(bottom) > MOST_TERMS:
            raise Exhausted
        if bottom is not UNIT:
            if top.is_zero():
                bottom = UNIT
            elif not coprime:
                top, bottom = _cancelled(top, bottom)
            if (leading := bottom.leading_coefficient()) != 1:
                top, bottom = top / leading, bottom / leading
        self.top: Polynomial = top
        self.bottom: Polynomial = UNIT if bottom.is_one() else bottom
        self._generators: frozenset[int] | None = None

    def __add__(self, other: "Form") -> "Form":
        if self is ZERO or other is ZERO:
            return other if self is ZERO else self
        if self.bottom == other.bottom:
            return Form(self.top + other.top, self.bottom)
        mine, theirs = _cancelled(self.bottom, other.bottom)
        top = _product(self.top, theirs) + _product(other.top, mine)
        return Form(top, _product(self.bottom, theirs), coprime=mine is self.bottom)

    def __neg__(self) -> "Form":
        return Form(-self.top, self.bottom, coprime=True)

    def __sub__(self, other: "Form") -> "Form":
        return self + -other

    def __mul__(self, other: "Form") -> "Form":
        if self is ONE or other is ONE:
            return other if self is ONE else self
        return self._times(other.top, other.bottom)

    def __truediv__(self, other: "Form") -> "Form":
        if other.top.is_zero():
            raise ZeroDivisionError
        return self._times(other.bottom, other.top)

    def _times(self, top: Polynomial, bottom: Polynomial) -> "Form":
        (a, d), (c, b) = _cancelled(self.top, bottom), _cancelled(top, self.bottom)
        return Form(_product(a, c), _product(b, d), coprime=True)

    def __pow__(self, exponent: int) -> "Form":
        top, bottom = _power(self.top, abs(exponent)), _power(self.bottom, abs(exponent))
        return Form(top, bottom, coprime=True) if exponent >= 0 else Form(bottom, top, coprime=True)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Form) and self.top == other.top and self.bottom == other.bottom

    def rational(self) -> fmpq | None:
        if self.top.is_zero():
            return fmpq(0)
        return self.top.leading_coefficient() if self.bottom is UNIT and self.top.is_constant() else None

    def generators(self) -> frozenset[int]:
        if self._generators is None:
            self._generators = frozenset((*used(self.top), *used(self.bottom)))
        return self._generators


def _cancelled(x: Polynomial, y: Polynomial) -> tuple[Polynomial, Polynomial]:
    """Without their common factor. They are the same objects if there is none."""
    if x.is_constant() or y.is_constant() or (common := x.gcd(y)).is_one():
        return x, y
    return x / common, y / common


def _product(x: Polynomial, y: Polynomial) -> Polynomial:
    if x is UNIT or y is UNIT:
        return y if x is UNIT else x
    product = x * y
    if not product.is_constant() and product.total_degree() > MOST_DEGREE:
        raise Exhausted
    return product


ZERO, ONE = Form(0), Form(1)
_GENERATOR_FORMS = [Form(x) for x in GENERATORS]


def generator(index: int) -> Form:
    return _GENERATOR_FORMS[index]


def used(polynomial: Polynomial) -> list[int]:
    """The generators that occur."""
    return [] if polynomial.is_constant() else [*compress(_INDICES, polynomial.degrees())]


def factored(polynomial: Polynomial) -> tuple[fmpq, list[tuple[Polynomial, int]]]:
    """A constant, and irreducible factors with their powers."""
    if polynomial.is_constant():
        return polynomial.leading_coefficient(), []
    constant, factors = _irreducible_factors(_by_text(polynomial))
    return constant, [*factors]


class _ByText(str):
    """FLINT's polynomials have no hash."""

    polynomial: Polynomial


def _by_text(polynomial: Polynomial) -> _ByText:
    key = _ByText(polynomial.str())
    key.polynomial = polynomial
    return key


@lru_cache(maxsize=4096)
def _irreducible_factors(key: _ByText) -> tuple[fmpq, list[tuple[Polynomial, int]]]:
    """Each cell of a proof, and then the checker, meets the same polynomials again."""
    polynomial, degrees = key.polynomial, key.polynomial.degrees()
    if 1 in degrees and polynomial.gcd(polynomial.derivative(degrees.index(1))).is_one():
        return fmpq(1), [(polynomial, 1)]  # a·x + b needs only a gcd, which is quicker
    return polynomial.factor()


Term: TypeAlias = tuple[fmpq, list[tuple[int, int]]]
"""A coefficient, and the generators that occur with their powers."""


def terms(polynomial: Polynomial) -> list[Term]:
    return _terms(_by_text(polynomial))


@lru_cache(maxsize=4096)
def _terms(key: _ByText) -> list[Term]:
    indices = used(key.polynomial)
    return [(c, [(i, int(powers[i])) for i in indices if powers[i]]) for powers, c in key.polynomial.terms()]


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
    if polynomial.is_constant():
        return Form(polynomial)
    degrees = polynomial.degrees()
    moved = {i: x for i, x in images.items() if degrees[i] and x is not _GENERATOR_FORMS[i]}
    total, bottom = RING.constant(0), UNIT
    for powers, part in collect(polynomial, moved).items():
        for (index, image), power in zip(moved.items(), powers, strict=True):
            part = part * _power(image.top, power) * _power(image.bottom, int(degrees[index]) - power)
            if len(part) > MOST_TERMS:
                raise Exhausted
        total += part
    for index, image in moved.items():
        bottom = _product(bottom, _power(image.bottom, int(degrees[index])))
    if total.total_degree() > MOST_DEGREE:
        raise Exhausted
    return Form(total, bottom)


def _power(base: Polynomial, exponent: int) -> Polynomial:
    if exponent < 2 or base is UNIT:
        return base if exponent else UNIT
    if not base.is_zero() and not base.is_one():
        degree = int(base.total_degree()) * exponent
        if degree > MOST_DEGREE or max(c.height_bits() for c in base.coeffs()) * exponent > MOST_BITS:
            raise Exhausted
        count = comb(len(base) + exponent - 1, exponent)
        if count > 20 * MOST_TERMS and comb(degree + len(used(base)), degree) > 20 * MOST_TERMS:
            raise Exhausted
    return base**exponent
