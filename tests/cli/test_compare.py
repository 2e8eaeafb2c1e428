import json
from fractions import Fraction

import pytest

import simulate
from simulate import Algorithm
from simulate.batch.sweeps import sweep
from verify.cli.main import main

FLAGS = ["--n", "30", "--lam", "6", "--F", "1.2"]


@pytest.fixture
def compared(tmp_path, capsys):
    def compared(*arguments):
        status = main(["compare", str(tmp_path / "runs.csv"), "--alpha", "1e-6", *arguments])
        out, err = capsys.readouterr()
        return status, json.loads(out) if "--json" in arguments else out + err

    return compared


@pytest.mark.parametrize(
    ("heading", "factor", "options", "status", "said"),
    [
        ("generations", 1, [], 0, "Consistent with the exact distribution"),
        ("generations", 6, [], 1, "evaluations, not generations"),
        ("generations", 6, ["--unit", "evaluations"], 0, "converted"),
        ("Evaluations", 6, [], 0, "converted"),
        ("generations", 1, ["--column", "time"], 2, "not one of the columns"),
        ("generations", 1, ["--alpha", "2"], 2, "alpha"),
    ],
)
def test_exit_status_and_words(tmp_path, compared, heading, factor, options, status, said):
    times = factor * simulate.run(Algorithm(30, 6, F=1.2), 100, engine="counts").generations
    (tmp_path / "runs.csv").write_text("\n".join([heading, *map(str, times)]))
    found, text = compared(*FLAGS, *options)
    assert (found, said in text) == (status, True)


def test_our_own_export_says_what_it_is(tmp_path, compared):
    grid = [Algorithm(30, 6, F=Fraction(4, 3)), Algorithm(30, 6, rate="static")]
    study = sweep(grid, tmp_path / "s", 80, engine="counts", budget=35)
    study.write_csv(path := tmp_path / "runs.csv")
    path.write_text(2 * path.read_text())
    status, text = compared()
    assert (status, "choose one with --rate" in text) == (2, True)
    for flags, summary in zip((["--F", "4/3"], ["--rate", "Static"]), study.summaries, strict=True):
        status, fields = compared(*flags, "--json")
        assert (status, fields["algorithm"]) == (0, summary.algorithm.describe())
        assert (fields["runs"], fields["unfinished"], fields["mean"]) == (80, summary.unfinished, None)


def test_an_optimum_that_cannot_be_reached(tmp_path, compared):
    (tmp_path / "runs.csv").write_text("5\n9\n")
    flags = "--n 9 --lam 1 --selection plus --mutation one-bit --fitness jump:3 --start-distance 5"
    status, fields = compared(*flags.split(), "--json")
    assert (status, fields["exact_mean"]) == (1, "inf")
