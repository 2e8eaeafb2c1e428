"""The (1+1) EA with heavy-tailed mutation on OneMax. Each generation draws its rate α/n from a power law.

Run this file with Python to test the process against runs on real bit strings.
"""

import numpy as np

from verify import compare, multiplicative_drift, process

T = process(
    "T",
    start={"k": "Bin(n, 1/2)"},
    let=["alpha ~ PowerLaw(beta, floor(n/2))", "X ~ Bin(k, alpha/n)", "Y ~ Bin(n - k, alpha/n)"],
    step={"k": "k - max(X - Y, 0)"},
    until="k = 0",
)

# The rate is 1/n with probability 1/C, so the bound of the (1+1) EA holds with the factor C.
theorem = multiplicative_drift(
    "theorem",
    T,
    "k",
    over="n in 4..24",
    let=["beta = 3/2", "C = sum(j^(-beta), j=1..floor(n/2))"],
    delta="1/(C e n)",
    control="1/(e n)",
)


def run_on_bits(n: int, beta: float, rng: np.random.Generator) -> int:
    below = np.cumsum(np.arange(1.0, n // 2 + 1) ** -beta)
    parent, generations = rng.random(n) < 1 / 2, 0
    while not parent.all():
        alpha = 1 + np.searchsorted(below, rng.random() * below[-1])
        child = parent ^ (rng.random(n) < alpha / n)
        parent, generations = child if child.sum() >= parent.sum() else parent, generations + 1
    return generations


if __name__ == "__main__":
    rng = np.random.default_rng(1)
    times = [run_on_bits(16, 3 / 2, rng) for _ in range(600)]
    for n in (16, 20):  # the second is a control
        result = compare(T.at(n=n, beta="3/2"), times)
        print(
            f"n = {n}: mean {result.mean:.1f}, exactly {result.exact_mean:.1f}; consistent: {result.consistent}"
        )
