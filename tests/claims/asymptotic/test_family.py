import json
import shlex

import pytest

from verify import InputError, asymptotic, check, family, offspring_paths, path
from verify.claims.settings import Settings
from verify.cli.main import main

SHORT = path("λ = n", lam="n", sizes=[2**12, 2**13, 2**14, 2**15])
NEAR = ["k in 1..3n/lam", "r in [F, n/(2F)]"]
ALL_HIGH = {"bound": "all_best_high(k,r) >= 2^(-lam)", "because": "all offspring may draw Fr"}
CLAIM_FILE = """
from verify import asymptotic, family, path

first = asymptotic(
    "first",
    along=path("λ = n", lam="n", up_to="1e9"),
    over=["k in 1..3n/lam", "r in [F, ln(lam))"],
    holds="all_best_high(k,r) <= (1 + o(1)) (lam k F r/n) e^(-F r)",
    families=family(
        "a copy wins",
        start="exp(exp(1030))",
        up_to="exp(exp(1100))",
        lam="ceil(C ln(n))",
        k=1,
        r="F^max(2, ceil(log(F ln(2C + 2), F)))",
        bound="all_best_high(k,r) >= exp(-2F r)/sqrt(n)",
        because="one offspring with rate Fr copies the parent, and none with rate r/F is as good",
    ),
)
"""


def result(**written):
    return asymptotic("c", **written).result(Settings())


def second_bound(**changes):
    given = {"lam": "ceil(C ln(n))", "k": 1, "r": "F^ceil(log(lam, F))", **ALL_HIGH, **changes}
    return result(
        along=SHORT, over=NEAR, holds="all_best_high(k,r) <= exp(-9r)", families=family("f", **given)
    )


def test_a_family_with_a_bound_refutes_for_every_constant():
    found = second_bound()
    assert found.evidence == "refuted" and found.fact("asymptotic.refuted")["constants"] == ["C"]
    assert float(found.witness.left[0]) > float(found.witness.right[1])


@pytest.mark.parametrize(
    ("changes", "fault"),
    [
        ({"r": "F^2"}, "not seen to fail"),  # it fails only while λ is small
        ({"k": "n"}, "not admitted"),
        ({"bound": "all_best_high(k,r) >= 1/2"}, "false bound"),
        ({"bound": "all_best_high(k,r) <= 1"}, "wrong side"),
        ({"lam": 10}, "bounded size"),
    ],
)
def test_a_family_that_does_not_do_what_it_says_refutes_nothing(changes, fault):
    found = second_bound(**changes)
    assert found.evidence != "refuted" and found.fact("asymptotic.faulty_family")["fault"] == fault


def test_a_witness_at_a_tower_replays(tmp_path, capsys):
    def run(*arguments):
        status = main([*arguments, "--json"])
        return status, json.loads(capsys.readouterr().out)["results"][0]

    (file := tmp_path / "draft.py").write_text(CLAIM_FILE, encoding="utf-8")
    status, found = run("check", str(file))
    assert (status, found["evidence"], found["flaw"]) == (1, "refuted", "all large sizes")
    replay = shlex.split(found["witness"]["replay"])[1:]
    status, again = run(*replay)
    assert (status, again["witness"]) == (1, found["witness"])
    assert run(*[word.replace("k=1", "k=2") for word in replay])[1]["evidence"] == "undecided"


@pytest.mark.parametrize(
    "holds",
    [
        "(1 - k/n)^k >= 1 - o(1)",
        "k <= O(ln(n))",
        "1/k >= Ω(1)",
        "k^2 < n",
        "k^2/n == o(1)",
        "1/k <= n^(-1 + o(1))",
    ],
)
def test_an_elementary_family_needs_no_bound(holds):
    found = result(
        along=path("p", up_to=1e9), over="k in 1..n", holds=holds, families=family("f", k="ceil(sqrt(n))")
    )
    assert found.evidence == "refuted"


@pytest.mark.parametrize(
    "written",
    [
        {"over": "k in 1..n", "holds": "k <= O(n)", "k": "ceil(n - n/ln(n))"},  # it rises, but to a limit
        {"over": "k in 1..n", "holds": "k/ln(ln(ln(n + 16))) <= o(n)", "k": "n"},
        {"over": "k in 1..n", "holds": "10^9 <= k ln(ln(ln(n)))", "k": 1},  # false at every size in reach
        {"over": "k in 1..n", "where": "ln(ln(ln(n))) <= 100", "holds": "k <= o(n)", "k": "n"},
    ],
)
def test_failing_at_every_rung_is_not_failing_in_the_limit(written, trend_only):
    given = family("f", k=written.pop("k"))
    found = result(along=path("p", up_to=1e9), families=given, **written)
    assert found.evidence != "refuted" and "not shown" in found.fact("asymptotic.faulty_family")["fault"]


def test_a_family_must_fail_for_every_constant():
    along = offspring_paths(up_to=1e9)[1]
    found = result(along=along, holds="lam >= 10^6 ln(n)", families=family("f", lam="ceil(C ln(n))"))
    assert found.evidence != "refuted"


@pytest.mark.parametrize("holds", ["ln(ln(ln(n))) <= O(1)", "10^-9 + 1/ln(ln(n)) <= o(1)", "1/ln(n) >= Ω(1)"])
def test_with_nothing_to_choose_the_path_is_a_family(holds):
    assert result(holds=holds).evidence == "refuted"


def test_an_incomplete_family_is_bad_input():
    with pytest.raises(InputError, match="gives no value to k"):
        asymptotic("c", over="k in 1..n", holds="k <= o(n)", families=family("f"))
    with pytest.raises(InputError, match="because"):
        family("f", bound="p_zero(k, 1) >= 0")
    with pytest.raises(InputError, match="positive"):
        family("f", for_all={"C": [0]})


def test_a_witness_with_an_irrational_coordinate_replays():
    slow = asymptotic(
        "c", over="x in [1, 2F ln(n)]", holds="x <= O(1)", families=family("the far end", x="2F ln(n)")
    )
    witness = check(slow).results[0].witness
    assert check(slow, at=witness.point).results[0].witness == witness
