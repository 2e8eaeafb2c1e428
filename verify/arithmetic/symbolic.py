"""Equality of two expressions at a point, settled by exact algebra where enclosures never can.

sympy only holds the trees. Every sign that a rule needs comes from an enclosure.
"""

import math
from collections.abc import Callable, Hashable, Mapping
from contextlib import suppress
from typing import Any

import sympy
from flint import arb, fmpq

from verify.arithmetic.analysis.closed_forms import applicable
from verify.arithmetic.nodes import Applied, Harmonic, LogBase, NormalCdf
from verify.arithmetic.normal_form import Algebra, Form, TooLarge, constant, minus, rational, scaled, total
from verify.arithmetic.roots import Root
from verify.arithmetic.substitute import substitute
from verify.arithmetic.unevaluated import BINDING, difference, negative, node, quotient, series_parts
from verify.arithmetic.values import Undefined, Value, ball, sign, subtract

_MOST_TERMS = 100
"""A sum or a product is written out up to this length, and so is the step between two values of Γ."""
_HALF = fmpq(1, 2)
_ODD = (sympy.erf, sympy.atan, sympy.asin)
_ZERO_AT_ZERO = (*_ODD, sympy.sin, sympy.tan, sympy.sinh, sympy.tanh, sympy.Abs)


def is_zero(
    left: sympy.Expr, right: sympy.Expr, value_of: Callable[[sympy.Expr], Value], point: Mapping[str, Any]
) -> bool:
    """True only if left = right at the point, where both are known to be defined."""
    if left == right:
        return True
    with suppress(TooLarge, RecursionError):
        first = Algebra()
        return _Translation(first, value_of, point).equal(left, right) or (
            first.split and _Translation(Algebra(first.integers), value_of, point).equal(left, right)
        )
    return False


def to_sympy(value: fmpq | arb | sympy.Expr) -> sympy.Expr:
    """A point's coordinate as an expression; a ball must have radius zero."""
    if isinstance(value, arb):
        mantissa, exponent = map(int, value.man_exp())
        return sympy.Mul(mantissa, sympy.Pow(2, exponent, evaluate=False), evaluate=False)
    return sympy.Rational(int(value.p), int(value.q)) if isinstance(value, fmpq) else value


class _NoRule(Exception):
    """No rule is known to apply, so that the value stays an opaque atom."""


class _Translation:
    """From expressions at one point to forms."""

    def __init__(
        self, algebra: Algebra, value_of: Callable[[sympy.Expr], Value], point: Mapping[str, Any]
    ) -> None:
        self.algebra, self.value_of, self.point = algebra, value_of, point
        self._forms: dict[sympy.Expr, Form] = {}
        self._calls: dict[Hashable, list[tuple[list[Form], list[arb]]]] = {}
        self._gammas: list[Form] = []
        self._harmonics: list[Form] = []

    def equal(self, left: sympy.Expr, right: sympy.Expr) -> bool:
        algebra, a, b = self.algebra, self.form(left), self.form(right)
        if algebra.is_zero(gap := minus(a, b)):
            return True
        for root in [part for part in self._forms if isinstance(part, Root)]:
            zero = self.form(substitute(root.term, {root.unknown: root}))
            if any(algebra.is_zero(total([gap, scaled(zero, way)])) for way in (1, -1)):
                return True
        x, y = self.value_of(left), self.value_of(right)
        # Squares undo a nested root: √(3 + 2√2) = 1 + √2.
        rooted = any(power.denominator == 2 for monomial in gap for _, power in monomial)
        if rooted and sign(x) == sign(y) is not None and algebra.is_zero(algebra.product(gap, total([a, b]))):
            return True
        # exp undoes logarithms, and e^(ix) undoes angles and π. Both are one-to-one near 0.
        gap = scaled(gap, multiple := math.lcm(*(int(c.q) for c in gap.values())))
        return bool(abs(ball(subtract(x, y))) * multiple < 1) and any(
            algebra.is_linear_in(gap, kinds) and algebra.is_zero(minus(undo(gap), constant(1)))
            for undo, kinds in ((algebra.exp, ["log"]), (algebra.cis, ["angle", "opaque"]))
        )

    def form(self, part: sympy.Expr) -> Form:
        if part not in self._forms:
            try:
                self._forms[part] = self._by_rule(part)
            except _NoRule:
                self._forms[part] = self._opaque(part)
        return self._forms[part]

    def _by_rule(self, part: sympy.Expr) -> Form:
        algebra, value = self.algebra, self.value_of(part)
        if isinstance(value, fmpq):
            return constant(value)
        if isinstance(value, arb) and value.is_exact() and value.is_finite():
            mantissa, exponent = value.man_exp()
            return scaled(algebra.power(constant(2), fmpq(exponent)), fmpq(mantissa))
        if part.is_Symbol and isinstance(given := self.point.get(part.name), sympy.Basic):
            return self.form(given)
        if part is sympy.pi:
            return algebra.pi
        if part is sympy.E:
            return algebra.exp(constant(1))
        if isinstance(part, Applied) and part.definition.formula is not None:
            return self.form(part.filled(part.definition.formula))
        if isinstance(part, Applied) and part.definition.at_ties is not None:
            with suppress(Undefined):  # none of its cases applies
                return self.form(part.filled(part.definition.at_ties))
        if isinstance(part, BINDING) and (found := applicable(part, self.value_of)):
            return self.form(found[0])
        if (
            isinstance(part, _ZERO_AT_ZERO)
            and sign(self.value_of(part.args[0])) is None
            and self.equal(part.args[0], sympy.S.Zero)
        ):
            return {}
        if (rule := _RULES.get(type(part))) is None:
            raise _NoRule
        return rule(self, *([part] if isinstance(part, _WHOLE) else part.args))

    def _opaque(self, part: sympy.Expr) -> Form:
        """A function's value depends on its arguments alone. Any other node may bind names, and stays whole."""
        plain = isinstance(part, sympy.Function) and type(part).__module__.startswith("sympy.")
        if isinstance(part, sympy.Piecewise) or not (plain or isinstance(part, Applied | sympy.Pow)):
            return self.algebra.opaque(part)
        if isinstance(part, _ODD) and sign(self.value_of(part.args[0])) == -1:
            return scaled(self.form(node(part.func, negative(part.args[0]))), -1)
        return self.algebra.opaque(self._call(part.func, *part.args))

    def _call(self, function: Hashable, *arguments: sympy.Expr) -> Hashable:
        """The same key for arguments that are equal, however they are written."""
        forms, balls = [self.form(x) for x in arguments], [ball(self.value_of(x)) for x in arguments]
        known = self._calls.setdefault((function, len(arguments)), [])
        for index, (others, their_balls) in enumerate(known):
            if all(map(arb.overlaps, balls, their_balls)) and all(
                map(self.algebra.is_zero, map(minus, forms, others))
            ):
                return function, len(arguments), index
        known.append((forms, balls))
        return function, len(arguments), len(known) - 1

    def _sign(self, part: sympy.Expr) -> int:
        if not (side := sign(self.value_of(part))):
            raise _NoRule
        return side

    def log(self, part: sympy.Expr) -> Form:
        """ln |x|. Products and powers are taken apart first, since a sum that was multiplied out is not factored."""
        side = self._sign(part)
        if not isinstance(self.value_of(part), fmpq):
            if part.is_Mul:
                return total(map(self.log, part.args))
            if part.is_Pow:
                return self.algebra.product(self.form(part.exp), self.log(part.base))
        return self.algebra.log(self.form(part), side)

    def power(self, base: sympy.Expr, exponent: sympy.Expr) -> Form:
        algebra, y = self.algebra, self.form(exponent)
        whole = int(k.p) if (k := rational(y)) is not None and k.q == 1 else None
        side = sign(self.value_of(base))
        if side == 1 or (side == -1 and whole is not None):
            size = algebra.exp(algebra.product(y, self.log(base)))
            return scaled(size, side ** ((whole or 0) % 2))
        if whole is not None and 0 <= whole <= _MOST_TERMS:
            return algebra.product(*[{} if self.equal(base, sympy.S.Zero) else self.form(base)] * whole)
        raise _NoRule

    def quotient(self, top: sympy.Expr, bottom: sympy.Expr) -> Form:
        return self.algebra.product(self.form(top), self.power(bottom, sympy.S.NegativeOne))

    def hyperbolic(self, x: sympy.Expr, side: int) -> Form:
        up, down = (self.algebra.exp(scaled(self.form(x), way)) for way in (1, -1))
        return scaled(total([up, scaled(down, side)]), _HALF)

    def atan(self, x: sympy.Expr) -> Form:
        if sign(self.value_of(x)) == -1:
            raise _NoRule
        algebra, slope = self.algebra, self.form(x)
        cos = algebra.power(total([constant(1), algebra.product(slope, slope)]), -_HALF)
        return algebra.angle(self._call(sympy.atan, x), cos, algebra.product(slope, cos))

    def asin(self, x: sympy.Expr) -> Form:
        algebra, sin = self.algebra, self.form(x)
        if (end := rational(sin)) in (1, -1):
            return scaled(algebra.pi, end * _HALF)
        if sign(self.value_of(x)) == -1 or not abs(ball(self.value_of(x))) < 1:
            raise _NoRule
        cos = algebra.power(minus(constant(1), algebra.product(sin, sin)), _HALF)
        return algebra.angle(self._call(sympy.asin, x), cos, sin)

    def gamma(self, x: sympy.Expr) -> Form:
        """Γ(x + 1) = x·Γ(x) ties it to a value met before, or to Γ(1/2) = √π. All are at positive arguments."""
        if self._sign(x) < 0:
            raise _NoRule
        algebra, here = self.algebra, self.form(x)
        for index, start in enumerate([constant(_HALF), constant(1), *self._gammas]):
            step = rational(minus(here, start))
            if step is not None and step.q == 1 and abs(step) <= _MOST_TERMS:
                known = [algebra.power(algebra.pi, _HALF), constant(1)]
                value = known[index] if index < len(known) else algebra.opaque((sympy.gamma, index), True)
                between = [total([start if step > 0 else here, constant(j)]) for j in range(abs(int(step)))]
                way = fmpq(1 if step > 0 else -1)
                return algebra.product(value, *(algebra.power(factor, way) for factor in between))
        self._gammas.append(here)
        return self.gamma(x)

    def factorial(self, x: sympy.Expr) -> Form:
        return self.gamma(node(sympy.Add, x, sympy.S.One))

    def binomial(self, n: sympy.Expr, k: sympy.Expr) -> Form:
        below = self.algebra.product(self.factorial(k), self.factorial(difference(n, k)))
        return self.algebra.product(self.factorial(n), self.algebra.power(below, fmpq(-1)))

    def zeta(self, s: sympy.Expr) -> Form:
        """Euler's ζ(2k) = |B₂ₖ|·(2π)^(2k) / (2·(2k)!)."""
        k = rational(self.form(s))
        if k is None or not (0 < k <= _MOST_TERMS and (k / 2).q == 1):
            raise _NoRule
        factor = abs(fmpq.bernoulli(int(k))) * 2 ** (int(k) - 1) / math.factorial(int(k))
        return scaled(self.algebra.power(self.algebra.pi, k), factor)

    def harmonic(self, x: sympy.Expr) -> Form:
        """H(x + 1) = H(x) + 1/(x + 1) ties it to a value met before."""
        algebra, here = self.algebra, self.form(x)
        for index, start in enumerate(self._harmonics):
            step = rational(minus(here, start))
            if step is not None and step.q == 1 and abs(step) <= _MOST_TERMS:
                between = [
                    total([start if step > 0 else here, constant(j + 1)]) for j in range(abs(int(step)))
                ]
                added = total(algebra.power(term, fmpq(-1)) for term in between)
                return total([algebra.opaque((Harmonic, index)), scaled(added, 1 if step > 0 else -1)])
        self._harmonics.append(here)
        return self.harmonic(x)

    def extreme(self, beaten: int, *options: sympy.Expr) -> Form:
        """The option that attains a minimum or a maximum, where that is certain."""
        values = list(map(self.value_of, options))
        first, *others = (
            self.form(option)
            for option, own in zip(options, values, strict=True)
            if all(sign(subtract(own, other)) != beaten for other in values)
        )
        if all(self.algebra.is_zero(minus(other, first)) for other in others):
            return first
        raise _NoRule

    def cases(self, part: sympy.Piecewise) -> Form:
        numbered = [node(type(case), sympy.Integer(i), case.args[1]) for i, case in enumerate(part.args)]
        if not isinstance(chosen := self.value_of(node(sympy.Piecewise, *numbered)), fmpq):
            raise _NoRule
        return self.form(part.args[int(chosen)].args[0])

    def terms(self, series: sympy.Sum | sympy.Product) -> list[Form]:
        term, index, first, last = series_parts(series)
        if first.has(sympy.oo, -sympy.oo) or last.has(sympy.oo, -sympy.oo):
            raise _NoRule
        low, high = self.value_of(node(sympy.ceiling, first)), self.value_of(node(sympy.floor, last))
        if not (isinstance(low, fmpq) and isinstance(high, fmpq) and high - low < _MOST_TERMS):
            raise _NoRule
        indices = map(sympy.Integer, range(int(low), int(high) + 1))
        return [self.form(substitute(term, {index.name: j})) for j in indices]


_WHOLE = (sympy.Sum, sympy.Product, sympy.Piecewise)
"""The nodes whose rule takes the node itself; the others' take its arguments."""
_RULES: dict[type, Callable[..., Form]] = {
    sympy.Add: lambda t, *terms: total(map(t.form, terms)),
    sympy.Mul: lambda t, *factors: t.algebra.product(*map(t.form, factors)),
    sympy.Pow: _Translation.power,
    sympy.exp: lambda t, x: t.algebra.exp(t.form(x)),
    sympy.log: _Translation.log,
    LogBase: lambda t, x, base: t.quotient(node(sympy.log, x), node(sympy.log, base)),
    sympy.sin: lambda t, x: t.algebra.sin(t.form(x)),
    sympy.cos: lambda t, x: t.algebra.cos(t.form(x)),
    sympy.tan: lambda t, x: t.quotient(node(sympy.sin, x), node(sympy.cos, x)),
    sympy.atan: _Translation.atan,
    sympy.asin: _Translation.asin,
    sympy.acos: lambda t, x: minus(scaled(t.algebra.pi, _HALF), t.form(node(sympy.asin, x))),
    sympy.sinh: lambda t, x: t.hyperbolic(x, -1),
    sympy.cosh: lambda t, x: t.hyperbolic(x, 1),
    sympy.tanh: lambda t, x: t.quotient(node(sympy.sinh, x), node(sympy.cosh, x)),
    sympy.erfc: lambda t, x: minus(constant(1), t.form(node(sympy.erf, x))),
    NormalCdf: lambda t, x: scaled(t.form(node(sympy.erfc, quotient(negative(x), sympy.sqrt(2)))), _HALF),
    sympy.zeta: _Translation.zeta,
    Harmonic: _Translation.harmonic,
    sympy.gamma: _Translation.gamma,
    sympy.factorial: _Translation.factorial,
    sympy.binomial: _Translation.binomial,
    sympy.Abs: lambda t, x: t.extreme(-1, x, negative(x)),
    sympy.Min: lambda t, *options: t.extreme(1, *options),
    sympy.Max: lambda t, *options: t.extreme(-1, *options),
    sympy.Piecewise: _Translation.cases,
    sympy.Sum: lambda t, series: total(t.terms(series)),
    sympy.Product: lambda t, series: t.algebra.product(*t.terms(series)),
}
