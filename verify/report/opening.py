"""The paragraphs that a report opens with: whether the main theorem stands, and what failed."""

import re
from collections import Counter
from typing import NamedTuple

from verify.report.outline import Erratum, Outline, label_of, name_of
from verify.report.wording import bearing, count, listed, tally
from verify.results import Result, StatementResult

_GIVEN_ITS_PROOF = {
    "pass": "{} stands, as far as these checks reach.",
    "repaired": "{} stands as far as these checks reach, once its proof is repaired.",
    "open": "{} passes its own checks, but part of its proof is open.",
    "fail": "{} passes its own checks, but its proof has a gap that no checked repair closes.",
    None: "{} passes its own checks, but not all of its proof was checked.",
}
_WEAKEST_FIRST = {
    "supported": "supported by trends or statistical tests, which is not a proof",
    "certified": "certified at every point tried, which is not a proof",
    "proved": "proved on the stated domain",
}
_MOST_HEADLINES = 10


class Headline(NamedTuple):
    """A statement that fails as meant, in a sentence or two."""

    id: str
    label: str
    text: str


class Opening(NamedTuple):
    answer: str
    """One sentence, which leads the first paragraph."""
    grounds: str
    lead: str
    """The sentence before the headlines."""
    headlines: list[Headline]
    failures: str
    """The failures that have no headline, by kind."""
    scope: str


def opening(outline: Outline) -> Opening:
    main, results = outline.main, outline.report.results
    if main and (main.as_meant or main.status):
        answer = _answer(main)
        grounds = [_own_evidence(outline, main), *_proof(outline, main)]
    else:
        answer, grounds = _overall(results), []
        if outline.report.main:
            grounds = [f"The main result, {name_of(outline.report.main)}, was not itself checked."]
            grounds += _proof(outline, main) if main and main.rests_on else []
    wrong = outline.errata_by_kind.get("as meant", []) if len(results) > 1 else []
    lead, headlines = _headlines(
        outline, [erratum for erratum in wrong if erratum.result.role == "statement"]
    )
    return Opening(answer, _joined(grounds), lead, headlines, _joined(_failures(outline)), _scope(outline))


def _joined(sentences: list[str]) -> str:
    return " ".join(filter(None, sentences))


def _agreeing(number: int, singular: str, plural: str) -> str:
    return singular if number == 1 else plural


def _answer(main: StatementResult) -> str:
    name = name_of(main.id)
    match main.as_meant or main.status:
        case "fail":
            return f"{name} does not stand as stated."
        case "open":
            return f"Whether {name} stands is open."
    return _GIVEN_ITS_PROOF[main.inherited].format(name)


def _overall(results: list[Result]) -> str:
    statuses = Counter(result.status for result in results)
    if not results:
        return "No claim was checked."
    if len(results) == 1:
        return f"The claim is {results[0].evidence}."
    if failed := statuses["fail"]:
        return f"{failed} of {len(results)} claims {_agreeing(failed, 'fails', 'fail')}."
    if left := statuses["open"]:
        return f"No claim fails, but {left} of {len(results)} {_agreeing(left, 'is', 'are')} open."
    return f"All {len(results)} claims pass."


def _own_evidence(outline: Outline, main: StatementResult) -> str:
    own = [r for r in outline.report.results if r.statement == main.id and r.role == "statement"]
    status = main.as_meant or main.status
    if status != "pass":
        ids = [r.id for r in own if r.status == status and r.flaw not in ("wording", "small sizes")]
        state = "refuted" if status == "fail" else "not settled"
        return f"Of its own claims, {listed(ids)} {_agreeing(len(ids), 'is', 'are')} {state}." if ids else ""
    found = {result.evidence for result in own}
    weakest = next((text for evidence, text in _WEAKEST_FIRST.items() if evidence in found), "")
    literal = {"fail": "It fails when read literally or at small sizes, and passes as meant."}
    return _joined([literal.get(main.status or "", ""), weakest and f"The statement itself is {weakest}."])


def _proof(outline: Outline, main: StatementResult) -> list[str]:
    wrong = {name for e in outline.errata_by_kind.get("as meant", []) for name in outline.readings(e)}
    failed = [outline.results[name] for name in outline.in_order(main.rests_on) if name in wrong]
    sentences = []
    if failed:
        gaps = [result.id for result in failed if result.id in main.unmended]
        what = count(len(failed), "claim that fails", "claims that fail")
        sentences.append(f"Its proof rests on {what} even when read as intended, in {_homes(failed)}.")
        if not gaps:
            sentences.append(f"Checked repairs cover {_agreeing(len(failed), 'it', 'each of them')}.")
        elif len(gaps) < len(failed):
            sentences.append(f"Checked repairs close these gaps except at {listed(gaps, 5)}.")
        else:
            sentences.append(f"No checked repair closes the gap at {listed(gaps, 5)}.")
    unsettled = [name for name in outline.in_order(main.rests_on) if name not in wrong]
    if left := [name for name in unsettled if name in main.unmended]:
        sentences.append(f"Still open under its proof: {listed(left, 5)}.")
    if replaced := [name for name in unsettled if name not in main.unmended]:
        sentences.append(f"Open, but replaced by a checked repair: {listed(replaced, 5)}.")
    if main.inherited == "pass":
        checked = any(section.inherited for section in outline.sections if section.statement is main)
        clean = "No checked claim under its proof fails as meant or is open."
        sentences.append(clean if checked else "No step of its proof was checked.")
    if missing := [name_of(name) for name in outline.under_main if name not in outline.statements]:
        sentences.append(f"It also uses {listed(missing)}, which this check left out.")
    return [*sentences, _unchecked(outline)]


def _unchecked(outline: Outline) -> str:
    steps = {
        s.name: len(s.statement.unchecked) for s in outline.unchecked if s.statement.id in outline.under_main
    }
    if not steps:
        return ""
    total, most = sum(steps.values()), max(steps, key=lambda name: steps[name])
    where = f", {steps[most]} of them in {most}" if 1 < steps[most] < total else ""
    return (
        f"That is not the whole proof: {count(total, 'step')} could not be checked by computation{where}. "
        "Gaps in the argument that no formula captures are counted among these, and stay open; "
        "the report gives each under “Not checked”."
    )


def _homes(results: list[Result]) -> str:
    """Their statements, with each kind named once: "Lemmas 7 and 10, and in Theorem 16"."""
    kinds: dict[str, list[str]] = {}
    for name in dict.fromkeys(name_of(result.statement) for result in results):
        kind, _, number = name.partition(" ") if re.fullmatch(r"[A-Z][a-z]+ \S+", name) else ("", "", name)
        kinds.setdefault(kind, []).append(number)
    parts = [
        f"{re.sub('y$', 'ie', kind) + 's' if kind and len(found) > 1 else kind} {listed(found, 12)}".strip()
        for kind, found in kinds.items()
    ]
    return ", and in ".join(parts)


def _headlines(outline: Outline, errata: list[Erratum]) -> tuple[str, list[Headline]]:
    if not errata:
        return "", []
    lead = f"{count(len(errata), 'stated claim fails', 'stated claims fail')} even when read as intended."
    first, *others = {bearing(outline, erratum) for erratum in errata}
    alike = len(errata) > 1 and not others and "rests on it" in first
    if alike:
        lead += " " + first.replace("rests on it", "rests on each")
    if len(errata) > _MOST_HEADLINES:
        lead += f" These are the first {_MOST_HEADLINES}."
    return lead, [
        Headline(e.result.id, label_of(e.result), _joined([*_story(e), "" if alike else bearing(outline, e)]))
        for e in errata[:_MOST_HEADLINES]
    ]


def _story(erratum: Erratum) -> list[str]:
    """What it says, where it fails, and what holds in its place."""
    failure = erratum.result
    family = next(filter(None, (r.fact("asymptotic.refuted") for r in (failure, *erratum.forms))), None)
    sizes = " for all large sizes" if failure.flaw == "all large sizes" else ""
    subject = f"“{failure.title.rstrip('.')}”" if failure.title else "It"
    fails = f"{subject} fails{sizes}" + (f", in the case “{family['family']}”." if family else ".")
    repair = next((r for r in erratum.repairs if r.status == "pass"), None)
    return [fails, f"Repair: {(repair.title or repair.id).rstrip('.')}." if repair else ""]


def _failures(outline: Outline) -> list[str]:
    if len(outline.report.results) < 2:
        return []
    found = {kind: [erratum.result for erratum in errata] for kind, errata in outline.errata_by_kind.items()}
    wrong = found.get("as meant", [])
    repairs = [result for result in wrong if result.role == "repair"]
    sentences = []
    if steps := [result for result in wrong if result.role == "step"]:
        what = count(len(steps), "step of a proof fails", "steps of proofs fail")
        sentences.append(f"{what} when read as intended, in {_homes(steps)}.")
    lesser = []
    for results, singular, plural in (
        (repairs, "proposed repair fails", "proposed repairs fail"),
        (found.get("unsettled"), "failure is open as meant", "failures are open as meant"),
        (found.get("small sizes"), "claim fails only at small sizes", "claims fail only at small sizes"),
        (found.get("wording"), "failure is a slip of wording", "failures are slips of wording"),
        (found.get("experiment"), "experimental claim is rejected", "experimental claims are rejected"),
    ):
        if results:
            lesser.append(count(len(results), singular, plural))
    if lesser:
        sentences.append(f"{'Apart from that, ' if wrong != repairs else ''}{listed(lesser)}.")
    return sentences


def _scope(outline: Outline) -> str:
    report = outline.report
    sentences = []
    if len(report.results) > 1:
        covered = [section for section in outline.sections if section.results]
        definitions = sum(section.name.startswith("Definition ") for section in covered)
        experiments = sum(section.is_experiment for section in covered)
        counts = {"statement": len(covered) - definitions - experiments, "definition": definitions}
        parts = [count(n, noun) for noun, n in counts.items() if n] + ["the experiments"] * bool(experiments)
        sentences.append(
            f"This check covers {listed(parts)}, in {len(report.results)} claims: {tally(report.results)}."
        )
    if report.source:
        sentences.append(f"Every finding is against {report.source}.")
    estimates = [*report.monte_carlo, *(e for result in report.results for e in result.monte_carlo)]
    if conflicts := [estimate for estimate in estimates if estimate.outcome == "disagrees"]:
        names = listed(list(dict.fromkeys(estimate.quantity for estimate in conflicts)))
        sentences.append(f"Warning: simulation disagrees with the exact value of {names}.")
    if report.not_covered:
        sentences.append(f"Not covered: {listed([name_of(name) for name in report.not_covered], 30)}.")
    return _joined(sentences)
