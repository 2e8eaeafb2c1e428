"""The parameters of an EA, each checked and kept exactly."""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

from simulate.fitness import checked_fitness
from simulate.support.errors import InputError
from simulate.values import choice, integer, rational, show

SELECTIONS = ("comma", "plus")
MUTATIONS = ("standard", "resampling", "shift", "one-bit")
RATES = ("self-adaptive", "static", "fitness-dependent", "two-rate")
TIES = ("low", "random")

MAX_N = MAX_LAM = 10**15  # float64 still counts exactly
MAX_LEVELS = 4096
MIN_RATE = Fraction(1, 10**9)
MAX_DIGITS = 100  # of F and of a rate; the powers of F are written out


@dataclass(frozen=True, eq=False)
class Parameters:
    """All of an `Algorithm` that its rate scheme is built from."""

    n: int
    lam: int
    selection: str = "comma"
    mutation: str = "standard"
    rate: Any = "self-adaptive"
    F: Any = 32
    ties: str = "low"
    init: Any = "min"
    r: Any = 1
    start_distance: int | None = None
    fitness: Any = "onemax"

    def __post_init__(self) -> None:
        n = integer(self.n, "n", 1, MAX_N)
        start = self.start_distance
        at_a_cap = isinstance(self.init, str) and self.init.strip().isalpha()
        checked = {
            "n": n,
            "lam": integer(self.lam, "λ", 1, MAX_LAM),
            "selection": choice(self.selection, "selection", SELECTIONS),
            "mutation": choice(self.mutation, "mutation", MUTATIONS),
            "rate": choice(self.rate, "rate", RATES) if isinstance(self.rate, str) else self.rate,
            "F": rational(self.F, "F"),
            "ties": choice(self.ties, "ties", TIES),
            "init": choice(self.init, "init", ("min", "max")) if at_a_cap else rational(self.init, "init"),
            "r": checked_rate(self.r, "r", n),
            "start_distance": None if start is None else integer(start, "start distance", 0, n),
            "fitness": checked_fitness(self.fitness, n),
        }
        for name, value in checked.items():
            object.__setattr__(self, name, value)
        if self.F <= 1:
            raise InputError(f"F = {show(self.F)}: must be greater than 1")
        for name in ("F", "r", "init") if self.rate == "two-rate" else ("F", "r"):
            if getattr(getattr(self, name), "numerator", 0) >= 10**MAX_DIGITS:
                raise InputError(f"{name} = {show(getattr(self, name))}: the limit is {MAX_DIGITS} digits")
        if "init" in self.fields_in_effect:
            _ = self.start_rate

    @property
    def fields_in_effect(self) -> tuple[str, ...]:
        always = ("n", "lam", "selection", "mutation", "start_distance", "fitness")
        if self.mutation == "one-bit":
            return always
        of_rate = {
            "self-adaptive": ("F", "ties", "init"),
            "static": ("r",),
            "fitness-dependent": (),
            "two-rate": ("init",),
        }
        return (*always, "rate", *(of_rate[self.rate] if isinstance(self.rate, str) else ("r", "ties")))

    @cached_property
    def max_exponent(self) -> int:
        """⌊log_F(n/(2F))⌋, exactly. The self-adaptive rate's level i is F^(i+1)."""
        cap = self.n / (2 * self.F)
        if cap < self.F:
            raise InputError(
                f"n = {self.n}: the self-adaptive rate needs n ≥ 2F² = {show(2 * self.F**2)}; "
                "lower F or choose another rate"
            )
        if math.log1p(cap - 1) >= MAX_LEVELS * math.log1p(self.F - 1):
            raise InputError(f"F = {show(self.F)}: too close to 1, the limit is {MAX_LEVELS} rate levels")
        return _floor_log(cap, self.F)

    @property
    def r_max(self) -> Fraction:
        """The cap on the self-adaptive rate."""
        return self.F**self.max_exponent

    @cached_property
    def start_rate(self) -> Fraction:
        """What `init` stands for, under the self-adaptive and the two-rate scheme."""
        if self.rate == "two-rate" and self.n < 8:
            raise InputError(f"n = {self.n}: two-rate keeps r in [2, n/4], so it needs n ≥ 8")
        low, high = (Fraction(2), Fraction(self.n, 4)) if self.rate == "two-rate" else (self.F, self.r_max)
        rate = {"min": low, "max": high}.get(self.init, self.init)
        if not low <= rate <= high:
            raise InputError(f"init = {show(rate)}: the start rate must lie in [{show(low)}, {show(high)}]")
        if self.rate == "two-rate":
            return rate
        below = self.F ** _floor_log(rate, self.F)
        for power in (below, below * self.F):
            # 1.2**3 in floats, or a power copied from the message below, means that power.
            if abs(rate / power - 1) < 1e-9:
                return power
        raise InputError(
            f"init = {show(rate)}: the start rate must be a power of F = {show(self.F)}, "
            f"such as {show(below)} or {show(below * self.F)}"
        )


def checked_rate(value: Any, name: str, n: int) -> Fraction:
    rate = rational(value, name)
    if not MIN_RATE <= rate <= n:
        raise InputError(f"{name} = {show(rate)}: a rate must lie between {show(MIN_RATE)} and n = {n}")
    return rate


def _floor_log(x: Fraction, base: Fraction) -> int:
    exponent = int(math.log1p(x - 1) / math.log1p(base - 1)) + 1
    while base**exponent > x:
        exponent -= 1
    return exponent
