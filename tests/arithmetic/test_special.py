import mpmath
import pytest

from verify.arithmetic.digits import correct_digits
from verify.arithmetic.values import Undefined
from verify.language import parse_expression, to_latex, to_text

VALUES = {
    "H(10)": lambda: mpmath.mpf(7381) / 2520,
    "H(10^30) - ln(10^30) - euler_gamma": lambda: mpmath.mpf(10) ** -30 / 2,
    "H(1/2)": lambda: 2 - 2 * mpmath.log(2),
    "zeta(2) + zeta(-1) + zeta(0)": lambda: mpmath.pi**2 / 6 - mpmath.mpf(7) / 12,
    "zeta(40) - 1": lambda: mpmath.zeta(40, 2),
    "zeta(10^6) - 1": lambda: mpmath.ldexp(1, -(10**6)),
    "1 - Phi(1000)": lambda: mpmath.ncdf(-1000),
    "Phi(-10^6)": lambda: mpmath.ncdf(-(10**6)),
    "erfc(10^12) exp(10^24)": lambda: (1 - mpmath.mpf(10) ** -24 / 2) / mpmath.sqrt(mpmath.pi) / 10**12,
    "Phi(1)": lambda: mpmath.ncdf(1),
    "2 - erfc(-500)": lambda: mpmath.erfc(500),
    "1 + erf(-500)": lambda: mpmath.erfc(500),
    "1 - tanh(10^5)": lambda: 2 * mpmath.exp(-200000),
    "ln(cos(10^-9000))": lambda: -(mpmath.mpf(10) ** -18000) / 2,
    "acos(1 - exp(-10^5))": lambda: mpmath.sqrt(2) * mpmath.exp(-50000),
    "asin(1) + acos(-1)": lambda: 3 * mpmath.pi / 2,
    "LambertW(10^100) + LambertW(-1/3)": lambda: (
        mpmath.lambertw(10**100) + mpmath.lambertw(-mpmath.mpf(1) / 3)
    ),
}


@pytest.mark.parametrize("text", VALUES)
def test_values_far_tails_included(text):
    tree = parse_expression(text)
    with mpmath.workdps(60):
        assert abs(correct_digits(tree, {}, 25).mpf() / VALUES[text]() - 1) < 1e-24
    assert parse_expression(to_text(tree)) == tree
    assert (
        correct_digits(parse_expression(to_latex(tree)), {}, 9).text() == correct_digits(tree, {}, 9).text()
    )


@pytest.mark.parametrize("text", ["H(-1)", "zeta(1)", "asin(1.1)", "acos(-1 - exp(-999))", "LambertW(-1/2)"])
def test_outside_the_domain(text):
    with pytest.raises(Undefined):
        correct_digits(parse_expression(text), {}, 15)


@pytest.mark.parametrize(
    ("typed", "meaning"),
    [("H_m", "H(m)"), ("H_{n-1}", "H(n - 1)"), ("enH_n", "e*n*H(n)"), ("Hₙ²", "H(n)^2"), ("H_max", "H_max")],
)
def test_a_subscript_of_h_is_its_argument(typed, meaning):
    assert to_text(parse_expression(typed)) == meaning
