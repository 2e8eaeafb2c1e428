"""Binomial and Poisson probabilities straight from their definitions, for the scripts that confirm a witness."""

from mpmath import binomial, exp, factorial, fsum, isint, mpf

from verify.arithmetic.script import integers, round_up


def binom_pmf(k: mpf, n: mpf, p: mpf) -> mpf:
    return binomial(n, k) * p**k * (1 - p) ** (n - k) if isint(k) and 0 <= k <= n else mpf(0)


def binom_cdf(k: mpf, n: mpf, p: mpf) -> mpf:
    return fsum(binom_pmf(j, n, p) for j in integers(0, min(k, n)))


def binom_tail(k: mpf, n: mpf, p: mpf) -> mpf:
    if k <= 100 and n > 1000:  # the other tail is much shorter
        return 1 - binom_cdf(round_up(k) - 1, n, p)
    return fsum(binom_pmf(j, n, p) for j in integers(max(k, 0), n))


def binom_mean_above(k: mpf, n: mpf, p: mpf) -> mpf:
    return fsum(j * binom_pmf(j, n, p) for j in integers(max(k, 0), n)) / binom_tail(k, n, p)


def poisson_pmf(k: mpf, mu: mpf) -> mpf:
    return exp(-mu) * mu**k / factorial(k) if isint(k) and k >= 0 else mpf(0)


def poisson_cdf(k: mpf, mu: mpf) -> mpf:
    return fsum(poisson_pmf(j, mu) for j in integers(0, k))


def poisson_tail(k: mpf, mu: mpf) -> mpf:
    return 1 - poisson_cdf(round_up(k) - 1, mu)
