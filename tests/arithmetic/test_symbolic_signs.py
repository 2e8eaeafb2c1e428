import pytest

from verify.arithmetic.compare import compare
from verify.language import parse_relations

TINY = "(exp(1/10^200) - 1 - 1/10^200)"  # positive, and sympy cannot see it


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
