"""The parts of a relation that have a value at every point where the relation is defined."""

from collections.abc import Iterator
from typing import Any, TypeAlias

import sympy
from sympy.core.relational import Relational

from verify.arithmetic.unevaluated import node
from verify.prover.algebra.translate import Bound

Path: TypeAlias = tuple[int, ...]
"""Which argument to take at each level."""


def is_transparent(expression: Any) -> bool:
    """Whether its value needs those of all its arguments. A sum binds a name, and a case may go unused."""
    plain = (Relational, sympy.Add, sympy.Mul, sympy.Pow, sympy.Min, sympy.Max, sympy.Function)
    return isinstance(expression, plain) and not isinstance(expression, sympy.Piecewise | Bound)


def subterms(expression: Any, path: Path = ()) -> Iterator[tuple[Path, sympy.Expr]]:
    """From the outside in, and from left to right."""
    for place, part in enumerate(expression.args) if is_transparent(expression) else ():
        yield (*path, place), part
        yield from subterms(part, (*path, place))


def at(expression: Any, path: Path) -> Any:
    return at(expression.args[path[0]], path[1:]) if path else expression


def replaced_at(expression: Any, path: Path, new: sympy.Expr) -> Any:
    if not path:
        return new
    parts = list(expression.args)
    parts[path[0]] = replaced_at(parts[path[0]], path[1:], new)
    return node(expression.func, *parts)


def replaced(expression: Any, term: sympy.Expr, new: sympy.Expr) -> Any:
    """With every occurrence among its subterms replaced."""
    if expression == term:
        return new
    if not is_transparent(expression):
        return expression
    return node(expression.func, *(replaced(part, term, new) for part in expression.args))
