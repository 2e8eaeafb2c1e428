import json
import math
from dataclasses import replace

import pytest

from tests.paper.twins import assert_refuted, assert_rejected
from verify import path
from verify.claims.settings import Settings
from verify.cli.main import main
from verify.paper.lemma_19 import STATEMENT, first_at_lowest_rate, first_repaired, second, second_repaired  # noqa: F401
from verify.paper.proofs import lemma_19 as proof

ERRATA = {
    "lemma-19.first": "for λ = C ln n, a copy made with the rate Fr wins too often",
    "lemma-19.first.absorbed": "for λ = C ln n, exp(−λ^(31/32)) is far above the bound",
    "lemma-19.second": "with probability 2^−λ every offspring draws the rate Fr",
    "lemma-19.second.large-n": "2^−λ is above exp(−9r) once r ≥ λ",
}


def test_the_second_bound_fails_at_the_size_of_the_experiments(capsys):
    point = [part for pin in ("n=1e5", "lam=200", "k=10", "r=32") for part in ("--at", pin)]
    assert main(["check", "lemma-19.second", *point, "--json"]) == 1
    (result,) = json.loads(capsys.readouterr().out)["results"]
    assert float(result["witness"]["left"][0]) == pytest.approx(2.0**-200, rel=1e-3, abs=0)
    assert float(result["witness"]["right"][1]) == pytest.approx(math.exp(-288), rel=1e-3, abs=0)


def test_its_witness_meets_the_standing_assumption():
    point = assert_refuted(second).witness.point
    assert float(point["lam"]) >= 10 * math.log(float(point["n"]))


def test_the_first_repair_needs_its_added_term_at_the_point_that_it_tries():
    twin = first_repaired.but("twin", holds="all_best_high(k,r) <= 100 (lam k F r/n) e^(-F r)")
    assert replace(twin, near=first_repaired.near).result(Settings()).evidence == "refuted"


@pytest.mark.parametrize(
    "twin",
    [
        first_repaired.but(
            "quarter", holds="all_best_high(k,r) <= (lam k F r/(4n)) e^(-F r) + exp(-lam e^(-r/F)/2)"
        ),
        second_repaired.but("below-half", holds="all_best_high(k,r) <= exp(-9r) + 0.49^lam"),
        second_repaired.but("steeper", holds="all_best_high(k,r) <= exp(-33r) + (3/4)^lam"),
        proof.from_first_repaired.but("exponent-f", holds="2B + exp(-lam e^(-r/F)/2) <= exp(-F r)"),
        proof.exponent_repaired.but("few-offspring", over=["n in 2F^2..", "lam in 7..", *proof.HIGH_RATES]),
        proof.two_failures.but("one-failure", holds="all_best_high(k,r) <= (1 - p_zero(k, r/F)/2)^lam"),
    ],
    ids=lambda twin: twin.id,
)
def test_a_false_twin_is_refuted(twin):
    assert_refuted(twin)


@pytest.mark.parametrize(
    "twin",
    [
        first_at_lowest_rate.but(
            "quarter",
            along=proof.MANY_OFFSPRING,
            holds="all_best_high(k,F) <= (1/4 + o(1)) (lam k F^2/n) e^(-F^2)",
        ),
        first_at_lowest_rate.but(
            "small-c", along=path("λ = ln n", lam="ceil(ln(n))", sizes=proof.TOWERS), where=[]
        ),
        proof.absorbed_repaired.but(
            "smaller-power",
            along=path("λ = (ln n)^1.03", lam="ceil(ln(n)^1.03)", sizes=proof.TOWERS),
            where=[],
        ),
    ],
    ids=lambda twin: twin.id,
)
def test_an_asymptotic_twin_does_not_pass(twin):
    assert_rejected(twin)
