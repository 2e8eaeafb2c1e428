"""Real numbers as sums of products of atoms, so that equal numbers often cancel term by term.

Every rule here is an identity: exp(a + b) = exp(a)·exp(b), ln(ab) = ln a + ln b for positive a and b, and
e^(ix) = cos x + i·sin x. Atoms may satisfy relations that these rules miss. That loses ties, and never makes one.
"""

import math
from collections.abc import Collection, Hashable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, reduce
from typing import Any, Literal, TypeAlias

from flint import fmpq, fmpz

from verify.arithmetic.values import Rational, to_flint, to_rational

Monomial: TypeAlias = tuple[tuple[int, Rational], ...]
"""Atoms by their number, in ascending order, each with its exponent."""
Form: TypeAlias = dict[Monomial, fmpq]
Kind = Literal["integer", "sum", "exp", "log", "cis", "angle", "i", "opaque"]

_MOST_PRODUCTS = 20_000
"""Products of two terms in one problem: about a quarter of a second, and the same on every machine."""
_LARGEST_POWER = 64
"""A sum is multiplied out up to this power; beyond it, the power stays one factor."""
_COEFFICIENT_BITS = 2**17
"""A longer power of an integer stays a factor too, since 2^(2^4096) cannot be written out."""
_SMALL_PRIMES = tuple(map(fmpz, (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47)))


class TooLarge(Exception):
    """The forms have grown past the limit on work, and nothing has been shown."""


@dataclass(frozen=True)
class _Atom:
    kind: Kind
    meaning: Any
    """The integer; the sum's form; the m of exp(m) or e^(im); the atom under a logarithm; an angle's cos and sin."""
    positive: bool
    """Only a positive atom has a logarithm. Those of the kind "cis" alone share its fractional exponents."""


def constant(value: fmpq | int) -> Form:
    return {(): fmpq(value)} if value else {}


def rational(form: Form) -> fmpq | None:
    return form.get((), fmpq(0)) if form.keys() <= {()} else None


def scaled(form: Form, factor: fmpq | int) -> Form:
    return {monomial: c * factor for monomial, c in form.items()} if factor else {}


def total(forms: Iterable[Form]) -> Form:
    terms: Form = {}
    for form in forms:
        for monomial, c in form.items():
            terms[monomial] = terms.get(monomial, 0) + c
    return {monomial: c for monomial, c in terms.items() if c}


def minus(a: Form, b: Form) -> Form:
    return total([a, scaled(b, -1)])


def key_of(form: Form) -> Hashable:
    return frozenset((monomial, int(c.p), int(c.q)) for monomial, c in form.items())


class Algebra:
    """The atoms of one problem, and the operations on forms in them."""

    def __init__(self, integers: Iterable[fmpz] = _SMALL_PRIMES) -> None:
        self.integers = list(integers)
        """Pairwise coprime. They serve as primes, so that nothing has to be factored."""
        self.split = False
        """Whether one of them turned out to have a factor. Forms made before that may then fail to cancel."""
        self._atoms: list[_Atom] = []
        self._numbers: dict[Hashable, int] = {}
        self._products = 0
        self.pi = self.opaque("pi", positive=True)
        self._i = self._single(self._atom("i", None))

    def opaque(self, key: Hashable, positive: bool = False) -> Form:
        """A real number of which only this is known: the same key gives the same number."""
        return self._single(self._atom("opaque", key, positive=positive))

    def angle(self, key: Hashable, cos: Form, sin: Form) -> Form:
        """The same for a number whose cosine and sine are known."""
        return self._single(self._atom("angle", key, (cos, sin)))

    def product(self, *forms: Form) -> Form:
        return reduce(self._times, forms, constant(1))

    def is_zero(self, form: Form) -> bool:
        return not self._without_denominators(form)[1]

    def is_linear_in(self, form: Form, kinds: Collection[str]) -> bool:
        """Whether each term is a multiple of one atom of these kinds."""
        return all((atom := self._alone(monomial)) is not None and atom.kind in kinds for monomial in form)

    def exp(self, form: Form) -> Form:
        powers = {}
        for monomial, c in form.items():
            atom = self._alone(monomial)
            logarithm = atom is not None and atom.kind == "log"
            number = atom.meaning if atom and logarithm else self._atom("exp", monomial, monomial, True)
            powers[number] = to_rational(c)
        return self._term(fmpq(1), powers)

    def log(self, form: Form, sign: int) -> Form:
        """ln |x|, for a number x that is known to have this sign, 1 or −1."""
        taken, rest = self._without_denominators(scaled(form, sign))
        common = self._least_powers(rest)
        rest = self._times(rest, self._term(fmpq(1), {number: -power for number, power in common.items()}))
        size = abs(rest[min(rest)])
        parts = [self._log_integer(size.p), scaled(self._log_integer(size.q), -1)]
        parts += [
            scaled(self._log_atom(number), to_flint(power)) for number, power in (*taken, *common.items())
        ]
        if rational(rest := scaled(rest, 1 / size)) is None:
            parts.append(self._log_atom(self._atom("sum", key_of(rest), rest, positive=True)))
        return total(parts)

    def power(self, form: Form, exponent: fmpq) -> Form:
        """Of a number that is known to be positive."""
        return self.exp(scaled(self.log(form, 1), exponent))

    def cos(self, form: Form) -> Form:
        return scaled(total([self.cis(form), self.cis(scaled(form, -1))]), fmpq(1, 2))

    def sin(self, form: Form) -> Form:
        return scaled(self._times(self._i, minus(self.cis(form), self.cis(scaled(form, -1)))), fmpq(-1, 2))

    def cis(self, form: Form) -> Form:
        """e^(ix)"""
        powers, factors = {}, []
        for monomial, c in form.items():
            atom = self._alone(monomial)
            if atom and atom.kind == "angle" and c.q == 1 and abs(c) <= _LARGEST_POWER:
                cos, sin = atom.meaning
                factors += [total([cos, scaled(self._times(self._i, sin), 1 if c > 0 else -1)])] * abs(int(c))
            else:
                powers[self._atom("cis", monomial, monomial)] = to_rational(c)
        return self.product(self._term(fmpq(1), powers), *factors)

    def _atom(self, kind: Kind, key: Hashable, meaning: Any = None, positive: bool = False) -> int:
        if (kind, key) not in self._numbers:
            self._numbers[kind, key] = len(self._atoms)
            self._atoms.append(_Atom(kind, meaning, positive))
        return self._numbers[kind, key]

    def _single(self, number: int) -> Form:
        return {((number, 1),): fmpq(1)}

    def _alone(self, monomial: Monomial) -> _Atom | None:
        return self._atoms[monomial[0][0]] if len(monomial) == 1 and monomial[0][1] == 1 else None

    def _times(self, a: Form, b: Form) -> Form:
        self._products += len(a) * len(b)
        if self._products > _MOST_PRODUCTS:
            raise TooLarge
        return total(self._term(c * d, _merged(m, n)) for m, c in a.items() for n, d in b.items())

    def _term(self, coefficient: fmpq, powers: dict[int, Rational]) -> Form:
        """One product, with the whole powers multiplied out of those atoms whose value has a form."""
        kept = []
        factors: list[Form] = []
        for number, power in sorted(powers.items()):
            atom, whole = self._atoms[number], math.floor(power)
            if atom.kind == "integer":
                period = max(_COEFFICIENT_BITS // atom.meaning.bit_length(), 4)
                whole = (whole + period // 2) % period - period // 2
                coefficient, power = coefficient * fmpq(atom.meaning) ** whole, power - whole
            elif atom.kind == "sum" and 0 < whole <= _LARGEST_POWER:
                factors, power = factors + [atom.meaning] * whole, power - whole
            elif atom.kind == "i":
                coefficient, power = coefficient * (-1) ** (whole // 2 % 2), power % 2
            elif atom.kind == "cis" and atom.meaning in self.pi:
                steps = math.floor(12 * power)
                factors, power = factors + [self._fifteen_degrees] * (steps % 24), power - Fraction(steps, 12)
            if power:
                kept.append((number, power))
        return reduce(self._times, factors, {tuple(kept): coefficient})

    @cached_property
    def _fifteen_degrees(self) -> Form:
        """e^(iπ/12), whose powers give every sine that papers write in radicals."""
        six, two = (self.power(constant(x), fmpq(1, 2)) for x in (6, 2))
        return scaled(total([six, two, self._times(self._i, minus(six, two))]), fmpq(1, 4))

    def _least_powers(self, form: Form) -> dict[int, Rational]:
        """Of each positive atom, the power that all terms share."""
        terms = [dict(monomial) for monomial in form]
        numbers = {number for term in terms for number in term if self._atoms[number].positive}
        return {number: min(term.get(number, 0) for term in terms) for number in numbers}

    def _without_denominators(self, form: Form) -> tuple[list[tuple[int, Rational]], Form]:
        """Powers of sums, and a form that is left to multiply them by. A sum holds only older atoms, so this ends."""
        taken = []
        while below := [
            (number, power)
            for number, power in self._least_powers(form).items()
            if self._atoms[number].kind == "sum" and -_LARGEST_POWER <= power < 0
        ]:
            number, power = max(below)
            taken.append((number, power))
            form = self._times(form, {((number, -power),): fmpq(1)})
        return taken, form

    def _log_atom(self, number: int) -> Form:
        atom = self._atoms[number]
        if atom.kind == "exp":
            return {atom.meaning: fmpq(1)}
        return self._single(self._atom("log", number, number, positive=atom.kind == "integer"))

    def _log_integer(self, whole: fmpz) -> Form:
        if whole == 1:
            return {}
        self._include(whole)
        parts = []
        for factor in self.integers:
            whole, count = _divided_out(whole, factor)
            if count:
                parts.append(scaled(self._log_atom(self._atom("integer", factor, factor, True)), count))
        assert whole == 1
        return total(parts)

    def _include(self, whole: fmpz) -> None:
        """Refine the coprime integers until this one is a product of their powers."""
        pending = [whole]
        while pending:
            whole = pending.pop()
            for factor in self.integers:
                whole = _divided_out(whole, factor)[0]
                if (shared := whole.gcd(factor)) > 1:
                    self.integers.remove(factor)
                    self.split = True
                    pending += [whole // shared, factor // shared, shared]
                    break
            else:
                if whole > 1:
                    self.integers.append(_least_root(whole))


def _merged(a: Monomial, b: Monomial) -> dict[int, Rational]:
    powers = dict(a)
    for number, power in b:
        powers[number] = powers[number] + power if number in powers else power
    return powers


def _divided_out(whole: fmpz, factor: fmpz) -> tuple[fmpz, int]:
    """What is left, and how often the factor went in. Squaring it keeps that quick for 10^100000."""
    if whole % factor:
        return whole, 0
    rest, pairs = _divided_out(whole // factor, factor * factor)
    return (rest, 2 * pairs + 1) if rest % factor else (rest // factor, 2 * pairs + 2)


def _least_root(x: fmpz) -> fmpz:
    degree = 2
    while x.is_perfect_power():
        while x.root(degree) ** degree != x:
            degree += 1
        x = x.root(degree)
    return x
