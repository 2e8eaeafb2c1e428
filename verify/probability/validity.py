"""Whether every parameter is within its range, for all values of the variables that it depends on."""

from collections.abc import Collection, Iterator, Sequence
from functools import lru_cache
from typing import Any

import sympy

from verify.arithmetic.evaluate import Point, evaluate
from verify.arithmetic.nodes import Domain
from verify.arithmetic.substitute import names_in, substitute
from verify.arithmetic.values import number
from verify.probability.joint import attained
from verify.probability.laws.uniform import Uniform
from verify.probability.spans import Doubt, Spans, holds, span
from verify.probability.supports import boxes
from verify.probability.trees import flattened, linear, mentions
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


def stated_domain(
    variables: Variables, names: Collection[str], guards: Sequence[sympy.Basic] = ()
) -> Domain | None:
    """All requirements and these guards, as conditions on the names alone. None if a variable stays in one."""
    conditions: list[sympy.Basic] = [*guards]
    whole: list[sympy.Expr] = []
    everything = list(unfolded(variables))
    for variable in everything:
        rules, counts = requirements(variable)
        conditions, whole = [*conditions, *rules], [*whole, *counts]
    for variable in reversed(everything):
        conditions = _at_both_ends(conditions, variable)
        whole = [_without(count, variable) for count in whole]
    return (conditions, whole) if names_in(*conditions, *whole) <= set(names) else None


def _at_both_ends(conditions: list[sympy.Basic], variable: RandomVariable) -> list[sympy.Basic]:
    """A condition that is linear in a variable, or in a sum's index, holds throughout if it holds at both ends."""
    if variable.term is not None:
        return conditions
    ends, replaced = [variable.law.stated(end, variable.arguments) for end in variable.law.support], []
    for link in flattened(sympy.And, *conditions):
        straight = link.is_Relational and link.rel_op != "!=" and mentions(link, [variable.name])
        straight = straight and all(
            part.is_Symbol for x in link.args for part in linear(x, [variable.name])[0]
        )
        tightest = _tightest_ends(link, variable.symbol, ends) if straight else []
        replaced += [substitute(link, {variable.name: end}) for end in tightest] or [link]
    return replaced


def _tightest_ends(link: Any, symbol: sympy.Symbol, ends: list[sympy.Expr]) -> list[sympy.Expr]:
    """No ends if an infinite one matters. X ≥ 0 only gains as X grows."""
    if sympy.oo not in ends and -sympy.oo not in ends:
        return ends
    gains = link.rel_op != "==" and link.gts == symbol and not mentions(link.lts, [symbol.name])
    return ends[:1] if gains and ends[0] is not -sympy.oo else []


def _without(count: sympy.Expr, variable: RandomVariable) -> sympy.Expr:
    """For a whole X, n − X is whole just if n is."""
    terms, constant = linear(count, [variable.name])
    whole = variable.term is None and variable.law.whole
    return constant if whole and all(part.is_Symbol and c.is_Integer for part, c in terms.items()) else count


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
