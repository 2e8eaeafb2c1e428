import itertools

import pytest
from flint import fmpq

from tests.paper.twins import assert_refuted
from verify.paper.instances.walks import WALKS
from verify.paper.lemma_7 import STATEMENT, occupation  # noqa: F401
from verify.paper.proofs import lemma_7 as proof

ERRATA = {"lemma-7.inflow": "state i is entered from below with probability p_(i−1), not p_i"}


@pytest.mark.parametrize(
    ("original", "changes"),
    [
        (occupation, {"where": []}),
        (occupation, {"holds": "occupied <= 0.999 q_i", "where": ["margin >= 0", "i >= 2"]}),
        (occupation, {"holds": "occupied <= q_i (1 - p_below)"}),
        (proof.inflow_repaired, {"holds": "occupied <= q_below p_below"}),
        (proof.chain, {"where": "p_below >= p_i"}),
        (proof.chain_redone, {"where": "p_below >= p_i"}),
    ],
)
def test_false_twins(original, changes):
    assert_refuted(original.but("twin", **changes))


@pytest.mark.parametrize("i", [1, 2, 3])
def test_backward_induction_finds_the_best_of_all_plans(i):
    chances, steps = [fmpq(1, 3), fmpq(3, 4)], 4

    def occupied(plan):
        one, two, three = fmpq(1), fmpq(0), fmpq(0)
        for first, second in plan:
            one, two, three = one * (1 - first) + two * (1 - second), one * first + three, two * second
        return (one, two, three)[i - 1]

    choices = list(itertools.product(*[(0, p / 2, p) for p in chances]))
    best = max(map(occupied, itertools.product(choices, repeat=steps)))
    assert WALKS.measure(chances, i, steps)["occupied"] == best
