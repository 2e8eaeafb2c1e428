"""The relation at a single point."""

from typing import Any, Literal

from flint import ctx

from simulate.support.errors import InputError
from verify.arithmetic.budget import work_limit
from verify.arithmetic.evaluate import SYMBOLIC_BITS, truth
from verify.arithmetic.values import Undefined
from verify.prover.boxes.domain import BoxDomain, Point, precision, scope_of
from verify.prover.boxes.enclose import truth_on
from verify.prover.boxes.spans import BoxSide


class Wrong(Exception):
    """Carries a point within the bounds and conditions where the relation is false or undefined."""


def probe(domain: BoxDomain, point: Point) -> Literal["outside", "true"] | None:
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
    except InputError:  # too costly, or no value
        answer = None
    if answer is not None:
        return answer
    box = {name: BoxSide(x, x) for name, x in point.items()}
    with ctx.workprec(1024 + precision(box)):
        return truth_on(condition, scope_of(box))
