"""The finished pieces of a long job, kept so that the same job can go on after an interruption."""

import json
import time
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any, Self

from simulate.support.cache import fingerprint, user_cache

FORMAT_VERSION = 1
KEPT_SECONDS = 30 * 86400


class Checkpoint:
    """`pieces` holds what an earlier job finished, if it had the same `setup`, `files` and code.

    The set-up and the pieces are JSON values. Leaving the `with` block without an exception removes the
    pieces, except those saved with `keep`.

    It is only a convenience, so a cache that cannot be read or written is never an error.
    """

    def __init__(self, setup: Any, files: Iterable[Path] = (), enabled: bool = True) -> None:
        self.pieces: dict[str, Any] = {}
        self._path: Path | None = None
        self._kept: set[str] = set()
        if enabled:
            with suppress(OSError, RuntimeError):  # RuntimeError: there is no home directory
                self._path = user_cache() / "checkpoints" / f"{fingerprint(setup, files)}.jsonl"
                for entry in _read(self._path):
                    self._note(entry["name"], entry["value"], entry.get("keep", False))

    def save(self, name: str, value: Any, keep: bool = False) -> None:
        self._note(name, value, keep)
        if self._path is None:
            return
        # One appending write, which begins its own line: neither a torn write nor a twin job can spoil it.
        line = "\n" + json.dumps({"format": FORMAT_VERSION, "name": name, "value": value, "keep": keep})
        with suppress(OSError):
            self._path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            with self._path.open("ab", buffering=0) as file:
                file.write(line.encode())

    def _note(self, name: str, value: Any, keep: bool) -> None:
        self.pieces[name] = value
        (self._kept.add if keep else self._kept.discard)(name)

    def clear(self) -> None:
        """Forget every piece."""
        self.pieces, self._kept = {}, set()
        if self._path is not None:
            with suppress(OSError):
                self._path.unlink()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> None:
        if kind is None and self._path is not None:
            if self._kept != self.pieces.keys():
                with suppress(OSError):
                    self._path.unlink()
                for name in sorted(self._kept):
                    self.save(name, self.pieces[name], keep=True)
            _remove_abandoned(self._path.parent)


def _read(path: Path) -> Iterator[dict[str, Any]]:
    for line in path.read_bytes().splitlines():
        with suppress(ValueError, TypeError, KeyError):
            entry = json.loads(line)
            if entry["format"] == FORMAT_VERSION and isinstance(entry["name"], str) and "value" in entry:
                yield entry


def _remove_abandoned(directory: Path) -> None:
    with suppress(OSError):
        for path in directory.glob("[0-9a-f]" * 64 + ".jsonl"):
            if path.stat().st_mtime < time.time() - KEPT_SECONDS:
                path.unlink()
