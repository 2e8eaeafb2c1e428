"""Text as tokens in one spelling, each with its column."""

import re
import unicodedata
from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from simulate.support.errors import InputError
from verify.language.names import SUBSCRIPTS, canonical_name

MOST_CHARACTERS = 10_000
LONGEST_NAME = 64
_PLAIN_EXPONENT = 1000

BRACKETS = {"(": ")", "[": "]", "{": "}", "⌊": "⌋", "⌈": "⌉"}
RELATIONS = ("<", "<=", ">", ">=", "=", "!=")
AMBIGUOUS_COMMA = "a comma between digits is ambiguous; write 1.2 for a decimal, 1000 or 1_000 for a thousand"

_OTHER_SPELLINGS = {
    "+": "",
    "-": "− – ‐ ‑",
    "*": r"· × ⋅ ∗ ∙ \cdot \times",
    "/": "÷ ∕ ⁄",
    "^": "**",
    "<": r"\lt",
    ">": r"\gt",
    "<=": r"≤ ⩽ ≦ \le \leq \leqslant",
    ">=": r"≥ ⩾ ≧ \ge \geq \geqslant",
    "=": "==",
    "!=": r"≠ \ne \neq",
    "and": r"&& & ∧ \land \wedge",
    "or": r"∨ \lor \vee",
    "not": r"¬ \neg \lnot",
    "in": r"∈ \in",
    "for": "",
    "inf": r"∞ oo infinity Inf Infinity \infty",
    "..": r"... … \dots \ldots",
    "|": r"∣ \lvert \rvert",
    "{": r"\{",
    "}": r"\}",
    "⌊": r"\lfloor",
    "⌋": r"\rfloor",
    "⌈": r"\lceil",
    "⌉": r"\rceil",
    **dict.fromkeys("()[],!_√∑∏", ""),
}
_SYMBOLS = {typed: kind for kind, others in _OTHER_SPELLINGS.items() for typed in (kind, *others.split())}
_SIGNS = sorted((typed for typed in _SYMBOLS if not typed[-1].isalpha()), key=len, reverse=True)
_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱʲᵏᵐʳᵗˣʸ"
_DIGITS = "[0-9]+(?:_[0-9]{2,})*"  # not 2_1, which is a subscript in x^2_1
_LETTER = "A-Za-zΑ-Ωα-ω"
_TOKEN = re.compile(
    rf"""(?P<space>[\s$\u200b\ufeff]+|\\[,;!\ ]|\\(?:left|right|[bB]igg?[lr]?|mathrm|mathbb)(?![A-Za-z]))
    |(?P<number>(?:{_DIGITS}(?:\.(?!\.)(?:{_DIGITS})?)?|\.{_DIGITS})(?:[eE][-+−]?[0-9]+)?)
    |(?P<word>\\[A-Za-z]+(?:_[0-9]+|_[A-Za-z]|_\{{[A-Za-z0-9]+\}})?'*
        |[{_LETTER}](?:_?[{_LETTER}0-9{SUBSCRIPTS}]|_\{{[{_LETTER}0-9]+\}})*['′’]*)
    |(?P<raised>[{_SUPERSCRIPTS}]+)
    |(?P<sign>{"|".join(map(re.escape, _SIGNS))})""",
    re.VERBOSE,
)


class Token(NamedTuple):
    kind: str
    """`number`, `word`, `end`, or the symbol itself."""
    text: str
    column: int
    attached: bool
    """No space stands before it."""


def error_at(text: str, column: int, problem: str) -> InputError:
    start = max(column - 40, 0)
    shown = "…" * (start > 0) + text[start : start + 80] + "…" * (len(text) > start + 80)
    shown = "".join(c if c.isprintable() else " " for c in shown)
    return InputError(f'column {column} of "{shown}": {problem}')


def tokenize(text: str) -> list[Token]:
    if len(text) > MOST_CHARACTERS:
        raise InputError(f"the text has {len(text)} characters, and the limit is {MOST_CHARACTERS}")
    return [*_scan(text, "".join(map(_ordinary, text)), 1), Token("end", "", len(text) + 1, False)]


def literal(token: Token) -> tuple[Fraction, int]:
    """A numeral as value·10^exponent, where the exponent is 0 unless it is too large to write out."""
    digits, _, raised = token.text.partition("e")
    value, exponent = Fraction(Decimal(digits)), int(Decimal(raised or 0))
    return (value * Fraction(10) ** exponent, 0) if abs(exponent) <= _PLAIN_EXPONENT else (value, exponent)


def _ordinary(character: str) -> str:
    """A styled letter or a wide character, as pasted from a PDF, in its ordinary form."""
    plain = unicodedata.normalize("NFKC", character)
    styled = unicodedata.category(character) in ("Ll", "Lu") or "！" <= character <= "～"
    return plain if styled and len(plain) == 1 else "Δ" if character == "∆" else character


def _scan(source: str, text: str, first_column: int) -> Iterator[Token]:
    position, attached = 0, True
    while position < len(text):
        column = first_column + position
        found = _TOKEN.match(text, position)
        if not found:
            raise error_at(source, column, f"{text[position]!r} has no meaning here")
        typed, position = found[0], found.end()
        if typed in _SYMBOLS:
            yield Token(_SYMBOLS[typed], typed, column, attached)
        elif found.lastgroup == "number":
            yield Token("number", typed.replace("−", "-").replace("_", "").lower(), column, attached)
        elif found.lastgroup == "word":
            if len(typed) > LONGEST_NAME:
                raise error_at(source, column, f"a name may have at most {LONGEST_NAME} characters")
            yield Token("word", canonical_name(typed), column, attached and typed[0] != "\\")
        elif found.lastgroup == "raised":
            yield from (Token(kind, typed, column, True) for kind in "^(")
            yield from _scan(source, unicodedata.normalize("NFKC", typed), column)
            yield Token(")", typed, column, True)
        attached = found.lastgroup != "space"
