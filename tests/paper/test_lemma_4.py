import pytest

from tests.paper.twins import assert_refuted
from verify.paper.lemma_4 import STATEMENT, conditional_mean  # noqa: F401


@pytest.mark.parametrize("bound", ["n p + 0.999 k", "0.999 n p + k", "max(n p, k)"])
def test_false_twins(bound):
    assert_refuted(conditional_mean.but("twin", holds=f"binom_mean_above(k, n, p) <= {bound}"))
