"""A user's claim file. It is a Python program of theirs, and is run as one."""

import hashlib
import linecache
import sys
import traceback
import types
from pathlib import Path
from typing import Any

from simulate.batch.text import read_text
from simulate.errors import InputError
from verify.claims.claim import Claim
from verify.claims.paper import Paper, Statement, paper_of


def load(path: str | Path) -> Paper:
    """The claims, statements and paper that the file keeps in its global names, alone or in lists."""
    path = Path(path)
    if not path.is_file():
        raise InputError(f"{path}: no such file")
    name = f"_claims_{hashlib.sha256(bytes(path.resolve())).hexdigest()[:12]}"
    module = sys.modules[name] = types.ModuleType(name)
    module.__file__ = str(path.resolve())
    if (folder := str(path.resolve().parent)) not in sys.path:
        sys.path.append(folder)  # for its own modules beside it
    source = _source(path)
    try:
        exec(compile(source, module.__file__, "exec"), vars(module))
        parts = claims_in(vars(module).values())
        paper = paper_of(parts, title=(module.__doc__ or path.stem).strip().splitlines()[0])
    except (Exception, SystemExit) as error:
        raise InputError(fault_in(path, error) or f"{path}: {error}") from None
    if not paper.claims:
        raise InputError(
            f"{path} has no claim: keep each in a global name or list, as in `bound = claim(...)`"
        )
    return paper


def claims_in(values: Any) -> list[Claim | Statement | Paper]:
    found = []
    for value in values:
        members = (
            value.values()
            if isinstance(value, dict)
            else value
            if isinstance(value, list | tuple)
            else [value]
        )
        found += [member for member in members if isinstance(member, Claim | Statement | Paper)]
    return found


def fault_in(path: Path, error: BaseException) -> str | None:
    """One line for an error that passed through the user's file, or None if it did not."""
    source = str(path.resolve())
    if isinstance(error, SyntaxError) and error.filename == source:
        return f"{path}, line {error.lineno}: {error.msg}"
    lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == source]
    cause = str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}"
    return f"{path}, line {lines[-1]}: {cause}" if lines else None


def _source(path: Path) -> str:
    source, name = read_text(path, python=True), str(path.resolve())
    # Tracebacks and `inspect` would read the file again, and know fewer encodings.
    linecache.cache[name] = (len(source), None, [line + "\n" for line in source.split("\n")], name)
    return source
