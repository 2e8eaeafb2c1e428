"""A process as trees: where it starts, how it steps, and when it stops."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import sympy

from simulate.support.errors import InputError
from verify.arithmetic.substitute import names_in
from verify.arithmetic.values import TooCostly, Undefined
from verify.probability.variables import Variables, flatten


class Transition(NamedTuple):
    """Values for all state variables, as plain trees in the random variables."""

    trees: tuple[sympy.Expr, ...]
    variables: Variables


@dataclass(frozen=True, eq=False)
class Dynamics:
    """`start` and `step` have one tree for each name in `state`, with every definition written out."""

    name: str
    state: tuple[str, ...]
    start: tuple[sympy.Expr, ...]
    step: tuple[sympy.Expr, ...]
    until: Any
    text: Mapping[str, Any]
    """The definition as it was given."""

    @cached_property
    def parameters(self) -> tuple[str, ...]:
        return tuple(sorted(names_in(*self.start, *self.step, self.until) - set(self.state)))

    @cached_property
    def first(self) -> Transition:
        return _transition(self.start)

    @cached_property
    def next(self) -> Transition:
        return _transition(self.step)

    def shown(self, state: Iterable[float]) -> str:
        return ", ".join(f"{name} = {int(value)}" for name, value in zip(self.state, state, strict=True))

    @contextmanager
    def naming(self, state: Any) -> Iterator[None]:
        """Say in an error from which state the step was taken. None stands for the start."""
        try:
            yield
        except InputError as error:
            where = (
                f"the start of {self.name}"
                if state is None
                else f"the step of {self.name} from the state {self.shown(state)}"
            )
            if isinstance(error, Undefined):
                raise Undefined(f"{where} is not defined: {error}") from None
            raise TooCostly(f"{where} is out of reach: {error}") from None


def _transition(trees: Sequence[sympy.Expr]) -> Transition:
    plain, variables = flatten(*trees)
    return Transition(plain, tuple(variables.values()))
