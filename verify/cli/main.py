"""The `lemmacheck` command, and the exit status of everything that is not a verdict."""

import gc
import os
import sys
from importlib import import_module

import click

from simulate.support.errors import InputError

BAD_INPUT, INTERNAL_ERROR, INTERRUPTED, BROKEN_PIPE = 2, 4, 130, 141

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
    gc.set_threshold(50_000)  # the default looks for cycles in sympy's and numba's tables again and again
    try:
        return lemmacheck.main(arguments, "lemmacheck", standalone_mode=False) or 0
    except click.exceptions.NoArgsIsHelpError as error:
        click.echo(error.format_message())
        return 0
    except click.ClickException as error:
        return _stop(f"error: {error.format_message()}", BAD_INPUT)
    except InputError as error:
        return _stop(f"error: {error}", BAD_INPUT)
    except (click.Abort, KeyboardInterrupt):
        return _stop("interrupted", INTERRUPTED)
    except BrokenPipeError:
        return BROKEN_PIPE
    except OSError as error:
        place = f": {error.filename}" if error.filename else ""
        return _stop(f"error: {error.strerror or error}{place}", BAD_INPUT)
    except Exception as error:
        if os.environ.get("LEMMACHECK_DEBUG"):
            raise
        cause = f"{type(error).__name__}: {error}"
        return _stop(f"internal error: {cause} (LEMMACHECK_DEBUG=1 shows where)", INTERNAL_ERROR)


def _stop(message: str, status: int) -> int:
    print("lemmacheck:", " ".join(message.splitlines()), file=sys.stderr)
    return status
