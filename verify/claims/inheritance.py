"""What a failure means for its statement, and for the proofs that use it."""

from collections.abc import Iterable, Sequence
from functools import cache

from verify.claims.claim import Claim
from verify.claims.paper import Paper, Statement, under
from verify.results import ProofGapResult, Result, StatementResult, Status, Unchecked


def worst(statuses: Iterable[Status]) -> Status | None:
    return min(statuses, key=("fail", "open", "pass").index, default=None)


class Inheritance:
    def __init__(self, paper: Paper, results: Sequence[Result]) -> None:
        self.paper = paper
        self.claims = {claim.id: claim for claim in paper.claims}
        self.results = {result.id: result for result in results}
        self.burden = cache(self._burden)

    def explain_failures(self) -> None:
        for result in self.results.values():
            if result.status != "pass":
                result.mended_by = [
                    other.id
                    for other in self.family(result.id)
                    if other.status == "pass" and (other.repairs or self.as_meant(result.id) == "pass")
                ]
            if result.status == "fail":
                if self._variants(result.id, "means") == "pass":
                    result.flaw = "wording"
                elif self._variants(result.id, "large_sizes_of") == "pass":
                    result.flaw = "small sizes"
                else:
                    result.flaw = "all large sizes" if self._persists(result.id) else "substance"

    def as_meant(self, id: str) -> Status:
        """The verdict on a claim's intended reading, for n large enough where it has such a form."""
        own = self.results[id].status
        for_large_sizes = None if own == "pass" else self._variants(id, "large_sizes_of")
        return self._variants(id, "means") or for_large_sizes or own

    def verdict_on(self, ids: Sequence[str]) -> Status | None:
        """The worst verdict among some claims; None if there are none, or the others leave it to an unchecked one."""
        found = worst(self.as_meant(id) for id in ids if id in self.results)
        return found if found == "fail" or all(id in self.results for id in ids) else None

    def statement(self, statement: Statement) -> StatementResult:
        checked = [claim for claim in statement.claims if claim.id in self.results and not claim.ours]
        own = [claim for claim in checked if claim.role in ("statement", "experiment")]
        ids = {claim.id for claim in own}
        literal = [claim for claim in own if (claim.means or claim.large_sizes_of) not in ids]
        burden = self.burden(statement.id)
        rests_on = burden or {}
        unmended = [id for id, mended in rests_on.items() if not mended]
        gaps = self._gaps(statement)
        unsettled: list[Status] = [*map(self.as_meant, unmended)]
        unsettled += ["open"] if any(not gap.closed for gap in gaps) else []
        return StatementResult(
            id=statement.id,
            title=statement.title,
            source=self.paper.source_at(statement.line),
            about=statement.about,
            uses=list(dict.fromkeys(self.paper.statement_of(used).id for used in statement.uses)),
            status=worst(self.results[claim.id].status for claim in own),
            as_meant=worst(self.as_meant(claim.id) for claim in literal),
            inherited=None
            if burden is None
            else worst(unsettled) or ("repaired" if rests_on or gaps else "pass"),
            rests_on=list(rests_on),
            unmended=unmended,
            unchecked=[Unchecked(step=step, reason=reason) for step, reason in statement.unchecked.items()],
            gaps=gaps,
        )

    def _gaps(self, statement: Statement) -> list[ProofGapResult]:
        """A gap belongs to a whole proof, so using any part of a statement inherits it."""
        return [
            ProofGapResult(
                statement=owner.id,
                step=gap.step,
                reason=gap.reason,
                source=self.paper.source_at(gap.line),
                closed_by=list(gap.closed_by),
                argument=gap.argument,
                closed=self._closed(gap.closed_by),
            )
            for owner in self.paper.under_the_proof_of(statement)
            for gap in owner.gaps
        ]

    def _closed(self, ids: Sequence[str]) -> bool | None:
        verdict = self.verdict_on(ids)
        return None if ids and verdict is None else verdict == "pass"

    def _burden(self, id: str) -> dict[str, bool] | None:
        """The claims under the proof of a statement or part that do not pass, each with whether it is mended."""
        statement = self.paper.statement_of(id)
        other_parts = [
            c.id
            for c in _literal(statement, "statement")
            if id != statement.id != c.id and not under(c.id, id)
        ]
        steps = [c for c in _literal(statement, "step") if not any(under(c.id, part) for part in other_parts)]
        if any(step.id not in self.results for step in steps):
            return None
        burden = {step.id: bool(self._repairs(step.id)) for step in steps if self.as_meant(step.id) != "pass"}
        for used in statement.uses:
            parts = [c for c in _literal(self.paper.statement_of(used), "statement") if under(c.id, used)]
            below = self.burden(used)
            if below is None or any(part.id not in self.results for part in parts):
                return None
            broken = {
                part.id: self._carried(part.id, statement)
                for part in parts
                if self.as_meant(part.id) != "pass"
            }
            # A repair is checked by itself, so it replaces the faulty steps of the proof that it mends.
            replaced = {
                step: True
                for step in below
                for part, carried in broken.items()
                if carried and under(step, part)
            }
            for claim_id, mended in (below | replaced | broken).items():
                burden[claim_id] = burden.get(claim_id, True) and mended
        return burden

    def _carried(self, id: str, user: Statement) -> bool:
        """Whether the proof that uses a failed claim has been redone from one of its repairs."""
        repairs = self._repairs(id)
        redone = [claim.id for claim in user.claims if repairs & set(claim.relies_on)]
        return bool(redone) and all(id in self.results and self.as_meant(id) == "pass" for id in redone)

    def _repairs(self, id: str) -> set[str]:
        return {other.id for other in self.family(id) if other.repairs and self.as_meant(other.id) == "pass"}

    def family(self, id: str) -> list[Result]:
        """A claim's readings, large-size forms and repairs, and theirs."""
        children = [r for r in self.results.values() if id in (r.means, r.large_sizes_of, r.repairs)]
        return [member for child in children for member in (child, *self.family(child.id))]

    def _variants(self, id: str, link: str) -> Status | None:
        return worst(
            self.as_meant(r.id) for r in self.results.values() if getattr(r, link) == id and not r.ours
        )

    def _persists(self, id: str) -> bool:
        variants = [r.id for r in self.results.values() if id in (r.means, r.large_sizes_of) and not r.ours]
        failed = self.results[id].status == "fail"
        return failed and (self.claims[id].about_large_sizes or any(map(self._persists, variants)))


def _literal(statement: Statement, role: str) -> list[Claim]:
    return [c for c in statement.claims if c.role == role and not (c.means or c.large_sizes_of or c.ours)]
