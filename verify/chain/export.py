"""The chain in the explicit formats of the model checkers Storm and PRISM.

Both get the states that a run can reach, in the order of (distance, level), with the reward 1 per
generation and the label "optimum". A random start is one more state, with the reward 0.
"""

from collections.abc import Iterator
from itertools import chain
from pathlib import Path

import numpy as np
from scipy import sparse

from simulate.algorithm import Algorithm
from simulate.support.files import free_paths, write_whole
from simulate.values import choice
from verify.chain.rows import matrix_of, reachable
from verify.chain.source import AlgorithmRows
from verify.chain.states import StartState, States
from verify.chain.whole import WholeChain

SUFFIXES = {"storm": (".tra", ".lab", ".srew"), "prism": (".tra", ".lab", ".srew", ".sta")}


def export_paths(prefix: str | Path, checker: str) -> list[Path]:
    return [Path(f"{prefix}{suffix}") for suffix in SUFFIXES[choice(checker, "format", tuple(SUFFIXES))]]


def export_chain(
    algorithm: Algorithm,
    prefix: str | Path,
    checker: str = "storm",
    *,
    target: int | None = None,
    start: StartState = None,
    force: bool = False,
) -> list[Path]:
    """Write the algorithm's Markov chain for the model checker "storm" or "prism", and return the paths.

    The files are prefix.tra, .lab and .srew, and for PRISM also .sta. The mean run time is then the answer to
    R=? [F "optimum"]. `target` and `start` are those of `solve`, and only `force` replaces a file.

    >>> [path.name for path in export_chain(Algorithm(10, 1, "plus", rate="static"), "ea")]
    ['ea.tra', 'ea.lab', 'ea.srew']
    """
    checker = choice(checker, "format", tuple(SUFFIXES))
    paths = free_paths(export_paths(prefix, checker), force)
    states = States(algorithm)
    matrix, kept, stop, first = _reachable_part(states, states.finished(target), start)
    size, optimal = len(kept), np.flatnonzero(stop).tolist()
    rewarded = np.flatnonzero(~stop & (kept < states.count)).tolist()
    labels = {state: ["optimum"] for state in optimal}
    labels.setdefault(first, []).insert(0, "init")

    if checker == "storm":
        heads = ["dtmc\n", "#DECLARATION\ninit optimum\n#END\n", ""]
        label_lines = [f"{state} {' '.join(labels[state])}\n" for state in sorted(labels)]
    else:
        heads = [f"{size} {matrix.nnz}\n", '0="init" 1="deadlock" 2="optimum"\n', f"{size} {len(rewarded)}\n"]
        heads.append("(distance,level)\n")
        number = {"init": "0", "optimum": "2"}
        label_lines = [
            f"{state}: {' '.join(map(number.__getitem__, labels[state]))}\n" for state in sorted(labels)
        ]
    values = (
        f"{i}:({state // states.levels},{state % states.levels})\n" for i, state in enumerate(kept.tolist())
    )
    bodies = [_transitions(matrix), label_lines, (f"{state} 1\n" for state in rewarded), values]
    parts = zip(paths, heads, bodies, strict=False)
    write_whole({path: map(str.encode, chain([head], body)) for path, head, body in parts}, force)
    return paths


def _reachable_part(
    states: States, stop: np.ndarray, start: StartState
) -> tuple[sparse.csr_array, np.ndarray, np.ndarray, int]:
    """The stochastic matrix, its states' old indices, which of them stop, and the initial one."""
    # Solving finds how much may be cut without changing the mean.
    rows = WholeChain(AlgorithmRows(states), stop).rows
    origin, count = states.start(start), states.count
    matrix = matrix_of(rows) + sparse.diags_array(np.where(stop, 1, rows.headers["loop"]))
    matrix.resize(count + 1, count + 1)
    matrix += sparse.csr_array(
        (origin.masses, (np.full_like(origin.states, count), origin.states)), matrix.shape
    )
    matrix.sum_duplicates()
    matrix.eliminate_zeros()
    first = count if len(origin.states) > 1 else int(origin.states[0])
    kept = np.flatnonzero(reachable(matrix, np.arange(count + 1) == first))
    matrix = matrix[kept][:, kept]
    matrix.sort_indices()
    return matrix, kept, np.append(stop, False)[kept], int(np.searchsorted(kept, first))


def _transitions(matrix: sparse.csr_array) -> Iterator[str]:
    for state in range(matrix.shape[0]):
        entries = slice(matrix.indptr[state], matrix.indptr[state + 1])
        pairs = zip(
            matrix.indices[entries].tolist(), np.minimum(matrix.data[entries], 1).tolist(), strict=True
        )
        yield "".join([f"{state} {column} {mass!r}\n" for column, mass in pairs])
