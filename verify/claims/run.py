"""Check claims and gather the results in a report."""

import shlex
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, Literal

from simulate.support.checkpoint import Checkpoint
from simulate.support.errors import InputError
from simulate.support.versions import versions
from verify.arithmetic.budget import one_at_a_time
from verify.claims.claim import Claim
from verify.claims.findings import findings_of
from verify.claims.fixed_values import fixed_values, written
from verify.claims.inheritance import Inheritance
from verify.claims.jobs import AUDIT, AUDIT_SHARE, CONSTANTS, Jobs
from verify.claims.loading import load
from verify.claims.paper import Paper, Statement, paper_of
from verify.claims.resuming import EarlierResults
from verify.claims.settings import EFFORTS, FALSE_ALARM_BUDGET, SHARES, Settings
from verify.results import LeftOut, Report

Checkable = Claim | Statement | Paper | str | Path


@one_at_a_time
def check(
    *parts: Checkable,
    only: Sequence[str] = (),
    at: Mapping[str, Any] | None = None,
    effort: str = "quick",
    seed: int = 0,
    budget: float | None = None,
    workers: int = 1,
    resume: bool | Literal["fresh"] = False,
    progress: Callable[[int, int], None] | None = None,
) -> Report:
    """Judge claims, statements, a paper or claim files; `only` selects among them by id.

    `at` fixes variables or changes named constants, and `budget` is one claim's processor time in seconds.
    With `resume`, results are kept in a cache, so that an interrupted check goes on where it stopped and an
    unchanged claim is not judged again; "fresh" first empties it.

    >>> from verify import claim
    >>> report = check(claim("lemma-1", over="x in [0, 1]", holds="x^2 <= x"))
    >>> report["lemma-1"].status, report["lemma-1"].evidence
    ('pass', 'proved')
    """
    started = time.perf_counter()
    files = [Path(part) for part in parts if isinstance(part, str | Path)]
    papers = [load(part) if isinstance(part, str | Path) else part for part in parts]
    paper = paper_of(papers, title=", ".join(file.stem for file in files))
    only = [only] if isinstance(only, str) else only
    claims = paper.select(only)
    if not claims:
        raise InputError("there is no claim to check")
    too_costly = _too_costly(claims, effort, {paper.current_id(id) for id in only})
    claims = [claim for claim in claims if claim not in too_costly]
    fixed = fixed_values(at or {}, claims, paper.requires)
    sources = "".join(f" {shlex.quote(str(file))}" for file in files)
    alpha = (1 - AUDIT_SHARE) * FALSE_ALARM_BUDGET / max(SHARES, len(paper.claims))
    settings = Settings(
        effort,
        seed,
        fixed,
        budget,
        alpha=alpha,
        command=f"lemmacheck check{sources} {{id}}",
        declared=tuple(paper.vocabulary.constants if paper.vocabulary else ()),
    )

    whole = not only and not fixed
    audited = whole and any(isinstance(part, Paper) for part in parts)
    jobs = Jobs(claims, settings, files, audited, paper.constants if whole else None)
    done = _outcomes(jobs, workers, resume, progress or (lambda done, total: None))

    results = [done[claim.id] for claim in claims]
    for claim, result in zip(claims, results, strict=True):
        result.source = paper.source_at(paper.line_of(claim)) or result.source
    for estimate in done.get(AUDIT, []):
        if estimate.outcome == "disagrees":
            raise RuntimeError(
                f"simulation contradicts the formula for {estimate.quantity} at {estimate.point}"
            )
    inheritance = Inheritance(paper, results)
    inheritance.explain_failures()
    checked = {result.statement for result in results}
    again = ["lemmacheck", "check", *map(str, files), *only, "--effort", effort, "--seed", str(seed)]
    again += [word for name, value in written(fixed).items() for word in ("--at", f"{name}={value}")]
    return Report(
        title=paper.title,
        source=paper.source,
        main=paper.main,
        versions=versions(),
        seed=seed,
        effort=effort,
        command=shlex.join(again),
        false_alarm_budget=FALSE_ALARM_BUDGET,
        seconds=round(time.perf_counter() - started, 1),
        statements=[inheritance.statement(s) for s in paper.statements if s.id in checked or not only],
        not_covered=[statement.id for statement in paper.statements if statement.id not in checked],
        results=results,
        # With other values a claim can fail for another cause than the one that its erratum describes.
        findings=findings_of(inheritance, [] if fixed else paper.errata),
        left_out=[
            LeftOut(
                id=claim.id,
                statement=claim.statement,
                title=claim.title,
                command=f"lemmacheck check{sources} {claim.statement} --effort {claim.least_effort}",
            )
            for claim in too_costly
        ],
        monte_carlo=done.get(AUDIT, []),
        constants=done.get(CONSTANTS),
    )


def _outcomes(
    jobs: Jobs, workers: int, resume: bool | Literal["fresh"], progress: Callable[[int, int], None]
) -> dict[str, Any]:
    names = list(jobs.by_name())
    setup = [written(jobs.settings.at), repr(replace(jobs.settings, at={}))]
    with Checkpoint(setup, enabled=bool(resume)) as checkpoint:
        if resume == "fresh":
            checkpoint.clear()
        earlier = EarlierResults(checkpoint, jobs) if resume else None
        done = earlier.restored(names) if earlier else {}
        progress(len(done), len(names))
        for name, outcome in jobs.run([name for name in names if name not in done], workers):
            done[name] = outcome
            if earlier:
                earlier.save(name, outcome)
            progress(len(done), len(names))
    return done


def _too_costly(claims: Sequence[Claim], effort: str, named: set[str]) -> list[Claim]:
    """The claims that need more effort, unless the user asked for them by name or for nothing else."""
    given = EFFORTS.get(effort, 0)
    costly = [claim for claim in claims if EFFORTS[claim.least_effort] > given and claim.id not in named]
    return costly if len(costly) < len(claims) else []
