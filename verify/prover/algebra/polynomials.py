"""Rules that look at a polynomial's coefficients."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from flint import fmpq, fmpq_poly

from verify.prover.algebra.forms import ZERO, Form, Polynomial, coefficients, collect, used
from verify.prover.algebra.sign import ANY, EXACTLY, Cut, Sign

if TYPE_CHECKING:
    from verify.prover.algebra.signs import Signs


def two_terms(signs: Signs, polynomial: Polynomial) -> Iterator[Sign]:
    """a·t^m + b has the sign that a and b share, or changes sign at t = (−b/a)^(1/m)."""
    field = signs.field
    undecided: list[tuple[float, Sign]] = []
    for t in reversed([index for index in used(polynomial) if index < field.size]):
        parts = coefficients(polynomial, t)
        if len(parts) != 2 or 0 not in parts or t in field.parameters(*parts.values()):
            continue
        power = max(parts)
        a, b = signs.of(parts[power]), signs.of(parts[0])
        if a.strict * b.strict < 0:
            root = Form(-parts[0], parts[power])
            root = root if power == 1 else field.exp(field.log(root) * Form(fmpq(1, power)))
            undecided.append((power, Sign(ANY, Cut(t, root))))
            if power == 1:
                break
        elif (a + b).settled:
            yield a + b
        else:
            undecided.append((1.5, a + b))
    # The advice that keeps the cells rational comes first.
    yield from (sign for _, sign in sorted(undecided, key=lambda pair: pair[0]))


def termwise(signs: Signs, polynomial: Polynomial) -> Iterator[Sign]:
    """A sum of positive monomials has the sign that their coefficients share."""
    field = signs.field
    parameters = [index for index in used(polynomial) if index < field.size]
    kernels = [index for index in field.find(polynomial, "exp", "log") if field.is_positive(index)]
    for indices in (parameters + kernels, parameters) if kernels else (parameters,):
        parts = collect(polynomial, indices).values()
        if len(parts) > 1 and len({field.sign_at(part, field.centre) for part in parts} - {0}) < 2:
            total = EXACTLY[0]
            for part in parts:
                total += signs.of(part)
                if not total.settled:
                    break
            yield Sign(total.possible)


def no_roots(signs: Signs, polynomial: Polynomial) -> Iterator[Sign]:
    """In one parameter, Arb isolates all the roots; a real one has an imaginary part of exactly 0."""
    indices = used(polynomial)
    if len(indices) == 1 and indices[0] < signs.field.size and polynomial.total_degree() <= 40:
        parts = coefficients(polynomial, indices[0])
        dense = fmpq_poly([Form(parts.get(k, 0)).rational() for k in range(max(parts) + 1)])
        if dense.numer().height_bits() <= 500 and all(
            root.real < 0 or not root.imag.contains(0) for root, _ in dense.complex_roots()
        ):
            yield EXACTLY[signs.field.side(polynomial)]


def discriminant(signs: Signs, polynomial: Polynomial) -> Iterator[Sign]:
    """4a·(a·x² + b·x + c) = (2a·x + b)² + (4ac − b²), for any generator x."""
    for index in used(polynomial):
        parts = coefficients(polynomial, index)
        if max(parts) == 2 and 1 in parts and (side := signs.field.evident_sign(parts[2])):
            rest = Form(4 * parts[2] * parts.get(0, ZERO.top) - parts[1] ** 2)
            if -1 not in signs.seen(rest.top):
                yield Sign(((Sign(frozenset({0, 1})) + signs.of(rest)) * EXACTLY[side]).possible)
