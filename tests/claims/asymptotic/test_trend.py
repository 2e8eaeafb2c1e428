"""The judge on sequences of known behaviour: it may be undecided, never wrong."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from verify.claims.asymptotic.paths import magnitude, round_size, spaced
from verify.claims.asymptotic.reals import mp
from verify.claims.asymptotic.trend import judge

ln = mp.log
REACH = {
    "short": (100, 10**5),
    "middle": (4096, 10**20),
    "far": (4096, 10**1000),
    "late": (10**800, mp.mpf(10) ** 30000),
    "tower": (4096, mp.exp(mp.exp(1100))),
}
LADDERS = {
    (name, count): [magnitude(round_size(x)) for x in spaced(mp.mpf(low), mp.mpf(high), count)]
    for name, (low, high) in REACH.items()
    for count in (4, 6, 8, 12, 16)
}
NULL = {
    "1/n": lambda n: 1 / n,
    "ln n/√n": lambda n: ln(n) / mp.sqrt(n),
    "1/ln n": lambda n: 1 / ln(n),
    "1/ln n + 5/ln² n": lambda n: 1 / ln(n) + 5 / ln(n) ** 2,
    "ln ln n/ln n": lambda n: ln(ln(n)) / ln(n),
    "1/ln ln n": lambda n: 1 / ln(ln(n)),
    "1/ln ln ln n": lambda n: 1 / ln(ln(ln(n))),
}
UNBOUNDED = {
    "ln n": ln,
    "ln ln n": lambda n: ln(ln(n)),
    "ln ln ln n": lambda n: ln(ln(ln(n))),
    "100 + ln ln ln n − 1/ln n": lambda n: 100 + ln(ln(ln(n))) - 1 / ln(n),
}


def outcome(goal, sequence, ladder):
    sizes = LADDERS[ladder]
    return judge(goal, sizes, [(y := mp.mpf(sequence(n)), y) for n in sizes]).outcome


def supporting(goal, sequence):
    return {ladder for ladder in LADDERS if outcome(goal, sequence, ladder) == "supports"}


@pytest.mark.parametrize("name", NULL)
@pytest.mark.parametrize("factor", [-10, -1, 0, 1, 10])
def test_a_limit_of_a_hundredth_is_not_zero(name, factor):
    def sequence(n):
        return 0.01 + factor * NULL[name](n)

    assert not supporting("vanishes", sequence)
    assert not supporting("negative", sequence)


@pytest.mark.parametrize("name", UNBOUNDED)
def test_slow_growth_is_not_bounded(name):
    assert not supporting("bounded", UNBOUNDED[name])
    assert not supporting("negative", lambda n: UNBOUNDED[name](n) - 1000)


@pytest.mark.parametrize("name", [name for name in NULL if name != "1/ln ln ln n"])
def test_true_limits_are_seen_on_a_tower(name):
    null = NULL[name]
    for goal, sequence in [
        ("vanishes", null),
        ("vanishes", lambda n: -null(n)),
        ("bounded", lambda n: 2 - null(n)),
        ("negative", lambda n: -1 - null(n)),
    ]:
        assert {("tower", 8), ("tower", 12), ("tower", 16)} <= supporting(goal, sequence)


@pytest.mark.parametrize(
    ("goal", "sequence"),
    [
        ("vanishes", NULL["1/n"]),
        ("vanishes", NULL["1/ln n"]),
        ("vanishes", lambda n: -3),
        ("bounded", lambda n: 3),
        ("bounded", lambda n: 2 - 1 / ln(n)),
        ("bounded", lambda n: 2 + 1 / ln(ln(n))),
        ("negative", lambda n: -1 / n),
    ],
)
def test_plain_cases_are_seen_on_every_ladder(goal, sequence):
    assert supporting(goal, sequence) == set(LADDERS)


@pytest.mark.parametrize("ladder", LADDERS)
@pytest.mark.parametrize("goal", ["vanishes", "bounded"])
def test_a_turn_at_the_last_rung_is_noticed(goal, ladder):
    *_, before, last = LADDERS[ladder]
    assert outcome(goal, lambda n: 1 / ln(n) if n < last else 1.5 / ln(before), ladder) != "supports"


def test_rounding_makes_a_sawtooth():
    def tooth(n):
        return mp.ceil(ln(ln(n)) * 7) - ln(ln(n)) * 7

    assert not supporting("vanishes", lambda n: 0.01 + tooth(n))
    assert not {name for name, _ in supporting("bounded", lambda n: ln(ln(n)) + tooth(n))} & {"far", "tower"}
    assert outcome("bounded", lambda n: 1 + tooth(n) / 1000, ("far", 8)) == "supports"
    assert outcome("vanishes", lambda n: tooth(n) / n, ("far", 8)) == "supports"


def test_a_trend_against_the_claim_is_told_apart_from_an_unclear_one():
    assert outcome("vanishes", lambda n: 0.01, ("far", 8)) == "against"
    assert outcome("bounded", ln, ("far", 8)) == "against"
    assert outcome("vanishes", NULL["1/ln ln n"], ("short", 6)) == "unclear"


def test_too_few_rungs_decide_nothing():
    assert judge("vanishes", [10, 100, 1000], [(0, 0)] * 3).outcome == "unclear"


def test_the_unfavourable_end_counts():
    sizes = LADDERS["far", 8]
    assert judge("vanishes", sizes, [(1 / n, mp.mpf(0.03)) for n in sizes]).outcome != "supports"
    assert judge("vanishes", sizes, [(mp.mpf(-1e-18), mp.mpf(1e-18))] * 8).outcome == "supports"


@settings(max_examples=60, deadline=None)
@given(st.floats(0.01, 10), st.floats(0, 100), st.sampled_from(list(NULL)), st.sampled_from(list(LADDERS)))
def test_no_positive_limit_passes(limit, factor, name, ladder):
    assert outcome("vanishes", lambda n: limit + factor * NULL[name](n), ladder) != "supports"


@pytest.mark.parametrize("name", UNBOUNDED)
def test_slow_growth_is_not_bounded_however_minute(name):
    assert not supporting("bounded", lambda n: UNBOUNDED[name](n) / mp.mpf(10) ** 400)
