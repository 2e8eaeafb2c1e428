"""Whether every parameter is within its range, for all values of the variables that it depends on."""

from collections.abc import Iterator
from functools import lru_cache

import sympy

from verify.arithmetic.evaluate import Point, evaluate
from verify.arithmetic.substitute import names_in
from verify.arithmetic.values import number
from verify.probability.joint import attained
from verify.probability.laws.uniform import Uniform
from verify.probability.spans import Doubt, Spans, holds, span
from verify.probability.supports import boxes
from verify.probability.variables import RandomVariable, Variables, relevant


class _Index(Uniform):
    """The index of a sum as a variable, since it too ranges over values that all must be valid. It may have none."""

    requires = counts = ()  # type: ignore[assignment]
    formulas = {"mass": "cases(1, a <= k <= b and k = floor(k), 0)"}  # noqa: RUF012 - only its sign is asked


def surely_valid(variables: Variables, point: Point) -> bool:
    """Raises Undefined if a parameter is outside its range with a positive probability; False if that is in doubt."""
    return all([_surely_valid(variable, earlier, point) for variable, earlier in _with_earlier(variables)])  # noqa: C419


def requirements(variable: RandomVariable) -> tuple[list[sympy.Basic], list[sympy.Expr]]:
    """The conditions on the variable's parameters, and those of them that must be whole numbers."""
    law, arguments = variable.law, variable.arguments
    counts = [x for name, x in zip(law.names(), arguments, strict=False) if name in law.counts]
    return [law.stated(rule, arguments) for rule in law.requires], counts


def unfolded(variables: Variables) -> Iterator[RandomVariable]:
    """All variables, with those within copies and with the indices of sums."""
    for variable in variables:
        if variable.index:
            yield RandomVariable(variable.index, _Index, variable.arguments)
        yield from unfolded(variable.own)
        yield variable


@lru_cache(maxsize=1024)
def _with_earlier(variables: Variables) -> list[tuple[RandomVariable, Variables]]:
    """Each variable with those that its parameters depend on."""
    everything = list(unfolded(variables))
    return [(v, relevant(everything, *v.arguments)) for v in everything if v.law is not _Index]


def _surely_valid(variable: RandomVariable, earlier: Variables, point: Point) -> bool:
    def check(scope: Point) -> bool:
        if not attained(earlier, scope):
            return False
        variable.law.checked([number(evaluate(argument, scope)) for argument in variable.arguments])
        return True

    def question(spans: Spans) -> None:
        given = {argument: span(argument, point, spans) for argument in variable.arguments}
        if not (all(holds(rule, point, spans) for rule in rules) and all(given[x].whole for x in counts)):
            raise Doubt(names_in(*variable.arguments))

    if not earlier:
        return check(point)
    rules, counts = requirements(variable)
    try:
        list(boxes(question, earlier, point, {}, check))
    except Doubt:
        return False
    return True
