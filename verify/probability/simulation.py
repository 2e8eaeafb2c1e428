"""Any P, E or Var by simulation. Each law's sampler draws its variable, and no formula of a law is used.

The expression itself is evaluated exactly, once for each distinct outcome, so no rounding can misjudge a tie.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
import sympy
from flint import arb, fmpq
from sympy import S

from simulate.rare import Outcomes
from simulate.support.errors import InputError
from verify.arithmetic.compare import decide, enclose
from verify.arithmetic.evaluate import Point
from verify.arithmetic.substitute import names_in
from verify.arithmetic.unevaluated import node
from verify.arithmetic.values import Unsettled, ball
from verify.probability.joint import Joint, chance
from verify.probability.laws.copies import IndexedSum, MaxOf, MinOf
from verify.probability.trees import either
from verify.probability.variables import RandomVariable, Variables, relevant

_PILOT = 100
"""Trials with a seed of their own, which fix the number of trials and the range of the values beforehand."""
_MOST_DRAWS, _MOST_EVALUATIONS = 10**6, 4000
"""For one call, which then takes about a tenth of a second."""
_LARGEST = 2**40
"""Up to this size, sums of whole numbers stay exact, and rounding a parameter to float64 moves no law visibly."""
_LARGEST_PARAMETER = 2**32

Columns = dict[str, np.ndarray]


class _Unserved(Exception):
    """The sizes are beyond simulation."""


def simulated(
    tree: Any, given: Any, variables: Variables, point: Point, rng: Any, trials: int
) -> Outcomes | None:
    """Outcomes of the event or the expression, in those trials that meet `given`."""
    try:
        pilot = _Simulation(point, np.random.default_rng(0))
        seen = pilot.outcomes(tree, given, variables, _PILOT)
        # An outcome that recurs is evaluated once, so only many distinct ones limit the trials.
        spread = pilot.evaluations if pilot.evaluations > _PILOT / 2 else 1
        trials = min(trials, _PILOT * _MOST_DRAWS // pilot.draws, _PILOT * _MOST_EVALUATIONS // spread)
        values = _Simulation(point, rng).outcomes(tree, given, variables, max(trials, _PILOT))
        if values.dtype == bool:
            return Outcomes(values, method="each law's sampler")
        low, high, bias = _range(tree, given, variables, point, seen)
    except (_Unserved, Unsettled, InputError):
        return None
    return Outcomes(np.clip(values, low, high), low, high, bias, method="each law's sampler")


def _range(
    tree: Any, given: Any, variables: Variables, point: Point, seen: Any
) -> tuple[float, float, float]:
    """Ends at which to clip the values, and how far that can move their mean. An interval needs bounded values."""
    if not len(seen):
        raise _Unserved
    least, most = float(seen.min()), float(seen.max())
    reach = 3 * (most - least) or max(abs(most), 1)
    low, high = least - reach, most + reach
    joint = Joint(tree if given is S.true else either(tree, given, S.Zero), variables, point)
    if joint.regions:
        lowest, highest = min(x.low for _, x in joint.regions), max(x.high for _, x in joint.regions)
        if ball(lowest) >= low and ball(highest) <= high:
            return float(ball(lowest).lower()), float(ball(highest).upper()), 0.0
    ends = node(sympy.Lt, tree, sympy.Rational(low)), node(sympy.Gt, tree, sympy.Rational(high))
    outside = node(sympy.Or, *ends)
    clipped = ball(chance(outside if given is S.true else node(sympy.And, given, outside), variables, point))
    bias = arb(0) if clipped == 0 else joint.cut_share(clipped) + clipped * max(-low, high)
    bias /= 1 if given is S.true else ball(chance(given, relevant(variables, given), point))
    if not bias < high - low:
        raise _Unserved
    return low, high, float(bias.upper())


@dataclass
class _Simulation:
    point: Point
    rng: Any
    draws: int = 1
    evaluations: int = 0

    def outcomes(self, tree: Any, given: Any, variables: Variables, size: int) -> np.ndarray:
        columns = self.drawn(variables, {}, size)
        kept = self.column(given, columns, size)
        return self.column(tree, {name: column[kept] for name, column in columns.items()}, int(kept.sum()))

    def drawn(self, variables: Variables, columns: Columns, size: int) -> Columns:
        columns = dict(columns)
        for variable in variables:
            self.draws += size
            draw = self._simple if variable.term is None else self._compound
            column = draw(
                variable, [self._argument(x, columns, size) for x in variable.arguments], columns, size
            )
            if column is None or not np.all(np.abs(column) < _LARGEST):
                raise _Unserved
            columns[variable.name] = column
        return columns

    def _argument(self, tree: sympy.Expr, columns: Columns, size: int) -> Any:
        values = self.column(tree, columns, size)
        if not np.all(np.abs(values) < _LARGEST_PARAMETER):
            raise _Unserved
        return values if names_in(tree) & columns.keys() or not size else values[0]

    def _simple(self, variable: RandomVariable, arguments: list[Any], columns: Columns, size: int) -> Any:
        try:
            return variable.law.sample(self.rng, size, *arguments)
        except (ValueError, TypeError):  # numpy's limits on a parameter
            raise _Unserved from None

    def _compound(self, variable: RandomVariable, arguments: list[Any], columns: Columns, size: int) -> Any:
        """All copies of all trials are drawn as one column, which is then reduced trial by trial."""
        first, last = (
            (np.ceil(arguments[0]), np.floor(arguments[1])) if variable.law is IndexedSum else (1, *arguments)
        )
        counts = np.broadcast_to(np.maximum(last - first + 1, 0), size).astype(np.int64)
        total, starts = int(counts.sum()), np.cumsum(counts) - counts
        if total > 2 * _MOST_DRAWS:
            raise _Unserved
        inner = {name: np.repeat(columns[name], counts) for name in variable.term_needs & columns.keys()}
        if variable.index:
            inner[variable.index] = np.arange(total) + np.repeat((first - starts).astype(np.int64), counts)
        terms = self.column(variable.term, self.drawn(variable.own, inner, total), total)
        if terms.dtype.kind == "f" and not variable.continuous:
            raise _Unserved  # rounded fractions could miss a tie
        if variable.law in (MaxOf, MinOf):
            return (np.maximum if variable.law is MaxOf else np.minimum).reduceat(terms, starts)
        sums = np.zeros(size, terms.dtype)
        sums[counts > 0] = np.add.reduceat(terms, starts[counts > 0])
        return sums

    def column(self, tree: Any, columns: Columns, size: int) -> np.ndarray:
        """Booleans for an event, integers where all values are whole, and floats otherwise."""
        if tree.is_Symbol and tree.name in columns:
            return columns[tree.name]
        names, codes = sorted(names_in(tree) & columns.keys()), np.zeros(size, np.int64)
        rows: Any = [0] * (size > 0)
        for name in names:
            distinct, own = np.unique(columns[name], return_inverse=True)
            _, rows, codes = np.unique(codes * len(distinct) + own, return_index=True, return_inverse=True)
        self.evaluations += len(rows)
        if self.evaluations > 10 * _MOST_EVALUATIONS:
            raise _Unserved
        scopes = [
            {name: fmpq(*columns[name][row].item().as_integer_ratio()) for name in names} for row in rows
        ]
        is_event = not isinstance(tree, sympy.Expr)
        value: Callable[[Any, Point], Any] = _truth if is_event else _number
        return np.array(
            [value(tree, {**self.point, **scope}) for scope in scopes], bool if is_event else None
        )[codes]


def _truth(event: Any, scope: Point) -> bool:
    if (answer := decide(event, scope, most_bits=256)) is None:
        raise _Unserved
    return answer


def _number(tree: sympy.Expr, scope: Point) -> int | float:
    x = enclose(tree, scope, most_bits=256)
    if isinstance(x, fmpq) and x.q == 1 and abs(x) < _LARGEST:
        return int(x)
    if not (abs(ball(x)) < 1e300 and (ball(x).rel_accuracy_bits() > 45 or ball(x).rad() < 1e-30)):
        raise _Unserved
    return float(ball(x))
