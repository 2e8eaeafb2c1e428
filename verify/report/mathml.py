"""Formulas as MathML, which browsers typeset with no script and no network."""

import html
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from xml.etree.ElementTree import Element, tostring

from markupsafe import Markup

from verify.report.characters import one_line
from verify.report.formulas import conjuncts, is_plain_mathematics
from verify.results import Formula

_BREAKS = set("=<>≤≥≠≈⇒⟹⟺∧∨+−·⋅")
_LONG_PIECE = 16
"""With more elements than this, a piece is cut even inside brackets."""
_OPENING, _CLOSING = set("([{⌊⌈⟨"), set(")]}⌋⌉⟩")
_SCRIPTED = ("msub", "msup", "msubsup")
_TALL = ("mfrac", "mtable", "munderover", "msqrt")


def mathematics(formula: Formula, display: bool = False) -> Markup:
    """The formula typeset, or as its text where the LaTeX is not plain mathematics."""
    parts = conjuncts(formula.latex) if display else [formula.latex]
    lines = [line for part in parts if is_plain_mathematics(part) and (line := _typeset(part, display))]
    if len(lines) < len(parts):
        return Markup("<code>{}</code>").format(one_line(formula.text))
    typeset = "".join(f'<span class="conjunct">{line}</span>' for line in lines) if lines[1:] else lines[0]
    return Markup('<span class="formula" title="{}">{}</span>').format(
        one_line(formula.text), Markup(typeset)
    )


@lru_cache(maxsize=4096)
def _typeset(latex: str, display: bool) -> str | None:
    from latex2mathml.converter import convert_to_element

    try:
        row = convert_to_element(latex, display="block" if display else "inline")[0]
    except Exception:  # its errors share no base class, and the text is a sound substitute
        return None
    _tidy(row)
    pieces = []
    for piece in _pieces(row):
        math = Element("math", {"displaystyle": "true"} if display else {})
        math.extend(piece)
        pieces.append(tostring(math, encoding="unicode", short_empty_elements=False))
    return "<wbr>".join(pieces)


def _tidy(element: Element) -> None:
    """Make latex2mathml's tree look in a browser as the formula does in TeX."""
    for child in element:
        _tidy(child)
    # It leaves entities in the text, and unescapes the whole tree when it prints; we print it safely.
    text = element.text = html.unescape(element.text or "") or None
    if element.tag == "mi" and text and not text[0].isalnum() and text not in "∞∂∅_%#&…":
        element.tag = "mo"
    if element.tag == "mo" and text and (text[0].isalpha() or text in "…∞"):
        element.tag, element.attrib = "mi", {}
    if element.tag == "mi" and text and (len(text) > 1 or "Α" <= text <= "Ω"):
        element.set("mathvariant", "normal")
    if element.tag == "mo" and text in ("/", "|", "!", ".") and not element.get("fence"):
        element.attrib = {"lspace": "0", "rspace": "0", "stretchy": "false"}
    if element.tag == "mrow":
        _space(element)


def _space(row: Element) -> None:
    children = list(row)
    if not any(node.tag in _TALL for node in row.iter()):
        for child in children:
            if child.get("fence"):
                child.set("stretchy", "false")
    for before, child in zip([None, *children], children, strict=False):
        after_operator = before is None or (before.tag == "mo" and before.text not in {*_CLOSING, "!", "|"})
        if child.tag == "mo" and child.text in ("−", "+") and after_operator:
            child.set("form", "prefix")
    for before, child in pairwise(children):
        first = next((node for node in child.iter() if node.text), child)
        if (_is_word(before) and first.text not in _OPENING and child.tag != "mo") or (
            _is_word(child) and (before.tag != "mo" or before.text in _CLOSING)
        ):
            row.insert(list(row).index(child), Element("mspace", width="0.17em"))


def _is_word(element: Element) -> bool:
    base = element[0] if element.tag in _SCRIPTED and len(element) else element
    return base.tag == "mi" and len(base.text or "") > 1


def _pieces(row: Element) -> Iterator[list[Element]]:
    """Browsers never break a formula, so cut it before each outer relation and sign."""
    piece: list[Element] = []
    depth = 0
    for child in row:
        sign = child.text if child.tag == "mo" else None
        depth += (sign in _OPENING) - (sign in _CLOSING)
        breaks = child.tag == "mtext" or (sign in _BREAKS and not child.get("form"))
        if breaks and len(piece) > (_LONG_PIECE if depth else 0):
            yield piece
            piece = []
            child.attrib |= {"form": "infix"} if sign else {}
        piece.append(child)
    yield piece
