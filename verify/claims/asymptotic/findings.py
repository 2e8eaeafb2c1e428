"""Write up an asymptotic claim: its trend, its refutation, or what it needs at one size."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

import sympy

from simulate.support.errors import InputError
from verify import language
from verify.arithmetic.budget import time_limit, work_limit
from verify.arithmetic.evaluate import Point
from verify.arithmetic.substitute import names_in
from verify.arithmetic.values import TooCostly, Undefined
from verify.claims.asymptotic import exhibits
from verify.claims.asymptotic.climb import TERMS, TOO_COSTLY, Climb, Problem, Rung, Worst
from verify.claims.asymptotic.family import Refutation, free_constants
from verify.claims.asymptotic.onset import first_rung, onset
from verify.claims.asymptotic.paths import Path
from verify.claims.asymptotic.placeholder import Link
from verify.claims.asymptotic.reals import roughly
from verify.claims.asymptotic.verdict import Course, measure, shown, verdict
from verify.claims.explicit.claim import unless_sampling_disagrees
from verify.claims.explicit.probe import observe
from verify.claims.settings import Settings
from verify.results import Evidence, Finding, Observation


@dataclass(frozen=True)
class Writer:
    id: str
    problem: Problem
    as_written: Sequence[Link]
    settings: Settings
    constants: set[str]

    def trend(self, climbs: Sequence[Climb], faults: Sequence[str], featured: bool) -> Finding:
        courses = self._courses(climbs)
        evidence, summary, deciding = verdict([c for group in courses for c in group], bool(faults))
        finding = Finding(evidence=evidence, summary=summary, undefined=deciding.gap if deciding else None)
        if deciding and deciding.tested:
            if evidence == "supported":
                with work_limit(self.settings.scaled(TERMS)):
                    # A chain of relations says something only once its slowest link does.
                    links = [
                        course
                        for group in courses
                        for course in group
                        if course.climb is deciding.climb and course.tested
                    ]
                    finding.summary += f" {onset(max(links, key=first_rung), bisect=featured)}"
            formulas = deciding.climb.path.formulas(self.problem.constants)
            finding.tightest = self._tightest(deciding.index, deciding.tested[-1][1], formulas)
        finding.summary = " ".join([finding.summary, *faults])
        return self._illustrated(finding, climbs)

    def refuted(self, refutation: Refutation, climbs: Sequence[Climb] = ()) -> Finding:
        family, link = refutation.family, self.problem.links[refutation.link]
        constants = free_constants(family, self.problem.constants)
        # A fixed variable may be the family's for only some values of a constant.
        free = "".join(f" and every {name} > 0" for name in constants if not self._narrowed(family.path))
        summary = (
            f"False for all large sizes{free}: the family “{family.path.name}” is admissible, and the claim "
            "fails on it in the limit"
            + ("." if link.placeholder is None else f", whatever {measure(link)} is.")
        )
        if family.bound is not None:
            confirmed = sum(member.confirmed for member in refutation.members)
            tried = "".join(
                f", with {name} = {', '.join(map(language.to_text, xs))}" for name, xs in constants.items()
            )
            bound = family.bound if isinstance(family.bound, str) else language.to_text(family.bound)
            summary += f" This rests on {bound} ({family.because.rstrip('.')}), verified at {confirmed} points{tried}."
        formulas = family.path.formulas({**self.problem.constants, **refutation.witness.constants})
        finding = Finding(
            evidence="refuted",
            summary=summary,
            points=len(refutation.members),
            witness=self._observed(refutation.link, refutation.witness.point, refutation.factor, formulas),
            tables=[exhibits.family_table(refutation, link)],
        )
        return self._illustrated(finding, climbs)

    def out_of_time(self) -> Finding:
        summary = (
            f"The time budget of {self.settings.time_limit:g} s ran out; a larger --budget may settle it."
        )
        return Finding(evidence="undecided", summary=summary)

    def at_one_size(self, along: Sequence[Path], pinned: Point, sizes: set[str]) -> Finding:
        """What the claim needs where the user has fixed the sizes. The paths supply those left open."""
        places = [pinned]
        if not sizes <= pinned.keys():
            places = [p.at(pinned[p.size], self.problem.constants, pinned) for p in along if p.size in pinned]
        if not places:
            missing = " and ".join(sorted(sizes - pinned.keys()))
            return Finding(
                evidence="undecided", summary=f"Only some sizes are fixed; give {missing} too, or none."
            )
        rungs = [Rung.at(self.problem, place) for place in places]
        with time_limit(self.settings.time_limit) as deadline:
            for rung in rungs:
                rung.search(replace(self.settings, depth=3 * self.settings.depth), self.id, sweep=True)
        if deadline.expired:
            return self.out_of_time()
        gap = next(filter(None, (rung.gap or rung.domain.gap for rung in rungs)), None)
        found = [
            (i, worst) for i in range(len(self.problem.links)) for rung in rungs if (worst := rung.worst(i))
        ]
        points = sum(len(rung.tried) for rung in rungs)
        if gap and not found:
            raise InputError(gap.reason)
        if not found:
            reason = rungs[0].untested(0)
            evidence: Evidence = "undecided" if reason == TOO_COSTLY else "vacuous"
            return Finding(evidence=evidence, summary=f"At the values given {reason}.", points=points)
        index, worst = max(found, key=lambda entry: entry[1].need.high)
        link = self.problem.links[index]
        summary = (
            f"At the values given {measure(link)} is {roughly(shown(link, worst.need.high), 6)} at the worst point "
            "found. One size neither supports nor refutes a claim about large sizes; checking it without fixed "
            "sizes may settle it."
        )
        return Finding(
            evidence="undecided",
            summary=summary,
            points=points,
            tightest=self._tightest(index, worst, {}),
            undefined=gap,
        )

    def _narrowed(self, growth: Path) -> bool:
        return any(names_in(growth.values[name]) for name in self.problem.fixed if name in growth.values)

    def _courses(self, climbs: Sequence[Climb]) -> list[list[Course]]:
        return [[Course.of(climb, i, link) for climb in climbs] for i, link in enumerate(self.problem.links)]

    def _illustrated(self, finding: Finding, climbs: Sequence[Climb]) -> Finding:
        if not climbs:
            return finding
        groups = self._courses(climbs)
        finding.points += sum(len(rung.tried) for climb in climbs for rung in climb.rungs)
        for courses, link in zip(groups, self.as_written, strict=True):
            name = measure(courses[0].link)
            title = f"{name[0].upper()}{name[1:]} against the size"
            title += f", in {language.to_text(link.relation)}" if len(groups) > 1 else ""
            finding.tables = [*finding.tables, exhibits.table(courses, title)]
            finding.plots = [*finding.plots, *filter(None, [exhibits.plot(courses, title)])]
        with time_limit(self.settings.time_limit / 8):
            finding.monte_carlo = exhibits.sampled(groups[0], self.settings)
        return unless_sampling_disagrees(finding)

    def _tightest(self, index: int, worst: Worst, formulas: Mapping[str, sympy.Expr]) -> Observation | None:
        factor = exhibits.sufficient(self.problem.links[index], worst)
        limit = work_limit(self.settings.scaled(TERMS))
        with time_limit(self.settings.time_limit / 20), limit, suppress(Undefined, TooCostly):
            observation = self._observed(index, worst.point, factor, formulas)
            if self.problem.links[index].placeholder is None:
                return observation
            # The number was chosen to fit this point, so what is left over measures only its rounding.
            return observation.model_copy(update={"slack": None, "relative_slack": None})
        return None

    def _observed(
        self, index: int, point: Point, factor: sympy.Expr, formulas: Mapping[str, sympy.Expr]
    ) -> Observation:
        """Both sides, with a number for the placeholder."""
        link, as_written = self.problem.links[index], self.as_written[index]
        relation = (as_written if as_written.kind is link.kind else link).with_factor(factor)
        observation = observe(link.with_factor(factor), point, exhibits.written(point, formulas), relation)
        changed = {name: self.settings.at[name] for name in sorted(self.constants & self.settings.at.keys())}
        observation.replay = self.settings.replay(self.id, observation.point | exhibits.written(changed))
        return observation
