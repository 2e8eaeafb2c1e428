"""What a proof attempt is given, what it may spend, and what it answers."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any

import sympy
from flint import fmpq
from sympy.core.relational import Relational

from verify.arithmetic.ranges import Variable
from verify.arithmetic.substitute import names_in
from verify.prover.proof import Step

SIGNS = {"<": {1}, "<=": {0, 1}, ">": {-1}, ">=": {-1, 0}, "==": {0}, "!=": {-1, 1}}
"""The signs of right − left for which each relation holds."""
bounds_of = lru_cache(maxsize=1024)(Variable.bounds)


@dataclass(frozen=True)
class Attempt:
    proved: bool = False
    """The relation is defined and true at every admissible point. There may be none, unnoticed."""
    method: str = ""
    boxes: int = 0
    suspects: list[dict[str, fmpq]] = field(default_factory=list)
    """Unverified points, best first, where the relation seems false or undefined or the search stalled."""
    empty: bool = False
    """No point is admissible."""
    touching: bool = False
    """Inside the domain, the sides of a strict relation seem to meet, or an operation seems undefined."""
    rejected: bool = False
    """The search offered a proof that the checker could not follow."""
    explain: Callable[[], Sequence[Step]] = field(default=tuple, compare=False, repr=False)

    @cached_property
    def proof(self) -> tuple[Step, ...]:
        """The steps that the checker replayed. They are written out only when asked for."""
        return tuple(self.explain())


@dataclass(frozen=True)
class Problem:
    relation: Relational
    variables: tuple[Variable, ...]
    where: tuple[Any, ...]

    def __hash__(self) -> int:
        return hash(self.relation)  # problems with one relation are few, and ranges hash slowly

    @property
    def whole(self) -> set[str]:
        """The names of the integer variables."""
        return {variable.name for variable in self.variables if variable.integer}

    @property
    def hypotheses(self) -> list[Any]:
        return [*(bound for variable in self.variables for bound in bounds_of(variable)), *self.where]

    def asking(self, relation: Relational) -> "Problem":
        """Another relation on the same domain."""
        return Problem(relation, self.variables, self.where)

    def needed_for(self, names: Iterable[str]) -> set[str]:
        """These names, and those that their ranges depend on."""
        needed = set(names)
        for variable in reversed(self.variables):
            if variable.name in needed:
                needed |= names_in(variable.low, variable.high, *filter(None, [variable.base]))
        return needed

    def restricted(self, names: Iterable[str]) -> "Problem":
        """Without the other variables and the conditions on them, which can only widen the domain."""
        kept = self.needed_for(names)
        return Problem(
            self.relation,
            tuple(variable for variable in self.variables if variable.name in kept),
            tuple(condition for condition in self.where if names_in(condition) <= kept),
        )


class Exhausted(Exception):
    """The budget is spent, or an expression has grown too large."""


class Budget:
    """Work, counted in boxes. A share of a budget also charges the whole."""

    def __init__(self, boxes: int, whole: "Budget | None" = None) -> None:
        self.limit, self.spent, self.whole = boxes, 0, whole

    @property
    def left(self) -> int:
        return self.limit - self.spent

    def share(self, boxes: int) -> "Budget":
        return Budget(min(boxes, self.left), self)

    def spend(self, boxes: int = 1) -> None:
        if boxes > self.left:
            raise Exhausted
        self.spent += boxes
        if self.whole:
            self.whole.spend(boxes)


def plus(left: sympy.Expr, right: sympy.Expr) -> sympy.Expr:
    return sympy.Add(left, right, evaluate=False)
