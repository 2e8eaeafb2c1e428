"""A grid of algorithms, from flags or a TOML file. Every value is text until the grid's size is known."""

import itertools
import math
import re
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from simulate.algorithm import Algorithm
from simulate.batch.sweeps import MAX_SETTINGS, check_size
from simulate.support.errors import InputError
from simulate.support.text import read_text
from verify.cli.algorithm_options import FLAGS, read_field
from verify.language import read_rational

FORMAT_VERSION = 1
MAX_FILE_CHARACTERS = 10**6
OPTIONS = ("runs", "seed", "engine", "budget")

Grid = dict[str, list[str]]

_KEYS = {name.lower(): name for name in (*FLAGS, *OPTIONS, "format", "grid")} | {"lambda": "lam", "λ": "lam"}
_TYPOGRAPHY = str.maketrans("\u00a0“”„‘’", ' """\'\'')  # from text pasted out of a document
_NUMBERS = ("n", "lam", "F", "init", "r", "start_distance")
_RANGE = re.compile(r"(?P<first>[^:]+?)\.\.(?P<last>[^:]+)(?::\s*(?P<times>[x×*])?(?P<step>.+))?")
_SIZE = re.compile(r"(?<![^\W\d])(n|lambda|lam|λ)(?![^\W\d])")


def read_sweep_file(path: Path) -> tuple[list[Grid], dict[str, str]]:
    """The file's grids, each with what it inherits from the top level, and the sweep's options."""
    top = _table(_parsed(path), path)
    if (version := top.pop("format", FORMAT_VERSION)) != FORMAT_VERSION:
        raise InputError(f"{path} has format {version!r}, and this lemmacheck reads format {FORMAT_VERSION}")
    options = {name: _text(top.pop(name), name, path) for name in OPTIONS if name in top}
    tables = top.pop("grid", [{}])
    grids = []
    for table in tables if isinstance(tables, list) else [tables]:
        grid = top | _table(table, path)
        if misplaced := [name for name in grid if name not in FLAGS]:
            raise InputError(f"{path}: {misplaced[0]} is for the whole sweep, so put it above the first grid")
        grids.append(
            {
                name: [_text(one, name, path) for one in (value if isinstance(value, list) else [value])]
                for name, value in grid.items()
            }
        )
    return grids, options


def listed(texts: Sequence[str]) -> list[str]:
    """A flag's values: it may be repeated, and commas outside brackets part them."""
    values = []
    for text in texts:
        depth, value = 0, ""
        for character in text.strip().strip("[]") + ",":
            depth += (character == "(") - (character == ")")
            if character == "," and depth <= 0:
                values.append(value.strip())
                value = ""
            else:
                value += character
        values += [value[:-1]] * bool(value)  # an open bracket, which the number's reader will name
    return [value for value in values if value]


def algorithms_of(grids: Sequence[Grid], runs: int) -> list[Algorithm]:
    """Every combination of each grid's values. A number may be an expression in n and λ."""
    expanded, size = [], 0
    for grid in grids:
        for name in ("n", "lam", *grid):
            if not grid.get(name):
                raise InputError(f"the sweep has no value for {name}: give --{name.replace('_', '-')}")
        axes = {name: _axis(name, grid[name]) for name in FLAGS if name in grid}
        size += math.prod(map(len, axes.values()))
        check_size(size, runs)
        expanded.append(axes)
    return [
        _algorithm(dict(zip(axes, texts, strict=True)))
        for axes in expanded
        for texts in itertools.product(*axes.values())
    ]


def combinations_of(texts: Mapping[str, str], runs: int) -> list[dict[str, str]]:
    """Every combination of a process's parameters, each of which is given as lists and ranges."""
    axes = {
        name: list(
            itertools.islice((x for one in listed([text]) for x in _range(name, one)), MAX_SETTINGS + 1)
        )
        for name, text in texts.items()
    }
    check_size(math.prod(map(len, axes.values())), runs)
    return [dict(zip(axes, values, strict=True)) for values in itertools.product(*axes.values())]


def _axis(name: str, texts: Sequence[str]) -> list[str]:
    values = (value for text in texts for value in (_range(name, text) if name in _NUMBERS else [text]))
    return list(itertools.islice(values, MAX_SETTINGS + 1))


def _range(name: str, text: str) -> Iterator[str]:
    found = _RANGE.fullmatch(text) if ".." in text[:200] and len(text) < 1000 else None
    if not found:
        yield text
        return
    value, last, step = (read_rational(found[part] or "1", name) for part in ("first", "last", "step"))
    if value > last or (min(value, step - 1) if found["times"] else step) <= 0:
        raise InputError(f"{name} = {text}: a range must ascend, as in 10..50:10 or 100..1e4:x10")
    while value <= last:
        if max(value.numerator, value.denominator) > 10**100:
            raise InputError(f"{name} = {text}: the values of a range may have at most 100 digits")
        yield str(value)
        value = value * step if found["times"] else value + step


def _algorithm(texts: Mapping[str, str]) -> Algorithm:
    values: dict[str, Any] = {}

    def known(size: re.Match[str]) -> str:
        name = "n" if size[0] == "n" else "lam"
        return f"({values[name]})" if name in values else size[0]

    try:
        for name, text in texts.items():
            values[name] = read_field(name, _SIZE.sub(known, text) if name in _NUMBERS else text)
        return Algorithm(**values)
    except InputError as error:
        where = ", ".join(f"{name} = {text[:40]}" for name, text in texts.items())
        raise InputError(f"{error} (in the setting {where})") from None


def _parsed(path: Path) -> dict[str, Any]:
    text = read_text(path).translate(_TYPOGRAPHY)
    if len(text) > MAX_FILE_CHARACTERS:
        raise InputError(f"{path} is past the limit of {MAX_FILE_CHARACTERS:,} characters for a sweep file")
    try:
        # TOML has no bare key λ. Decimals stay text, to be read exactly.
        return tomllib.loads(re.sub(r"(?m)^[ \t]*λ(?=[ \t]*=)", '"λ"', text), parse_float=str)
    except (ValueError, RecursionError) as error:
        raise InputError(
            f'{path} is not TOML: {error}; words and expressions need plain quotes, as in n = "10^5"'
        ) from None


def _table(table: Any, path: Path) -> dict[str, Any]:
    if not isinstance(table, dict):
        raise InputError(f"{path}: a grid is a table that begins with the line [[grid]]")
    known: dict[str, Any] = {}
    for key, value in table.items():
        name = _KEYS.get(key.strip().lower().replace("-", "_"))
        if name is None:
            raise InputError(f"{path}: {key!r} is not one of {', '.join([*FLAGS, *OPTIONS, 'grid'])}")
        if name in known:
            raise InputError(f"{path}: {name} is given twice")
        known[name] = value
    return known


def _text(value: Any, name: str, path: Path) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int):
        rule = "one value" if name in OPTIONS else "a number, a word, or a list of those"
        raise InputError(f"{path}: {name} must be {rule}")
    if isinstance(value, int) and value.bit_length() > 1000:
        raise InputError(f"{path}: {name} is too large")
    return str(value)
