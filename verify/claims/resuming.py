"""Results of earlier checks: those of an interrupted one, and those that nothing has changed since."""

import hashlib
import sys
import sysconfig
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import fields, is_dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any

import sympy
from flint import fmpq
from pydantic import TypeAdapter, ValidationError

from simulate.support.cache import fingerprint
from simulate.support.checkpoint import Checkpoint
from verify.arithmetic.nodes import Applied
from verify.claims.jobs import AUDIT, CONSTANTS, Jobs
from verify.claims.references import built_in
from verify.results import Constants, Estimate, Result

_RESULT = TypeAdapter(Result)
_ADAPTERS: dict[str, TypeAdapter[Any]] = {
    AUDIT: TypeAdapter(list[Estimate]),
    CONSTANTS: TypeAdapter(Constants),
}
_TIME_FACTS = ("claim.out_of_time", "explicit.out_of_time", "explicit.short_of_time")


class EarlierResults:
    """The checkpoint is tied to our code and the settings; each piece in it is tied to its claim.

    A result outlasts its check only if we can see all that it depends on: the claim is built in, or it is plain
    data. A function of the user's could read anything, so such a result serves only to resume.
    """

    def __init__(self, checkpoint: Checkpoint, jobs: Jobs) -> None:
        self.checkpoint = checkpoint
        ours = set(map(id, built_in()))
        lasting = {c.id: "built in" if id(c) in ours else content(c) for c in jobs.claims}
        lasting[CONSTANTS] = "built in" if id(jobs.constants) in ours else None
        lasting[AUDIT] = (
            " ".join(map(str, lasting.items())) if all(lasting[c.id] for c in jobs.claims) else None
        )
        self.lasting = {name for name, text in lasting.items() if text}
        # A claim that is built from a data file can change while the code does not, so its formulas count too.
        code = fingerprint(None, users_code(jobs.files))
        formulas = {c.id: c.description(jobs.settings) for c in jobs.claims if c.id not in self.lasting}
        self.keys = {
            name: hashlib.sha256(f"{name} {text or [code, formulas.get(name)]}".encode()).hexdigest()
            for name, text in lasting.items()
        }

    def restored(self, names: Sequence[str]) -> dict[str, Any]:
        done = {}
        for name in names:
            with suppress(KeyError, ValidationError):
                done[name] = _adapter(name).validate_python(self.checkpoint.pieces[self.keys[name]])
        return done

    def save(self, name: str, outcome: Any) -> None:
        # Where time ran out, a faster or idler machine may get further.
        cut_short = isinstance(outcome, Result) and any(fact.kind in _TIME_FACTS for fact in outcome.facts)
        value = _adapter(name).dump_python(outcome, mode="json")
        self.checkpoint.save(self.keys[name], value, keep=name in self.lasting and not cut_short)


def _adapter(name: str) -> TypeAdapter[Any]:
    return _ADAPTERS.get(name, _RESULT)


class _Opaque(Exception):
    """The value could behave in ways that its text does not show."""


def content(value: Any) -> str | None:
    """Text that determines the value, given our code. None if it holds anything but plain data."""
    try:
        return _content(value)
    except (_Opaque, RecursionError):
        return None


def _content(value: Any) -> str:
    kind = type(value)
    if value is None or kind in (bool, int, float, str, Fraction, fmpq):
        return f"{kind.__name__} {value!r}"
    if kind in (list, tuple):
        return f"[{', '.join(map(_content, value))}]"
    if isinstance(value, Mapping):
        return _content(list(value.items()))
    if isinstance(value, sympy.Basic) and not value.args and kind.__module__.startswith("sympy."):
        return sympy.srepr(value)
    if isinstance(value, Applied) and _is_ours(value.definition.compute):
        return value.definition.compute.__module__ + value.definition.name + _content(value.args)
    if isinstance(value, sympy.Basic) and _is_ours(kind, "sympy"):
        return kind.__name__ + _content(value.args)
    if is_dataclass(value) and _is_ours(kind):
        return kind.__name__ + _content([getattr(value, field.name) for field in fields(value)])
    raise _Opaque


def _is_ours(definition: Any, *libraries: str) -> bool:
    """Whether a class or function is defined at the top of one of our modules, so that it holds no hidden state."""
    module = str(getattr(definition, "__module__", None))
    named = getattr(sys.modules.get(module), getattr(definition, "__qualname__", ""), None)
    found = getattr(getattr(named, "definition", None), "compute", named)
    return module.partition(".")[0] in ("verify", "simulate", *libraries) and found is definition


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
