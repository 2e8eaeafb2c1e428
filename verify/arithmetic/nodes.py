"""The expression nodes that sympy lacks: quantities, and the placeholders o, O, Ω, ω and Θ."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar

import sympy

from verify.arithmetic.substitute import substitute

Domain = tuple[Sequence[sympy.Basic], Sequence[sympy.Basic]]
"""Conditions that must hold, and expressions that must be whole numbers."""


@dataclass(frozen=True)
class Definition:
    name: str
    parameters: tuple[str, ...]
    ambient: tuple[str, ...]
    latex: str | None
    compute: Callable[..., Any]
    sample: Callable[..., Any] | None
    probability: bool
    sample_at: Sequence[Mapping[str, Any]] = field(default=(), compare=False)
    plain: Callable[..., Any] | None = None
    written: sympy.Basic | None = field(default=None, compare=False)
    """How to print it, as a tree in its parameters."""
    formula: sympy.Basic | None = field(default=None, compare=False)
    """A tree in its parameters that equals it wherever it is defined."""
    bound: sympy.Basic | None = field(default=None, compare=False)
    """A tree in its parameters that is at least its absolute value. It bounds the tail of a series."""
    equals: tuple[str, ...] = ()
    """Formulas for it, each with the domain on which it is defined and equals that formula. Proofs use them."""
    at_ties: sympy.Basic | None = field(default=None, compare=False)
    """As `formula`, but it may cover only some cases."""


class Applied(sympy.Function):
    """A quantity at some arguments: first its parameters, then its ambient values."""

    definition: ClassVar[Definition]
    requires: ClassVar[Domain] = (), ()

    def filled(self, tree: sympy.Basic) -> sympy.Basic:
        """A tree in the definition's parameters, at these arguments."""
        return substitute(
            tree, dict(zip(self.definition.parameters + self.definition.ambient, self.args, strict=False))
        )

    def domain(self) -> Domain | None:
        """Where it is defined, or None if no conditions on its arguments say that.

        A quantity that states none is taken to be defined wherever its bound is.
        """
        rules, counts = self.requires
        return [*map(self.filled, rules)], [*map(self.filled, counts)]

    def _eval_evalf(self, precision: int) -> None:
        """Stay symbolic: sympy would look for an mpmath function of the same name."""


class Placeholder(sympy.Function):
    """An unnamed constant, or null sequence, times the argument."""

    nargs = 1


class LittleO(Placeholder):
    pass


class BigO(Placeholder):
    pass


class BigOmega(Placeholder):
    pass


class LittleOmega(Placeholder):
    pass


class BigTheta(Placeholder):
    pass


class Harmonic(sympy.Function):
    """H(n). sympy's own would add up 10^9 fractions as soon as it is built."""

    nargs = 1


class NormalCdf(sympy.Function):
    """Φ(x), the probability that a standard normal variable is at most x."""

    nargs = 1

    def fdiff(self, argindex: int = 1) -> sympy.Expr:
        return sympy.exp(-(self.args[0] ** 2) / 2) / sympy.sqrt(2 * sympy.pi)


class LogBase(sympy.Function):
    """log(x, base), kept whole so that log(243, 3) is exactly 5."""

    nargs = 2
