"""One error, one finding: a report's failures, grouped by their cause and put in a referee's order."""

from collections.abc import Sequence
from typing import get_args

from verify.claims.errata import Erratum
from verify.claims.inheritance import Inheritance
from verify.results import Bearing, ErratumKind, ErratumResult, Formula, Result, Source


def findings_of(inheritance: Inheritance, errata: Sequence[Erratum]) -> list[ErratumResult]:
    """The errata that the results bear out, and one more for each failure that none of them explains."""
    results = inheritance.results
    checked = {result.statement for result in results.values()}
    findings = [
        _finding(erratum, inheritance, written=True)
        for erratum in errata
        if (_failed(erratum.claims[:1], inheritance) if erratum.claims else erratum.statement in checked)
    ]
    # A literal claim comes before the claims that derive from it, so that it leads their finding.
    for result in sorted(results.values(), key=lambda r: bool(r.means or r.large_sizes_of or r.repairs)):
        told = {id for finding in findings for id in (*finding.claims, *finding.corrected_by)}
        if result.status == "fail" and not result.ours and result.id not in told:
            findings.append(_finding(_unexplained(result, inheritance), inheritance, written=False))
    return sorted(findings, key=lambda finding: get_args(ErratumKind).index(finding.kind))


def _unexplained(failure: Result, inheritance: Inheritance) -> Erratum:
    kind: ErratumKind = "false statement" if failure.role in ("statement", "experiment") else "proof"
    if failure.flaw in ("wording", "small sizes"):
        kind = "misprint" if failure.flaw == "wording" else "condition"
    tried = [other.id for other in inheritance.family(failure.id) if other.repairs]
    return Erratum(
        failure.id, kind, failure.title, claims=failure.id, corrected_by=failure.mended_by or tried
    )


def _finding(erratum: Erratum, inheritance: Inheritance, written: bool) -> ErratumResult:
    paper, results = inheritance.paper, inheritance.results
    failed = _failed(erratum.claims, inheritance)
    first = failed[0] if failed else None
    correction = results.get(erratum.corrected_by[0]) if erratum.corrected_by else None
    lines = {*erratum.lines, *(result.source.line for result in failed if result.source)}
    mended = inheritance.verdict_on([*erratum.corrected_by, *erratum.carried_by]) == "pass"
    return ErratumResult(
        id=erratum.id,
        kind=erratum.kind,
        title=erratum.title,
        written=written,
        statements=list(dict.fromkeys(result.statement for result in failed)) or [erratum.statement],
        sources=[Source(file=paper.file, line=line) for line in sorted(lines)],
        claims=[result.id for result in failed],
        printed=_formula(erratum.printed, first),
        counterexample=first.witness if first else None,
        explanation=erratum.explanation,
        corrected=_formula(erratum.corrected, correction),
        correction=erratum.correction,
        corrected_by=list(erratum.corrected_by),
        correction_status=inheritance.verdict_on(erratum.corrected_by),
        carried_by=list(erratum.carried_by),
        bearing=_bearing({result.id for result in failed}, inheritance),
        consequence=erratum.consequence if mended else "",
    )


def _failed(ids: Sequence[str], inheritance: Inheritance) -> list[Result]:
    """Those of the claims that fail, each followed by its readings and large-size forms that fail too."""
    results = inheritance.results
    failed: dict[str, Result] = {}
    for id in ids:
        if id in results and results[id].status == "fail" and not results[id].ours:
            forms = [r.id for r in results.values() if id in (r.means, r.large_sizes_of)]
            failed |= {result.id: result for result in (results[id], *_failed(forms, inheritance))}
    return list(failed.values())


def _formula(written: str, result: Result | None) -> Formula | None:
    # Written text is the user's, so it is never taken for LaTeX.
    return Formula(text=written, latex="") if written else result.formula if result else None


def _bearing(failed: set[str], inheritance: Inheritance) -> Bearing | None:
    main = inheritance.paper.main
    burden = inheritance.burden(main) if main else None
    stated = [r.id for r in inheritance.results.values() if (r.statement, r.role) == (main, "statement")]
    if any(inheritance.as_meant(id) != "pass" for id in failed.intersection(stated)):
        return "unrepaired"
    if burden is None or main not in {result.statement for result in inheritance.results.values()}:
        return None
    mended = [burden[id] for id in failed & burden.keys()]
    return "none" if not mended else "repaired" if all(mended) else "unrepaired"
