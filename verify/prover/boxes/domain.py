"""A problem's domain as boxes: shrink one to the bounds, halve it, and pick a point in it."""

from dataclasses import replace
from typing import Any, TypeAlias

import sympy
from flint import ctx, fmpq

from simulate.support.errors import InputError
from verify.arithmetic.evaluate import evaluate
from verify.arithmetic.ranges import Variable
from verify.arithmetic.substitute import names_in
from verify.arithmetic.symbolic import to_sympy
from verify.prover.attempt import Problem
from verify.prover.boxes.enclose import ranger
from verify.prover.boxes.intervals import ONE, MaybeUndefined
from verify.prover.boxes.slopes import Sloped
from verify.prover.boxes.spans import BoxSide, enclosing, power_below

Box: TypeAlias = dict[str, BoxSide]
Point: TypeAlias = dict[str, fmpq]


def scope_of(box: Box, slopes: bool = False) -> dict[str, Sloped]:
    return {
        name: Sloped(span.interval(), {name: ONE} if slopes and not span.is_point() else {})
        for name, span in box.items()
    }


def precision(box: Box) -> int:
    """Enough bits for a difference to cancel to fourth order in the length of the box's ends."""
    return 64 * (2 + min(max(map(BoxSide.height, box.values()), default=0) // 16, 100))


class BoxDomain:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.variables = {variable.name: variable for variable in problem.variables}
        self.conditions = problem.hypotheses
        self._dependent = {v.name for v in problem.variables if names_in(v.low, v.high)}
        self._bases = {v.name: _rational(v.base, {}) for v in problem.variables if v.base is not None}
        self.whole = self._shrunk(
            {
                name: BoxSide(None, None) if name in self._dependent else self._allowed(v, {})
                for name, v in self.variables.items()
            }
        )
        """None if the ranges leave no point."""

    def halves(self, box: Box, name: str, middle: fmpq) -> list[Box]:
        """Two boxes, or fewer, that hold all the admissible points of this one."""
        with ctx.workprec(precision(box) // 2 + 32):  # new ends need not be longer than the old ones
            return self._halves(box, name, middle)

    def _halves(self, box: Box, name: str, middle: fmpq) -> list[Box]:
        (low, high), above = box[name], middle
        if self.variables[name].integer:
            middle = fmpq(middle.floor()) - (1 if high is not None and middle >= high else 0)
            above = middle + 1
        elif (base := self._bases.get(name)) is not None and base > 1:
            above = middle * (1 + base) / 2 if middle > 0 and power_below(middle, base) == middle else middle
        pieces = (self._shrunk({**box, name: span}) for span in (BoxSide(low, middle), BoxSide(above, high)))
        return [piece for piece in pieces if piece is not None]

    def point(self, box: Box, hint: Point | None = None) -> Point:
        """A central point, or one near the hint, that keeps to the bounds if it easily can."""
        chosen: Box = {}
        for name, variable in self.variables.items():
            span = box[name]
            if (
                name in self._dependent
                and not (inner := span.meet(self._allowed(variable, chosen))).is_empty()
            ):
                span = inner
            x = hint[name] if hint and name in hint else span.middle()
            below, above = (
                self._on_grid(variable, span.meet(s)) for s in (BoxSide(None, x), BoxSide(x, None))
            )
            if not below.is_empty() and below.high is not None:
                x = below.high
            elif not above.is_empty() and above.low is not None:
                x = above.low
            chosen[name] = BoxSide(x, x)
        return {name: span.low for name, span in chosen.items()}

    def on_box(self, box: Box, where: tuple[Any, ...]) -> Problem:
        """The problem on this box, given the conditions that are still open there."""
        variables, bounds = [], []
        for name, variable in self.variables.items():
            low, high = box[name]
            outer = self.whole[name] if self.whole and name not in self._dependent else BoxSide(None, None)
            inner = variable
            if low is not None and low != outer.low:
                inner = replace(inner, low=to_sympy(low), open_low=False)
            if high is not None and high != outer.high:
                inner = replace(inner, high=to_sympy(high), open_high=False)
            variables.append(inner)
            bounds += variable.bounds() if name in self._dependent else []
        return Problem(self.problem.relation, tuple(variables), (*bounds, *where))

    def _shrunk(self, box: Box) -> Box | None:
        for name, variable in self.variables.items():
            span = box[name].meet(self._allowed(variable, box)) if name in self._dependent else box[name]
            box[name] = self._on_grid(variable, span)
            if box[name].is_empty():
                return None
        return box

    def _allowed(self, variable: Variable, box: Box) -> BoxSide:
        low, high = _range_of(variable.low, box), _range_of(variable.high, box)
        span = BoxSide(low.low, high.high)
        if variable.integer and variable.open_low and span.low is not None:
            span = span._replace(low=fmpq(span.low.floor() + 1))
        if variable.integer and variable.open_high and span.high is not None:
            span = span._replace(high=fmpq(span.high.ceil() - 1))
        return self._on_grid(variable, span)

    def _on_grid(self, variable: Variable, span: BoxSide) -> BoxSide:
        if (base := self._bases.get(variable.name)) is not None and base > 1:
            span = span.powers(base)
        return span.whole() if variable.integer else span


def _range_of(bound: sympy.Expr, box: Box) -> BoxSide:
    if bound in (sympy.oo, -sympy.oo):
        return BoxSide(None, None)
    fixed = {name: span.low for name, span in box.items() if span.is_point()}
    if (value := _rational(bound, fixed)) is not None:
        return BoxSide(value, value)
    try:
        return enclosing(ranger(bound)(scope_of(box)).value)
    except MaybeUndefined:
        return BoxSide(None, None)


def _rational(expression: sympy.Expr, point: Point) -> fmpq | None:
    try:
        value = evaluate(expression, point) if names_in(expression) <= point.keys() else None
    except InputError:
        return None
    return value if isinstance(value, fmpq) else None
