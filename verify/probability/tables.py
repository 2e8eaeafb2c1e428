"""A discrete law as a finite list of values and masses, and sums and maxima of independent ones.

A table may leave out some mass. What it lists is a part of the law, and the rest, of mass at most `lost`,
lies anywhere in the support. A table of depth d leaves out about 2^−d.
"""

from collections.abc import Iterable, Sequence
from functools import reduce
from itertools import accumulate, pairwise
from operator import mul
from typing import NamedTuple

from flint import arb, arb_poly, fmpq, fmpq_poly

from verify.arithmetic.budget import afford, check_time, spend
from verify.arithmetic.values import ONE, ZERO, Number, ball, exact_bits
from verify.probability.tails import worth_exact

_BLOCK = 64


class MassTable(NamedTuple):
    values: Sequence[Number]
    """In ascending order."""
    masses: Sequence[Number]
    lost: Number = ZERO

    @property
    def exact(self) -> bool:
        return self.lost == 0 and all(isinstance(mass, fmpq) for mass in self.masses)

    @property
    def bits(self) -> int:
        """The length of the longest exact mass."""
        return max(mass.height_bits() for mass in self.masses)


def negligible(depth: int) -> arb:
    return arb((1, -depth))


def work(terms: int, what: str) -> None:
    afford(terms, what)
    spend(terms)
    check_time()


def collected(outcomes: Iterable[tuple[Number, Number]], lost: Number) -> MassTable:
    """The table of (value, mass) pairs. Values that the precision cannot tell apart become one enclosure."""
    rational: dict[fmpq, Number] = {}
    others = []
    for value, mass in outcomes:
        if isinstance(value, fmpq):
            rational[value] = rational[value] + mass if value in rational else mass
        else:
            others.append((value, mass))
    if not others:
        values = sorted(rational)
        return MassTable(values, [rational[value] for value in values], lost)
    values = []
    masses: list[Number] = []
    for value, mass in sorted([*rational.items(), *others], key=lambda pair: ball(pair[0]).lower()):
        while values and not values[-1] < value:
            value, mass = ball(values.pop()).union(ball(value)), masses.pop() + mass
        values.append(value)
        masses.append(mass)
    return MassTable(values, masses, lost)


def scaled(table: MassTable, factor: Number, shift: Number = ZERO) -> MassTable:
    return collected(((factor * x + shift, m) for x, m in zip(*table[:2], strict=True)), table.lost)


def trimmed(table: MassTable, depth: int) -> MassTable:
    """Without the negligible masses at both ends. An exact table stays whole, since it can settle a tie."""
    values, masses, lost = table
    if table.exact:
        return table
    tiny = negligible(depth + len(masses).bit_length())
    kept = [i for i, mass in enumerate(masses) if not mass < tiny] or [0]
    first, last = kept[0], kept[-1] + 1
    return MassTable(values[first:last], masses[first:last], sum([*masses[:first], *masses[last:]], lost))


def convolved(a: MassTable, b: MassTable, depth: int) -> MassTable:
    """The sum of two independent variables: a product of polynomials if their values lie on one lattice."""
    lost, pairs = a.lost + b.lost, len(a.values) * len(b.values)
    exact = a.exact and b.exact and worth_exact(a.bits + b.bits)
    step = _lattice_step(a, b)
    length = None if step is None else (a.values[-1] - a.values[0] + b.values[-1] - b.values[0]) / step + 1
    if step is None or length is None or length > 2 * pairs:
        work(pairs, "the law of a sum")
        outcomes = (
            (x + y, p * q if exact else ball(p) * q)
            for x, p in zip(*a[:2], strict=True)
            for y, q in zip(*b[:2], strict=True)
        )
        return trimmed(collected(outcomes, lost), depth)
    work(int(length), "the law of a sum")
    polynomial = fmpq_poly if exact else arb_poly
    product = (polynomial(_spread(a, step)) * polynomial(_spread(b, step))).coeffs()
    start, taken = a.values[0] + b.values[0], [j for j, mass in enumerate(product) if not _is_zero(mass)]
    return trimmed(MassTable([start + step * j for j in taken], [product[j] for j in taken], lost), depth)


def _lattice_step(*tables: MassTable) -> fmpq | None:
    if not all(isinstance(value, fmpq) for table in tables for value in table.values):
        return None
    gaps = {y - x for table in tables for x, y in zip(table.values, table.values[1:], strict=False)}
    return reduce(fmpq.gcd, gaps) if gaps else ONE


def _spread(table: MassTable, step: fmpq) -> Sequence[Number]:
    start = table.values[0]
    length = int((table.values[-1] - start) / step) + 1
    if length == len(table.masses):
        return list(table.masses)
    coefficients: list[Number] = [ZERO] * length
    for value, mass in zip(*table[:2], strict=True):
        coefficients[int((value - start) / step)] = mass
    return coefficients


def summed(tables: Sequence[MassTable], depth: int) -> MassTable:
    """Pairwise, so that the polynomials that are multiplied have similar lengths."""
    if len(tables) < 2:
        return tables[0] if tables else MassTable([ZERO], [ONE])
    half = len(tables) // 2
    return convolved(summed(tables[:half], depth), summed(tables[half:], depth), depth)


def successes(chances: Sequence[Number], depth: int) -> MassTable:
    """The number of independent events that occur. Short products stay polynomials, which saves building tables."""
    exact = all(isinstance(p, fmpq) for p in chances) and worth_exact(sum(p.height_bits() for p in chances))
    polynomial, blocks = fmpq_poly if exact else arb_poly, []
    for start in range(0, len(chances), _BLOCK):
        masses = reduce(mul, (polynomial([1 - p, p]) for p in chances[start : start + _BLOCK])).coeffs()
        blocks.append(
            trimmed(collected(((fmpq(j), m) for j, m in enumerate(masses) if not _is_zero(m)), ZERO), depth)
        )
    return summed(blocks, depth)


def repeated(table: MassTable, count: int, depth: int) -> MassTable:
    """The sum of `count` independent copies, by doubling."""
    total = MassTable([ZERO], [ONE]) if count == 0 else table
    for digit in bin(count)[3:]:
        total = convolved(total, total, depth)
        total = convolved(total, table, depth) if digit == "1" else total
    return total


def largest(table: MassTable, count: Number, depth: int) -> MassTable:
    """The maximum of `count` independent copies: with F the distribution function, F(x)^count − F(x−)^count."""
    work(len(table.values), "the law of a maximum")
    if table.exact and isinstance(count, fmpq) and count * table.bits <= exact_bits():
        powers = [ZERO, *(below ** int(count) for below in accumulate(table.masses))]
        return MassTable(table.values, [b - a for a, b in pairwise(powers)])
    masses, before = [], arb(0)
    for mass in map(ball, table.masses):
        below = before + mass
        if not before > 0:
            masses.append(_power(below, count) - _power(before, count))
        else:  # as a ratio, since far in the upper tail the difference would cancel
            masses.append(-_power(below, count) * (-count * (mass / before).log1p()).expm1())
        before = below
    return trimmed(MassTable(table.values, masses, table.lost * count), depth)


def larger(a: MassTable, b: MassTable) -> MassTable:
    """The maximum of two independent variables. Sorted together, each value beats what came before it."""
    work(len(a.values) + len(b.values), "the law of a maximum")
    # The two masses of a value travel as the coefficients of one polynomial, which `collected` can add.
    polynomial = fmpq_poly if a.exact and b.exact else arb_poly
    both = collected(
        [(x, polynomial([p])) for x, p in zip(*a[:2], strict=True)]
        + [(y, polynomial([0, q])) for y, q in zip(*b[:2], strict=True)],
        a.lost + b.lost,
    )
    outcomes, below_a, below_b = [], ZERO, ZERO
    for value, pair in zip(*both[:2], strict=True):
        outcomes.append((value, pair[0] * (below_b + pair[1]) + pair[1] * below_a))
        below_a, below_b = below_a + pair[0], below_b + pair[1]
    return collected(((x, mass) for x, mass in outcomes if not _is_zero(mass)), both.lost)


def _is_zero(mass: Number) -> bool:
    """Certainly 0. A ball that may be 0 is neither equal nor unequal to it."""
    return mass == 0


def _power(x: arb, count: Number) -> arb:
    if x > 0:
        return (x.log() * count).exp()
    return x if x.is_zero() else arb(0, (x.abs_upper().log() * count).exp().upper())
