"""A ladder's sizes are round, which hides what ⌊n/4⌋, (−1)^n, ⌈log₂ n⌉ or P[X ≥ n/2] do at the others."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from math import lcm

import sympy
from sympy.core.relational import Relational

from verify import language
from verify.arithmetic.compare import enclose
from verify.arithmetic.nodes import Applied, LogBase
from verify.arithmetic.substitute import names_in, substitute
from verify.arithmetic.unevaluated import node, series_parts
from verify.arithmetic.values import TooCostly, Undefined
from verify.claims.asymptotic.closed_forms import is_whole
from verify.claims.asymptotic.ladder import SMALL_SIZES, GrowingClaim, Ladder, Rung
from verify.claims.asymptotic.orders import new_symbol
from verify.claims.asymptotic.paths import FAR, Path, magnitude, size_from
from verify.claims.asymptotic.reals import mp
from verify.claims.search.levels import as_line
from verify.language.random_nodes import Draw, Named, is_random
from verify.probability.lowering import Lowered

_LARGEST_MODULUS = 120
"""Each residue costs a few evaluations. Of a larger modulus, only so many residues are tried."""
_LADDERS = 3
"""How many kinds of size get a whole ladder. Where a quantity makes ladders costly, only the hardest does."""


def hardest_irregular(round_: Ladder) -> list[Ladder]:
    """Ladders for the few kinds of size at which each link needs most, judged at the corners of one middling size."""
    problem, needs = round_.problem, {}
    for path in _within_reach(round_):
        with suppress(Undefined, TooCostly):
            rung = Rung.at(problem, path.at(path.ladder(4)[1], problem.constants))
            rung.visit(rung.frame.corners())
            needs[path] = [rung.at_least(link) for link in range(len(problem.links))]
    hardest = [
        path
        for link in range(len(problem.links))
        for path in sorted(needs, key=lambda path: -needs[path][link])[
            : _LADDERS if problem.elementary else 1
        ]
    ]
    return [Ladder(path, problem) for path in dict.fromkeys(hardest)]


def _within_reach(round_: Ladder) -> list[Path]:
    """The irregular paths. Where only small round sizes could be evaluated, they keep to such sizes too."""
    path = round_.path
    tested = [magnitude(rung.sizes[path.size]) for rung in round_.tested()]
    if not tested or tested[-1] > 2 * path.start:
        return irregular_paths(path, round_.problem)
    small = irregular_paths(replace(path, start=tested[0], up_to=tested[-1]), round_.problem)
    return [replace(each, sizes=tuple(each.ladder(len(SMALL_SIZES)))) for each in small]


def irregular_paths(path: Path, problem: GrowingClaim) -> list[Path]:
    """The path through other kinds of size: each residue, between and beside squares, between and beside powers."""
    claim, far = problem.inequality, size_from(FAR, "up_to")
    written = [*claim.holds, *claim.where]
    written += [
        node(sympy.floor, end)
        for v in claim.variables
        if v.integer and problem.elementary
        for end in (v.low, v.high)
    ]
    parts = [part for tree in written for part in sympy.preorder_traversal(tree)]
    stepping = [x for part in parts for x in _stepping(part) if names_in(x) & set(path.names)]
    if not stepping or path.sizes or 64 * path.start > far:
        return []
    m = new_symbol("m", [*claim.names, *path.names, *(variable.name for variable in claim.variables)])
    inner = [part for x in stepping for part in sympy.preorder_traversal(x) if names_in(part)]
    modulus = lcm(2, *(_period(x, path.size) for x in stepping))
    top = min(path.up_to or far, far)
    forms = [(modulus * m + j, path.start, top) for j in range(min(modulus, _LARGEST_MODULUS))]
    forms.append((modulus * m - 1, path.start, top))
    if path.size not in problem.whole(path):
        forms += [(modulus * m + sympy.Rational(j, 7), path.start, top) for j in (1, -1)]
    for root in {
        part.exp.q for part in inner if part.is_Pow and part.exp.is_Rational and 1 < part.exp.q <= 4
    }:
        ends = [mp.root(x, root) for x in (path.start, top)]
        forms += [(m**root + shift, *ends) for shift in (0, -1, 1, m ** (root - 1))]
    for base in {part.args[1] for part in inner if isinstance(part, LogBase) and part.args[1].is_Integer}:
        power, ends = node(sympy.Pow, base, m), [mp.log(x, int(base)) for x in (path.start, top)]
        forms += [(node(sympy.Add, power, sympy.Integer(shift)), *ends) for shift in (-1, 1)]
        forms += [(power, *ends), (node(sympy.Mul, base + 1, power), *ends)]
    return [
        replace(
            path,
            name=f"{path.name}, through the sizes {language.to_text(size)}",
            size=m.name,
            values={path.size: size, **path.values},
            start=start,
            up_to=up_to,
            measured_in=path.trend_size,
        )
        for size, start, up_to in dict.fromkeys(forms)
    ]


def _stepping(part: sympy.Basic) -> Iterator[sympy.Expr]:
    """Expressions whose fractional part matters to this one."""
    if isinstance(part, sympy.floor | sympy.ceiling):
        yield part.args[0]
    elif isinstance(part, Applied) and part.definition.name.endswith(("_pmf", "_tail", "_cdf")):
        yield from _fractional(part.args[0])
    elif isinstance(part, Lowered) and not any(variable.continuous for variable in part.variables):
        for event in part.filled(part.definition.written).atoms(Relational):
            yield from _fractional(*_thresholds(event))
    elif isinstance(part, sympy.Sum | sympy.Product):
        term, index, *limits = series_parts(part)
        yield from _fractional(*limits)
        # What steps with the index, as (−1)^i does, steps with the limits.
        for inner in sympy.preorder_traversal(term):
            for x in _stepping(inner):
                yield from (substitute(x, {index.name: end}) for end in limits if names_in(end))
    elif isinstance(part, sympy.sin | sympy.cos | sympy.tan) and part.has(sympy.pi):
        yield node(
            sympy.Mul,
            part.args[0],
            node(sympy.Pow, node(sympy.Mul, sympy.Integer(2), sympy.pi), sympy.S.NegativeOne),
        )
    elif isinstance(part, sympy.Pow) and names_in(part.exp) and not names_in(part.base):
        with suppress(Undefined, TooCostly):
            if enclose(part.base, {}) < 0:
                yield node(sympy.Mul, sympy.S.Half, part.exp)


def _fractional(*values: sympy.Expr) -> list[sympy.Expr]:
    """Those that need not be integers where their names are."""
    return [x for x in values if not is_whole(x, names_in(x))]


def _thresholds(part: sympy.Basic) -> Iterator[sympy.Expr]:
    """The largest parts of an event that are not random, the laws' parameters apart."""
    if isinstance(part, sympy.Expr) and not is_random(part):
        yield part
    elif not isinstance(part, Draw | Named):
        for inner in part.args:
            yield from _thresholds(inner)


def _period(x: sympy.Expr, size: str) -> int:
    """After how many sizes the fractional part seems to repeat: the slope's denominator, or else those in it."""
    if (
        size in names_in(x)
        and (line := as_line(node(sympy.Eq, sympy.S.Zero, x), size))
        and not names_in(line[1])
    ):
        with suppress(Undefined, TooCostly):
            slope = Fraction(float(enclose(line[1], {}))).limit_denominator(10**4)
            return slope.denominator if slope.denominator < 1000 else 1
    divisors = [part.base.p for part in x.atoms(sympy.Pow) if part.exp == -1 and part.base.is_Integer]
    return lcm(*filter(None, divisors), *(part.q for part in x.atoms(sympy.Rational)))
