"""The sign of a form on the open orthant: factor it, and try the rules on each factor."""

from collections.abc import Callable, Iterator
from functools import cache

from flint import fmpq

from verify.prover.algebra import calculus, polynomials, transforms
from verify.prover.algebra.field import Field, Sample
from verify.prover.algebra.forms import Form, Polynomial, factored
from verify.prover.algebra.sign import ANY, EXACTLY, UNKNOWN, Sign
from verify.prover.attempt import Budget

MOST_DEPTH = 16

Rule = Callable[["Signs", Polynomial], Iterator[Sign]]
"""Yields true statements on the polynomial's sign, one for each thing it tries."""
EXACT_RULES: tuple[Rule, ...] = (
    polynomials.two_terms,
    transforms.exponentiate,
    transforms.square,
    transforms.take_logarithms,
    transforms.half_wave,
)
"""These also find where a sign changes."""
ONE_SIGN_RULES: tuple[Rule, ...] = (
    polynomials.termwise,
    polynomials.no_roots,
    polynomials.discriminant,
    calculus.monotone,
    calculus.tangents,
)


class Signs:
    def __init__(self, field: Field, budget: Budget) -> None:
        self.field, self.budget = field, budget
        self._known: dict[str, Sign] = {}
        self._depth = 0

    def of(self, x: Form | Polynomial) -> Sign:
        if isinstance(x, Form):
            return self.of(x.top) * EXACTLY[self.field.side(x.bottom)]
        side = self.field.evident_sign(x)
        if side is None and not self.field.parameters(x):
            side = self.field.sign_at(x, self.field.centre, most_bits=2048) or None
        if side is not None:
            return EXACTLY[side]
        scale = x.leading_coefficient()
        key = str(x / scale)
        if key not in self._known and self._depth < MOST_DEPTH:
            self.budget.spend(1 + len(x) // 6)
            self._known[key] = UNKNOWN  # ends any circle among the rules
            self._depth += 1
            self._known[key] = self._factored(x / scale)
            self._depth -= 1
        return self._known.get(key, UNKNOWN) * EXACTLY[1 if scale > 0 else -1]

    def strict(self, x: Form | Polynomial) -> int:
        return self.of(x).strict

    def seen(self, polynomial: Polynomial) -> set[int]:
        """The strict signs at a few points."""
        signs: set[int] = set()
        for sample in _samples(self.field.size):
            signs |= {self.field.sign_at(polynomial, sample)} - {0}
            if len(signs) == 2:
                break
        return signs

    def _factored(self, polynomial: Polynomial) -> Sign:
        content, factors = factored(polynomial)
        if len(factors) == 1 and factors[0][1] == 1:
            return self._irreducible(polynomial)
        sign = EXACTLY[1 if content > 0 else -1]
        for factor, power in factors:
            sign *= self.of(factor) if power % 2 else self.of(factor).squared()
        if not sign.settled and not sign.cut and (tidy := self.field.tidy(polynomial)) != Form(polynomial):
            return self.of(tidy)
        return sign

    def _irreducible(self, polynomial: Polynomial) -> Sign:
        if (tidy := self.field.tidy(polynomial)) != Form(polynomial):
            return self.of(tidy)
        cut = None
        for sign in self._statements(polynomial):
            if sign.settled:
                return sign
            cut = cut or sign.cut
        return Sign(ANY, cut)

    def _statements(self, polynomial: Polynomial) -> Iterator[Sign]:
        if not self.field.parameters(polynomial):
            return
        cut = None
        for rule in EXACT_RULES:
            for sign in rule(self, polynomial):
                cut = cut or sign.cut
                yield sign
            if cut and rule is not transforms.take_logarithms:
                return
        if len(self.seen(polynomial)) < 2:
            for rule in ONE_SIGN_RULES:
                yield from rule(self, polynomial)


@cache
def _samples(size: int) -> list[Sample]:
    """Small, middling and large values, unequal so as to miss the diagonals."""
    scales = [(1, 1), (fmpq(1, 200), fmpq(1, 200)), (300, 300), (fmpq(1, 30), 20), (20, fmpq(1, 30))]
    return [tuple(fmpq(7 + 3 * i, 9) * pair[i % 2] for i in range(size)) for pair in scales]
