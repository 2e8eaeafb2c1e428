"""The value of a typed expression at typed values."""

from collections.abc import Sequence

from simulate.support.errors import InputError
from verify.arithmetic.budget import time_limit
from verify.arithmetic.digits import Digits, correct_digits
from verify.arithmetic.substitute import names_in, substitute
from verify.arithmetic.values import TooCostly
from verify.arithmetic.vocabulary import Vocabulary
from verify.claims.definitions import meanings_of, parse_meaning, read_let, with_functions
from verify.language.assignments import read_assignments
from verify.language.exact import exact
from verify.language.limits import check_limits
from verify.language.parse import parse_expression
from verify.probability import lowered

MOST_SECONDS = 30.0
DIGITS = 15
"""Unless a number is asked for; a value whose bounds come from floats, such as a run time, may have fewer."""


def calculate(
    text: str, assignments: Sequence[str], digits: int | None, vocabulary: Vocabulary, let: Sequence[str] = ()
) -> tuple[Digits, list[str], list[str]]:
    """The value; the given names that nothing uses, which may be misspelt; and the constants left to their default."""
    quantities, constants = vocabulary.by_name, vocabulary.constants
    given = {entry.partition("=")[0].strip() for entry in assignments}
    declared = read_let(let)
    defaults = [name for name in constants if name not in given | declared.keys()]
    point = read_assignments(
        [*(f"{name}={exact(constants[name])}" for name in defaults), *assignments], quantities
    )
    if twice := declared.keys() & point.keys():
        raise InputError(f"{min(twice)} is declared twice")
    names = (*point, *declared)
    known = with_functions(quantities, declared)
    meanings = meanings_of({name: parse_meaning(x, known, names) for name, x in declared.items()}, {})
    expression = lowered(substitute(parse_expression(text, known, names), meanings))
    check_limits(expression)
    if missing := sorted(names_in(expression) - point.keys()):
        raise InputError(f"no value for {', '.join(missing)}; give one as in {missing[0]}=10")
    used = names_in(
        expression, *(parse_expression(e.partition("=")[2], quantities, point) for e in assignments)
    )
    unused = sorted(point.keys() - used - vocabulary.ambient - {*defaults})
    with time_limit(MOST_SECONDS):
        value = correct_digits(expression, point, DIGITS if digits is None else digits, digits is None)
        return value, unused, [name for name in defaults if name in used]
    raise TooCostly(f"the value takes more than {MOST_SECONDS:g} seconds, which is the limit")
