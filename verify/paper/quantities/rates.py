"""The landmarks for the rate: Definitions 9 and 12, and the cap of Algorithm 1."""

from flint import arb, ctx, fmpq

from verify.arithmetic.elementary import floor, log, power
from verify.arithmetic.values import Number, Unsettled, Value, ball, number
from verify.language.quantity import quantity
from verify.paper.quantities import plain
from verify.probability import domain
from verify.probability.domain import at_most, less, require
from verify.probability.inversion import size_bits

_SIZES = "n in (0, inf); lam in (1, inf)"
_FAR, _FACTOR = f"{_SIZES}; k in (n/ln(lam), n/2)", "F in (1, inf)"
_L, _U = "1/(F ln(e n/k))", "n (2n - k)/(22 (n - 2k)^2)"


@quantity(latex="L", plain=plain.L, equals=f"{_L}; {_FAR}; {_FACTOR}")
def L(k: Number, *, n: Number, lam: Number, F: Number) -> Value:
    """1/(F ln(en/k)), for n/ln λ < k < n/2.

    At distance k, Lemma 10(a) has the rate rise while it is below about L(k)·ln λ.

    >>> round(float(L(400, n=1000, lam=100, F=32)), 6)
    0.016308
    """
    _require_far(k, n, _log_lam(k, n, lam))
    return _lower(k, n, F)


@quantity(latex="U", plain=plain.U, equals=f"{_U}; {_FAR}")
def U(k: Number, *, n: Number, lam: Number) -> Value:
    """n(2n − k)/(22(n − 2k)²), for n/ln λ < k < n/2.

    At distance k, Lemma 10(b) has the rate fall while it is above U(k)·ln λ.

    >>> round(float(U(400, n=1000, lam=100)), 6)
    1.818182
    """
    _require_far(k, n, _log_lam(k, n, lam))
    return _upper(k, n)


@quantity(latex="r_l", plain=plain.r_l, equals=f"({_L}) ln(lam)/2; {_FAR}; {_FACTOR}")
def r_l(k: Number, *, n: Number, lam: Number, F: Number) -> Value:
    """L(k)·ln(λ)/2 for n/ln λ ≤ k < n/2, and F for n/λ < k < n/ln λ.

    This is the lower end of the rates that Definition 12 calls good at distance k.

    >>> float(r_l(100, n=1000, lam=100, F=32))
    32.0
    """
    log_lam = _log_lam(k, n, lam)
    if at_most(n / log_lam, k):
        return _lower(k, n, F) * log_lam / 2
    domain.factor(F)
    require(less(n / lam, k), "k", k, "greater than n/λ", n / lam)
    return F


@quantity(
    latex="r_u",
    plain=plain.r_u,
    equals=[
        f"n^2 ln(lam)/(12 (n - 2k)^2); {_SIZES}; k in [7n/20, n/2)",
        f"10 ({_U}) ln(lam)/9; {_FAR}; where k < 7n/20",
    ],
)
def r_u(k: Number, *, n: Number, lam: Number) -> Value:
    """n²·ln(λ)/(12(n − 2k)²) for 7n/20 ≤ k < n/2, and 10·U(k)·ln(λ)/9 for n/ln λ < k < 7n/20.

    This is the upper end of the rates that Definition 12 calls good at distance k.

    >>> round(float(r_u(400, n=1000, lam=100)), 6)
    9.594105
    """
    log_lam = _log_lam(k, n, lam)
    middle, far = (n / (n - 2 * k)) ** 2 * log_lam / 12, 10 * _upper(k, n) * log_lam / 9
    if 20 * k >= 7 * n:
        return middle
    _require_far(k, n, log_lam)
    return far if 20 * k < 7 * n else middle.union(far)


@quantity(latex=r"r_{\max}", plain=plain.r_max)
def r_max(*, n: Number, F: Number) -> Value:
    """The largest power of F that is at most n/(2F), for n ≥ 2F².

    The self-adaptive rate never exceeds it.

    >>> float(r_max(n=10**5, F=32))
    1024.0
    """
    return largest_rate(n, F)


def largest_rate(n: Number, F: Number) -> Value:
    domain.factor(F)
    n = domain.whole("n", n, 1)
    require(at_most(2 * F * F, n), "n", n, "at least 2F²", 2 * F * F)
    with ctx.workprec(ctx.prec + 8 + size_bits(ball(n).log())):
        room = n / (2 * F)
        if isinstance(F, fmpq) and F.q == 1 and int(F.p).bit_count() == 1 and isinstance(room, arb):
            # Shifts keep a giant n exact, where logarithms could not tell a power of F from its neighbours.
            if not room.is_exact() and _binary_log(room.lower()) != _binary_log(room.upper()):
                raise Unsettled
            step = F.p.bit_length() - 1
            return arb((1, _binary_log(room.mid()) // step * step))
        exponent = floor(log(room, F))
        if not isinstance(exponent, fmpq):
            raise Unsettled
        return power(F, exponent)


def _binary_log(x: arb) -> int:
    mantissa, exponent = x.man_exp()
    return int(exponent + mantissa.bit_length() - 1)


def _log_lam(k: Number, n: Number, lam: Number) -> arb:
    """ln λ, after the checks that both definitions share."""
    require(less(0, n), "n", n, "positive")
    require(less(1, lam), "lam", lam, "greater than 1")
    require(less(2 * k, n), "k", k, "less than n/2", n / 2)
    return ball(log(lam))


def _require_far(k: Number, n: Number, log_lam: arb) -> None:
    require(less(n / log_lam, k), "k", k, "greater than n/ln λ", n / log_lam)


def _lower(k: Number, n: Number, F: Number) -> Number:
    domain.factor(F)
    return 1 / (F * (1 + number(log(n / k))))


def _upper(k: Number, n: Number) -> Number:
    return n * (2 * n - k) / (22 * (n - 2 * k) ** 2)
