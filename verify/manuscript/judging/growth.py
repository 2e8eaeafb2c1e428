"""Links with o, O and their kin. The text seldom says what grows, or how the other variables go along."""

import re
from dataclasses import replace

import sympy

from simulate.support.errors import InputError
from verify import language
from verify.arithmetic.budget import time_limit
from verify.arithmetic.ranges import Variable
from verify.claims.asymptotic.claim import asymptotic
from verify.claims.settings import Settings
from verify.manuscript.judging.outcomes import labelled, undecided, undefined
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
    alone = [name for name in alone if name in question.shown or not first.let]
    if alone:
        return undefined(question, alone)
    if size is None:
        return undecided(first, fact("manuscript.no_growth", names=names))
    results = []
    for reading in question.readings[: 2 if question.declared or len(names) == 1 else 1]:
        results.append(result := _result(reading, size, settings))
        if result and result.status == "pass":
            return result
    others = [name for name in names if name != size]
    if not others:
        return _about_one_size(results[-1], question)
    if result := _with_constants(first, size, settings):
        shown = [question.shown.get(name, name) for name in others]
        return labelled(result, "conditional", fact("manuscript.constant_others", size=size, names=shown))
    if question.declared and results[-1] and results[-1].status == "fail" and not question.incomplete:
        return labelled(results[-1], "suspect", fact("manuscript.suspect", confidence=0.5))
    return undecided(first, fact("manuscript.no_growth", names=names))


def _with_constants(reading: Reading, size: str, settings: Settings) -> Result | None:
    """The result at one choice of values for all variables but the size, if it passes at two."""
    spans = dict(text.split(" in ", 1) for text in reading.over)
    variables = [
        language.parse_range(f"{name} in {span}", names=spans) for name, span in spans.items() if name != size
    ]
    result = None
    for step in (1, 2):
        values = [f"{variable.name} = {language.to_text(_inside(variable, step))}" for variable in variables]
        over = tuple(text for text in reading.over if text.startswith(f"{size} "))
        result = _result(replace(reading, over=over, where=(), let=(*values, *reading.let)), size, settings)
        if result is None or result.status != "pass":
            return None
    return result


def _inside(variable: Variable, step: int) -> sympy.Expr:
    low = variable.low if variable.low.is_Rational else sympy.S.Zero
    if variable.high.is_Rational and not variable.integer:
        return (low if low < variable.high else variable.high - 1) * (3 - step) / 3 + variable.high * step / 3
    return low + step


def _mentions(text: str, name: str) -> bool:
    return bool(re.search(rf"(?<![\w']){re.escape(name)}(?![\w'])", text))


def _about_one_size(result: Result | None, question: Question) -> Result | Fact:
    if result is None:
        return undecided(question.readings[0], fact("manuscript.out_of_time"))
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
        return undecided(question.readings[0], fact("manuscript.no_growth", names=names))
    return labelled(result, "suspect", fact("manuscript.suspect", confidence=0.6))


def _result(reading: Reading, size: str, settings: Settings) -> Result | None:
    with time_limit(2 * settings.time_limit):
        try:
            made = asymptotic("link", size=size, role="step", **arguments_of(reading))
        except InputError:
            if reading.where:
                return None
            raise
        command = f"{command_for(reading)} --as {size}"
        return made.result(replace(settings, command=command))
    return None
