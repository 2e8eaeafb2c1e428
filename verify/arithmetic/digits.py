"""An expression's value to a number of digits, every one of them right."""

from dataclasses import dataclass

import mpmath
import sympy
from flint import arb, ctx, fmpq

from simulate.support.errors import InputError
from verify.arithmetic.budget import accuracy, one_at_a_time
from verify.arithmetic.compare import MOST_BITS, precisions
from verify.arithmetic.decimals import brief, enclosure_text, infinity_text
from verify.arithmetic.evaluate import Point, evaluate, truth
from verify.arithmetic.values import ZERO, Number, TooCostly, ball, number

MOST_DIGITS = 10_000


@dataclass(frozen=True)
class Digits:
    value: Number
    digits: int

    def text(self) -> str:
        return brief(self.value, self.digits)

    def enclosure(self) -> tuple[str, str]:
        return enclosure_text(self.value, self.digits + 3)

    def mpf(self) -> mpmath.mpf:
        return _to_mpf(self._ball().mid())

    def mpf_enclosure(self) -> tuple[mpmath.mpf, mpmath.mpf]:
        x = self._ball()
        with ctx.workprec(x.bits() + 64):
            return _to_mpf(x.lower()), _to_mpf(x.upper())

    def _ball(self) -> arb:
        with ctx.workprec(4 * self.digits + 32):
            return ball(self.value)


@one_at_a_time
def correct_digits(expression: sympy.Expr, point: Point, digits: int, or_fewer: bool = False) -> Digits:
    """Raise the precision until both ends of the enclosure round to the same digits.

    With `or_fewer`, an enclosure that precision does not narrow gives the digits that it has.
    """
    if not 1 <= digits <= MOST_DIGITS:
        raise InputError(f"digits = {digits}, but it must be from 1 to {MOST_DIGITS}")
    first, before = int(3.33 * digits) + 40, None
    for bits in precisions(first, max(4 * MOST_BITS, 4 * first)):
        with ctx.workprec(bits), accuracy(min(bits, 2 * first)):
            value = number(evaluate(expression, point))
            if isinstance(value, fmpq) or infinity_text(value):
                return Digits(value, digits)
            if (
                value.is_finite()
                and value.contains(0)
                and truth(sympy.Eq(expression, 0, evaluate=False), point)
            ):
                return Digits(ZERO, digits)
            # A value that is a rounding tie never separates; either neighbour is then right.
            known = value.rel_accuracy_bits()
            # An enclosure that precision does not narrow, such as a chain's, must do without guard bits.
            stalled, before = known == before, known
            enough = first - (40 if stalled else 24)
            if or_fewer and stalled and (agreed := _digits_agreed(value, digits)):
                return Digits(value, agreed)
            if known > enough and (
                known > 4 * first or brief(value.lower(), digits) == brief(value.upper(), digits)
            ):
                return Digits(value, digits)
    raise TooCostly(f"{digits} digits are out of reach at {bits} bits: {_what_is_known(value)}")


def _digits_agreed(value: arb, most: int) -> int:
    alike = (d for d in range(most, 0, -1) if brief(value.lower(), d) == brief(value.upper(), d))
    return next(alike, 0) if value.is_finite() and not value.contains(0) else 0


def _what_is_known(value: arb) -> str:
    if not value.is_finite():
        return "the value may be undefined"
    if abs(value) < arb("1e-1000000"):
        return "the value is within 1e-1000000 of 0"
    low, high = (end if len(end) < 40 else end[:40] + "…" for end in enclosure_text(value, 6))
    return f"the value lies in [{low}, {high}]"


def _to_mpf(exact_ball: arb) -> mpmath.mpf:
    mantissa, exponent = map(int, exact_ball.man_exp())
    return mpmath.mp.make_mpf(mpmath.libmp.from_man_exp(mantissa, exponent))
