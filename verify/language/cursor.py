"""A position in the tokens, and errors that point at it."""

from collections.abc import Iterator
from contextlib import contextmanager

from simulate.support.errors import InputError
from verify.language.kinds import BRACKETS, OUT_OF_PLACE, Token
from verify.language.markup import is_latex
from verify.language.tokens import AMBIGUOUS_COMMA, error_at, retokenize, tokenize

MOST_NESTING = 40


class Cursor:
    def __init__(self, text: str) -> None:
        self.text, self.tokens = text, tokenize(text)
        self.position = self.depth = 0
        self.latex = is_latex(text)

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

    def cut(self, *pieces: str) -> None:
        """Replace the next token by the tokens of these texts."""
        self.tokens[self.position : self.position + 1] = retokenize(self.text, self.peek(), list(pieces))

    def cut_first_character(self) -> None:
        """TeX gives a command or a script one character, if no braces say otherwise."""
        typed = self.peek().typed
        if len(typed) > 1 and typed[0] != "\\" and typed[1].isalnum():
            self.cut(typed[0], typed[1:])

    def close(self, opening: Token) -> None:
        closing = BRACKETS.get(opening.kind, opening.kind)
        self.expect(closing, wanted=f"'{closing}' to close the '{opening.kind}' of column {opening.column}")

    def bracketed(self) -> list[Token]:
        """The tokens of the bracket that opens here, with its two ends."""
        depth = 0
        for end, token in enumerate(self.tokens[self.position : -1], self.position):
            depth += (token.kind in BRACKETS) - (token.kind in BRACKETS.values())
            if depth == 0:
                return self.tokens[self.position : end + 1]
        return self.tokens[self.position : -1]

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
        cause = self.peek(self.at(",") and self.peek(1).kind in ("for", "text"))
        if cause.kind in OUT_OF_PLACE:
            return self.error(OUT_OF_PLACE[cause.kind].format(cause.text[:40]), cause)
        if self.at(",") and self.depth == 0 and wanted == "an operator or the end":
            return self.error(
                "a comma does not join formulas; write 'and', or give a hypothesis with --where"
            )
        found = "the text ends" if token.kind == "end" else f"found '{token.text[:20]}'"
        return self.error(f"expected {wanted}, but {found}")

    def at_digit_comma(self) -> bool:
        between_numbers = self.position > 0 and self.peek(-1).kind == self.peek(1).kind == "number"
        return self.at(",") and between_numbers and self.peek(1).attached
