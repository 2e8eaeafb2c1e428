"""Whole runs of a user's process."""

import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from functools import lru_cache
from threading import Event

import numpy as np

from simulate.budget import MAX_BUDGET, TRIAL_RUNS
from simulate.engines import draws
from simulate.engines.draws import FINISHED, OUT_OF_BUDGET, PLACE, RUNNING, STATUS, STEPS
from simulate.engines.streams import streams_for
from simulate.program import ENGINE, LAWS, Operation, Program
from simulate.runs import Runs
from simulate.support.errors import InputError

# Without a budget, a run gets both of these: a quarter of a second, so that a hopeless one ends soon.
DEFAULT_STEPS, DEFAULT_WORK = 10**7, 5 * 10**7

_LAW_OF = {operation: law for law, operation in LAWS.items()}
_PARAMETERS = {"Ber": 1, "Geom": 1, "Poi": 1, "Exp": 1, "Hyp": 3}  # the others have two


def run_program(
    program: Program,
    numbers: range,
    seed: int,
    budget: int | None,
    workers: int = 1,
    progress: Callable[[int, int], None] | None = None,
    default_work: int = DEFAULT_WORK,
) -> Runs:
    steps, work = (DEFAULT_STEPS, default_work) if budget is None else (budget, MAX_BUDGET)
    hopeless = budget is None and numbers.stop > TRIAL_RUNS and _first_runs_fail(program, seed, work)
    played = len(range(numbers.start, TRIAL_RUNS)) if hopeless else len(numbers)
    streams = streams_for([program.label(), seed, ENGINE], numbers)
    states, runs = (
        np.zeros((len(numbers), len(program.state)), np.int64),
        np.zeros((len(numbers), 4), np.int64),
    )
    draws.advance(
        draws.machine_for(program), streams, states, runs, len(runs), steps, work
    )  # compiles, off the clock
    began, stop = time.perf_counter(), Event()

    def play(part: slice, steps: int) -> None:
        machine, own, run = draws.machine_for(program), runs[part], 0
        while run < len(own) and not stop.is_set():
            run = draws.advance(machine, streams[part], states[part], own, run, steps, work)
            if run < len(own) and own[run, STATUS] > OUT_OF_BUDGET:
                raise _fault(program, machine, own[run])

    size = played // (8 * workers) + 1
    parts = [slice(first, min(first + size, played)) for first in range(0, played, size)]
    if workers == 1 and not progress:
        play(slice(played), steps)
    else:
        with ThreadPoolExecutor(workers) as pool:
            try:
                for future in [pool.submit(play, part, steps) for part in parts]:
                    while wait([future], 0.1).not_done:
                        if progress:
                            progress(int(np.count_nonzero(runs[:, STATUS] > RUNNING)), len(runs))
                    future.result()
            finally:
                stop.set()
        stop.clear()
    play(slice(played, None), 0)  # the others only get their start

    finished = runs[:, STATUS] == FINISHED
    return Runs(
        algorithm=program,
        engine=ENGINE,
        seed=seed,
        first=numbers.start,
        budget=steps,
        generations=runs[:, STEPS].copy(),
        finished=finished,
        distances=states[:, 0].copy(),
        targets=(),
        target_times=np.empty((len(runs), 0), np.int64),
        trajectories=(),
        why_unfinished=_explain(program, runs, states, played),
        cut=0.0,
        seconds=time.perf_counter() - began,
        states=dict(zip(program.state, states.T.copy(), strict=True)),
    )


@lru_cache(1)  # a sweep plays many pieces of one setting
def _first_runs_fail(program: Program, seed: int, work: int) -> bool:
    trials = (run_program(program, range(i, i + 1), seed, None, default_work=work) for i in range(TRIAL_RUNS))
    return all(trial.unfinished for trial in trials)


def _shown(program: Program, state: np.ndarray) -> str:
    return ", ".join(f"{name} = {int(value)}" for name, value in zip(program.state, state, strict=False))


def _explain(program: Program, runs: np.ndarray, states: np.ndarray, played: int) -> str | None:
    failed, skipped = np.flatnonzero(runs[:played, STATUS] != FINISHED), len(runs) - played
    if not len(failed) and not skipped:
        return None
    text = f"the first {TRIAL_RUNS} runs of this seed do not finish, so these were not played."
    if len(failed):
        text = (
            f"{len(failed)} used up the budget, after {runs[failed, STEPS].min():,} steps or more; the first of "
            f"them ended in the state {_shown(program, states[failed[0]])}."
        ) + f" The other {skipped} were then not played." * bool(skipped)
    return f"{text} Give a larger budget to go on for longer."


def _fault(program: Program, machine: draws.Machine, run: np.ndarray) -> InputError:
    state, values = _shown(program, machine.registers), machine.registers
    if run[STATUS] == draws.BAD_CONDITION:
        return InputError(f"in the state {state} of {program.name}, the condition `until` is not defined")
    if run[STATUS] == draws.NOT_WHOLE:
        name, value = program.state[run[PLACE]], values[machine.width + run[PLACE]]
        cause = f"it leaves the integers, with {name} = {value:.12g}"
        cause = f"it takes {name} past the limit of 2^52" if abs(value) >= draws.LARGEST else cause
        cause = f"the new {name} has no value" if np.isnan(value) else cause
    elif run[STATUS] == draws.TOO_LONG:
        cause = f"it passes the limit of {draws.MOST_DRAWS:,} draws or terms"
    else:
        operation, _, *operands = program.code[run[PLACE]]
        if law := _LAW_OF.get(Operation(operation)):
            given = ", ".join(f"{x:.12g}" for x in values[operands[: _PARAMETERS.get(law, 2)]])
            cause = f"{law}({given}) has a parameter outside its range, or too large to draw from"
        else:
            cause = f"{values[operands[0]]:.12g} is no number of copies or terms"
    where = (
        f"the start of {program.name}"
        if run[STEPS] < 0
        else f"the step of {program.name} from the state {state}"
    )
    return InputError(f"{where} is not defined: {cause}")
