"""Check claims and gather the results in a report."""

import platform
import shlex
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from importlib.metadata import version
from pathlib import Path
from typing import Any, Literal

from simulate.support.checkpoint import Checkpoint
from simulate.support.errors import InputError
from verify.claims.claim import Claim
from verify.claims.findings import findings_of
from verify.claims.inheritance import Inheritance
from verify.claims.loading import fault_in, load
from verify.claims.paper import Paper, Statement, paper_of
from verify.claims.pinning import pinned_values, written
from verify.claims.resuming import restored, stored, users_code
from verify.claims.settings import EFFORTS, FALSE_ALARM_BUDGET, SHARES, Settings
from verify.claims.workers import run_jobs
from verify.results import LeftOut, Report
from verify.sampling import audit

Checkable = Claim | Statement | Paper | str | Path
_LIBRARIES = ("lemmacheck", "python-flint", "mpmath", "sympy", "numpy", "scipy", "numba", "hypothesis")
_AUDIT_SHARE = 0.1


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
    With `resume`, an interrupted check goes on where it stopped; "fresh" first discards what it had finished.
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
    pinned = pinned_values(at or {}, claims, paper.requires)
    sources = "".join(f" {shlex.quote(str(file))}" for file in files)
    alpha = (1 - _AUDIT_SHARE) * FALSE_ALARM_BUDGET / max(SHARES, len(paper.claims))
    settings = Settings(
        effort,
        seed,
        pinned,
        budget,
        alpha=alpha,
        command=f"lemmacheck check{sources} {{id}}",
        declared=tuple(paper.vocabulary.constants if paper.vocabulary else ()),
    )

    jobs = {claim.id: partial(_blaming, files, claim.result, settings) for claim in claims}
    whole = not only and not pinned and any(isinstance(part, Paper) for part in parts)
    used = {quantity for claim in claims if claim.mathematics for quantity in claim.mathematics.quantities}
    if whole and used:
        jobs["(audit)"] = partial(
            audit, used, alpha=_AUDIT_SHARE * FALSE_ALARM_BUDGET, effort=effort, seed=seed
        )
    if paper.constants and not only and not pinned:
        jobs["(constants)"] = partial(paper.constants, effort=effort)
    setup = [
        list(jobs),
        written(pinned),
        repr(replace(settings, at={})),
    ]
    with Checkpoint(setup, users_code(files), enabled=bool(resume)) as checkpoint:
        if resume == "fresh":
            checkpoint.clear()
        done = restored(checkpoint, claims, settings)
        if progress:
            progress(len(done), len(jobs))
        for name, outcome in run_jobs({name: job for name, job in jobs.items() if name not in done}, workers):
            done[name] = outcome
            checkpoint.save(name, stored(name, outcome))
            if progress:
                progress(len(done), len(jobs))

    results = [done[claim.id] for claim in claims]
    for claim, result in zip(claims, results, strict=True):
        result.source = paper.source_at(paper.line_of(claim)) or result.source
    for estimate in done.get("(audit)", []):
        if estimate.outcome == "disagrees":
            raise RuntimeError(
                f"simulation contradicts the formula for {estimate.quantity} at {estimate.point}"
            )
    inheritance = Inheritance(paper, results)
    inheritance.explain_failures()
    checked = {result.statement for result in results}
    again = ["lemmacheck", "check", *map(str, files), *only, "--effort", effort, "--seed", str(seed)]
    again += [word for name, value in written(pinned).items() for word in ("--at", f"{name}={value}")]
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
        findings=findings_of(inheritance, [] if pinned else paper.errata),
        left_out=[
            LeftOut(
                id=claim.id,
                statement=claim.statement,
                title=claim.title,
                command=f"lemmacheck check{sources} {claim.statement} --effort {claim.least_effort}",
            )
            for claim in too_costly
        ],
        monte_carlo=done.get("(audit)", []),
        constants=done.get("(constants)"),
    )


def _too_costly(claims: Sequence[Claim], effort: str, named: set[str]) -> list[Claim]:
    """The claims that need more effort, unless the user asked for them by name or for nothing else."""
    given = EFFORTS.get(effort, 0)
    costly = [claim for claim in claims if EFFORTS[claim.least_effort] > given and claim.id not in named]
    return costly if len(costly) < len(claims) else []


def versions() -> dict[str, str]:
    return {"python": platform.python_version(), **{name: version(name) for name in _LIBRARIES}}


def _blaming(files: Sequence[Path], job: Callable[..., Any], *arguments: Any) -> Any:
    """A crash in the user's own code is bad input, not ours."""
    try:
        return job(*arguments)
    except Exception as error:
        for file in files:
            if fault := fault_in(file, error):
                raise InputError(fault) from None
        raise
