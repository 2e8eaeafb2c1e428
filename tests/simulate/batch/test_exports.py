import csv
import json
from fractions import Fraction

import pytest

import simulate
from simulate import Algorithm, InputError
from simulate.batch.sweeps import sweep

GRID = [Algorithm(n, 6, F=F) for F in (1.2, Fraction(4, 3)) for n in (30, 100)]
SEED, BUDGET = 2**70, 150


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    study = sweep(GRID, tmp_path_factory.mktemp("store"), 12, SEED, budget=BUDGET)
    assert 0 < sum(summary.unfinished for summary in study.summaries) < 48
    return study


def test_csv_has_one_line_a_run_and_nothing_a_spreadsheet_would_alter(study, tmp_path):
    study.write_csv(tmp_path / "runs.csv")
    rows = list(csv.DictReader((tmp_path / "runs.csv").read_text().splitlines()))
    assert [int(row["generations_spent"]) for row in rows] == [
        t for s in study.summaries for t in s.generations
    ]
    assert {(row["F"], row["seed"]) for row in rows} == {("1.2", f"'{SEED}"), ("'4/3", f"'{SEED}")}
    for row in rows:
        spent = int(row["generations_spent"])
        expected = (str(spent), str(6 * spent + 1)) if row["finished"] == "true" else ("", "")
        assert (row["generations"], row["evaluations"]) == expected


def test_an_export_replaces_nothing_unasked(study, tmp_path):
    (mine := tmp_path / "runs.csv").write_text("mine")
    for write, place in ((study.write_csv, mine), (study.write_ioh, tmp_path), (study.write_ioh, mine)):
        with pytest.raises(InputError):
            write(place)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]
    study.write_csv(mine, force=True)
    study.write_csv(mine)  # the same content again
    assert mine.read_text().startswith("n,lam,")
    study.write_ioh(tmp_path / "ioh")
    (edited := next(tmp_path.rglob("*.dat"))).write_text("edited")
    with pytest.raises(InputError, match="other content"):
        study.write_ioh(tmp_path / "ioh")
    assert edited.read_text() == "edited"


def test_ioh_gives_the_first_evaluation_at_each_milestone(study, tmp_path):
    study.write_ioh(tmp_path)
    index = next(tmp_path.glob("*F-1.2*/*.json"))
    scenario = json.loads(index.read_text())["scenarios"][0]
    blocks = (index.parent / scenario["path"]).read_text().split("evaluations raw_y\n")[1:]
    runs = simulate.run(GRID[0], 12, SEED, budget=BUDGET, targets=[6])
    for block, listed, time, spent in zip(
        blocks, scenario["runs"], runs.target_times[:, 0], runs.generations, strict=True
    ):
        points = [tuple(map(int, line.split())) for line in block.splitlines()]
        assert (points[0][0], points[-1][0], listed["evals"]) == (1, 6 * spent + 1, 6 * spent + 1)
        assert min(evaluation for evaluation, y in points if y >= 24) == 6 * time + 1


def test_iohinspector_loads_every_run(study, tmp_path):
    iohinspector = pytest.importorskip("iohinspector")
    study.write_ioh(tmp_path)
    manager = iohinspector.DataManager()
    manager.add_folder(str(tmp_path))
    assert manager.overview["algorithm_name"].n_unique() == 2
    curves = manager.load(monotonic=False, include_meta_data=True)
    ends = [
        (run["dimension"][0], run["evaluations"].max(), run["raw_y"].max() == run["dimension"][0])
        for _, run in curves.group_by("data_id")
    ]
    expected = [
        (summary.algorithm.n, 6 * time + 1, finished)
        for summary in study.summaries
        for time, finished in zip(summary.generations, summary.finished, strict=True)
    ]
    assert sorted(ends) == sorted(expected)
