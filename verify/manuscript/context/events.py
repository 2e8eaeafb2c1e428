"""Events as conditions on variables."""

import re

from verify.manuscript.formulas.terms import WrittenTerm, number, relation, rewritten, walk, written

_NAME = r"(?:\\mathcal \{\w\}|\w)(?:_(?:\w|\{[^{}]*\}))?"
_COMPLEMENT = re.compile(
    rf"\\(?:bar|neg) ?(?:({_NAME})|\{{({_NAME})\}}|\{{(\w)\}}(_\w))|({_NAME})\^(?:[cC]|\{{[cC]\}}|\\complement)"
)


def as_condition(event: WrittenTerm) -> WrittenTerm:
    """An event that only has a name may happen or not, as a variable of that name may exceed 1 or not."""
    if event.kind in ("and", "or"):
        return event.having(map(as_condition, event.parts))
    if event.kind != "opaque":  # a union over an index has events inside it
        return rewritten(event, _in_indicator)
    complement = _COMPLEMENT.fullmatch(event.text)
    name = re.sub("[{}]", "", "".join(filter(None, complement.groups())) if complement else event.text)
    return _named(name, event, "<=" if complement else ">")


def _in_indicator(term: WrittenTerm) -> WrittenTerm | None:
    is_indicator = (term.kind, term.text) == ("function", "cases") and len(term.parts) == 3
    return term.having((term.parts[0], as_condition(term.parts[1]), term.parts[2])) if is_indicator else None


def with_shared_events_named(link: WrittenTerm) -> WrittenTerm:
    """A comparison that stands on both sides need not be understood."""
    left, right = ({part for part in walk(side) if part.kind == "relation"} for side in link.parts)

    def named(part: WrittenTerm) -> WrittenTerm | None:
        return _named(written(part), part, ">") if part in left and part in right else None

    return link.having(rewritten(side, named) for side in link.parts)


def _named(name: str, event: WrittenTerm, sign: str) -> WrittenTerm:
    return relation(WrittenTerm("opaque", f"the event {name}", event.parts, event.marks), sign, number(1))
