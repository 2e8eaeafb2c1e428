import pytest

from tests.paper.twins import assert_refuted
from verify.paper import definition_12
from verify.paper.definition_12 import STATEMENT  # noqa: F401


@pytest.mark.parametrize(
    "twin",
    [
        definition_12.above.but("twin", holds="r_u(k) > 1.12 U(k) ln(lam)"),
        definition_12.below.but("twin", holds="r_l(k) <= 0.49 L(k) ln(lam)"),
        definition_12.monotone.but("twin", holds="r_u(k) <= 0.99 r_u(m)"),
        definition_12.ratio.but("twin", over=["n in 1..", "k in [n/3, n/2)"]),
    ],
)
def test_false_twin_is_refuted(twin):
    assert_refuted(twin)
