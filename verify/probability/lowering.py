"""Each P, E and Var of a tree becomes an ordinary quantity, with a value, a sampler and perhaps a closed form.

All that works on quantities then works on them: the search, the asymptotic ladders, the plots and Monte Carlo.
"""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, ClassVar

import sympy
from flint import fmpq
from sympy import S

from simulate.support.errors import InputError
from verify.arithmetic.evaluate import Point, evaluate
from verify.arithmetic.nodes import Applied, Domain
from verify.arithmetic.script import Script
from verify.arithmetic.substitute import substitute
from verify.arithmetic.unevaluated import node
from verify.arithmetic.values import TooCostly, Undefined, Value, ball, number, one_minus
from verify.language import to_text
from verify.language.random_nodes import (
    Dominated,
    Draw,
    Expectation,
    Named,
    OfProcess,
    Operator,
    Probability,
    Variance,
    is_random,
)
from verify.probability import closed_forms
from verify.probability.grouping import grouped
from verify.probability.joint import distribution_of
from verify.probability.laws.binomial import Binomial
from verify.probability.laws.poisson import Poisson
from verify.probability.numerical import as_quantity, numerical, refusal
from verify.probability.scripts import by_definition
from verify.probability.tables import MassTable
from verify.probability.trees import either, minus, over, raised
from verify.probability.validity import stated_domain, surely_valid
from verify.probability.variables import Variables, flatten, free_names


class Lowered(Applied):
    """P, E or Var as a quantity of the names in it. Its definition has it as written, and its formula."""

    variables: ClassVar[Variables]

    def domain(self) -> Domain | None:
        if (stated := stated_domain(self.variables, self.definition.parameters)) is None:
            return None
        return [*map(self.filled, stated[0])], [*map(self.filled, stated[1])]

    def plain(self, script: Script) -> str:
        """By summing over its laws' values; where one is continuous, by its closed form."""
        if any(variable.continuous for variable in self.variables):
            return script.expression(self.filled(self.definition.formula))
        return by_definition(self.filled(self.definition.written), script)


@dataclass(frozen=True)
class _Sampler:
    """Unlike other samplers it takes its arguments exactly, since it evaluates the user's expression."""

    written: Operator
    names: tuple[str, ...]
    takes_enclosures = True

    def __call__(self, rng: Any, trials: int, *values: Value) -> Any:
        from verify.probability.simulation import simulated  # numpy is slow to import

        tree, *given = self.written.args
        if isinstance(self.written, Variance):
            tree = raised(minus(tree, _quantity(node(Expectation, tree, *given))), 2)
        (tree, condition), variables = flatten(tree, given[0] if given else S.true)
        point = dict(zip(self.names, values, strict=True))
        return simulated(tree, condition, tuple(variables.values()), point, rng, trials)


def lowered(tree: Any) -> Any:
    """The tree, whose names are substituted, with a quantity for each P, E and Var. No draw may be left over."""
    result = with_quantities(tree)
    if is_random(result):
        stray = next(part for part in sympy.preorder_traversal(result) if isinstance(part, Named | Draw))
        name = to_text(stray)
        hint = "; for the function, write exp" if name.startswith("Exp(") else f", as in P[{name} >= k]"
        raise InputError(f"{name} is random, so it stands within P[…], E[…] or Var[…]{hint}")
    return result


def with_quantities(tree: Any) -> Any:
    """As `lowered`, for a tree that may itself be random."""
    if isinstance(tree, Dominated):
        raise InputError("⪯ can only be what a claim states, and not a condition")
    if not tree.has(Operator, Dominated):
        return tree
    if isinstance(tree, OfProcess):
        return tree.as_quantity()
    parts = [with_quantities(part) for part in tree.args]
    if not isinstance(tree, Operator):
        return node(tree.func, *parts)
    if not tree.has(Draw):
        raise InputError(f'{to_text(tree)} mentions no random variable; declare one, as in "X ~ Bin(n, p)"')
    if parts[1:] and isinstance(parts[1], sympy.Expr):
        # E[Y | X] is random: it is E[Y | X = x] at x = X.
        value = sympy.Symbol("x#")
        inner = _quantity(node(tree.func, parts[0], node(sympy.Eq, parts[1], value)))
        return substitute(inner, {value.name: parts[1]})
    return _quantity(node(tree.func, *parts))


def table_of(tree: sympy.Expr, point: Point, depth: int = 64) -> MassTable:
    """The values of a discrete random expression with their masses, leaving out about 2^−depth."""
    (plain,), variables = flatten(with_quantities(tree))
    return distribution_of(plain, tuple(variables.values()), point).table(depth)


@lru_cache(maxsize=1024)
def _quantity(written: Operator) -> sympy.Expr:
    parts, by_name = flatten(*written.args)
    variables = tuple(by_name.values())
    formula, by_listing = (_conditional if parts[1:] else _unconditional)(written, parts, variables)
    simple = len(variables) == 1 and variables[0].law in (Binomial, Poisson) and not parts[1:]
    if (
        simple
        and isinstance(formula, Applied)
        and formula.definition.sample
        and not isinstance(formula, Lowered)
    ):
        return formula  # binom_tail and its kin check their parameters, and have samplers for rare events
    is_event = isinstance(written, Probability)
    merged = grouped(parts[0], variables)[1] if is_event else variables

    continuous = any(variable.continuous for variable in variables)

    def compute(point: Point) -> Value:
        valid = surely_valid(variables, point)
        if continuous and not valid:
            raise TooCostly(f"in {to_text(written)}, a parameter that is random may leave its range")
        if continuous and merged != variables:
            _require_spread(merged, point)
        value = evaluate(formula if valid else by_listing, point)
        return evaluate(by_listing, point) if is_event and valid and _cancelled(value) else value

    names = sorted(free_names(variables, *parts))
    applied = as_quantity(
        Lowered,
        written.symbol,
        names,
        _naming(written, compute),
        probability=is_event,
        sample=_Sampler(written, tuple(names)),
        written=written,
        formula=formula,
    )
    applied.func.variables = (*variables, *[v for v in merged if v not in variables and v.term is None])
    return applied


def _require_spread(merged: Variables, point: Point) -> None:
    """A sum of no continuous terms is the constant 0, which no continuous law describes."""
    with suppress(Undefined):
        if surely_valid(merged, point):
            return
    raise TooCostly("a sum of continuous terms must have at least one term that is not 0")


def _unconditional(written: Operator, parts: Any, variables: Variables) -> tuple[sympy.Expr, sympy.Expr]:
    """The formula, and a second one that lists the variables' values and so meets each invalid parameter."""
    (tree,) = parts
    if isinstance(written, Probability):
        formula = closed_forms.probability(tree, variables)
        return formula, formula if any(v.continuous for v in variables) else numerical(tree, variables)
    if isinstance(written, Expectation):
        return closed_forms.mean(tree, variables), numerical(tree, variables)
    square = numerical(raised(tree, 2), variables)
    return closed_forms.variance(tree, variables), minus(square, raised(numerical(tree, variables), 2))


def _conditional(written: Operator, parts: Any, variables: Variables) -> tuple[sympy.Expr, sympy.Expr]:
    """The formula, and for a probability also 1 less its complement, which is the accurate one next to 1."""
    tree, given = written.args
    chance = _quantity(node(Probability, given))

    def divided(formula: sympy.Expr) -> sympy.Expr:
        return either(formula, node(sympy.Gt, chance, S.Zero), refusal("the condition has probability 0"))

    def mean(tree: sympy.Expr) -> sympy.Expr:
        return over(_quantity(node(Expectation, either(tree, given, S.Zero))), chance)

    if isinstance(written, Probability):
        yes, no = (
            _quantity(node(Probability, node(sympy.And, given, x))) for x in (tree, node(sympy.Not, tree))
        )
        return divided(over(yes, chance)), divided(minus(S.One, over(no, chance)))
    if isinstance(written, Expectation):
        known = closed_forms.conditional_mean(*parts, variables)  # type: ignore[call-arg]
        return divided(mean(tree) if known is None else known), divided(mean(tree))
    formula = divided(minus(mean(raised(tree, 2)), raised(mean(tree), 2)))
    return formula, formula


def _cancelled(value: Value) -> bool:
    """Whether a probability has lost its distance from 0 or from 1, as a difference of two tails can."""
    gaps = [number(value), number(one_minus(value))]
    return not isinstance(value, fmpq) and any(ball(gap).rel_accuracy_bits() < 16 for gap in gaps)


def _reason(error: Undefined) -> str:
    """Without what an inner P or E put before it, and with the variables' names as they were written."""
    return re.sub(r"#\d+", "", re.sub(r"^.*\] is not defined: ", "", str(error)))


def _naming(written: Operator, compute: Callable[[Point], Value]) -> Callable[[Point], Value]:
    def named(point: Point) -> Value:
        try:
            return compute(point)
        except Undefined as error:
            raise Undefined(f"{to_text(written)} is not defined: {_reason(error)}") from None

    return named
