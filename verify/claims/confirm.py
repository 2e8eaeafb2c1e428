"""Recompute a witness in plain mpmath before a claim is called false, and keep that computation as a script.

mpmath rounds without telling how much, so a disagreement is an error only if disturbing its roundings leaves it.
"""

import builtins
import keyword
import math
import random
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

import mpmath
import sympy
from flint import arb, ctx, fmpq
from mpmath import mp, mpf
from sympy.core.relational import Relational

from verify import language
from verify.arithmetic.budget import time_limit
from verify.arithmetic.compare import Comparison
from verify.arithmetic.evaluate import Point
from verify.arithmetic.script import APPROXIMATIONS, OutOfReach, Script
from verify.arithmetic.substitute import names_in
from verify.arithmetic.values import Value, ball, subtract

_STEPS, _SECONDS = 8000, 1.0
"""Turns of a loop at the least precision, which take a fraction of a second. The time is only a backstop."""
_PATIENT_STEPS = 10**7
"""With a longer loop, an author could not run the script either."""
_DIGITS, _TIE_DIGITS, _MOST_DIGITS = 50, 300, 5000
"""No enclosure has checked a tie, so it gets more digits."""
_LARGEST_BITS = 4000
"""Of the argument of exp, sin or Γ, for which mpmath needs as many bits of ln 2 or π."""
_TOLERANCE = 1e-6
"""How far mpmath may be from an enclosure, relative to the value."""
_WRAPPERS = ("rounded", "whole", "summed", "moderate")
_FAILURES = (ArithmeticError, ValueError, TypeError, mpmath.libmp.NoConvergence)
"""What a rounding can cause: a division by zero, a pole, or a complex number where a real one is compared."""


class Disagreement(RuntimeError):
    """The two evaluators give different values. One of them has a bug, and no verdict may be given."""


class Confirmation(NamedTuple):
    script: str = ""
    """Empty if mpmath cannot reach the witness."""
    confirmed: bool = False
    """Whether the script was run. One with long loops is left to the reader."""


class _Outcome(NamedTuple):
    admissible: bool
    left: mpf
    right: mpf


class _TooLong(OutOfReach):
    """Only the length of a loop is in the way."""


def confirm(
    link: Relational, point: Point, comparison: Comparison, where: Sequence[sympy.Basic] = ()
) -> Confirmation:
    """The comparison says that the link fails at a point that meets `where`. Raises Disagreement if mpmath differs."""
    if not all(ball(side).is_finite() for side in (comparison.left, comparison.right)):
        return Confirmation()  # mpmath cannot tell that a series diverges
    witness = _Witness(link, point, where, tie=comparison.slack == 0)
    with suppress(OutOfReach, RecursionError), time_limit(_SECONDS):
        source, last = witness.source(traced=True), None
        for digits in _precisions(comparison, point, "range(" in source):
            try:
                outcome = _run(source, digits)
            except _TooLong:
                return Confirmation(witness.script(digits, confirmed=False))
            if outcome and _agrees(outcome, comparison, digits):
                return Confirmation(witness.script(digits, confirmed=True), True)
            if not _identifiers(source).isdisjoint(APPROXIMATIONS.values()):
                break
            last = digits, outcome
        if last and last[1] and _is_stable(source, last[0], last[1], comparison):
            admissible, left, right = last[1]
            found = f"the sides {mp.nstr(left, 12)} and {mp.nstr(right, 12)}"
            raise Disagreement(
                f"Arb and mpmath disagree on {language.to_text(link)} at {point}: mpmath finds "
                + (found if admissible else "that the hypothesis does not hold")
            )
    return Confirmation()


@dataclass
class _Witness:
    link: Relational
    point: Point
    where: Sequence[sympy.Basic]
    tie: bool

    def source(self, traced: bool) -> str:
        """It sets `admissible`, `left` and `right`. A first draft shows which names the variables must not hide."""
        draft = Script(_EVERY_NAME)
        used = _identifiers(self._written(draft)) - set(draft.names.values())
        taken = used & _EVERY_NAME | draft.functions.keys() | {"mp", "nstr", "print", "abs", "mpf"}
        return self._written(Script({*taken, *keyword.kwlist, *_WRAPPERS, *_Outcome._fields}, traced))

    def script(self, digits: int, confirmed: bool) -> str:
        body, operator = self.source(traced=False), self.link.rel_op
        lines = [
            f"# A counterexample to {' '.join(language.to_text(self.link).replace('λ', 'lam').split())}",
            *["# Its loops are long: it may take minutes, and lemmacheck has not run it."] * (not confirmed),
            "from mpmath import *",
            "",
            f"mp.dps = {digits}",
            "",
            body,
            'print("the hypothesis holds:", admissible)',
            *(f'print("{side} =", nstr({side}, 20))' for side in ("left", "right")),
            'print("left - right =", nstr(left - right, 6))',
            f'print("the sides are equal:", abs(left - right) <= (1 + abs(left)) / 10**{digits - 20})'
            if self.tie
            else f'print("the claim left {operator} right holds:", left {operator} right)',
        ]
        return "\n".join(lines) + "\n"

    def _written(self, script: Script) -> str:
        needed = names_in(self.link, *self.where)
        if needed - self.point.keys():
            raise OutOfReach
        point = {name: self.point[name] for name in sorted(needed)}
        script.whole_names = {name for name, x in point.items() if isinstance(x, fmpq) and x.q == 1}
        lines = [f"{script.name(name)} = {_coordinate(script, x)}" for name, x in point.items()]
        lines.append(f"admissible = {' and '.join(map(script.code, self.where)) or True}")
        lines += [f"left = {script.expression(self.link.lhs)}", f"right = {script.expression(self.link.rhs)}"]
        return "\n\n".join([*script.functions.values(), "\n".join(lines)])


_EVERY_NAME = {*vars(mpmath), *vars(builtins)}


def _identifiers(source: str) -> set[str]:
    return set(re.findall(r"[A-Za-z_]\w*", source))


def _coordinate(script: Script, x: Any) -> str:
    return (
        script.expression(x)
        if isinstance(x, sympy.Basic)
        else script.number(x if isinstance(x, fmpq) else ball(x))
    )


def _precisions(comparison: Comparison, point: Point, loops: bool) -> Iterator[int]:
    """Arb's own precision is only a first guess, since it keeps 1 − 1e-900 apart from 1 at any precision."""
    tie = comparison.slack == 0
    digits = (_DIGITS if loops else _TIE_DIGITS) if tie else max(_DIGITS, comparison.bits // 30 * 10)
    if loops:  # they may be too long to try one precision after another
        sizes = [
            ball(x)
            for x in (comparison.slack, *point.values())
            if isinstance(x, fmpq | arb) and abs(ball(x)) > 0
        ]
        spread = max((float(abs(abs(x).log()).mid()) / math.log(10) for x in sizes), default=0)
        digits = max(digits, 10 * int(min(spread, _MOST_DIGITS) / 10) + 40)
    while digits <= _MOST_DIGITS:
        yield digits
        digits *= 4


def _run(source: str, digits: int, noise: Callable[[], mpf] | None = None) -> _Outcome | None:
    """None if rounding made it fail. The source is ours: it holds no text of a user's but cleaned names."""
    steps = 0

    def counted(*limits: int) -> range:
        nonlocal steps
        turns = range(*limits)
        steps += max((turns.stop - turns.start) // turns.step, 0)
        if steps * (digits / _DIGITS) ** 2 > _STEPS:
            raise _TooLong if steps < _PATIENT_STEPS else OutOfReach
        return turns

    def moderate(x: mpf) -> mpf:
        if mp.isfinite(x) and mp.mag(x) > _LARGEST_BITS:
            raise OutOfReach
        return x

    def rounded(x: mpf) -> mpf:
        return x * (1 + noise()) if noise else x

    scope = vars(mpmath) | {
        "range": counted,
        "moderate": moderate,
        "rounded": rounded,
        "whole": lambda x: x if mp.mag(x) < mp.prec else rounded(x),
        # A plain function may cancel inside, or drop tiny terms.
        "summed": lambda x: rounded(x) + noise() if noise else x,
    }
    with mp.workdps(digits), suppress(*_FAILURES):
        exec(source, scope)
        sides = [+mp.convert(scope[side]) for side in ("left", "right")]
        if all(isinstance(side, mpf) and mp.isfinite(side) for side in sides):
            return _Outcome(bool(scope["admissible"]), *sides)
    return None


def _agrees(outcome: _Outcome, comparison: Comparison, digits: int) -> bool:
    def near(x: arb, enclosure: Value, margin: arb) -> bool:
        return bool(abs(x - ball(enclosure).mid()) <= ball(enclosure).rad() + _TOLERANCE * abs(x) + margin)

    with ctx.workprec(4 * digits + 64):
        left, right = _as_ball(outcome.left), _as_ball(outcome.right)
        if comparison.slack == 0:
            margin = (1 + abs(left)) / 10 ** (digits - 20)
            fails = abs(right - left) <= margin
        else:
            gap = ball(subtract(comparison.right, comparison.left))
            margin = _TOLERANCE * abs(right - left)
            fails = (right - left) * gap > 0 and near(right - left, gap, arb(0))
        sides = near(left, comparison.left, margin) and near(right, comparison.right, margin)
        return bool(outcome.admissible and fails and sides)


def _is_stable(source: str, digits: int, outcome: _Outcome, comparison: Comparison) -> bool:
    """Whether the outcome survives errors far above the roundings. Each disturbance is tried with both signs."""

    def measures(x: _Outcome) -> list[arb]:
        return [_as_ball(x.left), _as_ball(x.right), _as_ball(x.right - x.left)]

    with mp.workdps(digits), ctx.workprec(4 * digits + 64):
        theirs = [ball(x).mid() for x in (comparison.left, comparison.right, comparison.slack)]
        for seed, side in ((0, 1), (0, -1), (1, 1), (1, -1)):
            noise = partial(
                random.Random(seed).uniform, *(x * mpf(10) ** (20 - digits) for x in (-side, side))
            )
            other = _run(source, digits, noise)
            if other is None or other.admissible != outcome.admissible:
                return False
            for moved, own, their in zip(measures(other), measures(outcome), theirs, strict=True):
                if not abs(moved - own) <= abs(own).max(abs(their)) * _TOLERANCE / 1000:
                    return False
    return True


def _as_ball(x: mpf) -> arb:
    negative, mantissa, exponent, _ = map(int, x._mpf_)
    return arb((-mantissa if negative else mantissa, exponent))
