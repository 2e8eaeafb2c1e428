"""What the text says of a term elsewhere, so that "hence 1/p_i ≤ en" can be held against "p_i ≥ 1/(en)"."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from verify.manuscript.context.definitions import with_definitions
from verify.manuscript.context.premises import Premise
from verify.manuscript.formulas.chains import RelationChain
from verify.manuscript.formulas.shapes import matched
from verify.manuscript.formulas.terms import (
    MIRRORED,
    WrittenTerm,
    has_orders_of_growth,
    relation,
    substituted,
    symbols_in,
    written,
)

_SUBJECTS = ("symbol", "call", "P", "E", "Var", "opaque", "over", "sum", "prod", "function", "^")
_CONSIDERED = 40
"""Of the bounds on terms that start alike. It keeps the time in proportion to the length."""


@dataclass(frozen=True)
class StatedBound:
    subject: WrittenTerm
    sign: str
    value: WrittenTerm
    sentence: int = 0
    chain: RelationChain = field(default_factory=RelationChain)
    chained: bool = False
    """Whether it takes several links of its chain."""
    instance: bool = False
    """Whether other values were put in for its letters."""
    stated_in: str = ""
    """The statement that claims it, in whose proof it is no help."""
    origin: WrittenTerm | None = None
    """What the text says, if this follows from that by Markov's inequality."""
    premises: Sequence[Premise] = ()

    @property
    def relation(self) -> WrittenTerm:
        return self.origin or relation(self.subject, self.sign, self.value)

    @property
    def defining(self) -> bool:
        return self.sign == "=" and not self.chained and not has_orders_of_growth(self.value)

    def for_term(self, term: WrittenTerm) -> "StatedBound | None":
        """Its instance for this term, as p_{j+1} ≥ 1/(j + 1) is one of p_i ≥ 1/i."""
        if term == self.subject:
            return self
        meant = {p.name: p for p in reversed(self.premises) if p.kind == "definition"}
        if not (values := matched(self.subject, term, {"n", *meant})):
            return None
        value = substituted(with_definitions(self.value, values.keys(), meant), values)
        return replace(self, subject=term, value=value, instance=True)


@dataclass
class StatedBounds:
    """In the order of the text."""

    by_start: dict[str, list[StatedBound]] = field(default_factory=dict)

    def add(self, bound: StatedBound) -> None:
        self.by_start.setdefault(_start(bound.subject), []).append(bound)

    def alike(self, term: WrittenTerm, before: float) -> list[StatedBound]:
        """Those of earlier sentences that may be about the term, the latest first."""
        bounds = self.by_start.get(_start(term), [])
        end = bisect_left(bounds, before, key=lambda bound: bound.sentence)
        return bounds[max(end - _CONSIDERED, 0) : end][::-1]

    def on(self, term: WrittenTerm, before: float) -> Iterator[StatedBound]:
        return filter(None, (bound.for_term(term) for bound in self.alike(term, before)))


def bounds_in(links: Sequence[WrittenTerm | None]) -> Iterator[StatedBound]:
    """What a chain says of each of its sides: its relation to its neighbours, and then to the chain's ends."""
    spans = [(at, at) for at in range(len(links))]
    spans += [(0, at) for at in range(1, len(links))] + [
        (at, len(links) - 1) for at in range(1, len(links) - 1)
    ]
    for first, last in spans if len(links) <= _CONSIDERED else ():
        if (ends := _ends_of(links[first : last + 1])) is None:
            continue
        left, right = ends.parts
        # a = O(b) is read from left to right.
        sides = [(left, ends.text, right), (right, MIRRORED[ends.text], left)][
            : 2 - has_orders_of_growth(right)
        ]
        for subject, sign, value in sides:
            if subject.kind in _SUBJECTS and symbols_in(subject) and not _occurs(subject, value):
                yield StatedBound(subject, sign, value, chained=last > first)


def _ends_of(links: Sequence[WrittenTerm | None]) -> WrittenTerm | None:
    """a ≤ c from a ≤ b and b = c, if all links were read and point one way."""
    read = [link for link in links if link is not None]
    signs = {link.text for link in read}
    if len(read) < len(links) or not (signs <= {"<", "<=", "="} or signs <= {">", ">=", "="}):
        return None
    sign = min(signs, key=["<", ">", "<=", ">=", "="].index)
    return relation(read[0].parts[0], sign, read[-1].parts[1])


def _occurs(part: WrittenTerm, term: WrittenTerm) -> bool:
    return written(part) in (symbols_in(term) if part.kind == "symbol" else written(term))


def _start(term: WrittenTerm) -> str:
    if term.kind == "symbol" or not term.parts:
        return term.text + term.marks
    return term.kind + term.text + _start(term.parts[0]) * (term.kind not in ("sum", "prod"))
