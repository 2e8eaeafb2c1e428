"""`asymptotic`: a relation with o, O or Ω, or one that is to hold for large sizes."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Unpack

import sympy

from simulate.support.errors import InputError
from verify import language
from verify.arithmetic.budget import MOST_TERMS, time_limit, work_limit
from verify.arithmetic.compare import decide
from verify.arithmetic.substitute import names_in, substitute
from verify.claims.asymptotic import findings
from verify.claims.asymptotic.climb import TERMS, Climb, Problem
from verify.claims.asymptotic.family import Family, Faulty, Refutation, free_constants, refute
from verify.claims.asymptotic.paths import Path, exactly, path
from verify.claims.asymptotic.placeholder import Link
from verify.claims.asymptotic.reading import all_of_kind, check_family, check_paths, read_hint
from verify.claims.asymptotic.uneven import against_beside
from verify.claims.claim import Claim, Labels
from verify.claims.definitions import Let, read_let
from verify.claims.explicit.claim import ExplicitClaim
from verify.claims.inequality import Inequality, listed
from verify.claims.search.coordinates import pins
from verify.claims.settings import Settings
from verify.language.quantity import Quantity
from verify.results import Finding


@dataclass(frozen=True, kw_only=True, eq=False)
class AsymptoticClaim(Claim):
    inequality: Inequality
    along: Sequence[Path]
    families: Sequence[tuple[Family, Inequality | None]]
    """Each with its bound, read in the claim's terms."""
    near: Sequence[Mapping[str, sympy.Expr]]
    written: Mapping[str, Any]

    about_large_sizes: ClassVar[bool] = True

    def but(self, id: str, **changes: Any) -> "AsymptoticClaim":
        """Another claim with some of `along`, `over`, `where`, `holds` and `let` changed, and with new labels."""
        let = {**self.written["let"], **read_let(changes.pop("let", None))}
        return asymptotic(id, **{"role": self.role, **self.written, **changes, "let": let})

    @property
    def sizes(self) -> set[str]:
        """The claim's names that get their values from the paths."""
        given = {name for growth in self.along for name in growth.names}
        return given & (self.inequality.expanded.names | {v.name for v in self.inequality.variables})

    @property
    def pinnable(self) -> set[str]:
        return self.sizes | {v.name for v in self.inequality.variables} | self.inequality.constants

    def description(self, settings: Settings) -> dict[str, Any]:
        paths = [*self.along, *(family.path for family, _ in self.families)]
        elsewhere = {name for growth in paths for name in growth.uses}
        elsewhere |= {name for _, bound in self.families if bound for name in names_in(*bound.holds)}
        return self.inequality.with_constants(settings.at).description(elsewhere)

    def judge(self, settings: Settings) -> Finding:
        problem = self._problem(settings)
        as_written = [Link(relation) for relation in self.inequality.holds]
        report = findings.Writer(self.id, problem, as_written, settings, self.inequality.constants)
        pinned = {name: _pin(name, settings.at[name]) for name in settings.at if name in self.sizes}
        # Families and pinned points do not depend on the effort; only the search passes over costly points.
        refutations, faults = self._refutations(problem, settings)
        refutations = [found for found in refutations if _keeps(found, settings.at, bool(pinned))]
        if refutations and (pinned or problem.fixed):
            return report.refuted(refutations[0])
        if pinned:
            return report.at_one_size(self.along, pinned, self.sizes)
        climbs = [Climb(growth.with_effort(settings.effort)) for growth in self.along]
        # After a refutation the climb only illustrates.
        seconds = min(settings.time_limit, settings.scaled(3)) if refutations else settings.time_limit
        with time_limit(seconds) as deadline, work_limit(min(settings.scaled(TERMS), MOST_TERMS)):
            for climb in climbs:
                climb.run(problem, settings, self.id)
            if not refutations:
                climbs += against_beside(climbs, problem, settings, self.id)
        if refutations:
            return report.refuted(refutations[0], [] if deadline.expired else climbs)
        return report.out_of_time() if deadline.expired else report.trend(climbs, faults, self.role != "step")

    def _problem(self, settings: Settings) -> Problem:
        inequality = self.inequality.with_constants(settings.at)
        claim, meanings = inequality.expanded, inequality.meanings
        constants = {name: meaning for name, meaning in meanings.items() if not names_in(meaning)}
        return Problem(
            claim,
            [Link(relation) for relation in claim.holds],
            constants,
            pins([v for v in claim.variables if v.name not in self.sizes], settings.at),
            [
                name
                for name in sorted(self.sizes)
                if all(name in p.names and p.grows(name, constants) for p in self.along)
            ],
            [{name: substitute(value, meanings) for name, value in hint.items()} for hint in self.near],
        )

    def _refutations(self, problem: Problem, settings: Settings) -> tuple[list[Refutation], list[str]]:
        refutations: list[Refutation] = []
        faults = []
        for family, bound in self.families:
            relation = None if bound is None else bound.with_constants(settings.at).expanded.holds[0]
            try:
                refutations.append(refute(family, relation, replace(problem, fixed={})))
            except Faulty as fault:
                faults.append(f"The family “{family.path.name}” does not refute it: {fault}.")
        # With one size and nothing else to choose, the path is a family itself.
        if (
            len(self.along) == 1
            and problem.elementary
            and set(self.along[0].names) == self.pinnable - self.inequality.constants
            and not self.along[0].values
        ):
            with suppress(Faulty):
                refutations.append(
                    refute(Family(self.along[0], None, "", {}), None, replace(problem, fixed={}))
                )
        return refutations, faults


def asymptotic(
    id: str,
    *,
    holds: Any,
    along: Path | Sequence[Path] | None = None,
    over: Any = (),
    where: Any = (),
    let: Let = None,
    using: Sequence[Quantity] = (),
    near: Sequence[Mapping[str, Any]] = (),
    families: Family | Sequence[Family] = (),
    **labels: Unpack[Labels],
) -> AsymptoticClaim:
    """The claim that `holds` is true for all large sizes, uniformly in the points of `over` that meet `where`.

    >>> asymptotic("birthday", over="k in 1..ln(n)", holds="(1 - k/n)^k >= 1 - o(1)")

    A relation may contain one of o(f), O(f) and Ω(f). `along` lists the paths on which the sizes grow, by
    default n → ∞. `near` gives points to search from, in terms of the sizes, and only `families` can refute.
    """
    written = {"holds": holds, "over": over, "where": where, "let": read_let(let), "using": using}
    try:
        paths = all_of_kind(path("n → ∞") if along is None else along, Path, "along", "path")
        if not paths:
            raise InputError("`along` needs at least one path")
        declared = {v.name if hasattr(v, "name") else language.range_name(str(v)) for v in listed(over)}
        sizes = [
            name for name in paths[0].names if name not in declared and all(name in p.names for p in paths)
        ]
        inequality = Inequality.read(**written, parameters=sizes)
        check_paths(inequality, paths, sizes)

        def read(relation: Any, extra: Sequence[str] = ()) -> Inequality:
            return Inequality.read(**{**written, "holds": relation}, parameters=[*sizes, *extra])

        bounds = []
        for given in all_of_kind(families, Family, "families", "family"):
            free = free_constants(given, inequality.meanings)
            check_family(given, inequality, [*free])
            extra = [name for name in free if name not in inequality.let]
            bounds.append((given, None if given.bound is None else read(given.bound, extra)))
        hints = [read_hint(hint, inequality, sizes) for hint in near]
    except InputError as error:
        raise InputError(f"{id}: {error}") from None
    return AsymptoticClaim(
        id=id,
        inequality=inequality,
        along=paths,
        families=bounds,
        near=hints,
        written=written | {"along": paths},
        **labels,
    )


def for_large_sizes(
    explicit: ExplicitClaim, id: str, *, where: Any = (), **arguments: Any
) -> AsymptoticClaim:
    """An explicit claim's form "for n large enough". `where` adds to its hypothesis; the rest is as in `asymptotic`."""
    if not isinstance(explicit, ExplicitClaim):
        raise InputError(f"{id}: the first argument of for_large_sizes must be made by `claim`")
    written = {**explicit.written, "where": [*listed(explicit.written["where"]), *listed(where)]}
    written["let"] = {**written["let"], **read_let(arguments.pop("let", None))}
    return asymptotic(id, **{"role": explicit.role, "large_sizes_of": explicit.id, **written, **arguments})


def _keeps(refutation: Refutation, at: Mapping[str, Any], one_size: bool) -> bool:
    """Whether a family has the values that the user fixed: at its witness, and at all sizes unless one is fixed."""
    growth, witness = refutation.family.path, refutation.witness.point
    moving = {growth.size}
    for name, value in growth.values.items():
        moving |= {name} if names_in(value) & moving else set()
    return all(
        _equal(_pin(name, at[name]), witness[name]) and (one_size or name not in moving)
        for name in witness.keys() & at.keys()
    )


def _equal(a: Any, b: Any) -> bool:
    """By value, since an irrational coordinate reads back as another tree."""
    return a == b or bool(decide(sympy.Eq(*sympy.symbols("a b"), evaluate=False), {"a": a, "b": b}))


def _pin(name: str, given: Any) -> Any:
    if isinstance(given, str) or names_in(given):
        raise InputError(
            f"{name} = {given if isinstance(given, str) else language.to_text(given)}, but it must be a number"
        )
    return exactly(given, {})
