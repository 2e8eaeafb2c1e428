"""How hard to look, and where."""

import random
import shlex
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from simulate.support.errors import InputError

EFFORTS = {"quick": 1, "standard": 6, "thorough": 30}
FALSE_ALARM_BUDGET = 1e-6
"""The chance that any statistical comparison in one report raises a false alarm."""
SHARES = 1000
"""The budget is cut into at least this many shares, so a claim's share does not depend on its company."""


@dataclass(frozen=True)
class Settings:
    effort: str = "quick"
    seed: int = 0
    at: Mapping[str, Any] = field(default_factory=dict)
    """Values that the user fixed: exact expressions, or text where a value is not a number."""
    seconds: float | None = None
    """Processor time for one claim, after which it is undecided."""
    depth: float = 1
    """Multiplies the effort; a claim that is checked alone can afford more."""
    alpha: float = FALSE_ALARM_BUDGET / SHARES
    """One claim's share of the false-alarm budget."""
    command: str = "lemmacheck check {id}"
    """How to check the claim again; a replay adds the point."""
    declared: tuple[str, ...] = ()
    """The constants that the claim's paper declares for all its claims."""
    scan: int = 0
    """How many operations may go into trying integers one by one, where nothing else settles a claim."""

    def __post_init__(self) -> None:
        if self.effort not in EFFORTS:
            raise InputError(f"effort = {self.effort!r}, but it must be one of {', '.join(EFFORTS)}")
        if self.seed < 0:
            raise InputError(f"seed = {self.seed}, but it must not be negative")
        if self.seconds is not None and not self.seconds > 0:
            raise InputError(f"budget = {self.seconds}, but it must be a positive number of seconds")

    def scaled(self, count: float) -> int:
        """An amount of work that is `count` at the quick effort."""
        return max(1, round(count * EFFORTS[self.effort] * self.depth))

    @property
    def time_limit(self) -> float:
        return self.seconds or 60.0 * EFFORTS[self.effort]

    def random(self, name: str) -> random.Random:
        return random.Random(f"{self.seed}/{name}")

    def replay(self, claim_id: str, point: Mapping[str, str]) -> str:
        flags = "".join(f" --at {shlex.quote(f'{name}={value}')}" for name, value in point.items())
        return self.command.replace("{id}", shlex.quote(claim_id)) + flags
