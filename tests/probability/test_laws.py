"""Each law's formulas, table and sampler against its definition."""

import mpmath
import pytest
from flint import arb, ctx, fmpq
from hypothesis import given, settings
from hypothesis import strategies as st
from mpmath import mpf

from tests.probability.reading import VOCABULARY, read, value
from verify.arithmetic.values import ball
from verify.probability import LAWS
from verify.sampling import estimate

DISCRETE = {
    "Ber": ["1/3"],
    "Bin": ["40", "2/7"],
    "Poi": ["7/2"],
    "Geom": ["3/5"],
    "NegBin": ["3", "2/3"],
    "Hyp": ["60", "45", "30"],
    "Unif": ["-3", "25"],
    "PowerLaw": ["3/2", "300"],
}
DENSITIES = {
    "Normal(1, 4)": (lambda x: mpmath.npdf(x, 1, 2), [-mpmath.inf, 1, 2.5, mpmath.inf]),
    "Exp(3/2)": (lambda x: 1.5 * mpmath.exp(-1.5 * x), [0, 1, 2.5, mpmath.inf]),
    "Erlang(3, 2)": (lambda x: 4 * x**2 * mpmath.exp(-2 * x), [0, 1, 2.5, mpmath.inf]),
}
FUNCTIONS = {
    "E[X]": lambda x: x,
    "E[X^2]": lambda x: x**2,
    "E[(X - 2)^5]": lambda x: (x - 2) ** 5,
    "E[exp(X/4)]": lambda x: mpmath.exp(x / 4),
    "E[X (3/2)^X]": lambda x: x * mpf(1.5) ** x,
    "E[|X - 5/2|]": lambda x: abs(x - 2.5),
    "E[min(2X, 5)]": lambda x: min(2 * x, 5),
    "E[1/(X^2 + 1)]": lambda x: 1 / (x**2 + 1),
    "P[X > 1]": lambda x: x > 1,
    "P[X < 5/2]": lambda x: x < 2.5,
    "P[1 <= X <= 5/2]": lambda x: 1 <= x <= 2.5,
}


def written(name):
    return f"{name}({VOCABULARY[name].listed(DISCRETE[name])})"


def close(found, wanted, digits):
    return abs(ball(found) - arb(mpmath.nstr(wanted, 30))) < (1 + abs(ball(found))) / 10**digits


def test_every_law_is_tested_here():
    tested = {*DISCRETE, *(law.partition("(")[0] for law in DENSITIES)}
    assert tested == {law.name for law in LAWS if "LAW" not in law.parameters}


@pytest.mark.parametrize("name", DISCRETE)
def test_a_discrete_law_agrees_with_the_sum_over_its_values(name):
    more = {
        "P[X = 20]": lambda x: x == 20,
        "P[X >= 23]": lambda x: x >= 23,
        "P[X^2 < 400]": lambda x: x * x < 400,
    }
    if name != "Unif":
        more["E[1/(X + 1)]"] = lambda x: 1 / (x + 1)
    with mpmath.workdps(40), ctx.workprec(128):
        law = VOCABULARY[name].plain(*[mpf(int(fmpq(x).p)) / int(fmpq(x).q) for x in DISCRETE[name]])
        for text, function in (FUNCTIONS | more).items():
            wanted = mpmath.fsum(mass * function(x) for x, mass in law)
            assert close(value(text, f"X ~ {written(name)}"), wanted, 25), text


@pytest.mark.parametrize("law", DENSITIES)
def test_a_continuous_law_agrees_with_the_integral_of_its_density(law):
    density, pieces = DENSITIES[law]
    for text, function in FUNCTIONS.items():
        wanted = mpmath.quad(lambda x, function=function: density(x) * function(x), pieces)
        assert close(value(text, f"X ~ {law}", bits=64), wanted, 9), text


@pytest.mark.parametrize(
    "law",
    [
        *map(written, DISCRETE),
        *DENSITIES,
        "max_of(5, Bin(9, 1/2) - Poi(3))",
        "min_of(3, Exp(2))",
        "sum_of(Poi(2), Geom(1/2))",
        "sum(Geom(i/5), i=1..5)",
        "Bin(Unif(0..20), 1/3)",
    ],
)
def test_the_sampler_agrees_with_the_exact_value(law):
    for text in ("E[X]", "P[X > E[X]]"):
        found = estimate(read(text, f"X ~ {law}"), {}, alpha=1e-6, effort="quick", seed=1)
        assert found.outcome == "agrees", text


def test_the_sampler_finds_a_wrong_formula(monkeypatch):
    law = VOCABULARY["Geom"]
    monkeypatch.setattr(law, "formulas", law.formulas | {"variance": "1/p^2"})
    assert estimate(read("Var[Geom(4/7)]"), {}, alpha=1e-6, effort="quick", seed=1).outcome == "disagrees"


@settings(max_examples=25, deadline=None, derandomize=True)
@given(st.integers(0, 10**7), st.fractions(0, 1, max_denominator=10**6), st.integers(20, 300))
def test_a_table_misses_no_more_than_it_says(n, chance, depth):
    p = fmpq(chance.numerator, chance.denominator) / (1 + n // 100)
    with ctx.workprec(400):
        _, masses, lost = VOCABULARY["Bin"].at([fmpq(n), p]).table(depth)
        listed = ball(sum(masses))
        assert not listed > 1 and not listed + lost < 1
        assert lost < arb((1, -depth))
