"""The sign of a function of one parameter on pieces of its range, by Taylor's theorem with Lagrange's remainder."""

from collections.abc import Iterator
from contextlib import contextmanager
from math import prod

from flint import arb, arb_series, ctx, fmpq

from verify.prover.algebra.field import Field
from verify.prover.algebra.forms import ONE, ZERO, Form, Polynomial, generator, terms

TERMS, BITS = 14, 256
"""With these, an error of 10⁻²⁰ takes some dozens of pieces, and the sides may touch to order 12."""


class OnUnitInterval:
    """A polynomial in t > 0 and its kernels, as a function of u = t/(1 + t) in (0, 1).

    Where a variable has a bounded range, u is that variable on another scale.
    """

    def __init__(self, source: Field, polynomial: Polynomial, t: int) -> None:
        self.u, self.field = t, Field(source.size, (fmpq(1, 2),) * source.size)
        f = self.field.carry(Form(polynomial), source, {t: generator(t) / (ONE - generator(t))})
        self.function = f.top * self.field.side(f.bottom)
        self._orders: dict[fmpq, int | None] = {}

    def sign_on(self, low: fmpq, high: fmpq) -> int:
        """±1 if that is shown to be the sign on the part of [low, high] within (0, 1), and otherwise 0."""
        centre = low if low == 0 else high if high == 1 else (low + high) / 2
        with _precise():
            whole = arb(low).union(arb(high))
            at_centre, on_piece = self._coefficients(arb(centre)), self._coefficients(whole)
            order = self.order_at(centre) if centre in (0, 1) else 0
            if at_centre is None or on_piece is None or order is None:
                return 0
            # f(centre + h)/h^order, by Horner's rule.
            h, total = whole - centre, on_piece[-1]
            for coefficient in reversed(at_centre[order:-1]):
                total = total * h + coefficient
        side = 1 if total > 0 else -1 if total < 0 else 0
        return -side if centre == 1 and order % 2 else side

    def order_at(self, end: fmpq) -> int | None:
        """The order to which the function vanishes at 0 or 1, if it is analytic there and algebra confirms it."""
        if end not in self._orders:
            with _precise():
                self._orders[end] = self._order_at(end)
        return self._orders[end]

    def _order_at(self, end: fmpq) -> int | None:
        coefficients = self._coefficients(arb(end)) or []
        order = next((k for k, c in enumerate(coefficients[:-1]) if not c.contains(0)), None)
        inexact = [k for k in range(order or 0) if not coefficients[k].is_zero()]
        derivative = Form(self.function)
        for k in range(max(inexact, default=-1) + 1):
            derivative = self.field.derivative(derivative, self.u) if k else derivative
            value = self.field.carry(derivative, self.field, {self.u: Form(end)})
            if self.field.tidy(value.top) != ZERO:
                return None
        return order

    def _coefficients(self, centre: arb) -> list[arb] | None:
        """The first Taylor coefficients at every point of a ball, if the function is analytic on it."""
        known = {self.u: arb_series([centre, 1])}
        try:
            series = self._series(self.function, known)
        except (ZeroDivisionError, ValueError):
            return None
        if not all(
            x.prec >= TERMS and all(c.is_finite() for c in x.coeffs()) for x in (series, *known.values())
        ):
            return None
        return [series[k] for k in range(TERMS)]

    def _series(self, polynomial: Polynomial, known: dict[int, arb_series]) -> arb_series:
        total, powers = arb_series([0]), dict[tuple[int, int], arb_series]()

        def power(index: int, k: int) -> arb_series:
            if index not in known:
                known[index] = self._kernel(index, known)
            if k > 1 and (index, k) not in powers:
                powers[index, k] = power(index, k - 1) * known[index]
            return powers.get((index, k), known[index])

        for c, factors in terms(polynomial):
            total += prod((power(*factor) for factor in factors), start=arb(c))
        return total

    def _kernel(self, index: int, known: dict[int, arb_series]) -> arb_series:
        kernel = self.field.kernels[index]
        if not kernel.parameters:
            return arb_series([self.field.value(generator(index).top, self.field.centre)])
        top, bottom = (self._series(part, known) for part in (kernel.argument.top, kernel.argument.bottom))
        if bottom[0].contains(0) or kernel.function == "digamma":
            raise ValueError
        x = top / bottom
        if kernel.function in ("log", "lgamma") and not x[0] > 0:
            raise ValueError
        return getattr(x, kernel.function)()


@contextmanager
def _precise() -> Iterator[None]:
    before, ctx.cap = ctx.cap, TERMS
    try:
        with ctx.workprec(BITS):
            yield
    finally:
        ctx.cap = before
