"""A proof's steps in words and in LaTeX, and the numbers that they are shown with."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from verify.report.escaping import escaped
from verify.report.sentences import sentence
from verify.results import Fact, Formula, ProofStep


def worded_step(rule: str, values: Mapping[str, Any], depth: int) -> ProofStep:
    """The sentence is written once, with a mark for each formula. A list of formulas arrives as a list of marks."""
    formulas: list[Formula] = []

    def marked(value: Any) -> Any:
        if isinstance(value, Formula):
            formulas.append(value)
            return f"\0{len(formulas) - 1}\0"
        return [marked(part) for part in value] if isinstance(value, list) else value

    words = sentence(Fact(kind=rule, values={name: marked(value) for name, value in values.items()}))
    text, latex = "", ""
    for place, part in enumerate(words.split("\0")):
        text += formulas[int(part)].text if place % 2 else part
        latex += f"${formulas[int(part)].latex}$" if place % 2 else _escaped_with_spaces(part)
    return ProofStep(rule=rule, text=text, latex=latex, depth=depth)


def _escaped_with_spaces(words: str) -> str:
    return re.sub(r"\S+", lambda word: escaped(word[0]), words)


def numbered(proof: Sequence[ProofStep]) -> Iterator[tuple[str, ProofStep]]:
    """Each step with its number, such as "2.1." for the first step under the second."""
    counts: list[int] = []
    for step in proof:
        counts = [*counts, 0][: max(step.depth, 0) + 1]
        counts[-1] += 1
        yield "".join(f"{count}." for count in counts), step


def parts_of(step: ProofStep) -> list[str | Formula]:
    """Its words and formulas apart, so that each is typeset as safely as anything else from a stored file."""
    pieces = step.latex.replace("\\allowbreak{}", "").split("$")
    if len(pieces) % 2 == 0 or any("\\" in words for words in pieces[::2]):
        return [step.text]
    return [
        Formula(text=piece, latex=piece) if place % 2 else re.sub("[{}]", "", piece)
        for place, piece in enumerate(pieces)
    ]
