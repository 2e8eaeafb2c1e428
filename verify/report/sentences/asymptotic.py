"""What can be said of an asymptotic claim."""

from typing import Any

from verify.report.wording import all_of

_BEHAVIOURS = {
    "few sizes": "is known at fewer than 4 sizes",
    "few finite": "is finite at fewer than 4 of the last sizes",
    "no value": "does not exist: no value makes the claim true at the largest size",
    "falls slowly": "falls, but not at a pace that excludes a positive limit",
    "not needed yet": "is not needed so far, but may yet be",
    "not level": "has not been seen to level off",
    "negative": "is negative at the largest size",
    "positive late": "is positive only at the last few sizes",
    "shrinks": "shrinks, and may yet turn negative",
    "unknown": "is unknown: the points that matter were too costly, or could not be located or enclosed well enough",
    "worse beyond": "is worse at larger sizes, which could not be searched in full",
    "wave": "depends on a sine or cosine of the size, whose worst values the sizes tried may all miss",
    "empty beyond": "is unknown at larger sizes, where no admissible point was found",
}
"""The other behaviours, such as "tends to 0", are their own words."""
_RECIPROCAL_BEHAVIOURS = {
    "tends to 0": "grows without bound",
    "does not fall": "does not grow",
    "falls slowly": "grows, but not at a pace that excludes a finite limit",
}
"""For ω, whose factor is judged by its reciprocal."""
_UNTESTED = {
    "empty": "the hypothesis admits no point",
    "too costly": "the points that matter were too costly, or their enclosures too wide",
    "trivial": "the bound is trivial",
    "unlocated": "the worst point lies on a peak that is too narrow to locate, or ever further out",
}
_FAULTS = {
    "wrong side": "its bound does not bound a side of the claim from the harmful side",
    "not admitted": "the hypothesis does not admit its last 2 sizes{with}",
    "bounded size": "{detail} was not shown to grow without bound on it",
    "condition not shown": "{detail} was not shown to hold on it for all large sizes",
    "not shown to fail": "the claim was not shown to fail on it in the limit",
    "not seen to fail": "the claim is not seen to fail at its largest sizes",
    "false bound": "its bound is false at its largest size{with}",
    "too few sizes": "its bound could be verified at fewer than 2 sizes{with}",
}


def proved(scope: str, sizes: list[str], paths: list[str]) -> str:
    if scope == "any growth":
        each = f"{all_of(sizes)}" + ", however they grow" * (len(sizes) > 1)
        return f"Proved for all large {each or 'sizes'}."
    between = ", and everywhere between them" * (scope == "between the paths")
    return f"Proved for all large sizes along {all_of(paths)}{between}. The proof covers no other way of growing."


def proved_size(relations: list[str], sizes: str) -> str:
    return f"Explicitly, {all_of(relations)} for all {sizes}."


def left_side(relations: str, factors: list[str]) -> str:
    return (
        "An order on the left stands for every function of that order, so the claim is read as "
        f"{relations} for every such {all_of(factors)}."
    )


def backwards(relation: str, upper: bool) -> str:
    why = (
        "O and o bound a term from above only, so that term may be 0. If a bound from below is meant, write Ω"
        if upper
        else "Ω and ω bound a term from below only, so that term may be as large as is needed. "
        "If a bound from above is meant, write O"
    )
    return f"As written, {relation} says nothing: {why}."


def negative_factor(relation: str) -> str:
    return f"In {relation} the O or o term may be negative. If it is meant to be positive, write Ω or Θ."


def further_out(path: str) -> str:
    return (
        f"But the hypothesis also covers {path}, where the claim fails at the largest sizes and does not improve. "
        "A sound family of failing points would settle it."
    )


def partly_proved(relations: list[str]) -> str:
    return f"Of its relations, {all_of(relations)} {'are' if relations[1:] else 'is'} proved."


def trend(
    outcome: str,
    path: str,
    measure: str,
    behaviour: str,
    size: str = "",
    last: dict[str, Any] | None = None,
    others: list[str] | None = None,
) -> str:
    words = _BEHAVIOURS | (_RECIPROCAL_BEHAVIOURS if measure.endswith("ω") else {})
    told = f"{path} {measure} {words.get(behaviour, behaviour)}"
    told += f" ({value(**last)} at {size})" if last else ""
    if outcome == "supports":
        return f"Along {told}" + (
            f", and the trend is good along {' and '.join(others)} too." if others else "."
        )
    if outcome == "against":
        settles = "A trend refutes nothing; a sound family of failing points would settle it."
        return f"The trend is against it: along {told}. {settles}"
    return f"The trend is unclear: along {told}. A ladder that reaches larger sizes may settle it."


def value(number: str, bound: str) -> str:
    return f"{bound} {number}".strip()


def undefined(path: str, reason: str) -> str:
    return f"Undefined along {path}: {reason}. A domain without such points would settle it."


def vacuous() -> str:
    return "No path tests it; a path to other sizes would settle it."


def untested(path: str, up_to: str, why: str) -> str:
    return f"Along {path} it is not tested: up to {up_to} {_why(why)}."


def remark(why: str, skipped: int, points: int) -> str:
    return _why(why) if why else f"{skipped} of {points} points skipped" * bool(skipped)


def skipped(count: int) -> str:
    return f"{count} evaluation{'s were' if count > 1 else ' was'} too costly or too wide to use."


def onset(term: str, probability: bool, where: str, point: str) -> str:
    what = {
        "none": "It holds",
        "o": "The term is below 1" + ", and the bound not trivial," * probability,
        "constant": "With the constant 1 the bound is not trivial" if probability else "It applies",
    }[term]
    start = {"first": "the first size tried,", "rung": "the rung", "about": "about"}.get(where)
    if start:
        return f"{what} from {start} {point}." if point else f"{what} at the larger sizes tried."
    if term == "constant" and probability:
        return "With the constant 1 the bound is trivial even at the largest sizes tried."
    return f"{what} at none of the largest sizes tried."


def control(change: str, by: str) -> str:
    return {
        "factor": f"The test tells this from an extra factor {by}.",
        "term": f"The test would notice a limit of {by} in place of the o(1) term's 0.",
        "share": f"The test would notice a relative error of {by} in a side.",
        "reversed": "It holds with room to spare, and the test tells it from its opposite.",
    }[change]


def no_control(relation: str) -> str:
    return (
        f"But the same test passes {relation} with an extra factor as large as the square of the size, so it shows "
        "nothing. Sizes that lie further apart, or narrower enclosures, would settle it."
    )


def refuted(family: str, found: bool, constants: list[str], measure: str, witnessed: bool) -> str:
    free = "".join(f" and every {name} > 0" for name in constants)
    whatever = f", whatever {measure} is" * bool(measure)
    late = " That sets in only beyond the sizes that can be evaluated, so there is no witness." * (
        not witnessed
    )
    if found:
        return f"False however large the size: along {family} the claim fails in the limit{whatever}.{late}"
    return (
        f"False for all large sizes{free}: the family “{family}” is admissible, and the claim fails on it in the "
        f"limit{whatever}.{late}"
    )


def family_bound(bound: str, because: str, points: int, tried: dict[str, list[str]]) -> str:
    values = "".join(f", with {name} = {', '.join(each)}" for name, each in tried.items())
    return f"This rests on {bound} ({because.rstrip('.')}), verified at {points} points{values}."


def faulty_family(family: str, fault: str, detail: str) -> str:
    why = _FAULTS[fault].format_map({"detail": detail, "with": f" with {detail}" * bool(detail)})
    return f"The family “{family}” does not refute it: {why}."


def sizes_missing(names: list[str]) -> str:
    return f"Only some sizes are fixed; give {all_of(names)} too, or none."


def one_size(measure: str, need: dict[str, Any]) -> str:
    return (
        f"At the values given {measure} is {value(**need)} at the worst point found. One size neither supports nor "
        "refutes a claim about large sizes; checking it without fixed sizes may settle it."
    )


def one_size_untested(why: str) -> str:
    return f"At the values given {_why(why)}."


def _why(key: str) -> str:
    return _UNTESTED.get(key) or f"{key.removeprefix('one value of ')} never leaves its lowest value"
