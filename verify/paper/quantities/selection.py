"""One generation from distance k and rate r: which rate wins, and how far the best offspring gets."""

from verify.arithmetic.values import Number, Value
from verify.language.quantity import Samplers, quantity
from verify.paper.quantities import plain, sample_points
from verify.paper.quantities.generation import HIGH, LOW, Generation

samplers = Samplers("verify.paper.quantities.samplers")


@quantity(
    latex=r"P_{\text{all high}}",
    probability=True,
    sample=samplers.all_best_high,
    sample_at=sample_points.RARE_GENERATION,
    plain=plain.all_best_high,
)
def all_best_high(k: Number, r: Number, *, n: Number, lam: Number, F: Number) -> Value:
    """The probability that all best offspring were made with rate Fr.

    The parent has k zeros among n bits, and each of its λ offspring takes the rate r/F or Fr by a fair
    coin. The high rate wins more often far from the optimum than near it:

    >>> [round(float(all_best_high(k, 2, n=100, lam=10, F=2)), 3) for k in (45, 5)]
    [0.575, 0.047]
    """
    return Generation(k, r, n, lam, F).wins(HIGH, "lose")


@quantity(
    latex=r"P_{\text{all low}}",
    probability=True,
    sample=samplers.all_best_low,
    sample_at=sample_points.GENERATION,
    plain=plain.all_best_low,
)
def all_best_low(k: Number, r: Number, *, n: Number, lam: Number, F: Number) -> Value:
    """The probability that all best offspring were made with rate r/F.

    The parent has k zeros among n bits, and each of its λ offspring takes the rate r/F or Fr by a fair
    coin. The two rates can tie, so this is less than 1 − `all_best_high`.

    >>> round(float(all_best_low(30, 2, n=100, lam=10, F=2)), 6)
    0.385093
    """
    return Generation(k, r, n, lam, F).wins(LOW, "lose")


@quantity(
    latex=r"P_{\text{any high}}",
    probability=True,
    sample=samplers.any_best_high,
    sample_at=sample_points.GENERATION,
    plain=plain.any_best_high,
)
def any_best_high(k: Number, r: Number, *, n: Number, lam: Number, F: Number) -> Value:
    """The probability that some best offspring was made with rate Fr.

    The parent has k zeros among n bits, and each of its λ offspring takes the rate r/F or Fr by a fair
    coin. This is 1 − `all_best_low`.

    >>> round(float(any_best_high(30, 2, n=100, lam=10, F=2)), 6)
    0.614907
    """
    return Generation(k, r, n, lam, F).wins(HIGH, "win")


@quantity(
    latex=r"P_{\text{any low}}",
    probability=True,
    sample=samplers.any_best_low,
    sample_at=sample_points.GENERATION,
    plain=plain.any_best_low,
)
def any_best_low(k: Number, r: Number, *, n: Number, lam: Number, F: Number) -> Value:
    """The probability that some best offspring was made with rate r/F.

    The parent has k zeros among n bits, and each of its λ offspring takes the rate r/F or Fr by a fair
    coin. This is 1 − `all_best_high`.

    >>> round(float(any_best_low(30, 2, n=100, lam=10, F=2)), 6)
    0.647536
    """
    return Generation(k, r, n, lam, F).wins(LOW, "win")


@quantity(
    latex=r"P_{\text{up}}",
    probability=True,
    sample=samplers.rate_up,
    sample_at=sample_points.GENERATION,
    plain=plain.all_best_high,
)
def rate_up(k: Number, r: Number, *, n: Number, lam: Number, F: Number) -> Value:
    """The probability that the winner has rate Fr, before the cap, if ties go to the low rate.

    The parent has k zeros among n bits, and each of its λ offspring takes the rate r/F or Fr by a fair
    coin. Under this tie rule, it equals `all_best_high`.

    >>> round(float(rate_up(30, 2, n=100, lam=10, F=2)), 6)
    0.352464
    """
    return Generation(k, r, n, lam, F).wins(HIGH, "lose")


@quantity(
    latex=r"P_{\text{up, random ties}}",
    probability=True,
    sample=samplers.rate_up_random,
    sample_at=sample_points.GENERATION,
    plain=plain.rate_up_random,
)
def rate_up_random(k: Number, r: Number, *, n: Number, lam: Number, F: Number) -> Value:
    """The probability that the winner has rate Fr, before the cap, if it is uniform among the best.

    The parent has k zeros among n bits, and each of its λ offspring takes the rate r/F or Fr by a fair
    coin. This lies between `all_best_high` and `any_best_high`.

    >>> round(float(rate_up_random(30, 2, n=100, lam=10, F=2)), 6)
    0.466223
    """
    return Generation(k, r, n, lam, F).wins(HIGH, "draw")


@quantity(
    latex=r"Q_{\text{best}}",
    probability=True,
    sample=samplers.best_tail,
    sample_at=sample_points.GENERATION,
    plain=plain.best_tail,
)
def best_tail(k: Number, i: Number, r: Number, *, n: Number, lam: Number, F: Number) -> Value:
    """The probability that the best offspring gains at least i, for any real i.

    The parent has k zeros among n bits, and each of its λ offspring takes the rate r/F or Fr by a fair
    coin. With i = 1, this is the chance that the generation improves:

    >>> round(float(best_tail(30, 1, 2, n=100, lam=10, F=2)), 6)
    0.772618
    """
    return Generation(k, r, n, lam, F).tail(i)


@quantity(
    latex=r"\operatorname{gain}", sample=samplers.gain, sample_at=sample_points.GENERATION, plain=plain.gain
)
def gain(k: Number, r: Number, *, n: Number, lam: Number, F: Number) -> Value:
    """The expected gain of the best offspring.

    The parent has k zeros among n bits, and each of its λ offspring takes the rate r/F or Fr by a fair
    coin. The gain is negative where even the best offspring tends to be worse than its parent:

    >>> [round(float(gain(30, r, n=100, lam=10, F=2)), 3) for r in (2, 40)]
    [1.152, -3.588]
    """
    return Generation(k, r, n, lam, F).gain()


@quantity(
    latex=r"\operatorname{loss}", sample=samplers.loss, sample_at=sample_points.GENERATION, plain=plain.loss
)
def loss(k: Number, r: Number, *, n: Number, lam: Number, F: Number) -> Value:
    """The expectation of max(0, −gain) for the best offspring.

    The parent has k zeros among n bits, and each of its λ offspring takes the rate r/F or Fr by a fair
    coin. This is what comma selection gives up by accepting a worse offspring.

    >>> round(float(loss(30, 2, n=100, lam=10, F=2)), 6)
    0.003052
    """
    return Generation(k, r, n, lam, F).loss()
