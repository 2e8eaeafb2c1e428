from typing import Any

from flint import fmpq
from mpmath import binomial, mpf

from verify.arithmetic.values import Number
from verify.probability.law import LogConcave
from verify.probability.plain import Listing, truncated


def negative_binomial_law(m: mpf, p: mpf) -> Listing:
    return truncated(m, lambda j: binomial(j - 1, j - m) * p**m * (1 - p) ** (j - m))


class NegativeBinomial(LogConcave):
    """The trials up to and including success number m: the sum of m geometric variables."""

    name, parameters = "NegBin", ("m", "p")
    counts, requires, support = ("m",), ("m >= 0", "0 < p <= 1"), ("m", "inf")
    plain = negative_binomial_law
    formulas = {
        "mean": "m/p",
        "variance": "m (1-p)/p^2",
        "generating": "(p z/(1 - (1-p) z))^m",
        "converges": "m = 0 or (1-p) abs(z) < 1",
        "at_least": "cases(binom_cdf(m - 1, ceil(k) - 1, p), k > 0, 1)",
        "at_most": "cases(binom_tail(m, floor(k), p), k >= 0, 0)",
        "mass": "cases(p binom_pmf(m - 1, k - 1, p), k >= 1 and k = floor(k), 1, k = 0 and m = 0, 0)",
    }
    m: Number
    p: Number

    def ratio(self, k: fmpq) -> Number:
        return k * (1 - self.p) / (k + 1 - self.m)

    @staticmethod
    def sample(rng: Any, size: int, *parameters: Any) -> Any:
        m, p = parameters
        # numpy counts the failures, and refuses m = 0.
        return m + (m > 0) * rng.negative_binomial(m + (m == 0), p, size)
