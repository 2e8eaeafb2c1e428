"""The files of a manuscript, none of which may lie outside the main file's folder."""

import os
from pathlib import Path

from simulate.support.errors import InputError
from simulate.support.text import read_text
from verify.manuscript.tex.tokens import TexToken, tokenize

MOST_BYTES = 5_000_000
"""Of all files together, each counted as often as it is included. A thesis of 300 pages has a fifth of it."""


class Unavailable(Exception):
    """A file that the manuscript names is not read. The rest of the manuscript still is."""


class Files:
    def __init__(self, main: Path) -> None:
        self.main = main
        self.lines: dict[str, list[str]] = {}
        """Of each file that was read, by the name under which it is reported."""
        self._stamps = {main: _stamp(main)}
        self._size = 0

    def depend_on(self, path: Path) -> None:
        """Call it before the file is read, so that a save during a check is not missed."""
        self._stamps.setdefault(path, _stamp(path))

    def changed(self) -> bool:
        return any(_stamp(path) != stamp for path, stamp in self._stamps.items())

    def tokens(self, path: Path) -> list[TexToken]:
        if path.exists() and not path.is_file():
            raise InputError(f"{path} is not a plain file")
        self._size += max(path.stat().st_size, 1000) if path.exists() else 0
        if self._size > MOST_BYTES:
            raise InputError(f"{path} takes the manuscript past the limit of {MOST_BYTES // 10**6} MB")
        text = read_text(path)
        self.lines[str(path)] = text.split("\n")
        return tokenize(text, str(path))

    def find(self, name: str, suffix: str, beside: str) -> Path:
        """As TeX does, from the main file's folder; failing that, beside the file that names it."""
        root = Path(os.path.realpath(self.main.parent))
        for folder in (self.main.parent, Path(beside).parent):
            for spelling in (name + suffix, name) if suffix == ".tex" else (name + suffix,):
                path = Path(os.path.normpath(folder / spelling.replace('"', "")))
                if not Path(os.path.realpath(path)).is_relative_to(root):
                    raise Unavailable("outside")
                self.depend_on(path)
                if os.path.isfile(path):
                    return path
        raise Unavailable("missing")


def _stamp(path: Path) -> tuple[int, ...]:
    try:
        status = path.stat()
    except OSError:
        return ()
    return status.st_mtime_ns, status.st_size, status.st_ino
