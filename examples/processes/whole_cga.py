"""The whole cGA on OneMax. Its state is n frequencies, too many for a chain, so we bring our own sampler.

Above the threshold of genetic drift, the run time is of the order K√n. So doubling K about doubles it.
"""

import numpy as np

from verify import empirical


def cga_times(n: int, K: int, runs: int, seed: int) -> np.ndarray:
    """The iterations until a sample is the optimum. All runs are played side by side."""
    rng, times = np.random.default_rng([seed, n, K]), []
    frequencies, iteration = np.full((runs, n), 1 / 2), 0
    while len(frequencies):
        first, second = rng.random((2, *frequencies.shape)) < frequencies
        toward_first = np.where(first.sum(axis=1) >= second.sum(axis=1), 1, -1)[:, None]
        frequencies = np.clip(frequencies + toward_first * (1.0 * first - second) / K, 1 / n, 1 - 1 / n)
        done, iteration = first.all(axis=1) | second.all(axis=1), iteration + 1
        frequencies, times = frequencies[~done], times + [iteration] * done.sum()
    return np.array(times)


doubling = empirical(
    "doubling",
    compare={
        "time with 2K": lambda K, seed: cga_times(25, 2 * K, 600, seed),
        "time with K": lambda K, seed: cga_times(25, K, 600, seed),
    },
    over={"K": [40, 80]},
    above=1.5,
    below=2.2,
    control={"above": 3, "below": 5},
)
