"""From an expression to its expansion for all large values of one variable."""

import math
from collections.abc import Callable
from functools import reduce
from typing import Any

import sympy
from flint import acb, arb, arb_series, fmpq
from sympy.core.relational import Relational

from verify.arithmetic import elementary, values
from verify.arithmetic.analysis import monomials
from verify.arithmetic.analysis.expansion import Beyond, Expansion, NoBound, constant, real
from verify.arithmetic.analysis.monomials import LN, ONE, UNIT, Exponent, Monomial, X
from verify.arithmetic.analysis.term import Term
from verify.arithmetic.nodes import Applied, Harmonic, LogBase, NormalCdf
from verify.arithmetic.unevaluated import difference, negative, node, quotient
from verify.arithmetic.values import (
    TooCostly,
    Undefined,
    Unsettled,
    Value,
    ball,
    number,
    to_flint,
    to_rational,
)

_HALF = fmpq(1, 2)
_ONE = constant(fmpq(1))
_MOST_FACTORS = 64
"""Whole powers and binomial coefficients up to this degree are multiplied out, which needs no sign."""


class Expander(Beyond):
    """Raises NoBound where this start will not do, and TooCostly for a function that has no rule."""

    def __init__(self, term: Term, start: fmpq, order: int, whole: bool) -> None:
        super().__init__(start, order, term.work)
        self.term, self.whole = term, whole
        self._known: dict[sympy.Expr, Expansion] = {}

    def of(self, part: sympy.Expr) -> Expansion:
        if part not in self._known:
            self._known[part] = self._expand(part)
        return self._known[part]

    def _expand(self, part: sympy.Expr) -> Expansion:
        if not self.term.varies(part):
            return constant(number(self._value(part)))
        if part.is_Symbol:
            return Expansion({X: fmpq(1)})
        if isinstance(part, sympy.Piecewise):
            for value, condition in part.args:
                if self.holds(condition):
                    return self.of(value)
            raise Undefined("no case applies")
        if (spelled := self.term.spelled_out(part)) is not None:
            return self.of(spelled)
        if isinstance(part, Applied) and part.definition.bound is not None:
            try:
                return self.of(part.filled(part.definition.bound)).as_remainder()
            except Undefined:  # the bound's own gap says nothing about the quantity
                raise NoBound from None
        if part.func not in _RULES:
            name = "a nested sum, product or integral" if hasattr(part, "limits") else part.func.__name__
            raise TooCostly(
                f"{self.term.what} cannot be bounded: no rule tells how {name} behaves at its end"
            )
        return _RULES[part.func](self, *part.args)

    def _value(self, part: sympy.Expr) -> Value:
        value = self.term.constant(part)
        if not ball(value).is_finite():
            raise Unsettled
        return value

    def holds(self, condition: Any) -> bool:
        if isinstance(condition, Relational):
            gap = self.sign(self.of(difference(condition.lhs, condition.rhs)))
            return bool(condition.func(gap, 0))
        if isinstance(condition, sympy.And | sympy.Or):
            return (all if isinstance(condition, sympy.And) else any)(map(self.holds, condition.args))
        return not self.holds(condition.args[0]) if isinstance(condition, sympy.Not) else bool(condition)

    def _grows(self, f: Expansion) -> bool:
        return any(monomials.compare_growth(m, ONE) > 0 for m in f.terms)

    def _is_whole(self, f: Expansion) -> bool:
        """Whether f is a polynomial with whole coefficients in a whole variable."""
        return (self.whole and not f.remainders) and all(
            m == Monomial(abs(int(m.p))) and isinstance(c, fmpq) and c.q == 1 for m, c in f.terms.items()
        )

    def power(self, base: sympy.Expr, exponent: sympy.Expr) -> Expansion:
        if not self.term.varies(exponent):
            return self._raised(self.of(base), number(self._value(exponent)))
        if self.term.varies(base):
            return self.exp(self.multiply(self.of(exponent), self.log(self.of(base))))
        return self._constant_to_the(self._value(base), self.of(exponent))

    def _raised(self, f: Expansion, s: Any) -> Expansion:
        whole = isinstance(s, fmpq) and s.q == 1
        if whole and 0 <= s <= _MOST_FACTORS:
            return self.whole_power(f, int(s))
        if not (f.terms or f.remainders):
            return constant(number(elementary.power(fmpq(0), s)))
        if not isinstance(s, fmpq):
            return self.exp(self.log(f).scaled(s))
        c, m, u = self.factored(f)
        if m.oscillates() and not whole:
            raise NoBound
        series = self.smooth(lambda t: (1 + t) ** arb(s), u)
        return series.scaled(number(elementary.power(c, s)), m.to_the(to_rational(s)))

    def _constant_to_the(self, base: Value, f: Expansion) -> Expansion:
        side = values.sign(base)
        if side is None:
            raise Unsettled
        if side == 0:
            return constant(number(elementary.power(base, fmpq(self.sign(f)))))
        if side < 0:
            if not self._is_whole(f):
                raise NoBound if self.whole else Undefined("a negative number has only whole powers")
            # j^k and j have one parity.
            turns = sum(int(c) for m, c in f.terms.items() if m != ONE)
            sign = fmpq((-1) ** (int(f.terms.get(ONE, 0)) % 2))
            alternating = monomials.exponential(monomials.HALF_TURN, turns, X)
            return self._constant_to_the(values.negate(base), f).scaled(sign, alternating)
        if base == 1:
            return _ONE
        large, rest = self._split(f)
        growth = reduce(Monomial.times, (_exponential(large, *part) for part in _logarithm(base)))
        level = number(elementary.power(base, real(rest.terms.get(ONE, fmpq(0)))))
        small = rest.without(ONE).scaled(number(elementary.log(base)))
        return self.smooth(arb_series.exp, small).scaled(level, growth)

    def _split(self, f: Expansion) -> tuple[dict[Monomial, Any], Expansion]:
        """The terms that grow, and the rest."""
        large = {m: real(c) for m, c in f.terms.items() if monomials.compare_growth(m, ONE) > 0}
        if any(m.oscillates() for m in large):
            raise NoBound
        return large, f.without(*large)

    def exp(self, f: Expansion) -> Expansion:
        large, rest = self._split(f)
        level = number(elementary.exp(real(rest.terms.get(ONE, fmpq(0)))))
        return self.smooth(arb_series.exp, rest.without(ONE)).scaled(level, _exponential(large, UNIT, 1))

    def log(self, f: Expansion) -> Expansion:
        if self.sign(f) <= 0:
            raise Undefined(f"a logarithm needs a positive argument, also near the end of {self.term.what}")
        c, m, u = self.factored(f)
        parts = [constant(number(elementary.log(c))), Expansion(m.rates())]
        if m.q:
            # ln ln x is no monomial. Its excess over the value at the start is at most ln x / (e·ln start).
            log = self.start.log()
            parts.append(Expansion({ONE: log.log()}, {LN: 1 / (2 * log)}).scaled(to_flint(m.q)))
        return self.add(*parts, self.smooth(lambda t: (1 + t).log(), u))

    def sine(self, f: Expansion, is_cosine: bool) -> Expansion:
        large, rest = self._split(f)
        sin, cos = self.smooth(arb_series.sin, rest), self.smooth(arb_series.cos, rest)
        if not large:
            return cos if is_cosine else sin
        turn = _exponential(large, monomials.IMAGINARY_UNIT, 1)
        half, half_i = acb(_HALF), acb(0, _HALF)
        cos_large = Expansion({turn: half, turn.to_the(-1): half})
        sin_large = Expansion({turn: -half_i, turn.to_the(-1): half_i})
        first, second = (cos, sin.scaled(-1)) if is_cosine else (sin, cos)
        return self.add(self.multiply(cos_large, first), self.multiply(sin_large, second))

    def _enveloping(self, coefficient: Callable[[int], fmpq], u: Expansion) -> Expansion:
        """An asymptotic series in u whose error is at most its first omitted term."""
        length = self.order // 2 + 1
        return self.power_series([coefficient(k) for k in range(length)], coefficient(length), u)

    def _reciprocals(self, f: Expansion) -> tuple[Expansion, Expansion]:
        """1/f and 1/f² of a positive f."""
        if self.sign(f) <= 0:
            raise NoBound
        inverse = self._raised(f, fmpq(-1))
        return inverse, self.multiply(inverse, inverse)

    def gamma(self, f: Expansion) -> Expansion:
        """Stirling's series. The slope of f stays apart as an exact base, so that binomial(2j, j)/4^j cancels."""
        if not self._grows(f):
            return self.smooth(arb_series.gamma, f)
        inverse, square = self._reciprocals(f)
        series = self._enveloping(lambda k: fmpq.bernoulli(2 * k + 2) / ((2 * k + 2) * (2 * k + 1)), square)
        slope, lowered = self.factored(f)[0], self.add(f, constant(-_HALF))
        slope = slope if isinstance(slope, fmpq) else fmpq(1)
        main = self.multiply(lowered, self.log(f.scaled(1 / slope)))
        rest = self.exp(self.add(main, f.scaled(-1), self.multiply(inverse, series)))
        return self.multiply(self._constant_to_the(slope, lowered), rest).scaled((2 * arb.pi()).sqrt())

    def binomial(self, top: sympy.Expr, bottom: sympy.Expr) -> Expansion:
        n, k = self.of(top), self.of(bottom)
        rest = self.add(n, k.scaled(-1))
        for chosen in (k, rest) if self._is_whole(n) and self._is_whole(k) and self.sign(n) >= 0 else (k,):
            count = chosen.terms.get(ONE, fmpq(0))
            fixed = not chosen.without(ONE).sizes() and isinstance(count, fmpq) and count.q == 1
            if fixed and 0 <= count <= _MOST_FACTORS:
                factors = [self.add(n, constant(fmpq(-j))) for j in range(int(count))]
                return reduce(self.multiply, factors, _ONE).scaled(fmpq(1, math.factorial(int(count))))
            if self._is_whole(chosen) and self.sign(chosen) < 0:
                return Expansion()
        below = self.multiply(self.gamma(self.add(k, _ONE)), self.gamma(self.add(rest, _ONE)))
        return self.multiply(self.gamma(self.add(n, _ONE)), self._raised(below, fmpq(-1)))

    def harmonic(self, f: Expansion) -> Expansion:
        inverse, square = self._reciprocals(f)
        series = self._enveloping(lambda k: -fmpq.bernoulli(2 * k) / (2 * k) if k else fmpq(0), square)
        return self.add(self.log(f), constant(arb.const_euler()), inverse.scaled(_HALF), series)

    def erfc(self, f: Expansion) -> Expansion:
        if not self._grows(f):
            return self.add(_ONE, self.smooth(arb_series.erf, f).scaled(-1))
        if self.sign(f) < 0:
            return self.add(constant(fmpq(2)), self.erfc(f.scaled(-1)).scaled(-1))
        inverse, square = self._reciprocals(f)
        series = self._enveloping(lambda k: math.prod(range(1, 2 * k, 2)) * fmpq(-1, 2) ** k, square)
        bell = self.exp(self.multiply(f, f).scaled(-1))
        return self.multiply(self.multiply(inverse, series), bell).scaled(1 / arb.pi().sqrt())

    def atan(self, f: Expansion) -> Expansion:
        if not self._grows(f):
            return self.smooth(arb_series.atan, f)
        rest = self.smooth(arb_series.atan, self._raised(f, fmpq(-1)))
        return self.add(constant(self.sign(f) * arb.pi() / 2), rest.scaled(-1))

    def zeta(self, f: Expansion) -> Expansion:
        if not self._grows(f):
            return self.smooth(arb_series.zeta, f)
        if self.sign(self.add(f, constant(fmpq(-4)))) <= 0:
            raise NoBound
        # From s = 4 on, the terms after 3^-s add up to less than 3^-s.
        second, third = (self._constant_to_the(fmpq(1, base), f) for base in (2, 3))
        return self.add(_ONE, second, third.as_remainder().scaled(2))

    def absolute(self, f: Expansion) -> Expansion:
        if any(m.oscillates() for m in f.terms):
            return f.as_remainder()
        return f.scaled(self.sign(f))

    def extreme(self, side: int, *options: sympy.Expr) -> Expansion:
        return reduce(
            lambda f, g: f if self.sign(self.add(f, g.scaled(-1))) == side else g, map(self.of, options)
        )

    def floor(self, f: Expansion) -> Expansion:
        if self._is_whole(f):
            return f
        if self._grows(f):
            return self.add(f, Expansion({ONE: -_HALF}, {ONE: arb(_HALF)}))
        nearest = fmpq((monomials.real_part(f.terms.get(ONE, 0)).mid() + _HALF).mid().fmpq().floor())
        excess = self.add(f, constant(-nearest))
        if not self.bound(excess) < 1:
            raise NoBound
        return constant(nearest - (self.sign(excess) < 0))


def _logarithm(base: Value) -> list[tuple[Exponent, int]]:
    """ln(base) as whole multiples of constants. A short rational is split into primes, which makes them unique."""
    if isinstance(base, fmpq) and base.height_bits() <= 32:
        primes = [*base.p.factor(), *((prime, -count) for prime, count in base.q.factor())]
        return [(Exponent(("ln", int(p)), lambda p=p: arb(p).log()), int(count)) for p, count in primes]
    key = ("ln", to_rational(base)) if isinstance(base, fmpq) else id(base)
    return [(Exponent(key, lambda: ball(elementary.log(base))), 1)]


def _exponential(terms: dict[Monomial, Any], unit: Exponent, multiple: int) -> Monomial:
    """exp(multiple · unit · Σ c·m). An irrational c is known by its identity, since equal balls prove nothing."""
    product = ONE
    for shape, c in terms.items():
        if isinstance(c, fmpq):
            factor = monomials.exponential(unit, multiple * to_rational(c), shape)
        else:
            scaled = Exponent((unit.key, id(c)), lambda c=c: unit.value() * c)
            factor = monomials.exponential(scaled, multiple, shape)
        product = product.times(factor)
    return product


def _hyperbolic(e: Expander, x: sympy.Expr, side: int) -> Expansion:
    up = e.of(node(sympy.exp, x))
    return e.add(up, e._raised(up, fmpq(-1)).scaled(side)).scaled(_HALF)


_RULES: dict[type, Callable[..., Expansion]] = {
    sympy.Add: lambda e, *terms: e.add(*map(e.of, terms)),
    sympy.Mul: lambda e, *factors: reduce(e.multiply, map(e.of, factors)),
    sympy.Pow: Expander.power,
    sympy.exp: lambda e, x: e.exp(e.of(x)),
    sympy.log: lambda e, x: e.log(e.of(x)),
    LogBase: lambda e, x, base: e.of(quotient(node(sympy.log, x), node(sympy.log, base))),
    sympy.sin: lambda e, x: e.sine(e.of(x), False),
    sympy.cos: lambda e, x: e.sine(e.of(x), True),
    sympy.tan: lambda e, x: e.of(quotient(node(sympy.sin, x), node(sympy.cos, x))),
    sympy.sinh: lambda e, x: _hyperbolic(e, x, -1),
    sympy.cosh: lambda e, x: _hyperbolic(e, x, 1),
    sympy.tanh: lambda e, x: e.of(quotient(node(sympy.sinh, x), node(sympy.cosh, x))),
    sympy.atan: lambda e, x: e.atan(e.of(x)),
    sympy.asin: lambda e, x: e.of(_asin_by_atan(x)),
    sympy.acos: lambda e, x: e.add(constant(arb.pi() / 2), e.of(_asin_by_atan(x)).scaled(-1)),
    sympy.LambertW: lambda e, x: e.smooth(arb_series.lambertw, e.of(x)),
    sympy.erfc: lambda e, x: e.erfc(e.of(x)),
    sympy.erf: lambda e, x: e.add(_ONE, e.erfc(e.of(x)).scaled(-1)),
    NormalCdf: lambda e, x: e.erfc(e.of(x).scaled(-1 / arb(2).sqrt())).scaled(_HALF),
    sympy.zeta: lambda e, x: e.zeta(e.of(x)),
    Harmonic: lambda e, x: e.harmonic(e.of(x)),
    sympy.gamma: lambda e, x: e.gamma(e.of(x)),
    sympy.factorial: lambda e, x: e.gamma(e.add(e.of(x), _ONE)),
    sympy.binomial: Expander.binomial,
    sympy.Abs: lambda e, x: e.absolute(e.of(x)),
    sympy.Min: lambda e, *options: e.extreme(-1, *options),
    sympy.Max: lambda e, *options: e.extreme(1, *options),
    sympy.floor: lambda e, x: e.floor(e.of(x)),
    sympy.ceiling: lambda e, x: e.floor(e.of(negative(x))).scaled(-1),
}


def _asin_by_atan(x: sympy.Expr) -> sympy.Expr:
    cosine = node(sympy.Pow, difference(sympy.S.One, node(sympy.Mul, x, x)), sympy.S.Half)
    return node(sympy.atan, quotient(x, cosine))
