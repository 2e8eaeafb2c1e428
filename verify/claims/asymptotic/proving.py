"""Prove the relations of an asymptotic claim, for as many ways of growing as possible."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import sympy
from sympy.core.relational import Relational

from simulate.support.errors import InputError
from verify.arithmetic.nodes import Applied, LittleO, LittleOmega, LogBase, Placeholder
from verify.arithmetic.ranges import Variable
from verify.arithmetic.substitute import names_in
from verify.arithmetic.unevaluated import node
from verify.claims.asymptotic import orders
from verify.claims.asymptotic.closed_forms import closed_form, is_provable
from verify.claims.asymptotic.ladder import GrowingClaim
from verify.claims.asymptotic.orders import Extremes, SpelledOut
from verify.claims.asymptotic.paths import Path, written_out
from verify.prover import Step, growth, step
from verify.prover.growth import Regime, eventually, steps_of

Scope = Literal["any growth", "between the paths", "the paths"]
SCOPES: tuple[Scope, ...] = ("any growth", "between the paths", "the paths")
_FEW_APPLICATIONS = 300
"""For all ways of growing a claim is often false, so that gets only a short attempt."""
_MIXED_CONSTANT = sympy.Integer(10) ** 9
"""Beside an o, the constant of an O must not depend on the o's bound, so there it is a number."""


@dataclass(frozen=True)
class Proved:
    scope: Scope
    steps: Sequence[Step]


class Prover:
    def __init__(
        self, claim: SpelledOut, problem: GrowingClaim, along: Sequence[Path], applications: int
    ) -> None:
        self.claim, self.problem, self.along, self.applications = claim, problem, along, applications

    def proof(self, relation: Relational) -> Proved | None:
        # Stirling's series makes a probability long, and a long search for a proof then rarely pays.
        applications = (
            min(self.applications, _FEW_APPLICATIONS) if relation.has(Applied) else self.applications
        )
        relation = closed_form(relation, set.intersection(*map(self.problem.whole, self.along)))
        if not is_provable(relation):
            return None
        own = [self._regime(path, path.formulas(self.problem.constants)) for path in self.along]
        wider = min(self.applications, _FEW_APPLICATIONS)
        if not any(regime.values for regime in own) and len({path.size for path in self.along}) == 1:
            steps = _steps(relation, own[:1], applications)
            return None if steps is None else Proved("any growth", steps)
        between = self._between(own)
        # Most of the work goes to the region, since a proof there is rarely longer than one on its hardest path.
        attempts: list[tuple[Scope, list[Regime], int]] = [
            ("any growth", self._any_growth(own), wider),
            ("between the paths", between, applications),
            ("the paths", own, max(wider, applications // 3) if between else applications),
        ]
        for scope, regimes, allowed in attempts:
            if steps := _steps(relation, regimes, allowed):
                return Proved(scope, steps)
        return None

    def _regime(self, path: Path, values: Mapping[str, sympy.Expr]) -> Regime:
        claim = self.claim.inequality
        values = {name: x for name, x in values.items() if name in claim.names | names_in(*values.values())}
        values |= {name: written_out(value) for name, value in self.problem.fixed.items()}
        variables = [v for v in claim.variables if v.name not in (*path.names, *values)]
        limits = {path.size: growth.LARGE, **self.claim.limits}
        return Regime(limits, self.problem.whole(path), values, variables, claim.where)

    def _any_growth(self, own: Sequence[Regime]) -> list[Regime]:
        """Each size large on its own, which covers the paths if each size is shown to grow on each of them."""
        sizes = [name for name in self.along[0].names if name in self.claim.inequality.names]
        alike = all(set(path.names) == set(self.along[0].names) for path in self.along)
        if not (alike and all(grows(name, regime) for regime in own for name in sizes)):
            return []
        whole = set.intersection(*(set(regime.whole) for regime in own))
        fixed = {name: value for name, value in own[0].values.items() if name in self.problem.fixed}
        limits = {**dict.fromkeys(sizes, growth.LARGE), **self.claim.limits}
        return [replace(own[0], limits=limits, whole=whole, values=fixed)]

    def _between(self, own: Sequence[Regime]) -> list[Regime]:
        """One size anywhere between its values on the paths."""
        shapes = {(path.size, *regime.values) for path, regime in zip(self.along, own, strict=True)}
        if len(own) < 2 or len(shapes) > 1 or len(own[0].values) != 1:
            return []
        (name,) = own[0].values
        values = [regime.values[name] for regime in own]
        between = Variable(name, node(sympy.Min, *values), node(sympy.Max, *values))
        return [replace(own[0], values={}, variables=[between, *own[0].variables])]


def _steps(relation: Relational, regimes: Sequence[Regime], applications: int) -> list[Step] | None:
    steps = []
    for regime in regimes:
        try:
            parts = [_shown(*goal, applications) for goal in _goals(relation, regime)]
        except (InputError, _Unproved):
            return None
        steps.append(setting(regime, [each for part in parts for each in part]))
    return steps or None


class _Unproved(Exception):
    pass


def grows(name: str, regime: Regime) -> bool:
    bound = orders.new_symbol("M", [*regime.limits, *regime.values])
    regime = replace(regime, limits={**regime.limits, bound.name: growth.CONSTANT}, variables=())
    return eventually(node(sympy.Gt, sympy.Symbol(name), bound), regime) is not None


def holds_throughout(relation: Relational, regime: Regime) -> bool:
    return _steps(relation, [regime], _FEW_APPLICATIONS) is not None


def setting(regime: Regime, steps: Sequence[Step]) -> Step:
    large, constants = (
        [sympy.Symbol(name) for name, limits in regime.limits.items() if limits == kind]
        for kind in (growth.LARGE, growth.CONSTANT)
    )
    given = [node(sympy.Eq, sympy.Symbol(name), value) for name, value in regime.values.items()]
    given += [*regime.variables, *regime.where]
    return step("growth.setting", *steps, large=large, constants=constants, given=given)


def proved_in_turn(conditions: Sequence[sympy.Basic], regime: Regime, applications: int) -> list[Step] | None:
    steps = []
    for condition in conditions:
        if (proof := eventually(condition, regime, applications)) is None:
            return None
        own = steps_of(proof)
        steps += [step("growth.goal", *own, condition=condition)] if conditions[1:] else own
    return steps


def _shown(
    conditions: Sequence[sympy.Basic], regime: Regime, new: Mapping[str, object], applications: int
) -> list[Step]:
    if (steps := proved_in_turn(conditions, regime, applications)) is None:
        raise _Unproved
    return [step("growth.suffices", *steps, conditions=conditions, **new)] if conditions else []


def _goals(
    relation: Relational, regime: Regime
) -> Iterator[tuple[list[sympy.Basic], Regime, dict[str, object]]]:
    """Conditions without placeholders that imply the relation.

    If it holds with every constant ε > 0 for an o, it holds with some ε that tends to 0. If it holds with every K that
    tends to infinity for an O, it holds with some constant. An equation lies between two such inequalities, and
    follows by the intermediate value theorem.
    """
    if not relation.has(Placeholder):
        yield [relation], regime, {"small": "", "large": ""}
        return
    taken = {*regime.limits, *regime.values, *(variable.name for variable in regime.variables)}
    small, large = orders.new_symbol("epsilon", taken), orders.new_symbol("K", taken)
    equation = relation.rel_op == "=="
    if equation and not all(map(_keeps_its_sign, sympy.preorder_traversal(relation))):
        raise _Unproved
    kinds = {isinstance(each, LittleO | LittleOmega) for each in orders.placeholders(relation)}
    ends = orders.ends(small, _MIXED_CONSTANT if len(kinds) > 1 else large)
    for plain, open_, side, strict in orders.halves(relation):
        extremes = Extremes(ends, regime)
        end = extremes.of(open_, side)
        if orders.infinite(end) and not equation:
            raise _Unproved  # it says nothing, and the ladder will report that
        conditions = (
            []
            if orders.infinite(end)
            else [orders.compared_with(plain, end, side, strict or extremes.unbounded)]
        )
        conditions += extremes.needed + (extremes.bases if equation or extremes.unbounded else [])
        conditions = [part for part in dict.fromkeys(conditions) if part != _ONE_IS_POSITIVE]
        used = names_in(*conditions)
        limits = {**regime.limits, small.name: growth.CONSTANT, large.name: growth.LARGE}
        new = {key: x if x.name in used else "" for key, x in (("small", small), ("large", large))}
        yield conditions, replace(regime, limits=limits), new


_ONE_IS_POSITIVE = node(sympy.Gt, sympy.S.One, sympy.S.Zero)


def _keeps_its_sign(part: sympy.Basic) -> bool:
    """What stands under a power or a logarithm must be monotone, to be positive between two places where it is."""
    under = part.is_Pow or isinstance(part, sympy.log | LogBase)
    return not under or len(orders.placeholders(part.args[0])) <= 1
