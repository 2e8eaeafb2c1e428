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


def folded(expression: Any) -> Any:
    """With the numbers in each sum added up, so that (n + 1) − 1 reads n."""
    if not is_transparent(expression):
        return expression
    parts = list(map(folded, expression.args))
    if not expression.is_Add:
        return node(expression.func, *parts)
    parts = [inner for part in parts for inner in (part.args if part.is_Add else [part])]
    number = sum((part for part in parts if part.is_Rational), sympy.S.Zero)
    parts = [part for part in parts if not part.is_Rational] + [number] * (number != 0)
    return node(sympy.Add, *parts) if len(parts) > 1 else parts[0] if parts else sympy.S.Zero
