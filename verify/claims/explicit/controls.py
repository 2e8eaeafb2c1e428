"""Tighten a relation until it is false at the points that were tried, to see what error they would have noticed.

The same tightening steers the search. How far a constant could move before a point fails is a slack that an
added term cannot distort: where (3/4)^λ is all that matters, no change of another constant comes close.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

import sympy
from flint import arb, ctx, fmpq
from sympy.core.relational import Relational

from verify import language
from verify.arithmetic.compare import Comparison, distances
from verify.arithmetic.decimals import exact_text
from verify.arithmetic.evaluate import Point, evaluate, relate
from verify.arithmetic.nodes import Applied, LogBase
from verify.arithmetic.substitute import names_in, substitute
from verify.arithmetic.symbolic import to_sympy
from verify.arithmetic.unevaluated import BINDING, OPPOSITE, node
from verify.arithmetic.values import ONE, TooCostly, Undefined, Value, ball, subtract
from verify.claims.inequality import Inequality
from verify.language.random_nodes import is_random
from verify.results import Control, Finding, fact

Held = tuple[Point, Comparison]
"""A point at which the relation held."""

TELLING = 6
"""Points of each kind that a control is tried at. The scores are estimates, so the best alone will not do."""
_ERRORS = [
    *(fmpq(1, 10**places) for places in (6, 4, 3)),
    *(fmpq(tenths, 1000) for tenths in (2, 5, 10, 20, 30, 40, 50, 70, 100, 150, 200, 300, 500)),
    *map(fmpq, (1, 2, 4, 9, 99, 999, 10**6 - 1, 10**12 - 1)),
]
"""Relative errors, from a millionth to a factor of 10^12."""
_STEP = fmpq(65, 64)
"""Small enough to measure a slope, and large enough to show in 64 bits."""
_MOST_CONSTANTS = 2
"""Each costs one more evaluation of its side at every point, and takes a share of the descents."""
_MOVED, _OTHER = sympy.Symbol("(moved)"), sympy.Symbol("(other side)")
_SMOOTH = (sympy.Add, sympy.Mul, sympy.Pow, sympy.exp, sympy.log, LogBase, sympy.Min, sympy.Max)


@dataclass(frozen=True)
class MovableConstant:
    """One number in a relation, or else a factor 1 before one of its sides."""

    written: Relational
    """The relation as the author wrote it, with a symbol in the number's place."""
    claim: Inequality
    side: int
    value: fmpq
    label: str | None
    """The number or its name; None for a factor."""

    @cached_property
    def _relation(self) -> Relational:
        """The other side is a symbol too, since its value is known and may have been costly."""
        own = _expanded(self.written, self.claim).args[self.side]
        return _with_side(_with_side(self.written, self.side, own), 1 - self.side, _OTHER)

    def room(self, point: Point, comparison: Comparison) -> arb | None:
        """Roughly the relative change of the number at which the relation would fail at this point."""
        with suppress(Undefined, TooCostly), ctx.workprec(comparison.bits):
            sides = [comparison.left, comparison.right]
            sides[self.side] = evaluate(
                self._relation.args[self.side], {**point, _MOVED.name: self.value * _STEP}
            )
            (before, by_ratio), (after, still) = _margin(comparison.left, comparison.right), _margin(*sides)
            if by_ratio != still:
                before, after = (
                    ball(subtract(b, a)).mid() for a, b in ((comparison.left, comparison.right), sides)
                )
            room = abs(before / (after - before)) * (_STEP - 1)
            return room if room.is_finite() and room > 0 else None
        return None

    def noticed(self, evidence: Sequence[Held]) -> tuple[fmpq, fmpq] | None:
        """The least error, and the value with that error, at which one of the points refutes the relation."""
        best, value = len(_ERRORS), None
        for way in (1, -1):
            for seen in evidence:
                while best and self._fails(moved := self._off_by(_ERRORS[best - 1], way), *seen):
                    best, value = best - 1, moved
        return None if value is None else (_ERRORS[best], value)

    def text(self, value: fmpq) -> str:
        return language.to_text(substitute(self.written, {_MOVED.name: to_sympy(value)}))

    def _off_by(self, error: fmpq, way: int) -> fmpq:
        return self.value * (1 + way * error if error < 1 else (1 + error) ** way)

    def _fails(self, value: fmpq, point: Point, comparison: Comparison) -> bool:
        other = comparison.left if self.side else comparison.right
        with suppress(Undefined, TooCostly), ctx.workprec(comparison.bits):
            return relate(self._relation, {**point, _MOVED.name: value, _OTHER.name: other})[0] is False
        return False


def constants_of(claim: Inequality, index: int) -> list[MovableConstant]:
    """The numbers of a link that an author is most likely to have tuned: named ones, then those with most digits."""
    link, whole = _link(claim, index), claim.expanded.holds[index]
    found = [
        MovableConstant(_with_side(link, side, moved), claim, side, value, label)
        for side in (1, 0)
        if not whole.args[side].has(*BINDING)
        for moved, value, label in _numbers(link.args[side], claim.meanings)
    ]
    found.sort(key=lambda each: (each.label not in claim.meanings, -each.value.height_bits()))
    return found[:_MOST_CONSTANTS]


def add_controls(finding: Finding, claim: Inequality, evidence: Mapping[int, Sequence[Held]]) -> None:
    """For each link with evidence, false forms that it refutes. There is always one, if only the opposite claim."""
    errors = []
    for index, seen in evidence.items():
        found = _noticed(constants_of(claim, index), seen) or _noticed([_factor(claim, index)], seen)
        link = _link(claim, index)
        opposite = language.to_text(sympy.Rel(*link.args, OPPOSITE[link.rel_op], evaluate=False))
        texts = [constant.text(value) for constant, _, value in found] or [opposite]
        finding.controls += [Control(holds=text, status="fail") for text in texts]
        errors += [
            {"error": exact_text(error), "constant": constant.label, "side": ("left", "right")[constant.side]}
            for constant, error, _ in found
        ]
    finding.facts.append(fact("explicit.would_notice", errors=errors))


def _noticed(
    constants: Sequence[MovableConstant], seen: Sequence[Held]
) -> list[tuple[MovableConstant, fmpq, fmpq]]:
    return [(constant, *least) for constant in constants if (least := constant.noticed(seen))]


def _link(claim: Inequality, index: int) -> Relational:
    """As it was written, unless that is no comparison of two numbers, as X ⪯ Y is not."""
    return claim.holds[index] if claim.holds[index].rel_op in OPPOSITE else claim.expanded.holds[index]


def _expanded(link: Relational, claim: Inequality) -> Relational:
    return replace(claim, holds=(link,)).expanded.holds[0]


def _with_side(link: Relational, side: int, new: sympy.Expr) -> Relational:
    return node(link.func, *((link.lhs, new) if side else (new, link.rhs)))


def _factor(claim: Inequality, index: int) -> MovableConstant:
    """Before the bound: the side that is cheaper to evaluate, and the right one if that is all the same."""
    link = _link(claim, index)
    costly = [side.has(Applied, *BINDING) for side in claim.expanded.holds[index].args]
    side = 0 if link.rhs == 0 or (costly == [False, True] and link.lhs != 0) else 1
    return MovableConstant(
        _with_side(link, side, node(sympy.Mul, _MOVED, link.args[side])), claim, side, ONE, None
    )


def _numbers(part: sympy.Expr, meanings: Mapping[str, sympy.Basic]) -> Iterator[tuple[sympy.Expr, fmpq, str]]:
    """The part with one number replaced by a symbol, for each but 0, ±1 and plain exponents."""
    meaning = meanings.get(part.name, part) if part.is_Symbol else part
    if (part.is_Symbol or part.is_Rational) and not names_in(meaning) and not is_random(meaning):
        value: Value | None = None
        with suppress(Undefined, TooCostly):
            value = evaluate(meaning, {})
        if isinstance(value, fmpq) and value != 0 and (part.is_Symbol or abs(value) != 1):
            yield _MOVED, value, part.name if part.is_Symbol else language.to_text(abs(part))
    found = [
        (
            node(part.func, *part.args[:index], moved, *part.args[index + 1 :]),
            value,
            label,
            not names_in(inner),
        )
        for index, inner in enumerate(part.args if isinstance(part, _SMOOTH) else ())
        if not (index == 1 and isinstance(part, sympy.Pow | LogBase) and inner.is_Rational)
        for moved, value, label in _numbers(inner, meanings)
    ]
    # The 23 and the 22 of (23/22)·r are one constant.
    repeated = [index for index, entry in enumerate(found) if entry[3] and part.is_Mul][1:]
    yield from (entry[:3] for index, entry in enumerate(found) if index not in repeated)


def _margin(left: Value, right: Value) -> tuple[arb, bool]:
    """The logarithm of the sides' ratio if they have one sign, else their difference; and which of the two it is."""
    a, b = (ball(side).mid() for side in distances(left, right))
    gap = ball(subtract(right, left)).mid()
    if not a * b > 0:
        return gap, False
    return ((gap / a).log1p() if abs(gap) < abs(a) / 2 else (b / a).log()).mid(), True
