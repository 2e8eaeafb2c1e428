import shlex
from typing import Any

import click

from verify.cli.checking import judging_options, proof_options, read_judging, show
from verify.cli.output import json_option
from verify.cli.using import read_using, using_option


# A claim may start with a minus sign, so there are no short options.
@click.command("claim", context_settings={"ignore_unknown_options": True, "help_option_names": ["--help"]})
@click.argument("holds", metavar="CLAIM")
@click.option(
    "--for", "over", multiple=True, metavar="RANGE", help='"x in [0, 2/3]", "n in 2..10^6", "k in 1..n".'
)
@click.option("--where", multiple=True, metavar="CONDITION", help='A hypothesis, such as "k < n/2".')
@click.option(
    "--let", multiple=True, metavar="DEFINITION", help='Such as "p = r/n", "f(x) = x^2" or "X ~ Bin(n, p)".'
)
@using_option
@click.option("--log", metavar="BASE", help="The base of log; e unless given.")
@click.option("--best", metavar="NAME", help="Find the best value of this constant.")
@click.option(
    "--from",
    "size",
    metavar="NAME",
    help='Find the value from which the claim holds. Its range is "1.." unless given.',
)
@click.option(
    "--as",
    "growing",
    metavar="NAME",
    help="The size that tends to infinity. A claim with o, O, Ω, ω or Θ takes n.",
)
@judging_options
@proof_options
@json_option
def command(
    holds: str,
    over: tuple[str, ...],
    where: tuple[str, ...],
    let: tuple[str, ...],
    using: tuple[str, ...],
    log: str | None,
    best: str | None,
    size: str | None,
    growing: str | None,
    why: bool,
    latex: bool,
    script: bool,
    as_json: bool,
    **options: Any,
) -> int:
    """Check one inequality.

    \b
      lemmacheck claim "exp(-x - x^2) <= 1 - x" --for "x in [0, 2/3]"
      lemmacheck claim "Q(k,1,1) >= k/(e*n)" --for "n in 2..10^6" --for "k in 1..n" --where "k < n/2"
      lemmacheck claim "exp(-c x) <= 1 - x" --for "x in [0, 1/2]" --best c
      lemmacheck claim "n^2 <= 2^n" --for "n in 1.." --from n
      lemmacheck claim "(1 - r/n)^n = (1 ± o(1)) exp(-r)" --where "r = o(sqrt(n))"
      lemmacheck claim "(1 + 1/n)^n is increasing in n" --for "n in 1.."
    """
    from verify.claims.definitions import log_to_base
    from verify.claims.one_line import check_line
    from verify.language import canonical_name, range_name

    if best and size:
        raise click.UsageError("--best and --from cannot be combined; give one of them")
    if size and size.isidentifier() and canonical_name(size) not in map(range_name, over):
        over = (f"{size} in 1..", *over)
    flags = [
        word
        for flag, given in (("--for", over), ("--where", where), ("--let", let), ("--using", using))
        for g in given
        for word in (flag, g)
    ]
    flags += ["--as", growing] if growing else []
    replay = shlex.join(["lemmacheck", "claim", holds, *flags, *(["--log", log] if log else [])])
    let = (*log_to_base(log), *let)
    report = check_line(
        holds,
        over,
        where,
        let,
        using=read_using(using),
        best=best,
        size=size,
        growing=growing,
        command=replay,
        **read_judging(**options),
    )
    return show(report, as_json, why=why, latex=latex, script=script)
