"""Links with o, O and their kin. The text seldom says what grows, or how the other variables go along."""

import re
from collections.abc import Iterator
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
_SMALL = ("epsilon", "delta")
"""These never grow."""
_LARGE_CONSTANT = "10^6"
"""What the text calls a constant does not go along with the size. Hardly a proof needs a larger one than this."""
_ORDER = re.compile(r"\b(o|O|Omega|omega|Theta)(?=\()")
_CONTRARY = {
    "o": ("Theta", "Omega"),
    "O": ("omega",),
    "Omega": ("o",),
    "omega": ("O",),
    "Theta": ("o", "omega"),
}
"""No function is of both orders."""


def asymptotic_answer(question: Question, settings: Settings) -> Result | Fact:
    return _GrowingLink(question, settings).verdict()


def uniform_pass(reading: Reading, settings: Settings) -> Result | None:
    """For a step, whose failure needs no explanation."""
    link = _GrowingLink(Question(reading.holds, (reading,)), settings)
    result = link.uniformly() if link.size in link.spans or not link.others else None
    return result if result and result.status == "pass" else None


class _GrowingLink:
    def __init__(self, question: Question, settings: Settings) -> None:
        self.question, self.settings = question, settings
        self.reading = question.readings[0]
        self.spans = dict(text.split(" in ", 1) for text in self.reading.over)
        own = " ".join((self.reading.holds, *self.reading.let))
        sizes = sorted(
            (name for name in _SIZES if name in self.spans), key=lambda name: not _mentions(own, name)
        )
        self.size = sizes[0] if sizes else "n"
        self.others = [name for name in self.spans if name != self.size]
        self.left, _, self.right = re.split(r" ([<>!]?=|[<>]) ", self.reading.holds, maxsplit=1)

    def verdict(self) -> Result | Fact:
        question = self.question
        alone = [
            name for name in question.unknowns if _mentions(self.left, name) != _mentions(self.right, name)
        ]
        if alone := [name for name in alone if name in question.shown or not self.reading.let]:
            return undefined(question, alone)
        if self.size not in self.spans and self.others:
            return self._without_a_size() or self._unclear()
        uniformly = self.uniformly()
        if uniformly and (uniformly.status == "pass" or (question.declared and not self.others)):
            return uniformly
        if self.others and (result := self._with_constants()):
            return result
        if uniformly and (result := self._slip(uniformly) or self._along_extremes()):
            return result
        if self.others or (uniformly and uniformly.status == "fail"):
            return self._unclear() if question.asserted else fact("manuscript.not_asserted")
        return uniformly or undecided(self.reading, fact("manuscript.out_of_time"))

    def uniformly(self) -> Result | None:
        """A pass under any reading, or else the verdict under the most context that gives one."""
        readings = self.question.readings[: 2 if self.question.declared or not self.others else 1]
        found = None
        for reading in dict.fromkeys((*readings, replace(self.reading, where=()))):
            if reading not in readings and found and found.status == "fail":
                break  # fewer hypotheses only help where they are contradictory or cannot be used
            result = self._result(reading)
            if result and result.status == "pass":
                return result
            if result and (result.status == "fail" or not found):
                found, self.reading = result, reading
        return found

    def _with_constants(self) -> Result | None:
        """If it passes at two choices of values for all variables but the size."""
        variables, result = [self._variable(name) for name in self.others], None
        for step in (1, 2):
            result = self._along(*(f"{v.name} = {language.to_text(_inside(v, step))}" for v in variables))
            if result is None or result.status != "pass":
                return None
        shown = [self.question.shown.get(name, name) for name in self.others]
        said = fact("manuscript.constant_others", size=self.size, names=shown)
        return labelled(result, "conditional", said) if result else None

    def _without_a_size(self) -> Result | None:
        """In (1 + ε)² = 1 + O(ε) it is the variable under the O that tends to a limit."""
        inside = self.reading.holds[found.end() :] if (found := _ORDER.search(self.reading.holds)) else ""
        if any(_mentions(inside, name) for name in self.others):
            return self._along_extremes()
        said = fact("manuscript.constants", names=[self.question.shown.get(n, n) for n in self.others])
        return labelled(result, "conditional", said) if (result := self._with_constants()) else None

    def _slip(self, failure: Result) -> Result | None:
        question = self.question
        # "k² = O(1)" and "λ ln λ = o(1)" tell how large the variable is. Only n is sure to grow.
        on_both_sides = _mentions(self.left, self.size) and _mentions(self.right, self.size)
        if question.denied or (self.size != "n" and not on_both_sides and not _ORDER.search(self.left)):
            return None
        if edit := self._contrary():
            return _suspect(failure, 0.8, edit)
        doubtful = question.incomplete and (self.others or self.size != "n")
        if failure.status != "fail" or not question.asserted or doubtful:
            return None
        return _suspect(failure, 0.6) if not self.others or question.declared else None

    def _along_extremes(self) -> Result | None:
        """Its one other variable tends to 0 or grows. A step that fails in each case is a suspect."""
        if len(self.others) != 1 or self.others[0] in (self.left, *self.question.unknowns):
            return None
        [name], sized, failures = self.others, self.size in self.spans, list[Result | None]()
        for value in self._extremes(name, ("", "^2") if sized else ("",)):
            result = self._along(f"{name} = {value}")
            if result and result.status == "pass":
                along = fact("manuscript.conditional", conditions=[f"{name} = {value}"])
                limit = fact("manuscript.limit", name=name, large="/" not in value)
                return labelled(result, "conditional", along if sized else limit)
            if result is None:  # the next value would take too long as well
                return None
            failures.insert(0, result)  # a variable that grows comes last, and makes the likelier witness
        if sized:
            failures.append(self._along(f"{name} = {language.to_text(_inside(self._variable(name), 2))}"))
        # With the variable on one side it tells how large that is, and Θ is often meant of the absolute value.
        is_step = _mentions(self.left, name) and _mentions(self.right, name)
        is_step = (is_step or (sized and name in self.question.constants)) and self.right[:6] != "Theta("
        sure = self.question.asserted and not self.question.incomplete and is_step
        if sure and failures and failures[0] and all(each and each.status == "fail" for each in failures):
            return _suspect(failures[0], 0.4)
        return None

    def _contrary(self) -> Fact | None:
        """The edit to an order that excludes the printed one, and holds however the other variables go along."""
        holds = self.reading.holds
        orders = list(_ORDER.finditer(holds, len(self.left))) if holds.startswith(f"{self.left} = ") else []
        for order in orders[:2]:
            for other in _CONTRARY[order[0]]:
                edited = holds[: order.start()] + other + holds[order.end() :]
                result = self._result(replace(self.reading, holds=edited))
                if result and result.status == "pass":
                    return fact("manuscript.edit", old=order[0], new=other, holds=edited)
        return None

    def _variable(self, name: str) -> Variable:
        return language.parse_range(f"{name} in {self.spans[name]}", names=self.spans)

    def _extremes(self, name: str, powers: tuple[str, ...]) -> Iterator[str]:
        """Powers of the size that tend to 0 or grow, as far as the variable's range allows."""
        variable, large = self._variable(name), [f"{self.size}{power}" for power in powers]
        if name in self.question.constants and self.size in self.spans:
            large = [_LARGE_CONSTANT]
        if not variable.integer and not variable.low.is_positive:
            yield from (f"1/{value}" for value in large)
        if variable.high is sympy.oo and name not in _SMALL:
            yield from large

    def _along(self, *values: str) -> Result | None:
        over = tuple(text for text in self.reading.over if text.startswith(f"{self.size} "))
        return self._result(replace(self.reading, over=over, where=(), let=(*values, *self.reading.let)))

    def _unclear(self) -> Result:
        sizes = [self.size] * (self.size in self.spans)
        names = [self.question.shown.get(name, name) for name in (*sizes, *self.others)]
        return undecided(self.reading, fact("manuscript.no_growth", names=names))

    def _result(self, reading: Reading) -> Result | None:
        if self.size not in self.spans:
            reading = replace(reading, over=(*reading.over, f"{self.size} in 1.."))
        return _result(reading, self.size, self.settings)


def _suspect(failure: Result, confidence: float, *edit: Fact) -> Result:
    return labelled(failure, "suspect", fact("manuscript.suspect", confidence=confidence), *edit)


def _inside(variable: Variable, step: int) -> sympy.Expr:
    low = variable.low if variable.low.is_Rational else sympy.S.Zero
    if variable.high.is_Rational and not variable.integer:
        return (low if low < variable.high else variable.high - 1) * (3 - step) / 3 + variable.high * step / 3
    return low + step


def _mentions(text: str, name: str) -> bool:
    return bool(re.search(rf"(?<![\w']){re.escape(name)}(?![\w'])", text))


def _result(reading: Reading, size: str, settings: Settings) -> Result | None:
    with time_limit(1.5 * settings.time_limit):
        try:
            made = asymptotic("link", size=size, role="step", **arguments_of(reading))
        except InputError:
            if reading.where:
                return None
            raise
        command = f"{command_for(reading)} --as {size}"
        return made.result(replace(settings, command=command))
    return None
