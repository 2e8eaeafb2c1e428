"""The nodes for randomness as it is written: draws from laws, P, E, Var and domination.

These nodes have no value. Once the names in a tree are substituted, `verify.probability.lowered` turns each
P, E and Var into an ordinary quantity.
"""

from typing import Any, ClassVar

import sympy
from sympy.core.relational import Relational
from sympy.core.symbol import Str


class Draw(sympy.Function):
    """One draw from a law. Its first argument numbers it, so that two laws written alike stay independent."""

    law: ClassVar[Any]

    @property
    def parameters(self) -> tuple[sympy.Expr, ...]:
        return self.args[1:]


class Named(sympy.Function):
    """A random expression under its name. It is the same draw wherever it is substituted."""

    @property
    def label(self) -> str:
        return self.args[0].name

    @property
    def meaning(self) -> sympy.Expr:
        return self.args[1]


class Operator(sympy.Function):
    """P, E or Var of its first argument, given the second if there is one."""

    symbol: ClassVar[str]


class Probability(Operator):
    symbol = "P"


class Expectation(Operator):
    symbol = "E"


class Variance(Operator):
    symbol = "Var"


class OfProcess(Operator):
    """A function of a process, such as drift(T, g). After its arguments come the names of the process's state."""

    usage: ClassVar[tuple[str, ...]] = ("f",)
    """Its arguments after the process."""
    optional: ClassVar[int] = 0
    """How many of the last may be left out. They are then `true`."""

    @property
    def arguments(self) -> tuple[Any, ...]:
        return self.args[1 : 1 + len(self.usage)]

    @property
    def state(self) -> tuple[Any, ...]:
        return self.args[1 + len(self.usage) :]

    def as_quantity(self) -> sympy.Expr:
        raise NotImplementedError


class Dominated(Relational):
    """X ⪯ Y: for every t, P[X ≥ t] ≤ P[Y ≥ t]. A claim adds its variable t as a third argument."""

    rel_op = "⪯"

    def __new__(cls, *parts: sympy.Expr, **options: Any) -> "Dominated":
        return sympy.Basic.__new__(cls, *parts)


class Distributed(Relational):
    """X ~ law, as a report shows a declaration."""

    rel_op = "~"

    def __new__(cls, *parts: sympy.Expr, **options: Any) -> "Distributed":
        return sympy.Basic.__new__(cls, *parts)


def named(name: str, meaning: sympy.Expr) -> sympy.Expr:
    """The meaning as one draw under this name, or unchanged if it is not random."""
    return Named(Str(name), meaning, evaluate=False) if is_random(meaning) else meaning


def is_random(tree: sympy.Basic) -> bool:
    """Whether a draw stands in the tree outside of every P, E, Var and ⪯."""
    if isinstance(tree, Operator | Dominated):
        return False
    return isinstance(tree, Draw) or any(map(is_random, tree.args))
