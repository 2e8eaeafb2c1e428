"""From a link and its premises to the question that is put to the checker."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any, cast

from verify.manuscript.context.links import Link
from verify.manuscript.context.meanings import Meanings, Names, Resolved
from verify.manuscript.context.pointwise import outcome_readings
from verify.manuscript.context.premises import MADE_UP, Premise, with_free
from verify.manuscript.context.ranges import SIZES, counted
from verify.manuscript.context.readings import Readings
from verify.manuscript.context.steps import steps_to
from verify.manuscript.formulas.chains import ORDERS
from verify.manuscript.formulas.cursor import Unreadable
from verify.manuscript.formulas.terms import (
    WrittenTerm,
    combined,
    function,
    has_orders_of_growth,
    number,
    relation,
    symbols_in,
    walk,
    written,
)
from verify.manuscript.questions import Question, Reading, SufficientStep
from verify.manuscript.tex.document import Document
from verify.results import Fact, fact

_MOST_HINTS = 6
_TO_INFINITY = re.compile(r"n\\to \+?\\infty")
_UP_TO_CONSTANTS = {"\\lesssim": "O", "\\gtrsim": "Omega", "\\asymp": "Theta"}
_UNNAMED_ORDERS = re.compile(r"\b(poly|polylog|negl)\(")
"""Like O, these stand for another function at each place."""
_NAMED_IN_PROSE = {
    "H": "harmonic",
    "Gamma": "gamma[ -]function",
    "Phi": "standard (normal|gaussian)",
    "zeta": "zeta[ -]function|riemann",
}


class Manuscript:
    """What all links share."""

    def __init__(self, document: Document) -> None:
        prose = " ".join(part for part in document.passages if isinstance(part, str)).lower()
        # Γ may be a neighbourhood and Φ a potential, so they are the usual functions only if the text names those.
        self.special = frozenset(name for name, words in _NAMED_IN_PROSE.items() if re.search(words, prose))
        self.names = Names()
        self.meanings = lru_cache(maxsize=64)(partial(Meanings, names=self.names))

    def ask(self, link: Link) -> Question | Fact:
        """The question, or the reason why there is none."""
        if link.skip is not None:
            return fact("manuscript.skipped", reason=link.skip)
        if not link.formula.closed:
            return fact("manuscript.unreadable", cause="unclosed", found="")
        try:
            return _Asking(link, self).question()
        except Unreadable as error:
            cause = error.cause if link.chain.balanced or error.cause == "size" else "brackets"
            return fact("manuscript.unreadable", cause=cause, found=error.found)
        except RecursionError:
            return fact("manuscript.unreadable", cause="size", found="")


class _Asking(Readings):
    def __init__(self, link: Link, manuscript: Manuscript) -> None:
        beside = {token.text for side in link.chain.sides[:20] for token in side}
        harmonic = {"H"} if beside & {"\\sum", "\\ln", "\\log"} else set()
        super().__init__(
            link, manuscript.names, partial(manuscript.meanings, special=manuscript.special | harmonic)
        )

    def question(self) -> Question | Fact:
        link = self.link
        notation = replace(link.notation, doubts=set())
        claimed = self._relation(notation.term(link.left), notation.term(link.right))
        premises = [premise for premise in link.premises if not self._is_own(premise, claimed)]
        meanings, resolved = self.resolved(claimed, premises)
        variables, everything = resolved.variables, premises
        if "i" in variables and _is_complex(resolved.term):
            raise Unreadable("complex")
        pointwise = (
            outcome_readings(claimed, self, everything)
            if MADE_UP.search(written(resolved.term)) or self.sequences
            else ()
        )
        premises = _bearing_on(claimed, premises, meanings)
        ranged = {premise.variable for premise in premises if premise.kind == "range" and premise.declared}
        for side, other in (resolved.term.parts, resolved.term.parts[::-1]):
            if side.kind == "symbol" and side.text in variables - meanings.variables(other) - ranged:
                term = self.names.terms[side.text]
                spoken_of = any(p.kind == "condition" and written(term) in written(p.term) for p in premises)
                if not spoken_of and not (term.kind == "call" and "call" in notation.doubts):
                    steps = steps_to(claimed, self, everything)
                    bare = Question(
                        written(claimed), (), unknowns=(side.text,), steps=steps, pointwise=pointwise
                    )
                    if bare.pointwise or bare.steps:
                        return self._with_short_names(bare)
                    return fact("manuscript.undefined", names=[written(term)], plain=term.kind == "symbol")
        full = self.reading(claimed, [p for p in premises if p.kind != "condition" or not p.derived])
        widest = self.reading(claimed, premises) if any(p.derived for p in premises) else full
        # An equation for P[A] or f(x) may have held only in some case that we did not see.
        leans = any(
            p.derived and p.head is not None and (p.head.kind != "symbol" or p.head.parts)
            for p in resolved.used
        )
        # Nor do arbitrary sequences keep to what the text says of their members, on which an inequality may hang.
        leans |= bool(self.sequences) and self.scaled
        incomplete, stated = self.incomplete or leans, tuple(sorted(self.stated & variables))
        # "X ~ Bin(n, p)" says that p may be any probability.
        laws = [law for sign, law in meanings.abbreviations(resolved.term).values() if sign == "~"]
        rates = {name for law in laws for name in meanings.variables(law)} - set(SIZES) - counted(laws)
        # Nor is a condition that only suits our arbitrary sequences any hypothesis of the author's.
        shaping = {name for name in variables if self.sequences and (self.scaled or re.match("[abc]_", name))}
        stated = tuple(sorted({*stated, *rates, *shaping}))
        unknowns = sorted(name for name in variables - ranged if self._is_unknown(name))
        left, right = map(meanings.variables, resolved.term.parts)
        # A capital or a numbered letter on both sides is a parameter like any other.
        plain = r"[A-Z]|[a-z]+_\d" if claimed.text == "=" else "[A-Z]"
        unknowns = [name for name in unknowns if not (re.fullmatch(plain, name) and name in left & right)]
        narrow = self.reading(claimed, [p for p in premises if p.declared or _is_near(p)], closed=True)
        # Most steps hold whatever their abbreviations stand for, and are far cheaper to check that way.
        letters = {
            p.name
            for p in resolved.used
            if p.kind == "definition" and p.name in symbols_in(claimed) and symbols_in(p.term)
        }
        abstract = with_free(premises, letters)
        readings = tuple(dict.fromkeys((narrow, full, widest)))
        shortcut = (
            self.reading(claimed, abstract, closed=True) if letters and not variables <= ranged else None
        )
        settled = [
            p for p in premises if not p.derived and not (p.conditional and p.sentence < link.sentence)
        ]
        in_a_case = any(p.conditional and p.sentence < link.sentence and not p.derived for p in premises)
        loose = self.reading(claimed, settled) if in_a_case else full
        # Beside ranges that a person gave, a definition from the same proof or from a Definition is no guess.
        guessed = [
            p for p in resolved.used if not p.declared and not (variables and _is_near(p) and not p.derived)
        ]
        # "If k divides n" or "choose k maximal" narrows a range that a person gave.
        narrowed = any(
            p.kind == "unreadable"
            and p.variable in variables
            and (p.conditional or link.sentence - p.sentence <= 1)
            for p in premises
            if p.local
        )
        declared = not guessed and variables <= ranged and not self.sequences and not narrowed
        alternatives = tuple(self._alternatives(claimed, premises, notation.doubts, resolved))
        needs_steps = (
            unknowns or link.equivalent or (has_orders_of_growth(claimed) and "sum(" in written(claimed))
        )
        loosely = link.sign.text not in ORDERS and has_orders_of_growth(claimed)  # ∼ may just mean "about"
        loosely |= bool(_UNNAMED_ORDERS.search(written(claimed))) or (
            _names_a_point(claimed) and not declared
        )
        question = Question(
            written(claimed),
            readings,
            shortcut,
            alternatives=tuple(other for other in alternatives if replace(other, doubt="") not in readings),
            hints=tuple(self._hints(premises, meanings, claimed)),
            unknowns=tuple(unknowns),
            stated=stated,
            integers=tuple(sorted({p.variable for p in premises if p.kind == "integer"} & variables)),
            constants=tuple(sorted({p.variable for p in premises if p.kind == "constant"} & variables)),
            uses_claims=widest not in (narrow, full),
            declared=declared and link.asserted and link.sign.text in ORDERS,
            asserted=link.asserted and not loosely,
            denied=link.denied or loosely,
            restates=link.restates,
            calculation=link.formula.display or len(link.chain.signs) > 1,
            large=any(p.kind == "large" and (p.local or not declared) for p in premises),
            incomplete=incomplete,
            asymptotic=has_orders_of_growth(resolved.term),
            sequences=tuple(sorted(self.sequences.values())),
            outside_cases=loose if loose != full else None,
            steps=steps_to(claimed, self, everything) if needs_steps else (),
            pointwise=pointwise,
        )
        return self._with_short_names(question)

    def _with_short_names(self, question: Question) -> Question:
        shown = {name: written(self.names.terms[name]) for name in MADE_UP.findall(repr(question))}
        short = {name: f"u{count}" for count, name in enumerate(shown, 1)}
        return cast(Question, _renamed(replace(question, shown=shown), short))

    def _relation(self, left: WrittenTerm, right: WrittenTerm) -> WrittenTerm:
        sign, tends = self.link.sign.text, function("o", number(1))
        if (
            sign == "="
            and (left.kind, left.text) == ("over", "lim")
            and _TO_INFINITY.fullmatch(written(left.parts[0]))
        ):
            return relation(left.parts[1], "=", WrittenTerm("±", "±", (right, tends)))
        if sign == "\\sim" and symbols_in(left) == {"n"} == symbols_in(right):
            return relation(left, "=", combined("*", WrittenTerm("±", "±", (number(1), tends)), right))
        if sign in _UP_TO_CONSTANTS and symbols_in(left) | symbols_in(right) == {"n"}:
            return relation(left, "=", function(_UP_TO_CONSTANTS[sign], right))
        if sign in ORDERS:
            return relation(left, ORDERS[sign], right)
        digits = right.parts[0] if right.kind == "minus" else right
        if sign == "\\approx" and digits.kind == "number" and "." in digits.text and not symbols_in(left):
            unit = number("0." + "0" * (len(digits.text.partition(".")[2]) - 1) + "1")
            return relation(function("abs", combined("+", left, combined("minus", right))), "<=", unit)
        raise Unreadable("vague", sign)

    def _is_own(self, premise: Premise, claimed: WrittenTerm) -> bool:
        """Whether the premise is this very claim, said before or after it."""
        sides = (premise.head, premise.term) if premise.kind == "definition" else premise.term.parts
        return premise.derived and claimed.parts in (sides, sides[::-1])

    def _is_unknown(self, name: str) -> bool:
        """A plain small letter is a parameter. Anything else stands for something that the prose describes."""
        term = self.names.terms[name]
        if term.kind != "symbol":
            return True
        plain = written(term).isalnum() and (term.text[0].islower() or term.text in SIZES)
        return not plain and name not in self.stated

    def _alternatives(
        self, claimed: WrittenTerm, premises: list[Premise], doubts: set[str], resolved: Resolved
    ) -> Iterator[Reading]:
        link = self.link
        # Nobody writes g(a) for a product, so neither is the g(a + b) beside it one.
        if any(
            p.kind == "call" and all(a.kind in ("symbol", "number") for a in p.parts) for p in walk(claimed)
        ):
            doubts = doubts - {"call"}
        for doubt in sorted(doubts):
            notation = replace(link.notation, otherwise=[doubt], doubts=set())
            with suppress(Unreadable):
                other = self._relation(notation.term(link.left), notation.term(link.right))
                yield replace(self.reading(other, premises), doubt=doubt)
        if resolved.has_log and not self.log_is_given:
            yield replace(self.reading(claimed, premises, log="2"), doubt="log")
        elsewhere = [
            premise
            for premise in link.argument.asides_near(link.sentence)
            if premise.kind == "definition"
            and premise.variable in resolved.variables
            and premise.term.kind != "symbol"
            and (
                symbols_in(premise.term)
                or 0 < link.sentence - premise.sentence <= 2
                or not premise.conditional
            )
            and not self._is_own(replace(premise, derived=True), claimed)
        ]
        for premise in elsewhere[:3]:
            with suppress(Unreadable):
                doubt = f"{premise.name} = {written(premise.term)}"
                yield replace(self.reading(claimed, [premise, *premises]), doubt=doubt)

    def _hints(self, premises: list[Premise], meanings: Meanings, claimed: WrittenTerm) -> list[str]:
        hints, held = [], {premise.term for premise in premises}
        names = meanings.reached(meanings.resolved(claimed).term)
        symbols = meanings.depends_on(claimed)
        nearest = [
            p for p in self.link.argument.asides_near(self.link.sentence) if symbols_in(p.term) <= symbols
        ]
        for premise in nearest[: 5 * _MOST_HINTS]:
            stated = premise.term
            if premise.kind == "condition" and stated.text in ("<", "<=", ">", ">=") and stated not in held:
                with suppress(Unreadable):
                    hint = meanings.resolved(stated).term
                    usable = frozenset() < symbols_in(hint) <= names and not has_orders_of_growth(hint)
                    if usable and {*stated.parts} != {*claimed.parts}:
                        hints.append(written(hint))
        return list(dict.fromkeys(hints))[:_MOST_HINTS]


def _bearing_on(claimed: WrittenTerm, premises: list[Premise], meanings: Meanings) -> list[Premise]:
    """Without the claims about other symbols, of which a long proof has many."""
    symbols = meanings.depends_on(claimed)
    return [
        premise
        for premise in premises
        if premise.kind != "condition"
        or not premise.derived
        or premise.name in symbols
        or meanings.depends_on(premise.term) <= symbols
    ]


def _renamed(value: Any, names: dict[str, str]) -> Any:
    """A question, or a part of one, with short names for its unknowns."""
    if isinstance(value, str):
        return MADE_UP.sub(lambda found: names.get(found[0], found[0]), value)
    if isinstance(value, tuple):
        return tuple(_renamed(part, names) for part in value)
    if isinstance(value, dict):
        return {names[name]: meaning for name, meaning in value.items()}
    if isinstance(value, Question | Reading | SufficientStep) and names:
        return type(value)(**{name: _renamed(part, names) for name, part in vars(value).items()})
    return value


def _is_near(premise: Premise) -> bool:
    return (
        (premise.local and not (premise.derived and premise.kind == "condition"))
        or premise.kind == "log"
        or (premise.kind == "definition" and premise.lifetime == "document")
    )


def _names_a_point(claimed: WrittenTerm) -> bool:
    """f′(x) = 0 and Φ(τ) = 1 say where x and τ are, and not that the function is constant."""
    return claimed.text == "=" and any(
        call.kind == "call" and any(map(symbols_in, call.parts[1:])) and not symbols_in(value)
        for call, value in (claimed.parts, claimed.parts[::-1])
    )


def _is_complex(resolved: WrittenTerm) -> bool:
    """e^{ix} and i² = −1 are not about an index i."""
    text = written(resolved)
    return "i^2 = -1" in text or (
        any(part.kind == "function" and part.text in ("sin", "cos") for part in walk(resolved))
        or bool(re.search(r"(e\^|exp)\([^()]*(\bi\b[^()]*\b(pi|theta|t)\b|\b(pi|theta)\b[^()]*\bi\b)", text))
    )
