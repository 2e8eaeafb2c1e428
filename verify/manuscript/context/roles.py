"""Whether a sentence asserts a formula, assumes it, or only speaks of it. The words before it tell."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

Role = Literal["claim", "reason", "goal", "mention", "let", "assume", "case", "if", "for", "where"]
"""A "reason" follows "since", and supports its sentence's claim. A "goal" may be true, but is not asserted."""
ASSUMING: tuple[Role, ...] = ("let", "assume", "case", "if", "for", "where")

_CUES: dict[Role, str] = {
    "goal": r"whether|iff|if and only if|equivalent(?:ly)?|solv\w+|solutions?|roots?|equation(?! ref)|exists?"
    r"|there (?:is|are) (?:an?|some)|wants?|wish|needs?|requires?|ensures?|guarantees?|would|cannot|not"
    r"|except(?: for| if| when| at| in the case)?"
    r"|never|neither|nor|unless|until|wrong|false|incorrect\w*|tempting|conjecture\w*|events?|either"
    r"|probability (?:that|of)|conditions?|conditional on|conditioned on|constraints?|subject to|recurrence"
    r"|(?:m(?:in|ax)im(?:um|al|i[sz]ed)|attained|achieved)(?: value| is \w+)? (?:at|when)",
    "let": r"let(?:ting)?|define[sd]?|defining|denot\w+|set(?:ting)?|put(?:ting)?|fix(?:ed)?|choos\w+|chosen"
    r"|choice(?! of)|tak(?:e|ing)|pick(?:ing)?|writ(?:e|ing)|substitut\w+|plugging|given by|abbreviat\w+",
    "assume": r"assum\w+|suppos\w+|consider(?:ing)?|given|hypothesis"
    r"|throughout(?= *,| th(?:is|e) (?:paper|work|article|section))",
    "case": r"cases?",
    "if": r"if|when(?:ever)?|provided|as long as|as soon as|while|once",
    "for": r"for(?: all| any| every| each| some)?|every|any|each|at(?! least| most)|on|from",
    "where": r"where|with|such that|so that|s\.t\.|satisfying|whose|having",
    "reason": r"since|because|as|using|used?|uses|by|due to|recall(?:ing)?|facts?|noting|from the",
    "claim": r"then|have|has|gets?|obtains?|hence|thus|therefore|so|yields?|yielding|gives?|giving|impl\w+"
    r"|follows?|holds?|note|notice|observe|see|compute|is|are|was|shows?|showing|shown|prove[sd]?|conclude"
    r"|find|consequently|clearly|moreover|furthermore|finally|also|indeed|now|but|satisf(?:y|ies)|know"
    r"|becomes?|equals?|estimate|bound(?:ed)?|at least|at most|deduce|derive|means|leads to|get|claim"
    r"|inequality|identity|trivially|obviously|similarly|likewise|particular|verify|check|arrive at",
}
_CUE = re.compile("|".join(rf"\b(?P<{role}_>{words})(?![a-z])" for role, words in _CUES.items()))
_MAIN_CLAUSE = re.compile(r"\b(then|we|one|it|hence|thus|therefore|this|implies)\b")
_CONNECTS = re.compile(r"[\s,;:()]*(and( also)?|or|as well as|but)?[\s,(]*(that|an?|some|all)?\s*")
_NEW_CLAUSE = re.compile(r";|\b(and|but|while|whereas|then|hence|thus|so|which|implies)\b")
_DENIED = re.compile(
    r"contradict|absurd|impossible|\b(wrong|false|fails?|incorrect\w*|erroneous\w*|mistake|modulo|mod"
    r"|convention|does not hold|not true|counterexample)\b"
)
_DOUBTED = re.compile(
    r"\b(not|cannot|never|neither|nor|unless|until|would|whether|either|or|otherwise|tempting|with prob\w*|w\.p)\b"
)
_EQUIVALENT = re.compile(
    r"[\s,.]*(which |this |that |and this )?(holds |is true |is satisfied )?"
    r"(if and only if|iff|(is |or,? )?equivalent(ly| to)|can be (re)?written as|rearranges to)[\s,:]*"
)
_SUPPOSING = re.compile(r"\W*(if|assume|suppose)\b")
_HYPOTHESIS = re.compile(r"\W*(assume|suppose) (further |also )?that (for|there)\b")
_CONCLUDES = re.compile(r"\b(hence|thus|therefore|so|which|implies)\b|;")
_INTRODUCES_A_VALUE = re.compile(
    r"\b(with (an? )?(\w+ )?(probability|expectation|mean|variance)( of)?"
    r"|(this|that|both|all|either|each|any) cases?)\W*$"
)
_COUNTED = re.compile(r"(\w+ )?(steps|iterations|generations|rounds|times|evaluations|phases)\b")
"""As in "we wait for a ≤ b steps"."""
_REACH = 4
"""How many words may stand between "for" or "with" and a formula that it governs: "for all large real x > 1"."""


@dataclass(frozen=True)
class Place:
    """A chain in its sentence."""

    before: str
    """The words since the chain before it, in lower case."""
    simple: bool
    """Whether each link has a lone symbol on one side, as ranges and definitions do."""
    display: bool
    beside: bool = False
    """Whether it is short, and on the line of a display that has a longer chain before it."""
    opens: bool = False
    """Whether it is the first chain of its formula."""


def roles_in(places: Sequence[Place], rest: str) -> list[Role]:
    """`rest` holds the words after the last chain."""
    roles: list[Role] = []
    texts = [place.before for place in places] + [rest]
    for index, place in enumerate(places):
        previous = roles[-1] if roles else None
        # The range at the end of one display does not run on into the next.
        if (
            place.display
            and place.opens
            and "claim" in roles
            and places[index - 1].display
            and not places[index - 1].opens
        ):
            previous = "claim" if previous in ("for", "where") else previous
        later = " ".join(texts[index + 1 :])
        role = _cued(place, previous)
        if role is None:
            role = _continued(place, previous, "claim" in roles or bool(_MAIN_CLAUSE.search(later)))
        after = texts[index + 1].strip()
        if role == "for" and not place.simple and _COUNTED.match(after):
            role = "claim"
        if after.startswith("IMPLIES") or (
            role != "reason" and re.match(r"(which )?implies", after) and place.simple
        ):
            role = "if"
        elif role in ("claim", "reason") and re.match(
            r"[\s,]*(if and only if|iff\b|or\b|is equivalent|with prob|w\.p\.|otherwise)", after
        ):
            role = "goal"
        roles.append(role)
    # All that stands between "if" and "then" is assumed, whatever verbs it has.
    then = next((index for index, text in enumerate(texts) if re.search(r"\bthen\b", text)), 0)
    if _SUPPOSING.match(texts[0]) and (then or _HYPOTHESIS.match(texts[0])):
        until = then or next((at for at, text in enumerate(texts) if _CONCLUDES.search(text)), len(roles))
        roles[:until] = [role if role in (*ASSUMING, "reason") else "assume" for role in roles[:until]]
    denied = bool(_DENIED.search(" ".join(texts)))
    return ["goal" if denied and role in ("claim", "reason") else role for role in roles]


def may_deny(words: str) -> bool:
    """Whether a goal in this sentence may be meant to be false. One that is wanted or needed is meant to be true."""
    return bool(_DENIED.search(words) or _DOUBTED.search(words))


def is_equivalence(words: str) -> bool:
    return bool(_EQUIVALENT.fullmatch(" ".join(words.split())))


def starts_clause(before: str) -> bool:
    """Whether what follows these words no longer qualifies the claim before them."""
    return bool(_NEW_CLAUSE.search(before))


def only_connects(words: str) -> bool:
    return bool(_CONNECTS.fullmatch(" ".join(words.split())[:40]))


def _cued(place: Place, previous: Role | None) -> Role | None:
    words = place.before
    if "IMPLIES" in words:
        return "claim"
    if re.search(r"\bor\W*$", words) and previous is not None:
        return "goal"
    cues = [(match.lastgroup or "", match) for match in _CUE.finditer(words)]
    for name, match in reversed(cues):
        role: Role = name.removesuffix("_")  # type: ignore[assignment]
        between = words[match.end() :]
        far = len(between.split()) > _REACH or "," in between
        if role in ("for", "where", "case") and far and not (place.simple and "," not in between):
            continue
        if role in ("for", "case") and not place.simple and (place.display or between.strip()):
            continue
        if role in ("where", "case") and not place.simple and _INTRODUCES_A_VALUE.search(words):
            return "claim"
        if role in ("if", "let", "assume") and "," in between and not place.simple:
            return "claim"
        if role in ("claim", "reason"):
            return _embedded(words[: match.start()], match[0], previous) or role
        return role
    return None


def _embedded(before: str, cue: str, previous: Role | None) -> Role | None:
    """In "assume that the rate is r ≤ n" and "we need to show a ≤ b", the first verb governs."""
    clause = re.split(r"[,;:]|\bthen\b", before + cue)[-1]
    if re.search(r"\b(assum\w+|suppose|if|when(ever)?|such that|let)\b(?! that we have shown)", clause):
        return "assume" if not re.search(r"\b(if|when)", clause) else "if"
    if re.search(r"\b(defin\w+|chosen|denot\w+)\b", clause) and cue in ("as", "by", "is"):
        return "let"
    if re.search(r"\b(whether|want|need|would|must|should|cannot|not|equivalent|solution|exists?)\b", clause):
        return "goal"
    if (
        previous in ("if", "assume", "let")
        and clause == before + cue
        and cue in ("is", "are", "has", "satisfies")
    ):
        return previous
    return None


def _continued(place: Place, previous: Role | None, has_main_clause: bool) -> Role:
    """Without a cue of its own, a chain mostly goes on a list."""
    if previous is None or not only_connects(place.before):
        return "mention" if place.simple and not place.display else "claim"
    if previous == "claim" and place.simple and place.beside and "and" not in place.before:
        return "for"  # as in "f(x) ≤ 1,  x > 0"
    # "For x > 0, e^x > 1 + x." has no other main clause.
    opens_main_clause = previous in ("for", "if", "where", "reason", "case") and not has_main_clause
    if opens_main_clause and "and" not in place.before and (place.display or not place.simple):
        return "claim"
    return previous
