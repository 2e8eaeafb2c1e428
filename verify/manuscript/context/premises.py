"""What is assumed, defined or already derived at some point of the text, and for how long it holds."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal
from zlib import crc32

from verify.manuscript.formulas.terms import WrittenTerm, symbol, symbols_in, written

Lifetime = Literal["sentence", "paragraph", "block", "document"]
"""A block is a statement with its proof, an item of a list, or else a section."""

NAME = re.compile(r"[A-Za-z][A-Za-z0-9]{0,20}(_[A-Za-z0-9]{1,20}){0,3}'*")
MADE_UP = re.compile(r"\bu\d{10}\b")
"""The name of a variable whose term is no name."""
_RESERVED = {"in", "or", "and", "not", "for", "inf", "oo", "sum", "prod", "int", "cases", "Pr", "Var", "abs"}
_REMEMBERED = 200
"""Premises of one block. Older ones are forgotten, which keeps the time in proportion to the length."""


@dataclass(frozen=True, eq=False)
class Premise:
    kind: Literal[
        "condition",
        "definition",
        "law",
        "integer",
        "real",
        "constant",
        "range",
        "log",
        "large",
        "afresh",
        "part",
        "independent",
        "dependent",
        "rate",
        "unreadable",
    ]
    """ "large" stands for "n is large enough", "afresh" for "let x be arbitrary", "independent" and "dependent" for
    such words, "part" for "for the second claim", "rate" for the probability with which a bit flips, and
    "unreadable" for an assumption that could not be read."""
    term: WrittenTerm
    head: WrittenTerm | None = None
    """The symbol that it is about, or what it defines."""
    declared: bool = False
    """Whether it comes from a comment or a note."""
    derived: bool = False
    """Whether the text claims it, and does not assume it."""
    introduces: bool = False
    """Whether it starts afresh with its symbol, as "for all x" does."""
    conditional: bool = False
    """Whether it opens one of several cases."""
    lifetime: Lifetime = "block"
    sentence: int = 0
    local: bool = True
    """Whether it stands in the link's own statement or proof, or else in its paragraph."""

    @cached_property
    def farther(self) -> "Premise":
        return replace(self, local=False) if self.local else self

    @cached_property
    def variable(self) -> str:
        return "" if self.head is None else variable_name(self.head)

    @cached_property
    def leans_on(self) -> frozenset[str]:
        """Its symbols, without the parameters of a function that it defines."""
        is_function = self.kind == "definition" and self.head is not None and self.head.kind == "call"
        return symbols_in(self.term) - (symbols_in(self.head) if self.head and is_function else frozenset())

    @cached_property
    def name(self) -> str:
        """A function is known by its name and its number of arguments."""
        return "" if self.head is None else meaning_name(self.head)


def variable_name(term: WrittenTerm) -> str:
    """A name that the formula language accepts. It depends on the term alone, so no edit elsewhere changes it."""
    name = written(term)
    if term.kind == "symbol" and NAME.fullmatch(name) and name not in _RESERVED:
        return name
    return f"u{crc32(name.encode(errors='replace')):010}"


def meaning_name(head: WrittenTerm) -> str:
    parameters = head.parts[1:]
    general = all(part.kind == "symbol" for part in parameters) and len({*parameters}) == len(parameters)
    return function_name(head) if head.kind == "call" and general else written(head)


def function_name(call: WrittenTerm) -> str:
    return f"{written(call.parts[0])}/{len(call.parts) - 1}"


def any_real(terms: Iterable[WrittenTerm]) -> list[Premise]:
    return [Premise(kind, WrittenTerm("typed", "R"), term) for term in terms for kind in ("real", "range")]


def with_free(premises: list[Premise], letters: set[str]) -> list[Premise]:
    """With these abbreviations as variables that may have any real value."""
    return [
        *any_real(map(symbol, letters)),
        *(p for p in premises if p.name not in letters or p.kind == "condition"),
    ]


@dataclass
class PremiseGroup:
    premises: list[Premise] = field(default_factory=list)
    is_argument: bool = False
    """Whether it is a statement or a proof, or lies in one."""


class Premises:
    """The open blocks, from the document to the innermost."""

    def __init__(self) -> None:
        self.blocks = [PremiseGroup(), PremiseGroup()]

    def add(self, premise: Premise) -> None:
        block = self.blocks[0 if premise.lifetime == "document" else -1]
        # An inner block is looked at first, so its older meaning would hide the new one.
        for inner in self.blocks[1:] if block is self.blocks[0] and premise.kind == "definition" else ():
            inner.premises = [p for p in inner.premises if (p.kind, p.name) != ("definition", premise.name)]
        block.premises = [*block.premises[-_REMEMBERED:], premise]

    def end(self, lifetime: Lifetime) -> None:
        block = self.blocks[-1]
        block.premises = [p for p in block.premises if p.lifetime not in (lifetime, "sentence")]
        if lifetime == "paragraph" and not block.is_argument:
            block.premises = [premise.farther for premise in block.premises]

    @property
    def cases(self) -> list[Premise]:
        """What the open cases assume."""
        return [p for p in self.blocks[-1].premises if p.conditional and not p.derived]

    def end_cases(self) -> None:
        self.blocks[-1].premises = [p for p in self.blocks[-1].premises if not p.conditional]

    def retract(self, sentence: int) -> None:
        """What was supposed in this sentence has led to a contradiction, and all that was derived since goes too."""
        block = self.blocks[-1]
        block.premises = [
            p
            for p in block.premises
            if p.kind != "condition" or not (p.sentence == sentence or (p.sentence > sentence and p.derived))
        ]

    def visible(self, trailing: Iterable[Premise] = ()) -> list[Premise]:
        """Those that no later one has replaced, the latest first."""
        return list(_unreplaced([*reversed(list(trailing)), *self._latest_first()]))

    def _latest_first(self) -> Iterator[Premise]:
        arguing = self.blocks[-1].is_argument
        for depth, block in reversed(list(enumerate(self.blocks))):
            outer = depth == 0 or (arguing and not block.is_argument)
            for premise in reversed(block.premises):
                if not (outer and premise.derived):
                    yield premise.farther if outer else premise


def _unreplaced(premises: list[Premise]) -> Iterator[Premise]:
    renewed: dict[str, Premise] = {}
    cases: dict[str, int] = {}
    compared: dict[frozenset[WrittenTerm], Premise] = {}
    for premise in premises:
        name, later = premise.name, renewed.get(premise.name)
        sides = frozenset(premise.term.parts)
        if later is not None and later.sentence != premise.sentence:
            if premise.kind in ("definition", "law") or not premise.local or premise.conditional:
                continue
        elif later is not None and premise.kind == later.kind == "definition":
            continue
        if premise.derived and not renewed.keys().isdisjoint(premise.leans_on):
            stale = (renewed[other] for other in premise.leans_on if other in renewed)
            if any(other.sentence != premise.sentence for other in stale):
                continue
        if (
            premise.conditional
            and not premise.derived
            and cases.get(name, premise.sentence) != premise.sentence
        ):
            continue
        # "Now let k > n/2" ends "k ≤ n/2". A claim that merely repeats an assumption does not end it.
        orders = premise.kind == "condition" and premise.term.text != "!="
        later = compared.setdefault(sides, premise) if orders else premise
        if later is not premise and (later.term != premise.term or premise.derived):
            continue
        if name and (premise.introduces or premise.kind in ("definition", "law")):
            renewed.setdefault(name, premise)
        if name and not premise.derived and premise.kind in ("condition", "definition"):
            cases.setdefault(name, premise.sentence)
        yield premise
