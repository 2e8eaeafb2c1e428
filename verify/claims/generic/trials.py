"""Try a claim on single instances, and remember what happened."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

import sympy
from flint import fmpz
from sympy.core.relational import Relational

from verify.arithmetic.compare import Comparison, compare, decide
from verify.arithmetic.evaluate import Point
from verify.arithmetic.values import TooCostly, Undefined, ball, number
from verify.claims.explicit.probe import is_probability
from verify.claims.generic.instances import Instance, Instances
from verify.claims.generic.variable import encoded
from verify.claims.inequality import Inequality

Outcome = Literal["failed", "held", "trivial", "undecided", "undefined", "inadmissible"]
OBJECTIVES = 3
RATIO = 1
"""The objective by which an instance is called the tightest."""
_HOPELESS = 1e9


@dataclass(frozen=True)
class Trial:
    instance: Instance
    outcome: Outcome
    point: Point = field(default_factory=dict)
    link: int = 0
    comparison: Comparison | None = None
    scores: tuple[float, ...] = (math.inf,) * OBJECTIVES
    """Ways to measure the distance from a counterexample; an inadmissible instance is further than any other."""
    reason: str = ""


class Trials:
    def __init__(self, instances: Instances, inequality: Inequality) -> None:
        self.instances, self.inequality = instances, inequality
        self.seen: dict[fmpz, Trial] = {}
        self.witness: Trial | None = None
        """The latest failure."""

    def __call__(self, instance: Instance) -> Trial:
        key = encoded(instance).p  # far quicker to hash than its rationals are
        if (trial := self.seen.get(key)) is None:
            trial = self.seen[key] = self._tried(instance)
        if trial.outcome == "failed":
            self.witness = trial
        return trial

    def having(self, *outcomes: Outcome) -> list[Trial]:
        return [trial for trial in self.seen.values() if trial.outcome in outcomes]

    def _tried(self, instance: Instance) -> Trial:
        point: Point = {}
        try:
            point = self.instances.measured(instance)
            for index, condition in enumerate(self.inequality.where):
                if (admitted := decide(condition, point)) is None:
                    return Trial(instance, "undecided", point, reason="precision ran out in the hypothesis")
                if not admitted:
                    score = _HOPELESS - 1e4 * index + _violation(condition, point)
                    return Trial(instance, "inadmissible", point, index, scores=(score,) * OBJECTIVES)
        except Undefined as error:
            return Trial(instance, "inadmissible", reason=str(error))
        except TooCostly as error:
            return Trial(instance, "undecided", reason=str(error))
        links = [self._linked(instance, point, index) for index in range(len(self.inequality.holds))]
        order: Sequence[Outcome] = ("failed", "undefined", "undecided", "held", "trivial")
        return min(links, key=lambda trial: (order.index(trial.outcome), trial.scores))

    def _linked(self, instance: Instance, point: Point, index: int) -> Trial:
        link = self.inequality.holds[index]
        try:
            comparison = compare(link, point)
        except (Undefined, TooCostly) as error:
            undefined = isinstance(error, Undefined)
            return Trial(instance, "undefined" if undefined else "undecided", reason=str(error))
        if comparison.holds is None:
            return Trial(instance, "undecided", reason="the sides are too close to order")
        if not comparison.holds:
            return Trial(instance, "failed", point, index, comparison)
        if self._trivial(link, comparison):
            return Trial(instance, "trivial", point, index, comparison, (_HOPELESS / 10,) * OBJECTIVES)
        return Trial(instance, "held", point, index, comparison, _scores(comparison))

    def _trivial(self, link: Relational, comparison: Comparison) -> bool:
        """Whether a probability is only said to be at most 1 or more, or at least 0 or less."""
        if link.rel_op not in ("<=", ">="):
            return False
        sides = [(link.lhs, comparison.left), (link.rhs, comparison.right)]
        (small, least), (large, most) = sides if link.rel_op == "<=" else reversed(sides)
        chances = [self._is_probability(side) for side in (small, large)]
        return bool(
            (chances == [True, False] and number(most) >= 1)
            or (chances == [False, True] and number(least) <= 0)
        )

    def _is_probability(self, side: sympy.Expr) -> bool:
        return side.name in self.instances.probabilities if side.is_Symbol else is_probability(side)


def _scores(comparison: Comparison) -> tuple[float, ...]:
    """The slack as a ratio of the sides' logarithms, as a ratio of the sides, and as a difference.

    A tie comes after every gap: it is often a degenerate instance, and leads nowhere.
    """
    slack, left, right = (ball(x).mid() for x in (comparison.slack, comparison.left, comparison.right))
    if not slack > 0:
        return (_HOPELESS / 100,) * OBJECTIVES
    difference = float(slack.log().asinh().mid())
    if not left * right > 0:
        return 1e3 - difference, 1e3 - difference, 1e3 + difference
    small, large = sorted((abs(left).mid(), abs(right).mid()))
    ratio = (slack / small).log1p()
    exponent = abs(small.log()).max(abs(large.log())) + 1e-9
    return float((ratio / exponent).log().mid()), float(ratio.log().mid()), difference


def _violation(condition: sympy.Basic, point: Point) -> float:
    """How far a relation of the hypothesis is from holding."""
    if not isinstance(condition, Relational):
        return 0.0
    shortfall = abs(ball(compare(condition, point).slack).mid())
    return float((shortfall + 1e-300).log().mid())
