from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.report.samples import GIANT, GIANT_POINT
from verify.report import numbers


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("8.89686603287814e-444", "8.89687e-444"),
        ("9.9999999e799", "1e800"),
        ("-0.000123456789", "-0.000123457"),
        ("100000", "100000"),
        ("1e-06", "1e-6"),
        ("-0", "0"),
        ("20/11", "1.81818"),
        ("3*2^(100)", "3.80295e30"),
        ("3*2^100", "3.80295e30"),
        (GIANT, "10^(7.778e477)"),
        ("-1e-" + "9" * 5000, "-10^(-1e5000)"),
        ("nan", "nan"),
        ("1/0", "1/0"),
    ],
    ids=lambda text: text[:20],
)
def test_brief(text, shown):
    assert numbers.brief(text) == shown


@given(st.floats(allow_nan=False, allow_infinity=False), st.floats(allow_nan=False, allow_infinity=False))
def test_an_interval_is_rounded_outward(low, high):
    shown = numbers.interval((repr(low), repr(high))).strip("[]").split(", ")
    assert Fraction(shown[0]) <= Fraction(repr(low)) and Fraction(repr(high)) <= Fraction(shown[1])


def test_a_wide_enclosure_is_not_shown_as_one_number():
    assert numbers.enclosed(("0.4", "0.6")) == "[0.4, 0.6]"
    assert numbers.enclosed(("0.49999999999", "0.50000000001")) == "0.5"


def test_close_sides_get_the_digits_that_tell_them_apart():
    close = "1.0000000000000000000001"
    assert numbers.sides((close, close), ("1", "1")) == ("1 + 1e-22", "1")
    assert numbers.sides(("1", "1"), (close, close)) == ("1", "1 + 1e-22")
    assert numbers.sides(("0.123456789",) * 2, ("0.123456788",) * 2) == ("0.123456789", "0.123456788")


def test_an_abbreviated_coordinate_says_so():
    point = {"n": GIANT_POINT, "lam": "1" + "0" * 40, "k": str(2**100), "r": "6/5"}
    assert numbers.point(point) == "n ≈ 10^(3.01e479), λ = 1e40, k ≈ 1.26765e30, r = 6/5"


def test_sides_beside_one_show_their_distances_from_it():
    left, right = "0." + "9" * 60 + "4", ("0." + "9" * 68, "1")
    assert numbers.sides((left, left), right) == ("1 − 6e-61", "1 (to 67 decimals)")
    assert numbers.sides(("1", "1"), ("1." + "0" * 49 + "2",) * 2) == ("1", "1 + 2e-50")
