"""Numbers read exactly. The plain forms need neither sympy nor flint, so that commands start fast."""

import re
from fractions import Fraction

from simulate.support.errors import InputError
from verify.language.tokens import AMBIGUOUS_COMMA, literal, tokenize

MOST_NUMBER_DIGITS = 10_000
_MOST_BITS = (10**MOST_NUMBER_DIGITS).bit_length()

# Over tokens, with n for a number: a signed product of at most three powers, such as -2.5*10^(-3).
_POWER = r"n(\^([-+]?n|\([-+]?n\)))?"
_PLAIN = re.compile(rf"[-+]?{_POWER}([*/]{_POWER}){{0,2}}")


def read_rational(text: str, name: str) -> Fraction:
    """`1e5`, `10^5`, `100_000`, `1.2`, `6/5`, or any constant expression whose value is rational."""
    try:
        value = plain_number(text)
        if value is None:
            value = _computed(text)
        if max(value.numerator.bit_length(), value.denominator.bit_length()) > _MOST_BITS:
            raise InputError(f"a number may have at most {MOST_NUMBER_DIGITS} digits")
    except InputError as error:
        raise InputError(f"{name} = {shortened(text)}: {error}") from None
    return value


def read_integer(text: str, name: str) -> int:
    value = read_rational(text, name)
    if value.denominator != 1:
        raise InputError(f"{name} = {shortened(text)}: must be an integer")
    return value.numerator


def shortened(text: str) -> str:
    line = " ".join("".join(c if c.isprintable() else " " for c in text[:200]).split())
    return line[:40] + "…" * (len(line) > 40) or '""'


def plain_number(text: str) -> Fraction | None:
    """The value of a plain form of moderate size, and None for anything else."""
    if re.fullmatch(r"\s*[-+−]?[0-9.]+(,[0-9.]+)+([eE][-+]?[0-9]+)?\s*", text[:200]):
        raise InputError(AMBIGUOUS_COMMA)
    tokens = tokenize(text)[:-1]
    if not _PLAIN.fullmatch("".join("n" if token.kind == "number" else token.kind for token in tokens)):
        return None
    powers: list[list[Fraction]] = []
    sign = direction = exponent_sign = 1
    raised = False
    for token in tokens:
        if token.kind == "number":
            value, exponent = literal(token)
            if exponent:
                return None
            if raised:
                powers[-1][1] *= exponent_sign * value
            else:
                powers.append([value, Fraction(direction)])
        elif token.kind in "*/":
            direction, exponent_sign, raised = 1 if token.kind == "*" else -1, 1, False
        elif token.kind == "^":
            raised = True
        elif token.kind == "-":
            sign, exponent_sign = (sign, -1) if raised else (-1, 1)
    product = Fraction(sign)
    for base, power in powers:
        size = abs(power) * max(base.numerator, base.denominator).bit_length()
        if power.denominator != 1 or size > _MOST_BITS or (base == 0 and len(tokens) > 2):
            return None
        product *= base**power.numerator
    return product


def _computed(text: str) -> Fraction:
    # Imported late only to keep sympy and flint off the path of a plain number.
    from flint import ctx, fmpq

    from verify.arithmetic.budget import time_limit
    from verify.arithmetic.evaluate import evaluate
    from verify.arithmetic.substitute import names_in
    from verify.language.parse import parse_expression

    expression = parse_expression(text)
    if names_in(expression):
        raise InputError("must be a number, such as 100000, 1e5, 10^5, 1.2 or 6/5")
    with time_limit(1), ctx.workprec(1024):
        value = evaluate(expression, {})
        if isinstance(value, fmpq):
            return Fraction(int(value.p), int(value.q))
    raise InputError(
        f"must be a rational number of at most {MOST_NUMBER_DIGITS} digits; floor(…) rounds an irrational one"
    )
