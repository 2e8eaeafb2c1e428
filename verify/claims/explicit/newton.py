"""Newton's method on the slack, for a narrow valley that runs across the variables. Steps along one crawl there."""

from collections.abc import Sequence
from itertools import combinations

from flint import arb, arb_mat, ctx, fmpq

from verify.arithmetic.evaluate import Point
from verify.arithmetic.values import ONE, Number
from verify.claims.explicit.probe import Evaluations, Probe
from verify.claims.explicit.ties import is_inside
from verify.claims.search.coordinates import numeric
from verify.claims.search.domain import Domain
from verify.claims.search.levels import ConstrainedVariable, is_real
from verify.claims.search.span import Span, short

_ITERATIONS = 6
"""From a start that the search has found, enough to double one correct digit past a float's."""
_STEP, _DAMPING = fmpq(1, 10**4), 1e-8
"""The differences are over this share of a value. The damping lets a valley with a flat floor be solved."""
_VANISHED = 1e-20
"""A slack that falls by this factor in so few steps has a zero."""


def follow_valley(domain: Domain, record: Evaluations, start: Probe) -> Point | None:
    """Returns a point next to which the sides of a strict relation seem to meet."""
    point, first = start.point, record.slack(start.point, start.link)
    least = first
    for _ in range(_ITERATIONS):
        step = _step(domain, record, point, start.link) if least else {}
        tries = filter(
            None, (_shifted(domain, point, {name: x / 4**j for name, x in step.items()}) for j in range(3))
        )
        found = ((record.slack(there, start.link), there) for there in tries)
        if (
            better := next((pair for pair in found if pair[0] is not None and pair[0] < least), None)
        ) is None:
            break
        least, point = better
    strict = record.links[start.link].rel_op not in ("<=", ">=")
    return (
        point
        if strict and first and least and least < first * _VANISHED and is_inside(domain, point)
        else None
    )


def _step(domain: Domain, record: Evaluations, point: Point, link: int) -> dict[str, Number]:
    """To the least value of the parabola through some neighbours, in the variables that can move both ways."""
    sizes = {
        level.variable.name: short(_STEP * (abs(x) or ONE), 1)
        for level in domain.levels
        if is_real(level.variable)
        and level.equation is None
        and isinstance(x := point[level.variable.name], fmpq)
    }

    def at(*moves: tuple[str, int]) -> arb:
        shift = {name: way * sizes[name] for name, way in moves}
        there = _shifted(domain, point, shift)
        exact = there and all(there[name] == point[name] + x for name, x in shift.items())
        slack = record.slack(there, link) if there and exact else None
        return arb.nan() if slack is None else slack

    sides = {name: (at((name, 1)), at((name, -1))) for name in sizes} if len(sizes) > 1 else {}
    names = [name for name, (up, down) in sides.items() if (up + down).is_finite()]
    if len(names) < 2:
        return {}
    here = at()
    corners = {(a, b): at((a, 1), (b, 1)) for a, b in combinations(names, 2)}
    with ctx.workprec(128):
        mixed = {pair: x - sides[pair[0]][0] - sides[pair[1]][0] + here for pair, x in corners.items()}
        mixed |= {(name, name): (sum(sides[name]) - 2 * here) * (1 + _DAMPING) for name in names}
        curvature = [[mixed[a, b] if (a, b) in mixed else mixed[b, a] for b in names] for a in names]
        solution = _solved(curvature, [(sides[name][1] - sides[name][0]) / 2 for name in names])
        return {name: short(x.mid() * sizes[name], 12) for name, x in zip(names, solution, strict=False)}


def _solved(matrix: Sequence[Sequence[arb]], column: Sequence[arb]) -> list[arb]:
    """Empty if the matrix is singular."""
    solution = arb_mat(matrix).solve(arb_mat([[x] for x in column]), nonstop=True).entries()
    return solution if all(x.is_finite() for x in solution) else []


def _shifted(domain: Domain, point: Point, shift: dict[str, Number]) -> Point | None:
    """Within the ranges, and back on the equations."""
    if not shift:
        return point

    def position(level: ConstrainedVariable, span: Span) -> Number:
        return span.position(numeric(point[level.variable.name]) + shift.get(level.variable.name, 0))

    return domain.place(position)
