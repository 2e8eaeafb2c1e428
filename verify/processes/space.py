"""The explored states of a process in the order that the chain's solvers like, with their rows."""

from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from verify.arithmetic.budget import MOST_TERMS
from verify.arithmetic.values import TooCostly
from verify.chain.bounded import UNIT
from verify.chain.rows import HEADER, Rows, reachable
from verify.chain.states import Start
from verify.chain.whole import FIRST_CUT
from verify.processes.exploration import ENTRIES_PER_STATE, Exploration
from verify.processes.numbering import UNKNOWN, sums_by
from verify.processes.step_law import StepLaw


class Moves(NamedTuple):
    """Move i leads from owners[i] to targets[i]. `cuts` and `errors` are by state, as in `OutcomeTable`."""

    owners: np.ndarray
    targets: np.ndarray
    masses: np.ndarray
    cuts: np.ndarray
    errors: np.ndarray


class StateSpace:
    """A `RowSource` with one level. If the exploration is not `closed`, a run that reaches its `edge` is lost."""

    needs_every_move = False

    def __init__(self, exploration: Exploration, closed: bool) -> None:
        self.exploration, self.closed, self.graph = exploration, closed, exploration.graph()
        self.numbers = _ordered(exploration, self.graph)
        """The exploration's number of each state."""
        self.shape, self._table = (len(self.numbers), 1), exploration.table[self.numbers]
        self._places = np.full(exploration.numbering.count + 1, UNKNOWN)
        self._places[self.numbers] = np.arange(len(self.numbers))
        self.stop, self.edge = self._table["stops"], self._table["begin"] < 0
        self.points = exploration.points(self.numbers)
        self.states = exploration.numbering.keys[:, self.numbers]
        self._moves: dict[float, Moves] = {}
        first = exploration.first
        self.start = Start(
            self._places[exploration.starts], first.masses, float(first.error[0] + (first.cut[0] > 0) * UNIT)
        )

    def traps(self, stop: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """None, since a process with a trap is never handed to a solver."""
        return np.zeros_like(stop), np.zeros_like(stop)

    def rows_on_demand(self, live: np.ndarray, cut: float) -> tuple[Rows, None, Any]:
        return self.all_rows(live, cut), None, None

    @cached_property
    def surely_reached(self) -> np.ndarray:
        """All states, unless some were only taken as possible."""
        if self.exploration.search.exact:
            return np.ones(self.shape[0], bool)
        return reachable(self.graph, np.isin(np.arange(self.graph.shape[0]), self.exploration.starts))[
            self.numbers
        ]

    def moves(self, cut: float) -> Moves:
        """Of all states that neither stop nor lie on the edge."""
        if cut not in self._moves:
            moving, table = np.flatnonzero(~self.stop & ~self.edge), self._table
            if cut < FIRST_CUT and table["cut"][moving].any():
                self._moves = {
                    cut: self._rebuilt(moving, cut),
                    **{c: x for c, x in self._moves.items() if c >= FIRST_CUT},
                }
            else:
                stored = self.graph[self.numbers[moving]]
                owners = np.repeat(moving, np.diff(stored.indptr))
                self._moves[cut] = Moves(
                    owners, self._places[stored.indices], stored.data, table["cut"], table["error"]
                )
        return self._moves[cut]

    def all_rows(self, live: np.ndarray, cut: float) -> Rows:
        """A state where the process stops has a row too, by which it stays."""
        headers, (owners, columns, masses, cuts, errors) = np.zeros(len(live), HEADER), self.moves(cut)
        headers["loop"], headers["cut"], headers["worst_rounding"] = self.stop, cuts, errors
        stays, moves = columns == owners, (columns != owners) & live[owners]
        headers["loop"][owners[stays]] = masses[stays]
        owners, columns, masses = owners[moves], columns[moves], masses[moves]
        # Entries are counted from 1 on, as in `chain.rows`.
        starts = 1 + np.searchsorted(owners, np.arange(len(live) + 1))
        headers["first"], headers["far"], headers["end"] = starts[:-1], starts[:-1], starts[1:]
        headers["leave"], headers["reach"][owners[columns > owners]] = sums_by(owners, masses, len(live)), 1
        headers["worst_rounding"] += 2 * UNIT
        headers["rounding"] = headers["worst_rounding"] / 3  # which the solvers multiply by 3 or more
        tally = np.array([len(masses) + 1, len(masses)])
        return Rows(
            headers, np.append(0, columns).astype(np.int32), np.append(0.0, masses), tally, 1, len(live) - 1
        )

    def _rebuilt(self, states: np.ndarray, cut: float) -> Moves:
        """A move that leaves an unbounded space counts as cut off."""
        exploration, parts, entries = self.exploration, [], 0
        cuts, errors = np.zeros((2, self.shape[0]))
        points = {name: values[states] for name, values in self.points.items()}
        for rows in StepLaw(exploration.bulk).batches(exploration.dynamics.next, points, len(states), cut):
            own, states = states[: len(rows.cut)], states[len(rows.cut) :]
            numbers = np.minimum(exploration.numbering.find(rows.values), len(self._places) - 1)
            known = self._places[numbers] != UNKNOWN
            beyond = np.bincount(rows.owners[~known], rows.masses[~known], len(own))
            cuts[own], errors[own] = rows.cut + rows.faulty + 1.01 * beyond, rows.error
            parts.append((own[rows.owners[known]], self._places[numbers[known]], rows.masses[known]))
            if (entries := entries + len(numbers)) > ENTRIES_PER_STATE * MOST_TERMS:
                raise TooCostly(
                    f"{exploration.dynamics.name} needs its steps down to a probability of {cut:.0e}, and those "
                    f"pass the limit of {ENTRIES_PER_STATE * MOST_TERMS:,} transitions"
                )
        owners, targets, masses = map(np.concatenate, zip(*parts, strict=True))
        return Moves(owners, targets, masses, cuts, errors)


def _ordered(exploration: Exploration, graph: sparse.csr_array) -> np.ndarray:
    """Classes that a run enters later come first, so that one sweep solves a process that never returns.

    Within a class the widest coordinate counts most, which keeps the band narrow, and it falls toward the stop.
    """
    table = exploration.table
    reached = np.flatnonzero(table["reached"])
    keys, stops = exploration.numbering.keys[:, reached], table["stops"][reached]
    if stops.any():
        keys = keys * np.where(keys[:, stops].mean(axis=1) > keys.mean(axis=1), -1, 1)[:, None]
    widths = [len(np.unique(values)) for values in keys]
    classes = sparse.csgraph.connected_components(graph, connection="strong")[1][reached]
    return reached[np.lexsort([*keys[np.argsort(widths)], classes])]
