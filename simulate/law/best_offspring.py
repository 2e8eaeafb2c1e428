"""The best of λ, one fitness value at a time, at a cost that does not depend on λ.

Suppose that no offspring is better than the value at hand. One offspring has it with mass x, and is worse
with mass W. Then none of λ has it with probability exp(−λ·log1p(x/W)). The law of the best is a product
of such factors and their complements, so no two powers are ever subtracted.
"""

import math

import numpy as np

from simulate.jit import inline_kernel, kernel
from simulate.model import NEITHER
from simulate.policy import HALVES, LOW

SMALL = 1e-4  # below it, four terms of a series are exact in float64

# Gauss–Legendre rules on [0, 1], as rows (node, weight). The first FEW rows are one rule, the rest another.
FEW, MANY = 8, 28
RULES = np.vstack([np.column_stack(np.polynomial.legendre.leggauss(n)) for n in (FEW, MANY)]) / 2 + np.array(
    [0.5, 0]
)


@inline_kernel
def winning_chances(
    lam: int, split: int, favourite: int, low: float, high: float, worse_low: float, worse_high: float
) -> tuple[float, float, float]:
    """P[a low offspring wins with this value], the same for a high one, and P[all are worse]."""
    if split == HALVES:
        lows = lam // 2
        for_low, for_high = _exponent(lows, low, worse_low), _exponent(lam - lows, high, worse_high)
        if favourite == NEITHER:
            low_wins, high_wins = _shares(lows, low, worse_low, lam - lows, high, worse_high)
            return low_wins, high_wins, _some_none(for_low + for_high)[1]
    else:
        worse = worse_low + worse_high
        if favourite == NEITHER:
            some, none = _some_none(_exponent(lam, low + high, worse))
            return some * (low / (low + high)), some * (high / (low + high)), none
        # An offspring of the other arm counts as slightly worse.
        for_low = _exponent(lam, low, worse + (high if favourite == LOW else 0.0))
        for_high = _exponent(lam, high, worse + (0.0 if favourite == LOW else low))
    some_low, no_low = _some_none(for_low)
    some_high, no_high = _some_none(for_high)
    if favourite == LOW:
        return some_low, no_low * some_high, no_low * no_high
    return no_high * some_low, some_high, no_low * no_high


@inline_kernel
def _exponent(count: int, mass: float, worse: float) -> float:
    if count == 0 or mass == 0:
        return 0.0
    return count * _log1p(mass / worse)


@inline_kernel
def _log1p(x: float) -> float:
    return x * (1 - x * (1 / 2 - x * (1 / 3 - x * 0.25))) if abs(x) < SMALL else math.log1p(x)


@inline_kernel
def _some_none(x: float) -> tuple[float, float]:
    """1 − exp(−x) and exp(−x), each to full relative accuracy."""
    if x > 0.5:
        none = math.exp(-x)
        return 1 - none, none
    some = x * (1 - x * (1 / 2 - x * (1 / 6 - x * (1 / 24)))) if x < SMALL else -math.expm1(-x)
    return some, 1 - some


@kernel
def _shares(
    lows: int, low: float, worse_low: float, highs: int, high: float, worse_high: float
) -> tuple[float, float]:
    """E[A/(A+B)] and E[B/(A+B)], with 0/0 = 0, for A ~ Bin(lows, α) and B ~ Bin(highs, β).

    The first is lows·α·∫₀¹ (1−αt)^(lows−1)·(1−βt)^highs dt. With s = `decay`, the integrand is below
    exp(−st) and its j-th derivative below (s+1)^j, so the cut at st = 40 and the rule each cost under 1e-16.
    """
    if lows == 0 or low == 0:
        return 0.0, _some_none(_exponent(highs, high, worse_high))[0]
    if high == 0:
        return _some_none(_exponent(lows, low, worse_low))[0], 0.0
    alpha, beta = low / (low + worse_low), high / (high + worse_high)
    decay = (lows - 1) * alpha + (highs - 1) * beta
    end = 40 / max(decay, 40.0)
    first, stop = (0, FEW) if decay <= 1 else (FEW, FEW + MANY)
    for_low = for_high = 0.0
    for i in range(first, stop):
        t = RULES[i, 0] * end
        exponent = -(lows - 1) * _log1p(-alpha * t) - (highs - 1) * _log1p(-beta * t)
        common = RULES[i, 1] * end * _some_none(exponent)[1]
        for_low += common * (1 - beta * t)
        for_high += common * (1 - alpha * t)
    return lows * alpha * for_low, highs * beta * for_high
