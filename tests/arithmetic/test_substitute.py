import pytest

from verify.arithmetic.substitute import names_in, substitute
from verify.language import parse_condition, parse_expression, to_text


@pytest.mark.parametrize(
    ("text", "x", "expected"),
    [
        ("x/x", "0", "0/0"),
        ("x^x^x^x", "9", "9^(9^(9^9))"),
        ("max(x, 1, 2) + min(x, x)", "3", "max(3, 1, 2) + min(3, 3)"),
        ("cases(1/x, x > 1 and x > 0, x)", "0", "cases(1/0, 0 > 1 and 0 > 0, 0)"),
        ("sum(x, x=1..x)", "5", "sum(x, x=1..5)"),
        ("sum(j*x, j=1..3)", "j", "sum(j'*j, j'=1..3)"),
        ("sum(j*x*j', j=1..3)", "j", "sum(j''*j*j', j''=1..3)"),
        ("sum(cases(x/x, j > 1, 0), j=1..3)", "0", "sum(cases(0/0, j > 1, 0), j=1..3)"),
    ],
)
def test_the_written_form_stays(text, x, expected):
    assert to_text(substitute(parse_expression(text), {"x": parse_expression(x)})) == expected


def test_names_are_replaced_at_once():
    swap = {"x": parse_expression("y"), "y": parse_expression("x")}
    assert to_text(substitute(parse_condition("x < y or not x = 1"), swap)) == "y < x or not (y = 1)"


def test_names_that_would_cancel_in_a_sum_are_still_named():
    assert names_in(parse_expression("sum(j*x/x, j=a..b)")) == {"x", "a", "b"}
