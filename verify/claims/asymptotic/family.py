"""Refutation for all large sizes: a family of admissible points on which the claim fails in the limit."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import product
from typing import Any

import sympy
from sympy.core.relational import Relational

from simulate.support.errors import InputError
from verify import language
from verify.arithmetic.budget import time_limit
from verify.arithmetic.compare import decide
from verify.arithmetic.evaluate import Point
from verify.arithmetic.nodes import BigO, BigOmega, LittleO
from verify.arithmetic.substitute import names_in, substitute
from verify.arithmetic.unevaluated import node
from verify.arithmetic.values import TooCostly, Undefined
from verify.claims.asymptotic.climb import Problem
from verify.claims.asymptotic.limits import Germs, NotShown
from verify.claims.asymptotic.paths import FAR, TOWER, Path, magnitude, path
from verify.claims.asymptotic.placeholder import UNKNOWN_NEED, Link, Need
from verify.claims.asymptotic.precision import compared
from verify.claims.asymptotic.reals import mp
from verify.claims.search.domain import Domain
from verify.language.exact import exact

RUNGS, FEWEST_RUNGS, SECONDS = 6, 2, 20.0
"""The same at every effort, so that a witness can always be replayed."""
_USUAL_VALUES = (1, 10, 1000)
_FINEST = -100
"""A term that stays above 2^−100 is seen not to be o(1)."""


@dataclass(frozen=True, eq=False)
class Family:
    path: Path
    bound: Any
    because: str
    for_all: Mapping[str, Sequence[sympy.Expr]]


def family(
    name: str,
    *,
    bound: Any = None,
    because: str = "",
    for_all: Mapping[str, Sequence[Any]] | None = None,
    **growth: Any,
) -> Family:
    """Points, one for each size, on which a claim is said to fail. The other arguments are those of `path`.

    >>> family("all offspring draw Fr", lam="ceil(C ln(n))", k=1, r="F^ceil(log(lam, F))",
    ...        bound="all_best_high(k,r) >= 2^(-lam)", because="each does so with probability 1/2")

    `bound` replaces a side that is not elementary. `for_all` names constants that may be any positive
    number, with the values to try on the ladder; C is one unless the claim defines it.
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
    members: Sequence[Member]
    witness: Member
    factor: sympy.Expr
    """A value of the placeholder that fails at the witness."""


class Faulty(Exception):
    """The family does not do what it says."""


def refute(family: Family, bound: Relational | None, problem: Problem) -> Refutation:
    """`bound` is the family's, read in the claim's terms. Raises Faulty."""
    faults = []
    with time_limit(SECONDS):
        try:
            trial = _Trial(family, bound, problem)
            trial.check_admissible()
        except NotShown:
            raise Faulty("its coordinates are not elementary") from None
        for index, link in enumerate(problem.links):
            for reduced in _reduced(link.relation, bound):
                try:
                    return trial.refutation(index, Link(reduced))
                except Faulty as fault:
                    faults.append(fault)
        raise (
            faults[-1]
            if faults
            else Faulty("its bound does not bound a side of the claim from the harmful side")
        )
    raise Faulty(f"its limits were not found within {SECONDS:g} s")


class _Trial:
    def __init__(self, family: Family, bound: Relational | None, problem: Problem) -> None:
        self.family, self.bound, self.problem = family, bound, problem
        free = free_constants(family, problem.constants)
        self.choices = [dict(zip(free, values, strict=True)) for values in product(*free.values())]
        self.defined = {name: value for name, value in problem.constants.items() if name not in free}
        self.values = family.path.formulas(self.defined)
        self.germs = Germs(family.path.size, self.values)
        self.ladder = family.path.ladder(RUNGS, FAR)
        open_ended = problem.elementary and not (family.path.sizes or family.path.up_to)
        towers = family.path.ladder(4, TOWER) if open_ended else []
        self.towers = [size for size in towers if magnitude(size) > magnitude(self.ladder[-1])]
        self.points = [self._admissible(choice) for choice in self.choices]

    def _admissible(self, choice: Mapping[str, sympy.Expr]) -> list[Point]:
        """The family's points on the ladder, after the last one that is not admissible."""
        points: list[Point] = []
        for size in (*self.ladder, *self.towers):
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
            raise Faulty(f"the hypothesis does not admit its last {FEWEST_RUNGS} sizes{_with(choice)}")
        return points

    def check_admissible(self) -> None:
        claim = self.problem.inequality
        for name in self.problem.growing:
            if not self.germs.eventually(node(sympy.Gt, sympy.Symbol(name), sympy.Symbol("any constant"))):
                raise Faulty(f"{name} was not shown to grow without bound on it")
        ranges = [part for variable in claim.variables for part in variable.bounds()]
        for condition in (*ranges, *Domain((), claim.where).where):
            shown = (
                self._always(condition)
                if self.germs.constant(condition)
                else self.germs.eventually(condition)
            )
            if not shown:
                raise Faulty(f"{language.to_text(condition)} was not shown to hold on it for all large sizes")

    def _always(self, condition: sympy.Basic) -> bool:
        """A condition on the constants alone, tried over many orders of magnitude."""
        for name, value in reversed(self.values.items()):
            condition = substitute(condition, {name: value})
        names = sorted(names_in(condition))
        with suppress(Undefined, TooCostly):
            return all(
                decide(condition, dict(zip(names, values, strict=True)))
                for values in product(
                    [sympy.Integer(10) ** j for j in (0, 1, 2, 4, 8, 20, 60)], repeat=len(names)
                )
            )
        return False

    def refutation(self, index: int, reduced: Link) -> Refutation:
        groups = [self._members(reduced, *pair) for pair in zip(self.choices, self.points, strict=True)]
        lasts = [group[-1].need for group in groups]
        least, sense = min(need.low for need in lasts), lasts[0].sense
        # Arb at the far rungs checks the limit: the claim must fail there, and by ever more against O and Ω.
        growing = all(g[-1].need.low == mp.inf or g[-1].need.low > g[-2].need.high for g in groups)
        if not least > 0 or (reduced.goal == "bounded" and not growing):
            raise Faulty("the claim is not seen to fail at its largest sizes")
        share = sympy.Integer(2) ** int(max(_FINEST, mp.floor(mp.log(min(least, 4), 2)) - 2))
        if reduced.kind is LittleO:
            finest = sympy.Integer(2) ** _FINEST
            fails = self._fails_in_the_limit(reduced, finest)
            share = share if fails and self._fails_in_the_limit(reduced, share) else finest
        else:
            fails = self._fails_in_the_limit(reduced, sympy.Symbol("any constant"))
        if not fails:
            raise Faulty("the claim was not shown to fail on it in the limit")
        members = [member for group in groups for member in group]
        levels = {"bounded": (sympy.Integer(1000), sympy.S.One, share), "vanishes": (share,)}
        for level, group in product(levels.get(reduced.goal, (sympy.S.Zero,)), groups):
            value = 1 / level if reduced.kind is BigOmega else sense * level
            claimed = self.problem.links[index].with_factor(value)
            for start, member in enumerate(group):
                lasting = all(later.need.low > mp.mpf(level.p) / level.q for later in group[start:])
                if lasting and member.confirmed and compared(claimed, member.point).holds is False:
                    return Refutation(self.family, index, self.bound, members, member, value)
        raise Faulty("no point of it could be evaluated at which the claim fails")

    def _fails_in_the_limit(self, reduced: Link, factor: sympy.Expr) -> bool:
        """o and O may have either sign."""
        factors = (factor, -factor) if reduced.kind in (LittleO, BigO) else (factor,)
        relations = map(reduced.with_factor, factors)
        return all(self.germs.eventually(node(_NEGATION[r.rel_op], *r.args)) for r in relations)

    def _members(self, reduced: Link, choice: Mapping[str, sympy.Expr], points: list[Point]) -> list[Member]:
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
            raise Faulty(f"its bound is false at its largest size{_with(choice)}")
        if sum(member.confirmed for member in members) < FEWEST_RUNGS:
            raise Faulty(f"it could be verified at fewer than {FEWEST_RUNGS} sizes{_with(choice)}")
        return members


_NEGATION = {"<": sympy.Ge, "<=": sympy.Gt, ">": sympy.Le, ">=": sympy.Lt}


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
    return (
        " with " + ", ".join(f"{name} = {language.to_text(x)}" for name, x in choice.items())
        if choice
        else ""
    )
