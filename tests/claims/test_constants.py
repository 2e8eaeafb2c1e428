from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from verify import InputError, Tuning, claim, condition, tuned


def alone(holds, F=None, **more):
    return Tuning([condition("c", holds, **more)])(F).conditions[0]


def ranges(found):
    return [(part.low, part.high) for part in found.ranges]


@pytest.mark.parametrize(
    ("holds", "expected"),
    [
        ("F^2 >= 2", [("1.4142136", None)]),
        ("F >= 25", [("25", None)]),
        ("F > 25", [("25.000001", None)]),
        ("F > 1/F", [("1", None)]),
        ("F <= 75", [("1", "75")]),
        ("F < 1", []),
        ("F >= 10^20", [("1e20", None)]),
        ("(F - 2)(F - 5) >= 0", [("1", "2"), ("5", None)]),
        ("(F - 40)(F - 40.001) >= 0", [("1", "40"), ("40.001", None)]),  # no rung of the ladder is in the gap
        ("(F - 40)(F - 41) <= 0", [("40", "41")]),
        ("F <= 10^20", [("1", "1e20")]),
    ],
)
def test_ranges(holds, expected):
    found = alone(holds)
    assert ranges(found) == expected
    assert all(part.evidence == "proved" for part in found.ranges)
    assert (found.smallest_F, found.largest_F) == (expected[-1] if expected else (None, None))


@settings(max_examples=8, deadline=None)
@given(st.fractions(Fraction(11, 10), 10**6, max_denominator=1000))
def test_the_enclosure_holds_the_threshold_to_seven_digits(threshold):
    below, above = map(Fraction, alone(f"F^3 >= ({threshold})^3").enclosure)
    assert below < threshold <= above <= below * (1 + Fraction(1, 10**7))


@pytest.mark.parametrize("worst", [None, {"x": "1/2"}, {"x": 0}, {"x": "1/4"}, {"x": 7}])
def test_a_hint_never_changes_the_answer(worst):
    assert ranges(alone("12 x (1 - x) <= F", over="x in [0, 1]", worst=worst)) == [("3", None)]


def test_a_range_with_a_pole_is_not_reported_as_holding():
    found = alone("1/(F - 5)^2 > 0", F=5)
    assert found.holds is None and found.smallest_F is None


def test_a_claim_is_reused_with_its_title_and_may_be_changed():
    step = claim("lemma-3.step", title="A step", holds="F >= c", let={"c": 3})
    same, changed = Tuning(
        [condition("lemma-3.a", step), condition("lemma-3.b", step, let={"c": 4})]
    )().conditions
    assert (same.statement, same.title, same.smallest_F) == ("lemma-3", "A step", "3")
    assert (changed.formula.text, changed.smallest_F) == ("F >= 4", "4")


def test_only_needed_conditions_bind_and_a_repair_takes_over():
    tuning = Tuning(
        [
            condition("low", "F >= 2"),
            condition("rounded", "F >= 9", needed=False),
            condition("slip", "F >= 11", repaired_by="mended"),
            condition("mended", "F >= 7"),
            condition("cap", "F <= 50"),
        ],
        F=10,
    )
    found = tuning(8)
    assert (found.F, found.own_F, found.allowed) == ("8", "10", ("7", "50"))
    assert [c.kind for c in found.conditions] == ["needed", "printed", "erratum", "needed", "needed"]
    assert [c.holds for c in found.conditions] == [True, False, False, True, True]
    assert [c.id for c in found.conditions if c.binds] == ["mended"]


def test_a_needed_step_that_fails_binds_until_it_is_repaired():
    found = Tuning([condition("a", "F >= 2"), condition("b", "F >= 40")])()
    assert found.allowed == ("40", None) and found.conditions[1].binds


@pytest.mark.parametrize("other", ["F <= 2", "F < 1"])
def test_nothing_binds_where_no_f_meets_all(other):
    found = Tuning([condition("a", "F >= 3"), condition("b", other)])()
    assert found.allowed is None and not any(c.binds for c in found.conditions)


@pytest.mark.parametrize(("F", "best", "slack"), [(32, "16", "6"), (8, "4", "-6")])
def test_slack_is_negative_beyond_the_best_value(F, best, slack):
    (found,) = Tuning(tuned=[tuned("t", "2c <= F", let={"c": 10}, largest="c")])(F).tuned
    assert (found.printed, found.best, found.slack, found.evidence) == ("10", best, slack, "proved")


def test_a_side_without_a_limit_has_no_best_value():
    (found,) = Tuning(tuned=[tuned("t", "c <= 11", let={"c": 10}, smallest="c")])().tuned
    assert (found.best, found.slack) == (None, None)


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: condition("c", "2 > 1"), "must mention a constant"),
        (lambda: condition("c", "F > 1", on="A"), "must mention A"),
        (lambda: Tuning([condition("c", "A > 1")]), "A has neither a range nor a value"),
        (lambda: Tuning([condition("c", "F > 2")])(at={"A": 1}), "A is not a constant"),
        (lambda: condition("c", "F > x", over="x in [0, 1]", worst={"y": 1}), "each variable"),
        (lambda: tuned("t", "c > 1", let={"c": 2}), "either"),
        (lambda: tuned("t", "c > 1", let={"c": 2}, largest="d"), "named in `let`"),
        (lambda: Tuning([condition("c", "F > 2"), condition("c", "F > 3")]), "used twice"),
        (lambda: Tuning([condition("c", "F > 2", repaired_by="d")]), "not another condition"),
        (lambda: Tuning()(1), "F > 1"),
    ],
)
def test_bad_input(build, message):
    with pytest.raises(InputError, match=message):
        build()


@pytest.mark.parametrize(
    ("holds", "value", "expected"),
    [
        ("A^2 <= 1/4", "1/3", [("0", "0.5")]),
        ("A^2 >= 4", -3, [("-inf", "-2"), ("2", None)]),
        ("A <= 0", 0, [("-inf", "0")]),
    ],
)
def test_a_constant_of_any_name_and_sign(holds, value, expected):
    found = alone(holds, let={"A": value})
    assert (found.constant, found.holds, found.smallest_F, ranges(found)) == ("A", True, None, expected)


def test_several_constants_at_once():
    tuning = Tuning([condition("a", "A >= 2B"), condition("b", "B >= 1")], values={"A": 5, "B": 2})
    assert tuning().allowed_ranges == {"A": ("4", None), "B": ("1", "2.5")}
    other = tuning(at={"A": 8, "B": 5})
    assert other.allowed_ranges == {"A": ("10", None), "B": ("1", "4")}
    assert [(c.holds, c.kind) for c in other.conditions] == [(False, "needed")] * 2 + [(True, "needed")]
