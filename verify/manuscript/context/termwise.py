"""Smaller links that together give a link: sums are compared term by term, and what both sides share is left out."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from verify.manuscript.context.monotone import AssumedSigns
from verify.manuscript.formulas.terms import (
    INFINITY,
    MIRRORED,
    SERIES,
    WrittenTerm,
    combined,
    function,
    has_orders_of_growth,
    number,
    relation,
    substituted,
    symbols_in,
    walk,
    written,
)

_ZERO = number(0)
_OUTWARD = (combined("minus", number(1)), number(1))
_EXTREMA = {"max": "<", "sup": "<", "min": ">", "inf": ">"}
"""max f ≤ b says just that f ≤ b throughout."""


@dataclass(frozen=True)
class PartialLink:
    relation: WrittenTerm
    indices: tuple[tuple[str, bool], ...] = ()
    """The names that an operator bound, each with whether it is an integer."""
    conditions: tuple[WrittenTerm, ...] = ()
    """The ranges of the indices."""
    provisos: tuple[WrittenTerm, ...] = ()

    def between(self, left: WrittenTerm, right: WrittenTerm) -> "PartialLink":
        return replace(self, relation=self.relation.having((left, right)))

    def inside(self, operator: WrittenTerm) -> "PartialLink":
        if operator.kind == "over":
            names = [(name, operator.text in ("sum", "prod")) for name in operator.marks.split()]
            conditions = operator.parts[2:]
        else:
            names, conditions = [(written(operator.parts[0]), operator.kind != "int")], _in_range(operator)
        return replace(self, indices=(*self.indices, *names), conditions=(*self.conditions, *conditions))


def termwise(link: PartialLink, signs: AssumedSigns) -> list[PartialLink]:
    """Without those whose sides are the same. A link that cannot be taken apart is its own only part."""
    left, right = map(_sign_inside, link.relation.parts)
    link = link.between(left, right)
    if left == right:
        return []
    if not any(part.kind in ("sum", "prod", "int", "over") for part in walk(link.relation)):
        return [link]
    parts = _by_sums(link) or _within(link, signs) or _for_all(link)
    return [found for part in parts for found in termwise(part, signs)] if parts else [link]


def _within(link: PartialLink, signs: AssumedSigns) -> list[PartialLink]:
    """f(a) ≤ f(b) as a ≤ b, where f is monotone."""
    left, right = link.relation.parts
    if len({(side.kind, side.text, side.marks, len(side.parts)) for side in (left, right)}) > 1:
        return []
    differing = [at for at, (a, b) in enumerate(zip(left.parts, right.parts, strict=True)) if a != b]
    if len(differing) != 1:
        return []
    [at], sign = differing, link.relation.text
    (direction, provisos), other = signs.slope(left, at), signs.slope(right, at)
    if not direction or (left.kind == "int" and left.parts[1] != _ZERO and INFINITY not in left.parts):
        return []  # an integral changes its sign if its limits are the other way round
    inner = relation(left.parts[at], sign if direction > 0 else MIRRORED[sign], right.parts[at])
    may_tie = left.kind == "function" and left.text in ("floor", "ceil", "min", "max")
    if (sign == "=" and has_orders_of_growth(inner)) or (sign in "<>" and may_tie):
        return []
    link = link.inside(left) if left.kind in (*SERIES, "over") else link
    return [
        replace(
            link, relation=inner, provisos=(*link.provisos, *(*provisos, *other.provisos) * (sign != "="))
        )
    ]


def _for_all(link: PartialLink) -> list[PartialLink]:
    sides, sign = link.relation.parts, link.relation.text
    for at, side in enumerate(sides):
        is_free = symbols_in(sides[1 - at]).isdisjoint(side.marks.split())
        if side.kind == "over" and _EXTREMA.get(side.text) == (MIRRORED[sign] if at else sign)[0] and is_free:
            return [link.inside(side).between(*((side.parts[1], sides[1]), (sides[0], side.parts[1]))[at])]
    return []


def _sign_inside(term: WrittenTerm) -> WrittenTerm:
    """−min f is max −f."""
    inner = term.parts[0] if term.kind == "minus" else term
    if term is inner or inner.kind != "over" or inner.text not in _EXTREMA:
        return term
    opposite = {"max": "min", "min": "max", "sup": "inf", "inf": "sup"}[inner.text]
    scope, body, *conditions = inner.parts
    return replace(inner, text=opposite, parts=(scope, combined("minus", body), *conditions))


def _by_sums(link: PartialLink) -> list[PartialLink]:
    """One part for each range over which both sides sum, and one for the rest."""
    terms = [[*_summands(side)] for side in link.relation.parts]
    sums = [[term for term in side if _is_sum(term)] for side in terms]
    if not all(sums) or (has_orders_of_growth(link.relation) and link.relation.text == "="):
        return []
    rests = [[term for term in side if not _is_sum(term)] for side in terms]
    parts = []
    if len(sums[0]) == len(sums[1]) == 1 and _range(sums[0][0]) != _range(sums[1][0]):
        parts = _padded(link, sums[0][0], sums[1][0])
        return parts and [*parts, link.between(*map(_total, rests))]
    for scope in dict.fromkeys(map(_range, (*sums[0], *sums[1]))):
        left, right = ([term for term in side if _range(term) == scope] for side in sums)
        if left and right and _is_free_for(left[0], (*left, *right)):
            bodies = (_total([_body(term, left[0]) for term in side]) for side in (left, right))
            parts.append(link.inside(left[0]).between(*bodies))
        else:
            rests = [[*rests[0], *left], [*rests[1], *right]]
    return parts and [*parts, link.between(*map(_total, rests))]


def _padded(link: PartialLink, left: WrittenTerm, right: WrittenTerm) -> list[PartialLink]:
    """Two sums with different limits, each with the term 0 outside its own."""
    if (
        "over" in (left.kind, right.kind)
        or has_orders_of_growth(link.relation)
        or not _is_free_for(left, (right,))
    ):
        return []
    right = right.having((left.parts[0], *right.parts[1:3], _body(right, left)))
    if not (_in_range(left) and _in_range(right)):
        return []
    ranges = [combined("and", *_in_range(side)) for side in (left, right)]
    bodies = [
        function("cases", side.parts[3], inside, _ZERO)
        for side, inside in zip((left, right), ranges, strict=True)
    ]
    # Each range apart, since a search would miss the one index that only one of them has.
    ends = [
        combined("+", end, step)
        for side in (left, right)
        for end, step in zip(side.parts[1:3], _OUTWARD, strict=True)
        if INFINITY not in (end, *end.parts)
    ]
    edges = [
        link.between(*(substituted(body, {written(left.parts[0]): end}) for body in bodies)) for end in ends
    ]
    return [*(link.inside(side).between(*bodies) for side in (left, right)), *edges]


def _summands(term: WrittenTerm) -> Iterator[WrittenTerm]:
    """With each factor of a sum taken inside it."""
    if term.kind == "+":
        yield from (summand for part in term.parts for summand in _summands(part))
        return
    places = {"minus": [0], "/": [0], "*": range(len(term.parts))}.get(term.kind, [])
    for at in places:
        inner, *more = _summands(term.parts[at])
        others = (*term.parts[:at], *term.parts[at + 1 :])
        if (
            not more
            and _is_sum(inner)
            and all(symbols_in(other).isdisjoint(_indices(inner)) for other in others)
        ):
            place = 3 if inner.kind == "sum" else 1
            body = term.having((*term.parts[:at], inner.parts[place], *term.parts[at + 1 :]))
            yield inner.having((*inner.parts[:place], body, *inner.parts[place + 1 :]))
            return
    yield term


def _is_sum(term: WrittenTerm) -> bool:
    return term.kind == "sum" or (term.kind, term.text) == ("over", "sum")


def _indices(series: WrittenTerm) -> list[str]:
    return series.marks.split() if series.kind == "over" else [written(series.parts[0])]


def _range(series: WrittenTerm) -> tuple[WrittenTerm, ...]:
    return series.parts[:1] if series.kind == "over" else series.parts[1:3]


def _is_free_for(model: WrittenTerm, sums: tuple[WrittenTerm, ...]) -> bool:
    return model.kind == "over" or all(written(model.parts[0]) not in symbols_in(term) for term in sums)


def _body(series: WrittenTerm, model: WrittenTerm) -> WrittenTerm:
    """With the model's index."""
    if series.kind == "over":
        return series.parts[1]
    index, _, _, body = series.parts
    return body if index == model.parts[0] else substituted(body, {written(index): model.parts[0]})


def _in_range(series: WrittenTerm) -> tuple[WrittenTerm, ...]:
    index, first, last, _ = series.parts
    ends = (first, relation(first, "<=", index)), (last, relation(index, "<=", last))
    return tuple(bound for end, bound in ends if INFINITY not in (end, *end.parts))


def _total(terms: list[WrittenTerm]) -> WrittenTerm:
    return combined("+", *terms) if terms[1:] else terms[0] if terms else _ZERO
