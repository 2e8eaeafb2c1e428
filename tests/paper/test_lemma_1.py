from dataclasses import replace

import pytest

from tests.paper.twins import assert_refuted
from verify.claims.settings import Settings
from verify.paper.instances.variables import EVENTS
from verify.paper.lemma_1 import STATEMENT, from_below, tangent, weierstrass  # noqa: F401


@pytest.mark.parametrize("estimate", [tangent, from_below], ids=lambda claim: claim.id)
def test_proved_on_the_whole_domain_and_tight(estimate):
    result = estimate.result(Settings())
    assert result.evidence == "proved"
    assert result.tightest.slack == ("0", "0")


@pytest.mark.parametrize(
    ("original", "changes"),
    [
        (tangent, {"holds": "1 + x < e^x"}),
        (tangent, {"holds": "1 + 1.001 x <= e^x"}),
        (from_below, {"over": ["x in [0, 0.69]", "y in [0, 1/2]"]}),
        (from_below, {"over": ["x in [0, 2/3]", "y in [0, 0.59]"]}),
        (from_below, {"holds": "e^(-1.38 y) <= 1 - y"}),
        (weierstrass, {"holds": "1 - 0.999 total <= none"}),
        (weierstrass, {"over": replace(EVENTS, parts=["m in 1..8", "chances[m] in [0, 5]"], samplers={})}),
    ],
)
def test_false_twins(original, changes):
    assert_refuted(original.but("twin", **changes))
