"""Mathematics as text: read by a whitelist, never evaluated, and printed back as it was read.

The names load on first use, so that reading a plain number imports neither sympy nor flint.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from verify.language.assignments import read_assignments
    from verify.language.latex import to_latex
    from verify.language.names import canonical_name
    from verify.language.numbers import read_integer, read_rational
    from verify.language.parse import parse_condition, parse_expression, parse_relations
    from verify.language.plain import to_text
    from verify.language.ranges import parse_range, range_name

_MODULES = {
    "canonical_name": "names",
    "parse_condition": "parse",
    "parse_expression": "parse",
    "parse_range": "ranges",
    "parse_relations": "parse",
    "range_name": "ranges",
    "read_assignments": "assignments",
    "read_integer": "numbers",
    "read_rational": "numbers",
    "to_latex": "latex",
    "to_text": "plain",
}
__all__ = [
    "canonical_name",
    "parse_condition",
    "parse_expression",
    "parse_range",
    "parse_relations",
    "range_name",
    "read_assignments",
    "read_integer",
    "read_rational",
    "to_latex",
    "to_text",
]


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)
