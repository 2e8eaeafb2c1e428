"""Several claims on a terminal: the verdicts, the findings, and last the answer, where the reader is left."""

from verify.report import grids, labelled, wording
from verify.report.labelled import Labelled
from verify.report.opening import opening, verdicts
from verify.report.outline import Outline
from verify.report.remarks import Remarks, account, evidence, misprints, remarks
from verify.report.screen import Screen
from verify.results import ErratumResult, Report

_MOST_LINES = 77
"""With the lines that `make report` adds, a whole paper's answer has at most 80."""
_MOST_ROWS = 30
"""With more statements, the table leaves out those that pass, so that the findings keep half of the lines."""
_BESIDE_IDS = 58
"""The width of the other columns of claims. Where ids do not fit beside them, the roles are left out."""


def print_paper(report: Report, verbose: bool) -> None:
    outline = Outline(report)
    groups = remarks(outline)
    if verbose or not outline.is_long:
        screen = _in_full(outline, groups)
        screen.say("--verbose explains each claim, with its tables." * (not verbose), "dim")
        screen.show()
        return
    # As many remarks as fit get a line, the gravest first. The others are counted.
    total = sum(len(group.items) for group in groups if group.kind != "misprint")
    shortened = (_short(outline, groups, shown) for shown in range(min(total, _MOST_LINES), 0, -1))
    fitting = (screen for screen in shortened if len(screen.lines) <= _MOST_LINES)
    (next(fitting, None) or _short(outline, groups, 0)).show()


def _short(outline: Outline, groups: list[Remarks], shown: int) -> Screen:
    screen = Screen()
    sections = outline.sections
    if len(sections) > _MOST_ROWS:
        flawed = [s for s in sections if {s.statement.status, s.inherited} - {"pass", None}]
        sections = flawed[:_MOST_ROWS]
    screen.grid(verdicts(sections, subjects=False))
    if hidden := len(outline.sections) - len(sections):
        rest = "" if len(sections) == _MOST_ROWS else ", since none of them fails or is open"
        screen.say(f"{wording.count(hidden, 'statement is', 'statements are')} not listed{rest}.", "dim")
    screen.blank()
    for group in groups:
        listed = [remark for remark in group.items if remark.serial <= shown and group.kind != "misprint"]
        screen.say(group.counted + (":" if listed else "."), "bold")
        for remark in listed:
            # A finding's title says where it is, and a gap's does not.
            gap = None if isinstance(remark.subject, ErratumResult) else remark.subject
            title = f"{wording.name_of(gap.statement)}: {remark.title}" if gap else remark.title
            mark = "" if remark.standing.status == "repaired" else f" ({remark.standing.text})"
            screen.say(title + mark, lead=f"{remark.serial:3}. ", marked=remark.standing if mark else None)
        if listed and (more := len(group.items) - len(listed)):
            screen.say(f"and {more} more.", lead="     ")
    if shown:
        screen.say("Each listed finding has a correction that passes, unless it is marked.", "dim")
    if left := [result.id for result in outline.open_results]:
        screen.say(f"{wording.count(len(left), 'open claim')}: {wording.listed(left, 5)}.")
    _answer(screen, outline)
    screen.say("For the details, name a statement, add --verbose, or open the report's page.", "dim")
    return screen


def _in_full(outline: Outline, groups: list[Remarks]) -> Screen:
    screen, results = Screen(), outline.report.results
    longest = max((len(result.id) for result in results), default=0)
    screen.grid(grids.claims(results, roles=longest + _BESIDE_IDS <= screen.width))
    if len(outline.statements) > 1:
        screen.blank()
        screen.grid(verdicts(outline.sections, subjects=False))
    for group in groups:
        screen.heading(group.title)
        if group.kind == "misprint":
            screen.grid(misprints(outline, group))
        for remark in group.items:
            if not isinstance(remark.subject, ErratumResult) or remark.subject.claims:
                screen.heading(f"{remark.serial}. {remark.title}", "open" if group.kind == "gap" else "fail")
                screen.labelled([*account(outline, remark), *evidence(outline, remark)])
    ours = [result for result in results if result.ours and result.status == "fail"]
    for title, unsettled in (
        ("Open", [r for r in results if r.status == "open"]),
        ("Ours, and refuted", ours),
    ):
        if unsettled:
            screen.heading(title)
        for result in unsettled:
            screen.heading(f"{result.id}: {result.title or result.status}", result.status)
            screen.labelled([Labelled(result.evidence.capitalize(), [result.summary])])
            screen.labelled(labelled.observed(result) if result.witness else [])
    _answer(screen, outline)
    return screen


def _answer(screen: Screen, outline: Outline) -> None:
    first = opening(outline)
    screen.heading(first.answer)
    screen.say(first.grounds)
    screen.say(wording.joined(first.scope, wording.left_out(outline.report)))
    for command in wording.left_out_commands(outline.report):
        screen.command(command)
