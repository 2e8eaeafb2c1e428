"""Find a rule for the sign of a form on the open orthant, and keep it as the reason."""

from collections.abc import Iterator
from contextlib import suppress
from functools import cache

from flint import fmpq

from verify.prover.algebra.field import Field, Sample
from verify.prover.algebra.forms import (
    GENERATORS,
    ONE,
    ZERO,
    Form,
    Polynomial,
    coefficients,
    collect,
    factored,
    replace,
    used,
)
from verify.prover.algebra.sign import ANY, EXACTLY, UNKNOWN, Cut, Sign, Signs
from verify.prover.algebra.taylor import OnUnitInterval
from verify.prover.attempt import Budget, Exhausted
from verify.prover.certificate import Move, move
from verify.prover.rules import signs as rules

MOST_DEPTH = 16
"""Rules inside rules. A derivative takes about two, so this reaches the eighth."""
LONGEST = 80
"""Derivatives that have grown past this many terms are leading nowhere."""
SHORT = 6
"""With so few terms, a derivative is cheap enough to try before a cut."""
TERMS_A_BOX = 6
"""Working on a polynomial costs about as much as one box for so many terms."""
BEFORE_TAYLOR = 40
"""The work spent on a proof by derivatives, which reads better, where Taylor's theorem could be used instead."""
NARROWEST_PIECE = fmpq(1, 2**40)
"""A piece that is unsettled at this width has a zero in it or very near."""


class SignSearch(Signs):
    def __init__(self, field: Field, budget: Budget) -> None:
        super().__init__(field)
        self.budget = budget
        self.reasons: dict[str, Move] = {}
        self._known: dict[str, Sign] = {}
        self._pending: list[str] = []
        self._in_one_parameter = False

    def spend(self) -> None:
        self.budget.spend()

    def derived(self, polynomial: Polynomial) -> Sign:
        key = str(polynomial)
        if key not in self._known and key not in self._pending and len(self._pending) < MOST_DEPTH:
            self.budget.spend(1 + len(polynomial) // TERMS_A_BOX)
            self._pending.append(key)
            try:
                self._known[key] = self._factored(polynomial)
            finally:
                self._pending.pop()
        return self._known.get(key, UNKNOWN)

    def seen(self, polynomial: Polynomial) -> set[int]:
        """The strict signs at a few points."""
        signs: set[int] = set()
        for sample in _samples(self.field.size):
            signs |= {self.field.sign_at(polynomial, sample)} - {0}
            if len(signs) == 2:
                break
        return signs

    def _first(self, polynomial: Polynomial, moves: Iterator[Move]) -> Sign:
        """By the first move that settles the sign. Otherwise, the first advice on where to cut."""
        cut = None
        for each in moves:
            sign = each.rule(self, polynomial, *each.arguments)
            if sign.settled:
                self.reasons[self._pending[-1]] = each
                return sign
            cut = cut or sign.cut
        return Sign(ANY, cut)

    def _by(self, polynomial: Polynomial, *moves: Move) -> Sign:
        return self._first(polynomial, iter(moves))

    def _factored(self, polynomial: Polynomial) -> Sign:
        _, factors = factored(polynomial)
        reducible = len(factors) > 1 or factors[0][1] > 1
        sign = self._by(polynomial, move(rules.factors)) if reducible else UNKNOWN
        if sign.settled or sign.cut:
            return sign
        if self.field.tidy(polynomial) != Form(polynomial):
            return self._by(polynomial, move(rules.rewrite))
        return sign if reducible or not self.field.parameters(polynomial) else self._irreducible(polynomial)

    def _irreducible(self, polynomial: Polynomial) -> Sign:
        sign = self._by_its_terms(polynomial)
        mixed = len(polynomial) <= SHORT and all(self.field.find(polynomial, f) for f in ("log", "exp"))
        if sign.settled or (sign.cut and not mixed) or len(seen := self.seen(polynomial)) == 2:
            return sign
        if sign.cut:
            # As in Young's inequality, the terms change sign and their sum does not. Cut where it is least.
            slope = self._first(polynomial, self._analytic(polynomial, set()))
            return slope if slope.settled or slope.cut else sign
        return self._of_one_sign(polynomial, seen)

    def _by_its_terms(self, polynomial: Polynomial) -> Sign:
        """The rules that also find where a sign changes."""
        sign = self._two_terms(polynomial)
        for moves in ([move(rules.exponentiate)], self._squarings(polynomial)):
            if sign.settled or sign.cut:
                return sign
            sign = self._by(polynomial, *moves)
        if sign.settled or sign.cut:
            return sign
        return self._by(polynomial, move(rules.take_logarithms), move(rules.half_wave))

    def _of_one_sign(self, polynomial: Polynomial, seen: set[int]) -> Sign:
        if (sign := self._first(polynomial, self._algebraic(polynomial))).settled:
            return sign
        if len(used(polynomial)) == 1 and max(used(polynomial)) < self.field.size:
            return self._first(
                polynomial, self._taylor(polynomial, seen)
            )  # it has a root, or is too long for that test
        if len(self.field.parameters(polynomial)) == 1:
            return self._of_one_parameter(polynomial, seen)
        return self._first(polynomial, self._analytic(polynomial, seen))

    def _two_terms(self, polynomial: Polynomial) -> Sign:
        """a·t^m + b has the sign that a and b share, or changes sign at t = (−b/a)^(1/m)."""
        field = self.field
        advice: list[tuple[float, Cut]] = []
        for t in reversed([index for index in used(polynomial) if index < field.size]):
            parts = coefficients(polynomial, t)
            if len(parts) != 2 or 0 not in parts or t in field.parameters(*parts.values()):
                continue
            power = max(parts)
            a, b = self.of(parts[power]), self.of(parts[0])
            if a.strict * b.strict < 0:
                root = Form(-parts[0], parts[power])
                if power == 1:
                    return Sign(ANY, Cut(t, root))
                advice.append((power, Cut(t, field.exp(field.log(root) * Form(fmpq(1, power))))))
            elif (a + b).settled:
                return self._by(polynomial, move(rules.termwise, (t,)))
            elif cut := (a + b).cut:
                advice.append((1, cut))
        # The advice that keeps the cells rational comes first.
        return Sign(ANY, min(advice, key=lambda pair: pair[0])[1] if advice else None)

    def _squarings(self, polynomial: Polynomial) -> list[Move]:
        field = self.field
        exponentials = field.find(polynomial, "exp")
        # With one root the logarithm does as well, and with more than three, squaring makes no fewer.
        if not 2 <= len(exponentials) <= 3:
            return []
        roots = all(not field.find(field.tidy(GENERATORS[i] ** 2).top, "exp") for i in exponentials)
        return [move(rules.square, exponentials[0])] if roots else []

    def _algebraic(self, polynomial: Polynomial) -> Iterator[Move]:
        field = self.field
        parameters = [index for index in used(polynomial) if index < field.size]
        kernels = [index for index in field.find(polynomial, "exp", "log") if field.is_positive(index)]
        for indices in (parameters + kernels, parameters) if kernels else (parameters,):
            sides = [field.sign_at(part, field.centre) for part in collect(polynomial, indices).values()]
            if len(sides) > 1 and not {-1, 1} <= {*sides}:
                yield move(rules.termwise, tuple(indices))
        yield move(rules.no_roots)
        for index in used(polynomial):
            parts = coefficients(polynomial, index)
            quadratic = max(parts) == 2 and 1 in parts and field.evident_sign(parts[2])
            if quadratic and -1 not in self.seen(4 * parts[2] * parts.get(0, ZERO.top) - parts[1] ** 2):
                yield move(rules.discriminant, index)

    def _of_one_parameter(self, polynomial: Polynomial, seen: set[int]) -> Sign:
        """Derivatives for a short while, then Taylor's theorem, and then derivatives for as long as it takes."""
        outermost, whole = not self._in_one_parameter, self.budget
        if not outermost:
            return self._first(polynomial, self._analytic(polynomial, seen, and_taylor=True))
        self._in_one_parameter = True
        try:
            self.budget = whole.share(min(BEFORE_TAYLOR, whole.left // 2))
            with suppress(Exhausted):
                if (sign := self._first(polynomial, self._analytic(polynomial, seen))).settled:
                    return sign
            self.budget = whole
            if (sign := self._first(polynomial, self._taylor(polynomial, seen))).settled:
                return sign
            return self._first(polynomial, self._analytic(polynomial, seen))
        finally:
            self.budget, self._in_one_parameter = whole, False

    def _analytic(self, polynomial: Polynomial, seen: set[int], and_taylor: bool = False) -> Iterator[Move]:
        field = self.field
        # The derivatives of Γ are no simpler than Γ, and the toolbox has bounds for it.
        smooth = len(polynomial) <= LONGEST and not any(
            field.kernels[index].function in ("lgamma", "digamma") and field.kernels[index].parameters
            for index in field.built_from(Form(polynomial)) & field.kernels.keys()
        )
        for t in sorted(field.parameters(polynomial), reverse=True) if smooth else ():
            for divisor, exponent in self._divisors(polynomial, t):
                self.spend()
                yield move(rules.monotone, t, divisor, exponent, -1 not in seen)
        for side in seen:
            yield from self._standard_bounds(polynomial, side)
        if and_taylor:
            yield from self._taylor(polynomial, seen)

    def _divisors(self, polynomial: Polynomial, t: int) -> Iterator[tuple[Form, Form]]:
        """Pairs (d, x) such that differentiating by t simplifies the polynomial over d·exp(x)."""
        field = self.field
        for index in reversed(field.find(polynomial, "log", "atan", "erfc")):
            parts = coefficients(polynomial, index)
            leading = parts[max(parts)]
            if t in field.kernels[index].parameters & field.parameters(leading) and self.strict(leading):
                yield Form(leading), ZERO
                break
        exponents = [exponent for _, exponent in field.by_exponent(polynomial)]
        divisor = ONE
        # On a bounded range, restore the denominator that makes this a polynomial in the user's variable.
        for index in field.find(polynomial, "exp", "sin", "cos"):
            bottom = field.kernels[index].argument.bottom
            if bottom.degrees()[t] == 1:
                divisor = Form(bottom) ** int(polynomial.degrees()[t])
                break
        yield divisor, ZERO if ZERO in exponents else exponents[0]

    def _standard_bounds(self, polynomial: Polynomial, side: int) -> Iterator[Move]:
        field = self.field
        for index in reversed(field.find(polynomial, "exp", "log", "sin", "cos", "atan", "erfc")):
            if polynomial.degrees()[index] > 1:
                continue
            weight = self.of(polynomial.derivative(index)) * EXACTLY[side]
            lower = 1 in weight.possible
            for which, bound in enumerate(
                rules.standard_bounds(field, index, lower) if weight.settled else ()
            ):
                self.spend()
                rest = replace(polynomial, {index: bound})
                if -side * field.side(rest.bottom) not in self.seen(rest.top):
                    yield move(rules.standard_bound, index, lower, which)

    def _taylor(self, polynomial: Polynomial, seen: set[int]) -> Iterator[Move]:
        """Halve the unit interval until each piece has the sign that was seen."""
        self.spend()
        f = OnUnitInterval(self.field, polynomial, min(self.field.parameters(polynomial)))
        if not seen or f.order_at(fmpq(0)) is None or f.order_at(fmpq(1)) is None:
            return
        pieces, points = [(fmpq(0), fmpq(1))], []
        while pieces:
            low, high = pieces.pop()
            self.spend()
            if (side := f.sign_on(low, high)) in seen:
                continue
            if side or high - low < NARROWEST_PIECE:
                return
            points.append(middle := (low + high) / 2)
            pieces += [(middle, high), (low, middle)]
        yield move(rules.taylor, tuple(sorted(points)))


@cache
def _samples(size: int) -> list[Sample]:
    """Small, middling and large values, unequal so as to miss the diagonals."""
    scales = [(1, 1), (fmpq(1, 200), fmpq(1, 200)), (300, 300), (fmpq(1, 30), 20), (20, fmpq(1, 30))]
    return [tuple(fmpq(7 + 3 * i, 9) * pair[i % 2] for i in range(size)) for pair in scales]
