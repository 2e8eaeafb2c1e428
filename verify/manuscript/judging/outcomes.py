"""The outcomes that links with and without orders of growth share."""

from collections.abc import Iterable

from verify.manuscript.questions import Question, Reading
from verify.results import Evidence, Fact, Formula, Result, fact


def labelled(result: Result, evidence: Evidence, *facts: Fact) -> Result:
    status = "fail" if evidence == "refuted" else "open"
    return result.model_copy(
        update={"evidence": evidence, "status": status, "facts": list(facts), "controls": [], "proof": []}
    )


def undefined(question: Question, names: list[str]) -> Fact:
    if question.sequences:
        names = [
            *question.sequences,
            *(name for name in names if not name.startswith(("a_", "b_", "c_"))),
        ]
    return fact("manuscript.undefined", names=[question.shown.get(name, name) for name in names], plain=False)


def unrelated(question: Question, names: list[str]) -> Fact:
    return fact("manuscript.unrelated", names=[question.shown.get(name, name) for name in names])


def undecided(reading: Reading, cause: Fact) -> Result:
    """For a link that was read, and could not be put to a test."""

    def shown(texts: Iterable[str]) -> list[Formula]:
        return [Formula(text=text, latex="") for text in texts]

    return Result(
        id="link",
        statement="link",
        role="step",
        status="open",
        evidence="undecided",
        facts=[cause],
        formula=shown([reading.holds])[0],
        hypothesis=shown([*reading.over, *reading.where]),
        definitions=shown(reading.let),
    )
