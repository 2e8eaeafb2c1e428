"""One theorem applied to one process: its claims, with the failing state, a plot and a table added to them."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, fields
from itertools import count
from typing import Any

import sympy
from flint import ctx

from simulate.support.errors import InputError
from verify.arithmetic.budget import time_limit
from verify.arithmetic.decimals import brief
from verify.arithmetic.evaluate import Point, evaluate
from verify.arithmetic.substitute import names_in
from verify.claims.claim import canonical_id, on_creation
from verify.claims.definitions import Let, read_let
from verify.claims.explicit.claim import ExplicitClaim, claim
from verify.claims.explicit.examine import Examination
from verify.claims.inequality import Inequality, listed
from verify.claims.paper import Statement
from verify.claims.search.coordinates import coordinate_text
from verify.claims.settings import Settings
from verify.language import range_name
from verify.language.plain import as_text
from verify.processes.extremes import Extreme
from verify.processes.process import Process
from verify.results import Finding, Plot, Series, Table, fact

MOST_ROWS, MOST_PLOTTED = 6, 400


@dataclass(frozen=True)
class Picture:
    """Expressions in the state, as text: the potential, and the curves to draw over it by their labels."""

    title: str
    x_label: str
    x: str
    curves: Mapping[str, str]


@dataclass(frozen=True, kw_only=True, eq=False)
class TheoremClaim(ExplicitClaim):
    picture: Picture | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    """Of a table over the parameters: expressions as text, by their headings."""

    def finding(self, state: Examination, settings: Settings) -> Finding:
        finding, record = super().finding(state, settings), state.record
        focus = record.failed[-1] if record.failed else record.tightest()
        if focus is None:
            return finding
        with time_limit(settings.time_limit / 8), ctx.workprec(64), suppress(InputError):
            if isinstance(side := record.links[focus.link].lhs, Extreme):
                where = _search(side, focus.point, "find")[1]
                finding.facts += [fact("drift.state", state=where, fails=bool(record.failed))] * bool(where)
            if self.picture:
                finding.plots = [self._plot(self.picture, focus.point, settings), *finding.plots]
            if self.columns:
                finding.tables = [
                    self._table([probe.point for probe in (*record.held, focus)], settings),
                    *finding.tables,
                ]
        return finding

    def _read(self, text: str, settings: Settings) -> sympy.Expr:
        inequality = Inequality.read(**{**self.written, "holds": f"{text} >= 0"})
        return inequality.with_constants(settings.at).expanded.holds[0].lhs

    def _plot(self, picture: Picture, point: Point, settings: Settings) -> Plot:
        import numpy as np

        def by_state(text: str) -> Any:
            _, found, counts = _search(
                self._read(f"least({self._process.name}, {text})", settings), point, "profile"
            )
            return ((found.low + found.high) / 2)[counts]

        x, series = by_state(picture.x), []
        order = np.argsort(x, kind="stable")[
            np.unique(np.linspace(0, len(x) - 1, min(len(x), MOST_PLOTTED)).astype(int))
        ]
        for number, (label, text) in enumerate(picture.curves.items()):
            pairs = [
                (a, b) for a, b in zip(x[order], by_state(text)[order], strict=True) if np.isfinite(a + b)
            ]
            xs, ys = ([f"{pair[i]:.6g}" for pair in pairs] for i in (0, 1))
            series.append(Series(label=label, x=xs, y=ys, style="dashed" if number else "points"))
        at = ", ".join(f"{name} = {coordinate_text(value)}" for name, value in point.items())
        title = f"{picture.title} at {at}" if at else picture.title
        return Plot(title=title, x_label=picture.x_label, y_label=next(iter(picture.curves)), series=series)

    def _table(self, points: Sequence[Point], settings: Settings) -> Table:
        trees = [self._read(text, settings) for text in self.columns.values()]
        names = [name for name in points[0] if name in names_in(*trees)]
        distinct = {
            tuple(float(brief(evaluate(sympy.Symbol(n), point), 15)) for n in names): point
            for point in points
        }
        ordered = [distinct[key] for key in sorted(distinct)]
        shown = sorted({round(i * (len(ordered) - 1) / (MOST_ROWS - 1)) for i in range(MOST_ROWS)})
        rows = [
            [
                *(coordinate_text(ordered[i][name]) for name in names),
                *(_cell(tree, ordered[i]) for tree in trees),
            ]
            for i in shown
        ]
        return Table(title="The bound beside the exact value", columns=[*names, *self.columns], rows=rows)

    @property
    def _process(self) -> Process:
        return self.written["using"][0]


def _search(call: Any, point: Point, method: str) -> Any:
    given = {name: evaluate(x, point) for name, x in zip(call.definition.parameters, call.args, strict=True)}
    return getattr(call.search, method)(given)


def _cell(tree: sympy.Expr, point: Point) -> str:
    try:
        return brief(evaluate(tree, point))
    except InputError:
        return "–"


class Application:
    """Collects the claims of one call. The theorem's own names step aside where the user's text has them."""

    def __init__(self, id: str, process: Process, over: Any, where: Any, let: Let, using: Any) -> None:
        if not isinstance(process, Process):
            raise InputError(f"{id}: {process!r} is no process; make one with `process`")
        self.id, self.T, self.claims = canonical_id(id), process.name, list[TheoremClaim]()
        self._state, self._over, self._where = process.dynamics.state, listed(over), listed(where)
        self._let, self._using = read_let(let), [process, *listed(using)]
        ranged = [range_name(v) if isinstance(v, str) else v.name for v in self._over]
        if clash := {*ranged, *self._let} & {*self._state}:
            raise InputError(
                f"{id}: {min(clash)} needs no range, since the theorem takes every state that is reached"
            )
        self._taken = {*ranged, *self._let, *self._state, *process.parameters, process.name}

    def name(self, wanted: str) -> str:
        name = next(name for i in count() if (name := f"{wanted}_{i}" if i else wanted) not in self._taken)
        self._taken.add(name)
        return name

    def define(self, wanted: str, meaning: Any) -> str:
        self._let |= read_let({(name := self.name(wanted)): as_text(meaning)})
        return name

    def function(self, wanted: str, parameters: Sequence[str], body: Any) -> str:
        self._let |= read_let({f"{(name := self.name(wanted))}({', '.join(parameters)})": as_text(body)})
        return name

    def potential(self, wanted: str, body: Any) -> tuple[str, str]:
        """The function of the state, called at the present state and at the next."""
        name = self.function(wanted, self._state, body)
        now, after = (f"{name}({', '.join(x + prime for x in self._state)})" for prime in ("", "'"))
        return now, after

    def add(self, part: str, title: str, holds: str, over: Sequence[str] = (), **extras: Any) -> None:
        token = on_creation.set(None)  # only the finished claim belongs to a claim file
        try:
            written = {
                "over": [*self._over, *over],
                "where": self._where,
                "let": self._let,
                "using": self._using,
            }
            plain = claim(f"{self.id}.{part}", holds=holds, title=title, **written)  # type: ignore[arg-type]
        finally:
            on_creation.reset(token)
        self.claims.append(TheoremClaim(**{f.name: getattr(plain, f.name) for f in fields(plain)} | extras))

    def statement(self, title: str) -> Statement:
        return Statement(self.id, self.claims, title=title)
