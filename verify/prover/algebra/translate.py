"""An expression on a cell as a form, with a proof that each of its operations is defined there."""

from collections.abc import Callable
from functools import reduce
from math import prod
from typing import Any

import sympy
from flint import fmpq
from sympy.core.relational import Relational

from verify.arithmetic.nodes import LogBase
from verify.arithmetic.unevaluated import series_parts
from verify.prover.algebra.forms import ONE, ZERO, Form
from verify.prover.algebra.sign import Cut, Sign
from verify.prover.algebra.signs import Signs
from verify.prover.attempt import SIGNS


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
        if expression in (sympy.E, sympy.pi):
            return self.field.exp(ONE) if expression is sympy.E else self.field.apply("pi")
        if isinstance(expression, sympy.Piecewise):
            for value, condition in expression.args:
                if self.holds(condition):
                    return self.form(value)
            raise Stuck(wrong=True)
        if isinstance(expression, sympy.Sum | sympy.Product):
            return self._series(expression)
        if expression.func not in _OPERATIONS:
            raise Stuck
        return _OPERATIONS[expression.func](self, *map(self.form, expression.args))

    def _series(self, series: sympy.Sum | sympy.Product) -> Form:
        term, index, *limits = series_parts(series)
        first, last = (self.form(limit).rational() for limit in limits)
        if first is None or last is None or last - first > 50:
            raise Stuck
        self.signs.budget.spend()
        terms = [
            Translator(self.signs, {**self.values, index.name: Form(j)}).form(term)
            for j in range(int(first.ceil()), int(last.floor()) + 1)
        ]
        return sum(terms, ZERO) if isinstance(series, sympy.Sum) else prod(terms, start=ONE)

    def require(self, x: Form, *allowed: int) -> Form:
        if not _within(self.signs.of(x), set(allowed)):
            raise Stuck(wrong=True)
        return x

    def log(self, x: Form, base: Form | None = None) -> Form:
        value = self.field.log(self.require(x, 1))
        return value if base is None else value / self.require(self.log(base), -1, 1)

    def power(self, x: Form, y: Form) -> Form:
        exponent = y.rational()
        whole = int(exponent) if exponent is not None and exponent.q == 1 else None
        if whole is not None and abs(whole) <= (1000 if x.rational() else 24):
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
        count = bottom.rational()
        if count is None or count.q != 1 or not 0 <= count <= 24:
            raise Stuck
        return prod(((top - Form(j)) / Form(j + 1) for j in range(int(count))), start=ONE)

    def factorial(self, x: Form) -> Form:
        count = x.rational()
        if count is None or count.q != 1 or not 0 <= count <= 1000:
            raise Stuck
        return Form(prod(range(1, int(count) + 1)))

    def hyperbolic(self, x: Form, side: int) -> Form:
        return (self.field.exp(x) + Form(side) * self.field.exp(-x)) / Form(2)


def _within(sign: Sign, allowed: set[int]) -> bool:
    """Whether the sign is among those allowed everywhere, or nowhere."""
    if sign.possible & allowed and sign.possible - allowed:
        raise Stuck(sign.cut)
    return sign.possible <= allowed


_OPERATIONS: dict[type, Callable[..., Form]] = {
    sympy.Add: lambda _, *terms: sum(terms, ZERO),
    sympy.Mul: lambda _, *factors: prod(factors, start=ONE),
    sympy.Pow: Translator.power,
    sympy.exp: lambda on, x: on.field.exp(x),
    sympy.log: Translator.log,
    LogBase: Translator.log,
    sympy.Abs: lambda on, x: on.larger(x, -x),
    sympy.Max: lambda on, *values: reduce(on.larger, values),
    sympy.Min: lambda on, *values: -reduce(on.larger, (-x for x in values)),
    sympy.binomial: Translator.binomial,
    sympy.factorial: Translator.factorial,
    sympy.sin: lambda on, x: on.field.apply("sin", x),
    sympy.cos: lambda on, x: on.field.apply("cos", x),
    sympy.tan: lambda on, x: on.field.apply("sin", x) / on.require(on.field.apply("cos", x), -1, 1),
    sympy.atan: lambda on, x: on.field.apply("atan", x),
    sympy.sinh: lambda on, x: on.hyperbolic(x, -1),
    sympy.cosh: lambda on, x: on.hyperbolic(x, 1),
    sympy.tanh: lambda on, x: on.hyperbolic(x, -1) / on.hyperbolic(x, 1),
}
