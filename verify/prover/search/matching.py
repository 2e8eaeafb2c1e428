"""Values for a lemma's variables that make its left side a given term. The rule `instance_of` verifies them."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import islice, permutations, product
from typing import Any, TypeAlias

import sympy

from verify.arithmetic.nodes import Applied, Harmonic
from verify.arithmetic.substitute import names_in, substitute
from verify.arithmetic.unevaluated import difference, negative, node, quotient, series_parts
from verify.prover.attempt import Problem
from verify.prover.rules.lemmas import Lemma
from verify.prover.rules.terms import subterms

Values: TypeAlias = dict[str, sympy.Expr]
MOST_INSTANCES = 4
"""Of one lemma at one term. More arise only from reordering factors, and are alike."""
LONGEST_REORDERING = 4
"""Sums and products of up to so many parts are matched in every order."""
LONGEST_SOLUTION = 80
"""In operations. A longer one is left as it is, since sympy might take long over it."""
_ONE = sympy.S.One


def instances(lemma: Lemma, term: sympy.Expr, problem: Problem) -> Iterator[Values]:
    found = (
        whole
        for values in _matches(lemma.relation.lhs, term, {})
        for whole in _completed(lemma, values, problem)
    )
    return islice(found, MOST_INSTANCES)


def _completed(lemma: Lemma, values: Values, problem: Problem) -> Iterator[Values]:
    """A variable that the left side lacks comes from a term like one on the right, or is one of the problem's."""
    missing = [variable for variable in lemma.variables if variable.name not in values]
    if not missing:
        yield values
        return
    names = {variable.name for variable in lemma.variables}
    term, unknown = substitute(lemma.relation.lhs, values), {variable.name for variable in missing}
    patterns = [
        part
        for path, part in subterms(lemma.relation)
        if path[0] and unknown <= names_in(part) and (path == (1,) or _is_telling(part))
    ]
    for pattern, (_, other) in product(patterns, subterms(problem.relation)):
        if other != term and not pattern.is_Atom:
            yield from (more for more in _matches(pattern, other, values) if more.keys() == names)
    ours = [variable.name for variable in problem.variables]
    if all(variable.name in ours for variable in missing):
        yield values | {variable.name: sympy.Symbol(variable.name) for variable in missing}
    if len(missing) == 1 and not missing[0].integer:
        taken = problem.whole | {missing[0].name} | {x.name for x in values.values() if x.is_Symbol}
        yield from (values | {missing[0].name: sympy.Symbol(name)} for name in ours if name not in taken)


def _is_telling(pattern: sympy.Expr) -> bool:
    """Whether its shape is rare enough that a term of that shape is likely to be meant."""
    return isinstance(pattern, Applied | Harmonic | sympy.binomial) or (
        pattern.is_Pow and all(part.is_Symbol for part in pattern.args)
    )


def _matches(pattern: Any, term: Any, values: Values) -> Iterator[Values]:
    """By shape. Inside the arguments of a function, a match may also be solved for."""
    if pattern.is_Symbol and pattern.name not in values:
        yield values | {pattern.name: term}
    elif names_in(pattern) <= values.keys() and substitute(pattern, values) == term:
        yield values
    elif isinstance(pattern, sympy.Sum) and isinstance(term, sympy.Sum):
        yield from _sum_matches(pattern, term, values)
    elif pattern.is_Atom or pattern.func != term.func or len(pattern.args) != len(term.args):
        return
    elif isinstance(pattern, sympy.Function):
        # Plain variables first, since the other arguments are solved in terms of them.
        pairs = sorted(zip(pattern.args, term.args, strict=True), key=lambda pair: len(names_in(pair[0])))
        yield from _all(sorted(pairs, key=lambda pair: not pair[0].is_Symbol), values, solve=True)
    else:
        commutes = (pattern.is_Add or pattern.is_Mul) and len(term.args) <= LONGEST_REORDERING
        for parts in permutations(term.args) if commutes else [term.args]:
            yield from _all(list(zip(pattern.args, parts, strict=True)), values, solve=False)


def _all(pairs: list[tuple[Any, Any]], values: Values, solve: bool) -> Iterator[Values]:
    if not pairs:
        yield values
        return
    (pattern, term), *rest = pairs
    found = list(islice(_matches(pattern, term, values), MOST_INSTANCES))
    if not found and solve:
        unknown = names_in(pattern) - values.keys()
        if not unknown:
            found = [values]  # whether the two are equal is left to the proof
        elif len(unknown) == 1 and (value := solved(pattern, min(unknown), term, values)) is not None:
            found = [values | {min(unknown): _shortened(value)}]
    for more in found:
        yield from _all(rest, more, solve)


@lru_cache(maxsize=256)
def _shortened(x: sympy.Expr) -> sympy.Expr:
    """A solution that is a small rational function, as sympy would write it. The proof shows that it is the same."""
    parts = list(sympy.preorder_traversal(x))
    plain = (
        part.is_Symbol
        or part.is_Rational
        or part.is_Add
        or part.is_Mul
        or (part.is_Pow and part.exp in (-1, 2))
        for part in parts
    )
    if len(parts) > LONGEST_SOLUTION or not all(plain):
        return x
    short = sympy.cancel(x)
    return short if sympy.count_ops(short) < sympy.count_ops(x) and not short.has(sympy.nan, sympy.zoo) else x


def _sum_matches(pattern: sympy.Sum, term: sympy.Sum, values: Values) -> Iterator[Values]:
    (summand, index, *limits), (theirs, their_index, *their_limits) = (
        series_parts(pattern),
        series_parts(term),
    )
    for inner in _matches(summand, theirs, values | {index.name: their_index}):
        outer = {name: value for name, value in inner.items() if name != index.name}
        if their_index.name not in names_in(*outer.values()):
            yield from _all(list(zip(limits, their_limits, strict=True)), outer, solve=True)


def solved(expression: Any, name: str, value: sympy.Expr, others: Values) -> sympy.Expr | None:
    """What the name must be for the expression to have this value, if it occurs once, under + and ×."""
    if expression.is_Symbol:
        return value
    holding = [part for part in expression.args if name in names_in(part)]
    if len(holding) != 1 or not (expression.is_Add or expression.is_Mul):
        return None
    for part in (substitute(part, others) for part in expression.args if name not in names_in(part)):
        if expression.is_Add:
            value = difference(value, part)
        elif part == -1:
            value = negative(value)
        else:
            value = (
                node(sympy.Mul, value, part.base)
                if part.is_Pow and part.exp == -_ONE
                else quotient(value, part)
            )
    return solved(holding[0], name, value, others)
