"""True claims that need each of the prover's rules, made false by a factor near 1 or by a wider domain.

The prover is called directly, since the search would refute most of them first. Half of the time it is also
denied its samples, so that it carries out plans that they would have ruled out, and only the rules stop it.
"""

from contextlib import nullcontext
from dataclasses import replace
from functools import cache
from itertools import islice
from unittest.mock import patch

import sympy
from flint import ctx, fmpq

from benchmarks.prover.problems import lines, read
from tests.fuzz.case import Case
from tests.prover.reading import is_counterexample
from verify.arithmetic.compare import decide
from verify.arithmetic.unevaluated import node
from verify.arithmetic.values import ball
from verify.language import to_text
from verify.prover import prove
from verify.prover.attempt import Problem, plus
from verify.prover.rules.reduction import related
from verify.prover.search import samples
from verify.prover.toolbox import LINES, read_lemma

BOXES = 150


@cache
def _statement(line):
    return read(line)


def _ratio(problem, point):
    """Of the smaller side to the larger, where both are positive and it is not extreme."""
    small, large = problem.relation.args[:: -1 if ">" in problem.relation.rel_op else 1]
    values = [samples.value_at(side, point) for side in (small, large)]
    if None in values or not all(ball(value) > 0 for value in values):
        return None
    with ctx.workprec(64):
        ratio = ball(values[0]) / ball(values[1])
    return ratio if ratio > 1e-6 and ratio.rad() < 1e-12 else None


def falsified(rng, problem):
    """The claim with a factor that makes it just fail at one of its tightest samples, or None."""
    small = [point for point in samples.samples(problem) if all(abs(x) < 200 for x in point.values())]
    ratios = [(ratio, point) for point in small if (ratio := _ratio(problem, point)) is not None]
    if not ratios:
        return None
    ratio, point = rng.choice(sorted(ratios, key=lambda pair: -float(pair[0]))[:3])
    scale = 10 ** rng.choice((2, 4, 9))
    factor = sympy.Rational(int((ratio.lower().fmpq() * scale).ceil()) - 1, scale)
    left, right = problem.relation.args
    operator = problem.relation.rel_op
    sides = (
        (node(sympy.Mul, factor, left), right) if ">" in operator else (left, node(sympy.Mul, factor, right))
    )
    false = problem.asking(related(sides[0], operator, sides[1]))
    assert decide(false.relation, {name: fmpq(x) for name, x in point.items()}, 1024) is False
    return false


def overstretched(rng, problem):
    """The claim without one of its conditions, or with one range a little wider, if it then fails at a sample."""
    place = rng.randrange(len(problem.variables) + len(problem.where))
    if place >= len(problem.variables):
        false = replace(
            problem,
            where=tuple(c for c in problem.where if c != problem.where[place - len(problem.variables)]),
        )
    else:
        x, margin = (
            problem.variables[place],
            rng.choice((sympy.Rational(1, 10), sympy.S.One, sympy.Integer(3))),
        )
        wider = [replace(x, integer=False), replace(x, open_low=False, open_high=False)]
        wider += [replace(x, low=plus(x.low, -margin))] * (x.low is not -sympy.oo)
        wider += [replace(x, high=plus(x.high, margin))] * (x.high is not sympy.oo)
        false = replace(
            problem, variables=tuple(rng.choice(wider) if v is x else v for v in problem.variables)
        )
    claim = (false.relation, false.variables, false.where)
    suspects = (samples.samples(false)[number] for number in samples.failures(false))
    return false if any(is_counterexample(claim, point) for point in islice(suspects, 2)) else None


def _case(rng, draw):
    spoil = rng.choice((falsified, overstretched))
    while (false := spoil(rng, draw())) is None:
        pass
    blind = rng.random() < 0.5

    def judge(settings):
        return [(False, "proved" if attempt(false, blind).proved else "undecided")]

    return Case("; ".join(map(to_text, (false.relation, *false.variables, *false.where))), judge)


def attempt(problem, blind, boxes=BOXES):
    caches = (samples.signs_seen, samples._answers)
    with patch.object(samples, "_samples", lambda *_: ()) if blind else nullcontext():
        try:
            for each in caches if blind else ():
                each.cache_clear()
            return prove(problem.relation, problem.variables, problem.where, boxes=boxes)
        finally:
            for each in caches if blind else ():
                each.cache_clear()


def rule(rng):
    return _case(rng, lambda: _statement(rng.choice(lines())))


def lemma(rng):
    def draw():
        known = read_lemma(*rng.choice([entry for entries in LINES.values() for entry in entries]))
        return Problem(known.relation, known.variables, known.where)

    return _case(rng, draw)


GENERATORS = {rule: 20, lemma: 20}
