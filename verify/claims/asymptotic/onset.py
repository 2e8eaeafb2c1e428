"""The size from which a statement starts to say something."""

from collections.abc import Sequence
from contextlib import suppress

import sympy
from flint import fmpq
from sympy.core.relational import Relational

from verify import language
from verify.arithmetic.evaluate import Point
from verify.arithmetic.nodes import LittleO
from verify.arithmetic.ranges import Variable
from verify.arithmetic.substitute import names_in, substitute
from verify.arithmetic.unevaluated import node
from verify.arithmetic.values import TooCostly, Undefined
from verify.claims.asymptotic.exhibits import place, sufficient
from verify.claims.asymptotic.ladder import Rung, Worst
from verify.claims.asymptotic.paths import magnitude, round_size, spaced, written_out
from verify.claims.asymptotic.placeholder import Link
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
        "term": {None: "none", LittleO: "o"}.get(link.kind, "constant"),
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
    link, path, problem = each.link, each.ladder.path, each.ladder.problem
    needs = [worst for _, worst in each.tested]
    if link.goal == "vanishes":
        factor = _SHOWN_TERM * needs[-1].need.sense if link.kind is LittleO else 1 / _SHOWN_TERM
    else:
        factor = _generous(link, needs[-1])
    relation, claim = link.with_factor(factor), problem.inequality
    if link.placeholder is not None and relation.rel_op == "==":
        bounds = [
            link.with_factor(x)
            for x in ((factor,) if link.is_reciprocal(needs[-1].need) else (factor, -factor))
        ]
        relations = [_true_way(bound, needs[-1].point) for bound in bounds]
    else:
        relations = [relation]
    values = {
        **path.formulas(problem.constants),
        **{name: written_out(x) for name, x in problem.fixed.items()},
    }
    if any(names_in(value) - {path.size} for value in values.values()):
        return None
    start = _first_size_that_holds(each, relations)
    if start is None:
        return None
    own = [v for v in claim.variables if v.name in (path.size, *values)]
    where = [substitute(part, values) for part in (*claim.where, *(b for v in own for b in v.bounds()))]
    size = Variable(path.size, sympy.Integer(start), sympy.oo, integer=path.size in problem.whole(path))
    variables = [size, *(v.substituted(values) for v in claim.variables if v not in own)]
    if all(prove(substitute(each, values), variables, where, boxes=_BOXES).proved for each in relations):
        shown = language.to_text(node(sympy.Ge, sympy.Symbol(path.size), sympy.Integer(start)))
        return fact("asymptotic.proved_size", relations=list(map(language.to_text, relations)), sizes=shown)
    return None


def _generous(link: Link, worst: Worst) -> sympy.Expr:
    """A round constant with some room, since a tight one holds only from a giant size or never."""
    need = worst.need.high
    level = sympy.Integer(int(float(f"{float(2 * need + 1):.1g}"))) if 1 / 2 < need < 1e9 else sympy.S.One
    return 1 / level if link.is_reciprocal(worst.need) else level * worst.need.sense


def _true_way(equation: Relational, point: Point) -> Relational:
    below = node(sympy.Le, *equation.args)
    return below if compared(below, point).holds else node(sympy.Ge, *equation.args)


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
