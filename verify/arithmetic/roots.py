"""A number given as the zero of an expression, for points on a curve that has no formula."""

from collections.abc import Callable
from typing import Any

import sympy
from flint import arb, ctx, fmpq

from simulate.support.errors import InputError
from verify.arithmetic.nodes import Harmonic, LogBase, NormalCdf
from verify.arithmetic.substitute import names_in
from verify.arithmetic.values import UNKNOWN, Value, ball, sign

_CONTINUOUS = (
    *(sympy.Add, sympy.Mul, sympy.Pow, sympy.exp, sympy.log, LogBase, sympy.Abs, sympy.Min, sympy.Max),
    *(
        sympy.sin,
        sympy.cos,
        sympy.tan,
        sympy.asin,
        sympy.acos,
        sympy.atan,
        sympy.sinh,
        sympy.cosh,
        sympy.tanh,
    ),
    *(sympy.erf, sympy.erfc, NormalCdf, sympy.gamma, sympy.factorial, Harmonic, sympy.zeta, sympy.LambertW),
)
"""Each is continuous on a ball on which Arb finds it finite."""


class Root(sympy.AtomicExpr):
    """zero_of(term, low, high): where a term in one name changes its sign between two decimals.

    It is an atom, so that its name is free nowhere.
    """

    is_commutative = True
    term: sympy.Expr
    low: sympy.Rational
    high: sympy.Rational

    def __new__(cls, term: sympy.Expr, low: sympy.Rational, high: sympy.Rational) -> "Root":
        if len(names_in(term)) != 1 or not (
            is_continuous(term) and low.is_Rational and high.is_Rational and low < high
        ):
            raise InputError("write zero_of(f, a, b) with a continuous f in one name, and decimals a < b")
        root = super().__new__(cls)
        root.term, root.low, root.high = term, low, high
        return root

    def __getnewargs__(self) -> tuple[Any, ...]:
        return self._hashable_content()

    def _hashable_content(self) -> tuple[Any, ...]:
        return self.term, self.low, self.high

    def _sympystr(self, printer: Any) -> str:
        return f"Root({', '.join(map(printer._print, self._hashable_content()))})"

    _sympyrepr = _sympystr

    @property
    def unknown(self) -> str:
        return min(names_in(self.term))

    def plain(self, script: Any) -> str:
        ends = ", ".join(map(script.expression, (self.low, self.high)))
        term = f"lambda {script.name(self.unknown)}: {script.expression(self.term)}"
        return f'findroot({term}, ({ends}), solver="anderson")'


def is_continuous(term: sympy.Expr) -> bool:
    return (
        not names_in(term)
        or term.is_Symbol
        or (type(term) in _CONTINUOUS and all(map(is_continuous, term.args)))
    )


def enclosing(root: Root, term: Callable[[dict[str, Any]], Value]) -> Callable[[Any], Value]:
    """The bracket is kept, and only ever narrows. So all enclosures hold one zero, even if there are several."""
    bracket = [fmpq(end.p, end.q) for end in (root.low, root.high)]

    def at(x: fmpq | arb) -> arb:
        return ball(term({root.unknown: x}))

    def enclose(_: Any) -> Value:
        low, high = bracket
        target = arb((1, -ctx.prec))
        with ctx.workprec(ctx.prec + 32):
            first, last = sign(at(low)), sign(at(high))
            if first is not None and first == last:
                raise InputError("zero_of(f, a, b) needs f(a) and f(b) of opposite signs")
            if not (first and last and at(arb(low).union(arb(high))).is_finite()):
                return UNKNOWN
            while (width := arb(high - low) / max(abs(low), abs(high))) > target:
                # The secant doubles the digits, and the middle is there for when it does not.
                secant = low + (high - low) * at(low) / (at(low) - at(high))
                step = abs(secant) * (16 * width * width).max(target / 4)
                before = low, high
                for guess in (secant - step, secant + step, arb(low + high) / 2):
                    if guess.is_finite() and low < (x := guess.mid().fmpq()) < high and (own := sign(at(x))):
                        low, high = (x, high) if own == first else (low, x)
                if before == (low, high):
                    break
        bracket[:] = low, high
        return arb(low).union(arb(high))

    return enclose
