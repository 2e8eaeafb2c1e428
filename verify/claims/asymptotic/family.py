"""Refutation for all large sizes: a family of admissible points on which the claim fails in the limit."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Any

import sympy
from sympy.core.relational import Relational

from simulate.support.errors import InputError
from verify import language
from verify.arithmetic.compare import decide
from verify.arithmetic.evaluate import Point
from verify.arithmetic.substitute import names_in
from verify.arithmetic.unevaluated import node
from verify.arithmetic.values import TooCostly, Undefined
from verify.claims.asymptotic import orders
from verify.claims.asymptotic.closed_forms import closed_form
from verify.claims.asymptotic.ladder import GrowingClaim
from verify.claims.asymptotic.paths import FAR, TOWER, Path, magnitude, path
from verify.claims.asymptotic.placeholder import UNKNOWN_NEED, Need, TrendLink
from verify.claims.asymptotic.precision import compared
from verify.claims.asymptotic.proving import grows, holds_throughout, proved_in_turn, setting
from verify.claims.asymptotic.reals import mp
from verify.claims.search.domain import Domain
from verify.language.exact import exact
from verify.prover import Step, growth, step
from verify.prover.growth import APPLICATIONS, Regime, eventually

RUNGS, FEWEST_RUNGS = 6, 2
"""The same at every effort, so that a witness can always be replayed."""
_USUAL_VALUES = (1, 10, 1000)
_FINEST = -100
"""A witness against an o(1) puts at least 2^−100 in its place, to stay short."""


@dataclass(frozen=True, eq=False)
class Family:
    path: Path
    bound: Any
    because: str
    for_all: Mapping[str, Sequence[sympy.Expr]]
    found: bool = False
    """Whether the tool found it, and not the user."""


def family(
    name: str,
    *,
    bound: Any = None,
    because: str = "",
    for_all: Mapping[str, Sequence[Any]] | None = None,
    **growth: Any,
) -> Family:
    """Points, one for each size, on which an asymptotic claim is said to fail. The other arguments are those of `path`.

    A claim with a quantity can be refuted only so: `bound` replaces the quantity by an elementary expression, and
    `because` says why that bound holds. `for_all` names constants that may be any positive number, with the values
    to try on the ladder; C is one unless the claim defines it.

    >>> from verify import asymptotic, check
    >>> top = family("k = 1", k=1, bound="P[Bin(n, 1/n) >= k] >= 1/2", because="no success has a chance below 1/e")
    >>> rare = asymptotic("rare", over="k in 1..n", holds="P[Bin(n, 1/n) >= k] <= o(1)", families=top)
    >>> check(rare).results[0].evidence
    'refuted'
    """
    if bound is not None and not because:
        raise InputError(f"the family {name} has a bound, so `because` must say why that holds")
    constants = {language.canonical_name(key): [*map(exact, tried)] for key, tried in (for_all or {}).items()}
    for key, tried in constants.items():
        if not tried or not all(
            not names_in(x) and decide(node(sympy.Gt, x, sympy.S.Zero), {}) for x in tried
        ):
            raise InputError(f"the family {name}: the values of {key} must be positive numbers, at least one")
    return Family(path(name, **growth), bound, because, constants)


def free_constants(family: Family, defined: Mapping[str, Any]) -> dict[str, Sequence[sympy.Expr]]:
    usual = {"C": [*map(exact, _USUAL_VALUES)]} if "C" in family.path.uses - defined.keys() else {}
    return {**usual, **family.for_all}


@dataclass(frozen=True)
class Member:
    """An admissible point of a family, with what the claim needs there if the bound is all that is known."""

    constants: Mapping[str, sympy.Expr]
    point: Point
    need: Need
    confirmed: bool
    """Whether the bound was verified there."""


@dataclass(frozen=True)
class Refutation:
    family: Family
    link: int
    bound: Relational | None
    steps: Sequence[Step]
    members: Sequence[Member] = ()
    witness: Member | None = None
    """None if the failure sets in only beyond the sizes that can be evaluated."""
    factor: sympy.Expr = sympy.S.One
    """A value of the placeholder that fails at the witness."""


class Faulty(Exception):
    """The family does not do what it says. Its arguments are the report's key for the fault, and a detail."""

    def __init__(self, fault: str, detail: str = "") -> None:
        self.fault, self.detail = fault, detail


def refute(
    family: Family,
    bound: Relational | None,
    problem: GrowingClaim,
    origins: Sequence[int] = (),
    applications: int = APPLICATIONS,
) -> Refutation:
    """`bound` is the family's, in the claim's terms. `origins` limits the relations to try. Raises Faulty."""
    trial, fault = _Trial(family, bound, problem, applications), Faulty("wrong side")
    # A user is told first if the family leaves the domain. One that was found most often just does not fail.
    if not family.found:
        trial.check_admissible()
    for origin in origins or range(len(problem.inequality.holds)):
        relation = problem.inequality.holds[origin]
        links = [(index, link) for index, link in enumerate(problem.links) if link.origin == origin]
        halves = [
            [(index, TrendLink(half)) for half in _reduced(link.relation, bound)] for index, link in links
        ]
        attempts = [(relation, [half for each in halves for half in each])]
        if bound is not None:
            attempts = list(
                zip(_reduced(relation, bound), map(list, zip(*halves, strict=False)), strict=False)
            )
        for reduced, measured in attempts:
            try:
                refutation = trial.refutation(reduced, measured)
            except Faulty as found:
                fault = found
                continue
            if family.found:
                trial.check_admissible()
            return refutation
    raise fault


class _Trial:
    def __init__(
        self, family: Family, bound: Relational | None, problem: GrowingClaim, applications: int
    ) -> None:
        self.family, self.bound, self.problem, self.applications = family, bound, problem, applications
        free = free_constants(family, problem.constants)
        self.choices = [dict(zip(free, values, strict=True)) for values in product(*free.values())]
        self.defined = {name: value for name, value in problem.constants.items() if name not in free}
        limits = {family.path.size: growth.LARGE, **dict.fromkeys(free, growth.CONSTANT)}
        self.regime = Regime(limits, {family.path.size}, family.path.formulas(self.defined))
        self.ladder = family.path.ladder(RUNGS, FAR)
        open_ended = problem.elementary and not (family.path.sizes or family.path.up_to)
        towers = family.path.ladder(4, TOWER) if open_ended else []
        self.towers = [size for size in towers if magnitude(size) > magnitude(self.ladder[-1])]

    @cached_property
    def points(self) -> list[list[list[Point]]]:
        """Without the towers and with them, for each choice of the constants."""
        reaches = [self.ladder, *([self.ladder + self.towers] if self.towers else [])]
        return [[self._admissible(choice, sizes) for choice in self.choices] for sizes in reaches]

    def _admissible(self, choice: Mapping[str, sympy.Expr], sizes: Sequence[Any]) -> list[Point]:
        """The family's points on the ladder, after the last one that is not admissible."""
        points: list[Point] = []
        for size in sizes:
            try:
                domain = self.problem.domain(self.family.path.at(size, {**self.defined, **choice}))
                if domain.admits(domain.fixed):
                    points.append(domain.fixed)
                elif size not in self.towers:  # on a tower, rounding alone can leave the hypothesis
                    points = []
            except Undefined:
                points = []
            except TooCostly:
                break
        if len(points) < FEWEST_RUNGS:
            raise Faulty("not admitted", _with(choice))
        return points

    def check_admissible(self) -> None:
        claim = self.problem.inequality
        assert self.points
        for name in self.problem.growing:
            if not grows(name, self.regime):
                raise Faulty("bounded size", name)
        ranges = [part for variable in claim.variables for part in variable.bounds()]
        for condition in (*ranges, *Domain((), claim.where).where):
            if not eventually(condition, self.regime, self.applications):
                raise Faulty("condition not shown", language.to_text(condition))

    def refutation(self, relation: Relational, measured: Sequence[tuple[int, TrendLink]]) -> Refutation:
        """The relation is to fail in the limit. The links measure it, each for the claim's link with that index."""
        # A search for a failure that is not there uses all its work, and a proof of the opposite is short.
        if self.family.found and holds_throughout(self._written_out(relation), self.regime):
            raise Faulty("not shown to fail")
        steps = self._fails_in_the_limit(relation)
        if steps is None and self.bound is None:
            raise Faulty("not shown to fail")
        refutation = Refutation(self.family, measured[0][0], self.bound, steps or ())
        # Towers come second: there a coordinate keeps only 60 bits, which can lose a narrow peak.
        for points, (index, link) in product(self.points, measured):
            groups = [self._members(link, *pair) for pair in zip(self.choices, points, strict=True)]
            if not all(group and group[-1].need.low > 0 for group in groups):
                continue
            if steps is None:
                raise Faulty("not shown to fail")
            if found := self._witness(index, link, groups):
                members = [member for group in groups for member in group]
                return replace(refutation, link=index, members=members, witness=found[0], factor=found[1])
        # The user's bound is only tried, so a refutation that rests on it must show a failing point.
        if self.bound is not None:
            raise Faulty("not seen to fail")
        return refutation

    def _witness(
        self, index: int, link: TrendLink, groups: list[list[Member]]
    ) -> tuple[Member, sympy.Expr] | None:
        """The first point from which the claim keeps failing, with as generous a placeholder as can be shown to."""
        lasts = [group[-1].need for group in groups]
        least = min(need.low for need in lasts)
        share = sympy.Integer(2) ** int(max(_FINEST, mp.floor(mp.log(min(least, 4), 2)) - 2))
        levels = {"bounded": (sympy.Integer(1000), sympy.S.One, share), "vanishes": (share,)}
        for level, group in product(levels.get(link.goal, (sympy.S.Zero,)), groups):
            value = 1 / level if link.is_reciprocal(lasts[0]) else lasts[0].sense * level
            claimed = self.problem.links[index].with_factor(value)
            for start, member in enumerate(group):
                lasting = all(later.need.low > mp.mpf(level.p) / level.q for later in group[start:])
                with suppress(Undefined, TooCostly):
                    if lasting and member.confirmed and compared(claimed, member.point).holds is False:
                        return member, value
        return None

    def _fails_in_the_limit(self, relation: Relational) -> list[Step] | None:
        """Whatever terms of the stated orders stand for its placeholders."""
        regime, terms, factors = self.regime, [], []
        for each in orders.placeholders(relation):
            factors.append(orders.new_symbol("c", [*regime.limits, *regime.values]))
            regime = replace(regime, limits={**regime.limits, factors[-1].name: orders.LIMITS[type(each)]})
            terms.append(orders.times(factors[-1], each))
        stated = self._written_out(orders.filled(relation, terms))
        negation = node(_NEGATION[relation.rel_op], *stated.args)
        if (steps := proved_in_turn([negation], regime, self.applications)) is None:
            return None
        return [setting(self.regime, [step("growth.fails", *steps, conditions=[negation], unknown=terms)])]

    def _written_out(self, relation: Relational) -> Relational:
        return closed_form(relation, self.problem.whole(self.family.path))

    def _members(
        self, reduced: TrendLink, choice: Mapping[str, sympy.Expr], points: list[Point]
    ) -> list[Member]:
        members: list[Member] = []
        for point in points:
            need, holds = UNKNOWN_NEED, None
            scope = {**choice, **point}
            with suppress(Undefined, TooCostly):
                need = reduced.need(scope)
                holds = self.bound is None or compared(self.bound, scope, ties=True).holds
            if holds is False:
                members = []  # a bound may need the size to be large, too
            elif not need.wide:
                members.append(Member(choice, point, need, bool(holds)))
        if holds is False:
            raise Faulty("false bound", _with(choice))
        if self.bound is not None and sum(member.confirmed for member in members) < FEWEST_RUNGS:
            raise Faulty("too few sizes", _with(choice))
        return members


_NEGATION = {"<": sympy.Ge, "<=": sympy.Gt, ">": sympy.Le, ">=": sympy.Lt, "==": sympy.Ne}


def _reduced(relation: Relational, bound: Relational | None) -> list[Relational]:
    """Consequences of the relation and the bound, in which the bounded side no longer occurs."""
    halves = (
        [relation] if relation.rel_op != "==" else [node(f, *relation.args) for f in (sympy.Le, sympy.Ge)]
    )
    if bound is None:
        return halves
    found = []
    for half in halves:
        small, large = half.args[::-1] if ">" in half.rel_op else half.args
        kind = sympy.Le if "=" in half.rel_op else sympy.Lt
        if small == bound.lhs and "<" not in bound.rel_op:
            found.append(node(kind, bound.rhs, large))
        if large == bound.lhs and ">" not in bound.rel_op:
            found.append(node(kind, small, bound.rhs))
    return found


def _with(choice: Mapping[str, sympy.Expr]) -> str:
    return ", ".join(f"{name} = {language.to_text(x)}" for name, x in choice.items())
