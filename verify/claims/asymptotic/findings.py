"""Write up an asymptotic claim: its proof, its trend, its refutation, or what it needs at one size."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

import sympy
from sympy.core.relational import Relational

from simulate.support.errors import InputError
from verify import language
from verify.arithmetic.budget import time_limit, work_limit
from verify.arithmetic.evaluate import Point
from verify.arithmetic.substitute import names_in
from verify.arithmetic.values import TooCostly, Undefined
from verify.claims import proofs
from verify.claims.asymptotic import exhibits, orders
from verify.claims.asymptotic.control import smallest_noticed
from verify.claims.asymptotic.family import Refutation, free_constants
from verify.claims.asymptotic.ladder import TERMS, TOO_COSTLY, GrowingClaim, Ladder, Rung, Worst
from verify.claims.asymptotic.onset import first_rung, onset, proved_size
from verify.claims.asymptotic.paths import Path
from verify.claims.asymptotic.placeholder import TrendLink
from verify.claims.asymptotic.proving import SCOPES, Proved
from verify.claims.asymptotic.verdict import PathTrend, chosen_trends, measure, value_of, verdict
from verify.claims.explicit.claim import unless_sampling_disagrees
from verify.claims.explicit.probe import observe
from verify.claims.settings import Settings
from verify.prover import step
from verify.report.sentences import worded
from verify.results import Control, Evidence, Fact, Finding, Observation, fact


@dataclass(frozen=True)
class Writeup:
    id: str
    problem: GrowingClaim
    as_written: Sequence[Relational]
    settings: Settings
    constants: set[str]
    featured: bool
    """Whether it is more than a step of a proof, and so worth a closer look at where it starts to hold."""
    shown: bool
    """If not, as of a control, only the evidence is wanted."""

    def proved(
        self,
        proved: Mapping[int, Proved],
        along: Sequence[Path],
        ladders: Sequence[Ladder],
        assumes_orders: bool,
    ) -> Finding:
        scope = max((each.scope for each in proved.values()), key=SCOPES.index)
        names = [language.to_text(sympy.Symbol(name)) for name in self.problem.growing]
        facts = [fact("asymptotic.proved", scope=scope, sizes=names, paths=[path.name for path in along])]
        steps = [
            step("proof.link", *each.steps, relation=self.as_written[origin])
            for origin, each in proved.items()
        ]
        finding = Finding(
            evidence="proved", facts=facts, proof=proofs.written(steps if steps[1:] else steps[0].steps)
        )
        if not ladders:
            return finding
        trends = [each for group in chosen_trends(ladders) for each in group if each.tested]
        # Sizes are told only where they are the claim's, and not those of one choice for an assumed o or O.
        if trends and not assumes_orders:
            hardest = max(trends, key=lambda each: each.tested[-1][1].need.high)
            start = self._onset(hardest, trends)
            telling = start.values["term"] != "constant" or start.values["where"] != "first"
            finding.facts += self._proved_sizes(trends) or [start] * telling
        return self._illustrated(finding, ladders)

    def _proved_sizes(self, trends: Sequence[PathTrend]) -> list[Fact]:
        if self.featured and len({each.ladder.path.name for each in trends}) == 1:
            with time_limit(self.settings.time_limit / 10), suppress(Undefined, TooCostly):
                return list(filter(None, map(proved_size, trends)))
        return []

    def trend(
        self, ladders: Sequence[Ladder], proved: Mapping[int, Proved], faults: Sequence[Fact]
    ) -> Finding:
        groups = chosen_trends(ladders)
        trends = [each for group in groups for each in group]
        evidence, facts, deciding = verdict(trends)
        finding = Finding(evidence=evidence, facts=facts, undefined=deciding.gap if deciding else None)
        if deciding and deciding.tested:
            if evidence == "supported":
                with work_limit(self.settings.scaled(TERMS)):
                    finding.facts.append(self._onset(deciding, trends))
                    for group in groups:
                        self._control(finding, [each for each in group if each.supports])
            finding.tightest = self._tightest(deciding) if self.shown else None
        if proved:
            relations = [language.to_text(self.as_written[origin]) for origin in proved]
            finding.facts.append(fact("asymptotic.partly_proved", relations=relations))
        finding.facts += faults
        return self._illustrated(finding, ladders)

    def _onset(self, deciding: PathTrend, trends: Sequence[PathTrend]) -> Fact:
        """A chain of relations says something only once its slowest link does."""
        links = [each for each in trends if each.ladder is deciding.ladder and each.tested]
        return onset(max(links, key=first_rung), bisect=self.featured)

    def _control(self, finding: Finding, trends: list[PathTrend]) -> None:
        if (noticed := smallest_noticed(trends)) is None:
            finding.evidence = "undecided"
            finding.facts.append(fact("asymptotic.no_control", relation=self._shown_text(trends[0].link)))
            return
        finding.controls.append(Control(holds=language.to_text(noticed.link.relation), status="open"))
        said = fact("asymptotic.control", change=noticed.change, by=language.to_text(noticed.by))
        finding.facts += [said] * (said not in finding.facts)

    def refuted(
        self, refutation: Refutation, problem: GrowingClaim, ladders: Sequence[Ladder] = ()
    ) -> Finding:
        """`problem` is the one that the family was tried on."""
        family, link, witness = refutation.family, problem.links[refutation.link], refutation.witness
        constants = free_constants(family, problem.constants)
        # A fixed variable may be the family's for only some values of a constant.
        free = [] if self._narrowed(family.path) else list(constants)
        placeholder = "" if link.placeholder is None else measure(link)
        said = {"family": family.path.name, "found": family.found, "constants": free, "measure": placeholder}
        facts = [fact("asymptotic.refuted", **said, witnessed=witness is not None)]
        if family.bound is not None:
            facts.append(
                fact(
                    "asymptotic.family_bound",
                    bound=family.bound if isinstance(family.bound, str) else language.to_text(family.bound),
                    because=family.because,
                    points=sum(member.confirmed for member in refutation.members),
                    tried={name: list(map(language.to_text, values)) for name, values in constants.items()},
                )
            )
        finding = Finding(
            evidence="refuted",
            facts=facts,
            points=len(refutation.members),
            proof=proofs.written(refutation.steps),
        )
        if witness is not None and self.shown:
            formulas = family.path.formulas({**problem.constants, **witness.constants})
            finding.witness = self._observed(link, witness.point, refutation.factor, formulas)
            finding.tables = [exhibits.family_table(refutation, link)]
        return self._illustrated(finding, ladders)

    def out_of_time(self) -> Finding:
        return Finding(
            evidence="undecided", facts=[fact("claim.out_of_time", seconds=self.settings.time_limit)]
        )

    def at_one_size(self, along: Sequence[Path], fixed: Point, sizes: set[str]) -> Finding:
        """What the claim needs where the user has fixed the sizes. The paths supply those left open."""
        places = [fixed]
        if not sizes <= fixed.keys():
            places = [p.at(fixed[p.size], self.problem.constants, fixed) for p in along if p.size in fixed]
        if not places:
            missing = sorted(sizes - fixed.keys())
            return Finding(evidence="undecided", facts=[fact("asymptotic.sizes_missing", names=missing)])
        rungs = [Rung.at(self.problem, place) for place in places]
        with time_limit(self.settings.time_limit) as deadline:
            for rung in rungs:
                rung.search(replace(self.settings, depth=3 * self.settings.depth), self.id, sweep=True)
        if deadline.expired:
            return self.out_of_time()
        gap = next(filter(None, (rung.gap or rung.domain.gap for rung in rungs)), None)
        links = self.problem.links
        found = [(link, worst) for i, link in enumerate(links) for rung in rungs if (worst := rung.worst(i))]
        points = sum(len(rung.tried) for rung in rungs)
        if gap and not found:
            raise InputError(gap.reason)
        if not found:
            why = rungs[0].untested(0)
            evidence: Evidence = "undecided" if why == TOO_COSTLY else "vacuous"
            return Finding(
                evidence=evidence, facts=[fact("asymptotic.one_size_untested", why=why)], points=points
            )
        link, worst = max(found, key=lambda entry: entry[1].need.high)
        return Finding(
            evidence="undecided",
            facts=[fact("asymptotic.one_size", measure=measure(link), need=value_of(link, worst.need, 6))],
            points=points,
            tightest=self._worst_observed(link, worst, {}),
            undefined=gap,
        )

    def _narrowed(self, growth: Path) -> bool:
        return any(names_in(growth.values[name]) for name in self.problem.fixed if name in growth.values)

    def _illustrated(self, finding: Finding, ladders: Sequence[Ladder]) -> Finding:
        if not (ladders and self.shown):
            return finding
        groups = chosen_trends(ladders)
        finding.points += sum(len(rung.tried) for ladder in ladders for rung in ladder.rungs)
        for trends in groups:
            name = measure(trends[0].link)
            title = f"{name[0].upper()}{name[1:]} against the size"
            title += f", in {self._shown_text(trends[0].link)}" if len(groups) > 1 else ""
            finding.tables = [*finding.tables, exhibits.table(trends, title)]
            finding.plots = [*finding.plots, *filter(None, [exhibits.plot(trends, title)])]
        with time_limit(self.settings.time_limit / 8):
            finding.monte_carlo = exhibits.sampled(groups[0], self.settings)
        return unless_sampling_disagrees(worded(finding))

    def _tightest(self, trend: PathTrend) -> Observation | None:
        rung, worst = trend.tested[-1]
        with work_limit(rung.terms):
            return self._worst_observed(trend.link, worst, trend.ladder.path.formulas(self.problem.constants))

    def _worst_observed(
        self, link: TrendLink, worst: Worst, formulas: Mapping[str, sympy.Expr]
    ) -> Observation | None:
        with time_limit(self.settings.time_limit / 20), suppress(Undefined, TooCostly):
            observation = self._observed(link, worst.point, exhibits.sufficient(link, worst), formulas)
            if link.placeholder is None:
                return observation
            # The number was chosen to fit this point, so what is left over measures only its rounding.
            hidden = {"slack": None, "relative_slack": None, "script": "", "confirmed": False}
            return observation.model_copy(update=hidden)
        return None

    def _shown(self, link: TrendLink) -> TrendLink:
        """The link with its abbreviations, if it differs from what was written in nothing else."""
        written = self.as_written[link.origin]
        alike = list(map(type, orders.placeholders(written))) == [link.kind] * (link.kind is not None)
        return TrendLink(written) if alike else link

    def _shown_text(self, link: TrendLink) -> str:
        return language.to_text(self._shown(link).relation)

    def _observed(
        self, link: TrendLink, point: Point, factor: sympy.Expr, formulas: Mapping[str, sympy.Expr]
    ) -> Observation:
        """Both sides, with a number for the placeholder."""
        shown = self._shown(link).with_factor(factor)
        observation = observe(link.with_factor(factor), point, exhibits.written(point, formulas), shown)
        changed = {name: self.settings.at[name] for name in sorted(self.constants & self.settings.at.keys())}
        observation.replay = self.settings.replay(self.id, observation.point | exhibits.written(changed))
        return observation
