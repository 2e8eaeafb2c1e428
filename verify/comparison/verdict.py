"""Whether run times are consistent with an algorithm."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from simulate import Algorithm, InputError
from simulate.values import choice, integer, rational
from verify.arithmetic.values import Undefined
from verify.chain import solve
from verify.comparison.diagnosis import Hint, diagnose, recounts
from verify.comparison.fit import Departure, fit, noticed_gap
from verify.comparison.law import exact_band, sharpened, simulated_band
from verify.comparison.sample import Sample
from verify.processes.process import FixedProcess, Process

UNITS = ("generations", "evaluations")
MAX_TIME = 2**53 - 1  # float64 still counts exactly


@dataclass(frozen=True)
class GoodnessOfFit:
    """Times are in generations. A correct implementation is inconsistent with probability at most `alpha`."""

    consistent: bool
    p_value: float
    alpha: float
    runs: int
    unfinished: int
    mean: float | None  # None if any run is unfinished
    exact_mean: float | None  # None if the chain cannot give it
    exact_sd: float | None
    tests: tuple[Departure, ...]
    noticed_gap: float
    hints: tuple[Hint, ...]
    reference_runs: int | None  # our own runs, where they stand in for the exact distribution


def compare(
    algorithm: Algorithm | FixedProcess | Process,
    times: Iterable[float | None],
    *,
    finished: Iterable[bool] | None = None,
    budget: int | None = None,
    unit: str = "generations",
    alpha: float = 1e-3,
    start_counted: bool = False,
) -> GoodnessOfFit:
    """Test the times of independent runs against the algorithm's exact distribution.

    A run is unfinished if `finished` says so, if its time reaches `budget`, or if its time is None. Evaluations
    may include that of the start or not; `start_counted` says that they do, which makes the test sharper. A process
    at fixed parameters, such as `T.at(n=100)`, can take the algorithm's place.

    >>> from simulate import Algorithm, run
    >>> ea = Algorithm(20, 4, selection="plus", rate="static")
    >>> times = run(ea, 200).generations
    >>> compare(ea, times).consistent, compare(ea, 2 * times).consistent
    (True, False)
    """
    alpha, generations = float(rational(alpha, "alpha")), choice(unit, "unit", UNITS) == "generations"
    if not 1e-9 <= alpha <= 0.5:
        raise InputError(f"alpha = {alpha:g}: the level must lie between 1e-9 and 0.5")
    algorithm = algorithm.at() if isinstance(algorithm, Process) else algorithm
    if isinstance(algorithm, FixedProcess) and not generations:
        raise InputError("a process counts its steps, and knows no evaluations; give the times in steps")
    sample, lam = (
        _sample(times, finished, budget),
        1 if isinstance(algorithm, FixedProcess) else algorithm.lam,
    )
    sample = sample if generations else sample.from_evaluations(lam, start_counted)
    others = recounts(sample, lam, generations)
    points = np.unique(np.concatenate([sample.points, *(other.points for _, other in others)]))
    count, unfinished = len(sample.low), len(sample.low) - len(sample.finished)
    try:
        band = exact_band(algorithm, points)
    except Undefined:
        raise
    except InputError:
        band = simulated_band(algorithm, points, count, alpha / 4)
    last = sample.low.max() - 1
    if not band.risk and fit(sample, band).p_value > alpha >= count * (1 - band.most(last)):
        band = sharpened(band, algorithm, last)

    found, exact = fit(sample, band), None
    if not band.risk:
        with suppress(InputError):
            exact = solve(algorithm)
    consistent = found.p_value > alpha
    # A hint must fit much better than the times as given, or any small change would explain a near miss.
    least_p = max(alpha, min(100 * (found.p_value - band.risk), 0.05))
    return GoodnessOfFit(
        consistent=consistent,
        p_value=found.p_value,
        alpha=alpha,
        runs=count,
        unfinished=unfinished,
        mean=None if unfinished else float(np.mean(sample.low + sample.high) / 2),
        exact_mean=exact.mean if exact else None,
        exact_sd=exact.sd if exact else None,
        tests=found.departures,
        noticed_gap=noticed_gap(count, alpha - band.risk) + float(np.max(band.upper - band.lower)),
        hints=() if consistent else tuple(diagnose(algorithm, sample, band, others, least_p)),
        reference_runs=band.reference_runs,
    )


def _sample(times: Iterable[float | None], finished: Iterable[bool] | None, budget: int | None) -> Sample:
    try:
        given = np.array(list(times), float)
    except (TypeError, ValueError, OverflowError):
        raise InputError("run times must be a list of whole numbers") from None
    ended = np.ones(given.shape, bool) if finished is None else np.array(list(finished), bool)
    if given.ndim != 1 or ended.shape != given.shape:
        raise InputError("give one list of run times, and if `finished` is given, one entry for each")
    known = ~np.isnan(given) & (given != np.inf)
    if len(wrong := given[known & ((given < 0) | (given > MAX_TIME) | (given != np.floor(given)))]):
        raise InputError(f"run time {wrong[0]:g}: must be a whole number from 0 to {MAX_TIME}")
    if not len(given) or (budget is None and not known.any()):
        raise InputError("there is no run time to compare")
    cap = np.inf if budget is None else integer(budget, "budget", 0, MAX_TIME)
    # At or past the budget, a run may have just finished; without a time, nothing else is known of it.
    low = np.where(known, np.minimum(given + ~ended, cap), 0 if budget is None else cap)
    return Sample(low, np.where(known & ended & (given < cap), given, np.inf))
