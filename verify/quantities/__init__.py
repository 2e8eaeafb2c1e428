"""The probabilities and expectations that claims speak of, each with a rigorous enclosure."""

from verify.arithmetic.quantity import Quantity
from verify.quantities.distributions import (
    binom_cdf,
    binom_mean_above,
    binom_pmf,
    binom_tail,
    poisson_cdf,
    poisson_pmf,
    poisson_tail,
)
from verify.quantities.occupation import hajek_bound, occupation_bound, rate_bound, walk_bound, walk_bound_of
from verify.quantities.offspring import Q, p_minus, p_prime, p_zero, q
from verify.quantities.potential import g, g_drift, next_g
from verify.quantities.rates import L, U, r_l, r_max, r_u
from verify.quantities.selection import (
    all_best_high,
    all_best_low,
    any_best_high,
    any_best_low,
    best_tail,
    gain,
    loss,
    rate_up,
    rate_up_random,
)

__all__ = [
    "VOCABULARY",
    "L",
    "Q",
    "U",
    "all_best_high",
    "all_best_low",
    "any_best_high",
    "any_best_low",
    "best_tail",
    "binom_cdf",
    "binom_mean_above",
    "binom_pmf",
    "binom_tail",
    "g",
    "g_drift",
    "gain",
    "hajek_bound",
    "loss",
    "next_g",
    "occupation_bound",
    "p_minus",
    "p_prime",
    "p_zero",
    "poisson_cdf",
    "poisson_pmf",
    "poisson_tail",
    "q",
    "r_l",
    "r_max",
    "r_u",
    "rate_bound",
    "rate_up",
    "rate_up_random",
    "walk_bound",
    "walk_bound_of",
]

VOCABULARY: dict[str, Quantity] = {
    name: value for name, value in globals().items() if isinstance(value, Quantity)
}
"""Every built-in quantity, by the name that it has in text."""
