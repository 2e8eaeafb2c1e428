"""Known values: large sizes, far tails, and combinations that have a formula in the textbooks."""

import pytest
from flint import arb, ctx

from tests.probability.reading import read, value
from verify.arithmetic.budget import work_limit
from verify.arithmetic.compare import enclose
from verify.arithmetic.values import ball

GAIN = "Bin(10^6, 10^-5) - Bin(10^9, 10^-8)"


@pytest.mark.parametrize(
    ("text", "same"),
    [
        ("P[Bin(30, 3/100) > Bin(70, 3/100)]", "Q(30, 1, 3, n=100)"),
        ("P[Bin(10^9, 10^-8) - Bin(10^10, 10^-8) >= 300]", "Q(10^9, 300, 110, n=11e9)"),
        (
            "E[max(max_of(50, Bin(30, 3/100) - Bin(70, 3/100)), 0)]",
            "sum(1 - (1 - Q(30, i, 3, n=100))^50, i=1..30)",
        ),
        ("P[Poi(2) - Poi(3) = 1]", "sum(poisson_pmf(j + 1, 2) poisson_pmf(j, 3), j=0..60)"),
        ("P[Poi(2) + Bin(40, 1/4) <= 3]", "sum(poisson_pmf(j, 2) binom_cdf(3 - j, 40, 1/4), j=0..3)"),
        ("P[Bin(Poi(8), 1/4) = 3]", "exp(-2) 2^3/6"),
        ("Var[sum_of(Poi(3), Geom(1/2))]", "18"),
        ("P[sum(Geom(i/30), i=1..30) <= 30]", "30!/30^30"),
        ("P[sum(Geom(i/40), i=1..40) <= 200]", "sum((-1)^j binomial(40, j) (1 - j/40)^200, j=0..40)"),
        ("P[Geom(1/2) + Geom(1/2) + Geom(1/3) = 4]", "(1/12) (1/2 + 1/2 + 2/3)"),
        ("P[sum(Ber(1/i), i=1..200) = 1]", "1/200"),
        ("P[sum(Exp(i), i=1..20) <= 3]", "(1 - exp(-3))^20"),
        ("E[max_of(10, Exp(2))]", "H(10)/2"),
        ("E[max_of(2, Normal(0, 1))]", "1/sqrt(pi)"),
        ("E[ln(Exp(1))]", "-euler_gamma"),
        ("P[Normal(0, 1)^2 > 4]", "2 Phi(-2)"),
        ("P[Normal(0, 1) > 2 Normal(1, 2)]", "Phi(-2/3)"),
        ("P[Normal(0, 1) + Ber(1/2) > 1]", "(Phi(-1) + 1/2)/2"),
        ("P[Exp(1) + Exp(2) > 1]", "2/e - e^-2"),
        ("P[Exp(1) <= Exp(2)]", "1/3"),
        ("P[Geom(1/2) = Geom(1/3)]", "1/4"),
        ("P[Geom(1/2) > Poi(2)]", "1/e"),
        ("E[max_of(3, Geom(1/2))] + E[max_of(300, Geom(1/2))]", "22/7 + sum(1 - (1 - 2^-j)^300, j=0..99)"),
        ("E[sum(1/j, j=1..Poi(3))]", "E[H(Poi(3))]"),
        ("E[exp(sqrt(Geom(1/2)))]", "sum(exp(sqrt(j))/2^j, j=1..120)"),
        (r"E[Unif({1, ..., 6})] + E[Unif[1..2]]", "5"),
        ("E[min(Geom(1/2)^2, Geom(1/2))]", "sum(2^(1 - ceil(sqrt(j))) 2^(1-j), j=1..80)"),
        ("E[min_of(3, Geom(1/2))]", "8/7"),
        ("E[cos(Poi(2))]", "exp(2 cos(1) - 2) cos(2 sin(1))"),
        ("P[Hyp(10^12, 10^6, 10^6) = 0]", "binomial(10^12 - 10^6, 10^6)/binomial(10^12, 10^6)"),
        ("E[PowerLaw(2, 10^30)]", "H(10^30)/sum(1/j^2, j=1..10^30)"),
    ],
)
def test_it_equals_the_textbooks_formula(text, same):
    found, wanted = enclose(read(text), {}), enclose(read(same), {})
    assert abs(ball(found) / wanted - 1) < 1e-13


def test_the_cost_follows_the_width_of_a_law():
    with work_limit(2000):
        best = value(f"E[max_of(10^9, {GAIN})]", bits=64)
        by_tails = value(f"sum(P[max_of(10^9, {GAIN}) >= i], i=1..90)", bits=128)
        assert abs(best - by_tails) < 1e-8
        assert arb("1e-420") < value(f"P[{GAIN} >= 355]") < arb("1e-400")


def test_a_far_tail_of_a_listed_law_has_all_its_digits():
    listed, by_tail = value("E[cases(1, Poi(3) > 300, 0)]"), value("P[Poi(3) > 300]")
    assert by_tail < arb("1e-400") and listed.overlaps(by_tail) and listed.rel_accuracy_bits() > 100


@pytest.mark.parametrize("event", ["X^2 + Y < 90000", "X < 300 | X > 0"])
def test_a_probability_next_to_one_is_told_from_one(event):
    with ctx.workprec(64):
        assert value(f"1 - P[{event}]", "X ~ Poi(3)", "Y ~ Bin(X, 1/2)", bits=64) > 0


def test_a_giant_constant_does_not_hide_the_growth_of_an_expression():
    assert abs(value("E[sqrt(Poi(1) + n)]", n=10**50) - 10**25) < 1e-9


def test_a_name_is_one_draw_and_a_written_law_a_new_one():
    assert value("P[X = X]", "X ~ Ber(1/2)") == 1
    assert value("P[Ber(1/2) = Ber(1/2)]") * 2 == 1
    assert value("P[X = Y]", "X ~ Ber(1/2)", "Y ~ Ber(1/2)") * 2 == 1
    assert value("P[X = Y]", "X ~ Ber(1/2)", "Y = X") == 1
    assert value("P[0 < Bin(2, 1/2) < 2]") * 2 == 1


def test_copies_share_the_names_in_them_unless_there_is_nothing_else_to_copy():
    assert value("Var[sum_of(4, X + 0 Ber(1/2))]", "X ~ Ber(1/2)") == 4
    assert value("Var[sum_of(4, X)]", "X ~ Ber(1/2)") == 1
    assert value("Var[sum_of(4, Y)]", "X ~ Ber(1/2)", "Y ~ Ber(X)") == 4


def test_the_mean_given_a_variable_is_random():
    let = "X ~ Bin(10, 1/2)", "Y ~ Bin(10, X/10)"
    assert value("E[Var[Y | X]] + Var[E[Y | X]]", *let) == value("Var[Y]", *let)


def test_a_bar_may_be_an_absolute_value_or_a_condition():
    let = "X ~ Unif(-2..2)", "Y ~ Unif(-1..1)"
    assert value("E[|X| | |X| > |Y|, Y != 0]", *let) == 2
    assert value("P[X > 2|Y| | X > 0]", *let) * 3 == 1


def test_the_run_time_of_a_built_in_algorithm():
    """One-bit flips from distance 3 are coupon collecting."""
    let = (
        "T ~ runtime(lam=1, selection=plus, mutation=one-bit, start_distance=3)",
        "C ~ sum(Geom(i/n), i=1..3)",
    )
    for text in ("E[#]", "Var[#]", "P[# > 400]", "P[# <= 5]", "P[# = 9 | # > 4]"):
        by_chain, exact = (value(text.replace("#", name), *let, n=10) for name in "TC")
        assert by_chain.overlaps(ball(exact)) and by_chain.rel_accuracy_bits() > 20, text
