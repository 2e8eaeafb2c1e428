"""Rules for sums, products and integrals."""

from typing import Any

import sympy

from verify.arithmetic.ranges import Variable
from verify.arithmetic.substitute import substitute
from verify.arithmetic.unevaluated import difference, negative, node, series_parts
from verify.prover.algebra.translate import ByAntiderivative, Limit
from verify.prover.attempt import Problem, plus
from verify.prover.proof import step
from verify.prover.rules.integers import grain
from verify.prover.rules.reduction import (
    Inapplicable,
    Reduction,
    defined,
    fresh_name,
    reduction,
    related,
    to_show,
)
from verify.prover.rules.terms import folded, replaced

_ZERO, _ONE = sympy.S.Zero, sympy.S.One


def over_index(problem: Problem, series: Any) -> tuple[Problem, sympy.Expr, sympy.Symbol]:
    """The domain with the index as one more variable, the term, and the index."""
    term, index, first, last = series_parts(series)
    names = {variable.name for variable in problem.variables}
    taken = names | {symbol.name for symbol in problem.relation.atoms(sympy.Symbol)}
    j = sympy.Symbol(fresh_name(index.name, taken)) if index.name in names else index
    inner = Problem(
        problem.relation, (*problem.variables, Variable(j.name, first, last, True)), problem.where
    )
    return inner, substitute(term, {index.name: j}), j


def whole_limits(problem: Problem, series: Any) -> tuple[sympy.Expr, sympy.Expr]:
    """The first and the last value of the index."""
    _, _, first, last = series_parts(series)
    if first.has(sympy.oo, -sympy.oo):
        raise Inapplicable
    return (
        first if grain(first, problem.whole) == 1 else node(sympy.ceiling, first),
        last if last is sympy.oo or grain(last, problem.whole) == 1 else node(sympy.floor, last),
    )


def following(x: sympy.Expr) -> sympy.Expr:
    return x if x is sympy.oo else folded(plus(x, _ONE))


def telescoped(problem: Problem, series: sympy.Sum, primitive: sympy.Expr) -> sympy.Expr:
    """G(last + 1) − G(first), for G written in the index that `over_index` gives. G(∞) is 0."""
    (first, last), j = whole_limits(problem, series), over_index(problem, series)[2]
    start = substitute(primitive, {j.name: first})
    if last is sympy.oo:
        return folded(negative(start))
    return folded(difference(substitute(primitive, {j.name: following(last)}), start))


@reduction
def telescope(problem: Problem, primitive: sympy.Expr, method: str) -> Reduction:
    """Compare each term with G(j + 1) − G(j). For G an integral or a geometric series, that is the usual estimate."""
    series, operator, bound = _parts(problem)
    (inner, term, j), (first, last) = over_index(problem, series), whole_limits(problem, series)
    if bound != telescoped(problem, series, primitive):
        raise Inapplicable
    change = folded(difference(substitute(primitive, {j.name: following(j)}), primitive))
    conditions = to_show(problem, [defined(first), defined(bound)])
    if last is not sympy.oo:
        conditions += to_show(problem, [related(first, "<=", following(last))])
    elif operator == "==":
        conditions.append(problem.asking(related(node(Limit, primitive, j, first), "==", _ZERO)))
    elif operator == "<=":
        # The partial sums rise, and stay below the bound.
        conditions += [
            inner.asking(related(term, ">=", _ZERO)),
            inner.asking(related(primitive, "<=", _ZERO)),
        ]
    else:
        raise Inapplicable
    each = related(term, operator, change)
    said = step("proof.telescope", fact=problem.relation, method=method, each=each)
    return Reduction(said, [inner.asking(each)], conditions, method=method, covers=False)


def integral_for(problem: Problem, series: sympy.Sum, after: bool) -> sympy.Integral:
    """Of the term, over the unit intervals that end at the indices, or that start at them if `after`."""
    (term, index, _, _), (first, last) = series_parts(series), whole_limits(problem, series)
    limits = (first, following(last)) if after else (folded(difference(first, _ONE)), last)
    return node(sympy.Integral, term, sympy.Tuple(index, *limits))


@reduction
def compare_with_integral(problem: Problem, after: bool) -> Reduction:
    """Each term is compared with the integrand on its own unit interval."""
    series, operator, bound = _parts(problem)
    (inner, term, j), (first, last) = over_index(problem, series), whole_limits(problem, series)
    if bound != integral_for(problem, series, after):
        raise Inapplicable
    taken = {variable.name for variable in inner.variables} | {x.name for x in term.atoms(sympy.Symbol)}
    low, high = (j, following(j)) if after else (difference(j, _ONE), j)
    x = Variable(fresh_name("x", taken), low, high, open_low=True, open_high=True)
    each = related(term, operator, substitute(term, {j.name: sympy.Symbol(x.name)}))
    conditions = to_show(problem, [defined(first), defined(bound)])
    if last is not sympy.oo:
        conditions += to_show(problem, [related(first, "<=", following(last))])
    elif operator == "<=":
        conditions.append(inner.asking(related(term, ">=", _ZERO)))  # so that the series converges
    else:
        raise Inapplicable
    said = step("proof.compare_with_integral", fact=problem.relation, each=each, within=x)
    goal = Problem(each, (*inner.variables, x), inner.where)
    return Reduction(said, [goal], conditions, method="comparison with an integral", covers=False)


@reduction
def compare_terms(problem: Problem) -> Reduction:
    """Of two finite sums with the same limits."""
    series, operator, other = _parts(problem)
    if not isinstance(other, sympy.Sum) or series_parts(series)[2:] != series_parts(other)[2:]:
        raise Inapplicable
    (inner, term, j), (other_term, index, *limits) = over_index(problem, series), series_parts(other)
    if any(limit.has(sympy.oo, -sympy.oo) for limit in limits):
        raise Inapplicable
    each = related(term, operator, substitute(other_term, {index.name: j}))
    said, conditions = step("proof.compare_terms", fact=problem.relation, each=each), map(defined, limits)
    method = "termwise comparison"
    return Reduction(said, [inner.asking(each)], to_show(problem, conditions), method=method, covers=False)


@reduction
def first_term(problem: Problem, series: sympy.Sum) -> Reduction:
    """Set the first term of a sum apart, since an integral from before it often diverges."""
    if not isinstance(series, sympy.Sum):
        raise Inapplicable
    (term, index, _, end), (first, last) = series_parts(series), whole_limits(problem, series)
    rest = node(sympy.Sum, term, sympy.Tuple(index, following(first), end))
    goal = replaced(problem.relation, series, plus(substitute(term, {index.name: first}), rest))
    conditions = to_show(problem, [defined(first) if last is sympy.oo else related(first, "<=", last)])
    return Reduction(step("proof.first_term", goal=goal), [problem.asking(goal)], conditions)


@reduction
def product_by_logarithms(problem: Problem, product: sympy.Product) -> Reduction:
    """Where the sum of the logarithms is defined, the factors are positive and the product is its exponential."""
    if not isinstance(product, sympy.Product):
        raise Inapplicable
    term, *limits = series_parts(product)
    logarithms = node(sympy.Sum, node(sympy.log, term), sympy.Tuple(*limits))
    goal = replaced(problem.relation, product, node(sympy.exp, logarithms))
    return Reduction(step("proof.product_by_logarithms", goal=goal), [problem.asking(goal)])


@reduction
def integrate(problem: Problem, integral: sympy.Integral, antiderivative: sympy.Expr) -> Reduction:
    """The antiderivative is verified on each cell, where the integral is translated."""
    if not isinstance(integral, sympy.Integral):
        raise Inapplicable
    goal = replaced(problem.relation, integral, node(ByAntiderivative, integral, antiderivative))
    said = step("proof.integrate", integral=integral, antiderivative=antiderivative)
    return Reduction(said, [problem.asking(goal)], method="an antiderivative")


def _parts(problem: Problem) -> tuple[Any, str, sympy.Expr]:
    relation = problem.relation
    if not isinstance(relation.lhs, sympy.Sum) or relation.rel_op not in ("<=", "==", ">="):
        raise Inapplicable
    return relation.lhs, relation.rel_op, relation.rhs
