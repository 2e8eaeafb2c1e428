"""The paragraphs that a report opens with: whether the main theorem stands, and what failed."""

from collections import Counter
from typing import NamedTuple

from verify.report.outline import Outline, name_of
from verify.report.wording import count, listed, tally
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


class Opening(NamedTuple):
    answer: str
    """One sentence, which leads the first paragraph."""
    grounds: str
    failures: str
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
    return Opening(answer, _joined(grounds), _joined(_failures(outline)), _scope(outline))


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
    failed = [outline.results[name] for name in main.rests_on if name in wrong]
    sentences = []
    if failed:
        gaps = [result.id for result in failed if result.id in main.unmended]
        what = count(len(failed), "claim that fails", "claims that fail")
        sentences.append(f"Its proof rests on {what} as meant, in {_homes(failed)}.")
        if not gaps:
            sentences.append(f"A checked repair closes {_agreeing(len(failed), 'this', 'each')} gap.")
        elif len(gaps) < len(failed):
            sentences.append(f"Checked repairs close every gap except at {listed(gaps, 5)}.")
        else:
            sentences.append(f"No checked repair closes the gap at {listed(gaps, 5)}.")
    unsettled = [name for name in main.rests_on if name not in wrong]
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
    steps = sum(len(outline.statements[n].unchecked) for n in outline.under_main if n in outline.statements)
    if steps:
        sentences.append(f"{count(steps, 'step')} under its proof could not be checked by computation.")
    return sentences


def _homes(results: list[Result]) -> str:
    return listed(list(dict.fromkeys(name_of(result.statement) for result in results)))


def _failures(outline: Outline) -> list[str]:
    if len(outline.report.results) < 2:
        return []
    found = {kind: [erratum.result for erratum in errata] for kind, errata in outline.errata_by_kind.items()}
    wrong = {role: [r for r in found.get("as meant", []) if r.role == role] for role in ("statement", "step")}
    repairs = [result for result in found.get("as meant", []) if result.role == "repair"]
    sentences = []
    if stated := wrong["statement"]:
        named = [f"{r.id} (“{r.title}”)" if r.title and len(stated) <= 4 else r.id for r in stated]
        sentences.append(f"Wrong as meant: {listed(named)}.")
    if steps := wrong["step"]:
        what = count(len(steps), "step of a proof is", "steps of proofs are")
        sentences.append(f"{what} wrong as meant, in {_homes(steps)}.")
    for results, singular, plural in (
        (repairs, "proposed repair fails", "proposed repairs fail"),
        (found.get("unsettled"), "failure is open as meant", "failures are open as meant"),
        (found.get("small sizes"), "claim fails only at small sizes", "claims fail only at small sizes"),
        (found.get("wording"), "failure is a slip of wording", "failures are slips of wording"),
        (found.get("experiment"), "experimental claim is rejected", "experimental claims are rejected"),
    ):
        if results:
            sentences.append(f"{count(len(results), singular, plural)}.")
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
