"""The form that expressions take here: sums of rational multiples of products of powers of atoms.

An atom carries all that is assumed about it, a variable its range, so a fact about a sum needs no context. Whoever
builds a power shows first that it is defined: the atom is not 0 under a negative exponent, and not negative under
a fractional one.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any, Literal

from flint import fmpq

from verify.prover.growth.limits import ANYTHING, Limits, NotShown

MOST_TERMS = 120
"""Longer sums come from expansions that have gone astray, and their cost grows as the square."""
_LARGEST_POWER = 4000
"""Up to this exponent a power of a whole number is written out."""


class Atom:
    """Atoms are equal if their keys are. Sorting by key makes every run take the same steps."""

    def __init__(self, key: str, parts: Iterable["Terms"]) -> None:
        self.key, self.parts = key, tuple(parts)
        self.unknowns: frozenset[Unknown] = frozenset().union(*(part.unknowns for part in self.parts))
        """Those that it depends on, through their ranges too."""

    def __eq__(self, other: Any) -> bool:
        return self.key == other.key

    def __hash__(self) -> int:
        return hash(self.key)

    def __lt__(self, other: "Atom") -> bool:
        return self.key < other.key

    @cached_property
    def alone(self) -> "Terms":
        return term([(self, fmpq(1))])


@dataclass(frozen=True)
class RangeEnd:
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
        ends = [f"{end.value.key}{'!' * end.strict}" if end else "" for end in (low, high)]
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
        options = sorted(set(options), key=lambda option: option.key)
        super().__init__(f"choice{side}#{serial}({','.join(option.key for option in options)})", options)
        self.side, self.serial = side, serial
        """The serial tells apart case distinctions that have the same options under other conditions."""


class Product(tuple[tuple[Atom, fmpq], ...]):
    """Atoms in their order, with exponents. It keeps its key, since it passes through many sums."""

    key: str

    def __init__(self, factors: Iterable[tuple[Atom, fmpq]] = ()) -> None:
        self.key = "*".join([f"{atom.key}^{_text(exponent)}" for atom, exponent in self])


def _text(x: fmpq) -> str:
    """As `str` writes it. Python prints a short integer several times faster than FLINT does."""
    if x.height_bits() > 64:
        return str(x)
    top, bottom = int(x.p), int(x.q)
    return str(top) if bottom == 1 else f"{top}/{bottom}"


class Terms:
    def __init__(self, terms: Iterable[tuple[Product, fmpq]] = ()) -> None:
        collected: dict[str, tuple[Product, fmpq]] = {}
        for product, coefficient in terms:
            key = product.key
            collected[key] = product, coefficient + collected[key][1] if key in collected else coefficient
        keys = sorted([key for key, (_, coefficient) in collected.items() if coefficient])
        if len(keys) > MOST_TERMS:
            raise NotShown("the expansion is too long")
        self.terms = tuple([collected[key] for key in keys])
        self.key = "+".join([f"{_text(coefficient)} {product.key}" for product, coefficient in self.terms])

    def __eq__(self, other: Any) -> bool:
        return isinstance(other, Terms) and self.key == other.key

    def __hash__(self) -> int:
        return hash(self.key)

    def __len__(self) -> int:
        return len(self.terms)

    def __iter__(self) -> Iterator["Terms"]:
        # A sum that kept itself as its part would be a cycle, and wait for the garbage collector.
        return iter(self._parts if len(self) > 1 else [self] * len(self))

    @cached_property
    def _parts(self) -> list["Terms"]:
        return [Terms([term]) for term in self.terms]

    def __add__(self, other: "Terms") -> "Terms":
        return Terms([*self.terms, *other.terms])

    def __neg__(self) -> "Terms":
        return self.scaled(-1)

    def __sub__(self, other: "Terms") -> "Terms":
        return self + -other

    def __mul__(self, other: "Terms") -> "Terms":
        """Multiplied out."""
        if self is ONE or other is ONE:
            return other if self is ONE else self
        return _multiplied(self, other)

    def scaled(self, factor: fmpq | int) -> "Terms":
        if factor == 1:
            return self
        return Terms((product, coefficient * factor) for product, coefficient in self.terms)

    @cached_property
    def atoms(self) -> list[Atom]:
        """Those that are factors of its terms."""
        return sorted({atom for product, _ in self.terms for atom, _ in product})

    @cached_property
    def unknowns(self) -> frozenset[Unknown]:
        return frozenset().union(*(atom.unknowns for atom in self.atoms))

    @property
    def next_serial(self) -> int:
        """From this number on, an unknown is new to the sum."""
        return 1 + max((unknown.serial for unknown in self.unknowns), default=0)

    @property
    def rational(self) -> fmpq | None:
        return None if self.atoms else self.terms[0][1] if self.terms else fmpq(0)

    @cached_property
    def atom(self) -> Atom | None:
        """The atom, if the sum is nothing else."""
        return self.atoms[0] if len(self.atoms) == 1 and self.terms == ((((self.atoms[0], 1),), 1),) else None

    @cached_property
    def nested_atoms(self) -> frozenset[Atom]:
        """All that are written in it, at any depth. The ends of a range are not."""
        inner = [part for atom in self.atoms if not isinstance(atom, Unknown) for part in atom.parts]
        return frozenset(self.atoms).union(*(part.nested_atoms for part in inner))


@lru_cache(maxsize=1 << 13)
def _multiplied(left: Terms, right: Terms) -> Terms:
    """A search rebuilds the same sums at each depth. A remembered one also keeps its parts and atoms."""
    if len(left) * len(right) > 8 * MOST_TERMS:
        raise NotShown("the expansion is too long")
    return Terms([_term([*p, *q], a * b) for p, a in left.terms for q, b in right.terms])


def number(value: fmpq | int) -> Terms:
    return ONE if value == 1 else Terms([(Product(), fmpq(value))])


def total(parts: Iterable[Terms]) -> Terms:
    parts = list(parts)
    return parts[0] if len(parts) == 1 else Terms([term for part in parts for term in part.terms])


def term(factors: Iterable[tuple[Atom, fmpq]], coefficient: fmpq | int = 1) -> Terms:
    if isinstance(factors, Product):
        return Terms([(factors, fmpq(coefficient))])
    return Terms([_term(factors, fmpq(coefficient))])


def single(atom: Atom, exponent: fmpq | int = 1) -> Terms:
    return atom.alone if exponent == 1 else term([(atom, fmpq(exponent))])


def is_function(atom: Atom | None, name: str) -> bool:
    return isinstance(atom, Composite) and atom.name == name


def under_logarithm(logarithm: Atom) -> Atom:
    """The x of ln x. A number has lost its bracket there."""
    return logarithm.parts[0].atom or Composite("bracket", logarithm.parts[0])


def _term(factors: Iterable[tuple[Atom, fmpq]], coefficient: fmpq) -> tuple[Product, fmpq]:
    merged: dict[str, tuple[Atom, fmpq]] = {}
    for atom, exponent in factors:
        known = merged.get(atom.key)
        merged[atom.key] = (known[0], known[1] + exponent) if known else (atom, exponent)
    kept = []
    for key in sorted(merged):
        atom, exponent = merged[key]
        # √2·√2 is 2: a power of a number keeps only the fractional part of its exponent.
        if (
            not atom.unknowns
            and is_function(atom, "bracket")
            and (base := atom.parts[0].rational)
            and abs(exponent) <= _LARGEST_POWER
        ):
            coefficient, exponent = coefficient * base ** int(exponent.floor()), exponent - exponent.floor()
        if exponent:
            kept.append((atom, exponent))
    return Product(kept), coefficient


ZERO, ONE = Terms(), Terms([(Product(), fmpq(1))])
