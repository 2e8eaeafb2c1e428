"""From the trees of a claim to sums. What cannot be shown to be defined raises NotShown."""

from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from math import factorial, floor, inf, lcm
from typing import Literal

import sympy
from flint import arb, fmpq
from sympy.core.relational import Relational

from verify.arithmetic.nodes import Harmonic, LogBase
from verify.arithmetic.ranges import Variable
from verify.arithmetic.substitute import names_in
from verify.arithmetic.unevaluated import BINDING, node, series_parts
from verify.prover.growth.algebra import Ask, Operations, multiplied_out
from verify.prover.growth.limits import Limits, NotShown, within
from verify.prover.growth.sums import IndexSum
from verify.prover.growth.terms import (
    ONE,
    ZERO,
    Choice,
    RangeEnd,
    Terms,
    Unknown,
    number,
    single,
    total,
)

_SIGNS = {"<": {1}, "<=": {0, 1}, "==": {0}, "!=": {-1, 1}, ">=": {0, 1}, ">": {1}}
"""For each relation, the signs of its larger side minus its smaller side under which it holds."""
_HALF, _RECIPROCAL = fmpq(1, 2), fmpq(-1)
_WRITTEN_OUT = 20
"""A factorial or a binomial coefficient with at most this many factors is their product."""

Reading = Literal["fine", "coarse", "small k", "exponential"]
"""As precisely as can be; roundings and binomial coefficients up to a factor; binomial(n, k) by n^k/k!; and
(1 − p)^n by exp(−pn), which allows p = 1."""


def readings(condition: sympy.Basic, regime: "Regime") -> list[Reading]:
    """Those that differ for it. A less precise one is shorter, and often enough for an O."""
    binomial = any(names_in(each.args[1]) for each in condition.atoms(sympy.binomial))
    variables = {variable.name for variable in regime.variables}
    differs: dict[Reading, bool] = {
        "fine": True,
        "coarse": binomial or condition.has(sympy.floor, sympy.ceiling),
        "small k": binomial,
        "exponential": any(
            x.base.is_Add and names_in(x.exp) and names_in(x.base) & variables
            for x in condition.atoms(sympy.Pow)
        ),
    }
    return [reading for reading in differs if differs[reading]]


@dataclass(frozen=True)
class Regime:
    """The points that a statement is about, and how they grow."""

    limits: Mapping[str, Limits]
    """Names of which only the limit is known: the sizes, and constants such as C."""
    whole: Collection[str] = ()
    """Those of them that are integers."""
    values: Mapping[str, sympy.Expr] = field(default_factory=dict)
    """Names that are given in terms of others."""
    variables: Sequence[Variable] = ()
    where: Sequence[sympy.Basic] = ()
    """A condition is used if it can be solved for its last variable. To ignore one only proves more."""


class TreeReader(Operations):
    def __init__(self, ask: Ask, regime: Regime, reading: Reading = "fine") -> None:
        super().__init__(ask)
        self.regime, self.reading = regime, "fine"
        self.names = {
            name: single(Unknown(name, limits=limits, whole=name in regime.whole))
            for name, limits in regime.limits.items()
        }
        self.remainders: dict[tuple[str, tuple[Terms, ...]], Terms] = {}
        self.distinctions: dict[sympy.Piecewise, int] = {}
        self.roundings: set[Terms] = set()
        """Sums that are integers, though their form does not show it."""
        self.sums: dict[tuple[object, ...], int] = {}
        conditions = [part for condition in regime.where for part in sympy.And.make_args(condition)]
        for variable in regime.variables:
            self._declare(variable, conditions)
        self.reading = reading

    def truth(self, condition: sympy.Basic) -> bool | None:
        """Whether it holds from some size on, or fails from some size on, at all points."""
        if isinstance(condition, Relational):
            wanted = _SIGNS[condition.rel_op]
            gap = self.sum(condition.rhs) - self.sum(condition.lhs)
            gap = -gap if ">" in condition.rel_op else gap
            signs = self.ask(gap, "weak sign").signs if len(wanted) == 2 and 0 in wanted else None
            if signs is None or not signs <= wanted:
                signs = self.ask(gap, "sign").signs
            return True if signs <= wanted else None if signs & wanted else False
        if condition is sympy.true:
            return True
        if not isinstance(condition, sympy.And | sympy.Or | sympy.Not):
            raise NotShown("this is no condition")
        answers = [self.truth(part) for part in condition.args]
        if isinstance(condition, sympy.Not):
            return None if answers[0] is None else not answers[0]
        decisive = isinstance(condition, sympy.Or)
        return decisive if decisive in answers else None if None in answers else not decisive

    def sum(self, tree: sympy.Basic) -> Terms:
        if isinstance(tree, sympy.Symbol):
            return self._name(tree.name)
        if isinstance(tree, sympy.Rational):
            return number(fmpq(tree.p, tree.q))
        if tree is sympy.E:
            return self.exp(ONE)
        if tree is sympy.pi:
            return single(Unknown("pi", limits=within(arb.pi())))
        if tree is sympy.EulerGamma:
            return single(Unknown("euler_gamma", limits=within(arb.const_euler())))
        if isinstance(tree, sympy.Piecewise):
            return self._cases(tree)
        if isinstance(tree, sympy.Sum):
            return self._series(*series_parts(tree))
        if isinstance(tree, sympy.Product):
            factor, *limits = series_parts(tree)
            return self.exp(self._series(node(sympy.log, factor), *limits))
        if tree.func not in _MEANINGS:
            raise NotShown(f"{tree.func.__name__} is not elementary")
        return _MEANINGS[tree.func](self, *map(self.sum, tree.args))

    def _name(self, name: str) -> Terms:
        if name not in self.names:
            if name not in self.regime.values:
                raise NotShown(f"{name} has no range")
            self.names[name] = self.sum(self.regime.values[name])
        return self.names[name]

    def _declare(self, variable: Variable, conditions: Sequence[sympy.Basic]) -> None:
        """Narrow the variable by one condition after another, since a later one may need the earlier to be defined."""
        name = variable.name
        later = {v.name for v in self.regime.variables} - self.names.keys() - {name}
        own = [c for c in conditions if name in names_in(c) and not names_in(c) & later]
        ends: dict[int, list[RangeEnd]] = {
            1: [RangeEnd(ZERO, True)] if variable.base is not None else [],
            -1: [],
        }

        def narrowed() -> Unknown:
            low, high = (self._tightest(side, ends[side]) for side in (1, -1))
            return Unknown(name, low, high, whole=variable.integer)

        x = narrowed()
        for condition in (*variable.bounds(), *own):
            self.names[name] = single(x)
            with suppress(NotShown):
                for side, end in self._solved(condition, x):
                    ends[side].append(end)
                x = narrowed()
        self.names[name] = single(x)

    def _tightest(self, side: int, ends: Sequence[RangeEnd]) -> RangeEnd | None:
        if not ends:
            return None
        value = self.extreme(side, [end.value for end in ends])
        return RangeEnd(value, all(end.strict for end in ends) or RangeEnd(value, True) in ends)

    def _solved(self, condition: sympy.Basic, x: Unknown) -> list[tuple[int, RangeEnd]]:
        """Lower (side 1) and upper (side −1) bounds on x, from a relation that is linear in x or in a power of it."""
        if not isinstance(condition, Relational) or condition.rel_op == "!=":
            return []
        gap = multiplied_out(self.sum(condition.rhs) - self.sum(condition.lhs))
        gap, strict = -gap if ">" in condition.rel_op else gap, "=" not in condition.rel_op
        if strict and _is_whole(scaled := gap.scaled(_common_denominator(gap))):
            gap, strict = scaled - ONE, False
        moving = total(part for part in gap if x in part.unknowns)
        exponent = moving.terms[0][0].get(x) if moving else None
        if exponent is None or (exponent != 1 and not self.ask(single(x), "sign").positive):
            return []
        slope = moving * single(x, -exponent)
        if x in slope.unknowns or not (side := self.ask(slope, "sign").sign):
            return []
        level = self.product([moving - gap, self.power(slope, _RECIPROCAL)])
        if exponent != 1 and not self.ask(level, "sign").positive:
            return []
        end = RangeEnd(self.power(level, 1 / exponent), strict)
        side *= 1 if exponent > 0 else -1
        return [(1, end), (-1, end)] if condition.rel_op == "==" else [(side, end)]

    def _cases(self, tree: sympy.Piecewise) -> Terms:
        options = []
        for value, condition in tree.args:
            if (applies := self.truth(condition)) is not False:
                options.append(self.sum(value))
            if applies:
                serial = self.distinctions.setdefault(tree, len(self.distinctions))
                return options[0] if len(options) == 1 else single(Choice(0, options, serial))
        raise NotShown("no case may apply")

    def _series(self, summand: sympy.Expr, index: sympy.Symbol, first: sympy.Expr, last: sympy.Expr) -> Terms:
        """In closed form where it has one, perhaps counted from another origin or backwards."""
        a, b = -self.floor(-self.sum(first)), self.floor(end := self.sum(last))
        if not self.ask(end - a, "weak sign").nonnegative:
            raise NotShown("the sum may be empty")
        if index.name in {*self.names, *self.regime.values} or summand.has(sympy.Piecewise, *BINDING):
            raise NotShown("the index hides a name, or the term may jump")
        if (
            a.rational is not None
            and b.rational is not None
            and _is_small_count(more := b.rational - a.rational)
        ):
            return total(self._at(summand, index.name, a + number(j)) for j in range(int(more) + 1))
        # Each sum has its own index in each reading, since below that stands for the place of its mean.
        serial = self.sums.setdefault((summand, index, a, b, self.reading), len(self.sums) + 1)
        i = Unknown("a sum's mean term", RangeEnd(a), RangeEnd(b), serial=serial, remainder=True)
        inner = [x for x in sympy.preorder_traversal(summand) if x.is_Add and index.name in names_in(x)]
        for counter in (index, *inner):
            with suppress(NotShown):
                return self._closed(summand, index.name, i, self._at(counter, index.name, single(i)))
        # The term is continuous in i and in its remainders, so its mean is one of its values.
        return self.product([b - a + ONE, self._at(summand, index.name, single(i))])

    def _closed(self, summand: sympy.Expr, index: str, i: Unknown, counter: Terms) -> Terms:
        """With the counter as the new index, if that is ±i plus a constant once it is divided by its slope."""
        slope = dict(counter.terms).get(single(i).terms[0][0])
        if slope is None or i in (counter - single(i).scaled(slope)).unknowns:
            raise NotShown("this does not count the terms")
        way = 1 if slope > 0 else -1
        origin = counter.scaled(1 / abs(slope)) - single(i).scaled(way)
        low, high = (RangeEnd(origin + end.scaled(way)) for end in i.parts[::way])
        j = Unknown("an index", low, high)
        terms = self._at(summand, index, (single(j) - origin).scaled(way))
        # A rounding of the index, say, has another remainder in each term.
        varying = {i, j}
        for (_, arguments), remainder in self.remainders.items():
            if any(argument.unknowns & varying for argument in arguments):
                varying |= {x for x in remainder.unknowns if x is remainder.atom}
        if (terms.unknowns | origin.unknowns) & varying - {j}:
            raise NotShown("the term has no closed form")
        return IndexSum(self, self._between, j).of(terms)

    def _at(self, tree: sympy.Expr, name: str, value: Terms) -> Terms:
        """A part of a sum's term. Its roundings are integers only there, since a mean of integers is none."""
        names, roundings = self.names, self.roundings
        self.names, self.roundings = {**names, name: value}, {*roundings}
        try:
            return self.sum(tree)
        finally:
            self.names, self.roundings = names, roundings

    def _between(self, what: str, argument: Terms, low: RangeEnd, high: RangeEnd, *more: Terms) -> Terms:
        """A function of the argument, and of any more, of which only these bounds are known."""
        key = what, (argument, *more)
        if key not in self.remainders:
            serial = len(self.remainders) + 1
            self.remainders[key] = single(Unknown(what, low, high, serial=serial, remainder=True))
        return self.remainders[key]

    def raised(self, base: Terms, exponent: Terms) -> Terms:
        if (rational := exponent.rational) is not None:
            return self.power(base, rational)
        if base == -ONE and _is_whole(exponent := multiplied_out(exponent)):
            odd = total(part for part in exponent if part.terms[0][1].p % 2)
            if odd.rational is not None:
                return -ONE if odd else ONE
            return self._between("a power of -1", odd, RangeEnd(-ONE), RangeEnd(ONE))
        if self.reading == "exponential" and base.unknowns and self._is_chance(base, exponent):
            share = self._between("the bound 1 + x <= exp(x)", base, RangeEnd(ZERO), RangeEnd(ONE), exponent)
            return share * self.exp(exponent * (base - ONE))
        return self.exp(exponent * self.log(base))

    def _is_chance(self, base: Terms, exponent: Terms) -> bool:
        inside = all(self.ask(gap, "weak sign").nonnegative for gap in (base, ONE - base))
        return inside and self.ask(exponent, "sign").positive

    def rounded(self, x: Terms, side: int) -> Terms:
        """Up for side 1, and down for side −1. From 1 on, that changes a number by less than a factor 2."""
        if self.reading == "coarse" and x.unknowns and self.ask(x - ONE, "weak sign").nonnegative:
            low, high = (ONE, number(2)) if side > 0 else (number(_HALF), ONE)
            what = f"rounding {'up' if side > 0 else 'down'}"
            self.roundings.add(
                rounded := self.product([self._between(what, x, RangeEnd(low), RangeEnd(high)), x])
            )
            return rounded
        return self.floor(x.scaled(-side)).scaled(-side)

    def floor(self, x: Terms) -> Terms:
        """Exact where the fractional part stays between two integers, and otherwise x less an unknown in [0, 1)."""
        if (x := multiplied_out(x)) in self.roundings:
            return x
        whole = total(part for part in x if _is_whole(part))
        rest = x - whole
        if (level := self.ask(rest, "limit").high.value) not in (inf, -inf):
            for below in (floor(level), floor(level) - 1):
                above = rest - number(below)
                if self.ask(above, "weak sign").nonnegative and self.ask(ONE - above, "sign").positive:
                    return whole + number(below)
        # The fractional part of n/5 is at most 4/5.
        scale = _common_denominator(rest)
        high = RangeEnd(number(1 - fmpq(1, scale))) if _is_whole(rest.scaled(scale)) else RangeEnd(ONE, True)
        rounded = x - self._between("a rounding", rest, RangeEnd(ZERO), high)
        self.roundings |= {rounded, -rounded}
        return rounded

    def log_factorial(self, x: Terms) -> Terms:
        """Stirling's series, whose remainder for x > 0 lies between 0 and the first term left out (DLMF 5.11(ii))."""
        if (rational := x.rational) is not None and _is_small_count(rational):
            return self.log(number(factorial(int(rational))))
        if not self.ask(x, "sign").positive:
            if not self.ask(x + ONE, "sign").positive:
                raise NotShown("a factorial was not shown to be defined")
            return self.log_factorial(x + ONE) - self.log(x + ONE)
        share = self._between("Stirling's series", x, RangeEnd(ZERO, True), RangeEnd(ONE, True))
        root = self.log(self.sum(sympy.pi).scaled(2)).scaled(_HALF)
        tail = self.power(x.scaled(12), _RECIPROCAL) - (share * self.power(x, fmpq(-3))).scaled(fmpq(1, 360))
        return (x + number(_HALF)) * self.log(x) - x + root + tail

    def binomial(self, top: Terms, bottom: Terms) -> Terms:
        if (count := bottom.rational) is not None and _is_small_count(count):
            factors = [top - number(j) for j in range(int(count))]
            return self.product(factors).scaled(fmpq(1, factorial(int(count))))
        if (
            self.reading in ("coarse", "small k")
            and bottom.unknowns
            and (_is_whole(bottom) or bottom in self.roundings)
        ):
            with suppress(NotShown):
                return self.exp(self._log_binomial(top, bottom))
        return self.exp(
            self.log_factorial(top) - self.log_factorial(bottom) - self.log_factorial(top - bottom)
        )

    def _log_binomial(self, n: Terms, k: Terms) -> Terms:
        least = ONE if self.reading == "coarse" else ZERO
        if not all(self.ask(gap, "weak sign").nonnegative for gap in (k - least, n - k)):
            raise NotShown("the bounds need not hold")
        if self.reading == "coarse":
            share = self._between("the bounds on a binomial coefficient", k, RangeEnd(ZERO), RangeEnd(ONE), n)
            return k * (self.log(n) - self.log(k) + share)
        # Each of the k factors 1 − i/n has its logarithm between −i/(n − k + 1) and −i/n.
        share = self._between("a falling factorial", k, RangeEnd(ZERO), RangeEnd(ONE), n)
        loss = self.product([k, k - ONE, self.power(n - share * k + share, _RECIPROCAL)]).scaled(_HALF)
        return k * self.log(n) - self.log_factorial(k) - loss

    def harmonic(self, x: Terms) -> Terms:
        """The series of the digamma function, with the same kind of remainder (DLMF 5.11(ii))."""
        share = self._between("a harmonic number's series", x, RangeEnd(ZERO, True), RangeEnd(ONE, True))
        tail = self.power(x.scaled(2), _RECIPROCAL) - (share * self.power(x, fmpq(-2))).scaled(fmpq(1, 12))
        return self.log(x) + self.sum(sympy.EulerGamma) + tail

    def wave(self, x: Terms, odd: bool) -> Terms:
        """sin x = x − θx³/6 and cos x = 1 − θx²/2 for some θ in [0, 1], which is of use where x is small."""
        name = "a sine" if odd else "a cosine"
        if not self.ask(x, "limit").vanishes:
            return self._between(name, x, RangeEnd(-ONE), RangeEnd(ONE))
        share = self._between(f"the series of {name}", x, RangeEnd(ZERO), RangeEnd(ONE))
        rest = self.product([share, self.power(x, fmpq(2 + odd))]).scaled(fmpq(1, factorial(2 + odd)))
        return (x if odd else ONE) - rest


def _is_small_count(x: fmpq) -> bool:
    return x.q == 1 and 0 <= x <= _WRITTEN_OUT


def _common_denominator(subject: Terms) -> int:
    return lcm(*(int(coefficient.q) for _, coefficient in subject.terms))


def _is_whole(subject: Terms) -> bool:
    return all(
        coefficient.q == 1
        and all(isinstance(a, Unknown) and a.whole and e.q == 1 and e > 0 for a, e in product.items())
        for product, coefficient in subject.terms
    )


_MEANINGS: dict[type, Callable[..., Terms]] = {
    sympy.Add: lambda t, *parts: total(parts),
    sympy.Mul: lambda t, *parts: t.product(parts),
    sympy.Pow: TreeReader.raised,
    sympy.exp: TreeReader.exp,
    sympy.log: TreeReader.log,
    LogBase: lambda t, x, base: t.log(x) * t.power(t.log(base), _RECIPROCAL),
    sympy.Max: lambda t, *parts: t.extreme(1, parts),
    sympy.Min: lambda t, *parts: t.extreme(-1, parts),
    sympy.Abs: lambda t, x: t.extreme(1, [x, -x]),
    sympy.floor: lambda t, x: t.rounded(x, -1),
    sympy.ceiling: lambda t, x: t.rounded(x, 1),
    sympy.factorial: lambda t, x: t.exp(t.log_factorial(x)),
    sympy.gamma: lambda t, x: t.exp(t.log_factorial(x) - t.log(x)),
    sympy.binomial: TreeReader.binomial,
    Harmonic: TreeReader.harmonic,
    sympy.sin: lambda t, x: t.wave(x, odd=True),
    sympy.cos: lambda t, x: t.wave(x, odd=False),
    sympy.sinh: lambda t, x: (t.exp(x) - t.exp(-x)).scaled(_HALF),
    sympy.cosh: lambda t, x: (t.exp(x) + t.exp(-x)).scaled(_HALF),
}
