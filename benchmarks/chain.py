"""The exact chain against Storm, and its time and memory at n = 10^5: python -m benchmarks.chain

Times are CPU seconds on one core, without start-up and compilation. Storm's leave out reading the files.
"""

import multiprocessing
import resource
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from simulate import Algorithm
from verify.chain import RunTime, export_chain, solve

MEDIUM, LARGE = Algorithm(2000, 100, F=1.2), Algorithm(10**5, 100, F=1.2)


def timed(call: Callable[..., Any], *arguments: Any, **keywords: Any) -> tuple[Any, float]:
    began = time.process_time()
    return call(*arguments, **keywords), time.process_time() - began


def warm_up() -> None:
    for whole in (True, False):
        solve(Algorithm(100, 12, F=1.2), whole=whole)


def accuracy(result: RunTime) -> float:
    """The relative half-width of the bounds, which is what Storm calls its precision."""
    return (result.mean_bounds[1] - result.mean_bounds[0]) / 2 / result.mean


def against_storm() -> None:
    try:
        import stormpy
    except ImportError:
        print("Storm is skipped: install the extra `storm`")
        return
    with tempfile.TemporaryDirectory() as directory:
        transitions, labels, rewards = export_chain(MEDIUM, Path(directory) / "chain", "storm")
        model = stormpy.build_model_from_explicit(transitions, labels, state_rewards=rewards)
    formula = stormpy.parse_properties('R=? [F "optimum"]')[0]
    print(f"n = 2000, λ = 100, F = 1.2: {model.nr_states:,} states, {model.nr_transitions:,} transitions")

    for name, whole in (("solve", None), ("solve --whole", True)):
        ours, seconds = min((timed(solve, MEDIUM, whole=whole) for _ in range(3)), key=lambda run: run[1])
        environment = stormpy.environments.sound()
        environment.solver().native().precision = stormpy.Rational(accuracy(ours))
        theirs, their_seconds = timed(
            stormpy.model_checking, model, formula, only_initial_states=True, environment=environment
        )
        print(f"  {name}: {ours.mean:.9f} to {accuracy(ours):.0e} in {seconds:.2f} s")
        print(f"    Storm: {theirs[model.initial_states[0]]} in {their_seconds:.1f} s")
        print(f"    ratio: {their_seconds / seconds:.1f}×" + ("" if whole else " (target 25×)"), flush=True)


def large() -> None:
    warm_up()
    result, seconds = timed(solve, LARGE)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e9
    print(f"n = 10^5, λ = 100, F = 1.2: {result.mean:.4f} to {accuracy(result):.0e}")
    print(f"  {seconds:.0f} s and {peak:.2f} GB at the peak (target: about a minute, 2 GB)", flush=True)


if __name__ == "__main__":
    # First and in a process of its own, so that the peak is that of this solve alone.
    process = multiprocessing.get_context("spawn").Process(target=large)
    process.start()
    process.join()
    warm_up()
    against_storm()
    raise SystemExit(process.exitcode)
