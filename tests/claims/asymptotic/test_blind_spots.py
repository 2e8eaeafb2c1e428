import pytest

from verify import asymptotic, check, family
from verify.claims.settings import Settings

pytestmark = pytest.mark.usefixtures("trend_only")


def result(holds, over=(), **more):
    return asymptotic("c", holds=holds, over=over, **more).result(Settings())


@pytest.mark.parametrize(
    ("holds", "over"),
    [
        ("n - 2floor(n/2) = o(1)", ()),
        ("n (1 + (-1)^n) >= Ω(n)", ()),
        ("2^ceil(log(n, 2)) = (1 + o(1)) n", ()),
        ("k/n + 1000 + ln(ln(ln(n)))/1000 = O(1)", "k in 1..n"),
        ("k ln(ln(ln(n))) <= 3000 k", "k in 0..n"),  # behind the tie at k = 0
        ("(k - 1) k ln(n)/(n (k^2 + ln(n)^2)) <= 0.49 k/n", "k in 1..n"),
        ("ln(n)/(1 + (k - ln(n))^2) <= 10", "k in 1..n"),  # a peak of a few units
        ("(k - 1) exp(-k) ln(n)^2/(1 + (k - ln(n))^2) <= k ln(n) exp(-k)/2", "k in 1..n"),
    ],
)
def test_a_false_claim_is_not_supported(holds, over):
    found = result(holds, over)
    assert found.evidence == "undecided" and found.fact("asymptotic.trend")["outcome"] != "supports"


@pytest.mark.parametrize(
    ("holds", "over"),
    [
        ("floor(n/2) = (1 + o(1)) n/2", ()),
        ("k/n + 1000 - 1/ln(ln(n)) = O(1)", "k in 1..n"),
        ("ln(1 + x/n) <= x/n", "x in [0, 1]"),
        ("k ln(n) <= k n", "k in 0..n"),
    ],
)
def test_its_true_twin_is(holds, over):
    assert result(holds, over).evidence == "supported"


def test_zero_against_a_tiny_bound_is_not_the_tightest_point():
    found = result("(k - 1) k ln(n)/(n (k^2 + ln(n)^2)) <= 0.51 k/n", "k in 1..n")
    assert found.evidence == "supported" and found.tightest.point["k"] != "1"


@pytest.mark.parametrize(("at", "refuted"), [({"j": 1}, True), ({"j": 0}, False), ({"k": 4100}, False)])
def test_a_family_counts_if_it_keeps_the_values_that_are_fixed(at, refuted):
    edge = family("edge", j=1, k="n")
    claim = asymptotic("c", over=["j in 0..1", "k in 1..n"], holds="j k <= o(n)", families=edge)
    assert (check(claim, at=at).results[0].evidence == "refuted") == refuted


def test_only_the_names_in_use_are_defined():
    found = result("b/n <= o(1)", let={"a": 2, "b": "a + 1", "unused": "F + 5"})
    assert [part.text.split()[0] for part in found.definitions] == ["a", "b"]
