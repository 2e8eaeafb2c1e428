"""Single points, and the tiny boxes in which a search ends."""

from typing import Any, Literal

from flint import ctx

from verify.arithmetic.budget import work_limit
from verify.arithmetic.evaluate import SYMBOLIC_BITS, truth
from verify.arithmetic.substitute import names_in
from verify.arithmetic.values import TooCostly, Undefined
from verify.prover.attempt import SIGNS
from verify.prover.boxes.domain import Box, Domain, Point, precision, scope_of
from verify.prover.boxes.enclose import gap, truth_on
from verify.prover.boxes.intervals import MaybeUndefined
from verify.prover.boxes.spans import Span


class Wrong(Exception):
    """Carries a point within the bounds and conditions where the relation is false or undefined."""


def probe(domain: Domain, point: Point) -> Literal["outside", "true"] | None:
    """Why the point is harmless, if that is known. Raises Wrong."""
    answers = [_truth_at(condition, point) for condition in domain.conditions]
    if False in answers:
        return "outside"
    answer = _truth_at(domain.problem.relation, point)
    if answer is False and None not in answers:
        raise Wrong(point)
    return "true" if answer else None


def _truth_at(condition: Any, point: Point) -> bool | None:
    """Exactly where that is cheap, and else by intervals at a high precision."""
    try:
        with ctx.workprec(SYMBOLIC_BITS // 2), work_limit(1000):
            answer = truth(condition, point)
    except Undefined:
        return False
    except TooCostly:
        answer = None
    if answer is not None:
        return answer
    box = {name: Span(x, x) for name, x in point.items()}
    with ctx.workprec(1024 + precision(box)):
        return truth_on(condition, scope_of(box))


def is_pinned(domain: Domain, box: Box) -> bool:
    """Whether an unsettled box has closed in on an inner point where equality or a pole would be a fault.

    Its neighbours must be easy, or the cause may be only that the enclosures are poor.
    """
    relation = domain.problem.relation
    with ctx.workprec(precision(box)):
        try:
            gap(relation, scope_of(box, slopes=True))
            if 0 in SIGNS[relation.rel_op]:
                return False
        except MaybeUndefined:
            pass
        for name, span in box.items():
            if span.is_narrow(40) and not span.is_point() and not domain.variables[name].integer:
                low, high = span.low, span.high
                assert low is not None and high is not None
                step = (high - low) * 2**16
                around = scope_of({**box, name: Span(low - step, high + step)})
                beside = (
                    scope_of({**box, name: Span(low + s, high + s)}, slopes=True) for s in (-step, step)
                )
                inner = all(truth_on(c, around) for c in domain.conditions if name in names_in(c))
                if inner and all(truth_on(relation, scope) is not None for scope in beside):
                    return True
    return False
