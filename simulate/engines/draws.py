"""The engine of a user's process: an interpreter of its `Program`, which draws each random variable.

It shares nothing with the exact law. Numbers are float64, and an undefined one is NaN. Two that agree to 14
digits count as equal unless both are integers, so that k/3·3 is k.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from simulate.engines import variates
from simulate.engines.binomial import draw, prepare
from simulate.engines.streams import failures, uniform
from simulate.jit import inline_kernel, kernel
from simulate.program import Operation as Op
from simulate.program import Program

WAITING, RUNNING, FINISHED, OUT_OF_BUDGET, NOT_WHOLE, BAD_PARAMETER, BAD_CONDITION, TOO_LONG = range(8)
STATUS, STEPS, WORK, PLACE = range(4)
CLOSE = 2.0**-46
LARGEST = 2.0**52
MOST_DRAWS = 10**8  # in one step, as for the offspring of a built-in algorithm
SLICE = 2**22  # instructions after which a kernel returns, so that Ctrl-C and the progress bar get their turn


class Machine(NamedTuple):
    code: np.ndarray
    registers: np.ndarray
    prepared: np.ndarray  # by instruction: the last parameters of a binomial law, and what follows from them
    width: int
    entries: tuple[int, int, int]


def machine_for(program: Program) -> Machine:
    code = np.array(program.code, np.uint32)
    return Machine(
        code,
        np.array(program.registers),
        np.full((len(code), 4), np.nan),
        len(program.state),
        program.entries,
    )


@kernel
def advance(
    machine: Machine,
    streams: np.ndarray,
    states: np.ndarray,
    runs: np.ndarray,
    first: int,
    budget: int,
    most_work: int,
) -> int:
    """Play one slice from the run `first` on, and return the run to go on with. A fault ends the slice at its run.

    `runs` has the columns STATUS, STEPS, WORK, and after a fault the PLACE of the instruction. A start that
    fails has −1 steps.
    """
    registers, width, spent = machine.registers, machine.width, 0
    for run in range(first, len(runs)):
        status, steps, work, place = runs[run, STATUS], runs[run, STEPS], runs[run, WORK], 0
        stream = streams[run]
        for j in range(width):
            registers[j] = states[run, j]
        while status <= RUNNING and spent < SLICE:
            fault, place, cost = _execute(machine, machine.entries[0 if status == WAITING else 1], stream)
            spent, work = spent + cost, work + cost
            moved = status == WAITING
            for j in range(width):
                registers[width + j] = value = _snapped(registers[width + j])
                moved |= value != registers[j]
                if not fault and not (value == np.floor(value) and abs(value) < LARGEST):
                    fault, place = NOT_WHOLE, j
            if fault:
                status, steps = fault, -1 if status == WAITING else steps
                break
            status, steps = RUNNING, steps + (status == RUNNING)
            if moved:
                for j in range(width):
                    registers[j] = registers[width + j]
                fault = _execute(machine, machine.entries[2], stream)[0]
                if fault or registers[2 * width] != 0:
                    status = FINISHED if not fault and registers[2 * width] == 1 else BAD_CONDITION
            if status == RUNNING and (steps >= budget or work >= most_work):
                status = OUT_OF_BUDGET
        runs[run, STATUS], runs[run, STEPS], runs[run, WORK], runs[run, PLACE] = status, steps, work, place
        for j in range(width):
            states[run, j] = registers[j]
        if status not in (FINISHED, OUT_OF_BUDGET):
            return run
    return len(runs)


@inline_kernel
def _execute(machine: Machine, place: int, stream: np.ndarray) -> tuple[int, Any, int]:
    """Run one routine. Returns the fault or 0, where it ended, and the work done."""
    code, registers, work = machine.code, machine.registers, 0
    at = np.uint64(place)
    while code[at, 0] != Op.END.value:
        op, a, b, work = code[at, 0], registers[code[at, 2]], registers[code[at, 3]], work + 1
        if op == Op.ADD.value:
            x = a + b
        elif op == Op.SUBTRACT.value:
            x = a - b
            x = 0.0 if x != np.floor(x) and abs(x) <= CLOSE * abs(a) else x
        elif op == Op.MULTIPLY.value:
            x = a * b
        elif op == Op.MAXIMUM.value:
            x = a if a > b or a != a else b
        elif op == Op.MINIMUM.value:
            x = a if a < b or a != a else b
        elif op == Op.CHOOSE.value:
            x = b if a == 1 else registers[code[at, 4]] if a == 0 else np.nan
        elif op == Op.COPY.value:
            x = a
        elif op == Op.BIN.value and a == machine.prepared[at, 0] and b == machine.prepared[at, 1]:
            x = draw(
                stream, (int(a), min(b, 1 - b), b > 0.5, machine.prepared[at, 2], machine.prepared[at, 3])
            )
        elif op == Op.LOOP.value:
            if not b - a < MOST_DRAWS or work > 20 * MOST_DRAWS:
                return TOO_LONG if b - a == b - a else BAD_PARAMETER, np.int64(at), work
            at = np.uint64(code[at, 1]) if a > b else at + np.uint64(1)
            continue
        elif op == Op.REPEAT.value:
            registers[code[at, 2]], at = a + 1, np.uint64(code[at, 1])
            continue
        elif op >= Op.BER.value or op == Op.COUNT.value:
            x = _drawn(op, a, b, registers[code[at, 4]], stream, machine.prepared[at])
            if x != x:
                return BAD_PARAMETER, np.int64(at), work
            work += int(min(b, registers[code[at, 4]])) if op == Op.HYP.value else 4
        else:
            x = _computed(op, a, b)
        registers[code[at, 1]] = x
        at += np.uint64(1)
    return 0, np.int64(at), work


@inline_kernel
def _snapped(x: float) -> float:
    nearest = np.rint(x)
    return nearest if abs(x - nearest) <= CLOSE * abs(x) else x


@inline_kernel
def _is_count(x: float) -> bool:
    return x == np.floor(x) and 0 <= x < LARGEST


@kernel
def _drawn(op: int, a: float, b: float, c: float, stream: np.ndarray, prepared: np.ndarray) -> float:
    """NaN if a parameter is outside its range."""
    a, b, c = _snapped(a), _snapped(b), _snapped(c)
    if op == Op.BIN.value and _is_count(a) and 0 <= b <= 1:
        binomial = prepare(int(a), b)
        prepared[0], prepared[1], prepared[2], prepared[3] = a, b, binomial[3], binomial[4]
        return draw(stream, binomial)
    if op == Op.BER.value and 0 <= a <= 1:
        return 1.0 * (uniform(stream) < a)
    if op == Op.COUNT.value and _is_count(a) and a >= b:
        return a
    if op == Op.GEOM.value and 0 < a <= 1:
        return 1 + failures(stream, math.log1p(-a))
    if op == Op.HYP.value and _is_count(a) and _is_count(b) and _is_count(c) and max(b, c) <= a:
        return variates.hypergeometric(stream, a, b, c) if min(b, c) <= MOST_DRAWS else np.nan
    if op == Op.POI.value and 0 <= a < 1e9:
        return variates.poisson(stream, a)
    if op == Op.UNIF.value and _is_count(abs(a)) and _is_count(b - a):
        return a + np.floor(uniform(stream) * (b - a + 1))
    if op == Op.POWER_LAW.value and abs(a) < 500 and _is_count(b - 1):
        return variates.power_law(stream, a, b)
    if op == Op.NORMAL.value and b > 0:
        return a + math.sqrt(b) * variates.normal(stream)
    if op == Op.EXPONENTIAL.value and a > 0:
        return variates.exponential(stream) / a
    return np.nan


@kernel
def _computed(op: int, a: float, b: float) -> float:
    if op == Op.AND.value:
        return 0.0 if a == 0 or b == 0 else a * b  # a part that is false guards the other
    if a != a or b != b:
        return np.nan
    if Op.LESS.value <= op <= Op.EQUAL.value:
        exact = (a == np.floor(a) and b == np.floor(b)) or abs(a) == np.inf
        equal = a == b or (not exact and abs(a - b) <= CLOSE * abs(a))
        return 1.0 * (op != Op.LESS.value if equal else op != Op.EQUAL.value and a < b)
    if op == Op.DIVIDE.value:
        return a / b if b else np.nan
    if op == Op.NOT.value:
        return 1 - a
    if op == Op.FLOOR.value:
        return np.floor(_snapped(a))
    if op == Op.CEILING.value:
        return np.ceil(_snapped(a))
    if op == Op.ABS.value:
        return abs(a)
    if op == Op.POWER.value:
        return a ** _snapped(b) if a or b >= 0 else np.nan
    if op == Op.EXP.value:
        return math.exp(a)
    if op == Op.LOG.value:
        return math.log(a) if a > 0 else np.nan
    if op == Op.GAMMA.value:
        return math.gamma(a) if a > 0 else np.nan
    if op == Op.CHOICES.value:
        return _choices(_snapped(a), _snapped(b))
    if op == Op.HARMONIC.value:
        return _harmonic(a) if a > -1 else np.nan
    if op == Op.ERFC.value:
        return math.erfc(a)
    if op == Op.SIN.value:
        return math.sin(a)
    if op == Op.COS.value:
        return math.cos(a)
    return math.atan(a) if op == Op.ATAN.value else math.tanh(a)


@kernel
def _choices(n: float, k: float) -> float:
    if k != np.floor(k):
        return np.nan
    k = min(k, n - k) if _is_count(n) else k
    product, i = 1.0 * (k >= 0), 0.0
    while i < k and 0 < abs(product) < np.inf:
        product, i = product * (n - i) / (i + 1), i + 1
    return product


@kernel
def _harmonic(x: float) -> float:
    """From 40 on, the asymptotic series is exact in float64."""
    if x == 0:
        return 0.0
    before = 0.0
    while x < 40:
        x += 1
        before += 1 / x
    y = 1 / (x * x)
    return math.log(x) + np.euler_gamma + 0.5 / x - y * (1 / 12 - y * (1 / 120 - y / 252)) - before
