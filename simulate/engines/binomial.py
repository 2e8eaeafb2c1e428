"""Exact binomial variates in constant expected time. numba's have been biased, or linear in n.

Small means use inversion. Large ones use BTRS, from Hörmann, "The generation of binomial random variates"
(1993). What depends only on (trials, p) is prepared once for a whole generation.
"""

import math

import numpy as np

from simulate.engines.streams import uniform
from simulate.jit import inline_kernel, kernel

INVERT_BELOW = 24.0  # BTRS needs a mean of 10, and is faster from about here

# trials, min(p, 1 − p), whether that is 1 − p, its odds, P[0] under it
Binomial = tuple[int, float, bool, float, float]

_STIRLING = np.array(
    [math.lgamma(k + 1) - (k + 0.5) * math.log(k + 1) + k + 1 - math.log(2 * math.pi) / 2 for k in range(30)]
)


@inline_kernel
def prepare(trials: int, p: float) -> Binomial:
    small = min(p, 1 - p)
    return trials, small, p > 0.5, small / (1 - small), math.exp(trials * math.log1p(-small))


@inline_kernel
def draw(stream: np.ndarray, binomial: Binomial) -> int:
    trials, p, mirrored, odds, mass = binomial
    if trials * p >= INVERT_BELOW:
        x = _reject(stream, trials, p)
    else:
        x, rest = 0, uniform(stream)
        while rest >= mass:
            rest -= mass
            mass *= odds * (trials - x) / (x + 1)
            x += 1
            if mass == 0:  # rounding left the masses' sum just short of the draw
                x, rest, mass = 0, uniform(stream), binomial[4]
    return trials - x if mirrored else x


@kernel
def _reject(stream: np.ndarray, n: int, p: float) -> int:
    deviation = math.sqrt(n * p * (1 - p))
    b = 1.15 + 2.53 * deviation
    a = -0.0873 + 0.0248 * b + 0.01 * p
    while True:
        u, v = uniform(stream) - 0.5, uniform(stream)
        edge = 0.5 - abs(u)
        x = (2 * a / edge + b) * u + n * p + 0.5
        if not 0 <= x < n + 1:
            continue
        k = int(x)
        if edge >= 0.07 and v <= 0.92 - 4.2 / b:
            return k
        hat = (2.83 + 5.1 / b) * deviation / (a / (edge * edge) + b)
        if math.log(v * hat) <= _log_ratio(n, p, k, int((n + 1) * p)):
            return k


@inline_kernel
def _log_ratio(n: int, p: float, k: int, mode: int) -> float:
    """ln(P[k]/P[mode]), in a form that keeps its digits at n = 10^15."""
    return (
        (mode + 0.5) * math.log1p((mode - k) / (k + 1))
        + (n - mode + 0.5) * math.log1p((k - mode) / (n - k + 1))
        + (k - mode) * math.log(p * (n - k + 1) / ((1 - p) * (k + 1)))
        + (_stirling(mode) + _stirling(n - mode) - _stirling(k) - _stirling(n - k))
    )


@inline_kernel
def _stirling(k: int) -> float:
    """ln k! less Stirling's formula in k + 1."""
    if k < len(_STIRLING):
        return _STIRLING[k]
    x = 1 / (k + 1)
    return x * (1 / 12 - x * x * (1 / 360 - x * x * (1 / 1260 - x * x / 1680)))
