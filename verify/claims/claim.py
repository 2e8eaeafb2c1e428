"""What every kind of claim has: an id, its place in a paper, and a way to be judged."""

import re
import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any, ClassVar, TypedDict, get_args

from simulate.support.errors import InputError
from verify.arithmetic.budget import time_limit
from verify.claims.settings import Settings
from verify.report.sentences import worded
from verify.results import STATUS_OF, Finding, Result, Role, fact

on_creation: ContextVar[Callable[["Claim"], None] | None] = ContextVar("on_creation", default=None)
"""Told of every new claim, so that a claim file loses none."""


class Labels(TypedDict, total=False):
    """The optional arguments of every kind of claim; see `Claim`."""

    role: Role
    title: str
    reading: str
    note: str
    means: str
    large_sizes_of: str
    repairs: str
    relies_on: Sequence[str]


@dataclass(frozen=True, kw_only=True, eq=False)
class Claim(ABC):
    id: str
    """Its statement's id, and after a dot its own name: "lemma-10.b"."""
    role: Role = "statement"
    title: str = ""
    reading: str = ""
    """How the text was read, where it needs a reading."""
    note: str = ""
    means: str | None = None
    """The literal claim of which this is the intended reading."""
    large_sizes_of: str | None = None
    """The claim of which this is the form "for n large enough"."""
    repairs: str | None = None
    relies_on: Sequence[str] = ()
    """Repairs of other statements, from which this claim redoes a step of its own statement's proof."""

    about_large_sizes: ClassVar[bool] = False
    """Whether a refutation of this kind of claim covers all large sizes."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "id", canonical_id(self.id))
        for link in ("means", "large_sizes_of", "repairs"):
            if getattr(self, link) is not None:
                object.__setattr__(self, link, canonical_id(getattr(self, link)))
        relied = [self.relies_on] if isinstance(self.relies_on, str) else self.relies_on
        object.__setattr__(self, "relies_on", tuple(map(canonical_id, relied)))
        if self.repairs or self.relies_on:
            object.__setattr__(self, "role", "repair")
        if self.role not in get_args(Role):
            raise InputError(
                f"{self.id}: role = {self.role!r}, but it must be one of {', '.join(get_args(Role))}"
            )
        if tell := on_creation.get():
            tell(self)

    @property
    def statement(self) -> str:
        # A dot between digits belongs to the number, as in "lemma-3.2".
        return re.split(r"(?<!\d)\.|\.(?!\d)", self.id)[0]

    @property
    def pinnable(self) -> set[str]:
        """The names that `--at` can fix."""
        return set()

    @abstractmethod
    def judge(self, settings: Settings) -> Finding: ...

    @abstractmethod
    def description(self, settings: Settings) -> dict[str, Any]:
        """The result's `formula`, `hypothesis` and `definitions`."""

    def result(self, settings: Settings) -> Result:
        started = time.perf_counter()
        finding = Finding(
            evidence="undecided", facts=[fact("claim.out_of_time", seconds=settings.time_limit)]
        )
        # A judge keeps to the limit itself, with time to write up what it has; this is the backstop.
        with time_limit(1.25 * settings.time_limit + 1):
            finding = self.judge(settings)
        return Result(
            id=self.id,
            statement=self.statement,
            status=STATUS_OF[finding.evidence],
            **{label: getattr(self, label) for label in Labels.__annotations__},
            **self.description(settings),
            **dict(worded(finding)),
            seconds=round(time.perf_counter() - started, 2),
        )

    def _repr_latex_(self) -> str | None:
        described = self.description(Settings())
        if not described.get("formula"):
            return None
        given = r",\ ".join(
            part.latex for key in ("hypothesis", "definitions") for part in described.get(key, [])
        )
        return "$$" + described["formula"].latex + (rf"\qquad\text{{for }} {given}" if given else "") + "$$"


def canonical_id(given: str) -> str:
    """ "Lemma 10(b)", "lemma10b" and "lemma_10.b" are all "lemma-10.b"."""
    name = re.sub(r"[\s_~]+", "-", str(given).strip().lower())
    name = re.sub(r"-?\((\w+)\)$", r".\1", name)
    name = re.sub(r"^(lemma|theorem|definition|figure|table)-?(\d+)(?:-?([a-z])$)?", _numbered, name)
    if not re.fullmatch(r"\w[\w.+-]*", name):
        raise InputError(f"{given!r} is not an id: use letters, digits, hyphens and dots, as in lemma-10.b")
    return name


def _numbered(match: re.Match[str]) -> str:
    return f"{match[1]}-{match[2]}" + (f".{match[3]}" if match[3] else "")
