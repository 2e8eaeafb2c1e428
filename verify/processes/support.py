"""Where a step can lead, however unlikely that is.

A stored row lacks its far tails. Bounds on a run time need to know that these stay among the known states, and
an infinite mean needs to know that nothing leaves a trap. So the ranges of the random variables are halved
until interval arithmetic puts all of a box's next states inside a set, or one point leads out of it.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from simulate.support.errors import InputError
from verify.arithmetic.budget import check_time
from verify.arithmetic.evaluate import Point
from verify.arithmetic.values import TooCostly
from verify.probability.laws.copies import IndexedSum, MaxOf, MinOf
from verify.probability.variables import RandomVariable, Variables, relevant
from verify.processes import intervals
from verify.processes.correlations import CorrelatedBulk
from verify.processes.definition import Transition
from verify.processes.intervals import LARGEST, Intervals, integers, is_undefined
from verify.processes.numbering import UNKNOWN, TupleNumbering
from verify.processes.step_law import Points, limits_of, not_whole, with_draws
from verify.processes.tables import invalid, support_of, validity

BATCH = 2**15
MOST_CELLS = 10**7  # of the table that counts a set's states in a box
MOST_FILLED = 10**6
Stops = Callable[[np.ndarray, np.ndarray], np.ndarray]


class Fault(Exception):
    """A step from the situation `owner` may be undefined."""

    def __init__(self, owner: int, error: InputError) -> None:
        self.owner, self.error = owner, error


class Undecided(TooCostly):
    def __init__(self) -> None:
        super().__init__("it was not found where the far tails of its random variables can lead")


class StateSet:
    """Says whether all integer points of a box are among these states, which are [coordinate, state]."""

    def __init__(self, states: np.ndarray) -> None:
        self._numbering = TupleNumbering(len(states))
        self._numbering.add(states)
        self._axes, places = zip(*(np.unique(values, return_inverse=True) for values in states), strict=True)
        self._counts = None
        if math.prod(shape := [len(axis) + 1 for axis in self._axes]) <= MOST_CELLS:
            self._counts = np.zeros(shape, np.int32)  # of the states below each corner
            self._counts[tuple(place + 1 for place in places)] = 1
            for axis in range(len(shape)):
                np.cumsum(self._counts, axis, out=self._counts)

    def covers(self, low: np.ndarray, high: np.ndarray) -> np.ndarray:
        if self._counts is None:
            return (low == high).all(axis=0) & (self._numbering.find(low) != UNKNOWN)
        sides = [
            ((np.searchsorted(axis, a), -1), (np.searchsorted(axis, b, "right"), 1))
            for axis, a, b in zip(self._axes, low, high, strict=True)
        ]
        inside = sum(
            math.prod(sign for _, sign in corner) * self._counts[tuple(place for place, _ in corner)]
            for corner in product(*sides)
        )
        return inside == np.prod(high - low + 1, axis=0)


class _Boxes(NamedTuple):
    owners: np.ndarray
    low: np.ndarray  # [variable, box]
    high: np.ndarray
    divisible: np.ndarray
    turn: np.ndarray  # the variable to halve next

    def where(self, which: np.ndarray | slice) -> "_Boxes":
        return _Boxes(*(part[..., which] for part in self))


@dataclass
class SupportSearch:
    """It looks at `budget` boxes in all. Then it gives up, or with `fills` takes all points of a box as possible."""

    point: Point
    budget: int
    fills: bool
    exact: bool = field(default=True, init=False)
    """Whether every state that it has reported is surely possible."""
    lists_every_stop: bool = field(default=True, init=False)

    def escapes(
        self, transition: Transition, given: Points, size: int, inside: StateSet, stops: Stops | None = None
    ) -> Iterator[tuple[np.ndarray, np.ndarray]]:
        """Batches of (situation, next state outside the set), until there are no more.

        An unbounded box in which the process surely `stops` is passed over, since its states cannot be listed.
        """
        variables = _with_copies(relevant(transition.variables, *transition.trees))
        self._bulk = CorrelatedBulk(self.point, variables)
        has_sums = any(map(_is_sum, variables))  # a sum is taken to have every value between its ends
        everything = np.full((len(variables), size), np.inf)
        pending = [_Boxes(np.arange(size), -everything, everything, everything > 0, np.zeros(size, np.int64))]
        while pending:
            check_time()
            if len((boxes := pending.pop()).owners) > BATCH:
                pending += [boxes.where(slice(BATCH, None)), boxes.where(slice(BATCH))]
                continue
            self.budget -= len(boxes.owners) + 100  # a batch has the overhead of so many boxes
            boxes, valid, low, high = self._examined(transition, variables, given, boxes)
            bounded = valid & (np.maximum(-low, high) < LARGEST).all(axis=0)
            leaves = ~bounded
            leaves[bounded] = ~inside.covers(low[:, bounded], high[:, bounded])
            if stops and (endless := valid & ~bounded).any():
                leaves[endless] = ~stops(low[:, endless], high[:, endless])
                self.lists_every_stop &= bool(leaves[endless].all())
            single = ~boxes.divisible.any(axis=0)
            if (faulty := single & leaves & ~bounded).any():
                self.exact &= not has_sums
                raise self._fault(transition, variables, given, boxes.where(np.argmax(faulty, keepdims=True)))
            found = leaves & single
            if found.any():
                self.exact &= not has_sums
                yield boxes.owners[found], low[:, found]
            leaves &= ~single
            if self.budget < 0 and leaves.any():
                if not self.fills or self.budget < -10 * MOST_FILLED:
                    raise Undecided
                filled = leaves & bounded
                leaves &= ~filled
                yield from self._filled(boxes.owners[filled], low[:, filled], high[:, filled])
            if leaves.any():
                pending.append(_halves(boxes.where(leaves)))

    def _filled(
        self, owners: np.ndarray, low: np.ndarray, high: np.ndarray
    ) -> Iterator[tuple[np.ndarray, np.ndarray]]:
        """The largest boxes come first, since they cover many of the others."""
        volumes = np.prod(high - low + 1, axis=0)
        for box in np.argsort(-volumes):
            if volumes[box] > MOST_FILLED:
                raise Undecided
            self.exact = False
            grid = np.indices((high[:, box] - low[:, box] + 1).astype(np.int64)).reshape(len(low), -1)
            yield np.full(grid.shape[1], owners[box]), grid + low[:, box, None]

    def _examined(
        self, transition: Transition, variables: Variables, given: Points, boxes: _Boxes
    ) -> tuple[_Boxes, np.ndarray, np.ndarray, np.ndarray]:
        """The boxes within the supports, where all is surely defined and whole, and bounds on the next state."""
        columns = {name: integers(x[boxes.owners]) for name, x in given.items()}
        valid, empty = np.ones(len(boxes.owners), bool), np.zeros(len(boxes.owners), bool)
        low, high, divisible = boxes.low.copy(), boxes.high.copy(), np.zeros(boxes.low.shape, bool)
        for i, variable in enumerate(variables):
            reach, fine = self._range(variable, columns)
            valid &= fine
            # Until its parameters are known to be valid, a variable has no range to halve, nor has a later one.
            ends = np.maximum(low[i], reach.low), np.minimum(high[i], reach.high)
            empty |= valid & (ends[0] > ends[1])
            columns[variable.name] = Intervals(np.where(valid, ends[0], 0), np.where(valid, ends[1], 0), True)
            if not _is_extreme(variable):  # which is its term, and has no range of its own
                low[i], high[i] = np.where(valid, ends, (low[i], high[i]))
                divisible[i] = valid & (low[i] < high[i])
        bounds = np.zeros((2, len(transition.trees), len(valid)))
        for i, tree in enumerate(transition.trees):
            found = self._bulk.whole(tree, columns)
            bounds[0, i], bounds[1, i] = found.low, found.high
            valid &= found.whole & ~is_undefined(found)
        narrowed = _Boxes(boxes.owners, low, high, divisible, boxes.turn)
        return narrowed.where(~empty), valid[~empty], bounds[0][:, ~empty], bounds[1][:, ~empty]

    def _range(self, variable: RandomVariable, columns: dict[str, Intervals]) -> tuple[Intervals, np.ndarray]:
        """Bounds on the variable, and where it is surely defined."""
        bulk, valid = self._bulk, validity(self._bulk, variable, columns)
        if variable.term is None:
            reach = support_of(bulk, variable, columns)
        elif _is_extreme(variable):
            reach = bulk.whole(variable.term, columns)
        else:
            columns, count = dict(columns), bulk.enclose(variable.arguments[0], columns)
            if variable.law is IndexedSum:
                first, last = limits_of(bulk, variable, columns)
                count = Intervals(
                    np.maximum(last.low - first.high + 1, 0), np.maximum(last.high - first.low + 1, 0), True
                )
                columns[str(variable.index)] = _as_column(
                    first.low, np.maximum(last.high, first.low), columns
                )
            for own in _with_copies(variable.own):
                each, fine = self._range(own, columns)
                columns[own.name] = _as_column(each.low, each.high, columns)
                valid = valid & (fine | (count.high == 0))
            with np.errstate(all="ignore"):
                reach = intervals.multiply(count, bulk.whole(variable.term, columns))
            reach = intervals.chosen(integers((count.high == 0) * 1.0), integers(np.float64(0)), reach)
        return reach, valid & reach.whole & ~is_undefined(reach)

    def _fault(self, transition: Transition, variables: Variables, given: Points, box: _Boxes) -> Exception:
        values = {name: float(x[box.owners[0]]) for name, x in given.items()}
        for variable, value in zip(variables, box.low[:, 0], strict=True):
            columns = {name: integers(np.array([x])) for name, x in values.items()}
            reach, fine = self._range(variable, columns)
            if not np.all(fine):
                if np.all(validity(self._bulk, variable, columns)):
                    return Undecided()
                return Fault(int(box.owners[0]), with_draws(invalid(self._bulk, variable, values), values))
            values[variable.name] = float(np.max(reach.low)) if _is_extreme(variable) else value
        columns = {name: integers(np.array([x])) for name, x in values.items()}
        found = [self._bulk.whole(tree, columns) for tree in transition.trees]
        tree = next(
            t
            for t, x in zip(transition.trees, found, strict=True)
            if not np.all(x.whole & (np.abs(x.low) < LARGEST))
        )
        return Fault(int(box.owners[0]), with_draws(not_whole(self._bulk, tree, values), values))


def _as_column(low: Any, high: Any, columns: dict[str, Intervals]) -> Intervals:
    size = max((len(column.low) for column in columns.values()), default=1)
    return Intervals(np.broadcast_to(low, size), np.broadcast_to(high, size), True)


def _is_extreme(variable: RandomVariable) -> bool:
    return variable.law in (MaxOf, MinOf)


def _is_sum(variable: RandomVariable) -> bool:
    return variable.term is not None and not _is_extreme(variable)


def _with_copies(variables: Variables) -> Variables:
    """A maximum of copies can take just the values that one copy can, so that copy's variables join the list."""
    return tuple(part for v in variables for part in (*(_with_copies(v.own) if _is_extreme(v) else ()), v))


def _halves(boxes: _Boxes) -> _Boxes:
    """The variables take turns. An infinite range gives up a finite piece that doubles its distance from 0."""
    count, every = len(boxes.low), np.arange(len(boxes.owners))
    waits = np.where(boxes.divisible, (np.arange(count)[:, None] - boxes.turn) % count, count)
    chosen = np.argmin(waits, axis=0)
    low, high = boxes.low[chosen, every], boxes.high[chosen, every]
    with np.errstate(invalid="ignore"):
        middle = np.where(
            np.isinf(high),
            np.maximum(2 * low, 0) + 8,
            np.where(np.isinf(low), np.minimum(2 * high, 0) - 8, np.floor((low + high) / 2)),
        )
    if not (np.abs(middle) < LARGEST).all():
        raise Undecided
    lows, highs = np.repeat(boxes.low, 2, axis=1), np.repeat(boxes.high, 2, axis=1)
    highs[chosen, 2 * every], lows[chosen, 2 * every + 1] = middle, middle + 1
    return _Boxes(np.repeat(boxes.owners, 2), lows, highs, lows < highs, np.repeat(chosen + 1, 2))
