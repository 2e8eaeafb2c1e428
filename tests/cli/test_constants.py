import json
from pathlib import Path

import pytest

from verify.cli.main import main

OWN_PAPER = """
from verify import Paper, Plot, Series, Statement, Tuning, claim, condition, tuned

def line(allowed, effort):
    series = [Series(label="time", x=["2", "9"], y=["5", "7"])]
    return Plot(title="Time", x_label="F", y_label="T", series=series, span=(allowed[0], "9", "allowed"))

step = claim("lemma-1.step", holds="F^2 >= c", let={"c": 2})
conditions = [
    condition("lemma-1.root", step),
    condition("lemma-1.round", "F >= 3", needed=False),
    condition("lemma-1.slip", "F >= 5", repaired_by="lemma-1.root"),
]
tuning = Tuning(conditions, [tuned("lemma-1.c", step, largest="c")], F=3, plots=[line])
PAPER = Paper([Statement("lemma-1", [step])], constants=tuning)
"""


@pytest.fixture
def paper(tmp_path):
    (tmp_path / "own.py").write_text(OWN_PAPER)
    return str(tmp_path / "own.py")


def test_the_kinds_are_printed_apart(paper, capsys):
    assert main(["constants", paper]) == 0
    out = " ".join(capsys.readouterr().out.split())
    order = [
        *("that the argument needs", "F ≥ 1.4142136 (binds)", "only a printed number needs", "F ≥ 3"),
        *(
            "fail at the paper's own F",
            "Repaired by lemma-1.root: F^2 >= 2",
            "c = 2; Best: 9 (largest); Slack: 7",
        ),
    ]
    places = [out.index(words) for words in order]
    assert places == sorted(places)


@pytest.mark.parametrize(
    ("F", "holds"), [("1.2", False), ("6/5", False), ("sqrt(2)", True), ("1_000", True), ("exp(1800)", True)]
)
def test_f_is_read_as_people_type_it(paper, F, holds, capsys):
    assert main(["constants", paper, "--F", F, "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["conditions"][0]["holds"] is holds


@pytest.mark.parametrize("F", ["1", "0.5", "-3", "ln(e)", "x", "inf", "1/0", "", "3,5"])
def test_a_bad_f_is_one_line_and_status_2(F, capsys):
    assert main(["constants", "--F", F]) == 2
    out, err = capsys.readouterr()
    assert not out and err.count("\n") == 1


def test_the_plot_replaces_a_file_only_when_asked(paper, tmp_path):
    picture = tmp_path / "time.svg"
    picture.write_text("mine")
    assert main(["constants", paper, "--plot", str(picture)]) == 2 and picture.read_text() == "mine"
    assert (
        main(["constants", paper, "--plot", str(picture), "--force"]) == 0 and "<svg" in picture.read_text()
    )
    assert main(["constants", paper, "--plot", str(tmp_path / "time.txt")]) == 2


def test_a_paper_without_constants(tmp_path, capsys):
    (tmp_path / "bare.py").write_text("from verify import claim\nc = claim('c', holds='2 > 1')\n")
    assert main(["constants", str(tmp_path / "bare.py")]) == 2
    assert "constants=Tuning" in capsys.readouterr().err


def test_the_manuals_example(tmp_path, capsys):
    manual = (Path(__file__).parents[2] / "docs" / "constants.md").read_text(encoding="utf-8")
    (tmp_path / "example.py").write_text(manual.split("```python")[1].split("```")[0])
    assert main(["constants", str(tmp_path / "example.py"), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["allowed"] == ["1.4142136", None]
