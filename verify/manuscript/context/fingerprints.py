"""A digest of all that a link's question depends on, which is several times cheaper than the question.

Lines and the numbers of sentences are left out, so that an edit changes only the digests of the links it bears on.
"""

from collections.abc import Callable, Sequence
from hashlib import sha256
from typing import Any, TypeVar

from verify.manuscript.context.bounds import StatedBound
from verify.manuscript.context.links import Argument, Link
from verify.manuscript.context.means import by_linearity, mean_for_markov
from verify.manuscript.context.premises import Premise
from verify.manuscript.formulas.chains import RelationChain
from verify.manuscript.formulas.symbols import LONGEST_SIDE, letter, spelling
from verify.manuscript.formulas.terms import WrittenTerm, walk, written

_Thing = TypeVar("_Thing")
_PLAIN = (str, bool, type(None))


class Fingerprints:
    def __init__(self) -> None:
        self._known: dict[int, tuple[object, str]] = {}
        """By identity. The object is kept, so that its id is not used again."""

    def of(self, link: Link) -> str:
        argument = link.argument
        parts = [
            part
            for side in link.terms
            if side
            for part in walk(by_linearity(side)) + walk(side)
            if part.parts
        ]
        parts += filter(None, map(mean_for_markov, parts))
        results = {id(bound): bound for part in parts for bound in link.results.alike(part, link.sentence)}
        return _digest(
            _plain_fields(link),
            [link.left, link.right, link.sign.text, link.sentence - argument.start],
            link.statement and link.statement.id,
            [link.formula.display, link.formula.closed, sorted(link.notation.raised)],
            [side and written(side) for side in link.terms],
            [link.notation.is_function(name) for name in _names(link)],
            [self._once(chain, _chain) for chain in link.consequences],
            self._premises(link.premises, link.sentence),
            self._once(argument, self._argument),
            [self._once(bound, self._bound) for bound in results.values()],
        )

    def _once(self, thing: _Thing, digest: Callable[[_Thing], str]) -> str:
        if id(thing) not in self._known:
            self._known[id(thing)] = thing, digest(thing)
        return self._known[id(thing)][1]

    def _premises(self, premises: Sequence[Premise], sentence: int = 0) -> str:
        """Of their sentences, only the order matters."""
        order = {
            count: rank for rank, count in enumerate(sorted({sentence, *(p.sentence for p in premises)}))
        }
        return _digest(
            order[sentence], *(f"{self._once(p, _plain_fields)}{order[p.sentence]}" for p in premises)
        )

    def _argument(self, argument: Argument) -> str:
        bounds = [bound for alike in argument.bounds.by_start.values() for bound in alike]
        return _digest(
            argument.inductive,
            [(self._once(p, _plain_fields), p.sentence - argument.start) for p in argument.asides],
            [(self._once(bound, self._bound), bound.sentence - argument.start) for bound in bounds],
        )

    def _bound(self, bound: StatedBound) -> str:
        return _digest(
            _plain_fields(bound), self._once(bound.chain, _chain), self._once(bound.premises, self._premises)
        )


def _plain_fields(record: Any) -> str:
    """Those of its fields that are flags, texts or terms."""
    values = (getattr(record, name) for name in record.__dataclass_fields__)
    return _digest(
        *(
            (v.kind, written(v)) if isinstance(v, WrittenTerm) else v
            for v in values
            if isinstance(v, (*_PLAIN, WrittenTerm))
        )
    )


def _names(link: Link) -> list[str]:
    """Those that may be taken for a function or for a factor."""
    sides = (side for side in (link.left, link.right) if "(" in side and len(side) <= LONGEST_SIDE)
    return [spelling(side, at)[0] for side in sides for at, text in enumerate(side) if letter(text)]


def _chain(chain: RelationChain) -> str:
    return _digest(chain.balanced, [[token.text for token in side] for side in (chain.signs, *chain.sides)])


def _digest(*parts: object) -> str:
    return sha256(ascii(parts).encode()).hexdigest()[:24]
