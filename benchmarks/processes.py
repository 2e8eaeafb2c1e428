"""The (1+1) EA written as a process, against the built-in one: python -m benchmarks.processes

Times are CPU seconds on one core, the least of five calls, without start-up and compilation.
"""

import time
from collections.abc import Callable
from typing import Any

import simulate
from simulate import Algorithm
from verify import process, solve

BUILT_IN = Algorithm(10**4, 1, "plus", rate="static")
RUNS = 10


def written() -> Any:
    """A new process each time, so that nothing is remembered of its chain."""
    return process(
        "T",
        start={"k": "Bin(n, 1/2)"},
        let=["X ~ Bin(k, 1/n)", "Y ~ Bin(n - k, 1/n)"],
        step={"k": "k - max(X - Y, 0)"},
        until="k = 0",
    ).at(n=BUILT_IN.n)


def fastest(call: Callable[[], Any]) -> tuple[Any, float]:
    seconds = []
    for _ in range(6):
        began = time.process_time()
        result = call()
        seconds.append(time.process_time() - began)
    return result, min(seconds[1:])


if __name__ == "__main__":
    (ours, seconds), (theirs, their_seconds) = (
        fastest(lambda: solve(written())),
        fastest(lambda: solve(BUILT_IN)),
    )
    print(
        f"E[T] at n = 10^4: {ours.mean:.4f} in {seconds:.3f} s; built in, {theirs.mean:.4f} in {their_seconds:.3f} s"
    )
    print(f"  the process takes {seconds / their_seconds:.1f} times as long", flush=True)

    each = []
    for subject, engine in ((written(), None), (BUILT_IN, "counts")):
        runs, seconds = fastest(lambda: simulate.run(subject, RUNS, engine=engine))  # noqa: B023
        each.append(1e9 * seconds / runs.generations.sum())
    print(f"simulation: {each[0]:.0f} ns a step; counts, {each[1]:.0f} ns")
    print(f"  the process takes {each[0] / each[1]:.1f} times as long")
