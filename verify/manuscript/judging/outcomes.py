"""The outcomes that links with and without orders of growth share."""

from verify.manuscript.questions import Question
from verify.results import Evidence, Fact, Result, fact


def labelled(result: Result, evidence: Evidence, *facts: Fact) -> Result:
    status = "fail" if evidence == "refuted" else "open"
    return result.model_copy(
        update={"evidence": evidence, "status": status, "facts": list(facts), "controls": [], "proof": []}
    )


def undefined(question: Question, names: list[str]) -> Fact:
    return fact("manuscript.undefined", names=[question.shown.get(name, name) for name in names], plain=False)


def unrelated(question: Question, names: list[str]) -> Fact:
    return fact("manuscript.unrelated", names=[question.shown.get(name, name) for name in names])
