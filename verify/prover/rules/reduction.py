"""What a rule makes of a problem: other problems which together imply it."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from itertools import count
from typing import Any, TypeVar

import sympy
from sympy.core.relational import Relational

from verify.arithmetic.ranges import Variable
from verify.arithmetic.unevaluated import node
from verify.prover.attempt import SIGNS, Problem
from verify.prover.proof import Step


@dataclass(frozen=True)
class Reduction:
    step: Step | None
    """What to tell a reader, if it is worth a step."""
    goals: Sequence[Problem] = ()
    conditions: Sequence[Problem] = ()
    facts: Sequence[Problem] = ()
    """Goals, conditions and facts must all be proved. A reader sees facts before the step, and goals after it."""
    method: str = ""
    covers: bool = True
    """Whether the problem's domain is empty if those of its goals are."""

    @property
    def premises(self) -> list[Problem]:
        return [*self.facts, *self.conditions, *self.goals]


class Inapplicable(Exception):
    """The problem does not have the shape that the rule needs."""


Rule = TypeVar("Rule", bound=Callable[..., Reduction])
REDUCTIONS: set[Callable[..., Reduction]] = set()


def reduction(rule: Rule) -> Rule:
    """Marks a function as a rule that the checker accepts."""
    REDUCTIONS.add(rule)
    return rule


def to_show(problem: Problem, conditions: Iterable[Any]) -> list[Problem]:
    """Problems which imply that these conditions hold on the domain. Those that are given need none."""
    given, problems = problem.hypotheses, []
    for condition in dict.fromkeys(conditions):
        if condition in given or condition is sympy.true or _holds_in_rationals(condition):
            continue
        if isinstance(condition, Relational):
            problems.append(problem.asking(condition))
        elif isinstance(condition, sympy.And):
            problems += to_show(problem, condition.args)
        elif isinstance(condition, sympy.Or) and all(isinstance(c, Relational) for c in condition.args):
            *others, last = condition.args
            problems += to_show(problem, (defined(side) for other in others for side in other.args))
            problems.append(Problem(last, problem.variables, (*problem.where, *map(negation, others))))
        else:
            raise Inapplicable
    return problems


def defined(expression: Any) -> Any:
    """The condition that it has a value. A relation holds only where its sides have one."""
    parts = [node(sympy.Eq, part, part) for part in partial_parts(expression)]
    return node(sympy.And, *parts) if parts else sympy.true


def partial_parts(x: Any) -> list[sympy.Expr]:
    """The outermost parts whose operations are not defined for all arguments."""
    total = isinstance(
        x, (sympy.Add, sympy.Mul, sympy.exp, sympy.floor, sympy.ceiling, sympy.Min, sympy.Max, sympy.Abs)
    )
    if total or (x.is_Pow and ((x.base.is_Rational and x.base.p > 0) or (x.exp.is_Integer and x.exp.p >= 0))):
        return [inner for part in x.args for inner in partial_parts(part)]
    return [] if x.is_Symbol or x.is_Rational or x.is_NumberSymbol else [x]


RELATIONS = {"<": sympy.Lt, "<=": sympy.Le, ">": sympy.Gt, ">=": sympy.Ge, "==": sympy.Eq, "!=": sympy.Ne}


def related(left: sympy.Expr, operator: str, right: sympy.Expr) -> Relational:
    return node(RELATIONS[operator], left, right)


def negation(relation: Relational) -> Relational:
    (opposite,) = (op for op, signs in SIGNS.items() if signs == {-1, 0, 1} - SIGNS[relation.rel_op])
    return related(relation.lhs, opposite, relation.rhs)


def mirrored(relation: Relational) -> Relational:
    return related(relation.rhs, relation.rel_op.translate(str.maketrans("<>", "><")), relation.lhs)


def variable_named(problem: Problem, name: str) -> Variable:
    for variable in problem.variables:
        if variable.name == name:
            return variable
    raise Inapplicable


def fresh_name(stem: str, taken: Collection[str]) -> str:
    return next(name for i in count() if (name := f"{stem}_{i}" if i else stem) not in taken)


def _holds_in_rationals(condition: Any) -> bool:
    if not (isinstance(condition, Relational) and all(side.is_Rational for side in condition.args)):
        return False
    gap = condition.rhs.p * condition.lhs.q - condition.lhs.p * condition.rhs.q
    return (gap > 0) - (gap < 0) in SIGNS[condition.rel_op]
