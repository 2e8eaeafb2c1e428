"""The probabilities and expectations that the paper speaks of, each with a rigorous enclosure."""

from verify.arithmetic.vocabulary import Vocabulary
from verify.language.quantity import Quantity
from verify.paper.quantities.occupation import (
    hajek_bound,
    occupation_bound,
    rate_bound,
    walk_bound,
    walk_bound_of,
)
from verify.paper.quantities.offspring import Q, p_minus, p_prime, p_zero, q
from verify.paper.quantities.potential import g, g_drift, next_g
from verify.paper.quantities.rates import L, U, r_l, r_max, r_u
from verify.paper.quantities.selection import (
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
    "DEFAULT_VOCABULARY",
    "L",
    "Q",
    "U",
    "all_best_high",
    "all_best_low",
    "any_best_high",
    "any_best_low",
    "best_tail",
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

DEFAULT_VOCABULARY = Vocabulary(
    [value for value in list(globals().values()) if isinstance(value, Quantity)], constants={"F": 32}
)
"""The built-in paper's quantities and its F. A claim that lists no vocabulary of its own may use them.

>>> DEFAULT_VOCABULARY.constants, "Q" in DEFAULT_VOCABULARY.by_name
({'F': 32}, True)
"""
