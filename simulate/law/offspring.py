"""The distance of one offspring, in time linear in the width of its distribution.

Flipping X ~ Bin(m, p) ones and Y ~ Bin(k, p) zeros moves the distance by J = X − Y. With the odds
o = p/(1−p), the masses c_j = P[J = j] obey

    o·(m−j+1)·c_{j−1} = (j − (m−k−j)·o²)·c_j + o·(k+j+1)·c_{j+1}.

From each tail inward to the pivot, where the middle coefficient changes sign, no mass is subtracted. The
recurrence runs on ratios of neighbours, which cannot overflow.
"""

import math

import numpy as np

from simulate.jit import inline_kernel, kernel
from simulate.model import ONE_BIT, RESAMPLING, SHIFT, STANDARD

NEGLIGIBLE = 2.0**-64


@kernel
def window(n: int, k: int, rate: float, mutation: int, depth: float) -> tuple[int, int]:
    """The first and last distance to keep, so that each tail beyond has mass at most exp(−depth)."""
    if mutation == ONE_BIT:
        return max(k - 1, 0), min(k + 1, n)
    if mutation == RESAMPLING:
        depth -= math.log(-math.expm1(-rate))
    centre, flips = _mirrored(n, k, rate)
    up, down = (n - centre) / n * flips, centre / n * flips
    spare = 0 if mutation == STANDARD else 1  # room for a shifted copy of the parent
    return max(centre - _reach(down, up, depth) - spare, 0), min(centre + _reach(up, down, depth) + spare, n)


@kernel
def fill(n: int, k: int, rate: float, mutation: int, first: int, out: np.ndarray) -> None:
    """Set out[i] = P[distance = first + i], given that the distance is in this window."""
    here, last = k - first, len(out) - 1
    if mutation == ONE_BIT:
        for i in range(len(out)):
            out[i] = 0.0
        _add_one_flip(n, k, 1.0, here, out)
        return
    centre, flips = _mirrored(n, k, rate)
    _standard(n - centre, centre, flips / (n - flips), first - centre, out)
    # Where the parent lies at the window's edge or beyond, a copy of it is part of the mass cut off.
    if mutation != STANDARD and (here > 0 or k == first == 0) and (here < last or k == first + last == n):
        copy = math.exp(n * math.log1p(-rate / n))
        out[here] = _without_copy(n - k, k, rate / (n - rate), out[here], copy)
        if mutation == SHIFT:
            _add_one_flip(n, k, copy, here, out)
        _normalise(out)


@inline_kernel
def _mirrored(n: int, k: int, rate: float) -> tuple[int, float]:
    """Flipping with p > 1/2 is flipping the complement with 1 − p."""
    return (k, rate) if 2 * rate <= n else (n - k, n - rate)


@kernel
def _reach(up: float, down: float, depth: float) -> int:
    """A j with P[X − Y > j] ≤ exp(−depth), for binomials of mean `up` and `down`.

    Chernoff's bound for Poisson variables of the same means covers them. Its exponent is convex, so
    Newton's method, started from Bernstein's bound, stays on the safe side.
    """
    j = up - down + depth / 3 + math.sqrt(depth * depth / 9 + 2 * depth * (up + down))
    if up == 0 and j >= 0:
        return 0
    for _ in range(2):
        root = math.sqrt(j * j + 4 * up * down)
        tilt = math.log((j + root) / (2 * up) if j > 0 else 2 * down / (root - j))
        j -= (j * tilt - root + up + down - depth) / tilt
    return math.floor(j)


@kernel
def _standard(m: int, k: int, odds: float, low: int, out: np.ndarray) -> None:
    """Set out[i] = c_{low+i}, normalised."""
    high = low + len(out) - 1
    pivot = min(max(math.floor((m - k) * odds * odds / (1 + odds * odds)), low), high)
    mode = min(max(math.floor((m - k) * odds / (1 + odds) + 0.5), low), high)
    # First each entry is its ratio to the neighbour toward the pivot, then to the one toward the mode.
    _inward(m, k, odds, low, pivot, high, out)
    for i in range(pivot - low, mode - low):
        out[i] = 1 / out[i + 1]
    for i in range(pivot - low, mode - low, -1):
        out[i] = 1 / out[i - 1]
    out[mode - low] = mass = 1.0
    for i in range(mode - low + 1, len(out)):
        out[i] = mass = mass * out[i]
    mass = 1.0
    for i in range(mode - low - 1, -1, -1):
        out[i] = mass = mass * out[i]
    _normalise(out)


@inline_kernel
def _inward(m: int, k: int, odds: float, low: int, pivot: int, high: int, out: np.ndarray) -> None:
    """Set out[j − low] to c_j/c_{j−1} above the pivot, and to c_j/c_{j+1} below it.

    Each step waits for a division, so the two tails go side by side. The lower one is the upper one mirrored.
    """
    upper = _edge_ratio(m, k, odds, high) if high > pivot else 0.0
    lower = _edge_ratio(k, m, odds, -low) if low < pivot else 0.0
    for i in range(max(high - pivot, pivot - low)):
        if high - i > pivot:
            out[high - i - low] = upper = _next_ratio(m, k, odds, high - i, upper)
        if low + i < pivot:
            out[i] = lower = _next_ratio(k, m, odds, -low - i, lower)


@inline_kernel
def _next_ratio(m: int, k: int, odds: float, j: int, outer: float) -> float:
    """c_j/c_{j−1}, from c_{j+1}/c_j."""
    return odds * (m - j + 1) / (j - (m - k - j) * odds * odds + odds * (k + j + 1) * outer)


@kernel
def _edge_ratio(m: int, k: int, odds: float, j: int) -> float:
    """c_{j+1}/c_j = o·E[(m−X)/(X+1) | J = j], summed over Y outward from its likeliest value.

    Where X = 0 is possible, c_{j+1} has one more term, in which X stays 0 and Y is one less.
    """
    least, most, square = max(0, -j), min(k, m - j), odds * odds
    a, b, c = 1 - square, j + (m - j + k + 2) * square, (m - j + 1.0) * (k + 1.0) * square
    root = math.sqrt(b * b + 4 * a * c)
    peak = min(max(int(2 * c / (b + root) if b > 0 else (root - b) / (2 * a)), least), most)
    total = shifted = 0.0
    y, term = peak, 1.0
    while term > NEGLIGIBLE:
        weight = (m - j - y) / (j + y + 1)
        total += term
        shifted += term * weight
        term *= weight * (square * (k - y) / (y + 1))
        y += 1
    y, term = peak, 1.0
    while y > least and term > NEGLIGIBLE:
        y -= 1
        weight = (m - j - y) / (j + y + 1)
        term *= (y + 1) / (weight * square * (k - y))
        total += term
        shifted += term * weight
    extra = term * y / ((k - y + 1) * odds) if y == -j else 0.0
    return (shifted * odds + extra) / total


@inline_kernel
def _without_copy(m: int, k: int, odds: float, stay: float, copy: float) -> float:
    """P[J = 0 and some bit flips], from stay = P[J = 0] and copy = P[no bit flips]."""
    if m == 0 or k == 0:
        return 0.0
    term = odds * odds * m * k
    if term >= 1:  # then copy ≤ stay/2, and at most one bit is lost
        return max(stay - copy, 0.0)
    y, others = 1, 0.0
    while term > others * NEGLIGIBLE:
        others += term
        term *= odds * odds * (m - y) * (k - y) / (y + 1) ** 2
        y += 1
    return stay * others / (1 + others)


@inline_kernel
def _add_one_flip(n: int, k: int, mass: float, here: int, out: np.ndarray) -> None:
    if k > 0:
        out[here - 1] += mass * k / n
    if k < n:
        out[here + 1] += mass * (n - k) / n


@inline_kernel
def _normalise(out: np.ndarray) -> None:
    total = 0.0
    for i in range(len(out)):
        total += out[i]
    scale = 1 / total
    for i in range(len(out)):
        out[i] *= scale
