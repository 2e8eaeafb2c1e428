"""Gaussian elimination that never subtracts (Grassmann, Taksar and Heyman), on a band, in panels.

With P the moves between different live states and D each state's probability to leave, it factors D − P.
Each pivot is a sum of the remaining entries of its row, so the result has a small relative error in every
component however ill-conditioned the chain is.

The bound follows O'Cinneide. By the matrix-tree theorem, each entry of (D − P)⁻¹ is a ratio of sums of
products that take at most one factor from each row. So a relative error ε in one row moves it by at most
2ε, to first order, and each elimination step is such an error in the rows that it updates.
"""

import numpy as np
from numpy.lib.stride_tricks import as_strided

from simulate.jit import kernel
from verify.chain.bounded import MIN_CUT, UNIT, two_sum
from verify.chain.rows import BYTES_PER_ENTRY, Rows

PANEL = 32  # states that are eliminated together, so that the rest is updated by a product of matrices
STRIPE = 256  # rows in one such product, which bounds its temporary array


class Bandwidth:
    """How far the entries lie from the diagonal, once states are ordered by falling distance."""

    def __init__(self, rows: Rows, live: np.ndarray) -> None:
        self.size = len(live)
        self.left, self.right = _extent(rows, live)
        self.stride = min(self.left + self.right + 2 * PANEL, self.size)
        self.dense = self.stride == self.size
        self.bytes = 8 * self.size * (self.stride + 1)
        self.operations = self.size * (self.left + PANEL) * (self.right + PANEL)
        self._with_rows = self.bytes + BYTES_PER_ENTRY * rows.tally[0]

    def __str__(self) -> str:
        return f"{self.size:,} states need {self.bytes / 1e9:.1f} GB and {self.operations:.0e} operations"

    @property
    def cheap(self) -> bool:
        return self.bytes < 2e8 and self.operations < 3e9

    @property
    def feasible(self) -> bool:
        return self._with_rows < 1.7e9 and self.operations < 1.3e12


class Elimination:
    """The factors. `rounding` bounds the relative error of every solution with a right side ≥ 0."""

    def __init__(self, rows: Rows, live: np.ndarray, band: Bandwidth) -> None:
        size, left, right = band.size, band.left, band.right
        # Rows overlap in memory, but only outside the band: slices within it go to BLAS as they are.
        matrix = as_strided(np.zeros(size * (band.stride + 1)), (size, size), (8 * band.stride, 8))
        exits = np.zeros(size)
        _fill(matrix, exits, rows, live)
        for first in range(0, size, PANEL):
            end = min(first + PANEL, size)
            _factor_panel(matrix, exits, first, end, left, right)
            pivot_rows = matrix[first:end, end : end + right]
            for top in range(end, min(end + left, size), STRIPE):
                stripe = slice(top, min(top + STRIPE, end + left))
                matrix[stripe, end : end + right] += matrix[stripe, first:end] @ pivot_rows
        self._factors = (matrix, left, right)
        # A step rounds an entry 4 times (pivot, quotient, product, sum), and 5 allows for the panel's sum.
        per_step = 2 * 5 * (left + 1) + 2 * (left + right + 2)
        first_order = 2 * _error_of_entries(rows, matrix.diagonal()) + size * per_step * UNIT
        self.rounding = float(np.expm1(1.01 * first_order))

    def solve(self, right_side: np.ndarray) -> np.ndarray:
        """(D − P)⁻¹ · right_side."""
        matrix, left, right = self._factors
        vector = right_side[::-1].copy()
        _solve_lower(matrix, left, vector)
        _solve_upper(matrix, right, vector)
        return vector[::-1]

    def visits(self, start: np.ndarray) -> np.ndarray:
        """start · (D − P)⁻¹."""
        matrix, left, right = self._factors
        vector = start[::-1].copy()
        _spread_down(matrix, right, vector)
        _spread_up(matrix, left, vector)
        return vector[::-1]

    def record_times(self, start: np.ndarray, live: np.ndarray) -> np.ndarray:
        """By state: the expected time that it is the lowest state seen so far."""
        matrix, left, right = self._factors
        entered, stay = start[::-1].copy(), live[::-1].astype(float)
        _spread_down(matrix, right, entered)
        _solve_lower(matrix, left, stay)
        return (entered * stay)[::-1]


def _error_of_entries(rows: Rows, pivots: np.ndarray) -> float:
    """The relative error that the law's rounding causes in the matrix-tree sums.

    A product w has the error rounding·(3·rows + ln(1/w)). Weighted by w, the mean of ln(1/w) is an entropy,
    at most Σ ln(entries in a row), plus ln(1/sum). The sum is the pivots' product times a float.
    """
    headers = rows.headers
    entropy = np.log(headers["end"] - headers["first"] + 1).sum() + np.log(len(headers))
    rarity = 3 * len(headers) + entropy - np.log(pivots).sum() - np.log(np.finfo(float).tiny)
    return min(headers["rounding"].max() * rarity, headers["worst_rounding"].sum())


@kernel
def _extent(rows: Rows, live: np.ndarray) -> tuple[int, int]:
    up = down = 0
    for state in range(len(live)):
        if live[state]:
            for entry in range(rows.headers[state].first, rows.headers[state].end):
                other = rows.columns[entry]
                if live[other]:
                    up, down = max(up, other - state), max(down, state - other)
    return up, down


@kernel
def _fill(matrix: np.ndarray, exits: np.ndarray, rows: Rows, live: np.ndarray) -> None:
    last = len(live) - 1
    for state in range(len(live)):
        if not live[state]:
            exits[last - state] = 1.0
            continue
        # The run may as well end in a cut-off tail: no pivot is then 0, and no solution overflows.
        out, out_error = rows.headers[state].cut + MIN_CUT, 0.0
        for entry in range(rows.headers[state].first, rows.headers[state].end):
            if live[rows.columns[entry]]:
                matrix[last - state, last - rows.columns[entry]] += rows.masses[entry]
            else:
                out, error = two_sum(out, rows.masses[entry])
                out_error += error
        exits[last - state] = out + out_error


@kernel
def _factor_panel(matrix: np.ndarray, exits: np.ndarray, first: int, end: int, left: int, right: int) -> None:
    """Eliminate states first..end-1, but leave the block below and right of the panel to the caller."""
    for t in range(first, end):
        onward = matrix[t, t + 1 : t + 1 + right]
        pivot, pivot_error = exits[t], 0.0
        for mass in onward:
            pivot, error = two_sum(pivot, mass)
            pivot_error += error
        matrix[t, t] = pivot = pivot + pivot_error
        for j in range(len(onward)):
            onward[j] /= pivot
        out = exits[t] / pivot
        for i in range(t + 1, min(t + 1 + left, len(exits))):
            into = matrix[i, t]
            if into:
                exits[i] += into * out
                for j in range(len(onward) if i < end else min(end - t - 1, right)):
                    matrix[i, t + 1 + j] += into * onward[j]


@kernel
def _solve_lower(matrix: np.ndarray, left: int, vector: np.ndarray) -> None:
    for i in range(len(vector)):
        for t in range(max(i - left, 0), i):
            vector[i] += matrix[i, t] * vector[t]
        vector[i] /= matrix[i, i]


@kernel
def _solve_upper(matrix: np.ndarray, right: int, vector: np.ndarray) -> None:
    for t in range(len(vector) - 1, -1, -1):
        for j in range(t + 1, min(t + 1 + right, len(vector))):
            vector[t] += matrix[t, j] * vector[j]


@kernel
def _spread_down(matrix: np.ndarray, right: int, vector: np.ndarray) -> None:
    for t in range(len(vector)):
        for j in range(t + 1, min(t + 1 + right, len(vector))):
            vector[j] += vector[t] * matrix[t, j]


@kernel
def _spread_up(matrix: np.ndarray, left: int, vector: np.ndarray) -> None:
    for i in range(len(vector) - 1, -1, -1):
        vector[i] /= matrix[i, i]
        for t in range(max(i - left, 0), i):
            vector[t] += vector[i] * matrix[i, t]
