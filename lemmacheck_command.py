"""Where the `lemmacheck` command starts.

It stands outside `verify` and `simulate`, so that it can speak when a user's module of such a name hides them.
"""

import sys
from importlib.util import find_spec
from pathlib import Path

BAD_INPUT = 2
_OWN_FILES = {"verify": "cli/main.py", "simulate": "support/errors.py"}  # any copy of lemmacheck has these


def main() -> int:
    for package, own_file in _OWN_FILES.items():
        found = find_spec(package)
        folders = list(found.submodule_search_locations or ()) if found else []
        if found and not any(Path(folder, own_file).is_file() for folder in folders):
            print(
                f"lemmacheck: error: {next(iter(folders), found.origin)} hides lemmacheck's package `{package}`: "
                "rename it, or move it off Python's path",
                file=sys.stderr,
            )
            return BAD_INPUT
    from verify.cli.main import main as run_command

    return run_command()
