import json
import os
import signal
import subprocess
import sys
import time
from fractions import Fraction

import pytest

import simulate
from simulate import Algorithm
from verify.cli.grids import algorithms_of, listed
from verify.cli.main import main

TOML = """# Étude
Runs = 6
seed = 3
n = [40, "10^2"]
F = 1.2

[[grid]]
lam = "8..12:4"

[[grid]]
lambda = 1
selection = "Plus"
rate = "static"
"""
GRID = ["--n", "40,50", "--lam", "8", "--F", "1.2", "--runs", "6"]


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def settings(capsys, *arguments):
    assert main(["sweep", *arguments, "--json"]) == 0
    return json.loads(capsys.readouterr().out)["settings"]


@pytest.mark.parametrize(("encoding", "end"), [("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("cp1252", "\r")])
def test_a_file_gives_the_runs_of_simulate(tmp_path, capsys, encoding, end):
    (tmp_path / "s.toml").write_bytes(TOML.replace("\n", end).encode(encoding))
    grid = [Algorithm(n, lam, F=1.2) for n in (40, 100) for lam in (8, 12)]
    grid += [Algorithm(n, 1, "plus", rate="static") for n in (40, 100)]
    assert [(s["algorithm"], s["generations"]) for s in settings(capsys, "s.toml", "--workers", "1")] == [
        (algorithm.describe(), simulate.run(algorithm, 6, 3).generations.tolist()) for algorithm in grid
    ]


def test_flags_override_the_file(tmp_path, capsys):
    (tmp_path / "s.toml").write_text("λ\u00a0= 8\nn = 40\nF = 2\nties = “random”\nruns = 9", encoding="utf-8")
    (found,) = settings(capsys, "s.toml", "--n", "50", "--runs", "2")
    assert (found["algorithm"], found["runs"]) == (Algorithm(50, 8, F=2, ties="random").describe(), 2)


def test_lists_ranges_and_expressions():
    flags = {"n": ["100..1e4:x10"], "lam": ["max(1, n/100), ceil(2ln(n))"], "rate": ["static"], "r": ["1/λ"]}
    found = algorithms_of([{name: listed(texts) for name, texts in flags.items()}], 1)
    sizes = [(100, 1), (100, 10), (1000, 10), (1000, 14), (10000, 100), (10000, 19)]
    assert [(a.n, a.lam, a.r) for a in found] == [(n, lam, Fraction(1, lam)) for n, lam in sizes]


def test_show_merge_and_export(tmp_path, capsys):
    settings(capsys, *GRID, "--store", "a")
    settings(capsys, *GRID, "--store", "b", "--seed", "1")
    merged = settings(
        capsys, "--store", "c", "--merge", "a", "--merge", "b", "--merge", "a", "--csv", "r.csv"
    )
    assert [(s["runs"], s["seeds"]) for s in merged] == [(12, [0, 1])] * 2
    assert len((tmp_path / "r.csv").read_text().splitlines()) == 25
    assert main(["sweep", "--store", "c", "--ioh", "ioh", "--workers", "1"]) == 0
    assert f"{merged[0]['mean']:.2f}" in capsys.readouterr().out
    assert len(list(tmp_path.glob("ioh/*/*/*.dat"))) == 2


def test_unfinished_runs_are_shown_and_not_averaged(capsys):
    found = settings(capsys, *GRID, "--budget", "1")[0]
    assert (found["mean"], found["unfinished"], found["generations"]) == (None, 6, [None] * 6)
    assert main(["sweep", *GRID, "--budget", "1"]) == 0
    assert "unfinished runs has no mean" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([], "not the store"),
        (["--n", "40"], "--lam"),
        (["--n", "1..1e15", "--lam", "1..1e15"], "10,000 settings"),
        (["--n", "1..9999", "--lam", "1..9999"], "10,000 settings"),
        ([*GRID, "--runs", "1e9"], "10,000,000 runs"),
        ([*GRID, "--runs", "0"], "runs = 0"),
        ([*GRID, "--n", "9^9^9^9"], "n = 9^9^9^9"),
        ([*GRID, "--n", "50..40"], "ascend"),
        ([*GRID, "--n", "40..50:0"], "ascend"),
        ([*GRID, "--n", "1..2:x1.0001"], "100 digits"),
        ([*GRID, "--F", "32"], "n = 40, lam = 8, F = 32"),
        ([*GRID, "--csv", "mine.txt"], "--force"),
        ([*GRID, "--csv", "mine.txt/runs.csv"], "mine.txt"),
        ([*GRID, "--csv", "sweep"], "store"),
        ([*GRID, "--ioh", "sweep"], "store"),
        ([*GRID, "--ioh", "."], "other files"),
        ([*GRID, "--store", "."], "other files"),
        ([*GRID, "--merge", "nowhere"], "not the store"),
        (["mine.txt"], "not TOML"),
        (["absent.toml"], "cannot read"),
    ],
)
def test_bad_input_is_one_line_and_changes_nothing(tmp_path, capsys, arguments, cause):
    (tmp_path / "mine.txt").write_text("mine")
    assert main(["sweep", *arguments]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert cause in line
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("format = 2", "format 2"),
        ("sizes = 1", "'sizes' is not one of"),
        ("lam = 1\nlambda = 2", "twice"),
        ("n = [[1]]", "n must be"),
        ("seed = [1, 2]", "one value"),
        ("[[grid]]\nruns = 5", "above the first grid"),
        ("n = " + "[" * 5000, "not TOML"),
        ("n = " + "9" * 5000, "not TOML"),
    ],
    ids=lambda text: text[:20],
)
def test_a_bad_file_is_explained(tmp_path, capsys, text, cause):
    (tmp_path / "s.toml").write_text(text)
    assert main(["sweep", "s.toml"]) == 2
    assert cause in capsys.readouterr().err


@pytest.mark.skipif(sys.platform == "win32", reason="POSIX signals")
@pytest.mark.parametrize(("send", "number", "status"), [("kill", "SIGKILL", -9), ("killpg", "SIGINT", 130)])
def test_the_same_command_goes_on_after_a_signal(tmp_path, capsys, send, number, status):
    arguments = ["--n", "300", "--lam", "12", "--F", "1.2", "--runs", "1000", "--workers", "2"]
    expected = simulate.run(Algorithm(300, 12, F=1.2), 1000).generations.tolist()
    script = (
        "import signal, sys; signal.signal(signal.SIGINT, signal.default_int_handler); "
        "from verify.cli.main import main; sys.exit(main())"
    )
    command = [sys.executable, "-c", script, "sweep", *arguments, "--piece", "1"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, start_new_session=True) as process:
        while len(list(tmp_path.glob("sweep/*/runs-*"))) < 3 and process.poll() is None:
            time.sleep(0.01)
        getattr(os, send)(process.pid, getattr(signal, number))
        # The workers hold the pipe too, so this also waits for them to end.
        assert "Traceback" not in process.communicate(timeout=60)[1]
    assert process.returncode == status
    assert settings(capsys)[0]["missing"] > 0
    assert settings(capsys, *arguments)[0]["generations"] == expected
