"""What a link's failure means: refuted, suspect or conditional; or no verdict, where too much context is missing.

A link that fails under a guessed context mostly lacks a hypothesis, and is seldom wrong. Two kinds of failure are
evident slips all the same, since no further hypothesis would mend them: an inequality that holds the other way
round, and an equation that one edit turns into an identity. Any other failure is a suspect only after every
innocent explanation has been tried.
"""

import re
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

import sympy

from simulate.support.errors import InputError
from verify.arithmetic.budget import time_limit
from verify.arithmetic.nodes import Applied
from verify.arithmetic.substitute import names_in
from verify.claims.settings import Settings
from verify.manuscript.judging.conditions import FurtherHypothesis, missing_condition
from verify.manuscript.judging.edits import Edit, small_edit, turned
from verify.manuscript.judging.outcomes import labelled, undefined, unrelated
from verify.manuscript.judging.pointwise import pointwise_answer
from verify.manuscript.judging.trials import LinkTrial, passing
from verify.manuscript.questions import SEARCHES, Question, Reading
from verify.results import Evidence, Fact, Result, fact

_SUBSTANTIAL = 9
"""In nodes. A shorter equation, such as 2k = n − k, is as likely a condition as a slip."""
_LONG = 15
"""A symbol is hardly given a new meaning of this many nodes that is one edit away from its old one."""
_RANDOM = re.compile(r"^[A-Z|]|_\{?t\b")
"""The name of what is likely a random variable or the state of a process."""
_TIGHT = 0.3
"""An edit that leaves the sides of an inequality this close, on average, did not mend it by chance."""


def explained(trial: LinkTrial, question: Question) -> Result | Fact:
    return _Failure(trial, question).verdict()


def evident_slip(trial: LinkTrial, question: Question) -> Result | None:
    return _Failure(trial, question).evident_slip()


def slip_at_an_outcome(question: Question, settings: Settings) -> Result | None:
    """A step between unknown laws may lean on what the text knows of them, unless an edit makes it hold for all."""
    if not question.pointwise or question.pointwise[0].doubt:
        return None
    reading = question.pointwise[0]  # without the definitions, which may hold in some case only
    weighted, is_equation = "w_1" in reading.holds, " = " in question.printed
    if "Var[" in question.printed and not is_equation:  # Var[X] ≥ E[X²] if the mean is 0
        return None
    if weighted and is_equation:  # each term stands once for each outcome, so no single edit mends it
        return None
    with suppress(InputError):
        trial = LinkTrial(reading, settings)
        slip = evident_slip(trial, replace(question, calculation=True)) if trial.fails() else None
        edit = slip.fact("manuscript.edit") if slip else None
        if (
            slip is None
            or edit is None
            or not pointwise_answer(replace(reading, holds=edit["holds"]), settings)
        ):
            return None
        # E[X²] = E[X] is true of an indicator.
        indicators = tuple(re.sub(r"^([A-Z]\w*) in .*", r"\1 in 0..1", span) for span in reading.over)
        if LinkTrial(replace(reading, over=indicators), settings).fails():
            where = fact("manuscript.at_an_outcome", weighted=weighted)
            return slip.model_copy(update={"facts": [*slip.facts, where]})
    return None


def slip_in_a_term(question: Question, settings: Settings) -> Result | None:
    """Two sums are compared term by term, and the terms differ by an evident slip."""
    for step in question.steps:
        with suppress(InputError):
            trials = [] if step.bounds or step.provisos else [LinkTrial(r, settings) for r in step.readings]
            failing = [trial for trial in trials if trial.fails()]
            # In an inequality, one part may make up for another.
            if len(failing) != 1 or (len(trials) > 1 and failing[0].relation.rel_op != "=="):
                continue
            if slip := evident_slip(failing[0], question):
                return slip.model_copy(update={"facts": [*slip.facts, fact("manuscript.in_a_term")]})
    return None


def unless_by_a_guessed_sign(trial: LinkTrial, question: Question) -> Result:
    """E[X] ≥ 0 would pass only because we took the unknown to be positive."""
    reading, names = _with_any_sign(trial, question)
    if not names or not LinkTrial(reading, trial.settings).fails():
        return trial.checked
    conditions = [f"{question.shown.get(name, name)} > 0" for name in names]
    return labelled(trial.checked, "conditional", fact("manuscript.conditional", conditions=conditions))


def _with_any_sign(trial: LinkTrial, question: Question) -> tuple[Reading, list[str]]:
    """That an unknown on one side is positive is our guess. It is a safe one only for a term that a step drops."""
    left, right = (names_in(side) for side in trial.relation.args)
    alone = (left ^ right) & {*question.unknowns} - {*question.stated}
    if (alone <= left or alone <= right) and left & right and 0 not in trial.relation.args:
        return trial.reading, []
    guesses = {f"{name} in (0, inf)": name for name in alone}
    over = tuple(f"{guesses[span]} in R" if span in guesses else span for span in trial.reading.over)
    return replace(trial.reading, over=over), [
        guesses[span] for span in trial.reading.over if span in guesses
    ]


class _Failure:
    def __init__(self, trial: LinkTrial, question: Question) -> None:
        trial.finish()
        self.trial, self.question = trial, question
        self.printed = trial.claim.inequality.holds[0]
        self.is_equation = self.printed.rel_op == "=="
        self.left, self.right = (names_in(side) for side in trial.relation.args)
        self.names = self.left | self.right
        self.unknowns = sorted(self.names & set(question.unknowns))
        self.one_sided = [name for name in self.unknowns if name in self.left ^ self.right]
        self.size = sum(1 for _ in sympy.preorder_traversal(self.printed))
        self.rounds = trial.relation.has(sympy.floor, sympy.ceiling) and len(self.names) > 1
        """What a rounding does hangs on divisibility, which the text states in words."""
        self.has_cases = trial.relation.has(sympy.Piecewise) and trial.reading not in question.pointwise
        """The text may be in one of them without saying so."""
        sides = [names_in(side) for side in self.printed.args]
        self.bounds_a_symbol = any(s.is_Symbol and s.name in sides[0] ^ sides[1] for s in self.printed.args)
        self.out_of_time = False

    def verdict(self) -> Result | Fact:
        trial, question = self.trial, self.question
        if self._is_rounded():
            return self._conditional(fact("manuscript.rounded"))
        if question.denied and trial.fails_everywhere:
            return fact("manuscript.not_asserted")
        if question.declared and not (question.large and trial.names):
            return self._accusation("refuted", self.edit, 1.0)
        if question.declared:  # one point cannot refute what is said of large sizes
            condition = self.condition
            return self._conditional(condition.fact) if condition else self._suspect(self.edit, 0.8)
        if slip := self.evident_slip():
            return slip
        if self.one_sided:
            return undefined(question, self.one_sided)
        if self._fails_only_at_ties():
            return self._conditional(fact("manuscript.ties"))
        if not question.asserted:
            return fact("manuscript.not_asserted")
        if self.bounds_a_symbol and any(side.is_Symbol for side in trial.relation.args):
            return unrelated(question, sorted(self.names))
        if self.condition:
            slip = None if self.condition.ordinary else self._slip_in_a_bound()
            return slip or self._conditional(self.condition.fact)
        if not (self.out_of_time and trial.holding) and (confidence := self._confidence()):
            return self._suspect(self.edit, confidence)
        if self.unknowns:
            return self._slip_in_a_bound() or undefined(question, self.unknowns)
        names = self.left ^ self.right or self.left or names_in(self.printed)
        return labelled(trial.failure(), "undecided", unrelated(question, sorted(names)))

    def evident_slip(self) -> Result | None:
        if self.question.denied or self.printed.rel_op == "!=" or self._is_rounded():
            return None
        return self._slip_in_an_identity() if self.is_equation else self._wrong_way_round()

    def _slip_in_an_identity(self) -> Result | None:
        question, trial = self.question, self.trial
        short = self.size < _LONG or self.rounds
        if question.restates and (question.incomplete or not question.calculation) and short:
            return None  # it may give its symbol a new meaning
        if not question.asserted and (self.bounds_a_symbol or self.size < _SUBSTANTIAL):
            return None  # it may be there to be solved
        if (
            self.size < _SUBSTANTIAL
            and trial.names
            and not (question.calculation and self.left == self.right)
        ):
            return None
        if self.edit is None or self.edit.of_relation or (self.condition and self.condition.ordinary):
            return None
        if self.size < _LONG and not question.calculation and self.edit.cost > 2 and self.unknowns:
            return None  # Δφ = Δλ/λ lacks no factor
        if self.size < _SUBSTANTIAL and not trial.names and names_in(self.printed) and self.edit.cost > 1:
            return None  # C + 1 = 5 is more likely about another C
        return self._suspect(self.edit, 0.9 if question.asserted and not question.restates else 0.5)

    def _wrong_way_round(self) -> Result | None:
        trial, question = self.trial, self.question
        if not trial.fails_everywhere or (trial.ties and (trial.only_ties or self.has_cases)):
            return None
        bounded = [
            question.shown.get(name, name) for name in map(str, self.printed.args) if name in self.unknowns
        ]
        if self.bounds_a_symbol and (not question.asserted or any(map(_RANDOM.search, bounded))):
            return None  # X_t < a is an event, which occurs at one time and not at another
        if self._may_be_another_case():
            return None
        edit = turned(trial)
        if not passing(replace(_with_any_sign(trial, question)[0], holds=_weak(edit.holds)), trial.settings):
            return None
        sure = question.asserted and not (self.one_sided or self.bounds_a_symbol or question.incomplete)
        return self._suspect(edit if trial.reading.sampled else self.edit or edit, 0.8 if sure else 0.5)

    def _slip_in_a_bound(self) -> Result | None:
        """A tight bound that is one edit away is likelier than a hypothesis that nobody would leave unsaid."""
        doubtful = (
            self.question.incomplete
            or self.question.large
            or self.rounds
            or self.printed.rel_op in ("==", "!=")
        )
        if doubtful or self.left != self.right or not self.edit or self.edit.slack > _TIGHT:
            return None
        return self._suspect(self.edit, 0.4)

    def _confidence(self) -> float:
        """How likely the failure is a slip, for ranking; 0 if a fact that we missed is likelier."""
        trial, question, everywhere = self.trial, self.question, self.trial.fails_everywhere
        if self.printed.rel_op == "!=" or (self.rounds and not (everywhere and self.edit)):
            return 0
        if self.is_equation:
            if self.unknowns or question.restates:
                return 0
            if not trial.holding and isinstance(trial.relation.lhs, Applied):
                return 0.6  # a probability or a mean that we can compute is not what the text says
            telling = self.size >= _SUBSTANTIAL or not names_in(self.printed)
            telling |= bool(trial.names) and bool(question.calculation or self.edit)
            return 0.5 * bool(self.left == self.right and not question.incomplete and telling)
        if question.incomplete and len(self.names) != 1:
            return 0
        if everywhere and self._may_be_another_case():
            return 0.3 * (self.left == self.right and bool(self.left))
        if everywhere and not self.has_cases:
            return 0.8 if self.edit else 0.6 * (not self.unknowns)
        if self.unknowns or question.incomplete:
            return 0
        if self.names <= set(question.stated) or len(self.names) == 1:
            return 0.7
        return 0.4 * (self.left ^ self.right <= set(question.stated))

    @cached_property
    def edit(self) -> Edit | None:
        with time_limit(SEARCHES * self.trial.settings.time_limit / 3):
            return small_edit(self.trial, self.question)
        return None

    @cached_property
    def condition(self) -> FurtherHypothesis | None:
        # An equation that holds nowhere but by chance lacks no hypothesis.
        if self.is_equation and 5 * len(self.trial.holding) < len(self.trial.failing):
            return None
        with time_limit(SEARCHES * self.trial.settings.time_limit / 3):
            return missing_condition(self.trial, self.question)
        self.out_of_time = True
        return None

    def _may_be_another_case(self) -> bool:
        """Whether it fails only because of a case that may have ended unnoticed."""
        if self.question.outside_cases is None:
            return False
        trial = LinkTrial(self.question.outside_cases, self.trial.settings)
        trial.finish()
        return (self.bounds_a_symbol and not self.trial.names) or not trial.fails_everywhere

    def _fails_only_at_ties(self) -> bool:
        trial = self.trial
        if not trial.names or any(trial.gap_at(point) != 0 for point in trial.failing):
            return False
        weak = LinkTrial(replace(trial.reading, holds=_weak(trial.reading.holds)), trial.settings)
        return weak.checked.status != "fail"

    def _is_rounded(self) -> bool:
        """1/e = 0.368 is no error. A decimal may be off by less than one in its last digit."""
        decimals = re.findall(r"(?<![\w.])(\d+)\.(\d+)", self.trial.reading.holds)
        if not self.is_equation or not decimals:
            return False
        # Two digits are the least that an author rounds to.
        digits = min((x for whole, fraction in decimals if (x := int(whole + fraction)) >= 10), default=0)
        gaps = [gap for point in self.trial.failing if (gap := self.trial.gap_at(point)) is not None]
        return bool(digits and gaps) and max(gaps) < 0.999 / (digits + 1)

    def _conditional(self, condition: Fact) -> Result:
        return labelled(self.trial.failure(), "conditional", condition)

    def _suspect(self, edit: Edit | None, confidence: float) -> Result:
        return self._accusation("suspect", edit, confidence)

    def _accusation(self, evidence: Evidence, edit: Edit | None, confidence: float) -> Result:
        result = self.trial.checked if evidence == "refuted" else self.trial.failure()
        facts = [fact(f"manuscript.{evidence}", confidence=confidence)]
        if edit is not None:
            facts.append(fact("manuscript.edit", old=edit.old, new=edit.new, holds=edit.holds))
        return labelled(result, evidence, *facts)


def _weak(relation: str) -> str:
    return relation.replace(" < ", " <= ").replace(" > ", " >= ")
