"""A term multiplied out into pieces, each a constant times factors of known kinds."""

from dataclasses import dataclass, field, replace
from functools import reduce
from typing import Any

import sympy

from verify.arithmetic.substitute import names_in
from verify.arithmetic.unevaluated import node

_MOST_PIECES, HIGHEST_DEGREE = 64, 12
"""Beyond these a closed form is slower than the numerical enclosure."""
ZERO, ONE = sympy.S.Zero, sympy.S.One


class NoClosedForm(Exception):
    pass


def plus(*terms: Any) -> sympy.Expr:
    """Like `times` and `raised`, it computes with rationals and leaves all else as it is."""
    return _folded(sympy.Add, terms)


def times(*factors: Any) -> sympy.Expr:
    return _folded(sympy.Mul, factors)


def minus(a: Any, b: Any) -> sympy.Expr:
    return plus(a, times(-1, b))


def over(a: Any, b: Any) -> sympy.Expr:
    return times(a, raised(b, -1))


def raised(base: Any, exponent: Any) -> sympy.Expr:
    base, exponent = _tree(base), _tree(exponent)
    if base.is_Rational and base != 0 and exponent.is_Integer and abs(exponent.p) <= HIGHEST_DEGREE:
        return base**exponent
    return base if exponent == 1 else node(sympy.Pow, base, exponent)


def _tree(x: int | sympy.Expr) -> sympy.Expr:
    return sympy.Integer(x) if isinstance(x, int) else x


def _folded(kind: Any, given: tuple[Any, ...]) -> sympy.Expr:
    parts = [_tree(part) for part in given]
    number = kind(*(part for part in parts if part.is_Rational))
    return node(
        kind, *[number] * (number != kind.identity), *(part for part in parts if not part.is_Rational)
    )


@dataclass(frozen=True)
class StandardTerm:
    factor: sympy.Expr = ONE
    powers: dict[sympy.Expr, sympy.Expr] = field(default_factory=dict)
    """The constant exponent of each base that varies, such as x, 1 − x, ln x or x!."""
    exponentials: tuple[tuple[sympy.Expr, sympy.Expr], ...] = ()
    """Constant bases with exponents that vary."""

    def times(self, other: "StandardTerm") -> "StandardTerm":
        powers = dict(self.powers)
        for base, s in other.powers.items():
            # x/x and √x·√x must not become functions with a larger domain.
            if base in powers and not (s.is_Integer or powers[base].is_Integer):
                raise NoClosedForm
            powers[base] = plus(powers.get(base, 0), s)
            if base in self.powers and base.args and not _same_sign(s, self.powers[base]):
                raise NoClosedForm
        return StandardTerm(times(self.factor, other.factor), powers, self.exponentials + other.exponentials)

    def without(self, base: sympy.Expr) -> "StandardTerm":
        return replace(self, powers={other: s for other, s in self.powers.items() if other != base})


def _same_sign(s: sympy.Expr, t: sympy.Expr) -> bool:
    return bool(s.is_Rational and t.is_Rational and s.p * t.p > 0)


def pieces(part: sympy.Expr, x: sympy.Symbol) -> list[StandardTerm]:
    if x.name not in names_in(part):
        return [StandardTerm(part)]
    if part.is_Add:
        found = [piece for term in part.args for piece in pieces(term, x)]
        # The two constants of 1 − (1 − q^j) cancel, though the series of each diverges.
        constant = plus(*(piece.factor for piece in found if not (piece.powers or piece.exponentials)))
        varying = [piece for piece in found if piece.powers or piece.exponentials]
        return [StandardTerm(constant), *varying] if constant != 0 else varying
    if part.is_Mul:
        return reduce(_multiplied, (pieces(factor, x) for factor in part.args))
    base, s = (
        (sympy.E, part.args[0]) if isinstance(part, sympy.exp) else part.args if part.is_Pow else (part, ONE)
    )
    if x.name in names_in(s):
        if x.name in names_in(base):
            raise NoClosedForm
        return [StandardTerm(exponentials=((base, s),))]
    if part.is_Pow and s.is_Integer:
        if base.is_Mul:
            return pieces(node(sympy.Mul, *(raised(factor, s) for factor in base.args)), x)
        inner = pieces(base, x)
        if 0 < s.p <= HIGHEST_DEGREE:
            return reduce(_multiplied, [inner] * s.p)
        if len(inner) == 1 and all(not t.is_Rational or t.p > 0 for t in inner[0].powers.values()):
            powers = {u: times(t, s) for u, t in inner[0].powers.items()}
            if all(t.is_Integer == inner[0].powers[u].is_Integer for u, t in powers.items()):
                exponentials = tuple((b, times(s, t)) for b, t in inner[0].exponentials)
                return [StandardTerm(raised(inner[0].factor, s), powers, exponentials)]
    return [StandardTerm(powers={base: s})]


def _multiplied(left: list[StandardTerm], right: list[StandardTerm]) -> list[StandardTerm]:
    if len(left) * len(right) > _MOST_PIECES:
        raise NoClosedForm
    return [a.times(b) for a in left for b in right]


def degree(piece: StandardTerm, x: sympy.Symbol) -> int | None:
    """The exponent of x itself, if it is that of a polynomial."""
    k = piece.powers.get(x, ZERO)
    return int(k) if k.is_Integer and 0 <= k.p <= HIGHEST_DEGREE else None


def coefficients(part: sympy.Expr, x: sympy.Symbol, count: int) -> list[sympy.Expr]:
    """Of a polynomial with at most that many, from the constant one on."""
    found: list[list[sympy.Expr]] = [[] for _ in range(count)]
    for piece in pieces(part, x):
        k = degree(piece, x)
        if k is None or k >= count or piece.exponentials or piece.without(x).powers:
            raise NoClosedForm
        found[k].append(piece.factor)
    return [plus(*terms) for terms in found]
