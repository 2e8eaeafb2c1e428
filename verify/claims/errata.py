"""What a referee writes down about a paper: errors that have one cause, and gaps in its proofs."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import get_args

from simulate.support.errors import InputError
from verify.claims.claim import canonical_id, canonical_ids, check_line
from verify.results import ErratumKind


@dataclass(frozen=True)
class Erratum:
    """One error in a paper, with the claims that fail because of it and sentences written for it.

    The sentences hold no verdict. An erratum becomes a finding of the report only if the first of its `claims`
    is refuted, and its `consequence` is shown only if every claim in `corrected_by` and `carried_by` passes.

    >>> from verify import Paper, Statement, check, claim
    >>> printed = claim("lemma-1", over="n in 1..9", holds="n^2 <= 2^n", line=12)
    >>> mended = printed.but("lemma-1.repair", repairs="lemma-1", over="n in 4..9")
    >>> slip = Erratum("small-n", "condition", "Lemma 1 needs n ≥ 4", claims="lemma-1", corrected_by=mended.id)
    >>> (finding,) = check(Paper([Statement("lemma-1", [printed, mended])], errata=[slip])).findings
    >>> finding.counterexample.point, finding.correction_status, finding.sources[0].line
    ({'n': '3'}, 'pass', 12)
    """

    id: str
    kind: ErratumKind
    title: str
    _: KW_ONLY
    claims: Sequence[str] = ()
    """The claims that fail for this cause. The first gives the printed formula and the counterexample."""
    corrected_by: Sequence[str] = ()
    """The claims that make up the correction. The first gives the corrected formula."""
    carried_by: Sequence[str] = ()
    """The claims that redo later proofs from the correction."""
    explanation: str = ""
    correction: str = ""
    consequence: str = ""
    """What the error means for the main theorem, once the correction holds."""
    printed: str = ""
    corrected: str = ""
    """Short text to show in place of the two formulas, as for a misprint."""
    statement: str = ""
    lines: Sequence[int] = ()
    """Where a misprint stands that leaves nothing to compute, such as a wrong letter."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "id", canonical_id(self.id))
        for name in ("claims", "corrected_by", "carried_by"):
            object.__setattr__(self, name, canonical_ids(getattr(self, name)))
        object.__setattr__(self, "statement", self.statement and canonical_id(self.statement))
        object.__setattr__(self, "lines", [self.lines] if isinstance(self.lines, int) else [*self.lines])
        for line in self.lines:
            check_line(self.id, line)
        if self.kind not in get_args(ErratumKind):
            kinds = ", ".join(map(repr, get_args(ErratumKind)))
            raise InputError(f"{self.id}: kind = {self.kind!r}, but it must be one of {kinds}")
        if not (self.claims or (self.kind == "misprint" and self.statement and self.printed)):
            raise InputError(
                f"{self.id}: give the claims that fail; only a misprint may give its statement and "
                "the printed text instead"
            )


@dataclass(frozen=True)
class ProofGap:
    """A step of a proof that does not follow from what the text says, although no formula in it need be false.

    The gap is closed if `closed_by` names claims and all of them pass. Until then the proof is open, and so is
    every proof that uses it.

    >>> from verify import Statement, check, claim
    >>> gap = ProofGap("The restart", "A failed phase may end in any state.", line=40)
    >>> check(Statement("theorem-1", claim("theorem-1", holds="1 < 2"), gaps=[gap])).statements[0].inherited
    'open'
    """

    step: str
    reason: str
    _: KW_ONLY
    line: int | None = None
    closed_by: Sequence[str] = ()
    argument: str = ""
    """How the claims in `closed_by` close it."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "closed_by", canonical_ids(self.closed_by))
        check_line(self.step, self.line)
