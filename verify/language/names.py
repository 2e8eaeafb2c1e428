"""One spelling for each name, and words that are several names run together."""

import re
import unicodedata
from collections.abc import Collection
from functools import lru_cache

from verify.language.markup import FONT, GROUP

_SPELLED = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lam mu nu xi omicron pi rho sigma tau upsilon "
    "phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
)
GREEK = dict(zip(_SPELLED.split(), "αβγδεζηθικλμνξοπρστυφχψωΓΔΘΛΞΠΣΦΨΩ", strict=True))
SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ"

LETTER = "A-Za-zΑ-Ωα-ω"
MARKS = ("hat", "bar", "tilde", "star", "plus", "minus")
"""A decoration is an ending of the name: \\hat p is p_hat, and p^* is p_star."""

_ACCENT = r"\\(?:wide)?(?:hat|tilde)(?![A-Za-z])|\\(?:bar|overline)(?![A-Za-z])"
_COMBINING = {"\u0302": "hat", "\u0303": "tilde", "\u0304": "bar", "\u0305": "bar"}
_STAR = r"(?:[*∗⋆]|\\(?:ast|star)(?![A-Za-z]))"
_LABEL = rf"(?!\\(?:mathrm|text)\{{(?:ln|log|exp|min|max)\}}){FONT}\s*\{{[A-Za-z]{{2,}}\}}"
# A bare sign marks a name only where no exponent follows it: p^- <= 1, but e^-x.
_RAISED_MARK = (
    rf"\^(?:{_STAR}|\{{\s*(?:{_STAR}|[-+]|(?:\\prime\s*)+)\s*\}}|\\prime"
    rf"|{_LABEL}|\{{\s*{_LABEL}\s*\}}"
    r"|[-+](?=\s*(?:[_,)\]}<>=≤≥/*&]|$|in\s|\\(?:[lg]eq?|cdot|in)\b)))"
)
_MARKED = rf"(?:{_RAISED_MARK}|['′’{''.join(_COMBINING)}]|_(?:{'|'.join(MARKS)})(?![A-Za-z]))*"
_ATOM = rf"(?:{FONT}\s*(?:\{{\s*\\?[{LETTER}][{LETTER}0-9]*\s*\}}|\\[A-Za-z]+|[{LETTER}])|\\[A-Za-z]+)"
_SUBSCRIPT = rf"_\s*(?:{GROUP}|{FONT}\s*{GROUP}|\\[A-Za-z]+|[0-9]+|[-+*{LETTER}])|_?[{SUBSCRIPTS}]+"
_DECORATED = rf"{_MARKED}(?:(?:{_SUBSCRIPT}){_MARKED})?"
WORD = (
    rf"(?:(?:{_ACCENT})\s*(?:{GROUP}|{_ATOM}|[{LETTER}])|{_ATOM}"
    rf"|[{LETTER}](?:_?[{LETTER}0-9{SUBSCRIPTS}])*){_DECORATED}"
)
"""A name with its font, accent, subscript and marks."""
_TEX_NAME = re.compile(rf"[{LETTER}]{_DECORATED}|[0-9]+")

_SPELL = str.maketrans({letter: name for name, letter in GREEK.items()} | {"′": "'", "’": "'", "\\": ""})
_SYNONYMS = {
    "lambda": "lam",
    **{"var" + name: name for name in ("epsilon", "phi", "theta", "rho")},
}
SIGNS_IN_SUBSCRIPTS = {"→": r"\to", "≤": r"\le", "≥": r"\ge", "·": r"\cdot"}


@lru_cache(maxsize=4096)
def canonical_name(text: str) -> str:
    r"""`λ`, `lambda` and `lam` are `lam`; `δ₁` is `delta_1`; `p_{\mathrm{end}}^*` is `p_end_star`."""
    name = re.sub(f"_?([{SUBSCRIPTS}]+)", r"_\1", text.strip())
    name = re.sub(_RAISED_MARK, lambda found: _mark(found[0]), name)
    name = re.sub(r"_(?:[-+*]|\{[-+*]\})", lambda found: _mark("^" + found[0]), name)
    name = re.sub(rf"{FONT}|\s", " ", unicodedata.normalize("NFKD", name))
    marks = [_mark(found) for found in re.findall(f"{_ACCENT}|[{''.join(_COMBINING)}]", name)]
    name = re.sub(f"{_ACCENT}|[{''.join(_COMBINING)}]", "", name)
    for sign, command in SIGNS_IN_SUBSCRIPTS.items():
        name = re.sub(re.escape(command) + "q?(?![A-Za-z])", sign, name)
    name = re.sub("|".join(_SYNONYMS), lambda found: _SYNONYMS[found[0]], name.translate(_SPELL))
    stem, index, raised, primes = name_parts(name.replace(" ", ""))
    if index and not re.fullmatch(r"\w+", index):
        index = "{" + index + "}"
    return "_".join(filter(None, (stem, index, *marks, *raised))) + primes


def _mark(typed: str) -> str:
    if typed.startswith("^"):
        if "prime" in typed:
            return "'" * typed.count("prime")
        if label := re.search(r"\{([A-Za-z]{2,})\}", typed):
            return "_" + label[1]
        return "_plus" if "+" in typed else "_minus" if "-" in typed else "_star"
    return _COMBINING.get(typed) or ("hat" if "hat" in typed else "tilde" if "tilde" in typed else "bar")


def name_parts(name: str) -> tuple[str, str, list[str], str]:
    """The stem, the subscript, the marks and the primes."""
    braced = re.search(rf"(?<=_){GROUP}", name)
    outside = name.replace(braced[0], "\0", 1) if braced else name
    stem, *rest = re.sub(r"[{}']", "", outside).split("_")
    index = "_".join(part for part in rest if part not in MARKS)
    if braced:
        inner = re.sub(r"(?<![\^_])\{(\w*)\}", r"\1", braced[0][1:-1])
        index = index.replace("\0", inner)
    return stem, index, [part for part in rest if part in MARKS], "'" * outside.count("'")


def tex_names(typed: str) -> list[str]:
    """A run of letters as TeX sets it, each letter a name: `enH_n` is e, n and H_n."""
    pieces = _TEX_NAME.findall(typed)
    return pieces if "".join(pieces) == typed else [typed]


def splittings(word: str, pieces: Collection[str], endings: Collection[str] = ()) -> list[list[str]]:
    """Up to two ways to write the word as a run of pieces, of which the last may be one of the endings."""
    ways: dict[int, list[list[str]]] = {0: [[]]}
    for end in range(1, len(word) + 1):
        ways[end] = [
            [*before, piece]
            for start in range(end)
            if (piece := word[start:end]) in pieces or (end == len(word) and piece in endings)
            for before in ways[start]
        ][:2]
    return ways[len(word)]
