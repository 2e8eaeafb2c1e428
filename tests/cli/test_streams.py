import os
import subprocess
import sys

import pytest

from verify.cli import main as cli

COMMAND = [sys.executable, "-c", "import sys; from verify.cli.main import main; sys.exit(main())"]


@pytest.mark.parametrize("arguments", [["claim", "1 > 2"], ["eval", "1", "--json"], ["--help"]])
def test_a_closed_pipe_is_no_verdict(arguments):
    read, write = os.pipe()
    os.close(read)
    done = subprocess.run([*COMMAND, *arguments], stdout=write, stderr=subprocess.PIPE)
    os.close(write)
    assert (done.returncode, done.stderr) == (141, b"")


def test_a_narrow_encoding_keeps_the_verdict(tmp_path):
    file = tmp_path / "draft.py"
    file.write_text('from verify import claim\nclaim("a", holds="1 > 2", title="λ ≤ n²")', encoding="utf-8")
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    done = subprocess.run([*COMMAND, "check", file], env=environment, capture_output=True)
    assert done.returncode == 1 and "lambda <= n²" in done.stdout.decode("cp1252")


@pytest.mark.parametrize(
    ("error", "status", "words"), [(MemoryError, 2, "out of memory"), (EOFError, 4, "EOF")]
)
def test_what_stopped_a_command_is_named(monkeypatch, capsys, error, status, words):
    def fail(*_):
        raise error

    monkeypatch.setattr(cli.lemmacheck, "invoke", fail)
    assert cli.main(["eval", "1"]) == status
    assert words in capsys.readouterr().err
