"""Random variables as a user meets them: in claims, in witnesses and in errors."""

from pathlib import Path

import pytest
from flint import fmpq

from tests.probability.reading import read, value
from verify import InputError, check, claim
from verify.arithmetic.compare import decide, enclose
from verify.claims.loading import load
from verify.language import to_text
from verify.probability import written_out

BINOMIAL = {"over": ["n in 1..", "p in (0, 1]"], "let": ["X ~ Bin(n, p)"]}


def judged(holds, **arguments):
    return check(claim("c", holds=holds, **arguments))["c"]


def test_the_report_shows_the_formula_as_written_and_holds_it_against_simulation():
    result = judged("E[1/(X+1)] <= 1/((n+1) p)", **BINOMIAL)
    assert result.status == "pass"
    assert result.formula.text.startswith("E[1/(X + 1)] <=")
    assert [(x.text, x.latex) for x in result.definitions] == [
        ("X ~ Bin(n, p)", r"X \sim \mathrm{Bin}(n, p)")
    ]
    assert "agrees" in {estimate.outcome for estimate in result.monte_carlo}


@pytest.mark.parametrize(
    ("holds", "let"),
    [
        ("E[1/(X+1)] <= 1/((n+2) p)", []),
        ("Var[E[Y | X]] >= Var[X]", ["Y ~ Bin(X, 1/2)"]),
        ("Var[Y | Y > 0] >= n p/2", ["Y ~ max_of(3, X + Ber(p))"]),
        ("P[sum(Ber(i/3), i=1..3) + Poi(X) > 2] <= p/2", []),
    ],
)
def test_a_witness_is_confirmed_in_plain_mpmath(holds, let):
    result = judged(holds, over=["n in 1..4", "p in [1/2, 1]"], let=["X ~ Bin(n, p)", *let])
    assert result.evidence == "refuted" and result.witness.confirmed


def test_domination_is_tried_at_every_threshold():
    assert judged("Bin(10, 1/3) ⪯ Poi(5)").evidence == "proved"
    assert judged(r"Poi(5) \succeq Bin(10, 1/3)").evidence == "proved"
    assert judged("Hyp(10, 5, 5) ⪯ Bin(5, 1/2)").witness.point["t"] in ("1", "2")
    assert judged("Ber(1/2)/2 ⪯ Ber(1/2)/3").evidence == "refuted"
    assert judged("Ber(1/2)/2 ⪯ 0.49999 Ber(0.9)").witness.point["t"] == "1"
    assert judged("1/2 - Bin(3, 1/2)/7 ⪯ 1/2 - Bin(3, 1/3)/7").evidence == "proved"
    assert judged("sqrt(Bin(3, 1/3)) ⪯ 0.99999 sqrt(Bin(3, 1/2))").evidence == "refuted"
    assert judged("Poi(1) ⪯ 30").evidence == "refuted"


def test_a_tie_with_an_irrational_side_is_settled():
    assert judged("P[Poi(ln(3)) >= 2] = (2 - ln(3))/3").evidence == "proved"
    assert judged("E[exp(Bin(3, 1/2))] = ((1 + e)/2)^3").evidence == "proved"


@pytest.mark.parametrize(
    "text", ["E[X^3]", "Var[Y]", "E[exp(t Geom(p))]", "P[|X - 2| >= 1]", "E[sum(Geom(i/n), i=1..n)]"]
)
def test_a_written_out_formula_has_the_value_wherever_its_conditions_hold(text):
    let = "X ~ Bin(n, p)", "Y ~ Bin(n - X, X/n)"
    formula, conditions, whole = written_out(read(text, *let))
    assert "E[" not in to_text(formula) and "Var[" not in to_text(formula)
    good = {"n": fmpq(5), "p": fmpq(1, 2), "t": fmpq(1, 10)}
    assert all(decide(condition, good) for condition in conditions)
    assert abs(enclose(formula, good) - value(text, *let, **good)) < fmpq(1, 10**12)
    bad = good | {"n": fmpq(-1), "p": fmpq(2)}
    assert not all(decide(condition, bad) for condition in conditions)
    assert all(enclose(count, good).q == 1 for count in whole)


@pytest.mark.parametrize(
    ("text", "let", "said"),
    [
        ("E[Bin(5, 2)]", [], "needs 0 <= p <= 1, but p = 2"),
        ("E[Bin(5/2, 1/2)]", [], "n = 2.5, but it must be a whole number"),
        ("Var[Geom(0)]", [], "needs 0 < p <= 1"),
        ("E[Hyp(5, 6, 1)]", [], "needs 0 <= M <= N"),
        ("E[Normal(0, -1)]", [], "needs variance > 0"),
        ("E[max_of(0, Poi(1))]", [], "needs m >= 1"),
        ("E[sum(Geom(i/10^9), i=0..10^9)]", [], "but p = 0"),
        ("E[Bin(3, X/1000)]", ["X ~ Poi(1)"], "but p = 1.001"),
        ("E[Bin(X/2, 1/2)]", ["X ~ Poi(1)"], "whole number"),
        ("E[1/X]", ["X ~ Bin(10^6, 1/2)"], "division by zero where X = 0"),
        ("P[ln(X) > 1]", ["X ~ Poi(10^6)"], "positive argument"),
        ("E[2^Geom(1/2)]", [], "does not exist"),
        ("E[Geom(1/2)!]", [], "may not exist"),
        ("E[1/Exp(1)]", [], "diverges"),
        ("P[X > 1 | X > 5]", ["X ~ Bin(5, 1/2)"], "the condition has probability 0"),
        ("E[X | X = 1]", ["X ~ Exp(1)"], "the condition has probability 0"),
        ("E[X/(X Y + Y Z + Z)]", [f"{x} ~ Unif(1..1000)" for x in "XYZ"], "the joint law needs"),
        ("X + 1", ["X ~ Poi(1)"], "X is random"),
        ("P[X > 1]", [], "mentions no random variable"),
        ("P[X > 1]", ["X ~ Y", "Y ~ Poi(1)"], "write out a law"),
        ("P[X > 1]", ["X ~ Poi(Y)", "Y ~ Poi(1)"], "must be defined before it"),
        ("P[Bin(3, Normal(1/2, 10^-4)) > 1]", [], "may leave its range"),
        ("P[Unif(0, 1) > 1/2]", [], r"write Unif\(a..b\)"),
        ("E[runtime(lam=1, speed=2)]", [], "has no key speed"),
        ("E[runtime(n=5, lam=0)]", [], "in runtime, λ = 0"),
    ],
)
def test_bad_input_gets_one_line_and_no_number(text, let, said):
    with pytest.raises(InputError, match=said):
        value(text, *let)


def test_a_value_that_cannot_occur_does_not_make_a_mean_undefined():
    assert value("E[1/Bin(10^6, 1)]") == fmpq(1, 10**6)
    assert value("E[1/X | X > 0]", "X ~ Bin(10^6, 10^-4)") > fmpq(1, 100)


def test_a_point_without_a_value_leaves_a_claim_open():
    result = judged("E[2^Geom(p)] >= 1", over="p in [1/4, 1]")
    assert result.status == "open" and "does not exist" in result.undefined.reason


def test_the_toolbox_has_sixty_results_and_a_sample_passes():
    toolbox = load(Path(__file__).parents[2] / "examples" / "toolbox.py")
    assert len(toolbox.claims) >= 60
    some = ["hoeffding.lower", "poisson.far", "domination.geometric"]
    assert {result.status for result in check(toolbox, only=some).results} == {"pass"}
