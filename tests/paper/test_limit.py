"""The enclosures of the limit, against plain sums in float64 over scipy's Skellam law."""

import math

import numpy as np
import pytest
from flint import arb, ctx, fmpq
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.stats import skellam

from verify import InputError
from verify.paper.limit import quantities
from verify.paper.limit.generation import Distance, beats, rises_from
from verify.paper.limit.offspring import LimitOffspring
from verify.paper.limit.run import adaptive_speed

SHARES = st.floats(0.001, 0.49)


@pytest.fixture(autouse=True, scope="module")
def precision():
    with ctx.workprec(quantities.BITS):
        yield


def within(value, bounds):
    slack = 1e-7 * abs(value) + 1e-12  # of the float sums
    return float(bounds.lower) - slack <= value <= float(bounds.upper) + slack


def tails(gains, x, rate):
    """scipy's own tail is 1 minus a sum, which loses the small values. The gains reach far enough up."""
    return np.cumsum(skellam.pmf(gains, rate * x, rate * (1 - x))[::-1])[::-1]


def generation(x, lam, F, level):
    """The mean gain, and the chance that the high rate wins outright."""
    low, high = F ** (level - 1), F ** (level + 1)
    reach = 12 * math.sqrt(low) + 40
    gains = np.arange(-int(low + reach), int(reach + 2 * math.log(lam) / math.log((1 - x) / x)))
    low_tail, high_tail = (tails(gains, x, rate).clip(0, 1) for rate in (low, high))

    def none(tail):
        with np.errstate(divide="ignore"):
            return np.exp(lam * np.log1p(-tail / 2))

    mean = gains[0] + (1 - none(low_tail + high_tail))[1:].sum()
    return mean, (none(low_tail[:-1] + high_tail[1:]) - none(low_tail + high_tail)[:-1]).sum()


def speed(x, lam, F):
    weights, gains, rise = [], [], 1
    while not weights or weights[-1] * rise > 1e-13 * max(weights):
        gain, next_rise = generation(x, lam, F, len(weights) + 1)
        weights.append(weights[-1] * rise / max(1 - next_rise, 1e-13) if weights else 1)
        gains.append(gain)
        rise = next_rise
    return np.average(gains, weights=weights)


@settings(max_examples=200, deadline=None, derandomize=True)
@given(SHARES, st.floats(0, 9), st.floats(-3, 12))
def test_the_tail_of_one_offspring_is_enclosed(x, log_rate, deviations):
    rate = math.exp(log_rate)
    j = round((2 * x - 1) * rate + deviations * math.sqrt(rate))
    tail = tails(np.arange(j, j + 40 + round(12 * math.sqrt(rate))), x, rate)[0]
    bounds = LimitOffspring(arb(x), arb(rate)).tail(j)
    assert float(bounds.lower) * (1 - 1e-6) <= tail <= float(bounds.upper) * (1 + 1e-6)


@settings(max_examples=60, deadline=None, derandomize=True)
@given(SHARES, st.floats(5, 40), st.sampled_from([2, 4, 8]), st.integers(1, 3))
def test_a_generation_is_enclosed(x, log_lam, F, level):
    gain, rise = generation(x, math.exp(log_lam), F, level)
    here = Distance(arb(x), arb(log_lam).exp(), arb(F))
    assert within(gain, here.gain((level - 1, level + 1)))
    assert rise <= float(beats(here, level + 1, here, level - 1, ties=False)) + 1e-9
    assert 1 - rise <= float(beats(here, level - 1, here, level + 1, ties=True)) + 1e-9
    assert rise <= float(rises_from(level, here, here)) + 1e-9


@settings(max_examples=30, deadline=None, derandomize=True)
@given(st.floats(0.01, 0.42), st.floats(0, 1), st.floats(6, 30), st.sampled_from([4, 8]))
def test_the_speed_is_enclosed_throughout_a_cell(x, inside, log_lam, F):
    nearer, farther = (Distance(arb(end), arb(log_lam).exp(), arb(F)) for end in (x, x + 0.01))
    assert within(speed(x + 0.01 * inside, math.exp(log_lam), F), adaptive_speed(nearer, farther))


@pytest.mark.parametrize(
    ("log_lam", "adaptive", "static"),
    [(100, 1.52, 2.04), (10**3, 1.055, 2.91), (10**5, 1.025, 4.91), (10**9, 1.02, 9.16)],
)
def test_the_two_algorithms_part_as_lambda_grows(log_lam, adaptive, static):
    """The values are from a float64 computation with other code, less the time above 0.49n."""
    lam = arb(log_lam).exp()
    times = [
        log_lam * quantities.limit_time.definition.compute(1 / lam, lam=lam, F=fmpq(32)),
        log_lam * quantities.static_limit_time.definition.compute(1 / lam, lam=lam),
    ]
    assert times[0].contains(adaptive)
    assert times[1].contains(static)
    assert times[0] < times[1]


def test_the_rate_is_high_near_the_middle_and_low_near_the_end():
    share, sizes = quantities.share_above.definition.compute, {"lam": arb(3200).exp(), "F": fmpq(32)}
    assert share(fmpq(49, 100), fmpq(3200), **sizes) > 0.99
    assert share(fmpq(1, 10**6), fmpq(3200), **sizes) < 1e-100
    assert share(fmpq(1, 4), fmpq(31), **sizes) == 1


@pytest.mark.parametrize(
    ("x", "lam", "F"), [("0.495", 100, 32), (0, 100, 32), ("0.1", 1, 32), ("0.1", 100, "1.2")]
)
def test_bad_input_is_refused(x, lam, F):
    with pytest.raises(InputError):
        quantities.limit_time(x, lam=lam, F=F, digits=1)
