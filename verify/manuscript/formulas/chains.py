"""A formula as chains of relations, and the words and punctuation between them."""

import re
from dataclasses import dataclass, field
from itertools import pairwise

from verify.manuscript.formulas.cleaning import (
    BEGIN_CASES,
    END_CASES,
    GAP,
    INTERTEXT,
    NAME,
    ROW,
    WORDS,
    cleaned,
)
from verify.manuscript.tex.tokens import TexToken

ORDERS = {"<": "<", "\\le": "<=", ">": ">", "\\ge": ">=", "=": "=", "\\ne": "!="}
"""The relations that can be checked, with their signs in the formula language."""
VAGUE = {"\\approx", "\\simeq", "\\ll", "\\gg", "\\lesssim", "\\gtrsim", "\\asymp", "\\propto", "\\equiv"}
RELATIONS = {*ORDERS, *VAGUE, ":=", "=:", "\\in", "\\sim", "\\preceq", "\\succeq"}
OPENING = {"(", "[", "{", "\\{", "\\lfloor", "\\lceil", "\\langle", BEGIN_CASES}
CLOSING = {")", "]", "}", "\\}", "\\rfloor", "\\rceil", "\\rangle", END_CASES}

_OPERATORS = {"+", "-", "\\cdot", "/", "\\pm", "*", *RELATIONS}
_REMARK = re.compile(rf"{WORDS}(by|due to|since|because|using|from|as)\b", re.IGNORECASE)
_ORDER_OF_GROWTH = re.compile(r"(\\mathcal\{O\}|[oO]|\\[oO]mega|\\Theta)\(")
_LOOKAHEAD = 400
"""In tokens: a row is shorter."""
_CONNECTIVES = {
    **{",": ",", ";": ";", ".": ".", ":": ":", "\\land": "and", "\\lor": "or", "\\implies": "IMPLIES"},
    **{"\\iff": "if and only if", "\\forall": "for all", "\\exists": "there exists", "\\therefore": "hence"},
    **{"\\subseteq": "SUBSET", "\\subset": "SUBSET", "\\to": "TO", "\\mapsto": "TO", "\\gets": "TO"},
    **{
        "\\xrightarrow": "TO",
        "\\leftarrow": "TO",
        "\\notin": "SUBSET",
        "\\supseteq": "SUBSET",
        "\\because": "since",
    },
}


@dataclass(eq=False)
class RelationChain:
    """Sides with a sign between each two. One side alone is an expression that is only mentioned."""

    sides: list[list[TexToken]] = field(default_factory=lambda: [[]])
    signs: list[TexToken] = field(default_factory=list)
    balanced: bool = True


def split(tokens: list[TexToken]) -> list[RelationChain | str]:
    """The chains and words of a formula, in their order."""
    tokens = _with_bare_remarks(_without_outer_braces(cleaned(tokens)))
    if all(token.text != "\\{" for token in tokens):  # a brace that only joins the rows
        tokens = [token for token in tokens if token.text != "\\}"]
    return _Splitter(tokens).run()


def _with_bare_remarks(tokens: list[TexToken]) -> list[TexToken]:
    """In "a ≤ b (by the union bound)" the brackets are no factor, as those of Pr(no bit flips) are an argument."""
    dropped = set()
    for at in range(2, len(tokens) - 1):
        before, opening, words, close = (token.text for token in tokens[at - 2 : at + 2])
        if (opening, close) == ("(", ")") and _REMARK.match(words) and not before.startswith(NAME):
            dropped |= {at - 1, at + 1}
    return [token for at, token in enumerate(tokens) if at not in dropped]


def _without_outer_braces(tokens: list[TexToken]) -> list[TexToken]:
    """${a \\le b}$ only keeps the formula on one line."""
    depth = 0
    for token in tokens[:-1]:
        depth += (token.text == "{") - (token.text == "}")
        if depth == 0:
            return tokens
    return tokens[1:-1] if len(tokens) > 2 and tokens[-1].text == "}" else tokens


class _Splitter:
    def __init__(self, tokens: list[TexToken]) -> None:
        self.tokens = tokens
        self.parts: list[RelationChain | str] = []
        self.chain = RelationChain()
        self.main: RelationChain | None = None
        """The chain that a row continues if it starts with a sign, whatever remarks stand between."""
        self.row_has_chain = False
        self.in_prose = False
        self.brackets: list[str] = []

    def run(self) -> list[RelationChain | str]:
        for position, token in enumerate(self.tokens):
            text = token.text
            if self.brackets and self._starts_anew(position):
                self.chain.balanced, self.brackets = False, []
            if text == INTERTEXT:  # the formulas in it are not what the next row goes on from
                self._end("")
                self.in_prose = self.row_has_chain = not self.in_prose
            elif text in ("&", GAP, ROW) and BEGIN_CASES not in self.brackets:
                if not self.brackets and self._separates(position):
                    self._end(",")
                self.row_has_chain &= text != ROW
            elif text in OPENING or (text == "]" and self._after("\\in")):
                self.brackets.append(text)
                self.chain.sides[-1].append(token)
                if text == "[" and self.brackets[-2:-1] and self._closes_interval(position):
                    del self.brackets[-2:]
            elif self.brackets or text in CLOSING:
                del self.brackets[len(self.brackets) - (text in CLOSING) :]
                self.chain.sides[-1].append(token)
            elif text in RELATIONS and self._text(position - 1) not in ("^", "_"):
                self._sign(token)
            elif text in ("\\subset", "\\subseteq") and self._is_order_of_growth(position + 1):
                self._sign(token.saying("="))
            elif text.startswith(WORDS):
                self._end(text.removeprefix(WORDS))
            elif text in _CONNECTIVES and not self._inside_number_or_list(position):
                self._end(_CONNECTIVES[text])
            else:
                self.chain.sides[-1].append(token)
        self.chain.balanced &= not self.brackets
        self._end("")
        return self.parts

    def _text(self, position: int) -> str:
        return self.tokens[position].text if 0 <= position < len(self.tokens) else ""

    def _is_order_of_growth(self, position: int) -> bool:
        return bool(_ORDER_OF_GROWTH.match("".join(self._text(position + step) for step in range(5))))

    def _after(self, sign: str) -> bool:
        return not self.chain.sides[-1] and [token.text for token in self.chain.signs[-1:]] == [sign]

    def _closes_interval(self, position: int) -> bool:
        """The second bracket of [0, 1[."""
        return (
            self.chain.signs[-1:] != []
            and self.chain.signs[-1].text == "\\in"
            and (self._text(position + 1) in ("", ",", "."))
        )

    def _starts_anew(self, position: int) -> bool:
        """A sign at the alignment mark is a link's, even after a bracket that the author forgot to close."""
        aligned = self._text(position - 1) in ("&", ROW) and self._text(position) in ORDERS
        return aligned and BEGIN_CASES not in self.brackets

    def _inside_number_or_list(self, position: int) -> bool:
        """The point of 0.5, the commas of 10,000 and of i = 1, …, n, and the dots of 1..n."""
        text, before, after = self._text(position), self._text(position - 1), self._text(position + 1)
        if text == ".":
            return after.isdigit() or "." in (before, after)
        ahead = [self._text(position + step) for step in range(1, 9)]
        thousands = before.isdigit() and [t.isdigit() for t in ahead[:4]] == [True, True, True, False]
        listing = self.chain.signs != [] and ("\\dots" in ahead[:5] or before == "\\dots")
        return text == "," and (thousands or listing)

    def _separates(self, position: int) -> bool:
        """Whether a gap or the end of a row stands between two formulas, and not inside one."""
        side = self.chain.sides[-1]
        if not side or side[-1].text in _OPERATORS:
            return False
        depth, first = 0, ""
        for ahead in range(position + 1, min(position + _LOOKAHEAD, len(self.tokens))):
            text = self.tokens[ahead].text
            if text in ("&", GAP) or (text == ROW and not first):
                continue
            first = first or text
            if first in RELATIONS or (first in _OPERATORS and first != "-"):
                return False
            if depth == 0 and (text in RELATIONS or text == ROW):
                # In "a = b \\ -c = d" a new formula starts; in "a = b \\ & -c = d" the old one goes on.
                goes_on = first == "-" and self._text(ahead - 1) != "&"
                return text != ROW and bool(self.chain.signs) and not goes_on
            depth += (text in OPENING) - (text in CLOSING)
            if first == "(" and (text in ORDERS or text.startswith(WORDS) or text == "\\in"):
                return self.tokens[position].text != ROW  # a remark such as (k ≤ n)
        return False

    def _sign(self, sign: TexToken) -> None:
        if self.chain.sides == [[]] and self.main is not None and not self.row_has_chain:
            self.chain = self.main
        if self._after(sign.text):  # some repeat the sign on both sides of a line break
            self.chain.signs.pop()
            self.chain.sides.pop()
        if not self.row_has_chain:
            self.main, self.row_has_chain = self.chain, True
        self.chain.signs.append(sign)
        self.chain.sides.append([])

    def _end(self, words: str) -> None:
        chain, self.chain = self.chain, RelationChain()
        if chain.sides != [[]] and chain not in self.parts:
            self.parts += _opened(chain)
        if words:
            self.parts.append(words)


def _opened(chain: RelationChain) -> list[RelationChain | str]:
    """A remark in brackets, such as (k ≤ n), is a formula of its own."""
    side = chain.sides[0]
    hidden = [at for at, token in enumerate(side) if token.text in ORDERS]
    if hidden and not chain.signs and not chain.balanced:  # it cannot be read, but must be counted
        return [
            RelationChain([side[: hidden[-1]], side[hidden[-1] + 1 :]], [side[hidden[-1]]], balanced=False)
        ]
    if chain.signs or len(side) < 3 or (side[0].text, side[-1].text) != ("(", ")") or len(side) > 200:
        return [chain]
    if any((a.text, b.text) == (")", "(") for a, b in pairwise(side)) or not any(
        token.text in RELATIONS for token in side
    ):
        return [chain]
    return ["for", *_Splitter(side[1:-1]).run()]
