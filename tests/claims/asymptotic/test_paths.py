from itertools import pairwise

import pytest

from verify import InputError, offspring_paths, path
from verify.claims.asymptotic.exhibits import written
from verify.claims.asymptotic.paths import TOWER, exactly, magnitude
from verify.claims.asymptotic.reals import mp
from verify.language.exact import exact


@pytest.mark.parametrize("up_to", ["1e5", "10^800", TOWER])
def test_a_ladder_rises_from_its_start_to_its_end(up_to):
    sizes = list(map(magnitude, path("p", start=100, up_to=up_to).ladder(8)))
    assert len(sizes) == 8 and sizes[0] == 100 and all(a < b for a, b in pairwise(sizes))
    assert mp.log(sizes[-1]) / mp.log(magnitude(exact(up_to))) == pytest.approx(1, abs=0.01)


@pytest.mark.parametrize("growth", offspring_paths(), ids=lambda growth: growth.name)
def test_every_point_up_to_a_tower_is_exact_and_reads_back(growth):
    for size in growth.ladder(5, TOWER):
        point = growth.at(size, {})
        texts = written(point, growth.formulas({}))
        assert {name: exactly(exact(value), {}) for name, value in texts.items()} == point
        assert len(texts["n"]) < 30


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"sizes": [1, 2, 3]}, "at least 4 sizes"),
        ({"sizes": [1, 3, 2, 4]}, "increasing"),
        ({"start": 100, "up_to": 10}, "up_to = 10"),
        ({"start": -1}, "start = -1"),
        ({"n": "2"}, "is its size"),
        ({"k": "lam", "lam": "n"}, "given before"),
        ({"lam": "n +"}, "the path p"),
    ],
)
def test_a_bad_path_is_named(arguments, message):
    with pytest.raises(InputError, match=message):
        path("p", **arguments)


def test_a_power_of_ten_is_written_as_one():
    assert written({"n": exactly(exact("10^800"), {})}) == {"n": "10^800"}


def test_a_higher_effort_adds_its_sizes():
    growth = path("runs", sizes={"thorough": [64], "quick": [2, 4, 8, 16], "standard": [32]})
    ladders = [growth.with_effort(effort).ladder(8) for effort in ("quick", "standard", "thorough")]
    assert ladders == [[2, 4, 8, 16], [2, 4, 8, 16, 32], [2, 4, 8, 16, 32, 64]]


@pytest.mark.parametrize(
    "sizes",
    [{"fast": [2, 4, 8, 16]}, {"standard": [2, 4, 8, 16]}, {"quick": [2, 4, 8, 16], "standard": [10]}],
)
def test_sizes_by_effort_must_make_a_ladder_at_each_effort(sizes):
    with pytest.raises(InputError, match="the path runs"):
        path("runs", sizes=sizes)
