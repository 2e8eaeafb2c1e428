"""`--using FILE.py`, which brings a file's processes and quantities to a command."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import click

from simulate.support.errors import InputError

if TYPE_CHECKING:
    from verify.processes.process import FixedProcess, Process

using_option = click.option(
    "--using",
    multiple=True,
    metavar="FILE.py",
    help="Bring this file's processes and quantities. Repeatable.",
)


def read_using(files: Sequence[str]) -> list[Any]:
    if not files:
        return []
    from verify.claims.loading import definitions_in

    return definitions_in(files)


def process_options(command: Callable[..., Any]) -> Callable[..., Any]:
    """For a command that takes a process in place of a built-in algorithm. It gets `using` and `process`."""
    using = click.option(
        "--using",
        multiple=True,
        metavar="FILE.py",
        help="Take this file's process. Give its parameters as NAME=VALUE.",
    )
    return using(
        click.option("--process", metavar="NAME", help="Which one, if the file has several.")(command)
    )


def chosen_process(files: Sequence[str], name: str | None, assignments: Sequence[str]) -> Process | None:
    """None if the command is about a built-in algorithm."""
    if not files:
        if name is not None or assignments:
            given = "--process" if name is not None else assignments[0]
            raise InputError(
                f"{given} is for a process, which needs --using FILE.py; a built-in algorithm takes flags such as --n"
            )
        return None
    from verify.processes.process import Process

    found = {given.name: given for given in read_using(files) if isinstance(given, Process)}
    if not found:
        raise InputError(f"{files[0]} has no process")
    if name is None and len(found) > 1:
        raise InputError(f"there are the processes {', '.join(found)}; choose one with --process")
    if name is not None and name not in found:
        raise InputError(f"there is no process {name}; there is {', '.join(found)}")
    return found[name or next(iter(found))]


def parameter_texts(process: Process, assignments: Sequence[str], flags: Mapping[str, Any]) -> dict[str, Any]:
    """From NAME=VALUE, and from those flags of a built-in algorithm, such as --n, that name a parameter."""
    from verify.language import canonical_name

    if foreign := [name for name in flags if name not in process.parameters]:
        raise InputError(
            f"--{foreign[0].replace('_', '-')} is for a built-in algorithm, and no parameter of {process.name}"
        )
    texts = dict(flags)
    for entry in assignments:
        name, equals, value = entry.partition("=")
        if not (equals and name.strip() and value.strip()):
            raise InputError(f"{entry}: write a parameter as NAME=VALUE, such as n=100")
        if (name := canonical_name(name)) in texts:
            raise InputError(f"{name} is given twice")
        texts[name] = value
    return texts


def fixed_process(process: Process, texts: Mapping[str, str]) -> FixedProcess:
    """A value may be an expression in the parameters before it, as in lam=ceil(ln n)."""
    from verify.arithmetic.substitute import substitute
    from verify.language import parse_expression

    values: dict[str, Any] = {}
    for name, text in texts.items():
        values[name] = substitute(parse_expression(text, names=values), values)
    return process.at(**values)
