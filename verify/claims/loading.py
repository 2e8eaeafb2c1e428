"""A user's claim file. It is a Python program of theirs, and is run as one."""

import hashlib
import inspect
import linecache
import sys
import traceback
import types
from collections.abc import Iterable
from contextlib import redirect_stdout
from pathlib import Path
from typing import Any

from simulate.support.errors import InputError
from simulate.support.text import read_text
from verify.arithmetic.vocabulary import Vocabulary
from verify.claims.claim import Claim, on_creation
from verify.claims.paper import Paper, Statement, claims_of, paper_of
from verify.language.quantity import Quantity
from verify.processes.process import Process

loaded: dict[Path, Paper] = {}
"""What each claim file held when it was last run."""


def load(path: str | Path) -> Paper:
    """Every claim that the file makes, and the claims, statements and paper in its global names."""
    module, made = _executed(path := Path(path))
    try:
        parts = claims_in(vars(module).values())
        kept = {claim.id for claim in claims_of(parts)}
        parts += {claim.id: claim for claim in made if claim.id not in kept}.values()
        paper = paper_of(parts, title=(module.__doc__ or path.stem).strip().splitlines()[0])
    except Exception as error:
        raise InputError(fault_in(path, error) or f"{path}: {error}") from None
    if not paper.claims:
        raise InputError(f"{path} has no claim; `lemmacheck init` writes an example")
    loaded[path.resolve()] = paper
    return paper


def definitions_in(paths: Iterable[str | Path]) -> list[Process | Quantity | Vocabulary]:
    """What `--using` brings: the processes, quantities and vocabularies in these files' global names."""
    found: dict[int, Process | Quantity | Vocabulary] = {}
    for path in map(Path, paths):
        own = [x for x in vars(_executed(path)[0]).values() if isinstance(x, Process | Quantity | Vocabulary)]
        if not own:
            raise InputError(
                f"{path} has no process and no quantity; assign one to a name, as in T = process(…)"
            )
        found |= {id(x): x for x in own}
    return list(found.values())


def _executed(path: Path) -> tuple[types.ModuleType, list[Claim]]:
    if not path.is_file():
        raise InputError(f"{path}: no such file")
    name = f"_claims_{hashlib.sha256(bytes(path.resolve())).hexdigest()[:12]}"
    module = sys.modules[name] = types.ModuleType(name)
    module.__file__ = str(path.resolve())
    if (folder := str(path.resolve().parent)) not in sys.path:
        sys.path.append(folder)  # for its own modules beside it
    source = _source(path)
    try:
        return module, _run(source, module)
    except (Exception, SystemExit) as error:
        raise InputError(fault_in(path, error) or f"{path}: {error}") from None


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
    # `from verify import *` brings the built-in paper along.
    built_in = getattr(sys.modules.get("verify.paper.contents"), "PAPER", None)
    return [part for part in found if part is not built_in]


def fault_in(path: Path, error: BaseException) -> str | None:
    """One line for an error that passed through the user's file, or None if it did not."""
    source = str(path.resolve())
    if isinstance(error, SyntaxError) and error.filename == source:
        return f"{path}, line {error.lineno}: {error.msg}"
    lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == source]
    cause = str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}"
    for name in ("simulate", "verify"):
        if isinstance(error, ImportError | AttributeError) and path.with_name(f"{name}.py").exists():
            cause += f"; here `{name}` is lemmacheck's package, so give your {name}.py another name"
    return f"{path}, line {lines[-1]}: {cause}" if lines else None


def _run(source: str, module: types.ModuleType) -> list[Claim]:
    """Run the file, and return the claims that it made, without those of the modules that it imported."""
    made = []

    def note(claim: Claim) -> None:
        frames = (frame for frame, _ in traceback.walk_stack(inspect.currentframe()))
        if next(frame for frame in frames if frame.f_code.co_name == "<module>").f_globals is vars(module):
            made.append(claim)

    token = on_creation.set(note)
    try:
        with redirect_stdout(sys.stderr):  # standard output may be promised to JSON
            exec(compile(source, str(module.__file__), "exec"), vars(module))
    finally:
        on_creation.reset(token)
    return made


def _source(path: Path) -> str:
    source, name = read_text(path, python=True), str(path.resolve())
    # Tracebacks and `inspect` would read the file again, and know fewer encodings.
    linecache.cache[name] = (len(source), None, [line + "\n" for line in source.split("\n")], name)
    return source
