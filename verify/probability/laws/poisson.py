from collections.abc import Sequence
from typing import Any

import sympy
from flint import fmpq
from mpmath import mpf

from verify.arithmetic.values import Number
from verify.probability.distribution import SignedCount
from verify.probability.law import LogConcave, Stated
from verify.probability.plain import Listing, poisson_pmf, truncated
from verify.probability.trees import plus


def poisson_law(mu: mpf) -> Listing:
    return truncated(mpf(0), lambda j: poisson_pmf(j, mu))


class Poisson(LogConcave):
    name, spellings, parameters = "Poi", ("Po", "Pois", "Poisson"), ("mu",)
    requires = ("mu >= 0",)
    plain = poisson_law
    additive = True
    formulas = {
        "mean": "mu",
        "variance": "mu",
        "falling": "mu^k",
        "generating": "exp(mu (z - 1))",
        "reciprocal": "(1 - exp(-mu))/mu",
        "has_reciprocal": "mu > 0",
        "at_least": "poisson_tail(k, mu)",
        "at_most": "poisson_cdf(k, mu)",
        "excess": "(mu - k) poisson_tail(k, mu) + ceil(k) poisson_pmf(ceil(k), mu)",
        "mass": "poisson_pmf(k, mu)",
    }
    mu: Number

    def ratio(self, k: fmpq) -> Number:
        return self.mu / (k + 1)

    def steps(self) -> list[SignedCount]:
        return [SignedCount(1, self.mu, None)]

    @classmethod
    def of_combination(cls, terms: Sequence[tuple[sympy.Expr, Sequence[sympy.Expr]]]) -> Stated | None:
        return (cls, (plus(*[mu for _, (mu,) in terms]),)) if all(c == 1 for c, _ in terms) else None

    @staticmethod
    def sample(rng: Any, size: int, *parameters: Any) -> Any:
        return rng.poisson(*parameters, size)
