"""The paper's constants, against closed forms and floating-point roots that share no code with the search."""

import json
import runpy
from math import e, exp, log, sqrt
from pathlib import Path

import pytest
from scipy.optimize import brentq

import verify.paper  # a global PAPER would have pytest check all its claims
from verify import Tuning
from verify.cli.main import main

SCRIPTS = Path(__file__).parents[2] / "scripts"
DEVIATION = (20 / 7) * (1.0001**2 / 12 + 0.6 * 1.0001e-4 + 1e-8)


def bernstein_reaches(c):
    return brentq(lambda F: 0.75 * (F * F - 1) ** 2 / F**3 - c, 2, 99)


SMALLEST = {
    "lemma-10.a.three": brentq(lambda F: 2 * log(F) - F / (F - 1) - 3, 2, 99),
    "lemma-10.b.constant": bernstein_reaches(23.9),
    "lemma-10.b.exponent": bernstein_reaches(23),
    "lemma-11.tenth": 30.5,
    "lemma-11.exponent": (1 + 6 / (0.98 / DEVIATION - 4)) / 2,
    "lemma-13.c.constant": 25,
    "lemma-15.rate-falls": bernstein_reaches(22),
    "lemma-15.below-one": 4 * sqrt(10),
    "lemma-15.six-and-four": 12 * 40**0.25,
    "lemma-15.six-and-four-alone": 9 * sqrt(10),
    "lemma-15.forty-two": 31.5,
    "lemma-15.union-bound": 3 / (4 * ((10 / 9) ** 0.25 - 1)),
    "lemma-19.high-rates": bernstein_reaches(20),
    "lemma-19.low-rates": brentq(lambda F: 3 * F * F * exp((9 - F) * F) - 1, 9, 12),
    "lemma-21.either-rate": sqrt(2),
    "lemma-22.tenth": brentq(lambda F: 1 / (3 * e) - 2 * (F - 1) * F**4 * exp(-F * F) - 0.1, 2, 9),
    "lemma-22.thirty-one-overall": 33,
}
RHO_FACTOR, D = sqrt(e) + 1 / (1 - e**-0.5), e / (e - 1)
BEST = {
    "lemma-1.two-thirds": brentq(lambda x: exp(-x - x * x) - 1 + x, 0.1, 0.9),
    "lemma-6.p": ((1 - D / 10) / RHO_FACTOR) ** 2,
    "lemma-6.eleven": 1 + D / (1 - RHO_FACTOR / 5),
    "lemma-10.twenty-two": 0.75 * 1023**2 / 32**3,
    "lemma-11.exponent": 4.1 * DEVIATION,
    "lemma-11.alpha": brentq(lambda a: 82 / 7 * ((1 + a) ** 2 / 12 + 0.6 * (1 + a) * a + a * a) - 0.98, 0, 1),
    "definition-12.kappa": 0.35,
    "lemma-19.nine": 10.5,
}


@pytest.fixture(scope="module")
def found():
    return verify.paper.PAPER.constants(effort="quick")


def by_id(rows):
    return {row.id: row for row in rows}


@pytest.mark.parametrize("id", SMALLEST)
def test_smallest_f(found, id):
    below, above = map(float, by_id(found.conditions)[id].enclosure)
    assert below <= SMALLEST[id] <= above < below * (1 + 1e-7)


@pytest.mark.parametrize("id", BEST)
def test_best_value(found, id):
    assert float(by_id(found.tuned)[id].best) == pytest.approx(BEST[id], rel=2e-6)


def test_every_range_and_best_value_is_proved_and_belongs_to_a_statement(found):
    assert {part.evidence for c in found.conditions for part in c.ranges} == {"proved"}
    assert all(c.evidence == "proved" and float(c.slack) >= 0 for c in found.tuned)
    assert {c.statement for c in (*found.conditions, *found.tuned)} <= {
        s.id for s in verify.paper.PAPER.statements
    }


def test_what_binds_and_what_fails(found):
    assert [c.id for c in found.conditions if c.binds] == ["lemma-10.b.exponent"]
    failing = [c for c in found.conditions if not c.holds]
    assert [c.id for c in failing] == [
        "lemma-15.events",
        "lemma-19.absorbed",
        "lemma-22.factored",
        "lemma-22.thirty-one-overall",
    ]
    assert all(c.kind == "erratum" and by_id(found.conditions)[c.repaired_by].holds for c in failing)


def test_upper_limits_and_gaps(found):
    limits = {c.id: float(c.largest_F) for c in found.conditions if c.largest_F}
    expected = {"lemma-21.high-levels": 32, "lemma-21.fifth": (8 / 3) ** 5, "lemma-22.thirty": 75}
    assert limits == pytest.approx(expected, rel=1e-7)
    assert [c.id for c in found.conditions if len(c.ranges) > 1] == ["lemma-22.tenth", "lemma-22.lowest-rate"]


@pytest.mark.parametrize("F", ["1.02", "28.1003", "40", "1e400"])
def test_a_condition_fails_exactly_outside_its_ranges(F):
    for c in Tuning(verify.paper.PAPER.constants.conditions)(F).conditions:
        assert c.holds is any(float(p.low) <= float(F) <= float(p.high or "inf") for p in c.ranges), c.id


def test_the_plot_shades_the_allowed_range(found):
    (plot,) = found.plots
    times = dict(zip(plot.series[0].x, map(float, plot.series[0].y), strict=True))
    assert (times["2"], times["32"]) == pytest.approx((2201.416887, 3077.404798), rel=1e-5)
    assert plot.span[:2] == (found.allowed[0], "inf")


def test_the_command_at_another_f(capsys):
    assert main(["constants", "--F", "2^4", "--json"]) == 0
    printed = json.loads(capsys.readouterr().out)
    row = {c["id"]: c for c in printed["conditions"]}["lemma-15.union-bound"]
    assert (printed["schema"], row["statement"], row["holds"]) == (1, "lemma-15", False)
    assert row["smallest_F"].startswith("28.1003")


@pytest.mark.parametrize(
    ("script", "words"),
    [
        ("why_F_is_32.py", ["30.731712", "<- binds", "28.100311", "F <= 32", "3077.4"]),
        ("other_constants.py", ["largest 0.6838026", "smallest 10.76789"]),
    ],
)
def test_scripts(script, words, capsys):
    runpy.run_path(str(SCRIPTS / script))
    out = capsys.readouterr().out
    assert all(word in out for word in words)
