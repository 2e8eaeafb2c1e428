"""The steps of a proof about orders of growth. Formulas arrive ready to be set into the sentence."""

from typing import Any

_SIGNS = {(1,): "is positive", (-1,): "is negative", (0, 1): "is not negative", (-1, 0): "is not positive"}
_SPANS = {
    **dict.fromkeys(("[-∞, ∞]", "[0, ∞]", "[-∞, 0]"), ""),
    **dict.fromkeys(("(-∞, ∞)", "[0, ∞)", "(-∞, 0]"), "is bounded"),
    **dict.fromkeys(("(0, ∞]", "[-∞, 0)"), "stays away from 0"),
    **dict.fromkeys(("(0, ∞)", "(-∞, 0)"), "is of a constant order"),
}
_REMAINDERS = {
    "a Taylor remainder": "The last term of the next expansion has the coefficient {}",
    "a rounding": "A rounding changes its argument by {}",
    "rounding up": "Rounding up multiplies a number that is at least 1 by {}",
    "rounding down": "Rounding down multiplies a number that is at least 1 by {}",
    "Stirling's series": "By Stirling's series, ln x! = (x + 1/2) ln x − x + ln(2π)/2 + 1/(12x) − {}/(360x³)",
    "a harmonic number's series": "We use H(x) = ln x + γ + 1/(2x) − {}/(12x²)",
    "the bounds on a binomial coefficient": "We use binomial(x, j) = (x/j)^j exp(j·{})",
    "a falling factorial": "We use binomial(x, j) = x^j/j! · exp(−j(j − 1)/(2x − 2(j − 1)·{}))",
    "the bound 1 + x <= exp(x)": "Since 1 − x ≤ exp(−x), we may write (1 − x)^y as {}·exp(−xy)",
    "a monotone sum": "A sum of monotone terms f(a), …, f(b) is their integral plus f(a) + (f(b) − f(a))·{}",
    "a smooth sum": "A sum of terms f(a), …, f(b) is their integral plus f(a), plus {} times the integral of |f′|",
    "a sum's mean term": "A sum is the number of its terms times the term at some real index {}",
    "a power of -1": "We write {} for a power of −1",
    "a sine": "We write {} for a sine",
    "a cosine": "We write {} for a cosine",
    "the series of a sine": "We use sin x = x − {}·x³/6",
    "the series of a cosine": "We use cos x = 1 − {}·x²/2",
}


def setting(large: list[str], constants: list[str], given: list[str]) -> str:
    return (
        f"Let {' and '.join(large)} tend to infinity"
        + ", each at any pace" * (len(large) > 1)
        + f", with {', '.join(given)}" * bool(given)
        + f", and let {' and '.join(constants)} be any positive constant" * bool(constants)
        + ". Each step holds from some size on, uniformly in the variables."
    )


def suffices(conditions: list[str], small: str, large: str) -> str:
    how = f" for each constant {small} > 0" * bool(small)
    how += f" whenever {large} tends to infinity, however slowly; then a constant will do for it" * bool(
        large
    )
    return f"We show {' and '.join(conditions)}{how}."


def fails(conditions: list[str], unknown: list[str]) -> str:
    whatever = f", whatever the terms {' and '.join(unknown)} of the stated orders are" * bool(unknown)
    return f"We show {' and '.join(conditions)}{whatever}."


def goal(condition: str) -> str:
    return f"We show {condition}."


def difference(difference: str, left_first: bool) -> str:
    first, second = ("left", "right") if left_first else ("right", "left")
    return f"The {first} side less the {second} side is {difference}."


def part(where: str) -> str:
    return f"Consider the case {where}."


def remainder(name: str, of: str, ends: list[str], known: dict[str, Any]) -> str:
    where = f"lies between {ends[0]} and {ends[1]}" if ends else _is(known)
    return f"{_REMAINDERS[of].format(name)}, where {name} {where}."


def termwise(subject: str, known: dict[str, Any]) -> str:
    return f"Term by term, {subject} {_is(known)}."


def factor(subject: str, out: str, rest: str, of_rest: dict[str, Any], known: dict[str, Any]) -> str:
    return f"Take the factor {out} out of {subject}. The rest, {rest}, {_is(of_rest)}, so the whole {_is(known)}."


def group(subject: str, part: str, rest: str, known: dict[str, Any]) -> str:
    return f"As the sum of {part} and {rest}, {subject} {_is(known)}."


def distribute(subject: str, other: str, inverted: bool, known: dict[str, Any]) -> str:
    return f"Since {subject} is {'the reciprocal of ' * inverted}{other}, it {_is(known)}."


def logarithm(subject: str, other: str, known: dict[str, Any]) -> str:
    return f"The logarithm of {subject} is {other}, so it {_is(known)}."


def compare_logarithms(subject: str, other: str, known: dict[str, Any]) -> str:
    return f"Take logarithms: {subject} has the sign of {other}, so it {_is(known)}."


def scale(subject: str, known: dict[str, Any]) -> str:
    return f"Any power outgrows any power of its logarithm, so {subject} {_is(known)}."


def multiply_out(subject: str, other: str, known: dict[str, Any]) -> str:
    return f"Multiplied out, {subject} is {other}, so it {_is(known)}."


def expand(subject: str, other: str, known: dict[str, Any]) -> str:
    return f"By Taylor's formula {subject} is {other}, so it {_is(known)}."


def substitution(equation: str) -> str:
    return f"Put {equation}."


def rescale(subject: str, other: str, known: dict[str, Any]) -> str:
    return f"Since {subject} is then {other}, it {_is(known)}."


def mean_value(subject: str, other: str, known: dict[str, Any]) -> str:
    return f"By Taylor's formula with Lagrange's remainder {subject} is {other}, so it {_is(known)}."


def cases(subject: str, known: dict[str, Any]) -> str:
    return f"In each of its cases, {subject} {_is(known)}."


def monotone(subject: str, variable: str, known: dict[str, Any]) -> str:
    return (
        f"By the sign of its derivative {subject} is monotone in {variable or 'a remainder'}. "
        f"By its values at the ends of that range, it {_is(known)}."
    )


def concave(subject: str, variable: str, known: dict[str, Any]) -> str:
    return (
        f"The second derivative of {subject} in {variable} has one sign. "
        f"By its values at the ends of that range, it {_is(known)}."
    )


def split(subject: str, variable: str, middle: str, known: dict[str, Any]) -> str:
    return f"So for {variable} on either side of {middle}, {subject} {_is(known)}."


def bound(subject: str, other: str, side: int, known: dict[str, Any]) -> str:
    return f"Since {subject} is at {'most' if side > 0 else 'least'} {other}, it {_is(known)}."


def _is(known: dict[str, Any]) -> str:
    """What is known of an expression's sign and of its limit."""
    signs, low, high = tuple(known["signs"]), known["low"], known["high"]
    if signs == (0,):
        return "is 0"
    if low == high:
        return f"{_SIGNS[signs]} and tends to 0" if low == "0" and signs in _SIGNS else f"tends to {low}"
    opening, closing = "[("[known["open"][0]], "])"[known["open"][1]]
    span = f"{opening}{low}, {high}{closing}"
    limit = _SPANS.get(span, f"has its limit points in {span}")
    return " and ".join(filter(None, [_SIGNS.get(signs), limit])) or "is not 0"
