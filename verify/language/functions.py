"""A user's own functions, such as h(u) = (1 + u) ln(1 + u) - u, as they are written."""

from typing import Any, NamedTuple

from verify.language.tokens import tokenize


class Function(NamedTuple):
    parameters: tuple[str, ...]
    body: Any
    """Text, or an expression."""


def function_head(text: str) -> tuple[str, tuple[str, ...]] | None:
    """The name and the parameters, if the text is like `h(u)` or `f(k, n)`."""
    tokens = tokenize(text)
    names = [token.text for token in tokens if token.kind == "word"]
    shape = ["word", "(", *["word", ","] * (len(names) - 2), "word", ")", "end"]
    return (names[0], tuple(names[1:])) if [token.kind for token in tokens] == shape else None
