"""What is kept of whole numbers when they range over the reals: gaps between them, and rounding."""

from dataclasses import replace
from math import lcm, prod
from typing import Any

import sympy
from flint import fmpq
from sympy.core.relational import Relational

from simulate.support.errors import InputError
from verify.arithmetic.evaluate import evaluate
from verify.arithmetic.ranges import Variable
from verify.arithmetic.substitute import names_in
from verify.arithmetic.symbolic import to_sympy
from verify.arithmetic.unevaluated import node
from verify.prover.attempt import Problem, plus
from verify.prover.proof import step
from verify.prover.rules.reduction import Reduction, defined, fresh_name, reduction, to_show
from verify.prover.rules.terms import is_transparent

HIGHEST_POWER = 16
"""Of a fraction whose denominator is followed. Beyond it, the gaps between values are too fine to help."""


@reduction
def for_reals(problem: Problem) -> Reduction:
    """An equivalent problem that is more likely to stay true between the integers."""
    variables = list(problem.variables)
    roundings: dict[sympy.Basic, sympy.Symbol] = {}
    taken = {symbol.name for symbol in problem.relation.atoms(sympy.Symbol)}
    sides = [_named(side, variables, roundings, taken) for side in problem.relation.args]
    whole = {variable.name for variable in variables if variable.integer}
    relaxed = Problem(
        _loosened(problem.relation.func(*sides, evaluate=False), whole),
        tuple(narrowed(variable, whole) for variable in variables),
        tuple(_tightened(condition, whole) for condition in problem.where),
    )
    added = relaxed.variables[len(problem.variables) :]
    if relaxed.relation == problem.relation:
        return Reduction(None, [relaxed])
    said = step("proof.integers", roundings=tuple(roundings), ranges=added, goal=relaxed.relation)
    return Reduction(said, [relaxed], to_show(problem, (defined(x.args[0]) for x in roundings)))


def grain(expression: Any, whole: set[str]) -> int | None:
    """A number d such that d·expression is always an integer."""
    if expression.is_Rational:
        return int(expression.q)
    if expression.is_Symbol:
        return 1 if expression.name in whole else None
    if isinstance(expression, sympy.floor | sympy.ceiling):
        return 1
    if isinstance(expression, sympy.Min | sympy.Max | sympy.Abs):
        return lcm(*(grain(part, whole) or 0 for part in expression.args)) or None
    if expression.is_Pow and expression.exp.is_Integer and abs(expression.exp) <= HIGHEST_POWER:
        base, power = expression.base, int(expression.exp)
        inner = grain(base, whole) if power >= 0 else abs(base.p) if base.is_Rational else None
        return inner ** abs(power) if inner else None
    if not (expression.is_Add or expression.is_Mul):
        return None
    parts = [grain(part, whole) or 0 for part in expression.args]
    return (lcm(*parts) if expression.is_Add else prod(parts)) or None


def _named(
    expression: Any, variables: list[Variable], names: dict[sympy.Basic, sympy.Symbol], taken: set[str]
) -> Any:
    """Each floor or ceiling becomes a new integer variable, within 1 of its argument."""
    if not (is_transparent(expression) and expression.has(sympy.floor, sympy.ceiling)):
        return expression
    if (value := _rational(expression)) is not None:
        return value
    parts = [_named(part, variables, names, taken) for part in expression.args]
    if not isinstance(expression, sympy.floor | sympy.ceiling):
        return node(expression.func, *parts)
    x = parts[0]
    if grain(x, {variable.name for variable in variables if variable.integer}) == 1:
        return x
    if expression not in names:
        names[expression] = sympy.Symbol(
            name := fresh_name("m", {variable.name for variable in variables} | taken)
        )
        variables.append(
            Variable(name, plus(x, -sympy.S.One), x, integer=True, open_low=True)
            if isinstance(expression, sympy.floor)
            else Variable(name, x, plus(x, sympy.S.One), integer=True, open_high=True)
        )
    return names[expression]


def narrowed(variable: Variable, whole: set[str]) -> Variable:
    if not variable.integer:
        return variable
    low, open_low = _inward(variable.low, variable.open_low, 1, whole)
    high, open_high = _inward(variable.high, variable.open_high, -1, whole)
    return replace(variable, low=low, high=high, open_low=open_low, open_high=open_high)


def _inward(end: sympy.Expr, is_open: bool, direction: int, whole: set[str]) -> tuple[sympy.Expr, bool]:
    if end in (sympy.oo, -sympy.oo):
        return end, is_open
    rounding = sympy.ceiling if direction > 0 else sympy.floor
    if isinstance(end, rounding) and not is_open:
        end = end.args[0]  # an integer is at least ⌈x⌉ just when it is at least x
    if is_open and (steps := grain(end, whole)):
        end, is_open = plus(end, sympy.Rational(direction, steps)), False
    rounded = _rational(rounding(end, evaluate=False))
    return (end if rounded is None else rounded), is_open and rounded is None


def _tightened(condition: Any, whole: set[str]) -> Any:
    """a < b is a + step ≤ b."""
    if isinstance(condition, sympy.And | sympy.Or):
        return node(condition.func, *(_tightened(part, whole) for part in condition.args))
    if isinstance(condition, sympy.Lt | sympy.Gt) and (step := _step(condition, whole)):
        return sympy.Le(plus(condition.lts, step), condition.gts, evaluate=False)
    return condition


def _loosened(relation: Relational, whole: set[str]) -> Relational:
    """a ≤ b is a < b + step."""
    if isinstance(relation, sympy.Le | sympy.Ge) and names_in(relation) and (step := _step(relation, whole)):
        return sympy.Lt(relation.lts, plus(relation.gts, step), evaluate=False)
    return relation


def _step(relation: Relational, whole: set[str]) -> sympy.Rational | None:
    steps = grain(plus(*relation.args), whole)
    return sympy.Rational(1, steps) if steps else None


def _rational(expression: sympy.Expr) -> sympy.Expr | None:
    if names_in(expression):
        return None
    try:
        value = evaluate(expression, {})
    except InputError:
        return None
    return to_sympy(value) if isinstance(value, fmpq) else None
