"""A step between probabilities and expectations whose laws are unknown.

If it is linear in them, it holds for every law as soon as it holds at every outcome, with X for E[X] and the
indicator of A for P[A]. Linearity, Markov's inequality, a union bound and a rewritten event are all of this kind.
"""

import re

from verify.manuscript.formulas.terms import (
    WrittenTerm,
    combined,
    function,
    has_orders_of_growth,
    number,
    relation,
    walk,
)

_COMPLEMENT = re.compile(r"\\(?:bar|neg|lnot) (\w|\{\w\}|\{?\w_\w\}?|\{\w\}_\w)|(\w(?:_\w)?)\^(?:c|\{c\})")


def at_one_outcome(link: WrittenTerm) -> WrittenTerm | None:
    """None unless both sides have a probability or an expectation under the same condition."""
    if link.text == "!=" or has_orders_of_growth(link):
        return None
    conditions = [part.parts[1:] for part in walk(link) if _is_linear_moment(part)]
    if not conditions:
        return None
    sides = [_inside(side, min(conditions, key=len)) for side in link.parts]
    return None if any(new == old for new, old in zip(sides, link.parts, strict=True)) else link.having(sides)


def _is_linear_moment(term: WrittenTerm) -> bool:
    return term.kind in ("P", "E")


def _inside(term: WrittenTerm, given: tuple[WrittenTerm, ...]) -> WrittenTerm:
    """A moment in any other place, or under another condition, stays: it is a constant that we do not know."""
    if _is_linear_moment(term) and term.parts[1:] == given:
        inside = term.parts[0]
        return inside if term.kind == "E" else function("cases", number(1), _event(inside), number(0))
    if term.kind == "*" and not given:  # P[A] E[X | A] is the mean of X times the indicator of A
        for factor in term.parts:
            if (
                _is_linear_moment(factor)
                and factor.parts[1:]
                and (weight := combined("P", factor.parts[1])) in term.parts
            ):
                rest = list(term.parts)
                rest.remove(factor)
                rest.remove(weight)
                return combined("*", *rest, _inside(weight, ()), _inside(factor, factor.parts[1:]))
    holding = [at for at, part in enumerate(term.parts) if any(map(_is_linear_moment, walk(part)))]
    places = {"+": holding, "minus": [0], "*": holding[-1:], "/": [0], "sum": [3]}.get(term.kind, [])
    return term.having(_inside(part, given) if at in places else part for at, part in enumerate(term.parts))


def _event(event: WrittenTerm) -> WrittenTerm:
    """An event that only has a name may happen or not, as a variable of that name may exceed 1 or not."""
    if event.kind in ("and", "or"):
        return event.having(map(_event, event.parts))
    if event.kind != "opaque":
        return event
    complement = _COMPLEMENT.fullmatch(event.text)
    name = re.sub("[{}]", "", complement[1] or complement[2]) if complement else event.text
    return relation(
        WrittenTerm("opaque", f"the event {name}", event.parts, event.marks),
        "<=" if complement else ">",
        number(1),
    )
