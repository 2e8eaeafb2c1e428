"""TeX's tokens, each with its place, and a stack to read arguments from.

The parsers of pylatexenc and plasTeX do not serve here. The first expands no macros and lets one unbalanced
brace swallow the rest of the document; the second runs the document's macros without a limit.
"""

import re
from collections.abc import Iterable
from typing import NamedTuple

SPACE, PARAGRAPH = " ", "\\par"
COMMENT = "%lemmacheck:"
"""What the token of a `% lemmacheck:` comment starts with."""

_TOKEN = re.compile(
    r"""(?P<verbatim>\\begin\{(?P<name>[Vv]erbatim\*?|lstlisting|minted|comment|filecontents\*?)\}
            (?s:.*?)(?:\\end\{(?P=name)\}|\Z)
        |\\(?:verb\*?|lstinline)(?P<fence>[^A-Za-z\s{\[]).{0,400}?(?P=fence)
        |\\(?:url|href)\{[^{}\n]{0,400}\})
    |(?P<comment>%.*(?:\n[ \t]*(?![ \t\n]))?)
    |(?P<paragraph>[ \t]*+\n[ \t]*+\n\s*)
    |(?P<space>[ \t]*+\n[ \t]*|[^\S\n]+|~|\\\n)
    |\\[A-Za-z@]+|\\.|\#+[1-9]|[A-Za-z]+|.""",
    re.VERBOSE,
)
_OURS = re.compile(r"%+\s*lemmacheck\s*:(.*)", re.IGNORECASE)
_LONGEST_OPTION = 300
"""In tokens. A "[" that is not closed by then is an ordinary bracket."""


class TexToken(NamedTuple):
    text: str
    file: str = ""
    line: int = 0

    def saying(self, text: str) -> "TexToken":
        """Another token in the same place."""
        return TexToken(text, self.file, self.line)


def tokenize(text: str, file: str = "") -> list[TexToken]:
    """A run of letters is one token, which keeps prose cheap."""
    tokens, line = [], 1
    for match in _TOKEN.finditer(text):
        kind, found = match.lastgroup, match[0]
        if kind is None:
            tokens.append(TexToken(found, file, line))
            continue
        if kind != "comment":
            tokens.append(TexToken(PARAGRAPH if kind == "paragraph" else SPACE, file, line))
        elif ours := _OURS.match(found):
            tokens.append(TexToken(COMMENT + ours[1].strip(), file, line))
        line += found.count("\n")
    return tokens


def spelled(tokens: Iterable[TexToken]) -> str:
    """The tokens as LaTeX again."""
    parts: list[str] = []
    for token in tokens:
        after_command = bool(parts) and parts[-1][0] == "\\" and parts[-1][-1].isalpha()
        parts.append(" " + token.text if after_command and token.text[0].isalnum() else token.text)
    return "".join(parts).strip()


class Stream:
    """Tokens to be read, onto which a macro's expansion can be put back."""

    def __init__(self, tokens: Iterable[TexToken] = ()) -> None:
        self.stack = list(tokens)[::-1]
        self.wasted = 0
        """How many tokens were read in search of a brace that never came."""

    def __bool__(self) -> bool:
        return bool(self.stack)

    def take(self) -> TexToken:
        return self.stack.pop()

    def put(self, tokens: list[TexToken]) -> None:
        self.stack.extend(reversed(tokens))

    def peek(self) -> str:
        """The next token that is no space; empty at the end."""
        return next((token.text for token in reversed(self.stack) if token.text != SPACE), "")

    def accept(self, text: str) -> bool:
        if self.peek() != text:
            return False
        while self.take().text != text:
            pass
        return True

    def argument(self, long: bool = False) -> list[TexToken] | None:
        """A group without its braces, or one character. Only a `long` one may span paragraphs."""
        if self.peek() in ("", "}", "$", PARAGRAPH):
            return None
        while self.stack[-1].text == SPACE:
            self.take()
        token = self.take()
        if token.text == "{":
            found = self.until("}", long)
            if found is None:
                self.put([token])
            return found
        if token.text.isalpha() and len(token.text) > 1:
            self.put([token.saying(token.text[1:])])
            return [token.saying(token.text[0])]
        return [token]

    def option(self) -> list[TexToken] | None:
        """What stands in square brackets, if they come next."""
        if self.peek() != "[":
            return None
        opening = next(token for token in reversed(self.stack) if token.text == "[")
        self.accept("[")
        found = self.until("]", most=_LONGEST_OPTION)
        if found is None:
            self.put([opening])
        return found

    def name(self) -> str:
        """An argument that is a name, such as that of an environment or a label."""
        return "".join(token.text for token in self.argument() or ()).strip()

    def until(self, end: str, long: bool = False, most: int = 50_000) -> list[TexToken] | None:
        """All before the next `end` outside braces. If none comes, nothing is consumed."""
        depth, stack = 0, self.stack
        for position in range(len(stack) - 1, max(len(stack) - most, 0) - 1, -1):
            text = stack[position].text
            if text == end and depth == 0:
                found = stack[:position:-1]
                del stack[position:]
                return found
            depth += (text == "{") - (text == "}")
            if depth < 0 or (text == PARAGRAPH and not long):
                self.wasted += len(stack) - position
                return None
        self.wasted += min(len(stack), most)
        return None
