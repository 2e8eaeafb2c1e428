"""The one way to write files: whole or not at all, and never over other content without `--force`."""

import filecmp
import os
import secrets
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from simulate.support.errors import InputError

PARTIAL = ".lemmacheck-partial-"


def write_whole(files: Mapping[Path, Iterable[bytes]], force: bool) -> None:
    """Write the files beside their places, and then move them there.

    Without `force`, a file that exists must already have the same content.
    """
    # A link is followed, so that the file it names is replaced and the link stays.
    places = {path: Path(os.path.realpath(path)) for path in files}
    partial = {path: place.with_name(PARTIAL + secrets.token_hex(8)) for path, place in places.items()}
    try:
        for path, chunks in files.items():
            check_plain(path)
            path.parent.mkdir(parents=True, exist_ok=True)
            with partial[path].open("xb") as file:
                file.writelines(chunks)
                file.flush()
                os.fsync(file.fileno())  # some file systems report a full disk only here
            if not force and path.exists() and not filecmp.cmp(path, partial[path], shallow=False):
                raise exists(path)
        for path in files:
            partial[path].replace(places[path])
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from error
    finally:
        for leftover in partial.values():
            with suppress(OSError):
                leftover.unlink()


def free_paths(paths: Sequence[str | Path], force: bool) -> list[Path]:
    """Refuse, before long work is done, the paths that `write_whole` might refuse after it."""
    wanted = [Path(path) for path in paths]
    for path in wanted:
        if path.is_dir() or not path.parent.is_dir():
            raise InputError(f"{path}: must name a file in a directory that exists")
        check_plain(path)
        check_writable(path.parent)
        if os.path.lexists(path) and not force:
            raise InputError(f"{path} exists: choose another name, or replace it with --force")
        if [other.resolve() for other in wanted].count(path.resolve()) > 1:
            raise InputError(f"{path} is named for two outputs")
    return wanted


def check_plain(path: Path) -> None:
    if path.exists() and not path.is_file():
        raise InputError(f"{path} exists, and is not a plain file")


def check_writable(directory: Path) -> None:
    """Refuse a directory that can neither be written to nor made."""
    nearest = next(path for path in (directory, *directory.absolute().parents) if os.path.lexists(path))
    if not nearest.is_dir() or not os.access(nearest, os.W_OK | os.X_OK):
        raise InputError(f"{nearest} is not a directory that can be written to")


def exists(path: Path) -> InputError:
    return InputError(f"{path} exists with other content: choose another name, or replace it with --force")


def entries(directory: Path) -> list[str]:
    """What a directory holds, apart from litter; nothing if it is not there yet."""
    if not os.path.lexists(directory):
        return []
    if not directory.is_dir():
        raise InputError(f"{directory} is not a directory")
    litter = (PARTIAL, ".DS_Store", "lost+found")
    return [name for name in os.listdir(directory) if not name.startswith(litter)]
