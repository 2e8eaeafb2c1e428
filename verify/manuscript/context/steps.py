"""Ways to show a link whose unknowns keep it from being checked as it stands."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import chain, islice
from math import inf

from verify.manuscript.context.bounds import StatedBound
from verify.manuscript.context.means import by_linearity, mean_for_markov
from verify.manuscript.context.monotone import AssumedSigns
from verify.manuscript.context.premises import MADE_UP, Premise, meaning_name
from verify.manuscript.context.readings import Readings
from verify.manuscript.context.termwise import PartialLink, termwise
from verify.manuscript.formulas.cursor import Unreadable
from verify.manuscript.formulas.shapes import is_letter
from verify.manuscript.formulas.terms import (
    MIRRORED,
    MOMENTS,
    WrittenTerm,
    combined,
    has_orders_of_growth,
    number,
    relation,
    symbol,
    symbols_in,
    walk,
    written,
)
from verify.manuscript.questions import Reading, SufficientStep

_MOST_STEPS, _MOST_PARTS = 4, 8
_BOUNDS_TRIED = 3
"""For each unknown. An older one is mostly from another case."""
_Place = tuple[int, ...]
"""The way from a link to one of its parts."""
_Choice = tuple[_Place, StatedBound, tuple[WrittenTerm, ...]]
"""A bound that may be put in at a place, with the provisos for that."""


def steps_to(claimed: WrittenTerm, readings: Readings, premises: list[Premise]) -> tuple[SufficientStep, ...]:
    forms = dict.fromkeys((claimed, by_linearity(claimed)))
    steps = (islice(_distinct(_Steps(form, readings, premises).steps()), _MOST_STEPS) for form in forms)
    return tuple(_distinct(chain.from_iterable(steps)))


def _distinct(steps: Iterator[SufficientStep]) -> Iterator[SufficientStep]:
    seen = set()
    for step in steps:
        if step.readings not in seen:
            seen.add(step.readings)
            yield step


class _Steps:
    def __init__(self, claimed: WrittenTerm, readings: Readings, premises: list[Premise]) -> None:
        self.claimed, self.link, self.readings = claimed, readings.link, readings.afresh()
        others = (p for p in premises if p.term.parts not in (claimed.parts, claimed.parts[::-1]))
        self.premises = [
            p for p in others if p.kind != "condition" or p.term.text != "="
        ]  # no point meets those
        defined = (p for p in premises if p.kind == "definition" and p.term.kind not in ("number", *MOMENTS))
        self.signs = AssumedSigns(
            {p.name for p in chain(defined, (p for p in premises if p.kind == "range"))}
        )

    def steps(self) -> Iterator[SufficientStep]:
        if self.claimed.text not in MIRRORED:
            return
        if other := self.link.equivalent:
            yield from self._step([PartialLink(self.claimed, conditions=(other,))], [other])
        for chosen in self._selections():
            term = self.claimed
            for place, bound, _ in chosen:
                term = _put(term, place, bound.value)
            if term.text in ("<", ">") and (
                has_orders_of_growth(term) or any(b.sign in "<>" for _, b, _ in chosen)
            ):
                term = replace(term, text=term.text + "=")
            whole = PartialLink(term, provisos=tuple(p for _, _, provisos in chosen for p in provisos))
            bounds = [bound.relation for _, bound, _ in chosen]
            # A claim that is merely made again has been put to no test.
            if chosen and (
                term.parts[0] != term.parts[1]
                or len(chosen[0][0]) > 1
                or chosen[0][1].chained
                or chosen[0][1].instance
            ):
                yield from self._step([whole], bounds)
            if (parts := termwise(whole, self.signs)) and parts != [whole] and len(parts) <= _MOST_PARTS:
                yield from self._step(parts, bounds)

    def _selections(self) -> Iterator[list[_Choice]]:
        """The latest bound on each unknown; none; each unknown alone; and then older bounds."""
        left, right = self.claimed.parts
        sign = self.claimed.text[0]
        if sign == "=" and right.kind == "function":  # a = O(b) is an upper bound
            sign = {"O": "<", "o": "<", "Omega": ">", "omega": ">"}.get(right.text, sign)
        direction = {"<": 1, ">": -1, "=": 0}[sign]
        found = [
            *self._choices(left, (0,), direction, (), right),
            *self._choices(right, (1,), -direction, (), left),
        ]
        yield [choices[0] for choices in found]
        yield []
        for older in range(_BOUNDS_TRIED):
            yield from ([choices[older]] for choices in found if older < len(choices))
            yield [choices[min(older, len(choices) - 1)] for choices in found]

    def _choices(
        self,
        term: WrittenTerm,
        place: _Place,
        direction: int,
        provisos: tuple[WrittenTerm, ...],
        other: WrittenTerm,
    ) -> Iterator[list[_Choice]]:
        """With the direction 1 the term may be made larger, with −1 smaller, and with 0 only rewritten."""
        if not self._has_unknowns(term):
            return
        allowed = {1: "<=", -1: ">=", 0: "="}[direction]
        bounds = (bound for bound in self._bounds(term) if bound.sign[0] in allowed)
        if term not in walk(other) and (best := list(islice(bounds, _BOUNDS_TRIED))):
            signs = (
                (relation(term.parts[0].parts[0], ">=", number(0)),) if any(b.origin for b in best) else ()
            )
            yield [(place, b, provisos * (b.sign != "=") + signs * bool(b.origin)) for b in best]
        elif term.kind not in ("symbol", "call", "opaque", *MOMENTS):
            for at, part in enumerate(term.parts):
                slope = self.signs.slope(term, at)
                if term.kind not in ("sum", "prod", "int", "over") or slope.direction:
                    needed = (*provisos, *slope.provisos)
                    yield from self._choices(part, (*place, at), direction * slope.direction, needed, other)

    def _has_unknowns(self, term: WrittenTerm) -> bool:
        with suppress(Unreadable):
            variables = self.readings.meanings(self.premises).resolved(term).variables
            return not all(is_letter(self.readings.names.terms.get(name, symbol(name))) for name in variables)
        return True

    def _bounds(self, term: WrittenTerm) -> Iterator[StatedBound]:
        """A statement's claim may lean on its proof, and a step of the proof on all before it but that claim."""
        link, home = self.link, self.link.statement.id if self.link.statement else None
        own = link.argument.bounds.on(term, inf if link.in_statement else link.sentence + 1)
        others = link.results.on(term, link.sentence) if term.parts else ()
        by_induction = link.argument.inductive and term not in self.claimed.parts
        is_defined = meaning_name(term) in self.readings.meanings(self.premises).meant
        for bound in chain(own, others):
            allowed = bound.sentence < link.sentence if link.in_statement else by_induction
            # What its own sentence says after it, as in "…, where we used p_i ≥ 1/n", must be a reason.
            circular = (bound.stated_in == home and not allowed) or bound.chain in link.consequences
            if not circular and not (is_defined and bound.defining and term.kind in ("symbol", "call")):
                yield bound
        if (mean := mean_for_markov(term)) and written(threshold := term.parts[0].parts[1]) != "0":
            for bound in self._bounds(mean):
                if bound.sign[0] in "<=":
                    value = combined("/", bound.value, threshold)
                    yield StatedBound(term, "<=", value, instance=True, origin=bound.relation)

    def _step(self, parts: list[PartialLink], bounds: list[WrittenTerm]) -> Iterator[SufficientStep]:
        with suppress(Unreadable):
            readings = [
                self._reading(part) for part in parts if part.relation.parts[0] != part.relation.parts[1]
            ]
            provisos = {
                written(proviso): self._reading(replace(part, relation=proviso, provisos=()), strict=False)
                for part in parts
                for proviso in part.provisos
            }
            if readings or parts[0].relation.text not in "<>":
                named = tuple(replace(reading, doubt=text) for text, reading in provisos.items())
                yield SufficientStep(tuple(readings), tuple(dict.fromkeys(map(written, bounds))), named)

    def _reading(self, part: PartialLink, strict: bool = True) -> Reading:
        indices = dict(part.indices)
        own = self.readings.meanings(self.premises).depends_on(part.relation)
        outside = [
            p
            for p in self.premises
            if p.name not in indices
            and (p.kind != "condition" or symbols_in(p.term).isdisjoint(indices))
            and (p.kind != "condition" or not p.derived or symbols_in(p.term) <= own)
        ]
        ranges = (
            each
            for condition in part.conditions
            for each in (condition.parts if condition.kind == "and" else [condition])
        )
        conditions = (*ranges, *(p for p in part.provisos if not has_orders_of_growth(p)))
        inside = [Premise("condition", condition, declared=True) for condition in conditions]
        inside += [Premise("integer", symbol(name), symbol(name)) for name in indices if indices[name]]
        # An index takes all values in its range, and not only the positive ones.
        compared = (
            part for condition in part.conditions for part in walk(condition) if part.kind == "relation"
        )
        ranged = {written(c.parts[c.text[0] == "<"]) for c in compared}
        inside += [
            Premise("range", WrittenTerm("typed", "R"), symbol(name)) for name in indices if name in ranged
        ]
        premises = [*inside, *outside]
        left, right = map(symbols_in, self.readings.meanings(premises).resolved(part.relation).term.parts)
        # With an unknown on one side, it could hold only by the range that we guessed for that.
        if strict and any(
            MADE_UP.fullmatch(name) and self.readings.names.terms[name].kind != "P" for name in left ^ right
        ):
            raise Unreadable("incomplete")
        return self.readings.reading(part.relation, premises, closed=True)


def _put(term: WrittenTerm, place: _Place, value: WrittenTerm) -> WrittenTerm:
    if not place:
        return value
    at = place[0]
    return term.having((*term.parts[:at], _put(term.parts[at], place[1:], value), *term.parts[at + 1 :]))
