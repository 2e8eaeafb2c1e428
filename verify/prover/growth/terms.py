"""The form that expressions take here: sums of rational multiples of products of powers of atoms.

An atom carries all that is assumed about it, a variable its range, so a fact about a sum needs no context. Whoever
builds a power shows first that it is defined: the atom is not 0 under a negative exponent, and not negative under
a fractional one.
"""

from collections.abc import Iterable, Iterator
from functools import cached_property
from operator import attrgetter
from typing import Literal, NamedTuple

from flint import fmpq

from verify.prover.growth.interning import Interned, remembered
from verify.prover.growth.limits import ANYTHING, Limits, NotShown

MOST_TERMS = 120
"""Longer sums come from expansions that have gone astray, and their cost grows as the square."""
_LARGEST_POWER = 4000
"""Up to this exponent a power of a whole number is written out."""
_UNIT = fmpq(1)
by_key = attrgetter("key")
"""Sorting by key makes every run take the same steps."""


class Atom(metaclass=Interned):
    def __init__(self, key: str, parts: Iterable["Terms"]) -> None:
        self.key, self.parts = key, tuple(parts)
        self.unknowns: frozenset[Unknown] = frozenset().union(*(part.unknowns for part in self.parts))
        """Those that it depends on, through their ranges too."""

    @cached_property
    def alone(self) -> "Terms":
        return term([(self, _UNIT)])


class RangeEnd(NamedTuple):
    value: "Terms"
    strict: bool = False


class Unknown(Atom):
    """A size, a constant, a variable or a remainder: anything between two bounds, or else with given limits."""

    def __init__(
        self,
        name: str,
        low: RangeEnd | None = None,
        high: RangeEnd | None = None,
        *,
        limits: Limits = ANYTHING,
        whole: bool = False,
        serial: int = 0,
        remainder: bool = False,
    ) -> None:
        ends = [f"({end.value.key}){'!' * end.strict}" if end else "" for end in (low, high)]
        # The key holds all that is assumed, since sums are remembered from one claim to the next.
        given = ("" if limits is ANYTHING else limits.key) + "Z" * whole + "R" * remainder
        super().__init__(
            f"{name}#{serial}[{';'.join(ends)}]{given}", (end.value for end in (low, high) if end)
        )
        self.name, self.low, self.high, self.limits = name, low, high, limits
        self.whole, self.serial = whole, serial
        self.remainder = remainder
        """If so, the name says of what."""
        self.unknowns |= {self}


class Composite(Atom):
    """The logarithm of an atom, the exponential of a product, or a sum in brackets."""

    def __init__(self, name: Literal["ln", "exp", "bracket"], argument: "Terms") -> None:
        super().__init__(f"{name}({argument.key})", [argument])
        self.name, self.argument = name, argument


class Choice(Atom):
    """One of several sums: the greatest (side 1), the least (side −1), or any (side 0)."""

    def __init__(self, side: int, options: Iterable["Terms"], serial: int = 0) -> None:
        options = sorted(set(options), key=by_key)
        super().__init__(f"choice{side}#{serial}({','.join(option.key for option in options)})", options)
        self.side, self.serial = side, serial
        """The serial tells apart case distinctions that have the same options under other conditions."""


class Product(dict[Atom, fmpq], metaclass=Interned):
    """Atoms in their order, with their exponents. It is never changed."""

    __hash__, __eq__, __ne__ = object.__hash__, object.__eq__, object.__ne__  # type: ignore[assignment]

    def __init__(self, factors: Iterable[tuple[Atom, fmpq]] = ()) -> None:
        self.update(factors)
        self.key = "*".join([f"{atom.key}^{_text(exponent)}" for atom, exponent in self.items()])

    @cached_property
    def alone(self) -> "Terms":
        return Terms([(self, _UNIT)])


def _text(x: fmpq) -> str:
    """As `str` writes it. Python prints a short integer several times faster than FLINT does."""
    if x.height_bits() > 64:
        return str(x)
    top, bottom = int(x.p), int(x.q)
    return str(top) if bottom == 1 else f"{top}/{bottom}"


class Terms(metaclass=Interned):
    def __init__(self, terms: Iterable[tuple[Product, fmpq]] = ()) -> None:
        collected: dict[Product, fmpq] = {}
        for product, coefficient in terms:
            collected[product] = coefficient + collected[product] if product in collected else coefficient
        self.terms = [(p, c) for p in sorted(collected, key=by_key) if (c := collected[p])]
        if len(self.terms) > MOST_TERMS:
            raise NotShown("the expansion is too long")
        self.key = "+".join([f"{_text(coefficient)} {product.key}" for product, coefficient in self.terms])

    def __len__(self) -> int:
        return len(self.terms)

    def __iter__(self) -> Iterator["Terms"]:
        return iter(self._parts)

    @cached_property
    def _parts(self) -> list["Terms"]:
        return [product.alone.scaled(coefficient) for product, coefficient in self.terms]

    def __add__(self, other: "Terms") -> "Terms":
        return _added(self, other)

    def __neg__(self) -> "Terms":
        return _scaled(self, -1, 1)

    def __sub__(self, other: "Terms") -> "Terms":
        return _added(self, -other)

    def __mul__(self, other: "Terms") -> "Terms":
        """Multiplied out."""
        return other if self is ONE else self if other is ONE else _multiplied(self, other)

    def scaled(self, factor: fmpq | int) -> "Terms":
        return self if factor == _UNIT else _scaled(self, factor.numerator, factor.denominator)

    @cached_property
    def atoms(self) -> list[Atom]:
        """Those that are factors of its terms."""
        return sorted({atom for product, _ in self.terms for atom in product}, key=by_key)

    @cached_property
    def unknowns(self) -> frozenset[Unknown]:
        return frozenset().union(*(atom.unknowns for atom in self.atoms))

    @property
    def next_serial(self) -> int:
        """From this number on, an unknown is new to the sum."""
        return 1 + max((unknown.serial for unknown in self.unknowns), default=0)

    @cached_property
    def rational(self) -> fmpq | None:
        return None if self.atoms else self.terms[0][1] if self.terms else fmpq(0)

    @cached_property
    def atom(self) -> Atom | None:
        """The atom, if the sum is nothing else."""
        return self.atoms[0] if len(self.atoms) == 1 and self.atoms[0].alone is self else None

    @cached_property
    def nested_atoms(self) -> frozenset[Atom]:
        """All that are written in it, at any depth. The ends of a range are not."""
        inner = [part for atom in self.atoms if not isinstance(atom, Unknown) for part in atom.parts]
        return frozenset(self.atoms).union(*(part.nested_atoms for part in inner))


# A rational hashes slowly, so these take its numerator and denominator.


@remembered
def _scaled(subject: Terms, top: int, bottom: int) -> Terms:
    factor = fmpq(top, bottom)
    return Terms([(product, coefficient * factor) for product, coefficient in subject.terms])


@remembered
def _raised(atom: Atom, top: int, bottom: int) -> Terms:
    return term([(atom, fmpq(top, bottom))])


@remembered
def _added(*parts: Terms) -> Terms:
    return Terms([term for part in parts for term in part.terms])


@remembered
def _multiplied(left: Terms, right: Terms) -> Terms:
    if len(left) * len(right) > 8 * MOST_TERMS:
        raise NotShown("the expansion is too long")
    pairs = [(_joined(p, q), a * b) for p, a in left.terms for q, b in right.terms]
    return Terms([(product, whole * coefficient) for (product, whole), coefficient in pairs])


@remembered
def _joined(left: Product, right: Product) -> tuple[Product, fmpq]:
    return _term([*left.items(), *right.items()]) if left and right else (left or right, _UNIT)


def number(value: fmpq | int) -> Terms:
    return ONE.scaled(value)


def total(parts: Iterable[Terms]) -> Terms:
    parts = list(parts)
    return parts[0] if len(parts) == 1 else _added(*parts)


def term(factors: Iterable[tuple[Atom, fmpq]], coefficient: fmpq = _UNIT) -> Terms:
    product, whole = _term(factors)
    return product.alone.scaled(whole * coefficient)


def single(atom: Atom, exponent: fmpq | int = _UNIT) -> Terms:
    return atom.alone if exponent == _UNIT else _raised(atom, exponent.numerator, exponent.denominator)


@remembered
def without(product: Product, atom: Atom) -> Terms:
    return Product(factor for factor in product.items() if factor[0] is not atom).alone


@remembered
def composite(name: Literal["ln", "exp", "bracket"], argument: Terms) -> Atom:
    return Composite(name, argument)


def is_function(atom: Atom | None, name: str) -> bool:
    return isinstance(atom, Composite) and atom.name == name


def under_logarithm(logarithm: Atom) -> Atom:
    """The x of ln x. A number has lost its bracket there."""
    return logarithm.parts[0].atom or composite("bracket", logarithm.parts[0])


def _term(factors: Iterable[tuple[Atom, fmpq]]) -> tuple[Product, fmpq]:
    """A product, and the rational factor that is split off. √2·√2 is 2: a number keeps only a fractional exponent."""
    merged: dict[Atom, fmpq] = {}
    for atom, exponent in factors:
        merged[atom] = merged[atom] + exponent if atom in merged else exponent
    kept, whole = [], _UNIT
    for atom in sorted(merged, key=by_key):
        exponent = merged[atom]
        if (
            not atom.unknowns
            and is_function(atom, "bracket")
            and (base := atom.parts[0].rational)
            and abs(exponent) <= _LARGEST_POWER
        ):
            whole, exponent = whole * base ** int(exponent.floor()), exponent - exponent.floor()
        if exponent:
            kept.append((atom, exponent))
    return Product(kept), whole


ZERO, ONE = Terms(), Product().alone
