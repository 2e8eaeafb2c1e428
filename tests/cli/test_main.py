import subprocess
import sys

from verify.cli import check
from verify.cli.main import COMMANDS, main


def test_help_imports_nothing_heavy():
    code = (
        "import sys; from verify.cli.main import COMMANDS, main; main(['--help']);"
        "[main([name, '--help']) for name in COMMANDS];"
        "print({'numpy', 'sympy', 'numba', 'flint', 'scipy', 'pydantic', 'matplotlib'} & set(sys.modules))"
    )
    out = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert out.endswith("set()\n") and all(f"lemmacheck {name}" in out for name in COMMANDS)


def test_an_unknown_command_or_flag_is_one_line(capsys):
    for arguments in (["prove"], ["check", "--efort", "quick"]):
        assert main(arguments) == 2
        assert capsys.readouterr().err.count("\n") == 1


def test_a_crash_is_no_verdict(capsys, monkeypatch):
    monkeypatch.delenv("LEMMACHECK_DEBUG", raising=False)
    monkeypatch.setattr(check, "check_targets", lambda *arguments, **options: 1 / 0)
    assert main(["check"]) == 4
    assert "ZeroDivisionError" in capsys.readouterr().err
