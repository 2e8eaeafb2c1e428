"""The `lemmacheck` command, and the exit status of everything that is not a verdict."""

import atexit
import errno
import gc
import io
import os
import sys
from contextlib import suppress
from importlib import import_module

import click

from simulate.support.errors import InputError
from verify.cli.encodings import tolerate_encodings

BAD_INPUT, INTERNAL_ERROR, INTERRUPTED, BROKEN_PIPE = 2, 4, 130, 141
_OUT_OF_MEMORY = "error: out of memory: try fewer --workers, a smaller size or a lower --effort"
# Python's threads and the loader of compiled libraries report it in these words, and not as a MemoryError.
_SIGNS_OF_NO_MEMORY = ("can't start new thread", "failed to map segment")

# Each is `command` in the module of that name.
COMMANDS = (
    *("check", "claim", "eval", "constants", "report", "init"),
    *("simulate", "solve", "reproduce", "sweep", "compare"),
)


class Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return import_module(f"verify.cli.{cmd_name}").command if cmd_name in COMMANDS else None


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(package_name="lemmacheck")
def lemmacheck() -> None:
    """Check the lemmas of runtime analyses of evolutionary algorithms.

    Exit status: 0 done, 1 a claim failed, 2 bad input, 3 a claim is open, 4 internal error.
    """


def main(arguments: list[str] | None = None) -> int:
    """Run one command. A command returns its exit status, or None for 0."""
    # By default Python looks for cycles in sympy's and numba's tables again and again, and once more as it ends.
    # A million new objects are some 100 MB, and more than a proof holds while it is sought.
    gc.set_threshold(1_000_000)
    atexit.register(gc.freeze)
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:  # the shell closed it, and wants the exit status alone
            setattr(sys, name, io.StringIO())
    tolerate_encodings()
    try:
        status = _run(sys.argv[1:] if arguments is None else list(arguments))
        sys.stdout.flush()  # a closed pipe or a full disk may show only here
        return status
    except click.ClickException as error:
        return _stop(f"error: {error.format_message()}", BAD_INPUT)
    except InputError as error:
        return _stop(f"error: {error}", BAD_INPUT)
    except (click.Abort, KeyboardInterrupt):
        return _stop("interrupted", INTERRUPTED)
    except BrokenPipeError:
        _discard_output()
        return BROKEN_PIPE
    except MemoryError:
        return _stop(_OUT_OF_MEMORY, BAD_INPUT)
    except OSError as error:
        place = f": {error.filename}" if error.filename else ""
        advice = ": try fewer --workers or a smaller size" if error.errno == errno.ENOMEM else ""
        return _stop(f"error: {error.strerror or error}{place}{advice}", BAD_INPUT)
    except Exception as error:
        if os.environ.get("LEMMACHECK_DEBUG"):
            raise
        if any(sign in str(error) for sign in _SIGNS_OF_NO_MEMORY):
            return _stop(_OUT_OF_MEMORY, BAD_INPUT)
        cause = f"{type(error).__name__}: {error}"
        return _stop(f"internal error: {cause} (LEMMACHECK_DEBUG=1 shows where)", INTERNAL_ERROR)


def _run(arguments: list[str]) -> int:
    """Not through click's own `main`, which exits with 1 on a closed pipe and takes any EOFError for Ctrl-C."""
    if "_LEMMACHECK_COMPLETE" in os.environ:  # the shell asks for completions
        return lemmacheck.main(arguments, "lemmacheck", standalone_mode=False)
    try:
        with lemmacheck.make_context("lemmacheck", arguments) as context:
            return lemmacheck.invoke(context) or 0
    except click.exceptions.Exit as done:
        return done.exit_code
    except click.exceptions.NoArgsIsHelpError as error:
        click.echo(error.format_message())
        return 0


def _discard_output() -> None:
    """Python flushes both streams as it ends, and would complain of the closed pipe again."""
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _stop(message: str, status: int) -> int:
    with suppress(OSError):
        print("lemmacheck:", " ".join(message.splitlines()), file=sys.stderr)
    _discard_output()
    return status
