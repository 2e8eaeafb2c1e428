"""The range of each variable: from what the text says of it, and otherwise from the habits of the field."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from verify.manuscript.formulas.terms import MIRRORED, WrittenTerm, symbols_in, walk, written

SIZES = ("n", "N", "m", "lam", "mu", "d")
"""These come first, so that other variables are bounded in terms of them."""
_COUNTS = {"n", "N", "m", "k", "i", "j", "ell", "lam", "d"}
_PROBABILITIES = {"p", "q"}


@dataclass(frozen=True)
class _End:
    value: WrittenTerm
    strict: bool
    condition: WrittenTerm


def counted(terms: Sequence[WrittenTerm]) -> set[str]:
    """The names that must be integers: limits of sums, and what stands in a factorial or a binomial."""
    found: set[str] = set()
    for part in (part for term in terms for part in walk(term)):
        places: Sequence[WrittenTerm] = ()
        if part.kind in ("sum", "prod"):
            places = part.parts[1:3]
        elif part.kind == "function" and part.text in ("factorial", "binomial", "H"):
            places = part.parts
        elif part.kind == "law" and part.text == "Bin":
            places = part.parts[:1]
        for place in places:
            if not any(inner.kind in ("function", "/", "^") for inner in walk(place)):
                found |= symbols_in(place)
    return found


def thresholds(term: WrittenTerm) -> set[str]:
    """The t of P[X > t], which an author takes for an integer if X is one."""
    events = (
        inner for part in walk(term) if part.kind == "P" for inner in walk(part) if inner.kind == "relation"
    )
    return {side.text for event in events for side in event.parts if side.kind == "symbol"}


def inferred_range(
    name: str, term: WrittenTerm, conditions: Sequence[WrittenTerm], integer: bool | None, signed: bool
) -> tuple[str, list[WrittenTerm], bool]:
    """The range; the conditions that it makes needless; and whether the text gave both its ends.

    `term` is what the name stands for. `signed` says that the text lets it be negative.
    """
    lows, highs = _ends(name, conditions)
    low = max(lows, key=lambda end: (_value(end.value), end.strict), default=None)
    high = min(highs, key=lambda end: (_value(end.value), not end.strict), default=None)
    stem = term.text if term.kind == "symbol" else term.parts[0].text if term.kind == "call" else ""
    if integer is None:
        # λ > 0 is a rate or a mean, and not a number of offspring.
        is_rate = stem in ("lam", "d") and low is not None and _value(low.value) <= 0
        integer = term.kind == "symbol" and stem in _COUNTS and not is_rate
        integer &= high is None or _value(high.value) > 1
    signed |= term.kind == "over" and term.text not in ("sum", "prod")
    signed |= (high is not None and _value(high.value) <= 0) or any(
        _allows_negative(name, c) for c in conditions
    )
    folded = [end.condition for end in (low, high) if end]
    if integer:
        first = (
            str(_first(low))
            if low
            else ""
            if signed
            else "0"
            if stem[:1].isupper() and stem not in SIZES
            else "1"
        )
        last = (
            str(-_first(_End(WrittenTerm("minus", "", (high.value,)), high.strict, high.condition)))
            if high
            else ""
        )
        return f"{first or '-inf'}..{last}" if first or last else "Z", folded, bool(low and high)
    closed = term.kind in ("P", "Var")
    start = (
        f"{'(' if low.strict else '['}{written(low.value)}"
        if low
        else "(-inf"
        if signed
        else "[0"
        if closed
        else "(0"
    )
    bounded = (term.kind == "P" or stem in _PROBABILITIES) and not (low and _value(low.value) >= 1)
    end = (
        f"{written(high.value)}{')' if high.strict else ']'}"
        if high
        else ("1]" if closed else "1)")
        if bounded
        else "inf)"
    )
    return f"{start}, {end}", folded, bool(low and high)


def _first(low: _End) -> int:
    value = _value(low.value)
    return value.__floor__() + 1 if low.strict else value.__ceil__()


def _ends(name: str, conditions: Sequence[WrittenTerm]) -> tuple[list[_End], list[_End]]:
    """The conditions that bound the name by a rational number, from below and from above."""
    lows, highs = list[_End](), list[_End]()
    for condition in conditions:
        if condition.kind != "relation" or condition.text[0] not in "<>":
            continue
        left, right = condition.parts
        for lone, other, sign in ((left, right, condition.text), (right, left, MIRRORED[condition.text])):
            if lone.kind == "symbol" and lone.text == name and _is_rational(other):
                (lows if ">" in sign else highs).append(_End(other, "=" not in sign, condition))
    return lows, highs


def is_lower_bound(name: str, condition: WrittenTerm) -> bool:
    """Anything but x < … may be one."""
    smaller = condition.parts[condition.text[:1] == ">"] if condition.text[:1] in ("<", ">") else None
    return name in symbols_in(condition) and (smaller is None or written(smaller) != name)


def _allows_negative(name: str, condition: WrittenTerm) -> bool:
    """As |x| ≤ 1 and x ≥ −n do."""
    if condition.kind != "relation":
        return False
    small, large = condition.parts[:: -1 if ">" in condition.text else 1]
    return written(small) == f"abs({name})" or (written(large) == name and small.kind == "minus")


def _is_rational(term: WrittenTerm) -> bool:
    try:
        return abs(_value(term)) < 10**30
    except (ValueError, ZeroDivisionError):
        return False


def _value(term: WrittenTerm) -> Fraction:
    if term.kind == "minus":
        return -_value(term.parts[0])
    if term.kind == "/":
        return _value(term.parts[0]) / _value(term.parts[1])
    return Fraction(term.text if term.kind == "number" else "")
