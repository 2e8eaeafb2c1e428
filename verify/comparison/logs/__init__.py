"""The logs of other tools, which record whole runs and not just their times."""

from collections.abc import Sequence
from itertools import islice
from pathlib import Path

from simulate import InputError
from simulate.support.text import read_text
from verify.comparison.logs import deap, iohprofiler, moptipy
from verify.comparison.logs.logged_run import LoggedRun

MOST_FILES = 10**5
# What often lies beside the logs. Any other file must be one, since leaving out a run could bias the rest.
_NO_LOGS = (".py", ".pyc", ".ipynb", ".sh", ".md", ".png", ".jpg", ".pdf", ".svg")


def runs_of_file(path: Path, text: str) -> list[LoggedRun] | None:
    """None if the file is not the log of a tool that we know."""
    return iohprofiler.runs_of_file(path, text) or moptipy.runs(text) or deap.runs(text)


def runs_of_files(paths: Sequence[Path]) -> list[LoggedRun]:
    """The runs in these logs and folders of logs."""
    found = (file for path in paths for file in (path.rglob("[!.]*") if path.is_dir() else [path]))
    files = sorted(set(islice((file for file in found if not file.is_dir()), MOST_FILES + 1)))
    if len(files) > MOST_FILES:
        raise InputError(f"it holds more than {MOST_FILES:,} files, which is the limit")
    if runs := iohprofiler.runs_of_folder(files):
        return runs
    for file in files:
        runs += [] if file.suffix.lower() in _NO_LOGS else _runs_of_part(file)
    if not runs:
        raise InputError("it holds no log")
    if len({run.tool for run in runs}) > 1:
        raise InputError("it mixes the logs of DEAP and of moptipy: name those of one")
    return runs


def log_text(path: Path) -> str:
    if path.suffix in (".pkl", ".pickle"):
        raise InputError(
            f"{path} is a pickle, which could run any code: print it to a file, or save it as CSV"
        )
    return read_text(path)


def _runs_of_part(file: Path) -> list[LoggedRun]:
    text = log_text(file)
    try:
        found = moptipy.runs(text) or deap.runs(text)
    except InputError as error:
        raise InputError(f"{file.name}: {error}") from None
    if not found:
        raise InputError(f"{file.name} is no log of IOHprofiler, DEAP or moptipy: name one file")
    return found
