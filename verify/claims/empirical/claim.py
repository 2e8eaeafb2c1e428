"""A claim that the ratio of two means lies in a given range, at each of a list of settings."""

import inspect
import itertools
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from numbers import Real
from typing import Any, Unpack

from simulate.support.errors import InputError
from verify.claims.claim import Claim, Labels
from verify.claims.empirical.means import mean_of
from verify.claims.empirical.verdict import MeasuredRatio, Range, finding_of
from verify.claims.settings import Settings
from verify.language.exact import exact
from verify.results import Finding, Formula, Plot, Table, fact

Values = Mapping[str, Sequence[Any]]
Exhibits = Callable[..., Sequence[Plot | Table]]
_GIVEN = ("effort", "seed")


def empirical(
    id: str,
    *,
    compare: Mapping[str, Callable[..., Any]],
    above: float | None = None,
    below: float | None = None,
    over: Mapping[str, Iterable[Any]] | None = None,
    quick: Mapping[str, Iterable[Any]] | None = None,
    full_size: int | None = None,
    exhibits: Exhibits | None = None,
    **labels: Unpack[Labels],
) -> "EmpiricalClaim":
    """Claim that above < A/B < below for every combination of the values in `over`.

    `compare` names A and B, in this order. Each is a function of any of the variables, `effort` and `seed`,
    and returns a sample, `Runs`, a result of the exact chain or a number. Two samples must be independent,
    and B must be positive. At the quick effort only the values in `quick` are tried, which can refute the
    claim but not support it. A sample smaller than `full_size` is pointed out. `exhibits` is a function of
    `effort` and `seed` that gives plots and tables for the report.

    Here four offspring more than halve the exact number of generations:

    >>> def time(lam):
    ...     return solve(Algorithm(20, lam, "plus", rate="static"))
    >>> faster = empirical("faster", compare={"four": lambda: time(4), "one": lambda: time(1)}, below=0.5)
    >>> check(faster)["faster"].status
    'pass'
    """
    labels.setdefault("role", "experiment")
    return EmpiricalClaim(
        id=id,
        compare=compare,
        range=Range(_bound(id, "above", above, -math.inf), _bound(id, "below", below, math.inf)),
        over=_lists(id, over or {}),
        quick=_lists(id, quick or {}),
        full_size=full_size,
        exhibits=exhibits,
        **labels,
    )


@dataclass(frozen=True, kw_only=True, eq=False)
class EmpiricalClaim(Claim):
    compare: Mapping[str, Callable[..., Any]]
    range: Range
    over: Values
    quick: Values
    full_size: int | None
    exhibits: Exhibits | None

    def __post_init__(self) -> None:
        super().__post_init__()
        sides = list(self.compare.values()) if isinstance(self.compare, Mapping) else []
        if len(sides) != 2 or not all(map(callable, sides)):
            raise InputError(f"{self.id}: compare must map two names to two functions")
        if not self.range.above < self.range.below or self.range == (-math.inf, math.inf):
            raise InputError(f"{self.id}: give above, below or both, with above less than below")
        for name, values in self.quick.items():
            if any(value not in self.over.get(name, ()) for value in values):
                raise InputError(f"{self.id}: quick has a value of {name} that is not in over")
        if taken := self.over.keys() & set(_GIVEN):
            raise InputError(f"{self.id}: a variable cannot be called {min(taken)}")
        for function, variables in (*((side, self.over) for side in sides), (self.exhibits, {})):
            if function and (unknown := _required(function) - {*variables, *_GIVEN}):
                known = ", ".join([*variables, *_GIVEN])
                raise InputError(f"{self.id}: a function takes {min(unknown)}, but it can take only {known}")

    def but(self, name: str, **changes: Any) -> "EmpiricalClaim":  # type: ignore[override]
        """A variant with some arguments of `empirical` changed, and without exhibits."""
        bounds = {side: bound for side, bound in self.range._asdict().items() if math.isfinite(bound)}
        kept = {field: getattr(self, field) for field in ("compare", "over", "full_size", "role", "title")}
        kept["quick"] = {} if "over" in changes else self.quick
        return empirical(f"{self.id}.{name}", **(kept | bounds | changes))

    @property
    def fixable(self) -> set[str]:
        return {name for name, values in self.over.items() if all(isinstance(v, Real) for v in values)}

    def description(self, settings: Settings) -> dict[str, Any]:
        # Names are the user's text, so they get no LaTeX.
        listed = [f"{name} in {{{', '.join(map(str, values))}}}" for name, values in self.over.items()]
        named = [f"{letter} = {name}" for letter, name in zip("AB", self.compare, strict=True)]
        return {
            "formula": self.range.formula(),
            "hypothesis": [Formula(text=text, latex="") for text in listed],
            "definitions": [Formula(text=text, latex="") for text in named],
        }

    def judge(self, settings: Settings) -> Finding:
        fixed = {
            name: [value for value in self.over[name] if exact(value) == settings.at[name]]
            for name in self.fixable & settings.at.keys()
        }
        claimed = _combinations({**self.over, **fixed})
        if not claimed:
            return Finding(evidence="vacuous", facts=[fact("empirical.outside")])
        tried = _combinations({**self.over, **(self.quick if settings.effort == "quick" else {}), **fixed})
        given = {"effort": settings.effort, "seed": settings.seed}
        comparisons = [self._comparison(point, given, settings.alpha / (2 * len(tried))) for point in tried]
        finding = finding_of(comparisons, self.range, len(claimed), self.full_size, settings)
        for seen in filter(None, (finding.witness, finding.tightest)):
            place = {name: value for name, value in seen.point.items() if name in self.fixable}
            seen.replay = (
                f"{settings.replay(self.id, place)} --effort {settings.effort} --seed {settings.seed}"
            )
        shown = _call(self.exhibits, given) if self.exhibits and not fixed else []
        if not isinstance(shown, Sequence) or not all(isinstance(one, Plot | Table) for one in shown):
            raise InputError(f"{self.id}: exhibits must give a list of Plot and Table")
        finding.plots = [exhibit for exhibit in shown if isinstance(exhibit, Plot)] + finding.plots
        finding.tables = [exhibit for exhibit in shown if isinstance(exhibit, Table)] + finding.tables
        return finding

    def _comparison(self, point: dict[str, Any], given: dict[str, Any], tail: float) -> MeasuredRatio:
        a, b = (mean_of(_call(f, point | given), f"{self.id}: {name}") for name, f in self.compare.items())
        if b.count is None and b.upper <= 0:
            raise InputError(f"{self.id}: {list(self.compare)[1]} = {b.value:g}, but it must be positive")
        return MeasuredRatio(point, a, b, tail)


def _bound(id: str, name: str, value: Any, default: float) -> float:
    if value is not None and not isinstance(value, Real):
        raise InputError(f"{id}: {name} = {value!r}, but it must be a number")
    return default if value is None else float(value)


def _lists(id: str, given: Mapping[str, Iterable[Any]]) -> Values:
    rule = f'{id}: over and quick must map each variable to a list of values, as in {{"lam": [10, 20]}}'
    if not isinstance(given, Mapping):
        raise InputError(rule)
    lists = {
        n: list(v) if isinstance(v, Iterable) and not isinstance(v, str) else [] for n, v in given.items()
    }
    if not all(lists.values()):
        raise InputError(rule)
    return lists


def _combinations(values: Values) -> list[dict[str, Any]]:
    return [dict(zip(values, point, strict=True)) for point in itertools.product(*values.values())]


def _required(function: Callable[..., Any]) -> set[str]:
    parameters = inspect.signature(function).parameters.values()
    return {
        p.name for p in parameters if p.default is p.empty and p.kind not in (p.VAR_KEYWORD, p.VAR_POSITIONAL)
    }


def _call(function: Callable[..., Any], values: Mapping[str, Any]) -> Any:
    parameters = inspect.signature(function).parameters
    takes_all = any(p.kind is p.VAR_KEYWORD for p in parameters.values())
    return function(**{name: value for name, value in values.items() if takes_all or name in parameters})
