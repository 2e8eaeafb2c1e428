"""What the search among instances found."""


def _tried(count: int) -> str:
    return f"all {count:,} admissible instances tried" if count != 1 else "the one admissible instance tried"


def refuted() -> str:
    return "False on the witness, an instance that meets the hypothesis."


def certified(instances: int) -> str:
    return f"Holds rigorously on {_tried(instances)}."


def trivial(instances: int) -> str:
    return f"The bound on the probability was trivial on {_tried(instances)}."


def undefined(reason: str) -> str:
    return f"Undefined on an instance: {reason}. A hypothesis that excludes it would settle it."


def undecided(reason: str) -> str:
    return f"On one instance, {reason}. A simpler form would settle it."


def outside(range: str) -> str:
    return f"No admissible instance: the claim is tried with {range}."


def none_admissible() -> str:
    return "No admissible instance was found; naming one with --at would settle it."


def inadmissible(reason: str = "", needs: str = "") -> str:
    return f"The instance is not admissible: {reason or f'the hypothesis needs {needs}'}."
