"""Limits on a finished tree, so that whatever walks or evaluates it later comes to an end."""

from contextlib import suppress
from typing import NamedTuple

import sympy
from flint import ctx

from simulate.support.errors import InputError
from verify.arithmetic.budget import time_limit
from verify.arithmetic.compare import FIRST_BITS, MOST_BITS
from verify.arithmetic.evaluate import evaluate
from verify.arithmetic.nodes import Applied, Placeholder
from verify.arithmetic.unevaluated import BINDING
from verify.arithmetic.values import Undefined, ball
from verify.language.random_nodes import Draw, Operator

MOST_NODES, MOST_DEPTH = 50_000, 120
_GROWING = (sympy.Pow, sympy.exp, sympy.factorial, sympy.gamma)
_NOT_CONSTANT = (sympy.Symbol, Applied, Placeholder, Draw, Operator, *BINDING)


class _Measure(NamedTuple):
    nodes: int
    depth: int
    constant: bool


_VARIABLE, _NUMBER = _Measure(1, 1, False), _Measure(1, 1, True)


def check_limits(tree: sympy.Basic) -> None:
    """Refuse a tree that is too large, or that holds a constant such as 9^9^9^9."""
    seen: dict[int, _Measure] = {}  # a part may be shared, as the middle of a chain is
    powers = []

    def measure(part: sympy.Basic) -> _Measure:
        if id(part) not in seen:
            if not part.args:
                return _VARIABLE if isinstance(part, _NOT_CONSTANT) else _NUMBER
            nodes, depths, constants = zip(*map(measure, part.args), strict=True)
            seen[id(part)] = found = _Measure(
                1 + sum(nodes), 1 + max(depths), all(constants) and not isinstance(part, _NOT_CONSTANT)
            )
            if found.nodes > MOST_NODES or found.depth > MOST_DEPTH:
                raise InputError(
                    f"the expression is too large: the limits are {MOST_NODES} operations, {MOST_DEPTH} deep"
                )
            if found.constant and isinstance(part, _GROWING):
                powers.append(part)
        return seen[id(part)]

    measure(tree)
    if not (powers := [power for power in powers if not _is_small(power)]):
        return
    with time_limit(1):
        for power in powers:
            with suppress(Undefined):
                _try_size(power)


def _is_small(power: sympy.Expr) -> bool:
    """Most are like the 1/3 in x/3, and need no trial."""
    return bool(power.is_Pow and all(x.is_Rational for x in power.args) and abs(power.exp.p) <= 64)


def _try_size(power: sympy.Expr) -> None:
    # Arb gives up on exp(x) when x has many more bits than the precision.
    for bits in (FIRST_BITS, MOST_BITS):
        with ctx.workprec(bits):
            if ball(evaluate(power, {})).is_finite():
                return
