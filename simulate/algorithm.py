"""One frozen description of a (1,λ) or (1+λ) EA, shared by the engines and the exact chain."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import dataclass, fields
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any

from simulate.fitness import StringFitness, fitness_table
from simulate.parameters import Parameters
from simulate.support.errors import InputError

if TYPE_CHECKING:
    from simulate.policy import Policy


@dataclass(frozen=True, eq=False)
class Algorithm(Parameters):
    """An EA with one parent and `lam` offspring on `n` bits. A rate r flips each bit with probability r/n.

    The defaults are Algorithm 1 of Doerr, Witt and Yang. `rate` is "self-adaptive", "static",
    "fitness-dependent", "two-rate" or a function (see `simulate.rules`). `fitness` is
    "onemax", "jump:M", "cliff:D", "leadingones", a function of the number
    of ones, or a `StringFitness`. Numbers are kept exactly:

    >>> Algorithm(100, 12, F=1.2).F
    Fraction(6, 5)

    Two descriptions are equal when they agree in every field that has an effect.
    """

    def __post_init__(self) -> None:
        super().__post_init__()
        if not isinstance(self.rate, str):
            _ = self.policy  # so that a faulty rule is refused at once

    @cached_property
    def policy(self) -> Policy:
        """The rate scheme as tables."""
        from simulate.schemes import policy_of  # numpy is slow to import

        return policy_of(self)

    def describe(self) -> dict[str, Any]:
        """The fields in effect as JSON values. A user's function appears as its table."""
        described = {name: getattr(self, name) for name in self.fields_in_effect}
        if not isinstance(described.get("rate", ""), str):
            described["rate"] = self.policy.describe()
        if "F" in described and isinstance(self.init, Fraction):
            described["init"] = f"{float(self.start_rate):.12g}"  # the exact power can run to pages
        if isinstance(self.fitness, StringFitness):
            described["fitness"] = self.fitness.describe()
        elif not isinstance(self.fitness, str):
            described["fitness"] = list(fitness_table(self.fitness, self.n))
        return {name: str(v) if isinstance(v, Fraction) else v for name, v in described.items()}

    @classmethod
    def from_description(cls, description: Mapping[str, Any]) -> Algorithm:
        """The inverse of `describe`."""
        names = [field.name for field in fields(cls)]
        if not isinstance(description, Mapping) or not {"n", "lam"} <= set(description) <= set(names):
            raise InputError(f"an algorithm is described by n, lam and any of {', '.join(names[2:])}")
        return cls(**description)

    @cached_property
    def _key(self) -> tuple[str, StringFitness | None]:
        # A function of the string has no table, and its name alone does not tell it from another.
        own = self.fitness if isinstance(self.fitness, StringFitness) else None
        return json.dumps(self.describe(), sort_keys=True), own

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Algorithm) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)

    def __reduce__(self) -> tuple[Any, ...]:
        # Tables travel in place of a user's functions, which pickle often cannot find again.
        own = {"fitness": self.fitness} if isinstance(self.fitness, StringFitness) else {}
        return self.from_description, (self.describe() | own,)
