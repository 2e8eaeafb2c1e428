"""Expressions, conditions and ranges as text that reads back with the same meaning."""

from itertools import groupby
from typing import Any, ClassVar

import sympy

from verify.arithmetic.nodes import (
    Applied,
    BigO,
    BigOmega,
    BigTheta,
    Harmonic,
    LittleO,
    LittleOmega,
    LogBase,
    NormalCdf,
)
from verify.arithmetic.ranges import Variable
from verify.language.exact import exact
from verify.language.printer import Level, Printed, Printer

_NAMES = {
    **{sympy.log: "ln", LogBase: "log", sympy.Abs: "abs", sympy.ceiling: "ceil", sympy.gamma: "Gamma"},
    **{sympy.Min: "min", sympy.Max: "max", LittleO: "o", BigO: "O", BigOmega: "Omega"},
    **{LittleOmega: "omega", BigTheta: "Theta", Harmonic: "H", NormalCdf: "Phi"},
}


def to_text(x: Any) -> str:
    """An expression, a condition, a list of links or a `Variable`, in its written order."""
    return _Plain().show(x)


def as_text(given: Any) -> str:
    """Whatever a caller gives for an expression. Text stays as it is."""
    return given if isinstance(given, str) else to_text(exact(given))


class _Plain(Printer):
    symbols: ClassVar[dict[str, str]] = {
        **{same: same for same in ("<", "<=", ">", ">=", "!=", "⪯", "~")},
        **{"P[]": "P", "E[]": "E", "Var[]": "Var", "given": " | "},
        **{
            "==": "=",
            "and": " and ",
            "or": " or ",
            "not": "not ",
            "E": "e",
            "oo": "inf",
            "EulerGamma": "euler_gamma",
        },
    }

    def bracket(self, text: str, opening: str = "(", closing: str = ")") -> str:
        return opening + text + closing

    def name(self, name: str) -> str:
        return "λ" if name == "lam" else name

    def word(self, word: str) -> str:
        return word

    def scientific(self, digits: str, exponent: int) -> Printed:
        return Printed(f"10^{exponent}" if digits == "1" else f"{digits}e{exponent}", Level.POWER)

    def product(self, factors: list[tuple[sympy.Expr, bool]]) -> Printed:
        text = ""
        for divides, run in groupby(factors, lambda factor: factor[1]):
            parts = [self.show(factor, Level.POWER) for factor, _ in run]
            joined = "*".join(parts)
            text += "*" + joined if not divides else f"/({joined})" if len(parts) > 1 else "/" + joined
        return Printed(text.removeprefix("*"), Level.PRODUCT)

    def power(self, base: sympy.Expr, exponent: sympy.Expr) -> Printed:
        if exponent is sympy.S.Half:
            return Printed(f"sqrt({self.show(base)})")
        short = exponent.is_Integer and abs(exponent.p) < 10**4
        raised = self.show(exponent, Level.NEGATIVE if short else Level.ATOM)
        return Printed(f"{self.show(base, Level.ATOM)}^{raised}", Level.POWER)

    def function(self, call: sympy.Expr) -> Printed:
        if call.func is sympy.factorial:
            return Printed(self.show(call.args[0], Level.ATOM) + "!", Level.POWER)
        if call.func is LogBase and call.args[1] in (2, 10):
            return Printed(f"log{call.args[1]}({self.show(call.args[0])})")
        return Printed(f"{_NAMES.get(call.func, call.func.__name__)}({self.listed(call.args)})")

    def quantity(self, call: Applied, arguments: list[str]) -> Printed:
        return Printed(f"{call.definition.name}({', '.join(arguments)})")

    def series(self, name: str, term: sympy.Expr, index: str, first: str, last: str) -> Printed:
        return Printed(f"{name}({self.show(term)}, {index}={first}..{last})")

    def cases(self, branches: list[tuple[str, str | None]]) -> Printed:
        return Printed(f"cases({', '.join(part for branch in branches for part in branch if part)})")

    def range(self, variable: Variable) -> str:
        low, high = self.show(variable.low), self.show(variable.high)
        opening, closing = variable.brackets()
        if variable.base is not None:
            values = f"powers of {self.show(variable.base)} in {opening}{low}, {high}{closing}"
        elif not variable.integer:
            values = f"{opening}{low}, {high}{closing}"
        elif variable.open_low or variable.open_high:
            values = f"{opening}{low}..{high}{closing}"
        else:
            values = f"{low}..{high}"
        return f"{self.name(variable.name)} in {values}"
