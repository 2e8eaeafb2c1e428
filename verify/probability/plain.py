"""Probabilities and laws straight from their definitions, for the scripts that confirm a witness."""

from collections.abc import Callable, Iterable

from mpmath import binomial, exp, factorial, fsum, isint, mp, mpf

from verify.arithmetic.script import integers, round_up

Listing = list[tuple[mpf, mpf]]
"""A law as its values with their masses."""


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


def truncated(first: mpf, mass: Callable[[mpf], mpf]) -> Listing:
    law = []  # until the masses have fallen far below the precision
    for j in integers(first, first + 2000):
        law.append((j, mass(j)))
        if j > first and law[-1][1] <= min(law[-2][1], mpf(10) ** (-2 * mp.dps)):
            break
    return [(j, mass) for j, mass in law if mass]


def mean(law: Listing) -> mpf:
    return fsum(x * mass for x, mass in law) / fsum(mass for _, mass in law)


def variance(law: Listing) -> mpf:
    centre = mean(law)
    return mean([((x - centre) ** 2, mass) for x, mass in law])


def extreme_of(m: mpf, law: Listing, lowest: bool) -> Listing:
    result, before = [], mpf(0)
    for x, mass in sorted(law, reverse=lowest):
        result.append((x, (before + mass) ** m - before**m))
        before += mass
    return [(x, mass) for x, mass in result if mass]


def sum_of(laws: Iterable[Listing]) -> Listing:
    total = [(mpf(0), mpf(1))]
    for law in laws:
        pairs = range(len(total) * len(law))
        masses = dict.fromkeys((x + y for x, _ in total for y, _ in law), mpf(0))
        for i in pairs:
            (x, p), (y, q) = total[i // len(law)], law[i % len(law)]
            masses[x + y] += p * q
        total = list(masses.items())
    return total
