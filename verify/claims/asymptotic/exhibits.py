"""What a reader sees of an asymptotic claim: the placeholder against the size, and the worst points."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from types import MappingProxyType
from typing import Any

import sympy

from verify import language
from verify.arithmetic.evaluate import Point
from verify.arithmetic.nodes import Applied, LittleO
from verify.arithmetic.substitute import names_in, substitute
from verify.arithmetic.values import TooCostly, Undefined
from verify.claims.asymptotic.family import Refutation
from verify.claims.asymptotic.ladder import TOO_COSTLY, Rung, Worst
from verify.claims.asymptotic.paths import exactly, magnitude, written_out
from verify.claims.asymptotic.placeholder import TrendLink
from verify.claims.asymptotic.precision import compared
from verify.claims.asymptotic.reals import Real, mp, roughly
from verify.claims.asymptotic.verdict import PathTrend, measure, shown, value_of
from verify.claims.explicit import pictures
from verify.claims.explicit.probe import Probe
from verify.claims.settings import Settings
from verify.report.sentences import sentence
from verify.results import Estimate, Plot, Series, Table, fact

_SAMPLED_SIZE = 2**40


def written(point: Point, formulas: Mapping[str, sympy.Expr] = MappingProxyType({})) -> dict[str, str]:
    """The point as text that reads back exactly. A long coordinate is given by its formula, if it has one."""
    forms: dict[str, sympy.Expr] = {}
    for name, value in sorted(point.items(), key=lambda item: item[0] in formulas):
        forms[name] = written_out(value)
        if (
            name in formulas
            and len(language.to_text(forms[name])) > 40
            and names_in(formulas[name]) <= forms.keys()
        ):
            formula = substitute(formulas[name], forms)
            forms[name] = formula if exactly(formula, {}) == value else forms[name]
    return {name: language.to_text(forms[name]) for name in point}


def place(point: Mapping[str, Any]) -> str:
    return ", ".join(f"{_name(name)} = {roughly(magnitude(value), 4)}" for name, value in point.items())


def sufficient(link: TrendLink, worst: Worst) -> sympy.Expr:
    """A short value of the placeholder that is just enough at the point, or 1 if there is none."""
    need = worst.need.high
    if not mp.mpf("1e-2000") < abs(need) < mp.mpf("1e2000"):
        return sympy.S.Zero if link.kind is LittleO and need < 0 else sympy.S.One
    value = shown(link, worst.need, need + abs(need) / 100)
    return sympy.Rational(mp.nstr(value, 3)) * (1 if link.is_reciprocal(worst.need) else worst.need.sense)


def table(trends: Sequence[PathTrend], title: str) -> Table:
    """One link on all paths."""
    link, rows = trends[0].link, []
    for each in trends:
        rungs = [*each.ladder.rungs]
        # Of the last sizes at which nothing could be evaluated, the first speaks for all.
        while rungs[1:] and all(
            r.untested(each.index) == TOO_COSTLY and not r.worst(each.index) for r in rungs[-2:]
        ):
            rungs.pop()
        for rung in rungs:
            worst, skipped = rung.worst(each.index), len(rung.skipped(each.index))
            free = {v.name: worst.point[v.name] for v in rung.domain.free} if worst else {}
            why = rung.untested(each.index)
            remark = sentence(fact("asymptotic.remark", why=why, skipped=skipped, points=len(rung.tried)))
            value = "" if worst is None else _value(link, worst)
            rows.append([each.ladder.path.name, place(rung.domain.fixed), value, place(free), remark])
    return Table(title=title, columns=["path", "size", measure(link), "worst point", "remark"], rows=rows)


def plot(trends: Sequence[PathTrend], title: str) -> Plot | None:
    link = trends[0].link
    curves = {
        each.ladder.path.name: [
            (each.ladder.size_of(rung), y)
            for rung, worst in each.tested
            if (y := shown(link, worst.need)) == 0 or abs(mp.log10(abs(y))) < 1e6
            if worst.need.resolved
        ]
        for each in trends
    }
    pairs = [pair for curve in curves.values() for pair in curve]
    if len(pairs) < 2:
        return None
    label, depth, largest = _name(trends[0].ladder.path.trend_size), 0, max(x for x, _ in pairs)
    while largest > 1e12 and min(x for x, _ in pairs) > 3**depth:
        label, depth, largest = f"ln {label}", depth + 1, mp.log(largest)
    series = [
        Series(
            label=name, x=[mp.nstr(_logs(x, depth), 6) for x, _ in curve], y=[mp.nstr(y, 6) for _, y in curve]
        )
        for name, curve in curves.items()
        if curve
    ]
    values = [y for _, y in pairs]
    wide = min(values) > 0 and max(values) > 30 * min(values)
    return Plot(
        title=title,
        x_label=label,
        y_label=measure(link),
        x_scale="log",
        y_scale="log" if wide else "linear",
        series=series,
    )


def sampled(trends: Sequence[PathTrend], settings: Settings) -> list[Estimate]:
    """A Monte Carlo estimate at the worst points of the smallest sizes."""
    link = trends[0].link
    if not any(isinstance(side, Applied) and side.definition.sample for side in link.relation.args):
        return []
    small: list[tuple[Rung, Worst]] = [
        (rung, worst)
        for each in trends
        for rung in each.ladder.rungs[:2]
        if each.ladder.size_of(rung) < _SAMPLED_SIZE and (worst := rung.worst(each.index))
    ]
    for rung, worst in small[:1]:
        relation = link.with_factor(sufficient(link, worst))
        with suppress(Undefined, TooCostly):
            probe = Probe(worst.point, 0, compared(relation, worst.point), ())
            return [estimate for _, estimate in pictures.sampled(relation, rung.domain, [probe], settings)]
    return []


def family_table(refutation: Refutation, link: TrendLink) -> Table:
    growth = refutation.family.path
    formulas = ", ".join(
        f"{_name(name)} = {language.to_text(value)}" for name, value in growth.values.items()
    )
    rows = [
        [
            place({**member.constants, **member.point}),
            roughly(shown(link, member.need, member.need.low)),
            "verified" if member.confirmed else "too costly",
        ]
        for member in refutation.members
    ]
    columns = ["point", f"{measure(link)}, at best", "the family's bound"]
    width = 2 if refutation.bound is None else 3
    return Table(
        title=f"The family {formulas}".strip(), columns=columns[:width], rows=[row[:width] for row in rows]
    )


def _value(link: TrendLink, worst: Worst) -> str:
    return sentence(fact("asymptotic.value", **value_of(link, worst.need, 4)))


def _logs(x: Real, depth: int) -> Real:
    return _logs(mp.log(x), depth - 1) if depth else x


def _name(name: str) -> str:
    return language.to_text(sympy.Symbol(name))
