"""P, E and Var by their closed forms, for a prover."""

from typing import Any, NamedTuple

import sympy

from verify.arithmetic.substitute import names_in, substitute
from verify.arithmetic.unevaluated import BINDING, node, series_parts
from verify.probability.lowering import Lowered
from verify.probability.numerical import Numerical, Refusal
from verify.probability.trees import flattened, linear, mentions
from verify.probability.validity import requirements, unfolded
from verify.probability.variables import RandomVariable


class WrittenOut(NamedTuple):
    tree: Any
    conditions: list[sympy.Basic]
    whole: list[sympy.Expr]
    """Where the conditions hold and these are whole numbers, the tree equals the one that was given."""


def written_out(tree: Any) -> WrittenOut:
    """The tree with a formula for each P, E and Var that has one. The others stay quantities."""
    if not tree.has(Lowered):
        return WrittenOut(tree, [], [])
    if isinstance(tree, Lowered):
        return _formula(tree) or WrittenOut(tree, [], [])
    parts = [written_out(part) for part in tree.args]
    found = _joined(node(tree.func, *[part.tree for part in parts]), parts)
    if isinstance(tree, BINDING):
        index = series_parts(tree)[1].name
        return WrittenOut(tree, [], []) if index in names_in(*found.conditions, *found.whole) else found
    return found


def _joined(tree: Any, parts: list[WrittenOut]) -> WrittenOut:
    conditions = [link for part in parts for link in flattened(sympy.And, *part.conditions)]
    return WrittenOut(
        tree, list(dict.fromkeys(conditions)), list(dict.fromkeys(x for p in parts for x in p.whole))
    )


def _formula(call: Lowered) -> WrittenOut | None:
    conditions: list[sympy.Basic] = []
    whole: list[sympy.Expr] = []
    formula = _unguarded(call.definition.formula, conditions)
    everything = list(unfolded(call.variables))
    for variable in everything:
        rules, counts = requirements(variable)
        conditions, whole = [*conditions, *rules], [*whole, *counts]
    for variable in reversed(everything):
        conditions = _at_both_ends(conditions, variable)
        whole = [_without(count, variable) for count in whole]
    if formula.has(Numerical, Refusal) or not names_in(*conditions, *whole) <= set(
        call.definition.parameters
    ):
        return None
    parts = [[written_out(call.filled(x)) for x in group] for group in ([formula], conditions, whole)]
    outer = WrittenOut(None, [x.tree for x in parts[1]], [x.tree for x in parts[2]])
    return _joined(parts[0][0].tree, [outer, *parts[0], *parts[1], *parts[2]])


def _unguarded(tree: Any, guards: list[sympy.Basic]) -> Any:
    """Without the cases that fall back on a table or a refusal; their conditions go to `guards`."""
    if not tree.has(Numerical, Refusal) or isinstance(tree, (Numerical, Refusal, *BINDING)):
        return tree
    if isinstance(tree, sympy.Piecewise) and isinstance(tree.args[-1].args[0], Numerical | Refusal):
        value, guard = tree.args[0].args
        guards.append(guard)
        return _unguarded(value, guards)
    return node(tree.func, *[_unguarded(part, guards) for part in tree.args])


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
        bounded = sympy.oo not in ends and -sympy.oo not in ends
        replaced += (
            [substitute(link, {variable.name: end}) for end in ends] if straight and bounded else [link]
        )
    return replaced


def _without(count: sympy.Expr, variable: RandomVariable) -> sympy.Expr:
    """For a whole X, n − X is whole just if n is."""
    terms, constant = linear(count, [variable.name])
    whole = variable.term is None and variable.law.whole
    return constant if whole and all(part.is_Symbol and c.is_Integer for part, c in terms.items()) else count
