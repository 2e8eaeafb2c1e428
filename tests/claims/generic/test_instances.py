import random
import re
from contextlib import suppress

import pytest
from flint import fmpq
from hypothesis import given
from hypothesis import strategies as st

from verify import InputError, Instances
from verify.claims.generic.lists import read_value, written
from verify.claims.generic.parts import Part, complexity
from verify.claims.generic.variable import decoded, encoded

RANGES = ["[0, 1]", "(0, 1)", "(1, inf)", "(-inf, -3]", "R", "-6..6", "1..", "Z", "[2/3, 2/3]"]


def instances(*parts):
    return Instances(about="", parts=parts, measures={"size": ""}, measure=dict)


@given(st.lists(st.lists(st.fractions(), min_size=1, max_size=3), min_size=1, max_size=3))
def test_written_lists_read_back(rows):
    value = tuple(tuple(fmpq(x.numerator, x.denominator) for x in row) for row in rows)
    assert read_value("rows", written(value)) == value


@given(st.text("[],1/ .e-x", max_size=12))
def test_any_text_is_a_list_or_a_clear_error(text):
    with suppress(InputError):
        assert isinstance(read_value("rows", "[" + text), tuple)


@pytest.mark.parametrize("bounds", RANGES)
def test_the_search_never_leaves_a_range(bounds):
    part, rng = Part.read(f"x in {bounds}"), random.Random(0)
    for x in part.menu:
        for _ in range(10):
            assert part.contains(x := part.nudged(x, rng))
        assert all(part.contains(y) and complexity(y) < complexity(x) for y in part.simpler(x))


@pytest.mark.parametrize(
    ("given", "said"),
    [
        ({"rows": "[[1, 2], [3]]"}, "must be a list rows[m][2]"),
        ({"rows": "[1, 2]"}, "must be a list rows[m][2]"),
        ({"rows": 3}, "must be a list rows[m][2]"),
        ({"t": "[1]"}, "must be a number"),
        ({"rows": "[[1, 2, 3]]"}, "needs 2"),
        ({"rows": "[[1, 2]]", "m": 2}, "needs 2"),
        ({"rows": "[[1, x]]"}, "rows = x"),
        ({"rows": "[[1, sqrt(2)]]"}, "rows = sqrt(2)"),
        ({"rows": str([[1, 2]] * 65)}, "from 1 to 64"),
        *(({"rows": text}, "matching brackets") for text in ("[[1, 2]", "[]", "[1]]", "[1],[2]", "[" * 9999)),
    ],
)
def test_bad_values(given, said):
    with pytest.raises(InputError, match=re.escape(said)):
        instances("m in 1..3", "rows[m][2] in R", "t in 0..3").read(given)


@pytest.mark.parametrize(
    ("parts", "said"),
    [
        (["xs[m] in R"], "m is a length"),
        (["m in 0..3", "xs[m] in R"], "m is a length"),
        (["m in 1..", "xs[m] in R"], "m is a length"),
        (["xs[0] in R"], "from 1 to 64"),
        (["size in R"], "declared twice"),
        (["x in [0, y]"], "rational number"),
        (["x in (1, 1)"], "empty"),
        (["x in powers of 2 in [1, 8]"], "powers"),
        (["x"], "not a part"),
    ],
)
def test_bad_parts(parts, said):
    with pytest.raises(InputError, match=said):
        instances(*parts)


@given(st.lists(st.fractions(), min_size=1, max_size=4))
def test_an_instance_travels_as_one_number(row):
    entries = tuple(fmpq(x.numerator, x.denominator) for x in row)
    instance = {"m": fmpq(2), "long": fmpq(-1, 10) ** 5000, "rows": (entries, entries[::-1])}
    assert decoded(encoded(instance)) == instance
