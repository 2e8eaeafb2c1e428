"""The finished pieces of a long job, kept so that the same job can go on after an interruption."""

import hashlib
import json
import os
import sys
import time
from collections.abc import Iterable
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path
from typing import Any, Self

FORMAT_VERSION = 1
KEPT_SECONDS = 30 * 86400
_LIBRARIES = ("python-flint", "mpmath", "sympy", "numpy", "scipy", "numba", "hypothesis")


class Checkpoint:
    """`pieces` holds what an earlier job finished, if it had the same `setup`, `files` and code.

    The set-up and the pieces are JSON values. Leaving the `with` block without an exception removes the
    checkpoint. It is only a convenience, so a cache that cannot be read or written is never an error.
    """

    def __init__(self, setup: Any, files: Iterable[Path] = (), enabled: bool = True) -> None:
        self.pieces: dict[str, Any] = {}
        self._path: Path | None = None
        if enabled:
            with suppress(OSError, RuntimeError):  # RuntimeError: there is no home directory
                self._path = _directory() / f"{_key(setup, files)}.jsonl"
                self.pieces = _read(self._path)

    def save(self, name: str, value: Any) -> None:
        self.pieces[name] = value
        if self._path is None:
            return
        # One appending write, which begins its own line: neither a torn write nor a twin job can spoil it.
        line = "\n" + json.dumps({"format": FORMAT_VERSION, "name": name, "value": value})
        with suppress(OSError):
            self._path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            with self._path.open("ab", buffering=0) as file:
                file.write(line.encode())

    def clear(self) -> None:
        """Forget every piece."""
        self.pieces = {}
        if self._path is not None:
            with suppress(OSError):
                self._path.unlink()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> None:
        if kind is None and self._path is not None:
            with suppress(OSError):
                self._path.unlink()
            _remove_abandoned(self._path.parent)


def _directory() -> Path:
    if own := os.environ.get("LEMMACHECK_CACHE"):
        return Path(own, "checkpoints")
    caches = os.environ.get("LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME")
    default = "Library/Caches" if sys.platform == "darwin" else ".cache"
    return Path(caches or Path.home() / default, "lemmacheck", "checkpoints")


def _key(setup: Any, files: Iterable[Path]) -> str:
    root = Path(__file__).parents[2]
    sources = sorted(path for package in ("simulate", "verify") for path in (root / package).rglob("*.py"))
    contents = [hashlib.sha256(path.read_bytes()).hexdigest() for path in (*sources, *files)]
    whole = [FORMAT_VERSION, setup, contents, sys.version, [version(name) for name in _LIBRARIES]]
    return hashlib.sha256(json.dumps(whole, sort_keys=True).encode()).hexdigest()


def _read(path: Path) -> dict[str, Any]:
    pieces = {}
    for line in path.read_bytes().splitlines():
        with suppress(ValueError, TypeError, KeyError):
            entry = json.loads(line)
            if entry["format"] == FORMAT_VERSION:
                pieces[entry["name"]] = entry["value"]
    return pieces


def _remove_abandoned(directory: Path) -> None:
    with suppress(OSError):
        for path in directory.glob("[0-9a-f]" * 64 + ".jsonl"):
            if path.stat().st_mtime < time.time() - KEPT_SECONDS:
                path.unlink()
