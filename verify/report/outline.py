"""A report's flat list of results, arranged as every format presents it."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, get_args

from verify.results import Report, Result, StatementResult

Kind = Literal["as meant", "unsettled", "small sizes", "wording", "experiment"]
KINDS: tuple[Kind, ...] = get_args(Kind)


@dataclass(frozen=True)
class Section:
    """A statement with its claims."""

    statement: StatementResult
    results: list[Result]

    @property
    def name(self) -> str:
        return name_of(self.statement.id)

    @property
    def subject(self) -> str:
        """What it is about, without repeating its name."""
        title = self.statement.title
        if title and title.casefold() != self.name.casefold():
            return title
        return re.split(r"\.(?: (?=[A-Z])|$)", self.statement.about)[0]

    @property
    def description(self) -> str:
        """What there is to say beyond its subject."""
        return self.statement.about if self.statement.about.removesuffix(".") != self.subject else ""

    @property
    def inherited(self) -> str | None:
        """Its proof's verdict. With no step and nothing used, there was nothing that could have passed."""
        empty = not (self.statement.uses or self.with_role("step"))
        return None if empty and self.statement.inherited == "pass" else self.statement.inherited

    @property
    def is_experiment(self) -> bool:
        return {result.role for result in self.results} - {"repair"} == {"experiment"}

    def with_role(self, *roles: str) -> list[Result]:
        return [result for result in self.results if result.role in roles]


@dataclass(frozen=True)
class Erratum:
    """A failure, with the claims that read it otherwise, repair it, or go on from a repair."""

    result: Result
    forms: list[Result]
    repairs: list[Result]
    redone: list[Result]

    @property
    def kind(self) -> Kind:
        if self.result.flaw in ("wording", "small sizes"):
            return self.result.flaw
        # The last word is with the forms that have no further form.
        refined = {literal_of(form) for form in self.forms}
        final = {form.status for form in self.forms if form.id not in refined}
        if self.result.flaw != "all large sizes" and "open" in final and "fail" not in final:
            return "unsettled"
        return "experiment" if self.result.role == "experiment" else "as meant"

    @property
    def related(self) -> list[Result]:
        return [*self.forms, *self.repairs, *self.redone]


class Outline:
    def __init__(self, report: Report) -> None:
        self.report = report
        self.results = {result.id: result for result in report.results}
        self.statements = {statement.id: statement for statement in report.statements}
        self.main = self.statements.get(report.main or "")

    @cached_property
    def sections(self) -> list[Section]:
        grouped = defaultdict(list)
        for result in self.report.results:
            grouped[result.statement].append(result)
        return [
            Section(self.statements.get(name) or StatementResult(id=name), grouped[name])
            for name in dict.fromkeys([*self.statements, *grouped])
        ]

    @cached_property
    def errata(self) -> list[Erratum]:
        """Every failure is in at least one erratum: its own, or that of the claim it derives from."""
        errata: list[Erratum] = []
        told: set[str] = set()
        failures = [result for result in self.report.results if result.status == "fail"]
        for result in sorted(failures, key=lambda r: bool(literal_of(r) or r.repairs or r.relies_on)):
            if result.id not in told:
                errata.append(self._erratum(result))
                told.update(other.id for other in [result, *errata[-1].related])
        return sorted(errata, key=lambda e: (KINDS.index(e.kind), e.result.role != "statement"))

    @cached_property
    def errata_by_kind(self) -> dict[Kind, list[Erratum]]:
        return {kind: found for kind in KINDS if (found := [e for e in self.errata if e.kind == kind])}

    @cached_property
    def open_results(self) -> list[Result]:
        return [result for result in self.report.results if result.status == "open"]

    @cached_property
    def under_main(self) -> list[str]:
        """The main theorem and all that its proof uses, directly or not, checked or not."""
        start = [self.report.main] if self.report.main else []
        return _reach(start, lambda name: self.statements[name].uses if name in self.statements else [])

    @cached_property
    def unchecked(self) -> list[Section]:
        """The proofs with steps that could not be checked."""
        return [each for each in self.sections if each.statement.unchecked and not each.is_experiment]

    def in_order(self, ids: Iterable[str]) -> list[str]:
        """Ids of claims, in the order of the text."""
        place = {r.id: i for i, r in enumerate(r for section in self.sections for r in section.results)}
        return sorted(ids, key=lambda name: place.get(name, len(place)))

    def readings(self, erratum: Erratum) -> set[str]:
        """The ids of the failure in all its forms, from the printed one on."""
        literals = _reach([erratum.result.id], lambda name: self._known([literal_of(self.results[name])]))
        return {*literals, *(form.id for form in erratum.forms)}

    def _known(self, names: Iterable[str | None]) -> list[str]:
        return [name for name in names if name is not None and name in self.results]

    def _erratum(self, failure: Result) -> Erratum:
        def derived(start: list[str], links: Callable[[Result], Iterable[str | None]]) -> list[str]:
            return _reach(start, lambda name: (r.id for r in self.report.results if name in links(r)))

        forms = derived([failure.id], lambda r: [literal_of(r)])
        family = derived([*forms, *self._known(failure.mended_by)], lambda r: [literal_of(r), r.repairs])
        later = derived(family, lambda r: [literal_of(r), *r.relies_on])
        parts = forms[1:], family[len(forms) :], later[len(family) :]
        return Erratum(failure, *([self.results[name] for name in part] for part in parts))


def literal_of(result: Result) -> str | None:
    return result.means or result.large_sizes_of


def name_of(statement: str) -> str:
    """The id "lemma-19" is called "Lemma 19"; an id of another shape is its own name."""
    match = re.fullmatch(r"([a-z]+)-([0-9][0-9.]*[a-z]?)", statement)
    if match:
        return f"{match[1].capitalize()} {match[2]}"
    return statement.capitalize() if statement.isalpha() and len(statement) > 3 else statement


def label_of(result: Result) -> str:
    """A claim as a reader would cite it: "Lemma 10(b)", "Lemma 19's second bound", "Lemma 7, proof"."""
    name = name_of(result.statement)
    if name == result.statement:
        return result.id
    part = result.id.removeprefix(result.statement).removeprefix(".").partition(".")[0]
    if re.fullmatch("[a-z]|i+|iv|vi+", part):
        name += f"({part})"
    elif part in ("first", "second", "third") and result.role == "statement":
        name += (
            f"'s {part} {'bound' if result.formula and re.search('[<>]', result.formula.text) else 'part'}"
        )
    return name + {"step": ", proof", "repair": ", repair"}.get(result.role, "")


def _reach(start: list[str], following: Callable[[str], Iterable[str]]) -> list[str]:
    found = list(dict.fromkeys(start))
    for name in found:
        found.extend([other for other in dict.fromkeys(following(name)) if other not in found])
    return found
