import json
import math
import shlex
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from verify import InputError, Instances, Undefined, check, generic
from verify.claims.settings import Settings
from verify.cli.main import main


def none_occurs(rng, trials, chances):
    return (rng.random((trials, len(chances))) >= [float(p) for p in chances]).all(axis=1)


EVENTS = Instances(
    about="independent events",
    parts=["m in 1..6", "chances[m] in [0, 1]"],
    measures={"total": "the sum of the chances", "none": "the probability that none occurs"},
    measure=lambda chances: {"total": sum(chances), "none": math.prod(1 - p for p in chances)},
    probabilities=["none"],
    samplers={"none": none_occurs},
)
MATRICES = Instances(
    about="a square matrix",
    parts=["m in 1..5", "rows[m][m] in 0..50", "c in R"],
    measures={"total": "the sum of all entries", "trace": "the sum of the diagonal"},
    measure=lambda rows, c: {
        "total": sum(map(sum, rows)),
        "trace": sum(row[i] for i, row in enumerate(rows)),
    },
)


def judged(holds, over=EVENTS, at=None, seed=0, **arguments):
    return check(generic("c", over=over, holds=holds, **arguments), at=at, seed=seed).results[0]


def test_a_pass_is_certified_and_shown():
    result = judged("none <= exp(-total)")
    assert (result.evidence, result.witness) == ("certified", None)
    assert result.points > 100
    assert result.tightest.slack == ("0", "0") or float(result.tightest.relative_slack) < 1e-6
    assert [series.label for series in result.plots[0].series] == ["holds", "equality"]
    assert [row[0] for row in result.tables[0].rows] == ["total", "none"]
    assert "agrees" in [estimate.outcome for estimate in result.monte_carlo]
    assert "chances[m] in [0, 1]" in result.hypothesis[0].text


@pytest.mark.parametrize("seed", range(3))
def test_a_witness_is_shrunk_by_rows_and_columns_together(seed):
    point = judged("total <= trace", MATRICES, seed=seed).witness.point
    assert point["c"] == "0"
    assert point["rows"] in ("[[0, 1], [0, 0]]", "[[0, 0], [1, 0]]")


@pytest.mark.parametrize("seed", range(3))
def test_the_local_search_finds_what_no_starting_value_shows(seed):
    point = judged("(c - 37)^2 + 1 >= 2", MATRICES, seed=seed).witness.point
    assert 36 < float(point["c"]) < 38


def test_the_search_steers_into_a_narrow_hypothesis():
    assert judged("none <= 0", where="4.6 < total < 4.9").evidence == "refuted"


def test_equality_refutes_a_strict_claim():
    assert judged("1 - total < none").witness.slack == ("0", "0")


def test_known_instances_are_tried():
    needle = {"rows": [[7]], "c": "355/113"}
    assert judged("c != 355/113", MATRICES, near=[needle]).evidence == "refuted"
    assert judged("c != 355/113", replace(MATRICES, extremal=[needle])).evidence == "refuted"


def nothing(chances):
    raise Undefined("no such events")


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ({"holds": "none <= 1/2", "where": "total < 0"}, "No admissible instance was found"),
        (
            {"holds": "none <= 1/2", "over": replace(EVENTS, measure=nothing)},
            "No admissible instance was found",
        ),
        ({"holds": "none <= 1 + total"}, "trivial"),
        ({"holds": "none >= -total"}, "trivial"),
        ({"holds": "none <= 1/2", "at": {"chances": "[2]"}}, "chances in [0, 1]"),
        ({"holds": "none <= 1/2", "at": {"m": 0}}, "m in 1..6"),
        ({"holds": "none <= 1/2", "where": "total > 1", "at": {"chances": "[1/2]"}}, "total > 1"),
    ],
)
def test_what_says_nothing_is_vacuous(arguments, said):
    result = judged(**arguments)
    assert result.evidence == "vacuous"
    assert said in result.summary


def test_an_undefined_relation_does_not_pass():
    result = judged("total/total = 1")
    assert result.evidence == "undecided"
    assert result.undefined.point == {"chances": "[0]"}


def test_a_measure_that_simulation_contradicts_supports_no_verdict():
    wrong = replace(EVENTS, measure=lambda chances: {"total": sum(chances), "none": math.prod(chances) / 2})
    result = judged("none <= 3/4", wrong)
    assert result.evidence == "undecided"
    assert "Simulation contradicts" in result.summary


def test_running_out_of_time_is_undecided():
    def slow(chances):
        while True:
            pass

    result = generic("c", over=replace(EVENTS, measure=slow), holds="none <= 1").result(Settings(seconds=0.3))
    assert result.evidence == "undecided"
    assert "--budget" in result.summary


def test_some_parts_can_be_fixed_and_lists_may_be_longer_than_those_searched():
    assert judged("total <= trace", MATRICES, at={"m": 1}).evidence == "certified"
    assert judged("total <= trace", MATRICES, at={"c": "1/3"}).witness.point["c"] == "1/3"
    assert judged("total < 7", at={"chances": str([1] * 7)}).evidence == "refuted"


def test_a_named_constant_can_be_changed_and_is_replayed():
    result = judged("1 - c total <= none", let={"c": 1}, at={"c": "0.5"})
    assert result.witness.replay.endswith("--at c=1/2")


def test_the_replay_command_gives_the_same_witness(capsys):
    assert main(["check", "theorem-5", "--json", "--workers", "1"]) == 1
    witness = json.loads(capsys.readouterr().out)["results"][0]["witness"]
    assert main([*shlex.split(witness["replay"])[1:], "--json", "--workers", "1"]) == 1
    again = json.loads(capsys.readouterr().out)["results"][0]
    assert (again["witness"], again["points"]) == (witness, 1)


def test_a_seed_gives_the_same_instances_in_another_process_and_leaves_no_file(tmp_path):
    from verify.paper.theorem_2 import bernstein

    script = (
        "from verify.paper.theorem_2 import bernstein; from verify.claims.settings import Settings;"
        "print(bernstein.judge(Settings(seed=5)).model_dump_json())"
    )
    run = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True, check=True)
    assert json.loads(run.stdout) == bernstein.judge(Settings(seed=5)).model_dump(mode="json")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ({"holds": "x <= 1"}, "x has no range"),
        ({"holds": "chances <= 1"}, "chances has no range"),
        ({"holds": "none <= O(1)"}, "asymptotic"),
        ({"over": "x in [0, 1]"}, "use `claim`"),
        ({"near": [{"chance": [1]}]}, "look at chance"),
        ({"near": [{"chances": [2]}]}, "outside the range"),
        ({"over": replace(EVENTS, measure=lambda chances: {"total": 1})}, "no value for none"),
        ({"over": replace(EVENTS, measure=lambda chances: {"total": 0.5})}, "total = 0.5 is a float"),
    ],
)
def test_bad_input(arguments, said):
    with pytest.raises(InputError, match=said):
        judged(**{"holds": "none <= 1", **arguments})


def test_the_manuals_example(tmp_path):
    page = (Path(__file__).parents[3] / "docs" / "generic-claims.md").read_text(encoding="utf-8")
    example = tmp_path / "events.py"
    example.write_text(page.split("```python")[-1].split("```")[0], encoding="utf-8")
    assert [result.evidence for result in check(example).results] == ["certified", "refuted"]
