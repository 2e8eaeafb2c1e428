import json
from pathlib import Path

import pytest

from verify.cli.main import main

TRUE = 'claim("true", over="x in [0, 1]", holds="x <= 1")'
FALSE = 'claim("false", over="x in [0, 1]", holds="x <= 1/2")'
SQUARE = "@quantity\ndef f(x): return x * x\n"


@pytest.fixture
def check_file(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)

    def check_file(source):
        Path("draft.py").write_text("from verify import Paper, Statement, claim, quantity\n" + source)
        status = main(["check", "draft.py", "--json", "--workers", "1"])
        out, err = capsys.readouterr()
        return status, {result["id"]: result for result in json.loads(out)["results"]} if out else err

    return check_file


@pytest.mark.parametrize(
    "source",
    [
        f"{FALSE}\n{TRUE}",
        f"a = {FALSE}\na = {TRUE}",
        f"a = [[{FALSE}]]\nb = {TRUE}",
        f"for _ in range(2):\n    {FALSE}\nb = {TRUE}",
        f'a = Statement("false", {FALSE})\nb = {TRUE}',
        f'print("noise")\na = {FALSE}, {TRUE}',
        f"from verify import *\na = {FALSE}, {TRUE}",
    ],
)
def test_the_files_own_claims_are_all_checked(check_file, source):
    status, results = check_file(source)
    assert (status, results.keys()) == (1, {"false", "true"})


def test_an_imported_module_gives_only_what_is_named(check_file):
    Path("other_draft.py").write_text(f"from verify import claim\na, b = {TRUE}, {FALSE}")
    assert check_file("from other_draft import a")[1].keys() == {"true"}


def test_the_replay_names_the_file_and_fails_again(check_file):
    replay = check_file(FALSE)[1]["false"]["witness"]["replay"].split()
    assert replay[:4] == ["lemmacheck", "check", "draft.py", "false"]
    assert main(replay[1:]) == 1


def test_one_quantity_or_starting_point_needs_no_list(check_file):
    assert (
        check_file(SQUARE + 'claim("a", over="x in 1..3", holds="f(x) < 10", using=f, near={"x": 2})')[0] == 0
    )


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("", "has no claim"),
        ("a = claim(", "line 2"),
        ('claim("a", holds="x <= 1")', "line 2: a: x has no range"),
        ('claim("a", holds="c <= 1", let=["c"])', "write a name and its meaning"),
        (SQUARE + 'claim("a", holds="f(1) <= 1")', "using=["),
        ('def f(x): return x\nclaim("a", holds="f(1) <= 1", using=[f])', "needs @quantity"),
        ('@quantity\ndef f(x): return 0.5\nclaim("a", holds="f(1) <= 1", using=[f])', "f returned 0.5"),
        ('@quantity\ndef f(x): return y\nclaim("a", holds="f(1) <= 1", using=[f])', "line 3: NameError"),
        (f"p = Paper([{TRUE}])", "lists statements"),
        (f's = Statement("true", [{TRUE}], uses=["lemma-7"])', "unknown id lemma-7"),
        (f"a, b = {TRUE}, {TRUE}", "used twice"),
    ],
)
def test_a_slip_is_named_in_one_line(check_file, source, cause):
    status, error = check_file(source)
    assert status == 2 and cause in error and error.count("\n") == 1
