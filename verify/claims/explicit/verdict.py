"""From what an examination recorded to a verdict."""

from collections.abc import Callable

from simulate.support.errors import InputError
from verify import language
from verify.arithmetic.compare import decide
from verify.arithmetic.values import TooCostly, Undefined
from verify.claims.explicit.examine import Examination
from verify.claims.explicit.probe import Probe
from verify.results import Evidence, Finding, Gap, Observation


def verdict(state: Examination, observe: Callable[[Probe], Observation], seconds: float) -> Finding:
    domain, record = state.domain, state.record
    if record.undefined and not domain.free:
        raise InputError(record.undefined[0][1])
    if record.too_costly and not domain.free:
        raise TooCostly(record.too_costly[0])
    gap = domain.gap
    if record.undefined:
        point, reason = min(record.undefined, key=lambda entry: len(str(domain.written(entry[0]))))
        gap = Gap(point=domain.written(point), reason=reason)
    evidence, summary = _evidence(state, gap, seconds)
    tightest = None if record.failed else record.tightest()
    return Finding(
        evidence=evidence,
        summary=summary,
        points=record.points,
        witness=observe(record.failed[-1]) if record.failed else None,
        tightest=None if tightest is None else observe(tightest),
        undefined=gap,
    )


def _evidence(state: Examination, gap: Gap | None, seconds: float) -> tuple[Evidence, str]:
    domain, record = state.domain, state.record
    tried = f"{record.points} point{'s' * (record.points != 1)}"
    if record.failed:
        tie = record.failed[-1].comparison.slack == 0
        how = (
            "the sides are equal, and the claim excludes that"
            if tie
            else "the enclosures of the sides are disjoint"
        )
        return "refuted", f"False{' at the witness' * bool(domain.names)}: {how}."
    if gap is not None:
        place = f" at {_place(gap.point)}" if gap.point else ""
        return "undecided", f"Undefined{place}: {gap.reason}. A domain without such points would settle it."
    if state.out_of_time and not (state.proved and record.held):
        return (
            "undecided",
            f"The time budget of {seconds:g} s ran out after {tried}; a larger --budget may settle it.",
        )
    if not (record.points or record.undecided or record.too_costly or record.passed_over):
        if domain.too_costly and not any(attempt.empty for attempt in state.attempts):
            return "undecided", (
                f"The hypothesis was too costly ({domain.too_costly}); smaller ranges would settle it."
            )
        return "vacuous", _emptiness(state)
    if record.points and not record.held and not record.undecided:
        return "vacuous", f"The bound on the probability was trivial at all {tried} tried."
    # Fixing a variable leaves the stated domain unproved, whatever holds on the slice.
    proved: Evidence = "certified" if domain.fixed else "proved"
    scope = "for the values given" if domain.fixed else "on the whole domain"
    if state.proved and record.held:
        methods = "; ".join(dict.fromkeys(attempt.method for attempt in state.attempts))
        return proved, f"Holds {scope}: {methods}."
    if record.undecided:
        place = _place(domain.written(record.undecided[0]))
        return "undecided", (
            f"Precision ran out{f' at {place}' * bool(place)}: the sides are too close to order, "
            "and not visibly equal. A form of the claim without the cancellation would settle it."
        )
    if len(record.too_costly) > record.points:
        return (
            "undecided",
            f"Most points were too costly ({record.too_costly[0]}); smaller ranges would settle it.",
        )
    if record.passed_over and (record.too_costly or not record.points or not domain.free):
        so_far = f"It holds at the {tried} tried, but the longest" if record.points else "The"
        return (
            "undecided",
            f"{so_far} sums were out of reach; smaller ranges or a closed form would settle it.",
        )
    left_out = len(record.too_costly) + record.passed_over
    if state.exhaustive and not left_out:
        return proved, f"Holds {scope}: " + (
            f"all its {tried} were evaluated." if domain.free else "both sides were evaluated rigorously."
        )
    if state.falling_along:
        return "undecided", (
            f"It holds at the {tried} tried, but the slack keeps falling toward an end of the range of "
            f"{state.falling_along}, as far as that can be followed. A closed, bounded range would settle it."
        )
    if any(attempt.touching for attempt in state.attempts):
        return "undecided", (
            "At a point that could not be identified exactly, the sides seem to meet or the claim seems "
            "undefined. Giving that point with --at would settle it."
        )
    skipped = f" Another {left_out} were too costly to evaluate." if left_out else ""
    cut_short = " The time budget cut the search short; a larger --budget takes it further." * state.cut_short
    return "certified", f"Holds rigorously at all {tried} tried.{skipped}{cut_short}"


def _emptiness(state: Examination) -> str:
    domain = state.domain
    for condition in domain.given:
        try:
            if decide(condition, domain.fixed) is False:
                return f"No admissible point: the hypothesis needs {language.to_text(condition)}."
        except (Undefined, TooCostly):
            continue
    if state.exhaustive or any(attempt.empty for attempt in state.attempts):
        return "No admissible point: the domain is empty."
    return "No admissible point was found; naming one with --at would settle it."


def _place(point: dict[str, str]) -> str:
    return ", ".join(f"{name} = {value}" for name, value in point.items())
