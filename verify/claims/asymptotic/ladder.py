"""A path as a ladder of sizes: at each rung, find the admissible point at which the claim needs most."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from itertools import islice, pairwise, product
from typing import Any

import sympy
from flint import arb, fmpq

from verify.arithmetic.budget import check_time, terms_allowed, work_limit
from verify.arithmetic.evaluate import Point
from verify.arithmetic.substitute import names_in
from verify.arithmetic.unevaluated import node
from verify.arithmetic.values import TooCostly, Undefined
from verify.claims.asymptotic.closed_forms import is_whole
from verify.claims.asymptotic.formulas import centres
from verify.claims.asymptotic.paths import FAR, START, TOWER, Path, exactly, magnitude, size_from
from verify.claims.asymptotic.peaks import level_with, locate_peak
from verify.claims.asymptotic.placeholder import UNKNOWN_NEED, Need, Scale, TrendLink
from verify.claims.asymptotic.positions import Frame, scales_in
from verify.claims.asymptotic.reals import Real, mp
from verify.claims.asymptotic.trend import FEWEST_RUNGS
from verify.claims.inequality import Inequality
from verify.claims.search.domain import Domain
from verify.claims.search.minimise import Scores, key_of, minimise, moved, numeric
from verify.claims.search.span import short
from verify.claims.settings import Settings
from verify.results import Gap

RUNGS = {"quick": 8, "standard": 12, "thorough": 16}
POINTS, TERMS = 4, 3000
"""At the quick effort: points at a rung for each variable, besides corners and carried ones; terms in a value."""
SMALL_SIZES = (100, 200, 400, 800, 1600, 3200)
"""For a quantity that is too costly on the usual ladder. Exact run times on these tell n ln n from n."""
_SMALL_TERMS = 40_000
"""On so few and small sizes a value may take this many terms, which buys a Markov chain of 3200 states."""
_NEAR_AN_END = 9 / 8
"""p in (0, 1) comes within n to minus this power of its ends: well below 1/n, and still a fraction at n = 10^1000."""
_MANY_VARIABLES = 3
"""From here on, the few points of a rung leave whole regions unseen, and the worst may be only a local peak."""


@dataclass(frozen=True)
class GrowingClaim:
    """A claim with its abbreviations written out, and what every rung shares."""

    inequality: Inequality
    links: Sequence[TrendLink]
    constants: Mapping[str, sympy.Expr]
    fixed: Point
    growing: Sequence[str]
    """The names that are to be large."""
    near: Sequence[Mapping[str, sympy.Expr]] = ()

    @property
    def elementary(self) -> bool:
        return all(link.elementary for link in self.links)

    @cached_property
    def centres(self) -> dict[str, list[sympy.Expr]]:
        return {v.name: centres(self.inequality.holds, v.name) for v in self.inequality.variables}

    @cached_property
    def fractions(self) -> list[str]:
        """The real variables that are positive or between two constants. Much happens to them on the scale 1/n."""
        reals = [v for v in self.inequality.variables if not v.integer and v.base is None]
        return [
            v.name
            for v in reals
            if (v.open_low and v.low == 0)
            or not (names_in(v.low, v.high) or v.low is -sympy.oo or v.high is sympy.oo)
        ]

    def without(self, origins: Collection[int]) -> "GrowingClaim":
        links = [link for link in self.links if link.origin not in origins]
        return replace(self, links=links) if origins else self

    def whole(self, path: Path) -> set[str]:
        """The names that are integers along a path. Its size is one unless it is declared real."""
        variables = [v for v in self.inequality.variables if v.name not in path.values]
        whole = {path.size, *(v.name for v in variables)} - {v.name for v in variables if not v.integer}
        for name, value in path.values.items():
            whole |= {name} if is_whole(value, whole) else set()
        return whole

    def domain(self, sizes: Point) -> Domain:
        wanted = self.inequality.names | {variable.name for variable in self.inequality.variables}
        given = {name: value for name, value in sizes.items() if name in wanted}
        size = max([mp.one, *map(magnitude, sizes.values() if self.fractions else ())])
        nudges = {name: short(arb((size**-_NEAR_AN_END).man_exp), 1) for name in self.fractions}
        return Domain(self.inequality.variables, self.inequality.where, {**given, **self.fixed}, (), nudges)


@dataclass(frozen=True)
class Worst:
    point: Point
    need: Need


@dataclass(eq=False)
class Rung:
    problem: GrowingClaim
    sizes: Point
    frame: Frame
    tried: dict[tuple[object, ...], tuple[Point, list[Need]]] = field(default_factory=dict)
    highest: dict[tuple[int, Scale], Worst] = field(default_factory=dict)
    """For each link and scale, the worst of the points whose enclosure is not too wide to use."""
    lost: set[int] = field(default_factory=set)
    """The links for which the worst place of the smaller sizes could not be evaluated here."""
    unlocated: set[int] = field(default_factory=set)
    """The links that have a peak here that is too narrow to be located, or that lies at infinity."""
    has_peak: bool = False
    gap: Gap | None = None
    terms: int = field(default_factory=terms_allowed)
    """The limit on work under which its points were evaluated."""

    @classmethod
    def at(cls, problem: GrowingClaim, sizes: Point) -> "Rung":
        domain, claim = problem.domain(sizes), problem.inequality
        names = tuple(name for name in sizes if name in domain.fixed)
        reciprocals = [1 / sympy.Symbol(name) for name in names if problem.fractions]
        return cls(
            problem, sizes, Frame(domain, [*scales_in((*claim.holds, *claim.where), names), *reciprocals])
        )

    @property
    def domain(self) -> Domain:
        return self.frame.domain

    def score(self, point: Point) -> Scores:
        return [need.score for need in self._needs(point)]

    def _needs(self, point: Point) -> list[Need]:
        key = key_of(point)
        if key not in self.tried:
            check_time()
            self.tried[key] = point, [self._need(link, point) for link in self.problem.links]
            self._rank(*self.tried[key])
        return self.tried[key][1]

    def _rank(self, point: Point, needs: Sequence[Need]) -> None:
        for link, need in enumerate(needs):
            known = self.highest.get((link, need.scale))
            if not need.wide and need.high > (known.need.high if known else -mp.inf):
                self.highest[link, need.scale] = Worst(point, need)

    def _need(self, link: TrendLink, point: Point) -> Need:
        try:
            return link.need(point)
        except Undefined as error:
            self.gap = self.gap or Gap(point=self.domain.written(point), reason=str(error))
        except TooCostly:
            pass
        return UNKNOWN_NEED

    def visit(self, points: Iterable[Point]) -> None:
        if self.domain.meets(self.domain.given, self.domain.fixed):
            for point in points:
                self._needs(point)

    def search(self, settings: Settings, name: str, sweep: bool, peaks: bool = True) -> None:
        self.visit(self.frame.corners())
        if not self.domain.free:
            self._sharpen()
            return
        self.visit(central for point in self.worst_points() for central in self._central(point))
        hints = []
        for hint in self.problem.near:
            with suppress(Undefined, TooCostly):
                point = {**self.sizes, **self.domain.fixed}
                for key, value in hint.items():
                    if names_in(value) <= point.keys():
                        point[key] = numeric(exactly(value, point))
                hints.append({key: point[key] for key in hint if key in point})
        if sweep:
            self.visit(swept for point in self.worst_points() for swept in self.frame.sweep(point))
        if sweep and len(self.domain.free) >= _MANY_VARIABLES and self.tried:
            for link, corner in product(range(len(self.problem.links)), islice(self.frame.corners(), 1)):
                self._ascend(corner, link)
        starts = [*self.worst_points(), *hints]
        count = settings.scaled(POINTS * len(self.domain.free) * (2 if self.problem.elementary else 1))
        # The same draws at every rung make the sequence smooth.
        minimise(self.domain, self.score, count + len(starts), settings.random(name), starts)
        self.visit(outer for point in self.worst_points() for outer in self.frame.edges(point))
        if self.problem.elementary:
            self.visit(exact for point in self.worst_points() for exact in self.frame.snapped(point))
        for link, index in product(range(len(self.problem.links)), range(len(self.domain.free))):
            if peaks and (worst := self.worst(link)):
                located = locate_peak(self.domain, worst.point, index, partial(self._need_at, link))
                self.has_peak |= located is not None
                self.unlocated |= {link} if located is False else set()

    def _ascend(self, point: Point, link: int) -> None:
        """Coordinate ascent in the need, in long steps: a second start, far from the worst point so far."""
        for _ in self.domain.free:
            steps = [point, *self.frame.sweep(point), *self.frame.quarters(point)]
            scored = [
                (score, i) for i, step in enumerate(steps) if (score := self.score(step)[link]) is not None
            ]
            if not scored or (best := min(scored)[1]) == 0:
                return
            point = steps[best]

    def _need_at(self, link: int, point: Point) -> Need:
        return self._needs(point)[link]

    def _central(self, point: Point) -> Iterator[Point]:
        """The point with one variable at a time exactly at a centre, whose peak may be only √n wide."""
        for index, variable in enumerate(self.domain.free):
            for formula in self.problem.centres[variable.name] if variable.base is None else ():
                with suppress(Undefined, TooCostly):
                    value = exactly(node(sympy.floor, formula) if variable.integer else formula, point)
                    yield from filter(None, [moved(self.domain, point, index, numeric(value), True)])

    def _sharpen(self) -> None:
        """With one point to a rung, a need near 0 is worth all the precision that there is."""
        self.highest.clear()
        for point, needs in self.tried.values():
            for index, link in enumerate(self.problem.links):
                if link.elementary and not needs[index].resolved and not needs[index].wide:
                    with suppress(Undefined, TooCostly):
                        needs[index] = link.need(point, finest=True)
            self._rank(point, needs)

    def carry_over(self, source: "Rung", link: int) -> bool:
        """Try another rung's worst point here. False if its likeliest counterpart cannot be evaluated."""
        points = [p for worst in source.leads(link) for p in self.frame.carried(worst.point, source.frame)]
        self.visit(points)
        return not points or key_of(points[0]) not in self.skipped(link)

    def worst(self, link: int) -> Worst | None:
        """Among the points where the claim says something. A difference counts only where there is no ratio."""
        ratio, tie = self.worst_on(link, "ratio"), self.worst_on(link, "tie")
        if ratio and tie:
            return ratio if ratio.need.high > 0 else tie
        return ratio or tie or self.worst_on(link, "difference")

    def worst_on(self, link: int, scale: Scale) -> Worst | None:
        return self.highest.get((link, scale))

    def leads(self, link: int) -> list[Worst]:
        """The worst points to go on from. A tie leads nowhere, so the next worst one comes with it."""
        worst = self.worst(link)
        if worst is None or worst.need.scale != "tie":
            return [worst] if worst else []
        return [*filter(None, [self.worst_on(link, "ratio") or self.worst_on(link, "difference")]), worst]

    def worst_points(self) -> list[Point]:
        found = [worst for link in range(len(self.problem.links)) for worst in self.leads(link)]
        return list({key_of(worst.point): worst.point for worst in found}.values())

    def skipped(self, link: int) -> list[tuple[object, ...]]:
        """The points that may be worse than the worst one known."""
        worst = self.worst(link)
        level = -mp.inf if worst is None else worst.need.high
        return [
            key for key, (_, needs) in self.tried.items() if needs[link].wide and needs[link].high > level
        ]

    def at_least(self, link: int) -> Real:
        return max((needs[link].low for _, needs in self.tried.values()), default=-mp.inf)

    def untested(self, link: int) -> str:
        """Why this rung says nothing about a link, as a key of the report's; empty if it does."""
        if not self.tried:
            return "empty"
        skipped = set(self.skipped(link))
        if 2 * len(skipped) > len(self.tried) or link in self.lost:
            return TOO_COSTLY
        if self.worst(link) is None:
            return TOO_COSTLY if skipped else "trivial"
        if link in self.unlocated:
            return "unlocated"
        for level in self.domain.levels:
            name = level.variable.name
            chosen = level.variable.low == level.variable.high or any(
                isinstance(part, sympy.Eq) and name in names_in(part) for part in level.conditions
            )
            first, *others = (point[name] for point, _ in self.tried.values())
            if not chosen and all(x is first or x == first for x in others):
                return f"one value of {name}"
        return ""


TOO_COSTLY = "too costly"


@dataclass
class Ladder:
    path: Path
    problem: GrowingClaim
    rungs: list[Rung] = field(default_factory=list)

    def run(self, settings: Settings, name: str) -> None:
        """Every rung gets the quick effort's points. `deepen` spends the rest."""
        count, reach = RUNGS[settings.effort], TOWER if self.problem.elementary else FAR
        settings = replace(settings, effort="quick")
        self.rungs = self._searched(self.path.ladder(count, reach), settings, name)
        tested = self.tested()
        if len(tested) <= FEWEST_RUNGS and not self.path.sizes:
            self._refine(count, reach, settings, name)
        usual = self.path.start == size_from(START, "start") and not self.path.up_to
        if len(self.tested()) < FEWEST_RUNGS and self._costly() and (usual or self.path.sizes):
            with work_limit(max(terms_allowed(), _SMALL_TERMS)):
                self._insert(self._searched(self.path.sizes or [*map(fmpq, SMALL_SIZES)], settings, name))

    def deepen(self, settings: Settings, name: str, everywhere: bool) -> bool:
        """Search with the whole effort, at an early and a late rung or at all. True if that found a worse place."""
        tested = self.tested()
        worse = False
        for rung in self.rungs if everywhere else dict.fromkeys([*tested[1:2], *tested[-1:]]):
            links = range(len(self.problem.links))
            before = [rung.worst(link) for link in links]
            with work_limit(rung.terms):
                rung.search(settings, name, sweep=not rung.lost)
            for old, new in zip(before, map(rung.worst, links), strict=True):
                worse |= new is not old and not (old and new and level_with(old.need.high, new.need.high))
            _carry_along(self.rungs[self.rungs.index(rung) :][: 2 if everywhere else None])
        _carry_along(self.rungs[::-1])
        return worse

    def _refine(self, count: int, reach: str, settings: Settings, name: str) -> None:
        """Too few rungs were tested."""
        tested = self.tested()
        if reach == TOWER and not self.path.up_to and self.rungs and self.rungs[-1] not in tested:
            # Terms such as 4^n cannot be evaluated on a tower.
            self._insert(self._searched(self.path.ladder(count, FAR), settings, name))
            tested = self.tested()
        # Where the hypothesis opens late, or the points soon cost too much, put the rungs where they count.
        if 0 < len(tested) <= FEWEST_RUNGS:
            start, end = (magnitude(rung.sizes[self.path.size]) for rung in (tested[0], tested[-1]))
            if tested[-1] is self.rungs[-1] and not self.path.up_to:
                end = max(end, start**16)
            if end > start:
                ladder = replace(self.path, start=start, up_to=end).ladder(count * 3 // 4)
                self._insert(self._searched(ladder, settings, name))

    def _costly(self) -> bool:
        return any(rung.untested(0) == TOO_COSTLY for rung in self.rungs) or not self.rungs

    def admits_a_point(self, settings: Settings) -> bool:
        """Whether a corner or a drawn point is admissible at the last size that a trend for a quantity would reach."""
        with suppress(Undefined, TooCostly):
            size = self.path.ladder(2)[-1]
            rung = Rung.at(self.problem, self.path.at(size, self.problem.constants))
            domain = rung.domain
            found = next(rung.frame.corners(), None) or domain.draw(settings.random("admissible"))
            return found is not None and domain.meets(domain.given, domain.fixed)
        return False

    def tested(self) -> list[Rung]:
        return [rung for rung in self.rungs if not all(map(rung.untested, range(len(rung.problem.links))))]

    def _insert(self, rungs: list[Rung]) -> None:
        """Put these in place of the rungs in their range."""
        if rungs:
            low, high = self.size_of(rungs[0]), self.size_of(rungs[-1])
            below = [rung for rung in self.rungs if self.size_of(rung) < low]
            self.rungs = below + rungs + [rung for rung in self.rungs if self.size_of(rung) > high]

    def _searched(self, ladder: Sequence[Any], settings: Settings, name: str) -> list[Rung]:
        problem = self.problem
        rungs: list[Rung] = []
        sources: dict[int, Rung] = {}
        for index, size in enumerate(ladder):
            try:
                rung = Rung.at(problem, self.path.at(size, problem.constants))
            except Undefined:
                continue
            except TooCostly:
                break
            rung.lost = {link for link, source in sources.items() if not rung.carry_over(source, link)}
            # What a sweep finds is carried on, so an early one does for costly claims.
            sweep = sum(bool(lower.tried) for lower in rungs) == 1
            sweep = sweep or (problem.elementary and index == len(ladder) - 2)
            # A peak that narrows with the size shows at the first two. Where points are costly, those must do.
            earlier = [lower for lower in rungs if lower.tried]
            peaks = problem.elementary or len(earlier) < 2 or earlier[-1].has_peak
            rung.search(settings, name, sweep and not rung.lost, peaks)
            rungs.append(rung)
            sources |= {
                link: rung for link in range(len(problem.links)) if rung.worst(link) and link not in rung.lost
            }
        _carry_along(rungs[::-1])
        return rungs

    def size_of(self, rung: Rung) -> Real:
        return magnitude(rung.sizes[self.path.trend_size])


def _carry_along(rungs: Sequence[Rung]) -> None:
    """Try each rung's worst places at the next. One that is tried at only some sizes would look like growth."""
    for source, rung in pairwise(rung for rung in rungs if rung.tried):
        with work_limit(rung.terms):
            for link in range(len(rung.problem.links)):
                rung.carry_over(source, link)
