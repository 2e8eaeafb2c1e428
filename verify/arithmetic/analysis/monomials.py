"""The functions x^p · ln(x)^q · exp(c₁·m₁ + c₂·m₂ + …) in which a term is expanded for large x.

The mᵢ are monomials themselves. A complex c gives an oscillation, such as (−1)^x = exp(iπx).
"""

from collections.abc import Hashable
from dataclasses import dataclass, field
from functools import cmp_to_key, lru_cache
from typing import Any, NamedTuple

from flint import acb, arb, fmpq

from verify.arithmetic.values import Rational, to_flint

INFINITE = arb.pos_inf()


@dataclass(frozen=True)
class Exponent:
    """A number in an exponent. Equal keys promise equal numbers, so that 4^x / 2^(2x) cancels exactly."""

    key: Hashable
    value: Any = field(compare=False)
    """A function that gives its enclosure at the current precision."""


UNIT = Exponent("1", lambda: fmpq(1))
IMAGINARY_UNIT = Exponent("i", lambda: acb(0, 1))
HALF_TURN = Exponent("iπ", lambda: acb(0, arb.pi()))


class Monomial(NamedTuple):
    p: Rational = 0
    q: Rational = 0
    exponent: frozenset[tuple[tuple[Exponent, "Monomial"], Rational]] = frozenset()
    """The terms of the exponent, each a rational multiple of a constant times a monomial."""

    def times(self, other: "Monomial") -> "Monomial":
        exponent = self.exponent or other.exponent
        if self.exponent and other.exponent:
            multiples = dict(self.exponent)
            for key, multiple in other.exponent:
                multiples[key] = multiples.get(key, 0) + multiple
            exponent = _exponent(multiples)
        return Monomial(self.p + other.p, self.q + other.q, exponent)

    def to_the(self, s: Rational) -> "Monomial":
        return Monomial(
            self.p * s, self.q * s, _exponent({key: multiple * s for key, multiple in self.exponent})
        )

    def over(self, other: "Monomial") -> "Monomial":
        return self.times(other.to_the(-1))

    def rates(self) -> dict["Monomial", Any]:
        """The c of each m in its logarithm, with p as that of ln x. Only q·ln ln x is left out."""
        rates: dict[Monomial, Any] = {LN: to_flint(self.p)} if self.p else {}
        for (constant, shape), multiple in self.exponent:
            rates[shape] = rates.get(shape, 0) + constant.value() * to_flint(multiple)
        return {shape: rate for shape, rate in rates.items() if not rate == 0}  # noqa: SIM201 (balls)

    def oscillates(self) -> bool:
        return any(isinstance(constant.value(), acb) for (constant, _), _ in self.exponent)


ONE, X, LN = Monomial(), Monomial(1), Monomial(0, 1)


def _exponent(multiples: dict[tuple[Exponent, Monomial], Rational]) -> Any:
    if (HALF_TURN, X) in multiples:  # it stands only in sums, where x is an integer
        multiples[HALF_TURN, X] %= 2
    return frozenset(item for item in multiples.items() if item[1])


def exponential(constant: Exponent, multiple: Rational, shape: Monomial) -> Monomial:
    if (constant, shape) == (UNIT, LN):
        return Monomial(multiple)
    return Monomial(0, 0, _exponent({(constant, shape): multiple}))


def real_part(x: Any) -> arb:
    return x.real if isinstance(x, acb) else arb(x)


def compare_growth(a: Monomial, b: Monomial) -> int:
    """Which is larger in the end. This only orders the work; whatever is concluded rests on `supremum`."""
    if a.exponent == b.exponent:
        return (a[:2] > b[:2]) - (a[:2] < b[:2])
    return _growth(a.over(b))


by_growth = cmp_to_key(compare_growth)


@lru_cache(maxsize=4096)
def _growth(m: Monomial) -> int:
    rates = {shape: mid for shape, rate in m.rates().items() if (mid := real_part(rate).mid()) != 0}
    leading = rates[max(rates, key=by_growth)] if rates else m.q
    return (leading > 0) - (leading < 0)


def supremum(m: Monomial, start: arb) -> arb:
    """An upper bound on |m(x)| for all x ≥ start ≥ 3. It is infinite if none is found."""
    log = start.log()
    rates = {shape: real_part(rate).upper() for shape, rate in m.rates().items()}
    size = arb(to_flint(m.q)) * log.log()
    if m.q > 0:
        # ln ln x is concave in ln x, and so lies below its tangent at the start.
        size -= to_flint(m.q)
        rates[LN] = (rates.get(LN, 0) + to_flint(m.q) / log).upper()
    falling = sorted((shape for shape, rate in rates.items() if rate < 0), key=by_growth)
    for shape, rate in rates.items():
        if not rate <= 0:
            if not falling:
                return INFINITE
            # A rising part is paid for by the one that falls fastest.
            rates[falling[-1]] += rate * supremum(shape.over(falling[-1]), start)
    for shape in falling:
        if not rates[shape] <= 0:
            return INFINITE
        size += rates[shape] * (log if shape == LN else 1 / supremum(shape.to_the(-1), start))
    bound = size.upper().exp().upper()
    return bound if bound.is_finite() else INFINITE
