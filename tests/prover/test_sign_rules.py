"""Each rule for signs by itself: what it shows, and that it says nothing false whatever it is asked."""

from itertools import product

import pytest
from flint import arb, ctx, fmpq

from verify.arithmetic.evaluate import evaluate
from verify.arithmetic.values import ball
from verify.language import parse_expression
from verify.prover.algebra.field import Field
from verify.prover.algebra.forms import ONE, ZERO, Form, generator
from verify.prover.algebra.translate import Translator
from verify.prover.attempt import Budget
from verify.prover.rules import signs as rules
from verify.prover.search.signs import SignSearch

T, S = 0, 1
U = "(t/(1 + t))"
VALUES = [
    fmpq(1, 10**6),
    fmpq(1, 50),
    fmpq(1, 3),
    fmpq(1),
    fmpq(3, 2),
    fmpq(3),
    fmpq(19, 4),
    fmpq(40),
    fmpq(10**6),
]
POINTS = list(product(VALUES, VALUES[::2]))


def read(text):
    signs = SignSearch(Field(2), Budget(2000))
    on = Translator(signs, {"t": generator(T), "s": generator(S)})
    form = on.form(parse_expression(text, names=["s", "t"]))
    return signs, form.top * signs.field.side(form.bottom)


def kernel(signs, polynomial, function):
    return signs.field.find(polynomial, function)[0]


def applied(text, rule, *arguments):
    """The signs that the rule leaves possible. They must include those at some points."""
    signs, polynomial = read(text)
    given = (kernel(signs, polynomial, x) if isinstance(x, str) else x for x in arguments)
    possible = rule(signs, polynomial, *given).possible
    assert {signs.field.sign_at(polynomial, point, 512) for point in POINTS} - {0} <= possible
    return possible


POSITIVE, NEGATIVE, NOT_NEGATIVE, UNKNOWN = {1}, {-1}, {0, 1}, {-1, 0, 1}
PIECES = [fmpq(k, 64) for k in range(20, 60)]


@pytest.mark.parametrize(
    ("text", "rule", "arguments", "expected"),
    [
        ("(t - 1)^2 (t + 2)", rules.factors, (), NOT_NEGATIVE),
        ("-(t^2 - t + 1) (t + 2)", rules.factors, (), NEGATIVE),
        ("(t - 1)^3", rules.factors, (), UNKNOWN),
        ("sin(t)^2 + cos(t)^2 - 1", rules.rewrite, (), {0}),
        ("sin(2t) - 2 sin(t) cos(t)", rules.rewrite, (), {0}),
        ("cos(2t) + 2 sin(t)^2", rules.rewrite, (), POSITIVE),
        ("exp(t) exp(s) - exp(t + s)", rules.rewrite, (), {0}),
        ("t (s - 1)^2 + 1", rules.termwise, ([T],), POSITIVE),
        ("t (s - 1)^2 - 1", rules.termwise, ([T],), UNKNOWN),
        ("ln(t) + 1", rules.termwise, ([2],), UNKNOWN),
        ("exp(t) - 1 - t", rules.take_logarithms, (), POSITIVE),
        ("1 + t - exp(t)", rules.take_logarithms, (), NEGATIVE),
        ("exp(t) - 2", rules.take_logarithms, (), UNKNOWN),
        ("sqrt(1 + t) - sqrt(t)", rules.square, ("exp",), POSITIVE),
        ("sqrt(t) - sqrt(1 + t)", rules.square, ("exp",), NEGATIVE),
        ("sqrt(1 + t) - sqrt(2t)", rules.square, ("exp",), UNKNOWN),
        ("2 ln(1 + t) - ln(t) - 1", rules.exponentiate, (), POSITIVE),
        ("ln(t) + 1 - 2 ln(1 + t)", rules.exponentiate, (), NEGATIVE),
        ("2 ln(1 + t) - ln(t) - 1.39", rules.exponentiate, (), UNKNOWN),
        ("t ln(1 + t) - 1", rules.exponentiate, (), UNKNOWN),
        (f"sin(pi {U})", rules.half_wave, (), POSITIVE),
        (f"sin(3.2 {U})", rules.half_wave, (), UNKNOWN),
        (f"cos(pi {U}/2)", rules.half_wave, (), POSITIVE),
        (f"cos(1.6 {U})", rules.half_wave, (), UNKNOWN),
        ("atan(-t)", rules.half_wave, (), NEGATIVE),
        ("t^6 - t + 0.6", rules.no_roots, (), POSITIVE),
        ("t^6 - t + 0.58", rules.no_roots, (), UNKNOWN),
        ("t^2 - 2t + 1", rules.no_roots, (), UNKNOWN),
        ("t^2 - 2 s t + 1.01 s^2", rules.discriminant, (T,), POSITIVE),
        ("-t^2 + 2 s t - 1.01 s^2", rules.discriminant, (T,), NEGATIVE),
        ("t^2 - 2 s t + 0.99 s^2", rules.discriminant, (T,), UNKNOWN),
        ("t - sin(t)", rules.monotone, (T, ONE, ZERO, True), POSITIVE),
        ("sin(t) - t", rules.monotone, (T, ONE, ZERO, False), NEGATIVE),
        ("t - sin(t)", rules.monotone, (T, -ONE, ZERO, True), POSITIVE),
        ("t - sin(t) - 1/10", rules.monotone, (T, ONE, ZERO, True), UNKNOWN),
        ("pi/2 - atan(t)", rules.monotone, (T, ONE, ZERO, True), POSITIVE),
        ("1.57 - atan(t)", rules.monotone, (T, ONE, ZERO, True), UNKNOWN),
        ("t - sin(t)", rules.monotone, (T, generator(T) - ONE, ZERO, True), UNKNOWN),
        ("pi/2 - atan(t) + s", rules.standard_bound, ("atan", False, 0), POSITIVE),
        ("1.57 - atan(t)", rules.standard_bound, ("atan", False, 0), UNKNOWN),
        ("1.57 + atan(-t)", rules.standard_bound, ("atan", True, 0), UNKNOWN),
        ("exp(t - s) - t + s", rules.standard_bound, ("exp", True, 0), POSITIVE),
        ("t - ln(t)", rules.standard_bound, ("log", False, 0), POSITIVE),
        ("t - ln(t) - 1.01", rules.standard_bound, ("log", True, 0), UNKNOWN),
        ("1 - sin(t)", rules.standard_bound, ("sin", False, 0), NOT_NEGATIVE),
        (f"sin({U}) - {U} + {U}^3/6", rules.taylor, (PIECES,), POSITIVE),
        (f"sin({U}) - {U} + {U}^3/6 - {U}^5/120", rules.taylor, (PIECES,), NEGATIVE),
        (f"sin({U}) - {U} + {U}^3/6.01", rules.taylor, (PIECES,), UNKNOWN),
        (f"sin({U}) - {U} + {U}^3/6 - 10^-90", rules.taylor, (PIECES,), UNKNOWN),
        (f"cos(pi {U}/4) - sin(pi {U}/4)", rules.taylor, (PIECES,), POSITIVE),
        (f"cos(pi {U}/4) - sin(pi {U}/4) - 10^-90", rules.taylor, (PIECES,), UNKNOWN),
        (f"exp({U}) - 2.7", rules.taylor, ([fmpq(1, 2), fmpq(9, 10), fmpq(1, 2)],), UNKNOWN),
        (f"2 - exp(3 {U} (1 - {U}))", rules.taylor, ([],), UNKNOWN),
        (f"exp({U}) - 4 {U}^20", rules.taylor, ([],), UNKNOWN),
        (f"1 + ln({U})/10", rules.taylor, (PIECES,), UNKNOWN),
    ],
)
def test_a_rule_by_itself(text, rule, arguments, expected):
    assert applied(text, rule, *arguments) == expected


@pytest.mark.parametrize(
    "text", ["exp(t - s)", "ln(t)", "sin(t - s)", "cos(t - s)", "atan(t - s)", "erfc(t - s)"]
)
def test_the_standard_bounds_hold_and_are_approached(text):
    signs, polynomial = read(text)
    field = signs.field
    (index,) = field.find(polynomial, "exp", "log", "sin", "cos", "atan", "erfc")
    points = [*POINTS, *((fmpq(1) + fmpq(k, 10), fmpq(1)) for k in range(64))]
    for lower in (True, False):
        for bound in rules.standard_bounds(field, index, lower):
            excess = (generator(index) - bound) if lower else (bound - generator(index))
            gaps = [field.value(excess.top, point) / field.value(excess.bottom, point) for point in points]
            assert not any(gap < 0 for gap in gaps) and any(gap < 0.002 for gap in gaps)


FUNCTIONS = [
    "exp(t s)",
    "ln(1 + t^2)",
    "sin(t/s)",
    "cos(t^2)",
    "atan(t - s)",
    "erf(t - 2)",
    "Phi(s t)",
    "Gamma(t + s)",
]
REWRITTEN = [
    *FUNCTIONS,
    f"asin({U})",
    f"acos(-{U})",
    "(t + 3)!/t! + t!/(t + 2)!",
    "H(t + 2) - H(t) + H(t + 1/2) + H(3)",
    "binomial(t + s, s) + binomial(t, 3) + binomial(t, t + 2) + binomial(t, -1)",
    "sin(pi/6) + 2 cos(3 pi/4) + 4 sin(-pi/3) + 8 cos(5 pi/6) + 16 sin(3 pi/2) + 32 atan(-1) + 64 sin(pi/5)",
]


@pytest.mark.parametrize("text", REWRITTEN)
def test_a_form_has_the_value_of_its_expression(text):
    signs, expression = SignSearch(Field(2), Budget(500)), parse_expression(text, names=["s", "t"])
    x, field = Translator(signs, {"t": generator(T), "s": generator(S)}).form(expression), signs.field
    with ctx.workprec(128):
        for point in product(VALUES[2:6], repeat=2):
            value = field.value(x.top, point) / field.value(x.bottom, point)
            assert abs(value - ball(evaluate(expression, dict(zip("ts", point, strict=True))))) < 1e-25


@pytest.mark.parametrize("text", FUNCTIONS)
def test_a_derivative_is_the_limit_of_difference_quotients(text):
    signs, polynomial = read(text)
    field, h = signs.field, fmpq(1, 10**20)
    slope = field.derivative(Form(polynomial), T)
    with ctx.workprec(256):
        for t, s in product(VALUES[2:6], repeat=2):
            quotient = (field.value(polynomial, (t + h, s)) - field.value(polynomial, (t, s))) / arb(h)
            assert abs(field.value(slope.top, (t, s)) / field.value(slope.bottom, (t, s)) - quotient) < 1e-12
