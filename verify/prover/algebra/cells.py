"""Cover the domain with cells, each the image of an open orthant, and settle the relation on every one.

An end of a range is a cell of its own, so strictness and 0^0 need no special care. Integers and powers
of a base range over the reals here.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import sympy
from flint import fmpq

from verify.arithmetic.budget import check_time
from verify.arithmetic.ranges import Variable
from verify.prover.algebra.field import Field
from verify.prover.algebra.forms import GENERATORS, ONE, ZERO, Form, generator
from verify.prover.algebra.sign import Cut
from verify.prover.algebra.signs import Signs
from verify.prover.algebra.translate import Stuck, Translator
from verify.prover.attempt import Attempt, Budget, Exhausted, Problem

MOST_CUTS = 10


@dataclass(frozen=True)
class Cell:
    """The first variables as forms. The i-th variable brings the i-th parameter, unless it is at an end."""

    field: Field
    values: dict[str, Form]
    cuts: int = 0

    def mapped(self, images: dict[int, Form], cuts: int) -> "Cell":
        """With forms of this field for parameters. A new field leaves the unused kernels behind."""
        field, shared = Field(self.field.size), dict[int, Form]()
        images = {t: field.carry(image, self.field, shared) for t, image in images.items()}
        return Cell(
            field, {name: field.carry(x, self.field, images) for name, x in self.values.items()}, cuts
        )

    def divided(self, cut: Cut) -> list["Cell"]:
        t = generator(cut.parameter)
        pieces = (cut.root, cut.root * t / (ONE + t), cut.root * (ONE + t))
        return [self.mapped({cut.parameter: piece}, self.cuts + 1) for piece in pieces]

    def point(self) -> dict[str, fmpq]:
        """The centre, rounded where it is irrational."""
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


def prove_on_cells(problem: Problem, budget: Budget) -> Attempt:
    """A suspect may lack some variables."""
    size, empty = len(problem.variables), True
    if size > len(GENERATORS) // 2:
        return Attempt()
    cells = [Cell(Field(size), {})]
    try:
        while cells:
            check_time()
            cell = cells.pop()
            on = Translator(Signs(cell.field, budget), cell.values)
            certain = False
            try:
                if len(cell.values) < size:
                    cells += reversed(_extended(cell, on, problem.variables[len(cell.values)]))
                    continue
                budget.spend()
                if (admissible := _admissible(cell, on, problem)) is False:
                    continue
                certain, empty = bool(admissible), False
                if not on.holds(problem.relation):
                    raise Stuck(wrong=True)
            except Stuck as stuck:
                if stuck.cut and cell.cuts < MOST_CUTS:
                    cells += reversed(cell.divided(stuck.cut))
                    continue
                touching = stuck.wrong and certain and _is_in_domain(cell, on, problem)
                return Attempt(suspects=[cell.point()], touching=touching)
    except Exhausted:
        return Attempt()
    return Attempt(proved=not empty, empty=empty, method="exact signs of factors and derivatives")


def _extended(cell: Cell, on: Translator, variable: Variable) -> list[Cell]:
    on.signs.budget.spend(len(cell.values) % 2)
    values = list(_pieces(on, variable, generator(len(cell.values))))
    return [Cell(cell.field, {**cell.values, variable.name: x}).mapped({}, cell.cuts) for x in values]


def _pieces(on: Translator, variable: Variable, t: Form) -> Iterator[Form]:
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
    if first is None or last is None or last - first > 3:
        return None
    return [Form(j) for j in range(int(first.ceil()), int(last.floor()) + 1)]


def _admissible(cell: Cell, on: Translator, problem: Problem) -> bool | None:
    """None if that is unknown and no cut would help; the relation must then hold regardless."""
    for variable in problem.variables:
        if variable.integer and (value := cell.values[variable.name].rational()) is not None and value.q != 1:
            return False
    obstacles = []
    for condition in problem.where:
        try:
            if not on.holds(condition):
                return False
        except Stuck as stuck:
            obstacles.append(stuck.cut)
    if any(obstacles) and cell.cuts < MOST_CUTS:
        raise Stuck(next(filter(None, obstacles)))
    return None if obstacles else True


def _is_in_domain(cell: Cell, on: Translator, problem: Problem) -> bool:
    """Cells may cover more than the ranges, and they read integers and powers as reals."""
    if any(
        v.base is not None or (v.integer and cell.values[v.name].rational() is None)
        for v in problem.variables
    ):
        return False
    try:
        return all(on.holds(bound) for variable in problem.variables for bound in variable.bounds())
    except Stuck:
        return False
