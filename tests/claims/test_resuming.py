import json
import os
from pathlib import Path

import pytest

from simulate.support import cache
from verify import check
from verify.claims.claim import Claim
from verify.cli.main import main

CLAIMS = '''"""Étude"""
from pathlib import Path
from verify import claim

bound = Path(__file__).with_name("bound.txt").read_text()
claims = [claim(f"lemma-{i}", holds=f"x^{i} <= {bound}", over="x in [0, 1]", title="x²") for i in (1, 2, 3)]
'''

OWN_FUNCTION = """
from pathlib import Path
from flint import fmpq
from verify import claim, quantity

@quantity
def bound(x):
    return fmpq(int(Path(__file__).with_name("bound.txt").read_text()))

lemma = claim("lemma-1", holds="1 <= bound(1)", using=[bound])
"""


@pytest.fixture
def file(tmp_path):
    (tmp_path / "bound.txt").write_text("2")
    (tmp_path / "draft.py").write_text(CLAIMS, encoding="utf-8")
    return tmp_path / "draft.py"


@pytest.fixture
def judged(monkeypatch):
    """The ids that are judged. The third of all is interrupted."""
    ids, result = [], Claim.result

    def watched(claim, settings):
        ids.append(claim.id)
        if len(ids) == 3:
            raise KeyboardInterrupt
        return result(claim, settings)

    monkeypatch.setattr(Claim, "result", watched)
    return ids


def checkpoints():
    return list(Path(os.environ["LEMMACHECK_CACHE"]).rglob("*.jsonl"))


def results(capsys, *arguments):
    main(["check", *map(str, arguments), "--json"])
    out, err = capsys.readouterr()
    return [result | {"seconds": 0} for result in json.loads(out)["results"]], err


def test_the_command_resumes_and_says_so(file, judged, capsys):
    assert main(["check", str(file)]) == 130
    resumed, said = results(capsys, file)
    assert judged[3:] == ["lemma-3"]
    assert "resuming: 2 of 3" in said
    assert results(capsys, file)[0] == resumed
    assert len(judged) == 4
    assert results(capsys, file, "--fresh") == (resumed, "")
    assert len(judged) == 7


def test_only_a_changed_claim_is_judged_again(file, capsys):
    results(capsys, file)
    file.write_text(
        CLAIMS.replace("(1, 2, 3)", "(1, 2, 4)").replace("{bound}", "{bound}/{i//4 * 3 + 1}"), "utf-8"
    )
    results(capsys, file)
    file.write_text(file.read_text("utf-8").replace("* 3", "* 0"), "utf-8")
    again, said = results(capsys, file)
    assert "2 of 3" in said and [result["status"] for result in again] == ["pass"] * 3


def test_a_result_that_rests_on_a_function_of_the_users_is_not_kept(file, capsys):
    file.write_text(OWN_FUNCTION)
    assert results(capsys, file)[0][0]["status"] == "pass"
    file.with_name("bound.txt").write_text("0")
    assert results(capsys, file)[0][0]["status"] == "fail"


def test_a_change_of_our_code_starts_again(file, capsys, monkeypatch):
    results(capsys, file)
    monkeypatch.setattr(cache, "_code", lambda: ["other"])
    assert results(capsys, file)[1] == ""


@pytest.mark.parametrize("change", ["--fresh", "--seed=1", "--at=x=1", "bound.txt"])
def test_any_change_starts_again(file, judged, capsys, change):
    assert main(["check", str(file)]) == 130
    if not change.startswith("--"):
        with file.with_name(change).open("a") as edited:
            edited.write("0")
    _, said = results(capsys, file, *[change] * change.startswith("--"))
    assert len(judged) == 6
    assert "resuming" not in said


@pytest.mark.parametrize("changed", [None, "draft.py", "helpers.py"])
def test_a_claim_with_a_function_resumes_unless_the_users_code_changed(file, judged, capsys, changed):
    file.write_text(OWN_FUNCTION + 'more = [lemma.but(f"lemma-{i}") for i in (2, 3)]\n')
    assert main(["check", str(file)]) == 130
    if changed:
        with file.with_name(changed).open("a") as edited:
            edited.write("0")
    results(capsys, file)
    assert len(judged) == (6 if changed else 4)


@pytest.mark.parametrize("resume", [False, True])
def test_the_library_resumes_only_when_asked(file, judged, resume):
    with pytest.raises(KeyboardInterrupt):
        check(file, resume=resume)
    assert len(checkpoints()) == resume


@pytest.mark.parametrize(
    ("comment", "encoding", "end"),
    [
        ("", "utf-16", "\r\n"),
        ("", "utf-8-sig", "\r"),
        ("", "cp1252", "\r\n"),
        ("# coding: cp850\n", "cp850", "\n"),
    ],
)
def test_a_claim_file_is_read_in_any_encoding(file, capsys, comment, encoding, end):
    file.write_bytes((comment + CLAIMS).replace("\n", end).encode(encoding))
    report = check(file, only=["lemma-1"])
    assert (report.results[0].title, report.results[0].status) == ("x²", "pass")
    file.write_bytes((CLAIMS + "1 / 0\n").replace("\n", end).encode(encoding))
    assert main(["check", str(file)]) == 2
    assert "line 7: ZeroDivisionError" in capsys.readouterr().err
