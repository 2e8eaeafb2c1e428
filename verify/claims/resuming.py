"""What an interrupted check had finished."""

import sys
import sysconfig
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from pydantic import TypeAdapter, ValidationError

from simulate.support.checkpoint import Checkpoint
from verify.claims.claim import Claim
from verify.claims.settings import Settings
from verify.results import Constants, Estimate, Result

_KINDS: dict[str, Any] = {"(audit)": list[Estimate], "(constants)": Constants}


def stored(name: str, outcome: Any) -> Any:
    return TypeAdapter(_KINDS.get(name, Result)).dump_python(outcome, mode="json")


def restored(checkpoint: Checkpoint, claims: Sequence[Claim], settings: Settings) -> dict[str, Any]:
    """A result is taken over only if its claim still reads the same: it may be built from a data file."""
    done = {}
    for name, piece in checkpoint.pieces.items():
        with suppress(ValidationError):
            done[name] = TypeAdapter(_KINDS.get(name, Result)).validate_python(piece)
    for claim in claims:
        described = claim.description(settings) if claim.id in done else {}
        if any(getattr(done[claim.id], part) != value for part, value in described.items()):
            del done[claim.id]
    return done


def users_code(files: Sequence[Path]) -> Iterator[Path]:
    """The claim files, the modules beside them, and every imported module that is not a library's."""
    yield from files
    paths = {path for file in files for path in file.resolve().parent.glob("*.py")}
    for name, module in list(sys.modules.items()):
        source = getattr(module, "__dict__", {}).get("__file__")
        if isinstance(source, str) and name.partition(".")[0] not in ("verify", "simulate"):
            paths.add(Path(source))
    library = sysconfig.get_path("stdlib")
    for path in sorted(paths):
        installed = path.is_relative_to(library) or {"site-packages", "dist-packages"} & set(path.parts)
        if not installed and path.is_file():
            yield path
