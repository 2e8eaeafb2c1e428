"""What every kind of claim has: an id, its place in a paper, and a way to be judged."""

import re
import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from contextvars import ContextVar
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, ClassVar, TypedDict, get_args

from simulate.support.errors import InputError
from verify.arithmetic.budget import time_limit
from verify.claims.definitions import log_to_base, read_let
from verify.claims.inequality import Inequality, listed
from verify.claims.settings import EFFORTS, Settings
from verify.report.sentences import worded
from verify.results import STATUS_OF, Control, Evidence, Fact, Finding, Result, Role, fact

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
    control: Any
    line: int
    ours: bool
    aliases: Sequence[str]
    least_effort: str


_NOT_IN_RESULTS = ("control", "line", "least_effort")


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
    control: Any = ()
    """False claims of the same shape, which the same test must not pass; one, or a list.

    Each is a relation that replaces `holds`, or a dict of the arguments that differ, as for `but`.
    """
    line: int | None = None
    """Where it is printed in the paper's source."""
    ours: bool = False
    """Whether its form, constants or margins are the checker's. It then counts neither for nor against the paper."""
    aliases: Sequence[str] = ()
    """Earlier ids that are to keep naming it."""
    least_effort: str = "quick"
    """A check with less effort leaves it out, unless it is asked for by name."""

    about_large_sizes: ClassVar[bool] = False
    """Whether a refutation of this kind of claim covers all large sizes."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "id", canonical_id(self.id))
        for link in ("means", "large_sizes_of", "repairs"):
            if getattr(self, link) is not None:
                object.__setattr__(self, link, canonical_id(getattr(self, link)))
        for links in ("relies_on", "aliases"):
            object.__setattr__(self, links, canonical_ids(getattr(self, links)))
        check_line(self.id, self.line)
        if self.least_effort not in EFFORTS:
            raise InputError(
                f"{self.id}: least_effort = {self.least_effort!r}, but it must be one of {', '.join(EFFORTS)}"
            )
        if self.repairs or self.relies_on:
            object.__setattr__(self, "role", "repair")
        if self.role not in get_args(Role):
            raise InputError(
                f"{self.id}: role = {self.role!r}, but it must be one of {', '.join(get_args(Role))}"
            )
        if tell := on_creation.get():
            tell(self)

    def but(self, id: str, **changes: Any) -> "Claim":
        """Another claim of the same kind, with some arguments changed."""
        raise InputError(f"{self.id}: this kind of claim has no variants")

    @cached_property
    def own_controls(self) -> list["Claim"]:
        """The claims that `control` describes. They start from the same hints, so that the test is the same."""
        given = self.control if isinstance(self.control, list | tuple) else [self.control]
        token = on_creation.set(None)  # a control is no claim of the file
        try:
            changes = [each if isinstance(each, Mapping) else {"holds": each} for each in given]
            twins = [self.but(f"{self.id}.control", **changed) for changed in changes]
        except TypeError as error:
            raise InputError(f"{self.id}: a control does not fit this kind of claim: {error}") from None
        finally:
            on_creation.reset(token)
        hints: dict[str, Any] = {"near": near} if (near := getattr(self, "near", ())) else {}
        return [twin if getattr(twin, "near", ()) else replace(twin, **hints) for twin in twins]

    @property
    def statement(self) -> str:
        # A dot between digits belongs to the number, as in "lemma-3.2".
        return re.split(r"(?<!\d)\.|\.(?!\d)", self.id)[0]

    @property
    def cited_ids(self) -> list[str]:
        """The claims that it cites by their ids. Its paper looks them up, and hands them to `cite`."""
        return []

    def cite(self, claims: Mapping[str, "Claim"]) -> None:  # noqa: B027
        """Take the cited claims from among these."""

    @property
    def fixable(self) -> set[str]:
        """The names that `--at` can fix."""
        return set()

    @property
    def mathematics(self) -> Inequality | None:
        """Its ranges, hypothesis and relations, if it is a kind of claim that has them."""
        return getattr(self, "inequality", None)

    def assumed(self, settings: Settings) -> dict[str, str]:
        """The constants that neither the claim, its paper nor `--at` declares, with the values that they got."""
        if self.mathematics is None:
            return {}
        names = self.mathematics.assumed - settings.at.keys() - set(settings.declared)
        return {name: str(self.mathematics.meanings[name]) for name in sorted(names)}

    @abstractmethod
    def judge(self, settings: Settings) -> Finding: ...

    @abstractmethod
    def description(self, settings: Settings) -> dict[str, Any]:
        """The result's `formula`, `hypothesis` and `definitions`."""

    def result(self, settings: Settings) -> Result:
        started = time.perf_counter()
        controls = self.own_controls
        finding = self._judged_in_time(settings)
        if finding.evidence == "refuted" and self._holds_in_base_two(settings):
            finding = finding.model_copy(update={"facts": [*_facts(finding), fact("claim.base_two")]})
        # At a point that the user fixed, a false claim may well be true.
        if STATUS_OF[finding.evidence] == "pass" and not settings.at:
            for control in controls:
                finding = self._with_control(finding, control, settings)
        return Result(
            id=self.id,
            statement=self.statement,
            status=STATUS_OF[finding.evidence],
            **{
                label: getattr(self, label)
                for label in Labels.__annotations__
                if label not in _NOT_IN_RESULTS
            },
            **self.description(settings),
            assumed=self.assumed(settings),
            **dict(worded(finding)),
            seconds=round(time.perf_counter() - started, 2),
        )

    def evidence(self, settings: Settings) -> Evidence:
        """The verdict alone, for a claim of which nothing else is shown."""
        return self._judged_in_time(settings).evidence

    def _judged_in_time(self, settings: Settings) -> Finding:
        # A judge keeps to the limit itself, with time to write up what it has; this is the backstop.
        with time_limit(1.25 * settings.time_limit + 1):
            return self.judge(settings)
        return Finding(evidence="undecided", facts=[fact("claim.out_of_time", seconds=settings.time_limit)])

    def _holds_in_base_two(self, settings: Settings) -> bool:
        """Many authors mean log₂ by `log`, which is the natural logarithm here unless it is given a base."""
        written, own = getattr(self, "written", {}), self.mathematics
        if own is None or "log" in own.let or "log" not in str(written):
            return False
        token = on_creation.set(None)  # the other reading is no claim of the file
        try:
            twin = self.but(f"{self.id}.base-2", let=read_let(log_to_base(2)))
            if twin.mathematics is None or "log" not in twin.mathematics.names:
                return False
            return STATUS_OF[twin.evidence(settings)] == "pass"
        except InputError:
            return False
        finally:
            on_creation.reset(token)

    def _with_control(self, finding: Finding, control: "Claim", settings: Settings) -> Finding:
        """A test that passes a false claim supports nothing. A proof stands, whatever its controls do."""
        status = STATUS_OF[control.evidence(settings)]
        holds = _difference(control.description(settings), self.description(settings))
        blind = status == "pass" and finding.evidence != "proved"
        said = fact("claim.own_control", holds=holds, status=status, blind=blind)
        return finding.model_copy(
            update={
                "evidence": "undecided" if blind else finding.evidence,
                "facts": [*_facts(finding), said],
                "controls": [*finding.controls, Control(holds=holds, status=status, own=True)],
            }
        )

    def _repr_latex_(self) -> str | None:
        described = self.description(Settings())
        if not described.get("formula"):
            return None
        given = r",\ ".join(
            part.latex for key in ("hypothesis", "definitions") for part in described.get(key, [])
        )
        return "$$" + described["formula"].latex + (rf"\qquad\text{{for }} {given}" if given else "") + "$$"


def _facts(finding: Finding) -> list[Fact]:
    # A kind of claim that a user wrote may give its summary as text.
    return finding.facts or [fact("claim.text", text=finding.summary)]


def _difference(control: Mapping[str, Any], claim: Mapping[str, Any]) -> str:
    """A control's relation, with those of its conditions and definitions that the claim does not have."""
    new = [
        part.text
        for key in ("hypothesis", "definitions")
        for part in control.get(key, [])
        if part not in claim.get(key, [])
    ]
    return control["formula"].text + f" with {', '.join(new)}" * bool(new)


def canonical_id(given: str) -> str:
    """ "Lemma 10(b)", "lemma10b" and "lemma_10.b" are all "lemma-10.b"."""
    name = re.sub(r"[\s_~]+", "-", str(given).strip().lower())
    name = re.sub(r"-?\((\w+)\)$", r".\1", name)
    name = re.sub(r"^(lemma|theorem|definition|figure|table)-?(\d+)(?:-?([a-z])$)?", _numbered, name)
    if not re.fullmatch(r"\w[\w.+-]*", name):
        raise InputError(f"{given!r} is not an id: use letters, digits, hyphens and dots, as in lemma-10.b")
    return name


def canonical_ids(given: str | Sequence[str]) -> tuple[str, ...]:
    return tuple(map(canonical_id, listed(given)))


def check_line(owner: str, line: object) -> None:
    if line is not None and not (isinstance(line, int) and line >= 1):
        raise InputError(f"{owner}: line = {line!r}, but it must be a line number")


def _numbered(match: re.Match[str]) -> str:
    return f"{match[1]}-{match[2]}" + (f".{match[3]}" if match[3] else "")
