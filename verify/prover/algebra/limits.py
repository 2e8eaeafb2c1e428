"""A form's finite limit as one parameter goes to 0 or to ∞, with the others fixed."""

from collections.abc import Callable

from verify.prover.algebra.field import Field
from verify.prover.algebra.forms import (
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

    def form(self, x: Form) -> Form:
        top, bottom = self._finite(x.top), self._finite(x.bottom)
        if not self.strict(bottom):
            raise _NoLimit
        return top / bottom

    def _finite(self, polynomial: Polynomial) -> Form:
        value, slope = self._expansion(polynomial)
        if slope != ZERO:
            raise _NoLimit
        return value

    def _expansion(self, polynomial: Polynomial) -> tuple[Form, Form]:
        """a and b such that the polynomial is a + b·ln t + o(1)."""
        kernels, t = self.field.kernels, self.parameter
        moving = [i for i in used(polynomial) if i in kernels and t in kernels[i].parameters]
        logs = [i for i in moving if kernels[i].function == "log" and kernels[i].argument == generator(t)]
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
        argument = self.form(kernel.argument)
        if kernel.function == "log" and self.strict(argument) != 1:
            raise _NoLimit
        return self.field.apply(kernel.function, argument)

    def _falls_forever(self, x: Form) -> bool:
        (value, slope), bottom = self._expansion(x.top), self._finite(x.bottom)
        if slope != ZERO:
            return self.strict(slope) == self.field.side(x.bottom)
        return bottom == ZERO and self.strict(value) == -self.field.side(x.bottom)
