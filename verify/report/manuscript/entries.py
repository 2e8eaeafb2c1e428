"""Each claim of a manuscript beside its outcome, and what there is to say about it in any format."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher

from verify.report import numbers
from verify.report.sentences.manuscript import remedy
from verify.results import PrintedChain, PrintedLink, Report, Result, Unread

KINDS = ("refuted", "suspect", "conditional", "undecided", "unread", "pass")
"""From the most pressing to the least."""
_WIDTH = 110


@dataclass(frozen=True)
class Entry:
    result: Result | None = None
    unread: Unread | None = None
    link: PrintedLink | None = None
    """None for a file that was not read."""
    left: str = ""
    statement: str = ""
    """Its title, such as "Lemma 3"."""

    @property
    def kind(self) -> str:
        if self.result is None:
            return "unread"
        evidence = self.result.evidence
        return "pass" if self.result.status == "pass" else evidence if evidence in KINDS else "undecided"

    @property
    def place(self) -> str:
        source = self.unread.source if self.unread else self.link.source if self.link else None
        return f"{source.file}:{source.line}" if source else ""

    @property
    def formula(self) -> str:
        return self.result.formula.text if self.result and self.result.formula else ""

    @property
    def headline(self) -> str:
        """The link without its definitions written out."""
        return ((self.result and self.result.title) or self.formula).replace("*", " ")

    @property
    def summary(self) -> str:
        if self.unread is not None:
            return self.unread.reason + f" To mend that: {self.unread.remedy}" * bool(self.unread.remedy)
        if self.result is None:
            return ""
        comment = remedy(self.result.facts[0]) if self.kind == "undecided" and self.result.facts else ""
        advice = f"To mend that: {comment}" if comment and not comment.endswith("skip") else ""
        return " ".join(filter(None, (self.result.summary, self.result.reading, advice)))

    @property
    def witness(self) -> str:
        if self.result is None or (witness := self.result.witness) is None:
            return ""
        left, right = numbers.sides(witness.left, witness.right)
        start = f"At {numbers.point(witness.point)} the" if witness.point else "The"
        return f"{start} left side is {left}, and the right side is {right}."

    @property
    def context(self) -> str:
        if self.result is None:
            return ""
        parts = [part.text for part in (*self.result.hypothesis, *self.result.definitions)]
        return "; ".join(filter(None, (*parts, self.result.note)))

    @property
    def excerpt(self) -> str:
        """The line of the source; of a long one, the part that is most like the link."""
        if self.link is None or len(line := self.link.text) <= _WIDTH:
            return self.link.text if self.link else ""
        typed = "".join(f"{self.left}{self.link.sign}{self.link.right}".split())[:300]
        match = SequenceMatcher(None, line, typed, autojunk=False).find_longest_match()
        start = max(0, min(match.a - match.b + (len(typed) - _WIDTH) // 2, len(line) - _WIDTH))
        return "…" * (start > 0) + line[start : start + _WIDTH] + "…" * (start + _WIDTH < len(line))


def entries(report: Report) -> dict[int, Entry]:
    """In the manuscript's order, by the id() of each link."""
    results = {result.id: result for result in report.results}
    titles = {statement.id: statement.title for statement in report.statements}
    unread_at: dict[int | None, Unread] = dict(enumerate(report.unread))
    linked = {link.unread for chain in report.chains or () for link in chain.links}
    found = {id(unread): Entry(unread=unread) for at, unread in unread_at.items() if at not in linked}
    for chain in report.chains or ():
        for left, link in zip(_sides(chain), chain.links, strict=False):
            unread = unread_at.get(link.unread)
            if (result := results.get(link.result or "")) or unread:
                found[id(link)] = Entry(result, unread, link, left, titles.get(chain.statement, ""))
    return found


def _sides(chain: PrintedChain) -> list[str]:
    return [chain.first, *(link.right for link in chain.links)]


def ranked(found: Sequence[Entry], kind: str) -> list[Entry]:
    """Those of one kind; the suspects with the likeliest slip first."""

    def confidence(entry: Entry) -> float:
        return ((entry.result and entry.result.fact("manuscript.suspect")) or {}).get("confidence", 0)

    return sorted((entry for entry in found if entry.kind == kind), key=confidence, reverse=True)


def totals(found: Sequence[Entry]) -> str:
    counts = Counter(entry.kind for entry in found)
    parts = [f"{counts[kind]} {kind}" for kind in ("pass", *KINDS[:-1]) if counts[kind]]
    return (
        f"{len(found)} link{'s' * (len(found) != 1)}: {', '.join(parts)}."
        if found
        else "No claims were found."
    )
