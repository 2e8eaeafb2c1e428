"""What can be said of a claim about every point of a domain."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any

from verify.report import numbers
from verify.report.wording import all_of, count


def false(tie: bool, at_a_point: bool) -> str:
    how = (
        "the sides are equal, and the claim excludes that"
        if tie
        else "the enclosures of the sides are disjoint"
    )
    return f"False{' at the witness' * at_a_point}: {how}."


def undefined(point: Mapping[str, str], reason: str) -> str:
    return f"Undefined{_at(point)}: {reason}. A domain without such points would settle it."


def out_of_time(seconds: float, points: int) -> str:
    return (
        f"The time budget of {seconds:g} s ran out after {_points(points)}; a larger --budget may settle it."
    )


def short_of_time() -> str:
    return "The time budget cut the search short; a larger --budget takes it further."


def costly_hypothesis(reason: str) -> str:
    return f"The hypothesis was too costly ({reason}); smaller ranges would settle it."


def outside(condition: str) -> str:
    return f"No admissible point: the hypothesis needs {condition}."


def empty(certain: bool) -> str:
    if certain:
        return "No admissible point: the domain is empty."
    return "No admissible point was found; naming one with --at would settle it."


def trivial(points: int) -> str:
    return f"The bound on the probability was trivial at all {_points(points)} tried."


def proved(methods: Sequence[str], fixed: bool) -> str:
    return f"Holds {_scope(fixed)}: {'; '.join(methods)}."


def unproved_citations(ids: Sequence[str]) -> str:
    which = "which is" if len(ids) == 1 else "which are"
    return f"It cites {all_of(ids)}, {which} not proved in full; what is unproved was not used."


def exhausted(points: int, fixed: bool) -> str:
    how = f"all its {_points(points)} were evaluated" if points else "both sides were evaluated rigorously"
    return f"Holds {_scope(fixed)}: {how}."


def holds(points: int) -> str:
    return f"Holds rigorously at all {_points(points)} tried."


def too_costly(points: int) -> str:
    return f"Another {points:,} {'was' if points == 1 else 'were'} too costly to evaluate."


def far_ties(points: int) -> str:
    return f"At another {points:,}, with very large or small values, the sides were too close to order."


def too_close(point: Mapping[str, str]) -> str:
    return (
        f"Precision ran out{_at(point)}: the sides are too close to order, and not visibly equal. "
        "A form of the claim without the cancellation would settle it."
    )


def out_of_reach(points: int, reason: str | None) -> str:
    why = f"too costly ({reason})" if reason else "too costly, since their sums are long"
    some = f"It holds at {_points(points)}, but the others" if points else "The points tried"
    return f"{some} were {why}; smaller ranges or a closed form would settle it."


def falling(points: int, name: str) -> str:
    return (
        f"It holds at the {_points(points)} tried, but the slack keeps falling toward an end of the range of "
        f"{name}, as far as that can be followed. A shorter range, with its ends included, would settle it."
    )


def meeting(point: Mapping[str, str]) -> str:
    if point:
        rough = ", ".join(
            f"{name} = {numbers.brief(x) if numbers.read(x) else x}" for name, x in point.items()
        )
        return f"The sides seem to meet near {rough}, which the claim excludes; --at with the exact point would tell."
    return (
        "At a point that could not be identified exactly, the sides seem to meet or the claim seems "
        "undefined. Giving that point with --at would settle it."
    )


def few_points(points: int) -> str:
    return (
        f"It holds at the {_points(points)} found, but so few would let a false claim pass too. "
        "Ranges that fit the hypothesis more closely would settle it."
    )


def would_notice(errors: Sequence[Mapping[str, Any]]) -> str:
    if not errors:
        return "They refute the opposite claim; no change of a constant makes it fail there."
    named = dict.fromkeys(
        f"{_size(each['error'])} in "
        + (f"the {each['constant']}" if each["constant"] else f"the {each['side']} side")
        for each in errors
    )
    return f"The same test would notice {', or '.join(named)}."


def simulation_disagrees(quantity: str) -> str:
    return f"Simulation contradicts the formula for {quantity}; mending either would settle it."


def best(name: str, side: str, value: str, fails_at: str | None) -> str:
    return f"The {side} {name} is {value}{_fails(name, fails_at)}."


def onset(name: str, value: str, fails_at: str | None) -> str:
    return f"It holds from {name} = {value}{_fails(name, fails_at)}."


def last_failure(name: str, value: str, fails_at: str | None) -> str:
    return f"No failure was found from {name} = {value} on{_fails(name, fails_at)}."


def no_best(name: str) -> str:
    return f"No value of {name} was found at which the verdict changes."


def no_onset(name: str) -> str:
    return f"No value of {name} was found from which it holds for good."


def _fails(name: str, value: str | None) -> str:
    return f", and it fails at {name} = {value}" if value else ""


def _size(error: str) -> str:
    relative = Decimal(error)
    return f"{(100 * relative).normalize():f}%" if relative < 1 else f"a factor of {int(relative) + 1:,}"


def _points(number: int) -> str:
    return count(number, "point")


def _scope(fixed: bool) -> str:
    return "for the values given" if fixed else "on the whole domain"


def _at(point: Mapping[str, str]) -> str:
    return f" at {numbers.point(dict(point))}" if point else ""
