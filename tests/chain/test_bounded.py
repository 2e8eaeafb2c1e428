import math

import numpy as np
import pytest
from flint import arb
from hypothesis import given
from hypothesis import strategies as st

from simulate import Algorithm
from verify import Bounded, InputError, quantity, solve

FLOATS = st.floats(allow_nan=False, allow_infinity=False)


@given(st.tuples(FLOATS, FLOATS, FLOATS).map(sorted))
def test_a_ball_contains_both_bounds(numbers):
    lower, value, upper = numbers
    ball = Bounded(value, lower, upper).ball()
    assert ball.contains(arb(lower)) and ball.contains(arb(upper))


def test_an_infinite_bound_gives_an_unknown_ball():
    assert not Bounded(1.0, 1.0, math.inf).ball().is_finite()


def test_an_array_must_be_indexed_first():
    times = Bounded(*np.ones((3, 2)))
    assert times[0].ball() == 1
    with pytest.raises(InputError, match="index it first"):
        times.ball()


def test_the_ball_of_a_mean_is_tight():
    # One flip at a time from distance 2 of 4: 4/2 + 4/1 generations.
    mean = solve(Algorithm(4, 1, "plus", mutation="one-bit", start_distance=2)).ball()
    assert mean.contains(6) and mean.rad() < 1e-9


def test_a_quantity_gives_the_digits_that_its_bounds_agree_on_and_no_more():
    @quantity
    def measured(x):
        return Bounded(1.234561, 1.2345609, 1.2345611).ball()

    assert float(measured(0, digits=6)) == pytest.approx(1.234561, abs=1e-7)
    with pytest.raises(InputError, match="out of reach"):
        measured(0, digits=8)
