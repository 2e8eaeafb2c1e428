"""How kernels are compiled and cached. A cache that cannot be read or written only costs a compilation."""

import hashlib
import inspect
import os
import shutil
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numba
from numba.extending import is_jitted

from simulate.support.cache import user_cache

# These files hold the constants and layouts that kernels have compiled in.
_SHARED = frozenset(str(Path(__file__).with_name(name)) for name in ("jit.py", "model.py", "policy.py"))
_config: Any = numba.config
_sources: dict[str, frozenset[str]] = {}


def kernel(function: Callable[..., Any]) -> Any:
    """Compile a function that allocates nothing. Without reference counts, passing arrays is free."""
    return _compiled(function, _nrt=False)


def inline_kernel(function: Callable[..., Any]) -> Any:
    """A kernel of an inner loop, which only other kernels may call."""
    return _compiled(function, _nrt=False, forceinline=True, no_cpython_wrapper=True)


def allocating_kernel(function: Callable[..., Any]) -> Any:
    return _compiled(function, _nrt=True)


def _compiled(function: Callable[..., Any], **tuning: Any) -> Any:
    options = {"nogil": True, "error_model": "numpy", **_supported(tuning | {"no_cfunc_wrapper": True})}
    called = (
        _sources.get(value.py_func.__module__, frozenset())
        for value in function.__globals__.values()
        if is_jitted(value)
    )
    sources = _sources[function.__module__] = _SHARED.union([inspect.getfile(function)], *called)
    with suppress(RuntimeError, AttributeError, OSError):
        return _cached(function, options, _cache_directory(inspect.getfile(function), sources))
    return numba.njit(**options)(function)


def _supported(tuning: dict[str, Any]) -> dict[str, Any]:
    """These options are undocumented and only save time, so one that numba no longer has is left out."""
    try:
        from numba.core.cpu import CPUTargetOptions
    except ImportError:
        return {}
    return {name: value for name, value in tuning.items() if hasattr(CPUTargetOptions, name)}


def _cached(function: Callable[..., Any], options: dict[str, Any], directory: Path) -> Any:
    before, _config.CACHE_DIR = _config.CACHE_DIR, str(directory)
    try:
        compiled: Any = numba.njit(cache=True, **options)(function)
    finally:
        _config.CACHE_DIR = before
    stored = Path(compiled.stats.cache_path)
    if not stored.is_relative_to(directory):
        raise OSError("numba fell back to a cache of its own, which would miss a changed callee")
    compile_or_load = compiled.compile

    def compile_despite_cache(signature: Any) -> Any:
        try:
            return compile_or_load(signature)
        except Exception:
            # A torn file raises whatever unpickling it does. An error in the kernel itself comes again.
            for damaged in stored.glob(f"*.{function.__qualname__}-*"):
                with suppress(OSError):
                    damaged.unlink()
        try:
            return compile_or_load(signature)
        except OSError:
            return compile_or_load(signature)  # it was compiled, and only storing it failed

    compiled.compile = compile_despite_cache
    return compiled


def _cache_directory(file: str, sources: frozenset[str]) -> Path:
    """Named for all its sources: numba looks at one file, and would keep a kernel whose callee has changed."""
    prefix = f"kernels-{_digest_of_text(file)}-"
    own = prefix + _digest_of_text(" ".join(sorted(map(_digest, sources))))
    for base in (_config.CACHE_DIR, Path(file).with_name("__pycache__"), None):
        directory = Path(user_cache() if base is None else base, own)
        with suppress(OSError):
            if base != "":
                if not directory.is_dir():
                    for outdated in set(directory.parent.glob(f"{prefix}*")) - {directory}:
                        shutil.rmtree(outdated, ignore_errors=True)
                    directory.mkdir(parents=True, exist_ok=True)
                if os.access(directory, os.W_OK):
                    return directory
    raise OSError("no cache can be written")


@cache
def _digest(path: str) -> str:
    return hashlib.sha256(Path(path).read_bytes()).hexdigest()


def _digest_of_text(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:12]
