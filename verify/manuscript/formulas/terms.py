"""Terms as a manuscript writes them, and their spelling in the formula language.

A term is not yet mathematics: `f(x)` or `\\Pr[A]` may mean nothing that we know. It is no sympy tree, so that
a manuscript whose verdicts are all cached is read without loading sympy.
"""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from operator import is_


@dataclass(frozen=True, slots=True)
class WrittenTerm:
    """
    | kind | text | parts |
    |---|---|---|
    | number | its digits | |
    | symbol | the stem; `marks` has the accents and primes | the subscripts |
    | call | | a symbol, then the arguments |
    | function, law | its name in the formula language | the arguments |
    | + * / ^ minus and or | | the operands |
    | ± relation | the sign | the two sides |
    | sum, prod, int | | the index, its limits and the body |
    | over | an operator such as sum or max; `marks` has its indices | its opaque range, its body, and conditions |
    | derivative | | the variable and the body |
    | P, E, Var | | what stands inside, and the condition if there is one |
    | opaque | its LaTeX | the symbols that it mentions |
    | typed | text from a comment, with a NUL for each part | those parts |
    """

    kind: str
    text: str = ""
    parts: tuple["WrittenTerm", ...] = ()
    marks: str = ""
    _text: str = field(init=False, compare=False, repr=False)
    _symbols: frozenset[str] = field(init=False, compare=False, repr=False)

    def __post_init__(self) -> None:
        # Both are asked for again and again, and each is cheap once those of the parts are known.
        object.__setattr__(self, "_text", _written(self))
        object.__setattr__(self, "_symbols", _free_symbols(self))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, WrittenTerm) and (self.kind, self._text) == (other.kind, other._text)

    def __hash__(self) -> int:
        return hash(self._text)

    def having(self, parts: Iterable["WrittenTerm"]) -> "WrittenTerm":
        parts = tuple(parts)
        same = len(parts) == len(self.parts) and all(map(is_, parts, self.parts))
        return self if same else WrittenTerm(self.kind, self.text, parts, self.marks)


SERIES = ("sum", "prod", "int")
MOMENTS = ("P", "E", "Var")
ORDERS_OF_GROWTH = ("o", "O", "Omega", "omega", "Theta")
ORDER = re.compile(rf"\b({'|'.join(ORDERS_OF_GROWTH)})\(")
MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "=": "="}

_LEVELS = {"or": 0, "and": 1, "relation": 2, "typed": 2, "+": 3, "±": 3, "minus": 3, "*": 4, "/": 4, "^": 5}
_ATOM = 6
_NO_SYMBOLS = frozenset[str]()


@lru_cache(maxsize=4096)
def number(digits: str | int) -> WrittenTerm:
    return WrittenTerm("number", str(digits))


@lru_cache(maxsize=4096)
def symbol(name: str) -> WrittenTerm:
    return WrittenTerm("symbol", name)


def combined(kind: str, *parts: WrittenTerm) -> WrittenTerm:
    return WrittenTerm(kind, "", parts)


def function(name: str, *arguments: WrittenTerm) -> WrittenTerm:
    return WrittenTerm("function", name, arguments)


def relation(left: WrittenTerm, sign: str, right: WrittenTerm) -> WrittenTerm:
    return WrittenTerm("relation", sign, (left, right))


def indicator(condition: WrittenTerm) -> WrittenTerm:
    return function("cases", number(1), condition, number(0))


def walk(term: WrittenTerm) -> list[WrittenTerm]:
    """The term and all that is in it, the outer ones first."""
    found = [term]
    for inner in found:
        found += inner.parts
    return found


def rewritten(term: WrittenTerm, rule: Callable[[WrittenTerm], WrittenTerm | None]) -> WrittenTerm:
    """With the rule's value for each outermost part at which it has one."""
    return rule(term) or term.having([rewritten(part, rule) for part in term.parts])


def symbols_in(term: WrittenTerm) -> frozenset[str]:
    """The free symbols by name, those in subscripts too."""
    return term._symbols


def _free_symbols(term: WrittenTerm) -> frozenset[str]:
    if term.kind in SERIES:
        index, first, last, body = term.parts
        return body._symbols - {index._text} | first._symbols | last._symbols
    inner = _NO_SYMBOLS
    for part in term.parts:
        inner = inner | part._symbols if inner else part._symbols
    return inner | {term._text} if term.kind == "symbol" and term._text not in ("e", "pi") else inner


def has_orders_of_growth(term: WrittenTerm) -> bool:
    return bool(ORDER.search(written(term)))


def substituted(term: WrittenTerm, values: Mapping[str, WrittenTerm]) -> WrittenTerm:
    if symbols_in(term).isdisjoint(values):
        return term
    if term.kind == "symbol" and written(term) in values:
        return values[written(term)]
    if term.kind in SERIES:
        index, first, last, body = term.parts
        taken = frozenset().union(*map(symbols_in, values.values()), symbols_in(term))
        fresh = index
        while written(fresh) in taken:
            fresh = replace(fresh, marks=fresh.marks + "'")
        limits = (substituted(limit, values) for limit in (first, last))
        return replace(term, parts=(fresh, *limits, substituted(body, {**values, written(index): fresh})))
    # The same symbols inside an opaque term no longer make it the same term.
    changed = [f"{name}={written(values[name])}" for name in sorted(symbols_in(term) & values.keys())]
    marks = term.marks + f"[{', '.join(changed)}]" * (term.kind == "opaque")
    return WrittenTerm(term.kind, term.text, tuple([substituted(part, values) for part in term.parts]), marks)


def written(term: WrittenTerm) -> str:
    """In the formula language, with every product spelled out so that no reading is left to its parser."""
    return term._text


def _written(term: WrittenTerm) -> str:
    kind, text, parts, marks = term.kind, term.text, term.parts, term.marks
    listed = ", ".join([part._text for part in parts])
    match kind:
        case "number":
            return text
        case "symbol":
            return text + (f"_{listed}" if listed.isalnum() else f"_{{{listed}}}" if parts else "") + marks
        case "call":
            return f"{written(parts[0])}({', '.join(map(written, parts[1:]))})"
        case "function" | "law":
            return f"{text}({listed})"
        case "+":
            return _inside(parts[0], 3) + "".join(
                f" - {_inside(part.parts[0], 4)}" if part.kind == "minus" else f" + {_inside(part, 4)}"
                for part in parts[1:]
            )
        case "minus":
            return f"-{_inside(parts[0], 4)}"
        case "*":
            return "*".join(_inside(part, 5 if part.kind == "/" else 4) for part in parts)
        case "/":
            return f"{_inside(parts[0], 4)}/{_inside(parts[1], 5)}"
        case "^":
            return f"{_inside(parts[0], _ATOM)}^{_inside(parts[1], _ATOM)}"
        case "relation" | "±":
            return f"{_inside(parts[0], 3)} {text} {_inside(parts[1], 3 + (kind == '±'))}"
        case "and" | "or":
            return f" {kind} ".join(_inside(part, 2) for part in parts)
        case "sum" | "prod" | "int":
            return (
                f"{kind}({written(parts[3])}, {written(parts[0])}={written(parts[1])}..{written(parts[2])})"
            )
        case "over":
            return f"{text}_{{{written(parts[0])}}}({written(parts[1])})"
        case "derivative":
            return f"d/d{written(parts[0])}({written(parts[1])})"
        case "P" | "E" | "Var":
            return f"{kind}[{' | '.join(map(written, parts))}]"
        case "typed":
            pieces = text.split("\0")
            return pieces[0] + "".join(_inside(p, _ATOM) + s for p, s in zip(parts, pieces[1:], strict=True))
    return text + marks


def _inside(term: WrittenTerm, level: int) -> str:
    return written(term) if _LEVELS.get(term.kind, _ATOM) >= level else f"({written(term)})"


INFINITY = number("inf")
