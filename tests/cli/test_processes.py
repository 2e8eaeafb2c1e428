import csv
import json
from pathlib import Path

import pytest

from verify.cli.main import main

EXAMPLES = Path(__file__).parents[2] / "examples" / "processes"
USING = ["--using", str(EXAMPLES / "one_plus_one.py")]


def answer(capsys, *arguments, status=0):
    assert main([*map(str, arguments), "--json"]) == status
    return json.loads(capsys.readouterr().out)


def test_eval_and_claim_take_the_files_process(capsys):
    low, high = map(float, answer(capsys, "eval", "E[T]", "n=100", *USING)["enclosure"])
    assert low <= 1069.5384972597178 <= high < low + 1e-6  # as published by Buskulic and Doerr
    arguments = ["claim", "drift(T, k) >= k/(2n)", "--for", "n in 3..5", "--for", "k in 1..n", *USING]
    (result,) = answer(capsys, *arguments, status=1)["results"]
    assert result["witness"]["point"]["k"] == "1" and USING[1] in result["witness"]["replay"]


def test_solve_answers_as_for_the_built_in_algorithm(capsys, tmp_path):
    asked = ["--n", 20, "--quantile", 0.5, "--at", 100, "--target", 3]
    ours = answer(capsys, "solve", *USING, *asked, "--states", tmp_path / "states.csv")
    built_in = answer(capsys, "solve", *asked, "--lam", 1, "--selection", "plus", "--rate", "static")
    assert ours.keys() == built_in.keys() and ours["quantiles"] == built_in["quantiles"]
    for read in (
        lambda x: x["mean"],
        lambda x: x["sd"],
        lambda x: x["at"][0]["finished"],
        lambda x: x["targets"][0]["mean"],
    ):
        assert read(ours) == pytest.approx(read(built_in), rel=1e-9)
    with (tmp_path / "states.csv").open(newline="") as file:
        assert sum(float(line["visits"]) for line in csv.DictReader(file)) == pytest.approx(ours["mean"])


def test_a_sweep_has_the_simulators_runs_and_its_export_can_be_compared(capsys, tmp_path):
    export = tmp_path / "runs.csv"
    swept = answer(
        capsys, "sweep", *USING, "n=10..20:10", "--store", tmp_path / "store", "--csv", export, "--workers", 1
    )
    assert swept["settings"][1]["generations"] == answer(capsys, "simulate", *USING, "n=20")["generations"]
    compared = answer(capsys, "compare", export, *USING, "n=20")
    assert compared["consistent"] and compared["runs"] == 100


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        (["solve", *USING], "needs a value for n"),
        (["solve", *USING, "n=5", "m=1"], "no parameter m"),
        (["solve", *USING, "n=5", "--lam", "2"], "--lam is for a built-in"),
        (["solve", *USING, "n=5", "--best", "rate"], "not for a process"),
        (["solve", "n=5"], "needs --using"),
        (["simulate", *USING, "n=5", "--engine", "leap"], "one engine"),
        (["simulate", "--using", str(EXAMPLES / "genetic_drift.py"), "m=1"], "choose one with --process"),
        (["eval", "E[T]", "--using", "missing.py"], "no such file"),
    ],
)
def test_bad_input_gets_one_line(capsys, arguments, reason):
    assert main(arguments) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert reason in line
