"""What a claim can say of a process: its run time as a random variable, its drift and its occupation."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any, ClassVar

import sympy
from flint import arb, fmpq

from simulate.support.errors import InputError
from verify.arithmetic.evaluate import Point, evaluate
from verify.arithmetic.nodes import Applied
from verify.arithmetic.substitute import names_in, substitute
from verify.arithmetic.unevaluated import node
from verify.arithmetic.values import ONE, Number, Undefined, Unsettled, Value, ball, number, one_minus
from verify.language.random_nodes import Expectation, Named, OfProcess, Probability, is_random
from verify.probability import domain
from verify.probability.distribution import INFINITY
from verify.probability.law import Law
from verify.probability.lowering import with_quantities
from verify.probability.numerical import as_quantity
from verify.probability.trees import either, minus
from verify.processes.compiler import compiled
from verify.processes.definition import Dynamics

if TYPE_CHECKING:
    from verify.chain import Bounded
    from verify.processes.solution import ProcessChain

_MOST_SAMPLED_STEPS = 10**7  # of all runs together; about a second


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
        return _as_value(_mean(self.dynamics, _key(self._point)))

    def variance(self) -> Value:
        if (chain := chain_of(self.dynamics, self._point)).trap:
            raise Undefined(
                f"{self.name} has an infinite mean, since it cannot stop from the state {chain.trap}"
            )
        return _as_value(chain.variance)

    def at_least(self, k: Number) -> Value:
        if not (time := int(domain.whole("t", k)) - 1) >= 0:
            return ONE
        chain = chain_of(self.dynamics, self._point)
        if (running := chain.survival(time)).value < 0.5:
            return _as_value(running)
        return one_minus(_as_value(chain.finished(time)[0]))

    @classmethod
    def sample(cls, rng: Any, size: int, *parameters: Any) -> Any:  # type: ignore[override]
        """By the simulator, unless the runs are too long."""
        import simulate
        from simulate.rare import seed_from

        if any(getattr(parameter, "ndim", 0) for parameter in parameters):
            return None
        # The parameters come as floats, and floor(3p) must still be 1 at p = 1/3.
        values = (sympy.Rational(float(x)).limit_denominator(10**9) for x in parameters)
        try:
            program = compiled(cls.dynamics, dict(zip(cls.ambient, values, strict=True)), {})
            if simulate.run(
                program, 8, seed_from(rng), budget=_MOST_SAMPLED_STEPS // max(size, 8)
            ).unfinished:
                return None
            runs = simulate.run(program, size, seed_from(rng))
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


class Drift(OfProcess):
    """drift(T, g) is E[g − g′] in the state that the claim's variables give."""

    symbol = "drift"

    def as_quantity(self) -> sympy.Expr:
        now, after = _now_and_after(self)
        if not isinstance(now, sympy.Expr):
            raise InputError(
                "the potential in drift(…) must be a number; for an event, write cases(1, event, 0)"
            )
        return _mean_of(minus(now, after))


class Step(OfProcess):
    """step(T, f) is E[f′], or for an event its probability after one step."""

    symbol = "step"

    def as_quantity(self) -> sympy.Expr:
        return _mean_of(_now_and_after(self)[1])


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


def _process_in(call: OfProcess) -> tuple[Dynamics, dict[str, sympy.Expr], Any]:
    """Its process, the trees for that one's parameters, and its last argument in the state's own names."""
    draw = call.args[0].meaning
    dynamics, tree = draw.law.dynamics, with_quantities(call.arguments[-1])
    for name, given in zip(dynamics.state, call.state, strict=True):
        # A sum over the name may have renamed it. Any other value has taken the name's place in f too.
        if not (given.is_Symbol and given.name.rstrip("'") == name.rstrip("'")):
            raise InputError(
                f"{name} is a state of {dynamics.name}, so {call.symbol}(…) cannot go with a definition of it; "
                f'give it a range or a value, as in "{name} in 5..5"'
            )
    if is_random(tree):
        raise InputError(
            f"the last argument of {call.symbol}(…) depends on the state alone, and cannot be random"
        )
    return dynamics, dict(zip(dynamics.parameters, map(with_quantities, draw.parameters), strict=True)), tree


def _now_and_after(call: OfProcess) -> tuple[Any, Any]:
    dynamics, parameters, tree = _process_in(call)
    given = parameters | dict(zip(dynamics.state, call.state, strict=True))
    steps = zip(call.state, dynamics.step, strict=True)
    return tree, substitute(tree, {name.name: substitute(step, given) for name, step in steps})


def _mean_of(tree: Any) -> sympy.Expr:
    if not isinstance(tree, sympy.Expr):
        return (
            with_quantities(node(Probability, tree))
            if is_random(tree)
            else either(sympy.S.One, tree, sympy.S.Zero)
        )
    return with_quantities(node(Expectation, tree)) if is_random(tree) else tree


def _on_chain(call: OfProcess, stops: bool, compute: Callable[..., "Bounded"]) -> sympy.Expr:
    dynamics, parameters, tree = _process_in(call)
    own, others = [name.name for name in call.state], list(map(with_quantities, call.arguments[:-1]))
    fixed = sorted(names_in(tree) - set(own))
    names = sorted(names_in(*parameters.values(), *others) | set(fixed))

    def value(point: Point) -> Value:
        chain = chain_of(dynamics, {name: evaluate(x, point) for name, x in parameters.items()}, stops)
        meanings = {name: _tree_of(number(evaluate(sympy.Symbol(name), point))) for name in fixed}
        meanings |= {old: sympy.Symbol(name) for old, name in zip(own, dynamics.state, strict=True)}
        return _as_value(
            compute(chain, substitute(tree, meanings), [number(evaluate(x, point)) for x in others])
        )

    is_probability = not isinstance(tree, sympy.Expr) and not isinstance(call, Visits)
    return as_quantity(Applied, call.symbol, names, value, probability=is_probability, written=call)


def _tree_of(value: Number) -> sympy.Expr:
    if isinstance(value, fmpq):
        return sympy.Rational(int(value.p), int(value.q))
    return as_quantity(Applied, "value", (), lambda point: ball(value))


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
        law = getattr(given[0].meaning, "law", object) if given and isinstance(given[0], Named) else object
        numbers = all(isinstance(part, sympy.Expr) for part in given[:-1])
        if not (issubclass(law, RunTimeLaw) and len(given) == 1 + len(self.kind.usage) and numbers):
            raise InputError(f"write {self.__name__}(T, {', '.join(self.kind.usage)}), where T is a process")
        return node(self.kind, *given, *map(sympy.Symbol, law.dynamics.state))


FUNCTIONS = tuple(map(ProcessFunction, (Drift, Step, Stationary, Visits, Occupation)))
