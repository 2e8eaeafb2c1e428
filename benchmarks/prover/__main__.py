"""python -m benchmarks.prover [FILE] [--seconds S] [--verbose]"""

import argparse
import resource
import time
from collections.abc import Callable
from pathlib import Path

from benchmarks.prover import peers
from benchmarks.prover.problems import OWN, lines, read
from verify.arithmetic.budget import time_limit
from verify.prover import prove
from verify.prover.attempt import Problem

BUDGETS = (900, 7200)
"""In boxes: that of a claim in a paper, and then that of a claim on its own."""


def lemmacheck(problem: Problem, seconds: int) -> bool:
    with time_limit(seconds):
        return any(prove(problem.relation, problem.variables, problem.where, boxes=b).proved for b in BUDGETS)
    return False


def processor_time() -> float:
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def measured(tool: Callable[[Problem, int], bool], problem: Problem, seconds: int) -> tuple[str, float]:
    began = processor_time()
    try:
        answer = "proved" if tool(problem, seconds) else "failed"
    except peers.Inexpressible:
        answer = "cannot state"
    return answer, processor_time() - began


def main() -> None:
    parser = argparse.ArgumentParser(description="Count the problems that each tool proves.")
    parser.add_argument("file", nargs="?", type=Path, default=OWN)
    parser.add_argument(
        "--seconds", type=int, default=8, help="of processor time, for one problem and one tool"
    )
    parser.add_argument("--verbose", action="store_true")
    arguments = parser.parse_args()
    tools = {"lemmacheck": lemmacheck, **peers.installed()}
    rows = []
    for line in lines(arguments.file):
        rows.append({name: measured(tool, read(line), arguments.seconds) for name, tool in tools.items()})
        if arguments.verbose:
            print(*(f"{answer:12}" for answer, _ in rows[-1].values()), line, flush=True)
    print(f"{len(rows)} problems, {arguments.seconds:g} s each. A peer's time includes starting its process.")
    print(f"{'':12} {'can state':>9} {'proves':>7} {'we do not':>9} {'s, proved':>10} {'s, all':>7}")
    for name in tools:
        stated = [row for row in rows if row[name][0] != "cannot state"]
        proved = [row for row in rows if row[name][0] == "proved"]
        beyond = sum(row["lemmacheck"][0] != "proved" for row in proved)
        spent = [sum(row[name][1] for row in part) for part in (proved, rows)]
        print(f"{name:12} {len(stated):9} {len(proved):7} {beyond:9} {spent[0]:10.1f} {spent[1]:7.1f}")


if __name__ == "__main__":
    main()
