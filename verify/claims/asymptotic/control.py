"""Controls: a supported relation is tightened step by step, until the same test no longer supports it."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

import sympy
from sympy.core.relational import Relational

from verify.arithmetic.budget import work_limit
from verify.arithmetic.evaluate import Point
from verify.arithmetic.nodes import LittleO
from verify.arithmetic.unevaluated import negative, node
from verify.arithmetic.values import TooCostly, Undefined, sign
from verify.claims.asymptotic import orders
from verify.claims.asymptotic.placeholder import Need, TrendLink
from verify.claims.asymptotic.precision import compared
from verify.claims.asymptotic.reals import mp
from verify.claims.asymptotic.trend import FEWEST_RUNGS, judge
from verify.claims.asymptotic.verdict import PathTrend

_SHARES = [sympy.Rational(1, 10**6), *(sympy.Rational(1, 10) ** j for j in (3, 2, 1, 0, -1))]
_ROOM = 1e-6
"""A relation that needs less than this has room to spare, so it may stay true under every factor that is tried."""


@dataclass(frozen=True)
class Tightened:
    link: TrendLink
    change: str
    """One of "factor" and "term" for an order, "share" for a side, and "reversed"."""
    by: sympy.Expr


def smallest_noticed(trends: list[PathTrend]) -> Tightened | None:
    """The trends are those of one link on the paths that support it. None if the test notices nothing."""
    hardest = max(trends, key=lambda each: each.tested[-1][1].need.high)
    return next(
        (each for each in _tightenings(hardest) if not all(_supports(t, each.link) for t in trends)), None
    )


def _supports(trend: PathTrend, link: TrendLink) -> bool:
    """At the same sizes, and at the points that were the worst ones there."""
    sizes, values = [], []
    for rung, worst in trend.tested:
        with work_limit(rung.terms), suppress(Undefined, TooCostly):
            # A value that cannot be had must not count as noticing the error.
            if (need := link.need({**rung.sizes, **worst.point})).wide or need.high == -mp.inf:
                continue
            sizes.append(trend.ladder.size_of(rung))
            values.append((need.low, need.high))
    return (
        len(values) < min(len(trend.tested), FEWEST_RUNGS)
        or judge(link.goal, sizes, values).outcome == "supports"
    )


def _tightenings(trend: PathTrend) -> Iterator[Tightened]:
    link, (_, worst) = trend.link, trend.tested[-1]
    relation, placeholder, need = link.relation, link.placeholder, worst.need
    factors = _slow_factors(sympy.Symbol(trend.ladder.path.trend_size))
    if placeholder is None:
        for change, by in [
            *(("share", share) for share in _SHARES),
            *(("factor", factor) for factor in factors),
        ]:
            with suppress(Undefined, TooCostly):
                yield Tightened(
                    TrendLink(_side_moved(relation, worst.point, 1 + by if change == "share" else by)),
                    change,
                    by,
                )
    elif link.kind is LittleO:
        for share in _SHARES:
            term = orders.times(share, placeholder)
            moved = node(sympy.Add, placeholder, negative(term) if need.sense > 0 else term)
            yield Tightened(TrendLink(orders.filled(relation, [moved])), "term", share)
    else:
        for factor in factors:
            order = orders.times(
                factor if link.is_reciprocal(need) else orders.reciprocal(factor), placeholder
            )
            order = node(sympy.Mul, *order.args[::-1]) if order.is_Mul else order
            yield Tightened(
                TrendLink(orders.filled(relation, [node(type(placeholder), order)])), "factor", factor
            )
    if placeholder is None or need.high < _ROOM:
        yield Tightened(TrendLink(_reversed(link, need)), "reversed", sympy.S.One)


def _slow_factors(n: sympy.Symbol) -> list[sympy.Expr]:
    logs = [node(sympy.log, n)]
    for _ in range(2):
        logs.insert(0, node(sympy.log, logs[0]))
    return [*logs, node(sympy.Pow, n, sympy.Rational(1, 10)), node(sympy.Pow, n, sympy.S.Half), n, n**2]


def _side_moved(relation: Relational, point: Point, factor: sympy.Expr) -> Relational:
    """With the smaller side made larger by a factor."""
    small, comparison = int(">" in relation.rel_op), compared(relation, point)
    grown = factor if sign((comparison.left, comparison.right)[small]) != -1 else orders.reciprocal(factor)
    return node(
        relation.func, *[node(sympy.Mul, grown, x) if i == small else x for i, x in enumerate(relation.args)]
    )


def _reversed(link: TrendLink, need: Need) -> Relational:
    """The opposite of the relation with the constant 1, which is enough for it at the largest size."""
    relation = link.with_factor(sympy.Integer(1 if link.is_reciprocal(need) else need.sense))
    if relation.rel_op == "==":
        return relation if link.placeholder is not None else node(sympy.Gt, *relation.args)
    return node(sympy.Gt if "<" in relation.rel_op else sympy.Lt, *relation.args)
