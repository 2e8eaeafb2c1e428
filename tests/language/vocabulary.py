"""Small stand-ins for the quantities, so that the language is tested alone."""

from math import comb

from verify.language.quantity import quantity
from verify.probability import LAWS


def _mass(wanted, n, p):
    return sum(comb(int(n), j) * p**j * (1 - p) ** (int(n) - j) for j in range(int(n) + 1) if wanted(j))


@quantity
def binom_pmf(k, n, p):
    return _mass(lambda j: j == k, n, p)


@quantity
def binom_cdf(k, n, p):
    return _mass(lambda j: j <= k, n, p)


@quantity
def binom_tail(k, n, p):
    return _mass(lambda j: j >= k, n, p)


@quantity
def poisson_tail(k, mu):
    return 0


@quantity(latex="q")
def q(k, i, r, *, n):
    return k + i + r + n


@quantity
def L(k, *, n, lam):
    return k * n * lam


@quantity(latex=r"r_{\max}")
def r_max(*, n, F):
    return n / F


VOCABULARY = {f.__name__: f for f in (binom_pmf, binom_cdf, binom_tail, poisson_tail, q, L, r_max)}
VOCABULARY |= {name: law for law in LAWS for name in (law.name, *law.spellings)}
NAMES = ("x", "y", "k", "r", "p", "q", "L", "F", "gamma")
