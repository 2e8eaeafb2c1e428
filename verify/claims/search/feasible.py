"""Find a point of a hypothesis that random draws miss, such as a small disc far from the origin."""

import random
from contextlib import suppress

from sympy.core.relational import Relational

from verify.arithmetic.compare import compare
from verify.arithmetic.evaluate import Point
from verify.arithmetic.values import TooCostly, Undefined, ball
from verify.claims.search.coordinates import numeric
from verify.claims.search.domain import Domain
from verify.claims.search.minimise import Enough, Scores, minimise

_DRAWS = 12
"""If one of so many draws is admissible, the search will find enough by itself."""


def admissible_points(domain: Domain, points: int, rng: random.Random) -> list[Point]:
    """Minimise by how much the hypothesis is violated, over the ranges alone."""
    conditions = [part for part in domain.where if isinstance(part, Relational)]
    if not any(level.curved for level in domain.levels) or any(domain.draw(rng) for _ in range(_DRAWS)):
        return []
    found: list[Point] = []

    def violation(point: Point) -> Scores:
        if (
            placed := domain.place(lambda level, span: span.position(numeric(point[level.variable.name])))
        ) is not None:
            found.append(placed)
            raise Enough
        with suppress(Undefined, TooCostly):
            compared = [compare(condition, point, most_bits=128) for condition in conditions]
            return [sum(float(abs(ball(c.slack)).log1p().mid()) for c in compared if not c.holds)]
        return ()

    minimise(Domain(domain.free, [], domain.fixed), violation, 2 * points, rng)
    return found
