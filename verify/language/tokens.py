"""Text as tokens in one spelling, each with its column."""

import re
import unicodedata
from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from simulate.support.errors import InputError
from verify.language.kinds import KINDS, Token
from verify.language.layout import one_formula
from verify.language.markup import FONT, GROUP, without_markup
from verify.language.names import WORD, canonical_name

MOST_CHARACTERS = 10_000
LONGEST_NAME = 64
_PLAIN_EXPONENT = 1000

AMBIGUOUS_COMMA = "a comma between digits is ambiguous; write 1.2 for a decimal, 1000 or 1_000 for a thousand"

_SIGNS = sorted((typed for typed in KINDS if not typed[-1].isalpha()), key=len, reverse=True)
_COMMANDS = "|".join(re.escape(typed) for typed in KINDS if re.fullmatch(r"\\[A-Za-z]+", typed))
_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱʲᵏᵐʳᵗˣʸ"
_DIGITS = "[0-9]+(?:_[0-9]{2,})*"  # not 2_1, which is a subscript in x^2_1
_OPERATORS = "log|sum|prod|int|min|max|lim|limsup|liminf|sup|Sigma|Pi|Σ|Π"
"""Their subscript is a base or a limit, and no part of a name."""
_TOKEN = re.compile(
    rf"""(?P<space>[\s$\u00ad\u200b-\u200f\u2060-\u2063\ufeff]+)
    |(?P<number>(?:{_DIGITS}(?:\.(?!\.)(?:{_DIGITS})?)?|\.{_DIGITS})(?:[eE][-+−]?[0-9]+)?)
    |(?P<sign>{"|".join(map(re.escape, _SIGNS))}|(?:{_COMMANDS})(?![A-Za-z]))
    |(?P<indicator>{FONT}\s*(?:\{{1\}}|1)|𝟙)
    |(?P<text>\\(?:text[a-z]*|mbox)\s*(?!\{{\s*\w+\s*\}}){GROUP})
    |(?P<operator>\\(?:{_OPERATORS})(?=_)|(?:{_OPERATORS})(?=_[{{\\])|int(?=_[0-9A-Za-z]+\^))
    |(?P<font>{FONT}(?=\s*\{{)(?!\s*\{{\s*\\?[^\W\d_]\w*\s*\}}))
    |(?P<word>{WORD})
    |(?P<raised>[{_SUPERSCRIPTS}]+)
    |(?P<fraction>[¼-¾⅐-⅞])""",
    re.VERBOSE,
)


def error_at(text: str, column: int, problem: str) -> InputError:
    start = max(column - 40, 0)
    shown = "…" * (start > 0) + text[start : start + 80] + "…" * (len(text) > start + 80)
    shown = "".join(c if c.isprintable() else " " for c in shown)
    return InputError(f'column {column} of "{shown}": {problem}')


def tokenize(text: str) -> list[Token]:
    if len(text) > MOST_CHARACTERS:
        raise InputError(f"the text has {len(text)} characters, and the limit is {MOST_CHARACTERS}")
    return list(_tokens(text))


@lru_cache(maxsize=1024)
def _tokens(text: str) -> tuple[Token, ...]:
    """The claims of a paper repeat most of their ranges and abbreviations."""
    tokens = list(_scan(text, without_markup("".join(map(_ordinary, text))), 1))
    return (*one_formula(tokens), Token("end", "", len(text) + 1, False))


def retokenize(source: str, token: Token, pieces: list[str]) -> list[Token]:
    """The tokens of the pieces into which the grammar has cut a token."""
    first, *rest = [part for piece in pieces for part in _scan(source, piece, token.column)]
    return [part._replace(column=token.column) for part in (first._replace(attached=token.attached), *rest)]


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
        if found.lastgroup == "number":
            digits = typed.replace("−", "-").replace("_", "").lower()
            yield Token("number", digits, column, attached, typed)
        elif typed == "in" and text[: found.start()].endswith("{") and text[position:].startswith("}"):
            yield from _scan(source, "i n", column)  # as in \frac{k}{in}
        elif typed in KINDS:
            yield Token(KINDS[typed], typed, column, attached)
        elif found.lastgroup in ("word", "operator"):
            name = canonical_name(typed)
            if len(name) > LONGEST_NAME:
                raise error_at(source, column, f"a name may have at most {LONGEST_NAME} characters")
            if name in ("and", "or", "for"):  # as in \text{ and }
                yield Token(name, name, column, False)
            else:
                yield Token("word", name, column, attached and typed[0] != "\\", typed)
        elif found.lastgroup == "indicator":
            yield Token("word", "indicator", column, False, "indicator")
        elif found.lastgroup == "text":
            yield from _words(source, typed[typed.index("{") + 1 : -1], column)
        elif found.lastgroup == "raised":
            yield from (Token(kind, typed, column, True) for kind in "^(")
            yield from _scan(source, unicodedata.normalize("NFKC", typed), column)
            yield Token(")", typed, column, True)
        elif found.lastgroup == "fraction":
            if attached and text[: found.start()][-1:].isdigit():
                raise error_at(source, column, "a mixed number is ambiguous; write it as a sum or a product")
            yield from _scan(source, f"({unicodedata.normalize('NFKC', typed)})", column)
        attached = found.lastgroup != "space"


def _words(source: str, words: str, column: int) -> Iterator[Token]:
    """What a \\text holds. A condition in it is read, as in "if $x > 0$", and prose stays one token."""
    if found := re.fullmatch(
        r"[\s,]*(if|for|otherwise|else)\b(?:\s+(?:all|any|every))?([\s.,]*|\s*\$.*)", words
    ):
        yield from _scan(source, f"{found[1]} {found[2]}", column)
    elif re.search(r"\w", words):
        yield Token("text", f'"{words.strip()}"', column, False)
    else:
        yield from _scan(source, words, column)
