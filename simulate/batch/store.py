"""A directory of finished pieces.

A piece appears whole or not at all and is never edited, and readers count each run's number once. So any
number of sweeps may write to a store at once, with no lock, and a merge is a copy.
"""

import json
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from simulate.batch.pieces import FORMAT_VERSION, Damaged, Piece, Setting, versioned
from simulate.batch.stored_runs import StoredRuns
from simulate.batch.study import Study, in_order
from simulate.support.errors import InputError
from simulate.support.files import PARTIAL, entries, write_whole

MARKER = "lemmacheck-store.json"


class Store:
    """The directory in which sweeps keep their runs. With `create`, a new or empty directory becomes one.

    `study()` gives all the runs that it holds, and `merge` copies in those of another store.

    >>> ea = Algorithm(20, 4, "plus", rate="static")
    >>> _ = sweep([ea], "here", runs=3), sweep([ea], "there", runs=5)
    >>> Store("here").merge("there")  # the first three runs are the same in both
    2
    >>> len(Store("here").study().summaries[0].generations)
    5
    """

    def __init__(self, directory: str | Path, create: bool = False) -> None:
        self.directory = Path(directory)
        self.damaged: set[Path] = set()  # the pieces that reading has passed over
        marker, names = self.directory / MARKER, entries(self.directory)
        if MARKER in names:
            try:
                versioned(marker.read_bytes(), f"the store {directory}")
            except Damaged:
                raise InputError(f'{marker} is damaged: it should hold {{"format": 1}}') from None
        elif not create:
            raise InputError(f"{directory} is not the store of a sweep: it has no {MARKER}")
        elif names:
            raise InputError(f"{directory} holds other files: a store needs a new or an empty directory")
        else:
            write_whole({marker: [json.dumps({"format": FORMAT_VERSION}).encode(), b"\n"]}, force=True)

    def study(self) -> Study:
        """Every stored run."""
        by_setting = defaultdict(list)
        for _, piece in self._read("*"):
            by_setting[piece.setting].append(piece)
        return Study(in_order(StoredRuns.of(setting, pieces) for setting, pieces in by_setting.items()))

    def merge(self, other: str | Path) -> int:
        """Copy in the runs of another store, which is left as it is. Returns how many were new."""
        source = Store(other)
        held: dict[Setting, set[int]] = {}
        added = 0
        for data, piece in source._read("*"):
            if piece.setting not in held:
                held[piece.setting] = {i for own in self.pieces(piece.setting) for i in own.numbers}
            if new := set(piece.numbers) - held[piece.setting]:
                self.add(piece, data)
                held[piece.setting] |= new
                added += len(new)
        self.damaged |= source.damaged
        return added

    def pieces(self, setting: Setting) -> list[Piece]:
        return [piece for _, piece in self._read(setting.key) if piece.setting == setting]

    def add(self, piece: Piece, data: bytes) -> None:
        name = f"runs-{piece.numbers[0]}-{piece.numbers[-1]}.json"
        write_whole({self.directory / piece.setting.key / name: [data]}, force=True)

    def tidy(self) -> None:
        """Set aside the damaged pieces, and remove the partial files of writers killed long ago."""
        for path in self.damaged:
            with suppress(OSError):
                path.replace(path.with_suffix(".damaged"))
        for path in self.directory.glob(f"*/{PARTIAL}*"):
            with suppress(OSError):
                if path.stat().st_mtime < time.time() - 86400:
                    path.unlink()

    def _read(self, key: str) -> Iterator[tuple[bytes, Piece]]:
        for path in sorted(self.directory.glob(f"{key}/runs-*.json")):
            data = path.read_bytes()
            try:
                yield data, Piece.from_bytes(data, str(path))
            except Damaged:
                self.damaged.add(path)
