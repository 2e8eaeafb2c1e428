"""The examples of the reference pages."""

import re

import pytest

from tests.docs.test_tutorial import blocks, execute, shows
from verify import check


def names_of(page):
    names = {}
    for language, block in blocks(page):
        if language == "python":
            exec(block, names)
    return names


@pytest.mark.parametrize("page", ["expressions.md", "analysis.md", "probability.md", "quantities.md"])
def test_each_command_prints_what_is_shown(page, capsys):
    sessions = "".join(block for language, block in blocks(page) if language == "console")
    entries = re.split(r"^\$ ", sessions, flags=re.M)[1:]
    assert entries
    for entry in entries:
        command, shown = entry.split("\n", 1)
        execute(command)
        printed = "".join(capsys.readouterr())
        assert shows(shown, printed), f"$ {command}\n{printed}"


def test_the_page_on_the_api():
    names = names_of("api.md")
    assert (names["result"].evidence, names["result"].witness.point) == ("refuted", {"n": "2"})
    assert names["report"]["lemma-14.lower"].status == "pass"


def test_a_quantity_and_a_vocabulary_of_ones_own():
    names = names_of("quantities.md")
    assert [result.status for result in check(names["rarer"], names["halved"]).results] == ["pass", "pass"]
