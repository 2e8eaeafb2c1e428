"""Exact operations on sums. Each asks for the signs that make it defined, and raises NotShown without them."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from functools import lru_cache, reduce
from operator import mul
from typing import Literal, NoReturn, Protocol

from flint import fmpq

from verify.prover.growth.limits import Limits, NotShown
from verify.prover.growth.terms import (
    ONE,
    ZERO,
    Atom,
    Choice,
    Composite,
    Terms,
    Unknown,
    is_function,
    number,
    single,
    term,
    total,
    under_logarithm,
)

Aim = Literal["same", "limit", "sign", "weak sign", "glance"]
"""What the asker hopes to learn: "same" is what it was asked itself, and "glance" is whatever comes cheaply."""

_PRIMES = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47)
"""Logarithms are split at these, so that ln 12 − ln 3 cancels 2 ln 2. A larger factor stays whole."""
_LARGEST_EXPANDED = 8
"""Higher powers of a bracket are not multiplied out, since they give more terms than they cancel."""


class Ask(Protocol):
    def __call__(self, subject: Terms, aim: Aim = "same", /) -> Limits:
        """What is known of a sum. The aim only guides the search."""


class Operations:
    def __init__(self, ask: Ask) -> None:
        self.ask = ask

    def product(self, factors: Iterable[Terms]) -> Terms:
        """With sums kept in brackets, since (n − 2k)² shows its sign and n² − 4nk + 4k² does not."""
        factors = list(factors)
        if sum(factor.rational is None for factor in factors) > 1:
            factors = list(map(bracketed, factors))
        return reduce(mul, factors, ONE)

    def power(self, base: Terms, exponent: fmpq) -> Terms:
        if exponent in (0, 1):
            return base if exponent else ONE
        if not (base := bracketed(base)):
            return ZERO if exponent > 0 else _undefined()
        if exponent.q == 1:
            ((factors, coefficient),) = base.terms
            if exponent < 0 and any(
                0 in self.ask(single(atom), "sign").signs for atom, e in factors if e > 0
            ):
                _undefined()
            sign = -1 if coefficient < 0 and exponent.p % 2 else 1
            with_primes = (*factors, *_prime_factors(abs(coefficient)))
            return term([(atom, e * exponent) for atom, e in with_primes], sign)
        return term([(atom, e * exponent) for atom, e in self._positive_factors(base, strictly=exponent < 0)])

    def log(self, argument: Terms) -> Terms:
        return total(
            (atom.parts[0] if is_function(atom, "exp") else single(Composite("ln", single(atom)))).scaled(e)
            for atom, e in self._positive_factors(bracketed(argument), strictly=True)
        )

    def exp(self, argument: Terms) -> Terms:
        factors = []
        for product, coefficient in multiplied_out(argument, 1).terms:  # a square keeps its evident sign
            inner = term(product)
            undone = is_function(inner.atom, "ln")
            factors.append(
                (under_logarithm(inner.atoms[0]) if undone else Composite("exp", inner), coefficient)
            )
        return term(factors)

    def extreme(self, side: int, options: Iterable[Terms]) -> Terms:
        """The greatest (side 1) or the least (side −1), without the options that another one is seen to beat."""
        kept: list[Terms] = []

        def beats(a: Terms, b: Terms) -> bool:
            return self.ask((a - b).scaled(side), "weak sign").nonnegative

        for option in options:
            if not any(beats(other, option) for other in kept):
                kept = [*(other for other in kept if not beats(option, other)), option]
        return kept[0] if len(kept) == 1 else single(Choice(side, kept))

    def rebuilt(self, subject: Terms, changes: Mapping[Atom, Terms]) -> Terms:
        """The sum built anew by this algebra, with other values for some atoms wherever they are written."""
        return total(
            self.product([number(c), *(self._rebuilt_power(atom, e, changes) for atom, e in product)])
            for product, c in subject.terms
        )

    def _rebuilt_power(self, atom: Atom, exponent: fmpq, changes: Mapping[Atom, Terms]) -> Terms:
        if atom in changes:
            return self.power(changes[atom], exponent)
        if isinstance(atom, Unknown) or self.keeps(atom, changes):
            return single(atom, exponent)
        parts = [self.rebuilt(part, changes) for part in atom.parts]
        if isinstance(atom, Choice):
            chosen = self.extreme(atom.side, parts) if atom.side else single(Choice(0, parts, atom.serial))
            return self.power(chosen, exponent)
        if is_function(atom, "exp"):
            return self.exp(parts[0].scaled(exponent))
        return self.power(self.log(parts[0]) if is_function(atom, "ln") else parts[0], exponent)

    def keeps(self, atom: Atom, changes: Mapping[Atom, Terms]) -> bool:
        return single(atom).nested_atoms.isdisjoint(changes)

    def derivative(self, subject: Terms, x: Unknown) -> Terms:
        """With every other unknown held fixed."""
        parts = []
        for product, coefficient in subject.terms:
            for atom, exponent in product:
                if x in atom.unknowns:
                    others = term([factor for factor in product if factor[0] != atom], coefficient * exponent)
                    parts.append(others * self._lowered(atom, exponent) * self._inner_derivative(atom, x))
        return total(parts)

    def _lowered(self, atom: Atom, exponent: fmpq) -> Terms:
        if 0 < exponent < 1 and not self.ask(single(atom), "sign").positive:
            _undefined()
        return single(atom, exponent - 1)

    def _inner_derivative(self, atom: Atom, x: Unknown) -> Terms:
        if atom == x:
            return ONE
        if not isinstance(atom, Composite):
            raise NotShown("a range or a choice moves with the variable")
        inner = self.derivative(atom.argument, x)
        if atom.name == "ln":
            return inner * single(under_logarithm(atom), -1)
        return inner * single(atom) if atom.name == "exp" else inner

    def _positive_factors(self, base: Terms, strictly: bool) -> list[tuple[Atom, fmpq]]:
        """One term as powers of atoms that are positive, or at least not negative."""
        ((factors, coefficient),) = base.terms or _undefined()
        found = []
        for atom, exponent in factors:
            signs = self.ask(single(atom), "sign" if strictly else "weak sign").signs
            if {-1, 1} <= signs or (strictly and 0 in signs):
                # The term can have a sign though its factors have none, as x² has.
                known = self.ask(base, "sign" if strictly else "weak sign")
                if not (known.positive if strictly else known.nonnegative):
                    _undefined()
                return [(Composite("bracket", base), fmpq(1))]
            if -1 in signs:
                inner = atom.parts[0] if is_function(atom, "bracket") else single(atom)
                atom = (-inner).atom or Composite("bracket", -inner)
                coefficient *= -1 if exponent.q == 1 and exponent.p % 2 else 1
            found.append((atom, exponent))
        return [*found, *_prime_factors(coefficient)] if coefficient > 0 else _undefined()


@lru_cache(maxsize=1 << 12)
def bracketed(subject: Terms) -> Terms:
    """The sum as one term, or 0. Sums that differ by a positive rational factor share their bracket."""
    if len(subject) > 1:
        with suppress(NotShown):
            subject = min(multiplied_out(subject), subject, key=len)
    if len(subject) <= 1:
        return subject
    scale = abs(subject.terms[0][1])
    return single(Composite("bracket", subject.scaled(1 / scale))).scaled(scale)


@lru_cache(maxsize=1 << 12)
def multiplied_out(subject: Terms, highest: int = _LARGEST_EXPANDED) -> Terms:
    """Without the brackets that stand under a power between 1 and `highest`."""
    parts = []
    for product, coefficient in subject.terms:
        opened = {
            atom: int(e.floor())
            for atom, e in product
            if is_function(atom, "bracket") and 1 <= e <= highest and atom.parts[0].rational is None
        }
        rest = term([(atom, e - opened.get(atom, 0)) for atom, e in product], coefficient)
        inner = [
            multiplied_out(atom.parts[0], highest) for atom, count in opened.items() for _ in range(count)
        ]
        parts.append(reduce(mul, inner, rest))
    return total(parts)


def _prime_factors(x: fmpq) -> Iterator[tuple[Atom, fmpq]]:
    for whole, side in ((int(x.p), 1), (int(x.q), -1)):
        for prime in _PRIMES:
            count = 0
            while whole % prime == 0:
                whole, count = whole // prime, count + 1
            if count:
                yield Composite("bracket", number(prime)), fmpq(side * count)
        if whole > 1:
            yield Composite("bracket", number(whole)), fmpq(side)


def _undefined() -> NoReturn:
    raise NotShown("an expression was not shown to be defined")
