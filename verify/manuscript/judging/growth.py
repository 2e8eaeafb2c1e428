"""Links with o, O and their kin. The text seldom says what grows, or how the other variables go along."""

import re
from dataclasses import replace

from simulate.support.errors import InputError
from verify.arithmetic.budget import time_limit
from verify.claims.asymptotic.claim import asymptotic
from verify.claims.settings import Settings
from verify.manuscript.judging.outcomes import labelled, undefined
from verify.manuscript.judging.trials import arguments_of, command_for
from verify.manuscript.questions import Question, Reading
from verify.results import Fact, Result, fact

_SIZES = ("n", "N", "lam", "m", "k", "d", "t", "mu")
"""What is taken to grow: the first of these that the link has. An ε or an x may as well tend to 0."""


def asymptotic_answer(question: Question, settings: Settings) -> Result | Fact:
    first = question.readings[0]
    names = [text.partition(" ")[0] for text in first.over]
    size = next((name for name in _SIZES if name in names), None if names else "n")
    left, *rights = re.split(r" (?:[<>]=?|=) ", first.holds)
    alone = [name for name in question.unknowns if _mentions(left, name) != _mentions(" ".join(rights), name)]
    if alone and not first.let:
        return undefined(question, alone)
    if size is None:
        return fact("manuscript.no_growth", names=[question.shown.get(name, name) for name in names])
    results = []
    for reading in question.readings[:2]:
        results.append(result := _result(reading, size, settings))
        if result and result.status == "pass":
            return result
    others = [name for name in names if name != size]
    if not others:
        return _about_one_size(results[-1], question)
    constant = replace(first, where=(*first.where, *(f"{name} = Theta(1)" for name in others)))
    if (result := _result(constant, size, settings)) and result.status == "pass":
        shown = [question.shown.get(name, name) for name in others]
        return labelled(result, "conditional", fact("manuscript.constant_others", size=size, names=shown))
    if question.declared and results[-1] and results[-1].status == "fail" and not question.incomplete:
        return labelled(results[-1], "suspect", fact("manuscript.suspect", confidence=0.5))
    return fact("manuscript.no_growth", names=[question.shown.get(name, name) for name in names])


def _mentions(text: str, name: str) -> bool:
    return bool(re.search(rf"(?<![\w']){re.escape(name)}(?![\w'])", text))


def _about_one_size(result: Result | None, question: Question) -> Result | Fact:
    if result is None:
        return fact("manuscript.out_of_time")
    if result.status != "fail" or question.declared:
        return result
    names = [text.partition(" ")[0] for text in question.readings[0].over]
    if not question.asserted:
        return fact("manuscript.not_asserted")
    # "k² = O(1)" and "λ ln λ = o(1)" tell how large the variable is. Only n is sure to grow.
    on_both_sides = all(
        _mentions(side, name) for name in names for side in question.readings[0].holds.split(" = ")
    )
    if names not in (["n"], []) and (not on_both_sides or question.incomplete):
        return fact("manuscript.no_growth", names=names)
    return labelled(result, "suspect", fact("manuscript.suspect", confidence=0.6))


def _result(reading: Reading, size: str, settings: Settings) -> Result | None:
    with time_limit(3 * settings.time_limit):
        try:
            made = asymptotic("link", size=size, role="step", **arguments_of(reading))
        except InputError:
            if reading.where:
                return None
            raise
        command = f"{command_for(reading)} --as {size}"
        return made.result(replace(settings, seconds=2 * settings.time_limit, command=command))
    return None
