"""Telling the trace of a run, with a line for each step, from a table with a line for each run."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

# Independent times rise at half their steps, and a trace at nearly all. So does a sorted list, which is why
# a second sign is needed.
_MOSTLY = 0.75


def looks_like_trace(times: Sequence[int], others: Sequence[Sequence[float]]) -> bool:
    """`others` are the columns that could hold a fitness."""
    steps = [later - earlier for earlier, later in pairwise(times)]
    rising = [i for i, step in enumerate(steps) if step > 0]
    if len(rising) < max(4, _MOSTLY * sum(step != 0 for step in steps)):
        return False
    regular = len({steps[i] for i in rising}) == 1 and len(rising) >= _MOSTLY * len(steps)
    restarts = [times[i + 1] for i, step in enumerate(steps) if step < 0]
    from_the_start = bool(restarts) and max(times[0], *restarts) <= 1
    return (
        regular
        or from_the_start
        or _side_by_side(times, others)
        or any(_improves(column, rising, times) for column in others)
    )


def _side_by_side(times: Sequence[int], others: Sequence[Sequence[float]]) -> bool:
    """Whether there is a line for each run at every time from the start, until fewer runs are left."""
    lines = Counter(times)
    every_time = list(lines) == list(range(times[0], times[0] + len(lines)))
    return bool(others) and times[0] <= 1 and every_time and all(a >= b for a, b in pairwise(lines.values()))


def _improves(column: Sequence[float], rising: Sequence[int], times: Sequence[int]) -> bool:
    """Whether it moves one way as time goes on, and is not just the run's number or its time in another unit."""
    moves = [column[i + 1] - column[i] for i in rising]
    changes = [move for move in moves if move]
    ups = sum(move > 0 for move in changes)
    numbers_the_runs = set(moves) == {1} and column[0] in (0, 1)
    proportional = (
        len({round(move / (times[i + 1] - times[i]), 6) for move, i in zip(moves, rising, strict=True)}) == 1
    )
    one_way = len(changes) >= 3 and max(ups, len(changes) - ups) >= 0.9 * len(changes)
    return one_way and not numbers_the_runs and not proportional
