"""One variable of a domain, and the conditions that its range and the hypothesis put on it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import sympy
from sympy.core.relational import Relational

from verify.arithmetic.nodes import LogBase
from verify.arithmetic.ranges import Variable
from verify.arithmetic.substitute import names_in, substitute
from verify.arithmetic.unevaluated import difference
from verify.claims.search.equations import slope, solved
from verify.claims.search.landmarks import Landmark


@dataclass
class ConstrainedVariable:
    """One variable, with the conditions that can be decided once it has a value."""

    variable: Variable
    conditions: list[sympy.Basic]
    lines: list[tuple[sympy.Expr, sympy.Expr, str]]
    """Conditions linear in the variable, as (constant, slope, operator): constant + slope·x ≥ 0."""
    equation: sympy.Expr | None = None
    """An expression that the hypothesis makes 0, and that is to be solved for this variable."""
    landmarks: list[Landmark] = field(default_factory=list)

    @cached_property
    def needs(self) -> list[str]:
        """The other names on which its span depends."""
        base = [] if self.variable.base is None else [self.variable.base]
        gap = [] if self.equation is None else [self.equation]
        return sorted(names_in(*self.conditions, *base, *gap) - {self.variable.name})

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
    gap = difference(*sides)
    coefficient = slope(gap, name)
    return (
        None
        if coefficient is None
        else (substitute(gap, {name: sympy.S.Zero}), coefficient, condition.rel_op)
    )


def equations_of(where: Sequence[sympy.Basic], variables: Sequence[Variable]) -> dict[str, sympy.Expr]:
    """For each variable that is the last one in some equation, one such equation.

    The others with the same last variable get its formula put in, and so pass on to an earlier variable.
    """
    gaps, chosen = [difference(*part.args) for part in where if isinstance(part, sympy.Eq)], {}
    for name in reversed([variable.name for variable in variables]):
        own = [(gap, solved(gap, name, sympy.S.Zero)) for gap in gaps if name in names_in(gap)]
        gaps = [gap for gap in gaps if name not in names_in(gap)]
        if own:
            (chosen[name], formulas), *others = sorted(own, key=lambda pair: len(pair[1] or range(99)))
            gaps += [substitute(gap, {name: formulas[0]}) for gap, _ in others] if formulas else []
    return chosen


def solvable_order(variables: Sequence[Variable], where: Sequence[sympy.Basic]) -> list[Variable]:
    """An equation is seldom met by an integer or by a range's only value, so another of its variables comes last."""
    order = list(variables)
    ranges = names_in(*(end for variable in variables for end in (variable.low, variable.high)))
    for part in where:
        own = [v for v in order if isinstance(part, sympy.Eq) and v.name in names_in(part)]
        continuous = [v for v in own if is_real(v) and v.low != v.high]
        movable = [v for v in continuous if v.name not in ranges]
        if movable and own[-1] not in continuous:
            order = [*(v for v in order if v is not movable[-1]), movable[-1]]
    return order


def is_real(variable: Variable) -> bool:
    return not variable.integer and variable.base is None
