"""A law: its name, the range of its parameters, its closed forms, its table and its sampler.

Each law is a subclass in a file of its own under `laws/`, and an instance is that law at given parameters.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import Any, ClassVar

import sympy
from flint import arb, ctx, fmpq

from simulate.support.errors import InputError
from verify.arithmetic.budget import afford
from verify.arithmetic.decimals import brief
from verify.arithmetic.evaluate import evaluate, truth
from verify.arithmetic.substitute import names_in, substitute
from verify.arithmetic.values import ZERO, Number, Undefined, Unsettled, Value, add, ball, multiply, number
from verify.language import parse_condition, parse_expression
from verify.language.random_nodes import Draw
from verify.probability import domain
from verify.probability.distribution import INFINITY, Distribution
from verify.probability.distributions import DISTRIBUTIONS
from verify.probability.step_sums import nearest
from verify.probability.tables import MassTable, negligible, work
from verify.probability.tails import worth_exact
from verify.probability.trees import times

_LONGEST_EXACT = 4096
"""The most values of a table that is kept in fractions."""


class Law(Distribution):
    name: ClassVar[str]
    spellings: ClassVar[tuple[str, ...]] = ()
    """Its other names."""
    parameters: ClassVar[tuple[str, ...]] = ()
    ambient: ClassVar[tuple[str, ...]] = ()
    """Further parameters, which are not written but read from the claim, as a process reads n."""
    keywords: ClassVar[Mapping[str, tuple[str | None, ...]]] = {}
    """If its arguments are given by key: each key's words, with None if it also takes a number."""
    takes_a_range: ClassVar[bool] = False
    """Whether its two parameters are written a..b."""
    counts: ClassVar[tuple[str, ...]] = ()
    """The parameters that must be whole numbers."""
    requires: ClassVar[tuple[str, ...]] = ()
    support: ClassVar[tuple[str, str]] = ("0", "inf")
    """Bounds on its values."""
    formulas: ClassVar[Mapping[str, str]] = {}
    """Its closed forms, as text. Those that are missing are computed from its table or its methods.

    mean, variance                 as they say
    mean_of_max, variance_of_max   the same for the largest of k copies, if k is at most `most_copies`
    at_least, at_most, mass        P[X ≥ k], P[X ≤ k] and P[X = k], for any real k
    beyond                         P[X > k] for k ≥ 0, and whole if X is, where that is an exponential in k
    generating, converges          E[z^X] with z = e^t, and the condition under which it exists
    falling, moment                E[X(X − 1)⋯(X − k + 1)], or else E[X^k]
    mean_above, excess             E[X | X ≥ k] and E[max(X − k, 0)]
    reciprocal, has_reciprocal     E[1/(X + 1)], and the condition under which this formula holds
    density                        at x in the support
    """
    additive: ClassVar[bool] = False
    """Whether a sum of independent such variables has this law too, with each parameter added up."""
    plain: ClassVar[Any] = None
    """A function from the parameters to the list of (value, mass) in plain mpmath, for confirming a witness."""
    node: ClassVar[type[Draw]]
    given: dict[str, Number]
    has_tails = True

    def __init_subclass__(cls) -> None:
        if hasattr(cls, "name"):
            cls.node = sympy.FunctionClass(cls.name, (Draw,), {"law": cls})

    def __init__(self, *values: Number) -> None:
        vars(self).update(zip(self.names(), values, strict=True))

    @classmethod
    def names(cls) -> tuple[str, ...]:
        return (*cls.parameters, *cls.ambient)

    @classmethod
    def listed(cls, arguments: Sequence[str], word: Callable[[str], str] = str) -> str:
        """What stands between its brackets, given its arguments as text and the way to print a word."""
        return (".." if cls.takes_a_range else ", ").join(arguments)

    @classmethod
    def usage(cls) -> str:
        return f"{cls.name}({cls.listed(cls.parameters)})"

    @classmethod
    def at(cls, values: Sequence[Number]) -> "Law":
        """The law at these parameters. Raises Undefined if one is outside its range."""
        given = cls.checked(values)
        law = cls(*given.values())
        law.given = given
        return law

    @classmethod
    def checked(cls, values: Sequence[Number]) -> dict[str, Number]:
        given = dict(zip(cls.names(), values, strict=False))
        try:
            given |= {name: domain.whole(name, given[name]) for name in cls.counts}
        except Undefined as error:
            raise Undefined(f"in {cls.usage()}, {error}") from None
        for rule in cls.requires:
            condition = read(rule, cls.names())
            if (met := truth(condition, given)) is None:
                raise Unsettled
            if not met:
                found = " and ".join(
                    f"{n} = {brief(given[n], 12)}" for n in given if n in names_in(condition)
                )
                raise Undefined(f"{cls.usage()} needs {rule}, but {found}")
        return given

    @classmethod
    def stated(cls, text: str, arguments: Sequence[sympy.Expr], **others: sympy.Expr) -> Any:
        """One of its formulas, requirements or bounds, with trees for its parameters."""
        return substitute(read(text, cls.names()), dict(zip(cls.names(), arguments, strict=False)) | others)

    @classmethod
    def of_copies(cls, m: sympy.Expr, *arguments: sympy.Expr) -> "Stated | None":
        """The law of the sum of m independent copies, if that has a name."""
        return (cls, tuple(times(m, argument) for argument in arguments)) if cls.additive else None

    @classmethod
    def of_minimum(cls, m: sympy.Expr, *arguments: sympy.Expr) -> "Stated | None":
        """The law of the least of m independent copies, if that has a name."""
        return None

    @classmethod
    def of_combination(cls, terms: "Sequence[tuple[sympy.Expr, Sequence[sympy.Expr]]]") -> "Stated | None":
        """The law of c₁X₁ + c₂X₂ + …, given (cᵢ, parameters of Xᵢ) for independent Xᵢ, if that has a name."""
        return None

    @staticmethod
    def sample(rng: Any, size: int, *parameters: Any) -> Any:
        """`size` independent draws by numpy, where each parameter is a number or an array. None if there is no way."""
        return None

    def value(self, text: str, **others: Number) -> Value:
        tree = read(text, self.names())
        return INFINITY * sympy.sign(tree).p if tree.is_infinite else evaluate(tree, self.given | others)

    def at_least(self, k: Number) -> Value:
        return self.value(self.formulas["at_least"], k=fmpq(k) if isinstance(k, int) else k)

    def mass(self, k: Number) -> Value:
        return self.value(self.formulas["mass"], k=k) if "mass" in self.formulas else super().mass(k)

    def mean(self) -> Value | None:
        return self.value(self.formulas["mean"]) if "mean" in self.formulas else None

    def variance(self) -> Value | None:
        return self.value(self.formulas["variance"]) if "variance" in self.formulas else None

    def moment(self, order: int) -> Value | None:
        if order > 2 or (mean := self.mean()) is None:
            return None
        if order == 1:
            return mean
        return None if (variance := self.variance()) is None else add(variance, multiply(mean, mean))

    def table(self, depth: int) -> MassTable:
        raise InputError(f"of {self.name}, only the mean, the variance and the chance of an event are known")


Stated = tuple[type[Law], tuple[sympy.Expr, ...]]
"""A law with trees for its parameters."""


class LogConcave(Law):
    """A law on consecutive whole numbers whose ratios P[X = k + 1]/P[X = k] never increase.

    Its table starts at the mean and follows the ratios outward. Past a mass m with ratio r < 1, all further
    masses add up to at most m/(1 − r).
    """

    def ratio(self, k: fmpq) -> Number:
        raise NotImplementedError

    def ends(self) -> tuple[Number, Number]:
        low, high = (number(self.value(end)) for end in self.support)
        return low, high

    def table(self, depth: int) -> MassTable:
        mean, variance = (number(self.value(self.formulas[key])) for key in ("mean", "variance"))
        if variance == 0:
            return MassTable([mean], [fmpq(1)])
        if not (variance > 0 and ball(mean).rad() < 1):
            raise Unsettled
        low, high = self.ends()
        # A normal law falls to 2^−depth within √(1.4·depth) standard deviations on each side.
        afford(min(2 * (1.4 * depth * ball(variance)).sqrt().mid(), high - low), f"the law {self.name}")
        centre = fmpq(nearest(ball(mean)))
        peak = number(self.mass(centre))
        exact = isinstance(peak, fmpq) and high - low < _LONGEST_EXACT and worth_exact(peak.height_bits())
        # Each step may add a rounding error, and there are up to a million.
        with ctx.workprec(ctx.prec + 20):
            peak, tiny = (peak, arb(0)) if exact else (ball(peak), negligible(depth + 2))
            below, lost_below = self.outward(centre, peak, -1, low, tiny)
            above, lost_above = self.outward(centre, peak, 1, high, tiny)
        masses, first = [*reversed(below), peak, *above], centre - len(below)
        work(len(masses), f"the law {self.name}")
        return MassTable([first + j for j in range(len(masses))], masses, lost_below + lost_above)

    def outward(
        self, k: fmpq, mass: Number, step: int, end: Number, tiny: arb
    ) -> tuple[list[Number], Number]:
        """The masses after k in one direction until they are tiny, and a bound on the rest."""
        masses: list[Number] = []
        while not k == end:  # noqa: SIM201 - for a ball, != is not the opposite of ==
            ratio = self.ratio(k) if step > 0 else 1 / self.ratio(k - 1)
            k, mass = k + step, mass * ratio
            if mass < tiny and ratio < 1 and (rest := mass / (1 - ratio)) < tiny:
                return masses, rest
            masses.append(mass)
            if len(masses) % 1024 == 0:
                afford(len(masses), f"the law {self.name}")
                if not ball(mass).is_finite():
                    raise Unsettled
        return masses, ZERO


@lru_cache(maxsize=1024)
def read(text: str, names: tuple[str, ...]) -> Any:
    if text in ("inf", "-inf"):
        return sympy.oo if text == "inf" else -sympy.oo
    is_condition = any(sign in text for sign in "<>") and not text.startswith("cases")
    vocabulary = {quantity.__name__: quantity for quantity in DISTRIBUTIONS}
    return (parse_condition if is_condition else parse_expression)(text, vocabulary, (*names, *"ktxz"))
