"""An expression on a cell as a form, with a proof that each of its operations is defined there."""

from collections.abc import Callable
from functools import reduce
from math import prod
from typing import Any

import sympy
from flint import fmpq
from sympy.core.relational import Relational

from simulate.support.errors import InputError
from verify.arithmetic.evaluate import evaluate
from verify.arithmetic.nodes import Applied, Harmonic, LogBase, NormalCdf
from verify.arithmetic.substitute import names_in
from verify.arithmetic.unevaluated import series_parts
from verify.arithmetic.values import ball
from verify.prover.algebra.field import HALF
from verify.prover.algebra.forms import ONE, ZERO, Form, generator
from verify.prover.algebra.limits import limit
from verify.prover.algebra.sign import Cut, Sign, Signs
from verify.prover.attempt import SIGNS

MOST_TERMS, HIGHEST_POWER, LARGEST_CONSTANT = 50, 24, 1000
"""How far sums, powers and factorials are written out. Beyond that, the polynomials outgrow their limits."""


class Bound(sympy.Function):
    """An operation that binds a name. A cell needs one more parameter for it."""


class Limit(Bound):
    """Limit(f, j, a): the limit of f as the real j grows from a."""


class ByAntiderivative(Bound):
    """ByAntiderivative(integral, F): the integral, with a function that is to be verified as an antiderivative."""


class Stuck(Exception):
    """The cell cannot be settled as a whole."""

    def __init__(self, cut: Cut | None = None, wrong: bool = False) -> None:
        self.cut = cut
        self.wrong = wrong
        """The expression is undefined, or the relation false, all over the cell."""


class Translator:
    def __init__(self, signs: Signs, values: dict[str, Form]) -> None:
        self.signs, self.field, self.values = signs, signs.field, values
        self._forms: dict[sympy.Basic, Form] = {}

    def holds(self, condition: Any) -> bool:
        """The truth value that the condition has all over the cell."""
        if isinstance(condition, Relational):
            sign = self.signs.of(self.form(condition.rhs) - self.form(condition.lhs))
            return _within(sign, SIGNS[condition.rel_op])
        if isinstance(condition, sympy.Not):
            return not self.holds(condition.args[0])
        if condition in (sympy.true, sympy.false):
            return bool(condition)
        if not isinstance(condition, sympy.And | sympy.Or):
            raise Stuck
        decisive, obstacles = isinstance(condition, sympy.Or), []
        for part in condition.args:
            try:
                if self.holds(part) == decisive:
                    return decisive
            except Stuck as stuck:
                obstacles.append(stuck.cut)
        if obstacles:
            raise Stuck(next(filter(None, obstacles), None))
        return not decisive

    def form(self, expression: sympy.Basic) -> Form:
        if expression not in self._forms:
            self._forms[expression] = self._translate(expression)
        return self._forms[expression]

    def _translate(self, expression: Any) -> Form:
        if expression.is_Symbol and expression.name in self.values:
            return self.values[expression.name]
        if expression.is_Rational:
            return Form(fmpq(expression.p, expression.q))
        if expression is sympy.E:
            return self.field.exp(ONE)
        if isinstance(expression, Limit):
            return self._limit(*expression.args)
        if isinstance(expression, ByAntiderivative):
            return self._integral(*expression.args)
        if isinstance(expression, sympy.Piecewise):
            for value, condition in expression.args:
                if self.holds(condition):
                    return self.form(value)
            raise Stuck(wrong=True)
        if isinstance(expression, sympy.Sum | sympy.Product):
            return self._series(expression)
        if expression.func in _OPERATIONS:
            return _OPERATIONS[expression.func](self, *map(self.form, expression.args))
        return self._constant(expression)

    def _constant(self, expression: sympy.Expr) -> Form:
        """π, ζ(3) and the like are kernels without parameters, if Arb shows them to be defined."""
        if names_in(expression) or expression.has(Applied, sympy.oo, -sympy.oo):
            raise Stuck
        try:
            value = evaluate(expression, {})
        except InputError:
            raise Stuck from None
        if not ball(value).is_finite():
            raise Stuck
        return Form(value) if isinstance(value, fmpq) else self.field.apply(expression)

    def _limit(self, term: sympy.Expr, index: sympy.Symbol, start: sympy.Expr) -> Form:
        (f,) = self._along(index, self.form(start) + generator(self.field.size - 1), term)
        return self._at_end(f, at_zero=False)

    def _integral(self, integral: sympy.Integral, antiderivative: sympy.Expr) -> Form:
        """The difference of the antiderivative's limits, which covers improper integrals too."""
        integrand, index, first, last = series_parts(integral)
        t = generator(own := self.field.size - 1)
        low, high = (
            None if end == far else self.form(end) for end, far in ((first, -sympy.oo), (last, sympy.oo))
        )
        if low and high and _within(self.signs.of(high - low), {0}):
            return ZERO
        x = (low + high * t) / (ONE + t) if low and high else low + t if low else (high or t) - ONE / t
        f, primitive = self._along(index, x, integrand, antiderivative)
        error = self.field.derivative(primitive, own) - f * self.field.derivative(x, own)
        # One sign throughout makes the integral converge absolutely, as the evaluator asks.
        if self.signs.of(error).possible != {0} or not self.signs.of(f).settled:
            raise Stuck
        return self._at_end(primitive, at_zero=False) - self._at_end(primitive, at_zero=True)

    def _along(self, index: sympy.Symbol, x: Form, *terms: sympy.Expr) -> list[Form]:
        """With a form in the last parameter for a bound name. That parameter cannot be cut, nor bound twice."""
        if any(term.has(Bound) for term in terms):
            raise Stuck
        try:
            return list(map(Translator(self.signs, {**self.values, index.name: x}).form, terms))
        except Stuck as stuck:
            raise Stuck(stuck.cut) from None

    def _at_end(self, x: Form, at_zero: bool) -> Form:
        if (value := limit(self.field, x, self.field.size - 1, at_zero, self.signs.strict)) is None:
            raise Stuck
        return value

    def _series(self, series: sympy.Sum | sympy.Product) -> Form:
        term, index, *limits = series_parts(series)
        first, last = (self.form(limit).rational() for limit in limits)
        if first is None or last is None or last - first > MOST_TERMS:
            raise Stuck
        self.signs.spend()
        terms = [
            Translator(self.signs, {**self.values, index.name: Form(j)}).form(term)
            for j in range(int(first.ceil()), int(last.floor()) + 1)
        ]
        return sum(terms, ZERO) if isinstance(series, sympy.Sum) else prod(terms, start=ONE)

    def require(self, x: Form, *allowed: int) -> Form:
        if not _within(self.signs.of(x), set(allowed)):
            raise Stuck(wrong=True)
        return x

    def exp(self, x: Form) -> Form:
        """A squared root in the exponent is multiplied out, since no later rule looks there."""
        has_roots = any(x.top.degrees()[index] > 1 for index in self.field.find(x.top, "exp", constants=True))
        return self.field.exp(self.field.tidy(x.top) / Form(x.bottom) if has_roots else x)

    def log(self, x: Form, base: Form | None = None) -> Form:
        value = self.field.log(self.require(x, 1))
        return value if base is None else value / self.require(self.log(base), -1, 1)

    def power(self, x: Form, y: Form) -> Form:
        exponent = y.rational()
        whole = _whole(y)
        highest = HIGHEST_POWER * (2 if len(x.top) + len(x.bottom) <= 3 else 1)
        if whole is not None and abs(whole) <= (LARGEST_CONSTANT if x.rational() else highest):
            return (self.require(x, -1, 1) if whole < 0 else x) ** whole
        sign = self.signs.of(x)
        if _within(sign, {0}):
            return ONE if _within(self.signs.of(self.require(y, 0, 1)), {0}) else ZERO
        if _within(sign, {1}):
            return self.field.exp(y * self.field.log(x))
        if whole is None:
            raise Stuck(wrong=exponent is not None)
        return Form(-1 if whole % 2 else 1) * self.field.exp(y * self.field.log(-x))

    def larger(self, x: Form, y: Form) -> Form:
        sign = self.signs.of(x - y)
        if not sign.settled:
            raise Stuck(sign.cut)
        return x if 1 in sign.possible else y

    def binomial(self, top: Form, bottom: Form) -> Form:
        count, rest = _whole(bottom), _whole(top - bottom)
        if count is not None and count <= HIGHEST_POWER:
            factors = ((top - Form(j)) / Form(j + 1) for j in range(count))
            return prod(factors, start=ONE) if count >= 0 else ZERO
        if rest is not None and rest < 0:
            self._positive(top + ONE)
            return ZERO
        return self.gamma(top + ONE) / (self.gamma(bottom + ONE) * self.gamma(top - bottom + ONE))

    def gamma(self, x: Form) -> Form:
        if (count := _whole(x)) is not None and 1 <= count <= LARGEST_CONSTANT:
            return Form(prod(range(1, count)))
        return self.field.exp(self.field.apply("lgamma", self._positive(x)))

    def harmonic(self, x: Form) -> Form:
        if (count := _whole(x)) is not None and 0 <= count <= LARGEST_CONSTANT:
            return Form(fmpq.harmonic(count))
        return self.field.apply("digamma", self._positive(x + ONE)) + self.field.apply(sympy.EulerGamma)

    def _positive(self, x: Form) -> Form:
        """For an operation that may well be defined elsewhere, but has no form there."""
        if not _within(self.signs.of(x), {1}):
            raise Stuck
        return x

    def arcsine(self, x: Form) -> Form:
        cosine = self.power(self.require(ONE - x * x, 0, 1), HALF)
        return Form(2) * self.field.apply("atan", x / (ONE + cosine))

    def hyperbolic(self, x: Form, side: int) -> Form:
        return (self.field.exp(x) + Form(side) * self.field.exp(-x)) / Form(2)


def is_translatable(expression: Any) -> bool:
    """Whether it is made only of operations that have forms. A rounding counts, since it becomes a variable."""
    if isinstance(expression, sympy.Sum | sympy.Product):
        term, _, first, last = series_parts(expression)
        return first.is_Rational and last.is_Rational and last - first <= MOST_TERMS and is_translatable(term)
    if isinstance(expression, Applied | Bound):
        return isinstance(expression, Bound)
    known = expression.func in _OPERATIONS or isinstance(expression, _STRUCTURES)
    if known or not isinstance(expression, sympy.Expr):
        return all(map(is_translatable, expression.args))
    return expression.is_Symbol or not (names_in(expression) or expression.has(sympy.oo, -sympy.oo))


_STRUCTURES = (sympy.Piecewise, sympy.floor, sympy.ceiling)


def _whole(x: Form) -> int | None:
    value = x.rational()
    return int(value) if value is not None and value.q == 1 else None


def _within(sign: Sign, allowed: set[int]) -> bool:
    """Whether the sign is among those allowed everywhere, or nowhere."""
    if sign.possible & allowed and sign.possible - allowed:
        raise Stuck(sign.cut)
    return sign.possible <= allowed


_OPERATIONS: dict[type, Callable[..., Form]] = {
    sympy.Add: lambda _, *terms: sum(terms, ZERO),
    sympy.Mul: lambda _, *factors: prod(factors, start=ONE),
    sympy.Pow: Translator.power,
    sympy.exp: Translator.exp,
    sympy.log: Translator.log,
    LogBase: Translator.log,
    sympy.Abs: lambda on, x: on.larger(x, -x),
    sympy.Max: lambda on, *values: reduce(on.larger, values),
    sympy.Min: lambda on, *values: -reduce(on.larger, (-x for x in values)),
    sympy.binomial: Translator.binomial,
    sympy.factorial: lambda on, x: on.gamma(x + ONE),
    sympy.gamma: Translator.gamma,
    Harmonic: Translator.harmonic,
    sympy.erfc: lambda on, x: on.field.apply("erfc", x),
    sympy.erf: lambda on, x: ONE - on.field.apply("erfc", x),
    NormalCdf: lambda on, x: HALF * on.field.apply("erfc", -x * HALF * on.field.root(Form(2))),
    sympy.asin: Translator.arcsine,
    sympy.acos: lambda on, x: HALF * on.field.pi - on.arcsine(x),
    sympy.sin: lambda on, x: on.field.apply("sin", x),
    sympy.cos: lambda on, x: on.field.apply("cos", x),
    sympy.tan: lambda on, x: on.field.apply("sin", x) / on.require(on.field.apply("cos", x), -1, 1),
    sympy.atan: lambda on, x: on.field.apply("atan", x),
    sympy.sinh: lambda on, x: on.hyperbolic(x, -1),
    sympy.cosh: lambda on, x: on.hyperbolic(x, 1),
    sympy.tanh: lambda on, x: on.hyperbolic(x, -1) / on.hyperbolic(x, 1),
}
