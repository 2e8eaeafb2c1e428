"""The tokens of a display as one formula: alignment marks, line breaks and closing punctuation go."""

from collections.abc import Iterator
from itertools import pairwise, takewhile

from verify.language.kinds import BRACKETS, RELATIONS, Token

_BREAK = "\\\\"
_LINKS = {*RELATIONS, "⪯", "⪰"}
_OPERATORS = {"+", "-", "*", "/", "±"}
_ENDS_OPERAND = {"word", "number", "inf", "|", "!", "end cases", *BRACKETS.values()}
_STARTS_OPERAND = {"word", "number", "inf", "|", "√", "∑", "∏", "∫", "not", "begin cases", *BRACKETS}
_LAYOUT = {"&", _BREAK, "~"}


def one_formula(tokens: list[Token]) -> list[Token]:
    tokens = list(_cases_as_calls(tokens))
    while len(tokens) > 1 and tokens[-1].kind in (*_LAYOUT, ",", ".", ";") and not _is_listing(tokens):
        tokens.pop()
    kept: list[Token] = []
    position = 0
    while position < len(tokens):
        marks = list(takewhile(lambda token: token.kind in _LAYOUT, tokens[position : position + 20]))
        position += len(marks)
        if position == len(tokens):
            break
        if marks:
            _join(kept, marks, tokens[position:])
        token = tokens[position]
        kept.append(token._replace(attached=False) if marks else token)
        position += 1
    return kept


def _is_listing(tokens: list[Token]) -> bool:
    """`5,` is the start of a list of numbers or half a decimal, and not a sentence."""
    return len(tokens) == 2 and tokens[0].kind == "number"


def _join(kept: list[Token], marks: list[Token], rest: list[Token]) -> None:
    """Put what the marks mean between the tokens before them and the rest. Mostly that is nothing."""
    kinds, following = [mark.kind for mark in marks], rest[0].kind
    if not kept:
        return
    if _BREAK not in kinds:
        # Between two operands a single & is "and", as in x > 0 & -x < 1, and ~ gives a law.
        between = kept[-1].kind in _ENDS_OPERAND and following in (*_STARTS_OPERAND, "+", "-")
        related = all(any(token.kind in _LINKS for token in side) for side in (kept, rest))
        if between and "&" in kinds and related and all(token.kind != _BREAK for token in rest):
            kept.append(marks[0]._replace(kind="and"))
        elif between and "&" not in kinds and not _has_link(kept) and following == "word":
            kept.append(marks[0])
        return
    punctuated = kept[-1].kind in (",", ";", ".")
    line = list(takewhile(lambda token: token.kind != _BREAK, rest))
    aligned = any(a.kind == "&" and b.kind in _LINKS for a, b in pairwise(line))
    if punctuated and (following in _LINKS or following == "and"):
        kept.pop()
    elif kept[-1].kind == following and following in _OPERATORS | _LINKS:
        kept.pop()  # a sign that is repeated on the new line
    elif (
        (punctuated or kept[-1].kind in _ENDS_OPERAND)
        and (following in _STARTS_OPERAND or (following in ("+", "-") and (punctuated or aligned)))
        and _has_link(kept)
        and _has_link(line)
        and _depth(kept) == 0
    ):
        kept[len(kept) - punctuated :] = [marks[0]._replace(kind="and")]


def _has_link(tokens: list[Token]) -> bool:
    """Whether a relation stands outside all brackets."""
    depth = 0
    for token in tokens:
        depth += _depth([token])
        if depth == 0 and token.kind in _LINKS:
            return True
    return False


def _depth(tokens: list[Token]) -> int:
    return sum((token.kind in BRACKETS) - (token.kind in BRACKETS.values()) for token in tokens)


def _cases_as_calls(tokens: list[Token]) -> Iterator[Token]:
    """The cases environment as cases(value, condition, …, otherwise)."""
    depth, comma = 0, None
    for token in tokens:
        if depth and token.kind in ("&", _BREAK, ",", ".", ";"):
            comma = token._replace(kind=",", attached=False)
        elif depth and token.kind == "end cases":
            depth, comma = depth - 1, None
            yield token._replace(kind=")")
        elif not (depth and token.text in ("if", "for", "when", "otherwise", "else")):
            if comma:
                yield comma
            comma = None
            if token.kind == "begin cases":
                depth += 1
                yield from (
                    token._replace(kind="word", text="cases"),
                    token._replace(kind="(", attached=True),
                )
            else:
                yield token._replace(attached=False) if depth and token.kind == "number" else token
