from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.report.samples import GIANT
from verify.report.axes import Axis

exponents = st.integers(-5, 5) | st.integers(-900, 900) | st.integers(-(10**12), 10**12)
finite = st.builds("{}e{}".format, st.integers(-999, 999), exponents)
extreme = st.sampled_from(["nan", "inf", "-inf", "", GIANT, "-" + GIANT, GIANT.replace("e", "e-")])


def axis(texts, logarithmic):
    return Axis(texts, logarithmic, 14, upright=True)


def labels(found):
    return [f"{tick.base}^{tick.power}" if tick.power else tick.base for tick in found.ticks]


@settings(max_examples=300)
@given(st.lists(finite | extreme, max_size=6), st.booleans())
def test_every_number_has_a_place_and_the_axis_a_tick(texts, logarithmic):
    found = axis(texts, logarithmic)
    places = [found.place(text) for text in texts if text[-1:].isdigit()]
    assert all(0 <= place <= 1 for place in places)
    assert bool(found.ticks) == bool(places)


@given(st.lists(finite, min_size=2, max_size=6), st.booleans())
def test_places_keep_the_order(texts, logarithmic):
    places = list(map(axis(texts, logarithmic).place, sorted(texts, key=Decimal)))
    assert places == sorted(places)


@pytest.mark.parametrize(
    ("texts", "logarithmic", "label", "value"),
    [
        (["1e-400", "1e-200", "1"], True, "10^−200", "1e-200"),
        (["1e-400", "3e-400", "5e-400"], False, "3×10^−400", "3e-400"),
        (["0", "0.4", "1"], False, "0.4", "0.4"),
        (["-1e-3", "0", "1e-9", "5"], True, "0", "0"),
        (["10", "1e10", "1e800", GIANT], True, "10^10", "1e10"),
    ],
)
def test_a_tick_stands_where_its_value_is_drawn(texts, logarithmic, label, value):
    found = axis(texts, logarithmic)
    assert found.ticks[labels(found).index(label)].place == pytest.approx(found.place(value))


def test_whole_numbers_get_whole_ticks():
    assert labels(axis(["1", "2"], False)) == ["1", "2"]


def test_an_unusual_scale_is_named():
    assert axis(["-1", "1e-50"], True).name == "signed log"
    assert axis(["10", "100", "1e800"], True).name == "log log"
    assert axis(["10", "100", GIANT], True).name == "log log log"


def test_a_linear_axis_that_would_flatten_most_values_turns_logarithmic():
    assert axis(["-9e3", "-3e5", "-2e9", "-1e28"], False).name == "signed log"
    assert axis(["1e-30", "0.1", "0.2", "0.3"], False).name == ""


@pytest.mark.parametrize("top", ["1e5", "1e6", "2e-4"])
def test_a_linear_axis_writes_its_ticks_one_way(top):
    ticks = Axis(["0", top], False, 100, False).ticks
    assert len(ticks) > 3 and len({bool(tick.power) for tick in ticks if tick.base != "0"}) == 1
