"""The readings of a link, tried in turn until it holds under one. If it holds under none, `failures` says why."""

import re
from collections.abc import Iterator
from dataclasses import replace

from simulate.support.errors import InputError
from verify.arithmetic.budget import time_limit
from verify.arithmetic.compare import enclose
from verify.arithmetic.substitute import names_in
from verify.claims.search.minimise import key_of
from verify.claims.settings import Settings
from verify.manuscript.judging.failures import (
    evident_slip,
    explained,
    slip_at_an_outcome,
    slip_in_a_term,
    unless_by_a_guessed_sign,
)
from verify.manuscript.judging.outcomes import labelled, undecided, undefined
from verify.manuscript.judging.pointwise import pointwise_answer
from verify.manuscript.judging.steps import with_steps
from verify.manuscript.judging.trials import LinkTrial, passing
from verify.manuscript.questions import SEARCHES, Question, Reading
from verify.results import Fact, Result, fact

_DECLARED = 8
"""A link whose ranges a person took the trouble to give gets this many times the budget."""
_ARBITRARY = re.compile(
    r"(\d+/\()?1 \+ a_(?P<name>\w+) \+ (?:c_\w+\*)?\((?P<index>[^()]*?) - b_(?P=name)\)\^2(?(1)\))"
)
"""What stands in for a member of an unknown sequence."""
_OTHER_HABITS = (
    ("p", "(0, 1)", "2..", "p >= 2", r"1 - p\b|~"),
    ("q", "(0, 1)", "2..", "q >= 2", r"1 - q\b|~"),
    ("lam", "1..", "(0, 1/4]", "lam <= 1/4", r"\bn\b|ln\(lam\)|~"),
)
"""A name, its usual range, another one with its condition, and what in a link speaks against that."""


def answer(question: Question, settings: Settings) -> Result | Fact:
    """The result, or the reason why there is none."""
    if question.declared:
        settings = replace(settings, seconds=_DECLARED * settings.time_limit)
    try:
        with time_limit(SEARCHES * settings.time_limit):
            found = _found(question, settings)
            return _with_legend(found, question) if isinstance(found, Result) else found
    except InputError as error:
        return fact(
            "manuscript.refused", message=re.sub(r'^(link: )?(column \d+ of ".*?": )?', "", str(error))
        )
    if not question.readings:
        return undefined(question, list(question.unknowns))
    return _with_legend(undecided(question.readings[0], fact("manuscript.out_of_time")), question)


def _found(question: Question, settings: Settings) -> Result | Fact:
    for reading in question.pointwise:
        with time_limit(SEARCHES * settings.time_limit / 3):
            if result := pointwise_answer(reading, settings):
                return result
    return with_steps(question, settings, _as_it_stands)


def _as_it_stands(question: Question, settings: Settings) -> Result | Fact:
    found: Result | Fact = undefined(question, list(question.unknowns))
    if question.readings:
        found = (_asymptotic_answer if question.asymptotic else _explicit_answer)(question, settings)
    if isinstance(found, Result):
        return found
    return slip_at_an_outcome(question, settings) or slip_in_a_term(question, settings) or found


def _with_legend(result: Result, question: Question) -> Result:
    context = " ".join(part.text for part in (*result.hypothesis, *result.definitions))
    legend = [
        f"{name} stands for {meaning}"
        for name, meaning in question.shown.items()
        if re.search(rf"\b{name}\b", context)
    ]
    if edit := result.fact("manuscript.edit"):
        for key in ("old", "new"):
            text = _ARBITRARY.sub(r"\g<name>_{\g<index>}", edit[key])
            text = re.sub(r"\bu\d+\b", lambda name: question.shown.get(name[0], name[0]), text)
            text = re.sub(r"the event (\S+) > 1", r"\1", re.sub(r"the event (\S+) <= 1", r"not \1", text))
            edit[key] = re.sub(r"cases\(1, ([^,]*), 0\)", r"P[\1]", text)
    general = any(result.fact(f"manuscript.{way}") is not None for way in ("few_laws", "termwise"))
    if question.sequences and result.status == "pass" and not general:
        facts = [fact("manuscript.arbitrary", names=list(question.sequences))]
        result = result.model_copy(update={"evidence": "supported", "facts": facts, "proof": []})
    return result.model_copy(update={"title": question.printed, "note": "; ".join(legend), "plots": []})


def _asymptotic_answer(question: Question, settings: Settings) -> Result | Fact:
    from verify.manuscript.judging.growth import asymptotic_answer  # slow to load, and few edits need it

    return asymptotic_answer(question, settings)


def _explicit_answer(question: Question, settings: Settings) -> Result | Fact:
    if question.shortcut and (result := passing(question.shortcut, settings)):
        return result
    failed: LinkTrial | None = None
    contradictory = False
    for reading in question.readings:
        trial = LinkTrial(reading, settings)
        if trial.fails():
            failed = trial
        elif trial.is_empty or (not question.declared and _is_cornered(trial, failed)):
            contradictory = True
        elif trial.checked.status == "fail":
            failed = trial
        elif failed is not None and (values := _single_values(trial, failed)):
            return labelled(
                failed.failure(), "conditional", fact("manuscript.conditional", conditions=values)
            )
        else:
            result = _not_failing(trial, question)
            if (
                failed
                and question.uses_claims
                and reading == question.readings[-1]
                and result.status == "pass"
            ):
                return result.model_copy(
                    update={"facts": [*result.facts, fact("manuscript.by_earlier_claims")]}
                )
            return result
    if failed is None:
        return _without_points(question, settings)
    for reading in (*question.alternatives, *_other_habits(failed.reading, question)):
        if result := _under_alternative(reading, settings):
            return result
    return explained(failed, replace(question, incomplete=question.incomplete or contradictory))


def _is_cornered(trial: LinkTrial, failed: LinkTrial | None) -> bool:
    """Whether an inequality holds only because its context leaves it no room to fail.

    That is so if it is left with one point, or if earlier claims say the opposite, and its sides are then equal.
    """
    own = names_in(trial.relation)
    single = len({key_of({name: point[name] for name in own}) for point in trial.points}) == 1
    return trial.only_ties and bool(own) and (single or failed is not None)


def _single_values(trial: LinkTrial, wider: LinkTrial) -> list[str]:
    """As "n = 1", where earlier claims leave a variable no other value. One of those is then likely false."""
    wider.finish()
    values = []
    for name in sorted(names_in(trial.relation) & {*wider.names}):
        here, there = ({each.domain.written(point)[name] for point in each.points} for each in (trial, wider))
        values += [f"{name} = {min(here)}"] * (len(here) == 1 < len(there))
    return values


def _not_failing(trial: LinkTrial, question: Question) -> Result:
    result = trial.checked
    if result.undefined and not question.declared:
        return labelled(
            result, "conditional", fact("manuscript.where_defined", reason=result.undefined.reason)
        )
    if result.status != "pass" and trial.reading.where:
        return passing(replace(trial.reading, where=()), trial.settings) or result
    is_bound = result.status == "pass" and trial.relation.rel_op != "=="
    return unless_by_a_guessed_sign(trial, question) if is_bound else result


def _without_points(question: Question, settings: Settings) -> Result | Fact:
    """The assumptions contradict each other, as in an indirect proof, or no point is cheap enough for a trial."""
    first = question.readings[0]
    trial = LinkTrial(replace(first, where=()), settings)
    if first.where and (result := passing(trial.reading, settings)):
        return result
    if not trial.names and not first.where:
        enclose(trial.relation.lhs, {}), enclose(trial.relation.rhs, {})  # raises the cause, if there is one
    if question.declared and (result := trial.searched(first)):
        return result
    for reading in _other_habits(first, question):
        if result := _under_alternative(reading, settings):
            return result
        trial = other if (other := LinkTrial(reading, settings)).fails() else trial
    slip = evident_slip(trial, question) if trial.fails() else None
    return slip or undecided(first, fact("manuscript.no_point"))


def _other_habits(reading: Reading, question: Question) -> Iterator[Reading]:
    """p may be a prime and no probability, and λ the small parameter of a tail bound and no number of offspring."""
    for name, habit, other, condition, against in _OTHER_HABITS:
        guessed = f"{name} in {habit}" in reading.over and name not in (*question.stated, *question.integers)
        if (
            guessed
            and not question.declared
            and not re.search(against, " ".join((reading.holds, *reading.let)))
        ):
            over = tuple(
                f"{name} in {other}" if text.startswith(f"{name} ") else text for text in reading.over
            )
            yield replace(reading, over=over, doubt=condition)


def _under_alternative(reading: Reading, settings: Settings) -> Result | None:
    if (result := passing(reading, settings)) is None:
        return None
    if reading.doubt == "log":
        return labelled(result, "conditional", fact("manuscript.base_two"))
    if "=" in reading.doubt:
        trial = LinkTrial(reading, settings)
        trial.finish()
        if trial.only_ties and trial.names:  # so it would save the link the other way round as well
            return None
        return labelled(result, "conditional", fact("manuscript.conditional", conditions=[reading.doubt]))
    return result.model_copy(update={"reading": f"It is read as {reading.holds}."})
