"""The (1+(λ,λ)) GA on OneMax, with mutation rate λ/n and crossover bias 1/λ.

All λ mutants flip the same number L of bits, and the best of them has repaired G zeros. Each of λ crossovers
takes each of its flips with probability 1/λ, and the best of those gains D.

Run this file with Python to test the process against runs on real bit strings.
"""

import numpy as np

from verify import compare, fitness_levels, process

T = process(
    "T",
    start={"k": "Bin(n, 1/2)"},
    let=[
        "L ~ Bin(n, lam/n)",
        "G ~ max_of(lam, Hyp(n, k, L))",
        "D ~ max_of(lam, Bin(G, 1/lam) - Bin(L - G, 1/lam))",
    ],
    step={"k": "k - max(D, 0)"},
    until="k = 0",
)

# With i ones, a generation succeeds with probability Ω(1 − (i/n)^(λ²/2)). That gives O(n + n ln(n)/λ²) of them.
levels = fitness_levels(
    "levels", T, "n - k", "(1 - (i/n)^(lam^2/2))/2", over=["n in 20..22", "lam in 2..4"], control="3/2"
)


def run_on_bits(n: int, lam: int, rng: np.random.Generator) -> int:
    parent, generations = rng.random(n) < 1 / 2, 0
    while not parent.all():
        flips = np.arange(n) < rng.binomial(n, lam / n)
        mutants = parent ^ rng.permuted(np.tile(flips, (lam, 1)), axis=1)
        children = np.where(rng.random((lam, n)) < 1 / lam, max(mutants, key=np.sum), parent)
        parent, generations = max([*children, parent], key=np.sum), generations + 1
    return generations


if __name__ == "__main__":
    rng = np.random.default_rng(1)
    times = [run_on_bits(24, 4, rng) for _ in range(400)]
    for lam in (4, 3):  # the second is a control
        result = compare(T.at(n=24, lam=lam), times)
        print(
            f"λ = {lam}: mean {result.mean:.1f}, exactly {result.exact_mean:.1f}; consistent: {result.consistent}"
        )
