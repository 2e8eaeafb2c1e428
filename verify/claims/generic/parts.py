"""One part of an instance: a number, a list or a matrix, and the values that the search gives its entries."""

import random
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import sympy
from flint import fmpq

from simulate.support.errors import InputError
from verify import language
from verify.arithmetic.compare import enclose
from verify.arithmetic.decimals import exact_text
from verify.arithmetic.ranges import Variable
from verify.arithmetic.substitute import names_in
from verify.claims.generic.lists import LONGEST
from verify.claims.search.span import short

_DECLARATION = re.compile(r"\s*([^\s\[]+)((?:\[\s*\w+\s*\])*)(\s.*)", re.DOTALL)
_SHARES = [fmpq(1, 2), *(fmpq(i, 10) for i in (1, 2, 3, 4, 6, 7, 8, 9))]
_TINY = [fmpq(1, 10**i) for i in (2, 3, 4, 5, 6, 8, 10, 12)]
_REACHES = [fmpq(i) for i in (1, 2, 3, 4, 5, 7, 10, 15, 20, 30, 50, 100)]


@dataclass(frozen=True)
class Part:
    variable: Variable
    """The range of each entry."""
    shape: tuple[str | int, ...]
    """Its lengths: whole numbers, or the names of other parts."""
    low: fmpq | None
    high: fmpq | None

    @classmethod
    def read(cls, declaration: str) -> "Part":
        """From text such as "t in 0..12" or "moves[m][m] in [0, 1]"."""
        match = _DECLARATION.fullmatch(declaration) if isinstance(declaration, str) else None
        if match is None:
            raise InputError(f'{declaration!r} is not a part: write "t in 0..9" or "chances[m] in [0, 1]"')
        variable = language.parse_range(match[1] + match[3])
        if variable.base is not None:
            raise InputError(f"{variable.name} ranges over powers, but a part needs an interval or integers")
        lengths = re.findall(r"\w+", match[2])
        shape = tuple(
            int(length) if length.isdecimal() else language.canonical_name(length) for length in lengths
        )
        if any(isinstance(length, int) and not 0 < length <= LONGEST for length in shape):
            raise InputError(f"each length of {variable.name} must be from 1 to {LONGEST}")
        part = cls(variable, shape, _end(variable, variable.low), _end(variable, variable.high))
        if not part.menu:
            raise InputError(f"the range {language.to_text(variable)} is empty")
        return part

    @property
    def name(self) -> str:
        return self.variable.name

    @property
    def can_be_length(self) -> bool:
        bounded = self.low is not None and self.high is not None and 1 <= self.low <= self.high <= LONGEST
        return bounded and self.variable.integer and not self.shape

    def contains(self, x: fmpq) -> bool:
        above = self.low is None or x > self.low or (x == self.low and not self.variable.open_low)
        below = self.high is None or x < self.high or (x == self.high and not self.variable.open_high)
        return above and below and (x.q == 1 or not self.variable.integer)

    @cached_property
    def menu(self) -> list[fmpq]:
        """Values to start from, the simplest first: the ends, and steps of all sizes between them."""
        low, high = self.low, self.high
        if low is not None and high is not None:
            shares = [*_SHARES, *_TINY, *(1 - x for x in _TINY[:2])]
            values = [low + (high - low) * share for share in shares] + [low, high, fmpq(0)]
            values += [low + step for step in _REACHES] if self.variable.integer else []
        else:
            origin = next(end for end in (low, high, fmpq(0)) if end is not None)
            steps = [fmpq(0), *_SHARES[:2], *_TINY[:2], *_REACHES]
            values = [origin + sign * step for step in steps for sign in (1, -1)]
        if self.variable.integer:
            values = [fmpq(rounded) for x in values for rounded in (x.floor(), x.ceil())]
        return sorted(set(filter(self.contains, values)), key=complexity)

    @cached_property
    def weighted_menu(self) -> list[fmpq]:
        """Lists are often sparse, since extreme cases put all their mass in few places."""
        return self.menu[:1] * (len(self.menu) // 2 if self.shape else 0) + self.menu

    def nudged(self, x: fmpq, rng: random.Random) -> fmpq:
        """A value near x, by a small or a large step."""
        sign = rng.choice((-1, 1))
        if self.variable.integer:
            moved = x + sign * rng.choice((1, 1, 2, abs(x).ceil() // 2 + 1))
        else:
            origin = rng.choice([end for end in (self.low, self.high) if end is not None] or [fmpq(0)])
            factor = rng.choice((fmpq(101, 100), fmpq(11, 10), fmpq(3, 2), fmpq(3), fmpq(10)))
            moved = origin + short((x - origin) * factor**sign, 3) if x != origin else x
        usable = moved != x and moved.height_bits() <= 80 and self.contains(moved)
        return moved if usable else rng.choice(self.menu)

    def simpler(self, x: fmpq) -> Iterator[fmpq]:
        """Values to try in place of x, the simplest first."""
        roundings = [short(x, digits, toward) for digits in (0, 1, 2) for toward in (-1, 1)] if x else []
        values = {*self.menu[:3], *roundings, fmpq((x / 2).floor()), x - 1, x + 1}
        return (
            y for y in sorted(values, key=complexity) if complexity(y) < complexity(x) and self.contains(y)
        )


def complexity(x: fmpq) -> tuple[bool, int, fmpq, bool]:
    """Whole numbers by size come first, then the others by their length in print."""
    return x.q != 1, 0 if x.q == 1 else len(exact_text(abs(x))), abs(x), x < 0


def _end(variable: Variable, end: sympy.Expr) -> fmpq | None:
    if end is sympy.oo or end is -sympy.oo:
        return None
    value = None if names_in(end) else enclose(end, {})
    if not isinstance(value, fmpq):
        raise InputError(
            f"the range of {variable.name} ends at {language.to_text(end)}, but it must end at a rational number; "
            "other conditions go in `where`"
        )
    return value
