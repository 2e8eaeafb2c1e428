import csv
import json
from dataclasses import replace

import pytest

from simulate import Algorithm
from verify.cli.main import main
from verify.paper import reproduce as library
from verify.paper.experiments import FIGURES, averages, design


@pytest.fixture
def small(monkeypatch):
    """Figures 2 to 4 at n = 2100, the least round size that F = 32 allows, and without their chains."""
    monkeypatch.setattr(design, "N", 2100)
    for id in ("figure-2", "figure-3", "figure-4"):
        simulated = [replace(each, n=2100) for each in FIGURES[id].simulated]
        static = [each for each in simulated if each.rate == "static"][:1]
        monkeypatch.setitem(FIGURES, id, replace(FIGURES[id], simulated=simulated, solved=static))


@pytest.fixture
def table(monkeypatch):
    """Table 1 at n = 200."""

    def medium(ties, init="min"):
        return Algorithm(200, 500, F=1.2, ties=ties, init=init)

    monkeypatch.setattr(averages, "medium", medium)
    cells = [medium(ties, init) for init, ties in design.PRINTED]
    monkeypatch.setitem(FIGURES, "table-1", replace(FIGURES["table-1"], simulated=cells, solved=cells))


@pytest.fixture
def blank_images(monkeypatch):
    monkeypatch.setattr(library, "_png", lambda plot: b"\x89PNG" + plot.model_dump_json().encode())


def rows(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))


def contents(directory):
    return {path.name: path.read_bytes() for path in directory.iterdir()}


def test_single_runs(tmp_path, capsys):
    assert main(["reproduce", "Figure", "1", "fig5", "--runs", "5", "--out", str(tmp_path), "--json"]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert [figure["id"] for figure in printed["figures"]] == ["figure-1", "figure-5"]
    assert (tmp_path / "figure-1.png").read_bytes().startswith(b"\x89PNG")
    distances = [row for row in rows(tmp_path / "figure-1.csv") if row["quantity"] == "distance k"]
    assert [int(row["generation"]) for row in distances] == list(range(len(distances)))
    assert [row["value"] == "0" for row in distances] == [False] * (len(distances) - 1) + [True]
    assert len({row["algorithm"] for row in rows(tmp_path / "figure-5.csv")}) == 3


def test_figures_2_to_4_share_their_runs(small, blank_images, tmp_path):
    totals = set()
    ids = ["figure-2", "figure-3", "figure-4"]
    library.reproduce(ids, tmp_path, runs=2, workers=2, progress=lambda done, total: totals.add(total))
    assert totals == {8 * 10 + 1}
    two, three, four = ({(r["algorithm"], r["lam"]): r for r in rows(tmp_path / f"{id}.csv")} for id in ids)
    assert (len(two), len(three), len(four)) == (50, 40, 60)
    ratio = float(two["self-adaptive, F = 2", "300"]["mean"]) / float(two["static", "300"]["mean"])
    assert float(three["self-adaptive, F = 2", "300"]["ratio"]) == pytest.approx(ratio)
    assert float(four["F = 2, low ties", "300"]["ratio"]) == pytest.approx(ratio)
    assert two["static", "100"]["exact"] and not two["static", "200"]["exact"]


def test_table_1_has_z_scores_and_exact_values(table, blank_images, tmp_path, capsys):
    assert main(["reproduce", "table-1", "--runs", "400", "--out", str(tmp_path)]) == 0
    assert "2137" in capsys.readouterr().out
    for row in rows(tmp_path / "table-1.csv"):
        mean, paper, sd, exact = (float(row[name]) for name in ("mean", "paper", "sd", "exact"))
        assert float(row["z"]) == pytest.approx((mean - paper) / (sd * (1 / 400 + 1 / 100) ** 0.5), rel=0.05)
        assert abs(mean - exact) < 6 * sd / 20 + 0.05


def test_an_interrupted_job_resumes_to_the_same_files_with_any_workers(table, blank_images, tmp_path, capsys):
    def interrupt(done, total):
        if done == 3:
            raise KeyboardInterrupt

    library.reproduce(["table-1"], tmp_path / "whole", workers=1)
    for flags, told in (([], True), (["--fresh"], False)):
        with pytest.raises(KeyboardInterrupt):
            library.reproduce(["table-1"], tmp_path / "broken", resume=True, progress=interrupt)
        assert (
            main(["reproduce", "table-1", "--workers", "3", "--out", str(tmp_path / "broken"), *flags]) == 0
        )
        assert ("resuming: 3 of 8" in capsys.readouterr().err) == told
        assert contents(tmp_path / "broken") == contents(tmp_path / "whole")


@pytest.mark.parametrize("name", ["figure-1.csv", "figure-1.png"])
@pytest.mark.parametrize("edit", [lambda old: b"mine", lambda old: old[:9] + b"x" + old[9:]])
def test_a_changed_file_is_replaced_only_with_force(name, edit, blank_images, tmp_path, capsys):
    command = ["reproduce", "figure-1", "--runs", "3", "--out", str(tmp_path / "out")]
    assert main(command) == main(command) == 0
    made = contents(tmp_path / "out")
    (tmp_path / "out" / name).write_bytes(edit(made[name]))
    assert main(command) == 2 and "--force" in capsys.readouterr().err
    assert contents(tmp_path / "out") == made | {name: edit(made[name])}
    assert main([*command, "--force"]) == 0
    assert contents(tmp_path / "out") == made


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        (["figure-6"], "figure-6"),
        (["--runs", "1"], "runs"),
        (["--seed", "-1"], "seed"),
        (["--workers", "0"], "workers"),
        (["--out", "file"], "file"),
        (["--out", "file/below"], "file"),
    ],
)
def test_bad_input(arguments, named, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "file").write_text("mine")
    assert main(["reproduce", *arguments]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert named in line
