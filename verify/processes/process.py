"""A process as users hold it, and the same at fixed parameters."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import sympy
from flint import ctx, fmpq

from simulate.program import Program
from simulate.support.errors import InputError
from simulate.values import integer
from verify.arithmetic.budget import one_at_a_time
from verify.arithmetic.evaluate import evaluate
from verify.arithmetic.substitute import names_in
from verify.arithmetic.unevaluated import node
from verify.language import canonical_name, to_text
from verify.language.exact import exact
from verify.processes.compiler import compiled
from verify.processes.definition import Dynamics
from verify.processes.quantities import RunTimeLaw, chain_of

if TYPE_CHECKING:
    from verify.chain import Bounded, RunTime
    from verify.processes.solution import ProcessChain

State = int | tuple[int, ...]


@dataclass(frozen=True, eq=False, repr=False)
class Process:
    """What `process` returns. List it in a claim's `using`, or fix its parameters with `at`."""

    dynamics: Dynamics

    @property
    def name(self) -> str:
        return self.dynamics.name

    @property
    def parameters(self) -> tuple[str, ...]:
        return self.dynamics.parameters

    @cached_property
    def law(self) -> type[RunTimeLaw]:
        return RunTimeLaw.of(self.dynamics)

    def at(self, /, **values: Any) -> "FixedProcess":
        """The process with a number for each parameter, which `solve`, `compare` and `simulate.run` take."""
        given = {canonical_name(name): exact(value) for name, value in values.items()}
        if unknown := given.keys() - set(self.parameters):
            known = f"it has {', '.join(self.parameters)}" if self.parameters else "it has none"
            raise InputError(f"{self.name} has no parameter {min(unknown)}; {known}")
        if missing := [name for name in self.parameters if name not in given]:
            raise InputError(f"{self.name} needs a value for {', '.join(missing)}, as in {missing[0]}=100")
        for name, value in given.items():
            if not isinstance(value, sympy.Expr) or names_in(value):
                raise InputError(f"{name} = {to_text(value)}, but it must be a number")
        return FixedProcess(self.dynamics, tuple((name, _simplest(given[name])) for name in sorted(given)))

    @property
    def program(self) -> Program:
        return self.at().program

    def run_time(self) -> "RunTime":
        return self.at().run_time()

    def __repr__(self) -> str:
        return f"<process {self.name}({', '.join(self.parameters)})>"


@dataclass(frozen=True, repr=False)
class FixedProcess:
    """A process at fixed parameters. A state is an integer, or a tuple in the order of `start`."""

    dynamics: Dynamics
    values: tuple[tuple[str, sympy.Expr], ...]

    @cached_property
    def program(self) -> Program:
        return compiled(self.dynamics, dict(self.values), {name: to_text(x) for name, x in self.values})

    @cached_property
    def chain(self) -> "ProcessChain":
        return self._chain(True)

    def describe(self) -> dict[str, Any]:
        values = {name: to_text(x) for name, x in self.values}
        return {"process": self.dynamics.name, "values": values, "definition": dict(self.dynamics.text)}

    def labels(self) -> dict[str, str]:
        """As in the CSV of a sweep."""
        from simulate.batch.labels import process_labels

        return process_labels(self.describe())

    def stopped_at(self, target: int) -> "FixedProcess":
        """The same, but it also stops once its first integer is at most `target`."""
        reached = sympy.Le(
            sympy.Symbol(self.dynamics.state[0]), _coordinate(target, "target"), evaluate=False
        )
        return replace(
            self, dynamics=replace(self.dynamics, until=node(sympy.Or, self.dynamics.until, reached))
        )

    @one_at_a_time
    def run_time(self) -> "RunTime":
        from verify.chain import RunTime

        chain, mean = self.chain, self.chain.mean()
        if chain.trap:
            basis = (
                f"with positive probability the run reaches the state {chain.trap}, from which it cannot stop"
            )
            return RunTime(math.inf, math.inf, (math.inf, math.inf), basis)
        basis = (
            f"{chain.whole.method} in all {chain.space.shape[0]:,} states, with rounding and cut-off tails"
        )
        return RunTime(
            mean.value, chain.whole.standard_deviation(chain.space.start), (mean.lower, mean.upper), basis
        )

    @one_at_a_time
    def distribution(self, times: int | Iterable[int]) -> "Bounded":
        """P[T ≤ t]. A list of times gives arrays."""
        from verify.chain import Bounded
        from verify.chain.evolution import MAX_TIME

        if isinstance(times, str) or not isinstance(times, Iterable):
            return self.distribution([times])[0]
        wanted = [integer(time, "time", 0, MAX_TIME) for time in times]
        found = {time: self.chain.finished(time)[0] for time in sorted(set(wanted))}
        return Bounded.stacked([found[time] for time in wanted])

    @one_at_a_time
    def quantiles(self, probabilities: Iterable[Any]) -> list[float]:
        """For each p the least t with P[T ≤ t] ≥ p; infinity if there is none."""
        return self.chain.quantiles(list(probabilities))

    @one_at_a_time
    def state_columns(self) -> dict[str, Any]:
        """Arrays by state: its integers, the expected visits to it, and the mean time from it with its bounds."""
        import numpy as np

        from verify.chain.files import bounded_columns

        visits, space = self.chain.visits.bounds.value, self.chain.space
        results = {"visits": visits} | bounded_columns("time", self.chain.whole.by_state()[:, 0])
        own = {
            f"state_{name}" if name in results else name: x.astype(np.int64)
            for name, x in space.points.items()
        }
        order = np.lexsort(space.states[::-1])
        return {name: column[order] for name, column in (own | results).items()}

    @one_at_a_time
    def step_law(self, /, **state: int) -> dict[State, "Bounded"]:
        """The probability of each next state, down to about 1e-290."""
        names = self.dynamics.state
        if (given := {canonical_name(name): x for name, x in state.items()}).keys() != set(names):
            raise InputError(f"give the state as {', '.join(f'{name}=…' for name in names)}")
        return _by_state(*self.chain.step_law([_coordinate(given[name], name) for name in names]))

    @one_at_a_time
    def stationary(self) -> dict[State, "Bounded"]:
        """The long-run share of each state, if the process runs on past `until`."""
        chain = self._chain(False)
        return _by_state(chain.space.states, chain.stationary.by_state())

    @one_at_a_time
    def visits(self) -> dict[State, "Bounded"]:
        """The expected number of steps that are taken from each state."""
        return _by_state(self.chain.space.states, self.chain.visits.by_state())

    def _chain(self, stops: bool) -> "ProcessChain":
        with ctx.workprec(128):
            return chain_of(self.dynamics, dict(self.values), stops)

    def __repr__(self) -> str:
        return (
            f"<process {self.dynamics.name}({', '.join(f'{name}={to_text(x)}' for name, x in self.values)})>"
        )


def _coordinate(value: Any, name: str) -> int:
    """One integer of a state, which float64 must hold exactly."""
    return integer(value, name, -(2**52), 2**52)


def _simplest(value: sympy.Expr) -> sympy.Expr:
    """A rational in its one spelling, so that n=10^3 and n=1000 draw the same runs."""
    with ctx.workprec(128):
        found = evaluate(value, {})
    return sympy.Rational(int(found.p), int(found.q)) if isinstance(found, fmpq) else value


def _by_state(states: Any, numbers: "Bounded") -> dict[State, "Bounded"]:
    keys = [tuple(state) if len(state) > 1 else state[0] for state in states.T.astype(int).tolist()]
    return {key: numbers[i] for key, i in sorted(zip(keys, range(len(keys)), strict=True))}
