"""The jobs of a check, and how they reach the workers."""

import warnings
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import groupby
from pathlib import Path
from typing import Any

from simulate.support import workers as pool
from simulate.support.errors import InputError
from verify.claims.claim import Claim
from verify.claims.loading import fault_in
from verify.claims.references import NotFound, Reference, references
from verify.claims.settings import FALSE_ALARM_BUDGET, Settings

AUDIT, CONSTANTS = "(audit)", "(constants)"
AUDIT_SHARE = 0.1
"""Of the false-alarm budget, for holding the quantities themselves against simulation."""


@dataclass(frozen=True)
class Jobs:
    claims: Sequence[Claim]
    settings: Settings
    files: Sequence[Path]
    audit: bool
    constants: Callable[..., Any] | None

    def by_name(self) -> dict[str, pool.Job]:
        settings = self.settings
        jobs: dict[str, pool.Job] = {claim.id: partial(claim.result, settings) for claim in self.claims}
        if self.audit and (
            used := {q for c in self.claims if c.mathematics for q in c.mathematics.quantities}
        ):
            jobs[AUDIT] = partial(_audit, used, settings)
        if self.constants:
            jobs[CONSTANTS] = partial(self.constants, effort=settings.effort)
        return {name: partial(_blaming_users_code, self.files, job) for name, job in jobs.items()}

    def run(self, names: Sequence[str], workers: int) -> Iterator[tuple[str, Any]]:
        """The outcomes of the named jobs, as they finish."""
        pool.end_if_unguarded()
        jobs, left = self.by_name(), dict.fromkeys(names)
        if len(names) < 4:  # starting workers would take longer than the work
            workers = min(workers, 1)
        try:
            rebuild = None if workers <= 1 or pool.forks() else self._rebuild(names)
            for index, outcome in pool.run_jobs(
                [jobs[n] for n in names], workers, rebuild=rebuild, order=next_index
            ):
                del left[names[index]]
                yield names[index], outcome
        except NotFound as missing:
            warnings.warn(
                f"lemmacheck uses one process, since workers cannot import {missing}: define it at the top level "
                "of a module or in a claim file",
                stacklevel=2,
            )
            yield from ((name, jobs[name]()) for name in left)

    def _rebuild(self, names: Sequence[str]) -> Callable[[], list[pool.Job]]:
        """Claims hold closures, which cannot be pickled, so a spawned worker imports them from where they stand."""
        found = references([*self.claims, *filter(None, [self.constants])], self.files)
        return partial(_rebuilt, replace(self, claims=[], constants=None), found, len(self.claims), names)


def _rebuilt(bare: Jobs, found: Sequence[Reference], count: int, names: Sequence[str]) -> list[pool.Job]:
    parts = [reference.resolve() for reference in found]
    jobs = replace(bare, claims=parts[:count], constants=next(iter(parts[count:]), None)).by_name()
    return [jobs[name] for name in names]


def next_index(taken: Sequence[bool], last: int | None) -> int:
    """Neighbours share cached chains and runs, so a worker goes on to the job before its last one.

    If that is taken, it halves the longest free run. The long jobs are listed last, so they start first.
    """
    if not taken[-1]:
        return len(taken) - 1
    if last and not taken[last - 1]:
        return last - 1
    free = [list(run) for busy, run in groupby(range(len(taken)), taken.__getitem__) if not busy]
    longest = max(free, key=len)
    return longest[(len(longest) - 1) // 2]


def _audit(quantities: Any, settings: Settings) -> Any:
    from verify.sampling import audit

    return audit(
        quantities, alpha=AUDIT_SHARE * FALSE_ALARM_BUDGET, effort=settings.effort, seed=settings.seed
    )


def _blaming_users_code(files: Sequence[Path], job: pool.Job) -> Any:
    """A crash in the user's own code is bad input, not ours."""
    try:
        return job()
    except MemoryError:
        raise
    except Exception as error:
        for file in files:
            if fault := fault_in(file, error):
                raise InputError(fault) from None
        raise
