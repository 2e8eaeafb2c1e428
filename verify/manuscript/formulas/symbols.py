"""Where a symbol ends, and whether the bracket after it holds an argument or a factor."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from verify.language.names import GREEK
from verify.manuscript.formulas.chains import CLOSING, OPENING
from verify.manuscript.formulas.cleaning import NAME

LONGEST_SIDE = 2000
"""In tokens. Several passes over a side are quadratic in its nesting."""
LETTERS = {
    **{
        f"\\{variant}{name}": name
        for name in (*GREEK, "Upsilon", "upsilon", "iota")
        for variant in ("", "var")
    },
    **{"\\lambda": "lam", "\\ell": "ell"},
}
ACCENTS = {
    **{f"\\{mark}": mark for mark in ("hat", "bar", "tilde", "vec", "dot", "check")},
    **{"\\underline": "under", "\\breve": "breve"},
    **{"\\mathcal": "cal", "\\mathscr": "cal", "\\mathbf": "bold", "\\mathfrak": "frak", "\\mathbb": "bb"},
}


def letter(text: str) -> str | None:
    """The name of a Latin or Greek letter, or of an upright word."""
    if text.startswith(NAME):
        return text.removeprefix(NAME).replace("-", "")
    return text if len(text) == 1 and text.isascii() and text.isalpha() else LETTERS.get(text)


def closing(texts: Sequence[str], position: int) -> int | None:
    """Where the bracket that opens at this position closes."""
    depth = 0
    for ahead in range(position, len(texts)):
        depth += (texts[ahead] in OPENING) - (texts[ahead] in CLOSING)
        if depth == 0:
            return ahead
    return None


def cut(texts: Sequence[str], *separators: str) -> list[list[str]]:
    """The pieces between those separators that stand outside all brackets."""
    pieces: list[list[str]] = [[]]
    depth = 0
    for text in texts:
        depth += (text in OPENING) - (text in CLOSING)
        if depth == 0 and text in separators:
            pieces.append([])
        else:
            pieces[-1].append(text)
    return pieces


def spelling(texts: Sequence[str], position: int) -> tuple[str, int]:
    """The letter at this position with its subscript and primes, and the position after them."""
    start = end = position + 1
    if list(texts[start : start + 3 : 2]) == ["^", "_"]:
        start = end = start + 2  # x^2_i is a power of x_i
    while end + 1 < len(texts) and texts[end] in ("_", "'"):
        end = end + 1 if texts[end] == "'" else (closing(texts, end + 1) or end + 1) + 1
    return "".join(
        text for text in (*texts[position : position + 1], *texts[start:end]) if text not in "{}"
    ), end


@dataclass
class Usage:
    """How the symbols are used in some part of a manuscript."""

    applied: set[str] = field(default_factory=set)
    """Those seen as in f(x) or f(a, b), which nobody writes for a product."""
    bare: set[str] = field(default_factory=set)
    """Those seen with no bracket after them, as numbers are."""
    raised: set[str] = field(default_factory=set)
    """Letters seen alone on a side as p_i^j, whose superscript is then a second index."""

    def note(self, sides: Iterable[Sequence[str]]) -> None:
        for texts in (side for side in sides if len(side) <= LONGEST_SIDE):
            for position, text in enumerate(texts):
                if letter(text) is None or (position and texts[position - 1] == "_"):
                    continue
                name, end = spelling(texts, position)
                whole_side = position == 0 and end + 2 == len(texts) and texts[end] == "^"
                if whole_side and end > 1 and letter(texts[-1]):
                    self.raised.add(text)
                if end == len(texts) or texts[end] != "(":
                    has_font = not ACCENTS.keys().isdisjoint(texts[max(position - 2, 0) : position])
                    if (
                        len(texts) > end - position
                        and not has_font
                        and list(texts[end : end + 1]) not in (["["], ["\\{"])
                    ):
                        self.bare.add(name)
                    continue
                inside = texts[end + 1 :][: (closing(texts[end : end + 100], 0) or 100) - 1]
                alone = bool(inside) and spelling(inside, 0)[1] == len(inside)
                if alone or "".join(inside).isdigit() or len(cut(inside, ",")) > 1:
                    self.applied.add(name)


def is_function(name: str, nearby: Usage, everywhere: Usage) -> bool:
    """Whether f(x + 1) is a value of f. What the statement and its proof do with f counts most."""
    if name in nearby.applied or name in nearby.bare:
        return name in nearby.applied
    return name in everywhere.applied or name not in everywhere.bare or name in "fgh"
