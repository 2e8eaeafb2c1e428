"""Which rules to try on a sum, and in which order. Nothing here is trusted: check.py replays what it finds."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from flint import fmpq

from verify.arithmetic.budget import check_time
from verify.prover.growth import rules
from verify.prover.growth.algebra import Aim, Ask, multiplied_out
from verify.prover.growth.check import Inference
from verify.prover.growth.interning import remembered
from verify.prover.growth.limits import Limits, NotShown
from verify.prover.growth.rules import Rule
from verify.prover.growth.series import leading_term
from verify.prover.growth.terms import ONE, Choice, Terms, Unknown, by_key, is_function, single, term

DEEPEST = 3
"""How many costly rules may stand above each other. Each more multiplies the time of a search in vain."""
_MOST_NESTED = 40
"""Questions within questions; most deeper ones would reach Python's limit on recursion."""
_LONG = 300
"""A rule's time grows with the length of its sum, so it counts once more for so many characters of the sum's key."""

Move = tuple[Rule, Any, int]
"""A rule, its argument, and how much of the depth it uses up."""


class OutOfRules(Exception):
    """The search has applied as many rules as it may."""


class RuleSearch:
    """It remembers what it has derived, so one search serves all questions about one claim."""

    def __init__(self) -> None:
        self.left, self.nested = 0, 0
        self.best: dict[Terms, Inference] = {}
        self.searched: dict[tuple[Terms, Aim], int] = {}
        self.active: set[Terms] = set()

    def asker(self, record: list[Inference], depth: int, aim: Aim, keeps: int | None = None) -> Ask:
        """Answers a rule's questions. Its side conditions get `depth`, and its main questions `keeps`."""

        def ask(subject: Terms, wanted: Aim = "same", /) -> Limits:
            main = wanted in ("same", "limit") and keeps is not None
            reach = -1 if wanted == "glance" else keeps if main else depth
            record.append(self.derive(subject, aim if wanted == "same" else wanted, reach))  # type: ignore[arg-type]
            return record[-1].known

        return ask

    def derive(self, subject: Terms, aim: Aim, depth: int) -> Inference:
        """At depth −1 it only goes term by term and takes out common factors."""
        if (best := self.best.get(subject)) is None:
            best = self.best[subject] = Inference(subject)
        searched = self.searched.get((subject, aim), -2)
        if searched >= depth or subject in self.active or self.nested > _MOST_NESTED:
            return best
        self.active.add(subject)
        self.nested += 1
        try:
            for level in range(searched + 1, depth + 1):
                if _enough(self.best[subject].known, aim):
                    break
                for rule, argument, cost in self._moves(subject, aim, level):
                    self._apply(subject, aim, rule, argument, level, cost)
                    if _enough(self.best[subject].known, aim):
                        break
                self.searched[subject, aim] = level
        finally:
            self.active.remove(subject)
            self.nested -= 1
        return self.best[subject]

    def _apply(self, subject: Terms, aim: Aim, rule: Rule, argument: Any, level: int, cost: int) -> None:
        check_time()
        if (left := self.left - 1 - len(subject.key) // _LONG) < 0:
            raise OutOfRules
        self.left = left
        premises: list[Inference] = []
        with suppress(NotShown):
            ask = self.asker(premises, max(level - max(cost, 1), -1), aim, level - cost)
            found, before = rule(ask, subject, argument), self.best[subject]
            if (known := found & before.known) != before.known:
                earlier = None if known == found else before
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
    exponents = [product for product, _ in subject.terms]
    least = {atom: min(each.get(atom, fmpq(0)) for each in exponents) for atom in subject.atoms}
    return term((atom, e) for atom, e in least.items() if all(atom in each for each in exponents))


def _denominator(subject: Terms) -> Terms:
    exponents = [product for product, _ in subject.terms]
    least = {atom: min(each.get(atom, fmpq(0)) for each in exponents) for atom in subject.atoms}
    return term((atom, e) for atom, e in least.items() if e < 0 and is_function(atom, "bracket"))


@remembered
def _independent(product: Terms) -> list[Terms]:
    """The factors of one term, in groups that share no unknown."""
    groups: list[Terms] = []
    for atom, exponent in product.terms[0][0].items():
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
    yield from _rewritings(subject, level)


def _has_exponential(subject: Terms) -> bool:
    return any(is_function(atom, "exp") and atom.unknowns for atom in subject.atoms)


def _on_sum(subject: Terms, ask: Ask, aim: Aim, level: int) -> Iterator[Move]:
    if (common := _common_factor(subject)) != ONE:
        yield rules.factor, common, 0
        if level < 2:
            return
    lead = leading_term(subject, ask)
    if lead is not None and lead.rational is None:
        yield rules.factor, lead, 0
    yield rules.termwise, None, 0
    if multiplied_out(subject) != subject:
        yield rules.multiply_out, None, 0
    difference = len(subject) == 2 and subject.terms[0][1] * subject.terms[1][1] < 0
    if aim != "limit" and difference and _has_exponential(subject):
        yield rules.compare_logarithms, max(subject, key=lambda part: part.terms[0][1]), 0
    yield from _rewritings(subject, level)


def _rewritings(subject: Terms, level: int) -> Iterator[Move]:
    nested = sorted(subject.nested_atoms, key=by_key)
    expandable = any(
        atom.unknowns and (is_function(atom, "bracket") or (is_function(atom, "exp") and len(subject) > 1))
        for atom in nested
    )
    free = [x for x in nested if isinstance(x, Unknown) and x.parts and rules.is_free(x, subject)]
    # A rounding or a remainder is rarely what matters, so the named variables come first.
    free.sort(key=lambda x: x.remainder)
    if expandable:
        yield rules.expand, 0, 0
    for x in free:
        yield rules.monotone, x, 0
    if level < 1:
        return
    choices = [atom for atom in nested if isinstance(atom, Choice)]
    for choice in choices[:2]:
        yield rules.cases, choice, 1
    for atom in subject.atoms:
        for number in range(len(atom.parts)) if isinstance(atom, Choice) and atom.side else ():
            yield from ((rules.bound, (atom, number, side), 1) for side in (-1, 1))
    if expandable and len(subject) > 1:
        yield rules.expand, 2, 1
    if len(subject) > 1 and (denominator := _denominator(subject)) != ONE:
        yield rules.factor, denominator, 1
    if level < 2:
        return
    if expandable and len(subject) > 1:
        yield from ((rules.expand, order, 2) for order in (3, 5))
    for x in (x for x in free if not x.remainder):
        if x.low and x.high:
            yield rules.concave, x, 1
        for atom in subject.atoms:
            if x in atom.unknowns:
                count = (
                    len(atom.parts)
                    if atom == x
                    else 4
                    if is_function(atom, "ln")
                    else is_function(atom, "exp")
                )
                yield from ((rules.bound, (atom, j, side), 2) for j in range(count) for side in (-1, 1))
        if x.low and x.high:
            yield rules.split, (x, (x.low.value + x.high.value).scaled(fmpq(1, 2))), 2
