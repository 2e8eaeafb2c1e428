"""One spelling for each name, and words that are several names run together."""

import re
import unicodedata
from collections.abc import Collection
from functools import lru_cache

_SPELLED = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lam mu nu xi omicron pi rho sigma tau upsilon "
    "phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
)
GREEK = dict(zip(_SPELLED.split(), "αβγδεζηθικλμνξοπρστυφχψωΓΔΘΛΞΠΣΦΨΩ", strict=True))
SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ"

_SPELL = str.maketrans(
    {letter: name for name, letter in GREEK.items()} | {"′": "'", "’": "'", "\\": "", "{": "", "}": ""}
)
_SYNONYMS = {"lambda": "lam", "varepsilon": "epsilon", "varphi": "phi", "vartheta": "theta"}


@lru_cache(maxsize=4096)
def canonical_name(text: str) -> str:
    """`λ`, `lambda` and `lam` are `lam`; `δ₁` and `delta_{1}` are `delta_1`."""
    name = re.sub(f"_?([{SUBSCRIPTS}]+)", r"_\1", text.strip())
    name = unicodedata.normalize("NFKC", name).translate(_SPELL)
    return re.sub("|".join(_SYNONYMS), lambda found: _SYNONYMS[found[0]], name)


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
