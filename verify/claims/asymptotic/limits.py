"""Whether a relation between elementary functions of one size holds from some size on, by Gruntz's algorithm."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import product

import sympy
from sympy.core.relational import Relational
from sympy.series.gruntz import sign as eventual_sign

from verify.arithmetic.nodes import Applied, LogBase

_X = sympy.Dummy("x", positive=True)
_SIZE = sympy.exp(sympy.exp(_X))
"""The size, written so that sympy sees that its logarithms are positive."""
_LARGEST_POWER = 4000
_ROUNDINGS = (sympy.floor, sympy.ceiling)


class NotShown(Exception):
    pass


class Germs:
    """A family's coordinates as functions of its size, with each free constant a positive symbol."""

    def __init__(self, size: str, values: Mapping[str, sympy.Expr]) -> None:
        self.meanings = {size: _SIZE}
        self.roundings: dict[sympy.Expr, sympy.Symbol] = {}
        self.opaque: dict[sympy.Expr, sympy.Symbol] = {}
        for name, value in values.items():
            self.meanings[name] = self.translate(value)

    def eventually(self, condition: sympy.Basic) -> bool:
        """True only if the condition was shown to hold for all large sizes, whatever the constants are."""
        if isinstance(condition, sympy.And | sympy.Or):
            return (all if isinstance(condition, sympy.And) else any)(map(self.eventually, condition.args))
        if not isinstance(condition, Relational):
            return False
        wanted = {"<": {1}, "<=": {0, 1}, "==": {0}, "!=": {-1, 1}, ">=": {-1, 0}, ">": {-1}}[
            condition.rel_op
        ]
        try:
            difference = self.translate(condition.rhs) - self.translate(condition.lhs)
            return all(_sign(case) in wanted for case in self._extremes(difference))
        except NotShown:
            return False

    def constant(self, part: sympy.Basic) -> bool:
        """Whether an expression or a relation does not depend on the size."""
        return not any(self.meanings.get(s.name, s).has(_X) for s in part.atoms(sympy.Symbol))

    def translate(self, part: sympy.Expr) -> sympy.Expr:
        if part.is_Symbol:
            return self.meanings.get(part.name, sympy.Symbol(part.name, positive=True))
        if isinstance(part, Applied | sympy.Sum | sympy.Product | sympy.Piecewise):
            raise NotShown
        if not part.args:
            return part
        parts = [self.translate(argument) for argument in part.args]
        if isinstance(part, LogBase):
            return _log(parts[0]) / _log(parts[1])
        if isinstance(part, sympy.log):
            return _log(parts[0])
        if not any(argument.has(_X) for argument in parts):
            return self._constant(part, parts)
        if isinstance(part, sympy.sin | sympy.cos | sympy.tan):
            raise NotShown  # the algorithm is wrong for functions that oscillate
        if isinstance(part, _ROUNDINGS):
            share = self.roundings.setdefault(
                part.func(parts[0], evaluate=False), sympy.Dummy(nonnegative=True)
            )
            return parts[0] + share if isinstance(part, sympy.ceiling) else parts[0] - share
        if isinstance(part, sympy.Min | sympy.Max):
            return self._extremum(parts, 1 if isinstance(part, sympy.Max) else -1)
        if part.is_Pow and not parts[1].is_number:
            return sympy.exp(sympy.expand_mul(parts[1] * _log(parts[0])))
        return part.func(*parts)

    def _constant(self, part: sympy.Expr, parts: list[sympy.Expr]) -> sympy.Expr:
        if part.is_Pow and parts[1].is_Rational and abs(parts[1]) > _LARGEST_POWER:
            return sympy.exp(parts[1] * _log(parts[0]), evaluate=False)
        value = part.func(*parts)
        if value.free_symbols and value.has(*_ROUNDINGS, sympy.Min, sympy.Max) and value.is_positive:
            return self.opaque.setdefault(value, sympy.Dummy(positive=True))
        return value

    def _extremum(self, parts: list[sympy.Expr], side: int) -> sympy.Expr:
        best = parts[0]
        for other in parts[1:]:
            signs = {side * _sign(case) for case in self._extremes(other - best)}
            if signs >= {-1, 1}:
                raise NotShown
            best = other if 1 in signs else best
        return best

    def _extremes(self, expression: sympy.Expr) -> Iterator[sympy.Expr]:
        """The expression with each rounding changing its argument by nothing, and by a whole unit."""
        shares = [share for share in self.roundings.values() if expression.has(share)]
        for choice in product((sympy.S.Zero, sympy.S.One), repeat=len(shares)):
            yield expression.xreplace(dict(zip(shares, choice, strict=True)))


def _log(x: sympy.Expr) -> sympy.Expr:
    return sympy.expand_log(sympy.log(x))


@lru_cache(maxsize=1024)
def _sign(expression: sympy.Expr) -> int:
    """The sign for all large sizes."""
    terms = sympy.Add.make_args(expression)
    if len(terms) == 2 and terms[0].is_positive and terms[1].is_negative:
        expression = _log(terms[0]) - _log(-terms[1])  # exponents compare far more easily than powers
    elif len(terms) == 2 and terms[1].is_positive and terms[0].is_negative:
        expression = _log(terms[1]) - _log(-terms[0])
    try:
        expression = sympy.expand_mul(expression).rewrite("tractable", deep=True, limitvar=_X)
        found = eventual_sign(expression, _X) if expression.has(_X) else sympy.sign(expression)
        found = sympy.S(found).replace(sympy.sign, lambda x: sympy.sign(sympy.factor_terms(sympy.expand(x))))
    except Exception as error:  # sympy gives up in many ways
        raise NotShown from error
    if found not in (-1, 0, 1):
        raise NotShown
    return int(found)
