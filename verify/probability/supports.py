"""The supports of random variables, divided into boxes until a question about all of them is settled."""

from collections.abc import Callable, Iterator
from functools import reduce
from typing import TypeVar

import sympy

from verify.arithmetic.evaluate import Point
from verify.arithmetic.substitute import names_in
from verify.probability.laws.copies import IndexedSum, SumOf
from verify.probability.spans import Doubt, Spans, ValueRange, halves, indices, inward, multiplied, span
from verify.probability.variables import RandomVariable, Variables, names_of, relevant

MOST_BOXES = 400
"""Enough to isolate a few single values in a support of 10^30; beyond that, listing the values is the better way."""
Answer = TypeVar("Answer")


def support(variable: RandomVariable, point: Point, spans: Spans) -> ValueRange:
    """Bounds on the variable, while the variables that it needs are within `spans`."""
    law, arguments = variable.law, variable.arguments
    if variable.term is None:
        low, high = (span(law.stated(end, arguments), point, spans) for end in law.support)
        return inward(ValueRange(low.low, high.high, True)) if law.whole else ValueRange(low.low, high.high)
    if law is IndexedSum and variable.index:
        within, count = indices(*arguments, point, spans)  # type: ignore[call-arg]
        if count.high == 0:
            return count
        return multiplied(
            count, extent(variable.term, variable.own, point, {**spans, variable.index: within})
        )
    one = extent(variable.term, variable.own, point, spans)
    return multiplied(span(arguments[0], point, spans)._replace(whole=True), one) if law is SumOf else one


def extent(tree: sympy.Expr, variables: Variables, point: Point, outer: Spans) -> ValueRange:
    """Bounds on the tree over all values of the variables. Raises Doubt unless it is defined on all."""
    found = boxes(lambda spans: span(tree, point, spans), variables, point, outer)
    return reduce(ValueRange.__or__, [answer for _, answer in found])


def boxes(
    question: Callable[[Spans], Answer],
    variables: Variables,
    point: Point,
    outer: Spans,
    attained: Callable[[Point], bool] | None = None,
) -> Iterator[tuple[Spans, Answer]]:
    """Boxes that cover the variables' joint support, each with the question's answer on it.

    A box is divided while the question raises Doubt. A single point that is still in doubt is shown to
    `attained`, which may raise the error that belongs to it, and is dropped if it has probability 0.
    """
    pending: list[dict[str, ValueRange]] = [{}]
    for _ in range(MOST_BOXES):
        limits, spans = pending.pop(), dict(outer)
        try:
            for variable in variables:
                own = support(variable, point, spans)
                spans[variable.name] = own = own & limits.get(variable.name, own)
                if own.low > own.high:
                    break
            else:
                yield spans, question(spans)
        except Doubt as doubt:
            known = tuple(variable for variable in variables if variable.name in spans)
            if name := _to_divide(doubt, known, spans):
                pending += [limits | {name: half} for half in reversed(halves(spans[name]))]
            elif attained is None or attained({**point, **{v.name: spans[v.name].low for v in known}}):
                raise
        if not pending:
            return
    raise Doubt(names_of(variables))


def _to_divide(doubt: Doubt, variables: Variables, spans: Spans) -> str | None:
    """The widest of the variables in doubt; else of those that they depend on; else of all."""
    symbols = [sympy.Symbol(name) for name in doubt.names]
    for names in (names_in(*symbols), names_of(relevant(variables, *symbols)), names_of(variables)):
        wide = [v.name for v in variables if v.name in names and spans[v.name].low < spans[v.name].high]
        if wide:
            return max(wide, key=lambda name: spans[name].size)
    return None
