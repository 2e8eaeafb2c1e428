"""P, E and Var by their closed forms, for a prover."""

from typing import Any, NamedTuple

import sympy

from verify.arithmetic.substitute import names_in, substitute
from verify.arithmetic.unevaluated import node, series_parts
from verify.probability.lowering import Lowered
from verify.probability.numerical import Numerical, Refusal
from verify.probability.trees import flattened, linear, mentions
from verify.probability.validity import requirements
from verify.probability.variables import RandomVariable, names_of, with_own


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
    if isinstance(tree, sympy.Sum | sympy.Product | sympy.Integral):
        index = series_parts(tree)[1].name
        return WrittenOut(tree, [], []) if index in names_in(*found.conditions, *found.whole) else found
    return found


def _joined(tree: Any, parts: list[WrittenOut]) -> WrittenOut:
    conditions = [link for part in parts for link in flattened(sympy.And, *part.conditions)]
    return WrittenOut(
        tree, list(dict.fromkeys(conditions)), list(dict.fromkeys(x for p in parts for x in p.whole))
    )


def _formula(call: Lowered) -> WrittenOut | None:
    guards: list[sympy.Basic] = []
    formula = _unguarded(call.definition.formula, guards)
    own = WrittenOut(formula, guards, [])
    everything = list(with_own(call.variables))
    for variable in everything:
        rules, counts = requirements(variable)
        own.conditions.extend(rules)
        own.whole.extend(counts)
    for variable in everything:
        if variable.index and (own := _at_both_ends(own, variable)) is None:  # type: ignore[assignment]
            return None
    names = set(call.definition.parameters)
    if formula.has(Numerical, Refusal) or not names_in(*own.conditions, *own.whole) <= names - names_of(
        everything
    ):
        return None
    tree, conditions, whole = ([written_out(call.filled(x)) for x in part] for part in ([formula], *own[1:]))
    outer = WrittenOut(None, [x.tree for x in conditions], [x.tree for x in whole])
    return _joined(tree[0].tree, [outer, *tree, *conditions, *whole])


def _unguarded(tree: Any, guards: list[sympy.Basic]) -> Any:
    """Without the cases that fall back on a table or a refusal; their conditions go to `guards`."""
    if not tree.has(Numerical, Refusal) or isinstance(tree, Numerical | Refusal):
        return tree
    if isinstance(tree, sympy.Piecewise) and isinstance(tree.args[-1].args[0], Numerical | Refusal):
        value, guard = tree.args[0].args
        guards.append(guard)
        return _unguarded(value, guards)
    return node(tree.func, *[_unguarded(part, guards) for part in tree.args])


def _at_both_ends(found: WrittenOut, series: RandomVariable) -> WrittenOut | None:
    """A condition that is linear in a sum's index holds for all terms if it holds at both limits."""
    index, conditions = series.index or "", []
    for link in flattened(sympy.And, *found.conditions):
        if not mentions(link, [index]):
            conditions.append(link)
        elif link.is_Relational and all(part.is_Symbol for x in link.args for part in linear(x, [index])[0]):
            conditions += [substitute(link, {index: end}) for end in series.arguments]
        else:
            return None
    return found._replace(conditions=conditions)
