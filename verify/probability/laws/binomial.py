from collections.abc import Sequence
from typing import Any

import sympy
from flint import fmpq
from mpmath import mpf

from verify.arithmetic.script import integers
from verify.arithmetic.values import Number
from verify.probability.distribution import SignedCount
from verify.probability.law import LogConcave, Stated
from verify.probability.plain import Listing, binom_pmf
from verify.probability.trees import plus, times


def binomial_law(n: mpf, p: mpf) -> Listing:
    return [(j, mass) for j in integers(0, n) if (mass := binom_pmf(j, n, p))]


class Binomial(LogConcave):
    """The successes in n independent trials with probability p each."""

    name, spellings, parameters = "Bin", ("Binom", "Binomial"), ("n", "p")
    counts, requires, support = ("n",), ("n >= 0", "0 <= p <= 1"), ("0", "n")
    plain = binomial_law
    formulas = {
        "mean": "n p",
        "variance": "n p (1-p)",
        "falling": "k! binomial(n, k) p^k",
        "generating": "(1 - p + p z)^n",
        "reciprocal": "(1 - (1-p)^(n+1))/((n+1) p)",
        "has_reciprocal": "p > 0",
        "at_least": "binom_tail(k, n, p)",
        "at_most": "binom_cdf(k, n, p)",
        "mass": "binom_pmf(k, n, p)",
        "excess": "(n p - k) binom_tail(k, n, p) + ceil(k) (1-p) binom_pmf(ceil(k), n, p)",
        "mean_above": "binom_mean_above(k, n, p)",
    }
    n: Number
    p: Number

    def ratio(self, k: fmpq) -> Number:
        return (self.n - k) * self.p / ((k + 1) * (1 - self.p))

    def steps(self) -> list[SignedCount]:
        return [SignedCount(1, self.n, self.p)]

    @classmethod
    def of_copies(cls, m: sympy.Expr, *arguments: sympy.Expr) -> Stated:
        n, p = arguments
        return cls, (times(m, n), p)

    @classmethod
    def of_combination(cls, terms: Sequence[tuple[sympy.Expr, Sequence[sympy.Expr]]]) -> Stated | None:
        p = terms[0][1][1]
        if any(factor != 1 or own != p for factor, (_, own) in terms):
            return None
        return cls, (plus(*[n for _, (n, _) in terms]), p)

    @staticmethod
    def sample(rng: Any, size: int, *parameters: Any) -> Any:
        return rng.binomial(*parameters, size)
