"""The unit of a sweep's work: consecutive runs of one setting, and their stored form."""

from __future__ import annotations

import hashlib
import json
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

import numpy as np

from simulate.algorithm import Algorithm
from simulate.program import Program
from simulate.support.errors import InputError
from simulate.support.versions import version_of

FORMAT_VERSION = 1


class Damaged(Exception):
    """A stored file is not as it was written."""


@dataclass(frozen=True)
class Setting:
    """Everything that a run depends on, but for its number. No budget means the default of `simulate.run`."""

    algorithm: Algorithm | Program
    engine: str
    seed: int
    budget: int | None

    def describe(self) -> dict[str, Any]:
        return {
            "algorithm": self.algorithm.describe(),
            "engine": self.engine,
            "seed": self.seed,
            "budget": self.budget,
        }

    @cached_property
    def key(self) -> str:
        return digest(self.describe())[:24]


@dataclass(frozen=True)
class Task:
    setting: Setting
    numbers: range
    planned: int  # how many runs of this setting the sweep asked for


def play(task: Task) -> bytes:
    """Do the runs, and return the piece as it is stored. This is all that a worker does."""
    from simulate.runner import run

    setting = task.setting
    marks = milestones(setting.algorithm.n) if isinstance(setting.algorithm, Algorithm) else []
    runs = run(
        setting.algorithm,
        len(task.numbers),
        setting.seed,
        engine=setting.engine,
        budget=setting.budget,
        first=task.numbers.start,
        targets=marks,
    )
    fields = {
        "format": FORMAT_VERSION,
        "lemmacheck": our_version(),
        **setting.describe(),
        "planned": task.planned,
        "first": task.numbers.start,
        "generations": runs.generations.tolist(),
        "finished": runs.finished.tolist(),
        "distances": runs.distances.tolist(),
        "milestones": marks,
        "milestone_times": runs.target_times.tolist(),
    }
    return _compact(fields | {"sha256": digest(fields)}).encode() + b"\n"


def milestones(n: int) -> list[int]:
    """The distances whose first times are kept: twentieths of n, and powers of two below them."""
    powers = (2**i for i in range((n // 20).bit_length()))
    return sorted({*powers, *(n * i // 20 for i in range(21))}, reverse=True)


@dataclass(frozen=True, eq=False)
class Piece:
    setting: Setting
    numbers: range
    planned: int
    version: str
    generations: np.ndarray
    finished: np.ndarray
    distances: np.ndarray
    milestones: list[int]
    milestone_times: np.ndarray

    @classmethod
    def from_bytes(cls, data: bytes, name: str) -> Piece:
        fields = versioned(data, name)
        if fields.pop("sha256", None) != digest(fields):
            raise Damaged
        described = fields["algorithm"]
        algorithm = (Program if "process" in described else Algorithm).from_description(described)
        times = np.array(fields["milestone_times"], np.int64)
        return cls(
            Setting(algorithm, fields["engine"], fields["seed"], fields["budget"]),
            range(fields["first"], fields["first"] + len(fields["generations"])),
            fields["planned"],
            fields["lemmacheck"],
            np.array(fields["generations"], np.int64),
            np.array(fields["finished"], bool),
            np.array(fields["distances"], np.int64),
            fields["milestones"],
            times.astype(np.min_scalar_type(-2 - times.max(initial=0))),  # most of a study's memory
        )


def versioned(data: bytes, name: str) -> dict[str, Any]:
    """The JSON object in a stored file, if this version can read it."""
    try:
        fields = json.loads(data)
    except (ValueError, RecursionError):
        raise Damaged from None
    if not isinstance(fields, dict) or not isinstance(fields.get("format"), int):
        raise Damaged
    if fields["format"] > FORMAT_VERSION:
        raise InputError(
            f"{name} has format {fields['format']}, and this lemmacheck reads format {FORMAT_VERSION}: "
            "upgrade it"
        )
    return fields


def digest(value: Any) -> str:
    return hashlib.sha256(_compact(value, sort_keys=True).encode()).hexdigest()


@cache
def our_version() -> str:
    return version_of("lemmacheck") or "unknown"


def _compact(value: Any, sort_keys: bool = False) -> str:
    return json.dumps(value, separators=(",", ":"), sort_keys=sort_keys)
