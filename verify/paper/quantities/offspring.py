"""One offspring of a parent at distance k, each of whose n bits flips with probability r/n."""

from flint import ctx

from verify.arithmetic.elementary import power
from verify.arithmetic.values import ONE, ZERO, Number, Value, one_minus
from verify.language.quantity import Samplers, quantity
from verify.paper.quantities import plain, sample_points
from verify.probability import domain
from verify.probability.inversion import size_bits
from verify.probability.step_sums import Gain
from verify.probability.tails import mass, tail

samplers = Samplers("verify.paper.quantities.samplers")

_RANGES = "n in 1..; k in 0..n; r in [0, n]"


def _law(k: Number, r: Number, n: Number) -> Gain:
    k, n = domain.distance(k, n)
    domain.require(domain.at_most(0, r), "r", r, "at least 0")
    domain.require(domain.at_most(r, n), "r", r, "at most n", n)
    return Gain(k, n, r)


@quantity(latex="q", probability=True, sample=samplers.q, sample_at=sample_points.GAIN, plain=plain.q)
def q(k: Number, i: Number, r: Number, *, n: Number) -> Value:
    """The probability that one offspring gains exactly i.

    The parent has k zeros among n bits, and each bit flips with probability r/n. To gain 1 with one zero
    among two bits, the zero must flip and the one must stay:

    >>> float(q(1, 1, 1, n=2))
    0.25
    """
    return mass(_law(k, r, n), domain.whole("i", i))


@quantity(
    latex="Q",
    probability=True,
    sample=samplers.Q,
    sample_at=sample_points.GAIN,
    plain=plain.Q,
    equals=f"binom_difference_tail(i, k, n - k, r/n); {_RANGES}",
)
def Q(k: Number, i: Number, r: Number, *, n: Number) -> Value:
    """The probability that one offspring gains at least i, for any real i.

    The parent has k zeros among n bits, and each bit flips with probability r/n. With one zero among two
    bits, the offspring is worse only if the one flips and the zero stays:

    >>> float(Q(1, 0, 1, n=2))
    0.75
    """
    return tail(_law(k, r, n), i)


@quantity(
    latex="p_-",
    probability=True,
    sample=samplers.p_minus,
    sample_at=sample_points.OFFSPRING,
    plain=plain.p_minus,
    equals=f"binom_difference_tail(1, k, n - k, r/n); {_RANGES}",
)
def p_minus(k: Number, r: Number, *, n: Number) -> Value:
    """The probability that one offspring is better than its parent.

    The parent has k zeros among n bits, and each bit flips with probability r/n. With two zeros among two
    bits, any flip improves:

    >>> float(p_minus(2, 1, n=2))
    0.75
    """
    return tail(_law(k, r, n), ONE)


@quantity(
    latex="p_0",
    probability=True,
    sample=samplers.p_zero,
    sample_at=sample_points.OFFSPRING,
    plain=plain.p_zero,
)
def p_zero(k: Number, r: Number, *, n: Number) -> Value:
    """The probability that one offspring is as good as its parent.

    The parent has k zeros among n bits, and each bit flips with probability r/n. With one zero among two
    bits, both bits must flip or neither:

    >>> float(p_zero(1, 1, n=2))
    0.5
    """
    return mass(_law(k, r, n), ZERO)


@quantity(
    latex="p'",
    probability=True,
    sample=samplers.p_prime,
    sample_at=sample_points.OFFSPRING,
    plain=plain.p_prime,
    equals=f"(1 - r/n)^(n - k); {_RANGES}",
)
def p_prime(k: Number, r: Number, *, n: Number) -> Value:
    """The probability that none of the parent's n − k correct bits flips.

    Each bit flips with probability r/n, so this is (1 − r/n)^(n − k):

    >>> float(p_prime(1, 2, n=4))
    0.125
    """
    law = _law(k, r, n)
    with ctx.workprec(ctx.prec + 8 + size_bits(r)):
        return power(one_minus(r / law.n), law.n - law.k)
