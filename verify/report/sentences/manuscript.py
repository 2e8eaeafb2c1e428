"""What can be said of a link of a manuscript."""

import re

from verify.report.wording import all_of
from verify.results import Fact


def refuted(confidence: float) -> str:
    return "It is false."


def suspect(confidence: float) -> str:
    return "It fails under the context that was read, and no ordinary hypothesis mends it."


def edit(old: str, new: str, holds: str) -> str:
    return f"It holds with {new} for {old}.".replace("*", " ")  # as the link itself is printed


def conditional(conditions: list[str]) -> str:
    return f"It holds if {all_of([_signs(condition) for condition in conditions])}."


def follows(bound: str) -> str:
    return f"It follows from {_signs(bound)}, which the text gives elsewhere."


def derived_elsewhere() -> str:
    return "The text derives or states the same bound elsewhere, so it holds if that does."


def by_earlier_claims() -> str:
    return "It needs what the text claimed before it."


def after_a_slip(line: int) -> str:
    return f"It holds only by what the text claimed before it, and the claim in line {line} fails."


def termwise() -> str:
    return "It holds term by term."


def few_laws() -> str:
    return "It holds for the laws that were tried."


def extreme(names: list[str], large: bool) -> str:
    verb = "are" if names[1:] else "is"
    return f"Each failure found goes away if {all_of(names)} {verb} {'large' if large else 'small'} enough."


def constant_others(size: str, names: list[str]) -> str:
    verb = "are constants" if names[1:] else "is a constant"
    return f"It holds as {size} grows if {all_of(names)} {verb}, at the two values tried."


def constants(names: list[str]) -> str:
    verb = "are constants" if names[1:] else "is a constant"
    return f"It holds if {all_of(names)} {verb}, at the two values tried."


def limit(name: str, large: bool) -> str:
    return f"It holds as {name} tends to {'infinity' if large else '0'}."


def tried(points: int, to_digits: bool, equal: bool) -> str:
    where = f"at all {points} points tried" if points > 1 else "when computed"
    if to_digits and equal:
        return f"The sides agree to 25 digits {where}."
    return f"It holds {where}" + ("; where the sides meet, to 25 digits." if to_digits else ", rigorously.")


def inconclusive(points: int) -> str:
    tried = f"{points} points tried, which tell" if points != 1 else "one point tried, which tells"
    return f"It holds at the {tried} too little; a larger --budget may settle it."


def arbitrary(names: list[str]) -> str:
    return f"It holds for the sequences that were tried as {all_of(names)}, each with one peak at any place."


def pointwise() -> str:
    return "It holds for any laws on these ranges, as it does with X for E[X] and 0 or 1 for P[A]."


def at_an_outcome(weighted: bool = False) -> str:
    if weighted:
        return "The values below are those of a law with three outcomes, whose weights are 1, w_1 and w_2."
    return "The values below are those at one outcome, with X for E[X] and 0 or 1 for P[A]."


def in_a_term() -> str:
    return "The values below are those of one term."


def ties() -> str:
    return "It holds except where the two sides are equal."


def rounded() -> str:
    return "It holds if its decimals are taken as rounded."


def base_two() -> str:
    return 'It holds if log is to the base 2; the comment "% lemmacheck: log 2" says so.'


def where_defined(reason: str) -> str:
    return f"It holds at the points tried where it has a value, but at others {reason}."


def undefined(names: list[str], plain: bool) -> str:
    if plain:
        return f"It is a fact about {all_of(names)}, of which nothing is known here."
    if random := _random_variable(names[0]):
        return f"{random} is not defined, so {names[0]} has no value."
    return f"{all_of(names)} {'are' if names[1:] else 'is'} not defined."


def unrelated(names: list[str]) -> str:
    about = f" about {all_of(names)}" if names else ""
    return f"It needs a fact{about} that was not found in the text."


def not_asserted() -> str:
    return "It does not hold in general, but the text does not seem to assert it."


def no_point() -> str:
    return "No point was found that meets its assumptions and at which it can be computed."


def no_growth(names: list[str]) -> str:
    if len(names) < 2:
        return f"It is not clear whether {names[0]} grows." if names else "Nothing in it grows."
    return f"It is not clear which of {all_of(names)} grow, and how fast."


def out_of_time() -> str:
    return "Its time budget ran out."


def refused(message: str) -> str:
    return f"It cannot be computed: {message.rstrip('.')}."


def internal_error(message: str) -> str:
    return f"An internal error of lemmacheck stopped its check ({message}); LEMMACHECK_DEBUG=1 shows where."


def skipped(reason: str) -> str:
    return f"It is skipped: {reason.rstrip('.')}." if reason else "It is skipped."


def unreadable(cause: str, found: str) -> str:
    return {
        "symbol": f"{found} is not understood here.",
        "vague": f"{found} states nothing that can be checked at a point.",
        "dots": "The terms that its dots stand for are not known.",
        "brackets": "Its brackets or braces are not balanced.",
        "unclosed": "The end of the formula was not found.",
        "incomplete": "A side of it is incomplete.",
        "list": "It is about a set or a tuple, and not about numbers.",
        "derivative": "Derivatives are not read.",
        "complex": "It seems to be about complex numbers.",
        "random": f"{found} is a random variable, and stands outside a probability or an expectation.",
        "circular": f"The definition of {found} depends on itself.",
        "size": "It is too long or too deeply nested.",
    }[cause]


def not_included(cause: str, name: str) -> str:
    why = {
        "missing": "it was not found",
        "outside": "it lies outside the manuscript's folder",
        "circular": "it includes itself",
    }
    return f"The file {name} is not read: {why[cause]}."


def remedy(cause: Fact) -> str:
    """The comment that would get a link read, or else silence it."""
    names = cause.values.get("names") or ["n"]
    meaning = f"let {random} ~ …" if (random := _random_variable(names[0])) else f"let {names[0]} = …"
    comment = {
        "undefined": f"for {names[0]} in …" if cause.values.get("plain") else meaning,
        "unrelated": f"where {names[0]} <= …",
        "no_growth": f"where {names[-1]} = O(…)",
        "no_point": "for n in …",
        "not_asserted": "where …",
        "skipped": "",
        "not_included": "",
        "out_of_time": "for n in 1..100",
    }.get(cause.kind.partition(".")[2], "skip")
    return comment and f"% lemmacheck: {comment}"


def _random_variable(name: str) -> str:
    """The T of E[T], or of P[T > t]."""
    found = re.fullmatch(r"(?:E|Var)\[([A-Z])\]|P\[([A-Z]) [<=>]+ [^A-Z|]*\]", name)
    return found[1] or found[2] if found else ""


def _signs(condition: str) -> str:
    return condition.replace("<=", "≤").replace(">=", "≥")
