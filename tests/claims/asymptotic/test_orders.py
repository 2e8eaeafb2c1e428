"""Claims with all five symbols, as users write them."""

import json
import shlex

import pytest

from verify import InputError, asymptotic, offspring_paths, path
from verify.claims.settings import Settings
from verify.cli.main import main


def result(holds, role="step", **more):
    return asymptotic("c", holds=holds, role=role, **more).result(Settings())


@pytest.mark.parametrize(
    ("true", "false", "more"),
    [
        ("e n ln n = O(n log n)", "e n ln n = O(n)", {}),
        ("ln(n!) = Theta(n ln n)", "n = Theta(n ln n)", {}),
        ("n ln(n) = omega(n)", "2n = omega(n)", {}),
        ("n >= Theta(n)", "n >= Theta(n ln n)", {}),
        ("n <= Theta(n)", "n ln(n) <= Theta(n)", {}),
        ("2^-n = exp(-Omega(n))", "-2^-n = exp(-Omega(n))", {}),
        ("2^-n = (1 - Omega(1))^n", "-n = (1 - Omega(1))^2", {}),
        ("n/O(ln n) = Omega(n/ln n)", "n/O(ln n) = Omega(n)", {}),
        ("sqrt(O(n)) = O(sqrt(n))", "ln(O(n)) <= O(1)", {}),
        (r"n \in \mathcal{O}(n^2)", "n^3 ∈ O(n^2)", {}),
        ("O(n) <= n^2", "O(n^2) <= n", {}),
        ("n + O(sqrt(n)) <= 2n", "n + O(n^2) <= 2n", {}),
        ("1 - O(1/n) <= 1 - 5/n", "1 - O(1/n) >= 1 - 5/n", {}),
        ("exp(-Omega(n)) <= 1/n", "exp(-Omega(1/n)) <= 1/n", {}),
        ("Omega(n) >= sqrt(n)", "Omega(n) >= n", {}),
        (
            "cases(1, k > n/2, 0) - cases(1, k > n/2, 0) = o(1)",
            "cases(1, k > n/2, 0) - cases(1, k > n/3, 0) = o(1)",
            {"over": "k in 1..n"},
        ),
        ("n H(n) = (1 + o(1)) n ln(n) + O(n)", "n H(n) = (1 + o(1)) n ln(n)/2 + O(n)", {}),
        ("1/n <= o(1) * O(1)", "1 <= o(1) * O(1) + 1/n", {}),
        ("(1 + o(1)) n + O(ln n) = O(n)", "O(n) = O(sqrt(n))", {}),
        ("n = O(n) <= n^2", "n = O(n) <= sqrt(n)", {}),
        (
            "(1 - r/n)^n = (1 ± o(1)) exp(-r)",
            "(1 - r/n)^(n r) = (1 ± o(1)) exp(-r^2)",
            {"where": "r = o(sqrt(n))"},
        ),
        ("2^-lam = n^(-Omega(1))", "2^-lam = O(1/n^0.001)", {"where": "lam = Omega(log n)"}),
        ("ln(lam) = O(ln n)", "lam = O(n^100)", {"where": "lam = n^O(1)"}),
        ("n - 2k = omega(sqrt(n))", "n - 2k = Omega(n^0.51)", {"where": "k = n/2 - omega(sqrt(n))"}),
        ("ln(1 + p) = (1 + o(1)) p", "ln(1 + p) = p + o(p^2)", {"where": "p = o(1)"}),
        ("sum(1/i, i=1..n) = Theta(log n)", "sum(i, i=1..n) = O(n)", {}),
        ("k = o(n)", "k <= 1000 ln(n)", {"over": "k in 1..O(log n)"}),
        ("ln(lam) = o(lam)", "ln(lam) = O(1)", {"size": "λ"}),
        ("E[X] = Theta(n)", "Var[X] = o(n)", {"let": ["X ~ Bin(n, 1/3)"]}),
        ("floor(1/2 + 10/ln(ln(ln(n))))^2 <= 0", "sqrt(ln(ln(n))) <= O(ln(ln(ln(n)))^4)", {}),
        ("(n - 4 floor(n/4) - 4)^2 >= Omega(1)", "(n - 4 floor(n/4) - 2)^2 >= Omega(1)", {}),
        ("2^ceil(log(n, 2)) = Theta(n)", "2^ceil(log(n, 2)) = (1 + o(1)) n", {}),
        ("exp(-(k - n/3)^2/n) <= O(1)", "exp(-(k - n/3)^2/n) <= o(1)", {"over": "k in 0..n"}),
    ],
)
def test_the_true_one_is_proved_and_its_twin_refuted(true, false, more):
    proved = result(true, **more)
    assert proved.evidence == "proved" and proved.proof
    assert result(false, **more).evidence == "refuted"


def test_a_negative_factor_on_the_left_refutes_nothing():
    assert result("n + O(n) = Theta(n)").evidence == "undecided"


def test_a_few_values_of_a_sine_support_nothing():
    assert result("n^(1 + sin(n)) = O(n)").fact("asymptotic.trend")["behaviour"] == "wave"


@pytest.mark.parametrize(
    "holds",
    [
        "P[Bin(n, 1/2) >= n/2] = 1/2 + Theta(1/sqrt(n))",
        "P[Unif(1..n) <= sqrt(n)] = 1/sqrt(n) + o(1/n)",
        "sum(1, i=1..n/2) = n/2 + o(1)",
        "sum((-1)^i, i=1..n) = o(1)",
    ],
)
def test_thresholds_and_limits_are_tried_at_other_than_round_sizes(holds):
    assert result(holds).fact("asymptotic.trend")["outcome"] == "against"


@pytest.mark.parametrize(
    "holds",
    ["P[Bin(n, p) >= n - 1] = o(1)", "n p P[Bin(n, p) <= 1] = o(1)"],
)
def test_a_probability_between_open_ends_comes_down_to_the_scale_of_the_size(holds):
    assert result(holds, over="p in (0, 1)").fact("asymptotic.trend")["outcome"] == "against"


def test_a_vanishing_probability_may_be_below_the_scale_of_the_size():
    found = result("P[Bin(n, p) <= 1] = o(1)", where="p = o(1)")
    assert found.fact("asymptotic.trend")["outcome"] == "against"


@pytest.mark.usefixtures("trend_only")
def test_a_sum_may_mention_a_variable_beside_its_index():
    assert result("sum(ln(1 + k/i), i=1..3) = O(ln n)", over="k in 1..n").evidence == "supported"


@pytest.mark.parametrize("holds", ["sum(ln(i), i=1..k) <= 1000", "k <= 10^9"])
def test_an_assumed_order_covers_large_constants(holds):
    assert result(holds, where="k = O(1)").evidence == "refuted"


@pytest.mark.parametrize(
    ("holds", "where", "true"),
    [
        ("P[Poi(1) >= k] >= 10^-200", "k = O(1)", False),
        ("k P[Bin(n, 1/n) <= 1] <= 1000", "k = O(1)", False),
        ("P[Poi(1) >= k] = O(1/ln(n))", "k = omega(1)", False),
        ("P[Poi(ln(n)) <= k] = o(1)", "k = O(1)", True),
    ],
)
def test_a_trend_is_not_supported_if_it_fails_further_out(holds, where, true):
    found = result(holds, where=where)
    assert found.evidence == ("supported" if true else "undecided")
    assert true or found.fact("asymptotic.further_out")


@pytest.mark.parametrize(
    ("holds", "evidence", "kind"),
    [
        ("1/n^2 >= O(1/n)", "vacuous", "backwards"),
        ("P[Poi(1) >= ln(n)] >= o(1)", "vacuous", "backwards"),
        ("n^2 <= Omega(n)", "vacuous", "backwards"),
        ("ln(1 - 1/n) >= O(1/n)", "proved", "negative_factor"),
        ("n H(n) >= n ln(n) + O(n)", "proved", "negative_factor"),
        ("-n^2 >= O(n)", "refuted", "refuted"),
    ],
)
def test_an_order_against_its_direction_is_pointed_out(holds, evidence, kind):
    found = result(holds)
    assert found.evidence == evidence and found.fact(f"asymptotic.{kind}")


def test_a_probability_is_refuted_at_its_mode():
    found = result("P[Bin(n, 1/2) = k] <= O(1/n)", over="k in 0..n")
    assert found.fact("asymptotic.refuted")["family"] == "k = floor(n/2)"
    assert float(found.witness.left[0]) > float(found.witness.right[1])


def test_a_failure_beyond_every_size_in_reach_has_no_witness():
    found = result("ln(ln(ln(n))) <= 1000")
    assert (found.evidence, found.witness) == ("refuted", None) and found.proof


def test_a_size_that_is_declared_real_is_not_taken_for_an_integer():
    assert result("floor(x) >= x", size="x").evidence == "proved"
    assert result("floor(x) >= x", size="x", over="x in [1, inf)").evidence == "refuted"


@pytest.mark.parametrize(
    ("holds", "scope"),
    [
        ("1/lam = o(1)", "any growth"),
        ("lam <= O(n)", "between the paths"),
        ("abs(lam - n/2) >= Omega(n)", "the paths"),
    ],
)
def test_a_proof_says_which_ways_of_growing_it_covers(holds, scope):
    assert result(holds, along=offspring_paths()).fact("asymptotic.proved")["scope"] == scope


def test_a_value_that_does_not_grow_is_not_taken_to():
    assert result("1/m <= o(1) + 1/n", along=path("fixed", m=5)).evidence == "refuted"


def test_a_proof_on_an_empty_domain_is_no_pass():
    assert result("k <= o(n)", over="k in 1..ln(n)", where="sin(k) > 2").evidence == "vacuous"


def test_a_proof_gives_its_size_where_it_can():
    found = result("n^2 <= 2^n", role="statement")
    assert found.fact("asymptotic.proved_size")["sizes"] == "n >= 4"


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ({"where": "O(k) = o(n)", "over": "k in 1..n"}, "one side only"),
        ({"where": "k = o(n) or k = 1", "over": "k in 1..n"}, "needs <"),
        ({"where": "k <= (x - 1) O(n)", "over": ["x in [0, 2]", "k in 1..n"]}, "sign of x - 1"),
        ({"size": "n + 1"}, "must be a name"),
    ],
)
def test_bad_input_is_named(more, message):
    with pytest.raises(InputError, match=message):
        asymptotic("c", holds="n = O(n)", **more)


def test_one_line_with_its_replay(capsys):
    def run(*arguments):
        status = main([*arguments, "--json"])
        return status, json.loads(capsys.readouterr().out)["results"][0]

    status, found = run("claim", "(1 - r/m)^m = (1 ± o(1)) exp(-r)", "--where", "r = o(m)", "--as", "m")
    assert (status, found["evidence"]) == (1, "refuted")
    status, again = run(*shlex.split(found["witness"]["replay"])[1:])
    assert (status, again["witness"]) == (1, found["witness"])
    assert run("claim", "n^2 <= 2^n", "--as", "n")[1]["evidence"] == "proved"
    assert main(["claim", "n = O(c n)", "--best", "c"]) == 2
