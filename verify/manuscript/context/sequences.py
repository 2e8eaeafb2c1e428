"""Values for an unknown family such as p_i or P[X = i], so that a sum over it can be computed."""

import re
from zlib import crc32

from verify.manuscript.formulas.shapes import shape_of
from verify.manuscript.formulas.terms import WrittenTerm, combined, number, symbol, written

PROBABILITIES = re.compile(r"[pq]\b|[pq]_|P\[")
"""The families whose members are taken to lie in (0, 1)."""
_MOST_INDICES = 4
_LARGEST = number(64)
"""Well above the constants of most inequalities. With no bound, a search would go on to numbers like e^(10^9)."""


def family_of(term: WrittenTerm) -> str:
    """Its name; empty if the term has no indices."""
    return _family(term)[0]


def _family(term: WrittenTerm) -> tuple[str, list[WrittenTerm]]:
    head = term.parts[0] if term.kind == "call" else term
    indices = [*head.parts, *term.parts[1:]] if term.kind == "call" else list(term.parts)
    labelled = any(i.kind == "opaque" or (i.kind == "number" and not i.text.isdigit()) for i in indices)
    if term.kind in ("symbol", "call") and not labelled:
        return (head.text + head.marks) * bool(indices), indices
    shape, indices = shape_of(term)
    return written(shape) * (0 < len(indices) <= _MOST_INDICES), indices


def arbitrary(term: WrittenTerm, scaled: bool) -> WrittenTerm:
    """1/(1 + a + (i − b)²) for p_i. It lies in (0, 1), and obeys no identity that an author could mean.

    An inequality might hold only because such values are small and change slowly. So if they are `scaled`, the
    square has a factor c, and all but probabilities are 64 times as large.
    """
    family, indices = _family(term)
    # q_j(k) has nothing to do with q(k), and the language refuses a name a_i under a sum over i.
    name = family + "sub" * (term.kind == "call" and bool(term.parts[0].parts))
    name = name.replace("'", "prime").replace("_", "")
    label = name if name.isalnum() and name.isascii() else f"f{crc32(ascii(name).encode())}"
    # The label is no subscript, or the author's own c_i would give c its meaning.
    height, centre, steepness = (symbol(f"{stem}_{label}") for stem in "abc")
    squares = []
    for count, index in enumerate(indices, 1):
        shift = centre if count == 1 else combined("/", centre, number(count))
        squares.append(combined("^", combined("+", index, combined("minus", shift)), number(2)))
    squares = [combined("*", steepness, square) for square in squares] if scaled else squares
    largest = _LARGEST if scaled and not PROBABILITIES.match(family) else number(1)
    return combined("/", largest, combined("+", number(1), height, *squares))
