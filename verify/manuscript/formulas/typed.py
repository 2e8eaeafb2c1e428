"""The formula language, as it is typed in a comment, as a term.

Only names, calls and indices are picked out, so that the manuscript's definitions can be put in. The rest stays
text, and whatever the language accepts is accepted here.
"""

import re

from verify.language.names import GREEK, canonical_name, name_parts
from verify.manuscript.formulas.cursor import Unreadable
from verify.manuscript.formulas.notation import Notation
from verify.manuscript.formulas.terms import SERIES, WrittenTerm, combined, number, symbol

_PIECE = re.compile(r"\d+(?:\.\d+)?(?:[eE][-+]?\d+)?|[^\W\d_](?:_\{[^{}]*\}|\w)*'*|\.\.|.", re.DOTALL)
_KEYWORDS = {"and", "or", "not", "in", "inf", "oo", "for", "ln", "log", "exp", "sqrt", "euler_gamma"}
_BRACKETS = {"(": 1, "[": 1, "{": 1, ")": -1, "]": -1, "}": -1}


def typed_term(text: str) -> WrittenTerm:
    return _term(_PIECE.findall(text.strip()))


def typed_items(text: str) -> list[str]:
    """The parts of a list, whose commas stand outside all brackets."""
    return ["".join(item).strip() for item in _items(_PIECE.findall(text))]


def _items(pieces: list[str]) -> list[list[str]]:
    items: list[list[str]] = [[]]
    depth = 0
    for piece in pieces:
        depth += _BRACKETS.get(piece, 0)
        if piece == "," and depth == 0:
            items.append([])
        elif items[-1] or piece != " ":
            items[-1].append(piece)
    return items


def _term(pieces: list[str]) -> WrittenTerm:
    text, parts, position = "", list[WrittenTerm](), 0
    while position < len(pieces):
        piece, position = pieces[position], position + 1
        following = "".join(pieces[position : position + 1])
        if (
            not piece[0].isalpha()
            or piece in _KEYWORDS
            or (following == "[" and piece in ("P", "Pr", "E", "Var"))
        ):
            text += piece
            continue
        if following == "(":
            depths = [0]
            while position + len(depths) <= len(pieces) and (len(depths) == 1 or depths[-1]):
                depths.append(depths[-1] + _BRACKETS.get(pieces[position + len(depths) - 1], 0))
            found = [_applied(piece, _items(pieces[position + 1 : position + len(depths) - 2]))]
            position += len(depths) - 1
        else:
            found = _symbols(piece)
        text += "*".join("\0" * len(found))
        parts += found
    return parts[0] if text.strip() == "\0" else WrittenTerm("typed", text.strip(), tuple(parts))


def _applied(name: str, items: list[list[str]]) -> WrittenTerm:
    limits = re.fullmatch(r"(\w+'*)\s*(?:=|in )(.*)\.\.(.*)", "".join(items[-1]), re.DOTALL)
    if name in SERIES and len(items) == 2 and limits:
        first, last = (_bare(typed_term(limit or "inf")) for limit in limits.group(2, 3))
        return combined(name, _symbols(limits[1])[0], first, last, _term(items[0]))
    return WrittenTerm("call", "typed", (_symbol(name), *(_bare(_term(item)) for item in items)))


def _bare(term: WrittenTerm) -> WrittenTerm:
    return number(term.text) if term.kind == "typed" and re.fullmatch(r"[\d.]+|inf", term.text) else term


def _symbols(word: str) -> list[WrittenTerm]:
    """`kr` is k·r, as in the manuscript."""
    name = canonical_name(word)
    run = re.fullmatch(r"[A-Za-z]{2,3}", name) and name not in (*GREEK, "ell", "eps")
    return list(map(symbol, name)) if run else [_symbol(name)]


def _symbol(word: str) -> WrittenTerm:
    stem, index, marks, primes = name_parts(canonical_name(word))
    if not index and marks[:1] in (["plus"], ["minus"]):
        index = marks.pop(0)
    subscripts = tuple(map(_subscript, filter(None, index.split(","))))
    return WrittenTerm(
        "symbol", "epsilon" if stem == "eps" else stem, subscripts, "".join(f"_{m}" for m in marks) + primes
    )


def _subscript(text: str) -> WrittenTerm:
    """As the manuscript's own is read, so that k_{t+1} is the same symbol in both."""
    if text.isalnum():
        return symbol(text) if len(text) == 1 and text.isalpha() else number(text)
    try:
        return Notation().term(list(text))
    except Unreadable:
        return number(text)
