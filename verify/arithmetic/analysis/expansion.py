"""A real function on [N, ∞) as a sum of monomials with a remainder, and the arithmetic of such sums."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from flint import acb, arb, arb_series, ctx, fmpq

from verify.arithmetic.analysis.monomials import ONE, Monomial, by_growth, compare_growth, real_part, supremum
from verify.arithmetic.analysis.work import Work, goal_bits
from verify.arithmetic.values import exact_bits, sign

MOST_ORDER = 60
"""The cost of an expansion grows with the cube of its length, so from here a larger N is the cheaper way."""
_MOST_REMAINDERS = 12
"""Remainders that cannot be merged multiply in number. A larger N merges them, and is cheaper."""


class NoBound(Exception):
    """No expansion or no bound was found from this N on. A larger N, or more terms, may give one."""


@dataclass(frozen=True)
class Expansion:
    """|f − Σ c·m| ≤ Σ r·|m|, over the `terms` and the `remainders`. Each c is a constant: fmpq, arb or acb."""

    terms: Mapping[Monomial, Any] = field(default_factory=dict)
    remainders: Mapping[Monomial, arb] = field(default_factory=dict)

    def scaled(self, factor: Any, monomial: Monomial = ONE) -> "Expansion":
        if factor == 0:
            return Expansion()
        return Expansion(
            {m.times(monomial): c if factor == 1 else c * factor for m, c in self.terms.items()},
            {m.times(monomial): r * size(factor) for m, r in self.remainders.items()},
        )

    def without(self, *monomials: Monomial) -> "Expansion":
        return Expansion({m: c for m, c in self.terms.items() if m not in monomials}, self.remainders)

    def sizes(self) -> list[tuple[Monomial, arb]]:
        return [*((m, size(c)) for m, c in self.terms.items()), *self.remainders.items()]

    def as_remainder(self) -> "Expansion":
        return Expansion({}, _collected(self.sizes()))


def constant(value: Any) -> Expansion:
    return Expansion({} if value == 0 else {ONE: value})


def size(c: Any) -> arb:
    return (c if isinstance(c, acb) else arb(c)).abs_upper()


def real(c: Any) -> Any:
    return c.real if isinstance(c, acb) else c


def _collected(pairs: Iterable[tuple[Monomial, Any]]) -> dict[Monomial, Any]:
    total: dict[Monomial, Any] = {}
    for m, c in pairs:
        total[m] = total[m] + c if m in total else c
    return {m: _short(c) for m, c in total.items() if not c == 0}  # noqa: SIM201 (balls)


def _short(c: Any) -> Any:
    return arb(c) if isinstance(c, fmpq) and c.height_bits() > exact_bits() else c


class Beyond:
    """Arithmetic for x ≥ start, which keeps about `order` terms."""

    def __init__(self, start: fmpq, order: int, work: Work) -> None:
        self.start, self.order = arb(start), order
        self.work = work
        self.steps = order + 2 if order < MOST_ORDER else max(order, goal_bits() // 4)
        """Of partial integration in a tail. They are cheap, and so go on where the order stops."""
        self._suprema: dict[Monomial, arb] = {}

    def supremum(self, m: Monomial) -> arb:
        if m not in self._suprema:
            self._suprema[m] = supremum(m, self.start)
        return self._suprema[m]

    def bound(self, f: Expansion) -> arb:
        """An upper bound on |f|."""
        total = sum((r * self.supremum(m) for m, r in f.sizes()), arb(0))
        if not total.is_finite():
            raise NoBound
        return total.upper()

    def add(self, *parts: Expansion) -> Expansion:
        return self._shortened(
            (item for f in parts for item in f.terms.items()),
            [item for f in parts for item in f.remainders.items()],
        )

    def multiply(self, f: Expansion, g: Expansion) -> Expansion:
        self.work.charge(1 + len(f.terms) * len(g.terms) / 16)
        remainders = [(a.times(b), r * s) for a, r in f.remainders.items() for b, s in g.sizes()]
        remainders += [(a.times(b), size(c) * s) for b, s in g.remainders.items() for a, c in f.terms.items()]
        products = ((a.times(b), c * d) for a, c in f.terms.items() for b, d in g.terms.items())
        return self._shortened(products, remainders)

    def whole_power(self, f: Expansion, k: int) -> Expansion:
        if k < 2:
            return f if k else constant(fmpq(1))
        half = self.whole_power(f, k // 2)
        square = self.multiply(half, half)
        return self.multiply(square, f) if k % 2 else square

    def _shortened(self, pairs: Iterable[tuple[Monomial, Any]], remainders: list[Any]) -> Expansion:
        terms = _collected(pairs)
        if len(terms) > self.order:
            ranked = sorted(terms, key=by_growth, reverse=True)
            # Terms of one size stay or go together, so that e^(ix) keeps its conjugate and the sum stays real.
            cut = ranked[self.order]
            remainders += [(m, size(terms.pop(m))) for m in ranked if compare_growth(m, cut) <= 0]
        merged = _collected(remainders)
        largest = max(merged, key=by_growth, default=ONE)
        for m in [m for m in merged if m != largest]:
            if (ratio := self.supremum(m.over(largest))).is_finite():
                merged[largest] += merged.pop(m) * ratio
        if len(merged) > _MOST_REMAINDERS:
            raise NoBound
        return Expansion(terms, merged)

    def factored(self, f: Expansion) -> tuple[Any, Monomial, Expansion]:
        """The real c ≠ 0, the m and the u with f = c·m·(1 + u) and |u| < 1."""
        m = max(f.terms, key=by_growth, default=None)
        if m is None or not abs(real_part(f.terms[m])) > 0:
            raise NoBound
        c = real(f.terms[m])
        u = f.without(m).scaled(1 / c, m.to_the(-1))
        if not self.bound(u) < 1 or (m.oscillates() and isinstance(f.terms[m], acb)):
            raise NoBound
        return c, m, u

    def sign(self, f: Expansion) -> int:
        if not (f.terms or f.remainders):
            return 0
        # Monomials that do not oscillate are positive, so 10^5000 + x has its sign long before x outweighs the rest.
        sides = {None if m.oscillates() else sign(real(c)) for m, c in f.terms.items()}
        if not f.remainders and sides in ({1}, {-1}):
            return 1 if 1 in sides else -1
        c, m, _ = self.factored(f)
        if m.oscillates():
            raise NoBound
        return 1 if c > 0 else -1

    def power_series(self, coefficients: list[Any], last: Any, u: Expansion) -> Expansion:
        """Σ aₖ·uᵏ over the K coefficients, with a remainder of at most |last|·|u|^K."""
        parts, power = [], constant(fmpq(1))
        for coefficient in coefficients:
            parts.append(power.scaled(coefficient))
            power = self.multiply(power, u)
        return self.add(*parts, power.as_remainder().scaled(last))

    def smooth(self, function: Callable[[arb_series], arb_series], f: Expansion) -> Expansion:
        """A function of a bounded f, by Taylor's formula around f's constant term with Lagrange's remainder."""
        centre, u = real_part(f.terms.get(ONE, 0)), f.without(ONE)
        values = centre + arb(0, self.bound(u))
        if any(compare_growth(m, ONE) >= 0 for m, _ in u.sizes()):
            # Powers of a u that does not fall gain nothing, so the function's range is enclosed.
            image = _taylor(function, values, 1)[0]
            return Expansion(constant(image.mid()).terms, {ONE: image.rad()})
        coefficients = [c.fmpq() if c.is_exact() else c for c in _taylor(function, centre, self.order)]
        return self.power_series(coefficients, _taylor(function, values, self.order + 1)[-1], u)


def _taylor(function: Callable[[arb_series], arb_series], at: arb, length: int) -> list[arb]:
    before, ctx.cap = ctx.cap, length
    try:
        coefficients = function(arb_series([at, 1], prec=length)).coeffs()
    except (ValueError, ZeroDivisionError):
        raise NoBound from None
    finally:
        ctx.cap = before
    if not all(c.is_finite() for c in coefficients):
        raise NoBound
    return (coefficients + [arb(0)] * length)[:length]
