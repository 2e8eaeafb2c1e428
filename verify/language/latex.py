"""Expressions, conditions and ranges as LaTeX, for amsmath and amssymb."""

import re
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
from verify.language.names import GREEK, SIGNS_IN_SUBSCRIPTS, canonical_name, name_parts
from verify.language.printer import Level, Printed, Printer

_LETTERS = {name: "\\" + name for name in GREEK} | {
    **{"lam": r"\lambda", "omicron": "o", "epsilon": r"\varepsilon", "eps": r"\varepsilon", "ell": r"\ell"},
    **{"log": r"\log", "min": r"\min", "max": r"\max"},
}
_FENCES = {
    sympy.Abs: ("|", "|"),
    sympy.floor: (r"\lfloor ", r"\rfloor "),
    sympy.ceiling: (r"\lceil ", r"\rceil "),
}
_OPERATORS = {
    **{getattr(sympy, name): "\\" + name for name in ("exp", "sin", "cos", "tan", "sinh", "cosh", "tanh")},
    **{
        sympy.log: r"\ln",
        sympy.atan: r"\arctan",
        sympy.gamma: r"\Gamma",
        sympy.Min: r"\min",
        sympy.Max: r"\max",
    },
    **{sympy.asin: r"\arcsin", sympy.acos: r"\arccos", sympy.zeta: r"\zeta", NormalCdf: r"\Phi"},
    **{LittleO: "o", BigO: "O", BigOmega: r"\Omega", LittleOmega: r"\omega", BigTheta: r"\Theta"},
}
_RAISED = {"star": "*", "plus": "+", "minus": "-"}
_TALL = re.compile(r"\\(frac|binom|sum|prod|int|begin|left)")


def to_latex(x: Any) -> str:
    """An expression, a condition, a list of links or a `Variable`, in its written order."""
    return _Latex().show(x).strip()


def _word(word: str) -> str:
    """A name's letters; anything that LaTeX could take for a command is left out."""
    if word in _LETTERS:
        return _LETTERS[word]
    word = re.sub(r"[^A-Za-z0-9_]", "", word)
    return word if word.isdigit() or (len(word) == 1 and word != "_") else _upright(word)


def _subscript(index: str) -> str:
    """The words and signs of a subscript such as i→j or t+1."""
    if re.fullmatch(r"\w+", index):
        return _word(index)
    parts = re.findall(rf"[A-Za-z0-9]+|[-+,/()<>='{''.join(SIGNS_IN_SUBSCRIPTS)}]", index)
    return " ".join(_word(part) if part.isalnum() else SIGNS_IN_SUBSCRIPTS.get(part, part) for part in parts)


def _upright(word: str) -> str:
    return r"\mathrm{" + re.sub(r"[^A-Za-z0-9_]", "", word).replace("_", r"\_") + "}"


class _Latex(Printer):
    symbols: ClassVar[dict[str, str]] = {
        **{"<": "<", "<=": r"\le", ">": ">", ">=": r"\ge", "==": "=", "!=": r"\ne"},
        **{"and": r" \;\text{and}\; ", "or": r" \;\text{or}\; ", "not": r"\neg "},
        **{
            "E": "e",
            "pi": r"\pi",
            "oo": r"\infty",
            "EulerGamma": r"\gamma_{\mathrm{E}}",
        },
        **{"P[]": r"\Pr", "E[]": r"\mathbb{E}", "Var[]": r"\mathrm{Var}", "given": r" \mid "},
        **{"⪯": r"\preceq", "~": r"\sim"},
    }

    def bracket(self, text: str, opening: str = "(", closing: str = ")") -> str:
        if _TALL.search(text) or opening == "|":
            return rf"\left{opening}{text}\right{closing}"
        return opening + text + closing

    def name(self, name: str) -> str:
        stem, index, marks, primes = name_parts(canonical_name(name))
        if not index:
            stem, _, index = re.sub(r"^([A-Za-z]+)([0-9]+)$", r"\1_\2", stem).partition("_")
        text = _word(stem)
        for accent in (mark for mark in marks if mark not in _RAISED):
            text = rf"\{accent}{{{text}}}"
        raised = "".join(_RAISED.get(mark, "") for mark in marks)
        text += primes + (f"^{{{raised}}}" if raised else "")
        return text + (f"_{{{_subscript(index)}}}" if index else "")

    def word(self, word: str) -> str:
        return _upright(word)

    def scientific(self, digits: str, exponent: int) -> Printed:
        if digits == "1":
            return Printed(f"10^{{{exponent}}}", Level.POWER)
        return Printed(rf"{digits} \cdot 10^{{{exponent}}}", Level.PRODUCT)

    def product(self, factors: list[tuple[sympy.Expr, bool]]) -> Printed:
        """a·b/c·d is (ab over c) times d."""
        parts: list[Printed] = []
        above: list[Printed] = []
        below: list[Printed] = []
        for position, (factor, divides) in enumerate(factors, 1):
            (below if divides else above).append(self.printed(factor))
            if divides and (position == len(factors) or not factors[position][1]):
                parts.append(self.fraction(self._beside(above), self._beside(below)))
                above, below = [], []
        return self._beside(parts + above)

    def fraction(self, top: Printed, bottom: Printed) -> Printed:
        return Printed(rf"\frac{{{top.text}}}{{{bottom.text}}}", Level.POWER)

    def _beside(self, factors: list[Printed]) -> Printed:
        if len(factors) == 1:
            return factors[0]
        text = ""
        for position, (part, level) in enumerate(factors, 1):
            if level < (Level.SERIES if position == len(factors) else Level.PRODUCT):
                part, level = self.bracket(part), Level.ATOM
            # 2 beside 3 would read 23, and 2 beside a fraction a mixed number.
            dotted = part[0].isdigit() or (part.startswith(r"\frac") and text[-1:].isdigit())
            text += part if not text else rf" \cdot {part}" if dotted else rf"\,{part}"
        return Printed(text, min(level, Level.PRODUCT))

    def power(self, base: sympy.Expr, exponent: sympy.Expr) -> Printed:
        if exponent is sympy.S.Half:
            return Printed(rf"\sqrt{{{self.show(base)}}}", Level.POWER)
        if base.func is sympy.log and exponent.is_Integer and exponent.p > 0:
            return Printed(
                rf"\ln^{{{self.show(exponent)}}}{self.bracket(self.listed(base.args))}", Level.POWER
            )
        body = self.show(base, Level.ATOM)
        if body[-1] not in ")]" and ("'" in body or "^" in body):
            body = f"{{{body}}}"
        return Printed(f"{body}^{{{_Inline().show(exponent)}}}", Level.POWER)

    def function(self, call: sympy.Expr) -> Printed:
        kind, first = call.func, call.args[0]
        if kind is sympy.factorial:
            return Printed(self.show(first, Level.ATOM) + "!", Level.POWER)
        if kind is sympy.binomial:
            return Printed(rf"\binom{{{self.show(first)}}}{{{self.show(call.args[1])}}}")
        if kind is Harmonic:
            return Printed(f"H_{{{_Inline().show(first)}}}")
        if kind is LogBase:
            return Printed(rf"\log_{{{self.show(call.args[1])}}}{self.bracket(self.show(first))}")
        inside = self.listed(call.args)
        if kind in _FENCES:
            return Printed(self.bracket(inside, *_FENCES[kind]))
        if kind is sympy.exp and len(inside) <= 24 and not _TALL.search(inside):
            return Printed(f"e^{{{inside}}}", Level.POWER)
        return Printed(_OPERATORS.get(kind, _upright(kind.__name__)) + self.bracket(inside))

    def quantity(self, call: Applied, arguments: list[str]) -> Printed:
        name = call.definition.name
        symbol = call.definition.latex or (self.name(name) if len(name.split("_")[0]) == 1 else _word(name))
        if not arguments:
            return Printed(symbol, Level.POWER if "^" in symbol else Level.ATOM)
        return Printed(symbol + self.bracket(", ".join(arguments)))

    def series(self, name: str, term: sympy.Expr, index: str, first: str, last: str) -> Printed:
        body = self.show(term, Level.SERIES)
        if name == "int":
            return Printed(rf"\int_{{{first}}}^{{{last}}} {body}\,\mathrm{{d}}{index}", Level.SERIES)
        return Printed(rf"\{name}_{{{index}={first}}}^{{{last}}} {body}", Level.SERIES)

    def cases(self, branches: list[tuple[str, str | None]]) -> Printed:
        otherwise = r"\text{otherwise}"
        rows = [f"{value} & " + (rf"\text{{if}}\; {when}" if when else otherwise) for value, when in branches]
        return Printed(r"\begin{cases} " + r" \\ ".join(rows) + r" \end{cases}", Level.SERIES)

    def range(self, variable: Variable) -> str:
        name, low, high = self.name(variable.name), self.show(variable.low), self.show(variable.high)
        opening, closing = variable.brackets()
        interval = self.bracket(f"{low}, {high}", opening, closing)
        if variable.base is not None:
            return rf"{name} \in {self.show(variable.base, Level.ATOM)}^{{\mathbb{{Z}}}} \cap {interval}"
        if variable.low is -sympy.oo and variable.high is sympy.oo:
            return rf"{name} \in \mathbb{{{'Z' if variable.integer else 'R'}}}"
        if not variable.integer:
            return rf"{name} \in {interval}"
        if opening + closing == "[]" and variable.low.is_Integer:
            return rf"{name} \in " + self.bracket(rf"{low}, \dots, {high}", r"\{", r"\}")
        return rf"{name} \in \mathbb{{Z}} \cap {interval}"


class _Inline(_Latex):
    """In an exponent, where a stacked fraction would be too small to read."""

    def fraction(self, top: Printed, bottom: Printed) -> Printed:
        above = top.text if top.level >= Level.PRODUCT else self.bracket(top.text)
        below = bottom.text if bottom.level >= Level.POWER else self.bracket(bottom.text)
        return Printed(f"{above}/{below}", Level.SERIES)
