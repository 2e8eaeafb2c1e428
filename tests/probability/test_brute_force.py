"""Random expressions in small laws, against a list of all outcomes in Python's own fractions."""

import operator
import random
from collections import Counter
from fractions import Fraction as F
from itertools import product
from math import comb, floor, prod

import pytest
from flint import fmpq

from tests.probability.reading import value
from verify import Undefined


def binomial(n, p):
    return {j: comb(n, j) * p**j * (1 - p) ** (n - j) for j in range(n + 1)}


def combined(function, *laws):
    law = Counter()
    for outcome in product(*(own.items() for own in laws)):
        law[function([x for x, _ in outcome])] += prod(mass for _, mass in outcome)
    return law


GAIN = combined(lambda x: x[0] - x[1], binomial(2, F(1, 3)), binomial(2, F(1, 2)))
PROGRESS = combined(lambda x: max(x[0], 0), GAIN)
# Each law is a function of the value of W, the first variable, which is one of 0, 1, 2 and 3.
LAWS = {
    "Ber(1/3)": lambda w: binomial(1, F(1, 3)),
    "Bin(4, 1/3)": lambda w: binomial(4, F(1, 3)),
    "Bin(3, 1/3)": lambda w: binomial(3, F(1, 3)),
    "Bin(20, 2/5)": lambda w: binomial(20, F(2, 5)),
    "Bin(2, 1)": lambda w: {2: F(1)},
    "Bin(3, W/3)": lambda w: binomial(3, F(w, 3)),
    "Bin(W, 1/2)": lambda w: binomial(w, F(1, 2)),
    "Hyp(7, 4, 5)": lambda w: {j: F(comb(4, j) * comb(3, 5 - j), 21) for j in range(2, 5)},
    "Hyp(5, W, 2)": lambda w: {j: F(comb(w, j) * comb(5 - w, 2 - j), 10) for j in range(3)},
    "Unif(-2..2)": lambda w: dict.fromkeys(range(-2, 3), F(1, 5)),
    "Unif(-9..9)": lambda w: dict.fromkeys(range(-9, 10), F(1, 19)),
    "Unif(0..W)": lambda w: dict.fromkeys(range(w + 1), F(1, w + 1)),
    "PowerLaw(2, 3)": lambda w: {j: F(36, 49 * j * j) for j in (1, 2, 3)},
    "max_of(3, Bin(2, 1/3) - Bin(2, 1/2))": lambda w: combined(max, GAIN, GAIN, GAIN),
    "min_of(2, Bin(2, W/3) + W)": lambda w: combined(lambda x: min(x) + w, *[binomial(2, F(w, 3))] * 2),
    "min_of(W + 1, Ber(2/3)/2)": lambda w: combined(min, *[{0: F(1, 3), F(1, 2): F(2, 3)}] * (w + 1)),
    "sum_of(W, Unif(1..2))": lambda w: combined(sum, *[{1: F(1, 2), 2: F(1, 2)}] * w),
    "sum_of(2, max(Bin(2, 1/3) - Bin(2, 1/2), 0))": lambda w: combined(sum, PROGRESS, PROGRESS),
    "sum_of(2, Bin(2, 1/3))": lambda w: binomial(4, F(1, 3)),
    "sum(Ber(1/i), i=1..3)": lambda w: combined(sum, *[binomial(1, F(1, i)) for i in (1, 2, 3)]),
    "sum(i Ber(1/2), i=1..W)": lambda w: combined(sum, *[{0: F(1, 2), i: F(1, 2)} for i in range(1, w + 1)]),
}
FORMS = {
    "({} + {})": operator.add,
    "({} - {})": operator.sub,
    "({} * {})": operator.mul,
    "max({}, {})": max,
    "min({}, {})": min,
    "(2 * {} - {}/3)": lambda a, b: 2 * a - b / 3,
    "abs({} - {})": lambda a, b: abs(a - b),
    "(({} + {})^2)": lambda a, b: (a + b) ** 2,
    "({}^3 + {})": lambda a, b: a**3 + b,
    "({}/({} + 1))": lambda a, b: a / (b + 1),
    "(2^floor(min({}, 40)/4) * {})": lambda a, b: F(2) ** floor(min(a, 40) / 4) * b,
    "cases(1/{0}, {0} != 0, {1})": lambda a, b: 1 / a if a else b,
}
RELATIONS = {"<": "lt", "<=": "le", ">": "gt", ">=": "ge", "=": "eq", "!=": "ne"}
CONNECTIVES = {"and": operator.and_, "or": operator.or_, "and not": lambda p, q: p and not q}


def expression(rng, depth):
    if depth == 0 or rng.random() < 0.25:
        leaf = rng.choice(["W", "X", "X", "Y", "Y", "0", "1", "(5/2)", "8"])
        return leaf, lambda at: at[leaf] if leaf in at else F(leaf.strip("()"))
    form, function = rng.choice(list(FORMS.items()))
    (a, first), (b, second) = expression(rng, depth - 1), expression(rng, depth - 1)
    return form.format(a, b), lambda at: function(first(at), second(at))


def event(rng, depth):
    sign = rng.choice(list(RELATIONS))
    (a, first), (b, second) = expression(rng, rng.randint(0, 1)), expression(rng, rng.randint(0, 1))

    def holds(at):
        return getattr(operator, RELATIONS[sign])(first(at), second(at))

    if depth == 0 or rng.random() < 0.6:
        return f"{a} {sign} {b}", holds
    (word, join), (other, also) = rng.choice(list(CONNECTIVES.items())), event(rng, depth - 1)
    return f"({a} {sign} {b} {word} ({other}))", lambda at: join(holds(at), also(at))


def problem(seed):
    """The text, its declarations, and its value, which is None if it has none."""
    rng = random.Random(seed)
    x, y = rng.choice(list(LAWS)), rng.choice(list(LAWS))
    outcomes = [
        ({"W": F(w), "X": F(a), "Y": F(b)}, mass)
        for w, first in binomial(3, F(1, 2)).items()
        for (a, second), (b, third) in product(LAWS[x](w).items(), LAWS[y](w).items())
        if (mass := first * second * third)
    ]
    kind, text = rng.choice(["P", "P", "E", "E", "Var"]), ""
    # An undefined part may be guarded by a case or by another part of an event, which Python's functions miss.
    while ("/(" in text and (kind == "P" or "cases" in text)) or not set(text) & set("WXY"):
        text, function = event(rng, 1) if kind == "P" else expression(rng, 2)
    given, holds = event(rng, 0)
    if rng.random() < 0.3 and "/(" not in given and set(given) & set("WXY"):
        text, outcomes = f"{text} | {given}", [(at, mass) for at, mass in outcomes if holds(at)]
    try:
        total, mean, square = (sum(F(function(at)) ** k * mass for at, mass in outcomes) for k in (0, 1, 2))
        exact = square / total - (mean / total) ** 2 if kind == "Var" else mean / total
        wanted = fmpq(exact.numerator, exact.denominator)
    except ZeroDivisionError:
        wanted = None
    return f"{kind}[{text}]", ("W ~ Bin(3, 1/2)", f"X ~ {x}", f"Y ~ {y}"), wanted


def compare_with_brute_force(seed):
    text, let, wanted = problem(seed)
    if wanted is None:
        with pytest.raises(Undefined):
            value(text, *let, bits=256)
        return
    rough = value(text, *let, bits=64)
    assert not (rough < wanted or rough > wanted), (text, let)
    assert value(text, *let, bits=256) == wanted, (text, let)


@pytest.mark.parametrize("batch", range(2))
def test_random_expressions_have_the_values_of_a_full_enumeration(batch):
    for seed in range(40 * batch, 40 * batch + 40):
        compare_with_brute_force(seed)
