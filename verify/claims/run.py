"""Check claims and gather the results in a report."""

import multiprocessing
import os
import platform
import shlex
import signal
import sys
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from dataclasses import replace
from functools import partial
from importlib.metadata import version
from pathlib import Path
from typing import Any, Literal

from simulate.batch.checkpoint import Checkpoint
from simulate.errors import InputError
from verify.arithmetic import text
from verify.arithmetic.compare import decide
from verify.arithmetic.exact import exact
from verify.arithmetic.nodes import DEFAULTS
from verify.arithmetic.substitute import names_in
from verify.claims.claim import Claim
from verify.claims.inheritance import Inheritance
from verify.claims.loading import fault_in, load
from verify.claims.paper import Paper, Statement, paper_of
from verify.claims.resuming import restored, stored, users_code
from verify.claims.settings import FALSE_ALARM_BUDGET, SHARES, Settings
from verify.results import Report
from verify.sampling import audit

Checkable = Claim | Statement | Paper | str | Path
_LIBRARIES = ("lemmacheck", "python-flint", "mpmath", "sympy", "numpy", "scipy", "numba", "hypothesis")
_AUDIT_SHARE = 0.1
_jobs: list[Callable[[], Any]] = []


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
    claims = paper.select([only] if isinstance(only, str) else only)
    if not claims:
        raise InputError("there is no claim to check")
    pinned = pinned_values(at or {}, claims, paper)
    sources = "".join(f" {shlex.quote(str(file))}" for file in files)
    alpha = (1 - _AUDIT_SHARE) * FALSE_ALARM_BUDGET / max(SHARES, len(paper.claims))
    settings = Settings(
        effort, seed, pinned, budget, alpha=alpha, command=f"lemmacheck check{sources} {{id}}"
    )

    jobs = {claim.id: partial(_blaming, files, claim.result, settings) for claim in claims}
    whole = not only and not pinned and any(isinstance(part, Paper) for part in parts)
    if whole:
        jobs["(audit)"] = partial(audit, alpha=_AUDIT_SHARE * FALSE_ALARM_BUDGET, effort=effort, seed=seed)
    if paper.constants and not only and not pinned:
        jobs["(constants)"] = partial(paper.constants, effort=effort)
    setup = [
        list(jobs),
        {name: _written(value) for name, value in pinned.items()},
        repr(replace(settings, at={})),
    ]
    with Checkpoint(setup, users_code(files), enabled=bool(resume)) as checkpoint:
        if resume == "fresh":
            checkpoint.clear()
        done = restored(checkpoint, claims, settings)
        if progress:
            progress(len(done), len(jobs))
        for name, outcome in _run({name: job for name, job in jobs.items() if name not in done}, workers):
            done[name] = outcome
            checkpoint.save(name, stored(name, outcome))
            if progress:
                progress(len(done), len(jobs))

    results = [done[claim.id] for claim in claims]
    for estimate in done.get("(audit)", []):
        if estimate.outcome == "disagrees":
            raise RuntimeError(
                f"simulation contradicts the formula for {estimate.quantity} at {estimate.point}"
            )
    inheritance = Inheritance(paper, results)
    inheritance.explain_failures()
    checked = {result.statement for result in results}
    return Report(
        title=paper.title,
        source=paper.source,
        main=paper.main,
        versions=versions(),
        seed=seed,
        effort=effort,
        command=replace(
            settings, command=f"lemmacheck check{sources}{''.join(f' {shlex.quote(id)}' for id in only)}"
        ).replay("", {name: _written(value) for name, value in pinned.items()})
        + f" --effort {effort} --seed {seed}",
        false_alarm_budget=FALSE_ALARM_BUDGET,
        seconds=round(time.perf_counter() - started, 1),
        statements=[inheritance.statement(s) for s in paper.statements if s.id in checked or not only],
        not_covered=[statement.id for statement in paper.statements if statement.id not in checked],
        results=results,
        monte_carlo=done.get("(audit)", []),
        constants=done.get("(constants)"),
    )


def versions() -> dict[str, str]:
    return {"python": platform.python_version(), **{name: version(name) for name in _LIBRARIES}}


def pinned_values(
    at: Mapping[str, Any], claims: Sequence[Claim], paper: Paper | None = None
) -> dict[str, Any]:
    pinned = {
        text.canonical_name(name): value
        if isinstance(value, str) and value.lstrip().startswith("[")
        else exact(value)
        for name, value in at.items()
    }
    known = set().union(*(claim.pinnable for claim in claims))
    for name, value in pinned.items():
        if name not in known and not (name in DEFAULTS and value == DEFAULTS[name]):
            raise InputError(
                f"{name} is not a variable of what is checked, which has {', '.join(sorted(known)) or 'none'}"
            )
        if not isinstance(value, str) and names_in(value):
            raise InputError(f"{name} = {text.to_text(value)}, but it must be a number")
    for rule in paper.requires if paper else ():
        condition = text.parse_condition(rule)
        names = sorted(names_in(condition))
        if (
            all(not isinstance(pinned.get(name, ""), str) for name in names)
            and decide(condition, pinned) is False
        ):
            raise InputError(
                f"{', '.join(f'{name} = {_written(pinned[name])}' for name in names)}: the rule is {rule}"
            )
    return pinned


def _written(value: Any) -> str:
    return value if isinstance(value, str) else text.to_text(value)


def _blaming(files: Sequence[Path], job: Callable[..., Any], *arguments: Any) -> Any:
    """A crash in the user's own code is bad input, not ours."""
    try:
        return job(*arguments)
    except Exception as error:
        for file in files:
            if fault := fault_in(file, error):
                raise InputError(fault) from None
        raise


def _run(jobs: Mapping[str, Callable[[], Any]], workers: int) -> Iterator[tuple[str, Any]]:
    """Claims hold closures, which do not pickle, so workers are forked; where that is unsafe, there is one."""
    if workers < 1:
        raise InputError(f"workers = {workers}, but it must be at least 1")
    if workers == 1 or len(jobs) < 4 or sys.platform != "linux":
        yield from ((name, job()) for name, job in jobs.items())
        return
    _jobs[:] = jobs.values()
    pool = ProcessPoolExecutor(
        min(workers, len(jobs)), multiprocessing.get_context("fork"), _follow, (os.getpid(),)
    )
    try:
        # The long jobs are listed last, so they start first.
        futures = {pool.submit(_job, index): name for index, name in reversed(list(enumerate(jobs)))}
        yield from ((futures[future], future.result()) for future in as_completed(futures))
    finally:
        for process in pool._processes.values():
            process.kill()
        pool.shutdown(cancel_futures=True)


def _follow(parent: int) -> None:
    """Leave Ctrl-C to the parent, and do not outlive it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGALRM, lambda *_: os.getppid() == parent or os._exit(1))
    signal.setitimer(signal.ITIMER_REAL, 1, 1)


def _job(index: int) -> Any:
    return _jobs[index]()
