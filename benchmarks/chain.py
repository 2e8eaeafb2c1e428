"""The exact chain against Storm, and at n = 10^5 against the first release: python -m benchmarks.chain

Times are CPU seconds on one core, without start-up and compilation. Storm's leave out reading the files.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from benchmarks.first_release import COMMIT, ROOT, first_release
from simulate import Algorithm
from verify.chain import RunTime, export_chain, solve

MEDIUM = Algorithm(2000, 100, F=1.2)
LARGE = """
import json, resource, time
from simulate import Algorithm
from verify import solve

solve(Algorithm(100, 12, F=1.2), whole=False)
began = time.process_time()
result = solve(Algorithm(10**5, 100, F=1.2))
seconds, peak = time.process_time() - began, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e9
print(json.dumps({"mean": result.mean, "assumes": result.assumes, "seconds": seconds, "peak": peak}))
"""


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
        assert ours.assumes is None
        environment = stormpy.environments.sound()
        environment.solver().native().precision = stormpy.Rational(accuracy(ours))
        theirs, their_seconds = timed(
            stormpy.model_checking, model, formula, only_initial_states=True, environment=environment
        )
        print(f"  {name}: {ours.mean:.9f} to {accuracy(ours):.0e} in {seconds:.2f} s")
        print(f"    Storm: {theirs[model.initial_states[0]]} in {their_seconds:.1f} s")
        print(f"    ratio: {their_seconds / seconds:.1f}×", flush=True)


def large(tree: Path) -> dict[str, Any]:
    """In a process of its own, so that the peak is that of this solve alone."""
    environment = os.environ | {"PYTHONPATH": str(tree)}
    done = subprocess.run(
        [sys.executable, "-c", LARGE], cwd=tree, env=environment, check=True, stdout=subprocess.PIPE
    )
    return json.loads(done.stdout)


def against_first_release() -> None:
    def show(name: str, found: dict[str, Any]) -> None:
        assumes = "with an assumption" if found["assumes"] else "assuming nothing"
        print(
            f"  {name}: {found['mean']:.4f}, {assumes}, in {found['seconds']:.1f} s and {found['peak']:.2f} GB",
            flush=True,
        )

    print("n = 10^5, λ = 100, F = 1.2")
    show("solve", ours := large(ROOT))
    with first_release() as tree:
        if tree is None:
            return
        show(f"commit {COMMIT}", theirs := large(tree))
    print(f"  ratio: {theirs['seconds'] / ours['seconds']:.1f}×", flush=True)


if __name__ == "__main__":
    warm_up()
    against_storm()
    against_first_release()
