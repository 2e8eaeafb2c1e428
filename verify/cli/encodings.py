"""Output for terminals and files whose encoding lacks λ or ≤, as cp1252 and ASCII do."""

import codecs
import io
import sys
import unicodedata

_SIGNS = {
    **{
        "≤": "<=",
        "≥": ">=",
        "≠": "!=",
        "≈": "~",
        "−": "-",
        "–": "-",
        "—": "-",
        "±": "+/-",
        "·": "*",
        "×": "*",
    },
    **{"→": "->", "∞": "inf", "√": "sqrt", "∈": "in", "⪯": "<=st", "′": "'", "’": "'", "…": "..."},
    **{
        "⌊": "floor(",
        "⌋": ")",
        "⌈": "ceil(",
        "⌉": ")",
        "λ": "lambda",
        "Λ": "Lambda",
        "⁻": "^-",
        "“": '"',
        "”": '"',
    },
}


def tolerate_encodings() -> None:
    """Spell out what standard output and standard error cannot encode, so that no verdict is lost to it."""
    codecs.register_error("lemmacheck-spell", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="lemmacheck-spell")


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(_in_ascii, error.object[error.start : error.end])), error.end


def _in_ascii(character: str) -> str:
    if character in _SIGNS:
        return _SIGNS[character]
    match unicodedata.name(character, "").split():
        case ["GREEK", case, "LETTER", name]:
            return name.lower() if case == "SMALL" else name.title()
        case ["BOX", "DRAWINGS", *_]:
            return "-"
        case ["SUPERSCRIPT", *_] if character.isdigit():
            return f"^{unicodedata.digit(character)}"
    plain = unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
    return plain or character.encode("ascii", "backslashreplace").decode()
