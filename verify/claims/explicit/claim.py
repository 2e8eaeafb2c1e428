"""`claim`: a relation that is to hold at every point of a domain."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Unpack

from simulate.support.errors import InputError
from verify.arithmetic.budget import time_limit, work_limit
from verify.arithmetic.evaluate import Point
from verify.arithmetic.nodes import Placeholder
from verify.claims.claim import Claim, Labels, canonical_id
from verify.claims.definitions import Let, read_let
from verify.claims.explicit import pictures
from verify.claims.explicit.citations import proved_lemmas
from verify.claims.explicit.controls import add_controls
from verify.claims.explicit.examine import BOXES, Examination, examine, terms_allowed
from verify.claims.explicit.probe import Probe, observe
from verify.claims.explicit.verdict import judged, verdict
from verify.claims.inequality import Inequality, listed
from verify.claims.search.coordinates import coordinate, coordinate_text, fixed_coordinates
from verify.claims.search.shrink import shrink
from verify.claims.settings import Settings
from verify.language.exact import exact
from verify.language.quantity import Quantity
from verify.prover import Lemma
from verify.results import Evidence, Finding, Observation, fact


@dataclass(frozen=True, kw_only=True, eq=False)
class ExplicitClaim(Claim):
    inequality: Inequality
    written: Mapping[str, Any]
    """The arguments that the inequality was read from."""
    near: Sequence[Point] = ()
    preferred: Inequality | None = None
    """The same on the part of the domain where a witness is most telling."""
    cites: Sequence["ExplicitClaim | str"] = ()
    """An id stays until the claim becomes part of a paper."""

    def but(self, id: str, **changes: Any) -> "ExplicitClaim":
        """Another claim with some of `over`, `where`, `holds` and `let` changed, and with new labels and hints."""
        let = {**self.written["let"], **read_let(changes.pop("let", None))}
        return claim(id, **{"role": self.role, "cites": self.cites, **self.written, **changes, "let": let})

    @property
    def cited_ids(self) -> list[str]:
        return [cited for cited in self.cites if isinstance(cited, str)]

    def cite(self, claims: Mapping[str, Claim]) -> None:
        found = [claims[cited] if isinstance(cited, str) else cited for cited in self.cites]
        _require_explicit(self.id, found)
        if self in (below for cited in found for below in _cited_by(cited)):
            raise InputError(f"{self.id} cites itself, by way of the claims that it cites")
        object.__setattr__(self, "cites", tuple(found))

    @property
    def fixable(self) -> set[str]:
        return {variable.name for variable in self.inequality.variables} | self.inequality.constants

    def description(self, settings: Settings) -> dict[str, Any]:
        return self.inequality.with_constants(settings.at).description()

    def examine(self, settings: Settings, inequality: Inequality | None = None) -> Examination:
        inequality = (inequality or self.inequality).with_constants(settings.at)
        fixed = fixed_coordinates(inequality.expanded.variables, settings.at)
        return examine(
            inequality, fixed, settings, settings.random(self.id), self.near, self._lemmas(settings)
        )

    def _lemmas(self, settings: Settings) -> list[Lemma]:
        return [
            lemma
            for cited in self.cites
            if not isinstance(cited, str)
            for lemma in proved_lemmas(
                cited.id,
                cited.inequality.with_constants(settings.at),
                cited._lemmas(settings),
                settings.scaled(BOXES),
            )
        ]

    def _unproved_citations(self, state: Examination) -> list[str]:
        """Those of which some link did not become a lemma."""
        links = Counter(lemma.name for lemma in state.lemmas)
        cited = (each for each in self.cites if not isinstance(each, str))
        return [each.id for each in cited if links[each.id] < len(each.inequality.expanded.holds)]

    def judge(self, settings: Settings) -> Finding:
        return self.finding(self.examine(settings), settings)

    def evidence(self, settings: Settings) -> Evidence:
        return judged(self.examine(settings), settings.time_limit)[0]

    def finding(self, state: Examination, settings: Settings) -> Finding:
        record, domain = state.record, state.domain
        if record.failed:
            self._improve_witness(state, settings)

        def observed(probe: Probe) -> Observation:
            shown = self.inequality.holds[probe.link] if len(record.links) > 1 else None
            observation = observe(
                record.links[probe.link], probe.point, domain.written(probe.point), shown, domain.conditions
            )
            changed = {
                name: coordinate_text(settings.at[name])
                for name in sorted(self.inequality.constants & settings.at.keys())
            }
            observation.replay = settings.replay(self.id, observation.point | changed)
            return observation

        finding = verdict(state, observed, settings.time_limit)
        if unproved := self._unproved_citations(state):
            finding.facts.append(fact("explicit.unproved_citations", ids=unproved))
        if not state.out_of_time:
            with time_limit(settings.time_limit / 8), work_limit(terms_allowed(domain, settings)):
                if finding.evidence == "certified":
                    add_controls(finding, self.inequality.with_constants(settings.at), record.most_telling())
                self._illustrate(finding, state, settings)
        return unless_sampling_disagrees(finding)

    def _improve_witness(self, state: Examination, settings: Settings) -> None:
        """Each better failure joins the record, whose last one is the witness."""
        record, domain, start = state.record, state.domain, state.record.failed[0].point
        if self.preferred and domain.free:
            narrower = self.examine(replace(settings, seconds=settings.time_limit / 10), self.preferred)
            if narrower.record.failed:
                domain, start = narrower.domain, narrower.record.failed[0].point
                record.failed.append(narrower.record.failed[0])
        with time_limit(settings.time_limit / 10), work_limit(terms_allowed(domain, settings)):
            shrink(domain, start, record.fails)

    def _illustrate(self, finding: Finding, state: Examination, settings: Settings) -> None:
        record, domain = state.record, state.domain
        focus = record.failed[-1] if record.failed else record.tightest(ties=False) or record.tightest()
        if focus is None:
            return
        link = record.links[focus.link]
        featured = self.role != "step" or bool(record.failed)
        name, compared = pictures.slice_through(domain, link, focus.point) if featured else ("", [])
        nearby = [Probe(point, focus.link, comparison, ()) for point, comparison in compared]
        others = [probe for probe in record.held if probe.link == focus.link]
        halved = replace(settings, alpha=settings.alpha / 2)
        estimates = pictures.sampled(link, domain, [focus, *nearby], halved)
        if all(estimate.outcome == "too rare" for _, estimate in estimates) and others:
            estimates = [*estimates[:1], *pictures.sampled(link, domain, others, halved)]
        finding.monte_carlo = [estimate for _, estimate in estimates]
        if compared:
            sides, slack = pictures.slice_plots(link, name, compared, estimates)
            finding.plots = [sides, slack] if self.role == "statement" and not record.failed else [sides]
        if record.failed and self.role == "statement":
            region = pictures.failing_region(domain, record.links, focus.point, settings.random("region"))
            finding.plots += [region] if region else []


def claim(
    id: str,
    *,
    holds: Any,
    over: Any = (),
    where: Any = (),
    let: Let = None,
    log: Any = None,
    using: Sequence[Quantity] = (),
    near: Sequence[Mapping[str, Any]] = (),
    prefer: Any = (),
    cites: ExplicitClaim | str | Sequence[ExplicitClaim | str] = (),
    **labels: Unpack[Labels],
) -> ExplicitClaim:
    """The claim that `holds` is true at every point of `over` that meets `where`.

    >>> lemma = claim("lemma-1", over="n in 1..", holds="n^2 <= 2^n")
    >>> result = check(lemma)["lemma-1"]
    >>> result.evidence, result.witness.point
    ('refuted', {'n': '3'})

    Each of the three is text or sympy, one item or a list. `holds` may also state a shape, as in "f is convex
    in x". `let` declares abbreviations, constants, functions and random variables, in a dict or as in
    `let=["p = r/n", "f(x) = x^2", "X ~ Bin(n, p)"]`. `log=2` gives `log` that base. `using` lists your own
    quantities, and `near` gives points to search from, in addition to the usual ones. A witness meets the
    conditions in `prefer` if such a one is found; they do not change the verdict. The proof may use the claims
    in `cites` as lemmas, if they are proved themselves. Give those claims, or their ids.
    """
    try:
        written = {"holds": holds, "over": over, "where": where, "let": read_let(let, log), "using": using}
        inequality = Inequality.read(**written)
        narrower = {**written, "where": [*listed(where), *listed(prefer)]}
        preferred = Inequality.read(**narrower) if listed(prefer) else None
    except InputError as error:
        hint = "; a quantity of your own goes in using=[…]" * ("unknown function" in str(error))
        raise InputError(f"{id}: {error}{hint}" if id != "claim" else str(error)) from None
    if any(link.has(Placeholder) for link in inequality.expanded.holds):
        raise InputError(
            f"{id}: o, O and Ω speak of growing sizes, so they need `asymptotic` in a claim file"
        )
    _require_explicit(id, listed(cites))
    starts = [{name: coordinate(exact(value)) for name, value in point.items()} for point in listed(near)]
    return ExplicitClaim(
        id=id,
        inequality=inequality,
        written=written,
        near=starts,
        preferred=preferred,
        cites=tuple(canonical_id(cited) if isinstance(cited, str) else cited for cited in listed(cites)),
        **labels,
    )


def _require_explicit(id: str, cited: Sequence[Any]) -> None:
    if not all(isinstance(each, ExplicitClaim | str) for each in cited):
        raise InputError(
            f'{id}: only what `claim` made can be cited, as in cites=[lemma_1] or cites="lemma-1"'
        )


def _cited_by(claim: Any) -> Iterator[Any]:
    """The claim, and all that it cites, directly or not."""
    yield claim
    for cited in getattr(claim, "cites", ()):
        yield from _cited_by(cited)


def unless_sampling_disagrees(finding: Finding) -> Finding:
    """A formula that simulation contradicts supports no verdict."""
    for estimate in finding.monte_carlo:
        if estimate.outcome == "disagrees":
            facts = [fact("explicit.simulation_disagrees", quantity=estimate.quantity)]
            return finding.model_copy(
                update={"evidence": "undecided", "facts": facts, "witness": None, "proof": []}
            )
    return finding
