"""Exact operations on sums. Each asks for the signs that make it defined, and raises NotShown without them."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import suppress
from functools import reduce
from operator import mul
from typing import Literal, NoReturn, Protocol

from flint import fmpq

from verify.prover.growth.interning import remembered
from verify.prover.growth.limits import Limits, NotShown
from verify.prover.growth.terms import (
    ONE,
    ZERO,
    Atom,
    Choice,
    Composite,
    Terms,
    Unknown,
    composite,
    is_function,
    number,
    single,
    term,
    total,
    under_logarithm,
    without,
)

Aim = Literal["same", "limit", "sign", "weak sign", "comparison", "glance"]
"""What the asker hopes to learn. "same" is what it was asked itself, "comparison" is a weak sign that it can do
without, and "glance" is whatever comes cheaply."""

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
        top, bottom = int(exponent.p), int(exponent.q)
        if bottom == 1 and top in (0, 1):
            return base if top else ONE
        if not (base := bracketed(base)):
            return ZERO if top > 0 else _undefined()
        if bottom > 1:
            return _root(self._positive_factors(base, strictly=top < 0), top, bottom)
        if top < 0 and any(0 in self.ask(atom, "sign").signs for atom in _numerator(base)):
            _undefined()
        return _whole_power(base, top)

    def log(self, argument: Terms) -> Terms:
        return _logarithm(self._positive_factors(bracketed(argument), strictly=True))

    def exp(self, argument: Terms) -> Terms:
        return _exponential(argument)

    def extreme(self, side: int, options: Iterable[Terms]) -> Terms:
        """The greatest (side 1) or the least (side −1), without the options that another one is seen to beat."""
        kept: list[Terms] = []

        def beats(a: Terms, b: Terms) -> bool:
            return self.ask((a - b).scaled(side), "comparison").nonnegative

        for option in options:
            if not any(beats(other, option) for other in kept):
                kept = [*(other for other in kept if not beats(option, other)), option]
        return kept[0] if len(kept) == 1 else single(Choice(side, kept))

    def rebuilt(self, subject: Terms, changes: Mapping[Atom, Terms]) -> Terms:
        """The sum built anew by this algebra, with other values for some atoms wherever they are written."""
        return total(
            self.product([number(c), *(self._rebuilt_power(atom, e, changes) for atom, e in product.items())])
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
            for atom, exponent in product.items():
                if x in atom.unknowns:
                    others = without(product, atom).scaled(coefficient * exponent)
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

    def _positive_factors(self, base: Terms, strictly: bool) -> Terms:
        """One term, rewritten with atoms that are positive, or at least not negative."""
        ((factors, _),) = base.terms or _undefined()
        negative = []
        for atom in factors:
            signs = self.ask(atom.alone, "sign" if strictly else "weak sign").signs
            if {-1, 1} <= signs or (strictly and 0 in signs):
                # The term can have a sign though its factors have none, as x² has.
                known = self.ask(base, "sign" if strictly else "weak sign")
                if not (known.positive if strictly else known.nonnegative):
                    _undefined()
                return composite("bracket", base).alone
            negative += [atom] * (-1 in signs)
        base = _negated_atoms(base, negative) if negative else base
        return base if base.terms[0][1] > 0 else _undefined()


def _negated_atoms(base: Terms, atoms: Collection[Atom]) -> Terms:
    """The same term, with −x as the atom in place of each of these x."""
    ((factors, coefficient),) = base.terms
    found = []
    for atom, exponent in factors.items():
        if atom in atoms:
            inner = atom.parts[0] if is_function(atom, "bracket") else atom.alone
            atom = (-inner).atom or composite("bracket", -inner)
            coefficient *= -1 if exponent.q == 1 and exponent.p % 2 else 1
        found.append((atom, exponent))
    return term(found, coefficient)


@remembered
def _numerator(base: Terms) -> list[Terms]:
    return [atom.alone for atom, exponent in base.terms[0][0].items() if exponent > 0]


@remembered
def _whole_power(base: Terms, exponent: int) -> Terms:
    negative = base.terms[0][1] < 0
    size = _root(-base if negative else base, exponent, 1)
    return -size if negative and exponent % 2 else size


@remembered
def _root(base: Terms, top: int, bottom: int) -> Terms:
    exponent = fmpq(top, bottom)
    return term([(atom, e * exponent) for atom, e in _with_primes(base)])


@remembered
def _logarithm(argument: Terms) -> Terms:
    return total(
        (atom.parts[0] if is_function(atom, "exp") else composite("ln", atom.alone).alone).scaled(e)
        for atom, e in _with_primes(argument)
    )


@remembered
def _exponential(argument: Terms) -> Terms:
    factors = []
    for product, coefficient in multiplied_out(argument, 1).terms:  # a square keeps its evident sign
        inner = product.alone
        undone = is_function(inner.atom, "ln")
        factors.append((under_logarithm(inner.atoms[0]) if undone else composite("exp", inner), coefficient))
    return term(factors)


@remembered
def bracketed(subject: Terms) -> Terms:
    """The sum as one term, or 0. Sums that differ by a positive rational factor share their bracket."""
    if len(subject) > 1:
        with suppress(NotShown):
            subject = min(multiplied_out(subject), subject, key=len)
    if len(subject) <= 1:
        return subject
    scale = abs(subject.terms[0][1])
    return single(composite("bracket", subject.scaled(1 / scale))).scaled(scale)


@remembered
def multiplied_out(subject: Terms, highest: int = _LARGEST_EXPANDED) -> Terms:
    """Without the brackets that stand under a power between 1 and `highest`."""
    parts = []
    for product, coefficient in subject.terms:
        opened = {
            atom: int(e.floor())
            for atom, e in product.items()
            if is_function(atom, "bracket") and 1 <= e <= highest and atom.parts[0].rational is None
        }
        if not opened:
            parts.append(product.alone.scaled(coefficient))
            continue
        rest = term([(atom, e - opened.get(atom, 0)) for atom, e in product.items()], coefficient)
        inner = [
            multiplied_out(atom.parts[0], highest) for atom, count in opened.items() for _ in range(count)
        ]
        parts.append(reduce(mul, inner, rest))
    return total(parts)


def _with_primes(base: Terms) -> Iterator[tuple[Atom, fmpq]]:
    """The factors of one term, those of its positive coefficient too."""
    ((factors, x),) = base.terms
    yield from factors.items()
    for whole, side in ((int(x.p), 1), (int(x.q), -1)):
        for prime in _PRIMES:
            count = 0
            while whole % prime == 0:
                whole, count = whole // prime, count + 1
            if count:
                yield composite("bracket", number(prime)), fmpq(side * count)
        if whole > 1:
            yield composite("bracket", number(whole)), fmpq(side)


def _undefined() -> NoReturn:
    raise NotShown("an expression was not shown to be defined")
