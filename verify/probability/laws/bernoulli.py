from typing import Any

import sympy
from mpmath import mpf

from verify.arithmetic.values import ONE, ZERO, Number
from verify.probability.distribution import SignedCount
from verify.probability.domain import less
from verify.probability.law import Law, Stated
from verify.probability.laws.binomial import Binomial
from verify.probability.plain import Listing
from verify.probability.tables import MassTable


def bernoulli_law(p: mpf) -> Listing:
    return [(x, mass) for x, mass in ((mpf(0), 1 - p), (mpf(1), p)) if mass]


class Bernoulli(Law):
    """1 with probability p, and otherwise 0."""

    name, spellings, parameters = "Ber", ("Bern", "Bernoulli"), ("p",)
    requires, support = ("0 <= p <= 1",), ("0", "1")
    plain = bernoulli_law
    formulas = {
        "mean": "p",
        "variance": "p (1-p)",
        "moment": "p",
        "generating": "1 - p + p z",
        "at_least": "binom_tail(k, 1, p)",
        "at_most": "binom_cdf(k, 1, p)",
        "mass": "binom_pmf(k, 1, p)",
    }
    p: Number

    def table(self, depth: int) -> MassTable:
        if less(0, self.p) and less(self.p, 1):
            return MassTable([ZERO, ONE], [1 - self.p, self.p])
        return MassTable([self.p], [ONE])

    def steps(self) -> list[SignedCount]:
        return [SignedCount(1, ONE, self.p)]

    @classmethod
    def of_copies(cls, m: sympy.Expr, *arguments: sympy.Expr) -> Stated:
        return Binomial, (m, *arguments)

    @staticmethod
    def sample(rng: Any, size: int, *parameters: Any) -> Any:
        return rng.binomial(1, *parameters, size)
