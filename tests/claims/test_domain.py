import pytest
from flint import fmpq

from verify import InputError, check, claim
from verify.claims.search.span import Span


def judge(holds, *over, **more):
    return check(claim("c", holds=holds, over=over, **more)).results[0]


@pytest.mark.parametrize(
    ("holds", "over", "where", "witness"),
    [
        ("r < 2^60", "r in powers of 2 in [1, 2^60 + 1]", [], 2**60),
        ("r > 2^60", "r in powers of 2 in [2^60 - 1, 2^64]", [], 2**60),
        ("r < 3^40", "r in powers of 3 in [1, 3^50]", ["r < 3^40 + 1"], 3**40),
        ("r < 8", "r in powers of 2 in [1, exp(3 ln(2))]", [], 8),
        ("k < 6", "k in 1..3 ln(4)/ln(2)", [], 6),
        ("k != 2", "k in sqrt(2)^2..sqrt(2)^2", [], 2),
        ("k < 5", "k in 1..9", ["k <= 5 + exp(-100)"], 5),
    ],
)
def test_the_last_value_before_a_rounded_bound_is_tried(holds, over, where, witness):
    result = judge(holds, over, where=where)
    assert result.evidence == "refuted"
    assert [int(value) for value in result.witness.point.values()] == [witness]


@pytest.mark.parametrize(
    ("holds", "over", "where", "points"),
    [
        ("r < 2^60", "r in powers of 2 in [1, 2^60 - 1]", [], 60),
        ("k < 5", "k in 1..9", ["k <= 5 - exp(-100)"], 4),
        ("k < 6", "k in 1..9", ["k < 3 ln(4)/ln(2)"], 5),
    ],
)
def test_the_first_value_past_a_rounded_bound_is_not(holds, over, where, points):
    result = judge(holds, over, where=where)
    assert (result.evidence, result.points) == ("proved", points)


def test_the_limits_hold_with_abbreviations_written_out():
    let = {name: " + ".join([before] * 30) for before, name in zip("xabcd", "abcdf", strict=True)}
    with pytest.raises(InputError, match="too large"):
        claim("c", holds="f > 0", over="x in [1, 2]", let=let)
    with pytest.raises(InputError, match="too large"):
        claim("c", holds="a^a^a^a > x", over="x in [1, 2]", let={"a": 9})


@pytest.mark.parametrize(
    ("over", "where"),
    [("x in [1, sum(sin(j)^2, j=1..10^9)]", []), ("x in [1, 2]", ["sum(sin(j x)^2, j=1..10^9) > 0"])],
)
def test_a_hypothesis_too_costly_to_evaluate_is_not_called_empty(over, where):
    result = judge("x > 0", over, where=where)
    assert result.evidence == "undecided" and result.fact("explicit.costly_hypothesis")


def test_an_integer_variable_takes_the_nearest_value_and_halves_go_to_the_even_one():
    integers = Span(None, None, integer=True)
    assert [integers.value(fmpq(k, 4)) for k in range(-12, 13)] == [round(k / 4) for k in range(-12, 13)]
