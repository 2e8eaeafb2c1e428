import pytest

from tests.fuzz.case import Case
from tests.fuzz.harness import Tally, generators


@pytest.mark.parametrize(
    ("name", "generator"), generators().items(), ids=lambda x: x if isinstance(x, str) else ""
)
def test_a_seeded_sample_gets_no_wrong_verdict(name, generator):
    generate, weight = generator
    tally = Tally()
    for seed in range(max(2, round(weight / 5))):
        tally.add(name, generate, seed)
    assert (tally.wrong, tally.missed) == ([], [])


@pytest.mark.parametrize(
    ("case", "wrong", "missed"),
    [
        (Case("", lambda _: [(False, "proved")]), 1, 0),
        (Case("", lambda _: [(True, "refuted")]), 1, 0),
        (Case("", lambda _: 1 / 0), 1, 0),
        (Case("", lambda _: [(True, "proved")], second_opinion=lambda: False), 1, 0),
        (Case("", lambda _: [(False, "certified")], "1%"), 0, 1),
        (Case("", lambda _: [(False, "undecided"), (True, "certified")], "1%"), 0, 0),
    ],
)
def test_the_harness_notices(case, wrong, missed):
    tally = Tally()
    tally.add("one", lambda _: case, 0, second_opinions=True)
    assert (len(tally.wrong), len(tally.missed)) == (wrong, missed)
