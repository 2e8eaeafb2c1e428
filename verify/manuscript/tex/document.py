"""A manuscript as a run of words, formulas, comments and the marks of its structure."""

import re
from dataclasses import dataclass, field
from itertools import islice
from typing import Literal, TypeAlias

from verify.manuscript.tex.files import Files
from verify.manuscript.tex.macros import NOT_INCLUDED, expanded, is_proof
from verify.manuscript.tex.statements import SECTIONS, Numbering, TexStatement
from verify.manuscript.tex.tokens import COMMENT, PARAGRAPH, SPACE, Stream, TexToken, spelled

_DISPLAY = re.compile(
    r"\\begin\{((equation|align|alignat|flalign|xalignat|gather|multline|eqnarray|IEEEeqnarray|dmath"
    r"|displaymath|math)\*?)\}"
)
_NUMBERED_BY_ROW = ("align", "alignat", "flalign", "xalignat", "gather", "eqnarray", "IEEEeqnarray")
_INNER = re.compile(r"\\(begin|end)\{(.*(ed|split|cases|array|matrix|edat)\*?)\}")
"""Environments that stand inside a formula."""
_NOT_PROSE = re.compile(
    r"\\begin\{(algorithm(ic|2e)?|tikzpicture|tikzcd|picture|pspicture|thebibliography|tabular[xy]?)\*?\}"
)
"""In these, "i = i + 1" is an instruction or a label."""
_REFERENCE = re.compile(r"\\([cCvV]|eq|auto|name|thm|lem|labelc)?ref")
_WITHOUT_PROSE = re.compile(
    r"\\(cite[a-z]*|index|includegraphics|bibliography(style)?|[vh]space|color|todo|pageref|documentclass)"
)
DEEPEST = 30
"""How many environments may be open at once."""
_LONGEST_FORMULA = 20_000
"""In tokens; a display that fills a page has a fifth of it."""
_ENGLISH = frozenset(
    ("and", "the", "we", "is", "are", "for", "that", "then", "with", "which", "where", "this", "have")
) | {"so", "of", "by", "if", "holds", "since", "hence", "thus", "also"}


@dataclass(eq=False)
class TexFormula:
    tokens: list[TexToken]
    start: TexToken
    display: bool
    closed: bool = True
    numbers: list[str] = field(default_factory=list)
    labels: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Mark:
    kind: Literal["paragraph", "item", "list", "end list", "section", "statement", "proof", "end", "aside"]
    """An "aside" is a footnote or a caption; like a statement and a proof, it lasts until its "end"."""
    statement: TexStatement | None = None
    start: TexToken | None = None


@dataclass(frozen=True)
class Comment:
    text: str
    start: TexToken


Passage: TypeAlias = str | TexFormula | Mark | Comment


@dataclass
class Document:
    files: Files
    title: str = ""
    passages: list[Passage] = field(default_factory=list)
    statements: list[TexStatement] = field(default_factory=list)
    labelled: dict[str, TexStatement] = field(default_factory=dict)
    """The statement in which, or in whose proof, each label stands."""
    not_included: list[tuple[TexToken, str, str]] = field(default_factory=list)
    """Files that were not read: the place, the cause and the name."""

    def uses(self, statement: TexStatement) -> list[str]:
        cited = (self.labelled[label] for label in statement.cites if label in self.labelled)
        return list(dict.fromkeys(other.id for other in cited if other is not statement))


def read_document(files: Files) -> Document:
    return _Reader(files).read()


def plain_text(latex: str) -> str:
    """A title without its markup."""
    if re.search(r"[\\{$]", latex):
        from pylatexenc.latex2text import LatexNodes2Text

        try:
            latex = LatexNodes2Text().latex_to_text(latex[:500])
        except Exception:  # its errors share no base class, and the source is a sound substitute
            return latex[:200]
    return " ".join(latex.split())[:200]


def _is_structure(text: str, end: str) -> bool:
    """Whether the token cannot stand in a formula that is to close with `end`."""
    if text.startswith(("\\begin{", "\\end{")):
        return not _INNER.fullmatch(text)
    return (
        text in ("\\[", "\\section") or (text, end) == ("\\(", "\\)") or (text == PARAGRAPH and end[0] == "$")
    )


def _is_prose(text: str, before: TexToken) -> bool:
    return text in _ENGLISH and before.text == SPACE


class _Reader:
    def __init__(self, files: Files) -> None:
        self.stream = Stream(expanded(files))
        self.document = Document(files)
        self.numbering = Numbering()
        self.open: list[tuple[str, TexStatement | None]] = []
        """The statements, proofs and asides that we are in: the token that ends each, and its statement."""
        self.last: TexStatement | None = None
        self.words: list[str] = []

    def read(self) -> Document:
        stream = self.stream
        in_preamble = any(token.text == "\\begin{document}" for token in stream.stack)
        while stream:
            token = stream.take()
            text = token.text
            if text.startswith(COMMENT):
                self._add(Comment(text.removeprefix(COMMENT), token))
            elif text.startswith(NOT_INCLUDED):
                cause, _, name = text.removeprefix(NOT_INCLUDED).partition(" ")
                self.document.not_included.append((token, cause, name))
            elif text[0] == "\\" and self._setting(text):
                continue
            elif in_preamble:
                in_preamble = text != "\\begin{document}"
            elif text == "\\end{document}" and token.file == str(self.document.files.main):
                break
            elif text == "$":
                doubled = bool(stream) and stream.stack[-1].text == "$" and bool(stream.take())
                self._formula(token, "$$" if doubled else "$")
            elif text[0] == "\\":
                self._command(token)
            elif text not in "{}":
                self.words.append(text)
        self._add(Mark("section"))
        self._name_statements()
        return self.document

    def _add(self, passage: Passage) -> None:
        if words := "".join(self.words).strip():
            self.document.passages.append(words)
        self.words = []
        self.document.passages.append(passage)

    def _setting(self, command: str) -> bool:
        stream = self.stream
        if command in ("\\newtheorem", "\\spnewtheorem", "\\declaretheorem"):
            self.numbering.declare(command, stream)
        elif command in ("\\numberwithin", "\\counterwithin"):
            self.numbering.restart(stream.name(), stream.name())
        elif command == "\\setcounter":
            counter, value = stream.name(), stream.name()
            self.numbering.counts[counter] = int(value) if re.fullmatch("[0-9]{1,6}", value) else 0
        elif command == "\\title":
            stream.option()
            title = spelled(stream.argument() or ())
            self.document.title = plain_text(re.split(r"\\thanks|\\footnote", title)[0].replace("\\\\", " "))
        else:
            return False
        return True

    def _command(self, token: TexToken) -> None:
        text, stream = token.text, self.stream
        if text == PARAGRAPH or text == "\\paragraph":
            self._add(Mark("paragraph"))
        elif text in ("\\[", "\\("):
            self._formula(token, "\\]" if text == "\\[" else "\\)")
        elif display := _DISPLAY.fullmatch(text):
            if re.match("x?alignat|IEEE", display[1]):
                stream.argument()
            self._formula(token, f"\\end{{{display[1]}}}")
        elif any(text == end for end, _ in self.open):
            self._close(token)
        elif _NOT_PROSE.fullmatch(text):
            stream.until(text.replace("\\begin", "\\end", 1), long=True)
        elif text.startswith("\\begin{"):
            self._begin(token, text[7:-1])
        elif re.fullmatch(r"\\end\{(enumerate|itemize|description|compact.*)\}", text):
            self._add(Mark("end list"))
        elif text == "\\item":
            label = stream.option() or []
            if any(part.text in ("$", "\\(") for part in label):  # it may open a case
                stream.put([*label, token.saying(SPACE)])
            self._add(Mark("item"))
        elif text[1:] in SECTIONS:
            if not stream.accept("*"):
                self.numbering.step(text[1:])
            stream.option()
            stream.argument()
            if text == "\\section" or text == "\\chapter":  # an environment that was never ended
                self._close(token)
            self._add(Mark("paragraph" if self.open else "section"))
        elif text == "\\appendix":
            self.numbering.start_appendix()
        elif text in ("\\footnote", "\\caption"):
            stream.option()
            stream.put([*(stream.argument() or []), token.saying("\\end{aside}")])
            self._enter("\\end{aside}", Mark("aside", self._statement()))
        elif text == "\\label":
            self._label(stream.name())
        elif _REFERENCE.fullmatch(text):
            stream.accept("*")
            self._cite(stream.name())
            self.words.append(" REF ")
        elif _WITHOUT_PROSE.fullmatch(text):
            stream.accept("*")
            stream.option()
            stream.argument()
        else:
            self.words.append(SPACE)

    def _begin(self, token: TexToken, name: str) -> None:
        stream, end = self.stream, f"\\end{{{name}}}"
        if name == "restatable":
            stream.option()
            name = stream.name()
            stream.argument()
        if is_proof(name):
            heading = stream.option() or (stream.argument() if stream.peek() == "{" else None) or []
            self._enter(end, Mark("proof", self._proved(heading), token))
        elif name in self.numbering.kinds or name.removesuffix("*") in self.numbering.kinds:
            kind, counter = self.numbering.kinds.get(name) or (self.numbering.kinds[name[:-1]][0], "")
            about = re.sub(r"\\(cite|label|ref)\w*(\[.*?\])?\{.*?\}", "…", spelled(stream.option() or ()))
            statement = TexStatement(plain_text(kind), self.numbering.step(counter), token, plain_text(about))
            self.document.statements.append(statement)
            self._enter(end, Mark("statement", statement, token))
        elif re.fullmatch("enumerate|itemize|description|compact.*", name):
            stream.option()
            self._add(Mark("list"))

    def _proved(self, heading: list[TexToken]) -> TexStatement | None:
        """The statement that the proof's heading names, or else the last one."""
        for label in re.findall(r"ref\*?\{(.*?)\}", spelled(heading)):
            if label in self.document.labelled:
                return self.document.labelled[label]
        return self.last

    def _enter(self, end: str, mark: Mark) -> None:
        if len(self.open) == DEEPEST:  # then their ends were forgotten
            self._close(TexToken("\\relax"))
        self.open.append((end, mark.statement))
        self._add(mark)

    def _close(self, end: TexToken) -> None:
        while self.open:
            closed, statement = self.open.pop()
            self._add(Mark("end", start=end))
            # A remark between a lemma and its proof is not what the proof is of.
            if statement and closed != "\\end{aside}" and statement.kind not in ("Remark", "Example"):
                self.last = statement
            if closed == end.text:
                return

    def _statement(self) -> TexStatement | None:
        return self.open[-1][1] if self.open else None

    def _label(self, label: str, of_formula: bool = False) -> None:
        if statement := self._statement():
            self.document.labelled[label] = statement
            if not of_formula and not is_proof(self.open[-1][0]):
                statement.labels.append(label)

    def _cite(self, labels: str) -> None:
        if statement := self._statement():
            statement.cites += [label.strip() for label in labels.split(",")]

    def _formula(self, start: TexToken, end: str) -> None:
        environment = end[5:-1]
        display = end not in ("$", "\\)") and environment != "math"
        length, closed = self._extent(end)
        body = Stream([self.stream.take() for _ in range(length)])
        for _ in range(closed * (1 + (end == "$$"))):
            self.stream.take()
        formula = TexFormula([], start, display, closed)
        numbered = environment in (*_NUMBERED_BY_ROW, "equation", "multline", "dmath")
        counted, depth = numbered, 0
        while body:
            token = body.take()
            text = token.text
            if text.startswith(COMMENT):
                self._add(Comment(text.removeprefix(COMMENT), token))
            elif text == "\\label":
                formula.labels.append(body.name())
                self._label(formula.labels[-1], of_formula=True)
            elif text in ("\\tag", "\\nonumber", "\\notag"):
                counted = False
                if text == "\\tag":
                    body.accept("*")
                    formula.numbers.append(plain_text(spelled(body.argument() or ())))
            elif _REFERENCE.fullmatch(text):
                self._cite(body.name())
            else:
                formula.tokens.append(token)
                depth += text.startswith(("{", "\\begin{")) - text.startswith(("}", "\\end{"))
                if text == "\\\\" and depth == 0 and environment in _NUMBERED_BY_ROW:
                    formula.numbers += [self.numbering.step("equation")] if counted else []
                    counted = numbered
        formula.numbers += [self.numbering.step("equation")] if counted else []
        self._add(formula)

    def _extent(self, end: str) -> tuple[int, bool]:
        """How many tokens the formula has, and whether its end was found.

        A missing brace or dollar must cost this formula alone, so it stops where the text plainly goes on.
        """
        stack, depth, text_depth, previous = self.stream.stack, 0, None, ""
        fallback = None
        for length, (text, _, _) in enumerate(islice(reversed(stack), _LONGEST_FORMULA)):
            doubled = text == "$" and length + 1 < len(stack) and stack[-length - 2].text == "$"
            if (text == end or (end == "$$" and doubled)) and (text_depth is None or end[0] != "$"):
                return length, True
            if text == end:
                fallback = fallback or (length, True)
            elif text in ("{", "}"):
                depth += 1 if text == "{" else -1
                if text == "{" and text_depth is None and re.match(r"\\(.*text|[mhf]box|tag)", previous):
                    text_depth = depth
                elif text_depth is not None and depth < text_depth:
                    text_depth = None
            elif _is_structure(text, end):
                return fallback or (length, False)
            elif depth <= 0 and _is_prose(text, stack[-length]):
                if end == "$":
                    return length, False
                fallback = fallback or (length, False)
            previous = previous if text == SPACE else text
        return fallback or (min(len(stack), _LONGEST_FORMULA), False)

    def _name_statements(self) -> None:
        taken: set[str] = set()
        for count, statement in enumerate(self.document.statements, 1):
            name = statement.labels[0] if statement.labels else statement.title.lower().replace(" ", "-")
            statement.id = name if name and name not in taken else f"{name}-{count}"
            taken.add(statement.id)
