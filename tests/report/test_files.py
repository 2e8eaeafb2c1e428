import json

import pytest

from simulate.support.errors import InputError
from tests.report.samples import awkward, paper, single
from verify.report import check_destination, files, read_report, write_report
from verify.results import Report

NAMES = ["results.json", "README.md", "index.html", "errata.tex", "verdicts.tex", "junit.xml"]


def contents(directory):
    return {path.name: path.read_bytes() for path in directory.iterdir()}


@pytest.mark.parametrize(
    "report", [paper(steps=1), awkward(), Report(results=[])], ids=["paper", "odd", "empty"]
)
def test_stored_results_render_the_same_files_again(report, tmp_path):
    assert [path.name for path in write_report(report, tmp_path / "a" / "b")] == NAMES
    assert json.loads((tmp_path / "a/b/results.json").read_bytes()) == report.as_json()
    write_report(read_report(tmp_path / "a" / "b"), tmp_path / "again")
    assert contents(tmp_path / "again") == contents(tmp_path / "a" / "b")


def test_an_earlier_report_is_replaced_and_other_files_stay(tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    write_report(single("proved"), tmp_path)
    write_report(single("refuted"), tmp_path)
    assert read_report(tmp_path).results[0].status == "fail"
    assert set(contents(tmp_path)) == {*NAMES, "notes.txt"}


@pytest.mark.parametrize("name", NAMES)
def test_a_users_file_is_replaced_only_by_force(name, tmp_path):
    (tmp_path / name).write_text('{"schema": 1, "results": "about lemmacheck"}')
    before = contents(tmp_path)
    with pytest.raises(InputError, match=f"{name} was not written by lemmacheck.*--force"):
        write_report(single(), tmp_path)
    assert contents(tmp_path) == before
    write_report(single(), tmp_path, force=True)
    check_destination(tmp_path)


def test_an_impossible_destination_is_known_beforehand(tmp_path):
    (tmp_path / "file").touch()
    (tmp_path / "index.html").mkdir()
    for directory in (tmp_path / "file", tmp_path / "file" / "below", tmp_path):
        with pytest.raises(InputError, match="directory"):
            check_destination(directory, force=True)
    check_destination(tmp_path / "new" / "deeper")
    assert not (tmp_path / "new").exists()


def test_a_failure_in_rendering_leaves_the_earlier_report(tmp_path, monkeypatch):
    write_report(single("proved"), tmp_path)
    before = contents(tmp_path)
    monkeypatch.setattr(files, "report_junit", lambda outline: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        write_report(single("refuted"), tmp_path)
    assert contents(tmp_path) == before


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_results_are_read_as_a_shell_or_editor_saves_them(encoding, tmp_path):
    (tmp_path / "r.json").write_text(json.dumps(awkward().as_json(), ensure_ascii=False), encoding)
    assert read_report(tmp_path / "r.json") == awkward()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (None, "cannot read"),
        (b'{"schema": 1, "resu', "damaged or is not JSON"),
        (b"\xff\x00\x80", "damaged or is not JSON"),
        (b"[" * 100_000, "damaged or is not JSON"),
        (b"[]", "not a report"),
        (b'{"schema": 1, "mean": 2}', "not a report"),
        (b'{"schema": 2, "outcomes": []}', "has format 2.*upgrade"),
        (b'{"schema": 1, "results": [{"id": "a"}]}', r"damaged at results\.0\.evidence"),
        (single("refuted").model_dump_json().replace('"fail"', '"pass"').encode(), "claim is refuted, but"),
    ],
    ids=range(9),
)
def test_a_file_that_cannot_be_used_is_named_with_the_reason(content, message, tmp_path):
    if content is not None:
        (tmp_path / "results.json").write_bytes(content)
    with pytest.raises(InputError, match=message):
        read_report(tmp_path)
