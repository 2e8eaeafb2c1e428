"""Characters that a format cannot carry."""

import re
import unicodedata

# Controls, surrogates, the marks that reorder text, and what XML forbids.
_INVISIBLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")

_ASCII = {
    **{"≤": "<=", "≥": ">=", "≠": "!=", "≈": "~", "−": "-", "–": "-", "—": "--", "·": "*", "×": "*"},
    **{"…": "...", "“": '"', "”": '"', "‘": "'", "’": "'", "′": "'", "→": "->", "∞": "inf", "√": "sqrt"},
    **{"∈": "in", "±": "+/-", "⪯": "<=st", "⁻": "^-", "⌊": "floor(", "⌋": ")", "⌈": "ceil(", "⌉": ")"},
}


def one_line(text: str) -> str:
    """The text with a space for each line break or control character."""
    return _INVISIBLE.sub(" ", text)


def greek_name(character: str) -> str | None:
    match = re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(character, ""))
    if not match:
        return None
    name = match[2].lower().replace("lamda", "lambda")
    return name.capitalize() if match[1] == "CAPITAL" else name


def encodable(text: str, encoding: str) -> str:
    """The text with whatever the encoding lacks spelled out."""
    return re.sub(
        r"[^\x00-\x7f]",
        lambda match: match[0] if match[0].encode(encoding, "ignore") else _spelled(match[0]),
        text,
    )


def _spelled(character: str) -> str:
    if known := _ASCII.get(character) or greek_name(character):
        return known
    match unicodedata.name(character, "").split():
        case ["BOX", "DRAWINGS", *_]:
            return "-"
        case ["SUPERSCRIPT", *_] if character.isdigit():
            return f"^{unicodedata.digit(character)}"
    return (
        unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode() or ascii(character)[1:-1]
    )
