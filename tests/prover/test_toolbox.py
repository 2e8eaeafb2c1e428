"""Each lemma that proofs take on trust is a claim, judged here by the evaluator and never by the prover."""

import random
from contextlib import suppress
from dataclasses import replace
from itertools import chain, product
from math import prod

import pytest
import sympy
from flint import ctx, fmpq

from verify import DEFAULT_VOCABULARY
from verify.arithmetic.compare import decide
from verify.arithmetic.evaluate import evaluate, relate, truth
from verify.arithmetic.values import ball
from verify.claims.inequality import Inequality
from verify.prover.toolbox import LINES, lemmas_about, read_lemma

STANDARD = [read_lemma(name, line) for entries in LINES.values() for name, line in entries]
DEFINITIONS = [
    lemma
    for quantity in DEFAULT_VOCABULARY.quantities
    for lemma in lemmas_about(quantity.node(*sympy.symbols("a:z")[: len(quantity.definition.parameters)]))
]
POINTS = 60
FAR = {"p": [fmpq(1, 100), fmpq(1, 2)], "d": [fmpq(1, 4), fmpq(9, 10), 5, 60, 300]}
STEPS = [fmpq(x) for x in (0, 0, 0, 1, 1, 2, 3, 5, 9, 16, 40)]
SHARES = [fmpq(x, 100) for x in (0, 0, 1, 10, 25, 33, 50, 50, 67, 90, 99, 100, 100)]


def drawn(variable, point, rng):
    """Small values and the ends of ranges, where these lemmas are tight."""
    low, high = (None if end.is_infinite else evaluate(end, point) for end in (variable.low, variable.high))
    low, high = (x if x is None or isinstance(x, fmpq) else ball(x).mid().fmpq() for x in (low, high))
    step = rng.choice(STEPS) + (0 if variable.integer else rng.choice(SHARES) * rng.randrange(2))
    if variable.name == "k" and point and rng.random() < 0.5:
        x = prod(point.values()) + 2 * rng.choice(SHARES) - 1  # a threshold next to the mean
    elif low is not None and high is not None:
        x = low + (high - low) * rng.choice(SHARES)
    else:
        x = (
            low + step
            if low is not None
            else high - step
            if high is not None
            else step - rng.choice((0, 0, 2))
        )
    return fmpq(x.floor()) if variable.integer else x


def points(lemma, count, seed=0):
    rng, found = random.Random(seed), 0
    conditions = hypotheses(lemma)
    for _ in range(80 * count):
        point = {}
        with suppress(ValueError):  # an earlier value may leave a later range undefined
            for variable in lemma.variables:
                point[variable.name] = drawn(variable, point, rng)
            if all(truth(condition, point) for condition in conditions):
                yield point
                if (found := found + 1) == count:
                    return


def far_points(lemma):
    """Large sizes and deviations, where the constant in the exponent of a tail bound is sharp."""
    names = [variable.name for variable in lemma.variables if variable.name != "k"]
    for values in product(*(FAR.get(name, [2000]) for name in names)) if "d" in names else ():
        point = dict(zip(names, map(fmpq, values), strict=True))
        if len(names) < len(lemma.variables):  # the threshold is at the limit that its condition sets
            point["k"] = evaluate(lemma.where[0].rhs, point)
        if all(truth(condition, point) for condition in hypotheses(lemma)):
            yield point


def hypotheses(lemma):
    return [*(bound for variable in lemma.variables for bound in variable.bounds()), *lemma.where]


def violations(lemma, count, seed=0):
    """Where the sides are too close to order, a weak relation must at least have them agree to 20 digits."""
    tried = 0
    with ctx.workprec(128):
        for point in chain(points(lemma, count, seed), far_points(lemma)):
            holds, left, _, slack = relate(lemma.relation, point)
            tie = "=" in lemma.relation.rel_op and abs(ball(slack)) < 1e-20 * (1 + abs(ball(left)))
            tried += 1
            if holds is False or (holds is None and not tie and not decide(lemma.relation, point, 8192)):
                yield point
    assert tried >= count


@pytest.mark.parametrize("lemma", STANDARD + DEFINITIONS, ids=lambda lemma: lemma.relation.lhs.func.__name__)
def test_a_lemma_is_defined_and_true(lemma):
    assert not list(violations(lemma, POINTS))


@pytest.mark.parametrize(
    "line",
    [
        "n! > sqrt(2 pi n) (n/e)^n exp(1/(12n + 1/4)); n in 1..",
        "binomial(2m, m) < 4^m/sqrt(pi (m + 0.26)); m in 0..",
        "binomial(n, k) >= (n/k)^k; n in 1..; k in 1..n + 1",
        "H(n) <= 1 + ln(n); n in (0, inf)",
        "binom_tail(k, n, p) >= 1/2; n in 0..; p in [0, 1]; k in R; where k <= n p",
        "binom_tail(k, n, p) <= exp(k - n p) (n p/k)^k; n in 0..; p in [0, 1]; k in (0, inf)",
        "binom_tail(n p + d, n, p) <= exp(-d^2/(2 n p)); n in 1..; p in (0, 1]; d in (0, inf)",
        "binom_tail(k, n, p) <= exp(-d^2 n p/(2 + d/3)); n in 0..; p in [0, 1]; k in R; d in [0, inf); "
        "where k >= (1 + d) n p",
        "binom_tail(n p + d, n, p) <= exp(-2.5 d^2/n); n in 1..; p in [0, 1]; d in [0, inf)",
        "binom_tail(k, n, p) < binomial(n, k) p^k; n in 0..; p in [0, 1]; k in 0..",
    ],
)
def test_the_same_test_notices_a_slip_in_a_lemma(line):
    assert next(violations(read_lemma("", line), POINTS), None)


@pytest.mark.parametrize(
    ("event", "count"),
    [
        ("X - Y >= k", 1),
        ("X > Y", 1),
        ("k + X < Y - 1/2", 1),
        ("Y - k <= X", 1),
        ("X + Y >= k", 0),
        ("2X - Y >= k", 0),
        ("X - Bin(m, p/2) >= k", 0),
        ("X - Bin(X, p) >= k", 0),
        ("X - Y >= k | X > 0", 0),
    ],
)
def test_a_probability_is_a_difference_of_binomials_only_if_it_is_one(event, count):
    over, let = ["n in 1..6", "m in 0..6", "p in [0, 1]", "k in [-3, 3]"], ["X ~ Bin(n, p)", "Y ~ Bin(m, p)"]
    whole = Inequality.read(holds=f"P[{event}] <= 1", over=over, let=let).expanded
    found = lemmas_about(whole.holds[0].lhs)
    assert len(found) == count
    assert not any(list(violations(replace(lemma, variables=whole.variables), 20)) for lemma in found)


def test_every_lemma_is_filed_under_its_own_function():
    assert all(lemma in lemmas_about(lemma.relation.lhs) for lemma in STANDARD)
    assert {lemma.name for lemma in DEFINITIONS} >= {"Q", "L", "U", "p_prime"}
