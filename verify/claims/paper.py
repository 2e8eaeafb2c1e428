"""Statements and papers: claims in their order, with which proof uses what."""

import difflib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from graphlib import CycleError, TopologicalSorter
from typing import Any

from simulate.support.errors import InputError
from verify.arithmetic.vocabulary import Vocabulary
from verify.claims.claim import Claim, canonical_id, canonical_ids, check_line
from verify.claims.errata import Erratum, ProofGap
from verify.results import Source


@dataclass(frozen=True, eq=False)
class Statement:
    """A lemma or theorem: what it claims, the steps of its proof, and repairs.

    It gets two verdicts: one from its own claims, and one for its proof, from its steps and all that it `uses`.

    >>> from verify import check, claim
    >>> step = claim("lemma-1.square", role="step", over="x in R", holds="(x - 1)^2 > 0")
    >>> lemma = Statement("lemma-1", [claim("lemma-1", over="x in R", holds="2x <= x^2 + 1"), step])
    >>> (found,) = check(lemma).statements
    >>> found.status, found.inherited
    ('pass', 'fail')
    """

    id: str
    claims: Sequence[Claim]
    title: str = ""
    about: str = ""
    uses: Sequence[str] = ()
    """Ids of the statements, or of their parts, that its proof uses."""
    unchecked: Mapping[str, str] = field(default_factory=dict)
    """Steps of its proof that cannot be checked, each with the reason."""
    gaps: Sequence[ProofGap] = ()
    line: int | None = None
    """Where it begins in the paper's source."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "id", canonical_id(self.id))
        object.__setattr__(
            self, "claims", [self.claims] if isinstance(self.claims, Claim) else [*self.claims]
        )
        object.__setattr__(self, "uses", canonical_ids(self.uses))
        object.__setattr__(self, "gaps", _all_of(ProofGap, self.gaps, f"{self.id}: gaps"))
        check_line(self.id, self.line)
        for claim in self.claims:
            if not isinstance(claim, Claim):
                raise InputError(f"{self.id} lists {claim!r}, which is not a claim")
            if claim.statement != self.id:
                raise InputError(
                    f"{claim.id} is listed under {self.id}, so its id must start with '{self.id}.'"
                )

    def _repr_latex_(self) -> str | None:
        return "\n\n".join(filter(None, (claim._repr_latex_() for claim in self.claims))) or None


@dataclass(frozen=True, eq=False)
class Paper:
    """Statements in their order, with the main theorem and the errata that were written for them.

    >>> from verify import check, claim
    >>> lemma = Statement("lemma-1", claim("lemma-1", over="n in 1..9", holds="n^2 <= 2^n"))
    >>> theorem = Statement("theorem-2", claim("theorem-2", holds="9^2 <= 2^9"), uses="lemma-1")
    >>> report = check(Paper([lemma, theorem], title="My draft", main="theorem-2"))
    >>> [(finding.id, finding.bearing) for finding in report.findings]
    [('lemma-1', 'unrepaired')]
    """

    statements: Sequence[Statement]
    title: str = ""
    source: str = ""
    """Which text is checked, such as "the arXiv text (1811.12824)"."""
    main: str | None = None
    """The main theorem's id."""
    requires: Sequence[str] = ()
    """Rules such as "k <= n", which make values given with `--at` bad input."""
    constants: Callable[..., Any] | None = None
    """Computes the report's section on constants, given the effort."""
    vocabulary: Vocabulary | None = None
    """The quantities and constants that the paper defines for all its claims."""
    errata: Sequence[Erratum] = ()
    file: str = ""
    """The name of the source file, to which the lines of claims and statements refer."""

    def __post_init__(self) -> None:
        if not all(isinstance(statement, Statement) for statement in self.statements):
            raise InputError('a Paper lists statements: write Statement("lemma-1", [its claims]) for each')
        ids = [claim.id for claim in self.claims]
        object.__setattr__(self, "errata", _all_of(Erratum, self.errata, "errata"))
        aliases = [alias for claim in self.claims for alias in claim.aliases]
        for names in ([*ids, *aliases], [s.id for s in self.statements], [e.id for e in self.errata]):
            if repeated := [name for name in names if names.count(name) > 1]:
                raise InputError(f"the id {repeated[0]} is used twice")
        for claim in self.claims:
            links = (claim.means, claim.large_sizes_of, claim.repairs, *claim.relies_on, *claim.cited_ids)
            for link in filter(None, links):
                if link not in ids or link == claim.id:
                    raise InputError(f"{claim.id} refers to {link}, which is not another claim of this paper")
        named = {e.id: [*e.claims, *e.corrected_by, *e.carried_by] for e in self.errata}
        named |= {f"the gap “{gap.step}”": [*gap.closed_by] for s in self.statements for gap in s.gaps}
        # A statement without claims may stand for one that was not read, so links into it are left alone.
        unread = {statement.id for statement in self.statements if not statement.claims}
        for name, linked in named.items():
            if unknown := [id for id in linked if id not in ids and not any(under(id, s) for s in unread)]:
                raise InputError(f"{name} refers to {unknown[0]}, which is not a claim of this paper")
        for erratum in self.errata:
            if erratum.statement and erratum.statement not in (s.id for s in self.statements):
                raise InputError(f"{erratum.id} refers to {erratum.statement}, which is not a statement")
        if self.main is not None:
            object.__setattr__(self, "main", self.statement_of(canonical_id(self.main)).id)
        _no_circle(
            {s.id: {self.statement_of(used).id for used in s.uses} for s in self.statements}, "the proofs of"
        )
        _no_circle(
            {c.id: set(filter(None, (c.means, c.large_sizes_of, c.repairs))) for c in self.claims},
            "the claims",
        )
        by_id = dict(zip(ids, self.claims, strict=True))
        for claim in self.claims:
            claim.cite(by_id)

    @property
    def claims(self) -> list[Claim]:
        return [claim for statement in self.statements for claim in statement.claims]

    def current_id(self, given: str) -> str:
        """An id as the user typed it, or as it once was, in the form that it has now."""
        id = canonical_id(given)
        return next((claim.id for claim in self.claims if id in claim.aliases), id)

    def source_at(self, line: int | None) -> Source | None:
        return None if line is None else Source(file=self.file, line=line)

    def line_of(self, claim: Claim) -> int | None:
        """A reading or a repair without a line of its own stands where the claim that it derives from does."""
        origin = claim.means or claim.large_sizes_of or claim.repairs
        if claim.line is None and origin:
            return self.line_of(self[origin])
        stated = claim.role == "statement" and not claim.ours
        return claim.line or (self.statement_of(claim.id).line if stated else None)

    def under_the_proof_of(self, statement: Statement) -> list[Statement]:
        """The statement itself, and all that its proof uses, directly or not."""
        used = [self.under_the_proof_of(self.statement_of(id)) for id in statement.uses]
        return list(dict.fromkeys([statement, *(below for each in used for below in each)]))

    def statement_of(self, id: str) -> Statement:
        for statement in self.statements:
            if statement.id == id or any(under(claim.id, id) for claim in statement.claims):
                return statement
        known = [statement.id for statement in self.statements] + [claim.id for claim in self.claims]
        close = difflib.get_close_matches(id, dict.fromkeys(known), 3)
        hint = (
            f"did you mean {' or '.join(close)}?"
            if close
            else f"ids look like {known[0]}"
            if known
            else "there are none"
        )
        raise InputError(f"unknown id {id}: it must name a statement or a claim; {hint}")

    def select(self, ids: Sequence[str]) -> list[Claim]:
        """A claim's id selects that claim, any other all the claims under it, and no id the whole paper."""
        chosen: set[str] = set()
        for id in map(self.current_id, ids):
            statement = self.statement_of(id)
            matches = [claim.id for claim in statement.claims if under(claim.id, id)]
            chosen |= {id} if id in matches and id != statement.id else set(matches)
        return [claim for claim in self.claims if claim.id in chosen or not ids]

    def __getitem__(self, id: str) -> Claim:
        wanted = self.current_id(id)
        for claim in self.statement_of(wanted).claims:
            if claim.id == wanted:
                return claim
        raise InputError(f"{wanted} has several claims; name one of them")


def under(id: str, prefix: str) -> bool:
    """Whether an id is the prefix or one of its parts; "lemma-3.2" is no part of "lemma-3"."""
    rest = id.removeprefix(prefix + ".")
    return id == prefix or (rest != id and not (prefix[-1].isdigit() and rest[:1].isdigit()))


def claims_of(parts: Sequence[Claim | Statement | Paper]) -> list[Claim]:
    return list(
        dict.fromkeys(c for part in parts for c in ([part] if isinstance(part, Claim) else part.claims))
    )


def paper_of(parts: Sequence[Claim | Statement | Paper], title: str = "") -> Paper:
    """One paper from whatever a user wrote; a loose claim joins the statement that its id names."""
    papers = [part for part in parts if isinstance(part, Paper)]
    statements = [s for paper in papers for s in paper.statements]
    statements += dict.fromkeys(p for p in parts if isinstance(p, Statement) and p not in statements)
    listed = {claim for statement in statements for claim in statement.claims}
    by_id = {statement.id: statement for statement in statements}
    if len(by_id) < len(statements):
        return Paper(statements)  # which names the repeated id
    for claim in dict.fromkeys(part for part in parts if isinstance(part, Claim) and part not in listed):
        home = by_id.get(claim.statement, Statement(claim.statement, []))
        by_id[home.id] = replace(home, claims=[*home.claims, claim])
    whole = papers[0] if len(papers) == 1 else Paper([], title=title)
    errata = [erratum for paper in papers for erratum in paper.errata]
    return replace(whole, statements=list(by_id.values()), title=whole.title or title, errata=errata)


def _all_of(kind: type, given: Any, name: str) -> list[Any]:
    members = [*given] if isinstance(given, list | tuple) else [given]
    if not all(isinstance(member, kind) for member in members):
        raise InputError(f"{name} must list {kind.__name__}(…) entries")
    return members


def _no_circle(graph: Mapping[str, set[str]], what: str) -> None:
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        raise InputError(f"{what} {', '.join(error.args[1][1:])} refer to each other in a circle") from None
