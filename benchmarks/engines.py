"""The engines beside a C++ loop and DEAP, on one core each: `python -m benchmarks.engines`.

Times are CPU seconds. Building the tables counts, and compiling does not.
"""

import importlib.util
import resource
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import simulate
from simulate import Algorithm

N, LAM, F = 10**4, 500, 1.2
SMALL_COMMAND = "simulate --n 100 --lam 12 --F 1.2 --runs 10"


def timed(engine: str, runs: int, n: int = N, repeats: int = 3) -> tuple[float, float]:
    """The median CPU seconds of a whole call, and its generations."""
    simulate.run(Algorithm(100, 12, F=F), 1, engine=engine)
    seconds = []
    for _ in range(repeats):
        start = time.process_time()
        result = simulate.run(Algorithm(n, LAM, F=F), runs, engine=engine)
        seconds.append(time.process_time() - start)
    return statistics.median(seconds), float(result.generations.sum())


def cpp_baseline(runs: int = 30) -> float | None:
    if not shutil.which("g++"):
        print("C++ baseline: skipped, g++ is not installed")
        return None
    with tempfile.TemporaryDirectory() as directory:
        program, source = Path(directory, "baseline"), Path(__file__).with_name("baseline.cpp")
        subprocess.run(["g++", "-O2", "-std=c++17", "-o", program, source], check=True)
        output = subprocess.check_output([program, *map(str, (N, LAM, F, runs))])
    generations, seconds = map(float, output.split())
    print(f"C++ baseline: {1e6 * seconds / generations:.1f} µs a generation, {generations / runs:.0f} a run")
    return seconds / generations


def deap_baseline() -> float | None:
    if not importlib.util.find_spec("deap"):
        print("DEAP: skipped, install the extra `bench`")
        return None
    from benchmarks.deap_version import seconds_per_generation

    seconds = seconds_per_generation(N, LAM, F, generations=8)
    print(f"DEAP: {seconds:.3f} s a generation")
    return seconds


def against_peers() -> None:
    print(f"n = {N}, λ = {LAM}, F = {F}")
    peers = {"C++": cpp_baseline(), "DEAP": deap_baseline()}
    for engine, runs, peer, target in [
        ("leap", 100, "C++", 50),
        ("leap", 10_000, "C++", 300),
        ("counts", 20, "C++", 1),
        ("bits", 10, "DEAP", 1000),
    ]:
        seconds, generations = timed(engine, runs)
        each, theirs = seconds / generations, peers[peer]
        ratio = f", {theirs / each:.1f}× {peer} (target {target}×)" if theirs else ""
        print(
            f"{engine}, {runs} runs: {1e6 * each:.3f} µs a generation, {generations / runs:.0f} a run{ratio}"
        )


def scaling() -> None:
    small, large = timed("leap", 100, 10**5)[0], timed("leap", 100, 10**6, repeats=1)[0]
    print(
        f"leap, 100 runs: {small:.2f} s at n = 10^5, {large:.2f} s at n = 10^6, {large / small:.1f}× as long"
    )


def figures() -> None:
    """The 8,000 runs of the paper's Figures 2 to 4."""
    schemes: list[dict] = [{"F": F, "ties": ties} for F in (1.2, 2, 32) for ties in ("low", "random")]
    schemes += [{"rate": "static"}, {"rate": "fitness-dependent"}]
    algorithms = [Algorithm(10**5, lam, **scheme) for scheme in schemes for lam in range(100, 1001, 100)]
    wall, cpu = time.perf_counter(), time.process_time()
    with ThreadPoolExecutor(2) as pool:
        generations = sum(runs.generations.sum() for runs in pool.map(simulate.run, algorithms))
    wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
    print(f"Figures 2 to 4: {generations:.2e} generations, {wall:.0f} s on two threads, {cpu:.0f} s of CPU")


def start_up() -> None:
    command = [str(Path(sys.executable).with_name("lemmacheck")), *SMALL_COMMAND.split()]
    seconds = []
    for _ in range(4):
        start = time.perf_counter()
        subprocess.run(command, check=True, capture_output=True)
        seconds.append(time.perf_counter() - start)
    print(f"lemmacheck {SMALL_COMMAND}: {statistics.median(seconds[1:]):.2f} s on the clock, kernels cached")


def main() -> None:
    for part in (against_peers, scaling, figures, start_up):
        part()
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    print(f"peak memory: {peak:.0f} MB")


if __name__ == "__main__":
    main()
