"""Taylor models: on a bounded box, an expression as a polynomial with a bound on the error.

Their error falls with a high power of the box's width, and like terms cancel in them. That settles small
differences of large sides, for which intervals would need millions of boxes.
"""

from functools import reduce
from math import comb
from typing import Any, NamedTuple

import sympy
from flint import arb, arb_series, ctx, fmpq, fmpq_mpoly, fmpq_mpoly_ctx
from sympy.core.relational import Relational

from verify.arithmetic.substitute import names_in
from verify.prover.attempt import SIGNS
from verify.prover.boxes import intervals as iv
from verify.prover.boxes.domain import Box, scope_of
from verify.prover.boxes.enclose import ranger, supported, written_out
from verify.prover.boxes.intervals import Interval, MaybeUndefined
from verify.prover.boxes.slopes import OPERATIONS, Sloped

ORDERS = (8, 8, 6, 4, 4, 3)
"""By the number of variables. Up to six variables, a model then has fewer than 100 terms."""
HIGHEST_POWER = 32
"""Up to which a whole power is multiplied out, and not expanded like any other function."""
_SMOOTH = {sympy.exp: "exp", sympy.log: "log", sympy.sin: "sin", sympy.cos: "cos", sympy.tan: "tan"}
_SMOOTH |= {sympy.atan: "atan", sympy.asin: "asin", sympy.acos: "acos", sympy.erf: "erf", sympy.erfc: "erfc"}
_SMOOTH |= {sympy.gamma: "gamma"}


class TaylorModel(NamedTuple):
    """The function is within `error` of the polynomial, and has its values in `values`.

    The polynomial's variables range over [−1, 1]. The first is always 1, and its power is a term's degree.
    """

    polynomial: fmpq_mpoly
    error: arb
    values: Interval


def holds_by_model(relation: Relational, box: Box) -> bool:
    """Whether a model shows the relation to be defined and true on the whole box."""
    try:
        models = Models({name: box[name] for name in sorted(names_in(relation))})
        gap = models.add(models.of(relation.rhs), models.negate(models.of(relation.lhs)))
        return models.sharp_values(gap).signs() <= SIGNS[relation.rel_op]
    except MaybeUndefined:
        return False


class Models:
    def __init__(self, box: Box) -> None:
        """Raises MaybeUndefined unless the box is bounded, as the methods do where a value may be undefined."""
        self.box, self.order = box, ORDERS[min(len(box), len(ORDERS) - 1)]
        self.most_terms = comb(self.order + len(box), self.order)
        self.ring = fmpq_mpoly_ctx.get(("u", 1 + len(box)), "lex")
        degree, *variables = self.ring.gens()
        self.beyond = degree ** (self.order + 1)
        self.known: dict[Any, TaylorModel] = {}
        for (name, (low, high)), u in zip(box.items(), variables, strict=True):
            if low is None or high is None:
                raise MaybeUndefined
            polynomial = (low + high) / 2 + (high - low) / 2 * degree * u
            self.known[name] = TaylorModel(polynomial, arb(0), iv.between(low, high))

    def of(self, x: Any) -> TaylorModel:
        key = x.name if x.is_Symbol else x
        if key not in self.known:
            self.known[key] = self._of(x)
        return self.known[key]

    def _of(self, x: Any) -> TaylorModel:
        if x.is_Rational:
            return TaylorModel(self.ring.constant(value := fmpq(x.p, x.q)), arb(0), iv.around(value))
        if (written := written_out(x)) is not None:
            return self.of(written)
        if x.func not in OPERATIONS or not names_in(x) or not supported(x):
            return self._constant(ranger(x)(scope_of(self.box)).value)
        parts = [self.of(part) for part in x.args]
        if x.is_Add or x.is_Mul:
            return reduce(self.add if x.is_Add else self.multiply, parts)
        if x.is_Pow:
            return self._power(parts[0], parts[1], int(x.exp) if x.exp.is_Integer else None)
        if isinstance(x, sympy.Abs | sympy.Max | sympy.Min):
            return self._extreme(x.func, parts)
        if x.func in (sympy.sinh, sympy.cosh, sympy.tanh):
            return self._hyperbolic(x.func, parts[0])
        if len(parts) == 2 and x.func is not sympy.Pow:  # a logarithm with a base
            top, bottom = (self._apply(sympy.log, part) for part in parts)
            return self.multiply(top, self._inverse(bottom))
        return self._apply(x.func, parts[0])

    def add(self, x: TaylorModel, y: TaylorModel) -> TaylorModel:
        return TaylorModel(x.polynomial + y.polynomial, x.error + y.error, iv.add(x.values, y.values))

    def negate(self, x: TaylorModel) -> TaylorModel:
        return TaylorModel(-x.polynomial, x.error, iv.negate(x.values))

    def multiply(self, x: TaylorModel, y: TaylorModel) -> TaylorModel:
        product, error = self._product(x.polynomial, x.error, y.polynomial, y.error)
        return TaylorModel(product, error, iv.multiply(x.values, y.values))

    def _product(self, p: fmpq_mpoly, r: arb, q: fmpq_mpoly, s: arb) -> tuple[fmpq_mpoly, arb]:
        product, error = p * q, r * s
        for polynomial, other in ((p, s), (q, r)):
            error += 0 if other.is_zero() else _size(polynomial) * other
        if len(product) > self.most_terms:
            dropped, product = divmod(product, self.beyond)
            error += _size(dropped)
        return product, error

    def _power(self, x: TaylorModel, y: TaylorModel, whole: int | None) -> TaylorModel:
        if whole is not None and 0 < abs(whole) <= HIGHEST_POWER:
            base = x if whole > 0 else self._inverse(x)
            power = reduce(self.multiply, [base] * abs(whole))
            return power._replace(values=iv.whole_power(self._values(base), abs(whole)))
        if not (values := self._values(x)).low > 0:
            return self._constant(OPERATIONS[sympy.Pow](Sloped(values, {}), Sloped(y.values, {})).value)
        if y.polynomial.is_constant() and y.error.is_zero():
            exponent = arb(_centre(y.polynomial))
            return self._composed(lambda z: (exponent * z.log()).exp(), x, iv.power(values, y.values))
        return self._apply(sympy.exp, self.multiply(y, self._apply(sympy.log, x)))

    def _inverse(self, x: TaylorModel) -> TaylorModel:
        return self._composed(arb_series.inv, x, iv.invert(self._values(x)))

    def _hyperbolic(self, function: type, x: TaylorModel) -> TaylorModel:
        rising, falling = self._apply(sympy.exp, x), self._apply(sympy.exp, self.negate(x))
        odd, even = self.add(rising, self.negate(falling)), self.add(rising, falling)
        if function is sympy.tanh:
            return self.multiply(odd, self._inverse(even))
        return self.multiply(self.of(sympy.S.Half), odd if function is sympy.sinh else even)

    def _extreme(self, function: type, parts: list[TaylorModel]) -> TaylorModel:
        if function is sympy.Min:
            return self.negate(self._extreme(sympy.Max, list(map(self.negate, parts))))
        if function is sympy.Abs:
            values = self.sharp_values(x := parts[0])
            if values.low < 0 < values.high:
                return self._constant(iv.absolute(values))
            return (x if values.low >= 0 else self.negate(x))._replace(values=iv.absolute(values))
        return reduce(self._larger, parts)

    def _larger(self, x: TaylorModel, y: TaylorModel) -> TaylorModel:
        """max(x, y) is y + max(x − y, 0)."""
        low, high = self._values(self.add(x, self.negate(y)))
        return x if low >= 0 else y if high <= 0 else self.add(y, self._constant(Interval(arb(0), high)))

    def _apply(self, function: type, x: TaylorModel) -> TaylorModel:
        values = OPERATIONS[function](Sloped(self._values(x), {})).value
        if function not in _SMOOTH:
            return self._constant(values)
        return self._composed(getattr(arb_series, _SMOOTH[function]), x, values)

    def _composed(self, function: Any, x: TaylorModel, values: Interval) -> TaylorModel:
        """By Taylor's theorem with Lagrange's remainder. `values` encloses the result, which is defined."""
        centre, argument = _centre(x.polynomial), self._values(x)
        between = argument.low.union(argument.high).union(arb(centre))
        at_centre, on_range = (self._coefficients(function, z) for z in (arb(centre), between))
        if at_centre is None or on_range is None:
            return self._constant(values)
        step, error = _shortened(x.polynomial - centre, x.error)
        reach = (between - centre).abs_upper()
        remainder = abs(on_range[-1]) * reach ** (self.order + 1)
        if not 2 * remainder < values.high - values.low:
            return self._constant(values)
        total, total_error = self.ring.constant(0), arb(0)
        for coefficient in reversed(at_centre[:-1]):
            total, total_error = self._product(total, total_error, step, error)
            total, total_error = total + coefficient.mid().fmpq(), total_error + coefficient.rad()
        return TaylorModel(*_shortened(total, total_error + remainder), values)

    def _coefficients(self, function: Any, centre: arb) -> list[arb] | None:
        """Those of the Taylor series at every point of a ball, if they are finite and of a size to work with."""
        before, ctx.cap = ctx.cap, self.order + 2
        try:
            series = function(arb_series([centre, 1]))
        except (ZeroDivisionError, ValueError):
            return None
        finally:
            ctx.cap = before
        found = [series[k] for k in range(self.order + 2)]
        return found if series.prec >= len(found) and all(map(_is_moderate, found)) else None

    def _constant(self, values: Interval) -> TaylorModel:
        if not (_is_moderate(ball := values.low.union(values.high))):
            raise MaybeUndefined
        return TaylorModel(self.ring.constant(ball.mid().fmpq()), ball.rad(), values)

    def _values(self, x: TaylorModel) -> Interval:
        centre = _centre(x.polynomial)
        reach = _size(x.polynomial - centre) + x.error
        return iv.meet(x.values, iv.between(centre - reach, centre + reach))

    def sharp_values(self, x: TaylorModel) -> Interval:
        plain = x.polynomial.subs({0: 1})
        return iv.meet(x.values, iv.between(_least(plain) - x.error, x.error - _least(-plain)))


def _least(polynomial: fmpq_mpoly) -> fmpq:
    """A lower bound on the cube. Where the polynomial is monotone in a variable, that goes to its end."""
    moved = True
    while moved:
        moved = False
        for index in (index for index, degree in enumerate(polynomial.degrees()) if degree > 0):
            slope = polynomial.derivative(index)
            if (centre := _centre(slope)) and 2 * abs(centre) >= sum(map(abs, slope.coeffs())):
                polynomial, moved = polynomial.subs({index: -1 if centre > 0 else 1}), True
    terms, least = polynomial.to_dict(), fmpq(0)
    for powers, c in terms.items():
        if not any(powers):
            least += c
        elif sum(powers) == 1 and 2 * (square := terms.get(tuple(2 * k for k in powers), fmpq(0))) > 0:
            # c·u + square·u² is least at its vertex or at an end.
            least += -c * c / (4 * square) if abs(c) < 2 * square else square - abs(c)
        elif c < 0 or any(k % 2 for k in powers):
            least -= abs(c)
    return least


def _centre(polynomial: fmpq_mpoly) -> fmpq:
    return polynomial[(0,) * polynomial.context().nvars()]


def _size(polynomial: fmpq_mpoly) -> arb:
    """A bound on its absolute value."""
    return sum(map(abs, map(arb, polynomial.coeffs())), arb(0))


def _shortened(polynomial: fmpq_mpoly, error: arb) -> tuple[fmpq_mpoly, arb]:
    """With coefficients of the working precision, since exact ones grow with each product."""
    if all(c.height_bits() <= 2 * ctx.prec for c in polynomial.coeffs()):
        return polynomial, error
    balls = {powers: arb(c) for powers, c in polynomial.terms()}
    rounded = polynomial.context().from_dict({powers: x.mid().fmpq() for powers, x in balls.items()})
    return rounded, sum((x.rad() for x in balls.values()), error)


def _is_moderate(x: arb) -> bool:
    """As a fraction, its centre is at most some thousand bits long."""
    centre = abs(x.mid())
    return bool(x.is_finite() and centre < arb((1, 2048)) and (centre.is_zero() or centre > arb((1, -2048))))
