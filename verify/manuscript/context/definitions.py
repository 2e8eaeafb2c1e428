"""How abbreviations depend on each other."""

from collections.abc import Collection, Mapping

from verify.manuscript.context.premises import Premise
from verify.manuscript.formulas.terms import WrittenTerm, substituted, symbols_in, written

_DEEPEST, _LONGEST = 8, 5000
"""In definitions and in characters. Those that each use the last one twice would otherwise double without end."""


def with_definitions(term: WrittenTerm, names: Collection[str], meant: Mapping[str, Premise]) -> WrittenTerm:
    """With each abbreviation written out that depends on one of the names, as p = r/n does on r."""
    for _ in range(_DEEPEST):
        inner = {
            name: meant[name].term
            for name in symbols_in(term).difference(names)
            if name in meant
            and meant[name].kind == "definition"
            and not symbols_behind(meant[name].term, meant).isdisjoint(names)
        }
        if not inner or len(written(term)) > _LONGEST:
            break
        term = substituted(term, inner)
    return term


def symbols_behind(term: WrittenTerm, meant: Mapping[str, Premise]) -> frozenset[str]:
    """The term's symbols, and those of their definitions."""
    found = symbols_in(term)
    waiting = found & meant.keys()
    while waiting:
        new = frozenset().union(*(symbols_in(meant[name].term) for name in waiting)) - found
        found, waiting = found | new, new & meant.keys()
    return frozenset(found)
