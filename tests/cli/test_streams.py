import os
import subprocess
import sys
from pathlib import Path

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


@pytest.mark.parametrize(
    ("arguments", "status"), [(["eval", "1"], 0), (["claim", "1 > 2"], 1), (["eval", "?"], 2)]
)
def test_without_streams_the_exit_status_remains(monkeypatch, arguments, status):
    monkeypatch.setattr(sys, "stdout", None)
    monkeypatch.setattr(sys, "stderr", None)
    assert cli.main(arguments) == status


@pytest.mark.parametrize("own", ["simulate.py", "verify.py", "verify/__init__.py", "other.py"])
def test_a_module_that_hides_ours_is_named_in_one_line(tmp_path, own):
    (tmp_path / own).parent.mkdir(exist_ok=True)
    (tmp_path / own).touch()
    script = "import sys, lemmacheck_command; sys.exit(lemmacheck_command.main())"
    environment = os.environ | {
        "PYTHONPATH": os.pathsep.join([str(tmp_path), str(Path(__file__).parents[2])])
    }
    done = subprocess.run(
        [sys.executable, "-c", script, "--help"],
        env=environment,
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )
    if own == "other.py":
        assert done.returncode == 0 and "Usage" in done.stdout
    else:
        assert done.returncode == 2 and done.stderr.count("\n") == 1 and " hides lemmacheck's" in done.stderr


def test_a_narrow_encoding_keeps_the_verdict(tmp_path):
    file = tmp_path / "draft.py"
    file.write_text('from verify import claim\nclaim("a", holds="1 > 2", title="λ ≤ n²")', encoding="utf-8")
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    done = subprocess.run([*COMMAND, "check", file], env=environment, capture_output=True)
    assert done.returncode == 1 and "lambda <= n²" in done.stdout.decode("cp1252")


@pytest.mark.parametrize(
    ("error", "status", "words"),
    [
        (MemoryError, 2, "out of memory"),
        (RuntimeError("can't start new thread"), 2, "out of memory"),
        (EOFError, 4, "EOF"),
    ],
)
def test_what_stopped_a_command_is_named(monkeypatch, capsys, error, status, words):
    def fail(*_):
        raise error

    monkeypatch.setattr(cli.lemmacheck, "invoke", fail)
    assert cli.main(["eval", "1"]) == status
    assert words in capsys.readouterr().err
