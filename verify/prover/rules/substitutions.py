"""Rules that describe the domain by other variables, or use its symmetry."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import reduce
from itertools import pairwise
from math import lcm
from typing import Any

import sympy

from verify.arithmetic.ranges import Variable
from verify.arithmetic.substitute import names_in, substitute
from verify.arithmetic.unevaluated import negative, node, quotient
from verify.prover.algebra.forms import UNIT, terms
from verify.prover.attempt import Exhausted, Problem, plus
from verify.prover.proof import step
from verify.prover.rules.identities import rational_form
from verify.prover.rules.integers import grain
from verify.prover.rules.reduction import (
    Inapplicable,
    Reduction,
    fresh_name,
    partial_parts,
    reduction,
    related,
    to_show,
    variable_named,
)
from verify.prover.rules.terms import is_transparent, subterms

HIGHEST_ROOT = 6
"""x = s^d multiplies every degree by d."""


@reduction
def without_roots(problem: Problem) -> Reduction:
    """A variable under a root becomes a power, x = s^d, which leaves one kernel fewer."""
    degrees: dict[str, int] = {}
    for _, power in subterms(problem.relation):
        if power.is_Pow and (steps := grain(power.exp, set())):
            for name in _factors(power.base):
                degrees[name] = lcm(degrees.get(name, 1), steps)
    meanings: dict[str, sympy.Expr] = {}
    variables, conditions = [], []
    for original in problem.variables:
        variable = original.substituted(meanings)
        if 1 < (degree := degrees.get(variable.name, 1)) <= HIGHEST_ROOT and variable.low is not -sympy.oo:
            conditions.append(related(sympy.S.Zero, "<=", original.low))
            root = sympy.Rational(1, degree)
            low, high = (
                x if x in (0, 1, sympy.oo) else node(sympy.Pow, x, root)
                for x in (variable.low, variable.high)
            )
            meanings[variable.name] = node(sympy.Pow, sympy.Symbol(variable.name), sympy.Integer(degree))
            variable = replace(variable, low=low, high=high, integer=False, base=None)
        variables.append(variable)
    if not meanings:
        raise Inapplicable
    where = tuple(substitute(condition, meanings) for condition in problem.where)
    goal = Problem(substitute(problem.relation, meanings), tuple(variables), where)
    said = step("proof.without_roots", names=[*map(sympy.Symbol, meanings)], powers=[*meanings.values()])
    return Reduction(said, [goal], to_show(problem, conditions))


def _factors(x: Any) -> list[str]:
    """The variables that it is a product or a quotient of."""
    if x.is_Pow and x.exp == -1:
        return _factors(x.base)
    return (
        [x.name] if x.is_Symbol else [name for part in x.args for name in _factors(part)] if x.is_Mul else []
    )


@reduction
def one_period(problem: Problem, name: str) -> Reduction:
    """A variable that occurs only in angles, and there with whole factors, need only range over [−π, π]."""
    variable_named(problem, name)
    others = [v for v in problem.variables if v.name != name]
    if name not in names_in(problem.relation) or not _has_period(problem.relation, name):
        raise Inapplicable
    if name in problem.needed_for(v.name for v in others):
        raise Inapplicable
    within = Variable(name, negative(sympy.pi), sympy.pi)
    where = tuple(condition for condition in problem.where if name not in names_in(condition))
    said = step("proof.one_period", variable=sympy.Symbol(name), within=within)
    return Reduction(said, [Problem(problem.relation, (*others, within), where)])


def _has_period(x: Any, name: str) -> bool:
    if name not in names_in(x):
        return True
    if isinstance(x, sympy.sin | sympy.cos | sympy.tan) and _turns_wholly(x.args[0], name):
        return True
    return is_transparent(x) and all(_has_period(part, name) for part in x.args)


def _turns_wholly(angle: Any, name: str) -> bool:
    """Whether it changes by a multiple of 2π when the variable changes by 2π."""
    if angle.is_Symbol or _has_period(angle, name):
        return True
    if angle.is_Mul:
        others = [part for part in angle.args if not part.is_Integer]
        return len(others) == 1 and _turns_wholly(others[0], name)
    return angle.is_Add and all(_turns_wholly(part, name) for part in angle.args)


@reduction
def eliminate(problem: Problem, name: str, value: sympy.Expr) -> Reduction:
    """A variable that the hypotheses determine gives way to its value, and its range becomes a condition."""
    equation = related(sympy.Symbol(name), "==", value)
    goal = _without(problem, name, value)
    return Reduction(step("proof.eliminate", equation=equation), [goal], [problem.asking(equation)])


@reduction
def take_root(problem: Problem, equation: sympy.Eq, on_the_left: bool) -> Reduction:
    """By the hypothesis x^d = y, a variable x that is not negative is the d-th root of y."""
    power, other = equation.args if on_the_left else equation.args[::-1]
    if not (isinstance(equation, sympy.Eq) and equation in problem.where and power.is_Pow):
        raise Inapplicable
    if not (power.base.is_Symbol and power.exp.is_Integer and power.exp.p > 1):
        raise Inapplicable
    root = node(sympy.Pow, other, sympy.Rational(1, power.exp.p))
    rest = replace(problem, where=tuple(c for c in problem.where if c != equation))
    goal = _without(rest, power.base.name, root)
    said = step("proof.eliminate", equation=related(power.base, "==", root))
    return Reduction(said, [goal], to_show(problem, [related(sympy.S.Zero, "<=", power.base)]))


def _without(problem: Problem, name: str, value: sympy.Expr) -> Problem:
    gone = variable_named(problem, name)
    others = tuple(variable for variable in problem.variables if variable is not gone)
    if name in problem.needed_for(v.name for v in others) or not names_in(value) <= {v.name for v in others}:
        raise Inapplicable
    where = tuple(substitute(condition, {name: value}) for condition in (*problem.where, *gone.bounds()))
    return Problem(substitute(problem.relation, {name: value}), others, where)


@reduction
def homogeneous(problem: Problem, equation: sympy.Eq, degree: int) -> Reduction:
    """By the hypothesis f = c, each variable x of f equals x·(c/f)^(1/degree). Written so, it may do without that."""
    if not (isinstance(equation, sympy.Eq) and equation in problem.where and degree > 0):
        raise Inapplicable
    ratio = quotient(equation.rhs, equation.lhs)
    factor = ratio if degree == 1 else node(sympy.Pow, ratio, sympy.Rational(1, degree))
    names = names_in(equation)
    scaled = {name: node(sympy.Mul, sympy.Symbol(name), factor) for name in names}
    positive = {name: Variable(name, sympy.S.Zero, sympy.oo, open_low=True) for name in sorted(names)}
    for variable in (v for v in problem.variables if v.name in names):
        positive[variable.name] = replace(
            positive[variable.name], open_low=variable.open_low or variable.low != 0
        )
    where = (substitute(condition, scaled) for condition in problem.where if condition != equation)
    variables = tuple(positive.get(v.name, v) for v in problem.variables)
    nonzero = related(equation.lhs, "!=", sympy.S.Zero)
    closed = not all(v.open_low for v in positive.values())
    goal = Problem(substitute(problem.relation, scaled), variables, (*where, *[nonzero] * closed))
    needed = [related(equation.rhs, "!=", sympy.S.Zero), *(b for v in positive.values() for b in v.bounds())]
    said = step("proof.homogeneous", equation=equation, factor=factor, names=[*map(sympy.Symbol, positive)])
    return Reduction(said, [goal], to_show(problem, needed), covers=False)


@reduction
def in_order(problem: Problem, names: Sequence[str]) -> Reduction:
    """Variables that may be exchanged without changing the claim may be assumed to be sorted."""
    first = variable_named(problem, names[0])
    places = [problem.variables.index(variable_named(problem, name)) for name in names]
    others = [v for v in problem.variables if v.name not in names]
    if places != sorted(set(places)) or any(
        replace(problem.variables[i], name=first.name) != first for i in places
    ):
        raise Inapplicable
    if problem.needed_for(v.name for v in others) & {*names} or names_in(first.low, first.high) & {*names}:
        raise Inapplicable
    variables = list(problem.variables)
    for (smaller, larger), place in zip(pairwise(names), places[1:], strict=True):
        swap = {smaller: sympy.Symbol(larger), larger: sympy.Symbol(smaller)}
        given = {_unordered(condition) for condition in problem.where}
        if {_unordered(substitute(condition, swap)) for condition in problem.where} != given:
            raise Inapplicable
        if _unordered(substitute(problem.relation, swap)) != _unordered(problem.relation):
            raise Inapplicable
        variables[place] = replace(variables[place], low=sympy.Symbol(smaller), open_low=False)
    said = step("proof.in_order", names=[*map(sympy.Symbol, names)])
    return Reduction(said, [replace(problem, variables=tuple(variables))])


def _unordered(x: Any) -> Any:
    """The same for two expressions that differ only in the order of their terms and factors."""
    if not (is_transparent(x) or isinstance(x, sympy.And | sympy.Or)):
        return x
    if not isinstance(
        x, sympy.Add | sympy.Mul | sympy.Min | sympy.Max | sympy.And | sympy.Or | sympy.Eq | sympy.Ne
    ):
        return x.func, tuple(map(_unordered, x.args))
    return x.func, frozenset(Counter(map(_unordered, _flat(x))).items())


def _flat(x: Any) -> list[Any]:
    nests = x.is_Add or x.is_Mul
    return [inner for part in x.args for inner in (_flat(part) if nests and part.func == x.func else [part])]


@reduction
def by_remainders(problem: Problem, moduli: Mapping[str, int]) -> Reduction:
    """Write x as d·q + r with an integer q and 0 ≤ r < d. Whole multiples of q then come out of each rounding."""
    taken = {v.name for v in problem.variables} | {x.name for x in problem.relation.atoms(sympy.Symbol)}
    meanings: dict[str, sympy.Expr] = {}
    variables, where = list[Variable](), list[Any]()
    for original in problem.variables:
        x = original.substituted(meanings)
        if (d := moduli.get(x.name, 0)) < 1:
            variables.append(x)
            continue
        q, r = fresh_name("q", taken), fresh_name("r", taken)
        taken |= {q, r}
        least = sympy.Integer(x.low.p // (d * x.low.q)) if x.low.is_Rational else -sympy.oo
        variables.append(Variable(q, least, sympy.oo, integer=True))
        variables.append(Variable(r, sympy.S.Zero, sympy.Integer(d), x.integer, open_high=True))
        whole = sympy.Symbol(q) if d == 1 else node(sympy.Mul, sympy.Integer(d), sympy.Symbol(q))
        meanings[x.name] = plus(whole, sympy.Symbol(r))
        where += original.bounds()
    where = [substitute(condition, meanings) for condition in (*where, *problem.where)]
    integers = {v.name for v in variables if v.integer}
    goal = Problem(
        _pulled_out(substitute(problem.relation, meanings), integers), tuple(variables), tuple(where)
    )
    equations = [related(sympy.Symbol(name), "==", value) for name, value in meanings.items()]
    ranges = [v for v in variables if v not in problem.variables]
    return Reduction(
        step("proof.by_remainders", equations=equations, ranges=ranges, goal=goal.relation), [goal]
    )


def _pulled_out(x: Any, whole: set[str]) -> Any:
    """⌊m + y⌋ is m + ⌊y⌋ for an integer m."""
    if not (is_transparent(x) and x.has(sympy.floor, sympy.ceiling)):
        return x
    x = node(x.func, *(_pulled_out(part, whole) for part in x.args))
    if not isinstance(x, sympy.floor | sympy.ceiling) or partial_parts(x):
        return x
    atoms = list[sympy.Expr]()
    try:
        form = rational_form(x.args[0], atoms)
    except Exhausted:
        return x
    if form.bottom is not UNIT:
        return x
    outside, inside = list[sympy.Expr](), list[sympy.Expr]()
    for c, powers in terms(form.top):
        factors = [sympy.Rational(int(c.p), int(c.q))] * (c != 1 or not powers)
        factors += [atoms[i] for i, power in powers for _ in range(power)]
        term = factors[0] if len(factors) == 1 else node(sympy.Mul, *factors)
        (outside if grain(term, whole) == 1 else inside).append(term)
    rest = [node(x.func, reduce(plus, inside))] if inside else []
    return reduce(plus, outside + rest) if outside else x
