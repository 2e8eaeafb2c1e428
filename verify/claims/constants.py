"""Why a paper's constants have their values: the conditions on F, and the slack in the other constants."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import count
from typing import Any, Literal

import sympy

from simulate.support.errors import InputError
from verify import language
from verify.arithmetic.compare import decide, enclose
from verify.arithmetic.decimals import brief
from verify.arithmetic.substitute import names_in
from verify.claims.claim import canonical_id
from verify.claims.explicit.claim import ExplicitClaim, claim
from verify.claims.explicit.stretches import evidence_of, stretches, with_variables
from verify.claims.explicit.threshold import best_constant
from verify.claims.inequality import formula
from verify.claims.pinning import pinned_values
from verify.claims.settings import Settings
from verify.language.exact import exact
from verify.results import STATUS_OF, Condition, Constants, Plot, Stretch, TunedConstant


@dataclass(frozen=True, eq=False)
class ConditionOnF:
    claim: ExplicitClaim
    needed: bool
    worst: Mapping[str, sympy.Expr]
    repaired_by: str | None
    _found: dict[str, list[Stretch]] = field(default_factory=dict, repr=False)
    """By effort. They do not depend on the F that is asked about."""

    def ranges(self, effort: str) -> list[Stretch]:
        if effort not in self._found:
            self._found[effort] = stretches(self.claim, self.worst, Settings(effort))
        return self._found[effort]

    def holds_at(self, F: sympy.Expr, effort: str) -> bool | None:
        for part in self.ranges(effort):
            inside = language.parse_condition(f"{part.low} <= F" + (f" <= {part.high}" if part.high else ""))
            if part.evidence == "proved" and decide(inside, {"F": F}):
                return True
        settings = Settings(effort, at={"F": F})
        return {"pass": True, "fail": False}.get(
            STATUS_OF[evidence_of(self.claim.examine(settings), settings)]
        )

    def result(self, F: sympy.Expr, own: sympy.Expr, effort: str) -> Condition:
        ranges = self.ranges(effort)
        last = ranges[-1] if ranges and ranges[-1].evidence != "undecided" else None
        holds = self.holds_at(F, effort)
        as_printed = holds if own == F else self.holds_at(own, effort)
        return Condition(
            **_described(self.claim, "F"),
            kind="erratum" if as_printed is False else "needed" if self.needed else "printed",
            holds=holds,
            smallest_F=last.low if last else None,
            enclosure=(last.fails_below, last.low) if last and last.fails_below else None,
            largest_F=last.high if last else None,
            ranges=ranges,
            repaired_by=self.repaired_by,
        )


@dataclass(frozen=True, eq=False)
class Tuned:
    claim: ExplicitClaim
    name: str
    side: Literal["smallest", "largest"]

    def result(self, F: sympy.Expr, effort: str) -> TunedConstant:
        printed = self.claim.inequality.meanings[self.name]
        ends = best_constant(self.claim, self.name, settings=Settings(effort, at={"F": F}))
        end = next((e for e in ends if e.side == self.side and STATUS_OF[e.finding.evidence] == "pass"), None)
        room = enclose(exact(end.value), {}) - enclose(printed, {}) if end else None
        return TunedConstant(
            **_described(self.claim, *dict.fromkeys(["F", self.name])),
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
    title: str = "",
    needed: bool = True,
    worst: Mapping[str, Any] | None = None,
    repaired_by: str | None = None,
    note: str = "",
    **domain: Any,
) -> ConditionOnF:
    """A condition that a proof puts on F: a claim, or a relation with `over`, `where` and `let` as for `claim`.

    >>> condition("lemma-21.either-rate", "1 + r/F <= r F", over="r in [F, inf)", worst={"r": "F"})

    It is not `needed` if only a number inside the proof depends on it. `worst` saves time by giving each
    variable the value at which the claim is hardest. `repaired_by` names the condition that replaces this one.
    """
    stated = _stated(id, holds, title, note, domain)
    if "F" not in stated.inequality.constants:
        raise InputError(f"{id}: a condition must mention F, and not as a variable with a range")
    hardest = {language.canonical_name(name): exact(value) for name, value in (worst or {}).items()}
    variables = {variable.name for variable in stated.inequality.variables}
    if hardest and (hardest.keys() != variables or names_in(*hardest.values()) - {"F"}):
        raise InputError(f"{id}: `worst` must give each variable, and nothing else, a value in terms of F")
    return ConditionOnF(stated, needed, hardest, repaired_by and canonical_id(repaired_by))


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

    >>> tuned("lemma-1.range", "exp(-x - x^2) <= 1 - x", over="x in [0, c]", let={"c": "2/3"}, largest="c")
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
    """A paper's conditions on F and its tuned constants, for `Paper(constants=…)`. Call it to compute them."""

    conditions: Sequence[ConditionOnF] = ()
    tuned: Sequence[Tuned] = ()
    F: Any = 32
    """The paper's own value."""
    plots: Sequence[Callable[[tuple[str, str | None] | None, str], Plot]] = ()
    """Each is given the range of F that the needed conditions allow, and the effort."""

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

    def __call__(
        self, F: Any = None, *, effort: str = "quick", progress: Callable[[int, int], None] | None = None
    ) -> Constants:
        own = _factor(self.F)
        asked = own if F is None else _factor(F)
        total, done = len(self.conditions) + len(self.tuned) + len(self.plots), count(1)

        def counted(outcome: Any) -> Any:
            if progress:
                progress(next(done), total)
            return outcome

        conditions = [counted(part.result(asked, own, effort)) for part in self.conditions]
        # A failing step that has a repair gives way to it.
        needs = [
            found
            for part, found in zip(self.conditions, conditions, strict=True)
            if part.needed and not (found.kind == "erratum" and found.repaired_by)
        ]
        allowed = _common_range(needs)
        for found in needs:
            found.binds = bool(allowed and found.enclosure and found.smallest_F == allowed[0])
        return Constants(
            F=language.to_text(asked),
            own_F=language.to_text(own),
            allowed=allowed,
            conditions=conditions,
            tuned=[counted(part.result(asked, effort)) for part in self.tuned],
            plots=[counted(plot(allowed, effort)) for plot in self.plots],
        )


def _common_range(conditions: Sequence[Condition]) -> tuple[str, str | None] | None:
    starts = [found.smallest_F for found in conditions if found.smallest_F]
    if not starts or len(starts) < len(conditions):
        return None
    low = max(starts, key=Fraction)
    high = min((found.largest_F for found in conditions if found.largest_F), key=Fraction, default=None)
    return None if high and Fraction(high) < Fraction(low) else (low, high)


def _factor(given: Any) -> sympy.Expr:
    value = language.read_assignments([f"F={given}"])["F"] if isinstance(given, str) else given
    return pinned_values({"F": value}, [claim("claim", holds="F > 1")], ["F > 1"])["F"]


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
