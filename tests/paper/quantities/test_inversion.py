"""With few nodes and much precision, only the stated error bounds keep the truth inside."""

from fractions import Fraction
from functools import cache

import pytest
from flint import arb, ctx, fmpq

from tests.paper.quantities.oracles import gains_by_counting
from verify.probability import inversion
from verify.probability.inversion import Cuts, cut
from verify.probability.step_sums import Gain

counted = cache(gains_by_counting)


@pytest.mark.parametrize("accuracy", [3, 12])
@pytest.mark.parametrize(("k", "r"), [(80, 100), (20, 2), (200, 30), (0, 199)])
def test_aliases_and_omitted_nodes_are_enclosed(k, r, accuracy):
    n, below = 200, fmpq(0)
    law, gain = counted(n, k, Fraction(r)), Gain(fmpq(k), fmpq(n), fmpq(r))
    shared = Cuts(gain, accuracy)
    with ctx.workprec(300):
        for i in range(k - n + 1, k + 1):
            below += law[i - 1]
            truths = below, law[i - 1], law[i], 1 - below
            for parts in cut(gain, i, accuracy), shared.at(i, i, i + i % 37):
                for part, truth in zip(parts, truths, strict=True):
                    assert part.overlaps(arb(truth))
                    assert part.rel_accuracy_bits() >= accuracy - 4


@pytest.mark.parametrize("accuracy", [2, 5, 9, 14])
@pytest.mark.parametrize("i", [-2000, -1700, -3000, 4000])
def test_the_nodes_that_a_wide_law_omits_are_enclosed(i, accuracy):
    law = Gain(fmpq(4 * 10**8), fmpq(10**9), fmpq(10**4))
    assert all(map(arb.contains, cut(law, i, accuracy), cut(law, i, 60)))


def test_nearby_cuts_of_a_wide_law_share_their_terms(monkeypatch):
    law, places = Gain(fmpq(4 * 10**8), fmpq(10**9), fmpq(10**6)), range(-197_000, -192_999, 100)
    alone = [cut(law, i, 40) for i in places]
    calls, terms = [], inversion._terms
    monkeypatch.setattr(inversion, "_terms", lambda *arguments: calls.append(1) or terms(*arguments))
    shared = Cuts(law, 40)
    for i, own in zip(places, alone, strict=True):
        parts = shared.at(i, places[0], places[-1])
        assert all(x.overlaps(y) and x.rel_accuracy_bits() >= 38 for x, y in zip(parts, own, strict=True))
    assert len(calls) == 1
