"""The parts of a formula that have no closed form, as quantities of the names that they mention."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any, ClassVar

import sympy

from verify.arithmetic.evaluate import Point
from verify.arithmetic.nodes import Applied, Definition
from verify.arithmetic.values import Undefined, Value
from verify.probability import joint
from verify.probability.variables import Variables, free_names, relevant


class Numerical(Applied):
    variables: ClassVar[Variables]
    is_moment: ClassVar[bool]


class Refusal(Applied):
    """The value of a formula where it has none."""


def is_numerical(tree: sympy.Basic) -> bool:
    return isinstance(tree, Numerical)


def as_quantity(
    kind: type[Applied], name: str, names: Sequence[str], compute: Callable[[Point], Value], **fields: Any
) -> Any:
    """A new quantity, applied to its own parameters' names."""
    fields = {"latex": None, "sample": None, "probability": False} | fields
    definition = Definition(
        name,
        tuple(names),
        (),
        compute=lambda *values: compute(dict(zip(names, values, strict=True))),
        **fields,
    )
    return sympy.FunctionClass(name, (kind,), {"definition": definition})(
        *map(sympy.Symbol, names), evaluate=False
    )


def numerical(tree: Any, variables: Variables) -> sympy.Expr:
    """P[tree] for an event and E[tree] for an expression."""
    return _numerical(tree, relevant(variables, tree))


@lru_cache(maxsize=4096)
def _numerical(tree: Any, variables: Variables) -> sympy.Expr:
    is_event = not isinstance(tree, sympy.Expr)
    compute = joint.chance if is_event else joint.expectation
    names = sorted(free_names(variables, tree))
    applied = as_quantity(
        Numerical,
        "P" if is_event else "E",
        names,
        lambda point: compute(tree, variables, point),
        probability=is_event,
    )
    applied.func.variables = variables
    applied.func.is_moment = tree.is_Symbol or (tree.is_Pow and tree.base.is_Symbol and tree.exp.is_Integer)
    return applied


@lru_cache
def refusal(reason: str) -> sympy.Expr:
    def refuse(point: Point) -> Value:
        raise Undefined(reason)

    return as_quantity(Refusal, "undefined", (), refuse)
