import errno
import json
import multiprocessing
import os
import shutil
from concurrent.futures import ThreadPoolExecutor
from itertools import count
from pathlib import Path

import pytest

import simulate
from simulate import Algorithm, InputError, StringFitness
from simulate.batch.store import MARKER, Store
from simulate.batch.sweeps import sweep

GRID = [Algorithm(40, 8, F=1.2), Algorithm(60, 3, "plus", rate="static")]


def numbers(study):
    return [summary.generations.tolist() for summary in study.summaries]


def unbroken(runs, **options):
    return [simulate.run(algorithm, runs, **options).generations.tolist() for algorithm in GRID]


def pieces(store):
    return sorted(store.glob("*/runs-*.json"))


def interrupt_at(limit):
    def progress(done, total):
        if done >= limit:
            raise KeyboardInterrupt

    return progress


@pytest.mark.parametrize("engine", ["leap", "counts", "bits"])
@pytest.mark.parametrize(("workers", "piece"), [(1, None), (2, 7)])
def test_pieces_and_workers_change_no_run(tmp_path, engine, workers, piece):
    study = sweep(GRID, tmp_path, 30, 5, engine=engine, workers=workers, piece=piece)
    assert numbers(study) == numbers(Store(tmp_path).study()) == unbroken(30, seed=5, engine=engine)


@pytest.mark.parametrize("workers", [1, 2])
def test_after_ctrl_c_only_the_rest_is_played(tmp_path, workers):
    with pytest.raises(KeyboardInterrupt):
        sweep(GRID, tmp_path, 30, workers=workers, piece=5, progress=interrupt_at(15))
    assert not multiprocessing.active_children()
    kept = {path: path.stat().st_mtime_ns for path in pieces(tmp_path)}
    assert Store(tmp_path).study().summaries[0].missing > 0
    seen = []
    study = sweep(GRID, tmp_path, 30, piece=9, progress=lambda done, total: seen.append(done))
    assert numbers(study) == unbroken(30)
    assert (seen[0], seen[-1]) == (15, 60)
    assert kept == {path: path.stat().st_mtime_ns for path in kept}


@pytest.mark.parametrize("writes", [0, 3])
def test_a_full_disk_loses_nothing(tmp_path, monkeypatch, writes):
    calls = count()

    def fsync(descriptor):
        if next(calls) >= writes:
            os.ftruncate(descriptor, 5)
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    with monkeypatch.context() as patch, pytest.raises(InputError, match="No space left"):
        patch.setattr(os, "fsync", fsync)
        sweep(GRID, tmp_path, 20, piece=5)
    assert len([path for path in tmp_path.rglob("*") if path.is_file()]) == writes
    assert numbers(sweep(GRID, tmp_path, 20)) == unbroken(20)


def test_a_killed_worker_is_a_clear_error(tmp_path):
    def kill(done, total):
        for child in multiprocessing.active_children() if done else ():
            child.kill()

    with pytest.raises(InputError, match=r"worker was killed.* runs are stored"):
        sweep(GRID, tmp_path, 50, workers=2, piece=1, progress=kill)
    assert numbers(sweep(GRID, tmp_path, 50)) == unbroken(50)


def test_runs_can_be_added_and_fewer_can_be_asked_for(tmp_path):
    for runs in (10, 35, 7):
        assert numbers(sweep(GRID, tmp_path, runs)) == unbroken(runs)
    assert numbers(Store(tmp_path).study()) == unbroken(35)


def test_a_merge_counts_no_run_twice(tmp_path):
    sweep(GRID, tmp_path / "a", 20, piece=8)
    sweep(GRID, tmp_path / "b", 30, piece=7)
    sweep(GRID, tmp_path / "b", 10, seed=1)
    store = Store(tmp_path / "a")
    assert [store.merge(tmp_path / name) for name in "bba"] == [40, 0, 0]
    assert numbers(store.study()) == [a + b for a, b in zip(unbroken(30), unbroken(10, seed=1), strict=True)]
    assert store.study().summaries[0].seeds == [0, 1]


def test_two_sweeps_write_at_once(tmp_path):
    with ThreadPoolExecutor(3) as pool:
        studies = list(pool.map(lambda piece: sweep(GRID, tmp_path / "s", 24, piece=piece), (3, 3, 5)))
    assert all(numbers(study) == unbroken(24) for study in [*studies, Store(tmp_path / "s").study()])


def test_unfinished_runs_leave_no_mean_and_budgets_are_not_pooled(tmp_path):
    whole = sweep(GRID[0], tmp_path, 40).summaries[0]
    budget = sorted(whole.generations)[20]
    cut = sweep(GRID[0], tmp_path, 40, budget=budget).summaries[0]
    assert cut.unfinished == sum(whole.generations > budget) > 0
    assert [summary.mean for summary in Store(tmp_path).study().summaries] == [whole.generations.mean(), None]


@pytest.mark.parametrize("harm", [lambda text: text[:200], lambda text: text.replace('ions":[', 'ions":[1')])
def test_a_damaged_piece_is_named_and_played_again(tmp_path, harm):
    sweep(GRID, tmp_path, 10, piece=5)
    victim, notes = pieces(tmp_path)[0], []
    victim.write_text(harm(victim.read_text()))
    assert sum(summary.missing for summary in Store(tmp_path).study().summaries) == 5
    assert numbers(sweep(GRID, tmp_path, 10, piece=2, notify=notes.append)) == unbroken(10)
    assert victim.name in notes[0]
    (store := Store(tmp_path)).study()
    assert not store.damaged


@pytest.mark.parametrize("pattern", [MARKER, "*/runs-*.json"])
def test_a_newer_format_is_refused_and_left_alone(tmp_path, pattern):
    sweep(GRID[0], tmp_path, 3)
    path = next(tmp_path.glob(pattern))
    path.write_text(newer := json.dumps({"format": 2}))
    with pytest.raises(InputError, match=r"has format 2.*upgrade"):
        sweep(GRID[0], tmp_path, 3)
    assert path.read_text() == newer


def test_a_store_of_format_1_opens_and_grows(tmp_path):
    shutil.copytree(Path(__file__).with_name("store-format-1"), tmp_path / "s")
    written = [json.loads(path.read_bytes())["generations"] for path in pieces(tmp_path / "s")]
    (summary,) = Store(tmp_path / "s").study().summaries
    assert (summary.algorithm, summary.engine, summary.seeds) == (Algorithm(20, 6, F=1.2), "leap", [7])
    assert summary.generations.tolist() == written[0] + written[1]
    notes = []
    assert numbers(sweep(summary.algorithm, tmp_path / "s", 9, 7, notify=notes.append))[0][:3] == written[0]
    assert notes[0].startswith("5 of 9 runs are already")


def test_an_unrelated_directory_is_left_alone(tmp_path):
    (tmp_path / "thesis.tex").write_text("mine")
    for place in (tmp_path, tmp_path / "thesis.tex"):
        with pytest.raises(InputError, match=r"other files|not a directory"):
            sweep(GRID, place)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_a_users_rate_rule_is_stored_as_its_table(tmp_path):
    rules = [Algorithm(30, 4, "plus", rate=lambda k, c=c: c + k / 30) for c in (1, 2)]
    sweep(rules, tmp_path, 6, workers=2)
    found = {summary.algorithm: summary.generations.tolist() for summary in Store(tmp_path).study().summaries}
    assert found == {rule: simulate.run(rule, 6).generations.tolist() for rule in rules}


@pytest.mark.parametrize(
    ("algorithms", "runs", "cause"),
    [
        ([], 1, "one Algorithm"),
        (GRID * 5001, 1, "10,000 settings"),
        (GRID, 10**7, "10,000,000 runs"),
        ([Algorithm(8, 2, rate="static", fitness=StringFitness(sum, 8))], 1, "StringFitness"),
    ],
)
def test_a_refused_sweep_creates_nothing(tmp_path, algorithms, runs, cause):
    with pytest.raises(InputError, match=cause):
        sweep(algorithms, tmp_path / "s", runs)
    assert not (tmp_path / "s").exists()
