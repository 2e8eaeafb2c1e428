"""Rewriting that brings out the means of which a text has bounds."""

from verify.manuscript.formulas.cursor import product
from verify.manuscript.formulas.shapes import is_argument
from verify.manuscript.formulas.terms import WrittenTerm, combined, rewritten, written


def by_linearity(term: WrittenTerm) -> WrittenTerm:
    """E[2X − Y + n] as 2 E[X] − E[Y] + n."""

    def rule(part: WrittenTerm) -> WrittenTerm | None:
        # If all its letters are small, one of them is random, and we cannot tell which.
        return (
            _mean(part.parts[0], part.parts[1:])
            if part.kind == "E" and not is_argument(part.parts[0])
            else None
        )

    return rewritten(term, rule) if "E[" in written(term) else term


def _mean(inside: WrittenTerm, given: tuple[WrittenTerm, ...]) -> WrittenTerm:
    if is_argument(inside):
        return inside
    for condition in given:  # E[X | X = s] is s, and E[X | X] is X
        if condition.text == "=" and condition.parts[0] == inside:
            return condition.parts[1]
        if condition.kind == "opaque" and condition.text.replace(" ", "") == written(inside):
            return inside
    random = [part for part in inside.parts if not is_argument(part)]
    if inside.kind in ("+", "minus"):
        return inside.having(_mean(part, given) for part in inside.parts)
    if inside.kind == "*" and len(random) == 1:
        return product([*(part for part in inside.parts if part != random[0]), _mean(random[0], given)])
    if (inside.kind, random) in (("/", [*inside.parts[:1]]), ("sum", [*inside.parts[3:]])):
        return inside.having(_mean(part, given) for part in inside.parts)
    return combined("E", inside, *given)


def mean_for_markov(term: WrittenTerm) -> WrittenTerm | None:
    """E[X] for P[X ≥ a]."""
    event = term.parts[0] if term.kind == "P" else term
    if term.kind != "P" or event.text not in (">", ">=") or not is_argument(event.parts[1]):
        return None
    return combined("E", event.parts[0], *term.parts[1:])
