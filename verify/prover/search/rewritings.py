"""Moves that turn a problem into an easier one with the same terms."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from math import lcm

import sympy
from flint import ctx

from verify.arithmetic.substitute import names_in, substitute
from verify.arithmetic.values import ball
from verify.prover.algebra.forms import UNIT, terms
from verify.prover.attempt import Exhausted, Problem
from verify.prover.certificate import Move, move
from verify.prover.rules import domains, substitutions
from verify.prover.rules.identities import rational_form
from verify.prover.rules.integers import grain
from verify.prover.rules.lemmas import use_bound
from verify.prover.rules.terms import subterms
from verify.prover.search.matching import solved
from verify.prover.search.samples import samples, signs_seen, value_at

LARGEST_MODULUS = 12
"""Each remainder is a case of its own."""


def branchings(problem: Problem) -> Iterator[Move]:
    extremes = (
        term for _, term in subterms(problem.relation) if isinstance(term, sympy.Abs | sympy.Min | sympy.Max)
    )
    return (move(domains.each_branch, term) for term in dict.fromkeys(extremes))


def without_slack(problem: Problem) -> Iterator[Move]:
    """A tight inequality often has a simple proof, which a small constant added to its larger side hides."""
    relation = problem.relation
    if relation.rel_op[0] in "<>" and (larger := relation.gts).is_Add:
        for place, term in enumerate(larger.args):
            if not names_in(term) and signs_seen(problem, term) == {1}:
                yield move(use_bound, (int("<" in relation.rel_op), place), sympy.S.Zero, (1,), True)


def eliminations(problem: Problem) -> Iterator[Move]:
    for equation in (condition for condition in problem.where if isinstance(condition, sympy.Eq)):
        for side, other in (equation.args, equation.args[::-1]):
            for name in sorted(names_in(side) - names_in(other), reverse=True):
                if (value := solved(side, name, other, {})) is not None:
                    yield move(substitutions.eliminate, name, value)


def roots(problem: Problem) -> Iterator[Move]:
    """For a variable that a hypothesis defines as a root."""
    for equation in (condition for condition in problem.where if isinstance(condition, sympy.Eq)):
        for side, other in (equation.args, equation.args[::-1]):
            if (
                side.is_Pow
                and side.base.is_Symbol
                and side.exp.is_Integer
                and side.base.name not in names_in(other)
            ):
                yield move(substitutions.take_root, equation, side is equation.lhs)


def periods(problem: Problem) -> Iterator[Move]:
    unbounded = (v for v in problem.variables if v.low is -sympy.oo or v.high is sympy.oo)
    return (
        move(substitutions.one_period, v.name)
        for v in unbounded
        if problem.relation.has(sympy.sin, sympy.cos)
    )


def interchangeable(problem: Problem, positive: bool = False) -> tuple[str, ...]:
    """Variables with the same range, if the relation seems not to change when they move round by one."""
    for first in problem.variables:
        names = [v.name for v in problem.variables if replace(v, name=first.name) == first]
        if len(names) < 2 + positive or (positive and (first.low, first.high) != (0, sympy.oo)):
            continue
        shifted = dict(zip(names, map(sympy.Symbol, names[1:] + names[:1]), strict=True))
        pairs = [(side, substitute(side, shifted)) for side in problem.relation.args]
        points = samples(replace(problem, where=()))
        values = [[value_at(x, point) for x in pair] for pair in pairs for point in points]
        with ctx.workprec(64):
            if all(None in pair or ball(pair[0]).overlaps(ball(pair[1])) for pair in values):
                return tuple(names)
    return ()


def homogenisations(problem: Problem) -> Iterator[Move]:
    """For an equation between a constant and a polynomial whose terms have one degree, in positive variables."""
    for equation in (c for c in problem.where if isinstance(c, sympy.Eq) and not names_in(c.rhs)):
        names, atoms = names_in(equation), list[sympy.Expr]()
        if len(names) > 2 and all(v.low == 0 for v in problem.variables if v.name in names):
            with suppress(Exhausted):
                form = rational_form(equation.lhs, atoms)
                degrees = {sum(k for _, k in powers) for _, powers in terms(form.top)}
                if len(degrees) == 1 and form.bottom is UNIT and all(x.is_Symbol for x in atoms):
                    yield move(substitutions.homogeneous, equation, degrees.pop())


def remainders(problem: Problem) -> Iterator[Move]:
    """For roundings of linear terms, modulo the least numbers that make their slopes whole."""
    moduli: dict[str, int] = {}
    for _, term in subterms(problem.relation):
        if isinstance(term, sympy.floor | sympy.ceiling):
            names = names_in(term)
            for name in names:
                moduli[name] = lcm(moduli.get(name, 1), grain(term.args[0], names) or 0)
    unbounded = {v.name for v in problem.variables if v.low is -sympy.oo or v.high is sympy.oo}
    if moduli and moduli.keys() & unbounded and all(0 < d <= LARGEST_MODULUS for d in moduli.values()):
        yield move(substitutions.by_remainders, moduli)
