"""The findings as a letter to the paper's authors. It is left unsigned, for whoever sends it."""

from collections.abc import Iterator

from verify.report import labelled, wording
from verify.report.escaping import escaped
from verify.report.labelled import ShellCommand
from verify.report.latex import displayed, document, heading, prose, table, typeset
from verify.report.opening import opening
from verify.report.outline import Outline
from verify.report.remarks import (
    Remark,
    Remarks,
    bearing,
    changes,
    correction_words,
    counterexample,
    extent,
    first_failure,
    is_put_into_words,
    misprints,
    remarks,
)
from verify.report.wording import joined, listed
from verify.results import ErratumResult, ProofGapResult, Result

_METHOD = (
    r"We tested each correction in the same way. We call it \emph{proved} if it holds on its whole domain, "
    r"\emph{certified} if it holds rigorously at every point tried, and \emph{supported} if a trend over growing "
    r"sizes or a statistical test agrees with it. Only the first is a proof."
)
_MISPRINT_WIDTHS = {"Where": 0.22, "Printed": 0.26, "Should read": 0.275, "Check": 0.165}


def errata_latex(outline: Outline) -> str:
    groups = remarks(outline)
    return document([*_opening(outline, groups), *_body(outline, groups), *_closing(outline, groups)])


def _opening(outline: Outline, groups: list[Remarks]) -> Iterator[str]:
    report, first = outline.report, opening(outline)
    yield rf"{{\large\bfseries\raggedright Remarks on {escaped(report.title or 'your paper')}\par}}\medskip"
    yield "Dear authors,"
    yield escaped(
        joined(
            "We have checked the statements of your paper and steps of its proofs by computer, with lemmacheck.",
            f"We would like to draw your attention to {listed([each.counted for each in groups])}."
            if groups
            else "We found nothing to correct.",
            f"Our remarks are against {report.source}, and another version may differ." * bool(report.source),
            f"Line numbers refer to the source file {files[0]}." if (files := _files(outline)) else "",
        )
    )
    yield rf"\textbf{{{escaped(first.answer)}}} {escaped(first.grounds)}"
    yield _METHOD * any(finding.corrected_by for finding in outline.findings)


def _files(outline: Outline) -> list[str]:
    return [source.file for finding in outline.findings for source in finding.sources if source.file]


def _body(outline: Outline, groups: list[Remarks]) -> Iterator[str]:
    explained: set[str] = set()
    for group in groups:
        yield heading(group.title)
        if group.kind == "misprint":
            yield table(misprints(outline, group), _MISPRINT_WIDTHS)
            continue
        for remark in group.items:
            title = rf"\textbf{{{remark.serial}. {prose(remark.title)}}} ({escaped(remark.place)})."
            if isinstance(remark.subject, ProofGapResult):
                yield joined(title, *_gap(remark.subject))
            else:
                yield joined(title, *_finding(outline, remark, remark.subject, explained))


def _gap(gap: ProofGapResult) -> Iterator[str]:
    yield prose(gap.reason)
    if gap.argument:
        yield rf"\emph{{{'Remedy' if gap.closed else 'Proposal'}.}} {prose(gap.argument)}"
    if not gap.closed:
        yield "We could not close this gap." if gap.closed is False else "We did not check all of this."


def _finding(outline: Outline, remark: Remark, finding: ErratumResult, explained: set[str]) -> Iterator[str]:
    failure = first_failure(outline, finding)
    # To keep the letter short, a lesser error gets its formulas only if there are no sentences for it.
    with_formulas = finding.kind == "false statement" or not is_put_into_words(finding)
    if failure and with_formulas:
        yield from _printed(finding, failure, explained)
        yield typeset(*counterexample(finding, failure))
        yield prose(extent(outline, failure)) + "\n\n" * finding.written
    yield prose(finding.explanation)
    words, new = prose(correction_words(outline, finding)), changes(outline, finding) if with_formulas else []
    if words or new:
        label = "Correction" if finding.correction_status == "pass" else "Proposal"
        yield "\n\n" * with_formulas + rf"\emph{{{label}}} ({_outcome(remark)}). {words}"
    else:
        yield "We have no correction to offer."
    if new:
        yield from _corrected(outline, finding, explained)
    yield prose(bearing(outline, finding))


def _outcome(remark: Remark) -> str:
    return remark.standing.text.removeprefix("correction ")


def _printed(finding: ErratumResult, failure: Result, explained: set[str]) -> Iterator[str]:
    if finding.printed:
        where = "the proof of " * (failure.role == "step") + wording.name_of(failure.statement)
        yield f"As we read it, {escaped(where)} claims" + displayed(finding.printed)
    conditions = [("for", failure.hypothesis), ("where", failure.definitions)]
    clauses = [f"{word} {typeset(*labelled.series(found, ', '))}" for word, found in conditions if found]
    yield ", ".join(clauses) + "." * bool(clauses)
    yield from _notation(failure, explained)


def _corrected(outline: Outline, finding: ErratumResult, explained: set[str]) -> Iterator[str]:
    if finding.corrected and finding.corrected != finding.printed:
        yield "The claim then reads" + displayed(finding.corrected)
    failure = first_failure(outline, finding)
    for new in outline.known(finding.corrected_by[:1]):
        if failure and new.hypothesis != failure.hypothesis and not finding.correction:
            yield f"The hypothesis is then {typeset(*labelled.series(new.hypothesis, ', '))}."
        if added := [each for each in new.definitions if failure and each not in failure.definitions]:
            yield f"Here {typeset(*labelled.series(added, ', '))}."
        yield from _notation(new, explained)


def _notation(result: Result, explained: set[str]) -> Iterator[str]:
    for each in result.notation:
        if each.symbol.text not in explained:
            explained.add(each.symbol.text)
            article, space, rest = each.meaning.rstrip(".").partition(" ")
            meaning = (article.lower() if article in ("The", "A", "An") else article) + space + rest
            yield f"We write {typeset(each.symbol)} for {prose(meaning)}."


def _closing(outline: Outline, groups: list[Remarks]) -> Iterator[str]:
    report = outline.report
    left = [result.id for result in outline.open_results]
    yield joined(
        escaped(f"We could not settle {listed(left)}.") * bool(left),
        f"The command {typeset(ShellCommand(wording.rerun(report)))} repeats the check,",
        "and the full report has each claim with the details of its test.",
        "We may well have misread a passage, and would be glad to be corrected." * bool(groups),
        "We hope that these remarks are useful to you.",
    )
    yield r"\nopagebreak With kind regards,"
