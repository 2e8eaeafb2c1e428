"""With few nodes and much precision, only the stated error bounds keep the truth inside."""

from fractions import Fraction

import pytest
from flint import arb, ctx, fmpq

from tests.paper.quantities.oracles import gains_by_counting
from verify.probability.inversion import cut
from verify.probability.step_sums import Gain


@pytest.mark.parametrize("accuracy", [3, 12])
@pytest.mark.parametrize(("k", "r"), [(80, 100), (20, 2), (200, 30), (0, 199)])
def test_aliases_and_omitted_nodes_are_enclosed(k, r, accuracy):
    n, below = 200, fmpq(0)
    law = gains_by_counting(n, k, Fraction(r))
    with ctx.workprec(300):
        for i in range(k - n + 1, k + 1):
            below += law[i - 1]
            parts = cut(Gain(fmpq(k), fmpq(n), fmpq(r)), i, accuracy)
            for part, truth in zip(parts, (below, law[i - 1], law[i], 1 - below), strict=True):
                assert part.overlaps(arb(truth))
                assert part.rel_accuracy_bits() >= accuracy - 4
