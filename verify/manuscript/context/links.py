"""A walk through the sentences that gives each link its role, and the premises that hold there."""

import re
from bisect import bisect
from dataclasses import dataclass, field, replace
from typing import Literal

from verify.manuscript.context import assumptions, cases
from verify.manuscript.context.bounds import StatedBounds, bounds_in
from verify.manuscript.context.clauses import Clause, assumed, clauses_of, described, qualifying
from verify.manuscript.context.laws import laws_in_words
from verify.manuscript.context.lifetimes import with_lifetime
from verify.manuscript.context.notes import Section
from verify.manuscript.context.premises import Premise, PremiseGroup, Premises, function_name, meaning_name
from verify.manuscript.context.roles import ASSUMING, may_deny
from verify.manuscript.context.scopes import Scopes
from verify.manuscript.context.sentences import Sentence, sentences
from verify.manuscript.formulas.chains import RelationChain
from verify.manuscript.formulas.notation import Notation
from verify.manuscript.formulas.shapes import is_letter
from verify.manuscript.formulas.symbols import Usage
from verify.manuscript.formulas.terms import WrittenTerm, number, symbols_in, written
from verify.manuscript.tex.document import DEEPEST, Document, Mark, TexFormula
from verify.manuscript.tex.statements import TexStatement
from verify.manuscript.tex.tokens import TexToken

_LARGE = re.compile(
    r"(sufficiently|suitably) (large|small|big)|(large|small|big) enough|for (all )?(large|small)\b"
)
_BASE_TWO = re.compile(
    r"log\w*\b.{0,60}\b(base[ -]+(2|two)|binary)\b|(binary|base[ -]+(2|two))\W+logarithm"
    r"|\\log\w* .{0,30}(denote|mean|stand|for).{0,20}\\log_\{?2"
)
_DEPENDENT = re.compile(
    r"\b(not (necessarily |be )?independent|(possibly|are|be|may be) dependent|correlated)\b"
)
_INDEPENDENT = re.compile(
    r"(?<!not )(?<!necessarily )(?<!wise )\b(independent\b(?! of| set)|i\.i\.d|iid|chernoff|hoeffding)"
)
_NEAR = 100
_INDIRECT = 2
"""What is derived this many sentences before a contradiction is found may be false on purpose."""
_LONGEST_CASE = 6
"""In sentences. A later "otherwise" may answer something else."""
_SMALL = 60
"""In characters. A larger claim is a step of a calculation, and no fact that later steps lean on."""


@dataclass(eq=False)
class Argument:
    """A statement with its proof, or the text of a section outside them."""

    usage: Usage = field(default_factory=Usage)
    stated: list[Premise] = field(default_factory=list)
    """What the statement assumes, which holds in its proof."""
    asides: list[Premise] = field(default_factory=list)
    """All that is assumed, or given as a reason, anywhere in it."""
    bounds: StatedBounds = field(default_factory=StatedBounds)
    start: int = 0
    """Its first sentence."""
    inductive: bool = False
    """Whether it has spoken of an induction, so that its steps may use its claim."""
    last_case: int = 0
    """The last sentence that supposed something, with "if", "assume" or the like."""
    heading: int = 0
    """The last sentence that began with "case"."""

    def asides_near(self, sentence: int) -> list[Premise]:
        """The nearest first."""
        at = bisect(self.asides, sentence, key=lambda premise: premise.sentence)
        return sorted(self.asides[max(at - _NEAR, 0) : at + _NEAR], key=lambda p: abs(p.sentence - sentence))


@dataclass(eq=False)
class Link:
    sign: TexToken
    left: list[str]
    right: list[str]
    chain: RelationChain
    formula: TexFormula
    statement: TexStatement | None
    argument: Argument
    notation: Notation
    role: Literal["claim", "assumption", "definition", "mention"] = "claim"
    asserted: bool = True
    """False where the text may only speak of it, as in "we want a ≤ b"."""
    denied: bool = False
    """Whether it may be meant to be false."""
    restates: bool = False
    """Whether it equates a symbol that has a meaning already, and so may be giving it a new one."""
    premises: list[Premise] = field(default_factory=list)
    sentence: int = 0
    in_statement: bool = False
    """Whether it is part of what a proof is to show."""
    skip: str | None = None
    terms: list[WrittenTerm | None] = field(default_factory=list)
    """Its sides, where they could be read."""
    results: StatedBounds = field(default_factory=StatedBounds)
    """What the statements and the labelled displays of the whole document say."""
    consequences: list[RelationChain] = field(default_factory=list)
    """Its own chain, and those that its sentence claims after it."""
    equivalent: WrittenTerm | None = None
    """The relation that follows it after "if and only if"."""


def read_links(document: Document, sections: list[Section]) -> list[Link]:
    return _Walk(document, sections).run()


class _Walk:
    def __init__(self, document: Document, sections: list[Section]) -> None:
        self.parts = list(sentences(document))
        self.scopes = Scopes(document, sections)
        self.premises = Premises()
        self.links: list[Link] = []
        self.open: list[tuple[Mark, int]] = []
        """The statements, proofs, asides and lists that we are in, each with the number of blocks before it."""
        self.count = 0
        self.everywhere, self.results = Usage(), StatedBounds()
        self.arguments = self._arguments()

    def _arguments(self) -> list[Argument]:
        """For each part of the document, the argument that it belongs to, with its usage of symbols."""
        found, known, stack = [], dict[TexStatement, Argument](), [Argument()]
        for part in self.parts:
            if isinstance(part, Sentence):
                sides = [[t.text for t in side] for m in part.mentions for side in m.chain.sides]
                stack[-1].usage.note(sides)
            elif part.kind in ("statement", "proof", "aside"):
                other = stack[-1] if part.kind == "aside" else Argument()
                stack.append(known.setdefault(part.statement, other) if part.statement else other)
            elif part.kind == "end":
                stack.pop()
            elif part.kind == "section":
                stack = [Argument()]
            found.append(stack[-1])
        for argument in set(found):
            self.everywhere.applied |= argument.usage.applied
            self.everywhere.raised |= argument.usage.raised
            self.everywhere.bare |= argument.usage.bare
        return found

    def run(self) -> list[Link]:
        for part, argument in zip(self.parts, self.arguments, strict=True):
            self.count += 1
            argument.start = argument.start or self.count
            if isinstance(part, Mark):
                self._mark(part, argument)
            else:
                self._sentence(part, argument)
        return self.links

    @property
    def _statements(self) -> list[TexStatement | None]:
        return [None, *(mark.statement for mark, _ in self.open if mark.kind != "list")]

    @property
    def _stating(self) -> TexStatement | None:
        """The statement whose own text, and not whose proof, we are in."""
        marks = [mark for mark, _ in self.open if mark.kind in ("statement", "proof")]
        return marks[-1].statement if marks and marks[-1].kind == "statement" else None

    @property
    def _opens_paragraph(self) -> bool:
        """Whether a mark, and no words, came before this sentence."""
        before = self.parts[max(self.count - 3, 0) : self.count - 1]
        filled = [part for part in before if isinstance(part, Mark) or part.words.strip()]
        return bool(filled) and isinstance(filled[-1], Mark)

    def _mark(self, mark: Mark, argument: Argument) -> None:
        blocks = self.premises.blocks
        if mark.start is not None:
            place = mark.start._replace(line=mark.start.line - (mark.kind != "end"))
            self.scopes.reach(place, self._statements[-1], self.count)
        in_list = bool(self.open) and self.open[-1][0].kind == "list"
        if mark.kind == "paragraph":
            ending = [
                p for p in self.premises.cases if p.lifetime == "paragraph" and p.sentence == argument.heading
            ]
            self.premises.end("paragraph")
            self._perhaps(ending)
        elif mark.kind == "section":
            self.open, blocks[1:] = [], [PremiseGroup()]
        elif mark.kind == "item" and in_list:
            blocks[-1] = PremiseGroup([], blocks[-1].is_argument)
        elif mark.kind == "end list" and in_list:
            del blocks[self.open.pop()[1] :]
        elif mark.kind == "end":
            while self.open:
                opened, depth = self.open.pop()
                if opened.kind == "statement" and opened.statement:
                    stated = [premise for premise in blocks[depth].premises if not premise.derived]
                    if (
                        len({premise.sentence for premise in stated if premise.conditional}) == 1
                    ):  # so no case
                        stated = [replace(premise, conditional=False) for premise in stated]
                    self.arguments[self.count - 2].stated = stated
                del blocks[depth:]
                if opened.kind != "list":
                    break
        elif mark.kind in ("statement", "proof", "aside") or (
            mark.kind == "list" and len(self.open) < DEEPEST
        ):
            self.open.append((mark, len(blocks)))
            arguing = blocks[-1].is_argument or mark.kind in ("statement", "proof")
            blocks.append(PremiseGroup(list(argument.stated) if mark.kind == "proof" else [], arguing))

    def _sentence(self, sentence: Sentence, argument: Argument) -> None:
        words = sentence.words
        self._turn_to_case(words, argument)
        spoken = " ".join(
            m.before + " " + "".join(t.text for t in m.chain.sides[-1][:5]) for m in sentence.mentions
        )
        if _BASE_TWO.search(f"{spoken} {sentence.rest}"):
            self.premises.add(Premise("log", number(2), lifetime="document"))
        argument.inductive |= "induct" in words
        if _INDEPENDENT.search(words):
            self.premises.add(Premise("independent", number(0)))
        if _DEPENDENT.search(words):
            self.premises.add(Premise("dependent", number(0)))
        if _LARGE.search(words):
            self.premises.add(Premise("large", number(0), lifetime="block"))
        clauses = clauses_of(sentence, argument.usage, self.everywhere)
        for premise in laws_in_words(clauses, self.premises.blocks[-1].premises[::-1]):
            self.premises.add(replace(premise, sentence=self.count))
        expressions = [None if clause.signs else clause.terms[0] for clause in clauses]
        for premise in assumptions.definitions_in_words(expressions, [clause.after for clause in clauses]):
            self.premises.add(replace(premise, sentence=self.count))
        comments, first = list(sentence.comments), len(self.links)
        for index, clause in enumerate(clauses):
            while comments and comments[0][0] <= sentence.mentions.index(clause.mention):
                self.scopes.comment(comments.pop(0)[1], self._statements[-1], self.count)
            self.scopes.reach(clause.mention.formula.tokens[-1], self._statements[-1], self.count)
            if index and cases.OTHERWISE_WITHIN.search(clause.mention.before):
                self._otherwise(argument)
            trails = any(earlier.signs and earlier.role == "claim" for earlier in clauses[:index])
            self._clause(clause, clauses[index + 1 :], trails, argument)
            if clause.equivalent and (order := clause.order):  # the other side may lean on this one
                self.premises.add(Premise("condition", order, lifetime="sentence", sentence=self.count))
        for _, comment in comments:
            self.scopes.comment(comment, self._statements[-1], self.count)
        for link in self.links[first:]:
            link.denied = not link.asserted and may_deny(words)
        if cases.ends_indirect_proof(words):
            self._end_indirect_proof(argument)
        self.premises.end("sentence")

    def _turn_to_case(self, words: str, argument: Argument) -> None:
        if cases.OTHERWISE.match(words):
            self._otherwise(argument)
        elif cases.NEXT_PART.match(words):
            self.premises.end_cases()
            self.premises.add(Premise("part", number(0), conditional=True, sentence=self.count))
        elif cases.NEXT_CASE.search(words):
            self.premises.end_cases()
        elif argument.heading and cases.SUMS_UP.match(words) and self._opens_paragraph:
            opened = self.premises.cases
            self.premises.end_cases()
            self._perhaps(opened)
        if cases.HEADING.match(words):
            argument.heading = self.count
        if cases.OPENS_CASE.search(words):
            argument.last_case = 0 if cases.NO_LOSS.search(words) else self.count

    def _perhaps(self, ended: list[Premise]) -> None:
        """A case that seems to have ended may still be meant."""
        for premise in cases.unread(ended):
            self.premises.add(replace(premise, sentence=self.count))

    def _otherwise(self, argument: Argument) -> None:
        """The last case is negated. Those before it may be its alternatives, or may enclose it."""
        opened = self.premises.cases
        last = [p for p in argument.asides_near(self.count) if p.sentence == argument.last_case]
        last = [p for p in last if not p.derived and (p.conditional or p.kind == "condition")]
        last = last if self.count - argument.last_case <= _LONGEST_CASE else []
        self.premises.end_cases()
        for premise in cases.negation(last) + cases.unread([p for p in opened if p not in last]):
            self.premises.add(replace(premise, sentence=self.count, lifetime="paragraph"))

    def _end_indirect_proof(self, argument: Argument) -> None:
        for link in self.links[-_NEAR:]:
            leads_there = link.argument is argument and self.count - link.sentence <= _INDIRECT
            link.denied |= leads_there and (link.sign.text != "=" or len(link.chain.signs) == 1)
        if argument.last_case and self._stating is None:
            self.premises.retract(argument.last_case)

    def _clause(self, clause: Clause, following: list[Clause], trails: bool, argument: Argument) -> None:
        for premise in described(clause):
            self.premises.add(self._dated(premise, clause, trails))
        if not clause.signs:
            return
        chain, formula = clause.mention.chain, clause.mention.formula
        trailing = [self._dated(p, c, True) for c in qualifying(following) for p in assumed(c) + described(c)]
        trailing += [replace(premise, sentence=self.count) for premise in cases.exceptions(following)]
        consequences = [chain, *(c.mention.chain for c in following if c.role == "claim")]
        defined = False
        for index, sign in enumerate(clause.signs):
            left, right = clause.texts[index : index + 2]
            link = Link(sign, left, right, chain, formula, self._statements[-1], argument, clause.notation)
            link.sentence, link.in_statement = self.count, self._stating is not None
            link.terms, link.results, link.consequences = (
                clause.terms[index : index + 2],
                self.results,
                consequences,
            )
            if clause.equivalent and clause.order == clause.relation(index):
                link.equivalent = next((other.order for other in following if other.signs), None)
            declared = self.scopes.premises(sign, formula, self._statements)
            link.premises = _merged(declared, self.premises.visible(trailing))
            found = self._settle(link, clause, index, defined)
            defined |= link.role == "definition"
            if link.role == "claim":
                link.skip = self.scopes.skip(sign, formula, self._statements)
            for premise in found:
                self.premises.add(dated := self._dated(premise, clause, trails))
                if not premise.derived or clause.role == "reason":
                    argument.asides.append(dated)
            if sign.text not in ("\\in", "\\sim") or link.role == "claim":
                self.links.append(link)
        if clause.role not in ("goal", "case", "if") or (self._stating and clause.role == "if"):
            self._remember(clause, link)

    def _remember(self, clause: Clause, link: Link) -> None:
        """The bounds that the chain gives, for later links."""
        stated = link.in_statement and clause.role not in ASSUMING
        for bound in bounds_in([clause.relation(index, defining=True) for index in range(len(clause.signs))]):
            bound = replace(
                bound,
                sentence=self.count,
                chain=link.chain,
                stated_in=link.statement.id if link.statement and stated else "",
                premises=link.premises,
            )
            link.argument.bounds.add(bound)
            if stated or link.formula.labels:
                self.results.add(bound)
            # Like a short claim, "D ≤ … < 1.6" is a hypothesis from now on.
            ends = [clause.terms[0], clause.terms[-1]] == [bound.subject, bound.value]
            if (
                ends
                and bound.chained
                and bound.sign != "="
                and assumptions.is_symbol(bound.subject)
                and not stated
                and len(written(bound.relation)) <= _SMALL
            ):
                derived = Premise("condition", bound.relation, bound.subject, derived=True)
                self.premises.add(self._dated(derived, clause, trails=False))

    def _settle(self, link: Link, clause: Clause, index: int, defined: bool) -> list[Premise]:
        """Give the link its role, and return what it adds to the context."""
        sign, role, stated = link.sign.text, clause.role, clause.relation(index)
        if sign in ("\\in", "\\sim", ":=", "=:") or (
            role in ASSUMING and (not defined or _only_bounds(stated))
        ):
            premises = assumed(clause, index)
            link.role = "definition" if any(p.kind == "definition" for p in premises) else "assumption"
            link.role = "definition" if sign in (":=", "=:") else link.role
            if sign == "\\sim" and not any(premise.kind == "law" for premise in premises):
                link.role = "claim" if link.formula.display and role not in ASSUMING else "mention"
            return premises
        # In "a = b ≥ c if and only if …" it is the inequality that may fail.
        rewrites = sign == "=" and (defined or any(other.text != "=" for other in clause.signs[: index + 9]))
        link.asserted = role in ("claim", "reason") or rewrites
        if role == "mention" or (role == "goal" and clause.simple and not link.formula.display):
            link.role = "mention"
        if stated is None:
            return []
        head, body = stated.parts
        if sign == "=" and not defined and assumptions.can_define(head, body):
            name = meaning_name(head)
            meanings = [p for p in link.premises if p.kind == "definition"]
            # f(2) is known with f. But w(k + 1) may be the next state of a process whose w(k) was given.
            at_numbers = head.kind == "call" and not any(map(symbols_in, head.parts[1:]))
            names = {name, function_name(head)} if at_numbers else {name}
            link.restates = any(premise.name in names for premise in meanings)
            known = any(
                p.name in names and (p.local or p.declared or p.lifetime == "document") for p in meanings
            )
            known |= (
                any(p.name == name.replace("'/", "/").replace("'/", "/") for p in meanings) and "'/" in name
            )
            circular = any(name in symbols_in(p.term) and p.name in symbols_in(body) for p in meanings)
            ranged = any(p.name == name and p.kind == "range" and p.declared for p in link.premises)
            if not known and not circular and not ranged and index == 0 and role != "goal":
                if head.kind in ("symbol", "call") and not _is_harmonic(head, link):
                    link.role = "definition"
                return [Premise("definition", body, head, derived=role != "mention")]
            link.restates |= head.kind == "symbol"
        is_fact = assumptions.subject(stated) or not link.formula.display
        if sign not in ("=", "\\ne") and role != "goal" and is_fact and len(written(stated)) <= _SMALL:
            return [Premise("condition", stated, assumptions.subject(stated), derived=True)] * (
                link.role == "claim"
            )
        return []

    def _dated(self, premise: Premise, clause: Clause, trails: bool) -> Premise:
        return with_lifetime(
            replace(premise, sentence=self.count), clause, trails, self._stating, self.premises.blocks[-1]
        )


def _only_bounds(link: WrittenTerm | None) -> bool:
    """As the second link of "let |x| = i < n" does."""
    return link is not None and link.text != "=" and is_letter(link.parts[0])


def _is_harmonic(head: WrittenTerm, link: Link) -> bool:
    return head.text == "H" and bool(head.parts) and "\\sum" not in link.right[:1]


def _merged(declared: list[Premise], inferred: list[Premise]) -> list[Premise]:
    """A declared meaning wins. A declared range wins over a meaning that the text gave before it."""
    meant = {p.name for p in declared if p.kind in ("definition", "law")}
    ranged = {p.name: p.sentence for p in reversed(declared) if p.kind == "range"}

    def stays(premise: Premise) -> bool:
        if premise.kind not in ("definition", "law"):
            return premise.local or premise.name not in ranged
        later = premise.local and premise.sentence >= ranged.get(premise.name, 0)
        return premise.name not in meant and (later or premise.name not in ranged)

    return [*declared, *filter(stays, inferred)]
