"""What the chains of a proof say of their first side, so that "hence P[A] ≤ b" can be held against "P[A] ≤ … ≤ a"."""

from collections.abc import Iterator, Sequence

from verify.manuscript.formulas.terms import WrittenTerm, has_orders_of_growth, relation, written

_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "=": "="}


def ends_of(links: Sequence[WrittenTerm | None]) -> WrittenTerm | None:
    """a ≤ c from a ≤ b and b = c, if all links were read and point one way."""
    read = [link for link in links if link is not None]
    signs = {link.text for link in read}
    if len(read) < len(links) or not (signs <= {"<", "<=", "="} or signs <= {">", ">=", "="}):
        return None
    sign = min(signs, key=["<", ">", "<=", ">=", "="].index)
    return relation(read[0].parts[0], sign, read[-1].parts[1])


def steps_to(
    claimed: WrittenTerm, unknown: int, bounds: Sequence[WrittenTerm]
) -> Iterator[tuple[WrittenTerm, WrittenTerm]]:
    """Each bound on that side of the claim, with the step from its other end that would give the claim."""
    if claimed.text not in _MIRRORED:
        return
    subject, goal = claimed.parts[unknown], claimed.parts[1 - unknown]
    sign = _MIRRORED[claimed.text] if unknown else claimed.text
    for bound in bounds:
        start, end = bound.parts
        if (
            start != subject
            or end == goal
            or written(subject) in written(goal)
            or bound.text[0] not in sign[0] + "="
        ):
            continue
        step = relation(end, sign[0] + "=" if bound.text in ("<", ">") else sign, goal)
        if not has_orders_of_growth(step):
            yield bound, step
