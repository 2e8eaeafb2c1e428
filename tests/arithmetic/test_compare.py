import operator

import mpmath
import pytest
from flint import arb, ctx, fmpq
from hypothesis import given
from hypothesis import strategies as st

from tests.arithmetic.support import assert_encloses, examples, q, rationals
from verify.arithmetic.compare import compare, decide, distances, enclose
from verify.arithmetic.values import Undefined, multiply
from verify.language import parse_condition, parse_expression

RELATIONS = {
    **{"<": operator.lt, "<=": operator.le, ">": operator.gt},
    **{">=": operator.ge, "=": operator.eq, "!=": operator.ne},
}


def verdicts(left, right, **point):
    return {sign: compare(parse_condition(f"{left} {sign} {right}"), point).holds for sign in RELATIONS}


def expected(gap):
    return {sign: relation(0, gap) for sign, relation in RELATIONS.items()}


@examples(30)
@given(rationals(1, 50), st.integers(0, 900), st.sampled_from([-1, 0, 1]))
def test_every_relation_is_decided_however_small_the_gap(x, places, side):
    assert verdicts("exp(x)", "exp(x + d)", x=q(x), d=q(side) / 10**places) == expected(side)


@pytest.mark.parametrize(
    ("left", "right"),
    [
        ("sqrt(2)*sqrt(3)", "sqrt(6)"),
        ("ln(12)", "2 ln(2) + ln(3)"),
        ("log(8, 4)", "3/2"),
        ("(1 + e)^2", "1 + 2e + e^2"),
        ("(2/3)^5000*3^5000", "2^5000"),
    ],
)
def test_equality_is_settled_without_a_tolerance(left, right):
    assert verdicts(left, right) == expected(0)


def test_a_gap_below_the_highest_precision_is_unknown_and_never_equal():
    assert set(verdicts("pi", "pi + 10^-9000").values()) == {None}


def test_the_slack_is_negative_where_the_relation_fails():
    assert [compare(parse_condition(text), {}).slack for text in ("1 <= 3", "1 >= 3", "1 = 3")] == [2, -2, -2]


def test_decide_raises_the_precision_for_a_combination():
    assert decide(parse_condition("1 < 2 and pi + 10^-100 > pi"), {}) is True
    assert decide(parse_condition("pi + 10^-100 > pi"), {}, most_bits=64) is None


def test_enclose_outlasts_cancellation():
    value = enclose(parse_expression("sqrt(10^80 + 1) - 10^40"), {}, 100)
    assert_encloses(value, lambda: mpmath.sqrt(10**80 + 1) - 10**40, 100)


def test_the_callers_precision_is_left_alone():
    with ctx.workprec(77), mpmath.workprec(99):
        compare(parse_condition("ln(4) <= 2 ln(2)"), {})
        enclose(parse_expression("binomial(10^30, 10^9)"), {})
        with pytest.raises(Undefined):
            decide(parse_condition("ln(0) < 1"), {})
        assert (ctx.prec, mpmath.mp.prec) == (77, 99)


@pytest.mark.parametrize(
    ("sides", "measured"),
    [((6, 9), (-4, -1)), ((4, 9), (4, 9)), ((9, 4), (9, 4)), ((9, 11), (9, 11)), ((11, 9), (11, 9))],
)
def test_sides_just_below_one_are_measured_from_there(sides, measured):
    assert distances(*(fmpq(x, 10) for x in sides)) == tuple(fmpq(x, 10) for x in measured)


def test_an_exact_ball_is_a_rational_again_unless_it_is_giant():
    assert isinstance(multiply(arb(3), arb(0.5)), fmpq)
    assert isinstance(multiply(arb((1, 2**40)), arb(2)), arb)


def test_a_floor_is_followed_past_the_precision_at_which_a_bound_stalls():
    assert verdicts("floor(sqrt(4^400 - 1))", "2^400 - 1") == expected(0)
