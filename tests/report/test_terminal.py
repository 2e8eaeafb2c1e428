import io
import subprocess
import sys

import pytest

from tests.report.samples import (
    AWKWARD,
    GIANT_POINT,
    awkward,
    constants,
    estimates,
    finding,
    paper,
    refereed,
    result,
    single,
)
from verify.report import print_constants, print_report
from verify.report.wording import name_of
from verify.results import Gap, StatementResult


def test_only_replay_commands_pass_80_columns_and_they_are_whole(capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    report = paper(steps=2)
    print_report(report, verbose=True)
    lines = capsys.readouterr().out.splitlines()
    assert all(len(line) <= 80 for line in lines if "replay" not in line.lower())
    for failure in (each for each in report.results if each.status == "fail"):
        assert any(line.endswith(failure.witness.replay) for line in lines), failure.id
    assert any(GIANT_POINT in line for line in lines)


def printed(capsys, report):
    print_report(report)
    return capsys.readouterr().out


@pytest.mark.parametrize(("findings", "statements"), [(0, 0), (200, 0), (200, 200)])
def test_a_paper_gets_at_most_80_lines_however_much_is_wrong(capsys, monkeypatch, findings, statements):
    monkeypatch.setenv("COLUMNS", "80")
    report = refereed()
    report.results += [result(f"lemma-1.x{i}", "refuted") for i in range(findings)]
    report.findings += [finding(f"lemma-1.x{i}", "proof") for i in range(findings)]
    report.statements += [StatementResult(id=f"lemma-{100 + i}", status="fail") for i in range(statements)]
    out = printed(capsys, report)
    assert len(out.splitlines()) <= 78 and max(map(len, out.splitlines())) <= 80 and "\x1b" not in out
    for words in (
        "1. The bound in lemma-19.second drops a term",
        "1 open claim: lemma-13.c",
        "Theorem 8 stands",
    ):
        assert words in out
    assert statements or all(f"\n{name_of(each.id)} " in out for each in report.statements)


def test_one_statement_gets_its_claims_and_its_finding_in_full(capsys):
    report = refereed()
    report.results = [each for each in report.results if each.statement == "lemma-19"]
    out = " ".join(printed(capsys, report).split())
    assert all(each.id in out for each in report.results) and report["lemma-19.second"].witness.replay in out
    assert "Correction Add 2^−λ." in out and "line 948" in out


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
    heavy = {"matplotlib", "sympy", "numpy", "jinja2", "latex2mathml", "rich", "verify.report.outline"}
    code = (
        "import sys; from tests.report.samples import single; from verify.report import print_report; "
        f"print_report(single()); print('loaded:', *{heavy} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).splitlines()[-1] == "loaded:"
