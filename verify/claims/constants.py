"""Why a paper's constants have their values: the conditions on them, and the slack in the others."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import count
from typing import Any, Literal

import sympy

from simulate.support.errors import InputError
from verify import language
from verify.arithmetic.budget import one_at_a_time
from verify.arithmetic.compare import decide, enclose
from verify.arithmetic.decimals import brief
from verify.arithmetic.substitute import names_in
from verify.claims.claim import canonical_id
from verify.claims.constant_ranges import evidence_of, ranges_of
from verify.claims.explicit.claim import ExplicitClaim, claim
from verify.claims.explicit.threshold import best_constant, with_variables
from verify.claims.inequality import Undeclared, formula, listed
from verify.claims.settings import Settings
from verify.language.exact import exact
from verify.results import STATUS_OF, Condition, ConstantRange, Constants, Plot, TunedConstant

Values = Mapping[str, sympy.Expr]

_FACTOR = "F"
"""The field's name for the factor by which a rate is updated. It exceeds 1, and has its own flag and fields."""


@dataclass(frozen=True, eq=False)
class Requirement:
    """What `condition` returns: a claim, and the constants that it is a condition on."""

    claim: ExplicitClaim
    on: Sequence[str]
    undeclared: Sequence[str]
    """Constants whose value only the `Tuning` knows."""
    needed: bool
    worst: Values
    repaired_by: str | None
    _found: dict[str, list[ConstantRange]] = field(default_factory=dict, repr=False)
    """The ranges of one constant do not depend on the value of it that is asked about."""

    def ranges(self, name: str, values: Values, effort: str) -> list[ConstantRange]:
        stated = _with_values(self.claim, values)
        meanings = stated.inequality.meanings
        # Constants in proofs keep their sign, and many formulas mean nothing for the other one.
        above = (
            1 if name == _FACTOR else 0 if decide(sympy.Gt(meanings[name], 0, evaluate=False), {}) else None
        )
        key = str(
            (
                name,
                above,
                effort,
                {other: x for other, x in meanings.items() if other in values.keys() - {name}},
            )
        )
        if key not in self._found:
            self._found[key] = ranges_of(name, above, stated, self.worst, Settings(effort))
        return self._found[key]

    def holds_at(self, name: str, values: Values, effort: str) -> bool | None:
        stated, settings = _with_values(self.claim, values), Settings(effort)
        for part in self.ranges(name, values, effort):
            ends = [f"x {'>=' if part.fails_below else '>'} {part.low}"] * (part.low != "-inf")
            inside = language.parse_condition(" and ".join([*ends, f"x <= {part.high or 'x'}"]))
            if part.evidence == "proved" and decide(inside, {"x": stated.inequality.meanings[name]}):
                return True
        return {"pass": True, "fail": False}.get(STATUS_OF[evidence_of(stated.examine(settings), settings)])

    def result(self, name: str, asked: Values, own: Values, effort: str) -> Condition:
        ranges = self.ranges(name, asked, effort)
        last = ranges[-1] if ranges and ranges[-1].evidence != "undecided" else None
        holds = self.holds_at(name, asked, effort)
        as_printed = holds if own == asked else self.holds_at(name, own, effort)
        return Condition(
            **_described(_with_values(self.claim, asked), *self.on),
            constant=name,
            value=language.to_text(_with_values(self.claim, asked).inequality.meanings[name]),
            kind="erratum" if as_printed is False else "needed" if self.needed else "printed",
            holds=holds,
            smallest=last.low if last else None,
            enclosure=(last.fails_below, last.low) if last and last.fails_below else None,
            largest=last.high if last else None,
            ranges=ranges,
            repaired_by=self.repaired_by,
        )


@dataclass(frozen=True, eq=False)
class Tuned:
    claim: ExplicitClaim
    name: str
    side: Literal["smallest", "largest"]

    def result(self, values: Values, effort: str) -> TunedConstant:
        printed = self.claim.inequality.meanings[self.name]
        others = {
            name: x for name, x in values.items() if name in self.claim.inequality.constants - {self.name}
        }
        ends = best_constant(self.claim, self.name, settings=Settings(effort, at=others))
        end = next((e for e in ends if e.side == self.side and STATUS_OF[e.finding.evidence] == "pass"), None)
        room = enclose(exact(end.value), {}) - enclose(printed, {}) if end else None
        return TunedConstant(
            **_described(self.claim, *others, self.name),
            name=self.name,
            side=self.side,
            printed=language.to_text(printed),
            best=end.value if end else None,
            fails_at=end.fails_at if end else None,
            evidence=end.finding.evidence if end else "undecided",
            slack=None if room is None else brief(room if self.side == "largest" else -room, 4),
        )


def condition(
    id: str,
    holds: str | ExplicitClaim,
    *,
    on: str | Sequence[str] = (),
    title: str = "",
    needed: bool = True,
    worst: Mapping[str, Any] | None = None,
    repaired_by: str | None = None,
    note: str = "",
    **domain: Any,
) -> Requirement:
    """A condition that a proof puts on a constant, for `Tuning`.

    `holds` is a claim, or a relation with `over`, `where` and `let` as for `claim`.

    >>> needs = condition("lemma-2.small", "A x (1 - x) <= 1", over="x in [0, 1]", let={"A": 3})
    >>> Tuning([needs])().conditions[0].largest
    '4'

    `on` names the constants whose ranges are sought, each with the others at their values. By default that is
    each constant that the claim leaves to its `Tuning` or vocabulary (F, if it has one), and otherwise each
    number in `let`. A condition is not `needed` if only a number inside the proof depends on it. `worst` saves
    time by giving each variable the value at which the claim is hardest. `repaired_by` names the condition that
    replaces this one.
    """
    undeclared: list[str] = []
    while True:
        try:
            placeholders = (
                {"let": dict.fromkeys(undeclared, 1) | (domain.get("let") or {})} if undeclared else {}
            )
            stated = _stated(id, holds, title, note, domain | placeholders)
            break
        except InputError as error:
            # `claim` puts its id in front of the error that reading raised.
            if not isinstance(missing := error.__context__, Undeclared):
                raise
            undeclared.append(missing.name)
    inequality = stated.inequality
    constants = inequality.constants & with_variables(inequality, *inequality.constants).expanded.names
    shared = constants & {*undeclared, *inequality.vocabulary.constants, _FACTOR}
    names = [language.canonical_name(name) for name in listed(on)] or sorted(shared or constants)
    if not names or set(names) - constants:
        wanted = min(set(names) - constants, default="a constant")
        raise InputError(f"{id}: a condition must mention {wanted}, and not as a variable with a range")
    hardest = {language.canonical_name(name): exact(value) for name, value in (worst or {}).items()}
    variables = {variable.name for variable in inequality.variables}
    if hardest and (hardest.keys() != variables or names_in(*hardest.values()) - constants):
        raise InputError(
            f"{id}: `worst` must give each variable, and nothing else, a value in terms of the constants"
        )
    return Requirement(stated, names, undeclared, needed, hardest, repaired_by and canonical_id(repaired_by))


def tuned(
    id: str,
    holds: str | ExplicitClaim,
    *,
    smallest: str | None = None,
    largest: str | None = None,
    title: str = "",
    note: str = "",
    **domain: Any,
) -> Tuned:
    """A constant in `let`, of which the `smallest` or the `largest` value that meets the claim is sought.

    >>> end = tuned("lemma-1.range", "x^2 <= 2x", over="x in [0, c]", let={"c": 1}, largest="c")
    >>> Tuning(tuned=[end])().tuned[0].best
    '2'
    """
    stated = _stated(id, holds, title, note, domain)
    if bool(smallest) == bool(largest):
        raise InputError(f"{id}: name the constant as either `smallest` or `largest`")
    name = language.canonical_name(smallest or largest or "")
    if name not in stated.inequality.constants:
        raise InputError(f"{id}: {name} must be a number that is named in `let`")
    return Tuned(stated, name, "smallest" if smallest else "largest")


@dataclass(frozen=True, eq=False)
class Tuning:
    """A paper's conditions on its constants, for `Paper(constants=…)`. Call it to compute them.

    >>> tuning = Tuning([condition("lemma-3.room", "A >= 2B")], values={"A": 5, "B": 2})
    >>> tuning().allowed_ranges
    {'A': ('4', None), 'B': ('0', '2.5')}
    >>> [found.holds for found in tuning(at={"A": 3}).conditions]
    [False, False]
    """

    conditions: Sequence[Requirement] = ()
    tuned: Sequence[Tuned] = ()
    F: Any = None
    """Short for `values={"F": …}`."""
    plots: Sequence[Callable[[tuple[str, str | None] | None, str], Plot]] = ()
    """Each is given the range that the needed conditions allow for the first constant, and the effort."""
    values: Mapping[str, Any] = field(default_factory=dict)
    """The paper's own values. A constant that is not listed has the value that its claim gives it."""

    def __post_init__(self) -> None:
        ids = [part.claim.id for part in self.conditions]
        for names in (ids, [part.claim.id for part in self.tuned]):
            if repeated := [name for name in names if names.count(name) > 1]:
                raise InputError(f"the id {repeated[0]} is used twice")
        for part in self.conditions:
            if part.repaired_by not in (None, *ids) or part.repaired_by == part.claim.id:
                raise InputError(
                    f"{part.claim.id} refers to {part.repaired_by}, which is not another condition"
                )

        for part in self.conditions:
            if missing := set(part.undeclared) - self._own.keys():
                name = min(missing)
                raise InputError(
                    f'{part.claim.id}: {name} has neither a range nor a value: give the Tuning values={{"{name}": …}}'
                )

    @property
    def _own(self) -> dict[str, sympy.Expr]:
        return _numbers(self.values, self.F)

    @one_at_a_time
    def __call__(
        self,
        F: Any = None,
        *,
        at: Mapping[str, Any] | None = None,
        effort: str = "quick",
        progress: Callable[[int, int], None] | None = None,
    ) -> Constants:
        """`at` gives other values than the paper's, and `F` is short for `at={"F": …}`."""
        stated = [part.claim.inequality for part in self.conditions] + [
            part.claim.inequality for part in self.tuned
        ]
        if unknown := _numbers(at or {}, None).keys() - {name for each in stated for name in each.constants}:
            raise InputError(f"{min(unknown)} is not a constant of these conditions")
        own = {
            name: x for each in stated for name, x in each.meanings.items() if name in each.assumed
        } | self._own
        asked = own | _numbers(at or {}, F)
        total, done = (
            sum(len(part.on) for part in self.conditions) + len(self.tuned) + len(self.plots),
            count(1),
        )

        def counted(outcome: Any) -> Any:
            if progress:
                progress(next(done), total)
            return outcome

        pairs = [
            (part, counted(part.result(name, asked, own, effort)))
            for part in self.conditions
            for name in part.on
        ]
        # A failing step that has a repair gives way to it.
        needs = [
            found
            for part, found in pairs
            if part.needed and not (found.kind == "erratum" and found.repaired_by)
        ]
        names = dict.fromkeys(found.constant for _, found in pairs)
        allowed = {
            name: _common_range([found for found in needs if found.constant == name]) for name in names
        }
        for found in needs:
            common = allowed[found.constant]
            found.binds = bool(common and found.enclosure and found.smallest == common[0])
        return Constants(
            values={found.constant: found.value for _, found in pairs} | _written(asked),
            own_values=_written(own),
            allowed_ranges=allowed,
            conditions=[found for _, found in pairs],
            tuned=[counted(part.result(asked, effort)) for part in self.tuned],
            plots=[counted(plot(next(iter(allowed.values()), None), effort)) for plot in self.plots],
        )


def _common_range(conditions: Sequence[Condition]) -> tuple[str, str | None] | None:
    starts = [found.smallest for found in conditions if found.smallest]
    if not starts or len(starts) < len(conditions):
        return None
    low = max(starts, key=_size)
    high = min((found.largest for found in conditions if found.largest), key=_size, default=None)
    return None if high and _size(high) < _size(low) else (low, high)


def _size(end: str) -> Fraction | float:
    return -math.inf if end == "-inf" else Fraction(end)


def _numbers(given: Mapping[str, Any], factor: Any) -> dict[str, sympy.Expr]:
    numbers = {}
    for name, value in ({**given} if factor is None else {**given, _FACTOR: factor}).items():
        name = language.canonical_name(name)
        numbers[name] = (
            language.read_assignments([f"{name}={value}"])[name] if isinstance(value, str) else exact(value)
        )
        if names_in(numbers[name]):
            raise InputError(f"{name} = {language.to_text(numbers[name])}, but it must be a number")
    if _FACTOR in numbers and not decide(sympy.Gt(numbers[_FACTOR], 1, evaluate=False), {}):
        raise InputError(f"F = {language.to_text(numbers[_FACTOR])}: the rule is F > 1")
    return numbers


def _written(values: Values) -> dict[str, str]:
    return {name: language.to_text(value) for name, value in values.items()}


def _with_values(stated: ExplicitClaim, values: Values) -> ExplicitClaim:
    return replace(stated, inequality=stated.inequality.with_constants(values))


def _stated(
    id: str, holds: str | ExplicitClaim, title: str, note: str, domain: Mapping[str, Any]
) -> ExplicitClaim:
    if isinstance(holds, ExplicitClaim):
        source = holds.but(id, **domain) if domain else holds
        return replace(source, id=id, title=title or holds.title, note=note)
    return claim(id, holds=holds, title=title, note=note, **domain)


def _described(stated: ExplicitClaim, *standing: str) -> dict[str, Any]:
    """The claim with every abbreviation written out, except the constants in question."""
    shown = with_variables(stated.inequality, *standing).expanded
    variables = [variable for variable in shown.variables if variable.name not in standing]
    return {
        "id": stated.id,
        "statement": stated.statement,
        "title": stated.title,
        "note": stated.note,
        "formula": formula(list(shown.holds)),
        "hypothesis": [formula(part) for part in (*variables, *shown.where)],
    }
