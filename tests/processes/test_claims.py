import json
from fractions import Fraction

import pytest

from tests.processes.cases import COUPONS, EA, STUCK, URN, walk
from verify import (
    InputError,
    additive_drift,
    check,
    claim,
    fitness_levels,
    multiplicative_drift,
    negative_drift,
    process,
    variable_drift,
)
from verify.claims.calculate import calculate
from verify.claims.vocabulary import vocabulary_for


def value(text, using, *assignments, let=()):
    return calculate(text, assignments, None, vocabulary_for([using]), let)[0].text()


@pytest.mark.parametrize(
    ("text", "using", "assignments", "truth"),
    [
        ("E[T]", COUPONS, ["n=3"], Fraction(11, 2)),
        ("Var[T]", COUPONS, ["n=3"], Fraction(27, 4)),
        ("P[T > 3]", COUPONS, ["n=3"], Fraction(7, 9)),
        ("P[T = 3]", COUPONS, ["n=3"], Fraction(2, 9)),
        ("drift(T, k^2)", COUPONS, ["n=10^30", "k=10^15"], 2 - Fraction(1, 10**15)),
        ("drift(T, k)", EA, ["n=2", "k=1"], Fraction(1, 4)),
        ("step(T, k' = k - 2)", EA, ["n=2", "k=2"], Fraction(1, 4)),
        ("sum(drift(T, k), k=1..n)", COUPONS, ["n=4"], Fraction(5, 2)),
        ("stationary(T, x = 0)", URN, ["n=10"], Fraction(1, 1024)),
        ("stationary(T, (x - m)^3)", URN, ["n=10", "m=6"], Fraction(-17, 2)),
        ("occupation(T, 2, x)", URN, ["n=10"], Fraction(9, 5)),
        ("occupation(T, 4, k = 0)", COUPONS, ["n=2"], Fraction(7, 8)),
        ("visits(T, k <= 2)", COUPONS, ["n=6"], 9),
        ("least(T, drift(T, k)/k)", EA, ["n=4"], Fraction(27, 256)),
        ("most(T, step(T, k' < k), k < n)", COUPONS, ["n=5"], Fraction(4, 5)),
        ("least_final(T, j + 1)", STUCK, ["m=2"], 5),
    ],
)
def test_values(text, using, assignments, truth):
    assert float(value(text, using, *assignments)) == pytest.approx(float(truth), rel=1e-9)


def test_an_abbreviation_moves_with_the_state_and_a_defined_state_is_refused():
    assert value("drift(T, g)", COUPONS, "n=4", "k=2", let=["g = 3k"]) == "1.5"
    with pytest.raises(InputError, match="k is a state"):
        value("drift(T, k)", COUPONS, "n=4", let=["k = n/2"])


def test_an_infinite_mean_refutes_every_upper_bound():
    assert value("E[T]", STUCK, "m=2") == "inf"
    bounds = [
        claim(f"c{i}", over="m in 1..3", using=[STUCK], holds=f"E[T] {r} 10^9") for i, r in enumerate("<>")
    ]
    upper, lower = check(*bounds, workers=1).results
    assert (upper.evidence, upper.witness.left, lower.status) == ("refuted", ("inf", "inf"), "pass")
    json.dumps(upper.model_dump(mode="json"), allow_nan=False)


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"step": {"y": "1"}}, "y has a step but no start"),
        ({"start": {"x": "1", "y": "1"}}, "y has a start but no step"),
        ({"start": {"x": "x"}}, "no value yet"),
        ({"start": "n"}, "must be a dict"),
        ({"until": "Ber(1/2) = 1"}, "state alone"),
        ({"let": ["x = 3"]}, "declared twice"),
        ({"step": {"x": "x - T"}}, "its own definition"),
        ({"step": {"x": "x +"}}, "the process T: "),
    ],
)
def test_a_bad_definition_gets_one_line(changes, reason):
    with pytest.raises(InputError, match=reason):
        process("T", **{"start": {"x": "1"}, "step": {"x": "x - 1"}, "until": "x = 0"} | changes)


def test_letters_are_parameters_even_where_the_built_in_paper_has_them():
    assert walk("x - Ber(1/(L(U + 1)))", start="n(n - 1)").parameters == ("L", "U", "n")


def statuses(statement, *parts):
    only = [f"{statement.id}.{part}" for part in parts]
    return {result.id.partition(".")[2]: result for result in check(statement, only=only, workers=1).results}


TOWARD = walk("min(x + 1 - 2 Ber(3/4), n)", start="n")
AWAY = walk("min(x + 1 - 2 Ber(1/4), n)", start="n")
THEOREMS = {
    "additive": lambda: additive_drift(
        "t", TOWARD, "x", delta="1/2", steps=1, over="n in 3..4", control="0.51"
    ),
    "best additive": lambda: additive_drift("t", COUPONS, "n H(k)", over="n in 3..4"),
    "additive from below": lambda: additive_drift(
        "t", TOWARD, "x", delta="3/4", lower=True, over="n in 3..4"
    ),
    "multiplicative": lambda: multiplicative_drift("t", COUPONS, "k", delta="1/n", over="n in 3..4"),
    "variable": lambda: variable_drift("t", COUPONS, "k", "x/n", over="n in 3..4", control="1.01"),
    "negative": lambda: negative_drift(
        "t", walk("min(x + 1 - 2 Ber(1/4), 9n)", start="9n"), "x", between=(0, "9n"), over="n in 3..4"
    ),
    "levels": lambda: fitness_levels("t", COUPONS, "n - k", "1 - i/n", over="n in 3..4", control="1.01"),
}


@pytest.mark.parametrize("name", THEOREMS)
def test_a_theorem_that_applies_passes_in_every_part_even_where_it_is_tight(name):
    results = check(THEOREMS[name](), at={"n": 4}, workers=1).results
    assert {result.id: result.status for result in results if result.status != "pass"} == {}
    assert len(results) >= 3


def test_the_failing_state_the_best_constant_and_the_plot():
    found = statuses(multiplicative_drift("t", EA, "k", delta="1/(2n)", over="n in 4..5"), "drift", "bound")
    assert found["drift"].fact("drift.state") == {"state": {"k": 1}, "fails": True}
    drift, required = found["drift"].plots[0].series
    assert (drift.x, drift.y[0], required.y[0]) == (["1", "2", "3", "4"], "0.105469", "0.125")
    assert found["bound"].tables[0].rows[0][:2] == ["4", "0.105469"]


@pytest.mark.parametrize(
    ("theorem", "part"),
    [
        (additive_drift("t", TOWARD, "x - 1", over="n in 3..3"), "potential"),
        (additive_drift("t", TOWARD, "2x", steps=1, over="n in 3..3"), "steps"),
        (additive_drift("t", TOWARD, "x + 1", lower=True, over="n in 3..3"), "potential"),
        (additive_drift("t", AWAY, "x", over="n in 3..3"), "drift"),
        (variable_drift("t", COUPONS, "k", "1/(n x)", over="n in 3..3"), "increasing"),
        (fitness_levels("t", TOWARD, "n - x", "1/2", over="n in 3..3"), "levels"),
        (negative_drift("t", AWAY, "x", between=(0, "n + 1"), over="n in 3..3"), "potential"),
        (negative_drift("t", AWAY, "3x", between=(0, "n"), over="n in 3..3"), "jumps"),
    ],
)
def test_each_hypothesis_can_fail(theorem, part):
    assert statuses(theorem, part)[part].evidence == "refuted"


@pytest.mark.parametrize(("holds", "status"), [("E[T] = n H(n)", "pass"), ("E[T] < n H(n)", "fail")])
def test_a_tie_in_a_small_chain_is_settled_in_fractions(holds, status):
    assert (
        check(claim("tie", over="n in 2..5", using=[COUPONS], holds=holds), workers=1)["tie"].status == status
    )


def test_the_fractions_are_those_of_a_chain_with_two_integers():
    pair = process(
        "T", start={"a": -1, "b": "Ber(1/2)"}, step={"a": "a + Ber(1/2)", "b": "1 - b"}, until="a = 1"
    )
    assert (
        check(claim("tie", using=[pair], holds="E[T] = 4 and Var[T] = 4"), workers=1)["tie"].status == "pass"
    )
