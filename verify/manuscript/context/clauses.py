"""The chains of one sentence, each with its role and with the premises that it states."""

from dataclasses import dataclass, field, replace
from functools import partial
from itertools import pairwise

from verify.manuscript.context import assumptions
from verify.manuscript.context.premises import Premise
from verify.manuscript.context.roles import (
    ASSUMING,
    Place,
    Role,
    is_equivalence,
    only_connects,
    roles_in,
    starts_clause,
)
from verify.manuscript.context.sentences import Mention, Sentence
from verify.manuscript.formulas.chains import ORDERS
from verify.manuscript.formulas.cursor import Unreadable, opaque
from verify.manuscript.formulas.notation import Notation
from verify.manuscript.formulas.symbols import Usage, is_function
from verify.manuscript.formulas.terms import WrittenTerm, has_orders_of_growth, relation, symbols_in, written
from verify.manuscript.tex.tokens import TexToken


@dataclass
class Clause:
    """A chain with its sides as terms, where they could be read."""

    mention: Mention
    texts: list[list[str]]
    terms: list[WrittenTerm | None]
    notation: Notation
    role: Role = "claim"
    members: list[WrittenTerm] = field(default_factory=list)
    """The symbols that share its relation, as a does in "a, b > 0"."""
    after: str = ""
    equivalent: bool = False
    """Whether "if and only if" joins it to the next chain."""

    @property
    def signs(self) -> list[TexToken]:
        return self.mention.chain.signs

    def relation(self, index: int, defining: bool = False) -> WrittenTerm | None:
        left, right = self.terms[index : index + 2]
        text = self.signs[index].text
        sign = "=" if defining and text in (":=", "=:") else ORDERS.get(text)
        return relation(left, sign, right) if left and right and sign else None

    @property
    def order(self) -> WrittenTerm | None:
        """Its only inequality, the rest being rewriting."""
        found = [index for index, sign in enumerate(self.signs) if sign.text != "="]
        return self.relation(found[0]) if len(found) == 1 else None

    @property
    def simple(self) -> bool:
        def lone(index: int) -> bool:
            link = self.relation(index)
            return self.signs[index].text not in ORDERS or bool(link and assumptions.subject(link))

        return all(map(lone, range(len(self.signs))))


def clauses_of(sentence: Sentence, nearby: Usage, everywhere: Usage) -> list[Clause]:
    """A lone symbol before a relation joins it, and the words before an expression go on to the next chain."""
    clauses: list[Clause] = []
    places, carried, listed = [], "", list[WrittenTerm]()
    for index, mention in enumerate(sentence.mentions):
        notation = Notation(
            partial(is_function, nearby=nearby, everywhere=everywhere),
            everywhere.raised,
        )
        texts = [[token.text for token in side] for side in mention.chain.sides]
        clause = Clause(mention, texts, [_term(side, notation) for side in texts], notation)
        clause.after = sentence.after(index)
        for at, (sign, right) in enumerate(zip(clause.signs, clause.terms[1:], strict=True)):
            if sign.text == "\\in" and right and has_orders_of_growth(right):
                clause.signs[at] = sign.saying("=")
        first = clause.terms[0]
        listed = listed if only_connects(mention.before) else []
        if listed and clause.signs and not (first and assumptions.is_symbol(first)):  # "for all p, 1 − p ≤ 1"
            carried, listed = carried + " _", []
        before = carried + mention.before * (not listed)
        if clause.signs:
            clause.members = listed if first and assumptions.is_symbol(first) else []
            earlier = [c for c in clauses if c.signs and c.mention.formula is mention.formula][-1:]
            bounds = clause.signs[0].text != "=" and sum(map(len, texts)) < 12
            beside = bounds and any(not other.simple or sum(map(len, other.texts)) > 15 for other in earlier)
            places.append(Place(before, clause.simple, mention.formula.display, beside, not earlier))
            carried, listed = "", []
        elif first and assumptions.is_symbol(first):
            clause.members, carried = list(listed), before + " _" * (not only_connects(clause.after))
            listed.append(first)
        else:
            carried, listed = before[-200:] + " _", []
        clause.mention = replace(mention, before=before) if not clause.signs else mention
        sentence.mentions[index] = clause.mention
        clauses.append(clause)
    roles = roles_in(places, carried + sentence.rest)
    texts_after = [*(place.before for place in places[1:]), ""][: len(places)]
    for clause, place, role, after in zip(
        [c for c in clauses if c.signs], places, roles, texts_after, strict=True
    ):
        clause.role, clause.equivalent = role, is_equivalence(after)
        clause.mention.before = place.before
    return clauses


def _term(texts: list[str], notation: Notation) -> WrittenTerm | None:
    try:
        return notation.term(texts)
    except Unreadable:
        return None


def qualifying(following: list[Clause]) -> list[Clause]:
    """The clauses after a claim that it depends on: "… for all x > 0, where p = 1/n"."""
    found: list[Clause] = []
    for clause in following:
        before = clause.mention.before
        if not clause.signs:
            found.append(clause)
        elif clause.role in (*ASSUMING, "reason"):
            if starts_clause(before) and not (found and only_connects(before)):
                break
            found.append(clause)
        elif any(earlier.signs for earlier in found) or not only_connects(before):
            break
    return found


def described(clause: Clause) -> list[Premise]:
    first = next((term for term in clause.terms[:2] if term and assumptions.is_symbol(term)), None)
    members = [*clause.members, first] if first else []
    return [
        p for member in members for p in assumptions.described(member, clause.mention.before, clause.after)
    ]


def assumed(clause: Clause, only: int | None = None) -> list[Premise]:
    """The premises that the clause's links state, if they are taken as given."""
    premises: list[Premise] = []
    for index, (left, right) in enumerate(pairwise(clause.terms)):
        if only not in (None, index):
            continue
        sign, texts = clause.signs[index].text, clause.texts[index + 1]
        left, right = (right, left) if sign == "=:" else (left, right)
        members = [*clause.members * (index == 0), left] if left else []
        if sign == "=" and "\\dots" in texts and "," in texts:  # i = 1, …, n
            sign, texts = "\\in", ["\\{", *texts, "\\}"]
        if sign == "\\in":
            for member in filter(assumptions.is_symbol, members):
                premises += assumptions.membership(member, texts, clause.notation)
        elif sign == "\\sim" and left:
            try:
                premises += [Premise("law", clause.notation.law(texts), member) for member in members]
            except Unreadable:
                premises.append(Premise("unreadable", opaque(texts), left))
        elif left and sign in ("=", ":=", "=:") and (index == 0 or sign != "="):
            premises += _equated(left, right, texts, sign, clause.role)
        elif left and right and sign in ORDERS:
            stated = [relation(member, ORDERS[sign], right) for member in members]
            derived = clause.role == "reason"
            premises += [Premise("condition", s, assumptions.subject(s), derived=derived) for s in stated]
        else:
            premises.append(Premise("unreadable", opaque([*clause.texts[index], *texts]), left))
    return premises


def _equated(
    left: WrittenTerm, right: WrittenTerm | None, texts: list[str], sign: str, role: Role
) -> list[Premise]:
    if right is None or (sign == ":=" and written(left) in symbols_in(right)):
        # The symbol has a meaning, though not one that we can use, and so any earlier one is gone.
        return [Premise("definition", opaque(texts), left)] if right or written(left) not in texts else []
    if assumptions.can_define(left, right) and (left.kind in ("symbol", "call") or role != "reason"):
        return [Premise("definition", right, left)]
    if sign == "=" and assumptions.is_symbol(right) and assumptions.can_define(right, left):
        return [Premise("definition", left, right)]
    stated = relation(left, "=", right)
    return [Premise("condition", stated, assumptions.subject(stated), derived=role == "reason")]
