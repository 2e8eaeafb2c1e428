"""Series, products and integrals, against closed forms computed in mpmath."""

import itertools
import sys
from contextlib import suppress

import pytest
from flint import arb, ctx, fmpq
from hypothesis import given
from hypothesis import strategies as st
from mpmath import mp

from tests.arithmetic.support import examples
from verify.arithmetic import budget
from verify.arithmetic.analysis import closed_forms, enclose
from verify.arithmetic.compare import decide
from verify.arithmetic.digits import correct_digits
from verify.arithmetic.evaluate import evaluate
from verify.arithmetic.values import TooCostly, Undefined, ball
from verify.language import parse_condition, parse_expression, to_latex, to_text

with mp.workdps(40):
    VALUES = [
        ("sum(1/j^2, j=1..inf)", mp.pi**2 / 6),
        ("sum(2^-j, j=0..inf)", 2),
        ("sum(1/j!, j=0..inf)", mp.e),
        ("sum((-30)^j/j!, j=0..inf)", mp.exp(-30)),
        ("sum(j^-sqrt(2), j=1..inf)", mp.zeta(mp.sqrt(2))),
        ("sum((-1)^(j+1)/j, j=1..inf)", mp.log(2)),
        ("sum((-1)^j ln(j)/j, j=1..inf)", mp.euler * mp.log(2) - mp.log(2) ** 2 / 2),
        ("sum((-1)^j/sqrt(j+1), j=0..inf)", mp.altzeta(0.5)),
        ("sum(ln(j)/j^2, j=1..inf)", -mp.zeta(2, derivative=1)),
        ("sum(1/j - ln(1+1/j), j=1..inf)", mp.euler),
        ("sum(H(j)/j^2, j=1..inf)", 2 * mp.zeta(3)),
        ("sum(binomial(2j,j)/4^j/(j+1), j=0..inf)", 2),
        ("sum(1/binomial(2j,j), j=0..inf)", mp.mpf(4) / 3 + 2 * mp.pi * mp.sqrt(3) / 27),
        ("sum(1/(j^2+10^18), j=1..inf)", (mp.pi * 10**9 - 1) / (2 * mp.mpf(10) ** 18)),
        ("sum(1/(j(j+1)), j=10^50..inf)", mp.mpf(10) ** -50),
        ("sum(j (1-10^-100)^(j-1) 10^-100, j=1..inf)", mp.mpf(10) ** 100),
        ("sum((1-10^-9)^j/j, j=1..inf)", 9 * mp.log(10)),
        ("sum(exp(-j^2/10^6), j=-inf..inf)", mp.sqrt(mp.pi) * 1000),
        ("sum(sin(j)/j, j=1..inf)", (mp.pi - 1) / 2),
        ("sum(sin(j)^2/j^2, j=1..inf)", (mp.pi - 1) / 2),
        ("sum(exp(-8*32^(j-1)) 32^(j+1), j=1..inf)", 1024 * mp.exp(-8)),
        ("sum(zeta(j)-1, j=2..inf)", 1),
        ("sum(2^-floor(j/2), j=0..inf)", 4),
        ("sum(binomial(10,j) 2^j, j=0..inf)", 3**10),
        ("sum(binomial(j+4,j) 3^-j, j=0..inf)", mp.mpf(1.5) ** 5),
        ("sum(min(1, 1000*2^-j), j=0..inf)", 10 + mp.mpf(1000) / 512),
        ("sum(j^j exp(-j)/(j! j), j=1..inf)", 1),
        ("sum(0^j, j=0..inf)", 1),
        ("prod(1-1/j^2, j=2..inf)", 0.5),
        ("prod(1-2^-j, j=1..inf)", mp.qp(0.5)),
        ("prod(4j^2/(4j^2-1), j=1..inf)", mp.pi / 2),
        ("prod(1+(-1)^j/j, j=2..inf)", 1),
        ("prod(1-10001/j^2, j=1..inf)", mp.sinc(mp.pi * mp.sqrt(10001))),
        ("int(x^2, x=0..1)", mp.mpf(1) / 3),
        ("int(exp(-x^2), x=-inf..inf)", mp.sqrt(mp.pi)),
        ("int(1/sqrt(x), x=0..1)", 2),
        ("int(ln(x), x=0..1)", -1),
        ("int(sqrt(1-x^2), x=-1..1)", mp.pi / 2),
        ("int(1/sqrt(1-9x^2), x=0..1/3)", mp.pi / 6),
        ("int(sin(x)/x, x=0..inf)", mp.pi / 2),
        ("int(1/(1+x^2), x=0..inf)", mp.pi / 2),
        ("int(x^-0.999, x=0..1)", 1000),
        ("int(x^3/(e^x-1), x=0..inf)", mp.pi**4 / 15),
        ("int(1/(x ln(x)^2), x=2..inf)", 1 / mp.log(2)),
        ("int(abs(x-1/3), x=0..1)", mp.mpf(5) / 18),
        ("int(floor(x), x=0..5.5)", 12.5),
        ("int(sin(x), x=0..pi)", 2),
        ("int(ln(sin(x)), x=0..pi/2)", -mp.pi / 2 * mp.log(2)),
        ("int(exp(-x^2/2), x=1000..inf)", mp.sqrt(2 * mp.pi) * mp.ncdf(-1000)),
        ("int(x^100 exp(-x), x=0..inf)", mp.factorial(100)),
        ("int(exp(-x/10^30), x=0..inf)", mp.mpf(10) ** 30),
        ("int((1-x^10)/(1-x), x=0..1)", mp.harmonic(10)),
        ("int(1-(1-exp(-x))^1000, x=0..inf)", mp.harmonic(1000)),
        ("int(1/ln(x), x=2..1000)", mp.li(1000) - mp.li(2)),
        ("sum(1/j^1.001, j=1..inf)", mp.zeta(mp.mpf("1.001"))),
        ("sum(1/(j ln(j)^2), j=2..inf)", mp.mpf("2.109742801236891974479257")),
        ("sum(1 - Phi(j), j=0..inf)", mp.fsum(mp.ncdf(-j) for j in range(40))),
        ("prod(1 - 1/j, j=2..inf)", 0),
        ("int(cases(1, x^2 < 2, 0), x=0..3)", mp.sqrt(2)),
        ("int(cases(x, 3x > 7, 0) + max(x, 1), x=0..3)", mp.mpf(61) / 9),
        ("int(int(y, y=0..x), x=1..2)", mp.mpf(7) / 6),
        (r"\int_0^\infty x e^{-x}\,\mathrm{d}x + \int_{1}^{e} \frac1t dt + \int_0^1 xdx", 2.5),
        (r"\sum_{j \ge 1} 2^{-j} + \sum_{0 < j < 3} j + \sum^{3}_{j=1}j + \sum_{j\in[3]} j", 16),
    ]


@pytest.mark.parametrize(("text", "expected"), VALUES, ids=[text for text, _ in VALUES])
def test_known_values(text, expected):
    tree = parse_expression(text)
    with mp.workdps(40):
        assert abs(correct_digits(tree, {}, 15).mpf() - expected) <= 1e-15 * abs(expected)
    assert to_text(parse_expression(to_text(tree))) == to_text(tree)
    assert ball(evaluate(parse_expression(to_latex(tree)), {})).overlaps(ball(evaluate(tree, {})))


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("sum(1/j, j=1..inf)", r"diverges to \+inf"),
        ("sum(1/(j ln j), j=2..inf)", r"diverges to \+inf"),
        ("sum(1.0001^j/j^9, j=1..inf)", r"diverges to \+inf"),
        ("sum(2^-j - 10^-100/j, j=1..inf)", "diverges to -inf"),
        ("sum((-1)^j/(sqrt(j) + (-1)^j), j=2..inf)", "diverges to -inf"),
        ("sum((-1)^j, j=1..inf)", "do not tend to 0"),
        ("sum(1/(j - 5000)^2, j=1..inf)", "division by zero"),
        ("prod(1 + 1/j, j=1..inf)", r"diverges to \+inf"),
        ("int(1/x, x=-1..1)", "diverges at x = 0"),
        ("int(1/(x - 1)^2, x=0..3)", "diverges at x = 1"),
        ("int(1/x, x=1..inf)", "diverges at inf"),
        ("int(sqrt(x), x=-1..1)", "negative number"),
        ("int(1/x^2, x=1..-1)", "diverges at x = 0, to -inf"),
        ("int(x, x=-inf..inf)", "does not go the same way"),
        ("sum(j, j=-inf..inf)", "does not go the same way"),
        ("sum(1/(j - 50000), j=1..inf)", "division by zero"),
        ("int(sqrt(x - 2)/x, x=1..inf)", "negative number"),
        ("prod((j - 1)/(j - 5000), j=1..inf)", "division by zero"),
    ],
)
def test_what_has_no_value_says_why(text, reason):
    with pytest.raises(Undefined, match=reason):
        correct_digits(parse_expression(text), {}, 15)


def test_ctrl_c_comes_out_of_a_quadrature_as_itself():
    def interrupt(frame, event, _):
        if event == "call" and frame.f_code.co_name == "integrand" and next(calls) == 3:
            raise KeyboardInterrupt

    calls = itertools.count()
    sys.setprofile(interrupt)
    try:
        with pytest.raises(KeyboardInterrupt):
            evaluate(parse_expression("int(exp(sin(x)), x=0..1)"), {})
    finally:
        sys.setprofile(None)


@pytest.mark.parametrize("text", ["int(sin(x), x=0..inf)", "sum(tan(j)/j^3, j=1..inf)"])
def test_without_a_bound_there_is_no_number(text):
    with pytest.raises(TooCostly, match="neither to converge nor to diverge"):
        correct_digits(parse_expression(text), {}, 15)


FAMILIES = {
    "sum((j + a)^-(1 + s), j=0..inf)": lambda a, s: (1 + s).zeta(a),
    "sum((-1)^j (j + a)^-s, j=0..inf)": lambda a, s: (s.zeta(a / 2) - s.zeta((a + 1) / 2)) / 2**s,
    "sum(a^j/Gamma(j + 1 + s), j=0..inf)": lambda a, s: a.exp() * a**-s * a.gamma_lower(s) / s.gamma(),
    "sum(1/(j^2 + a^2), j=-inf..inf)": lambda a, s: arb.pi() / a / (arb.pi() * a).tanh(),
    "prod(1 + a^2/j^2, j=1..inf)": lambda a, s: (arb.pi() * a).sinh() / (arb.pi() * a),
    "int(x^(s - 1) exp(-a x), x=0..inf)": lambda a, s: s.gamma() / a**s,
    "int(x^(s - 1) (1 - x)^(a - 1), x=0..1)": lambda a, s: s.gamma() * a.gamma() / (s + a).gamma(),
    "int(cos(a x)/(1 + x^2), x=0..inf)": lambda a, s: arb.pi() / 2 * (-a).exp(),
}
sevenths = st.integers(1, 60).filter(lambda k: k != 7).map(lambda k: fmpq(k, 7))


@examples(30)
@given(st.sampled_from(list(FAMILIES)), sevenths, sevenths, st.sampled_from([40, 64, 100]))
def test_an_enclosure_holds_the_truth_and_is_narrow(text, a, s, bits):
    with ctx.workprec(bits):
        found = ball(evaluate(parse_expression(text, names=["a", "s"]), {"a": a, "s": s}))
    with ctx.workprec(400):
        truth = FAMILIES[text](arb(a), arb(s))
        assert found.contains(truth) and found.rad() < (1 + abs(truth)) * 2 ** (24 - bits)


CLOSED = [
    "sum(j^2 a^(2j - 1)/3^j + s^-j, j=s..inf)",
    "sum((j + 1) j a^j/(j - 1)!, j=3..inf)",
    "sum(j/(j + 2)^s, j=1..inf)",
    "sum(a^j/(j + 1), j=2..inf)",
    "sum(1/(j + a)/(j + s), j=1..inf)",
    "prod((j + a)(j + s)/(j (j + a + s)), j=1..inf)",
    "int(x^2 (2x + a)^s + cos(a x + 1), x=0..2)",
    "int(x (1 + x)^(-s), x=a..inf)",
    "int(x^s ln(3/x)^2, x=0..a)",
    "int(1/(x ln(2x)), x=a..s)",
    "int(1/(x ln(x)^3), x=a..inf)",
    "int(1/(a + s x^2), x=1..inf)",
    "int(x^2 2^(a x + 1), x=-inf..s)",
    "int(x^s exp(-a x), x=0..inf)",
    "int(x^3 exp(a x - s x^2), x=1..inf)",
]


@pytest.mark.parametrize("text", CLOSED)
def test_a_closed_form_agrees_with_the_numerical_enclosure(text, monkeypatch):
    tree, compared = parse_expression(text, names=["a", "s"]), 0
    monkeypatch.setattr(enclose, "applicable", lambda *_: None)
    for a, s in [
        (fmpq(2, 3), fmpq(7, 3)),
        (fmpq(3, 2), fmpq(3)),
        (fmpq(-1, 2), fmpq(-3, 2)),
        (fmpq(0), fmpq(1)),
    ]:
        point = {"a": a, "s": s}
        if found := closed_forms.applicable(tree, lambda part, point=point: evaluate(part, point)):
            numerical, compared = ball(evaluate(tree, point)), compared + 1
            assert numerical.overlaps(ball(found[1])) and numerical.rad() < 1e-6 * (1 + abs(numerical))
    assert compared


@pytest.mark.parametrize(
    "identity",
    [
        "sum(2^-j, j=0..inf) = 2",
        "sum(1/j^2, j=1..inf) = pi^2/6",
        "sum(j 3^j/j!, j=0..inf) = 3 e^3",
        "sum((-1)^(j+1)/j, j=1..inf) = ln 2",
        "sum(1/(j (j + 1)), j=10^9..inf) = 10^-9",
        "sum(exp(-j), j=1..inf) = 1/(e - 1)",
        "int(ln(10/x), x=1..5) = 5 ln 2 - ln 10 + 4",
        "int(exp(-x^2/2), x=-inf..1) = sqrt(2 pi) Phi(1)",
        "int(sin x, x=-1..1) = 0",
        "sum(1/(4j^2 - 1) + 1/j - 1/(j + 1), j=1..inf) = 3/2",
        "prod(4j^2/(4j^2 - 1), j=1..inf) = pi/2",
        "sum(1 - (1 - 2^-j)^(1 + 1), j=0..inf) = 8/3",
        "H(10^9 + 1) = H(10^9) + 1/(10^9 + 1)",
    ],
)
def test_a_textbook_identity_is_decided(identity):
    assert decide(parse_condition(identity), {}) is True
    assert decide(parse_condition(identity + " + 10^-200"), {}) is False


def test_a_time_limit_stops_a_quadrature_cleanly(monkeypatch):
    monkeypatch.setattr(budget, "_TICK", 0.001)
    endless = parse_expression("int(sin(x^2), x=1..10^9)")
    for _ in range(20):
        with budget.time_limit(0.002) as deadline:
            while True:
                with suppress(TooCostly):
                    evaluate(endless, {})
        assert deadline.expired
