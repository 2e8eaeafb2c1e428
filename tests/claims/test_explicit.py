from fractions import Fraction

import pytest
import sympy
from flint import arb
from hypothesis import given, settings
from hypothesis import strategies as st

from verify import InputError, check, claim, integer, quantity, real
from verify.claims.settings import Settings


def judge(holds, *over, seed=0, depth=2, at=None, **more):
    fixed = {name: sympy.Rational(value) for name, value in (at or {}).items()}
    return claim("c", holds=holds, over=over, **more).result(Settings(seed=seed, depth=depth, at=fixed))


@pytest.mark.parametrize(
    ("holds", "over"),
    [
        ("1 + x <= e^x", ["x in R"]),
        ("exp(-x - x^2) <= 1 - x", ["x in [0, 2/3]"]),
        ("x <= x + y^2 < x + y^2 + 1", ["x in [0, 1]", "y in [-1, 1]"]),
        ("sum(j, j, 1, n) = n (n + 1)/2", ["n in 1..60"]),
        ("binomial(n, k) <= 2^n", ["n in 0..30", "k in 0..n"]),
        ("exp(1/2)/5 + (1/5)/(1 - exp(-1/2)) < 0.84", []),
        ("sum(e/k, k, 1, n) <= e (1 + ln(n))", ["n in 1..50"]),
        ("sum(ln(k), k, 1, n) = ln(n!)", ["n in 1..9"]),
        ("cases(e, n < 2, e/n) <= e", ["n in 1..9"]),
        ("ln(6) = ln(2) + ln(3)", []),
    ],
)
def test_true_claims_are_proved(holds, over):
    result = judge(holds, *over)
    assert (result.status, result.evidence, result.witness) == ("pass", "proved", None)
    assert Fraction(result.tightest.slack[1]) >= 0


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize(
    ("holds", "over", "where", "witness"),
    [
        ("exp(-x - x^2) <= 1 - x", ["x in [0, 0.7]"], [], {"x": "0.7"}),
        ("(x - 0.3141592)^2 >= 10^-13", ["x in [0, 1]"], [], None),
        ("exp(x) <= e - 10^-22", ["x in [0, 1]"], [], {"x": "1"}),
        ("1 + x < e^x", ["x in R"], [], {"x": "0"}),
        ("(3x - 1)^2 > 0", ["x in [0, 1]"], [], {"x": "1/3"}),
        ("(x^2 - 2)^2 > 0", ["x in [0, 2]"], [], None),
        ("ln(x) < x/e", ["x in [1, 5]"], [], None),
        ("ln(x) > 1", ["x in [e, 5]"], [], {"x": "e"}),
        ("n^2 <= 2^n", ["n in 1.."], [], {"n": "3"}),
        ("ln(n) <= 50", ["n in 1.."], [], None),
        ("abs(n - 123456789) >= 1", ["n in 1..10^9"], [], {"n": "123456789"}),
        ("x y <= 0.4999", ["x in [0, 9]", "y in [0, 9]"], ["x^2 + y^2 <= 1"], None),
        ("x y < 1/4", ["x in [0, 1]", "y in [0, 1]"], ["x + y = 1"], {"x": "0.5", "y": "0.5"}),
        ("Q(k, 1, 1) >= 1.01 k/(e n)", ["n in 2..10^6", "k in 1..n"], ["k < n/2"], None),
        ("r <= 1000", ["r in powers of F in [F, 10^9]"], [], {"r": "1024"}),
        ("1/3 < 0.3333", [], [], {}),
    ],
)
def test_false_claims_are_refuted(holds, over, where, witness, seed):
    result = judge(holds, *over, where=where, seed=seed)
    assert (result.status, result.evidence) == ("fail", "refuted")
    assert witness is None or result.witness.point == witness
    again = check(claim("c", holds=holds, over=over, where=where), at=result.witness.point).results[0]
    assert (again.evidence, again.points) == ("refuted", 1)


def test_enclosures_of_a_narrow_failure_are_visibly_disjoint():
    witness = judge("exp(x) <= e - 10^-60", "x in [0, 1]").witness
    assert Fraction(witness.left[0]) > Fraction(witness.right[1])


def test_a_claim_with_a_quantity_is_certified_and_sampled():
    result = judge("P[Bin(n, k/n) > k] >= 1/4", "n in 2..10^6", "k in 1..n", where="k < n/2", depth=1)
    assert result.evidence == "certified" and result.points > 100
    assert "agrees" in {estimate.outcome for estimate in result.monte_carlo}
    assert all(estimate.bound for estimate in result.monte_carlo)


def test_open_ends_are_left_out():
    assert judge("x > 0", "x in (0, 1]").status == "pass"
    assert judge("x > 0", "x in [0, 1]").status == "fail"
    assert judge("k < n", "n in 1..40", "k in 0..n", where="k != n").evidence == "proved"


@pytest.mark.parametrize(
    ("over", "where"),
    [(["x in [1, 0]"], []), (["x in 5..2"], []), (["x in [0, 1]"], ["x > 2"]), (["x in (1, 1)"], [])],
)
def test_an_empty_domain_never_passes(over, where):
    assert judge("x <= x + 1", *over, where=where).evidence == "vacuous"


@pytest.mark.parametrize(("error", "evidence"), [("1/1000", "proved"), ("1/10^5", "refuted")])
def test_an_equation_is_not_solved_for_a_variable_with_one_value(error, evidence):
    found = judge(f"abs(x - 1.414) <= {error}", "x in [1, 2]", "z in [2, 2]", where="x^2 = z")
    assert found.evidence == evidence


def test_a_bound_that_is_always_trivial_is_vacuous():
    assert judge("Q(k, 1, 1) <= 1 + k", "n in 2..1000", "k in 1..n", depth=0.2).evidence == "vacuous"


@pytest.mark.parametrize(
    ("holds", "over", "point"),
    [
        ("x/x <= 1", "x in [-1, 1]", "0"),
        ("1/(3x - 1)^2 >= 0", "x in [0, 1]", "1/3"),
        ("ln(x) <= x", "x in [0, 1]", "0"),
        ("1/(x - 7)^2 > 0", "x in 1..10", "7"),
    ],
)
def test_an_undefined_point_is_named_and_never_passes(holds, over, point):
    result = judge(holds, over)
    assert result.evidence == "undecided" and result.undefined.point == {"x": point}


def test_an_undefined_hypothesis_does_not_narrow_the_domain_silently():
    assert judge("x <= 3", "x in [-1, 2]", where="ln(x) < 1").undefined is not None
    assert judge("x <= 3", "x in [-1, 2]", where=["x > 0", "ln(x) < 1"]).status == "pass"


def test_fixing_a_variable_proves_nothing_about_the_rest():
    assert judge("x y <= 1", "x in [0, 2]", "y in [0, 1]", at={"x": 1}).evidence == "certified"
    outside = judge("x y <= 1", "x in [0, 2]", "y in [0, 1]", at={"x": 3})
    assert outside.evidence == "vacuous" and outside.fact("explicit.outside") == {"condition": "x <= 2"}


def test_a_changed_constant_is_part_of_the_replay():
    result = judge("F x <= 40", "x in [0, 1]", at={"F": 50})
    assert result.witness.replay.endswith("--at F=50")


def test_running_out_of_time_is_undecided():
    slow = claim("c", over="n in 10^4..2*10^4", holds="sum(sum(1/(i^2 + j), i, 1, n), j, 1, n) >= 0")
    assert check(slow, budget=0.2).results[0].evidence == "undecided"


def test_a_formula_that_simulation_contradicts_gets_no_verdict():
    from verify import Q

    @quantity(probability=True, sample=Q.definition.sample)
    def wrong(k, i, r, *, n):
        return Q.definition.compute(n - k, i, r, n=n)

    result = judge("wrong(k, 1, 2) >= 0.3", "k in 5..10", let={"n": 100}, using=[wrong])
    assert result.evidence == "undecided" and result.fact("explicit.simulation_disagrees")


def test_sympy_and_text_say_the_same():
    n, x = sympy.symbols("n x", positive=True)
    built = claim("c", over=[real(x, 0, 2 / 3), integer(n, 1, 5)], holds=x**n <= 0.7)
    assert check(built).results[0].status == "pass"
    assert "2/3" in check(built).results[0].hypothesis[0].text
    assert check(built.but("d", holds=x**n < 2 / 3)).results[0].witness.point == {"x": "2/3", "n": "1"}


def test_a_quantity_that_returns_a_float_is_refused():
    @quantity
    def rough(x):
        return float(arb(x))

    with pytest.raises(InputError, match="must return"):
        judge("rough(x) <= 2", "x in [0, 1]", using=[rough])


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"holds": "x <= y", "over": "x in [0, 1]"}, "y has no range"),
        ({"holds": "x <= 1", "over": ["x in [0, 1]", "x in 1..2"]}, "declared twice"),
        ({"holds": "x <= y", "over": ["x in [0, y]", "y in [x, 1]"]}, "depend on themselves"),
        ({"holds": True}, "already reduced"),
        ({"holds": "x <= O(1)", "over": "x in [0, 1]"}, "asymptotic"),
    ],
)
def test_a_malformed_claim_names_the_cause(arguments, cause):
    with pytest.raises(InputError, match=cause):
        claim("c", **arguments)


@settings(max_examples=25, deadline=None, derandomize=True)
@given(st.integers(-9, 9), st.integers(-9, 9), st.integers(1, 9), st.booleans())
def test_a_quadratic_gets_the_verdict_of_its_discriminant(b, c, a, strict):
    holds = b * b < 4 * a * c if strict else b * b <= 4 * a * c
    result = judge(f"{a} x^2 + ({b}) x + ({c}) {'>' if strict else '>='} 0", "x in R", depth=1)
    assert result.status == ("pass" if holds else "fail")


def test_a_witness_meets_the_preferred_conditions_if_it_can():
    written = {"over": "n in 1..", "holds": "n^2 >= 1000n"}
    for prefer, witnesses in (("n >= 500", range(500, 1000)), ("n >= 2000", [1])):
        found = claim("c", **written, prefer=prefer).result(Settings())
        assert found.evidence == "refuted" and int(found.witness.point["n"]) in witnesses


def test_preferred_conditions_do_not_narrow_the_claim():
    given = claim("c", over="n in 1..", holds="n^2 >= 1000n", prefer="n >= 500")
    assert given.result(Settings(at={"n": sympy.Integer(3)})).witness.point == {"n": "3"}


def test_a_giant_witness_can_be_shrunk():
    given = claim("c", over="n in 1..", holds="ln(n) <= 2^100", near=[{"n": "2^(2^184)"}])
    assert given.result(Settings()).evidence == "refuted"


def test_plots_follow_the_variables_that_matter():
    result = judge("x + 0 y + 0 z <= 1", "x in [0, 2]", "y in [0, 1]", "z in 1..1")
    sides, region = result.plots
    assert (sides.x_label, region.x_label, region.y_label) == ("x", "x", "y")
    assert [series.label for series in region.series] == ["holds", "fails"]


@pytest.mark.parametrize(
    ("holds", "over", "status"),
    [
        ("sum(1/j, j=1..inf) <= 100", [], "fail"),
        ("sum(1/j, j=1..inf) > 100", [], "pass"),
        ("sum(-1/j, j=1..inf) = 3", [], "fail"),
        ("int(1/x, x=1..inf) <= 100", [], "fail"),
        ("int(1/x^2, x=1..-1) < 0", [], "pass"),
        ("int(1/x, x=-1..1) <= 100", ["n in 1..1"], "open"),
        ("sum(1/(j - n), j=1..inf) <= 100", ["n in 5..5"], "open"),
        ("sum(1/j^s, j=1..inf) <= 100", ["s in 1..2"], "fail"),
        ("sum(x^j, j=0..inf) <= sum(2x^j, j=0..inf)", ["x in 1..2"], "open"),
        ("-sum(x^j, j=0..inf) >= 0", ["x in 1..2"], "open"),
    ],
)
def test_a_side_that_diverges_is_infinite(holds, over, status):
    assert claim("c", holds=holds, over=over).result(Settings()).status == status


def test_the_tightest_point_between_a_half_and_one_is_where_the_sides_are_closest():
    tightest = judge("0.9 + (x - 1/3)^2 >= 0.85", "x in [0, 1]").tightest
    assert float(tightest.slack[0]) == pytest.approx(0.05, abs=1e-3)
