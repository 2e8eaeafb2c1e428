"""Values given by name, such as `n=1e5` and `k=n/2`."""

from collections.abc import Iterable, Mapping
from graphlib import CycleError, TopologicalSorter
from types import MappingProxyType

import sympy

from simulate.support.errors import InputError
from verify.arithmetic.substitute import names_in, substitute
from verify.language.limits import check_limits
from verify.language.numbers import plain_number, shortened
from verify.language.parse import NO_QUANTITIES, Callees, parse_expression
from verify.language.tokens import tokenize


def read_assignments(
    texts: Iterable[str],
    vocabulary: Callees = NO_QUANTITIES,
    defaults: Mapping[str, int] = MappingProxyType({}),
) -> dict[str, sympy.Expr]:
    """Constant expressions by canonical name. A value may use the other names, and those with defaults."""
    typed: dict[str, str] = {}
    for text in texts:
        name, value = _sides(text)
        if name in typed:
            raise InputError(f"{name} is given twice")
        typed[name] = value
    values = {name: sympy.Integer(value) for name, value in defaults.items()}
    for name, value in typed.items():
        try:
            values[name] = _value(value, vocabulary, {*typed, *defaults})
        except InputError as error:
            raise InputError(f"{name} = {shortened(value)}: {error}") from None
    try:
        order = list(TopologicalSorter({name: names_in(values[name]) for name in typed}).static_order())
    except CycleError as error:
        raise InputError(f"the value of {error.args[1][0]} depends on itself") from None
    for name in order:
        values[name] = substitute(values[name], {used: values[used] for used in names_in(values[name])})
        check_limits(values[name])
    return {name: values[name] for name in typed}


def _sides(text: str) -> tuple[str, str]:
    left, equals, right = text.partition("=")
    tokens = tokenize(left)
    if not (equals and right.strip() and [token.kind for token in tokens] == ["word", "end"]):
        raise InputError(f"{shortened(text)}: a value is given as NAME=VALUE, such as n=1e5")
    return tokens[0].text, right.strip()


def _value(text: str, vocabulary: Callees, names: set[str]) -> sympy.Expr:
    if (plain := plain_number(text)) is not None:
        return sympy.Rational(plain.numerator, plain.denominator)
    value = parse_expression(text, vocabulary, names)
    if missing := names_in(value) - names:
        raise InputError(f"{min(missing)} has no value")
    return value
