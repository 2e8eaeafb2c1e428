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
from verify.arithmetic.substitute import names_in
from verify.arithmetic.unevaluated import node
from verify.arithmetic.values import Number, ball
from verify.claims.search.levels import ConstrainedVariable
from verify.claims.search.span import Span
from verify.claims.settings import Settings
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
            # Values that stand in for an unknown sequence prove nothing about other values.
            weaker = {"evidence": "supported", "proof": []} if ARBITRARY.search(reading.holds) else {}
            return result.model_copy(update={"facts": [fact("manuscript.pointwise")], **weaker})
    return None


def _unseen(trial: LinkTrial) -> set[str] | None:
    """A search over the reals misses X = 1, so small whole numbers are tried. None if the link fails at one.

    Otherwise those of "true", "false" and "tie" that some comparison in an event never was.
    """
    wanted = {
        case
        for cases in trial.relation.atoms(sympy.Piecewise)
        for _, condition in cases.args
        for event in condition.atoms(Relational)
        for case in (
            ("true", event, True),
            ("false", event, False),
            ("tie", node(sympy.Eq, *event.args), True),
        )
    }
    if any(not names_in(event) <= {*trial.names} for _, event, _ in wanted):
        return None
    rng = random.Random(trial.settings.seed)
    for draw in range(_DRAWS if wanted else 0):
        point = trial.domain.place(partial(_small, rng=rng, reach=(3, 6, 24)[draw % 3]))
        if point is None or (holds := trial.holds_at(point)) is None:
            continue
        if not holds:
            return None
        wanted = {case for case in wanted if trial.holds_at(point, case[1]) is not case[2]}
    return {name for name, _, _ in wanted}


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
