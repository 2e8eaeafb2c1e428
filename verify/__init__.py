"""Exact quantities, claims about them, and verdicts.

__init__.pyi lists the public names. Each is imported when it is first used, so that `--help` is instant.
"""

import lazy_loader

import simulate

if getattr(simulate, "PART_OF", None) != "lemmacheck":
    _place = getattr(simulate, "__file__", None) or "simulate"
    raise ImportError(
        f"{_place} hides lemmacheck's package `simulate`: rename it, or move it off Python's path"
    )

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
