"""Cells, each the image of an open orthant, and the two ways to cover one by others.

An end of a range is a cell of its own, so strictness and 0^0 need no special care. Integers and powers
of a base range over the reals here.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import sympy
from flint import fmpq

from verify.arithmetic.ranges import Variable
from verify.prover.algebra.field import Field
from verify.prover.algebra.forms import GENERATORS, ONE, ZERO, Form, generator
from verify.prover.algebra.sign import Cut, Signs
from verify.prover.algebra.translate import Bound, Stuck, Translator
from verify.prover.attempt import Problem

FEW_INTEGERS = 4
"""A range of up to so many integers is taken value by value. The reals cost 3 cells, so this is hardly more."""


@dataclass(frozen=True)
class Cell:
    """The first variables as forms. The i-th variable brings the i-th parameter, unless it is at an end."""

    field: Field
    values: dict[str, Form]

    def moved(self, field: Field, images: dict[int, Form]) -> "Cell":
        """In another field, with forms of this one for some parameters."""
        shared: dict[int, Form] = {}
        images = {t: field.carry(image, self.field, shared) for t, image in images.items()}
        return Cell(field, {name: field.carry(x, self.field, images) for name, x in self.values.items()})

    def point(self) -> dict[str, fmpq]:
        """The centre, rounded where it is irrational. A coordinate too long to write down is left out."""
        point, field = {}, self.field
        for name, x in self.values.items():
            if x.generators() <= set(range(field.size)):
                ones = [1] * len(GENERATORS)
                point[name] = x.top(*ones) / x.bottom(*ones)
            else:
                value = field.value(x.top, field.centre) / field.value(x.bottom, field.centre)
                if fmpq(1, 2**4096) < abs(value) < 2**4096:
                    point[name] = value.mid().fmpq()
        return point


Piece = tuple[Cell, dict[int, Form]]
"""A cell and the images that make a smaller one of it, once it has moved to a field of its own."""


def parameters_for(problem: Problem) -> int:
    return len(problem.variables) + problem.relation.has(Bound)


def extended(cell: Cell, on: Translator, variable: Variable) -> list[Piece]:
    """The cell together with the range of the next variable."""
    values = list(_values(on, variable, generator(len(cell.values))))
    return [(Cell(cell.field, {**cell.values, variable.name: x}), {}) for x in values]


def divided(cell: Cell, cut: Cut) -> list[Piece]:
    """The cut itself, and the parts below and above it."""
    t = generator(cut.parameter)
    return [(cell, {cut.parameter: x}) for x in (cut.root, cut.root * t / (ONE + t), cut.root * (ONE + t))]


def can_divide(cell: Cell, cut: Cut, signs: Signs) -> bool:
    present = set(range(len(cell.values)))
    others = cell.field.parameters(cut.root.top, cut.root.bottom)
    if cut.parameter not in present or not others <= present - {cut.parameter}:
        return False
    return signs.is_defined(cut.root) and signs.strict(cut.root) == 1


def is_excluded(cell: Cell, on: Translator, problem: Problem) -> bool:
    """Whether the cell has no admissible point. Stuck means that some condition is open, with a cut if any helps."""
    for variable in problem.variables:
        if variable.integer and (value := cell.values[variable.name].rational()) is not None and value.q != 1:
            return True
    obstacles = []
    for condition in problem.where:
        try:
            if not on.holds(condition):
                return True
        except Stuck as stuck:
            obstacles.append(stuck.cut)
    if obstacles:
        raise Stuck(next(filter(None, obstacles), None))
    return False


def _values(on: Translator, variable: Variable, t: Form) -> Iterator[Form]:
    """The range's closed ends, and its inside as the image of t > 0."""
    low = None if variable.low is -sympy.oo else on.form(variable.low)
    high = None if variable.high is sympy.oo else on.form(variable.high)
    ends = [
        end for end, is_open in ((low, variable.open_low), (high, variable.open_high)) if end and not is_open
    ]
    if low and high:
        width = on.signs.of(high - low)
        if 1 not in width.possible:
            yield from [low] if 0 in width.possible and len(ends) == 2 else []
        elif width.cut and not width.settled:
            raise Stuck(width.cut)
        elif variable.integer and len(ends) == 2 and (few := _few_integers(low, high)) is not None:
            yield from few
        else:
            # Where the range is empty after all, this covers too much, which is sound.
            yield from (*ends, (low + high * t) / (ONE + t))
    elif low or high:
        yield from (*ends, low + t if low else (high or ZERO) - t)
    else:
        yield from (ZERO, -t, t)


def _few_integers(low: Form, high: Form) -> list[Form] | None:
    first, last = low.rational(), high.rational()
    if first is None or last is None or last - first >= FEW_INTEGERS:
        return None
    return [Form(j) for j in range(int(first.ceil()), int(last.floor()) + 1)]
