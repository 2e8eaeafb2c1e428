"""The bounds on occupation probabilities of Theorem 5 and Lemmas 6, 7 and 20."""

from collections.abc import Iterable
from typing import Any

import sympy
from flint import fmpq

from verify.arithmetic.budget import afford
from verify.arithmetic.digits import correct_digits
from verify.arithmetic.elementary import exp, power
from verify.arithmetic.values import ONE, Number, Unsettled, Value, add, invert, multiply, one_minus
from verify.language.quantity import quantity
from verify.paper.quantities import plain
from verify.probability import domain
from verify.probability.domain import at_most, less, require


@quantity(
    latex=r"B_{\text{Hajek}}",
    plain=plain.hajek_bound,
    equals="rho^t exp(eta (y0 - b)) + ((1 - rho^t)/(1 - rho)) D exp(eta (a - b)); "
    "t in 0..; rho in [0, inf); D in [0, inf); eta in (0, inf); where rho != 1",
)
def hajek_bound(t: Number, b: Number, a: Number, rho: Number, D: Number, eta: Number, y0: Number) -> Value:
    """Theorem 5's bound on P[Y_t ≥ b]: ρ^t·e^(η(y0 − b)) + (1 − ρ^t)/(1 − ρ)·D·e^(η(a − b)).

    At t = 1, with ρ = 1/2, D = η = 1 and y0 = a = b − 3, that is (1/2 + 1)·e^−3:

    >>> round(float(hajek_bound(1, 3, 0, "1/2", 1, 1, 0)), 6)
    0.074681
    """
    t = domain.whole("t", t, 0)
    require(at_most(0, rho), "rho", rho, "at least 0")
    require(less(rho, 1) or less(1, rho), "rho", rho, "other than 1")
    require(at_most(0, D), "D", D, "at least 0")
    require(less(0, eta), "eta", eta, "positive")
    decay = power(rho, t)
    series = multiply(one_minus(decay), invert(1 - rho))
    return add(multiply(decay, exp(eta * (y0 - b))), multiply(multiply(series, D), exp(eta * (a - b))))


@quantity(
    latex=r"B_{\text{occupation}}",
    plain=plain.occupation_bound,
    equals="11 (e p)^k; k in (1, inf); p in [0, 1/25]",
)
def occupation_bound(k: Number, p: Number) -> Value:
    """Lemma 6's bound on P[X_t ≥ 1 + k]: 11·(ep)^k, for k > 1 and p ≤ 1/25.

    >>> round(float(occupation_bound(2, "1/25")), 6)
    0.130047
    """
    require(less(1, k), "k", k, "greater than 1")
    require(at_most(0, p) and at_most(25 * p, 1), "p", p, "from 0 to 1/25")
    return multiply(fmpq(11), multiply(exp(k), power(p, k)))


@quantity(latex=r"B_{\text{walk}}", plain=plain.walk_bound)
def walk_bound(i: Number, p: Number, s: Number) -> Value:
    """Lemma 7's bound on being in state i: the product of p_j/(1 − p_j) over j < i, for p_j = p^(s^(j−1)).

    Here p_1 = 1/3 and p_2 = 1/9, so the product is (1/2)·(1/8):

    >>> float(walk_bound(3, "1/3", 2))
    0.0625
    """
    i = domain.whole("i", i, 1)
    require(at_most(0, p) and less(p, 1), "p", p, "at least 0 and less than 1")
    require(at_most(1, s), "s", s, "at least 1")
    afford(i, "the product in walk_bound")
    if not isinstance(i, fmpq):
        raise Unsettled
    product: Value = ONE
    for j in range(int(i.p) - 1):
        chance = power(p, power(s, fmpq(j)))
        product = multiply(product, multiply(chance, invert(one_minus(chance))))
    return product


def walk_bound_of(chances: Iterable[Any], digits: int = 15) -> Any:
    """Lemma 7's bound on being in state i, for any p_1 … p_(i−1). With symbols it is an expression.

    It is the product of p_j/(1 − p_j), which here is (1/2)·(1/4):

    >>> float(walk_bound_of(["1/3", "1/5"]))
    0.125
    """
    product = sympy.Mul(*(walk_bound.symbolic(2, p, 1) for p in chances), evaluate=False)
    return product if product.free_symbols else correct_digits(product, {}, digits).mpf()


@quantity(latex=r"B_{\text{rate}}", plain=plain.rate_bound)
def rate_bound(i: Number, *, F: Number) -> Value:
    """Lemma 20's bound on the probability of the rate F^i: exp(−8·F^(i−1)), for i ≥ 2.

    With F = 5/4 and i = 2, that is e^−10:

    >>> round(float(rate_bound(2, F="5/4")), 9)
    4.54e-05
    """
    domain.factor(F)
    return exp(multiply(fmpq(-8), power(F, domain.whole("i", i, 2) - 1)))
