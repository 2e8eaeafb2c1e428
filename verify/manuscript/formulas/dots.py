"""1 + 2 + … + n as a sum and n(n − 1)⋯(n − k + 1) as a product, where the terms go in steps of one."""

import math
from collections import Counter
from collections.abc import Callable, Sequence

from verify.manuscript.formulas.cursor import Unreadable
from verify.manuscript.formulas.terms import WrittenTerm, combined, number, symbol, symbols_in, written

DOTS = number("…")
_ONE = number(1)
_Linear = dict[WrittenTerm, int]
"""The coefficient of each symbol, and of 1."""


def without_dots(kind: str, items: Sequence[WrittenTerm]) -> list[WrittenTerm]:
    """The terms of a "sum" or the factors of a "prod", with the run around each DOTS made one item."""
    if DOTS not in items or len(items) == 1:
        return list(items)
    at = items.index(DOTS)
    before, after = list(items[:at]), list(items[at + 1 :])
    if not before or not after:
        raise Unreadable("dots")
    # Each neighbour that goes on the run joins it, so that 1 + 2 + 3 + … + n is right for n = 1 too.
    first, last, directions = before.pop(), after.pop(0), list[int]()
    while before and (step := _step(before[-1], first)):
        first, directions = before.pop(), [*directions, step]
    while after and (step := _step(last, after[0])):
        last, directions = after.pop(0), [*directions, step]
    changes = _changes(first, last)
    if not changes or len({*directions}) > 1:
        raise Unreadable("dots")
    if _may_mislead(before[-1:] * (not directions), first, last, after[:1]) or (
        not directions and first.kind == last.kind == "symbol" and not first.parts
    ):
        raise Unreadable("dots")
    steps = _scaled(changes[0], directions[0] if directions else _direction(changes[0]))
    if any(change not in (steps, _scaled(steps, -1)) for change in changes):
        raise Unreadable("dots")
    taken = symbols_in(first) | symbols_in(last)
    index = symbol(next(name for name in ("j", "i", "j1", "j2", f"j{len(taken)}0") if name not in taken))

    def moved(start: WrittenTerm, change: _Linear) -> WrittenTerm:
        return _term({**(_linear(start) or {}), index: 1 if change == steps else -1})

    series = combined(kind, index, number(0), _term(steps), _matched(first, last, moved))
    return [*before, series, *without_dots(kind, after)]


def _may_mislead(
    before: list[WrittenTerm], first: WrittenTerm, last: WrittenTerm, after: list[WrittenTerm]
) -> bool:
    """1·2⋯2n does not end at 2, and n + (n + k) + … + 2n does not go in steps of one."""
    if last.kind == "number" and last != _ONE and any(term.kind == "symbol" for term in after):
        return True
    related = [term for term in before if not symbols_in(term).isdisjoint(symbols_in(first))]
    return bool(related) and all(_linear(term) is not None for term in (*related, first, last))


def _step(earlier: WrittenTerm, later: WrittenTerm) -> int:
    """1 or −1 for neighbours in a run, and 0 for unrelated terms. A run in larger steps is not read."""
    changes = _changes(earlier, later)
    if not changes or any(change.keys() != {_ONE} for change in changes):
        return 0
    if any(abs(change[_ONE]) != 1 for change in changes):
        raise Unreadable("dots")
    return changes[0][_ONE]


def _direction(change: _Linear) -> int:
    """From the two ends alone. n is larger than other letters, and 2 + … + 2n may go in steps of two."""
    letters = {written(term): factor for term, factor in change.items() if term != _ONE}
    signs = {factor > 0 for factor in ([letters["n"]] if "n" in letters else (letters or change).values())}
    if len(signs) > 1 or (letters and math.gcd(*change.values()) > 1):
        raise Unreadable("dots")
    return 1 if True in signs else -1


def _changes(first: WrittenTerm, last: WrittenTerm) -> list[_Linear]:
    """By how much each number that differs between two terms of one shape does so."""
    changes: list[_Linear] = []

    def noted(start: WrittenTerm, change: _Linear) -> WrittenTerm:
        changes.append(change)
        return start

    try:
        _matched(first, last, noted)
    except Unreadable:
        return []
    return changes if all(changes) else []


def _matched(
    first: WrittenTerm, last: WrittenTerm, moved: Callable[[WrittenTerm, _Linear], WrittenTerm]
) -> WrittenTerm:
    """The first term, with `moved` in each place where the last one differs."""
    if first == last:
        return first
    if last.kind == "^" and first == last.parts[0]:
        first = combined("^", first, _ONE)
    start, end = _linear(first), _linear(last)
    if start is not None and end is not None:
        change = Counter(end)
        change.subtract(start)
        return moved(first, {term: factor for term, factor in change.items() if factor})
    shapes = {(term.kind, term.text, term.marks, len(term.parts)) for term in (first, last)}
    if len(shapes) > 1 or first.kind == "opaque":
        raise Unreadable("dots")
    return first.having(_matched(a, b, moved) for a, b in zip(first.parts, last.parts, strict=True))


def _linear(term: WrittenTerm) -> _Linear | None:
    if term.kind == "number":
        return {_ONE: int(term.text)} if term.text.isdigit() and len(term.text) < 20 else None
    if term.kind == "symbol":
        return None if term.parts else {term: 1}
    parts = [found for part in term.parts if (found := _linear(part)) is not None]
    if len(parts) < len(term.parts):
        return None
    if term.kind == "minus":
        return _scaled(parts[0], -1)
    if term.kind == "*" and len(parts) == 2 and parts[0].keys() == {_ONE}:
        return _scaled(parts[1], parts[0][_ONE])
    if term.kind == "+":
        return {key: sum(part.get(key, 0) for part in parts) for each in parts for key in each}
    return None


def _scaled(linear: _Linear, factor: int) -> _Linear:
    return {term: factor * coefficient for term, coefficient in linear.items()}


def _term(linear: _Linear) -> WrittenTerm:
    terms = []
    for term, factor in sorted(linear.items(), key=lambda item: (item[1] < 0, item[0] == _ONE)):
        size = number(abs(factor))
        value = size if term == _ONE else term if size == _ONE else combined("*", size, term)
        terms += [value if factor > 0 else combined("minus", value)] * bool(factor)
    return combined("+", *terms) if terms[1:] else terms[0]
