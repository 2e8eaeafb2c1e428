"""A user's own functions, the base of log, and claims about a function's shape."""

import pytest

from verify import InputError, check, claim
from verify.claims.calculate import calculate
from verify.claims.definitions import log_to_base
from verify.claims.vocabulary import vocabulary_for

BENNETT = "h(u) = (1 + u) ln(1 + u) - u"


def value(text, *let):
    return calculate(text, [], 15, vocabulary_for(), let)[0].text()


def result(holds, **rest):
    return check(claim("c", holds=holds, **rest), workers=1)["c"]


@pytest.mark.parametrize(
    ("text", "let", "expected"),
    [
        ("f(f(2))", ["f(x) = x^2 + 1"], "26"),
        ("F(1, 2) + L(3) + H(4)", ["F(a, b) = a - b", "L(k) = F(k, 1)", "H(n) = 2n"], "9"),
        ("swap(1, 2)", ["f(x, y) = x - y", "swap(x, y) = f(y, x)"], "1"),
        ("sum(f(j), j=1..2)", ["f(x) = sum(j x, j=1..3)"], "18"),
        ("f(2)", ["x = 10", "c = x", "f(x) = c + x"], "12"),
        (r"\sum_{i=1}^3 p_i p_{i-1}", ["p(i) = i"], "8"),
        ("E[g(X)]", ["X ~ Bin(3, 1/2)", "Y ~ Bin(3, 1/2)", "g(u) = P[Y > u]"], "0.34375"),
        ("log 8 + log^2(4) + ln(e) + log(9, 3) + log_10 100", log_to_base(2), "12"),
    ],
)
def test_values(text, let, expected):
    assert value(text, *let) == expected


@pytest.mark.parametrize(
    ("text", "let", "cause"),
    [
        ("f(1)", ["f(n) = n f(n - 1)"], "defined before"),
        ("f + 1", ["f(n) = n"], "is a function"),
        ("f(1, 2)", ["f(n) = n"], "takes 1 argument"),
        ("f(1, 2)", ["f(n, n) = n"], "different names"),
        ("E[f(1)]", ["f(n) = Bin(n, 1/2)"], "cannot draw"),
    ],
)
def test_bad_definitions(text, let, cause):
    with pytest.raises(InputError, match=cause):
        value(text, *let)


def test_a_function_is_shown_as_it_was_defined():
    proved = result("h(u) >= u^2/(2 + 2u/3)", over="u in [0, inf)", let={"h(u)": "(1 + u) ln(1 + u) - u"})
    assert (proved.status, [each.text for each in proved.definitions]) == (
        "pass",
        [BENNETT.replace(") l", ")*l")],
    )
    assert result("h(u) >= u^2/2", over="u in [0, inf)", let=[BENNETT]).status == "fail"


@pytest.mark.parametrize(
    ("holds", "hinted"), [("log(1 + x) >= x", True), ("ln(1 + x) >= x", False), ("log(1 + x) >= 2x", False)]
)
def test_the_hint_that_a_claim_holds_in_base_two(holds, hinted):
    failed = result(holds, over="x in [0, 1]")
    assert (result(holds, over="x in [0, 1]", log=2).status == "pass") == hinted
    assert failed.status == "fail" and any(each.kind == "claim.base_two" for each in failed.facts) == hinted


@pytest.mark.parametrize(
    ("holds", "rest", "status"),
    [
        ("h is convex", {"over": "u in [0, 9]", "let": [BENNETT]}, "pass"),
        ("h is concave", {"over": "u in [0, 9]", "let": [BENNETT]}, "fail"),
        ("x^3 - x^2/1000 is convex", {"over": "x in [0, 3]"}, "fail"),
        ("increasing(tan(x), x)", {"over": "x in [0, 3]"}, "fail"),
        ("floor(x/2) is strictly increasing", {"over": "x in 0..9"}, "fail"),
        ("n (10 - n) is increasing", {"over": "n in 0..5"}, "pass"),
        ("n (10 - n) is increasing", {"over": "n in 0..6"}, "fail"),
        ("n (10 - n) is concave", {"over": "n in 0..20"}, "pass"),
        ("p is increasing in n", {"over": "n in 1..9", "let": ["p = 1/n"]}, "fail"),
        ("-n is increasing", {"over": "n in 0..9", "where": "n = 2 floor(n/2)"}, "fail"),
        ("ln(n - k) is decreasing in k", {"over": ["n in 2..9", "k in 0..9"], "where": "k < n"}, "pass"),
        ("P[X > 2] is decreasing in n", {"over": "n in 1..9", "let": ["X ~ Bin(n, 1/2)"]}, "fail"),
    ],
)
def test_shapes(holds, rest, status):
    assert result(holds, **rest).status == status


@pytest.mark.parametrize(
    ("holds", "cause"),
    [
        ("x y is convex", "name the variable"),
        ("x is monotone in x", "which way"),
        (["x is convex in x", "x < 2"], "alone"),
    ],
)
def test_a_shape_that_is_not_fully_stated(holds, cause):
    with pytest.raises(InputError, match=cause):
        claim("c", holds=holds, over=["x in [0, 1]", "y in [0, 1]"])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("sum(P[X >= j], j=1..inf)", "3"),
        ("sum(j^2 P[Poi(3) = j], j=0..inf)", "12"),
        ("sum(P[Bin(10, 1/4) >= j], j=1..inf)", "2.5"),
        ("sum(P[Bin(t, 1/4) <= 2], t=0..inf)", "12"),
    ],
)
def test_a_series_of_probabilities(text, expected):
    assert value(text, "X ~ Geom(1/3)") == expected
