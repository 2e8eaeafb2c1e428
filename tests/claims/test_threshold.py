import pytest

from verify import claim
from verify.claims.explicit.first_size import holds_from
from verify.claims.explicit.threshold import best_constant


@pytest.mark.parametrize(
    ("holds", "over", "side", "value"),
    [
        ("exp(-c x) <= 1 - x", ["x in [0, 1/2]"], "smallest", "1.386295"),  # 2 ln 2
        ("c ln(x) <= x", ["x in [1, 100]"], "largest", "2.718281"),
        ("x (1 - x) <= c", ["x in [0, 1]"], "smallest", "0.25"),
        ("n^2 <= c*2^n", ["n in 1.."], "smallest", "1.125"),
        ("c^2 >= 1000", ["c in [1, oo)"], "smallest", "31.62278"),
        ("c^2 >= 1000", ["c in 1.."], "smallest", "32"),
        ("-x^2 <= c", ["x in [-1, 1]"], "smallest", "0"),
    ],
)
def test_best_constant(holds, over, side, value):
    let = {} if over[0].startswith("c") else {"c": 1}
    (end,) = best_constant(claim("c", holds=holds, over=over, let=let), "c")
    assert (end.side, end.value) == (side, value)
    assert end.finding.evidence in ("proved", "certified")


def test_both_ends_of_a_range_of_constants():
    ends = best_constant(claim("c", holds="x^2 + c x + 1 >= 0", over="x in R", let={"c": 1}), "c")
    assert [end.value for end in ends] == ["-2", "2"]


def test_no_constant_is_offered_for_an_unbounded_ratio():
    assert best_constant(claim("c", holds="n <= c ln(n)", over="n in 2..", let={"c": 1}), "c") == []


@pytest.mark.parametrize(
    ("holds", "over", "value"),
    [
        ("n^2 <= 2^n", ["n in 1.."], "4"),
        ("n^10 <= 2^n", ["n in 1..10^6"], "59"),
        ("ln(n)^3 <= sqrt(n)", ["n in 1.."], "24128092"),
        ("k + 20 <= n", ["n in 1..", "k in 0..n/2"], "39"),
        ("n^2 >= 2", ["n in [0, 100]"], "1.414214"),
        ("n >= 0", ["n in 3.."], "3"),
    ],
)
def test_size_from_which_a_claim_holds(holds, over, value):
    assert holds_from(claim("c", holds=holds, over=over), "n").value == value


@pytest.mark.parametrize("over", ["n in 1..", "n in 1..5000"])
def test_a_claim_that_fails_for_good_has_no_such_size(over):
    assert holds_from(claim("c", holds="n <= 100", over=over), "n") is None


def test_failures_that_end_at_a_pole():
    ends = best_constant(claim("c", holds="1/(2 - c) >= 1", let={"c": "3/2"}), "c")
    assert [(end.side, end.value) for end in ends] == [("smallest", "1"), ("largest", "1.999999")]
