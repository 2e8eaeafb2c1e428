"""A position among the tokens of one side, and what all parts of its parser share."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from typing import Protocol

from verify.manuscript.formulas.cleaning import NAME, WORDS
from verify.manuscript.formulas.symbols import ACCENTS, closing, letter
from verify.manuscript.formulas.terms import (
    ORDERS_OF_GROWTH,
    WrittenTerm,
    combined,
    function,
    symbol,
)

FUNCTIONS = {
    **{
        name: name
        for name in ("exp", "ln", "log", "sin", "cos", "tan", "sinh", "cosh", "tanh", "erf", "erfc")
    },
    **{"lg": "log2", "arctan": "atan", "arcsin": "asin", "arccos": "acos"},
}
MOMENTS = {
    **dict.fromkeys(("Pr", "P", "Prob", "prob", "pr"), "P"),
    **dict.fromkeys(("E", "Ex"), "E"),
    **dict.fromkeys(("Var", "var", "V"), "Var"),
}
RAISED_MARKS = {"'": "'", "*": "_star", "+": "_plus", "-": "_minus", "\\prime": "'", "\\dagger": "_dagger"}
NO_FACTOR = {"", "+", "-", "\\pm", "\\mp", "\\cdot", "*", "/", "\\div", "\\bmod"}


class Unreadable(Exception):
    """The cause is "symbol", "dots", "brackets", "incomplete", "list", "derivative" or "size"."""

    def __init__(self, cause: str, found: str = "") -> None:
        self.cause, self.found = cause, found.removeprefix(NAME).removeprefix(WORDS)


class Conventions(Protocol):
    """How this manuscript writes, and the way to read what stands inside a bracket."""

    raised: Collection[str]

    @property
    def is_function(self) -> Callable[[str], bool]: ...

    def likely(self, doubt: str, answer: bool) -> bool: ...
    def term(self, texts: Sequence[str]) -> WrittenTerm: ...
    def condition(self, texts: Sequence[str]) -> WrittenTerm: ...
    def event(self, texts: Sequence[str]) -> WrittenTerm: ...
    def integers(self, texts: Sequence[str]) -> tuple[WrittenTerm, WrittenTerm] | None: ...


def product(factors: Sequence[WrittenTerm]) -> WrittenTerm:
    return combined("*", *factors) if factors[1:] else factors[0]


def opaque(texts: Sequence[str]) -> WrittenTerm:
    """Something that has a value, though we cannot tell which."""
    names = dict.fromkeys(filter(None, map(letter, texts)))
    spelled = (text.removeprefix(NAME).removeprefix(WORDS) for text in texts)
    return WrittenTerm(
        "opaque", "".join(t + " " * t[1:].isalpha() for t in spelled).strip(), tuple(map(symbol, names))
    )


def size_of(texts: Sequence[str], notation: Conventions) -> WrittenTerm:
    """|x| is an absolute value, |S| the size of a set and |101| the length of a string.

    An unknown is positive, so it does no harm to take |S_i| or |X| for an absolute value, whose inside can be seen.
    """
    with suppress(Unreadable):
        value = notation.term(texts)
        is_set = value.kind == "symbol" and value.text[0].isupper() and value.text not in "XYZ"
        if value.kind != "number" and not (is_set and not value.parts):
            return function("abs", value)
    return opaque(["|", *texts, "|"])


class TexCursor(ABC):
    def __init__(self, texts: Sequence[str], notation: Conventions) -> None:
        self.texts, self.notation, self.position = texts, notation, 0

    @abstractmethod
    def _signed(self) -> WrittenTerm: ...

    @abstractmethod
    def _factors(self) -> list[WrittenTerm]: ...

    @abstractmethod
    def _power(self) -> WrittenTerm: ...

    def _peek(self, ahead: int = 0) -> str:
        return self.texts[self.position + ahead] if self.position + ahead < len(self.texts) else ""

    def _accept(self, *texts: str) -> str:
        found = self._peek() if self._peek() in texts else ""
        self.position += bool(found)
        return found

    def _bracketed(self) -> Sequence[str]:
        end = closing(self.texts, self.position)
        if end is None:
            raise Unreadable("brackets")
        inside, self.position = self.texts[self.position + 1 : end], end + 1
        return inside

    def _argument(self) -> Sequence[str]:
        """As TeX takes it: a group, or one token."""
        if self._peek() == "{":
            return self._bracketed()
        start = self.position
        if not self._peek():
            raise Unreadable("incomplete")
        self.position += 1
        for _ in range(2 if self.texts[start] in ("\\frac", "\\binom") else self.texts[start] in ACCENTS):
            self._argument()
        return self.texts[start : self.position]

    def _scripts(self) -> dict[str, Sequence[str]]:
        scripts = {}
        while sign := self._accept("_", "^"):
            scripts[sign] = self._argument()
        return scripts

    def _scripts_ahead(self) -> dict[str, Sequence[str]]:
        start, scripts = self.position, self._scripts()
        self.position = start
        return scripts

    def _since(self, start: int) -> WrittenTerm:
        return opaque(self.texts[start : self.position])

    def _at_plain_letter(self) -> bool:
        name = letter(self._peek())
        called = self._peek(1) in ("(", "[") and (name in MOMENTS or name in ORDERS_OF_GROWTH)
        return name is not None and name not in FUNCTIONS and not called
