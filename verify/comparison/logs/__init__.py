"""The logs of other tools, which record whole runs and not just their times."""

from itertools import islice
from pathlib import Path

from simulate import InputError
from simulate.support.text import read_text
from verify.comparison.logs import deap, iohprofiler, moptipy
from verify.comparison.logs.logged_run import LoggedRun

MOST_FILES = 10**5


def logged_runs(path: Path, text: str) -> list[LoggedRun] | None:
    """The runs in a log, or in a folder of logs. None if the file is not the log of a tool that we know."""
    if not path.is_dir():
        return iohprofiler.runs_of_file(path, text) or moptipy.runs(text) or deap.runs(text)
    files = sorted(islice((file for file in path.rglob("[!.]*") if file.is_file()), MOST_FILES + 1))
    if len(files) > MOST_FILES:
        raise InputError(f"it holds more than {MOST_FILES:,} files, which is the limit")
    if runs := iohprofiler.runs_of_folder(files):
        return runs
    for file in files:
        if not (found := deap.runs(read_text(file))):
            raise InputError(f"{file.name} is neither IOHprofiler's nor a logbook of DEAP: name one file")
        runs += found
    if not runs:
        raise InputError("the folder is empty")
    return runs
