"""The best of λ at rates so large that the two laws lie far apart, from their means and variances alone.

Each function gives None where its enclosure would be worse than a sum's. All rest on Bernstein's
inequality: a gain with rate r is d or more to one side of its mean with probability ≤ exp(−d²/(2(r + d/3))).
"""

from flint import arb, ctx

from verify.arithmetic.elementary import power
from verify.arithmetic.values import ONE, Number, Value, ball
from verify.probability.inversion import size_bits
from verify.probability.step_sums import Gain

UNSUMMABLE_RATE = 2**34
"""From this lower rate on, a sum over the law would pass the limit on terms."""
FEWEST_BITS = 10
"""About what blocks give for such a law."""
_LONGEST_POWER = 2**6000


def trailing_rate_wins(laws: tuple[Gain, Gain], lam: Number) -> tuple[int, Value] | None:
    """The rate with the lower mean, and its probability of winning: that no offspring takes the other."""
    if not (laws[1].r > lam and lam < _LONGEST_POWER):
        return None
    low, high = map(_mean, laws)
    half_gap = abs(high - low) / 2
    exponent = half_gap * half_gap / (2 * (laws[1].r + half_gap / 3))
    # The laws then overlap with a probability of at most λ·e^−exponent ≤ 2^−(λ + precision).
    if not exponent > lam + ctx.prec + ball(lam).log():
        return None
    overlap = arb(0, arb((1, -ctx.prec)))
    with ctx.workprec(ctx.prec + 8 + size_bits(lam)):
        return int(high < low), ball(power(ONE / 2, lam)) * (1 + overlap)


def gain(laws: tuple[Gain, Gain], lam: Number) -> arb | None:
    """At least the mean of one offspring with the better rate, and not much above the 1/λ quantiles."""
    if not laws[0].r > UNSUMMABLE_RATE:
        return None
    low, high = map(_mean, laws)
    missing = (-arb.const_log2() * ball(lam).min(arb(2**40))).exp().union(arb(0))
    least = low.max(high) - missing * abs(high - low)
    most = (low + _excess(laws[0], lam)).max(high + _excess(laws[1], lam))
    # The best gain passes `most` by √(2·Fr·u) + u/3 with probability at most e^−u.
    enclosure = least.union(most + ball(2 * laws[1].r).sqrt() + 1)
    return enclosure if enclosure.rel_accuracy_bits() >= FEWEST_BITS else None


def loss(laws: tuple[Gain, Gain], lam: Number) -> arb | None:
    """−gain, plus the positive part of the best gain, which is at most λ·E[e^(tX)]/t for every t > 0."""
    mean = gain(laws, lam)
    if mean is None or not mean < 0:
        return None
    positive = arb(0)
    for law in laws:
        # With t = −mean/(2r) ≤ 1/2: ln E[e^(tX)] ≤ t·mean + r·t² = −mean²/(4r).
        t = -_mean(law) / (2 * law.r)
        positive += (ball(lam).log() - t * t * law.r).max(arb(-(2**20))).exp() / t
    enclosure = (-mean).union(positive - mean)
    return enclosure if enclosure.rel_accuracy_bits() >= FEWEST_BITS else None


def _mean(law: Gain) -> arb:
    return ball(2 * law.k - law.n) * law.r / law.n


def _excess(law: Gain, lam: Number) -> arb:
    """A gain passes its mean by this much with probability at most 1/λ."""
    log_lam = ball(lam).log()
    return (2 * law.r * log_lam).sqrt() + log_lam / 3
