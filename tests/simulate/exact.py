"""One generation in exact rationals, straight from the definitions, for tests to compare with."""

import itertools
from collections import defaultdict
from fractions import Fraction
from math import comb

from simulate.fitness import fitness_table


def offspring_law(n, k, rate, mutation="standard"):
    p = Fraction(rate) / n
    flips = {
        (zeros, ones): comb(k, zeros)
        * comb(n - k, ones)
        * p ** (zeros + ones)
        * (1 - p) ** (n - zeros - ones)
        for zeros in range(k + 1)
        for ones in range(n - k + 1)
    }
    one_bit = {(1, 0): Fraction(k, n), (0, 1): Fraction(n - k, n)}
    if mutation == "one-bit":
        flips = one_bit
    elif mutation == "resampling":
        copy = flips.pop((0, 0))
        flips = {pair: mass / (1 - copy) for pair, mass in flips.items()}
    elif mutation == "shift":
        copy = flips.pop((0, 0))
        flips |= {pair: flips.get(pair, 0) + copy * mass for pair, mass in one_bit.items()}
    law = defaultdict(Fraction)
    for (zeros, ones), mass in flips.items():
        if mass:
            law[k - zeros + ones] += mass
    return law


def generation_law(algorithm, k, r):
    """{(distance, rate): probability}, by going through every brood."""
    n, lam, scheme = algorithm.n, algorithm.lam, algorithm.rate
    fitness = fitness_table(algorithm.fitness, n)[::-1]

    def children(*rates):
        laws = {rate: offspring_law(n, k, rate, algorithm.mutation) for rate in rates}
        return [(d, rate, mass / len(rates)) for rate, law in laws.items() for d, mass in law.items()]

    if scheme == "self-adaptive":
        broods = [children(r / algorithm.F, r * algorithm.F)] * lam
    elif scheme == "two-rate":
        broods = [children(r / 2)] * (lam // 2) + [children(2 * r)] * (lam - lam // 2)
    else:
        broods = [children(r)] * lam

    law = defaultdict(Fraction)
    for brood in itertools.product(*broods):
        mass = Fraction(1)
        for child in brood:
            mass *= child[2]
        top = max(fitness[child[0]] for child in brood)
        best = [child for child in brood if fitness[child[0]] == top]
        if scheme == "self-adaptive" and algorithm.ties == "low":
            best = [child for child in best if child[1] == min(other[1] for other in best)]
        accepted = algorithm.selection == "comma" or top >= fitness[k]
        for distance, rate, _ in best:
            rates = [r]
            if scheme == "self-adaptive" and accepted:
                rates = [min(max(rate, algorithm.F), algorithm.r_max)]
            elif scheme == "two-rate":
                rates = [min(max(new, 2), Fraction(n, 4)) for new in (rate, rate, r / 2, 2 * r)]
            for new in rates:
                law[distance if accepted else k, float(new)] += mass / len(best) / len(rates)
    return law
