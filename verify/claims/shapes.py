"""Claims that a function is monotone or convex, as inequalities between its values at two points.

The definitions are used and no derivative, so that kinks, jumps and poles need no care, and a witness is a pair
of points that a reader can check.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import sympy
from sympy.core.relational import Relational

from simulate.support.errors import InputError
from verify.arithmetic.ranges import Variable
from verify.arithmetic.substitute import names_in, substitute
from verify.arithmetic.unevaluated import node, quotient
from verify.language import canonical_name
from verify.language.random_nodes import Named, named

_RISES = {"increasing": True, "nondecreasing": True, "decreasing": False, "nonincreasing": False}
_BENDS = {"convex": True, "concave": False}
_KIND = r"(?P<strict>strictly[\s_]+)?(?:monoton\w*\s+)?(?P<kind>(?:non-?)?(?:in|de)creasing|convex|concave|monoton\w*)"
_SENTENCE = re.compile(rf"(?P<f>.*\S)\s+is\s+{_KIND}(?:\s+in\s+(?P<x>\S+?))?\.?\s*", re.DOTALL)
_CALL = re.compile(rf"\s*{_KIND}\((?P<f>.*?)(?:,\s*(?P<x>[^\s,()]+)\s*)?\)\s*", re.DOTALL)
_TWO = sympy.Integer(2)


class Shape(NamedTuple):
    function: str
    kind: str
    strict: bool
    variable: str | None


class Stated(NamedTuple):
    variables: tuple[Variable, ...]
    where: tuple[sympy.Basic, ...]
    link: Relational


def read_shape(holds: Any) -> Shape | None:
    """From "f is strictly increasing in x", or from "increasing(f, x)"."""
    found = (_SENTENCE.fullmatch(holds) or _CALL.fullmatch(holds)) if isinstance(holds, str) else None
    if not found:
        return None
    if (kind := found["kind"].replace("-", "")) not in _RISES | _BENDS:
        raise InputError("say which way the function is monotone: increasing or decreasing")
    return Shape(found["f"], kind, bool(found["strict"]), found["x"] and canonical_name(found["x"]))


def moving_variable(shape: Shape, variables: Sequence[Variable]) -> Variable:
    if shape.variable is None and len(variables) != 1:
        raise InputError(f'name the variable and give its range, as in "… is {shape.kind} in x"')
    for variable in variables:
        if shape.variable in (None, variable.name):
            return variable
    raise InputError(f'{shape.variable} has no range: declare it, as in "{shape.variable} in [0, 1]"')


def as_inequality(
    shape: Shape,
    f: sympy.Expr,
    variables: Sequence[Variable],
    where: Sequence[sympy.Basic],
    written_out: Callable[[Any], Any],
    taken: set[str],
) -> Stated:
    """`written_out` replaces the abbreviations that depend on the moving variable, so that they move with it."""
    variable = moving_variable(shape, variables)
    x = sympy.Symbol(variable.name)
    # Whatever else restricts x must hold at the other points too, as k ≤ n does when n moves.
    others = [bound for other in variables if other is not variable for bound in other.bounds()]
    conditions = [c for c in map(written_out, (*where, *others)) if x.name in names_in(c)]
    if shape.kind in _BENDS and variable.base is not None:
        raise InputError(f"{shape.kind} needs a range of reals or of integers, and not of powers")

    # A condition can leave gaps between integers, and a monotone function must not fall across a gap.
    if variable.integer and (shape.kind in _BENDS or not any(map(_may_leave_gaps, conditions))):
        points = [
            node(sympy.Add, x, sympy.Integer(step)) for step in ((1, 2) if shape.kind in _BENDS else (1,))
        ]
        ends = replace(variable, low=-sympy.oo).bounds()
        added: list[Variable] = []
        inside = [substitute(end, {x.name: points[-1]}) for end in ends]
    else:
        name = x.name + "'"
        while name in taken:
            name += "'"
        y = sympy.Symbol(name)
        points = [quotient(node(sympy.Add, x, y), _TWO), y] if shape.kind in _BENDS else [y]
        added, inside = [replace(variable, name=name, low=x, open_low=True)], []

    inside += [substitute(condition, {x.name: point}) for point in points for condition in conditions]
    values = [
        f,
        *(
            substitute(_primed(written_out(f), x, "'" * i), {x.name: point})
            for i, point in enumerate(points, 1)
        ),
    ]
    sides = values if shape.kind in _RISES else [values[1], quotient(node(sympy.Add, f, values[2]), _TWO)]
    relations = (sympy.Le, sympy.Lt) if (_RISES | _BENDS)[shape.kind] else (sympy.Ge, sympy.Gt)
    return Stated((*variables, *added), (*where, *inside), node(relations[shape.strict], *sides))


def _primed(part: Any, x: sympy.Symbol, primes: str) -> Any:
    """A random variable whose law moves with x gets primes, so that it reads as another one."""
    if not part.has(Named):
        return part
    if isinstance(part, Named) and x.name in names_in(part):
        return named(part.label + primes, _primed(part.meaning, x, primes))
    return node(part.func, *(_primed(inner, x, primes) for inner in part.args))


def _may_leave_gaps(condition: sympy.Basic) -> bool:
    """All but a plain bound, such as k ≤ n, may."""
    plain = isinstance(condition, Relational) and condition.rel_op in ("<", "<=", ">", ">=")
    return not (plain and all(side.is_Atom for side in condition.args))
