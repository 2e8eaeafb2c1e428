"""A report's flat list of results, arranged as every format presents it."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import get_args

from verify.report.wording import name_of
from verify.results import (
    Bearing,
    ErratumKind,
    ErratumResult,
    ProofGapResult,
    Report,
    Result,
    StatementResult,
)

_FEW_CLAIMS, _FEW_STATEMENTS = 40, 3
"""Up to either, a reader wants to see every claim. Beyond both, the list would bury the findings."""
EXCUSED = ("wording", "small sizes")
"""The flaws of a claim that fails as printed, and passes as meant."""
_LONGEST_SUBJECT = 80
"""More than this would not fit a row of a table."""


@dataclass(frozen=True)
class StatementClaims:
    statement: StatementResult
    results: list[Result]

    @property
    def name(self) -> str:
        return name_of(self.statement.id)

    @property
    def subject(self) -> str:
        """What it is about in a few words, without repeating its name."""
        title, about = self.statement.title, self.statement.about
        if title and title.casefold() != self.name.casefold():
            return title
        return about.removesuffix(".") if len(about) <= _LONGEST_SUBJECT else ""

    @property
    def description(self) -> str:
        """What there is to say beyond its subject."""
        return self.statement.about if self.statement.about.removesuffix(".") != self.subject else ""

    @property
    def inherited(self) -> str | None:
        """Its proof's verdict. With no step and nothing used, there was nothing that could have passed."""
        statement = self.statement
        if statement.inherited in ("pass", "repaired") and not all(gap.closed for gap in statement.gaps):
            return "open"
        empty = not (statement.uses or self.with_role("step"))
        return None if empty and statement.inherited == "pass" else statement.inherited

    @property
    def is_experiment(self) -> bool:
        return {result.role for result in self.results} - {"repair"} == {"experiment"}

    @property
    def ours(self) -> list[Result]:
        return [result for result in self.results if result.ours]

    def with_role(self, *roles: str) -> list[Result]:
        """The paper's claims of these roles."""
        return [result for result in self.results if result.role in roles and not result.ours]


class Outline:
    def __init__(self, report: Report) -> None:
        self.report = report
        self.results = {result.id: result for result in report.results}
        self.statements = {statement.id: statement for statement in report.statements}
        self.main = self.statements.get(report.main or "")
        # As in the exit status, claims that are ours count only if nothing else was checked.
        self.counted = [result for result in report.results if not result.ours] or report.results

    @cached_property
    def sections(self) -> list[StatementClaims]:
        grouped = defaultdict(list)
        for result in self.report.results:
            grouped[result.statement].append(result)
        return [
            StatementClaims(self.statements.get(name) or StatementResult(id=name), grouped[name])
            for name in dict.fromkeys([*self.statements, *grouped])
        ]

    @property
    def is_long(self) -> bool:
        return len(self.results) > _FEW_CLAIMS and len(self.sections) > _FEW_STATEMENTS

    @cached_property
    def findings(self) -> list[ErratumResult]:
        """The stored findings, and one for each failure that has none, as in a file of the first release."""
        findings = list(self.report.findings)
        # A claim as printed comes before those that derive from it, so that it leads their finding.
        for result in sorted(self.report.results, key=lambda r: bool(_literal_of(r) or r.repairs)):
            if result.status == "fail" and not result.ours:
                told = any(result.id in (*each.claims, *each.corrected_by) for each in findings)
                findings += [] if told else [self._finding_for(result)]
        return sorted(findings, key=lambda finding: get_args(ErratumKind).index(finding.kind))

    @cached_property
    def gaps(self) -> list[ProofGapResult]:
        """Each gap once, although every proof that inherits it lists it."""
        own = [gap for s in self.report.statements for gap in s.gaps if gap.statement == s.id]
        inherited = [gap for statement in self.report.statements for gap in statement.gaps]
        return list({(gap.statement, gap.step): gap for gap in [*own, *inherited]}.values())

    @cached_property
    def open_results(self) -> list[Result]:
        return [result for result in self.counted if result.status == "open"]

    @cached_property
    def under_main(self) -> list[str]:
        """The main theorem and all that its proof uses, directly or not, checked or not."""
        start = [self.report.main] if self.report.main else []
        return _reach(start, lambda name: self.statements[name].uses if name in self.statements else [])

    @cached_property
    def unchecked(self) -> list[StatementClaims]:
        """The proofs with steps that could not be checked."""
        return [each for each in self.sections if each.statement.unchecked and not each.is_experiment]

    def known(self, ids: Iterable[str]) -> list[Result]:
        """Those of the claims that were checked."""
        return [self.results[id] for id in ids if id in self.results]

    def forms(self, result: Result) -> list[Result]:
        """A claim, its intended readings and its forms for large sizes, and theirs."""
        return self._derived(result, lambda other: [_literal_of(other)])

    def _derived(self, result: Result, links: Callable[[Result], list[str | None]]) -> list[Result]:
        return self.known(
            _reach([result.id], lambda id: (r.id for r in self.report.results if id in links(r)))
        )

    def _finding_for(self, failure: Result) -> ErratumResult:
        kind: ErratumKind = "false statement" if failure.role in ("statement", "experiment") else "proof"
        if failure.flaw in EXCUSED:
            kind = "misprint" if failure.flaw == "wording" else "condition"
        family = self._derived(failure, lambda other: [_literal_of(other), other.repairs])
        tried = [other for other in family[1:] if other.repairs]
        corrections = self.known(failure.mended_by) or [r for r in tried if r.status == "pass"] or tried
        statuses = (result.status for result in corrections)
        failed = [form.id for form in self.forms(failure) if form.status == "fail"]
        return ErratumResult(
            id=failure.id,
            kind=kind,
            title=failure.title,
            statements=[failure.statement],
            sources=[failure.source] if failure.source else [],
            claims=failed,
            printed=failure.formula,
            counterexample=failure.witness,
            corrected=corrections[0].formula if corrections else None,
            corrected_by=[result.id for result in corrections],
            correction_status=min(statuses, key=("fail", "open", "pass").index, default=None),
            bearing=self._bearing(failure, {*failed, _literal_of(failure) or failure.id}),
        )

    def _bearing(self, failure: Result, ids: set[str]) -> Bearing | None:
        if (main := self.main) is None:
            return None
        excused = failure.flaw in EXCUSED
        own = (failure.statement, failure.role) == (main.id, "statement") and not excused
        if own or ids.intersection(main.unmended):
            return "unrepaired"
        if ids.intersection(main.rests_on):
            return "repaired"
        return "none" if excused or main.inherited else None


def _literal_of(result: Result) -> str | None:
    return result.means or result.large_sizes_of


def _reach(start: list[str], following: Callable[[str], Iterable[str]]) -> list[str]:
    found = list(dict.fromkeys(start))
    for name in found:
        found.extend([other for other in dict.fromkeys(following(name)) if other not in found])
    return found
