"""Sizes that no oracle reaches: limits with a closed form, identities, and enclosures that must overlap."""

import pytest
import sympy
from flint import arb, ctx, fmpq

from tests.paper.quantities.oracles import value
from verify.arithmetic.budget import work_limit
from verify.arithmetic.evaluate import evaluate
from verify.arithmetic.values import Offset, TooCostly, ball, one_minus
from verify.paper import quantities
from verify.paper.quantities import Q, all_best_high, any_best_low, best_tail, gain, loss, q, separated

GIANT = arb((1, 10**477))


def close(x, y, bits=40):
    with ctx.workprec(200):
        return abs(ball(x) / ball(y) - 1) < arb((1, -bits))


def test_the_widest_law_is_normal():
    n = 10**40
    assert close(value(Q, n // 2, 10**20, n // 2, n=n), (arb(2).sqrt()).erfc() / 2)


def test_a_giant_parent_has_the_limit_law():
    limit = (-arb(1024)).exp() * arb(3).sqrt() ** -5 * (512 * arb(3).sqrt()).bessel_i(5)
    assert close(value(q, GIANT / 4, 5, 1024, n=GIANT), limit, 36)
    assert close(value(Q, 3, 2, 32, n=GIANT), 3 * (32 / GIANT) ** 2 * arb(-32).exp())


def test_a_probability_next_to_one_keeps_its_complement():
    sure, sizes = value(Q, 10, -3000, 1024, n=10**5), {"n": 10**5, "lam": 5000}
    assert isinstance(sure, Offset)
    assert close(one_minus(sure), value(Q, 10**5 - 10, 3001, 1024, n=10**5))
    assert close(one_minus(value(any_best_low, 10, 1024, **sizes)), arb(2) ** -5000)


def test_lambda_as_large_as_a_giant_n():
    improves = 16 * arb(-32).exp()
    assert close(value(gain, 1, 1024, n=GIANT, lam=GIANT), -(-improves).expm1())
    assert close(value(gain, GIANT / 4, 1024, n=GIANT, lam=GIANT), arb("6.41226999040459e473"))


def test_a_power_of_a_giant_lambda_keeps_its_digits():
    """With k = 0 the best offspring loses unless one copies the parent, and then nearly always one bit."""
    got = value(loss, 0, 1024, n=GIANT, lam=10**478)
    with ctx.workprec(2000):
        truth = (10**478 * (-(arb(-32).exp() + arb(-32768).exp()) / 2).log1p()).exp()
    assert close(got, truth)


def test_a_power_keeps_its_digits_where_the_first_blocks_understate_its_logarithm():
    assert value(loss, 36, fmpq(77, 2), n=77, lam=10**27, F=2).rel_accuracy_bits() > 40


def test_inexact_arguments():
    lam = sympy.exp(1800)
    got = gain(4 * 10**799, sympy.log(lam, evaluate=False) / 50, n=10**800, lam=lam, digits=10)
    assert abs(got / gain(4 * 10**799, 36, n=10**800, lam=int(lam), digits=10) - 1) < 1e-9


def test_a_threshold_astride_an_integer_gives_both_sides():
    got = value(Q, 30, arb(2, 1e-10), 3, n=10**4)
    assert all(got.overlaps(value(Q, 30, i, 3, n=10**4)) for i in (2, 3))
    assert got < value(Q, 30, 1, 3, n=10**4)


def test_the_cap_of_a_giant():
    assert value(quantities.r_max, n=GIANT) == arb((1, (10**477 - 6) // 5 * 5))


@pytest.mark.parametrize("k", [10, 40000, 49900, 70000])
def test_the_gain_is_the_sum_of_its_tails(k):
    sizes = {"n": 10**5, "lam": 1000, "F": 2}
    with ctx.workprec(64):
        wins = sum(ball(value(best_tail, k, i, 20, **sizes)) for i in range(1, 120))
        losses = sum(ball(one_minus(value(best_tail, k, i, 20, **sizes))) for i in range(-120, 1))
    assert close(value(gain, k, 20, **sizes), wins - losses)
    assert close(value(loss, k, 20, **sizes), losses)


@pytest.mark.parametrize("quantity", [gain, loss, all_best_high, quantities.rate_up_random])
def test_a_sum_cut_short_still_encloses(quantity):
    arguments, sizes = (4_995_000, 40_000), {"n": 10**7, "lam": 5, "F": 2}
    sharp = value(quantity, *arguments, bits=80, **sizes)
    with work_limit(100):
        rough = value(quantity, *arguments, **sizes)
    assert rough.contains(sharp)
    assert 2 < rough.rel_accuracy_bits() < 20
    assert sharp.rel_accuracy_bits() > 70


def test_the_bounds_for_separated_laws_enclose_the_sums(monkeypatch):
    arguments, sizes = (0, 2**25), {"n": 2**27, "lam": 40, "F": 2}
    summed = [value(quantity, *arguments, **sizes) for quantity in (gain, loss)]
    monkeypatch.setattr(separated, "UNSUMMABLE_RATE", 1)
    monkeypatch.setattr(separated, "FEWEST_BITS", 6)
    for quantity, sharper in zip((gain, loss), summed, strict=True):
        assert value(quantity, *arguments, **sizes).contains(sharper)
    shortcut = value(all_best_high, *arguments, **sizes)
    monkeypatch.setattr(separated, "trailing_rate_wins", lambda *_: None)
    assert shortcut.overlaps(value(all_best_high, *arguments, **sizes))
    assert close(shortcut, fmpq(1, 2**40))


def test_the_largest_rate_of_a_giant():
    assert close(value(gain, GIANT / 4, GIANT / 64, n=GIANT, lam=10**478), -GIANT / 4096)
    with pytest.raises(TooCostly, match="past the limit"):
        value(q, GIANT / 4, 0, GIANT / 64, n=GIANT)


def test_digits_that_a_wide_sum_lacks_are_refused():
    with pytest.raises(TooCostly, match="lies in"):
        gain(10**20 // 2, 10**18, n=10**20, lam=1000)


def test_a_value_cut_short_is_not_remembered_once_the_limit_is_lifted():
    expression = gain.symbolic(49_900, 256, n=10**5, lam=5, F=2)
    with ctx.workprec(80):
        with work_limit(50):
            assert evaluate(expression, {}).rel_accuracy_bits() < 40
        assert evaluate(expression, {}).rel_accuracy_bits() > 70


def test_a_giant_rate_counts_against_the_limit_on_work():
    with work_limit(1000), pytest.raises(TooCostly, match="so large a rate"):
        value(gain, 10**100 // 2, 10**90, n=10**100, lam=1000)
