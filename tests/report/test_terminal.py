import io
import subprocess
import sys

from tests.report.samples import AWKWARD, GIANT_POINT, awkward, constants, estimates, paper, single
from verify.report import print_constants, print_report
from verify.results import Gap


def test_only_replay_commands_pass_80_columns_and_they_are_whole(capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    report = paper(steps=2)
    print_report(report, verbose=True)
    lines = capsys.readouterr().out.splitlines()
    assert all(len(line) <= 80 for line in lines if "replay" not in line.lower())
    for failure in (result for result in report.results if result.status == "fail"):
        assert any(line.endswith(failure.witness.replay) for line in lines), failure.id
    assert any(GIANT_POINT in line for line in lines)


def test_a_long_report_lists_every_statement_and_all_that_did_not_pass(capsys):
    report = paper(steps=2)
    print_report(report)
    out = capsys.readouterr().out
    assert all(r.id in out for r in report.results if r.role == "statement" or r.status != "pass")
    assert "lemma-1.step-1 " not in out and "\x1b" not in out


def test_a_single_claim_is_explained_with_no_table(capsys):
    print_report(single("certified", monte_carlo=estimates(), undefined=Gap(point={"x": "0"}, reason="1/0")))
    out = " ".join(capsys.readouterr().out.split())
    for words in (
        "exp(-x - x^2) <= 1 - x",
        "n in 2..10^12",
        "does not prove it",
        "Tightest point n = 100000",
    ):
        assert words in out
    assert "at x = 0: 1/0" in out and "0.0457 in [0.0421, 0.0495]" in out and "too rare" in out
    assert "Role" not in out


def test_an_ascii_stream_gets_symbols_spelled_out(monkeypatch):
    stream = io.TextIOWrapper(io.BytesIO(), "ascii")
    monkeypatch.setattr(sys, "stdout", stream)
    print_report(awkward(), verbose=True)
    stream.seek(0)
    assert "lambda <= \\u6f22" in stream.read()


def test_text_is_neither_markup_nor_a_control_sequence(capsys):
    print_report(awkward("[bold]:smile:[/x]\x1b[2J" + AWKWARD))
    out = capsys.readouterr().out
    assert "[bold]:smile:[/x] [2J" + AWKWARD in out and "\x1b" not in out


def test_constants_say_which_condition_binds(capsys):
    print_constants(constants())
    out = " ".join(capsys.readouterr().out.split())
    assert "28.1003 (binds)" in out and "meets 1 of 2 conditions" in out and "0.683803" in out


def test_printing_loads_nothing_heavy():
    code = "import sys, verify.report; print(*{'matplotlib', 'sympy', 'numpy', 'jinja2'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == ""
