import re

from tests.docs.test_tutorial import blocks, execute, shows


def test_each_command_on_the_page_prints_what_is_shown(capsys):
    for _, block in blocks("probability.md"):
        for entry in re.split(r"^\$ ", block, flags=re.M)[1:]:
            command, shown = entry.split("\n", 1)
            execute(command)
            printed = "".join(capsys.readouterr())
            assert shows(shown, printed), printed
