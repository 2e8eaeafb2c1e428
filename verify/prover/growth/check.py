"""A derivation as a value, and its replay. The replay applies the recorded rules, and chooses nothing."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from verify.prover.growth.algebra import Aim, Ask
from verify.prover.growth.limits import ANYTHING, Limits, NotShown
from verify.prover.growth.rules import Rule
from verify.prover.growth.terms import Terms

T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class Inference:
    subject: Terms
    known: Limits = ANYTHING
    rule: Rule | None = None
    """None where nothing is claimed."""
    argument: Any = None
    premises: tuple["Inference", ...] = ()
    """The answers to the rule's questions, in the order in which it asks them."""
    earlier: "Inference | None" = None
    """What was known of the subject before, if the conclusion needs that too."""


class WrongInference(Exception):
    """The search and the replay disagree, which is a fault of the program."""


def replay(use: Callable[[Ask], T], premises: Sequence[Inference]) -> T:
    """Run `use` with its questions answered by the premises, all of which are checked first."""
    waiting, seen = list(premises), set(premises)
    while waiting:
        step = waiting.pop()
        _check(step)
        beneath = {*step.premises, *filter(None, [step.earlier])} - seen
        waiting += beneath
        seen |= beneath
    return use(_answered(premises))


def _check(step: Inference) -> None:
    """That it follows from its premises. Inferences are frozen, so those are older, and there is no circle."""
    try:
        known = step.rule(_answered(step.premises), step.subject, step.argument) if step.rule else ANYTHING
        known &= _answered([step.earlier])(step.subject) if step.earlier else ANYTHING
    except NotShown as error:
        raise WrongInference(f"a rule does not apply: {error}") from None
    if known != step.known:
        raise WrongInference("a conclusion does not follow from its premises")


def _answered(by: Sequence[Inference]) -> Ask:
    waiting = iter(by)

    def ask(subject: Terms, aim: Aim = "same", /) -> Limits:
        premise = next(waiting, None)
        if premise is None or premise.subject != subject:
            raise WrongInference("a premise is missing")
        return premise.known

    return ask
