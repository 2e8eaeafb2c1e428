"""Text as LaTeX that stays text."""

import re
import unicodedata

from verify.report.characters import greek_name, one_line
from verify.report.formulas import is_plain_mathematics

_TEXT = {
    **{character: "\\" + character for character in "#$%&_{}"},
    **{"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "|": r"\textbar{}"},
    **{
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "[": "{[}",
        "]": "{]}",
        "*": "{*}",
        "`": r"\textasciigrave{}",
    },
    **{"“": "``", "”": "''", "‘": "`", "’": "'", "–": "--", "—": "---", "…": r"\dots{}", "ß": r"\ss{}"},
    **{"ø": r"\o{}", "ł": r"\l{}", "Ø": r"\O{}", "Ł": r"\L{}", "§": r"\S{}"},
}
_MATHEMATICS = {
    **{"≤": r"\le", "≥": r"\ge", "≠": r"\ne", "≈": r"\approx", "−": "-", "×": r"\times", "·": r"\cdot"},
    **{"→": r"\to", "∞": r"\infty", "√": r"\surd", "∈": r"\in", "±": r"\pm", "′": "'", "²": "^2", "³": "^3"},
    **{"⌊": r"\lfloor", "⌋": r"\rfloor", "⌈": r"\lceil", "⌉": r"\rceil", "∑": r"\sum", "ℓ": r"\ell"},
    **{"∏": r"\prod", "∫": r"\int", "≪": r"\ll", "≫": r"\gg", "∘": r"\circ", "≼": r"\preceq"},
}
_ACCENTS = {"\u0300": "`", "\u0301": "'", "\u0302": "^", "\u0303": "~", "\u0308": '"', "\u030b": "H"}
_ACCENTS |= {"\u030c": "v", "\u0327": "c", "\u030a": "r"}
_LONGEST_WORD = 24


def escaped(text: str) -> str:
    """Text that stays text, in ASCII. A long word may break anywhere."""

    def word(match: re.Match[str]) -> str:
        return ("\\allowbreak{}" if len(match[0]) > _LONGEST_WORD else "").join(
            _characters(match[0][i : i + 6]) for i in range(0, len(match[0]), 6)
        )

    return re.sub(r"\S+|[^\S ]", word, unicodedata.normalize("NFC", one_line(text)))


def _characters(text: str) -> str:
    # The braces keep "--" and ",," from becoming ligatures.
    return "".join(_character(c) + ("{}" if c in "-," else "") for c in text)


def _character(character: str) -> str:
    if character in _TEXT or character.isascii():
        return _TEXT.get(character, character)
    if character.isspace():
        return "~" if character == "\xa0" else " "
    symbol = _MATHEMATICS.get(character) or f"\\{greek_name(character)}"
    if character in _MATHEMATICS or is_plain_mathematics(symbol):
        return f"${symbol}$"
    base, *marks = list(unicodedata.normalize("NFD", character))
    if base.isascii() and base.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{{base}}}"
    return f"{{[}}U+{ord(character):04X}{{]}}"
