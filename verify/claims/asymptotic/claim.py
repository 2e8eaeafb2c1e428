"""`asymptotic`: a relation with o, O, Ω, ω or Θ, or one that is to hold for large sizes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, Unpack

import sympy

from simulate.support.errors import InputError
from verify import language
from verify.arithmetic.budget import time_limit
from verify.arithmetic.substitute import names_in
from verify.claims.asymptotic.family import Family, free_constants
from verify.claims.asymptotic.judging import AsymptoticJudge
from verify.claims.asymptotic.orders import SpelledOut, spelled_out
from verify.claims.asymptotic.paths import Path, path
from verify.claims.asymptotic.placeholder import links_for
from verify.claims.asymptotic.reading import all_of_kind, check_family, check_paths, implied_ranges, read_hint
from verify.claims.claim import Claim, Labels
from verify.claims.definitions import Let, read_let
from verify.claims.explicit.claim import ExplicitClaim
from verify.claims.inequality import Inequality, listed
from verify.claims.settings import Settings
from verify.language.quantity import Quantity
from verify.results import Evidence, Finding, fact


@dataclass(frozen=True, kw_only=True, eq=False)
class AsymptoticClaim(Claim):
    inequality: Inequality
    spelled: SpelledOut
    along: Sequence[Path]
    families: Sequence[tuple[Family, Inequality | None]]
    """Each with its bound, read in the claim's terms."""
    near: Sequence[Mapping[str, sympy.Expr]]
    written: Mapping[str, Any]

    about_large_sizes: ClassVar[bool] = True

    def but(self, id: str, **changes: Any) -> "AsymptoticClaim":
        """Another claim with some of `along`, `over`, `where`, `holds` and `let` changed, and with new labels."""
        let = {**self.written["let"], **read_let(changes.pop("let", None))}
        paths = {"along": None} if "size" in changes else {}
        return asymptotic(id, **{"role": self.role, **self.written, **paths, **changes, "let": let})

    @property
    def sizes(self) -> set[str]:
        """The claim's names that get their values from the paths."""
        given = {name for growth in self.along for name in growth.names}
        implied = {self.along[0].trend_size} if self.spelled.limits else set()
        return given & (
            self.inequality.expanded.names | {v.name for v in self.inequality.variables} | implied
        )

    @property
    def fixable(self) -> set[str]:
        return self.sizes | {v.name for v in self.spelled.inequality.variables} | self.inequality.constants

    def description(self, settings: Settings) -> dict[str, Any]:
        paths = [*self.along, *(family.path for family, _ in self.families)]
        elsewhere = {name for growth in paths for name in growth.uses}
        elsewhere |= {name for _, bound in self.families if bound for name in names_in(*bound.holds)}
        return self.inequality.with_constants(settings.at).description(elsewhere)

    @property
    def _judge(self) -> AsymptoticJudge:
        parts = self.inequality, self.spelled, self.along, self.sizes, self.families, self.near
        return AsymptoticJudge(self.id, self.role != "step", *parts)

    def evidence(self, settings: Settings) -> Evidence:
        with time_limit(2 * settings.time_limit):
            return self._judge.finding(settings, shown=False).evidence
        return "undecided"

    def judge(self, settings: Settings) -> Finding:
        finding = self._judge.finding(settings)
        own = {variable.name for variable in self.inequality.expanded.variables}
        if factors := [v.name for v in self.spelled.inequality.variables if v.name not in own]:
            relations = language.to_text(list(self.spelled.inequality.holds))
            finding.facts.append(fact("asymptotic.left_side", relations=relations, factors=factors))
        return finding


def asymptotic(
    id: str,
    *,
    holds: Any,
    size: str = "n",
    along: Path | Sequence[Path] | None = None,
    over: Any = (),
    where: Any = (),
    let: Let = None,
    log: Any = None,
    using: Sequence[Quantity] = (),
    near: Sequence[Mapping[str, Any]] = (),
    families: Family | Sequence[Family] = (),
    **labels: Unpack[Labels],
) -> AsymptoticClaim:
    """The claim that `holds` is true for all large sizes, uniformly in the points of `over` that meet `where`.

    >>> from verify import check
    >>> birthday = asymptotic("birthday", where="k = o(sqrt(n))", holds="(1 - k/n)^k >= 1 - o(1)")
    >>> too_far = birthday.but("too-far", where="k = O(sqrt(n))")
    >>> [result.evidence for result in check(birthday, too_far).results]
    ['proved', 'refuted']

    Relations and hypotheses may contain o(f), O(f), Omega(f), omega(f) and Theta(f). `size` names what tends to
    infinity, or else `along` lists the paths on which several sizes grow. An elementary claim is proved or refuted
    where that can be done. One with quantities is judged by its trend, and only `families` can refute it. `near`
    gives points to search from, in terms of the sizes. The other arguments are those of `claim`.
    """
    written = {"holds": holds, "over": over, "where": where, "let": read_let(let, log), "using": using}
    try:
        if not isinstance(size, str) or not (size := language.canonical_name(size.strip())).isidentifier():
            raise InputError(f"the size is {size!r}, but it must be a name, such as n")
        plain = path(f"{language.to_text(sympy.Symbol(size))} → ∞", size=size)
        paths = all_of_kind(plain if along is None else along, Path, "along", "path")
        if not paths:
            raise InputError("`along` needs at least one path")
        declared = {v.name if hasattr(v, "name") else language.range_name(str(v)) for v in listed(over)}
        sizes = [
            name for name in paths[0].names if name not in declared and all(name in p.names for p in paths)
        ]
        defined = [language.canonical_name(str(name)) for name in written["let"]]
        ranged = {
            **written,
            "over": [*listed(over), *implied_ranges(where, [*declared, *sizes, *defined], using)],
        }
        inequality = Inequality.read(**ranged, parameters=sizes)
        spelled = spelled_out(inequality.expanded, {name for growth in paths for name in growth.names})
        check_paths(inequality, spelled, paths, sizes)
        for origin, relation in enumerate(spelled.inequality.holds):
            links_for(relation, origin, sympy.Symbol(size))

        def read(relation: Any, extra: Sequence[str] = ()) -> Inequality:
            return Inequality.read(**{**ranged, "holds": relation}, parameters=[*sizes, *extra])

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
        spelled=spelled,
        along=paths,
        families=bounds,
        near=hints,
        written=written | {"along": paths},
        **labels,
    )


def for_large_sizes(
    explicit: ExplicitClaim, id: str, *, where: Any = (), **arguments: Any
) -> AsymptoticClaim:
    """An explicit claim's form "for n large enough". `where` adds to its hypothesis; the rest is as in `asymptotic`.

    If the explicit claim fails and this form passes, the report calls the failure one of small sizes.

    >>> from verify import check, claim
    >>> always = claim("square", over="n in 1..", holds="n^2 <= 2^n")
    >>> failed, passed = check(always, for_large_sizes(always, "square.large")).results
    >>> failed.flaw, passed.evidence
    ('small sizes', 'proved')
    """
    if not isinstance(explicit, ExplicitClaim):
        raise InputError(f"{id}: the first argument of for_large_sizes must be made by `claim`")
    written = {**explicit.written, "where": [*listed(explicit.written["where"]), *listed(where)]}
    written["let"] = {**written["let"], **read_let(arguments.pop("let", None))}
    return asymptotic(id, **{"role": explicit.role, "large_sizes_of": explicit.id, **written, **arguments})
