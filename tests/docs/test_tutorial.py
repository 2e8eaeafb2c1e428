"""Follows the tutorial from top to bottom: Python joins my_paper.py, LaTeX draft.tex, and commands are run."""

import re
import shlex
import sys
from pathlib import Path

import pytest

from verify.cli.main import main

DOCS = Path(__file__).parents[2] / "docs"
FILES = {"python": "my_paper.py", "latex": "draft.tex"}


def blocks(page):
    return re.findall(r"^```(\w+)\n(.*?)^```$", (DOCS / page).read_text(encoding="utf-8"), re.M | re.S)


def shows(shown, printed):
    """`...` stands for any text, and white space is free."""
    pieces = (re.escape(" ".join(piece.split())) for piece in shown.split("..."))
    return re.fullmatch(".*".join(pieces), " ".join(printed.split())) is not None


def execute(command):
    program, *arguments = shlex.split(command)
    if program == "pytest":
        pytest.main([*arguments, "-p", "no:cacheprovider", "--import-mode=importlib"])
        sys.modules.pop("my_paper", None)
    else:
        assert program == "lemmacheck"
        main([*arguments, *(["--workers", "1"] if arguments[0] in ("check", "report") else [])])


def test_matching_can_fail():
    assert shows("a ...\n  c", "a b\nc\n")
    assert not shows("a ... c", "a b c d") and not shows("pass ...", "fail pass")


def test_the_tutorial(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for language, block in blocks("tutorial.md"):
        if language in FILES:
            with open(FILES[language], "a", encoding="utf-8") as file:
                file.write(block)
            continue
        for entry in re.split(r"^\$ ", block, flags=re.M)[1:]:
            command, shown = entry.split("\n", 1)
            execute(command)
            printed = "".join(capsys.readouterr())
            assert shows(shown, printed), f"$ {command}\n{printed}"
    assert "lemma-1.weaker" in Path("reports/index.html").read_text(encoding="utf-8")


def test_the_page_on_claim_files():
    names = {}
    for _, block in blocks("claims.md"):
        exec(block, names)
    assert [result.id for result in names["failed"]] == list(names["ERRATA"])
    assert names["report"].statements[1].inherited == "repaired"


def test_the_sweep_file_of_the_manual(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("study.toml").write_text(dict(blocks("sweeps.md"))["toml"], encoding="utf-8")
    assert main(["sweep", "study.toml", "--runs", "2", "--workers", "1"]) == 0
