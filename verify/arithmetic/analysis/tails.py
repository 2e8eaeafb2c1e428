"""The sum or the integral of an expansion from its start N to ∞, or a proof that it diverges."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

from flint import acb, arb, fmpq

from verify.arithmetic.analysis.expansion import Beyond, Expansion, NoBound, size
from verify.arithmetic.analysis.monomials import INFINITE, LN, Monomial, X, real_part
from verify.arithmetic.values import Diverges, to_flint

_HIGHEST_DEGREE = 200
"""x^p·e^(cx) takes p steps of partial integration. Beyond this its absolute value is bounded instead."""


class Tail(NamedTuple):
    value: arb
    error: arb
    """What the truncation may add to the value, apart from rounding."""


def tail(beyond: Beyond, f: Expansion, is_sum: bool, what: str) -> Tail:
    """Raises Diverges, or NoBound if neither convergence nor divergence shows."""
    value, error = acb(0), arb(0)
    terms, remainders = {}, {}
    for m, c in f.terms.items():
        own, slack = _by_parts(beyond, m, is_sum)
        if not slack < (absolute := _absolute_tail(beyond, m)):
            own, slack = acb(0), absolute
        if slack.is_finite():
            value, error = value + own * c, error + slack * size(c)
        else:
            terms[m] = c
    for m, r in f.remainders.items():
        if (absolute := _absolute_tail(beyond, m)).is_finite():
            error += r * absolute
        else:
            remainders[m] = r
    if not (terms or remainders):
        return Tail(value.real, error.upper())
    # All else converges, so these decide. They are c·m·(1 + u), with |u| bounded away from 1.
    c, m, _ = beyond.factored(Expansion(terms, remainders))
    if not m.oscillates() and beyond.supremum(Monomial(-1, -1).over(m)).is_finite():
        raise Diverges(what, 1 if c > 0 else -1)
    if is_sum and beyond.supremum(m.to_the(-1)).is_finite():
        raise Diverges(what, 0)
    raise NoBound


def _absolute_tail(beyond: Beyond, m: Monomial) -> arb:
    """A bound on both the sum and the integral of |m|."""
    rates = {shape: real_part(rate) for shape, rate in m.rates().items() if not real_part(rate) == 0}  # noqa: SIM201
    if rates.keys() <= {LN}:
        # x^p·ln(x)^q has one peak at most, so its sum exceeds its integral by one term at most.
        bound = beyond.supremum(m) + _integral(_power_of(m), to_flint(m.q), beyond.start)
    else:
        bound = beyond.supremum(m.times(Monomial(2))) / (beyond.start - 1)  # m ≤ sup(m·x²)/x²
    return bound.upper() if bound.is_finite() else INFINITE


def _power_of(m: Monomial) -> Any:
    p = m.rates().get(LN, fmpq(0))
    return p.real if isinstance(p, acb) else p


def _integral(p: Any, q: fmpq, start: arb) -> arb:
    """Of x^p·ln(x)^q from the start to ∞."""
    if p == -1 and q < -1:
        return start.log() ** (q + 1) / -(q + 1)
    if not p < -1:
        return INFINITE
    decay = arb(-1 - p)
    return start**-decay / decay if q == 0 else (decay * start.log()).gamma_upper(q + 1) / decay ** (q + 1)


def _by_parts(beyond: Beyond, m: Monomial, is_sum: bool) -> tuple[acb, arb]:
    """The tail of m = e^(cx)·g(x) with g = x^p·ln(x)^q and Re c ≤ 0, and a bound on its error.

    K partial integrations give e^(cN)·Σ wₖ·g⁽ᵏ⁾(N), with an error of at most |c|^-K·∫|g⁽ᴷ⁾|·|e^(cN)|. By Poisson's
    formula a sum is the total of such integrals over c + 2πiℤ. For c = 0 that is the Euler–Maclaurin formula.
    """
    rates, start, q, none = m.rates(), beyond.start, to_flint(m.q), (acb(0), INFINITE)
    p, c = rates.pop(LN, fmpq(0)), acb(rates.pop(X, 0))
    if rates or isinstance(p, acb) or not p < _HIGHEST_DEGREE:
        return none
    if not (c.real < 0 or (c.real == 0 and (p < 0 or (p == 0 and q < 0)))):
        return none
    if is_sum and not c.imag == 0:  # noqa: SIM201 (balls)
        c -= acb(0, 2 * arb.pi() * (c.imag / (2 * arb.pi()) + fmpq(1, 2)).mid().floor())
    whole = _integral(p, q, start) if c == 0 else arb(0)
    if not whole.is_finite() or not abs(c.imag) < (3.2 if is_sum else INFINITE):
        return none
    if c == 0 and not is_sum:
        return acb(whole), arb(0)
    steps = beyond.steps + (int(arb(p).upper().ceil().unique_fmpz()) if p > 0 else 0)
    beyond.work.charge(steps / 8)
    log, total, derivative = start.log(), acb(0), {0: arb(1)}
    # The k-th derivative of g is x^(p − k) times Σ aᵢ·ln(x)^(q − i).
    level = start ** arb(p) * log ** arb(q)
    for k, weight in zip(range(steps), _weights(c, is_sum), strict=False):
        total += weight * level * sum(a / log**i for i, a in derivative.items())
        level /= start
        following = {
            i: derivative.get(i, 0) * arb(p - k) + derivative.get(i - 1, 0) * arb(q - i + 1)
            for i in range(max(derivative) + 2)
        }
        if not (derivative := {i: a for i, a in following.items() if not a.is_zero()}):
            break
    # ln(x)^q ≤ ln(N)^q·(x/N)^(q/ln N) bounds the integral of the last derivative.
    decay = steps - 1 - p - max(q, fmpq(0)) / log
    last = sum((abs(a) / log**i for i, a in derivative.items()), arb(0)) * level * start / decay
    # Each other point of c + 2πiℤ is at least 3 from 0, and they add up to less than three such.
    kernel = (0 if c == 0 else c.abs_lower() ** -steps) + (3 * arb(3) ** -steps if is_sum else 0)
    front = (c * start).exp()
    error = (last * kernel * front.abs_upper()).upper() if derivative else arb(0)
    total = front * total + whole
    return (total, error) if decay > 0 and error.is_finite() and total.is_finite() else none


def _weights(c: acb, is_sum: bool) -> Iterator[Any]:
    """The Taylor coefficients at c of 1/(1 − e^c) for a sum, without the pole at 0, and of −1/c for an integral."""
    known: list[Any] = []
    while True:
        k = len(known)
        if not is_sum:
            known.append((-1 / c) ** (k + 1))
        elif c == 0:
            known.append(-fmpq.bernoulli(k + 1) / math.factorial(k + 1))
        else:
            earlier = sum(w / math.factorial(k - i) for i, w in enumerate(known))
            known.append((c.exp() * earlier if k else 1) / -c.expm1())
        yield known[-1]
