"""The versions of Python, of lemmacheck and of the libraries that its results depend on."""

import os
import sys
from contextlib import suppress
from functools import cache

_LIBRARIES = (
    *("lemmacheck", "python-flint", "mpmath", "sympy", "numpy", "scipy", "numba", "hypothesis"),
    *("z3-solver", "pylatexenc"),
)


def versions() -> dict[str, str]:
    python = sys.version.split()[0]
    return {"python": python, **{name: found for name in _LIBRARIES if (found := version_of(name))}}


@cache
def version_of(library: str) -> str | None:
    """pip puts the version in a folder's name, which is far quicker to read than the metadata inside it."""
    prefix = library.replace("-", "_") + "-"
    for place in sys.path:
        for name in _records_in(place):
            if name.startswith(prefix):
                return name.removeprefix(prefix).removesuffix(".dist-info")
    from importlib.metadata import PackageNotFoundError, version

    with suppress(PackageNotFoundError):
        return version(library)
    return None


@cache
def _records_in(folder: str) -> list[str]:
    with suppress(OSError):
        return sorted(name for name in os.listdir(folder or ".") if name.endswith(".dist-info"))
    return []
