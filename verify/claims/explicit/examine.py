"""Try to prove an explicit claim, and try to break it."""

import random
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import mpmath
import sympy
from flint import fmpq

from verify import language
from verify.arithmetic.budget import MOST_TERMS, check_time, ration, time_limit, work_limit
from verify.arithmetic.evaluate import Point
from verify.arithmetic.nodes import Applied
from verify.arithmetic.substitute import names_in, substitute
from verify.arithmetic.symbolic import to_sympy
from verify.arithmetic.values import ball
from verify.claims.explicit.extremes import try_extremes
from verify.claims.explicit.probe import Evaluations
from verify.claims.explicit.scan import scan
from verify.claims.inequality import Inequality
from verify.claims.search.coordinates import coordinate
from verify.claims.search.domain import Domain
from verify.claims.search.minimise import Enough, Scores, key_of, minimise, moved, numeric
from verify.claims.search.shrink import roundings
from verify.claims.settings import Settings
from verify.prover import Attempt, prove

POINTS, PROVED_POINTS, BOXES, TERMS = 240, 50, 300, 20_000
"""At the quick effort: points searched, the same once a claim is proved, the prover's boxes, terms in a value."""
TERMS_A_SECOND = 25_000
"""Long sums are rationed by the time budget, so that a search ends by itself and alike on every machine."""


@dataclass
class Examination:
    domain: Domain
    record: Evaluations
    exhaustive: bool = False
    attempts: list[Attempt] = field(default_factory=list)
    out_of_time: bool = False
    cut_short: bool = False
    """Whether the time budget cut a deeper search short, so that another machine may try other points."""
    falling_along: str | None = None
    """A variable toward whose far end the slack was still falling."""

    @property
    def proved(self) -> bool:
        return len(self.attempts) == len(self.record.links) and all(
            attempt.proved for attempt in self.attempts
        )


def examine(
    inequality: Inequality, fixed: Point, settings: Settings, rng: random.Random, starts: Sequence[Point]
) -> Examination:
    """Stops at the first failure. The inequality must be expanded."""
    state = Examination(Domain(inequality.variables, inequality.where, fixed), Evaluations(inequality.holds))
    with time_limit(settings.time_limit) as deadline, work_limit(terms_allowed(state.domain, settings)):
        try:
            with ration(round(TERMS_A_SECOND * settings.time_limit)):
                _prove_or_refute(state, settings, rng, starts)
        except Enough:
            if state.proved:
                raise RuntimeError("a claim was both proved and refuted") from None
    state.out_of_time = deadline.expired
    return state


def terms_allowed(domain: Domain, settings: Settings) -> int:
    """A search passes over its most expensive points; a single point may cost what `eval` allows."""
    return min(settings.scaled(TERMS), MOST_TERMS) if domain.free else MOST_TERMS


def _prove_or_refute(
    state: Examination, settings: Settings, rng: random.Random, starts: Sequence[Point]
) -> None:
    domain, record = state.domain, state.record
    elementary = not any(link.has(Applied, sympy.Sum, sympy.Product) for link in record.links)
    points, started = settings.scaled(POINTS), time.process_time()
    everything = domain.every_point(points * (6 if elementary else 3))
    if everything is not None:
        summed = any(link.has(sympy.Sum, sympy.Product) for link in record.links)
        for point in _coarse_to_fine(everything) if summed and len(everything) > 200 else everything:
            check_time()
            record.refute(point)
        state.exhaustive = True
        return
    for link in record.links:
        boxes, began = settings.scaled(BOXES / max(settings.depth, 1)), time.process_time()
        attempt = _attempt(link, domain, boxes)
        if (
            not (attempt.proved or attempt.empty)
            and (more := _depth(state, settings, began, len(record.links))) > 1
        ):
            attempt = _attempt(link, domain, more * boxes)
        state.attempts.append(attempt)
    suspects = [suspect for attempt in state.attempts for suspect in attempt.suspects]
    _search(state, settings, rng, [*starts, *suspects])
    if not state.proved:
        strict = any("=" not in link.rel_op or link.rel_op == "!=" for link in record.links)
        tightest = [probe.point for objective in (0, 1) if (probe := record.tightest(objective, ties=False))]
        near = [{**suspect, **domain.fixed} for suspect in suspects[:2]] + (tightest if strict else [])
        for point in [
            *_exact_ends(domain, tightest),
            *(p for start in near for p in _simple_points(domain, start)),
        ]:
            if domain.admits(point):
                record.refute(point)
        for start in {key_of(point): point for point in tightest}.values():
            state.falling_along = try_extremes(domain, record, start) or state.falling_along
        if settings.scan and not (
            record.undefined or record.undecided or record.too_costly or record.passed_over
        ):
            with time_limit(0.9 * (settings.time_limit - (time.process_time() - started))) as deadline:
                state.exhaustive = scan(domain, record, settings.scan)
            state.cut_short |= deadline.expired


def _search(state: Examination, settings: Settings, rng: random.Random, starts: list[Point]) -> None:
    seen: dict[tuple[object, ...], Scores] = {}

    def score(point: Point) -> Scores:
        if (key := key_of(point)) not in seen:
            seen[key] = state.record.refute(point)
        return seen[key]

    points = settings.scaled((PROVED_POINTS if state.proved else POINTS) / max(settings.depth, 1))
    began = time.process_time()
    minimise(state.domain, score, points + len(starts), rng, starts)
    if not (state.proved or state.record.failed) and (more := _depth(state, settings, began)) > 1:
        minimise(state.domain, score, more * points, rng, starts)
    if state.record.failed:
        raise Enough


def _depth(state: Examination, settings: Settings, began: float, parts: int = 1) -> int:
    """How many times the work just done to do next: the settings' depth, if a third of the time allows it."""
    affordable = settings.time_limit / 3 / parts / max(time.process_time() - began, 1e-6)
    state.cut_short |= settings.depth > max(affordable, 1)
    return int(min(settings.depth, affordable))


def _coarse_to_fine(points: list[Point]) -> list[Point]:
    """Both ends and then ever finer strides, so that points passed over at the end leave no wide gap."""
    inner = sorted(range(1, len(points) - 1), key=lambda i: -(i & -i))
    return [points[i] for i in (0, -1, *inner)]


def _attempt(link: sympy.Basic, domain: Domain, boxes: int) -> Attempt:
    values = {name: to_sympy(value) for name, value in domain.fixed.items()}
    variables = [v.substituted(values) for v in domain.free]
    where = [substitute(condition, values) for condition in domain.where]
    return prove(substitute(link, values), variables, where, boxes=boxes)


def _exact_ends(domain: Domain, points: list[Point]) -> Iterator[Point]:
    """The search stays a hair inside an irrational end, such as x = e; here is the end itself."""
    for point in points:
        for variable in domain.free:
            for end in (variable.low, variable.high):
                constant = not names_in(end) and end not in (sympy.oo, -sympy.oo)
                if constant and not variable.integer and isinstance(coordinate(end), sympy.Basic):
                    yield {**point, variable.name: end}


def _simple_points(domain: Domain, point: Point) -> Iterator[Point]:
    """Sides that touch, or a pole, are at a simple number which a search only approaches."""
    columns = []
    for index, level in enumerate(domain.levels):
        name = level.variable.name
        if (span := domain.span(level, point)) is None or (
            span.base is not None and not numeric(point[name]) > 0
        ):
            return
        x = numeric(point[name])
        simple = list(roundings(span, span.position(x)))
        yield from filter(
            None, (moved(domain, point, index, position, False) for position in dict.fromkeys(simple))
        )
        if not span.integer and isinstance(x, fmpq):
            yield from ({**point, name: constant} for constant in _closed_forms(x))
        columns.append([span.value(position) for position in simple[2::3]] or [x])
    names = [variable.name for variable in domain.free]
    yield from ({**point, **dict(zip(names, row, strict=True))} for row in zip(*columns, strict=False))
    # Sides often touch where two variables are equal.
    yield from ({**point, b: point[a]} for a in names for b in names if a != b)


def _closed_forms(x: fmpq) -> Iterator[sympy.Expr]:
    """Constants close to x: a small fraction times e or π, or its root, logarithm or exponential."""
    if not 1e-6 < abs(ball(x)) < 1e6:
        return
    y = mpmath.mpf(int(x.p)) / int(x.q)
    sign, size = ("-" if y < 0 else ""), abs(y)
    forms = {
        "({})*e": y / mpmath.e,
        "({})/e": y * mpmath.e,
        "({})*pi": y / mpmath.pi,
        sign + "sqrt({})": size**2,
        sign + "({})^(1/3)": size**3,
        sign + "exp({})": mpmath.log(size),
        sign + "ln({})": mpmath.exp(min(size, 20)),
    }
    for form, inner in forms.items():
        fraction = sympy.Rational(float(inner)).limit_denominator(30)
        if fraction and abs(inner - mpmath.mpf(fraction.p) / fraction.q) < 2e-4:
            yield language.parse_expression(form.format(fraction).removeprefix("(1)*"))
