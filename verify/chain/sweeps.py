"""Gauss–Seidel sweeps from the optimum outward, for chains that mostly move toward it.

One sweep is exact where the distance never grows. Otherwise only `residual` says how good the result is.
"""

import numpy as np
from scipy.sparse.linalg import LinearOperator, gmres

from simulate.jit import allocating_kernel, inline_kernel, kernel
from verify.chain.bounded import MIN_CUT, UNIT, rarity
from verify.chain.rows import Rows

PLAIN_SWEEPS = 60
KRYLOV_SIZE = 60
KRYLOV_ROUNDS = 12


def sweep_solve(rows: Rows, live: np.ndarray, right_side: np.ndarray, accuracy: float) -> np.ndarray:
    """An approximation to (D − P)⁻¹ · right_side."""
    x = np.zeros(len(live))
    for _ in range(PLAIN_SWEEPS):
        if _sweep(rows, live, right_side, x) < accuracy:
            return x

    # Frequent steps back leave slow modes, which GMRES removes.
    def unswept(vector: np.ndarray) -> np.ndarray:
        swept = vector.copy()
        _sweep(rows, live, nothing, swept)
        return vector - swept

    nothing, operator = np.zeros(len(live)), LinearOperator((len(live),) * 2, unswept, dtype=float)
    for _ in range(KRYLOV_ROUNDS):
        before = x.copy()
        if _sweep(rows, live, right_side, x) < accuracy:
            break
        enough = accuracy * np.linalg.norm(x) / 100
        x = before + gmres(operator, x - before, rtol=1e-10, atol=enough, restart=KRYLOV_SIZE, maxiter=1)[0]
    return x


def one_sweep_rounding(rows: Rows) -> float:
    """The relative error where no distance grows. A sweep is then an elimination, and has the same bound."""
    headers = rows.headers
    steps = int((headers["end"] - headers["first"]).sum()) + 8 * rows.levels**2 * len(headers)
    return float(np.expm1(2.02 * (headers["worst_rounding"].sum() + steps * UNIT)))


@allocating_kernel
def _sweep(rows: Rows, live: np.ndarray, right_side: np.ndarray, x: np.ndarray) -> float:
    """Update x distance by distance, all levels of one distance at once. Returns the largest relative change."""
    levels, change = rows.levels, 0.0
    moves, exits, known = np.zeros((levels, levels)), np.empty(levels), np.empty(levels)
    for base in range(0, len(live), levels):
        width = 0
        for level in range(levels):
            exits[level], known[level] = 1.0, 0.0
            if not live[base + level]:
                continue
            header = rows.headers[base + level]
            out, known[level] = _dot(
                rows.masses[header.far : header.end], rows.columns[header.far : header.end], x
            )
            exits[level] = out + header.cut + MIN_CUT
            known[level] += right_side[base + level]
            for entry in range(header.first, header.far):
                other = rows.columns[entry] - base
                moves[level, other] += rows.masses[entry]
                width = max(width, abs(other - level))
        _solve_levels(moves, exits, known, width)
        for level in range(levels):
            if known[level]:
                change = max(change, abs(1 - x[base + level] / known[level]))
            x[base + level] = known[level]
    return change


@inline_kernel
def _dot(masses: np.ndarray, columns: np.ndarray, x: np.ndarray) -> tuple[float, float]:
    mass = weighted = 0.0
    for i in range(len(masses)):
        mass += masses[i]
        weighted += masses[i] * x[np.uint32(columns[i])]
    return mass, weighted


@kernel
def _solve_levels(moves: np.ndarray, exits: np.ndarray, known: np.ndarray, width: int) -> None:
    """Eliminate within one distance. The solution replaces `known`, and `moves` is left zero."""
    levels = len(exits)
    for t in range(levels):
        end = min(t + 1 + width, levels)
        pivot = exits[t]
        for j in range(t + 1, end):
            pivot += moves[t, j]
        for i in range(t + 1, end):
            share, moves[i, t] = moves[i, t] / pivot, 0.0
            exits[i] += share * exits[t]
            known[i] += share * known[t]
            for j in range(t + 1, end):
                moves[i, j] += share * moves[t, j]
        moves[t, t] = pivot
    for t in range(levels - 1, -1, -1):
        for j in range(t + 1, min(t + 1 + width, levels)):
            known[t] += moves[t, j] * known[j]
            moves[t, j] = 0.0
        known[t] /= moves[t, t]
        moves[t, t] = 0.0


@kernel
def residual(rows: Rows, live: np.ndarray, x: np.ndarray, right_side: np.ndarray) -> float:
    """A bound on |E[x(now) − x(next)]/right_side − 1| in every live state, apart from cut-off tails.

    If that is δ < 1, additive drift puts the true solution between x/(1 + δ) and x/(1 − δ).
    """
    worst = 0.0
    for state in range(len(live)):
        if live[state]:
            header = rows.headers[state]
            drift, slack, summing = 0.0, 0.0, (header.end - header.first + 4) * UNIT
            for entry in range(header.first, header.end):
                term = rows.masses[entry] * (x[state] - x[rows.columns[entry]])
                drift += term
                slack += abs(term) * (header.rounding * rarity(rows.masses[entry]) + summing)
            error = (abs(drift - right_side[state]) + slack) / right_side[state]
            if not error < 1:
                return np.inf
            worst = max(worst, error)
    return 1.01 * worst
