"""Means, variances and probabilities as formulas, as far as linearity, independence and each law's own reach.

What is left over stands in the formula as a quantity that `joint` computes. Every formula assumes that the laws'
parameters are valid.
"""

from collections.abc import Callable
from functools import lru_cache
from math import comb
from typing import Any, NamedTuple

import sympy
from sympy import S
from sympy.core.relational import Relational

from verify.arithmetic.substitute import substitute
from verify.arithmetic.unevaluated import OPPOSITE, node
from verify.probability.grouping import grouped, simplified
from verify.probability.laws.copies import IndexedSum, MaxOf, MinOf, SumOf
from verify.probability.numerical import is_numerical, numerical, refusal
from verify.probability.trees import (
    either,
    flattened,
    joined,
    linear,
    mentions,
    minus,
    over,
    plus,
    raised,
    times,
)
from verify.probability.variables import RandomVariable, Variables, independent_classes, names_of, relevant

_HIGHEST_POWER, _MOST_MONOMIALS = 12, 200
"""Polynomials are multiplied out up to these sizes."""
_DIVERGES = "the expression grows as fast as the law falls, so that its expectation does not exist"


def mean(tree: sympy.Expr, variables: Variables) -> sympy.Expr:
    terms, constant = linear(tree, names_of(variables))
    closed, open_by_variables = [], {}  # type: ignore[var-annotated]
    for part, factor in terms.items():
        own = relevant(variables, part)
        if (formula := _mean_of_product(part, own)) is not None:
            closed.append(times(factor, formula))
        else:
            open_by_variables.setdefault(own, []).append((factor, part))
    # Parts in the same variables share one pass through their values.
    for own, parts in open_by_variables.items():
        factor, part = (S.One, plus(*[times(*pair) for pair in parts])) if parts[1:] else parts[0]
        closed.append(times(factor, numerical(part, own)))
    return plus(*closed, constant)


def variance(tree: sympy.Expr, variables: Variables) -> sympy.Expr:
    terms, _ = linear(tree, names_of(variables))
    total = []
    for parts in independent_classes(terms, variables):
        own = relevant(variables, *parts)
        if len(parts) == 1 and (formula := _variance_of_variable(parts[0], own)) is not None:
            total.append(times(raised(terms[parts[0]], 2), formula))
        else:
            joint = plus(*[times(terms[part], part) for part in parts])
            total.append(minus(mean(raised(joint, 2), own), raised(mean(joint, own), 2)))
    return plus(*total)


def _variance_of_variable(part: sympy.Expr, variables: Variables) -> sympy.Expr | None:
    """Var X = E[Var(X | earlier)] + Var E[X | earlier]"""
    if not part.is_Symbol:
        return None
    last, earlier = variables[-1], variables[:-1]
    within, centre = _by_law(last, "variance", variance), _by_law(last, "mean", mean)
    if (
        within is None
        or centre is None
        or not (_can_average(within, earlier) and _can_average(centre, earlier))
    ):
        return None
    return plus(mean(within, earlier), variance(centre, earlier))


def _by_law(variable: RandomVariable, key: str, of_term: Callable[..., sympy.Expr]) -> sympy.Expr | None:
    """The mean or the variance, given the earlier variables. Both add up over independent terms."""
    if variable.law is SumOf:
        return times(variable.arguments[0], of_term(variable.term, variable.own))
    if variable.law is IndexedSum:
        return variable.series(sympy.Sum, of_term(variable.term, variable.own))
    if variable.law is MaxOf and len(variable.own) == 1 and variable.term == variable.own[0].symbol:
        (one,), (count,) = variable.own, variable.arguments
        formula, most = _formula(one, f"{key}_of_max", k=count), _formula(one, "most_copies")
        if formula is None or most is None:
            return formula
        return either(formula, node(sympy.Le, count, most), numerical(variable.symbol, (variable,)))
    return _formula(simplified(variable), key)


def _formula(variable: RandomVariable, key: str, **others: sympy.Expr) -> Any:
    law = variable.law
    return law.stated(law.formulas[key], variable.arguments, **others) if key in law.formulas else None


def _can_average(formula: sympy.Expr, variables: Variables) -> bool:
    """A numerical part whose own arguments are random has no bounds on a cut tail."""
    names = names_of(variables)
    parts = (part for part in sympy.preorder_traversal(formula) if is_numerical(part))
    return not any(mentions(part, names) for part in parts)


# Products


def _mean_of_product(tree: sympy.Expr, variables: Variables) -> sympy.Expr | None:
    names = names_of(variables)
    factors = _factors(tree, names)
    classes = independent_classes(factors, variables)
    if len(classes) > 1:
        return times(*[mean(times(*members), variables) for members in classes])
    last, earlier = variables[-1], variables[:-1]
    own = [factor for factor in factors if mentions(factor, [last.name])]
    formula = _mean_in_one(own, last)
    # With other discrete variables, as in max(X − Y, 0), the table of the difference is faster.
    if formula is None and len(own) == 1 and (last.continuous or not earlier):
        formula = _mean_of_kink(own[0], last)
    if formula is not None and _can_average(formula, earlier):
        return mean(times(formula, *[factor for factor in factors if factor not in own]), earlier)
    monomials = _multiplied_out(tree, names)
    if monomials is None or [*monomials] == [tuple(sorted(_powers(factors).items(), key=_order))]:
        return None
    terms = [times(c, *[raised(base, k) for base, k in monomial]) for monomial, c in monomials.items()]
    formula = plus(*[mean(term, variables) for term in terms])
    # Multiplying out gains nothing if a joint law must still be listed.
    leaves = [part for part in sympy.preorder_traversal(formula) if is_numerical(part)]
    return formula if all(leaf.is_moment or len(leaf.variables) < len(variables) for leaf in leaves) else None


def _factors(tree: sympy.Expr, names: set[str]) -> list[sympy.Expr]:
    """The factors of a product, where exp(tX + uY + c) is exp(tX)·exp(uY)·exp(c)."""
    factors = []
    for factor in flattened(sympy.Mul, tree):
        base, exponent = _as_exponential(factor, names)
        terms, constant = linear(exponent, names)
        parts = [times(c, part) for part, c in terms.items()] + [constant] * (constant != 0)
        if base is S.Exp1 and terms:
            factors += [node(sympy.exp, part) for part in parts]
        elif terms and base.is_Rational and base > 0:
            factors += [node(sympy.Pow, base, part) for part in parts]
        else:
            factors.append(factor)
    return factors


def _as_exponential(factor: Any, names: Any) -> tuple[sympy.Expr, sympy.Expr]:
    """The constant base and the exponent, or (factor, 1) if there are none."""
    if isinstance(factor, sympy.exp):
        return S.Exp1, factor.args[0]
    return factor.args if factor.is_Pow and not mentions(factor.args[0], names) else (factor, S.One)


def _powers(factors: list[sympy.Expr]) -> dict[sympy.Expr, int]:
    powers: dict[sympy.Expr, int] = {}
    for factor in factors:
        natural = factor.is_Pow and factor.exp.is_Integer and 0 < factor.exp <= _HIGHEST_POWER
        base, order = (factor.base, int(factor.exp)) if natural else (factor, 1)
        powers[base] = powers.get(base, 0) + order
    return powers


def _order(entry: tuple[sympy.Expr, int]) -> str:
    return sympy.srepr(entry[0], order="none")


_Polynomial = dict[tuple[tuple[sympy.Expr, int], ...], sympy.Expr]


def _multiplied_out(tree: sympy.Expr, names: set[str]) -> _Polynomial | None:
    """The coefficient of each product of powers. None if there are too many."""
    total: _Polynomial = {(): S.One}
    for base, order in _powers(_factors(tree, names)).items():
        terms, constant = linear(base, names)
        for _ in range(order):
            before, total = total, {}
            for monomial, c in before.items():
                if constant != 0:
                    total[monomial] = plus(total.get(monomial, S.Zero), times(c, constant))
                for part, factor in terms.items():
                    powers = _powers(
                        [*flattened(sympy.Mul, part), *(x for x, k in monomial for _ in range(k))]
                    )
                    key = tuple(sorted(powers.items(), key=_order))
                    total[key] = plus(total.get(key, S.Zero), times(c, factor))
            if len(total) > _MOST_MONOMIALS or 2**order * len(total) > 20 * _MOST_MONOMIALS:
                return None
    return total


def _mean_in_one(factors: list[sympy.Expr], variable: RandomVariable) -> sympy.Expr | None:
    """The mean of a power of the variable, of an exponential, or of 1/(X + 1), given the earlier variables."""
    symbol, names, powers = variable.symbol, [variable.name], _powers(factors)
    if powers.keys() == {symbol}:
        return _moment(variable, powers[symbol])
    if len(factors) == 1 and factors[0].is_Pow and factors[0].exp == -1:
        if linear(factors[0].base, names) != ({symbol: 1}, 1) or "reciprocal" not in variable.law.formulas:
            return None
        formula, valid = (_formula(variable, key) for key in ("reciprocal", "has_reciprocal"))
        return either(formula, valid, numerical(factors[0], (variable,)))
    exponentials = [_as_exponential(factor, names) for factor in factors]
    slopes = [linear(exponent, names) for _, exponent in exponentials]
    if any(terms.keys() != {symbol} or constant != 0 for terms, constant in slopes):
        return None
    pairs = [(base, terms[symbol]) for (base, _), (terms, _) in zip(exponentials, slopes, strict=True)]
    return _generating(variable, pairs, times(*factors))


def _mean_of_kink(tree: Any, variable: RandomVariable) -> sympy.Expr | None:
    """The mean of |u|, max(u, v) or min(u, v) for linear u and v, from the law's formula for E[max(X − k, 0)]."""
    options = (tree.args[0], times(S.NegativeOne, tree.args[0])) if isinstance(tree, sympy.Abs) else tree.args
    if not isinstance(tree, sympy.Abs | sympy.Max | sympy.Min) or len(options) != 2:
        return None
    terms, constant = linear(minus(*options), [variable.name])
    slope = terms.get(variable.symbol, S.Zero)
    if len(terms) != 1 or not slope.is_Rational or slope == 0 or "excess" not in variable.law.formulas:
        return None
    steeper, other = options if slope > 0 else options[::-1]
    if any(part != variable.symbol for part in linear(other, [variable.name])[0]):
        return None
    excess = times(abs(slope), _formula(variable, "excess", k=times(-1 / slope, constant)))
    if isinstance(tree, sympy.Min):
        return minus(mean(steeper, (variable,)), excess)
    return plus(mean(other, (variable,)), excess)


def _moment(variable: RandomVariable, order: int) -> sympy.Expr | None:
    centre, spread = _by_law(variable, "mean", mean), _by_law(variable, "variance", variance)
    if centre is not None and (order == 1 or (order == 2 and spread is not None)):
        return centre if order == 1 else plus(spread, raised(centre, 2))
    if "falling" not in variable.law.formulas:
        return _formula(variable, "moment", k=S(order))
    falling = [_formula(variable, "falling", k=S(k)) for k in range(1, order + 1)]
    return plus(*[times(S(_partitions(order, k)), x) for k, x in enumerate(falling, 1)])


@lru_cache
def _partitions(n: int, k: int) -> int:
    """Stirling's number of the second kind."""
    return int(n == k) if k == 0 else sum(comb(n - 1, j) * _partitions(j, k - 1) for j in range(n))


def _generating(
    variable: RandomVariable, pairs: list[tuple[sympy.Expr, sympy.Expr]], product: sympy.Expr
) -> sympy.Expr | None:
    """E[product], where that is z^X for z the product of base^slope over the pairs."""
    t = plus(*[slope if base is S.Exp1 else times(slope, node(sympy.log, base)) for base, slope in pairs])
    z = times(*[node(sympy.exp, slope) if base is S.Exp1 else raised(base, slope) for base, slope in pairs])
    if variable.law in (SumOf, IndexedSum):
        one = mean(substitute(product, {variable.name: variable.term}), variable.own)
        formula = (
            raised(one, variable.arguments[0])
            if variable.law is SumOf
            else variable.series(sympy.Product, one)
        )
    elif (formula := _formula(variable, "generating", t=t, z=z)) is None:
        return None
    elif (converges := _formula(variable, "converges", t=t, z=z)) is not None:
        formula = either(formula, converges, refusal(_DIVERGES))
    # (b^c)^X is b^(cX), and b^(X + Y) is b^X·b^Y, for a positive b.
    plain = variable.term is None and variable.law.whole
    doubtful = [
        b for b, slope in pairs if not (b is S.Exp1 or (b.is_Rational and b > 0) or (plain and slope == 1))
    ]
    positive = [node(sympy.Gt, base, S.Zero) for base in doubtful]
    return (
        either(formula, joined(sympy.And, positive), numerical(product, (variable,))) if positive else formula
    )


# Events


class _Bound(NamedTuple):
    """X rel level"""

    relation: str
    level: sympy.Expr


_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "==", "!=": "!="}
_KINDS = {"<": sympy.Lt, "<=": sympy.Le, ">": sympy.Gt, ">=": sympy.Ge, "==": sympy.Eq, "!=": sympy.Ne}


def probability(event: Any, variables: Variables) -> sympy.Expr:
    if (race := _race(event, relevant(variables, event))) is not None:
        return race
    event, variables = grouped(event, variables)
    if not variables:
        return either(S.One, event, S.Zero)
    if isinstance(event, sympy.Not):
        return minus(S.One, probability(event.args[0], variables))
    parts = list(flattened(sympy.And, event))
    if len(classes := independent_classes(parts, variables)) > 1 and not any(map(_may_be_undefined, parts)):
        return times(*[probability(joined(sympy.And, members), variables) for members in classes])
    # Given the others, a continuous variable leaves a function of them, whose mean can be found.
    needed = {name for variable in variables for name in variable.needs}
    last = max(reversed(variables), key=lambda v: v.continuous and v.name not in needed)
    earlier = [variable for variable in variables if variable is not last]
    if earlier and not any(variable.continuous for variable in variables):
        return numerical(event, variables)
    positive: list[sympy.Basic] = []
    formula = _chance_in_one(parts, last, positive)
    if formula is None:
        return numerical(event, variables)
    if positive:
        formula = either(formula, joined(sympy.And, positive), numerical(event, (last,)))
    return mean(formula, tuple(earlier))


def _race(event: Any, variables: Variables) -> sympy.Expr | None:
    """X rel Y for a waiting time Y, whose chance to exceed X is the mean of an exponential in X."""
    by_symbol = {v.symbol: simplified(v) for v in variables}
    if not isinstance(event, Relational) or len(variables) != 2 or set(event.args) != by_symbol.keys():
        return None
    if variables[0].name in variables[1].needs:
        return None

    def exceeds(larger: sympy.Expr, smaller: sympy.Expr) -> sympy.Expr | None:
        waiting, other = by_symbol[larger], by_symbol[smaller]
        fits = (
            other.term is None
            and other.law.support[0] in ("0", "1")
            and (other.law.whole or waiting.continuous)
        )
        beyond = _formula(waiting, "beyond", k=smaller) if fits else None
        return None if beyond is None else mean(beyond, (other,))

    above, below = exceeds(event.lhs, event.rhs), exceeds(event.rhs, event.lhs)
    if any(variable.continuous for variable in variables):
        tie: sympy.Expr | None = S.Zero
        above, below = (
            minus(S.One, y) if x is None and y is not None else x for x, y in ((above, below), (below, above))
        )
    else:
        tie = None if above is None or below is None else minus(minus(S.One, above), below)
    strict = event.rel_op in ("<", ">", "==")
    formula = {">": above, "<": below, "==": tie}[event.rel_op if strict else OPPOSITE[event.rel_op]]
    return formula if strict or formula is None else minus(S.One, formula)


def conditional_mean(tree: sympy.Expr, given: Any, variables: Variables) -> sympy.Expr | None:
    """E[X | X ≥ k], where the law has a formula for it."""
    if len(variables) != 1 or tree != variables[0].symbol or not isinstance(given, sympy.Ge | sympy.Gt):
        return None
    if given.lhs != tree or mentions(given.rhs, [tree.name]):
        return None
    return _formula(
        variables[0], "mean_above", k=_next_above(given.rhs) if given.rel_op == ">" else given.rhs
    )


def _may_be_undefined(event: Any) -> bool:
    """Then another part of a conjunction may be what guards it."""
    return event.has(sympy.log) or any(not (x.exp.is_Integer and x.exp >= 0) for x in event.atoms(sympy.Pow))


def _chance_in_one(
    parts: list[Any], variable: RandomVariable, positive: list[sympy.Basic]
) -> sympy.Expr | None:
    """P[all parts], if they bound the variable linearly. The formula needs the conditions added to `positive`."""
    solved = [_solved(part, variable, positive) for part in parts]
    match solved:
        case [(sympy.Symbol(), _Bound() as bound)]:
            return _tail(variable, bound)
        case [(sympy.Abs() as size, _Bound("<" | "<=" | ">" | ">=" as relation, level))]:
            far = relation if ">" in relation else OPPOSITE[relation]
            sides = [node(_KINDS[far], x, level) for x in (size.args[0], times(S.NegativeOne, size.args[0]))]
            tails = [_chance_in_one([side], variable, positive) for side in sides]
            if None in tails:
                return None
            outside = node(sympy.Min, plus(*tails), S.One)
            return outside if far == relation else minus(S.One, outside)
    if not all(found and found[0].is_Symbol and found[1].relation[0] in "<>" for found in solved):
        return None
    lower, upper = ([b for _, b in solved if b.relation[0] == side] for side in "><")  # type: ignore[misc]
    above = [_tail(variable, bound) for bound in lower] or [S.One]
    beyond = [_tail(variable, _Bound(OPPOSITE[relation], level)) for relation, level in upper]
    if None in above or None in beyond:
        return None
    if not beyond:
        return joined(sympy.Min, above)
    return node(sympy.Max, minus(joined(sympy.Min, above), joined(sympy.Max, beyond)), S.Zero)


def _solved(part: Any, variable: RandomVariable, positive: list[sympy.Basic]) -> tuple[Any, _Bound] | None:
    """The relation as a bound on the one term in it that is random."""
    if not isinstance(part, Relational):
        return None
    names, relation, left, right = [variable.name], part.rel_op, part.lhs, part.rhs
    if not mentions(left, names):
        relation, left, right = _MIRRORED[relation], right, left
    terms, constant = linear(minus(left, right) if mentions(right, names) else left, names)
    if len(terms) != 1:
        return None
    ((term, factor),) = terms.items()
    level = minus(S.Zero if mentions(right, names) else right, constant)
    leading = factor.args[0] if factor.is_Mul else factor
    if leading.is_Rational and leading < 0:
        relation, factor, level = (
            _MIRRORED[relation],
            times(S.NegativeOne, factor),
            times(S.NegativeOne, level),
        )
    if not (factor.is_Rational and factor > 0):
        positive.append(node(sympy.Gt, factor, S.Zero))
    return term, _Bound(relation, level if factor == 1 else over(level, factor))


def _next_above(level: sympy.Expr) -> sympy.Expr:
    return level + 1 if level.is_Integer else node(sympy.Add, node(sympy.floor, level), S.One)


def _tail(variable: RandomVariable, bound: _Bound) -> Any:
    law, (relation, level) = variable.law, bound
    if law in (MaxOf, MinOf) and relation[0] in "<>":
        # A maximum is small, and a minimum large, just if all copies are.
        for_all = relation if (relation[0] == "<") == (law is MaxOf) else OPPOSITE[relation]
        every = raised(
            probability(node(_KINDS[for_all], variable.term, level), variable.own), *variable.arguments
        )
        return every if for_all == relation else minus(S.One, every)
    if "at_least" not in law.formulas:
        return None
    if relation == "!=":
        return minus(S.One, _tail(variable, _Bound("==", level)))
    if relation == "==":
        return S.Zero if law.continuous else _formula(variable, "mass", k=level)
    if relation[0] == ">":
        return _formula(
            variable, "at_least", k=_next_above(level) if relation == ">" and law.whole else level
        )
    if "at_most" not in law.formulas:
        return minus(S.One, _tail(variable, _Bound(OPPOSITE[relation], level)))
    if relation == "<" and law.whole:
        level = level - 1 if level.is_Integer else node(sympy.Add, node(sympy.ceiling, level), S.NegativeOne)
    return _formula(variable, "at_most", k=level)
