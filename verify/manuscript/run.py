"""Check a manuscript: ask a question of each link, answer those that are new, and gather the report."""

import math
import os
import re
import time
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from pydantic import ValidationError

from simulate.support.checkpoint import Checkpoint
from simulate.support.errors import InputError
from simulate.support.workers import forks, run_jobs
from verify.claims.settings import Settings
from verify.manuscript.consequences import with_consequences
from verify.manuscript.context.asking import Manuscript
from verify.manuscript.context.links import Link, read_links
from verify.manuscript.context.notes import read_notes
from verify.manuscript.formulas.cleaning import as_latex
from verify.manuscript.keys import question_keys
from verify.manuscript.questions import SEARCHES, Question
from verify.manuscript.tex.document import Document, read_document
from verify.manuscript.tex.files import Files
from verify.report.sentences import sentence, worded
from verify.report.sentences.manuscript import remedy
from verify.results import (
    Fact,
    PrintedChain,
    PrintedLink,
    Report,
    Result,
    Source,
    StatementResult,
    Status,
    Unread,
    fact,
)

_BUDGETS = ((40, 1.5, 1.0), (120, 0.6, 0.5), (300, 0.2, 0.25), (math.inf, 0.12, 0.15))
"""Up to this many links: the seconds and the depth of one search, at the quick effort.

The first answer should come within a minute. There are few steps, since each has a cache of its own.
"""
_BATCH = 40
"""Links that one worker reads in a row, since neighbours share most of their context."""
_LONGEST_LINE = 2000
_Outcome = TypeVar("_Outcome")


def check_manuscript(
    files: Files,
    notes: Path | None = None,
    *,
    effort: str = "quick",
    seed: int = 0,
    budget: float | None = None,
    workers: int = 1,
    fresh: bool = False,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Report:
    started = time.perf_counter()
    document = read_document(files)
    links = read_links(document, read_notes(notes) if notes else [])
    manuscript, asked = Manuscript(document), dict[Link, Any]()

    def ask(wanted: list[Link]) -> dict[Link, Any]:
        asked.update(_questions(manuscript, [link for link in wanted if link not in asked], workers))
        return {link: asked[link] for link in wanted}

    setup = [str(files.main.absolute()), sorted(manuscript.special)]
    keys = question_keys([link for link in links if link.role == "claim"], ask, setup, fresh)
    questions = {key: link for link, key in keys.items() if isinstance(key, str)}
    seconds, depth = next(rest for most, *rest in _BUDGETS if len(questions) <= most)
    seconds = seconds * Settings(effort).scaled(1) if budget is None else budget / SEARCHES
    settings = Settings(effort, seed, seconds=seconds, depth=depth)
    answers = _answers(questions, ask, settings, files.main, workers, fresh, progress)
    report = Report(schema=1, results=[], chains=[], seed=seed, effort=effort, source=str(files.main))
    outcomes = {link: answers[key] if isinstance(key, str) else key for link, key in keys.items()}
    _gather(report, document, links, with_consequences(outcomes))
    report.seconds = round(time.perf_counter() - started, 2)
    return report


def _questions(manuscript: Manuscript, links: Sequence[Link], workers: int) -> dict[Link, Question | Fact]:
    """Only a forked worker starts soon enough to help."""

    def ask(batch: Sequence[Link]) -> list[Question | Fact]:
        return [_sparing_the_rest(partial(manuscript.ask, link)) for link in batch]

    batches = [links[start : start + _BATCH] for start in range(0, len(links), _BATCH)]
    asked = dict(
        run_jobs([partial(ask, batch) for batch in batches], workers if forks() else min(workers, 1))
    )
    return dict(zip(links, (question for at in sorted(asked) for question in asked[at]), strict=True))


def _sparing_the_rest(job: Callable[[], _Outcome | Fact]) -> _Outcome | Fact:
    """A fault of ours on one link must not cost the author the verdicts on all others."""
    try:
        return job()
    except InputError:
        raise
    except Exception as error:
        if os.environ.get("LEMMACHECK_DEBUG"):
            raise
        return fact("manuscript.internal_error", message=f"{type(error).__name__}: {error}")


def _answers(
    questions: dict[str, Link],
    ask: Callable[[list[Link]], dict[Link, Any]],
    settings: Settings,
    main: Path,
    workers: int,
    fresh: bool,
    progress: Callable[[int, int], None],
) -> dict[str, Result | Fact]:
    """A question holds the whole context, and the checkpoint is tied to our code and the settings."""
    answers: dict[str, Result | Fact] = {}
    with Checkpoint(["manuscript", str(main.absolute()), repr(settings)]) as cache:
        if fresh:
            cache.clear()
        for key in questions.keys() & cache.pieces.keys():
            with suppress(ValidationError, TypeError):
                stored = cache.pieces[key]
                answers[key] = (Fact if "kind" in stored else Result).model_validate(stored)
        missing = [key for key in questions if key not in answers]
        if missing:
            # Only now, since sympy takes longer to load than a cached manuscript to check.
            from verify.manuscript.judging.verdict import answer

            asked = ask([questions[key] for key in missing]).values()
            jobs = [partial(_sparing_the_rest, partial(answer, question, settings)) for question in asked]
            for done, (index, outcome) in enumerate(run_jobs(jobs, workers), 1):
                answers[missing[index]] = outcome
                crashed = isinstance(outcome, Fact) and outcome.kind == "manuscript.internal_error"
                cache.save(missing[index], outcome.model_dump(mode="json"), keep=not crashed)
                progress(done, len(missing))
    return answers


def _gather(report: Report, document: Document, links: Sequence[Link], outcomes: dict[Link, Any]) -> None:
    chains: dict[object, PrintedChain] = {}
    ids: Counter[str] = Counter()
    for start, cause, name in document.not_included:
        source = Source(file=start.file, line=start.line)
        report.unread.append(_unread(source, fact("manuscript.not_included", cause=cause, name=name)))
    for link in links:
        source, statement = Source(file=link.sign.file, line=link.sign.line), link.statement
        home = statement.id if statement else ""
        if link.chain not in chains:
            formula = link.formula
            chains[link.chain] = PrintedChain(
                first=as_latex(link.left), statement=home, display=formula.display, numbers=formula.numbers
            )
        text = document.files.lines[source.file][source.line - 1][:_LONGEST_LINE].strip() * (link in outcomes)
        printed = PrintedLink(
            source=source,
            text=text,
            sign=as_latex([link.sign.text]),
            right=as_latex(link.right),
            role=link.role,
        )
        chains[link.chain].links.append(printed)
        outcome = outcomes.get(link)
        if isinstance(outcome, Fact):
            printed.unread = len(report.unread)
            report.unread.append(_unread(source, outcome))
        elif isinstance(outcome, Result):
            name = re.sub(r"[^\w.+-]+", "-", f"{Path(source.file).stem}-{source.line}")
            ids[name] += 1
            printed.result = name if ids[name] == 1 else f"{name}.{ids[name]}"
            place = {"id": printed.result, "statement": home, "source": source}
            report.results.append(outcome.model_copy(update=place | {"summary": worded(outcome).summary}))
    report.title, report.chains = document.title, list(chains.values())
    statuses: dict[str, set[Status]] = {}
    for result in report.results:
        statuses.setdefault(result.statement, set()).add(result.status)
    worst: tuple[Status, ...] = ("fail", "open", "pass")
    report.statements = [
        StatementResult(
            id=statement.id,
            title=statement.title,
            about=statement.about,
            uses=document.uses(statement),
            status=next((status for status in worst if status in statuses.get(statement.id, ())), None),
        )
        for statement in document.statements
    ]


def _unread(source: Source, cause: Fact) -> Unread:
    return Unread(source=source, reason=sentence(cause), remedy=remedy(cause), cause=cause)
