"""The flags that describe an algorithm, for every command that takes one."""

import functools
from collections.abc import Callable
from typing import Any

import click

from simulate.algorithm import Algorithm
from simulate.parameters import MUTATIONS, RATES, SELECTIONS, TIES
from simulate.program import Program
from simulate.support.errors import InputError
from verify.cli.output import note
from verify.cli.using import chosen_process, fixed_process, parameter_texts, process_options

Command = Callable[..., Any]

# By field of Algorithm: the value's placeholder, and the help.
FLAGS = {
    "n": ("N", "Number of bits."),
    "lam": ("L", "Number of offspring."),
    "selection": ("|".join(SELECTIONS), "Whether the best offspring replaces a better parent."),
    "mutation": ("|".join(MUTATIONS), "How an offspring is made."),
    "rate": ("|".join(RATES), "How the mutation rate is set."),
    "F": ("F", "Factor of the self-adaptive rate.  [default: 32]"),
    "ties": ("|".join(TIES), "Which of the best offspring passes on its self-adaptive rate."),
    "init": ("min|max|R", "Start rate of the self-adaptive and two-rate schemes."),
    "r": ("R", "The static rate: each bit flips with probability R/N.  [default: 1]"),
    "start_distance": ("K", "Start with K zeros.  [default: a random string]"),
    "fitness": ("onemax|jump:M|cliff:D|leadingones", "What is maximised."),
}


def algorithm_flags(command: Command) -> Command:
    """Add the flags. The command gets each as text, or None, under the name of its field."""
    for name, (metavar, text) in reversed(FLAGS.items()):
        spellings = ("--lam", "--lambda", "--λ") if name == "lam" else (f"--{name.replace('_', '-')}",)
        default = f"  [default: {metavar.partition('|')[0]}]" if "|" in metavar else ""
        command = click.option(*spellings, name, metavar=metavar, help=text + default)(command)
    return command


def algorithm_options(command: Command) -> Command:
    """Add the flags. The command gets one keyword, `algorithm`, which may be a user's process."""

    @functools.wraps(command)
    def with_algorithm(**arguments: Any) -> Any:
        given = {name: text for name in FLAGS if (text := arguments.pop(name)) is not None}
        assignments = arguments.pop("assignments")
        if process := chosen_process(arguments.pop("using"), arguments.pop("process"), assignments):
            return command(
                algorithm=fixed_process(process, parameter_texts(process, assignments, given)), **arguments
            )
        for name in ("n", "lam"):
            if name not in given:
                raise InputError(f"--{name} is missing: every algorithm needs --n and --lam")
        algorithm = Algorithm(**{name: read_field(name, text) for name, text in given.items()})
        status = command(algorithm=algorithm, **arguments)
        # Said last, so that bad input still ends with one line.
        if idle := [f"--{name}" for name in given if name not in algorithm.fields_in_effect]:
            cause = "--mutation one-bit" if algorithm.mutation == "one-bit" else f"--rate {algorithm.rate}"
            note(f"with {cause}, {' and '.join(idle)} had no effect")
        return status

    with_values = click.argument("assignments", nargs=-1, metavar="[NAME=VALUE]...")
    return with_values(algorithm_flags(process_options(with_algorithm)))


def read_field(name: str, text: str) -> Any:
    """A flag's text as the value of that field. `Algorithm` checks its range."""
    from verify.language import read_integer, read_rational

    if name in ("n", "lam", "start_distance"):
        return read_integer(text, name.replace("_", " "))
    if name in ("F", "r") or (name == "init" and not text.strip().isalpha()):
        return read_rational(text, name)
    return text


def described(algorithm: Any) -> dict[str, Any]:
    """For JSON. A process is shown by its definition and its values, without the simulator's instructions."""
    return algorithm.label() if isinstance(algorithm, Program) else algorithm.describe()
