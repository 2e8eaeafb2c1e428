"""Laws that a sentence gives in words, such as "X is binomially distributed with parameters n and p"."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress

from verify.manuscript.context.clauses import Clause
from verify.manuscript.context.premises import Premise
from verify.manuscript.formulas.cursor import Unreadable, opaque
from verify.manuscript.formulas.terms import WrittenTerm, combined, symbol, written

_ANY = r"[^§;]{0,%d}?"
_PAIR = r"(?P<x>§\d+)(?: ,? ?and (?P<y>§\d+))?"
_IS = rf"(?:{_PAIR} (?:, )?(?:\w+ )?(?:is|are|be|follows?|has|have|denotes?|counts?)\b)"
_CHANCE = r"(?:success|mutation|flipping|bit-flip) (?:probability|rate)(?: of)?|probability(?: of success)?"
_NAMED = {"binomial": "Bin", "poisson": "Poi", "geometric": "Geom", "bernoulli": "Ber", "exponential": "Exp"}
_BY_NAME = re.compile(
    rf"{_IS}{_ANY % 40}\b(?P<law>{'|'.join(_NAMED)})(?:ly|ally)?\b[ a-z-]{{0,35}} (?:with|having) (?:an? |the )?"
    rf"(?P<called>parameters?|mean|expectation|rate|{_CHANCE})? ?(?P<a>§\d+)"
    rf"(?: (?:trials )?(?:and|,) (?:an? )?(?:{_CHANCE})? ?(?P<b>§\d+))?"
)
_BY_FORMULA = re.compile(rf"{_IS}[ a-z-]{{0,50}} (?P<a>§\d+)(?: and (?P<b>§\d+))?")
_SUM = re.compile(
    rf"{_IS} (?:the|a) (?:sum of|number of (?:successes|heads) (?:in|among|of)) (?P<a>§\d+) (?:independent|i\.i\.d\.) "
    rf"(?:\w+ )?(?:bernoulli|indicator|trials|coin|0-1|binary)[ a-z,-]{{0,50}} (?:{_CHANCE}|parameter) (?P<b>§\d+)"
)
_UNIFORM = re.compile(
    rf"{_IS} (?:\w+ ){{0,3}}uniformly (?:at random |distributed )?(?:from|in|on|over) (?P<a>§\d+)"
)
_FLIPS = r"(?:flips|flipp(?:ed|ing) bits|bit[ -]flips|bits (?:that (?:are )?)?flip(?:ped)?|mutated bits)"
_AMONG = r"(?:in|among|out of) (?:the )?(?P<%s>§\d+) (?!(?:steps|iterations|generations|mutations|offspring|trials))"
_FLIPPED = re.compile(
    rf"(?:{_IS} the number|the number (?P<z>§\d+)) of {_FLIPS} (?:{_AMONG % 'a'}(?(y)[a-z-]+ and (?:the )?(?P<b>§\d+))"
    r"|(?:by|in|during) (?:a |one )?(?:standard[ -]bit )?mutation)"
)
_EVENT = re.compile(
    r"(?:(?P<x>§\d+) (?:be|is|denotes?)|denote by (?P<y>§\d+)) the event(?: that)? (?P<a>§\d+)(?: holds)?[ ,]*$"
)
_RATE = re.compile(r"(?:probability|rate)(?: of)? (§\d+)")
_MUTATION = re.compile(r"\b(flip\w*|mutat\w+)\b")
_OTHER_LAW = re.compile(
    r"dominat|condition|approximat|asymptotic|\b(best|accepted|winner|truncated|shifted|not|if)\b"
)
"""With these the variable's law is not quite the one that is named."""


def laws_in_words(clauses: Sequence[Clause], premises: Sequence[Premise]) -> list[Premise]:
    """With the rate of a mutation that the sentence speaks of, for the laws of later ones."""
    pieces = (f"§{at} {clause.after}" for at, clause in enumerate(clauses))
    text = " ".join(f"{clauses[0].mention.before} {' '.join(pieces)}".split()) if clauses else ""
    return list(_Sentence(text, clauses).premises(premises))


def uniform(ends: tuple[WrittenTerm, WrittenTerm]) -> WrittenTerm:
    return WrittenTerm("law", "Unif", (WrittenTerm("typed", "\0..\0", ends),))


class _Sentence:
    """Its text has §0, §1, … for its formulas."""

    def __init__(self, text: str, clauses: Sequence[Clause]) -> None:
        self.text, self.clauses = text, clauses

    def premises(self, earlier: Sequence[Premise]) -> Iterator[Premise]:
        rates = [
            rate for mark in _RATE.findall(self.text) if (rate := self._value(mark)) and _is_chance(rate)
        ]
        rates = rates[:1] if _MUTATION.search(self.text) and len(rates) == 1 else []
        yield from (Premise("rate", rate) for rate in rates)
        yield from self._events()
        if _OTHER_LAW.search(self.text) or not re.search(
            "distribut|follow|variable|number|sum of|uniformly", self.text
        ):
            return
        rates += [premise.term for premise in earlier if premise.kind == "rate" and premise.local]
        laws = dict([*self._by_formula(), *self._by_name(), *self._flips(rates[:1])])
        for mark, law in laws.items():
            variable = self.clauses[int(mark[1:])].terms[0]
            head = variable and (variable.parts[0] if variable.kind == "call" else variable)
            if head and head.kind == "symbol" and len(head.text) == 1 and head.text.isupper():
                yield Premise("law", law, variable)

    def _clause(self, mark: str) -> Clause:
        return self.clauses[int(mark[1:])]

    def _value(self, mark: str | None) -> WrittenTerm | None:
        """r/n for "p = r/n", and p for "p ≤ 1/2"."""
        if mark is None:
            return None
        clause = self._clause(mark)
        signs = [sign.text for sign in clause.signs]
        return (
            clause.terms[-1]
            if signs in (["="], [":="])
            else clause.terms[len(signs) == 2 and "=" not in signs]
        )

    def _events(self) -> Iterator[Premise]:
        if found := _EVENT.search(self.text):
            name, clause = self._clause(found["x"] or found["y"]), self._clause(found["a"])
            links = [link for at in range(len(clause.signs)) if (link := clause.relation(at))]
            if not name.signs and name.terms[0] and 0 < len(links) == len(clause.signs):
                yield Premise("definition", combined("and", *links), opaque(name.texts[0]))

    def _by_formula(self) -> Iterator[tuple[str, WrittenTerm]]:
        for found in _BY_FORMULA.finditer(self.text):
            for variable, mark in ((found["x"], found["a"]), (found["y"], found["b"] or found["a"])):
                if variable and (law := self._value(mark)) and law.kind == "law":
                    yield variable, law
        for found in _UNIFORM.finditer(self.text):
            clause = self._clause(found["a"])
            with suppress(Unreadable):
                if not clause.signs and (ends := clause.notation.integers(clause.texts[0])):
                    yield from ((variable, uniform(ends)) for variable in found.group("x", "y") if variable)

    def _by_name(self) -> Iterator[tuple[str, WrittenTerm]]:
        for found in (*_BY_NAME.finditer(self.text), *_SUM.finditer(self.text)):
            name = _NAMED[found.groupdict().get("law", "binomial")]
            values = [self._value(found[part]) for part in ("a", "b")[: 1 + (name == "Bin")]]
            is_mean = found.groupdict().get("called") in ("mean", "expectation") and name not in (
                "Poi",
                "Ber",
            )
            if all(values) and not is_mean and (name == "Bin" or not found["y"] or not found["b"]):
                law = WrittenTerm("law", name, tuple(filter(None, values)))
                yield from ((variable, law) for variable in found.group("x", "y") if variable)

    def _flips(self, rates: list[WrittenTerm]) -> Iterator[tuple[str, WrittenTerm]]:
        for found in _FLIPPED.finditer(self.text) if rates else ():
            counts = (self._value(found["a"]) if found["a"] else symbol("n")), self._value(found["b"])
            for variable, count in zip((found["x"] or found["z"], found["y"]), counts, strict=True):
                if variable and count and not written(count)[0].isupper():
                    yield variable, WrittenTerm("law", "Bin", (count, rates[0]))


def _is_chance(rate: WrittenTerm) -> bool:
    """The "rate r" of this field flips r bits, and so is no probability."""
    return (rate.kind == "/" and written(rate.parts[1]) != "2") or (
        rate.kind == "symbol" and rate.text == "p"
    )
