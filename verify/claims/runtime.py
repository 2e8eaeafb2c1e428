"""`runtime(…)`: the generations of a built-in algorithm as a random variable, from its exact Markov chain."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import Any, ClassVar

from flint import arb, fmpq

from simulate.algorithm import Algorithm
from simulate.parameters import MUTATIONS, RATES, SELECTIONS, TIES
from simulate.support.errors import InputError
from verify.arithmetic.budget import afford
from verify.arithmetic.decimals import brief
from verify.arithmetic.values import ONE, Number, TooCostly, Undefined, Value, one_minus
from verify.probability.distribution import INFINITY
from verify.probability.law import Law

_TERMS_A_STATE = 10
"""Solving a chain takes about as long for each state as this many terms of a sum."""
_TRANSITIONS_A_TERM = 2000
"""Following the distribution is compiled code: this many states for one generation cost as much as a term."""
_MOST_GENERATIONS = 10**6
"""Of all simulated runs together."""


class RunTimeVariable(Law):
    """The words among its arguments select a subclass, whose parameters are the keys that got numbers."""

    name = "runtime"
    keywords: ClassVar = {
        **dict.fromkeys(("lam", "F", "r", "start_distance", "n"), (None,)),
        **{"selection": SELECTIONS, "mutation": MUTATIONS, "rate": RATES, "ties": TIES},
        **{"init": ("min", "max", None), "fitness": ("onemax", "leadingones", "jump:", "cliff:")},
    }
    words: ClassVar[dict[str, str]] = {}

    @classmethod
    @lru_cache
    def variant(cls, words: tuple[tuple[str, str], ...], numbers: tuple[str, ...]) -> type["RunTimeVariable"]:
        ambient = tuple(key for key in ("n", "lam") if key not in numbers)
        return type(cls.name, (cls,), {"words": dict(words), "parameters": numbers, "ambient": ambient})

    @classmethod
    def listed(cls, arguments: Sequence[str], word: Callable[[str], str] = str) -> str:
        values = {key: word(text) for key, text in cls.words.items()}
        for key, text in zip(cls.parameters, arguments, strict=True):
            values[key] = f"{word(cls.words[key][:-1])}:{text}" if key in values else text
        return ", ".join(f"{word(key)}={values[key]}" for key in cls.keywords if key in values)

    @classmethod
    def checked(cls, values: Sequence[Number]) -> dict[str, Number]:
        cls._algorithm(values)
        return super().checked(values)

    @classmethod
    def _algorithm(cls, values: Sequence[Any]) -> Algorithm:
        fields: dict[str, Any] = dict(cls.words)
        for key, x in zip(cls.names(), values, strict=True):
            if isinstance(x, arb):
                raise TooCostly(f"runtime needs a rational {key} of a moderate size, and {brief(x)} is none")
            number = Fraction(int(x.p), int(x.q)) if isinstance(x, fmpq) else Fraction(str(x))
            fields[key] = f"{fields[key]}{number}" if key in fields else number
        afford(_TERMS_A_STATE * int(fields["n"]), "the chain of runtime")
        try:
            return Algorithm(**fields)
        except InputError as error:
            raise Undefined(f"in runtime, {error}") from None

    @cached_property
    def algorithm(self) -> Algorithm:
        algorithm = self._algorithm(list(self.given.values()))
        afford(_TERMS_A_STATE * algorithm.n * algorithm.policy.rates.shape[-1], "the chain of runtime")
        return algorithm

    def mean(self) -> Value:
        return _mean(self.algorithm)

    def moment(self, order: int) -> Value | None:
        if order != 2:
            return super().moment(order)
        if not _mean(self.algorithm).is_finite():
            raise Undefined("the algorithm may never find the optimum, so its run time has no variance")
        return _second_moment(self.algorithm)

    def at_least(self, k: Number) -> Value:
        if k <= 0:
            return ONE
        if not k < 10**250:
            raise TooCostly(f"runtime cannot be followed for {brief(k)} generations")
        # Long after the mean nothing is left to follow.
        generations = min(int(k), 100 * self.algorithm.n**2)
        afford(generations * self.algorithm.n // _TRANSITIONS_A_TERM, "the distribution of runtime")
        return _running(self.algorithm, int(k) - 1)

    @classmethod
    def sample(cls, rng: Any, size: int, *parameters: Any) -> Any:
        import simulate
        from simulate.rare import seed_from

        if any(getattr(parameter, "ndim", 0) for parameter in parameters):
            return None
        algorithm = cls._algorithm(parameters)
        if size * algorithm.lam * float(_mean(algorithm)) > 200 * _MOST_GENERATIONS:
            return None
        runs = simulate.run(algorithm, size, seed_from(rng))
        return None if runs.unfinished else runs.generations


@contextmanager
def _within_limits() -> Iterator[Any]:
    """The chain's package, which is slow to import. What it refuses to solve is too costly."""
    from verify import chain

    try:
        yield chain
    except (Undefined, TooCostly):
        raise
    except InputError as error:
        raise TooCostly(f"in runtime, {error}") from None


@lru_cache(maxsize=4096)
def _mean(algorithm: Algorithm) -> arb:
    with _within_limits() as chain:
        solved = chain.solve(algorithm)
        if solved.assumes:
            solved = chain.solve(algorithm, whole=True)
    return INFINITY if solved.mean == float("inf") else solved.ball()


@lru_cache(maxsize=4096)
def _running(algorithm: Algorithm, generation: int) -> Value:
    """P[T > generation], from the smaller of the two probabilities and with a cut that is far below it."""
    for cut in (1e-30, 1e-290):
        with _within_limits() as chain:
            run = chain.Chain(algorithm, cut=cut)
            levels = run.occupation(generation)
            smaller = running = sum((levels[i].ball() for i in range(len(levels.value))), arb(0))
            if running > 0.5:
                smaller = run.distribution(generation).ball()
        if smaller.rel_accuracy_bits() > 20:
            break
    return running if smaller is running else one_minus(smaller)


@lru_cache(maxsize=4096)
def _second_moment(algorithm: Algorithm) -> arb:
    from verify.chain.source import AlgorithmRows
    from verify.chain.states import States
    from verify.chain.whole import WholeChain

    with _within_limits():
        states = States(algorithm)
        return WholeChain(AlgorithmRows(states), states.finished()).second_moment(states.start(None)).ball()
