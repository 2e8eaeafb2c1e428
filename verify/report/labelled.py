"""A result as labelled lines, for the formats that set them as a list."""

from collections.abc import Sequence
from typing import NamedTuple

from verify.report import wording
from verify.results import Formula, Result


class ShellCommand(NamedTuple):
    """A shell command, which is never abbreviated."""

    text: str


class Verdict(NamedTuple):
    status: str | None
    """pass, fail, open, repaired, or None where nothing was checked."""
    word: str = ""

    @property
    def text(self) -> str:
        return self.word or self.status or "–"


Content = str | Formula | Verdict | ShellCommand
"""What a line or a table's cell holds. Each format sets the four in its own way."""


class Labelled(NamedTuple):
    label: str
    parts: list[Content]

    @property
    def text(self) -> str:
        return "".join(map(plain, self.parts))


_CONTROL_OUTCOME = {"fail": "refutes", "open": "does not pass", "pass": "also passes"}


def plain(content: Content) -> str:
    return content if isinstance(content, str) else content.text


def lines(*pairs: tuple[str, Content | None]) -> list[Labelled]:
    """A line for each pair that has something to show."""
    return [Labelled(label, [content]) for label, content in pairs if content]


def formula_or_words(formula: Formula) -> Content:
    """An entry with no LaTeX is a description in words."""
    return formula if formula.latex else formula.text


def series(formulas: Sequence[Formula], between: str = "; ") -> list[Content]:
    return [part for each in formulas for part in (between, formula_or_words(each))][1:]


def formulas(label: str, found: Sequence[Formula]) -> list[Labelled]:
    return [Labelled(label, series(found))] if found else []


def context(result: Result) -> list[Labelled]:
    """What it takes to read the claim's formula."""
    return [
        *formulas("For", result.hypothesis),
        *formulas("Where", result.definitions),
        *(Labelled("Notation", [each.symbol, f": {each.meaning}"]) for each in result.notation),
    ]


def claimed(result: Result) -> list[Labelled]:
    return [*formulas("Claim", [result.formula] if result.formula else []), *context(result)]


def found(result: Result) -> list[Labelled]:
    """Where the claim comes from, what was found, and the false claims that the same test was tried on."""
    source = f"{result.source.file}, line {result.source.line}".removeprefix(", ") if result.source else ""
    # The summary already speaks of the author's own controls.
    controls = [each for each in result.controls if not each.own]
    return lines(
        ("Read as", result.reading),
        ("Note", result.note),
        ("Refers to" if result.ours else "Printed at", source),
        ("This is", wording.lineage(result)),
        ("Ours", wording.OURS_MEANING * result.ours),
        ("Found", result.summary),
        *(("Control", f"The same test {_CONTROL_OUTCOME[each.status]} {each.holds}.") for each in controls),
    )


def observed(result: Result) -> list[Labelled]:
    """The witness or the tightest point, and where the claim has no meaning."""
    shown = []
    if point := wording.observed(result):
        label, at = point
        shown += lines(
            (label, wording.place(at.point)),
            ("Compared", at.relation if at.relation != result.formula else None),
            *wording.measurements(at),
            ("Second check", wording.second_check(at)),
            ("Replay", ShellCommand(at.replay) if at.replay else None),
        )
    if gap := result.undefined:
        shown += lines(("Undefined", f"at {wording.place(gap.point)}: {gap.reason}"))
    return shown


def of_result(result: Result) -> list[Labelled]:
    verdict: list[Content] = [Verdict(result.status, wording.verdict(result)), f". {wording.meaning(result)}"]
    return [*claimed(result), Labelled("Verdict", verdict), *found(result), *observed(result)]
