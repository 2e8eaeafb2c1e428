"""The notes file that `lemmacheck init paper.tex` writes: a heading for each statement, and lines to fill in."""

import re
from itertools import groupby

from verify.manuscript.context.asking import Manuscript
from verify.manuscript.context.links import Link, read_links
from verify.manuscript.context.notes import FORMAT_VERSION
from verify.manuscript.judging.outcomes import undefined
from verify.manuscript.questions import Question
from verify.manuscript.tex.document import read_document
from verify.manuscript.tex.files import Files
from verify.report.characters import one_line
from verify.report.sentences.manuscript import remedy

_OPENING = f"""\
# Context for lemmacheck that the manuscript does not give. Remove the # before a line to use it.
#
#   for n in 2.., k in 1..n     ranges; a link that fails with all its ranges given is refuted
#   where k < n/2               a hypothesis
#   let p = r/n                 a definition; "let X ~ Bin(k, p)" gives a law
#   log 2                       the base of log
#   skip                        leaves the claims out
#
# Lines before the first heading hold everywhere. A heading is a [label], a [line 40] or [lines 40-60].
format {FORMAT_VERSION}
"""
_MOST_NAMES = 8


def notes_template(files: Files) -> str:
    document = read_document(files)
    manuscript = Manuscript(document)
    claims = [link for link in read_links(document, []) if link.role == "claim" and link.statement]
    order = {statement: count for count, statement in enumerate(document.statements)}
    claims.sort(key=lambda link: order.get(link.statement, 0))  # type: ignore[arg-type]
    by_statement = {key: list(links) for key, links in groupby(claims, lambda link: link.statement)}
    parts = [_OPENING]
    for statement in document.statements:
        start = statement.start
        heading = (
            statement.id if re.fullmatch(r"[^\s#%]+", statement.id) else f"{start.file} line {start.line}"
        )
        lines = [f"[{heading}]  # {statement.title}, {start.file}:{start.line}"]
        lines += _suggestions(by_statement.get(statement, []), manuscript)
        parts.append("".join(one_line(line) + "\n" for line in lines))
    return "\n".join(parts)


def _suggestions(links: list[Link], manuscript: Manuscript) -> list[str]:
    """The ranges that were inferred, and a line for each thing that nothing defines."""
    ranges: dict[str, str] = {}
    missing: list[str] = []
    for question in map(manuscript.ask, links):
        if isinstance(question, Question) and not question.readings:
            question = undefined(question, list(question.unknowns))
        if isinstance(question, Question):
            for text in question.readings[0].over:
                if (name := text.partition(" ")[0]) not in question.shown:
                    ranges.setdefault(name, text)
        elif question.kind == "manuscript.undefined":
            missing.append(remedy(question).replace("% lemmacheck:", "#"))
    inferred = [f"# for {', '.join(ranges.values())}"] if ranges else []
    return inferred + list(dict.fromkeys(missing))[:_MOST_NAMES]
