"""Programs and files of the first release keep working.

samples/ holds what commit 2808121 wrote, unchanged, except that index.html is cut after its header.
"""

import json
import runpy
import shutil
from pathlib import Path

import pytest

import verify
from simulate.support.checkpoint import _read
from tests.released.surface import surface
from verify.cli.main import main

SAMPLES = Path(__file__).with_name("samples")


def sample(name):
    return json.loads((SAMPLES / name).read_text(encoding="utf-8"))


@pytest.fixture
def copy(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(SAMPLES, tmp_path / "samples"))


def assert_holds_all_of(old, new, place="", values=True):
    """Every old field is still there, and if `values`, still says the same."""
    if isinstance(old, dict):
        for key in old:
            assert key in new, f"{place}.{key}"
            assert_holds_all_of(old[key], new[key], f"{place}.{key}", values and key != "seconds")
    elif isinstance(old, list) and isinstance(new, list) and (not values or len(old) == len(new)):
        for index, pair in enumerate(zip(old, new, strict=False)):
            assert_holds_all_of(*pair, f"{place}[{index}]", values)
    elif values:
        assert new == (pytest.approx(old) if isinstance(old, float) else old), place


def test_a_program_finds_the_same(capsys):
    runpy.run_path(str(SAMPLES / "program.py"), run_name="__main__")
    assert json.loads(capsys.readouterr().out) == sample("program.json")


def test_every_name_flag_and_field_is_still_there():
    old, new = sample("surface.json"), surface()
    for kind in ("attributes", "flags", "fields"):
        for name, members in old[kind].items():
            assert set(members) <= set(new[kind][name]), name


def test_every_call_still_binds():
    now = surface()["parameters"]
    for name, old in sample("surface.json")["parameters"].items():
        positional = [each.rstrip("=") for each in old if each[0] != "*"]
        assert [each.rstrip("=") for each in now[name][: len(positional)]] == positional, name
        assert {each.strip("*=") for each in old} <= {each.strip("*=") for each in now[name]}, name
        required = [{each.lstrip("*") for each in listed if each[-1] != "="} for listed in (now[name], old)]
        assert required[0] <= required[1], name


def test_every_id_of_the_built_in_paper_still_answers():
    from verify.paper import PAPER

    assert all(PAPER.select([id]) for id in (SAMPLES / "ids.txt").read_text().split())


def test_a_report_opens_whole_and_may_be_replaced(copy):
    report = verify.read_report("report")
    assert_holds_all_of(sample("report/results.json"), report.as_json())
    verify.write_report(report, "report")
    assert verify.read_report("report") == report
    assert "Lemma 1" in Path("report/README.md").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "command",
    [
        "sweep study.toml --store store --csv runs.csv --ioh ioh --workers 1",
        "simulate --n 20 --lam 6 --F 2 --runs 3",
        "solve --n 8 --lam 3 --F 2",
        "compare runs.csv",
        "eval 1/3",
        "constants program.py",
    ],
)
def test_a_command_prints_the_same_fields(copy, capsys, command):
    assert main([*command.split(), "--json"]) == 0
    name = command.split()[0]
    assert_holds_all_of(sample(f"{name}.json"), json.loads(capsys.readouterr().out), values=name != "compare")


def test_a_store_gives_its_runs_without_playing_them(copy, capsys):
    assert main(["sweep", "--store", "store", "--csv", "again.csv"]) == 0
    assert Path("again.csv").read_bytes() == Path("runs.csv").read_bytes()


def test_both_exports_hold_the_same_runs(copy, capsys):
    assert main(["compare", "ioh", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["mean"] == pytest.approx(sample("compare.json")["mean"])


def test_tables_and_exports_are_written_as_before(copy):
    assert (
        main(["solve", "--n=8", "--lam=3", "--F=2", "--states", "new.csv", "--export", "storm", "new"]) == 0
    )
    assert (
        main(["reproduce", "figure-1", "--out", "figure", "--workers", "1"]) == 0
    )  # other content is refused
    assert Path("new.csv").read_bytes().splitlines()[0] == Path("states.csv").read_bytes().splitlines()[0]
    assert Path("new.lab").read_bytes() == Path("chain.lab").read_bytes()


def test_a_claim_file_and_its_checkpoint_open(copy):
    (piece,) = _read(Path("checkpoint.jsonl"))
    assert verify.check("starter.py")[piece["name"]].status == piece["value"]["status"]
