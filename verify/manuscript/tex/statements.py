"""Theorem-like environments, and the numbers that LaTeX would give them and the equations."""

from collections import Counter
from dataclasses import dataclass, field

from verify.manuscript.tex.tokens import Stream, TexToken, spelled

SECTIONS = ("chapter", "section", "subsection", "subsubsection")

_USUAL = {
    **{name: name for name in ("theorem", "lemma", "corollary", "proposition", "definition", "claim")},
    **{name: name for name in ("remark", "example", "fact", "observation", "conjecture", "assumption")},
    **{"thm": "theorem", "lem": "lemma", "cor": "corollary", "prop": "proposition", "defn": "definition"},
    **{name: name for name in ("exercise", "problem", "property")},
}
"""Those that a document class may declare, out of our sight."""


@dataclass(eq=False)
class TexStatement:
    kind: str
    """As printed: "Lemma"."""
    number: str
    start: TexToken
    about: str = ""
    labels: list[str] = field(default_factory=list)
    cites: list[str] = field(default_factory=list)
    """The labels that it and its proof refer to."""
    id: str = ""

    @property
    def title(self) -> str:
        return f"{self.kind} {self.number}".strip()


class Numbering:
    def __init__(self) -> None:
        self.kinds = {name: (kind.capitalize(), kind) for name, kind in _USUAL.items()}
        """For each environment: its printed name, and its counter if it has one."""
        self.within = {"section": "chapter", "subsection": "section", "subsubsection": "subsection"}
        self.counts: Counter[str] = Counter()
        self.lettered = ""
        """The counter that runs A, B, … since \\appendix."""

    def declare(self, command: str, stream: Stream) -> None:
        """Read the arguments of \\newtheorem, llncs's \\spnewtheorem or thmtools's \\declaretheorem."""
        unnumbered = stream.accept("*")
        if command == "\\declaretheorem":
            options = spelled(stream.option() or ())
            name = stream.name()
            pairs = (pair.partition("=") for pair in f"{options},{spelled(stream.option() or ())}".split(","))
            given = {key.strip(): value.strip(" {}") for key, _, value in pairs}
            title = given.get("name") or given.get("title") or name.capitalize()
            shared = given.get("sibling") or given.get("numberlike") or given.get("sharenumber")
            within = given.get("numberwithin") or given.get("within") or given.get("parent")
            unnumbered = given.get("numbered") == "no"
        else:
            name, shared = stream.name(), spelled(stream.option() or ())
            title, within = spelled(stream.argument() or ()), spelled(stream.option() or ())
        counter = self.kinds[shared][1] if shared in self.kinds else shared or name
        self.kinds[name] = (title, "" if unnumbered else counter)
        if within:
            self.restart(counter, within)

    def restart(self, counter: str, within: str) -> None:
        if within in SECTIONS and counter not in SECTIONS:
            self.within[counter] = within

    def start_appendix(self) -> None:
        self.lettered = "chapter" if self.counts["chapter"] else "section"
        self.counts[self.lettered] = 0

    def step(self, counter: str) -> str:
        if not counter:
            return ""
        self.counts[counter] += 1
        if counter == "chapter":
            self.within.setdefault("equation", "chapter")
        self._reset_below(counter)
        return self._shown(counter)

    def _reset_below(self, counter: str) -> None:
        for inner in (inner for inner, outer in self.within.items() if outer == counter):
            self.counts[inner] = 0
            self._reset_below(inner)

    def _shown(self, counter: str) -> str:
        count, outer = self.counts[counter], self.within.get(counter)
        own = chr(ord("A") + (count - 1) % 26) if counter == self.lettered else str(count)
        return (
            own
            if outer is None or (outer == "chapter" and not self.counts[outer])
            else (f"{self._shown(outer)}.{own}")
        )
