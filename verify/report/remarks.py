"""A report's findings and gaps as a referee's numbered remarks, in the words that every format uses."""

from collections.abc import Sequence
from itertools import count
from typing import NamedTuple

from verify.report import grids, labelled, numbers, wording
from verify.report.labelled import Content, Labelled, ShellCommand, Verdict, formula_or_words, lines
from verify.report.outline import Outline
from verify.report.wording import joined, listed, name_of
from verify.results import ErratumResult, ProofGapResult, Result

KINDS = {
    "false statement": ("false statement", "false statements"),
    "proof": ("correction to a proof", "corrections to proofs"),
    "gap": ("gap in a proof", "gaps in proofs"),
    "condition": ("condition left unsaid", "conditions left unsaid"),
    "misprint": ("misprint", "misprints"),
}
"""In a referee's order, each in the singular and the plural."""

_PROPOSAL = {
    "fail": ("correction fails too", "This proposal fails too."),
    "open": ("correction not settled", "Whether this proposal holds is open."),
    None: ("correction not checked", "This proposal was not checked, or only in part."),
}
_BEARING = {
    "none": "{} is not affected.",
    "repaired": "The proof of {} rests on it, and goes through with the correction.",
    "unrepaired": "{} or its proof rests on it, and no correction that passes reaches that far.",
    None: "Whether {} is affected is not known, since not all of its proof was checked.",
}


class Remark(NamedTuple):
    serial: int
    title: str
    place: str
    """Its statements, and the lines of the source."""
    standing: Verdict
    """What became of its correction, in a few words."""
    subject: ErratumResult | ProofGapResult


class Remarks(NamedTuple):
    """Those of one kind."""

    kind: str
    items: list[Remark]

    @property
    def title(self) -> str:
        return KINDS[self.kind][1].capitalize()

    @property
    def counted(self) -> str:
        return wording.count(len(self.items), *KINDS[self.kind])


def remarks(outline: Outline) -> list[Remarks]:
    serials, groups = count(1), []
    for kind in KINDS:
        if kind == "gap":
            items = [_of_gap(next(serials), gap) for gap in outline.gaps]
        else:
            items = [
                _of_finding(next(serials), each, outline) for each in outline.findings if each.kind == kind
            ]
        groups += [Remarks(kind, items)] if items else []
    return groups


def _of_gap(serial: int, gap: ProofGapResult) -> Remark:
    words = {True: "closed", False: "open", None: "not checked"}[gap.closed]
    standing = Verdict("repaired" if gap.closed else "open", words)
    place = _place([gap.statement], wording.lines([gap.source] if gap.source else []))
    return Remark(serial, gap.step.rstrip("."), place, standing, gap)


def _of_finding(serial: int, finding: ErratumResult, outline: Outline) -> Remark:
    if finding.correction_status == "pass":
        standing = Verdict("repaired", f"correction {correction_evidence(outline, finding) or 'passes'}")
    elif not finding.claims:
        standing = Verdict(None, "found by reading")
    elif finding.corrected_by or finding.correction or finding.corrected:
        standing = Verdict(finding.correction_status or "open", _PROPOSAL[finding.correction_status][0])
    else:
        standing = Verdict("fail", "no correction")
    title = finding.title.rstrip(".")
    if not finding.written:  # the title is then that of the claim, and says what is false
        name = name_of(finding.id) if finding.id in finding.statements else finding.id
        title = f"{name} fails" + f": “{title}”" * bool(title)
    elif not title:
        title = finding.printed.text if finding.printed else finding.id
    return Remark(
        serial, title, _place(finding.statements, wording.lines(finding.sources)), standing, finding
    )


def _place(statements: Sequence[str], source_lines: str) -> str:
    return ", ".join(filter(None, (listed([name_of(each) for each in statements]), source_lines)))


def first_failure(outline: Outline, finding: ErratumResult) -> Result | None:
    """The claim that gives the printed formula and the counterexample."""
    return outline.results.get(finding.claims[0]) if finding.claims else None


def extent(outline: Outline, failure: Result) -> str:
    """Whether the failure persists for all large sizes, if that was checked."""
    forms = outline.forms(failure)
    if failure.flaw == "all large sizes":
        refuted = next(filter(None, (form.fact("asymptotic.refuted") for form in forms)), None)
        return "It fails for all large sizes" + (f", in the case “{refuted['family']}”." if refuted else ".")
    if failure.flaw == "small sizes":
        return "It fails only at small sizes."
    if failure.flaw == "wording":
        return "It fails only when read literally."
    if left := next((form for form in forms if form.status == "open"), None):
        return f"Whether it fails {'as meant' if left.means else 'for all large sizes'} is open."
    return wording.meaning(failure) if failure.role == "experiment" else ""


def correction_evidence(outline: Outline, finding: ErratumResult) -> str | None:
    """The weakest under a correction that passes. A part of it may pass only in its form for large sizes."""
    parts = outline.known(finding.corrected_by)
    return wording.weakest([form for part in parts for form in outline.forms(part)])


def changes(outline: Outline, finding: ErratumResult) -> list[Labelled]:
    """What the first claim of the correction states and the failure does not."""
    shown = labelled.formulas("It then reads", [finding.corrected] if finding.corrected else [])
    failure, corrections = first_failure(outline, finding), outline.known(finding.corrected_by[:1])
    if failure is None or not corrections:
        return shown
    (new,) = corrections
    return [
        *(shown if finding.corrected != finding.printed else []),
        *labelled.formulas("… for", new.hypothesis if new.hypothesis != failure.hypothesis else []),
        *labelled.formulas("… where", [each for each in new.definitions if each not in failure.definitions]),
    ]


def correction_words(outline: Outline, finding: ErratumResult) -> str:
    """The sentence written for it, or else the title of its first claim."""
    titles = [each.title for each in outline.known(finding.corrected_by[:1]) if not finding.written]
    words = finding.correction or "".join(titles)
    return words and words.rstrip(".") + "."


def correction_outcome(outline: Outline, finding: ErratumResult) -> str:
    if finding.correction_status == "pass":
        evidence = correction_evidence(outline, finding)
        return next((f"It is {words}." for kind, words in wording.PASSING.items() if kind == evidence), "")
    return _PROPOSAL[finding.correction_status][1] if finding.corrected_by or finding.correction else ""


def bearing(outline: Outline, finding: ErratumResult) -> str:
    """What it means for the main theorem. The sentence written for it presumes that the correction holds."""
    if finding.consequence and finding.correction_status == "pass" and finding.bearing != "unrepaired":
        return finding.consequence
    return _BEARING[finding.bearing].format(name_of(outline.report.main)) if outline.report.main else ""


def gap_outcome(gap: ProofGapResult) -> str:
    claims = wording.count(len(set(gap.closed_by)), "claim")
    if gap.closed:
        return (
            f"The gap counts as closed: the inequalities of this argument pass, in {claims}. "
            "No machine checks how they are joined."
        )
    if gap.closed is None:
        return "The claims that are to close this gap were not all checked."
    return "The gap is open" + (", since not all claims of this proposal pass." if gap.closed_by else ".")


def is_put_into_words(finding: ErratumResult) -> bool:
    return bool(finding.explanation and finding.correction)


def _needs_formulas(finding: ErratumResult) -> bool:
    """A missing condition leaves the formula as it is, so sentences tell it better."""
    return finding.kind != "condition" or not is_put_into_words(finding)


def counterexample(finding: ErratumResult, failure: Result) -> list[Content]:
    """As a sentence."""
    if (at := finding.counterexample) is None:
        return [failure.summary]
    left, right = numbers.sides(at.left, at.right)
    outcome = f"has the left side {left} and the right side {right}."
    if left == right and at.slack and numbers.enclosed(at.slack) != "0":
        outcome = f"fails by {numbers.enclosed(at.slack, 4).lstrip('-')}."
    where = f"At {numbers.point(at.point)}, " if at.point else "Here "
    if at.relation and at.relation != failure.formula:
        return [f"{where}the instance ", at.relation, f" {outcome}"]
    return [f"{where}it {outcome}"]


def account(outline: Outline, remark: Remark) -> list[Labelled]:
    """The error, its correction and what follows. It holds nothing that depends on the machine."""
    subject, shown = remark.subject, lines(("In", remark.place))
    if isinstance(subject, ProofGapResult):
        argument = ("Argument" if subject.closed else "Proposal", subject.argument)
        return shown + lines(("Why", subject.reason), argument, ("Outcome", gap_outcome(subject)))
    failure, with_formulas = first_failure(outline, subject), _needs_formulas(subject)
    shown += _printed(subject, failure) if with_formulas else []
    if failure and with_formulas:
        shown.append(Labelled("Counterexample", counterexample(subject, failure)))
        shown += lines(("Replay", _replay(failure)), ("Extent", extent(outline, failure)))
    words = joined(correction_words(outline, subject), correction_outcome(outline, subject))
    label = "Correction" if subject.correction_status == "pass" else "Proposal"
    return [
        *shown,
        *lines(("Why", subject.explanation), (label, words)),
        *(changes(outline, subject) if with_formulas else []),
        *lines(("Main theorem", bearing(outline, subject) if failure else "")),
    ]


def evidence(outline: Outline, remark: Remark) -> list[Labelled]:
    """What was computed for it: the first failure in detail, and the verdict on each part of the correction."""
    subject = remark.subject
    if isinstance(subject, ProofGapResult):
        return _verdicts("Checked by", outline.known(dict.fromkeys(subject.closed_by)))
    if (failure := first_failure(outline, subject)) is None:
        return []
    told, at = _needs_formulas(subject), failure.witness
    return [
        *lines(("Failing claims", ", ".join(subject.claims) * (subject.written or len(subject.claims) > 1))),
        *([] if told and failure.formula == subject.printed else labelled.claimed(failure)),
        *labelled.found(failure),
        *(lines(("Second check", wording.second_check(at))) if told and at else labelled.observed(failure)),
        *_verdicts("Corrected by", outline.known(subject.corrected_by)),
        *_verdicts("Later steps", outline.known(subject.carried_by)),
    ]


def _printed(finding: ErratumResult, failure: Result | None) -> list[Labelled]:
    formula = labelled.formulas("Printed", [finding.printed] if finding.printed else [])
    return formula + (labelled.context(failure) if failure and failure.formula == finding.printed else [])


def _replay(result: Result) -> ShellCommand | None:
    return ShellCommand(result.witness.replay) if result.witness and result.witness.replay else None


def _verdicts(label: str, results: list[Result]) -> list[Labelled]:
    shown: list[Labelled] = []
    for result in results:
        verdict = Verdict(result.status, wording.verdict(result))
        shown.append(Labelled("" if shown else label, [f"{result.id}: ", verdict]))
        if result.status != "pass":
            shown += lines(("… why", result.summary), ("… replay", _replay(result)))
    return shown


def misprints(outline: Outline, group: Remarks) -> grids.CellGrid:
    rows: list[list[Content]] = []
    for remark in group.items:
        finding = remark.subject
        assert isinstance(finding, ErratumResult)
        printed = formula_or_words(finding.printed) if finding.printed else remark.title
        meant: Content = "; ".join(line.text for line in changes(outline, finding))
        if finding.corrected and finding.corrected != finding.printed:
            meant = formula_or_words(finding.corrected)
        rows.append([remark.place, printed, meant or correction_words(outline, finding), remark.standing])
    return grids.filled("", ["Where", "Printed", "Should read", "Check"], rows)
