"""A link that follows from what the text says of its unknowns elsewhere, or that holds term by term.

A step is only sufficient, so its failure means nothing.
"""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from simulate.support.errors import InputError
from verify.arithmetic.budget import time_limit
from verify.claims.settings import Settings
from verify.manuscript.formulas.terms import ORDER
from verify.manuscript.judging.outcomes import labelled, undecided
from verify.manuscript.judging.trials import LinkTrial, passing
from verify.manuscript.questions import SEARCHES, Question, Reading, SufficientStep
from verify.results import Fact, Result, fact

_SHARE = 4
"""A sign may be assumed if it is right at one point for this many at which it is wrong."""


def with_steps(
    question: Question, settings: Settings, as_it_stands: Callable[[Question, Settings], Result | Fact]
) -> Result | Fact:
    """The link's own pass if it has one, or else that of a step, or else whatever the link itself gives."""
    followed = None
    for step in question.steps:
        with suppress(InputError), time_limit(SEARCHES * settings.time_limit / 3):
            followed = _answer(step, question, settings)
        if followed:
            break
    if followed is None:
        return as_it_stands(question, settings)
    if followed.status != "pass":
        with suppress(InputError), time_limit(SEARCHES * settings.time_limit / 4):
            own = as_it_stands(question, settings)
            if isinstance(own, Result) and own.status != "open":
                return own
    return followed


def _answer(step: SufficientStep, question: Question, settings: Settings) -> Result | None:
    if (provisos := _open_provisos(step, settings)) is None:
        return None
    results, caveats = [], []
    for reading in step.readings:
        result = _holding(reading, settings)
        if result is None and (weak := re.sub(" ([<>]) ", r" \1= ", reading.holds, count=1)) != reading.holds:
            result, caveats = (
                _holding(replace(reading, holds=weak), settings),
                [fact("manuscript.ties")],
            )
        if result is None:
            return None
        results.append(result)
    caveats += [fact("manuscript.conditional", conditions=provisos)] * bool(provisos)
    facts = [fact("manuscript.termwise")]
    if step.bounds == (question.printed,):
        facts = [fact("manuscript.derived_elsewhere")]
    elif step.bounds:
        facts = [fact("manuscript.follows", bound=" and ".join(step.bounds))]
    weakest = min(results, key=lambda result: result.evidence == "proved", default=None)
    if weakest is None or step.bounds or caveats:
        return labelled(
            weakest or undecided(Reading(question.printed), facts[0]), "conditional", *facts, *caveats
        )
    return weakest.model_copy(update={"facts": facts})


def _open_provisos(step: SufficientStep, settings: Settings) -> list[str] | None:
    """Those that fail somewhere. None if one of them hardly ever holds, and so is no ordinary hypothesis."""
    found = []
    for proviso in step.provisos:
        if ORDER.search(proviso.holds):
            found.append(proviso.doubt)
            continue
        trial = LinkTrial(proviso, settings)
        trial.finish()
        if _SHARE * (len(trial.holding) - trial.ties) <= len(trial.failing):
            return None
        found += [proviso.doubt] * (passing(proviso, settings) is None)
    return found


def _holding(reading: Reading, settings: Settings) -> Result | None:
    if not ORDER.search(reading.holds):
        return passing(reading, settings)
    from verify.manuscript.judging.growth import uniform_pass  # slow to load, and few edits need it

    if not any(text.startswith("n ") for text in reading.over) and " o(1)" in reading.holds:
        reading = replace(reading, over=(*reading.over, "n in 1.."))  # the size that o(1) speaks of
    return uniform_pass(reading, settings)
