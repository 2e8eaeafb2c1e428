"""Whether a term grows or falls with one of its parts, and what that needs of the others."""

from collections.abc import Collection
from typing import NamedTuple

from verify.manuscript.context.sequences import PROBABILITIES
from verify.manuscript.formulas.terms import (
    ORDERS_OF_GROWTH,
    WrittenTerm,
    has_orders_of_growth,
    number,
    relation,
    written,
)

_INCREASING = {"exp", "ln", "log", "log2", "sqrt", "floor", "ceil", "factorial", "H", *ORDERS_OF_GROWTH}
_NEVER_NEGATIVE = {"exp", "sqrt", "abs", "binomial", "factorial", "H", *ORDERS_OF_GROWTH}
_AT_LEAST_ONE = {"e", "n", "N", "m", "lam", "mu", "d"}
_ZERO, _ONE = number(0), number(1)


class Slope(NamedTuple):
    direction: int
    """1 if the term grows with the part, −1 if it falls, and 0 if we cannot tell."""
    provisos: tuple[WrittenTerm, ...] = ()


class AssumedSigns:
    """By the habits of the field a symbol is positive, unless it is among the `signed`."""

    def __init__(self, signed: Collection[str]) -> None:
        self.signed = signed

    def slope(self, term: WrittenTerm, at: int) -> Slope:
        parts = term.parts
        match term.kind, at:
            case ("+", _) | ("sum" | "int", 3) | ("over", 1) if term.text not in ("prod", "argmax", "argmin"):
                return Slope(1)
            case "minus", _:
                return Slope(-1)
            case "*", _:
                return self._given(1, *parts[:at], *parts[at + 1 :])
            case "/", 0:
                return self._given(1, parts[1])
            case "/", 1:
                return self._given(-1, *parts)
            case "^", 0:
                negative = parts[1].kind == "minus"
                return self._given(
                    -1 if negative else 1, parts[0], parts[1].parts[0] if negative else parts[1]
                )
            case "^", 1 if _is_complement(parts[0]):
                return self._given(-1, parts[0], parts[0].parts[1].parts[0])
            case "^", 1:
                return Slope(1, () if _is_at_least_one(parts[0]) else (relation(parts[0], ">=", _ONE),))
            case "prod", 3:
                return self._given(1, parts[3])
            case "function", 0 if term.text == "log" and parts[1:] and not _is_at_least_one(parts[1]):
                return Slope(1, (relation(parts[1], ">=", _ONE),))
            case "function", _ if term.text in ("min", "max") or (term.text in _INCREASING and at == 0):
                return Slope(1)
        return Slope(0)

    def _given(self, direction: int, *positive: WrittenTerm) -> Slope:
        if any("(-1)^" in written(term) for term in positive):
            return Slope(0)
        return Slope(direction, tuple(relation(t, ">=", _ZERO) for t in positive if not self._is_positive(t)))

    def _is_positive(self, term: WrittenTerm) -> bool:
        match term.kind:
            case "number" | "P" | "Var":
                return True
            case "symbol" | "call" | "E" | "opaque":
                return written(term) not in self.signed
            case "+" | "±" if term.parts[0] == _ONE and len(term.parts) == 2 and _is_small(term.parts[1]):
                return True
            case "+" | "*" | "/":
                return all(map(self._is_positive, term.parts))
            case "^":
                return self._is_positive(term.parts[0]) or written(term.parts[1]) == "2"
            case "sum" | "prod":
                return self._is_positive(term.parts[3])
            case "function" if term.text in ("ln", "log", "log2"):
                return _is_at_least_one(term.parts[0])
            case "function" if term.text in ("min", "max", "floor", "ceil"):
                return all(map(self._is_positive, term.parts))
        return term.kind == "function" and term.text in _NEVER_NEGATIVE


def _is_complement(term: WrittenTerm) -> bool:
    return (
        term.kind == "+" and len(term.parts) == 2 and term.parts[0] == _ONE and term.parts[1].kind == "minus"
    )


def _is_at_least_one(term: WrittenTerm) -> bool:
    return written(term) in _AT_LEAST_ONE or (term.kind == "number" and term.text[0] in "123456789")


def _is_small(term: WrittenTerm) -> bool:
    """At most 1 in size."""
    if term.kind == "minus":
        return _is_small(term.parts[0])
    if term.kind == "*":
        return all(map(_is_small, term.parts))
    if term.kind == "/":
        return _is_small(term.parts[0]) and _is_at_least_one(term.parts[1])
    if has_orders_of_growth(term):
        return written(term) == "o(1)"
    return term == _ONE or (term.kind in ("symbol", "call", "P") and bool(PROBABILITIES.match(written(term))))
