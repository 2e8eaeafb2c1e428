"""A series or an integral of probabilities has a value only if each law in it has valid parameters."""

import pytest
from flint import fmpq

from tests.probability.reading import value
from verify.arithmetic.values import TooCostly, Undefined, ball
from verify.probability.distributions import DISTRIBUTIONS


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("sum(E[Bin(5, j/1000)]/2^j, j=1..inf)", "p = 1.001"),
        ("sum(P[Bin(5, j/1000) >= 2]/2^j, j=1..inf)", "p = 1.001"),
        ("sum(P[Bin(10^12 - j, 1/2) >= 2]/2^j, j=1..inf)", "n = -1"),
        ("sum(P[Poi(100 - j) >= 2]/2^j, j=1..inf)", "mu = -1"),
        ("sum(E[Bin(2^100/2^j, 1/2)]/3^j, j=0..inf)", "n = 0.5"),
        ("sum(E[Bin(5, 1 - ((j - 3000)^2 - 1)/(10^7 j^2))]/2^j, j=1..inf)", "p <= 1"),  # at j = 3000 alone
        ("sum(cases(E[Bin(5, j/1000)], j <= 1001, 0)/2^j, j=1..inf)", "p = 1.001"),
        ("int(E[Bin(5, x)], x=0..1.00001)", "p <= 1"),
        ("int(E[Bin(5, x/1000)] exp(-x), x=0..inf)", "p <= 1"),
        *((f"int(P[Poi(sin(x)^2 - 10^-8) {event} 2], x=1..4)", "mu = -") for event in ("<=", "=", ">=")),
        ("int(int(t E[Poi(sin(x)^2 - 10^-8)], t=0..1), x=2..4)", "mu >= 0"),
    ],
)
def test_a_far_term_that_is_undefined_leaves_no_value(text, reason):
    with pytest.raises(Undefined, match=reason):
        value(text, bits=64)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("sum(E[Bin(5, 2^-j)], j=0..inf)", fmpq(10)),
        ("sum(E[Bin(2^j, 1/2)]/3^j, j=0..inf)", fmpq(3, 2)),
        ("sum(E[Bin(j (j + 1)/2, 1/2)]/3^j, j=0..inf)", fmpq(9, 16)),
        ("sum(E[Bin(j + 1, j/(j + 1))]/2^j, j=1..inf)", fmpq(2)),
        ("sum(E[Bin(Poi(j), 1/3)]/2^j, j=1..inf)", fmpq(2, 3)),
        ("sum(cases(E[Bin(5, j/1000)], j <= 1000, 0)/2^j, j=1..inf)", (1 - fmpq(501, 2**1000)) / 100),
        ("sum(P[Bin(5, 1/2) >= 1 - j]/2^j, j=1..inf)", fmpq(1)),
        ("sum(P[Poi(5) >= 1 - j]/2^j, j=1..inf)", fmpq(1)),
        ("int(P[Bin(50, x) = 27], x=0..1)", fmpq(1, 51)),
        ("sum(E[Bin(10^5000 + j, 10^-5000)]/2^j, j=1..inf)", fmpq(1) + fmpq(2, 10**5000)),
        ("int(E[Bin(6, 4x (1 - x))], x=0..1)", fmpq(4)),
        ("int(int(E[Bin(6, t x)], t=1/2..1), x=1/4..1/2)", fmpq(27, 128)),
    ],
)
def test_parameters_that_stay_in_their_ranges_are_accepted(text, expected):
    got = ball(value(text, bits=64))
    assert got.overlaps(ball(expected)) and got.rel_accuracy_bits() > 40


def test_each_distribution_whose_formula_is_used_states_its_domain():
    for each in DISTRIBUTIONS:
        if each.definition.bound is not None or each.definition.at_ties is not None:
            assert each.node.requires[0], each.definition.name


def test_parameters_that_cannot_be_told_give_no_number():
    with pytest.raises(TooCostly, match="stay in their ranges"):
        value("sum(E[Bin(5, (1 + sin(j))/2)]/2^j, j=1..inf)", bits=64)
