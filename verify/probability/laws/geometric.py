from typing import Any

import sympy
from flint import fmpq
from mpmath import mpf

from verify.arithmetic.values import Number
from verify.probability.law import LogConcave, Stated
from verify.probability.laws.negative_binomial import NegativeBinomial
from verify.probability.plain import Listing, truncated


def geometric_law(p: mpf) -> Listing:
    return truncated(mpf(1), lambda j: p * (1 - p) ** (j - 1))


class Geometric(LogConcave):
    """The trials up to and including the first success."""

    name, spellings, parameters = "Geom", ("Geo", "Geometric"), ("p",)
    requires, support = ("0 < p <= 1",), ("1", "inf")
    plain = geometric_law
    formulas = {
        "mean": "1/p",
        "variance": "(1-p)/p^2",
        "falling": "k! (1-p)^(k-1)/p^k",
        "generating": "p z/(1 - (1-p) z)",
        "converges": "(1-p) abs(z) < 1",
        "at_least": "(1-p)^max(ceil(k) - 1, 0)",
        "at_most": "1 - (1-p)^max(floor(k), 0)",
        "beyond": "(1-p)^k",
        "mean_of_max": "sum((-1)^(j+1) binomial(k, j)/(1 - (1-p)^j), j=1..k)",
        "most_copies": "100",  # the sum loses a bit for each
        "excess": "(1-p)^max(floor(k), 0) (1/p + max(floor(k), 0) - k)",
        "mass": "cases(p (1-p)^(k-1), k >= 1 and k = floor(k), 0)",
    }
    p: Number

    def waiting_rate(self) -> Number:
        return self.p

    def ratio(self, k: fmpq) -> Number:
        return 1 - self.p

    @classmethod
    def of_copies(cls, m: sympy.Expr, *arguments: sympy.Expr) -> Stated:
        return NegativeBinomial, (m, *arguments)

    @classmethod
    def of_minimum(cls, m: sympy.Expr, *arguments: sympy.Expr) -> Stated:
        return cls, (cls.stated("1 - (1-p)^k", arguments, k=m),)

    @staticmethod
    def sample(rng: Any, size: int, *parameters: Any) -> Any:
        return rng.geometric(*parameters, size)
