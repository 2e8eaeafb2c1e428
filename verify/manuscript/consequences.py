"""A link that holds only by an earlier claim is no better than that claim."""

from verify.manuscript.context.links import Link
from verify.manuscript.formulas.terms import symbols_in
from verify.manuscript.judging.outcomes import labelled
from verify.results import Fact, Result, fact


def with_consequences(outcomes: dict[Link, Result | Fact]) -> dict[Link, Result | Fact]:
    """Each link is judged and cached alone, so only now is it known which of its hypotheses are accused."""
    accused: dict[object, int] = {}
    settled = dict(outcomes)
    for link, outcome in outcomes.items():
        if not isinstance(outcome, Result):
            continue
        line = link.sign.line if outcome.evidence in ("suspect", "refuted") else None
        if outcome.fact("manuscript.by_earlier_claims") is not None:
            symbols = {name for side in link.terms if side for name in symbols_in(side)}
            claims = (p for p in link.premises if p.derived and symbols & symbols_in(p.term))
            if line := next(filter(None, (accused.get((p.sentence, *p.term.parts)) for p in claims)), None):
                settled[link] = labelled(outcome, "conditional", fact("manuscript.after_a_slip", line=line))
        if line:
            accused[(link.sentence, *link.terms)] = line
    return settled
