"""Integer by integer, for a failure that no slope leads to: |sin n| > 10^−5 first fails at n = 208341."""

from collections.abc import Callable, Sequence
from copy import copy

import sympy
from flint import ctx, fmpq
from sympy.core.relational import Relational

from verify.arithmetic.budget import check_time
from verify.arithmetic.compare import FIRST_BITS
from verify.arithmetic.evaluate import Point, evaluator
from verify.arithmetic.nodes import Applied
from verify.arithmetic.unevaluated import BINDING
from verify.arithmetic.values import TooCostly, Undefined, number, subtract
from verify.claims.explicit.probe import Evaluations
from verify.claims.search.domain import Domain

_ROW, _QUANTITY = 100, 500
"""In operations: finding the last variable's range, and a quantity or a sum."""
_OPENING = 1 / 100
"""The share of the work that goes to the start of a range that is too long."""


def scan(domain: Domain, record: Evaluations, operations: int) -> tuple[bool, int]:
    """Try every point if so many operations allow it, else the first ones.

    Returns whether the claim holds at every point, and how many were tried.
    """
    if not domain.levels or not (level := domain.levels[-1]).variable.integer:
        return False, 0
    checked = [*record.links, *(level.conditions if level.curved else ())]
    most = operations // sum(map(_cost, checked))
    outer = copy(domain)
    outer.levels, domain.doubtful = domain.levels[:-1], False
    if (rows := outer.every_point(min(most, operations // _ROW) // 10)) is None:
        return False, 0
    spans = [(row, span) for row in rows if (span := domain.span(level, row))]
    if not spans or not all(isinstance(span.low, fmpq) for _, span in spans):
        return False, 0
    lengths = [int(span.width) + 1 if isinstance(span.width, fmpq) else most + 1 for _, span in spans]
    whole = sum(lengths) <= most
    clear, before, count = _clearly(record.links), record.points, 0
    with ctx.workprec(FIRST_BITS):
        for (row, span), length in zip(spans, lengths, strict=True):
            length = length if whole else min(length, int(most * _OPENING) // len(spans))
            for step in range(length):
                if step % 256 == 0:
                    check_time()
                point = {**row, level.variable.name: span.low + step}  # type: ignore[operator]
                if (level.curved or step in (0, length - 1)) and not domain.accepts(level, point):
                    continue
                try:
                    settled = clear(point)
                except TooCostly:
                    return False, 0
                if not settled and domain.accepts(level, point):
                    record.refute(point)
                    if record.undefined or record.undecided or record.too_costly or record.passed_over:
                        return False, 0
                count += 1
    whole = whole and not domain.doubtful
    # The search has tried some of the same points.
    record.points = count if whole else max(count, before)
    return whole, count


def _clearly(links: Sequence[Relational]) -> Callable[[Point], bool]:
    """A quick test that every link holds. Ties and close calls are left to the full comparison."""
    pairs = [(evaluator(link.lhs), evaluator(link.rhs), link.rel_op) for link in links]

    def test(point: Point) -> bool:
        try:
            for left, right, operator in pairs:
                gap = number(subtract(right(point), left(point)))
                if not (
                    ("=" in operator and operator != "!=" and gap == 0)
                    or (operator in ("<", "<=", "!=") and gap > 0)
                    or (operator in (">", ">=", "!=") and gap < 0)
                ):
                    return False
        except Undefined:
            return False
        return True

    return test


def _cost(part: sympy.Basic) -> int:
    costly = (Applied, *BINDING)
    return sum(_QUANTITY if isinstance(node, costly) else 1 for node in sympy.preorder_traversal(part))
