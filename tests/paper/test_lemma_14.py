import pytest

from tests.paper.twins import assert_refuted
from verify.paper.lemma_14 import STATEMENT, lower, upper  # noqa: F401

ERRATA = {"lemma-14.mean": "the middle term has n − 2k zeros for n − k"}
TAILS = {lower: "Q(k, Delta - (n - 2k) r/n, r)", upper: "Q(n - k, (n - 2k) r/n + Delta, r)"}


@pytest.mark.parametrize("side", ["lower", "upper"])
@pytest.mark.parametrize("denominator", ["2 (1 - p) r", "1.5 (1 - p)(r + Delta/3)"])
def test_false_twins(side, denominator):
    original = {"lower": lower, "upper": upper}[side]
    twin = original.but("twin", where="r > 0", holds=f"{TAILS[original]} <= exp(-Delta^2/({denominator}))")
    assert_refuted(twin)


@pytest.mark.parametrize(
    "ranges",
    [["r in (0, n)", "Delta in [0, inf)"], ["r in (0, n/2]", "Delta in [-r/2, n]"]],
    ids=["rate", "sign"],
)
def test_each_hypothesis_is_needed(ranges):
    assert_refuted(lower.but("twin", over=["n in 1..", "k in 0..n", *ranges]))
