"""The term of a series, or an integrand, as a function of its one variable."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import sympy
from flint import fmpq

from verify.arithmetic.analysis.work import Work
from verify.arithmetic.nodes import Applied
from verify.arithmetic.substitute import names_in, substitute
from verify.arithmetic.unevaluated import negative, node, series_parts
from verify.arithmetic.values import Diverges, Undefined, Value, number

_MOST_INNER_TERMS = 200
"""An inner sum is written out up to this length; each of its terms is then expanded on its own."""


@dataclass(frozen=True)
class Term:
    expression: sympy.Expr
    variable: sympy.Symbol
    point: Mapping[str, Any]
    """The values of the other names."""
    evaluate: Callable[[sympy.Expr, Mapping[str, Any]], Value]
    work: Work
    inner: frozenset[str] = frozenset()
    """The variables of inner integrals, while their integrands are looked at."""
    _constants: dict[sympy.Expr, Value] = field(default_factory=dict, init=False)

    @property
    def what(self) -> str:
        """How errors name it, as "the sum over j"."""
        return self.work.what

    def at(self, x: Value) -> Value:
        self.work.charge(1)
        return self._value(self.expression, {**self.point, self.variable.name: x})

    def varies(self, part: sympy.Basic) -> bool:
        return not names_in(part).isdisjoint((self.variable.name, *self.inner))

    def constant(self, part: sympy.Expr) -> Value:
        if part not in self._constants:
            self._constants[part] = self._value(part, self.point)
        return self._constants[part]

    def _value(self, part: sympy.Expr, point: Mapping[str, Any]) -> Value:
        try:
            return self.evaluate(part, point)
        except Diverges as inner:  # its direction says nothing about the outer series
            raise Undefined(str(inner)) from None

    def with_variable(self, meaning: sympy.Expr, *factors: sympy.Expr, **given: Value) -> "Term":
        """After a change of variable. The factors make up its derivative, and `given` are its constants."""
        changed = node(sympy.Mul, substitute(self.expression, {self.variable.name: meaning}), *factors)
        return replace(self, expression=changed, point={**self.point, **given})

    def mirrored(self) -> "Term":
        return self.with_variable(negative(self.variable))

    def spelled_out(self, part: sympy.Expr) -> sympy.Expr | None:
        """A short inner sum or product whose limits do not vary, term by term; or a quantity's formula."""
        if isinstance(part, Applied) and part.definition.formula is not None:
            return part.filled(part.definition.formula)
        if not isinstance(part, sympy.Sum | sympy.Product):
            return None
        inner, index, *limits = series_parts(part)
        if any(self.varies(limit) or limit.has(sympy.oo, -sympy.oo) for limit in limits):
            return None
        first, last = (number(self.constant(limit)) for limit in limits)
        if not (isinstance(first, fmpq) and isinstance(last, fmpq) and last - first < _MOST_INNER_TERMS):
            return None
        indices = range(int(first.ceil()), int(last.floor()) + 1)
        kind = sympy.Add if isinstance(part, sympy.Sum) else sympy.Mul
        return node(kind, *(substitute(inner, {index.name: sympy.Integer(j)}) for j in indices))
