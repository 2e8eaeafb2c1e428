"""The quantities the slow way, in fractions, and a way to call the fast ones at a chosen precision."""

from collections import Counter
from fractions import Fraction
from itertools import product
from math import comb, prod

from flint import arb, ctx, fmpq

from verify.arithmetic.values import as_value, ball, one_minus
from verify.claims.vocabulary import vocabulary_for

VOCABULARY = {quantity.__name__: quantity for quantity in vocabulary_for().quantities}


def value(quantity, *arguments, bits=64, **ambient):
    def convert(x):
        return x if isinstance(x, arb) else as_value(x)

    definition, ambient = quantity.definition, {"F": 32, **ambient}
    with ctx.workprec(bits):
        given = {name: convert(ambient[name]) for name in definition.ambient}
        return definition.compute(*map(convert, arguments), **given)


def assert_encloses(got, truth, bits, probability=True):
    """The value holds the truth to about `bits` relative bits, and a probability's complement does too."""
    truth = as_value(truth)
    with ctx.workprec(2 * bits + 200):
        for x, y in [(got, truth), (one_minus(got), one_minus(truth))][: 1 + probability]:
            assert ball(x).overlaps(ball(y)), (x, ball(y))
            if probability or abs(ball(y)) > 1e-3:
                assert ball(x).rad() <= abs(ball(y)) * arb((1, 16 - bits)), (x, ball(y))


def gains_of_all_strings(n, k, r):
    """Flip every subset of the bits of a parent with k zeros."""
    p, parent, law = Fraction(r) / n, [0] * k + [1] * (n - k), Counter()
    for mask in product((0, 1), repeat=n):
        child = [bit ^ flip for bit, flip in zip(parent, mask, strict=True)]
        law[k - child.count(0)] += p ** sum(mask) * (1 - p) ** (n - sum(mask))
    return law


def gains_by_counting(n, k, r):
    p, law = as_value(Fraction(r) / n), Counter()
    zeros, ones = ([comb(m, j) * p**j * (1 - p) ** (m - j) for j in range(m + 1)] for m in (k, n - k))
    for (i, x), (j, y) in product(enumerate(zeros), enumerate(ones)):
        law[i - j] += x * y
    return law


def all_generations(n, k, r, lam, F):
    """Each outcome of λ offspring: its probability, the best gain, and the share of high rates among the best."""
    one = [
        (gain, high, chance / 2)
        for high, rate in enumerate((Fraction(r) / F, r * F))
        for gain, chance in gains_of_all_strings(n, k, rate).items()
    ]
    for offspring in product(one, repeat=lam):
        best = max(gain for gain, _, _ in offspring)
        leaders = [high for gain, high, _ in offspring if gain == best]
        yield prod(chance for _, _, chance in offspring), best, Fraction(sum(leaders), len(leaders))


def generation_by_powers(n, k, r, lam, F):
    """Plain differences of powers, which in fractions lose nothing."""
    low, high = gains_by_counting(n, k, Fraction(r) / F), gains_by_counting(n, k, r * F)
    sums, below = Counter(), fmpq(0)
    for i in range(k - n, k + 1):
        top = below + (low[i] + high[i]) / 2
        chance = top**lam - below**lam
        sums["all_best_high"] += (below + high[i] / 2) ** lam - below**lam
        sums["all_best_low"] += (below + low[i] / 2) ** lam - below**lam
        sums["rate_up_random"] += chance and chance * high[i] / (low[i] + high[i])
        sums["gain"] += i * chance
        sums["loss"] += max(0, -i) * chance
        below = top
    return sums
