"""Exact quantities, claims about them, and verdicts.

This is the whole public API; docs/api.md describes it. A name is imported when it is first used.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from simulate.errors import InputError
    from verify.arithmetic.quantity import quantity
    from verify.arithmetic.values import Undefined
    from verify.chain import Bounded, Chain, solve, state_table, target_times
    from verify.claims.asymptotic.claim import asymptotic, for_large_sizes
    from verify.claims.asymptotic.family import family
    from verify.claims.asymptotic.paths import offspring_paths, path
    from verify.claims.explicit.claim import claim
    from verify.claims.generic.claim import generic
    from verify.claims.generic.instances import Instances
    from verify.claims.inequality import integer, real
    from verify.claims.paper import Paper, Statement
    from verify.claims.run import check
    from verify.paper.contents import PAPER
    from verify.quantities import *  # noqa: F403
    from verify.report import read_report, write_report

_HOMES = {
    "simulate.errors": ["InputError"],
    "verify.arithmetic.quantity": ["quantity"],
    "verify.arithmetic.values": ["Undefined"],
    "verify.chain": ["Bounded", "Chain", "solve", "state_table", "target_times"],
    "verify.claims.asymptotic.claim": ["asymptotic", "for_large_sizes"],
    "verify.claims.asymptotic.family": ["family"],
    "verify.claims.asymptotic.paths": ["offspring_paths", "path"],
    "verify.claims.explicit.claim": ["claim"],
    "verify.claims.generic.claim": ["generic"],
    "verify.claims.generic.instances": ["Instances"],
    "verify.claims.inequality": ["integer", "real"],
    "verify.claims.paper": ["Paper", "Statement"],
    "verify.claims.run": ["check"],
    "verify.paper.contents": ["PAPER"],
    "verify.quantities": [
        *(
            "q",
            "Q",
            "p_minus",
            "p_zero",
            "p_prime",
            "L",
            "U",
            "r_l",
            "r_u",
            "r_max",
            "g",
            "next_g",
            "g_drift",
        ),
        *("all_best_high", "all_best_low", "any_best_high", "any_best_low", "rate_up", "rate_up_random"),
        *("gain", "loss", "best_tail", "hajek_bound", "occupation_bound", "walk_bound", "rate_bound"),
        *(
            "binom_pmf",
            "binom_cdf",
            "binom_tail",
            "binom_mean_above",
            "poisson_pmf",
            "poisson_cdf",
            "poisson_tail",
        ),
    ],
    "verify.report": ["read_report", "write_report"],
}
__all__ = [name for names in _HOMES.values() for name in names]


def __getattr__(name: str) -> Any:
    for home, names in _HOMES.items():
        if name in names:
            return getattr(import_module(home), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
