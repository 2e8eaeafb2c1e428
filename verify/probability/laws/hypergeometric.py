from typing import Any

from flint import ctx, fmpq
from mpmath import binomial, mpf

from verify.arithmetic.script import integers
from verify.arithmetic.values import ONE, ZERO, Number, Value, ball, number, one_minus
from verify.probability.distribution import accuracy_wanted, up_to
from verify.probability.domain import less
from verify.probability.law import LogConcave
from verify.probability.plain import Listing
from verify.probability.tables import negligible, work
from verify.probability.tails import worth_exact


def hypergeometric_law(N: mpf, M: mpf, m: mpf) -> Listing:
    values = integers(max(0, m + M - N), min(m, M))
    return [(j, binomial(M, j) * binomial(N - M, m - j) / binomial(N, m)) for j in values]


class Hypergeometric(LogConcave):
    """The marked ones among m items that are drawn without replacement from N, of which M are marked."""

    name, spellings, parameters = "Hyp", ("Hypergeom", "Hypergeometric"), ("N", "M", "m")
    counts, requires = parameters, ("0 <= M <= N", "0 <= m <= N")
    support = ("max(0, m + M - N)", "min(m, M)")
    plain = hypergeometric_law
    formulas = {
        "mean": "m M/max(N, 1)",
        "variance": "m M (N-M) (N-m)/max(N^2 (N-1), 1)",
        "falling": "k! binomial(M, k) binomial(m, k)/max(binomial(N, k), 1)",
        "mass": "cases(binomial(M, k) binomial(N-M, m-k)/binomial(N, m), k = floor(k), 0)",
    }
    N: Number
    M: Number
    m: Number

    def ratio(self, k: fmpq) -> Number:
        return (self.M - k) * (self.m - k) / ((k + 1) * (self.N - self.M - self.m + k + 1))

    def at_least(self, k: Number) -> Value:
        """The smaller tail is added up from its inner end, until the rest is negligible beside the first mass."""
        low, high = self.ends()
        if not less(low, k) or less(high, k):
            return ZERO if less(high, k) else ONE
        if 2 * k == low + high + 1 and self.N in (2 * self.M, 2 * self.m):
            return ONE / 2  # by symmetry; no enclosure would settle a tie with 1/2
        upper = ball(k * self.N - self.m * self.M).mid() > 0
        start, step, end = (k, 1, high) if upper else (k - 1, -1, low)
        first = number(self.mass(start))
        exact = isinstance(first, fmpq) and worth_exact(first.height_bits())
        with ctx.workprec(ctx.prec + 20):
            tiny = 0 * ball(first) if exact else ball(first).mid() * negligible(accuracy_wanted())
            masses, rest = self.outward(start, first if exact else ball(first), step, end, tiny)
            total = sum(masses, first if rest == 0 else first + up_to(rest))
        work(len(masses), "a tail of Hyp")
        return total if upper else one_minus(total)

    @staticmethod
    def sample(rng: Any, size: int, *parameters: Any) -> Any:
        N, M, m = parameters
        return rng.hypergeometric(M, N - M, m, size)
