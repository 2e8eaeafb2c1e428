"""Paths: how the parameters grow together, and the ladder of sizes on which they are tried."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any

import sympy
from flint import arb, ctx, fmpq

from simulate.support.errors import InputError
from verify import language
from verify.arithmetic.compare import MOST_BITS, enclose
from verify.arithmetic.evaluate import Point, evaluate
from verify.arithmetic.substitute import names_in, substitute
from verify.arithmetic.values import Number, TooCostly, Undefined, ball, number
from verify.claims.asymptotic.reals import Real, mp, real
from verify.claims.asymptotic.trend import FEWEST_RUNGS
from verify.claims.search.span import short
from verify.claims.settings import EFFORTS
from verify.claims.vocabulary import vocabulary_for
from verify.language.exact import exact

START, FAR, TOWER = "2^12", "10^1000", "exp(exp(1100))"
"""Where a ladder starts, and where it ends for claims with quantities and for elementary ones."""
_WRITTEN_OUT = 4000
"""Up to this many bits a size is an integer; past it, an exact ball m·2^e."""


@dataclass(frozen=True, eq=False)
class Path:
    name: str
    size: str
    values: Mapping[str, sympy.Expr]
    """Each may use the size and the values before it."""
    start: Real
    up_to: Real | None
    sizes: tuple[Any, ...] = ()
    further: Mapping[str, tuple[Any, ...]] = field(default_factory=dict)
    """By effort, the sizes that join the ladder from that effort on."""
    measured_in: str | None = None
    """The size that the user meant, where it is a function of this one."""

    @property
    def names(self) -> list[str]:
        return [self.size, *self.values]

    @property
    def trend_size(self) -> str:
        """The name that trends are measured in: n if the path gives it."""
        return self.measured_in or ("n" if "n" in self.names else self.size)

    @property
    def uses(self) -> set[str]:
        """The constants that it needs from elsewhere."""
        return names_in(*self.values.values()) - set(self.names)

    def with_effort(self, effort: str) -> "Path":
        joining = (self.further.get(name, ()) for name, work in EFFORTS.items() if work <= EFFORTS[effort])
        return replace(self, sizes=sum(joining, self.sizes), further={})

    def ladder(self, rungs: int, reach: str = FAR) -> list[Any]:
        if self.sizes:
            return list(self.sizes)
        end = self.up_to or max(size_from(reach, "up_to"), self.start**16)
        return list(dict.fromkeys(map(round_size, spaced(self.start, end, rungs))))

    def formulas(self, constants: Mapping[str, sympy.Expr]) -> dict[str, sympy.Expr]:
        return {name: substitute(value, constants) for name, value in self.values.items()}

    def grows(self, name: str, constants: Mapping[str, sympy.Expr]) -> bool:
        """Whether a value is clearly larger at the end of the ladder than at its start."""
        with suppress(Undefined, TooCostly):
            first, *_, last = self.ladder(2)
            return bool(
                magnitude(self.at(last, constants)[name]) > 2 * magnitude(self.at(first, constants)[name]) > 0
            )
        return name == self.size

    def at(
        self, size: Any, constants: Mapping[str, sympy.Expr], given: Point | None = None
    ) -> dict[str, Any]:
        """The point at a size. Names in `given` keep that value."""
        point = {self.size: size}
        for name, value in self.values.items():
            point[name] = (
                given[name] if given and name in given else exactly(substitute(value, constants), point)
            )
        return point


def path(
    name: str,
    *,
    size: str = "n",
    start: Any = START,
    up_to: Any = None,
    sizes: Sequence[Any] | Mapping[str, Sequence[Any]] = (),
    **values: Any,
) -> Path:
    """One way for the sizes of an asymptotic claim to grow.

    `size` runs from `start` to `up_to`, or through the list `sizes`, which may also map each effort to the sizes
    that it adds. Every other argument gives a further name as a function of the size and of the names before it.

    >>> from verify import asymptotic, check
    >>> root = path("m = √n", m="ceil(sqrt(n))")
    >>> check(asymptotic("few", along=root, holds="m ln(m) = o(n)")).results[0].evidence
    'proved'
    """
    try:
        size = language.canonical_name(size)
        values = {language.canonical_name(key): value for key, value in values.items()}
        vocabulary = vocabulary_for()
        known = (size, *values, "C", *vocabulary.constants)
        read = {
            key: language.parse_expression(value, vocabulary.by_name, known)
            if isinstance(value, str)
            else exact(value)
            for key, value in values.items()
        }
        for index, (key, value) in enumerate(read.items()):
            if key == size:
                raise InputError(f"{key} is its size, so it takes no value")
            if later := names_in(value) & set(list(read)[index:]):
                raise InputError(f"{key} uses {min(later)}, which must be given before it")
        low, high = size_from(start, "start"), None if up_to is None else size_from(up_to, "up_to")
        if high is not None and not high >= 8 * low:
            raise InputError(f"up_to = {up_to}, but it must be at least 8 times start = {start}")
        ladders = _ladders(sizes if isinstance(sizes, Mapping) else {"quick": sizes})
        return Path(name, size, read, low, high, ladders.pop("quick"), ladders)
    except InputError as error:
        raise InputError(f"the path {name}: {error}") from None


def _ladders(sizes: Mapping[str, Sequence[Any]]) -> dict[str, tuple[Any, ...]]:
    if unknown := sizes.keys() - EFFORTS.keys():
        raise InputError(f"sizes are given for {unknown.pop()!r}, but the efforts are {', '.join(EFFORTS)}")
    given = [size_from(rung, "a size") for effort in EFFORTS for rung in sizes.get(effort, ())]
    if given and (len(sizes.get("quick", ())) < FEWEST_RUNGS or any(b <= a for a, b in pairwise(given))):
        raise InputError(f"it needs at least {FEWEST_RUNGS} sizes, in increasing order")
    return {effort: tuple(exactly(exact(rung), {}) for rung in sizes.get(effort, ())) for effort in EFFORTS}


def offspring_paths(C: Any = 10, *, start: Any = START, up_to: Any = None) -> list[Path]:
    """The three paths on which an offspring population size λ is usually tried: C ln n, √n and n.

    `start` and `up_to` are as for `path`.

    >>> [each.name for each in offspring_paths(C=4)]
    ['λ = 4 ln n', 'λ = √n', 'λ = n']
    """
    factor = language.to_text(exact(C))
    laws = {f"λ = {factor} ln n": f"ceil(({factor}) * ln(n))", "λ = √n": "ceil(sqrt(n))", "λ = n": "n"}
    return [path(name, start=start, up_to=up_to, lam=law) for name, law in laws.items()]


def spaced(low: Real, high: Real, count: int, room: float = 8) -> list[Real]:
    """Sizes that grow by a constant factor in n, ln n or ln ln n: the last of these that has room to grow."""
    depth = 0
    while depth < 2 and low > 3 and mp.log(high) >= room * mp.log(low):
        low, high, depth = mp.log(low), mp.log(high), depth + 1
    logs = mp.linspace(mp.log(low), mp.log(high), count)
    for _ in range(depth):
        logs = [mp.exp(x) for x in logs]
    return [mp.exp(x) if x < 30 else mp.ldexp(1, int(mp.nint(x / mp.ln2))) for x in logs]


def round_size(size: Real) -> Number:
    """A size nearby that is short to write: two digits, or 2^m with an even m of few bits."""
    if size < 2**40:
        return fmpq(int(float(f"{float(size):.2g}")))
    bits = int(mp.mag(size)) - 1
    unit = 1 << max(1, bits.bit_length() - 9)
    bits = (bits + unit // 2) // unit * unit
    return fmpq(2) ** bits if bits <= _WRITTEN_OUT else arb((1, bits))


def exactly(expression: sympy.Expr, point: Point) -> Any:
    """A coordinate: an exact number, or else a constant expression. A giant integer part keeps 60 bits."""
    rounded = isinstance(expression, sympy.floor | sympy.ceiling)
    value = enclose(expression, point, 80)
    if isinstance(value, arb) and not value.is_finite():
        raise TooCostly(f"{language.to_text(expression)} cannot be evaluated")
    if isinstance(value, arb) and rounded and abs(value) < 2**_WRITTEN_OUT:
        with ctx.workprec(min(MOST_BITS, 256 + max(0, int(mp.mag(real(value) + 1))))):
            value = number(evaluate(expression, point))
    if isinstance(value, fmpq) or value.is_exact():
        return value
    if rounded and abs(value) > 2**200:
        return short(value, 15, 1 if isinstance(expression, sympy.ceiling) else -1)
    return substitute(expression, {name: written_out(x) for name, x in point.items()})


def written_out(coordinate: Any) -> sympy.Expr:
    """A coordinate as an expression, in which a large power of two stays a power."""
    if isinstance(coordinate, sympy.Basic):
        return coordinate
    if isinstance(coordinate, fmpq) and coordinate.q != 1:
        return exact(coordinate)
    binary = arb(coordinate.p) if isinstance(coordinate, fmpq) else coordinate
    mantissa, exponent = map(int, binary.man_exp())
    # Sizes such as 10^800 are short in decimal.
    if abs(exponent) < 50 or (isinstance(coordinate, fmpq) and mantissa.bit_length() > 64):
        return exact(binary.fmpq())
    power = sympy.Pow(2, written_out(fmpq(exponent)), evaluate=False)
    return power if mantissa == 1 else sympy.Mul(mantissa, power, evaluate=False)


def magnitude(coordinate: Any) -> Real:
    return real(enclose(coordinate, {}) if isinstance(coordinate, sympy.Basic) else coordinate)


def size_from(given: Any, name: str) -> Real:
    expression = exact(given)
    if names_in(expression) or not ball(value := enclose(expression, {})) >= 1:
        raise InputError(f"{name} = {given}, but it must be a number of at least 1")
    return real(value)
