"""From what an examination recorded to a verdict."""

from collections.abc import Callable

from simulate.support.errors import InputError
from verify import language
from verify.arithmetic.compare import decide
from verify.arithmetic.values import TooCostly, Undefined
from verify.claims.explicit.examine import FEWEST_POINTS, Examination
from verify.claims.explicit.probe import Probe
from verify.claims.proofs import every_point, proof_of
from verify.claims.search.coordinates import is_moderate
from verify.results import Evidence, Fact, Finding, Gap, Observation, fact

_FEWEST_FAR_TIES = 3
"""One undecided point may be a tie that a strict relation excludes. Several far ones are a lack of precision."""


def verdict(state: Examination, observe: Callable[[Probe], Observation], seconds: float) -> Finding:
    domain, record = state.domain, state.record
    if record.undefined and not domain.free:
        raise InputError(record.undefined[0][1])
    if record.too_costly and not domain.free:
        raise TooCostly(record.too_costly[0])
    evidence, facts = judged(state, seconds)
    tightest = None if record.failed else record.tightest_to_show()
    finding = Finding(
        evidence=evidence,
        facts=facts,
        points=record.points,
        witness=observe(record.failed[-1]) if record.failed else None,
        tightest=None if tightest is None else observe(tightest),
        undefined=_gap(state),
    )
    if evidence == "proved":
        count = record.points if domain.free else 0
        finding.proof = proof_of(record.links, state.attempts) if state.proved else every_point(count)
    return finding


def judged(state: Examination, seconds: float) -> tuple[Evidence, list[Fact]]:
    domain, record = state.domain, state.record
    if record.failed:
        tie = record.failed[-1].comparison.slack == 0
        return "refuted", [fact("explicit.false", tie=bool(tie), at_a_point=bool(domain.names))]
    if gap := _gap(state):
        return "undecided", [fact("explicit.undefined", point=gap.point, reason=gap.reason)]
    if state.out_of_time and not (state.proved and record.held):
        return "undecided", [fact("explicit.out_of_time", seconds=seconds, points=record.points)]
    left_out = len(record.too_costly) + record.passed_over
    if not (record.points or record.undecided or left_out):
        if domain.too_costly and not any(attempt.empty for attempt in state.attempts):
            return "undecided", [fact("explicit.costly_hypothesis", reason=domain.too_costly)]
        return "vacuous", [_emptiness(state)]
    if record.points and not record.held and not record.undecided:
        return "vacuous", [fact("explicit.trivial", points=record.points)]
    # Fixing a variable leaves the stated domain unproved, whatever holds on the slice.
    proved: Evidence = "certified" if domain.fixed else "proved"
    if state.proved and record.held:
        methods = list(dict.fromkeys(attempt.method for attempt in state.attempts))
        return proved, [fact("explicit.proved", methods=methods, fixed=bool(domain.fixed))]
    if state.exhaustive and not (left_out or record.undecided):
        count = record.points if domain.free else 0
        return proved, [fact("explicit.exhausted", points=count, fixed=bool(domain.fixed))]
    if doubt := _doubt(state):
        return "undecided", [doubt]
    facts = [fact("explicit.holds", points=record.points)]
    facts += [fact("explicit.too_costly", points=left_out)] * bool(left_out)
    facts += [fact("explicit.far_ties", points=len(record.undecided))] * bool(record.undecided)
    return "certified", facts + [fact("explicit.short_of_time")] * state.cut_short


def _doubt(state: Examination) -> Fact | None:
    """What keeps the points that were tried from being evidence."""
    domain, record = state.domain, state.record
    if record.undecided:
        free = [{v.name: point[v.name] for v in domain.free} for point in record.undecided]
        strict = any(link.rel_op in ("<", ">", "!=") for link in record.links)
        lone = strict and len(free) < _FEWEST_FAR_TIES
        near = [point for point in free if is_moderate(point) or (lone and is_moderate(point, 10**12))]
        if near or len(free) > record.points:
            return fact("explicit.too_close", point=domain.written({**domain.fixed, **(near or free)[0]}))
    if record.points < FEWEST_POINTS and (record.too_costly or record.passed_over):
        reason = record.too_costly[0] if record.too_costly else None
        return fact("explicit.out_of_reach", points=record.points, reason=reason)
    if state.falling_along:
        return fact("explicit.falling", points=record.points, name=state.falling_along)
    if state.meeting or any(attempt.touching for attempt in state.attempts):
        return fact("explicit.meeting", point=domain.written(state.meeting or {}))
    if record.points < FEWEST_POINTS:
        return fact("explicit.few_points", points=record.points)
    return None


def _gap(state: Examination) -> Gap | None:
    """The shortest point at which the claim is undefined, or else one at which its hypothesis is."""
    gaps = [Gap(point=state.domain.written(point), reason=reason) for point, reason in state.record.undefined]
    return min(gaps, key=lambda gap: len(str(gap.point)), default=state.domain.gap)


def _emptiness(state: Examination) -> Fact:
    for condition in state.domain.given:
        try:
            if decide(condition, state.domain.fixed) is False:
                return fact("explicit.outside", condition=language.to_text(condition))
        except (Undefined, TooCostly):
            continue
    return fact("explicit.empty", certain=state.exhaustive or any(a.empty for a in state.attempts))
