"""The law of a step in many states at once.

The variables are drawn one after another, by listing every value that is not negligible. Cases that agree in
all that is still needed are merged, and a table is computed once for all cases that share its parameters.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import sympy

from simulate.jit import kernel
from simulate.support.errors import InputError
from verify.arithmetic.budget import check_time
from verify.arithmetic.decimals import brief
from verify.arithmetic.substitute import names_in
from verify.arithmetic.values import TooCostly, Undefined
from verify.chain.bounded import UNIT
from verify.probability.laws.copies import IndexedSum, MaxOf, SumOf
from verify.probability.variables import RandomVariable, relevant
from verify.processes import copies
from verify.processes.bulk import Bulk
from verify.processes.definition import Transition
from verify.processes.intervals import LARGEST, Intervals, integers
from verify.processes.numbering import distinct, sums_by
from verify.processes.outcomes import LEAST_CUT, MOST_OUTCOMES, OutcomeTable, TooManyOutcomes
from verify.processes.tables import invalid, tables_of, validity

BATCH = 2**17  # cases that are handled together; their arrays then stay in the processor's cache
Points = Mapping[str, np.ndarray]


@dataclass(frozen=True)
class StepLaw:
    """Where a law is undefined, a `strict` one raises the reason and any other marks the situation as faulty."""

    bulk: Bulk
    strict: bool = False

    def batches(self, transition: Transition, given: Points, size: int, cut: float) -> Iterator[OutcomeTable]:
        """The laws in `size` situations, a few after another. Each cuts off a mass of about `cut` at most."""
        first, length = 0, 64
        while first < size:
            check_time()
            length = min(length, size - first)
            cases = _Cases(self, {name: x[first : first + length] for name, x in given.items()}, length)
            try:
                outcomes = cases.outcomes(transition, cut)
            except TooManyOutcomes:
                if length == 1:
                    raise
                length //= 2
                continue
            yield outcomes
            first, length = first + length, min(max(length * BATCH // cases.most, 1), 8 * length)

    def joint(self, transition: Transition, given: Points, size: int, cut: float) -> OutcomeTable:
        parts, count = [], 0
        for part in self.batches(transition, given, size, cut):
            parts.append(part)
            if (count := count + len(part.masses)) > MOST_OUTCOMES:
                raise TooManyOutcomes
        return OutcomeTable.joined(parts)

    def of_variable(self, variable: RandomVariable, given: Points, size: int, cut: float) -> OutcomeTable:
        """For situations in which its parameters are valid."""
        columns, cut = as_columns(given), max(cut, LEAST_CUT)
        if variable.term is None:
            return tables_of(self.bulk, variable, columns, size, cut)
        term = Transition((variable.term,), variable.own)
        if variable.law is IndexedSum:
            return self._indexed_sum(variable, term, given, size, cut)
        counts = np.array(np.broadcast_to(self.bulk.whole(variable.arguments[0], columns).high, size))
        one = self.joint(term, given, size, cut / (2 * max(counts.max(), 1)))
        if variable.law is SumOf:
            return copies.sums(one, [range(i, i + 1) for i in range(size)], counts, cut)
        return copies.extreme(one, counts, 1 if variable.law is MaxOf else -1, cut / 2)

    def _indexed_sum(
        self, variable: RandomVariable, term: Transition, given: Points, size: int, cut: float
    ) -> OutcomeTable:
        first, last = (
            np.broadcast_to(end.low, size) for end in limits_of(self.bulk, variable, as_columns(given))
        )
        if (lengths := np.maximum(last - first + 1, 0)).sum() > MOST_OUTCOMES:
            raise TooManyOutcomes
        ends = np.cumsum(lengths).astype(np.int64)
        groups = [range(end - int(length), end) for end, length in zip(ends.tolist(), lengths, strict=True)]
        if not ends[-1]:
            return OutcomeTable.of_tables([(np.zeros(1), np.ones(1), 0.0, 0.0)] * size)
        owners = np.repeat(np.arange(size), lengths.astype(np.int64))
        each = {name: x[owners] for name, x in given.items()}
        each[str(variable.index)] = np.arange(ends[-1]) + (last + 1 - ends)[owners]
        return copies.sums(
            self.joint(term, each, len(owners), cut / (2 * lengths.max())), groups, np.ones(size), cut
        )


def as_columns(points: Points) -> dict[str, Intervals]:
    return {name: integers(values) for name, values in points.items()}


def limits_of(bulk: Bulk, variable: RandomVariable, columns: Any) -> list[Intervals]:
    """The first and the last index of a sum."""
    ends = zip((sympy.ceiling, sympy.floor), variable.arguments, strict=True)
    return [bulk.enclose(rounding(end, evaluate=False), columns) for rounding, end in ends]


def not_whole(bulk: Bulk, tree: sympy.Expr, values: dict[str, float]) -> InputError:
    """Why the tree has no value here that a state can take."""
    try:
        value = bulk.exactly(tree, values)
    except InputError as error:
        return error
    if abs(value) < int(LARGEST):
        return Undefined(f"it leaves the integers, with the value {brief(value, 12)}")
    return TooCostly(f"it takes the value {brief(value, 12)}, and the limit is 2^52")


def with_draws(error: InputError, values: Mapping[str, float]) -> InputError:
    """The error, saying for which values of the random variables it arises."""
    drawn = [
        f"{name.partition('#')[0]} = {int(x)}"
        for name, x in values.items()
        if "#" in name and "'" not in name
    ]
    return type(error)(f"{error} (when {' and '.join(drawn)})") if drawn else error


class _Cases:
    """Some situations, each divided into cases by the variables drawn so far."""

    def __init__(self, law: StepLaw, given: Points, size: int) -> None:
        self.law, self.given, self.most = law, given, size
        self.owners, self.masses = np.arange(size), np.ones(size)
        self.drawn: dict[str, np.ndarray] = {}
        self.cut, self.error, self.faulty = np.zeros(size), np.zeros(size), np.zeros(size, bool)

    def outcomes(self, transition: Transition, cut: float) -> OutcomeTable:
        variables = relevant(transition.variables, *transition.trees)
        for i, variable in enumerate(variables):
            needed = names_in(*transition.trees).union(*(later.needs for later in variables[i:]))
            if self.drawn.keys() - needed:
                self._merge({name: x for name, x in self.drawn.items() if name in needed})
            if len(self.owners):
                self._draw(variable, cut / (2 * len(variables)))
        values = np.zeros((len(transition.trees), len(self.owners)))
        points, bulk = self._points(names_in(*transition.trees)), self.law.bulk
        for tree, row in zip(transition.trees, values, strict=True) if len(self.owners) else ():
            found = bulk.whole(tree, as_columns(points))
            row[:] = found.low
            if not found.plain:
                valid = found.whole & (found.low == found.high) & (np.abs(row) < LARGEST)
                self._note_faults(valid, self.owners, points, lambda at, tree=tree: not_whole(bulk, tree, at))
                row[~valid] = 0
        self._merge({str(i): row for i, row in enumerate(values)})
        kept = ~self.faulty[self.owners]
        values = np.array([*self.drawn.values()])[:, kept]
        return OutcomeTable(self.owners[kept], values, self.masses[kept], self.cut, self.error, self.faulty)

    def _points(self, names: Any) -> dict[str, np.ndarray]:
        given = {name: x[self.owners] for name, x in self.given.items() if name in names}
        return given | {name: x for name, x in self.drawn.items() if name in names}

    def _draw(self, variable: RandomVariable, cut: float) -> None:
        by_owner = variable.needs.isdisjoint(self.drawn)
        points = (
            {name: self.given[name] for name in variable.needs & self.given.keys()}
            if by_owner
            else self._points(variable.needs)
        )
        keys, numbers = distinct([*points.values()], len(self.cut if by_owner else self.owners))
        numbers, points = numbers[self.owners] if by_owner else numbers, dict(zip(points, keys, strict=True))
        valid = np.broadcast_to(validity(self.law.bulk, variable, as_columns(points)), keys.shape[1])
        if not valid.all():
            at_cases = {name: x[numbers] for name, x in points.items()}
            self._note_faults(
                valid[numbers], self.owners, at_cases, lambda at: invalid(self.law.bulk, variable, at)
            )
            kept = valid[numbers]
            self.owners, self.masses, numbers = (
                self.owners[kept],
                self.masses[kept],
                (np.cumsum(valid) - 1)[numbers[kept]],
            )
            self.drawn = {name: x[kept] for name, x in self.drawn.items()}
            if not len(numbers):
                return
        tables = self.law.of_variable(
            variable, {name: x[valid] for name, x in points.items()}, int(valid.sum()), cut
        )
        self.faulty[self.owners[tables.faulty[numbers]]] = True

        size = len(self.cut)
        listed = np.bincount(self.owners, np.diff(tables.starts)[numbers], size)
        if (total := int(listed.sum())) > MOST_OUTCOMES:
            raise TooManyOutcomes
        self.cut += 1.01 * np.bincount(self.owners, self.masses * tables.cut[numbers], size)
        worst = np.zeros(size)
        np.maximum.at(worst, self.owners, tables.error[numbers])
        self.error += worst + UNIT * (worst > 0)
        parents, values, masses = np.empty(total, np.int64), np.empty(total), np.empty(total)
        least = np.maximum(cut / 2 / np.maximum(listed, 1), LEAST_CUT)
        table = (tables.starts, np.ascontiguousarray(tables.values[0]), tables.masses)
        count = _divide(self.owners, self.masses, numbers, *table, least, self.cut, parents, values, masses)
        parents, self.masses, self.most = (
            parents[:count],
            masses[:count],
            max(self.most, count, len(tables.masses)),
        )
        self.owners = self.owners[parents]
        self.drawn = {name: x[parents] for name, x in self.drawn.items()} | {variable.name: values[:count]}

    def _merge(self, kept: dict[str, np.ndarray]) -> None:
        keys, numbers = distinct([self.owners, *kept.values()], len(self.owners))
        self.owners, self.masses = keys[0].astype(np.int64), sums_by(numbers, self.masses, keys.shape[1])
        self.drawn = dict(zip(kept, map(np.ascontiguousarray, keys[1:]), strict=True))
        self.error += 2 * UNIT * (self.error > 0)

    def _note_faults(
        self, valid: Any, owners: np.ndarray, points: Points, why: Callable[..., InputError]
    ) -> None:
        if len(bad := np.flatnonzero(~np.broadcast_to(valid, len(owners)))) and self.law.strict:
            likeliest = bad[np.argmax(self.masses[bad])]
            values = {name: float(x[likeliest]) for name, x in points.items()}
            raise with_draws(why(values), values)
        self.faulty[owners[bad]] = True


@kernel
def _divide(
    owners: np.ndarray,
    masses: np.ndarray,
    tables: np.ndarray,
    starts: np.ndarray,
    table_values: np.ndarray,
    table_masses: np.ndarray,
    least: np.ndarray,
    cut: np.ndarray,
    parents: np.ndarray,
    values: np.ndarray,
    parts: np.ndarray,
) -> int:
    """Divide each case by its table. A part below `least` goes to `cut`. Returns the number of parts."""
    count = 0
    for case in range(len(owners)):
        owner, before = owners[case], count
        first, end = starts[tables[case]], starts[tables[case] + 1]
        for j in range(first, end):
            parents[count], values[count], parts[count] = (
                case,
                table_values[j],
                masses[case] * table_masses[j],
            )
            count += parts[count] >= least[owner]
        cut[owner] += 1.01 * least[owner] * (end - first - (count - before))
    return count
