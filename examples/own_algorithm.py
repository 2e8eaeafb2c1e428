"""A rate rule of your own, in the simulator and in the exact chain, on four fitness functions.

python examples/own_algorithm.py
"""

import math
from dataclasses import replace

from simulate import Algorithm, InputError, run
from verify import solve

RUNS = 200


def success_based(n: int, r: float, improved: bool) -> float:
    """Double the rate after an improvement, and halve it otherwise."""
    return min(2 * r, n / 4) if improved else max(r / 2, 1)


elitist = Algorithm(n=16, lam=8, selection="plus", rate=success_based, r=1)
SETTINGS = {
    "OneMax": elitist,
    "Jump": replace(elitist, fitness="jump:2"),
    "Cliff": replace(elitist, fitness="cliff:3", selection="comma"),
    "LeadingOnes": replace(elitist, fitness="leadingones"),
}


def main() -> None:
    for name, algorithm in SETTINGS.items():
        sample = run(algorithm, RUNS)
        try:
            exact = f"exactly {solve(algorithm).mean:.2f}"
        except InputError as refusal:  # LeadingOnes is no function of the number of ones
            exact = str(refusal)
        print(f"{name:12}{sample.mean:8.2f} ± {sample.sd / math.sqrt(RUNS):.2f} generations; {exact}")


if __name__ == "__main__":
    main()
