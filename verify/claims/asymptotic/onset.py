"""The size from which a statement starts to say something."""

from contextlib import suppress

import sympy

from verify.arithmetic.nodes import LittleO
from verify.arithmetic.values import TooCostly, Undefined
from verify.claims.asymptotic.climb import Rung, Worst
from verify.claims.asymptotic.exhibits import place, sufficient
from verify.claims.asymptotic.paths import magnitude, round_size, spaced
from verify.claims.asymptotic.placeholder import Link
from verify.claims.asymptotic.precision import compared
from verify.claims.asymptotic.verdict import Course
from verify.claims.explicit.probe import is_probability

_HALVINGS = 8


def onset(course: Course, bisect: bool) -> str:
    """As a sentence. `bisect` looks between the rungs too, at the corners and the worst place."""
    link, rungs = course.link, course.climb.rungs
    if link.kind is None:
        what = "It holds"
    elif link.kind is LittleO:
        what = "The term is below 1" + ", and the bound not trivial," * _bounds_a_probability(link)
    else:
        what = "With the constant 1 the bound is not trivial" if _bounds_a_probability(link) else "It applies"
    first = first_rung(course)
    if first > rungs.index(course.tested[-1][0]):
        return f"{what} at none of the largest sizes."
    if first == 0:
        return f"{what} from the first size tried, {place(rungs[0].domain.fixed)}."
    start = rungs[first]
    if bisect and not course.climb.path.sizes:
        with suppress(Undefined, TooCostly):
            return f"{what} from about {place(_bisected(course, rungs[first - 1], start).domain.fixed)}."
    return f"{what} from the rung {place(start.domain.fixed)}."


def first_rung(course: Course) -> int:
    """The index from which every rung, up to the last tested one, says something."""
    rungs = course.climb.rungs
    first = rungs.index(course.tested[-1][0]) + 1
    while first and _says_something(course.link, rungs[first - 1].worst(course.index)):
        first -= 1
    return first


def _bisected(course: Course, before: Rung, after: Rung) -> Rung:
    growth, problem = course.climb.path, after.problem
    for _ in range(_HALVINGS):
        ends = [rung.sizes[growth.size] for rung in (before, after)]
        size = round_size(spaced(magnitude(ends[0]), magnitude(ends[1]), count=3, room=1.1)[1])
        if size in ends:
            break
        middle = Rung.at(problem, growth.at(size, problem.constants))
        middle.visit(middle.frame.corners())
        middle.inherit(after, course.index)
        says = _says_something(course.link, middle.worst(course.index))
        before, after = (before, middle) if says else (middle, after)
    return after


def _says_something(link: Link, worst: Worst | None) -> bool:
    if worst is None or (link.kind is LittleO and not worst.need.high < 1):
        return False
    if link.kind is None:
        return bool(worst.need.high <= 0)
    if _bounds_a_probability(link):
        with suppress(Undefined, TooCostly):
            factor = sufficient(link, worst) if link.kind is LittleO else sympy.S.One
            return not link.trivial(compared(link.with_factor(factor), worst.point))
    return True


def _bounds_a_probability(link: Link) -> bool:
    return any(map(is_probability, link.relation.args))
