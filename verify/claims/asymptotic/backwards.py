"""An order that is used against its direction, as in g ≥ O(f) or g ≤ Ω(f). Its author nearly always means the other."""

from collections.abc import Sequence

import sympy
from sympy.core.relational import Relational

from verify import language
from verify.arithmetic.nodes import BigO, LittleO
from verify.claims.asymptotic.ladder import Ladder
from verify.claims.asymptotic.placeholder import TrendLink
from verify.claims.asymptotic.proving import Prover
from verify.claims.asymptotic.verdict import chosen_trends
from verify.results import Finding, fact


def unless_backwards(
    finding: Finding, prover: Prover, ladders: Sequence[Ladder], as_written: Sequence[Relational]
) -> Finding:
    """The finding with a remark on each such relation, or `vacuous` if one says nothing."""
    for origin in prover.claim.backwards if finding.evidence != "undecided" else ():
        link, text = (
            TrendLink(prover.claim.inequality.holds[origin], origin),
            language.to_text(as_written[origin]),
        )
        upper = link.kind in (BigO, LittleO)
        if not upper or _needs_no_term(link, prover, ladders):
            said = fact("asymptotic.backwards", relation=text, upper=upper)
            return Finding(evidence="vacuous", facts=[said], points=finding.points)
        finding.facts.append(fact("asymptotic.negative_factor", relation=text))
    return finding


def _needs_no_term(link: TrendLink, prover: Prover, ladders: Sequence[Ladder]) -> bool:
    """Whether it is g ≥ O(f) for a g that is not negative. With another term, as in g ≥ h + O(f), it says something."""
    if not all(part.is_Mul for part, _ in link.trail[1:]):
        return False
    trends = [each for group in (chosen_trends(ladders) if ladders else ()) for each in group]
    needs = [
        worst.need.high for each in trends if each.link.origin == link.origin for _, worst in each.tested
    ]
    return max(needs) <= 0 if needs else prover.proof(link.with_factor(sympy.S.Zero)) is not None
