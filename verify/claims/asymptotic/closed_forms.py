"""The probabilities that are elementary expressions, so that the prover can take them."""

from collections.abc import Collection
from functools import lru_cache

import sympy
from sympy.functions.elementary.piecewise import ExprCondPair

from verify.arithmetic.nodes import Applied
from verify.arithmetic.unevaluated import BINDING, difference, negative, node, series_parts
from verify.claims.asymptotic.orders import infinite
from verify.probability import written_out
from verify.probability.distributions import binom_pmf, poisson_pmf


def closed_form(tree: sympy.Basic, whole: Collection[str]) -> sympy.Basic:
    """With P[Bin(n, p) = k] and P[Poi(μ) = k] written out, if n and k are integers; `whole` names some.

    The formulas are defined only where p is strictly between 0 and 1, μ is positive and k is in the support, and the
    prover shows that before it uses them.
    """
    if not tree.has(Applied) or isinstance(tree, BINDING):
        return tree
    if isinstance(tree, Applied) and (found := written_out(tree)).tree != tree:
        if not all(is_whole(x, whole) for x in found.whole):
            return tree
        # As the only case of a distinction, the formula is undefined where its conditions fail.
        condition = node(sympy.And, *found.conditions) if found.conditions else sympy.true
        return node(sympy.Piecewise, node(ExprCondPair, closed_form(found.tree, whole), condition))
    parts = [closed_form(part, whole) for part in tree.args]
    definition = tree.definition if isinstance(tree, Applied) else None
    if definition is binom_pmf.definition and all(is_whole(part, whole) for part in parts[:2]):
        k, n, p = parts
        logs = node(sympy.log, p), node(sympy.log, difference(sympy.S.One, p))
        exponent = node(sympy.Add, node(sympy.Mul, k, logs[0]), node(sympy.Mul, difference(n, k), logs[1]))
        below = [
            node(sympy.Pow, node(sympy.factorial, x), sympy.S.NegativeOne) for x in (k, difference(n, k))
        ]
        return node(sympy.Mul, node(sympy.factorial, n), *below, node(sympy.exp, exponent))
    if definition is poisson_pmf.definition and is_whole(parts[0], whole):
        k, mean = parts
        exponent = node(sympy.Add, node(sympy.Mul, k, node(sympy.log, mean)), negative(mean))
        return node(
            sympy.Mul,
            node(sympy.exp, exponent),
            node(sympy.Pow, node(sympy.factorial, k), sympy.S.NegativeOne),
        )
    return node(tree.func, *parts)


@lru_cache(maxsize=1 << 10)
def is_elementary(tree: sympy.Basic) -> bool:
    """Whether it is free of quantities, sums and integrals, and so costs the same at every size."""
    return not tree.has(Applied, *BINDING)


def is_provable(tree: sympy.Basic) -> bool:
    """Whether the prover may take it: it is elementary but for finite sums and products over an index."""
    series = map(series_parts, tree.atoms(sympy.Sum, sympy.Product))
    finite = all(
        index in term.atoms(sympy.Symbol) and not any(map(infinite, ends)) for term, index, *ends in series
    )
    return finite and not tree.has(Applied, sympy.Integral)


def is_whole(tree: sympy.Basic, whole: Collection[str]) -> bool:
    """Whether it is an integer by its form."""
    if isinstance(tree, sympy.Symbol):
        return tree.name in whole
    if tree.is_Pow:
        return bool(tree.exp.is_Integer and tree.exp.p >= 0 and is_whole(tree.base, whole))
    if tree.is_Add or tree.is_Mul:
        return all(is_whole(part, whole) for part in tree.args)
    return isinstance(tree, sympy.Integer | sympy.floor | sympy.ceiling)
