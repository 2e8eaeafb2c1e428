"""Rationals and nested lists of them, to and from text."""

import re
from collections.abc import Iterator
from typing import Any

from flint import fmpq

from simulate.support.errors import InputError
from verify import language
from verify.arithmetic.decimals import exact_text
from verify.language.exact import exact

LONGEST, DEEPEST = 64, 4


def read_value(name: str, given: Any) -> Any:
    """A number, a Python list, or text such as "[[1/2, 0.1], [0, 1]]"."""
    if isinstance(given, str) and given.lstrip().startswith("["):
        given = _nested(name, given)
    if isinstance(given, list | tuple):
        if not 0 < len(given) <= LONGEST:
            raise InputError(f"{name} has a list of length {len(given)}, but it must be from 1 to {LONGEST}")
        return tuple(read_value(name, entry) for entry in given)
    number = language.read_rational(given if isinstance(given, str) else language.to_text(exact(given)), name)
    return fmpq(number.numerator, number.denominator)


def written(value: Any, most: int | None = None) -> str:
    whole = f"[{', '.join(map(written, value))}]" if isinstance(value, tuple) else exact_text(value)
    return whole if most is None or len(whole) <= most else whole[:most] + "…"


def lengths(value: Any) -> tuple[int, ...] | None:
    """None if its rows differ in length."""
    if not isinstance(value, tuple):
        return ()
    inner, *others = set(map(lengths, value))
    return None if others or inner is None else (len(value), *inner)


def places(value: Any) -> Iterator[tuple[tuple[int, ...], fmpq]]:
    """Each entry, with its indices."""
    if isinstance(value, tuple):
        yield from (((i, *place), x) for i, row in enumerate(value) for place, x in places(row))
    else:
        yield (), value


def entries(value: Any) -> list[fmpq]:
    return [x for _, x in places(value)]


def replaced(value: Any, place: tuple[int, ...], x: fmpq) -> Any:
    if not place:
        return x
    i = place[0]
    return (*value[:i], replaced(value[i], place[1:], x), *value[i + 1 :])


def _nested(name: str, given: str) -> list[Any]:
    malformed = InputError(f"{name} must be a list of numbers in matching brackets, such as [1/2, 0.1]")
    stack: list[list[Any]] = [[]]
    entry_due = True
    for token in filter(None, map(str.strip, re.split(r"([][,])", given))):
        if entry_due == (token in ",]") or (token == "," and len(stack) == 1) or len(stack) > DEEPEST:
            raise malformed
        if token == "[":
            stack[-1].append(opened := [])  # type: ignore[var-annotated]
            stack.append(opened)
        elif token == "]" and len(stack) == 1:
            raise malformed
        elif token == "]":
            stack.pop()
        elif token != ",":
            stack[-1].append(token)
        entry_due = token in "[,"
    if len(stack) > 1:
        raise malformed
    return stack[0][0]
