"""Crude bounds on the size of an unbounded random expression, for what a cut tail adds to its expectation.

If the part that a table leaves out has probability ε, Hölder's inequality bounds its share of E[f] by
‖f‖_q · ε^(1 − 1/q). A deeper table makes ε as small as we like, so any finite bound on the norm will do.
A finite bound also shows that the expectation exists.
"""

from dataclasses import dataclass, replace
from typing import Any

import sympy
from flint import arb, fmpq

from verify.arithmetic.evaluate import Point, evaluate
from verify.arithmetic.nodes import Harmonic, LogBase
from verify.arithmetic.unevaluated import node, series_parts
from verify.arithmetic.values import Number, TooCostly, Undefined, ball, number
from verify.probability.distribution import INFINITY
from verify.probability.laws.copies import IndexedSum, SumOf
from verify.probability.spans import Doubt, Spans, ValueRange, branches, holds, indices, span
from verify.probability.supports import support
from verify.probability.tables import work
from verify.probability.trees import linear, mentions, over
from verify.probability.variables import RandomVariable, Variables, independent_classes, names_of

_MODEST = arb((1, 64))
"""A bound below this costs a table little depth, so no better one is sought."""


@dataclass(frozen=True)
class Growth:
    """Upper bounds on expectations over one box of the variables' support. They are infinite where none is found."""

    variables: Variables
    point: Point
    spans: Spans

    def norm(self, tree: Any, q: Number) -> arb:
        """E[|tree|^q]^(1/q), for q ≥ 1."""
        return self._better(lambda: ball(self._span(tree).size), lambda: self._norm(tree, q))

    def generating(self, tree: Any, t: Number) -> arb:
        """E[exp(t·tree)]"""

        def from_span() -> arb:
            x = self._span(tree)
            end = x.high if t > 0 else -x.low if t < 0 else x.size
            return (abs(ball(t)) * end).exp()

        return self._better(from_span, lambda: self._generating(tree, t))

    def _better(self, *ways: Any) -> arb:
        best = INFINITY
        for way in ways:
            try:
                bound = way() if best > _MODEST else best
            except (Doubt, Undefined, TooCostly):
                continue
            best = min(best, bound.upper()) if bound.is_finite() else best
        return best

    def _span(self, tree: sympy.Expr) -> ValueRange:
        return span(tree, self.point, self.spans)

    def _constant(self, tree: sympy.Expr) -> arb | None:
        return None if mentions(tree, self.spans) else ball(evaluate(tree, self.point))

    def _spread(self, parts: Any) -> int:
        """Hölder's inequality asks this many times the power of each factor; independent ones need no more."""
        return 1 if len(independent_classes(parts, self.variables)) == len(parts) else len(parts)

    def _is_exponential(self, tree: Any) -> bool:
        return any(mentions(part.exp, self.spans) for part in tree.atoms(sympy.exp, sympy.Pow))

    def _norm(self, tree: Any, q: Number) -> arb:
        kind, parts = tree.func, tree.args
        if not mentions(tree, names_of(self.variables)):
            return INFINITY  # its span says all that there is to say
        if tree.is_Symbol:
            return self._of_variable(tree, q)
        if kind in (sympy.Add, sympy.Min, sympy.Max, sympy.Abs, sympy.Piecewise):
            parts = branches(tree, self.point, self.spans) if kind is sympy.Piecewise else parts
            return sum((self.norm(part, q) for part in parts), arb(0))
        if kind is sympy.Mul:
            moving = [part for part in parts if not self._span(part).size < _MODEST]
            powers = dict.fromkeys(moving, fmpq(self._spread(moving)))
            fast = [part for part in moving if self._is_exponential(part)]
            if len(fast) == 1 and powers[fast[0]] > 1:
                # It may have no higher moments to spare, while a polynomial factor has them all.
                powers = dict.fromkeys(moving, fmpq(129 * (len(moving) - 1))) | {fast[0]: fmpq(129, 128)}
            return _product(self.norm(part, q * powers.get(part, 1)) for part in parts)
        if kind in (sympy.floor, sympy.ceiling):
            return self.norm(parts[0], q) + 1
        if kind is sympy.Sum:
            term, index, first, last = series_parts(tree)
            within, _ = indices(first, last, self.point, self.spans)
            largest = span(term, self.point, {**self.spans, index.name: within}).size
            return (self.norm(first, q) + self.norm(last, q) + 1) * largest
        if kind is LogBase:
            return self.norm(over(*[node(sympy.log, part) for part in parts]), q)
        if kind is sympy.log:
            return self.norm(parts[0], q) + abs(ball(self._span(parts[0]).low).log())
        if kind is Harmonic and self._span(parts[0]).low >= 0:
            return 2 * self.norm(parts[0], q)
        if kind is sympy.exp:
            return self.generating(parts[0], q) ** (1 / ball(q))
        if (
            kind is sympy.binomial
            and (k := self._constant(parts[1])) is not None
            and k.is_integer()
            and k > 0
        ):
            return (self.norm(parts[0], q * k) + k) ** k
        if kind is sympy.Pow and (c := self._constant(parts[1])) is not None:
            return self.norm(parts[0], (q * c).max(arb(1)).upper()) ** c if c > 0 else INFINITY
        if kind is sympy.Pow and (c := self._constant(parts[0])) is not None:
            return self.generating(parts[1], q * abs(c).log()) ** (1 / ball(q))
        return INFINITY

    def _of_variable(self, symbol: sympy.Symbol, q: Number) -> arb:
        variable = next(v for v in self.variables if v.symbol == symbol)
        law, arguments = variable.law, variable.arguments
        if variable.term is not None and not variable.index and self._span(arguments[0]).high < _MODEST:
            return self._within(variable, {}).norm(variable.term, q) * self._span(arguments[0]).high
        if variable.term is None and not law.formulas and variable.needs.isdisjoint(self.spans):
            # A run time has no generating function here, but it has a second moment.
            square = law.at([number(evaluate(x, self.point)) for x in arguments]).moment(2)
            return ball(square).sqrt() if square is not None and q <= 2 else INFINITY
        # |x|^q ≤ (q/t)^q·(e^(tx) + e^(−tx)) for every t > 0, and a t near 1/E|x| serves best.
        best = INFINITY
        for t in (fmpq(1, 2**2**j) for j in range(13)):
            both = self.generating(symbol, t) + self.generating(symbol, -t)
            if both.is_finite():
                best = min(best, (both ** (1 / ball(q)) * q / t).upper())
            if both < _MODEST:
                break
        return best

    def _generating(self, tree: Any, t: Number) -> arb:
        terms, constant = linear(tree, self.spans)
        if terms != {tree: 1}:
            k = self._spread(list(terms))
            each = [self.generating(x, k * t * ball(evaluate(c, self.point))) for x, c in terms.items()]
            return _product(each) ** fmpq(1, k) * (t * ball(evaluate(constant, self.point))).exp()
        kind, parts = tree.func, tree.args
        if tree.is_Symbol and tree.name in names_of(self.variables):
            return self._generating_of(next(v for v in self.variables if v.name == tree.name), t)
        if kind in (sympy.Min, sympy.Max, sympy.Piecewise):
            parts = branches(tree, self.point, self.spans) if kind is sympy.Piecewise else parts
            return sum((self.generating(part, t) for part in parts), arb(0))
        if kind is sympy.Abs:
            return self.generating(parts[0], t) + self.generating(parts[0], -t)
        if kind in (sympy.floor, sympy.ceiling):
            return self.generating(parts[0], t) * abs(ball(t)).exp()
        c = arb(0.5) if kind is sympy.log else self._constant(parts[1]) if kind is sympy.Pow else None
        if t > 0 and c is not None and 0 < c < 1:
            # ln x ≤ √x, and x^c ≤ εx + ε^(c/(c − 1)) for every ε > 0.
            slopes = (fmpq(1, 4**j) for j in range(6))
            bounds = (self.generating(parts[0], t * e) * (t * ball(e) ** (c / (c - 1))).exp() for e in slopes)
            return next((bound for bound in bounds if bound.is_finite()), INFINITY)
        return INFINITY

    def _generating_of(self, variable: RandomVariable, t: Number) -> arb:
        law, arguments = variable.law, variable.arguments
        if variable.term is None:
            if "generating" not in law.formulas:
                return INFINITY
            # Each level of random parameters needs names of its own for t and z.
            values = {f"t#{variable.name}": t, f"z#{variable.name}": ball(t).exp()}
            symbols = {name[0]: sympy.Symbol(name) for name in values}
            inner = replace(self, point={**self.point, **values})
            converges = law.stated(law.formulas.get("converges", "0 < 1"), arguments, **symbols)
            if not holds(converges, inner.point, self.spans):
                return INFINITY
            return inner.norm(law.stated(law.formulas["generating"], arguments, **symbols), fmpq(1))
        shared = not variable.term_needs.isdisjoint(names_of(self.variables))
        if law is IndexedSum and variable.index:
            within, count = indices(*arguments, self.point, self.spans)  # type: ignore[call-arg]
            work(count.high, "the tail of a sum")
            k = count.high if shared and count.high > 0 else 1
            each = [
                self._within(variable, {variable.index: within.low + j}).generating(variable.term, k * t)
                for j in range(int(within.high - within.low) + 1)
            ]
            return _product(bound.max(arb(1)) for bound in each) ** (1 / arb(k))
        inner, most = self._within(variable, {}), self._span(arguments[0]).high
        if law is not SumOf:
            return inner.generating(variable.term, t) * most
        if shared:  # by convexity, equal copies are the worst case
            return inner.generating(variable.term, t * most) + 1
        one = inner.generating(variable.term, t)
        return self.generating(arguments[0], one.log()) if one.is_finite() else INFINITY

    def _within(self, variable: RandomVariable, index: Point) -> "Growth":
        point, spans = {**self.point, **index}, dict(self.spans)
        for own in variable.own:
            spans[own.name] = support(own, point, spans)
        return Growth((*self.variables, *variable.own), point, spans)


def _product(bounds: Any) -> arb:
    total = arb(1)
    for bound in bounds:
        total *= bound
    return total
