"""Guesses at a G whose steps G(j + 1) − G(j) equal or bound the terms of a sum. sympy suggests, and decides nothing."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import sympy

from verify.arithmetic.nodes import Harmonic
from verify.arithmetic.substitute import names_in, substitute
from verify.arithmetic.unevaluated import node

EXACT, INTEGRAL, GEOMETRIC, EXTREME = (
    "a telescoping sum",
    "comparison with an integral",
    "comparison with a geometric series",
    "comparison with one term",
)
LARGEST_TERM = 60
"""In operations. sympy's summation can take seconds on more, and cannot be rationed."""


def exact_primitives(term: sympy.Expr, j: sympy.Symbol) -> Iterator[sympy.Expr]:
    if (simple := _Simplified.of(term, j)) is None:
        return
    parts = [_antidifference(part, j) for part in simple.term.as_ordered_terms()]
    whole = _antidifference(simple.term, j) if None in parts and len(parts) > 1 else None
    if None not in parts or whole is not None:
        yield simple.restored(sympy.Add(*parts) if whole is None else whole)


def bounding_primitives(
    term: sympy.Expr, j: sympy.Symbol, first: sympy.Expr, last: sympy.Expr
) -> Iterator[tuple[sympy.Expr, str]]:
    if isinstance(
        term, sympy.log
    ):  # as from a product; ln x ≤ x − 1 may have an integral where ln x has none
        yield from bounding_primitives(node(sympy.Add, term.args[0], sympy.S.NegativeOne), j, first, last)
    if (integral := antiderivative(term, j)) is not None:
        # A term is compared with the integral over the unit interval before it, after it, or around it.
        for x in (j - 1, j, j - sympy.S.Half):
            yield substitute(integral, {j.name: x}), INTEGRAL
    at_first, at_second = (
        substitute(term, {j.name: x}) for x in (first, node(sympy.Add, first, sympy.S.One))
    )
    # If no ratio of neighbours exceeds the first one, q, then the terms from j on add up to at most f(j)/(1 − q).
    decrease = node(sympy.Add, at_second, node(sympy.Mul, sympy.S.NegativeOne, at_first))
    yield node(sympy.Mul, term, at_first, node(sympy.Pow, decrease, sympy.S.NegativeOne)), GEOMETRIC
    if last is not sympy.oo:
        for extreme in (at_first, substitute(term, {j.name: last}), sympy.S.Zero):
            yield node(sympy.Mul, j, extreme), EXTREME


def antiderivative(term: sympy.Expr, j: sympy.Symbol) -> sympy.Expr | None:
    if (simple := _Simplified.of(term, j)) is None:
        return None
    parts = [_antiderivative(part, j) for part in simple.term.as_ordered_terms()]
    return None if None in parts else simple.restored(sympy.Add(*parts))


class _Simplified:
    """A term as sympy would write it, with a plain symbol for each part that does not depend on the index."""

    def __init__(self, term: sympy.Expr, j: sympy.Symbol) -> None:
        self.j = j
        self.hidden: dict[sympy.Expr, sympy.Symbol] = {}
        self.term = sympy.powsimp(self._built(term))

    @classmethod
    def of(cls, term: sympy.Expr, j: sympy.Symbol) -> "_Simplified | None":
        parts = [part for part in sympy.preorder_traversal(term) if j.name in names_in(part)]
        plain = (
            sympy.Symbol,
            sympy.Add,
            sympy.Mul,
            sympy.Pow,
            sympy.exp,
            sympy.log,
            sympy.binomial,
            sympy.factorial,
        )
        return (
            cls(term, j) if len(parts) <= LARGEST_TERM and all(isinstance(x, plain) for x in parts) else None
        )

    def _built(self, x: Any) -> sympy.Expr:
        if x.is_Symbol or (x.is_Rational and max(abs(x.p), x.q) <= LARGEST_TERM):
            return x
        if self.j.name in names_in(x) or ((x.is_Add or x.is_Mul) and all(part.is_Atom for part in x.args)):
            return x.func(*map(self._built, x.args))
        if x.is_Pow and x.base.is_Atom and x.exp == -1 and x.base != 0:
            return 1 / self._built(x.base)
        return self.hidden.setdefault(x, sympy.Symbol(f"part {len(self.hidden)}"))

    def restored(self, x: sympy.Expr) -> sympy.Expr:
        return substitute(x, {symbol.name: part for part, symbol in self.hidden.items()})


def _linear(x: sympy.Expr, j: sympy.Symbol) -> sympy.Expr | None:
    """Its slope, if that is constant."""
    slope = x.diff(j)
    return None if slope == 0 or slope.has(j) else slope


def _antidifference(term: sympy.Expr, j: sympy.Symbol) -> sympy.Expr | None:
    from sympy.concrete.gosper import gosper_term

    factor, rest = term.as_independent(j, as_Add=False)
    if rest == 1:
        return factor * j
    if rest.is_Pow and rest.exp == -1 and (slope := _linear(rest.base, j)) in (1, -1):
        return factor * slope * Harmonic(rest.base - 1 if slope == 1 else rest.base)
    if isinstance(rest, sympy.log) and _linear(rest.args[0], j) == 1:
        return factor * sympy.log(sympy.factorial(rest.args[0] - 1))
    if (isinstance(rest, sympy.exp) or (rest.is_Pow and not rest.base.has(j))) and (
        slope := _linear(rest.exp, j)
    ):
        return term / (rest.base**slope - 1)
    with suppress(sympy.PolynomialError, NotImplementedError, ValueError, TypeError):
        if (ratio := gosper_term(rest, j)) is not None and ratio.is_rational_function(j):
            return (
                factor * sympy.factor(ratio) * rest
                if rest.has(sympy.binomial, sympy.factorial)
                else factor * sympy.factor(ratio * rest)
            )
    return None


def _antiderivative(term: sympy.Expr, j: sympy.Symbol) -> sympy.Expr | None:
    """Of u^s·u′ and c^u·u′, of a logarithm, of a Gaussian, and of a polynomial times an exponential."""
    factor, rest = term.as_independent(j, as_Add=False)
    if rest == 1:
        return factor * j
    for part in sympy.Mul.make_args(rest):
        base, power = part.as_base_exp()
        u = power if power.has(j) else base
        if (scale := sympy.cancel(rest / part / u.diff(j))).has(j) or (power.has(j) and base.has(j)):
            continue
        if power.has(j):
            return factor * scale * part / sympy.log(base)
        return factor * scale * (sympy.log(u) if power == -1 else u ** (power + 1) / (power + 1))
    if isinstance(rest, sympy.log) and (slope := _linear(u := rest.args[0], j)):
        return factor * (u * rest - u) / slope
    if isinstance(rest, sympy.exp) and not (c := sympy.cancel(-rest.exp / j**2)).has(j):
        return -factor * sympy.sqrt(sympy.pi / c) / 2 * sympy.erfc(sympy.sqrt(c) * j)
    polynomial, exponential = rest.as_independent(sympy.exp, as_Add=False)
    if (
        polynomial.is_polynomial(j)
        and isinstance(exponential, sympy.exp)
        and (c := _linear(exponential.exp, j))
    ):
        parts = (
            (-1) ** k * polynomial.diff(j, k) / c ** (k + 1) for k in range(sympy.degree(polynomial, j) + 1)
        )
        return factor * sympy.Add(*parts) * exponential
    return None
