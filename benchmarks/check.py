"""`claim` and `check` from the shell, beside the first release: python -m benchmarks.check [--standard]

Each row gives the wall time on all cores, and the CPU time of the command and its workers. Both trees are
byte-compiled first, and each checks the paper once untimed, which compiles its kernels.
"""

import argparse
import compileall
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from benchmarks.first_release import COMMIT, ROOT, first_release

MAIN = "import sys; from verify.cli.main import main; sys.exit(main())"
PASSED, FAILED, BAD_INPUT = 0, 1, 2


class Row(NamedTuple):
    name: str
    arguments: Sequence[str]
    status: int
    """A command that ends otherwise has not done the work, so its time means nothing."""
    runs: int = 1


SHORT = [
    Row("one claim", ["claim", "1 + x <= exp(x)", "--for", "x in R"], PASSED, runs=5),
    Row("one id", ["check", "lemma-1.a", "--fresh"], PASSED, runs=5),
    Row("a bad id", ["check", "lemma-99"], BAD_INPUT, runs=5),
]
QUICK = Row("the paper, quick", ["check", "--fresh"], FAILED)
AGAIN = Row("the same again", ["check"], FAILED)
STANDARD = Row("the paper, standard", ["check", "--fresh", "--effort", "standard"], FAILED)


class Times(NamedTuple):
    wall: float
    cpu: float


def timed(row: Row, tree: Path, cache: Path) -> Times:
    environment = os.environ | {"PYTHONPATH": str(tree), "LEMMACHECK_CACHE": str(cache)}
    wall, cpu = time.perf_counter(), _cpu_of_children()
    done = subprocess.run(
        [sys.executable, "-c", MAIN, *row.arguments], cwd=tree, env=environment, capture_output=True
    )
    if done.returncode != row.status:
        sys.exit(f"{row.name} ended with status {done.returncode} in {tree}:\n{done.stderr.decode()}")
    return Times(time.perf_counter() - wall, _cpu_of_children() - cpu)


def _cpu_of_children() -> float:
    times = os.times()
    return times.children_user + times.children_system


def measure(row: Row, trees: Mapping[str, Path], caches: Path) -> None:
    """The trees take turns, so that a slow spell of the machine hits both. Each one's best run counts."""
    turns = [[timed(row, tree, caches / name) for name, tree in trees.items()] for _ in range(row.runs)]
    ours, *others = best = [min(runs) for runs in zip(*turns, strict=True)]
    print(f"{row.name}: lemmacheck {' '.join(row.arguments)}")
    for name, times in zip(trees, best, strict=True):
        print(f"  {name}: {times.wall:.2f} s, {times.cpu:.2f} s of CPU")
    for theirs in others:
        print(f"  ratio: {ours.wall / theirs.wall:.2f} of its time, {ours.cpu / theirs.cpu:.2f} of its CPU")
    sys.stdout.flush()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    efforts = parser.add_mutually_exclusive_group()
    efforts.add_argument("--short", action="store_true", help="leave out the whole paper")
    efforts.add_argument("--standard", action="store_true", help="also check it at the standard effort")
    options = parser.parse_args()
    rows = SHORT if options.short else [*SHORT, QUICK, AGAIN, *[STANDARD] * options.standard]
    with first_release() as released, tempfile.TemporaryDirectory() as caches:
        trees = {"this tree": ROOT} | ({f"commit {COMMIT}": released} if released else {})
        for name, tree in trees.items():
            for package in ("simulate", "verify"):
                compileall.compile_dir(tree / package, quiet=1)
            if QUICK in rows:
                timed(QUICK, tree, Path(caches, name))
        for row in rows:
            measure(row, trees, Path(caches))


if __name__ == "__main__":
    main()
