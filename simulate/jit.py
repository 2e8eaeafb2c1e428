"""How kernels are compiled and cached."""

import contextlib
import hashlib
import inspect
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import numba
from numba.core.dispatcher import Dispatcher

# These files hold the constants and layouts that kernels have compiled in.
_SHARED = frozenset(str(Path(__file__).with_name(name)) for name in ("jit.py", "model.py", "policy.py"))
_sources: dict[str, frozenset[str]] = {}


def kernel(function: Callable[..., Any]) -> Any:
    """Compile a function that allocates nothing. Without reference counts, passing arrays is free."""
    return _compiled(function, _nrt=False)


def inline_kernel(function: Callable[..., Any]) -> Any:
    """A kernel of an inner loop, which only other kernels may call."""
    return _compiled(function, _nrt=False, forceinline=True, no_cpython_wrapper=True)


def allocating_kernel(function: Callable[..., Any]) -> Any:
    return _compiled(function, _nrt=True)


def _compiled(function: Callable[..., Any], **options: Any) -> Any:
    options |= {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}
    compiled: Any = numba.njit(**options)(function)
    called = (
        _sources.get(value.py_func.__module__, frozenset())
        for value in function.__globals__.values()
        if isinstance(value, Dispatcher)
    )
    sources = _sources[function.__module__] = _SHARED.union([inspect.getfile(function)], *called)
    # numba caches beside the source or else in the user's cache directory, and raises if neither is writable.
    with contextlib.suppress(RuntimeError, AttributeError, OSError):
        stamp = tuple(sorted(map(_digest, sources)))
        compiled.enable_caching()
        # Its own stamp covers one file, and would keep a kernel whose callee in another file has changed.
        compiled._cache._cache_file._source_stamp = stamp
    return compiled


@cache
def _digest(path: str) -> str:
    return hashlib.sha256(Path(path).read_bytes()).hexdigest()
