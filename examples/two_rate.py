"""The two-rate (1+λ) EA on OneMax

Doerr, Gießen, Witt and Yang, "The (1+λ) Evolutionary Algorithm with Self-Adjusting Mutation Rate",
arXiv 1704.02191. Only the statement `main-result` is theirs. Every id that starts with `ours-` is our own,
and its verdict says nothing about their paper.

    lemmacheck report examples/two_rate.py --out two-rate-report
    python examples/two_rate.py     # exact and simulated run times, beside those of Algorithm 1
"""

import math
from functools import cache
from typing import Any

import numpy as np

from simulate import Algorithm, run, step
from verify import Bounded, Chain, Paper, Statement, asymptotic, claim, path, quantity, solve


def two_rate(n: Any, lam: Any) -> Algorithm:
    return Algorithm(int(n), int(lam), selection="plus", rate="two-rate")


def algorithm_1(n: Any, lam: Any) -> Algorithm:
    """The self-adaptive (1,λ) EA of the built-in paper. With F = 2 it too halves or doubles its rate."""
    return Algorithm(int(n), int(lam), F=2)


@cache  # a quantity is asked again at each higher precision
def mean_time(algorithm: Algorithm) -> Any:
    return solve(algorithm, whole=True).ball()


@cache
def doubling(algorithm: Algorithm) -> Bounded:
    """By [distance, level], the expected change of log2 r in one generation."""
    return Chain(algorithm).drift(lambda k, r: np.log2(r))


# The samplers use the engine `counts`, which shares no formula with the chain.


def sample_runs(rng: Any, trials: int, *, n: int, lam: int) -> Any:
    """An interval needs a range, so runs stop at a time that next to none of them reaches."""
    if n * lam > 10**4:
        return None
    most = 10 * n
    runs = run(two_rate(n, lam), trials // 4, seed=int(rng.integers(2**31)), engine="counts", budget=most)
    return runs.generations, 0, most


def sample_steps(rng: Any, trials: int, k: int, r: int, *, n: int, lam: int) -> Any:
    steps = step(two_rate(n, lam), k, r, samples=trials, seed=int(rng.integers(2**31)), engine="counts")
    return np.log2(steps.rate / r), -1, 1


@quantity(latex=r"\mathrm{E}[T]", sample=sample_runs)
def T(*, n: Any, lam: Any) -> Any:
    """The expected number of generations of the two-rate EA, from a random start."""
    return mean_time(two_rate(n, lam))


@quantity(latex=r"\mathrm{E}[T_1]")
def T_1(*, n: Any, lam: Any) -> Any:
    """The same for Algorithm 1."""
    return mean_time(algorithm_1(n, lam))


@quantity(latex=r"\Delta", sample=sample_steps)
def rate_drift(k: Any, r: Any, *, n: Any, lam: Any) -> Any:
    """The expected change of log2 r at distance k. With n a power of 2, the rates are 2, 4, …, n/4."""
    return doubling(two_rate(n, lam))[int(k), int(r).bit_length() - 2].ball()


SIZES = [64, 128, 256, 512, 1024, 2048]

polynomial = asymptotic(
    "main-result.polynomial",
    holds="T() <= O(n/ln(lam) + n ln(n)/lam)",
    along=[path("λ = √n", lam="ceil(sqrt(n))", sizes=SIZES), path("λ = n", lam="n", sizes=SIZES)],
    using=[T],
)
main_result = Statement(
    "main-result",
    title="Theirs: O(n/log λ + n log n/λ) generations",
    about="The abstract's bound on evaluations, divided by λ. The values of λ are our choice, and were not "
    "compared with the hypotheses of the theorem in the full text.",
    claims=[
        polynomial,
        polynomial.but(
            "main-result.logarithmic", along=path("λ = 10 ln n", lam="ceil(10 ln n)", sizes=SIZES)
        ),
        asymptotic(
            "main-result.constant",
            holds="T() <= O(n ln(n))",
            along=path("λ = 50", lam=50, sizes=SIZES),
            using=[T],
            reading="For a constant λ the bound is O(n ln n). Against the sum of both terms, the ratio still "
            "rises at these sizes, where n/ln λ is the larger one.",
        ),
    ],
)

RATE = {"let": {"n": 256, "lam": 50}, "using": [rate_drift]}

falls = claim(
    "ours-rate.falls",
    title="Near the optimum, a rate above the lowest is drawn down",
    over=["k in 1..n/lam", "r in powers of 2 in [4, n/4]"],
    holds="rate_drift(k, r) <= -2/5",
    **RATE,
)
rises = claim(
    "ours-rate.rises",
    title="Far from the optimum, a rate below ln λ is drawn up",
    over=["k in n/4..n/2", "r in powers of 2 in [2, ln(lam)]"],
    holds="rate_drift(k, r) >= 1/2",
    **RATE,
)
guess = claim(
    "ours-guess",
    title="A guess: a rate above ln λ is drawn down",
    over=["k in 1..n/2", "r in powers of 2 in [ln(lam), n/4]"],
    holds="rate_drift(k, r) < 0",
    **RATE,
)
mended = guess.but("ours-guess.repair", repairs="ours-guess", title="The same for k ≤ n/4", where="k <= n/4")

comparison = claim(
    "ours-comparison",
    title="Algorithm 1 is faster, but by less than a fifth",
    over=["n in powers of 2 in [64, 512]", "lam in powers of 2 in [64, n]"],
    holds="0.8 T() <= T_1() <= T()",
    using=[T, T_1],
)

paper = Paper(
    [
        main_result,
        Statement("ours-rate", [falls, rises], title="Ours: the rate follows the distance"),
        Statement("ours-guess", [guess, mended], title="Ours: a guess, and its repair"),
        Statement("ours-comparison", [comparison], title="Ours: beside Algorithm 1"),
    ],
    main="main-result",
    source="the abstract of arXiv 1704.02191 (main-result), or else a claim of our own",
)

ERRATA = {"ours-guess": "toward distance n/2, larger rates are drawn up too"}
OPEN = {"main-result.logarithmic": "the hidden constant still rises slowly at these sizes"}


def print_comparison(sizes: list[int], lam: int = 50, runs: int = 200) -> None:
    print(f"generations at λ = {lam}\n{'n':>6}  {'algorithm':12}{'exact':>9}   simulated ± standard error")
    for n in sizes:
        for name, algorithm in (("two-rate", two_rate(n, lam)), ("Algorithm 1", algorithm_1(n, lam))):
            sample = run(algorithm, runs, engine="counts")
            error = sample.sd / math.sqrt(runs)
            print(f"{n:6}  {name:12}{solve(algorithm).mean:9.2f}{sample.mean:12.2f} ± {error:.2f}")


if __name__ == "__main__":
    print_comparison([100, 300, 1000])
