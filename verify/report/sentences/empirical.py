"""What can be said of a claim about the ratio of two means."""

from collections.abc import Mapping, Sequence

_OUTCOMES = {
    "fails": ("It fails", "most clearly"),
    "unclear": ("The data cannot tell", "for instance"),
    "holds": ("It holds", "most narrowly"),
}


def outside() -> str:
    return "The given values are none of the claim's settings."


def part(claimed: int, tried: int) -> str:
    return f"Of its {claimed} settings, this effort tries {tried}."


def outcome(
    outcome: str,
    count: int,
    tried: int,
    point: Mapping[str, str],
    flaw: str,
    ratio: str,
    interval: Sequence[str] | None,
) -> str:
    place = ", ".join(f"{name} = {value}" for name, value in point.items())
    if flaw:
        example = f"at {place} " * bool(place) + flaw
    else:
        example = f"at {place}, " * bool(place) + f"A/B is {_measured(ratio, interval)}"
    verb, which = _OUTCOMES[outcome]
    if tried == 1:
        return f"{verb}: {example}."
    return f"{verb} at {'all' if count == tried else f'{count} of'} {tried} settings; {which} {example}."


def tested(least: int, most: int, two_sided: bool, alpha: float, full_size: int | None) -> str:
    test = "two one-sided t tests (equivalence)" if two_sided else "a t test"
    size = f"{least}" + " or more" * (least < most)
    small = f", below the full size of {full_size}" * (least < (full_size or 0))
    return f"Judged by {test} at each setting, at the level {alpha:.1g} in all, on samples of {size}{small}."


def bounded(assumes: bool) -> str:
    caveat = ", which assume that the rare runs left out of a large chain do not decide the mean"
    return f"Judged without sampling, from two-sided bounds{caveat * assumes}."


def remedy(partial: bool, sampled: bool, effort: str) -> str:
    if partial:
        return "Use --effort standard, which tries every setting."
    if not sampled:
        return "Only narrower bounds could settle it."
    return "Larger samples may settle it" + ", as with a higher --effort" * (effort != "thorough") + "."


def would_notice(refuted: Sequence[str]) -> str:
    return f"The same data refute {' and '.join(refuted)}."


def _measured(ratio: str, interval: Sequence[str] | None) -> str:
    if interval is None:
        return f"estimated as {ratio}, but not bounded"
    low, high = interval
    return low if low == high else f"{ratio}, within [{low}, {high}]"
