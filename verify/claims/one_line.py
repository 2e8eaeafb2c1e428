"""A claim given on the command line, with its best constant or the size from which it holds."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise
from typing import Any

from simulate.support.errors import InputError
from simulate.support.versions import versions
from verify import language
from verify.claims.definitions import read_let
from verify.claims.explicit.claim import ExplicitClaim, claim
from verify.claims.explicit.first_size import holds_from
from verify.claims.explicit.threshold import best_constant
from verify.claims.fixed_values import fixed_values
from verify.claims.settings import FALSE_ALARM_BUDGET, Settings
from verify.language.tokens import tokenize
from verify.report.sentences import worded
from verify.results import STATUS_OF, Report, Result, Threshold, fact

_DEPTH, _BUDGET = 8, 20.0
"""One claim alone gets this many times the effort, and at the quick effort this many seconds."""
_LADDER_DEPTH = 2
"""An asymptotic one gets less, since it searches at each of several sizes."""
_ORDERS = {"o", "O", "Omega", "omega", "Theta"}
_SCAN = 12_000_000
"""Operations at the quick effort: a million points of a short formula."""


def check_line(
    holds: str,
    over: Sequence[str],
    where: Sequence[str],
    let: Sequence[str],
    *,
    best: str | None,
    size: str | None,
    command: str,
    at: Mapping[str, Any],
    effort: str,
    seed: int,
    budget: float | None,
    using: Sequence[Any] = (),
    growing: str | None = None,
) -> Report:
    """The claim is asymptotic if `growing` names its size, or if it has o, O, Ω, ω or Θ."""
    meanings = read_let(let)
    declared = {*map(language.range_name, over), *meanings}
    seconds = budget if budget is not None else _BUDGET * Settings(effort).scaled(1)
    if growing is not None or _has_orders([holds, *over, *where, *let], declared):
        if best or size:
            raise InputError(
                "--best and --from are for explicit claims; an asymptotic one reports its constant anyway"
            )
        from verify.claims.asymptotic.claim import asymptotic  # kept off the start-up path of other claims

        large = asymptotic(
            "claim", holds=holds, over=over, where=where, let=meanings, using=using, size=growing or "n"
        )
        settings = Settings(
            effort, seed, fixed_values(at, [large]), seconds, _LADDER_DEPTH, FALSE_ALARM_BUDGET, command
        )
        return Report(
            versions=versions(), seed=seed, effort=effort, command=command, results=[large.result(settings)]
        )
    # What --at fixes, or --best is to find, needs no range.
    meanings = {
        name: value for name, value in at.items() if name not in declared and not isinstance(value, str)
    } | meanings
    if best is not None and (best := language.canonical_name(best)) not in declared | meanings.keys():
        meanings = {best: 1} | meanings
    line = claim("claim", holds=holds, over=over, where=where, let=meanings, using=using)
    if best is not None and best not in line.inequality.names:
        raise InputError(f"--best {best}: the claim does not mention {best}")
    if size is not None and language.canonical_name(size) not in line.inequality.names:
        raise InputError(f"--from {size}: the claim does not mention {size}")
    settings = Settings(effort, seed, fixed_values(at, [line]), seconds, _DEPTH, FALSE_ALARM_BUDGET, command)
    settings = replace(settings, scan=Settings(effort).scaled(_SCAN))

    thresholds: list[Threshold] = []
    if best is not None:
        thresholds = best_constant(line, best, settings=settings)
    elif size is not None:
        thresholds = list(filter(None, [holds_from(line, size, settings=settings)]))
    results = [_at_threshold(line, threshold, settings, size is not None) for threshold in thresholds]
    if not results:
        results = [line.result(settings)]
        if best or size:
            lead = fact("explicit.no_best", name=best) if best else fact("explicit.no_onset", name=size)
            results[0].facts.insert(0, lead)
            results[0].summary = worded(results[0]).summary
    return Report(
        versions=versions(), seed=seed, effort=effort, command=command, results=results, thresholds=thresholds
    )


def _has_orders(texts: Sequence[str], declared: set[str]) -> bool:
    for text in texts:
        # A text that has no tokens is reported when the claim is read.
        with suppress(InputError):
            pairs = pairwise(tokenize(text))
            if any(word.text in _ORDERS - declared and after.kind == "(" for word, after in pairs):
                return True
    return False


def _at_threshold(line: ExplicitClaim, threshold: Threshold, settings: Settings, onward: bool) -> Result:
    name, value, finding = threshold.name, threshold.value, threshold.finding
    passes = STATUS_OF[finding.evidence] == "pass"
    if onward:
        floor = [f"{name} >= {value}"] if threshold.fails_at else []
        shown = line.but("claim", where=[*line.written["where"], *floor])
        kind = "explicit.onset" if passes else "explicit.last_failure"
        lead = fact(kind, name=name, value=value, fails_at=threshold.fails_at)
    else:
        over = [variable for variable in line.inequality.variables if variable.name != name]
        shown = line.but("claim", over=over, let={name: value})
        lead = fact("explicit.best", name=name, side=threshold.side, value=value, fails_at=threshold.fails_at)
    return Result(
        id="claim",
        statement="claim",
        role="statement",
        status=STATUS_OF[finding.evidence],
        **shown.description(settings),
        assumed=shown.assumed(settings),
        **dict(worded(finding.model_copy(update={"facts": [lead, *finding.facts]}))),
    )
