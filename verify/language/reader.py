"""What the readers of single forms (calls, sums, probabilities) may ask of the grammar.

The grammar hands over to them at a word, and they hand back for each part. This base class lets both do so
without importing each other.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, Protocol

import sympy

from verify.arithmetic.nodes import Definition
from verify.language.cursor import Cursor
from verify.language.functions import Function
from verify.language.kinds import BRACKETS, Token
from verify.language.names import canonical_name

SIZES = ("n", "lam")
"""The field writes these without introducing them, so `kn` and `n(n-1)` are products."""


class Callee(Protocol):
    """What a text may call by name, such as a quantity."""

    definition: Definition

    def symbolic(self, *arguments: Any, **ambient: Any) -> sympy.Expr: ...


class Reader(Cursor, ABC):
    def __init__(self, text: str, vocabulary: Mapping[str, Callee | Function], names: Iterable[str]) -> None:
        super().__init__(text)
        known = {canonical_name(name): entry for name, entry in vocabulary.items()}
        self.functions = {name: entry for name, entry in known.items() if isinstance(entry, Function)}
        self.vocabulary = {
            name: entry for name, entry in known.items() if not isinstance(entry, type | Function)
        }
        self.laws: dict[str, Any] = {name: entry for name, entry in known.items() if isinstance(entry, type)}
        """The vocabulary's classes, which are those of `verify.probability.law`."""
        self.draws = 0
        self.names = {canonical_name(name): name for name in (*SIZES, *names) if name not in self.functions}
        self.indices: set[str] = set()
        self.between_bars = False

    @abstractmethod
    def condition(self) -> sympy.Basic: ...
    @abstractmethod
    def expression(self) -> sympy.Expr: ...
    @abstractmethod
    def either(self) -> sympy.Basic: ...
    @abstractmethod
    def product(self) -> Any: ...
    @abstractmethod
    def power(self) -> Any: ...
    @abstractmethod
    def primary(self) -> Any: ...

    def at_factor(self) -> bool:
        """Whether a factor follows with no sign of multiplication.

        Of numbers only a base does, as in n 2^n, and in LaTeX one after a bracket.
        """
        if self.at("number"):
            return self.peek(1).kind == "^" or (
                self.latex and self.peek(-1).kind in ("!", *BRACKETS.values())
            )
        return self.at("word", "√", "∑", "∏", "∫", *BRACKETS) or self._at_opening_bar()

    def items(self) -> Iterator[None]:
        """Stop before each item of a bracketed list, for the caller to read it."""
        opening = self.expect("(", "[", "{", wanted="'('")
        with self.bars(False):
            if not self.at(BRACKETS[opening.kind]):
                yield
                while self.accept(","):
                    yield
        self.close(opening)

    def as_number(self, part: sympy.Basic, start: Token) -> sympy.Expr:
        """The part that was read from `start` on, in a place where no condition may stand."""
        if not isinstance(part, sympy.Expr):
            raise self.error("expected a number here, not a condition", start)
        return part

    def _at_opening_bar(self) -> bool:
        return self.at("|") and not self.between_bars and self.peek().text != r"\mid"

    @contextmanager
    def bound(self, index: str) -> Iterator[None]:
        """Declare the index of a sum or the variable of an integral, for its term."""
        before = self.names, self.indices
        self.names, self.indices = self.names | {index: index}, self.indices | {index}
        yield
        self.names, self.indices = before

    @contextmanager
    def bars(self, between: bool) -> Iterator[None]:
        """Between bars, a bar after an operand closes them; a bracket starts afresh."""
        before, self.between_bars = self.between_bars, between
        yield
        self.between_bars = before
