"""The textbook series and integrals in closed form. No enclosure could show that Σ 2^-j is exactly 2.

A closed form is an expression that is undefined wherever its conditions fail. The enclosure is then found
numerically, and that also tells a divergence.
"""

from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache, partial
from math import comb, factorial, perm
from typing import Any

import sympy
from flint import fmpq
from sympy.functions.elementary.piecewise import ExprCondPair

from verify.arithmetic.analysis.pieces import (
    HIGHEST_DEGREE,
    ONE,
    ZERO,
    NoClosedForm,
    StandardTerm,
    coefficients,
    degree,
    minus,
    over,
    pieces,
    plus,
    raised,
    times,
)
from verify.arithmetic.analysis.rational import rational_series
from verify.arithmetic.substitute import names_in, substitute
from verify.arithmetic.unevaluated import node, series_parts
from verify.arithmetic.values import TooCostly, Undefined, Value, ball

_INFINITE = (sympy.oo, -sympy.oo)
_LONGEST_HEAD = 100
"""To subtract more terms is slow, and cancels most digits."""
_HALF = sympy.S.Half


@lru_cache(maxsize=1024)
def closed_form(expression: sympy.Expr) -> sympy.Expr | None:
    term, x, first, last = series_parts(expression)
    try:
        if isinstance(expression, sympy.Integral):
            return plus(*(times(p.factor, _Integral(p, x, first, last).value()) for p in pieces(term, x)))
        if isinstance(expression, sympy.Sum) and last is sympy.oo and first not in _INFINITE:
            start = first if first.is_Integer else node(sympy.ceiling, first)
            # The term at the start is undefined where a cancelled pole lies, as that of j/j at 0.
            defined = times(0, substitute(term, {x.name: start}))
            return plus(defined, *(times(p.factor, _Series(p, x, start).value()) for p in pieces(term, x)))
    except NoClosedForm:
        pass
    return None


def applicable(
    expression: sympy.Expr, value_of: Callable[[sympy.Expr], Value]
) -> tuple[sympy.Expr, Value] | None:
    """The closed form and its value, if there is one whose conditions certainly hold at the point."""
    term, x, first, last = series_parts(expression)
    if not (isinstance(expression, sympy.Integral) or last is sympy.oo):
        return None
    with suppress(Undefined, TooCostly, NoClosedForm):
        form = closed_form(expression)
        if form is None:
            plain = _with_whole_exponents(term, x, value_of)
            form = closed_form(node(expression.func, plain, sympy.Tuple(x, first, last)))
        if form is None and not isinstance(expression, sympy.Integral):
            form = rational_series(expression, value_of)
        if form is not None and ball(value := value_of(form)).is_finite():
            return form, value
    return None


def _with_whole_exponents(part: Any, x: sympy.Symbol, value_of: Callable[[sympy.Expr], Value]) -> Any:
    """(1 − 2^-j)^n can be multiplied out where n is small, and that is where most bounds are tight."""
    if x.name not in names_in(part) or not (part.is_Add or part.is_Mul or part.is_Pow):
        return part
    parts = [_with_whole_exponents(inner, x, value_of) for inner in part.args]
    if part.is_Pow and x.name not in names_in(part.exp):
        k = value_of(part.exp)
        if isinstance(k, fmpq) and k.q == 1 and 0 <= k <= HIGHEST_DEGREE:
            parts[1] = sympy.Integer(int(k))
    return node(part.func, *parts)


def _given(value: sympy.Expr, *conditions: Any) -> sympy.Expr:
    if not conditions:
        return value
    return node(sympy.Piecewise, node(ExprCondPair, value, node(sympy.And, *conditions)))


def _positive(x: sympy.Expr) -> Any:
    return node(sympy.Gt, x, ZERO)


class _Shape:
    def __init__(self, piece: StandardTerm, x: sympy.Symbol) -> None:
        self.x, self.exponentials, self.degree = x, piece.exponentials, degree(piece, x)
        self.others = piece.powers if self.degree is None else piece.without(x).powers
        """The factors besides the exponentials and x^k."""
        self.k = self.degree or 0

    def exponential(self, at: sympy.Expr) -> sympy.Expr:
        return times(*(raised(base, substitute(s, {self.x.name: at})) for base, s in self.exponentials))

    def linear(self, part: sympy.Expr) -> list[sympy.Expr]:
        return coefficients(part, self.x, 2)


class _Series(_Shape):
    def __init__(self, piece: StandardTerm, j: sympy.Symbol, start: sympy.Expr) -> None:
        super().__init__(piece, j)
        self.start = start
        self.ratio = times(*(raised(base, self.linear(s)[1]) for base, s in self.exponentials))
        self.shrinks = _positive(minus(1, node(sympy.Abs, self.ratio)))
        # j^2/j has lost its pole at 0.
        self.domain = [_positive(plus(start, 1))] if j in piece.powers else []

    def value(self) -> sympy.Expr:
        match list(self.others.items()):
            case []:
                value = self._geometric()
            case [(sympy.factorial() as base, -1)]:
                value = self._exponential(base.args[0])
            case [(base, s)] if not self.exponentials:
                value = self._zeta(base, s)
            case [(base, -1)] if self.k == 0:
                value = self._logarithm(base)
            case _:
                raise NoClosedForm
        return _given(value, *self.domain)

    def _differences(self, at: sympy.Expr) -> list[sympy.Expr]:
        """Δ^i of j^k, by which j^k = Σ Δ^i·binomial(j − at, i)."""
        return [
            plus(*(times((-1) ** (i - m) * comb(i, m), raised(plus(at, m), self.k)) for m in range(i + 1)))
            for i in range(self.k + 1)
        ]

    def _shift(self, base: sympy.Expr) -> sympy.Expr:
        """The integer b of j + b."""
        b, slope = self.linear(base)
        if slope != 1 or not b.is_Integer:
            raise NoClosedForm
        return b

    def _from(self, whole_series: sympy.Expr, term: sympy.Expr, first: sympy.Expr) -> sympy.Expr:
        """A series that is known from an index `first` on, less its terms before the start."""
        head = node(sympy.Sum, term, sympy.Tuple(self.x, first, minus(self.start, 1)))
        count = minus(self.start, first)
        return _given(
            minus(whole_series, head), _positive(plus(count, 1)), _positive(minus(_LONGEST_HEAD, count))
        )

    def _geometric(self) -> sympy.Expr:
        q, differences = self.ratio, self._differences(self.start)
        terms = (times(d, raised(q, i), raised(minus(1, q), -i - 1)) for i, d in enumerate(differences))
        return _given(times(self.exponential(self.start), plus(*terms)), self.shrinks)

    def _exponential(self, argument: sympy.Expr) -> sympy.Expr:
        q, first = self.ratio, times(-1, self._shift(argument))
        terms = (over(times(d, raised(q, i)), factorial(i)) for i, d in enumerate(self._differences(first)))
        term = over(times(raised(self.x, self.k), self.exponential(self.x)), node(sympy.factorial, argument))
        return self._from(times(self.exponential(first), node(sympy.exp, q), plus(*terms)), term, first)

    def _zeta(self, base: sympy.Expr, s: sympy.Expr) -> sympy.Expr:
        b, k = self._shift(base), self.k
        terms = (times(comb(k, i) * (-b) ** (k - i), node(sympy.zeta, minus(-i, s))) for i in range(k + 1))
        value = self._from(plus(*terms), times(raised(self.x, k), raised(base, s)), 1 - b)
        return _given(value, _positive(minus(-1 - k, s)))

    def _logarithm(self, base: sympy.Expr) -> sympy.Expr:
        b = self._shift(base)
        whole = times(-1, self.exponential(-b), node(sympy.log, minus(1, self.ratio)))
        value = self._from(whole, over(self.exponential(self.x), base), 1 - b)
        return value if self.ratio == -1 else _given(value, self.shrinks)


class _Integral(_Shape):
    def __init__(self, piece: StandardTerm, x: sympy.Symbol, first: sympy.Expr, last: sympy.Expr) -> None:
        super().__init__(piece, x)
        self.ends, self.powers = (first, last), piece.powers

    def value(self) -> sympy.Expr:
        x = self.x
        if self.exponentials:
            return self._with_exponential()
        if logs := [base for base in self.powers if isinstance(base, sympy.log)]:
            if self.powers.keys() - {x} != {logs[0]}:
                raise NoClosedForm
            return self._logarithm(logs[0], self.powers[logs[0]], self.powers.get(x, ZERO))
        match list(self.others.items()):
            case []:
                return self._between(lambda t: over(raised(t, self.k + 1), self.k + 1))
            case [(sympy.sin() | sympy.cos() as wave, 1)] if self.k == 0:
                other, sign = (sympy.cos, -1) if isinstance(wave, sympy.sin) else (sympy.sin, 1)
                slope = times(sign, self.linear(wave.args[0])[1])
                return self._between(lambda t: over(node(other, self._at(wave.args[0], t)), slope))
            case [(base, s)]:
                constant, slope, square = coefficients(base, x, 3)
                if square == 0:
                    return self._power(base, s)
                if (slope, s, self.k) == (0, -1, 0):
                    return self._angle(constant, square)
        raise NoClosedForm

    def _at(self, part: sympy.Expr, end: sympy.Expr) -> sympy.Expr:
        return substitute(part, {self.x.name: end})

    def _between(
        self, antiderivative: Callable[[Any], sympy.Expr], limit: Callable[[int], sympy.Expr] | None = None
    ) -> sympy.Expr:
        """The limit is the antiderivative's at +∞ or −∞, for the side 1 or −1."""
        if limit is None and any(end in _INFINITE for end in self.ends):
            raise NoClosedForm
        low, high = (
            limit(1 if end is sympy.oo else -1) if limit and end in _INFINITE else antiderivative(end)
            for end in self.ends
        )
        return minus(high, low)

    def _power(self, base: sympy.Expr, s: sympy.Expr) -> sympy.Expr:
        """x^k·u^s for a linear u ≥ 0, with x^k written in powers of u."""
        (b, a), k = self.linear(base), self.k

        def antiderivative(end: sympy.Expr) -> sympy.Expr:
            u, terms = self._at(base, end), []
            for i in range(k + 1):
                t = plus(s, i + 1)
                own = node(sympy.log, u) if t == 0 else over(raised(u, t), t)
                terms.append(times(comb(k, i), raised(times(-1, b), k - i), raised(a, -k - 1), own))
            return _given(plus(*terms), node(sympy.Ge, u, ZERO))

        def limit(side: int) -> sympy.Expr:
            return _given(ZERO, _positive(times(side, a)), _positive(minus(-k - 1, s)))

        return self._between(antiderivative, limit)

    def _logarithm(self, log: sympy.Expr, m: sympy.Expr, s: sympy.Expr) -> sympy.Expr:
        """x^s·L^m for L = ln(c·x^r), whose derivative is r/x."""
        inner, *more = pieces(log.args[0], self.x)
        if more or inner.exponentials or inner.powers.keys() != {self.x} or not m.is_Integer:
            raise NoClosedForm
        r, t, m = inner.powers[self.x], plus(s, 1), int(m)
        if t != 0 and not 0 < m <= HIGHEST_DEGREE:
            raise NoClosedForm

        def antiderivative(end: sympy.Expr) -> sympy.Expr:
            value = self._at(log, end)
            if t == 0:
                own = node(sympy.log, value) if m == -1 else over(raised(value, m + 1), m + 1)
                return _given(over(own, r), _positive(end), *[_positive(value)] * (m < 0))
            if end == 0:
                return _given(ZERO, _positive(t), _positive(inner.factor))
            terms = (
                times(perm(m, i), raised(times(-1, r), i), raised(value, m - i), raised(t, -i - 1))
                for i in range(m + 1)
            )
            return _given(times(raised(end, t), plus(*terms)), _positive(end))

        def limit(side: int) -> sympy.Expr:
            falls = times(r, int(m < -1)) if t == 0 else times(-1, t)
            return _given(ZERO, _positive(sympy.Integer(side)), _positive(falls))

        return self._between(antiderivative, limit)

    def _angle(self, constant: sympy.Expr, square: sympy.Expr) -> sympy.Expr:
        scale = raised(over(square, constant), _HALF)
        angle = self._between(
            lambda t: node(sympy.atan, times(scale, t)), lambda side: times(side, _HALF, sympy.pi)
        )
        return over(angle, times(constant, scale))

    def _with_exponential(self) -> sympy.Expr:
        """x^k·exp(r·x − a·x²), and Euler's integral for Γ."""
        logs = [(ONE if base is sympy.E else node(sympy.log, base), s) for base, s in self.exponentials]
        r, square = (plus(*(times(log, coefficients(s, self.x, 3)[i]) for log, s in logs)) for i in (1, 2))
        is_linear = all(coefficients(s, self.x, 3)[2] == 0 for _, s in logs)
        if is_linear and self.others.keys() == {self.x} and self.ends == (0, sympy.oo):
            s, rate = plus(self.others[self.x], 1), times(-1, r)
            value = times(self.exponential(ZERO), node(sympy.gamma, s), raised(rate, times(-1, s)))
            return _given(value, _positive(s), _positive(rate))
        if self.others:
            raise NoClosedForm
        if not is_linear:
            return self._gaussian(r, times(-1, square))

        def antiderivative(t: sympy.Expr) -> sympy.Expr:
            k = self.k
            terms = (times((-1) ** i * perm(k, i), raised(t, k - i), raised(r, -i - 1)) for i in range(k + 1))
            return times(self.exponential(t), plus(*terms))

        return self._between(antiderivative, lambda side: _given(ZERO, _positive(times(-side, r))))

    def _moment(self, k: int, at: sympy.Expr) -> sympy.Expr:
        return times(raised(at, k), self.exponential(at))

    def _gaussian(self, r: sympy.Expr, a: sympy.Expr) -> sympy.Expr:
        mean, root = over(r, times(2, a)), raised(a, _HALF)
        area = self._between(
            lambda t: node(sympy.erfc, times(root, minus(t, mean))), lambda side: sympy.Integer(1 - side)
        )
        moments = [ZERO, times(-_HALF, self.exponential(mean), over(raised(sympy.pi, _HALF), root), area)]
        for k in range(self.k):
            # The derivative of x^k·f is (k·x^(k−1) + r·x^k − 2a·x^(k+1))·f.
            edge = self._between(partial(self._moment, k), lambda side: ZERO)
            moments.append(over(minus(plus(times(k, moments[-2]), times(r, moments[-1])), edge), times(2, a)))
        return _given(moments[-1], _positive(a))
