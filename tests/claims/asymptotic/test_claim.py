import pytest

from verify import InputError, asymptotic, check, claim, for_large_sizes, offspring_paths, path
from verify.claims.settings import Settings

pytestmark = pytest.mark.usefixtures("trend_only")

FAR = path("n → ∞", up_to="10^1000")
ROOT = offspring_paths()[1]


def result(settings=None, **written):
    return asymptotic("c", **written).result(settings or Settings())


@pytest.mark.parametrize(
    ("over", "holds"),
    [
        ((), "1/ln(ln(n)) <= o(1)"),
        ((), "binomial(2n, n) == (1 + o(1)) 4^n/sqrt(pi n)"),
        ((), "ln(n)^50 <= n^0.001"),
        ("k in 1..sqrt(n)/ln(n)", "1 - o(1) <= (1 - k/n)^k <= 1"),
        ("k in 1..n", "k (n - k) <= O(n^2)"),
        ("a in [0, n]", "n^(-a - 1/2) (a + 1) <= n^(-Ω(a + 1))"),
    ],
)
def test_true_claims_are_supported(over, holds):
    assert result(over=over, holds=holds).evidence == "supported"


@pytest.mark.parametrize(
    ("over", "holds"),
    [
        ("k in 1..sqrt(n)", "(1 - k/n)^k >= 1 - o(1)"),  # fails only at the edge
        ("k in 1..n", "k ln(n)/(k^2 + ln(n)^2) <= o(1)"),  # only around k = ln n
        ("k in 1..n/2", "(n - 2k + 1)/n >= Ω(1)"),
        ("x in [0, 1]", "x ln(ln(ln(n))) <= O(1)"),
        ("x in [0, 1]", "x/100 + 1/ln(n) <= o(1)"),
        ("x in [0, 1]", "x n^0.001 <= 1000 ln(n)^50"),
    ],
)
@pytest.mark.parametrize("seed", [0, 1])
def test_a_trend_does_not_support_a_false_claim_nor_refute_it(over, holds, seed):
    found = result(Settings(seed=seed), over=over, holds=holds)
    assert found.evidence == "undecided" and found.fact("asymptotic.trend")["outcome"] != "supports"


def test_an_edge_that_only_a_later_range_implies_is_found():
    found = result(along=FAR, over=["k in 1..n", "r in [1, k^2/n]"], holds="sqrt(n)/k <= O(1)")
    assert found.evidence == "supported"
    assert float(found.tightest.left[0]) == pytest.approx(1, abs=0.01)


def test_the_constant_is_reported_against_the_size():
    found = result(along=FAR, over="k in 1..n", holds="3k + 7 <= O(n)")
    assert float(found.plots[0].series[0].y[-1]) == pytest.approx(3)
    assert found.tables[0].rows[0][1:4] == ["n = 4100", "3.002", "k = 4100"]


def test_the_size_from_which_it_holds_is_found_between_rungs():
    found = result(along=FAR, over="x in [0, 1]", holds="x 10^30 <= n")
    assert found.fact("asymptotic.onset")["point"] == "n = 1.268e30"


def test_a_hypothesis_that_opens_late_is_followed_from_there():
    assert result(along=FAR, over="r in [1000, ln(n)]", holds="r/n <= o(1)").evidence == "supported"


@pytest.mark.parametrize(
    ("over", "why"),
    [
        ("r in [10^4, ln(n)]", "empty"),
        ("r in 1..max(1, ln(n)/10^4)", "one value of r"),
    ],
)
def test_an_untested_path_is_vacuous(over, why):
    found = result(along=FAR, over=over, holds="r/n <= o(1)")
    assert found.evidence == "vacuous" and found.fact("asymptotic.untested")["why"] == why


def test_an_untested_path_beside_a_tested_one_is_named():
    found = result(along=offspring_paths(up_to="10^99")[:2], over="r in [32, ln(lam)]", holds="r <= o(lam)")
    assert found.evidence == "supported" and found.fact("asymptotic.untested")["path"] == "λ = 10 ln n"


def test_a_bound_on_a_probability_that_is_always_trivial_is_vacuous():
    assert result(along=FAR, holds="p_zero(1, 1) <= 2 + 1/n").evidence == "vacuous"


def test_a_claim_undefined_at_large_sizes_says_where():
    found = result(along=FAR, over="k in 0..n", holds="ln(k) <= O(n)")
    assert found.evidence == "undecided" and found.undefined.point["k"] == "0"


def test_a_quantity_is_judged_and_sampled():
    found = result(
        along=ROOT,
        over=["k in 1..3n/lam", "r in [1, lam^(1/5)]"],
        holds="p_minus(k,r) < (1 + o(1)) (k r/n) e^(-r)",
    )
    assert found.evidence == "supported"
    assert [estimate.outcome for estimate in found.monte_carlo] == ["agrees"]


def test_a_worst_place_that_becomes_too_costly_leaves_it_undecided():
    found = result(along=FAR, over="m in 1..n", holds="sum(1, j, 1, m)/n <= o(1)")
    assert found.evidence == "undecided"


def test_fixed_sizes_show_the_need_and_decide_nothing():
    stated = asymptotic("c", along=ROOT, over="k in 1..ln(lam)", holds="k ln(n) <= O(ln(lam)^2)")
    (found,) = check(stated, at={"n": "10^800", "λ": "exp(1800.5)"}).results
    assert found.evidence == "undecided" and found.fact("asymptotic.one_size")["need"]["number"] == "1.0228"
    assert "is 1.99875 at" in check(stated, at={"n": "exp(1601)"}).results[0].summary
    assert "give n too" in check(stated, at={"lam": 100}).results[0].summary
    assert check(stated, at={"n": 100, "lam": 2}).results[0].evidence == "vacuous"


def test_an_explicit_claim_has_a_form_for_large_sizes():
    small = claim("c", over=["n in 1..oo", "k in 0..n"], holds="100 k <= n^2")
    failed, passed = check(small, for_large_sizes(small, "c.large", along=FAR)).results
    assert (failed.evidence, failed.flaw) == ("refuted", "small sizes")
    assert (passed.evidence, passed.large_sizes_of) == ("supported", "c")


def test_but_changes_a_part():
    false = asymptotic("c", along=FAR, over="k in 1..n", holds="k <= o(n)")
    assert false.but("c.repair", holds="k <= O(n)", repairs="c").result(Settings()).evidence == "supported"


@pytest.mark.parametrize(
    ("written", "message"),
    [
        ({"holds": "k <= O(n)"}, "k has no range"),
        ({"holds": "k <= O(n)", "over": "k in 1..n", "where": "k != o(n)"}, "needs <"),
        ({"holds": "1 <= O(2)"}, "does not mention n"),
        ({"holds": "1 <= O(n)", "along": "n"}, "made by `path`"),
        ({"holds": "1 <= O(n)", "along": []}, "at least one path"),
        ({"holds": "lam <= O(n)", "along": path("p", lam="C n")}, "uses C"),
        ({"holds": "k <= O(n)", "over": "k in 1..n", "near": [{"j": 1}]}, "j is not a variable"),
    ],
)
def test_bad_input_is_named(written, message):
    with pytest.raises(InputError, match=message):
        asymptotic("c", **written)


def test_a_chain_holds_from_where_its_slowest_link_does():
    ladder = path("n → ∞", sizes=[10, 10**3, 10**5, 10**7, 10**9, 10**11, 10**13])
    result = asymptotic("late", along=ladder, holds=["n >= 10^6", "2 > 1"]).result(Settings())
    assert result.fact("asymptotic.onset")["point"] == "n = 1e7"


def test_a_number_fitted_to_a_placeholder_shows_no_slack():
    fitted = result(holds="3 n + 1 == O(n)").tightest
    assert fitted.slack is None
    assert result(holds="n + 9 <= n^2").tightest.slack is not None
