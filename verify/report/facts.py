"""A result or an erratum as labelled lines, for the formats that set them as a list."""

from typing import NamedTuple

from verify.report import wording
from verify.report.grids import Cell, Verdict, plain
from verify.report.outline import Erratum, Outline
from verify.results import Formula, Result


class Command(NamedTuple):
    """A shell command, which is never abbreviated."""

    text: str


Part = Cell | Command


class Fact(NamedTuple):
    label: str
    parts: list[Part]

    @property
    def text(self) -> str:
        return "".join(part.text if isinstance(part, Command) else plain(part) for part in self.parts)


def _facts(*pairs: tuple[str, str | Formula | None]) -> list[Fact]:
    return [Fact(label, [part]) for label, part in pairs if part]


def _series(formulas: list[Formula]) -> list[Part]:
    """Separated by semicolons. An entry with no LaTeX is a description in words."""
    parts: list[Part] = [part for each in formulas for part in (each if each.latex else each.text, "; ")]
    return parts[:-1]


def _formulas(label: str, formulas: list[Formula]) -> list[Fact]:
    return [Fact(label, _series(formulas))] if formulas else []


def claimed(result: Result) -> list[Fact]:
    """How the claim was read."""
    return [
        *_formulas("Claim", [result.formula] if result.formula else []),
        *_formulas("For", result.hypothesis),
        *_formulas("Where", result.definitions),
        *_facts(("Read as", result.reading), ("Note", result.note)),
    ]


def observed(result: Result) -> list[Fact]:
    """The witness or the tightest point, and where the claim has no meaning."""
    facts = []
    if shown := wording.observed(result):
        label, at = shown
        link = at.relation if at.relation != result.formula else None
        facts += _facts((label, wording.place(at.point)), ("Compared", link), *wording.measurements(at))
        facts += _facts(("Second check", wording.second_check(at)))
        facts += [Fact("Replay", [Command(at.replay)])] if at.replay else []
    if gap := result.undefined:
        facts += _facts(("Undefined", f"at {wording.place(gap.point)}: {gap.reason}"))
    return facts


def found(result: Result) -> list[Fact]:
    return _facts(("This is", wording.lineage(result)), ("Found", result.summary))


def of_result(result: Result) -> list[Fact]:
    verdict = Fact("Verdict", [f"{wording.verdict(result)}. {wording.meaning(result)}"])
    return [*claimed(result), verdict, *found(result), *observed(result)]


def consequences(outline: Outline, erratum: Erratum, brief: bool = False) -> list[Fact]:
    """How far a failure goes, what it means for the main theorem, and what mends it.

    If `brief`, a later step that passes is named and not stated.
    """
    experiment = erratum.kind == "experiment"
    facts = [] if experiment else _facts(("Extent", wording.extent(erratum)))
    facts += _facts(("Main theorem", wording.bearing(outline, erratum)))
    for form in erratum.forms:
        facts += _related("As meant" if form.means else "Large sizes", form, erratum.result)
    for repair in erratum.repairs:
        facts += _related("Repair", repair, erratum.result)
    if erratum.kind == "as meant" and not erratum.repairs:
        facts += _facts(("Repair", "None was checked."))
    for later in erratum.redone:
        lines = _related("Redone", later, erratum.result)
        named = Fact("Redone", [part for part in lines[0].parts if not isinstance(part, Formula)])
        facts += [named] if brief and later.status == "pass" else lines
    return facts


def _related(label: str, result: Result, failure: Result) -> list[Fact]:
    """Its verdict, what it states that the failure does not, and why if it does not pass."""
    title = f" {result.title.rstrip('.')}." if result.title else ""
    parts: list[Part] = [f"{result.id}: ", Verdict(result.status, wording.verdict(result)), f".{title}"]
    changed = result.formula and result.formula != failure.formula
    facts = [Fact(label, [*parts, " ", result.formula] if result.formula and changed else parts)]
    if result.hypothesis != failure.hypothesis:
        facts += _formulas("… for", result.hypothesis)
    facts += _formulas("… where", [each for each in result.definitions if each not in failure.definitions])
    if result.status != "pass":
        facts += _facts(("… why", result.summary))
    if result.witness and result.witness.replay:
        facts.append(Fact("… replay", [Command(result.witness.replay)]))
    return facts


def of_erratum(outline: Outline, erratum: Erratum, brief: bool = False) -> list[Fact]:
    failure = erratum.result
    return [*claimed(failure), *found(failure), *observed(failure), *consequences(outline, erratum, brief)]
