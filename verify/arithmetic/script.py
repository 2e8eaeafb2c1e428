"""An expression as plain Python in mpmath. It shares no arithmetic with `evaluate`, and so can check it.

A node that is not sympy's own gives its form with a method `plain(self, script) -> str`, and a quantity with
`@quantity(plain=function)`. Loops must use `range` or `integers`, so that their work is counted.
"""

import inspect
import re
import textwrap
from collections.abc import Callable, Collection, Iterator
from types import CodeType
from typing import Any

import sympy
from flint import arb, fmpq
from mpmath import almosteq, binomial, ceil, floor, isint, mp, mpf, nint
from sympy.core.relational import Relational

from verify.arithmetic.decimals import exact_text
from verify.arithmetic.nodes import Applied, Harmonic, LogBase, NormalCdf
from verify.arithmetic.unevaluated import BINDING, node, series_parts

_LONGEST_NUMBER = 4000
"""Characters. Python refuses to read an integer of more than 4300 digits."""
_CONSTANTS = {sympy.E: "e", sympy.pi: "pi", sympy.EulerGamma: "euler", sympy.oo: "inf", -sympy.oo: "(-inf)"}
_FUNCTIONS = {
    **{getattr(sympy, name): name for name in ("exp", "factorial", "gamma", "erf", "erfc", "zeta")},
    **{getattr(sympy, name): name for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh")},
    sympy.LambertW: "lambertw",
    Harmonic: "harmonic",
    NormalCdf: "ncdf",
}
"""mpmath's work on these grows with the size of the argument; on those below, only with its logarithm."""
_CHEAP_FUNCTIONS = {
    sympy.log: "log",
    LogBase: "log",
    sympy.atan: "atan",
    sympy.asin: "asin",
    sympy.acos: "acos",
}
APPROXIMATIONS = {sympy.Sum: "nsum", sympy.Product: "nprod", sympy.Integral: "quad", "law": "truncated"}
"""These have no bound on their error. They can confirm an enclosure, but never contradict one."""
_BUILT_IN = {sympy.Abs: "abs", sympy.Min: "min", sympy.Max: "max"}


class OutOfReach(Exception):
    """mpmath cannot compute this, or not in a moment."""


def close(a: mpf, b: mpf) -> bool:
    return almosteq(a, b, mpf(10) ** (10 - mp.dps), 0)  # equal but for rounding


def at_most(a: mpf, b: mpf) -> bool:
    return a <= b or close(a, b)


def round_down(x: mpf) -> mpf:
    return nint(x) if close(x, nint(x)) else floor(x)


def round_up(x: mpf) -> mpf:
    return nint(x) if close(x, nint(x)) else ceil(x)


def integers(first: mpf, last: mpf) -> Iterator[mpf]:
    return map(mpf, range(int(round_up(first)), int(round_down(last)) + 1))


def choose(n: mpf, k: mpf) -> mpf:
    return mpf(0) if isint(k) and k < 0 else binomial(n, k)


class Script:
    """Writes expressions as source, and collects the functions that the source needs.

    If `traced`, each operation is wrapped in a call that confirm.py provides: `rounded`, `whole` or `summed` for
    its result, and `moderate` for an argument that must not be giant. The arithmetic is the same.
    """

    def __init__(self, reserved: Collection[str] = (), traced: bool = False) -> None:
        self.reserved, self.traced = reserved, traced
        self.functions: dict[str, str] = {}
        self.names: dict[str, str] = {}
        self.whole_names: set[str] = set()
        """The names whose values are integers."""

    def name(self, symbol: sympy.Symbol | str) -> str:
        """The identifier of a variable. Nothing of a user's name gets through but letters and digits."""
        if (given := str(getattr(symbol, "name", symbol))) not in self.names:
            name = re.sub(r"[^A-Za-z0-9_]|^(?=[\d_])", "v", given.replace("'", "_"))
            while name in self.reserved or name in self.names.values():
                name += "_"
            self.names[given] = name
        return self.names[given]

    def use(self, function: Callable[..., Any]) -> str:
        """Copy a function into the script, with the functions that it calls. It may also use mpmath's names."""
        if function.__name__ not in self.functions:
            self.functions[function.__name__] = ""
            for name in _global_names(function.__code__):
                other = function.__globals__.get(name)
                if inspect.isfunction(other) and not other.__module__.startswith("mpmath"):
                    self.use(other)
            del self.functions[function.__name__]  # so that it comes after them
            self.functions[function.__name__] = _source(function)
        return function.__name__

    def code(self, part: sympy.Basic) -> str:
        """Source that can stand as an argument or an operand. A number is an mpf, and a condition a bool."""
        if isinstance(
            part, Relational | sympy.logic.boolalg.BooleanFunction | sympy.logic.boolalg.BooleanAtom
        ):
            return f"({self.condition(part)})"
        return self._wrapped("moderate", self._operand(part))

    def number(self, value: fmpq | arb) -> str:
        if isinstance(value, arb) and not (value.is_exact() and value.is_finite()):
            raise OutOfReach
        text = exact_text(value)
        if len(text) > _LONGEST_NUMBER:
            raise OutOfReach
        if power := re.fullmatch(r"(?:(-?\d+)\*)?2\^\((-?\d+)\)", text):
            return self._wrapped("rounded", f"ldexp({power[1] or 1}, {power[2]})")
        top, _, bottom = text.partition("/")
        literal = text if text.lstrip("-").isdecimal() else f'"{text}"'
        source = f"(mpf({top}) / {bottom})" if bottom else f"mpf({literal})"
        return self._wrapped("whole" if isinstance(value, fmpq) and value.q == 1 else "rounded", source)

    def expression(self, part: sympy.Basic) -> str:
        """Source without outer brackets."""
        source = self._node(part)
        if part.is_Symbol or part.is_Rational:
            return source
        known = type(part).__module__.startswith("sympy.") or type(part) in (*_FUNCTIONS, *_CHEAP_FUNCTIONS)
        return self._wrapped("whole" if self._is_whole(part) else "rounded" if known else "summed", source)

    def condition(self, part: sympy.Basic) -> str:
        if isinstance(part, sympy.And | sympy.Or):
            return (" and " if isinstance(part, sympy.And) else " or ").join(map(self.code, part.args))
        if isinstance(part, sympy.Not):
            return f"not {self.code(part.args[0])}"
        if not isinstance(part, Relational):
            return str(bool(part))
        a, b = (self._short(side) or self.expression(side) for side in part.args)
        if part.rel_op in "<>" or all(side.is_Atom for side in part.args):
            return f"{a} {part.rel_op} {b}"
        if part.rel_op in ("==", "!="):
            return f"{'not ' * (part.rel_op == '!=')}{self.use(close)}({a}, {b})"
        return f"{self.use(at_most)}({a}, {b})" if part.rel_op == "<=" else f"{self.use(at_most)}({b}, {a})"

    def _node(self, part: Any) -> str:
        kind = type(part)
        if hasattr(part, "plain"):
            return part.plain(self)
        if part.is_Symbol:
            return self.name(part)
        if part.is_Rational:
            return self.number(fmpq(part.p, part.q))
        if part in _CONSTANTS:
            return _CONSTANTS[part]
        if part.is_Add:
            return " + ".join(self._operands(part.args, sympy.Add)).replace(" + -", " - ")
        if part.is_Mul or (part.is_Pow and part.exp == -1):
            return self._product(part.args if part.is_Mul else (part,))
        if part.is_Pow:
            return self._power(*part.args)
        if kind in _FUNCTIONS:
            return f"{_FUNCTIONS[kind]}({', '.join(self._moderate(x) for x in part.args)})"
        if kind in _CHEAP_FUNCTIONS:
            return f"{_CHEAP_FUNCTIONS[kind]}({', '.join(self._short(x) or self.expression(x) for x in part.args)})"
        if kind in _BUILT_IN:
            return f"{_BUILT_IN[kind]}({', '.join(map(self.expression, part.args))})"
        if kind in (sympy.floor, sympy.ceiling):
            return f"{self.use(round_down if kind is sympy.floor else round_up)}({self.expression(part.args[0])})"
        if kind is sympy.binomial:
            return f"{self.use(choose)}({', '.join(map(self._moderate, part.args))})"
        if kind is sympy.Piecewise:
            cases = [f"{self.expression(x)} if {self.condition(test)} else " for x, test in part.args]
            return f"({''.join(cases)}nan)".replace(" if True else nan)", ")")
        if kind in BINDING:
            return self._series(part)
        if isinstance(part, Applied) and part.definition.plain:
            arguments = [self._wrapped("moderate", self.expression(x)) for x in part.args]
            return f"{self.use(part.definition.plain)}({', '.join(arguments)})"
        raise OutOfReach

    def _product(self, factors: tuple[sympy.Expr, ...]) -> str:
        if len(factors) > 1 and factors[0] == -1:
            return "-" + self._product(factors[1:])
        divides = [factor.is_Pow and factor.exp == -1 for factor in factors]
        parts = [factor.base if below else factor for factor, below in zip(factors, divides, strict=True)]
        if divides[0]:
            parts, divides = [sympy.S.One, *parts], [False, *divides]
        first, *rest = self._operands(parts, sympy.Mul)
        return first + "".join(f" {'*/'[below]} {x}" for x, below in zip(rest, divides[1:], strict=True))

    def _power(self, base: sympy.Expr, exponent: sympy.Expr) -> str:
        if exponent is sympy.S.Half:
            return f"sqrt({self._short(base) or self.expression(base)})"
        if base is sympy.E:
            return f"exp({self._moderate(exponent)})"
        return f"{self._operand(base)}**{self._short(exponent) or self.code(exponent)}"

    def _series(self, series: sympy.Sum | sympy.Product) -> str:
        term, index, first, last = series_parts(series)
        if isinstance(series, sympy.Integral) or last is sympy.oo or first is -sympy.oo:
            return self._approximated(series)
        limits = f"{self.use(integers)}({self._moderate(first)}, {self._moderate(last)})"
        outer, self.whole_names = self.whole_names, self.whole_names | {index.name}
        body, self.whole_names = self.expression(term), outer
        return f"{'fsum' if isinstance(series, sympy.Sum) else 'fprod'}({body} for {self.name(index)} in {limits})"

    def _approximated(self, series: sympy.Sum | sympy.Product | sympy.Integral) -> str:
        term, index, first, last = series_parts(series)
        if not isinstance(series, sympy.Integral):
            first = first if first is -sympy.oo else node(sympy.ceiling, first)
            last = last if last is sympy.oo else node(sympy.floor, last)
        outer, self.whole_names = self.whole_names, self.whole_names - {index.name}
        body, self.whole_names = self.expression(term), outer
        limits = f"[{self._moderate(first)}, {self._moderate(last)}]"
        return f"{APPROXIMATIONS[series.func]}(lambda {self.name(index)}: {body}, {limits})"

    def _operands(self, parts: Any, kind: type) -> list[str]:
        """Python divides two of its own integers in floats, so one of the first two operands is an mpf."""
        full = (
            self._operand
            if kind is sympy.Mul
            else lambda x: self._operand(x) if x.is_Add else self.expression(x)
        )
        bare = [self._short(part) for part in parts]
        if all(bare[:2]):
            bare[0] = None
        return [short or full(part) for part, short in zip(parts, bare, strict=True)]

    def _operand(self, part: sympy.Basic) -> str:
        source = self.expression(part)
        return (
            f"({source})" if part.is_Add or part.is_Mul or part.is_Pow or hasattr(part, "plain") else source
        )

    def _moderate(self, part: sympy.Basic) -> str:
        return self._short(part) or self._wrapped("moderate", self.expression(part))

    def _short(self, part: sympy.Basic) -> str | None:
        return str(part.p) if part.is_Integer and abs(part.p) < 10**9 else None

    def _is_whole(self, part: sympy.Basic) -> bool:
        if part.is_Add or part.is_Mul:
            return all(map(self._is_whole, part.args))
        whole_name = part.is_Symbol and part.name in self.whole_names
        return bool(part.is_Integer or whole_name or isinstance(part, sympy.floor | sympy.ceiling))

    def _wrapped(self, wrapper: str, source: str) -> str:
        return f"{wrapper}({source})" if self.traced else source


def _global_names(code: CodeType) -> list[str]:
    inner = [name for each in code.co_consts if isinstance(each, CodeType) for name in _global_names(each)]
    return [*code.co_names, *inner]


def _source(function: Callable[..., Any]) -> str:
    """Its body as it is written, under a first line without annotations."""
    try:
        text = textwrap.dedent(inspect.getsource(function))
    except OSError:
        raise OutOfReach from None
    parameters = inspect.signature(function).parameters.values()
    listed = ", ".join(p.name if p.default is p.empty else f"{p.name}={p.default!r}" for p in parameters)
    if not (head := re.search(r"^def .*?:\n", text, re.DOTALL | re.MULTILINE)):
        raise OutOfReach
    return f"def {function.__name__}({listed}):\n{text[head.end() :].rstrip()}"
