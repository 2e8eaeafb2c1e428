"""Draws from the laws of a user's process, other than the binomial. None of them uses a table of its law."""

import math

import numpy as np

from simulate.engines.binomial import draw, prepare
from simulate.engines.streams import uniform
from simulate.jit import kernel

_POISSON_TRIALS = 2**52


@kernel
def poisson(stream: np.ndarray, mean: float) -> int:
    """By Le Cam's inequality, this binomial law is within mean/2^52 of Poisson's, which float64 cannot tell."""
    return draw(stream, prepare(_POISSON_TRIALS, mean / _POISSON_TRIALS))


@kernel
def hypergeometric(stream: np.ndarray, items: float, marked: float, drawn: float) -> float:
    """Item by item. The law is symmetric in `marked` and `drawn`, so the smaller one is the number of draws."""
    left, found = max(marked, drawn), 0.0
    for i in range(int(min(marked, drawn))):
        found += uniform(stream) * (items - i) < left - found
    return found


@kernel
def power_law(stream: np.ndarray, beta: float, most: float) -> float:
    """Round down a draw from the density x^−β on [1, most + 1), and reject it so that j has the weight j^−β."""
    top = max(_density_ratio(beta, 1.0), 1.0)  # the ratio tends to 1 monotonically
    s, length = 1 - beta, math.log(most + 1)
    while True:
        u = uniform(stream)
        if s > 0:  # from the upper end, so that nothing overflows
            exponent = length + math.log1p(u * math.expm1(-s * length)) / s
        else:
            exponent = math.log1p(u * math.expm1(s * length)) / s if s else u * length
        j = min(max(np.floor(math.exp(exponent)), 1.0), most)
        if uniform(stream) * top <= _density_ratio(beta, j):
            return j


@kernel
def _density_ratio(beta: float, j: float) -> float:
    """j^−β over the integral of x^−β from j to j + 1."""
    s, step = 1 - beta, math.log1p(1 / j)
    return 1 / (j * (math.expm1(s * step) / s if s else step))


@kernel
def exponential(stream: np.ndarray) -> float:
    return -math.log1p(-uniform(stream))


@kernel
def normal(stream: np.ndarray) -> float:
    """Box and Muller's transform."""
    return math.sqrt(2 * exponential(stream)) * math.cos(2 * math.pi * uniform(stream))
