from collections.abc import Sequence
from typing import Any

import sympy

from verify.probability.law import Law, Stated
from verify.probability.trees import plus, raised, times


class Normal(Law):
    name, spellings, parameters = "Normal", ("Gauss",), ("mu", "variance")
    requires, support = ("variance > 0",), ("-inf", "inf")
    whole, continuous = False, True
    additive = True
    formulas = {
        "mean": "mu",
        "variance": "variance",
        "moment": "sum(binomial(k, 2j) (2j)!/j! * (variance/2)^j mu^(k - 2j), j=0..k/2)",
        "generating": "exp(mu t + variance t^2/2)",
        "at_least": "Phi((mu - k)/sqrt(variance))",
        "at_most": "Phi((k - mu)/sqrt(variance))",
        "excess": "(mu - k) Phi((mu - k)/sqrt(variance)) + sqrt(variance/(2 pi)) exp(-(k - mu)^2/(2 variance))",
        "density": "exp(-(x - mu)^2/(2 variance))/sqrt(2 pi variance)",
    }

    @classmethod
    def of_combination(cls, terms: Sequence[tuple[sympy.Expr, Sequence[sympy.Expr]]]) -> Stated:
        means = [times(c, mu) for c, (mu, _) in terms]
        return cls, (plus(*means), plus(*[times(raised(c, 2), variance) for c, (_, variance) in terms]))

    @staticmethod
    def sample(rng: Any, size: int, *parameters: Any) -> Any:
        mu, variance = parameters
        return rng.normal(mu, variance**0.5, size)
