"""The value of a typed expression at typed values."""

from collections.abc import Sequence

from simulate.support.errors import InputError
from verify.arithmetic.budget import time_limit
from verify.arithmetic.digits import Digits, correct_digits
from verify.arithmetic.nodes import AMBIENT, DEFAULTS
from verify.arithmetic.substitute import names_in
from verify.arithmetic.values import TooCostly
from verify.language.assignments import read_assignments
from verify.language.parse import Vocabulary, parse_expression

MOST_SECONDS = 30.0


def calculate(
    text: str, assignments: Sequence[str], digits: int, vocabulary: Vocabulary
) -> tuple[Digits, list[str]]:
    """The value, and the given names that nothing uses, which may be misspelt."""
    point = read_assignments(assignments, vocabulary, DEFAULTS)
    expression = parse_expression(text, vocabulary, point)
    if missing := sorted(names_in(expression) - {*point, *DEFAULTS}):
        raise InputError(f"no value for {', '.join(missing)}; give one as in {missing[0]}=10")
    values = [parse_expression(given.partition("=")[2], vocabulary, point) for given in assignments]
    unused = sorted(point.keys() - names_in(expression, *values) - {*AMBIENT})
    with time_limit(MOST_SECONDS):
        return correct_digits(expression, point, digits), unused
    raise TooCostly(f"the value takes more than {MOST_SECONDS:g} seconds, which is the limit")
