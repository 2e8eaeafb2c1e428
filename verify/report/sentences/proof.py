"""The steps of a proof. Formulas arrive ready to be set into the sentence."""


def link(relation: str) -> str:
    return f"We show {relation}."


def every_point(count: int) -> str:
    how = "in exact arithmetic or with rigorous error bounds"
    if count <= 1:
        return f"Evaluate both sides {how}, and compare them."
    return f"The domain has {count} points. At each of them, evaluate both sides {how}, and compare them."
