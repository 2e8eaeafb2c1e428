"""Minimise several scores over a domain at once. The scores only steer; they decide nothing."""

import random
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import count, islice, product

from flint import fmpq

from verify.arithmetic.budget import check_time
from verify.arithmetic.evaluate import Point
from verify.arithmetic.values import ONE, ZERO, Number
from verify.claims.search.coordinates import coordinate_key, numeric
from verify.claims.search.domain import Domain
from verify.claims.search.levels import Level
from verify.claims.search.span import Span, short

Scores = Sequence[float | None]
"""One number for each objective, smaller being more dangerous; None or missing where there is none."""

_DESCENT = 14
"""Points that one descent may try, for each variable."""


class Enough(Exception):
    """Raised by a score function to end the search."""


def minimise(
    domain: Domain,
    score: Callable[[Point], Scores],
    points: int,
    rng: random.Random,
    starts: Iterable[Point] = (),
) -> None:
    """Call `score` at up to `points` admissible points, the `starts` first; it keeps what it needs."""
    if not domain.meets(domain.given, domain.fixed):
        return
    search = _Search(domain, score, points, rng)
    try:
        hinted = [point for start in starts if (point := search.complete(start)) is not None]
        for point in hinted:
            search.visit(point)
        search.survey(points // 2)
        search.improve(hinted)
    except Enough:
        return


def moved(domain: Domain, point: Point, index: int, position: Number, follow: bool) -> Point | None:
    """The point with one variable moved. Later ones stay, or with `follow` keep their place in their span."""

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
            new[name] = span.value(_same_place(old.position(value), old, span))
        else:
            new[name] = span.value(span.position(value))
        if not domain.accepts(level, new):
            return None
    return new


def key_of(point: Point) -> tuple[object, ...]:
    return tuple([(name, coordinate_key(point[name])) for name in sorted(point)])


class _Search:
    def __init__(
        self, domain: Domain, score: Callable[[Point], Scores], points: int, rng: random.Random
    ) -> None:
        self.domain, self.score, self.points, self.rng = domain, score, points, rng
        self.seen: dict[tuple[object, ...], tuple[Point, Scores]] = {}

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
        """Descend from the hints and the best points, then from others: a harmless tie may hide a failure."""
        objectives = max((len(scores) for _, scores in self.seen.values()), default=0)
        surveyed = list(self.seen.values())
        if not objectives or not self.domain.levels:
            return
        for point in hinted[:3]:
            self.descend(point, 0)
        idle = 0
        for turn in count():
            objective, lap = turn % objectives, turn // objectives
            pool = list(self.seen.values()) if lap % 3 == 0 else surveyed
            ranked = sorted(
                (entry for entry in pool if _at(entry[1], objective) is not None),
                key=lambda entry: _at(entry[1], objective) or 0.0,
            )
            before = len(self.seen)
            if ranked:
                rank = 0 if lap % 3 == 0 else int(len(ranked) * self.rng.random() ** 3)
                self.descend(ranked[rank][0], objective)
            idle = 0 if len(self.seen) > before else idle + 1
            if idle > 3 * objectives + 6:
                return

    def descend(self, point: Point, objective: int) -> None:
        """A compass search whose steps grow and shrink by variable, with now and then a jump."""
        levels = self.domain.levels
        best = _at(self.visit(point), objective)
        steps: list[Number | None] = [None] * len(levels)
        directions = [self.rng.choice((1, -1)) for _ in levels]
        for turn in range(_DESCENT * len(levels)):
            index = turn % len(levels)
            level = levels[index]
            if (span := self.domain.span(level, point)) is None or span.width == 0:
                continue
            here = span.position(numeric(point[level.variable.name]))
            step = steps[index] or self._first_step(span, here)
            jump = self.rng.random() < 0.15
            for direction in (directions[index], -directions[index]):
                target = span.draw(self.rng) if jump else here + direction * step
                candidate = self._toward(point, index, span, target)
                value = None if candidate is None else _at(self.visit(candidate), objective)
                if candidate is not None and value is not None and (best is None or value < best):
                    point, best, directions[index] = candidate, value, direction
                    steps[index] = None if jump else short(3 * step, 2)
                    break
            else:
                steps[index] = step if jump else max(short(step / 4, 2), ONE if span.integer else ZERO)

    def _toward(self, point: Point, index: int, span: Span, target: Number) -> Point | None:
        follow = self.rng.random() < 0.6
        candidate = moved(self.domain, point, index, target, follow)
        level = self.domain.levels[index]
        if candidate is not None or not level.curved or level.equation is not None:
            return candidate
        here = {**point, level.variable.name: numeric(point[level.variable.name])}
        edge = self.domain.edge(level, span, here, span.value(target))
        return moved(self.domain, point, index, span.position(edge), follow)

    def _first_step(self, span: Span, here: Number) -> Number:
        gaps = [short(abs(here - anchor)) for anchor in (span.low, span.high, ZERO) if anchor is not None]
        scale = min((gap for gap in gaps if gap > 0), default=ONE)
        step = short(scale * fmpq(self.rng.choice((1, 3, 6)), 10), 2)
        return max(step, ONE) if span.integer else step

    def _end(self, corner: Iterator[int], level: Level, span: Span) -> Number:
        end = span.high if next(corner) else span.low
        return span.draw(self.rng) if end is None else end


def _at(scores: Scores, objective: int) -> float | None:
    return scores[objective] if objective < len(scores) else None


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
