"""Closed forms of sums and products of a rational function whose zeros and poles are rational."""

from collections.abc import Callable
from functools import reduce

import sympy
from flint import fmpq, fmpq_poly

from verify.arithmetic.analysis.pieces import HIGHEST_DEGREE, NoClosedForm, plus, raised, times
from verify.arithmetic.nodes import Harmonic
from verify.arithmetic.substitute import names_in
from verify.arithmetic.unevaluated import node, series_parts
from verify.arithmetic.values import Value

_Fraction = tuple[fmpq_poly, fmpq_poly]


def rational_series(series: sympy.Sum | sympy.Product, value_of: Callable[[sympy.Expr], Value]) -> sympy.Expr:
    """At one point, since the roots depend on the values of the other names."""
    term, j, first, _ = series_parts(series)
    if first is -sympy.oo or not isinstance(start := value_of(node(sympy.ceiling, first)), fmpq):
        raise NoClosedForm

    def fraction(part: sympy.Expr) -> _Fraction:
        """In m = j − start, which runs from 0."""
        if j.name not in names_in(part):
            if not isinstance(value := value_of(part), fmpq):
                raise NoClosedForm
            return fmpq_poly([value]), fmpq_poly([1])
        if part.is_Symbol:
            return fmpq_poly([start, 1]), fmpq_poly([1])
        if part.is_Add or part.is_Mul:
            return reduce(_added if part.is_Add else _multiplied, map(fraction, part.args))
        if not (part.is_Pow and part.exp.is_Integer):
            raise NoClosedForm
        (top, bottom), k = fraction(part.base), int(part.exp)
        if abs(k) * max(top.degree(), bottom.degree(), 1) > HIGHEST_DEGREE:
            raise NoClosedForm
        if k < 0:
            _shifts(top)  # no term may divide by zero, even if the factor cancels later
        return (top**k, bottom**k) if k >= 0 else (bottom**-k, top**-k)

    top, bottom = fraction(term)
    common = top.gcd(bottom)
    return (_sum if isinstance(series, sympy.Sum) else _product)(top // common, bottom // common)


def _added(a: _Fraction, b: _Fraction) -> _Fraction:
    return a[0] * b[1] + b[0] * a[1], a[1] * b[1]


def _multiplied(a: _Fraction, b: _Fraction) -> _Fraction:
    return a[0] * b[0], a[1] * b[1]


def _shifts(polynomial: fmpq_poly) -> list[fmpq]:
    """The b > 0 for which it is a multiple of Π (m + b)."""
    shifts = [-root for root, count in polynomial.roots() for _ in range(count)] if polynomial else []
    if len(shifts) != polynomial.degree() or not all(b > 0 for b in shifts):
        raise NoClosedForm
    return shifts


def _tree(x: fmpq) -> sympy.Expr:
    return sympy.Rational(int(x.p), int(x.q))


def _sum(top: fmpq_poly, bottom: fmpq_poly) -> sympy.Expr:
    """The partial fractions c/(m + b) have Σ c = 0, so that they add up to −Σ c·H(b − 1)."""
    shifts = _shifts(bottom)
    if top.degree() > bottom.degree() - 2 or len(set(shifts)) < len(shifts):
        raise NoClosedForm
    slope = bottom.derivative()
    return plus(*(times(_tree(-top(-b) / slope(-b)), node(Harmonic, _tree(b - 1))) for b in shifts))


def _product(top: fmpq_poly, bottom: fmpq_poly) -> sympy.Expr:
    """Π (m + a)/(m + b) over as many a as b, with Σ a = Σ b, is Π Γ(b)/Γ(a)."""
    if (top - bottom).degree() > bottom.degree() - 2:
        raise NoClosedForm
    above, below = ([node(sympy.gamma, _tree(b)) for b in _shifts(side)] for side in (bottom, top))
    return times(*above, *(raised(factor, -1) for factor in below))
