import mpmath
import numpy as np
import pytest
from numba import njit
from scipy import stats

import simulate
from simulate import InputError
from simulate.engines.binomial import _log_ratio
from simulate.engines.streams import streams_for, uniform
from simulate.parameters import MUTATIONS
from tests.simulate.exact import offspring_law
from tests.simulate.frequencies import follows


def test_the_generator_is_xoshiro256_plus_plus():
    def rotate(x, by):
        return (x << by | x >> 64 - by) % 2**64

    stream = streams_for("name", [3])[0]
    s = stream.tolist()
    draw = njit(lambda stream: uniform(stream))
    for _ in range(50):
        assert draw(stream) == ((rotate((s[0] + s[3]) % 2**64, 23) + s[0]) % 2**64 >> 11) / 2**53
        shifted = (s[1] << 17) % 2**64
        s[2] ^= s[0]
        s[3] ^= s[1]
        s[1] ^= s[2]
        s[0] ^= s[3]
        s[2] ^= shifted
        s[3] = rotate(s[3], 45)


# Both sides of the switch from inversion to rejection and of p = 1/2, and the sizes that were biased in numba.
SIZES = [(1, 0.3), (47, 23.5), (48, 24), (48, 25), (240, 23.9), (240, 24.1), (240, 216.1), (240, 215.9)]
SIZES += [(301, 30.1), (700, 70), (5, 5), (10**5, 0.01)]


@pytest.mark.parametrize(
    ("engine", "n", "r"),
    [(engine, *size) for engine in ("counts", "bits") for size in SIZES]
    + [("counts", 10**15, r) for r in (3, 25, 10**5)],
)
def test_the_number_of_flips_is_binomial(engine, n, r):
    samples = 400_000 if engine == "counts" else 50_000
    flips = simulate.offspring(n, 0, r, samples=samples, engine=engine).flipped_ones
    values = np.arange(flips.min(), flips.max() + 1)
    assert follows(flips.tolist(), dict(zip(values, stats.binom.pmf(values, n, r / n), strict=True)))


def test_the_largest_size_costs_no_more_and_is_still_right():
    flips = simulate.offspring(10**15, 0, 5 * 10**14, samples=10**5).flipped_ones
    assert stats.kstest((flips - 5 * 10**14) / (10**15 / 4) ** 0.5, "norm").pvalue > 1e-6


def test_the_rejection_test_is_accurate():
    log_ratio = njit(lambda n, p, k, mode: _log_ratio(n, p, k, mode))
    for n, p, k in [(48, 0.5, 0), (48, 0.5, 48), (700, 0.1, 29), (700, 0.1, 30), (10**15, 1e-13, 140)]:
        mode = int((n + 1) * p)
        with mpmath.workdps(50):
            odds = mpmath.mpf(p) / (1 - mpmath.mpf(p))
            exact = mpmath.log(mpmath.binomial(n, k) / mpmath.binomial(n, mode) * odds ** (k - mode))
        assert log_ratio(n, p, k, mode) == pytest.approx(float(exact), abs=1e-12)


@pytest.mark.parametrize("engine", ["counts", "bits"])
@pytest.mark.parametrize("mutation", MUTATIONS)
@pytest.mark.parametrize(("k", "r"), [(0, 1), (3, "1/2"), (3, "1/1000000000"), (7, 5), (2, 7)])
def test_mutation_operators(engine, mutation, k, r):
    gains = simulate.offspring(7, k, r, samples=40_000, engine=engine, mutation=mutation).gain
    assert follows((k - gains).tolist(), offspring_law(7, k, r, mutation))


def test_the_comparison_notices_a_small_bias():
    gains = simulate.offspring(7, 3, 1.1, samples=40_000).gain
    assert not follows((3 - gains).tolist(), offspring_law(7, 3, 1))


def test_rate_zero_copies():
    assert not simulate.offspring(7, 3, 0, samples=5).gain.any()


@pytest.mark.parametrize(("k", "r", "message"), [(8, 1, "k = 8"), (3, 8, "r = 8"), (3, -1, "r = -1")])
def test_bad_input(k, r, message):
    with pytest.raises(InputError, match=message):
        simulate.offspring(7, k, r)
