"""The functions of a process that text may call."""

from dataclasses import dataclass
from types import SimpleNamespace
from typing import Any, ClassVar

import sympy

from simulate.support.errors import InputError
from verify.arithmetic.unevaluated import node
from verify.language.random_nodes import Named, OfProcess
from verify.processes.extremes import Least, LeastFinal, Most
from verify.processes.quantities import Drift, Occupation, OverStep, RunTimeLaw, Stationary, Visits


@dataclass(frozen=True)
class ProcessFunction:
    """The vocabulary's entry by which text such as drift(T, k) becomes a node."""

    kind: type[OfProcess]
    takes_events: ClassVar[bool] = True
    definition: ClassVar[Any] = SimpleNamespace(parameters=("T", "f"), ambient=())

    @property
    def __name__(self) -> str:
        return self.kind.symbol

    def symbolic(self, *given: Any) -> sympy.Expr:
        law: Any = (
            getattr(given[0].meaning, "law", object) if given and isinstance(given[0], Named) else object
        )
        missing = 1 + len(self.kind.usage) - len(given)
        if not (issubclass(law, RunTimeLaw) and 0 <= missing <= self.kind.optional):
            raise InputError(f"write {self.__name__}(T, {', '.join(self.kind.usage)}), where T is a process")
        return node(self.kind, *given, *[sympy.true] * missing, *map(sympy.Symbol, law.dynamics.state))


FUNCTIONS = tuple(
    map(ProcessFunction, (Drift, OverStep, Stationary, Visits, Occupation, Least, Most, LeastFinal))
)
