"""`lemmacheck eval`: an expression's value, with every printed digit right."""

import re

import click

from verify.cli.output import json_option, note, print_json
from verify.cli.using import read_using, using_option


# An expression may start with a minus sign, so short options are off: -tanh(1) would ask for -h.
@click.command("eval", context_settings={"ignore_unknown_options": True, "help_option_names": ["--help"]})
@click.argument("expression")
@click.argument("assignments", nargs=-1, metavar="[NAME=VALUE]...")
@click.option(
    "--let", multiple=True, metavar="DEFINITION", help='Such as "p = r/n", "f(x) = x^2" or "X ~ Bin(n, p)".'
)
@using_option
@click.option("--log", metavar="BASE", help="The base of log; e unless given.")
@click.option("--digits", metavar="D", help="Significant digits.  [default: 15, or as many as are known]")
@json_option
@click.pass_context
def command(
    context: click.Context,
    expression: str,
    assignments: tuple[str, ...],
    let: tuple[str, ...],
    using: tuple[str, ...],
    log: str | None,
    digits: str | None,
    as_json: bool,
) -> None:
    """Compute an expression, with every printed digit right.

    \b
      lemmacheck eval "Q(k, i, r)" n=1e5 k=40000 i=25 r=1024 --digits 30
      lemmacheck eval "P[Bin(1000, 1/1000) > 500]"
      lemmacheck eval "P[X > Y]" --let "X ~ Bin(k, r/n)" --let "Y ~ Bin(n - k, r/n)" n=100 k=30 r=3
      lemmacheck eval "sum(1/j, j=1..n) - ln n" n=10^4

    The quantities read n, lam and F from the given values; F is 32 unless given. With --json, the value
    comes with two numbers that enclose it.
    """
    if "-h" in assignments or (expression == "-h" and not assignments):
        click.echo(context.get_help())
        return
    for argument in (expression, *assignments):
        if re.match("--[A-Za-z]{2,}(=|$)", argument):
            raise click.NoSuchOption(
                argument, possibilities=["--digits", "--json", "--let", "--log", "--using"]
            )

    from verify.claims.calculate import calculate
    from verify.claims.definitions import log_to_base
    from verify.claims.vocabulary import vocabulary_for
    from verify.language import read_integer

    vocabulary = vocabulary_for(read_using(using))
    wanted = None if digits is None else read_integer(digits, "digits")
    value, unused, assumed = calculate(expression, assignments, wanted, vocabulary, (*log_to_base(log), *let))
    for name in assumed:
        note(f"{name} is not given, so it is {vocabulary.constants[name]} as in the built-in paper")
    if unused:
        note(f"the expression does not use {', '.join(unused)}")
    if as_json:
        print_json({"value": value.text(), "enclosure": value.enclosure()})
    else:
        click.echo(value.text())
