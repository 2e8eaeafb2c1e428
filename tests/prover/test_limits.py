import pytest

from verify.language import parse_expression
from verify.prover.algebra.field import Field
from verify.prover.algebra.forms import generator
from verify.prover.algebra.limits import limit
from verify.prover.algebra.translate import Translator
from verify.prover.attempt import Budget
from verify.prover.search.signs import SignSearch

AT_ZERO, AT_INFINITY = True, False


@pytest.mark.parametrize(
    ("text", "end", "expected"),
    [
        ("t*ln(t)^2 + s", AT_ZERO, "s"),
        ("t^s", AT_ZERO, "0"),
        ("e^(-s/t)", AT_ZERO, "0"),
        ("ln(2t + s) - ln(t)", AT_INFINITY, "ln(2)"),
        ("e^(s*t/(1+t))", AT_INFINITY, "e^s"),
        ("ln(t)", AT_ZERO, None),
        ("e^(1/t)", AT_ZERO, None),
        ("t^(s-1)", AT_ZERO, None),  # 0, 1 or ∞, depending on s
        ("t^(-1/2)", AT_ZERO, None),
        ("ln(t)*e^t", AT_ZERO, None),
        ("t/(t + (s-1)^2)", AT_ZERO, None),  # 0, except at s = 1
        ("sin(t)", AT_INFINITY, None),
        ("atan(s - t)", AT_INFINITY, "-pi/2"),
        ("atan(t*(s - 1))", AT_INFINITY, None),
        ("erfc(t) + 3erfc(-t)", AT_INFINITY, "6"),
        ("t^3*e^(-s*t) + 1", AT_INFINITY, "1"),
        ("t*erfc(t)", AT_INFINITY, "0"),
        ("e^(-t)*e^(t^2)*t", AT_INFINITY, None),
        ("t^2*t^(-s)", AT_INFINITY, None),  # a power does not outweigh every power
        ("(1 - cos(s*t))/t^2", AT_ZERO, "s^2/2"),
        ("t*ln(1 + s/t)", AT_INFINITY, "s"),
        ("sin(t)/t^2", AT_ZERO, None),
        ("e^(-1/t)/(t*e^(-2/t))", AT_ZERO, None),
        ("cos(t)/t", AT_ZERO, None),
    ],
)
def test_a_limit_is_given_only_if_it_is_finite_for_all_other_parameters(text, end, expected):
    signs = SignSearch(Field(2), Budget(500))
    on = Translator(signs, {"t": generator(0), "s": generator(1)})

    def form(text):
        return on.form(parse_expression(text, names=["s", "t"]))

    assert limit(signs.field, form(text), 0, end, signs.strict) == (expected and form(expected))
