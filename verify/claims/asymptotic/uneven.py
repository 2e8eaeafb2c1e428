"""A ladder's sizes are round, which hides what ⌊n/2⌋, (−1)^n or ⌈log₂ n⌉ do at the others."""

from collections.abc import Sequence
from contextlib import suppress

import sympy

from verify.arithmetic.compare import enclose
from verify.arithmetic.substitute import names_in
from verify.arithmetic.values import TooCostly, Undefined
from verify.claims.asymptotic.climb import Climb, Problem
from verify.claims.asymptotic.verdict import Course
from verify.claims.settings import Settings


def against_beside(climbs: Sequence[Climb], problem: Problem, settings: Settings, name: str) -> list[Climb]:
    """The climbs next to the round sizes whose trend is against the claim."""
    parts = [part for link in problem.links for part in sympy.preorder_traversal(link.relation)]
    beside = [
        Climb(growth)
        for climb in climbs
        if problem.elementary and any(_jumps(part, set(climb.path.names)) for part in parts)
        for growth in climb.path.neighbours()
    ]
    for climb in beside:
        climb.run(problem, settings, name)
    return [climb for climb in beside if _against(climb, problem)]


def _jumps(part: sympy.Basic, sizes: set[str]) -> bool:
    if isinstance(part, sympy.floor | sympy.ceiling):
        return bool(names_in(part) & sizes)
    if isinstance(part, sympy.Pow) and names_in(part.exp) & sizes and not names_in(part.base):
        with suppress(Undefined, TooCostly):
            return bool(enclose(part.base, {}) < 0)
    return isinstance(part, sympy.sin | sympy.cos) and part.has(sympy.pi)


def _against(climb: Climb, problem: Problem) -> bool:
    trends = [Course.of(climb, index, link).trend for index, link in enumerate(problem.links)]
    return any(trend and trend.outcome == "against" for trend in trends)
