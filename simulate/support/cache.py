"""Where results are kept between runs, and the fingerprint that tells whether they still apply."""

import hashlib
import json
import os
import sys
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any

from simulate.support.versions import versions


def user_cache() -> Path:
    """Raises RuntimeError if there is no home directory."""
    if own := os.environ.get("LEMMACHECK_CACHE"):
        return Path(own)
    caches = os.environ.get("LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME")
    default = "Library/Caches" if sys.platform == "darwin" else ".cache"
    return Path(caches or Path.home() / default, "lemmacheck")


def fingerprint(setup: Any, files: Iterable[Path] = ()) -> str:
    """A digest of a JSON value, of some files, and of all the code that could compute something from them."""
    whole = [setup, [_digest(path) for path in files], _code()]
    return hashlib.sha256(json.dumps(whole, sort_keys=True).encode()).hexdigest()


@cache
def _code() -> list[Any]:
    """Read once: a process goes on running the code that it began with."""
    root = Path(__file__).parents[2]
    sources = sorted(path for package in ("simulate", "verify") for path in (root / package).rglob("*.py*"))
    digests = [_digest(path) for path in sources if path.suffix in (".py", ".pyi")]
    return [digests, sys.version, versions()]


def _digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()
