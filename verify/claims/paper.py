"""Statements and papers: claims in their order, with which proof uses what."""

import difflib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from graphlib import CycleError, TopologicalSorter
from typing import Any

from simulate.support.errors import InputError
from verify.arithmetic.vocabulary import Vocabulary
from verify.claims.claim import Claim, canonical_id


@dataclass(frozen=True, eq=False)
class Statement:
    """A lemma or theorem: what it claims, the steps of its proof, and repairs."""

    id: str
    claims: Sequence[Claim]
    title: str = ""
    about: str = ""
    uses: Sequence[str] = ()
    """Ids of the statements, or of their parts, that its proof uses."""
    unchecked: Mapping[str, str] = field(default_factory=dict)
    """Steps of its proof that cannot be checked, each with the reason."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "id", canonical_id(self.id))
        object.__setattr__(
            self, "claims", [self.claims] if isinstance(self.claims, Claim) else [*self.claims]
        )
        used = [self.uses] if isinstance(self.uses, str) else self.uses
        object.__setattr__(self, "uses", tuple(map(canonical_id, used)))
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

    def __post_init__(self) -> None:
        if not all(isinstance(statement, Statement) for statement in self.statements):
            raise InputError('a Paper lists statements: write Statement("lemma-1", [its claims]) for each')
        ids = [claim.id for claim in self.claims]
        for names in (ids, [statement.id for statement in self.statements]):
            if repeated := [name for name in names if names.count(name) > 1]:
                raise InputError(f"the id {repeated[0]} is used twice")
        for claim in self.claims:
            for link in filter(None, (claim.means, claim.large_sizes_of, claim.repairs, *claim.relies_on)):
                if link not in ids or link == claim.id:
                    raise InputError(f"{claim.id} refers to {link}, which is not another claim of this paper")
        if self.main is not None:
            object.__setattr__(self, "main", self.statement_of(canonical_id(self.main)).id)
        _no_circle(
            {s.id: {self.statement_of(used).id for used in s.uses} for s in self.statements}, "the proofs of"
        )
        _no_circle(
            {c.id: set(filter(None, (c.means, c.large_sizes_of, c.repairs))) for c in self.claims},
            "the claims",
        )

    @property
    def claims(self) -> list[Claim]:
        return [claim for statement in self.statements for claim in statement.claims]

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
        for id in map(canonical_id, ids):
            statement = self.statement_of(id)
            matches = [claim.id for claim in statement.claims if under(claim.id, id)]
            chosen |= {id} if id in matches and id != statement.id else set(matches)
        return [claim for claim in self.claims if claim.id in chosen or not ids]

    def __getitem__(self, id: str) -> Claim:
        wanted = canonical_id(id)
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
    return replace(whole, statements=list(by_id.values()), title=whole.title or title)


def _no_circle(graph: Mapping[str, set[str]], what: str) -> None:
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        raise InputError(f"{what} {', '.join(error.args[1][1:])} refer to each other in a circle") from None
