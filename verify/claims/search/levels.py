"""One variable of a domain, and the conditions that its range and the hypothesis put on it."""

from dataclasses import dataclass
from functools import cached_property

import sympy
from sympy.core.relational import Relational

from verify.arithmetic.nodes import LogBase
from verify.arithmetic.ranges import Variable
from verify.arithmetic.substitute import names_in, substitute


@dataclass
class Level:
    """One variable, with the conditions that can be decided once it has a value."""

    variable: Variable
    conditions: list[sympy.Basic]
    lines: list[tuple[sympy.Expr, sympy.Expr, str]]
    """Conditions linear in the variable, as (constant, slope, operator): constant + slope·x ≥ 0."""

    @cached_property
    def needs(self) -> list[str]:
        """The other names on which its span depends."""
        base = [] if self.variable.base is None else [self.variable.base]
        return sorted(names_in(*self.conditions, *base) - {self.variable.name})

    @cached_property
    def curved(self) -> bool:
        """Whether it has edges that only bisection finds."""
        return len(self.conditions) > len(self.variable.bounds()) + len(self.lines)


def membership(variable: Variable) -> list[sympy.Basic]:
    return [*kind(variable), *variable.bounds()]


def kind(variable: Variable) -> list[sympy.Basic]:
    """That the variable is an integer, or a power of its base."""
    x: sympy.Expr = sympy.Symbol(variable.name)
    if variable.base is not None:
        nearest = sympy.Add(LogBase(x, variable.base), sympy.Rational(1, 2), evaluate=False)
        power = sympy.Pow(variable.base, sympy.floor(nearest, evaluate=False), evaluate=False)
        return [sympy.Gt(x, 0, evaluate=False), sympy.Eq(x, power, evaluate=False)]
    return [sympy.Eq(x, sympy.floor(x, evaluate=False), evaluate=False)] if variable.integer else []


def as_line(condition: sympy.Basic, name: str) -> tuple[sympy.Expr, sympy.Expr, str] | None:
    if not isinstance(condition, Relational) or condition.rel_op == "!=":
        return None
    sides = (condition.lhs, condition.rhs) if ">" in condition.rel_op else (condition.rhs, condition.lhs)
    difference = sympy.Add(sides[0], sympy.Mul(-1, sides[1], evaluate=False), evaluate=False)
    slope = _slope(difference, name)
    return None if slope is None else (substitute(difference, {name: sympy.S.Zero}), slope, condition.rel_op)


def _slope(expression: sympy.Expr, name: str) -> sympy.Expr | None:
    """The coefficient of a name in an expression that is visibly linear in it."""
    if expression.is_Symbol:
        return sympy.S.One
    moving = [part for part in expression.args if name in names_in(part)]
    if not (expression.is_Add or (expression.is_Mul and len(moving) == 1)):
        return None
    slopes = [_slope(part, name) for part in moving]
    if any(slope is None for slope in slopes):
        return None
    factors = [part for part in expression.args if part not in moving] if expression.is_Mul else []
    return expression.func(*slopes, *factors, evaluate=False)
