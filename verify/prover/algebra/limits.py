"""A form's finite limit as one parameter goes to 0 or to ∞, with the others fixed."""

from collections.abc import Callable

from verify.prover.algebra.field import Field
from verify.prover.algebra.forms import (
    GENERATORS,
    ONE,
    ZERO,
    Form,
    Polynomial,
    coefficients,
    generator,
    replace,
    used,
)

StrictSign = Callable[[Form], int]
"""±1 where that is proved on the whole orthant, and otherwise 0."""


MOST_DERIVATIVES = 3
"""For l'Hôpital's rule. Higher orders are the business of Taylor's theorem, which does them faster."""


class _NoLimit(Exception):
    pass


def limit(field: Field, x: Form, parameter: int, at_zero: bool, strict: StrictSign) -> Form | None:
    """None unless the limit is shown to be finite for all values of the other parameters."""
    if not at_zero:
        x = field.carry(x, field, {parameter: ONE / generator(parameter)})
    try:
        return _Approach(field, parameter, strict).form(x)
    except _NoLimit:
        return None


class _Approach:
    """The parameter t goes to 0."""

    def __init__(self, field: Field, parameter: int, strict: StrictSign) -> None:
        self.field, self.parameter, self.strict = field, parameter, strict

    def form(self, x: Form, derivatives: int = MOST_DERIVATIVES) -> Form:
        t = self.parameter
        if x.bottom.subs({t: 0}).is_zero() and self._split(x.bottom)[1]:
            x = Form(self._without_negligible(x.top), x.bottom)
        top, bottom = self._finite(x.top), self._finite(x.bottom)
        if self.strict(bottom):
            return top / bottom
        order = min(coefficients(x.bottom, t))
        if not 0 < order <= derivatives or top != ZERO:
            raise _NoLimit
        # L'Hôpital's rule for f/t^order, where f must tend to 0.
        f = x * generator(t) ** order
        if self.form(f) != ZERO:
            raise _NoLimit
        slope = Form(order) * generator(t) ** (order - 1)
        return self.form(self.field.derivative(f, t) / slope, derivatives - 1)

    def _without_negligible(self, polynomial: Polynomial) -> Polynomial:
        """Less its terms that vanish faster than every power of t, such as exp(−1/t)."""
        moving = self._moving(polynomial)
        fast = [index for index in moving if self._decays(index)]
        for index in moving if fast else ():
            if not self._is_log_t(index):
                self._kernel(index)  # the other factors of those terms must not make up for it
        return polynomial.subs(dict.fromkeys(fast, 0)) if fast else polynomial

    def _decays(self, index: int) -> bool:
        kernel = self.field.kernels[index]
        return (kernel.function, self._pole(kernel.argument)) in (("exp", -1), ("erfc", 1))

    def _pole(self, x: Form) -> int:
        """±1 if x grows like ±c/t^k with c > 0 and k ≥ 1, and otherwise 0."""
        try:
            order, side = self._split(x.bottom)
            return self.strict(self._finite(x.top)) * side if order else 0
        except _NoLimit:
            return 0

    def _split(self, polynomial: Polynomial) -> tuple[int, int]:
        """The power of t that divides it, and the strict sign of the other factor's limit, if it has one."""
        order = min(coefficients(polynomial, self.parameter))
        return order, self.strict(self._finite(polynomial / GENERATORS[self.parameter] ** order))

    def _moving(self, polynomial: Polynomial) -> list[int]:
        kernels = self.field.kernels
        return [i for i in used(polynomial) if i in kernels and self.parameter in kernels[i].parameters]

    def _is_log_t(self, index: int) -> bool:
        kernel = self.field.kernels[index]
        return kernel.function == "log" and kernel.argument == generator(self.parameter)

    def _finite(self, polynomial: Polynomial) -> Form:
        value, slope = self._expansion(polynomial)
        if slope != ZERO:
            raise _NoLimit
        return value

    def _expansion(self, polynomial: Polynomial) -> tuple[Form, Form]:
        """a and b such that the polynomial is a + b·ln t + o(1)."""
        t, moving = self.parameter, self._moving(polynomial)
        logs = list(filter(self._is_log_t, moving))
        images = {i: self._kernel(i) for i in moving if i not in logs}
        # The other kernels are now known to converge, and t outweighs every power of ln t.
        rest = polynomial.subs({t: 0})
        if not logs:
            return replace(rest, images), ZERO
        parts = coefficients(rest, logs[0])
        slope = parts.get(1, ZERO.top)
        if parts.keys() - {0, 1} or t in self.field.parameters(slope):
            raise _NoLimit
        return replace(parts.get(0, ZERO.top), images), Form(slope)

    def _kernel(self, index: int) -> Form:
        kernel = self.field.kernels[index]
        if kernel.function == "exp" and self._falls_forever(kernel.argument):
            return ZERO
        if kernel.function in ("atan", "erfc") and (side := self._pole(kernel.argument)):
            return Form(side) * self.field.pi / Form(2) if kernel.function == "atan" else Form(1 - side)
        argument = self.form(kernel.argument)
        if kernel.function in ("log", "lgamma", "digamma") and self.strict(argument) != 1:
            raise _NoLimit
        return self.field.apply(kernel.function, argument)

    def _falls_forever(self, x: Form) -> bool:
        (value, slope), bottom = self._expansion(x.top), self._finite(x.bottom)
        if slope != ZERO:
            return self.strict(slope) == self.field.side(x.bottom)
        return bottom == ZERO and self.strict(value) == -self.field.side(x.bottom)
