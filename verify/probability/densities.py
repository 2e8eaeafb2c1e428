"""The expectation over continuous variables as an integral, which Arb's quadrature encloses."""

from functools import lru_cache

import sympy
from sympy import S

from simulate.support.errors import InputError
from verify.arithmetic.unevaluated import node
from verify.probability.laws.copies import MaxOf, MinOf, SumOf
from verify.probability.trees import minus, plus, raised, times
from verify.probability.variables import RandomVariable, Variables

UNSUPPORTED = "this combination of continuous variables is not supported"


@lru_cache(maxsize=256)
def integrated(tree: sympy.Expr, continuous: Variables) -> sympy.Expr:
    if len(continuous) > 1:  # an integral within an integral takes minutes
        raise InputError(UNSUPPORTED)
    for variable in continuous:
        density, _, low = _described(variable, variable.symbol)
        tree = node(sympy.Integral, times(tree, density), sympy.Tuple(variable.symbol, low, sympy.oo))
    return tree


def _described(variable: RandomVariable, x: sympy.Symbol) -> tuple[sympy.Expr, sympy.Expr, sympy.Expr]:
    """The density at x and P[X ≥ x], both for x in the support, and the lower end of that."""
    law, arguments = variable.law, variable.arguments
    if "density" in law.formulas:
        density, tail = (
            law.stated(law.formulas[key], arguments, x=x, k=x) for key in ("density", "at_least")
        )
        return density, tail, law.stated(law.support[0], arguments)
    own = {v.symbol: v for v in variable.own}
    if law in (MaxOf, MinOf) and variable.term in own and len(own) == 1:
        parts, highest = [(own[variable.term], arguments[0])], law is MaxOf
    elif law is SumOf and arguments[0] == 1 and variable.term.func in (sympy.Max, sympy.Min):
        if set(variable.term.args) != own.keys():
            raise InputError(UNSUPPORTED)
        parts, highest = [(v, S.One) for v in variable.own], variable.term.func is sympy.Max
    else:
        raise InputError(UNSUPPORTED)
    densities, tails, lows = zip(*[_described(part, x) for part, _ in parts], strict=True)
    if len(set(lows)) > 1:
        raise InputError(UNSUPPORTED)
    # One copy is at x, and all others are on the same side of it.
    sides, counts = [minus(S.One, tail) if highest else tail for tail in tails], [m for _, m in parts]

    def all_but(i: int | None) -> sympy.Expr:
        return times(*[raised(side, minus(counts[j], S(int(j == i)))) for j, side in enumerate(sides)])

    density = plus(*[times(counts[i], densities[i], all_but(i)) for i in range(len(parts))])
    return density, minus(S.One, all_but(None)) if highest else all_but(None), lows[0]
