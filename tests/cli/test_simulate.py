import json
import statistics

import pytest

import simulate
from verify.cli.main import main

SMALL = "--n 100 --lam 12 --F 1.2"


def answer(capsys, flags):
    assert main(["simulate", *flags.split(), "--json"]) == 0
    return json.loads(capsys.readouterr().out)


def test_json_holds_the_librarys_runs(capsys):
    result = answer(
        capsys, f"{SMALL} --ties random --init max --runs 20 --seed 3 --engine counts --workers 2"
    )
    algorithm = simulate.Algorithm(100, 12, F=1.2, ties="random", init="max")
    assert result["generations"] == simulate.run(algorithm, 20, 3, engine="counts").generations.tolist()
    assert result["mean"] == pytest.approx(statistics.mean(result["generations"]))
    assert result["sd"] == pytest.approx(statistics.stdev(result["generations"]))
    assert (result["schema"], result["unfinished"]) == (1, 0) and result["seconds"] > 0


@pytest.mark.parametrize(
    "flags", ["--n 1e2 --lambda 12 --F 6/5", "--n 10^2 --λ 12.0 --F 1.20 --selection Comma"]
)
def test_spellings(capsys, flags):
    assert answer(capsys, flags)["generations"] == answer(capsys, SMALL)["generations"]


def test_unfinished_runs_have_no_time_and_no_mean(capsys):
    result = answer(capsys, f"{SMALL} --runs 2 --budget 3 --target 0")
    assert (result["generations"], result["mean"], result["unfinished"]) == ([None, None], None, 2)
    assert result["targets"] == [{"distance": 0, "generations": [None, None], "mean": None}]


def test_trajectories(capsys):
    result = answer(capsys, f"{SMALL} --runs 1 --start-distance 30 --trajectories")
    (path,) = result["trajectories"]
    assert (path["distance"][0], path["rate"][0], path["generation"][-1]) == (30, 1.2, result["mean"])


def test_text(capsys):
    mean = answer(capsys, SMALL)["mean"]
    assert main(["simulate", *SMALL.split(), "--target", "0"]) == 0
    text = capsys.readouterr().out
    assert f"mean generations: {mean:.1f} ±" in text and f"to distance 0: mean {mean:.1f}" in text


def test_a_hopeless_setting_is_explained_and_an_idle_flag_noted(capsys):
    assert main(["simulate", "--n=100", "--lam=2", "--rate=static", "--F=2", "--runs=2"]) == 0
    captured = capsys.readouterr()
    assert "2 unfinished" in captured.out and "raise λ" in captured.out
    assert "--F had no effect" in captured.err


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--n 100 --lam 12", "2F² = 2048"),
        ("--n 100", "--lam"),
        ("--n ten --lam 2", "ten"),
        ("--n 100 --lam 2 --rate static --r 101", "r = 101"),
        (f"{SMALL} --start-distance 101", "101"),
        (f"{SMALL} --init 3", "power of F"),
        (f"{SMALL} --init middle", "min, max"),
        (f"{SMALL} --r 2 --runs 0", "runs = 0"),
        (f"{SMALL} --seed -1", "seed = -1"),
        (f"{SMALL} --workers 0", "workers = 0"),
        (f"{SMALL} --target 101", "target = 101"),
        (f"{SMALL} --engine fast", "leap, counts, bits"),
        (f"{SMALL} --trajectories", "--json"),
        (f"{SMALL} --fitness leadingones --engine counts", "engine bits"),
    ],
)
def test_bad_input_is_one_line(capsys, flags, message):
    assert main(["simulate", *flags.split()]) == 2
    captured = capsys.readouterr()
    assert not captured.out and captured.err.count("\n") == 1 and message in captured.err
