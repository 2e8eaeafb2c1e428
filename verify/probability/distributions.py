"""Binomial and Poisson probabilities. The threshold k is any real number."""

import sympy
from flint import ctx, fmpq

from verify.arithmetic.elementary import floor
from verify.arithmetic.values import Number, Value, add, invert, multiply, number, one_minus
from verify.language.quantity import Samplers, quantity
from verify.probability import domain, plain
from verify.probability.domain import at_most, require
from verify.probability.step_sums import Gain, PoissonSum, StepSum
from verify.probability.tails import mass, monotone, tail

samplers = Samplers("verify.probability.samplers")

# Where each formula is held against simulation: in the bulk of its law, and far out in a tail.
_BULK = {"k": 4, "n": 12, "p": fmpq(1, 4)}
_UPPER_TAIL = {"k": 70, "n": 1000, "p": fmpq(1, 1000)}
_LOWER_TAIL = {"k": 100, "n": 1000, "p": fmpq(2, 5)}
_POISSON = [{"k": 3, "mu": fmpq(5, 2)}]

# Bounds often touch a probability at the first or the last few values, where it is a short sum.
_BINOMIAL_MASS, _POISSON_MASS = "binomial(n, j) p^j (1-p)^(n-j)", "exp(-mu) mu^j/j!"
_BINOMIAL_TAIL = (
    f"cases(1 - sum({_BINOMIAL_MASS}, j=0..ceil(k) - 1), k <= 12, sum({_BINOMIAL_MASS}, j=k..n), n - k <= 12)"
)
_POISSON_TAIL = f"cases(1 - sum({_POISSON_MASS}, j=0..ceil(k) - 1), k <= 12)"


def _binomial(n: Number, p: Number) -> Gain:
    n = domain.whole("n", n, 0)
    require(at_most(0, p) and at_most(p, 1), "p", p, "from 0 to 1")
    with ctx.workprec(2 * ctx.prec):
        return Gain(n, n, n if p == 1 else n * p)


def _poisson(mu: Number) -> PoissonSum:
    require(at_most(0, mu), "mu", mu, "at least 0")
    return PoissonSum(mu)


def _cdf(law: StepSum, k: Number) -> Value:
    return one_minus(tail(law, number(floor(k)) + 1))


@quantity(
    latex=r"\operatorname{Bin}_{=}",
    probability=True,
    sample=samplers.binom_pmf,
    sample_at=[_BULK, _UPPER_TAIL],
    plain=plain.binom_pmf,
    at_ties=f"sum({_BINOMIAL_MASS}, j=k..k)",
    bound="cases(0, k > n, binomial(n, ceil(k)) p^ceil(k) (1 - p)^(n - ceil(k)))",
)
def binom_pmf(k: Number, n: Number, p: Number) -> Value:
    """P[Bin(n, p) = k]

    Exactly one head in three tosses:

    >>> float(binom_pmf(1, 3, "1/2"))
    0.375
    """
    return mass(_binomial(n, p), k)


@quantity(
    latex=r"\operatorname{Bin}_{\le}",
    probability=True,
    sample=samplers.binom_cdf,
    sample_at=[_BULK, _LOWER_TAIL],
    plain=plain.binom_cdf,
    at_ties=f"cases(sum({_BINOMIAL_MASS}, j=0..k), k < 12, 1 - sum({_BINOMIAL_MASS}, j=floor(k) + 1..n), n - k <= 13)",
    bound="cases(1, k > n, binomial(n, floor(k)) (1 - p)^(n - floor(k)))",
)
def binom_cdf(k: Number, n: Number, p: Number) -> Value:
    """P[Bin(n, p) ≤ k]

    The threshold k may be any real number. At most two heads in three tosses:

    >>> float(binom_cdf(2, 3, "1/2"))
    0.875
    """
    return _cdf(_binomial(n, p), k)


@quantity(
    latex=r"\operatorname{Bin}_{\ge}",
    probability=True,
    sample=samplers.binom_tail,
    sample_at=[_BULK, _UPPER_TAIL],
    plain=plain.binom_tail,
    at_ties=_BINOMIAL_TAIL,
    bound="cases(1, k <= 0, binomial(n, ceil(k)) p^ceil(k))",
)
def binom_tail(k: Number, n: Number, p: Number) -> Value:
    """P[Bin(n, p) ≥ k]

    The threshold k may be any real number. At least two heads in four tosses:

    >>> float(binom_tail(2, 4, "1/2"))
    0.6875
    """
    return tail(_binomial(n, p), k)


@quantity(
    latex=r"\operatorname{EBin}_{\ge}",
    sample=samplers.binom_mean_above,
    sample_at=[_BULK],
    plain=plain.binom_mean_above,
)
def binom_mean_above(k: Number, n: Number, p: Number) -> Value:
    """E[X | X ≥ k] for X ~ Bin(n, p), where that event is possible.

    The mean number of heads in three tosses, given that there are at least two:

    >>> float(binom_mean_above(2, 3, "1/2"))
    2.25
    """
    law = _binomial(n, p)
    lowest, highest = law.support
    require(at_most(k, highest), "k", k, "at most the largest possible value", highest)

    def mean_from(i: Number) -> Value:
        if i <= lowest:
            return law.r
        if i >= highest:
            return highest
        # E[X; X ≥ i] = np·P[X ≥ i] + i·(1 − p)·P[X = i]
        return add(law.r, multiply(i * (1 - p), multiply(mass(law, i), invert(tail(law, i)))))

    return monotone(mean_from, k)


@quantity(
    latex=r"\operatorname{Poi}_{=}",
    probability=True,
    sample=samplers.poisson_pmf,
    sample_at=_POISSON,
    plain=plain.poisson_pmf,
    at_ties=f"sum({_POISSON_MASS}, j=k..k)",
    bound="mu^ceil(k)/ceil(k)!",
)
def poisson_pmf(k: Number, mu: Number) -> Value:
    """P[Poisson(μ) = k]

    With the mean 1, the value 0 has the probability 1/e:

    >>> round(float(poisson_pmf(0, 1)), 6)
    0.367879
    """
    return mass(_poisson(mu), k)


@quantity(
    latex=r"\operatorname{Poi}_{\le}",
    probability=True,
    sample=samplers.poisson_cdf,
    sample_at=_POISSON,
    plain=plain.poisson_cdf,
    at_ties=f"cases(sum({_POISSON_MASS}, j=0..k), k < 12)",
)
def poisson_cdf(k: Number, mu: Number) -> Value:
    """P[Poisson(μ) ≤ k]

    The threshold k may be any real number. This is 2/e:

    >>> round(float(poisson_cdf(1, 1)), 6)
    0.735759
    """
    return _cdf(_poisson(mu), k)


@quantity(
    latex=r"\operatorname{Poi}_{\ge}",
    probability=True,
    sample=samplers.poisson_tail,
    sample_at=_POISSON,
    plain=plain.poisson_tail,
    at_ties=_POISSON_TAIL,
    bound="cases(1, k <= 0, mu^ceil(k)/ceil(k)!)",
)
def poisson_tail(k: Number, mu: Number) -> Value:
    """P[Poisson(μ) ≥ k]

    The threshold k may be any real number. This is 1 − 1/e:

    >>> round(float(poisson_tail(1, 1)), 6)
    0.632121
    """
    return tail(_poisson(mu), k)


DISTRIBUTIONS = (binom_pmf, binom_cdf, binom_tail, binom_mean_above, poisson_pmf, poisson_cdf, poisson_tail)

# A series uses their bounds and an integral their short sums, which have values outside these domains too.
_N, _P, _MU = map(sympy.Symbol, ("n", "p", "mu"))
binom_pmf.node.requires = binom_cdf.node.requires = binom_tail.node.requires = (
    (_N >= 0, _P >= 0, _P <= 1),
    (_N,),
)
poisson_pmf.node.requires = poisson_cdf.node.requires = poisson_tail.node.requires = (_MU >= 0,), ()
