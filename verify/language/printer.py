"""What plain text and LaTeX share: the order of the parts, and where brackets are needed.

Nothing here asks sympy a question about a value, since sympy might compute it.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from decimal import Decimal
from enum import IntEnum
from typing import Any, ClassVar, NamedTuple

import sympy
from sympy.core.relational import Relational
from sympy.logic.boolalg import BooleanAtom

from verify.arithmetic.nodes import Applied
from verify.arithmetic.ranges import Variable
from verify.arithmetic.roots import Root
from verify.arithmetic.unevaluated import BINDING, Call, node, series_parts
from verify.language.exact import exact
from verify.language.random_nodes import Draw, Named, OfProcess, Operator

_SERIES = dict(zip(BINDING, ("sum", "prod", "int"), strict=True))
_EVENTS = {"pmf": "==", "cdf": "<=", "tail": ">="}
_LAWS = {"binom": "Bin", "poisson": "Poi"}


class Level(IntEnum):
    """How tightly a printed part holds together."""

    OR, AND, NOT, RELATION, SUM, NEGATIVE, SERIES, PRODUCT, POWER, ATOM = range(10)


class Printed(NamedTuple):
    text: str
    level: Level = Level.ATOM


class Printer(ABC):
    symbols: ClassVar[dict[str, str]]
    """The spelling of each relation, connective and constant."""

    @abstractmethod
    def bracket(self, text: str, opening: str = "(", closing: str = ")") -> str: ...
    @abstractmethod
    def name(self, name: str) -> str: ...
    @abstractmethod
    def word(self, word: str) -> str:
        """A word that is no variable, such as the name of a law."""

    @abstractmethod
    def scientific(self, digits: str, exponent: int) -> Printed: ...
    @abstractmethod
    def product(self, factors: list[tuple[sympy.Expr, bool]]) -> Printed:
        """Each factor comes with whether it divides."""

    @abstractmethod
    def power(self, base: sympy.Expr, exponent: sympy.Expr) -> Printed: ...
    @abstractmethod
    def function(self, call: sympy.Expr) -> Printed: ...
    @abstractmethod
    def quantity(self, call: Applied, arguments: list[str]) -> Printed: ...
    @abstractmethod
    def series(self, name: str, term: sympy.Expr, index: str, first: str, last: str) -> Printed: ...
    @abstractmethod
    def cases(self, branches: list[tuple[str, str | None]]) -> Printed: ...
    @abstractmethod
    def range(self, variable: Variable) -> str: ...

    def show(self, x: Any, least: Level = Level.OR) -> str:
        text, level = self.printed(x)
        return text if level >= least else self.bracket(text)

    def listed(self, parts: Sequence[Any]) -> str:
        return ", ".join(map(self.show, parts))

    def printed(self, x: Any) -> Printed:
        if isinstance(x, Variable):
            return Printed(self.range(x), Level.RELATION)
        if isinstance(x, list | tuple):
            return self._conjunction(x)
        if isinstance(x, bool | BooleanAtom):
            return Printed(self.name("true" if x else "false"))
        x = x if isinstance(x, sympy.Basic) else exact(x)
        if x.is_Symbol:
            return Printed(self.name(x.name))
        if not isinstance(x, sympy.Expr):
            return self._condition(x)
        if (size := _negated(x)) is not None:
            return Printed("-" + self.show(size, Level.SERIES), Level.NEGATIVE)
        if x.is_Rational:
            return self._rational(x)
        if isinstance(x, Root):
            return Printed(self.word("zero_of") + self.bracket(self.listed([x.term, x.low, x.high])))
        if not x.args and not isinstance(x, Applied):
            return Printed(self.symbols.get(str(x), str(x)))
        if x.is_Add:
            return self._sum(x.args)
        if x.is_Mul or (x.is_Pow and x.exp in (-1, -sympy.S.Half) and x.base != 10):
            return self.product(_factors(x))
        if x.is_Pow:
            return self.power(*x.args)
        if isinstance(x, BINDING):
            term, *limits = series_parts(x)
            return self.series(_SERIES[x.func], term, *map(self.show, limits))
        if isinstance(x, sympy.Piecewise):
            return self.cases([(self.show(v), None if c is sympy.true else self.show(c)) for v, c in x.args])
        if isinstance(x, Call):
            return Printed(self.name(x.args[0].name) + self.bracket(self.listed(x.args[1:])))
        if isinstance(x, Draw | Named | Operator):
            return self._random(x)
        return self._applied(x) if isinstance(x, Applied) else self.function(x)

    def _condition(self, x: sympy.Basic) -> Printed:
        if isinstance(x, Relational | sympy.And):
            return self._conjunction(x.args if isinstance(x, sympy.And) else [x])
        if isinstance(x, sympy.Or):
            return Printed(self.symbols["or"].join(self.show(part, Level.NOT) for part in x.args), Level.OR)
        if isinstance(x, sympy.Not):
            return Printed(self.symbols["not"] + self.bracket(self.show(x.args[0])), Level.NOT)
        return self.function(x)

    def _conjunction(self, parts: Sequence[sympy.Basic]) -> Printed:
        chains: list[str] = []
        end = None
        for part in parts:
            if not isinstance(part, Relational):
                chains.append(self.show(part, Level.AND))
                end = None
                continue
            if end is None or part.lhs != end:
                chains.append(self.show(part.lhs))
            chains[-1] += f" {self.symbols[part.rel_op]} {self.show(part.rhs)}"
            end = part.rhs
        return Printed(self.symbols["and"].join(chains), Level.AND if len(chains) > 1 else Level.RELATION)

    def _sum(self, terms: Sequence[sympy.Expr]) -> Printed:
        text = self.show(terms[0], Level.NEGATIVE)
        for term in terms[1:]:
            size = _negated(term)
            text += (" + " if size is None else " - ") + self.show(
                term if size is None else size, Level.SERIES
            )
        return Printed(text, Level.SUM)

    def _rational(self, x: sympy.Rational) -> Printed:
        if x.q != 1 and not _is_decimal(x):
            return self.product([(sympy.Integer(x.p), False), (sympy.Integer(x.q), True)])
        places = x.q.bit_length() - 1
        whole = str(Decimal(x.p * 10**places // x.q))  # str(int) stops at 4300 digits
        digits, lead = whole.rstrip("0"), len(whole) - 1 - places
        if lead < -3 or lead - len(digits) >= 4:
            return self.scientific(f"{digits[0]}.{digits[1:]}".rstrip("."), lead)
        whole = whole.zfill(places + 1)
        point = len(whole) - places
        return Printed(f"{whole[:point]}.{whole[point:].rstrip('0')}".rstrip("."))

    def _random(self, x: Draw | Named | Operator) -> Printed:
        if isinstance(x, Named):
            return Printed(self.name(x.label))
        if isinstance(x, OfProcess):
            return Printed(
                self.word(x.symbol)
                + self.bracket(self.listed([x.args[0], *(a for a in x.arguments if a is not sympy.true)]))
            )
        if isinstance(x, Operator):
            inside = self.symbols["given"].join(map(self.show, x.args))
            return Printed(self.symbols[f"{x.symbol}[]"] + self.bracket(inside, "[", "]"))
        if not (x.law.parameters or x.law.keywords):
            return Printed(self.name(x.law.name))
        shown = [self.show(part) for part in x.parameters[: len(x.law.parameters)]]
        return Printed(self.word(x.law.name) + self.bracket(x.law.listed(shown, self.word)))

    def _applied(self, call: Applied) -> Printed:
        definition = call.definition
        if definition.written is not None:
            return self.printed(call.filled(definition.written))
        law, _, event = definition.name.partition("_")
        if law in _LAWS and event in _EVENTS and len(call.args) > 1:
            relation, k = _strict(_EVENTS[event], call.args[0])
            variable = self.word(_LAWS[law]) + self.bracket(self.listed(call.args[1:]))
            inside = f"{variable} {self.symbols[relation]} {self.show(k)}"
            return Printed(self.symbols["P[]"] + self.bracket(inside, "[", "]"))
        count = len(definition.parameters)
        overridden = [
            f"{self.name(name)}={self.show(value)}"
            for name, value in zip(definition.ambient, call.args[count:], strict=True)
            if value != sympy.Symbol(name)
        ]
        return self.quantity(call, [*map(self.show, call.args[:count]), *overridden])


def _is_decimal(x: sympy.Rational) -> bool:
    """0.84 and 1.2 are decimals; 1/2 and 2/3 are fractions."""
    return x.q % 5 == 0 and pow(10, x.q.bit_length(), x.q) == 0


def _negated(x: sympy.Expr) -> sympy.Expr | None:
    """What follows the minus sign, if x starts with one."""
    if x.is_Rational or x is -sympy.oo:
        return -x if x.is_extended_negative else None
    if not (x.is_Mul and x.args[0].is_Rational and x.args[0].p < 0):
        return None
    first, *rest = x.args
    return node(sympy.Mul, *(rest if first == -1 else [-first, *rest]))


def _factors(x: sympy.Expr) -> list[tuple[sympy.Expr, bool]]:
    """The factors, each with whether it divides. sympy's (1/2)·n·k^-2 is n/(2·k^2)."""
    parts, factors, below = list(x.args) if x.is_Mul else [x], [], []
    first = parts[0]
    if first.is_Rational and first.q != 1 and (not _is_decimal(first) or _is_unit_fraction(first)):
        parts[:1] = [sympy.Integer(first.p)] * (first.p != 1)
        below = [(sympy.Integer(first.q), True)]
    for part in parts:
        size = _negated(part.exp) if part.is_Pow and part.exp.is_Rational else None
        if size is None or (part.base.is_Rational and size not in (1, sympy.S.Half)):
            factors.append((part, False))
        else:
            factors.append((part.base if size == 1 else node(sympy.Pow, part.base, size), True))
    # sympy sorts its factors, so that a divisor may come first.
    if below or factors[0][1]:
        above = [factor for factor in factors if not factor[1]] or [(sympy.S.One, False)]
        return above + below + [factor for factor in factors if factor[1]]
    return factors


def _is_unit_fraction(x: sympy.Rational) -> bool:
    return x.p == 1 and x.q < 100 and x.q != 10


def _strict(relation: str, k: sympy.Expr) -> tuple[str, sympy.Expr]:
    """X ≥ ⌊k⌋ + 1 was written X > k."""
    for weak, rounding, step in ((">=", sympy.floor, 1), ("<=", sympy.ceiling, -1)):
        if relation == weak and k.is_Add and k.args[1:] == (step,) and k.args[0].func is rounding:
            return weak[0], k.args[0].args[0]
    return relation, k
