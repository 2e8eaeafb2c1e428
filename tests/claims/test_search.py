"""Claims that break where a plain search does not look, and true ones that it used to leave open."""

import random
from fractions import Fraction

import pytest
from flint import arb, fmpq

from verify import check, claim, generic, quantity
from verify.claims.explicit import examine
from verify.claims.explicit.first_size import holds_from
from verify.claims.explicit.threshold import best_constant
from verify.claims.search.domain import Domain
from verify.claims.search.landmarks import landmarks
from verify.claims.settings import Settings
from verify.prover import Attempt
from verify.results import STATUS_OF

UNIT = ["x in [0, 1]", "y in [0, 1]"]


@pytest.fixture(autouse=True)
def without_the_prover(monkeypatch):
    """What is tested here is the search, however much the prover learns."""
    monkeypatch.setattr(examine, "_attempt", lambda *_: Attempt())


def judge(holds, *over, depth=1, budget=None, **more):
    return claim("c", holds=holds, over=over, role="step", **more).result(
        Settings(depth=depth, seconds=budget)
    )


@pytest.mark.parametrize(
    ("holds", "over", "where"),
    [
        ("x + y <= 1", UNIT, "x^3 + y^3 = 1"),
        ("x + y >= -1.41", ["x in R", "y in R"], "x^2 + y^2 = 1"),
        ("y <= 2.7", ["x in (0, 1)", "y in R"], "y = exp(x)"),
        ("x + y <= 1.2", UNIT, "x + y^5 + y = 1.3"),
        (
            "x y z <= 0.01",
            ["x in [-1, 1]", "y in [-1, 1]", "z in R"],
            ["x + y + z = 0", "x^2 + y^2 + z^2 = 1"],
        ),
        ("x >= 0.001", ["x in (0, 1]", "n in 1.."], "x sqrt(n) = 1"),
        ("b <= 5", ["a in 1..10^6", "b in 1..10^6"], "b^2 = 4 a^2"),
        ("y <= 1/2", UNIT, "x y = 0"),
        ("x + y <= 80.7", ["x in R", "y in R"], "(x - 50)^2 + (y - 30)^2 <= 1/2"),
        ("a sin(x) + b cos(x) < sqrt(a^2 + b^2)", ["a in [1, 2]", "b in [3, 4]", "x in [0, 1]"], ()),
        ("(3 x + 2 y - 1)^2 + 10^-6 (x - 7)^2 >= 10^-9", ["x in R", "y in R"], ()),
        ("4 x + 5 y <= (1 - 10^-9) sqrt(41)", ["x in (0, 10]", "y in (0, 10]"], "x^2 + y^2 <= 1"),
        ("(x^2 - x - 1)^2 > 0", ["x in [1, 2]"], ()),
        ("exp(-(7 k - 3 n)^2) <= 1/2", ["n in 10^9..", "k in 0..n"], ()),
        ("P[Bin(n, 1/3) = k] <= 0.8/sqrt(n)", ["n in 10^6..10^7", "k in 0..n"], ()),
        ("(n - 7 floor(n/7) - 3)^2 >= 1", ["n in 10^20.."], ()),
        ("floor(sqrt(n + 1)) < sqrt(n + 1)", ["n in 10^30.."], ()),
        ("abs(sin(n)) > 10^-9", ["n in 1.."], ()),
    ],
)
def test_a_hidden_failure_is_found_and_replays(holds, over, where):
    witness = judge(holds, *over, where=where).witness
    assert witness.confirmed or "Bin" in holds
    again = check(claim("c", holds=holds, over=over, where=where), at=witness.point).results[0]
    assert (again.evidence, again.points) == ("refuted", 1)


def test_a_claim_on_a_curve_is_tried_along_it():
    found = judge("S + C <= 2", "S in R", "C in R", where="S^2 + C^2 = 1")
    assert found.evidence == "certified" and found.points > 100
    assert float(found.tightest.left[0]) == pytest.approx(2**0.5, rel=1e-3)


def test_a_handful_of_points_certifies_nothing():
    found = judge("x <= 2", "x in R", where="x^2 = 2")
    assert (found.evidence, found.fact("explicit.few_points")) == ("undecided", {"points": 2})


@pytest.mark.parametrize(
    ("holds", "over"),
    [
        ("(x - cos(x))^2 > 0", ["x in [0, 1]"]),
        ("sin(x/100) + 3 cos(x/100) < sqrt(10)", ["x in [0, 200]"]),
        ("(x + 2 y - 3 z - 1/7)^2 + (2 x - 2 y + 2 z - e)^2 > 0", ["x in R", "y in R", "z in R"]),
    ],
)
def test_sides_that_meet_at_a_point_without_a_name_are_no_pass(holds, over):
    assert judge(holds, *over).fact("explicit.meeting")


@pytest.mark.parametrize(("holds", "where"), [("x^2 + y^2 > 0", "x != 0"), ("(x - y)^2 > 0", "x != y")])
def test_a_tie_that_the_hypothesis_excludes_is_none(holds, where):
    assert judge(holds, "x in R", "y in R", where=where).evidence == "certified"


@pytest.mark.parametrize(
    ("holds", "where"),
    [("(x - cos(x))^2 + 10^-20 > 0", ()), ("(x - cos(x))^2 >= 0", ()), ("(3 x - 1)^2 > 0", "x != 1/3")],
)
def test_sides_that_only_come_close_or_may_meet_are(holds, where):
    assert judge(holds, "x in [0, 1]", where=where).evidence == "certified"


@pytest.mark.parametrize(
    ("holds", "over"),
    [
        ("P[Bin(n, p) >= k] <= binomial(n, k) p^k", ["n in 1..", "k in 0..n", "p in [0, 1]"]),
        ("sqrt(2 pi n) (n/e)^n exp(1/(12 n + 1)) < n!", ["n in 1.."]),
        ("(1 - erf(t/sqrt(2)))/2 < exp(-t^2/2)/(t sqrt(2 pi))", ["t in (0, inf)"]),
        ("sum(binom_pmf(k, n, p)/(k + 1), k = 0..n) <= 1/((n + 1) p)", ["n in 1..", "p in (0, 1]"]),
        ("k/(e n) <= sum(Q(k, i, 1), i = 1..k) <= k/n", ["n in 2..", "k in 1..n"]),
    ],
)
def test_giant_points_leave_no_standard_lemma_open(holds, over):
    assert judge(holds, *over, depth=0.4).evidence == "certified"


@pytest.mark.parametrize(
    ("holds", "over"),
    [("pi + x 10^-9000 <= pi", "x in [1, 2]"), ("pi + 10^-9000 <= pi + 0 n", "n in 10^6..")],
)
def test_a_comparison_that_is_open_at_a_moderate_point_or_at_most_is_no_pass(holds, over):
    assert judge(holds, over, depth=0.1).fact("explicit.too_close")


def test_draws_reach_the_mean_of_a_law():
    stated = claim(
        "c",
        over=["n in 10^6..10^7", "k in 0..n"],
        let=["X ~ Bin(n, 1/3) + Bin(n, 1/7)"],
        holds="P[X = k] <= 1",
    )
    whole, rng = stated.inequality.expanded, random.Random(0)
    domain = Domain(whole.variables, [], marks=landmarks(whole.holds))
    assert any(abs(p["k"] - p["n"] * fmpq(10, 21)) <= 2 for p in (domain.draw(rng) for _ in range(30)))


@quantity(probability=True)
def tail(n, r):
    return (-24 * arb(r)).exp() + arb(fmpq(1, 2)) ** n


def test_an_added_term_does_not_hide_a_wrong_constant():
    over, bound = ["n in 1..", "r in [1, 1000]"], "tail(n, r) <= 10^6 exp(-{} r) + (3/4)^n"
    assert judge(bound.format(25), *over, using=[tail]).evidence == "refuted"
    found = judge(bound.format(23), *over, using=[tail])
    assert {"error": "0.05", "constant": "23", "side": "right"} in found.fact("explicit.would_notice")[
        "errors"
    ]


@pytest.mark.parametrize(
    ("holds", "let", "errors"),
    [
        ("x (1 - x) <= 0.26", {}, [("0.04", "0.26")]),
        ("x (1 - x) <= c", {"c": "1/4"}, [("1e-6", "c")]),
        ("x (1 - x) <= e", {}, [("99", None)]),
        ("x - 2 <= x^2 <= x", {}, [("9", "2"), ("1e-6", None)]),
        ("-1 - x <= x", {}, []),
    ],
)
def test_a_certified_claim_has_controls_that_are_false(holds, let, errors):
    found = judge(holds, "x in [0, 1]", let=let)
    noticed = found.fact("explicit.would_notice")["errors"]
    assert [(Fraction(each["error"]), each["constant"]) for each in noticed] == [
        (Fraction(e), c) for e, c in errors
    ]
    assert found.controls and all(control.status == "fail" for control in found.controls)
    assert all(
        judge(control.holds, "x in [0, 1]", let=let).evidence == "refuted" for control in found.controls
    )


def test_a_generic_claim_has_controls_too():
    from verify.paper.instances.variables import EVENTS

    stated = generic("c", over=EVENTS, holds="1 - total <= none")
    (control,) = stated.result(Settings()).controls
    assert stated.but("twin", holds=control.holds).result(Settings()).evidence == "refuted"


def test_the_best_constant_on_a_curve():
    stated = claim("c", holds="x + y <= c", over=UNIT, where="x^2 + y^2 = 1", let={"c": 1})
    assert [end.value for end in best_constant(stated, "c", digits=3, settings=Settings(depth=0.2))] == [
        "1.42"
    ]


def test_a_threshold_is_judged_by_the_full_search():
    """Only a scan of every integer finds the largest of these values."""
    noise, full = "sin(n^2 + n)", Settings(depth=0.1, scan=10**6)
    values = {n: float(arb(n * n + n).sin()) for n in range(1, 2001)}
    (end,) = best_constant(
        claim("c", holds=f"{noise} <= c", over="n in 1..2000", let={"c": 1}), "c", settings=full
    )
    assert max(values.values()) <= float(end.value) <= max(values.values()) + 1e-6
    found = holds_from(claim("c", holds=f"{noise} <= 0.9999", over="n in 1..2000"), "n", settings=full)
    assert int(found.fails_at) == max(n for n, x in values.items() if x > 0.9999)
    assert STATUS_OF[found.finding.evidence] == STATUS_OF[end.finding.evidence] == "pass"


@pytest.mark.parametrize("holds", ["floor(sqrt(n + 1)) < sqrt(n + 1)", "tan(n) >= -10^5"])
def test_failures_that_keep_coming_have_no_threshold(holds):
    assert holds_from(claim("c", holds=holds, over="n in 1.."), "n") is None
