"""What a trend must not miss, and what its control says."""

import pytest
from flint import arb

from verify import asymptotic, path, quantity
from verify.claims.settings import Settings

pytestmark = pytest.mark.usefixtures("trend_only")
FAR = path("n → ∞", up_to="10^200")


def result(holds, along=FAR, **more):
    return asymptotic("c", holds=holds, along=along, role="step", **more).result(Settings())


@pytest.mark.parametrize(
    ("holds", "over"),
    [
        ("exp(-(k - n/3)^2/n) <= o(1)", "k in 0..n"),
        ("binomial(n, k)/2^n <= O(1/n)", "k in 0..n"),
        ("exp(k ln(2n/k) - 2n/e) <= o(1)", "k in 1..n"),  # no term shows where the peak is
        ("x/n <= O(1)", "x in [n, inf)"),
        ("(n - 4 floor(n/4) - 2)^2 >= Omega(1)", ()),
        ("(n - 7 floor(n/7) - 3)^2 >= Omega(1)", ()),
        ("P[Bin(n, 1/2) = n/2] >= Omega(1/sqrt(n))", ()),
        ("n = Theta(n ln(ln(n)))", ()),
        ("n = omega(n)", ()),
    ],
)
def test_a_false_claim_is_not_supported(holds, over):
    assert result(holds, over=over).evidence == "undecided"


@pytest.mark.parametrize(
    ("holds", "change", "by"),
    [
        ("3n + 1 = Theta(n)", "factor", "ln(ln(ln(n)))"),
        ("n <= O(n ln(n))", "factor", "n^0.1"),
        ("1/n <= o(1)", "term", "10^-6"),
        ("n + 1 <= 1.05 n", "share", "0.1"),
        ("n^2 = omega(n)", "factor", "n"),
        ("n^-9 <= O(1)", "reversed", "1"),
        ("n + sqrt(n) = (1 + o(1)) n + O(1)", "term", "10^-6"),
    ],
)
def test_a_supported_claim_names_the_smallest_error_that_would_show(holds, change, by):
    found = result(holds)
    assert (found.evidence, found.fact("asymptotic.control")) == ("supported", {"change": change, "by": by})
    assert result(found.controls[0].holds).status == found.controls[0].status == "open"


def test_a_test_that_would_pass_any_order_supports_nothing():
    @quantity
    def roughly_one(m):
        return arb(1, 0.02)

    found = result(
        "roughly_one(n) <= O(1)", path("close", sizes=[1000, 1001, 1002, 1003]), using=[roughly_one]
    )
    assert found.evidence == "undecided" and found.fact("asymptotic.no_control")


@pytest.mark.parametrize(("height", "evidence"), [("ln(n)", "undecided"), ("2", "supported")])
def test_a_higher_effort_searches_all_rungs_only_if_that_can_matter(height, evidence):
    claim = asymptotic("c", over="x in [0, 1]", holds=f"1/n + {height} x <= O(1)", along=FAR, role="step")
    quick, standard = (claim.result(Settings(effort=effort)) for effort in ("quick", "standard"))
    assert quick.evidence == standard.evidence == evidence
    assert quick.points < standard.points < 6 * quick.points


def test_a_minute_term_is_shown_as_a_value_or_as_a_bound():
    far = path("n → ∞", up_to="10^1000")
    assert (
        result("(1 + 1/n)^n >= (1 - o(1)) e", far)
        .fact("asymptotic.trend")["last"]["number"]
        .endswith("e-1000")
    )
    with_a_variable = result("(1 + x/n)^n >= (1 - o(1)) exp(x)", far, over="x in [1, 2]")
    assert with_a_variable.fact("asymptotic.trend")["last"]["bound"] == "at most"


def test_exact_run_times_to_3200_tell_n_log_n_from_n():
    time = ["T ~ runtime(lam=1, selection=plus, rate=static)"]
    supported, denied = (result(f"E[T]/n = O({order})", None, let=time) for order in ("ln(n)", "1"))
    assert supported.evidence == "supported" and supported.fact("asymptotic.trend")["size"] == "n = 3200"
    assert denied.fact("asymptotic.trend")["outcome"] == "against"
