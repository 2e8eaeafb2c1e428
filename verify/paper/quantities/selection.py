"""One generation from distance k and rate r: which rate wins, and how far the best offspring gets."""

from verify.arithmetic.values import Number, Value
from verify.language.quantity import quantity
from verify.paper.quantities import plain, sample_points, samplers
from verify.paper.quantities.generation import HIGH, LOW, Generation


@quantity(
    latex=r"P_{\text{all high}}",
    probability=True,
    sample=samplers.all_best_high,
    sample_at=sample_points.RARE_GENERATION,
    plain=plain.all_best_high,
)
def all_best_high(k: Number, r: Number, *, n: Number, lam: Number, F: Number) -> Value:
    """The probability that all best offspring were made with rate Fr."""
    return Generation(k, r, n, lam, F).wins(HIGH, "lose")


@quantity(
    latex=r"P_{\text{all low}}",
    probability=True,
    sample=samplers.all_best_low,
    sample_at=sample_points.GENERATION,
    plain=plain.all_best_low,
)
def all_best_low(k: Number, r: Number, *, n: Number, lam: Number, F: Number) -> Value:
    """The probability that all best offspring were made with rate r/F."""
    return Generation(k, r, n, lam, F).wins(LOW, "lose")


@quantity(
    latex=r"P_{\text{any high}}",
    probability=True,
    sample=samplers.any_best_high,
    sample_at=sample_points.GENERATION,
    plain=plain.any_best_high,
)
def any_best_high(k: Number, r: Number, *, n: Number, lam: Number, F: Number) -> Value:
    """The probability that some best offspring was made with rate Fr."""
    return Generation(k, r, n, lam, F).wins(HIGH, "win")


@quantity(
    latex=r"P_{\text{any low}}",
    probability=True,
    sample=samplers.any_best_low,
    sample_at=sample_points.GENERATION,
    plain=plain.any_best_low,
)
def any_best_low(k: Number, r: Number, *, n: Number, lam: Number, F: Number) -> Value:
    """The probability that some best offspring was made with rate r/F."""
    return Generation(k, r, n, lam, F).wins(LOW, "win")


@quantity(
    latex=r"P_{\text{up}}",
    probability=True,
    sample=samplers.rate_up,
    sample_at=sample_points.GENERATION,
    plain=plain.all_best_high,
)
def rate_up(k: Number, r: Number, *, n: Number, lam: Number, F: Number) -> Value:
    """The probability that the winner has rate Fr, before the cap, if ties go to the low rate."""
    return Generation(k, r, n, lam, F).wins(HIGH, "lose")


@quantity(
    latex=r"P_{\text{up, random ties}}",
    probability=True,
    sample=samplers.rate_up_random,
    sample_at=sample_points.GENERATION,
    plain=plain.rate_up_random,
)
def rate_up_random(k: Number, r: Number, *, n: Number, lam: Number, F: Number) -> Value:
    """The probability that the winner has rate Fr, before the cap, if it is uniform among the best."""
    return Generation(k, r, n, lam, F).wins(HIGH, "draw")


@quantity(
    latex=r"Q_{\text{best}}",
    probability=True,
    sample=samplers.best_tail,
    sample_at=sample_points.GENERATION,
    plain=plain.best_tail,
)
def best_tail(k: Number, i: Number, r: Number, *, n: Number, lam: Number, F: Number) -> Value:
    """The probability that the best offspring gains at least i, for any real i."""
    return Generation(k, r, n, lam, F).tail(i)


@quantity(
    latex=r"\operatorname{gain}", sample=samplers.gain, sample_at=sample_points.GENERATION, plain=plain.gain
)
def gain(k: Number, r: Number, *, n: Number, lam: Number, F: Number) -> Value:
    """The expected gain of the best offspring."""
    return Generation(k, r, n, lam, F).gain()


@quantity(
    latex=r"\operatorname{loss}", sample=samplers.loss, sample_at=sample_points.GENERATION, plain=plain.loss
)
def loss(k: Number, r: Number, *, n: Number, lam: Number, F: Number) -> Value:
    """The expectation of max(0, −gain) for the best offspring."""
    return Generation(k, r, n, lam, F).loss()
