"""The size from which a statement starts to say something."""

from collections.abc import Sequence
from contextlib import suppress

import sympy
from flint import fmpq
from sympy.core.relational import Relational

from verify import language
from verify.arithmetic.nodes import LittleO
from verify.arithmetic.ranges import Variable
from verify.arithmetic.substitute import names_in, substitute
from verify.arithmetic.unevaluated import node
from verify.arithmetic.values import TooCostly, Undefined
from verify.claims.asymptotic.exhibits import place, sufficient
from verify.claims.asymptotic.ladder import Rung, Worst
from verify.claims.asymptotic.paths import magnitude, round_size, spaced, written_out
from verify.claims.asymptotic.placeholder import TrendLink
from verify.claims.asymptotic.precision import compared
from verify.claims.asymptotic.verdict import PathTrend
from verify.claims.explicit.probe import is_probability
from verify.prover import prove
from verify.results import Fact, fact

_HALVINGS = 8
"""They narrow the gap between two rungs to under 1% of its width in logarithms."""
_ROUND_SIZES = (1, 2, 3, 4, 5, 10, 20, 50, *(10**j for j in (2, 3, 4, 5, 6, 9, 12, 20, 30, 50, 100)))
_SHOWN_TERM = sympy.Rational(1, 10)
"""An o(1) has no size from which it holds, so the size is given from which it is at most this."""
_BOXES = 200
"""The size is an extra, so the prover gets only the work that settles its easy cases."""


def onset(each: PathTrend, bisect: bool) -> Fact:
    """`bisect` looks between the rungs too, at the corners and the worst place."""
    link, rungs, first = each.link, each.ladder.rungs, first_rung(each)
    what = {
        "term": "none" if link.kind is None else "o" if link.kind is LittleO else "constant",
        "probability": _bounds_a_probability(link),
    }
    if first > rungs.index(each.tested[-1][0]):
        return fact("asymptotic.onset", **what, where="beyond", point="")
    start, where = rungs[first], "rung" if first else "first"
    if first and bisect and not each.ladder.path.sizes:
        with suppress(Undefined, TooCostly):
            start, where = _bisected(each, rungs[first - 1], start), "about"
    return fact("asymptotic.onset", **what, where=where, point=place(start.domain.fixed))


def proved_size(each: PathTrend) -> Fact | None:
    """A size from which the prover of explicit claims shows the relation, with a number for its placeholder."""
    path, problem = each.ladder.path, each.ladder.problem
    relations, claim = _with_numbers(each), problem.inequality
    values = path.formulas(problem.constants) | {name: written_out(x) for name, x in problem.fixed.items()}
    if not relations or any(names_in(value) - {path.size} for value in values.values()):
        return None
    if (start := _first_size_that_holds(each, relations)) is None:
        return None
    own = [v for v in claim.variables if v.name in (path.size, *values)]
    where = [substitute(part, values) for part in (*claim.where, *(b for v in own for b in v.bounds()))]
    size = Variable(path.size, sympy.Integer(start), sympy.oo, integer=path.size in problem.whole(path))
    variables = [size, *(v.substituted(values) for v in claim.variables if v not in own)]
    if all(prove(substitute(each, values), variables, where, boxes=_BOXES).proved for each in relations):
        shown = language.to_text(node(sympy.Ge, sympy.Symbol(path.size), sympy.Integer(start)))
        return fact("asymptotic.proved_size", relations=list(map(language.to_text, relations)), sizes=shown)
    return None


def _with_numbers(each: PathTrend) -> list[Relational]:
    """The link with a round number for its placeholder. Of an equation, the halves that need one."""
    link, relations = each.link, []
    if link.placeholder is None:
        return [link.relation]
    halves = [TrendLink(node(kind, *link.relation.args)) for kind in (sympy.Le, sympy.Ge)]
    for half in halves if link.relation.rel_op == "==" else [link]:
        need = max(
            (half.need(worst.point) for _, worst in (each.tested[0], each.tested[-1])), key=lambda x: x.high
        )
        if need.high > 0 or half is link:
            # The constant gets some room, since a tight one holds only from a giant size or never.
            roomy = int(float(f"{float(2 * need.high):.1g}")) if 1 < 2 * need.high < 1e9 else 1
            level = _SHOWN_TERM if link.goal == "vanishes" else sympy.Integer(roomy)
            relations.append(half.with_factor(1 / level if half.is_reciprocal(need) else level * need.sense))
    return relations


def _first_size_that_holds(each: PathTrend, relations: Sequence[Relational]) -> int | None:
    """The least of some round sizes from which the relations hold at the corners."""
    path, problem, start = each.ladder.path, each.ladder.problem, None
    with suppress(Undefined, TooCostly):
        for size in reversed(_ROUND_SIZES):
            rung = Rung.at(problem, path.at(fmpq(size), problem.constants))
            if not all(compared(r, point).holds for point in rung.frame.corners() for r in relations):
                break
            start = size
    return start


def first_rung(each: PathTrend) -> int:
    """The index from which every rung, up to the last tested one, says something."""
    rungs = each.ladder.rungs
    first = rungs.index(each.tested[-1][0]) + 1
    while first and _says_something(each.link, rungs[first - 1].worst(each.index)):
        first -= 1
    return first


def _bisected(each: PathTrend, before: Rung, after: Rung) -> Rung:
    growth, problem = each.ladder.path, after.problem
    for _ in range(_HALVINGS):
        ends = [rung.sizes[growth.size] for rung in (before, after)]
        size = round_size(spaced(magnitude(ends[0]), magnitude(ends[1]), count=3, room=1.1)[1])
        if size in ends:
            break
        middle = Rung.at(problem, growth.at(size, problem.constants))
        middle.visit(middle.frame.corners())
        middle.carry_over(after, each.index)
        says = _says_something(each.link, middle.worst(each.index))
        before, after = (before, middle) if says else (middle, after)
    return after


def _says_something(link: TrendLink, worst: Worst | None) -> bool:
    if worst is None or (link.kind is LittleO and not worst.need.high < 1):
        return False
    if link.kind is None:
        return bool(worst.need.high <= 0)
    if _bounds_a_probability(link):
        with suppress(Undefined, TooCostly):
            factor = sufficient(link, worst) if link.kind is LittleO else sympy.S.One
            return not link.trivial(compared(link.with_factor(factor), worst.point))
    return True


def _bounds_a_probability(link: TrendLink) -> bool:
    return any(map(is_probability, link.relation.args))
