"""The potential in the proof of Lemma 22, and what one generation does to it.

The generation is Algorithm 1's own: ties go to the low rate, and the new rate is clamped to [F, r_max].
The proof also moves the process to (0, F) once the distance passes 3n/λ. That can only lower g, so
`next_g`, which does not, bounds the proof's expectation from above.
"""

from functools import reduce

from verify.arithmetic.elementary import maximum, minimum
from verify.arithmetic.values import ZERO, Number, Value, add, multiply, negate, subtract
from verify.language.quantity import Samplers, quantity
from verify.paper.quantities import plain, sample_points
from verify.paper.quantities.generation import HIGH, Generation
from verify.paper.quantities.rates import largest_rate
from verify.probability import domain

samplers = Samplers("verify.paper.quantities.samplers")


@quantity(latex="g", plain=plain.g)
def g(k: Number, r: Number, *, F: Number) -> Value:
    """k + 2F·(r − F)

    This is the potential of Lemma 22, which adds a penalty for a high rate r to the distance k.

    >>> float(g(10, 4, F=2))
    18.0
    """
    domain.factor(F)
    domain.require(domain.at_most(0, k), "k", k, "at least 0")
    domain.require(domain.at_most(0, r), "r", r, "at least 0")
    return add(k, 2 * F * (r - F))


@quantity(
    latex=r"\operatorname{E}g'", sample=samplers.next_g, sample_at=sample_points.POTENTIAL, plain=plain.next_g
)
def next_g(k: Number, r: Number, *, n: Number, lam: Number, F: Number) -> Value:
    """The expectation of g after one generation.

    The generation starts at distance k with rate r. Ties go to the low rate, and the new rate is kept
    within [F, r_max].

    >>> round(float(next_g(10, 4, n=100, lam=10, F=2)), 6)
    10.835032
    """
    return subtract(add(k, 2 * F * (r - F)), _drift(k, r, n, lam, F))


@quantity(latex=r"\Delta_g", sample=samplers.g_drift, sample_at=sample_points.POTENTIAL, plain=plain.g_drift)
def g_drift(k: Number, r: Number, *, n: Number, lam: Number, F: Number) -> Value:
    """g − next_g, which keeps its digits however large k is.

    This is the drift of Lemma 22's potential, and is positive where the potential tends to fall.

    >>> round(float(g_drift(10, 4, n=100, lam=10, F=2)), 6)
    7.164968
    """
    return _drift(k, r, n, lam, F)


def _drift(k: Number, r: Number, n: Number, lam: Number, F: Number) -> Value:
    cap = largest_rate(n, F)
    generation = Generation(k, r, n, lam, F)
    domain.require(domain.at_most(F, r), "r", r, "at least F", F)
    low, high = (minimum(maximum(F, rate), cap) for rate in (r / F, r * F))
    step = subtract(high, low)
    rise = ZERO if step == 0 else multiply(step, generation.wins(HIGH, "lose"))
    return add(generation.gain(), multiply(2 * F, reduce(add, (r, negate(low), negate(rise)))))
