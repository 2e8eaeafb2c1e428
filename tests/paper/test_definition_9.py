import pytest

from tests.paper.twins import assert_refuted
from verify.claims.settings import Settings
from verify.paper import definition_9
from verify.paper.definition_9 import STATEMENT  # noqa: F401


@pytest.mark.parametrize(
    "twin",
    [
        definition_9.monotone.but("twin", holds="L(k)/k < L(m)/m"),
        definition_9.monotone.but("twin", holds="U(k) < 0.99 U(m)"),
        definition_9.deviation.but("twin", holds="r/5 <= (k r/n)(1 - r/n)"),
    ],
)
def test_false_twin_is_refuted(twin):
    assert_refuted(twin)


def test_a_copy_of_the_parent_needs_a_rate_below_f_ln_lam():
    result = definition_9.parent_copy.but("twin", over="r in [1, F ln(lam)]").result(Settings())
    assert result.status != "pass"
