"""Minimise several scores over a domain at once. The scores only steer; they decide nothing."""

import random
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import count, islice, product, zip_longest
from operator import itemgetter

from verify.arithmetic.budget import check_time
from verify.arithmetic.evaluate import Point
from verify.arithmetic.values import ONE, Number
from verify.claims.search.coordinates import coordinate_key, numeric
from verify.claims.search.domain import Domain
from verify.claims.search.levels import ConstrainedVariable
from verify.claims.search.span import Span, short

Scores = Sequence[float | None]
"""One number for each objective, smaller being more dangerous; None or missing where there is none."""

_SWEEPS, _STALLED_SWEEPS, _IDLE_DESCENTS = 14, 4, 6
"""The sweeps of one descent; how many without progress end it; how many descents without a new point end all."""
_JUMPS = 0.12
"""The share of the steps that go to a random value, to leave a local minimum."""
_LONGEST_STEP = 6.0
"""A step multiplies a size by at most e^6. Where the slack falls for ever, giant sizes would take all the time."""


class Enough(Exception):
    """Raised by a score function to end the search."""


def minimise(
    domain: Domain,
    score: Callable[[Point], Scores],
    points: int,
    rng: random.Random,
    starts: Iterable[Point] = (),
    least_gain: float = 0.0,
) -> None:
    """Call `score` at up to `points` admissible points, the `starts` first; it keeps what it needs.

    Where points are costly, `least_gain` keeps a descent from spending them on steps that change next to nothing.
    """
    if not domain.meets(domain.given, domain.fixed):
        return
    search = _Search(domain, score, points, rng, least_gain)
    try:
        hinted = [point for start in starts if (point := search.complete(start)) is not None]
        for point in hinted:
            search.visit(point)
        search.survey(2 * points // 5)
        search.improve(hinted)
    except Enough:
        return


def moved(
    domain: Domain, point: Point, index: int, position: Number, follow: bool, by_ratio: bool = False
) -> Point | None:
    """The point with one variable moved. Later ones stay, or with `follow` keep their place in their span.

    With `by_ratio`, one that is nearer to its lower end on a logarithmic scale keeps its ratio to that end.
    """
    new = {**domain.fixed, **{variable.name: point[variable.name] for variable in domain.free[:index]}}
    for level in domain.levels[index:]:
        name = level.variable.name
        if (span := domain.span(level, new)) is None:
            return None
        value = numeric(point[name])
        if level is domain.levels[index]:
            new[name] = span.value(position)
        elif follow and (old := domain.span(level, point)) is not None:
            old, span = domain.room(level, old, point, value), domain.room(level, span, new, value)
            place = _same_ratio(old.position(value), old, span) if by_ratio else None
            new[name] = span.value(_same_place(old.position(value), old, span) if place is None else place)
        else:
            new[name] = span.value(span.position(value))
        if not domain.accepts(level, new):
            return None
    return new


def key_of(point: Point) -> tuple[object, ...]:
    return tuple([(name, coordinate_key(point[name])) for name in sorted(point)])


@dataclass
class _Search:
    domain: Domain
    score: Callable[[Point], Scores]
    points: int
    rng: random.Random
    least_gain: float
    seen: dict[tuple[object, ...], tuple[Point, Scores]] = field(default_factory=dict)
    minima: set[tuple[object, int]] = field(default_factory=set)
    """Where a descent has ended, each with its objective."""

    def visit(self, point: Point) -> Scores:
        check_time()
        key = key_of(point)
        if key not in self.seen:
            if len(self.seen) >= self.points:
                raise Enough
            self.seen[key] = point, self.score(point)
        return self.seen[key][1]

    def complete(self, start: Point) -> Point | None:
        """An admissible point with the start's coordinates, or as near as the ranges allow."""
        whole = {**start, **self.domain.fixed}
        if all(v.name in whole for v in self.domain.free) and self.domain.admits(whole):
            return {name: whole[name] for name in self.domain.names}
        return self.domain.place(
            lambda level, span: (
                span.position(numeric(start[level.variable.name]))
                if level.variable.name in start
                and (span.base is None or numeric(start[level.variable.name]) > 0)
                else span.draw(self.rng)
            )
        )

    def survey(self, points: int) -> None:
        for corner in islice(product((0, 1), repeat=len(self.domain.levels)), max(points // 3, 2)):
            if (point := self.domain.place(partial(self._end, iter(corner)))) is not None:
                self.visit(point)
        for attempt in range(12 * points):
            check_time()
            if len(self.seen) >= points or (self.seen and attempt > 4 * points):
                break
            if (point := self.domain.draw(self.rng)) is not None:
                self.visit(point)

    def improve(self, hinted: list[Point]) -> None:
        """The objectives take turns, one sweep over the variables each, so that none uses up the points."""
        objectives = max((len(scores) for _, scores in self.seen.values()), default=0)
        if self.domain.levels:
            for _ in zip_longest(*(self.descents(objective, hinted) for objective in range(objectives))):
                pass

    def descents(self, objective: int, hinted: list[Point]) -> Iterator[None]:
        """From the best point and the hints, then from others: a harmless tie may hide a failure."""
        surveyed, hints, idle = list(self.seen.values()), hinted[:3] * (objective == 0), 0
        for lap in count():
            pool = list(self.seen.values()) if lap % 3 == 0 else surveyed
            scored = [
                (score, point) for point, scores in pool if (score := _at(scores, objective)) is not None
            ]
            if not scored or idle > _IDLE_DESCENTS:
                return
            scored.sort(key=itemgetter(0))
            # The cube favours the tight points, and leaves every point a chance.
            start = scored[0 if lap % 3 == 0 else int(len(scored) * self.rng.random() ** 3)][1]
            before = len(self.seen)
            start = hints.pop(0) if lap and hints else start
            if not (self.least_gain and (key_of(start), objective) in self.minima):
                yield from self.descend(start, objective)
            idle = 0 if len(self.seen) > before else idle + 1

    def descend(self, point: Point, objective: int) -> Iterator[None]:
        """A compass search on logarithmic scales, with now and then a jump. It pauses after each sweep."""
        levels, best, stalled = self.domain.levels, _at(self.visit(point), objective), 0
        steps = [self.rng.choice((1, -1)) * self.rng.uniform(0.5, 1.5) for _ in levels]
        for _ in range(_SWEEPS):
            stalled += 1
            for index, level in enumerate(levels):
                if (span := self.domain.span(level, point)) is None or span.width == 0:
                    continue
                here, jump = span.position(numeric(point[level.variable.name])), self.rng.random() < _JUMPS
                for step in (steps[index], -steps[index]):
                    target = None if jump else span.stepped(here, step)
                    if target == here:
                        continue
                    candidate = self._toward(
                        point, index, span, span.draw(self.rng) if target is None else target
                    )
                    value = None if candidate is None else _at(self.visit(candidate), objective)
                    if (
                        candidate is not None
                        and value is not None
                        and (best is None or value < best - self.least_gain)
                    ):
                        point, best, stalled = candidate, value, 0
                        steps[index] = max(-_LONGEST_STEP, min(2 * step, _LONGEST_STEP))
                        break
                    if target is None:
                        break
                else:
                    steps[index] /= 3
            yield
            if stalled >= (2 if self.least_gain else _STALLED_SWEEPS):
                self.minima.add((key_of(point), objective))
                return

    def _toward(self, point: Point, index: int, span: Span, target: Number) -> Point | None:
        # A ridge mostly runs along a ratio such as k/n, but not always.
        (follow, by_ratio), *_ = self.rng.choices(((True, True), (True, False), (False, False)), (4, 1, 1))
        candidate = moved(self.domain, point, index, target, follow, by_ratio)
        level = self.domain.levels[index]
        if candidate is not None or not level.curved or level.equation is not None:
            return candidate
        here = {**point, level.variable.name: numeric(point[level.variable.name])}
        edge = self.domain.edge(level, span, here, span.value(target))
        return moved(self.domain, point, index, span.position(edge), follow, by_ratio)

    def _end(self, corner: Iterator[int], level: ConstrainedVariable, span: Span) -> Number:
        end = span.high if next(corner) else span.low
        return span.draw(self.rng) if end is None else end


def _at(scores: Scores, objective: int) -> float | None:
    return scores[objective] if objective < len(scores) else None


def _same_ratio(position: Number, old: Span, new: Span) -> Number | None:
    if old.base is not None or old.low is None or new.low is None or old.low < 0:
        return None
    before, after = (max(low, ONE) if old.integer else low for low in (old.low, new.low))
    if not (before > 0 and after > 0) or (old.high is not None and position * position > before * old.high):
        return None
    return position if before == after else short(position * after / before, 8)


def _same_place(position: Number, old: Span, new: Span) -> Number:
    """The position as far from the nearer end of the new span, in proportion, as it was in the old."""
    if old.width is not None and new.width is not None and old.width > 0:
        assert old.low is not None and old.high is not None and new.low is not None and new.high is not None
        below, above = position - old.low, old.high - position
        if below < above:
            return new.low + short(below * new.width / old.width, 8)
        return new.high - short(above * new.width / old.width, 8)
    for before, after in ((old.low, new.low), (old.high, new.high)):
        if before is not None and after is not None:
            return position + after - before
    return position
