"""The states that a process can reach, found by following its rows and then their far tails."""

from collections.abc import Iterator
from contextlib import AbstractContextManager
from typing import Any

import numpy as np
from scipy import sparse

from simulate.jit import kernel
from simulate.support.errors import InputError
from verify.arithmetic.budget import spend
from verify.arithmetic.values import Undefined
from verify.chain.bounded import MIN_CUT
from verify.chain.rows import reachable
from verify.chain.whole import FIRST_CUT
from verify.processes.bulk import Bulk
from verify.processes.definition import Dynamics, Transition
from verify.processes.intervals import LARGEST, Intervals
from verify.processes.numbering import TupleNumbering
from verify.processes.outcomes import OutcomeTable
from verify.processes.step_law import StepLaw, as_columns
from verify.processes.support import Fault, StateSet, SupportSearch, Undecided

ENTRIES_PER_STATE = 40  # the limit on transitions, relative to that on states

# A row is the entries begin..end-1. A state without a row has begin = -1, and one that stops has an empty row.
STATE = np.dtype(
    [(name, np.int64) for name in ("begin", "end", "parent")]
    + [(name, np.float64) for name in ("cut", "error")]
    + [(name, np.bool_) for name in ("reached", "stops", "faulty", "closed")],
    align=True,
)


class Exploration:
    """`stops` says whether `until` counts. States are numbered as they are met, whether reached or not."""

    def __init__(self, dynamics: Dynamics, bulk: Bulk, stops: bool, search: SupportSearch) -> None:
        self.dynamics, self.bulk, self.stops, self.search = dynamics, bulk, stops, search
        self.numbering, self._table = TupleNumbering(len(dynamics.state)), np.empty(0, STATE)
        self.targets, self.masses, self.entries = np.empty(0, np.int32), np.empty(0), 0
        self.size, self._built, self._guessing = 0, 0, True
        with self.naming(None):
            self.first = StepLaw(bulk, strict=True).joint(dynamics.first, {}, 1, MIN_CUT / 2)
        self.starts = self._numbered(self.first.values)
        self.frontier, self._start_closed = self._spread(self.starts), False

    @property
    def table(self) -> np.ndarray:
        return self._table[: self.numbering.count]

    def grow(self, most_states: int) -> bool:
        """Go on until no step leaves the reached states, and say so; or until a limit is passed."""
        while self.size <= most_states and self.entries <= ENTRIES_PER_STATE * most_states:
            if len(self.frontier):
                self._build_frontier(most_states)
                self.frontier = self._spread(self.frontier)
                continue
            try:
                beyond = self._beyond_tails()
            except Undecided:
                return False
            if not len(beyond):
                return True
            self.frontier = self._spread(beyond)
        return False

    def points(self, states: np.ndarray) -> dict[str, np.ndarray]:
        return dict(
            zip(self.dynamics.state, np.ascontiguousarray(self.numbering.keys[:, states]), strict=True)
        )

    def shown(self, state: int) -> str:
        return self.dynamics.shown(self.numbering.keys[:, state])

    def graph(self) -> sparse.csr_array:
        """The stored moves of the reached states."""
        table = self.table
        lengths = np.where(table["reached"], table["end"] - table["begin"], 0)
        pointers = np.append(0, np.cumsum(lengths))
        entries = np.arange(pointers[-1]) + np.repeat(table["begin"] - pointers[:-1], lengths)
        return sparse.csr_array((self.masses[entries], self.targets[entries], pointers), (len(table),) * 2)

    def cut_off_from(self, goal: np.ndarray, graph: sparse.csr_array) -> np.ndarray:
        """The reached states from which no path leads to the goal, not even through a far tail."""
        backward, links = graph.T.tocsr(), goal.copy()
        while (trapped := self.table["reached"] & ~reachable(backward, links)).any():
            states = np.flatnonzero(trapped)
            escape = next(self._escapes(self.dynamics.next, states, states), None)
            if escape is None:
                break
            links[states[escape[0]]] = True
        return trapped

    def naming(self, state: int | None) -> AbstractContextManager[None]:
        return self.dynamics.naming(None if state is None else self.numbering.keys[:, state])

    def _numbered(self, states: np.ndarray) -> np.ndarray:
        numbers, old = self.numbering.add(states), len(self._table)
        if self.numbering.count > old:
            self._table = _longer(self._table, self.numbering.count)
            self._table[old:] = np.array((-1, -1, -1, 0, 0, False, False, False, False), STATE)
        return numbers

    def _spread(self, sources: np.ndarray) -> np.ndarray:
        """Mark all that the stored rows lead to, and return those of them that have no row yet."""
        queue = np.empty(self.numbering.count + len(sources), np.int64)
        queue[: len(sources)] = sources
        found, count = _spread(self._table, self.targets, queue, len(sources))
        self.size += found
        spend(found // 4 + 20)  # a state costs a quarter of a term in Arb, and a round twenty terms
        queue = queue[:count]
        for state in queue[self._table["faulty"][queue]][:1]:
            self._explain(state)
        return queue[self._table["begin"][queue] < 0]

    def _explain(self, state: int) -> None:
        with self.naming(state):
            point = self.points(np.array([state]))
            if self.stops:
                self.bulk.exactly(self.dynamics.until, {name: x[0] for name, x in point.items()})
            StepLaw(self.bulk, strict=True).joint(self.dynamics.next, point, 1, FIRST_CUT)
            raise Undefined("its law has no value")

    def _build_frontier(self, most_states: int) -> None:
        states = np.union1d(self.frontier, self._guesses())
        try:
            self._build(states[self._table["begin"][states] < 0], most_states)
        except InputError:
            # The cause may lie in a state that was only guessed.
            self._guessing = False
            left = self.frontier[self._table["begin"][self.frontier] < 0]
            try:
                self._build(left, most_states)
            except InputError:
                self._explain(left[np.argmax(self._table["begin"][left] < 0)])

    def _guesses(self) -> np.ndarray:
        """States further along the shortest moves that led to the frontier. A walk would else take a round a step.

        Guesses that are never reached are wasted, so there are at most as many of them as reached states.
        """
        parents = self._table["parent"][self.frontier]
        ends, spare = self.frontier[parents >= 0], 2 * self.size + 64 - self._built - len(self.frontier)
        if not (self._guessing and len(ends)):
            return ends[:0]
        keys = self.numbering.keys
        moves = keys[:, ends] - keys[:, parents[parents >= 0]]
        shortest = np.abs(moves).sum(axis=0) == np.abs(moves).sum(axis=0).min()
        steps = np.arange(1, spare // np.count_nonzero(shortest))
        rays = (keys[:, ends[shortest], None] + moves[:, shortest, None] * steps).reshape(len(keys), -1)
        return self._numbered(rays[:, (np.abs(rays) < LARGEST).all(axis=0)])

    def _build(self, states: np.ndarray, most_states: int) -> None:
        self._built += len(states)
        if self.stops and len(states):
            stops = np.broadcast_to(
                self.bulk.enclose(self.dynamics.until, as_columns(self.points(states))).low, len(states)
            )
            self._table["stops"][states], self._table["faulty"][states] = stops == 1, np.isnan(stops)
            self._table["begin"][states[stops != 0]] = self._table["end"][states[stops != 0]] = 0
            states = states[stops == 0]
        for rows in StepLaw(self.bulk).batches(
            self.dynamics.next, self.points(states), len(states), FIRST_CUT
        ):
            self._store(states[: len(rows.cut)], rows)
            states = states[len(rows.cut) :]
            if self.entries > ENTRIES_PER_STATE * most_states:
                return

    def _store(self, states: np.ndarray, rows: OutcomeTable) -> None:
        numbers, first = self._numbered(rows.values), self.entries
        self.entries += len(numbers)
        self.targets, self.masses = _longer(self.targets, self.entries), _longer(self.masses, self.entries)
        self.targets[first : self.entries], self.masses[first : self.entries] = numbers, rows.masses
        fields = {"begin": first + rows.starts[:-1], "end": first + rows.starts[1:], "closed": rows.cut == 0}
        for name, values in (fields | {"cut": rows.cut, "error": rows.error, "faulty": rows.faulty}).items():
            self._table[name][states] = values

    def _beyond_tails(self) -> np.ndarray:
        """New states that only a far tail leads to. Having found many, it leaves the rest for later."""
        table, reached = self.table, np.flatnonzero(self.table["reached"])
        if self._start_closed or not self.first.cut[0]:
            transition, states = self.dynamics.next, reached[~(table["closed"] | table["stops"])[reached]]
            if not len(states):
                return states
        else:
            transition, states = self.dynamics.first, None
        found, seen = [reached[:0]], 0
        for _, beyond in self._escapes(
            transition, states, reached, self._surely_stops if self.stops else None
        ):
            found.append(self._numbered(beyond))
            if (seen := seen + len(found[-1])) > 4 * self.size + 1000:
                break
        else:
            if states is not None:
                self._table["closed"][states] = True
            else:
                self._start_closed = True
                return np.unique(np.concatenate(found)) if seen else self._beyond_tails()
        return np.unique(np.concatenate(found))

    def _surely_stops(self, low: np.ndarray, high: np.ndarray) -> np.ndarray:
        boxes = {
            name: Intervals(a, b, True) for name, a, b in zip(self.dynamics.state, low, high, strict=True)
        }
        return np.broadcast_to(self.bulk.enclose(self.dynamics.until, boxes).low == 1, low.shape[1])

    def _escapes(
        self, transition: Transition, states: np.ndarray | None, inside: np.ndarray, stops: Any = None
    ) -> Iterator[Any]:
        given, size = ({}, 1) if states is None else (self.points(states), len(states))
        try:
            yield from self.search.escapes(
                transition, given, size, StateSet(self.numbering.keys[:, inside]), stops
            )
        except Fault as fault:
            with self.naming(None if states is None else states[fault.owner]):
                raise fault.error from None


def _longer(array: np.ndarray, length: int) -> np.ndarray:
    """The array with room for so many elements. Doubling keeps the copying linear."""
    if length <= len(array):
        return array
    longer = np.empty(max(length, 2 * len(array)), array.dtype)
    longer[: len(array)] = array
    return longer


@kernel
def _spread(table: np.ndarray, targets: np.ndarray, queue: np.ndarray, count: int) -> tuple[int, int]:
    """Breadth-first search from the states in the queue. Returns the newly reached, and the queue's length."""
    found = done = 0
    for i in range(count):
        found += not table[queue[i]].reached
        table[queue[i]].reached = True
    while done < count:
        state = queue[done]
        for entry in range(table[state].begin, table[state].end):
            target = table[targets[entry]]
            if not target.reached:
                target.reached, target.parent, queue[count] = True, state, targets[entry]
                count, found = count + 1, found + 1
        done += 1
    return found, count
