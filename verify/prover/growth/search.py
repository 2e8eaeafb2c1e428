"""Which rules to try on a sum, and in which order. Nothing here is trusted: check.py replays what it finds."""

from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from itertools import chain, combinations, islice, product
from typing import Any

from flint import fmpq

from verify.arithmetic.budget import check_time
from verify.prover.growth import rules
from verify.prover.growth.algebra import Aim, Ask, Operations, multiplied_out
from verify.prover.growth.check import Inference
from verify.prover.growth.interning import remembered
from verify.prover.growth.limits import POSITIVE, Limits, NotShown
from verify.prover.growth.rules import Rule
from verify.prover.growth.series import leading_term
from verify.prover.growth.terms import (
    ONE,
    Choice,
    Terms,
    Unknown,
    by_key,
    is_function,
    single,
    term,
    total,
    without,
)

DEEPEST = 3
"""How many costly rules may stand above each other. Each more multiplies the time of a search in vain."""
_MOST_NESTED = 40
"""Questions within questions; most deeper ones would reach Python's limit on recursion."""
_LONG = 300
"""A rule's time grows with the length of its sum, so it counts once more for so many characters of the sum's key."""
_SHARE, _LEAST_SHARE = 1 / 2, 100
"""A rule may use half of the work that is open to its question, or else as much as a short proof takes."""
_MOST_GROUPED = 6
"""Grouping compares all pairs of terms."""
_UNCHECKED = Operations(lambda subject, aim="same": POSITIVE)
"""For suggestions, which a rule checks."""

Move = tuple[Rule, Any, int]
"""A rule, its argument, and how much of the depth it uses up."""


class OutOfRules(Exception):
    """The search has applied as many rules as it may."""


class RuleSearch:
    """It remembers what it has derived, so one search serves all questions about one claim."""

    def __init__(self) -> None:
        self.left, self.reserved = 0, 0
        """The work that is left, and how much of it the rules in progress must leave to those after them."""
        self.best: dict[Terms, Inference] = {}
        self.searched: dict[tuple[Terms, Aim], int] = {}
        self.unfinished: dict[tuple[Terms, Aim], int] = {}
        """The questions whose search ran out of its share, each with the last level that was searched in full."""
        self.interruptions = 0
        self.active: set[Terms] = set()

    def attempt(self, share: float) -> AbstractContextManager[None]:
        """A block that may use this share of the work, and that takes up the unfinished questions again."""
        self.searched |= self.unfinished
        self.unfinished, self.reserved = {}, 0
        return self._limited(share)

    @contextmanager
    def _limited(self, share: float) -> Iterator[None]:
        """Let the block use only a share of the open work, so that no dead end starves the rules after it."""
        reserved = self.reserved
        self.reserved = max(reserved, self.left - max(_LEAST_SHARE, int((self.left - reserved) * share)))
        try:
            yield
        finally:
            self.reserved = reserved

    def asker(self, record: list[Inference], depth: int, aim: Aim, keeps: int | None = None) -> Ask:
        """Answers a rule's questions. Its side conditions get `depth`, and its main questions `keeps`."""
        main = depth if keeps is None else keeps

        def ask(subject: Terms, wanted: Aim = "same", /) -> Limits:
            if wanted in ("same", "limit"):
                found = self.derive(subject, aim if wanted == "same" else wanted, main)
            elif wanted == "comparison":
                with self._limited(0):
                    found = self.derive(subject, "weak sign", min(depth, 1))
            else:
                found = self.derive(subject, wanted, -1 if wanted == "glance" else depth)
            record.append(found)
            return found.known

        return ask

    def derive(self, subject: Terms, aim: Aim, depth: int) -> Inference:
        """At depth −1 it only goes term by term and takes out common factors."""
        question = subject, aim
        if (searched := self.searched.get(question, -2)) >= depth:
            self.interruptions += depth > self.unfinished.get(question, depth)
            return self.best[subject]
        if aim == "sign" and not _enough(
            (weak := self.derive(subject, "weak sign", depth)).known, "weak sign"
        ):
            return weak
        if subject not in self.best:
            self.best[subject] = Inference(subject)
        if subject in self.active or len(self.active) > _MOST_NESTED:
            return self.best[subject]
        self.active.add(subject)
        try:
            for level in range(searched + 1, depth + 1):
                before = self.interruptions
                if self._reaches(subject, aim, level):
                    self.searched[question] = DEEPEST
                    self.unfinished.pop(question, None)
                    break
                if self.interruptions > before:
                    self.unfinished.setdefault(question, level - 1)
                if level >= 0 and self.left <= self.reserved:
                    break
                self.searched[question] = level
        finally:
            self.active.remove(subject)
        return self.best[subject]

    def _reaches(self, subject: Terms, aim: Aim, level: int) -> bool:
        if _enough(self.best[subject].known, aim):
            return True
        for rule, argument, cost in self._moves(subject, aim, level):
            if level >= 0 and self.left <= self.reserved:
                self.interruptions += 1
                return False
            if level < 0 or rule is rules.termwise:
                self._apply(subject, aim, rule, argument, level, cost)
            else:
                with self._limited(_SHARE):
                    self._apply(subject, aim, rule, argument, level, cost)
            if _enough(self.best[subject].known, aim):
                return True
        return False

    def _apply(self, subject: Terms, aim: Aim, rule: Rule, argument: Any, level: int, cost: int) -> None:
        check_time()
        if (left := self.left - 1 - len(subject.key) // _LONG) < 0:
            raise OutOfRules
        self.left = left
        premises: list[Inference] = []
        try:
            ask = self.asker(premises, max(level - max(cost, 1), -1), aim, level - cost)
            found, before = rule(ask, subject, argument), self.best[subject]
            known = found & before.known
        except NotShown:
            return
        if known is not before.known:
            earlier = None if known is found else before
            self.best[subject] = Inference(subject, known, rule, argument, tuple(premises), earlier)

    def _moves(self, subject: Terms, aim: Aim, level: int) -> Iterator[Move]:
        # Of one atom, its power or a multiple of a product, all is known once it is known of the part.
        simple = len(subject) == 1 and (subject.terms[0][1] != 1 or len(subject.atoms) < 2)
        if level < 0 or simple or not subject.unknowns:
            yield rules.termwise, None, 0
            if len(subject) > 1 and (common := _common_factor(subject)) != ONE:
                yield rules.factor, common, 0
            return
        ask = self.asker([], level, "limit")
        with suppress(NotShown):
            yield from (
                _on_product(subject, ask, level) if len(subject) == 1 else _on_sum(subject, ask, aim, level)
            )


def _enough(known: Limits, aim: Aim) -> bool:
    if aim == "sign":
        return known.sign is not None
    if aim == "weak sign":
        return not {-1, 1} <= known.signs
    return known.sharp


@remembered
def _common_factor(subject: Terms) -> Terms:
    """Each atom to its least power. A bracket in a denominator is cleared by this too."""
    exponents = [factors for factors, _ in subject.terms]
    least = {atom: min(each.get(atom, fmpq(0)) for each in exponents) for atom in subject.atoms}
    return term((atom, e) for atom, e in least.items() if all(atom in each for each in exponents))


def _denominator(subject: Terms) -> Terms:
    exponents = [factors for factors, _ in subject.terms]
    least = {atom: min(each.get(atom, fmpq(0)) for each in exponents) for atom in subject.atoms}
    return term((atom, e) for atom, e in least.items() if e < 0 and is_function(atom, "bracket"))


@remembered
def _independent(subject: Terms) -> list[Terms]:
    """The factors of one term, in groups that share no unknown."""
    groups: list[Terms] = []
    for atom, exponent in subject.terms[0][0].items():
        joined = single(atom, exponent)
        for other in [group for group in groups if group.unknowns & atom.unknowns]:
            groups.remove(other)
            joined *= other
        groups.append(joined)
    return groups


def _on_product(subject: Terms, ask: Ask, level: int) -> Iterator[Move]:
    factors = subject.terms[0][0].items()
    if len(groups := _independent(subject)) > 1:
        yield rules.factor, groups[0], 0
        return
    known = {atom: ask(single(atom), "glance") for atom in subject.atoms}
    steady = [(a, e) for a, e in factors if known[a].bounded and known[a].away_from_zero]
    if 0 < len(steady) < len(factors):
        yield rules.factor, term(steady), 0
    # Exponentials often cancel among themselves, as (1 − r/n)^n and e^r do.
    exponentials = [(atom, e) for atom, e in factors if is_function(atom, "exp") and atom.unknowns]
    if 1 < len(exponentials) < len(factors):
        yield rules.factor, term(exponentials), 0
    root = min(subject.atoms, key=lambda atom: len(rules.tower(atom)))
    if all(root in rules.tower(atom) for atom in subject.atoms):
        yield rules.scale, root, 0
    if _has_exponential(subject) and all(each.positive for each in known.values()):
        yield rules.logarithm, None, 0
        if level < 1:
            return
    yield rules.termwise, None, 0
    for atom, exponent in factors:
        # In a/(a + b) the factors say nothing one by one.
        if (
            abs(exponent) == 1
            and is_function(atom, "bracket")
            and not {*atom.parts[0].atoms}.isdisjoint(subject.atoms)
        ):
            yield rules.distribute, atom, 0
    yield from _rewritings(subject, "limit", level)


def _has_exponential(subject: Terms) -> bool:
    return any(is_function(atom, "exp") and atom.unknowns for atom in subject.atoms)


def _on_sum(subject: Terms, ask: Ask, aim: Aim, level: int) -> Iterator[Move]:
    if (common := _common_factor(subject)) != ONE:
        yield rules.factor, common, 0
        if level < 2:
            return
    denominator = _denominator(subject)
    if aim != "limit" and len(subject) == 2 and all(_denominator(part) != ONE for part in subject):
        yield rules.factor, denominator, 0
    lead = leading_term(subject, ask)
    if lead is not None and lead.rational is None:
        yield rules.factor, lead, 0
    yield rules.termwise, None, 0
    has_variable = any(x.parts and not x.remainder for x in subject.unknowns)
    if level > 0 and aim != "limit" and 2 < len(subject) <= _MOST_GROUPED and has_variable:
        yield from _groups(subject, ask)
    if multiplied_out(subject) != subject:
        yield rules.multiply_out, None, 0
    difference = len(subject) == 2 and subject.terms[0][1] * subject.terms[1][1] < 0
    if aim != "limit" and difference and _has_exponential(subject):
        yield rules.compare_logarithms, max(subject, key=lambda part: part.terms[0][1]), 0
    yield from _rewritings(subject, aim, level)


def _groups(subject: Terms, ask: Ask) -> Iterator[Move]:
    """Where no term leads them all, a term together with those of the other sign that it outgrows."""
    signs = {part: ask(part, "glance").sign for part in subject}
    for lead in (part for part in subject if signs[part]):
        reciprocal = Operations(ask).power(lead, fmpq(-1))
        beaten = [x for x in subject if signs[x] != signs[lead] and ask(x * reciprocal, "limit").vanishes]
        if 0 < len(beaten) < len(subject) - 1:
            yield rules.group, total([lead, *beaten]), 0
            return


def _crossings(subject: Terms, choices: Iterable[Choice], x: Unknown) -> Iterator[Terms]:
    """The values of x at which two options of a minimum or maximum are equal, or a rising term and a falling one."""
    rising, falling = (
        [part for part in subject if side * part.terms[0][0].get(x, 0) > 0] for side in (1, -1)
    )
    for a, b in chain(*(combinations(choice.parts, 2) for choice in choices), product(rising, falling)):
        if len(a) == len(b) == 1:
            ratio = a * _UNCHECKED.power(b, fmpq(-1))
            ((factors, coefficient),) = ratio.terms
            if x in factors and coefficient > 0 and x not in without(factors, x).unknowns:
                yield _UNCHECKED.power(without(factors, x).scaled(coefficient), -1 / factors[x])


def _rewritings(subject: Terms, aim: Aim, level: int) -> Iterator[Move]:
    nested = sorted(subject.nested_atoms, key=by_key)
    expandable = any(
        atom.unknowns and (is_function(atom, "bracket") or (is_function(atom, "exp") and len(subject) > 1))
        for atom in nested
    )
    free = [x for x in nested if isinstance(x, Unknown) and x.parts and rules.is_free(x, subject)]
    named = [x for x in free if not x.remainder]
    if expandable:
        yield rules.expand, 0, 0
    # A rounding or a remainder is rarely what matters, so the named variables come first.
    for x in (*named, *(x for x in free if x.remainder)):
        yield rules.monotone, x, 0
    if level < 1:
        return
    choices = [atom for atom in nested if isinstance(atom, Choice)]
    for choice in choices[:2]:
        yield rules.cases, choice, 1
    for x in named if aim != "limit" else ():
        yield from ((rules.split, (x, middle), 1) for middle in islice(_crossings(subject, choices, x), 1))
    for atom in subject.atoms:
        for number in range(len(atom.parts)) if isinstance(atom, Choice) and atom.side else ():
            yield from ((rules.bound, (atom, number, side), 1) for side in (-1, 1))
    if expandable and len(subject) > 1:
        yield rules.expand, 2, 1
    if expandable and named and aim != "limit":
        yield from ((rules.mean_value, order, 1) for order in (1, 2))
    if len(subject) > 1 and (denominator := _denominator(subject)) != ONE:
        yield rules.factor, denominator, 1
    if level < 2:
        return
    if expandable and len(subject) > 1:
        yield from ((rules.expand, order, 2) for order in (3, 5))
    for x in named:
        if x.high and len(x.high.value) == 1 and x.high.value.unknowns and aim != "limit":
            yield rules.rescale, x, 0
        if x.low and x.high:
            yield rules.concave, x, 1
        for atom in (atom for atom in subject.atoms if x in atom.unknowns and not isinstance(atom, Choice)):
            with suppress(NotShown):
                count = len(rules.bounds_on(_UNCHECKED, atom))
                yield from ((rules.bound, (atom, j, side), 2) for j in range(count) for side in (-1, 1))
        if x.low and x.high:
            yield rules.split, (x, (x.low.value + x.high.value).scaled(fmpq(1, 2))), 2
