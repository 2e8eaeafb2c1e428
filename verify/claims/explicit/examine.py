"""Try to prove an explicit claim, and try to break it."""

import math
import random
import time
from collections.abc import Sequence
from dataclasses import dataclass, field
from operator import itemgetter

import sympy

from verify.arithmetic.budget import MOST_TERMS, check_time, ration, short_sums, time_limit, work_limit
from verify.arithmetic.evaluate import Point
from verify.arithmetic.nodes import Applied
from verify.arithmetic.substitute import substitute
from verify.arithmetic.symbolic import to_sympy
from verify.claims.explicit.controls import constants_of
from verify.claims.explicit.extremes import follow_sums, try_extremes
from verify.claims.explicit.newton import follow_valley
from verify.claims.explicit.probe import DIFFERENCE, EXPONENTS, MEASURES, RATIO, Evaluations
from verify.claims.explicit.scan import scan
from verify.claims.explicit.ties import close_in, exact_ends, follow_edges, simple_points
from verify.claims.inequality import Inequality
from verify.claims.search.domain import Domain
from verify.claims.search.feasible import admissible_points
from verify.claims.search.landmarks import landmarks
from verify.claims.search.minimise import Enough, Scores, key_of, minimise
from verify.claims.settings import Settings
from verify.prover import Attempt, Lemma, prove

POINTS, FIRST_POINTS, BOXES, TERMS = 240, 40, 900, 20_000
"""Points searched, those before a proof, the prover's boxes, terms in a value. All but the second grow with effort."""
FEWEST_POINTS = 20
"""With fewer, a domain that was not exhausted has hardly been looked at."""
_TERMS_A_SECOND = 25_000
"""Long sums are rationed by the time budget, so that a search ends by itself and alike on every machine."""
_QUANTITY_TERMS = 12
"""A term with a quantity in it costs about as much as this many others."""
_LEAST_GAIN = 0.005
"""Scores are about logarithms, so a step with a quantity must cut the slack by half a per cent or more."""
_NEARLY_SHARP = (math.asinh(math.log(1e-3)), math.asinh(math.log(0.7)))
"""The scores of a constant with room for 0.1% to 70%. With less it is sharp, and with more it is not in danger."""
_RIDGE_ROUNDS, _RIDGE_POINTS = 3, 200
"""A ridge is followed for another round of points as long as the last one brought it lower."""
_CLOSING_POINTS, _NEIGHBOURS = 300, 12
"""Enough to follow a tie to 24 digits; and with quantities, all that is affordable."""
_SUM_LENGTHS = ((250, 1), (2500, 1 / 12), (MOST_TERMS, 1 / 60))
"""Moderate sizes come first: the longest sum in each round of the search, and its share of the points."""


@dataclass
class Examination:
    domain: Domain
    record: Evaluations
    lemmas: Sequence[Lemma] = ()
    exhaustive: bool = False
    attempts: list[Attempt] = field(default_factory=list)
    out_of_time: bool = False
    cut_short: bool = False
    """Whether the time budget cut a deeper search short, so that another machine may try other points."""
    falling_along: str | None = None
    """A variable toward whose far end the slack was still falling."""
    meeting: Point | None = None
    """A point next to which the sides of a strict relation seem to meet."""
    scanned: int = 0
    """How many integers in a row were tried."""

    @property
    def proved(self) -> bool:
        return len(self.attempts) == len(self.record.links) and all(
            attempt.proved for attempt in self.attempts
        )


def examine(
    inequality: Inequality,
    fixed: Point,
    settings: Settings,
    rng: random.Random,
    starts: Sequence[Point],
    lemmas: Sequence[Lemma] = (),
) -> Examination:
    """Stops at the first failure."""
    whole = inequality.expanded
    domain = Domain(whole.variables, whole.where, fixed, landmarks([*whole.holds, *whole.where]))
    state = Examination(domain, Evaluations(whole.holds), lemmas)
    terms = round(_TERMS_A_SECOND * settings.time_limit / _term_cost(whole.holds))
    with (
        time_limit(settings.time_limit) as deadline,
        work_limit(terms_allowed(domain, settings)),
        ration(terms),
    ):
        try:
            _prove_or_refute(state, inequality, settings, rng, starts)
        except Enough:
            if state.proved:
                raise RuntimeError("a claim was both proved and refuted") from None
    state.out_of_time = deadline.expired
    return state


def terms_allowed(domain: Domain, settings: Settings) -> int:
    """A search passes over its most expensive points; a single point may cost what `eval` allows."""
    return min(settings.scaled(TERMS), MOST_TERMS) if domain.free else MOST_TERMS


def _prove_or_refute(
    state: Examination, written: Inequality, settings: Settings, rng: random.Random, starts: Sequence[Point]
) -> None:
    domain, record, started = state.domain, state.record, time.process_time()
    # A finite domain may have a few times the points of a search, since a proof is worth that.
    everything = domain.every_point(settings.scaled(POINTS) * (6 if record.is_cheap else 3))
    if everything is not None:
        for point in (
            _coarse_to_fine(everything) if _sums(record.links) and len(everything) > 200 else everything
        ):
            check_time()
            record.refute(point)
        state.exhaustive = True
        return
    # Most false claims fail in a first look, which costs far less than a proof that fails.
    with short_sums(_SUM_LENGTHS[0][0] // _term_cost(record.links)):
        _minimise(state, FIRST_POINTS + len(starts), rng, starts)
    _prove(state, settings)
    suspects = [suspect for attempt in state.attempts for suspect in attempt.suspects]
    if state.proved:
        if not record.held:  # the domain may be thin, or have only long sums
            _search(state, settings, rng, starts)
        return
    record.steer_by([constants_of(written, index) for index in range(len(record.links))])
    _search(state, settings, rng, [*starts, *suspects])
    with short_sums(_SUM_LENGTHS[0][0] // _term_cost(record.links)):
        _minimise_room(state, settings, rng)
    with short_sums(_SUM_LENGTHS[1][0] // _term_cost(record.links)):
        _try_special_points(state, suspects)
    if settings.scan and not (
        record.undefined or record.undecided or record.too_costly or record.passed_over
    ):
        # A tenth of the time is kept for writing up.
        with time_limit(0.9 * (settings.time_limit - (time.process_time() - started))) as deadline:
            state.exhaustive, state.scanned = scan(domain, record, settings.scan)
        state.cut_short |= deadline.expired


def _prove(state: Examination, settings: Settings) -> None:
    links = state.record.links
    for link in links:
        boxes, began = _base(settings, BOXES), time.process_time()
        # Every method that leads nowhere takes its share of the boxes, so a short proof is found sooner with few.
        attempt = _attempt(link, state, min(boxes, BOXES))
        # An attempt that left most of its boxes has run out of methods, and not of work.
        if not (attempt.proved or attempt.empty) and boxes > BOXES and 2 * attempt.boxes > BOXES:
            began, boxes = time.process_time(), max(boxes // 2, 2 * BOXES)
            attempt = _attempt(link, state, boxes)
        if not (attempt.proved or attempt.empty) and settings.depth > 1:
            _refute_at_once(state, attempt.suspects)
            if (more := _depth(state, settings, began, len(links))) > 1:
                attempt = _attempt(link, state, more * boxes)
        state.attempts.append(attempt)


def _refute_at_once(state: Examination, suspects: Sequence[Point]) -> None:
    """A false claim need not wait for a longer attempt at a proof."""
    domain = state.domain
    for point in ({**suspect, **domain.fixed} for suspect in suspects):
        if point.keys() >= {*domain.names} and domain.admits(point):
            state.record.refute(point)


def _search(state: Examination, settings: Settings, rng: random.Random, starts: Sequence[Point]) -> None:
    record, points = state.record, _base(settings, POINTS)
    starts = [*starts, *admissible_points(state.domain, points, rng)]
    for round_, (longest, share) in enumerate(_SUM_LENGTHS):
        passed_over, began = record.passed_over, time.process_time()
        # Where all sums are long, a later round has to do the first one's work.
        count = points if record.points < FEWEST_POINTS else round(share * points)
        with short_sums(longest // _term_cost(record.links) if longest < MOST_TERMS else longest):
            _minimise(state, count + len(starts), rng, starts)
            if not round_ and (more := _depth(state, settings, began)) > 1:
                _minimise(state, more * count, rng, starts)
        if record.passed_over == passed_over:
            break


def _minimise_room(state: Examination, settings: Settings, rng: random.Random) -> None:
    """With many variables the worst case lies along a curved ridge, which takes a search of its own to follow."""
    record, own = state.record, len(MEASURES)
    for link, constants in enumerate(record.constants if len(state.domain.free) >= 3 else ()):
        place = own + sum(own + len(each) for each in record.constants[:link])

        def room(point: Point, place: int = place) -> Scores:
            return record.refute(point)[place : place + 1]

        low, high = _NEARLY_SHARP
        for _ in range(_RIDGE_ROUNDS if constants else 0):
            known = [(x, p.point) for p in record.held if p.link == link and (x := p.scores[own]) is not None]
            known.sort(key=itemgetter(0))
            if not (known and low < known[0][0] < high):
                break
            low, high = -math.inf, known[0][0] - _LEAST_GAIN
            # The points so far cost nothing to visit again, and take the place of a new survey.
            points = len(known) + _base(settings, _RIDGE_POINTS)
            minimise(state.domain, room, points, rng, [point for _, point in known], _LEAST_GAIN / 2)
            if record.failed:
                raise Enough


def _minimise(state: Examination, points: int, rng: random.Random, starts: Sequence[Point]) -> None:
    minimise(state.domain, state.record.refute, points, rng, starts, _LEAST_GAIN * state.record.is_costly)
    if state.record.failed:
        raise Enough


def _try_special_points(state: Examination, suspects: Sequence[Point]) -> None:
    """From the tightest points: the least slack nearby, simple numbers, and the far ends of the ranges."""
    domain, record = state.domain, state.record
    if record.is_cheap and (start := record.tightest(DIFFERENCE, ties=False)):
        state.meeting = follow_valley(domain, record, start)
        follow_edges(domain, record, start, _CLOSING_POINTS)
    measures = (RATIO, EXPONENTS if record.is_costly else DIFFERENCE)
    found = filter(None, (record.tightest(measure, ties=False) for measure in measures))
    tightest = list({key_of(probe.point): probe for probe in found}.values())
    for probe in tightest[: 1 if record.is_costly else None]:
        most = _CLOSING_POINTS if record.is_cheap else _NEIGHBOURS
        state.meeting = close_in(domain, record, probe, most) or state.meeting
    strict = any(link.rel_op in ("<", ">", "!=") for link in record.links)
    starts = [{**suspect, **domain.fixed} for suspect in suspects[:2]] + [
        probe.point for probe in tightest
    ] * strict
    for point in [
        *(end for probe in tightest for end in exact_ends(domain, probe.point)),
        *(simple for start in starts for simple in simple_points(domain, start)),
    ]:
        record.refute(point)
    for probe in tightest:
        state.falling_along = try_extremes(domain, record, probe.point) or state.falling_along
    if tightest and _sums(record.links) and (record.passed_over or record.too_costly):
        # With a ration of its own, since the search may have spent the other. Doubling takes twice the last sum.
        longest = TERMS // _term_cost(record.links) ** 2
        with short_sums(longest), ration(2 * longest):
            state.falling_along = follow_sums(domain, record, tightest[0]) or state.falling_along


def _base(settings: Settings, work: int) -> int:
    """The work of a first pass, which does not depend on the time that is left."""
    return settings.scaled(work / max(settings.depth, 1))


def _depth(state: Examination, settings: Settings, began: float, parts: int = 1) -> int:
    """How many times the work just done to do next: the settings' depth, if a third of the time allows it."""
    affordable = settings.time_limit / 3 / parts / max(time.process_time() - began, 1e-6)
    state.cut_short |= settings.depth > max(affordable, 1)
    return int(min(settings.depth, affordable))


def _sums(links: Sequence[sympy.Basic]) -> list[sympy.Basic]:
    return [series for link in links for series in link.atoms(sympy.Sum, sympy.Product)]


def _term_cost(links: Sequence[sympy.Basic]) -> int:
    return _QUANTITY_TERMS if any(series.has(Applied) for series in _sums(links)) else 1


def _coarse_to_fine(points: list[Point]) -> list[Point]:
    """Both ends and then ever finer strides, so that points passed over at the end leave no wide gap."""
    inner = sorted(range(1, len(points) - 1), key=lambda i: -(i & -i))
    return [points[i] for i in (0, -1, *inner)]


def _attempt(link: sympy.Basic, state: Examination, boxes: int) -> Attempt:
    domain = state.domain
    values = {name: to_sympy(value) for name, value in domain.fixed.items()}
    variables = [v.substituted(values) for v in domain.free]
    where = [substitute(condition, values) for condition in domain.where]
    return prove(substitute(link, values), variables, where, boxes=boxes, lemmas=state.lemmas)
