"""What a report opens with: whether the main theorem stands, on what grounds, and the verdict on each statement."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from verify.report import grids, wording
from verify.report.labelled import Content, Verdict
from verify.report.outline import EXCUSED, Outline, StatementClaims
from verify.report.wording import agreeing, count, joined, listed, name_of
from verify.results import Result, StatementResult

_GIVEN_ITS_PROOF = {
    "pass": "{} stands, as far as these checks reach.",
    "repaired": "{} stands as far as these checks reach, once its proof is repaired.",
    "open": "{} passes its own checks, but part of its proof is open.",
    "fail": "{} passes its own checks, but its proof has a gap that no checked repair closes.",
    None: "{} passes its own checks, but not all of its proof was checked.",
}


class Opening(NamedTuple):
    answer: str
    """One sentence, which leads the first paragraph."""
    grounds: str
    scope: str


def opening(outline: Outline) -> Opening:
    main = next((each for each in outline.sections if each.statement is outline.main), None)
    if main and (main.statement.as_meant or main.statement.status):
        return Opening(_answer(main), joined(_own_evidence(main), *_proof(outline, main)), _scope(outline))
    grounds = []
    if outline.report.main:
        grounds = [f"The main result, {name_of(outline.report.main)}, was not itself checked."]
        grounds += _proof(outline, main) if main and main.statement.rests_on else []
    return Opening(_overall(outline.counted), joined(*grounds), _scope(outline))


def verdicts(sections: Sequence[StatementClaims], subjects: bool = True) -> grids.CellGrid:
    rows: list[list[Content]] = [
        [
            section.name,
            section.subject * subjects,
            *map(Verdict, (section.statement.status, section.statement.as_meant, section.inherited)),
            wording.tally(section.results),
        ]
        for section in sections
    ]
    return grids.filled("", ["Statement", "About", "As printed", "As meant", "Proof", "Claims"], rows)


def _answer(main: StatementClaims) -> str:
    match main.statement.as_meant or main.statement.status:
        case "fail":
            return f"{main.name} does not stand as stated."
        case "open":
            return f"Whether {main.name} stands is open."
    return _GIVEN_ITS_PROOF[main.inherited or main.statement.inherited].format(main.name)


def _overall(results: list[Result]) -> str:
    statuses = Counter(result.status for result in results)
    if not results:
        return "No claim was checked."
    if len(results) == 1:
        return f"The claim is {results[0].evidence}."
    if failed := statuses["fail"]:
        return f"{failed} of {len(results)} claims {agreeing(failed, 'fails', 'fail')}."
    if left := statuses["open"]:
        return f"No claim fails, but {left} of {len(results)} {agreeing(left, 'is', 'are')} open."
    return f"All {len(results)} claims pass."


def _own_evidence(main: StatementClaims) -> str:
    own, status = main.with_role("statement"), main.statement.as_meant or main.statement.status
    if status != "pass":
        ids = [r.id for r in own if r.status == status and r.flaw not in EXCUSED]
        state = "refuted" if status == "fail" else "not settled"
        return f"Of its own claims, {listed(ids)} {agreeing(len(ids), 'is', 'are')} {state}." if ids else ""
    weakest = wording.weakest(own)
    return joined(
        "It fails when read literally or at small sizes, and passes as meant."
        * (main.statement.status == "fail"),
        f"The statement itself is {wording.PASSING[weakest]}." if weakest else "",
    )


def _proof(outline: Outline, main: StatementClaims) -> Iterator[str]:
    yield from _errors(outline, main.statement)
    if gaps := main.statement.gaps:
        left = sum(not gap.closed for gap in gaps)
        fate = f"{left} of them not closed" if left else "each closed by an argument whose inequalities pass"
        if len(gaps) == 1:
            fate = "which is not closed" if left else "closed by an argument whose inequalities pass"
        yield f"The printed reasoning has {count(len(gaps), 'gap')}, {fate}."
        if not left:
            yield "How those inequalities are joined is prose, which no machine checks."
    if left_open := [r.id for r in outline.known(main.statement.unmended) if r.status == "open"]:
        yield f"Still open under its proof: {listed(left_open, 5)}."
    if main.statement.inherited == "pass":
        clean = "No checked claim under its proof fails as meant or is open."
        yield clean if main.inherited else "No step of its proof was checked."
    if missing := [name_of(name) for name in outline.under_main if name not in outline.statements]:
        yield f"It also uses {listed(missing)}, which this check left out."
    used = [each.statement for each in outline.unchecked if each.statement.id in outline.under_main]
    if steps := sum(len(statement.unchecked) for statement in used):
        yield f"{count(steps, 'step')} of the proof could not be checked by computation."


def _errors(outline: Outline, main: StatementResult) -> Iterator[str]:
    under = [finding for finding in outline.findings if set(finding.claims) & set(main.rests_on)]
    if under:
        unmended = [finding.claims[0] for finding in under if set(finding.claims) & set(main.unmended)]
        mended = f"{agreeing(len(under), 'which has', 'each with')} a correction that passes"
        yield f"Its proof is affected by {count(len(under), 'error')}" + ("." if unmended else f", {mended}.")
        if unmended:
            yield f"No checked repair closes the gap at {listed(unmended, 5)}."


def _scope(outline: Outline) -> str:
    report = outline.report
    sentences = []
    # Without a main theorem, the answer has already said that all pass.
    said = not report.main and all(result.status == "pass" for result in outline.counted)
    if len(outline.counted) > 1 and not said and (tally := wording.tally(outline.counted)):
        sentences.append(f"This check has {len(outline.counted)} claims: {tally}.")
    if ours := len(report.results) - len(outline.counted):
        sentences.append(f"{ours} more {agreeing(ours, 'is ours and does', 'are ours and do')} not count.")
    if report.source:
        sentences.append(f"Every finding is against {report.source}.")
    estimates = [*report.monte_carlo, *(e for result in report.results for e in result.monte_carlo)]
    if conflicts := [estimate for estimate in estimates if estimate.outcome == "disagrees"]:
        names = listed(list(dict.fromkeys(estimate.quantity for estimate in conflicts)))
        sentences.append(f"Warning: simulation disagrees with the exact value of {names}.")
    if report.not_covered:
        sentences.append(f"Not covered: {listed([name_of(name) for name in report.not_covered])}.")
    return joined(*sentences)
