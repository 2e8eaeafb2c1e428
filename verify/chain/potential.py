"""A bound on the expected time from every state of a large chain on OneMax, without building the chain.

The potential is W(k, level) = A(k) + H(level). A is a sum of ramps, each concave or convex, and H one of
steps. A linear programme proposes their weights from a sample of states, and decides nothing. The drift of W
is then verified in every state, a block of distances first..last at a time, by two couplings:

- Flip the same positions in parents whose zeros are nested. The farther parent's offspring gain at least as
  much. So the move at `first` is the worst of the block, and a ramp changes most at one of the block's ends.
- The high arm wins most often if it gains as at `last` while the low arm gains as at `first`.

If the drift is at least h(W) for an increasing h, the time is at most ∫ dw/h(w) (variable drift).
"""

import math
from typing import Any, NamedTuple

import numpy as np

from simulate.jit import allocating_kernel, kernel
from simulate.law import row, row_favouring_high, workspace
from simulate.model import Model
from verify.chain.bounded import MIN_CUT, UNIT, rarity
from verify.chain.states import States

KNOT_RATIO = 1.5  # between neighbouring ramps; the best slopes behave like 1/k and like 1/(n/2 − k)
SAMPLE_CUT = 1e-9  # a proposal needs no more
# The share by which the potential's falls should exceed its rises. The larger, the longer the blocks.
MARGINS = (0.15, 0.02)
REPAIRS = 8  # times that the states where a proposal failed are added to the sample
MAX_FAILURES = 200


class Basis(NamedTuple):
    """The ramps min(k, t) for t in `concave`, max(k − t, 0) for t in `convex`, and a step below each level."""

    concave: np.ndarray
    convex: np.ndarray
    size: int


def longest_time(states: States, target: int) -> float | None:
    """At least the expected time from any state to distance `target`, or None if no potential was found."""
    model, n = states.model, states.algorithm.n
    if target >= n:
        return 0.0
    if not _couplings_apply(states):
        return None
    basis, distances = _basis(n, target, states.levels)
    sample = np.array([(k, level) for k in distances for level in range(states.levels)])
    work = workspace(model, SAMPLE_CUT)
    changes = _sampled_changes(model, work, basis, sample)
    for margin in MARGINS:
        for _ in range(REPAIRS):
            weights = _propose(states, basis, target, sample, changes, margin)
            if weights is None:
                break
            blocks, failures = _verify(states, basis, target, weights)
            if not len(failures):
                return _variable_drift_bound(basis, target, weights, blocks)
            sample = np.vstack([sample, failures])
            changes = np.vstack([changes, _sampled_changes(model, work, basis, failures)])
    return None


def _couplings_apply(states: States) -> bool:
    """On OneMax, if the next level depends only on the winner's arm. The built-in schemes favour its side."""
    algorithm, successors = states.algorithm, states.model.successors
    built_in = algorithm.fitness == "onemax" and isinstance(algorithm.rate, str)
    return built_in and bool((successors == successors[:, :, :, :1]).all())


def _basis(n: int, target: int, levels: int) -> tuple[Basis, np.ndarray]:
    """Knots lie densely near the target and near n/2. The distances to sample lie on both sides of each."""
    offsets = np.unique(np.round(KNOT_RATIO ** np.arange(math.log(n, KNOT_RATIO) + 1)).astype(np.int64))
    concave = target + offsets[offsets < max((n - target) / 3, 2)]
    convex = n // 2 - offsets[(offsets > math.sqrt(n) / 4) & (offsets < n / 3)] if levels > 1 else offsets[:0]
    convex = np.append(convex[convex > target], target)
    distances = np.concatenate([concave, concave + 1, convex, n - convex, [n // 2, n]])
    basis = Basis(concave, convex, len(concave) + len(convex) + levels - 1)
    return basis, np.unique(distances.clip(target + 1, n))


def _values(basis: Basis, target: int, distances: np.ndarray, levels: np.ndarray) -> np.ndarray:
    """[state, function of the basis], each 0 at the target distance on the lowest level."""
    k, steps = distances[:, None], np.arange(basis.size - len(basis.concave) - len(basis.convex))
    ramps = [np.minimum(k, basis.concave) - target, np.maximum(k - basis.convex, 0)]
    return np.hstack([*ramps, levels[:, None] > steps]).astype(float)


def _least_drift(states: States) -> tuple[float, np.ndarray]:
    """The drift that is asked for is min(1, slope·(k − target) + by_level[level]).

    That is about the chance of an improvement near the optimum. It only affects how good the bound is.
    """
    slope, rates = states.algorithm.lam / states.algorithm.n, states.algorithm.policy.rates[-1]
    return slope, slope * (rates - rates[0])


def _propose(
    states: States, basis: Basis, target: int, sample: np.ndarray, changes: np.ndarray, margin: float
) -> np.ndarray | None:
    """The weights with the least range that give the sampled states twice the drift that is verified."""
    from scipy.optimize import linprog

    slope, by_level = _least_drift(states)
    wanted = 2 * np.minimum(1, slope * (sample[:, 0] - target) + by_level[sample[:, 1]])
    matrix = (changes[:, 0] * (1 + margin) - changes[:, 1]) / wanted[:, None]
    ranges = _values(basis, target, np.array([states.algorithm.n]), np.array([states.levels - 1]))[0]
    found = linprog(ranges, A_ub=matrix, b_ub=-np.ones(len(matrix)), options={"presolve": False})
    return np.maximum(found.x, 0) if found.success else None


def _verify(states: States, basis: Basis, target: int, weights: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The verified blocks as (last distance, level, drift), and states in which the drift is too small."""
    slope, by_level = _least_drift(states)
    # No step changes the potential by more than this, wherever a cut-off tail ends.
    largest_change = float(weights.sum()) * states.algorithm.n
    work = workspace(states.model, max(1e-3 * min(slope, 1) / (1 + largest_change), MIN_CUT))
    return _verify_blocks(states.model, work, basis, weights, target, slope, by_level, largest_change)


def _variable_drift_bound(basis: Basis, target: int, weights: np.ndarray, blocks: np.ndarray) -> float:
    """∫ dw/h(w), where h(w) is the least drift of the blocks in which W reaches w.

    The integral is concave in W. A run that jumps past the target can make W negative, which the integral
    follows at its steepest slope.
    """
    last, level, drift = blocks.T
    heights = _values(basis, target, last, level) @ weights
    order = np.argsort(heights)
    least = np.minimum.accumulate(drift[order][::-1])[::-1]
    overshoot = target * weights[: len(basis.concave)].sum()
    # Rounding can misplace a height by a few roundoffs, which costs far less than the last term.
    integral = np.sum(np.diff(heights[order], prepend=-overshoot) / least)
    return float(1.01 * integral + 1e-12 * heights.max() / least[0])


@allocating_kernel
def _sampled_changes(model: Model, work: Any, basis: Basis, sample: np.ndarray) -> np.ndarray:
    changes = np.empty((len(sample), 2, basis.size))
    for i in range(len(sample)):
        _changes(model, work, basis, sample[i, 0], sample[i, 0], sample[i, 1], changes[i])
    return changes


@allocating_kernel
def _verify_blocks(
    model: Model,
    work: Any,
    basis: Basis,
    weights: np.ndarray,
    target: int,
    slope: float,
    by_level: np.ndarray,
    largest_change: float,
) -> tuple[np.ndarray, np.ndarray]:
    """Cover each level with blocks, which grow while they pass and shrink where they fail."""
    blocks, failures = [(0.0, 0.0, 0.0)], [(0, 0)]  # numba makes no array of an empty list
    changes = np.empty((2, basis.size))
    # A rate that depends on the distance breaks the couplings, so each state is then a block.
    longest = model.n if len(model.arms) == 1 else 1
    for level in range(len(by_level)):
        first, length = target + 1, 1
        while first <= model.n and len(failures) < MAX_FAILURES:
            last = min(first + length - 1, model.n)
            cut, rounding = _changes(model, work, basis, first, last, level, changes)
            rise, fall = (changes[0] * weights).sum(), (changes[1] * weights).sum()
            drift = fall - rise - 1.1 * rounding * (fall + rise) - 4 * cut * largest_change
            if drift >= min(1.0, slope * (first - target) + by_level[level]):
                blocks.append((float(last), float(level), drift))
                first, length = last + 1, min(length + length // 3 + 1, longest)
            elif last > first:
                length = (last - first + 1) // 2
            else:
                failures.append((first, level))
                first += 1 + min(first - target, abs(model.n // 2 - first)) // 16  # neighbours fail alike
    return np.array(blocks)[1:], np.array(failures)[1:]


@kernel
def _changes(
    model: Model, work: Any, basis: Basis, first: int, last: int, level: int, out: np.ndarray
) -> tuple[float, float]:
    """For each function of the basis, a rise and a fall whose difference bounds its change in the block.

    Returns the mass cut off, and the relative error of each number.
    """
    rise, fall = out[0], out[1]
    for j in range(basis.size):
        rise[j] = fall[j] = 0.0
    count, cut, rounding = row(model, first, level, work)
    error, convex = _relative_error(work, count, rounding), len(basis.concave)
    for i in range(count):
        move, mass = work.distances[i] - first, work.masses[i]
        if move > 0:
            for j, knot in enumerate(basis.concave):
                rise[j] += mass * min(move, max(knot - first, 0))
            for j, knot in enumerate(basis.convex):
                rise[convex + j] += mass * max(move - max(knot - last, 0), 0)
        elif move < 0:
            for j, knot in enumerate(basis.concave):
                fall[j] += mass * max(-move - max(last - knot, 0), 0)
            for j, knot in enumerate(basis.convex):
                fall[convex + j] += mass * min(-move, max(first - knot, 0))
    steps = convex + len(basis.convex)
    if last > first and steps < basis.size:
        count, other_cut, rounding = row_favouring_high(model, first, last, level, work)
        cut, error = cut + other_cut, max(error, _relative_error(work, count, rounding))
    for i in range(count):
        for step in range(level, work.levels[i]):
            rise[steps + step] += work.masses[i]
        for step in range(work.levels[i], level):
            fall[steps + step] += work.masses[i]
    return cut + MIN_CUT, error + (basis.size + 4) * UNIT


@kernel
def _relative_error(work: Any, count: int, rounding: float) -> float:
    """Of any sum of the row's entries with positive weights."""
    least = 1.0
    for i in range(count):
        least = min(least, work.masses[i])
    return rounding * rarity(least) + (count + 2) * UNIT
