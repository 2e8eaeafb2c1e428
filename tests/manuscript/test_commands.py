import json
import re
from pathlib import Path

import pytest

from verify.cli import manuscripts
from verify.cli.main import main
from verify.report.manuscript.lines import print_manuscript
from verify.results import Report

PAPER = r"""\title{A <script> test}
\begin{lemma}[<b>]\label{mean}
Then $(a+b)^2 = a^2 + ab + b^2$, and $\E[T] \le n$.
\end{lemma}
\begin{theorem}\label{main} So $(1 - 1/n)^n \ge 1/4$ by Lemma~\ref{mean}. \end{theorem}
"""
QUICK = ["--workers", "1", "--budget", "120"]


@pytest.fixture(autouse=True)
def paper(tex, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tex(PAPER)


def test_lines_for_an_editor_and_then_the_totals(capsys):
    assert main(["check", "paper.tex", *QUICK]) == 3
    lines = capsys.readouterr().out.splitlines()
    assert lines[0].startswith("paper.tex:3: suspect: ") and PAPER.splitlines()[2] in lines[1]
    assert [line.split(": ")[:2] for line in lines[-3:-1]] == [
        ["paper.tex:5", "conditional"],
        ["paper.tex:3", "unread"],
    ]
    assert lines[-1] == "3 links: 1 suspect, 1 conditional, 1 unread."
    assert main(["check", "paper.tex", "--fail-on", "suspect", *QUICK]) == 3
    assert main(["check", "paper.tex", "--fail-on", "refuted", *QUICK]) == 0


@pytest.mark.parametrize("no_colour", ["", "1"])
def test_a_terminal_gets_colour_unless_that_is_turned_off(no_colour, monkeypatch, capsys):
    monkeypatch.setenv("NO_COLOR", no_colour)
    monkeypatch.setattr("sys.stdout.isatty", lambda: True)
    print_manuscript(Report(schema=1, results=[], chains=[]))
    assert ("\x1b" in capsys.readouterr().out) == (not no_colour)


def test_the_json_has_each_link_once_and_the_graph(capsys):
    main(["check", "paper.tex", "--json", *QUICK])
    report = json.loads(capsys.readouterr().out)
    assert [(r["source"], r["evidence"]) for r in report["results"]] == [
        ({"file": "paper.tex", "line": 3}, "suspect"),
        ({"file": "paper.tex", "line": 5}, "conditional"),
    ]
    assert [unread["source"]["line"] for unread in report["unread"]] == [3]
    assert {s["id"]: s["uses"] for s in report["statements"]} == {"mean": [], "main": ["mean"]}


def test_the_page_keeps_text_as_text_and_can_be_rendered_again(tmp_path):
    assert main(["report", "paper.tex", "--out", "one", *QUICK]) == 0
    page = (tmp_path / "one" / "index.html").read_text(encoding="utf-8")
    assert "Theorem 1" in page and "&lt;script&gt;" in page and "<script" not in page
    assert [page.count(f'<details class="is-{kind}"') for kind in ("suspect", "conditional", "unread")] == [
        1,
        1,
        1,
    ]
    assert main(["report", "one/results.json", "--out", "two"]) == 0
    assert (tmp_path / "two" / "index.html").read_text(encoding="utf-8") == page


def test_init_writes_notes_that_can_be_used_and_keeps_filled_ones(tmp_path):
    assert main(["init", "paper.tex"]) == 0
    notes = tmp_path / "paper.notes"
    filled = notes.read_text(encoding="utf-8").replace("# for n in 1..\n", "for n in 1..\n")
    notes.write_text(filled, encoding="utf-8")
    assert main(["check", "paper.tex", "--notes", "paper.notes", *QUICK]) == 1
    assert main(["init", "paper.tex"]) == 2
    assert notes.read_text(encoding="utf-8") == filled


def test_watch_checks_each_save_and_outlives_a_bad_one(paper, monkeypatch, capsys):
    saves = ["% lemmacheck: nonsense", None, "So $1 + 1 = 2$.", None]

    def sleep(_):
        if not saves:
            raise KeyboardInterrupt
        if text := saves.pop(0):
            paper.write_text(text)

    monkeypatch.setattr(manuscripts.time, "sleep", sleep)
    assert main(["check", "paper.tex", "--watch", *QUICK]) == 130
    output = capsys.readouterr()
    assert output.out.endswith("1 unread.\n1 link: 1 pass.\n") and "paper.tex:1:" in output.err


@pytest.mark.parametrize("stage", ["context.asking.Manuscript.ask", "judging.verdict.answer"])
def test_a_crash_on_a_link_is_told_and_spares_the_report(stage, monkeypatch, capsys):
    monkeypatch.delenv("LEMMACHECK_DEBUG", raising=False)
    monkeypatch.setattr(f"verify.manuscript.{stage}", lambda *_: 1 / 0)
    assert main(["check", "paper.tex", "--fresh", *QUICK]) == 0
    output = capsys.readouterr()
    assert output.out.endswith("3 links: 3 unread.\n") and "paper.tex:3: An internal error" in output.err


def test_several_workers_read_as_one_does(tex, capsys):
    tex("\n\n".join(rf"So $\E[T_{{{count}}}] \le n$." for count in range(90)))
    outputs = []
    for workers in "12":
        main(["check", "paper.tex", "--verbose", "--workers", workers])
        outputs.append(capsys.readouterr().out)
    assert outputs[0] == outputs[1] and "paper.tex:179: unread" in outputs[0]


@pytest.mark.parametrize(
    "arguments", ["gone.tex", "paper.tex lemma-1", "lemma-1 --watch", "paper.tex --notes gone"]
)
def test_bad_input(arguments, capsys):
    assert main(["check", *arguments.split()]) == 2
    assert len(capsys.readouterr().err.splitlines()) == 1


def test_the_manual_s_example_prints_what_it_shows(tex, capsys):
    manual = (Path(__file__).parents[2] / "docs" / "manuscripts.md").read_text(encoding="utf-8")
    source, console = re.findall(r"```(?:latex|console)\n(.*?)```", manual, re.DOTALL)[:2]
    tex(source, "draft.tex")
    main(["check", "draft.tex", *QUICK])
    assert capsys.readouterr().out.splitlines() == console.splitlines()[1:]
