"""The table of one law at many parameters. The common laws have a kernel, and any other goes through Arb."""

import math
from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np
import sympy
from flint import ctx

from simulate.jit import inline_kernel, kernel
from simulate.support.errors import InputError
from verify.arithmetic.substitute import names_in
from verify.arithmetic.values import Undefined, Unsettled, ball
from verify.chain.bounded import UNIT
from verify.probability.trees import minus
from verify.probability.variables import RandomVariable
from verify.processes.bulk import Bulk, Columns
from verify.processes.intervals import LARGEST, TINY, Intervals, is_undefined
from verify.processes.outcomes import MOST_OUTCOMES, OutcomeTable, TooManyOutcomes

# A log-concave law on LOW..HIGH, by P[x + 1]/P[x] = FACTOR·(A + A1·x)(B + B1·x)/((C + x)(D + D1·x)).
LOW, HIGH, MEAN, FACTOR, A, A1, B, B1, C, D, D1 = range(11)


def _binomial(n: Any, p: Any, q: Any) -> tuple[Any, ...]:
    return np.where(q == 0, n, 0), np.where(p == 0, 0, n), n * p, p / q, n, -1, 1, 0, 1, 1, 0


def _trials(m: Any, p: Any, q: Any) -> tuple[Any, ...]:
    return m, np.where((q == 0) | (m == 0), m, np.inf), m / p, q, 0, 1, 1, 0, 1 - m, 1, 0


def _hypergeometric(N: Any, M: Any, m: Any) -> tuple[Any, ...]:
    return (
        np.maximum(m + M - N, 0),
        np.minimum(m, M),
        m * M / np.maximum(N, 1),
        1,
        M,
        -1,
        m,
        -1,
        1,
        N - M - m + 1,
        1,
    )


# A parameter p comes with 1 − p, since either may be the small one.
_RATIOS: dict[str, Callable[..., tuple[Any, ...]]] = {
    "Ber": lambda p, q: _binomial(1, p, q),
    "Bin": _binomial,
    "Geom": lambda p, q: _trials(1, p, q),
    "NegBin": _trials,
    "Hyp": _hypergeometric,
    "Poi": lambda mu: (0, np.where(mu == 0, 0, np.inf), mu, mu, 1, 0, 1, 0, 1, 1, 0),
    "Unif": lambda a, b: (a, b, a, 1, 1 - a, 1, 1, 0, 1 - a, 1, 0),
}
# Where a law takes only its mean, though its stated support is wider.
_CONSTANT_IF = dict.fromkeys(("Ber", "Bin"), "p <= 0 or p >= 1")
_CONSTANT_IF |= {"Geom": "p >= 1", "NegBin": "p >= 1 or m <= 0", "Poi": "mu <= 0"}


def validity(bulk: Bulk, variable: RandomVariable, columns: Columns) -> Any:
    """Where the variable's parameters are surely in their range."""
    law, valid = variable.law, np.True_
    for name, argument in zip(law.names(), variable.arguments, strict=False):
        found = (bulk.whole if name in law.counts else bulk.enclose)(argument, columns)
        valid = valid & ~is_undefined(found) & (found.whole if name in law.counts else True)
    for rule in law.requires:
        valid = valid & (bulk.enclose(stated(variable, rule), columns).low == 1)
    return valid


@lru_cache(maxsize=1024)
def stated(variable: RandomVariable, text: str) -> Any:
    return variable.law.stated(text, variable.arguments)


def invalid(bulk: Bulk, variable: RandomVariable, values: dict[str, float]) -> InputError:
    """Why `validity` fails at this point."""
    try:
        variable.law.checked([bulk.exactly(argument, values) for argument in variable.arguments])
    except InputError as error:
        return error
    except Unsettled:
        pass
    return Undefined(
        f"the parameters of {variable.law.usage()} are too large, or too close to the end of their range"
    )


def tables_of(bulk: Bulk, variable: RandomVariable, columns: Columns, size: int, cut: float) -> OutcomeTable:
    """For `size` situations, in all of which the parameters are valid."""
    law = variable.law
    if law.continuous:
        raise InputError(f"{law.name} is continuous, so this process has no exact chain; it can be simulated")
    if law.name not in _RATIOS:
        return _by_arb(bulk, variable, columns, size, cut)
    trees = [
        *variable.arguments,
        *(minus(sympy.S.One, variable.arguments[-1]),) * (law.parameters[-1] == "p"),
    ]
    found = [bulk.accurate(tree, columns) for tree in trees]
    with np.errstate(all="ignore"):
        # A parameter that underflows counts as 0. What that leaves out is at most the count times TINY.
        underflows = sum((x.low != x.high) & (x.low < TINY) for x in found) > 0
        parameters = [np.where((x.low != x.high) & (x.low < TINY), 0.0, x.low) for x in found]
        blur = sum(
            np.where(p == 0, 0.0, (x.high - x.low) / np.abs(p))
            for x, p in zip(found, parameters, strict=True)
        )
        shapes = np.column_stack([np.broadcast_to(x, size) for x in _RATIOS[law.name](*parameters)]).astype(
            float
        )
    if not (np.abs(shapes[:, [LOW, MEAN, A, B, D]]) < LARGEST).all():
        raise TooManyOutcomes
    windows = np.empty((size, 4))
    if _find_windows(shapes, cut, windows) > MOST_OUTCOMES:
        raise TooManyOutcomes
    lengths = (windows[:, 2] - windows[:, 0] + 1).astype(np.int64)
    values, masses = np.empty((2, lengths.sum()))
    _fill(shapes, windows, values, masses)
    # A ratio has 7 roundings. A mass is a product of ratios, over a sum of such products.
    error = (lengths - 1) * (2 * blur + 16 * UNIT)
    lost = windows[:, 3] + underflows * TINY * (1 + np.abs(shapes[:, LOW]) + np.abs(shapes[:, A]))
    return OutcomeTable(
        np.repeat(np.arange(size), lengths), values[None], masses, lost, error, np.zeros(size, bool)
    )


def _by_arb(bulk: Bulk, variable: RandomVariable, columns: Columns, size: int, cut: float) -> OutcomeTable:
    names, tables, outcomes = sorted(names_in(*variable.arguments) & columns.keys()), [], 0
    for i in range(size):
        tables.append(_arb_table(bulk, variable, tuple((name, columns[name].low[i]) for name in names), cut))
        if (outcomes := outcomes + len(tables[-1][0])) > MOST_OUTCOMES:
            raise TooManyOutcomes
    return OutcomeTable.of_tables(tables)


@lru_cache(maxsize=16)
def _arb_table(bulk: Bulk, variable: RandomVariable, values: Any, cut: float) -> Any:
    with ctx.workprec(128):
        law = variable.law.at([bulk.exactly(argument, dict(values)) for argument in variable.arguments])
        table = law.table(math.ceil(2 - math.log2(cut)))
        masses = np.array([float(ball(mass)) for mass in table.masses])
        kept = masses > TINY
        lost = float(ball(table.lost).upper()) + 2 * TINY * np.count_nonzero(~kept)
        error = max(float(ball(m).rad() / m) for m, keep in zip(table.masses, kept, strict=True) if keep)
    return np.array([float(int(x)) for x in table.values])[kept], masses[kept], lost, error + 2 * UNIT


def support_of(bulk: Bulk, variable: RandomVariable, columns: Columns) -> Intervals:
    """The least and the largest value. It is exact where the parameters are points, and then has no gaps."""
    low, high = (bulk.enclose(stated(variable, end), columns) for end in variable.law.support)
    rule = _CONSTANT_IF.get(variable.law.name)
    certain = rule is not None and bulk.enclose(stated(variable, rule), columns).low == 1
    if not np.any(certain):
        return Intervals(np.ceil(low.low), np.floor(high.high), True)
    only = bulk.enclose(stated(variable, variable.law.formulas["mean"]), columns)
    ends = (
        np.fmax(low.low, np.where(certain, only.low, np.nan)),
        np.fmin(high.high, np.where(certain, only.high, np.nan)),
    )
    return Intervals(np.ceil(ends[0]), np.floor(ends[1]), True)


@inline_kernel
def _ratio(shapes: np.ndarray, i: int, x: float) -> float:
    above = (shapes[i, A] + shapes[i, A1] * x) * (shapes[i, B] + shapes[i, B1] * x)
    return shapes[i, FACTOR] * (above / ((shapes[i, C] + x) * (shapes[i, D] + shapes[i, D1] * x)))


@kernel
def _find_windows(shapes: np.ndarray, cut: float, windows: np.ndarray) -> float:
    """Write (first value, mode, last value, mass beyond), and return the number of values in all.

    Ratios only fall on the way out, so beyond a mass m with ratio r < 1 lies at most m·r/(1 − r).
    """
    count = 0.0
    for i in range(len(shapes)):
        low, high = shapes[i, LOW], shapes[i, HIGH]
        mode = min(max(math.floor(shapes[i, MEAN]), low), high)
        while mode < high and _ratio(shapes, i, mode) > 1:
            mode += 1
        while mode > low and _ratio(shapes, i, mode - 1) < 1 and count <= MOST_OUTCOMES:
            mode, count = mode - 1, count + 1
        windows[i, 1], windows[i, 3] = mode, 0.0
        for direction in (-1, 1):
            x, mass = mode, 1.0
            while x != (low if direction < 0 else high) and count <= MOST_OUTCOMES:
                ratio = _ratio(shapes, i, x) if direction > 0 else 1 / _ratio(shapes, i, x - 1)
                # The factor 2 allows for rounding, and the second term for underflow.
                beyond = 2 * mass * ratio / (1 - ratio) + 1e-310
                if ratio < 1 - 1e-9 and beyond < cut / 2:
                    windows[i, 3] += beyond
                    break
                x, mass, count = x + direction, mass * ratio, count + 1
            windows[i, 1 + direction] = x
    return count


@kernel
def _fill(shapes: np.ndarray, windows: np.ndarray, values: np.ndarray, masses: np.ndarray) -> None:
    start = 0
    for i in range(len(shapes)):
        first = windows[i, 0]
        centre, end = start + int(windows[i, 1] - first), start + int(windows[i, 2] - first) + 1
        for j in range(start, end):
            values[j] = first + (j - start)
        masses[centre] = total = 1.0
        for j in range(centre + 1, end):
            masses[j] = masses[j - 1] * _ratio(shapes, i, values[j - 1])
            total += masses[j]
        for j in range(centre - 1, start - 1, -1):
            masses[j] = masses[j + 1] / _ratio(shapes, i, values[j])
            total += masses[j]
        for j in range(start, end):
            masses[j] /= total
        start = end
