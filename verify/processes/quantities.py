"""What a claim can say of a process: its run time as a random variable, its drift and its occupation."""

from collections.abc import Callable
from functools import lru_cache
from typing import TYPE_CHECKING, Any, ClassVar

import sympy
from flint import arb, ctx, fmpq

from simulate.support.errors import InputError
from verify.arithmetic.evaluate import SYMBOLIC_BITS, Point, evaluate
from verify.arithmetic.nodes import Applied
from verify.arithmetic.substitute import names_in, substitute
from verify.arithmetic.unevaluated import node
from verify.arithmetic.values import ONE, Number, Undefined, Unsettled, Value, ball, number, one_minus
from verify.language.random_nodes import Expectation, OfProcess, Probability, is_random
from verify.probability import domain
from verify.probability.distribution import INFINITY
from verify.probability.law import Law
from verify.probability.lowering import with_quantities
from verify.probability.numerical import as_quantity
from verify.probability.trees import either, minus
from verify.processes.compiler import compiled
from verify.processes.definition import Dynamics
from verify.processes.exact_moments import MOST_STATES, exact_moments

if TYPE_CHECKING:
    from verify.chain import Bounded
    from verify.processes.solution import ProcessChain

_LONGEST_SAMPLED = 2000  # instructions in a run; the runs of one estimate then take a fifth of a second


class RunTimeLaw(Law):
    """The number of steps of a process. Each process has a subclass."""

    dynamics: ClassVar[Dynamics]

    @classmethod
    def of(cls, dynamics: Dynamics) -> type["RunTimeLaw"]:
        return type(
            dynamics.name,
            (cls,),
            {"name": dynamics.name, "ambient": dynamics.parameters, "dynamics": dynamics},
        )

    def __init__(self, *values: Number) -> None:
        self._point = dict(zip(self.ambient, values, strict=True))

    def mean(self) -> Value:
        found = _as_value(_mean(self.dynamics, _key(self._point)))
        return exact[0] if (exact := self._exact_moments(found)) else found

    def variance(self) -> Value:
        if (chain := chain_of(self.dynamics, self._point)).trap:
            raise Undefined(
                f"{self.name} has an infinite mean, since it cannot stop from the state {chain.trap}"
            )
        found = _as_value(chain.variance)
        return exact[1] if (exact := self._exact_moments(found)) else found

    def _exact_moments(self, found: Value) -> tuple[fmpq, fmpq] | None:
        """Only a tie raises the precision this far."""
        if ctx.prec < SYMBOLIC_BITS or isinstance(found, fmpq) or found is INFINITY:
            return None
        space = chain_of(self.dynamics, self._point).space
        running = space.states[:, ~space.stop].T
        if not (0 < len(running) <= MOST_STATES and space.exploration.search.exact):
            return None
        return exact_moments(self.dynamics, self._point, running.astype(int).tolist())

    def at_least(self, k: Number) -> Value:
        if not (time := int(domain.whole("t", k)) - 1) >= 0:
            return ONE
        chain = chain_of(self.dynamics, self._point)
        if (running := chain.survival(time)).value < 0.5:
            return _as_value(running)
        return one_minus(_as_value(chain.finished(time)[0]))

    @classmethod
    def sample(cls, rng: Any, size: int, *parameters: Any) -> Any:
        """By the simulator, unless the runs are too long."""
        from simulate.program_runs import run_program
        from simulate.rare import seed_from

        if any(getattr(parameter, "ndim", 0) for parameter in parameters):
            return None
        # The parameters come as floats, and floor(3p) must still be 1 at p = 1/3.
        values = (sympy.Rational(float(x)).limit_denominator(10**9) for x in parameters)
        try:
            program = compiled(cls.dynamics, dict(zip(cls.ambient, values, strict=True)), {})
            if run_program(program, range(8), 0, None, default_work=_LONGEST_SAMPLED).unfinished:
                return None
            runs = run_program(program, range(size), seed_from(rng), None)
        except InputError:
            return None
        return None if runs.unfinished else runs.generations


def chain_of(dynamics: Dynamics, point: Point, stops: bool = True) -> "ProcessChain":
    return _chain(dynamics, _key(point), stops)


def _key(point: Point) -> tuple[Any, ...]:
    """Arb's balls do not hash, so one stands here as its midpoint and radius."""
    values = {name: number(evaluate(sympy.Symbol(name), point)) for name in sorted(point)}
    if any(isinstance(x, arb) and x.rel_accuracy_bits() < 50 for x in values.values()):
        raise Unsettled
    return tuple(
        (name, x if isinstance(x, fmpq) else (x.mid().fmpq(), x.rad().fmpq())) for name, x in values.items()
    )


@lru_cache(maxsize=4)  # a chain can take a gigabyte
def _chain(dynamics: Dynamics, key: tuple[Any, ...], stops: bool) -> "ProcessChain":
    from verify.processes.solution import ProcessChain

    return ProcessChain(dynamics, {name: x if isinstance(x, fmpq) else arb(*x) for name, x in key}, stops)


@lru_cache(maxsize=4096)
def _mean(dynamics: Dynamics, key: tuple[Any, ...]) -> "Bounded":
    return _chain(dynamics, key, True).mean()


def _as_value(found: "Bounded") -> Value:
    if found.lower == found.upper:
        return INFINITY if found.lower == float("inf") else fmpq(*float(found.lower).as_integer_ratio())
    return found.ball()


class ProcessCall:
    """A function of a process as it stands in a claim, whose own definitions are substituted already."""

    def __init__(self, call: Any) -> None:
        draw = call.args[0].meaning
        self.node, self.dynamics = call, draw.law.dynamics
        self.parameters = dict(
            zip(self.dynamics.parameters, map(with_quantities, draw.parameters), strict=True)
        )
        for name, given in zip(self.dynamics.state, call.state, strict=True):
            # A sum over the name may have renamed it. Any other value has taken the name's place in f too.
            if not (given.is_Symbol and given.name.rstrip("'") == name.rstrip("'")):
                raise InputError(
                    f"{name} is a state of {self.dynamics.name}, so {call.symbol}(…) cannot go with a definition "
                    f'of it; give it a range or a value, as in "{name} in 5..5"'
                )
        self.state = {given.name: name for name, given in zip(self.dynamics.state, call.state, strict=True)}
        """The process's own name for each of the claim's."""

    def checked(self, argument: Any) -> Any:
        if is_random(tree := with_quantities(argument)):
            raise InputError(
                f"the arguments of {self.node.symbol}(…) depend on the state alone, and cannot be random"
            )
        return tree

    def names(self, *trees: Any) -> list[str]:
        """Those on which the value depends, where the state's names are bound in these trees."""
        return sorted(names_in(*self.parameters.values()) | (names_in(*trees) - self.state.keys()))

    def chain(self, point: Point, stops: bool = True) -> "ProcessChain":
        return chain_of(
            self.dynamics, {name: evaluate(x, point) for name, x in self.parameters.items()}, stops
        )

    def fixed(self, tree: Any, point: Point) -> Any:
        """The tree in the state's own names, with numbers for the claim's other names."""
        meanings = {
            name: _tree_of(number(evaluate(sympy.Symbol(name), point)))
            for name in names_in(tree) & point.keys()
        }
        return substitute(tree, meanings | {given: sympy.Symbol(own) for given, own in self.state.items()})


class OneStep(OfProcess):
    """A mean over one step, from the state that the claim's variables give. It needs no chain."""

    def of_both_states(self) -> Any:
        """What is averaged. The next state has primed names."""
        raise NotImplementedError

    def as_quantity(self) -> sympy.Expr:
        call, tree = ProcessCall(self), self.of_both_states()
        given = call.parameters | {own: sympy.Symbol(name) for name, own in call.state.items()}
        after = {
            f"{own}'": substitute(step, given)
            for own, step in zip(call.dynamics.state, call.dynamics.step, strict=True)
        }
        if clash := after.keys() & call.state.keys():
            raise InputError(
                f"in {self.symbol}(…), {min(clash)} would mean two things; give a sum's index another name"
            )
        tree = substitute(tree, after)
        if isinstance(tree, sympy.Expr):
            return with_quantities(node(Expectation, tree)) if is_random(tree) else tree
        return (
            with_quantities(node(Probability, tree))
            if is_random(tree)
            else either(sympy.S.One, tree, sympy.S.Zero)
        )


class Drift(OneStep):
    """drift(T, g) is E[g − g′]."""

    symbol = "drift"

    def of_both_states(self) -> Any:
        call = ProcessCall(self)
        if not isinstance(now := call.checked(self.arguments[0]), sympy.Expr):
            raise InputError(
                "the potential in drift(…) must be a number; for an event, write cases(1, event, 0)"
            )
        return minus(
            now, substitute(now, {name: sympy.Symbol(f"{own}'") for name, own in call.state.items()})
        )


class OverStep(OneStep):
    """step(T, f) is E[f], or an event's probability, where k' is the next value of the state k."""

    symbol = "step"

    def of_both_states(self) -> Any:
        call = ProcessCall(self)
        tree, primed = call.checked(self.arguments[0]), [f"{name}'" for name in call.dynamics.state]
        if names_in(tree).isdisjoint(primed):
            raise InputError(f"step(…) does not mention the next state, which is {', '.join(primed)}")
        return tree


class Stationary(OfProcess):
    """stationary(T, f) is the mean of f, or an event's probability, under the stationary law. `until` is ignored."""

    symbol = "stationary"

    def as_quantity(self) -> sympy.Expr:
        return _on_chain(self, False, lambda chain, tree, given: chain.long_run_mean(tree))


class Visits(OfProcess):
    """visits(T, event) is the expected number of steps taken from states in which the event holds."""

    symbol = "visits"

    def as_quantity(self) -> sympy.Expr:
        return _on_chain(self, True, lambda chain, tree, given: chain.total(tree))


class Occupation(OfProcess):
    """occupation(T, t, f) is as `stationary`, after t steps. A process that has stopped stays where it is."""

    symbol, usage = "occupation", ("t", "f")

    def as_quantity(self) -> sympy.Expr:
        def compute(chain: "ProcessChain", tree: Any, given: list[Number]) -> "Bounded":
            if (time := domain.whole("t", given[0])) < 0:
                raise Undefined(f"occupation needs t >= 0, but t = {time}")
            return chain.occupation(int(time), tree)

        return _on_chain(self, True, compute)


def _on_chain(written: OfProcess, stops: bool, compute: Callable[..., "Bounded"]) -> sympy.Expr:
    call = ProcessCall(written)
    *others, tree = map(call.checked, written.arguments)
    if not all(isinstance(part, sympy.Expr) for part in others):
        raise InputError(f"write {written.symbol}(T, {', '.join(written.usage)}), where t is a number")

    def value(point: Point) -> Value:
        given = [number(evaluate(x, point)) for x in others]
        return _as_value(compute(call.chain(point, stops), call.fixed(tree, point), given))

    names = sorted({*call.names(tree), *names_in(*others)})
    is_probability = not isinstance(tree, sympy.Expr) and not isinstance(written, Visits)
    return as_quantity(Applied, written.symbol, names, value, probability=is_probability, written=written)


def _tree_of(value: Number) -> sympy.Expr:
    if isinstance(value, fmpq):
        return sympy.Rational(int(value.p), int(value.q))
    return as_quantity(Applied, "value", (), lambda point: ball(value))
