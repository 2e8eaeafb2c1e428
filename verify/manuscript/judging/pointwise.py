"""A step between probabilities and expectations, judged at single outcomes.

It can only pass: a failure may just mean that the text knows more about the law than we do.
"""

import random
from contextlib import suppress
from functools import partial

import sympy
from flint import fmpq
from sympy.core.relational import Relational

from simulate.support.errors import InputError
from verify import language
from verify.arithmetic.compare import enclose
from verify.arithmetic.evaluate import Point
from verify.arithmetic.substitute import names_in, substitute
from verify.arithmetic.unevaluated import difference, node
from verify.arithmetic.values import Number, TooCostly, Undefined, ball
from verify.claims.search.levels import ConstrainedVariable
from verify.claims.search.span import Span
from verify.claims.settings import Settings
from verify.manuscript.judging.outcomes import labelled
from verify.manuscript.judging.trials import LinkTrial
from verify.manuscript.questions import ARBITRARY, Reading
from verify.results import Result, fact

_DRAWS = 300
"""Enough to meet most combinations of three variables with a handful of values each."""


def pointwise_answer(reading: Reading, settings: Settings) -> Result | None:
    with suppress(InputError):
        trial = LinkTrial(reading, settings)
        if trial.is_empty or trial.fails() or (unseen := _unseen(trial)) is None:
            return None
        # An event that never or always occurs shows that a range is wrong. Only at a tie does ≥ differ from >.
        if unseen - {"tie"} or (result := trial.checked).status != "pass":
            return None
        if not unseen or result.evidence == "proved":
            found = fact("manuscript.few_laws" if reading.sampled else "manuscript.pointwise")
            if reading.doubt:
                return labelled(
                    result, "conditional", fact("manuscript.conditional", conditions=[reading.doubt]), found
                )
            weaker = {"evidence": "supported", "proof": []} if reading.sampled else {}
            return result.model_copy(update={"facts": [found], **weaker})
    return None


def _unseen(trial: LinkTrial) -> set[str] | None:
    """A search over the reals misses X = 1, so small whole numbers are tried. None if the link fails at one.

    Otherwise those of "true", "false" and "tie" that some comparison in an event never was.
    """
    # Of the events under a sum, that of its second term stands for all.
    second = {
        s.limits[0][0].name: node(sympy.Add, s.limits[0][1], sympy.S.One)
        for s in trial.relation.atoms(sympy.Sum)
    }
    events = [
        substitute(event, second)
        for cases in trial.relation.atoms(sympy.Piecewise)
        for _, condition in cases.args
        for event in condition.atoms(Relational)
    ]
    events.sort(key=language.to_text)
    if any(not names_in(event) <= {*trial.names} for event in events):
        return None
    wanted = {
        case
        for event in events
        for case in (
            ("true", event, True),
            ("false", event, False),
            ("tie", node(sympy.Eq, *event.args), True),
        )
    }
    rng = random.Random(trial.settings.seed)
    for draw in range(_DRAWS if wanted or trial.reading.sampled else 0):
        point = trial.domain.place(partial(_small, rng=rng, reach=(3, 6, 24)[draw % 3]))
        for event in rng.sample(events, min(draw % 4, len(events))) if point else ():
            point = _at_the_edge(event, point or {}, trial, rng)
        if point is None or (holds := trial.holds_at(point)) is None:
            continue
        if not holds:
            return None
        wanted = {case for case in wanted if trial.holds_at(point, case[1]) is not case[2]}
    return {name for name, _, _ in wanted}


def _at_the_edge(event: Relational, point: Point, trial: LinkTrial, rng: random.Random) -> Point:
    """With one variable moved to where the event's sides meet, if they are linear in it, or next to there."""
    # An arbitrary sequence is linear in its height only when it is turned over.
    power = sympy.Integer(-1 if ARBITRARY.search(trial.reading.holds) and rng.random() < 0.5 else 1)
    gap = difference(*(node(sympy.Pow, side, power) for side in event.args))
    name = rng.choice(sorted(names_in(event)) or [""])
    with suppress(Undefined, TooCostly):
        at_0, at_1 = (enclose(gap, {**point, name: fmpq(value)}) for value in (0, 1))
        if name and isinstance(at_0, fmpq) and isinstance(at_1, fmpq) and at_0 != at_1:
            moved = {**point, name: at_0 / (at_0 - at_1) + rng.choice((-1, 0, 0, 1))}
            return moved if trial.domain.admits(moved) else point
    return point


def _small(_: ConstrainedVariable, span: Span, rng: random.Random, reach: int) -> Number:
    if span.low is not None and span.width is not None and not span.width > 2:
        return span.low + span.width * fmpq(rng.randrange(5), 4)
    step = rng.randrange(reach + 1)
    if span.low is not None:
        return span.low if step == 0 else ball(span.low).mid().floor().unique_fmpz() + fmpq(step)
    return (
        fmpq(step - reach // 2)
        if span.high is None
        else ball(span.high).mid().ceil().unique_fmpz() - fmpq(step + 1)
    )
