import json
import os
from pathlib import Path

import pytest

from verify import check
from verify.claims.claim import Claim
from verify.cli.main import main

CLAIMS = '''"""Étude"""
from pathlib import Path
from verify import claim

bound = Path(__file__).with_name("bound.txt").read_text()
claims = [claim(f"lemma-{i}", holds=f"x^{i} <= {bound}", over="x in [0, 1]", title="x²") for i in (1, 2, 3)]
'''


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
    assert not checkpoints()
    assert results(capsys, file) == (resumed, "")


@pytest.mark.parametrize("change", ["--fresh", "--seed=1", "--at=x=1", "draft.py", "helpers.py", "bound.txt"])
def test_any_change_starts_again(file, judged, capsys, change):
    assert main(["check", str(file)]) == 130
    if not change.startswith("--"):
        with file.with_name(change).open("a") as edited:
            edited.write("0")
    _, said = results(capsys, file, *[change] * change.startswith("--"))
    assert len(judged) == 6
    assert "resuming" not in said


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
