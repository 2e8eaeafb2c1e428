"""`least` and `most`: an expression's extremes over all the states that a process can reach.

Floats enclose it in every state. Only where they are too coarse does Arb take the few states that may be extreme.
"""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar

import sympy
from flint import arb, ctx, fmpq

from simulate.support.errors import InputError
from verify.arithmetic.evaluate import SYMBOLIC_BITS, Point, evaluate
from verify.arithmetic.nodes import Applied
from verify.arithmetic.unevaluated import BINDING, node
from verify.arithmetic.values import Number, Value, ball, number
from verify.language.random_nodes import OfProcess
from verify.probability.distribution import INFINITY
from verify.probability.lowering import with_quantities
from verify.probability.numerical import as_quantity
from verify.processes.quantities import OneStep, ProcessCall

if TYPE_CHECKING:
    from verify.processes.intervals import Intervals
    from verify.processes.space import StateSpace


class Least(OfProcess):
    """least(T, f) is the minimum of f over the reachable states from which T takes a step.

    A third argument is a condition, which leaves fewer states. The minimum of nothing is infinite.
    """

    symbol, usage, optional = "least", ("f", "condition"), 1
    sign: ClassVar[int] = 1
    at_stops: ClassVar[bool] = False

    def as_quantity(self) -> sympy.Expr:
        call = ProcessCall(self)
        if not isinstance(self.arguments[0], sympy.Expr) or isinstance(self.arguments[1], sympy.Expr):
            raise InputError(
                f"write {self.symbol}(T, f) or {self.symbol}(T, f, condition), where f is a number"
            )
        trees = [call.checked(part) for part in self.arguments]
        search = ExtremeSearch(call, *trees)
        applied = as_quantity(Extreme, self.symbol, call.names(*trees), search.value, written=self)
        applied.func.search = search
        return applied


class Most(Least):
    symbol, sign = "most", -1


class LeastFinal(Least):
    """As `least`, over the reachable states in which T stops."""

    symbol, at_stops = "least_final", True


class Extreme(Applied):
    search: ClassVar["ExtremeSearch"]


@dataclass(frozen=True)
class ExtremeSearch:
    call: ProcessCall
    tree: sympy.Expr
    condition: Any

    def value(self, point: Point) -> Value:
        return self.find(point)[0]

    def find(self, point: Point) -> tuple[Value, dict[str, int]]:
        """The extreme, and a state in which it is about that."""
        import numpy as np

        space, found, counts = self.profile(point)
        sign, states = self.call.node.sign, np.flatnonzero(counts)
        if not len(states):
            return sign * INFINITY, {}
        low, high = (found.low, found.high) if sign > 0 else (-found.high, -found.low)
        unknown = ~np.isfinite(high - low)
        # A state that is only taken as possible may lower the bound, but is no witness.
        sure = counts & space.surely_reached
        ceiling = np.min(high[sure & ~unknown], initial=np.inf)
        ends: dict[int, Number] = {}
        for state in states[unknown[states] | (low[states] <= ceiling)].tolist():
            if unknown[state] or (ctx.prec >= SYMBOLIC_BITS and low[state] < high[state]):
                ends[state] = sign * self._exactly(space, state, point)
            elif low[state] == high[state]:
                ends[state] = fmpq(*float(low[state]).as_integer_ratio())
            else:
                ends[state] = arb(float(low[state])).union(arb(float(high[state])))
        witnesses = [state for state in ends if sure[state]]
        best = min(witnesses or ends, key=lambda state: ball(ends[state]).upper())
        where = {name: int(x[best]) for name, x in space.points.items()}
        if witnesses and all(x >= ends[best] for state, x in ends.items() if state != best):
            return sign * ends[best], where
        lowest = min(ball(x).lower() for x in ends.values())
        finite = all(ball(x).is_finite() for x in ends.values())
        return sign * lowest.union(ball(ends[best]).upper()) if witnesses and finite else arb.nan(), where

    def profile(self, point: Point) -> tuple["StateSpace", "Intervals", Any]:
        """The states, the expression in each, and which of them count."""
        from verify.chain.bounded import MIN_CUT
        from verify.chain.whole import FIRST_CUT
        from verify.processes.by_state import enclosed

        call, means = self.call, dict[str, Any]()

        def with_means(tree: Any) -> Any:
            if (
                isinstance(tree, OneStep)
                and tree.args[0] == call.node.args[0]
                and tree.state == call.node.state
            ):
                means[name := f"mean#{len(means)}"] = call.fixed(tree.of_both_states(), point)
                return sympy.Symbol(name)
            if isinstance(tree, (OfProcess, Applied, *BINDING)) or not tree.has(OneStep):
                return with_quantities(tree)
            return node(tree.func, *map(with_means, tree.args))

        chain = call.chain(point)
        space, tree = chain.space, call.fixed(with_means(call.node.arguments[0]), point)
        if call.node.at_stops:
            chain.require_every_stop(call.node.symbol)
        counts = space.stop == call.node.at_stops
        counts &= chain.values(call.fixed(self.condition, point), space, counts).upper > 0
        found = enclosed(
            chain.bulk, space, tree, means, FIRST_CUT if ctx.prec < SYMBOLIC_BITS // 2 else MIN_CUT
        )
        return space, found, counts

    def _exactly(self, space: "StateSpace", state: int, point: Point) -> Number:
        values = {
            name.name: fmpq(int(x))
            for name, x in zip(self.call.node.state, space.states[:, state], strict=True)
        }
        try:
            return number(evaluate(self.tree, {**point, **values}))
        except InputError as error:
            raise type(error)(
                f"in the state {self.call.dynamics.shown(space.states[:, state])}, {error}"
            ) from None
