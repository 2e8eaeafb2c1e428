"""A position in the tokens, and errors that point at it."""

from collections.abc import Iterator
from contextlib import contextmanager

from simulate.support.errors import InputError
from verify.language.tokens import AMBIGUOUS_COMMA, BRACKETS, Token, error_at, tokenize

MOST_NESTING = 40


class Cursor:
    def __init__(self, text: str) -> None:
        self.text, self.tokens = text, tokenize(text)
        self.position = self.depth = 0

    def peek(self, ahead: int = 0) -> Token:
        return self.tokens[min(self.position + ahead, len(self.tokens) - 1)]

    def at(self, *kinds: str) -> bool:
        return self.peek().kind in kinds

    def take(self) -> Token:
        token = self.peek()
        self.position += token.kind != "end"
        return token

    def accept(self, *kinds: str) -> Token | None:
        return self.take() if self.at(*kinds) else None

    def expect(self, *kinds: str, wanted: str = "") -> Token:
        if not self.at(*kinds):
            raise self.unexpected(wanted or " or ".join(f"'{kind}'" for kind in kinds))
        return self.take()

    def close(self, opening: Token) -> None:
        closing = BRACKETS.get(opening.kind, opening.kind)
        self.expect(closing, wanted=f"'{closing}' to close the '{opening.kind}' of column {opening.column}")

    def inside(self) -> list[int]:
        """How far ahead each token is that stands directly in the bracket which opens here."""
        found, depth = [], 0
        for ahead, token in enumerate(self.tokens[self.position :]):
            depth -= token.kind in BRACKETS.values()
            if ahead and depth <= 0:
                break
            if depth == 1:
                found.append(ahead)
            depth += token.kind in BRACKETS
        return found

    @contextmanager
    def nested(self) -> Iterator[None]:
        self.depth += 1
        if self.depth > MOST_NESTING:
            raise self.error(f"nested too deeply: the limit is {MOST_NESTING} levels")
        yield
        self.depth -= 1

    def error(self, problem: str, token: Token | None = None) -> InputError:
        return error_at(self.text, (token or self.peek()).column, problem)

    def unexpected(self, wanted: str) -> InputError:
        token = self.peek()
        if self.at_digit_comma():
            return self.error(AMBIGUOUS_COMMA)
        found = "the text ends" if token.kind == "end" else f"found '{token.text[:20]}'"
        return self.error(f"expected {wanted}, but {found}")

    def at_digit_comma(self) -> bool:
        between_numbers = self.position > 0 and self.peek(-1).kind == self.peek(1).kind == "number"
        return self.at(",") and between_numbers and self.peek(1).attached
