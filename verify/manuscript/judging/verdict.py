"""Pass, refuted, suspect or conditional; or no verdict, where too much of the context is missing.

A link that fails under a guessed context mostly lacks a hypothesis, and is seldom wrong. So a failure is a
suspect only after every innocent explanation has been tried.
"""

import os
import re
from dataclasses import replace

import sympy

from simulate.support.errors import InputError
from verify.arithmetic.budget import time_limit
from verify.arithmetic.compare import enclose
from verify.arithmetic.evaluate import Point
from verify.arithmetic.nodes import Applied
from verify.arithmetic.substitute import names_in
from verify.claims.settings import Settings
from verify.manuscript.judging.conditions import FurtherHypothesis, missing_condition
from verify.manuscript.judging.edits import Edit, small_edit
from verify.manuscript.judging.outcomes import labelled, undecided, undefined, unrelated
from verify.manuscript.judging.pointwise import pointwise_answer
from verify.manuscript.judging.trials import LinkTrial
from verify.manuscript.questions import SEARCHES, Question, Reading
from verify.results import Evidence, Fact, Result, fact

_DECLARED = 5
"""A link whose ranges a person took the trouble to give gets this many times the budget."""
_ARBITRARY = re.compile(r"1/\(1 \+ a_(\w+) \+ \(([^()]*?) - b_\1\)\^2\)")
"""What stands in for a member of an unknown sequence."""
_SUBSTANTIAL = 9
"""In nodes. A shorter equation, such as 2k = n − k, is as likely a condition as a slip."""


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
    except Exception as error:
        if os.environ.get("LEMMACHECK_DEBUG"):
            raise
        # A fault of ours on one link must not cost the author the verdicts on all others.
        return fact("manuscript.internal_error", message=f"{type(error).__name__}: {error}")
    if not question.readings:
        return undefined(question, list(question.unknowns))
    return _with_legend(undecided(question.readings[0], fact("manuscript.out_of_time")), question)


def _found(question: Question, settings: Settings) -> Result | Fact:
    for reading in question.pointwise:
        with time_limit(SEARCHES * settings.time_limit / 3):
            if result := pointwise_answer(reading, settings):
                return result
    for reading in question.steps:
        if result := _passing(reading, settings):
            return labelled(result, "conditional", fact("manuscript.follows", bound=reading.doubt))
    if not question.readings:
        return undefined(question, list(question.unknowns))
    return (_asymptotic_answer if question.asymptotic else _explicit_answer)(question, settings)


def _with_legend(result: Result, question: Question) -> Result:
    context = " ".join(part.text for part in (*result.hypothesis, *result.definitions))
    legend = [
        f"{name} stands for {meaning}"
        for name, meaning in question.shown.items()
        if re.search(rf"\b{name}\b", context)
    ]
    if edit := result.fact("manuscript.edit"):
        for key in ("old", "new"):
            text = _ARBITRARY.sub(r"\1_{\2}", edit[key])
            edit[key] = re.sub(r"\bu\d+\b", lambda name: question.shown.get(name[0], name[0]), text)
    if question.sequences and result.status == "pass" and not result.fact("manuscript.pointwise"):
        facts = [fact("manuscript.arbitrary", names=list(question.sequences))]
        result = result.model_copy(update={"evidence": "supported", "facts": facts, "proof": []})
    return result.model_copy(update={"title": question.printed, "note": "; ".join(legend), "plots": []})


def _asymptotic_answer(question: Question, settings: Settings) -> Result | Fact:
    from verify.manuscript.judging.growth import asymptotic_answer  # slow to load, and few edits need it

    return asymptotic_answer(question, settings)


def _explicit_answer(question: Question, settings: Settings) -> Result | Fact:
    if question.shortcut and (result := _passing(question.shortcut, settings)):
        return result
    failed: LinkTrial | None = None
    contradictory = False
    for reading in question.readings:
        trial = LinkTrial(reading, settings)
        if trial.is_empty:
            contradictory = True
        elif trial.fails() or trial.checked.status == "fail":
            failed = trial
        else:
            return _not_failing(trial, question)
    if failed is None:
        return _without_points(question, settings)
    for reading in question.alternatives:
        if result := _under_alternative(reading, settings):
            return result
    failed.finish()
    return _explained(failed, replace(question, incomplete=question.incomplete or contradictory))


def _not_failing(trial: LinkTrial, question: Question) -> Result:
    result = trial.checked
    if result.undefined and not question.declared:
        return labelled(
            result, "conditional", fact("manuscript.where_defined", reason=result.undefined.reason)
        )
    return result


def _without_points(question: Question, settings: Settings) -> Result | Fact:
    """The assumptions contradict each other, as in an indirect proof, or no point is cheap enough for a trial."""
    first = question.readings[0]
    if first.where and (result := _passing(replace(first, where=()), settings)):
        return result
    trial = LinkTrial(first, settings)
    if not trial.names and not first.where:
        enclose(trial.relation.lhs, {}), enclose(trial.relation.rhs, {})  # raises the cause, if there is one
    if question.declared and (result := trial.searched(first)):
        return result
    return undecided(first, fact("manuscript.no_point"))


def _passing(reading: Reading, settings: Settings) -> Result | None:
    try:
        trial = LinkTrial(reading, settings)
        return None if trial.is_empty or trial.fails() or trial.checked.status != "pass" else trial.checked
    except InputError:
        return None


def _under_alternative(reading: Reading, settings: Settings) -> Result | None:
    if (result := _passing(reading, settings)) is None:
        return None
    if reading.doubt == "log":
        return labelled(result, "conditional", fact("manuscript.base_two"))
    if "=" in reading.doubt:
        return labelled(result, "conditional", fact("manuscript.conditional", conditions=[reading.doubt]))
    return result.model_copy(update={"reading": f"It is read as {reading.holds}."})


def _explained(trial: LinkTrial, question: Question) -> Result | Fact:
    if rounded := _rounded(trial):
        return _conditional(trial, rounded)
    if question.declared and not (question.large and trial.names):
        return _accusation(trial, "refuted", _edit(trial), 1.0)
    if question.declared:  # one point cannot refute what is said of large sizes
        return _for_large_sizes(trial, question)
    left, right = (names_in(side) for side in trial.relation.args)
    one_sided = sorted((left ^ right) & set(question.unknowns))
    # A step that fails whatever its unknowns are is not saved by them, unless it is about their sign.
    hopeless = not trial.holding and trial.relation.rel_op != "==" and 0 not in trial.relation.args
    if one_sided and not (hopeless and question.calculation and left & right):
        return undefined(question, one_sided)
    if (
        trial.names
        and trial.ties >= len(trial.failing)
        and all(_is_tie(trial, point) for point in trial.failing)
    ):
        weak = trial.reading.holds.replace(" < ", " <= ").replace(" > ", " >= ")
        if (
            relaxed := LinkTrial(replace(trial.reading, holds=weak), trial.settings)
        ).checked.status != "fail":
            return _conditional(trial, FurtherHypothesis(fact("manuscript.ties"), relaxed))
    bounds_a_symbol = any(side.is_Symbol and side.name in left ^ right for side in trial.relation.args)
    if not question.asserted:
        return fact("manuscript.not_asserted")
    if bounds_a_symbol and trial.names:
        return unrelated(question, sorted(left | right))
    condition = None
    # An equation that holds nowhere but by chance lacks no hypothesis.
    if trial.relation.rel_op != "==" or 5 * len(trial.holding) >= len(trial.failing):
        with time_limit(SEARCHES * trial.settings.time_limit / 3) as deadline:
            condition = missing_condition(trial, question)
        if condition or (deadline.expired and trial.holding):
            return _conditional(trial, condition) if condition else _lacking(trial, question)
    edit = _edit(trial)
    if confidence := _confidence(trial, question, edit):
        return _accusation(trial, "suspect", edit, confidence)
    unknowns = sorted((left | right) & set(question.unknowns))
    return undefined(question, unknowns) if unknowns else _lacking(trial, question)


def _for_large_sizes(trial: LinkTrial, question: Question) -> Result:
    condition = None
    with time_limit(SEARCHES * trial.settings.time_limit / 3):
        condition = missing_condition(trial, question)
    return _conditional(trial, condition) if condition else _accusation(trial, "suspect", _edit(trial), 0.8)


def _lacking(trial: LinkTrial, question: Question) -> Result | Fact:
    left, right = (names_in(side) for side in trial.relation.args)
    cause = unrelated(question, sorted(left ^ right or left or names_in(trial.claim.inequality.holds[0])))
    return labelled(trial.failure(), "undecided", cause)


def _edit(trial: LinkTrial) -> Edit | None:
    with time_limit(SEARCHES * trial.settings.time_limit / 3):
        return small_edit(trial)
    return None


def _confidence(trial: LinkTrial, question: Question, edit: Edit | None) -> float:
    """How likely the failure is a slip, for ranking; 0 if a fact that we missed is likelier."""
    left, right = (names_in(side) for side in trial.relation.args)
    printed = trial.claim.inequality.holds[0]
    has_unknowns = not (left | right).isdisjoint(question.unknowns)
    everywhere = len(trial.holding) <= trial.ties
    # What a rounding does hangs on divisibility, which the text states in words.
    rounds = trial.relation.has(sympy.floor, sympy.ceiling) and len(left | right) > 1
    if rounds and (edit is None or not everywhere):
        return 0
    if printed.rel_op == "==":
        size = sum(1 for _ in sympy.preorder_traversal(printed))
        if question.restates and (question.incomplete or not question.calculation):
            return 0
        mended = edit is not None and not edit.of_relation
        if mended and (size >= _SUBSTANTIAL or not trial.names or (question.calculation and left == right)):
            return 0.9  # an identity is hardly ever one edit away by chance
        if (
            everywhere
            and not has_unknowns
            and not question.restates
            and isinstance(trial.relation.lhs, Applied)
        ):
            return 0.6  # a probability or a mean that we can compute is not what the text says
        plain = left == right and not has_unknowns and not question.restates and not question.incomplete
        return 0.5 * (
            plain and (question.calculation or edit is not None or size >= _SUBSTANTIAL or not trial.names)
        )
    if question.incomplete and len(left | right) != 1:
        return 0
    if question.outside_cases and _holds_somewhere(question.outside_cases, trial.settings) and everywhere:
        return 0.3 * (left == right and bool(left))
    if everywhere:
        return 0.8 if edit else 0.6 * (not has_unknowns)
    if has_unknowns or question.incomplete:
        return 0
    if (left | right) <= set(question.stated) or len(left | right) == 1:
        return 0.7
    return 0.4 * (left ^ right <= set(question.stated))


def _holds_somewhere(reading: Reading, settings: Settings) -> bool:
    trial = LinkTrial(reading, settings)
    trial.finish()
    return len(trial.holding) > trial.ties


def _is_tie(trial: LinkTrial, point: Point) -> bool:
    return (found := trial.slack_at(point)) is not None and found[1] == 0


def _rounded(trial: LinkTrial) -> FurtherHypothesis | None:
    """1/e = 0.368 is no error. A decimal may be off by less than one in its last digit."""
    decimals = re.findall(r"(?<![\w.])(\d+)\.(\d+)", trial.reading.holds)
    if trial.relation.rel_op != "==" or not decimals:
        return None
    # Two digits are the least that an author rounds to.
    digits = min(int(whole + fraction) for whole, fraction in decimals)
    gaps = [found[1] for point in trial.failing if (found := trial.slack_at(point))]
    if digits >= 10 and gaps and max(gaps) < 0.999 / (digits + 1):
        return FurtherHypothesis(fact("manuscript.rounded"))
    return None


def _conditional(trial: LinkTrial, condition: FurtherHypothesis) -> Result:
    return labelled(trial.failure(), "conditional", condition.fact)


def _accusation(trial: LinkTrial, evidence: Evidence, edit: Edit | None, confidence: float) -> Result:
    result = trial.checked if evidence == "refuted" else trial.failure()
    facts = [fact(f"manuscript.{evidence}", confidence=confidence)]
    if edit is not None:
        facts.append(
            fact(
                "manuscript.edit",
                old=edit.old,
                new=edit.new,
                holds=edit.holds,
            )
        )
    return labelled(result, evidence, *facts)
