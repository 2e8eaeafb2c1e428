"""The audit: every built-in probability and expectation against simulation, at a few telling points.

Small points make a slip visible: with λ ≤ 3 and k far from n/2, a lost tie, λ − 1 for λ or k for n − k
each move a value by many standard errors. Large ones have the paper's sizes, and rare ones its depths.
"""

from collections.abc import Iterator

import sympy
from flint import fmpq

from verify.arithmetic.evaluate import Point
from verify.arithmetic.nodes import Applied
from verify.quantities import VOCABULARY
from verify.results import Estimate
from verify.sampling.comparison import estimate

_GENERATION = (
    "all_best_high all_best_low any_best_high any_best_low rate_up rate_up_random best_tail gain loss"
)
_POTENTIAL = "next_g g_drift"
_OFFSPRING = "q Q p_minus p_zero p_prime"

POINTS: list[tuple[str, dict[str, int | fmpq]]] = [
    (_OFFSPRING, {"n": 20, "k": 6, "i": 1, "r": 3}),
    (_OFFSPRING, {"n": 10**5, "k": 10, "i": 1, "r": 200}),
    ("q Q", {"n": 10**5, "k": 40_000, "i": -200, "r": 1024}),
    ("q Q", {"n": 10**5, "k": 40_000, "i": 25, "r": 1024}),
    (f"{_GENERATION} {_POTENTIAL}", {"n": 20, "lam": 3, "F": 2, "k": 6, "i": 0, "r": 2}),
    (_GENERATION, {"n": 20, "lam": 2, "F": 2, "k": 2, "i": 0, "r": 4}),
    (_POTENTIAL, {"n": 20, "lam": 3, "F": 2, "k": 14, "r": 4}),
    (_GENERATION, {"n": 10**4, "lam": 50, "F": fmpq(6, 5), "k": 2000, "i": -1, "r": 10}),
    ("all_best_high", {"n": 10**5, "lam": 200, "F": 32, "k": 10, "r": 32}),
    ("all_best_high", {"n": 10**5, "lam": 400, "F": 6, "k": 100, "r": 6}),
    ("binom_pmf binom_cdf binom_tail binom_mean_above", {"k": 4, "n": 12, "p": fmpq(1, 4)}),
    ("binom_pmf binom_tail", {"k": 70, "n": 1000, "p": fmpq(1, 1000)}),
    ("binom_cdf", {"k": 100, "n": 1000, "p": fmpq(2, 5)}),
    ("poisson_pmf poisson_cdf poisson_tail", {"k": 3, "mu": fmpq(5, 2)}),
]


def cases() -> Iterator[tuple[Applied, Point]]:
    for names, point in POINTS:
        for name in names.split():
            quantity = VOCABULARY[name]
            applied = quantity.symbolic(*map(sympy.Symbol, quantity.definition.parameters))
            yield applied, {key: fmpq(value) for key, value in point.items()}


def audit(*, alpha: float, effort: str, seed: int) -> list[Estimate]:
    """If every formula is right, some estimate "disagrees" with probability at most alpha."""
    planned = list(cases())
    results = (estimate(*case, alpha=alpha / len(planned), effort=effort, seed=seed) for case in planned)
    return [result for result in results if result is not None]
