import pytest
from flint import ctx
from hypothesis import given, settings
from hypothesis import strategies as st

from verify import check, claim
from verify.arithmetic import normal_form
from verify.arithmetic.compare import compare
from verify.arithmetic.evaluate import evaluate
from verify.arithmetic.symbolic import is_zero
from verify.arithmetic.values import TooCostly, Undefined, ball
from verify.language import parse_expression, parse_relations

TINY = "(exp(1/10^200) - 1 - 1/10^200)"  # positive, which its first 400 digits do not show


def holds(text):
    (relation,) = parse_relations(text)
    return compare(relation, {}).holds


@pytest.mark.parametrize("function", ["sinh", "tanh", "erf", "tan", "sin", "atan"])
@pytest.mark.parametrize(
    "false", ["max(U, 0) <= 0", "min(U, 0) >= U", "abs(U) <= -U", "abs(-U) <= -U", "sqrt(U^2) <= -U"]
)
def test_terms_that_cancel_make_no_false_tie(false, function):
    assert holds(false.replace("U", f"{function}{TINY}")) is False


@pytest.mark.parametrize(
    "tie",
    [
        f"abs(sinh{TINY}) = sinh{TINY}",
        "max(ln(6), ln(2) + ln(3), 1) = ln(6)",
        "min(e, pi) + abs(1 - e) = 2 e - 1",
        "abs(ln(6) - ln(2) - ln(3)) = 0",
        "exp(ln(6) - ln(2) - ln(3)) = 1",
    ],
)
def test_true_ties_are_still_seen(tie):
    assert holds(tie) is True


BIG, OTHER = 10**30 + 57, 10**25 + 13
IDENTITIES = [
    "sqrt(12) = 2 sqrt(3)",
    "sqrt(3 + 2 sqrt(2)) = 1 + sqrt(2)",
    "1/(sqrt(2) - 1) = sqrt(2) + 1",
    "(1 - e)^3 = -(e - 1)^3",
    "(1 - e)^(-2) = 1/(1 - 2 e + e^2)",
    "(1 + 1/e)^1000 e^1000 = (1 + e)^1000",
    "ln(1 - 1/(1 + e)) = 1 - ln(1 + e)",
    "ln((1 - e) (1 - pi)) = ln(e - 1) + ln(pi - 1)",
    "ln(1 + sqrt(2)) = -ln(sqrt(2) - 1)",
    f"ln({BIG * OTHER}) - ln({BIG}) = ln({OTHER})",
    f"e sqrt({BIG**2 * OTHER}) + 1 = e * {BIG} * sqrt({OTHER}) + 1",
    "2^log(7, 2) = 7",
    "2^e 3^e = 6^e",
    "ln(2^(2^300)) = 2^300 ln(2)",
    "(1/3)^(10^9) 3^(10^9 + 1) = 3",
    "sin(1)^2 + cos(1)^2 = 1",
    "sin(2/3) = 2 sin(1/3) cos(1/3)",
    "sin(pi/6) + cos(3 pi/4) = 1/2 - 1/sqrt(2)",
    "sin(pi/7) = sin(6 pi/7)",
    "tan(2 pi/3) = -sqrt(3)",
    "3 sin(atan(3/4)) + 4 cos(atan(3/4)) = 5",
    "sin(atan(-2)) = -2/sqrt(5)",
    "4 atan(1/5) - atan(1/239) = pi/4",
    "asin(-1) + 3 asin(1) = pi",
    "cos(asin(-3/5)) + sin(asin(-3/5)) = 1/5",
    "sin(acos(1/3)) = 2 sqrt(2)/3",
    "erfc(e) + erf(e) = 1",
    "Phi(e) + Phi(-e) = 1",
    "zeta(4) = pi^4/90",
    "H(e + 2) - H(e) = 1/(e + 1) + 1/(e + 2)",
    "H(e) - H(e + 1) = -1/(e + 1)",
    "1 + tanh(atan(2) + atan(1/2) - pi/2) = 1",
    "(1/2)! = sqrt(pi)/2",
    "Gamma(e) = Gamma(e + 1)/e",
    "cosh(e)^2 - sinh(e)^2 = 1",
    "tanh(ln(2)) = 3/5",
    "erf(-ln(4)) = -erf(2 ln(2))",
    "Gamma(7/2) = 15 sqrt(pi)/8",
    "Gamma(e + 2) = e (e + 1) Gamma(e)",
    "(10^9)!/(10^9 - 2)! = 10^9 (10^9 - 1)",
    "binomial(10^9, 10^8) + binomial(10^9, 10^8 + 1) = binomial(10^9 + 1, 10^8 + 1)",
    "prod(e + j, j = 1..2) = e^2 + 3 e + 2",
    "sum(ln(j), j = 2..5) = ln(120)",
    "cases(e, 2 < 1, pi + 1) = 1 + pi",
]


def shown(left, right):
    """What the algebra says alone, without the enclosures that would tell unequal sides apart first."""
    with ctx.workprec(256):
        return is_zero(parse_expression(left), parse_expression(right), lambda part: evaluate(part, {}), {})


@pytest.mark.parametrize("identity", IDENTITIES)
def test_an_identity_is_shown_and_its_neighbours_are_not(identity):
    left, right = identity.rsplit(" = ", 1)
    assert holds(identity) is True
    for other in (f"-({right})", f"({right}) (1 + 10^-90)", f"({right}) + 2 pi"):
        assert not shown(left, other)


@pytest.mark.parametrize(
    ("left", "right"),
    [
        ("sqrt((1 - e)^2)", "1 - e"),
        ("((1 - e)^2)^(3/2)", "(1 - e)^3"),
        ("atan(tan(2))", "2"),
        ("atan(2) + atan(3)", "-pi/4"),
        ("cos(atan(2)/2)^2", "cos(atan(2))"),
        ("erf(1)", "erf(1 + 10^-200)"),
        ("max(e, e + 10^-200)", "e"),
        ("Gamma(-1/2)", "2 sqrt(pi)"),
        ("Gamma(e)", "Gamma(pi)"),
        ("H(e)", "H(pi)"),
        ("zeta(3)", "0"),
        ("sinh(ln(tanh(200)))", "0"),
    ],
)
def test_a_rule_is_not_used_outside_its_conditions(left, right):
    assert not shown(left, right)


EXPRESSIONS = st.recursive(
    st.sampled_from(["1", "2", "(-1)", "(1/2)", "3", "e", "pi", "(-e)"]),
    lambda inner: (
        st.builds("({}) {} ({})".format, inner, st.sampled_from("+-*/^"), inner)
        | st.builds(
            "{}({})".format, st.sampled_from(["exp", "ln", "sqrt", "abs", "sin", "cos", "atan"]), inner
        )
    ),
    max_leaves=4,
)


@settings(max_examples=60, deadline=None, derandomize=True)
@given(EXPRESSIONS, EXPRESSIONS, st.sampled_from(["sqrt(({})^2)", "ln(exp({}))", "atan(tan({}))", "{}"]))
def test_what_is_shown_equal_is_equal(a, b, wrapped):
    for left, right in ((a, b), (wrapped.format(a), a), (f"(({a})^2)^({b})", f"({a})^(2 ({b}))")):
        try:
            with ctx.workprec(256):
                x, y = (ball(evaluate(parse_expression(side), {})) for side in (left, right))
        except (Undefined, TooCostly):
            continue
        assert not (x.is_finite() and y.is_finite() and shown(left, right)) or x.overlaps(y)


def test_work_that_runs_out_shows_nothing(monkeypatch):
    monkeypatch.setattr(normal_form, "_MOST_PRODUCTS", 3)
    assert not shown("(1 + e)^2", "1 + 2 e + e^2")


@pytest.mark.parametrize(
    ("relation", "over", "status"),
    [
        ("(Q(1, 1, e) + 1)^2 = Q(1, 1, e)^2 + 2 Q(1, 1, e) + 1", "n in 5..6", "pass"),
        ("sinh(ln(tanh(200))) = 0", (), "fail"),
        ("ln(1 + ln(1 - exp(-x))) < ln(1 - exp(-x))", "x in [1, 200]", "pass"),
        ("tanh(ln(cos(1/n))) < 0", "n in 1..", "pass"),
    ],
)
def test_claims_with_ties_and_near_ties(relation, over, status):
    assert check(claim("c", holds=relation, over=over)).results[0].status == status
