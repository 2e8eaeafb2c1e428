"""Where each quantity is held against simulation.

Small points make a slip visible: with λ ≤ 3 and k far from n/2, a lost tie, λ − 1 for λ or k for n − k
each move a value by many standard errors. Large ones have the paper's sizes, and rare ones its depths.
"""

from typing import Any

Points = list[dict[str, Any]]

OFFSPRING: Points = [{"n": 20, "k": 6, "i": 1, "r": 3}, {"n": 10**5, "k": 10, "i": 1, "r": 200}]
GAIN: Points = [*OFFSPRING, *({"n": 10**5, "k": 40_000, "i": i, "r": 1024} for i in (-200, 25))]

_SMALL = {"n": 20, "lam": 3, "F": 2, "k": 6, "i": 0, "r": 2}
POTENTIAL: Points = [_SMALL, {"n": 20, "lam": 3, "F": 2, "k": 14, "r": 4}]
GENERATION: Points = [
    _SMALL,
    {"n": 20, "lam": 2, "F": 2, "k": 2, "i": 0, "r": 4},
    {"n": 10**4, "lam": 50, "F": 1.2, "k": 2000, "i": -1, "r": 10},
]
RARE_GENERATION: Points = [
    *GENERATION,
    {"n": 10**5, "lam": 200, "F": 32, "k": 10, "r": 32},
    {"n": 10**5, "lam": 400, "F": 6, "k": 100, "r": 6},
]
