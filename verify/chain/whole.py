"""Expected times from every state at once, with bounds that assume nothing beyond the rows' own.

Let x solve the stored chain up to the relative error ρ, and let c be the largest mass cut from a row.
A cut-off jump costs or saves at most M, the longest true expected time, so it changes the drift of the
true times by at most 3cM per generation (a misplaced mass counts twice, and the solvers end a run there).
Hence every x is right within the relative error ρ + 3cM, and this also bounds M by max x. In an
ill-conditioned chain cM is not small, and the rows are built again with a smaller cut.
"""

import math

import numpy as np

from simulate.support.errors import InputError
from verify.chain.bounded import MIN_CUT, TOLERANCE, UNIT, WORST_CASE_TOLERANCE, Bounded, around, total
from verify.chain.elimination import Bandwidth, Elimination
from verify.chain.source import RowSource
from verify.chain.states import Start
from verify.chain.sweeps import one_sweep_rounding, residual, sweep_solve

FIRST_CUT = 1e-18  # enough for every chain whose times stay below 3e6
AIM = 1e-11  # for the relative error from the cut

ITERATION, ELIMINATION = "additive drift on the residual", "subtraction-free elimination"


class WholeChain:
    """`times[state]` is the expected time until a state in `stop`, within the relative `error`."""

    def __init__(self, source: RowSource, stop: np.ndarray) -> None:
        self.source = source
        self.endless, self._doubtful = source.traps(stop)
        self.live = ~stop & ~self.endless
        cut = MIN_CUT if source.needs_every_move else FIRST_CUT
        while True:
            band = self._solve(stop, cut)
            longest = float(self.times.max())
            self._cut = float(self.rows.headers["cut"][self.live].max(initial=0)) + MIN_CUT
            lost = 3 * self._cut * longest
            # A smaller cut only makes the chain harder to iterate.
            hopeless = self.method == ITERATION and not self.rounding < TOLERANCE / 4
            if lost < AIM or cut == MIN_CUT or hopeless:
                break
            # Where the cut itself ended the runs, the times say little about how much smaller it must be.
            cut = max(AIM / 100 / longest if lost < 0.1 else 0 if band.dense else cut**4, MIN_CUT)
            del self.rows, self.elimination
        if cut == MIN_CUT and not lost < TOLERANCE / 4:
            raise InputError(
                "from some states the expected time is infinite or too long to bound in float64 "
                f"(about {TOLERANCE / MIN_CUT / 100:.0e} generations or more)"
            )
        if hopeless:
            raise InputError(
                f"the chain is too ill-conditioned for iteration, and elimination will not fit: {band}; "
                "try a smaller n, a larger λ or a larger F"
            )
        if not self.rounding < WORST_CASE_TOLERANCE:
            raise InputError(
                f"the chain is so large and ill-conditioned that rounding may change the mean by "
                f"{self.rounding:.0e} of its value; try a smaller n"
            )
        self.error = 1.01 * (self.rounding + lost)
        self.longest = longest * (1 + self.error)

    def _solve(self, stop: np.ndarray, cut: float) -> Bandwidth:
        self.rows = rows = self.source.all_rows(~stop, cut)
        live = self.live
        self.elimination: Elimination | None = None
        self.rounding, self.method = math.inf, ITERATION
        self._any_right_side = math.inf  # a bound on the rounding that needs no residual
        ones = live.astype(float)
        rises = bool(rows.headers["reach"].any())
        band = Bandwidth(rows, live)
        if not band.cheap:
            self.times = sweep_solve(rows, live, ones, 8 * UNIT)
            self.rounding = residual(rows, live, self.times, ones)
        if not band.cheap and not rises:
            self._any_right_side = one_sweep_rounding(rows)
            self.rounding, self.method = min(self.rounding, self._any_right_side), ELIMINATION
        elif self.rounding >= TOLERANCE / 4 and band.feasible:
            self.elimination, self.method = Elimination(rows, live, band), ELIMINATION
            self.times = self.elimination.solve(ones)
            self._any_right_side = self.elimination.rounding
            self.rounding = min(self.elimination.rounding, residual(rows, live, self.times, ones))
        return band

    def by_state(self) -> Bounded:
        _refuse_if(self._doubtful.any())
        times = np.where(self.endless, np.inf, self.times).reshape(self.source.shape)
        return around(times, self.error * self.times.reshape(self.source.shape))

    def mean(self, start: Start) -> Bounded:
        if self.endless[start.states].any():
            return around(math.inf, 0)
        _refuse_if(self._doubtful[start.states].any())
        mean = total(start.masses * self.times[start.states])
        underflow = MIN_CUT * self.longest if start.rounding else 0
        return around(mean, mean * (self.error + start.rounding + 2 * UNIT) + underflow)

    def standard_deviation(self, start: Start) -> float:
        """From E[T²] = (D − P)⁻¹(2x − 1), scaled so that it cannot overflow."""
        mean = self.mean(start).value
        if mean in (0, math.inf):
            return mean
        squares = self._solved(np.where(self.live, 2 * self.times - 1, 0) / mean, 1e-13)
        with np.errstate(invalid="ignore"):
            ratio = total(np.where(start.masses > 0, start.masses * squares[start.states], 0)) / mean
        return mean * math.sqrt(max(ratio - 1, 0))

    def second_moment(self, start: Start) -> Bounded:
        """E[T²], for a run that surely stops.

        The right side 2x − 1 has twice the relative error of x. No state has E[T²] above 2M², so cut-off tails
        cost at most 3c·2M² in each generation.
        """
        if self.longest > 1e140:
            raise InputError("the variance is too large to bound in float64")
        right_side = np.where(self.live, np.maximum(2 * self.times - 1, 1), 0)
        squares = self._solved(right_side, 8 * UNIT)
        rounding = min(self._any_right_side, residual(self.rows, self.live, squares, right_side))
        if not rounding < WORST_CASE_TOLERANCE:
            raise InputError("the chain is too ill-conditioned for bounds on the variance")
        value = total(start.masses * squares[start.states])
        error = 1.01 * value * (rounding + 2 * self.error + start.rounding + 4 * UNIT)
        return around(value, error + 2 * self.longest**2 * (3 * self._cut * self.mean(start).upper + MIN_CUT))

    def _solved(self, right_side: np.ndarray, accuracy: float) -> np.ndarray:
        if self.elimination:
            return self.elimination.solve(right_side)
        return sweep_solve(self.rows, self.live, right_side, accuracy)


def _refuse_if(doubtful: np.bool_) -> None:
    if doubtful:
        raise InputError(
            "some states never reach the optimum, and a jump too unlikely for float64 may lead to them, "
            "so the mean may be infinite; keep every rate below n"
        )
