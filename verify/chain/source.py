"""Where the solvers get their rows: from a built-in algorithm, or from a user's process."""

from typing import Any, Protocol

import numpy as np

from simulate.model import Model
from verify.chain.rows import Rows, all_rows, empty_rows
from verify.chain.states import States
from verify.chain.traps import can_jump_anywhere, find_traps


class RowSource(Protocol):
    """States are numbered by (distance, level). Sweeps are fastest if most moves lower the distance."""

    shape: tuple[int, int]

    @property
    def needs_every_move(self) -> bool:
        """Whether a cut-off tail could lead into a trap, so that rows are built with the least cut at once."""

    def all_rows(self, live: np.ndarray, cut: float) -> Rows: ...

    def rows_on_demand(self, live: np.ndarray, cut: float) -> tuple[Rows, Model | None, Any]:
        """A store, with the model and the workspace that build its missing rows. Without a model none is missing."""

    def traps(self, stop: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The states whose time is infinite, and those where only a cut-off tail could make it so."""


class AlgorithmRows:
    def __init__(self, states: States) -> None:
        self.states, self.shape = states, states.shape

    @property
    def needs_every_move(self) -> bool:
        return not can_jump_anywhere(self.states)

    def all_rows(self, live: np.ndarray, cut: float) -> Rows:
        return all_rows(self.states, live, cut)

    def rows_on_demand(self, live: np.ndarray, cut: float) -> tuple[Rows, Model | None, Any]:
        rows, work = empty_rows(self.states)
        return rows, self.states.model, work

    def traps(self, stop: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        return find_traps(self.states, stop)
