"""The ordinary hypothesis, if there is one, that a failing link lacks."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import permutations

import sympy
from flint import fmpq

from verify import language
from verify.arithmetic.compare import decide
from verify.arithmetic.evaluate import Point
from verify.arithmetic.substitute import names_in
from verify.arithmetic.values import TooCostly, Undefined
from verify.claims.search.coordinates import coordinate_text
from verify.claims.search.span import short
from verify.manuscript.judging.trials import LinkTrial
from verify.manuscript.questions import Question
from verify.results import Fact, fact

_FACTORS = (2, 4, 16, 2**8, 2**16, 2**32, 2**64, 2**256, 2**1024)
_ROUNDS = 3
"""A threshold that new failures push on this often depends on the other variables."""
_FAR = 1000
"""So does one beyond this, or below its inverse, where there are other variables."""
_FEW = 4
"""A condition that leaves fewer points than this has only emptied the domain."""


@dataclass(frozen=True)
class FurtherHypothesis:
    fact: Fact
    ordinary: bool = True
    """Whether authors leave such a thing unsaid, as they do n ≥ 2, ε ≤ 1 or k ≤ n, and not x ≥ 0.44."""


def missing_condition(trial: LinkTrial, question: Question) -> FurtherHypothesis | None:
    return next(_Search(trial, question).conditions(), None)


class _Search:
    def __init__(self, trial: LinkTrial, question: Question) -> None:
        self.trial, self.question = trial, question
        self.tried = trial.points
        self.is_equation = trial.relation.rel_op == "=="
        variables = trial.claim.inequality.expanded.variables
        self.integers = [v.name for v in variables if v.integer]
        own = names_in(trial.relation)
        lenient = question.large or question.incomplete
        self.open = [
            v.name for v in variables if v.name in own and (lenient or v.name not in question.stated)
        ]
        self.sizes = [name for name in self.integers if name not in self.open and name not in question.stated]

    def conditions(self) -> Iterator[FurtherHypothesis]:
        directions = [(name, 1) for name in self.open + self.sizes]
        directions += [(name, -1) for name in self.open if name not in self.integers]
        directions = [(name, way) for name, way in directions if name not in self.question.unknowns]
        hints = self.question.hints
        yield from self._among([*((hint,) for hint in hints), *[hints] * (len(hints) > 1)])
        movable = []
        for name, way in directions:
            found, moves = self._threshold(name, way)
            yield from [found] if found else []
            movable += [(name, way)] * moves
        yield from self._among(self._candidates())
        if self.is_equation:
            return
        # n cannot outgrow k if the text lets k run up to n.
        tied = {
            name
            for condition in self.trial.claim.inequality.expanded.where
            if not names_in(condition).isdisjoint(self.question.stated)
            for name in names_in(condition)
        }
        for name, way in movable:
            if (self.question.large or self.question.incomplete or name not in tied) and all(
                self._mended(point, [name], way) for point in self.trial.failing
            ):
                yield FurtherHypothesis(
                    fact("manuscript.extreme", names=[name], large=way > 0), self._is_ordinary(name, way)
                )
        sizes = [name for name in self.integers if name in self.open + self.sizes]
        if len(sizes) > 1 and all(self._mended(point, sizes, 1) for point in self.trial.failing):
            yield FurtherHypothesis(fact("manuscript.extreme", names=sizes, large=True))

    def _among(self, candidates: Iterable[tuple[str, ...]]) -> Iterator[FurtherHypothesis]:
        for candidate in candidates:
            if all(self._excludes(candidate, point) for point in self.trial.failing):
                yield from filter(None, [self._confirmed(*candidate)])

    def _candidates(self) -> Iterator[tuple[str, ...]]:
        related = [names_in(condition) for condition in self.trial.claim.inequality.expanded.where]
        names = [name for name in self.trial.names if name in names_in(self.trial.relation)]
        for form in ("{} <= {}", "{} < {}", "2*{} <= {}", "{}*{} <= 1"):
            for small, large in permutations(names, 2):
                if small in ("n", "N") and large in self.integers:
                    continue
                known = any({small, large} <= both for both in related)
                if (
                    small in self.open
                    and not (known and self.is_equation)
                    and not (form.endswith("1") and (small in self.integers or self.is_equation))
                ):
                    yield (form.format(small, large),)
        counts = [name for name in self.open if name in self.integers]
        reals = [name for name in self.open if name not in self.integers]
        for form, group in (
            ("{} >= 2", counts),
            ("{} >= 10", counts),
            ("{} >= 1", reals),
            ("{} <= 1", reals),
        ):
            if len(group) > 1:
                yield tuple(map(form.format, group))
        if limits := _fractional_limits(self.trial.relation):
            yield tuple(f"floor({limit}) = {limit}" for limit in limits)

    def _excludes(self, conditions: tuple[str, ...], point: Point) -> bool:
        names = [*self.trial.names, *self.trial.claim.inequality.let]
        for text in conditions:
            condition = self.trial.expand(language.parse_condition(text, names=names))
            try:
                if names_in(condition) <= point.keys() and decide(condition, point, 256) is not True:
                    return True
            except (Undefined, TooCostly):
                return True
        return False

    def _confirmed(self, *conditions: str) -> FurtherHypothesis | None:
        narrower = self.trial.given(*conditions)
        if self._survives(narrower):
            return FurtherHypothesis(fact("manuscript.conditional", conditions=list(conditions)))
        return None

    def _survives(self, narrower: LinkTrial) -> bool:
        if narrower.fails() or len(narrower.holding) < _FEW:
            return False
        # k ≤ 1/2 "mends" much, by leaving only k = 0.
        if any(
            _values(narrower.holding, name) < min(3, _values(self.tried, name)) for name in self.trial.names
        ):
            return False
        tied = narrower.ties == len(narrower.holding)
        return (self.is_equation or not tied) and narrower.checked.status != "fail"

    def _threshold(self, name: str, way: int) -> tuple[FurtherHypothesis | None, bool]:
        """A bound on one variable; failing that, whether moving it helps at all."""
        failing = self.trial.failing
        for _ in range(_ROUNDS):
            numeric = [point for point in failing if isinstance(point[name], fmpq)]
            if len(numeric) < len(failing):
                return None, True
            worst = max(numeric, key=lambda point: way * fmpq(point[name]))
            good = self._mended(worst, [name], way)
            if good is None:
                return None, False
            edge = _edge(worst[name], good[name], name in self.integers, self._test(worst, name))
            if len(self.trial.names) > 1 and not fmpq(1, _FAR) < abs(edge) < _FAR and edge != 0:
                return None, True
            condition = f"{name} {'>=' if way > 0 else '<='} {coordinate_text(edge)}"
            narrower = self.trial.given(condition)
            if self._survives(narrower):
                said = fact("manuscript.conditional", conditions=[condition])
                # A capital, as in a depth D, often counts something, and is then at least 1.
                count = way > 0 and (edge.q == 1 or (edge < 1 and name[0].isupper()))
                return FurtherHypothesis(said, self._is_ordinary(name, way) or count), True
            narrower.finish()
            if not (failing := narrower.failing):
                return None, False
        return None, True

    def _is_ordinary(self, name: str, way: int) -> bool:
        """Counts are tacitly large, and reals tacitly small."""
        return (name in self.integers) == (way > 0) and not (self.is_equation and way < 0)

    def _test(self, point: Point, name: str) -> Callable[[fmpq], bool]:
        return lambda value: self.trial.holds_at({**point, name: value}) is True

    def _mended(self, point: Point, names: list[str], way: int) -> Point | None:
        """The point with those variables moved far enough that the link holds there, and a step beyond."""
        found = None
        for factor in _FACTORS[: 4 if self.is_equation else None]:
            moved = {**point, **{name: _scaled(point[name], factor, way) for name in names}}
            outcome = self.trial.slack_at(moved) if self.trial.domain.admits(moved) else None
            if outcome is None:
                return found
            if outcome[0] and (self.is_equation or outcome[1] > 0):
                if found is not None:
                    return found
                found = moved
            elif not outcome[0]:
                found = None
        return found


def _values(points: list[Point], name: str) -> int:
    return len({str(point[name]) for point in points})


def _scaled(value: fmpq, factor: int, way: int) -> fmpq:
    if isinstance(value, sympy.Basic):
        return value
    if way > 0:
        return value * factor if value > 0 else fmpq(factor, 2)
    return value / factor if value > 0 else value - factor


def _edge(bad: fmpq, good: fmpq, integer: bool, holds: Callable[[fmpq], bool]) -> fmpq:
    """The value of few digits that is nearest to the failures and still holds."""
    way = 1 if good > bad else -1
    for _ in range(40):
        apart = bad * good > 0 and not fmpq(1, 4) < good / bad < 4
        middle = (
            short((bad * good).p.isqrt() / fmpq((bad * good).q.isqrt()), 3)
            if apart and bad > 0
            else (bad + good) / 2
        )
        middle = fmpq(middle.floor()) if integer else middle
        if middle in (bad, good) or abs(good - bad) * 10**5 < abs(good):
            break
        bad, good = (bad, middle) if holds(middle) else (middle, good)
    for simple in (fmpq(0), short(bad, 2, way), short(bad, 4, way)):
        between = way * bad <= way * simple <= way * good
        if between and (not integer or simple.q == 1) and holds(simple):
            return simple
    return good if integer and abs(good) < 10**4 else short(good, 3, way)


def _fractional_limits(relation: sympy.Basic) -> list[str]:
    """Authors write a sum up to n/2 and mean that n is even."""
    places = [end for series in relation.atoms(sympy.Sum, sympy.Product) for end in series.limits[-1][1:]]
    places += [part for call in relation.atoms(sympy.binomial, sympy.factorial) for part in call.args]
    places += [part for call in relation.atoms(sympy.floor, sympy.ceiling) for part in call.args]
    fractional = (place for place in places if place.has(sympy.Pow) and names_in(place) <= names_in(relation))
    return sorted({language.to_text(place) for place in fractional if names_in(place)})
