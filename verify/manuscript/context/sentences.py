"""A document's passages as sentences, each a run of chains with the words between them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from verify.manuscript.formulas.chains import RelationChain, split
from verify.manuscript.tex.document import Comment, Document, Mark, TexFormula
from verify.manuscript.tex.tokens import TexToken

_FULL_STOP = re.compile(
    r"(?<!\b[a-z]\.[a-z])(?<!\b[ie]\. [eg])(?<!\b[ie])(?<!\bcf)(?<!\bal)(?<!\bresp)(?<!\beq)(?<!\bthm)(?<!\bwlog)"
    r"(?<!\bcase \w)[.?!](?:\s+|$)"
)
_MOST_CHAINS, _MOST_CHARACTERS = 60, 500
"""In a sentence, and between two of its chains. Without a bound, text that lacks full stops takes quadratic time."""
_OURS = re.compile("IMPLIES|SUBSET|TO")
"""The words that stand for a formula's arrows, which stay in capitals."""


@dataclass(eq=False)
class Mention:
    """A chain in a sentence."""

    chain: RelationChain
    formula: TexFormula
    before: str
    """The words since the last chain, in lower case."""


@dataclass
class Sentence:
    mentions: list[Mention] = field(default_factory=list)
    rest: str = ""
    comments: list[tuple[int, Comment]] = field(default_factory=list)
    """Each with the number of chains before it."""

    def after(self, index: int) -> str:
        return self.mentions[index + 1].before if index + 1 < len(self.mentions) else self.rest

    @property
    def words(self) -> str:
        return " ".join([*(mention.before for mention in self.mentions), self.rest])


def sentences(document: Document) -> Iterator[Sentence | Mark]:
    sentence, last = Sentence(), list[TexToken]()
    for passage in document.passages:
        if isinstance(passage, Comment):
            sentence.comments.append((len(sentence.mentions), passage))
        elif isinstance(passage, Mark):
            # A blank line before a display, or a list, does not end "Assume that".
            if passage.kind != "paragraph" or not re.search(r"(:|\bthat|\bby|\bas|\blet)\s*$", sentence.rest):
                yield sentence
                sentence = Sentence()
                last = last if passage.kind == "paragraph" else []
                yield passage
        else:
            for part in [passage] if isinstance(passage, str) else _parts(passage):
                if isinstance(part, RelationChain) and isinstance(passage, TexFormula):
                    if passage.display and part.signs:
                        last = _continuing(part, last)
                    sentence.mentions.append(Mention(part, passage, sentence.rest))
                    sentence.rest = ""
                    if len(sentence.mentions) == _MOST_CHAINS:
                        yield sentence
                        sentence = Sentence()
                elif isinstance(part, str):
                    *ended, begun = _FULL_STOP.split(part if _OURS.fullmatch(part) else part.lower())
                    for words in ended:
                        sentence.rest = f"{sentence.rest} {words}"[:_MOST_CHARACTERS]
                        yield sentence
                        sentence = Sentence()
                    sentence.rest = f"{sentence.rest} {begun}"[-_MOST_CHARACTERS:]
    yield sentence


def _continuing(chain: RelationChain, last: list[TexToken]) -> list[TexToken]:
    """A display that starts with a sign goes on from the last side of the one before. Returns its own last side."""
    chain.sides[0] = chain.sides[0] or last
    if not chain.sides[-1] and len(chain.signs) > 1:  # the next display repeats this sign
        del chain.sides[-1], chain.signs[-1]
    return chain.sides[-1] or chain.sides[-2]


def _parts(formula: TexFormula) -> list[RelationChain | str]:
    if formula.closed:
        return split(formula.tokens)
    return [part for part in split(formula.tokens[:2000]) if isinstance(part, RelationChain)]
