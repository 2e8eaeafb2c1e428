"""P, E and Var by their closed forms, for a prover."""

from typing import Any, NamedTuple

import sympy

from verify.arithmetic.substitute import names_in
from verify.arithmetic.unevaluated import BINDING, node, series_parts
from verify.probability.lowering import Lowered
from verify.probability.numerical import Numerical, Refusal
from verify.probability.trees import flattened
from verify.probability.validity import stated_domain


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
    guards: list[sympy.Basic] = []
    formula = _unguarded(call.definition.formula, guards)
    domain = stated_domain(call.variables, call.definition.parameters, guards)
    if domain is None or formula.has(Numerical, Refusal):
        return None
    conditions, whole = domain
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
