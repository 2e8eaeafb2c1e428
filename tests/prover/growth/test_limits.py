"""The interval arithmetic, against sequences c·n^p whose limits are known."""

from fractions import Fraction
from itertools import product
from math import inf

import pytest
from flint import fmpq

from verify.prover.growth import limits as module
from verify.prover.growth.limits import End, exactly, limits

SEQUENCES = [(0, 0), *product((-3, -1, 1, 2), (-2, -1, 0, 1))]
RANGES = [
    *(module.ANYTHING, module.POSITIVE, module.NONNEGATIVE, module.LARGE, module.VANISHING),
    *(module.BOUNDED, module.CONSTANT, module.NOT_SMALL, -module.CONSTANT, -module.LARGE),
    *(
        exactly(0),
        exactly(2),
        exactly(-1) | exactly(2),
        limits(End(Fraction(-3), True), End(Fraction(1), True)),
    ),
]


def holds(known, c, p):
    limit = 0 if p < 0 or c == 0 else c if p == 0 else c * inf
    above = limit > known.low.value or (limit == known.low.value and not known.low.open)
    below = limit < known.high.value or (limit == known.high.value and not known.high.open)
    return above and below and (c > 0) - (c < 0) in known.signs


MEMBERS = [(known, [s for s in SEQUENCES if holds(known, *s)]) for known in RANGES]


def test_sums_and_products_hold_every_pair():
    for (a, first), (b, second) in product(MEMBERS, repeat=2):
        for (c, p), (d, q) in product(first, second):
            assert holds(a * b, c * d, p + q)
            leading = (d, q) if c == 0 or (d and q > p) else (c, p) if d == 0 or p > q else (c + d, p)
            assert holds(a + b, *leading)


@pytest.mark.parametrize("exponent", [-3, -2, -1, 2, 3, 11])
def test_powers_hold_every_member(exponent):
    for known, members in MEMBERS:
        for c, p in members:
            if c or exponent > 0:
                assert holds(known ** fmpq(exponent), Fraction(c) ** exponent, p * exponent)


def test_a_constant_differs_from_what_may_vanish_or_grow():
    assert module.CONSTANT * module.LARGE == module.LARGE
    assert (module.BOUNDED * module.VANISHING).vanishes
    assert module.VANISHING * module.LARGE == module.ANYTHING
    assert module.CONSTANT.log() == module.BOUNDED and module.BOUNDED.exp() == module.CONSTANT


def test_giant_constants_stay_constants():
    giant = exactly(10**6).exp().exp()
    assert giant.bounded and (giant ** fmpq(-1)).away_from_zero and (-giant).exp().away_from_zero
