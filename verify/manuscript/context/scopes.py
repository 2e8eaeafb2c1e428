"""Which comments and notes hold at a link."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from simulate.support.errors import InputError
from verify.manuscript.context.notes import Note, Section, read_note
from verify.manuscript.context.premises import Premise
from verify.manuscript.tex.document import Comment, Document, TexFormula
from verify.manuscript.tex.statements import TexStatement
from verify.manuscript.tex.tokens import TexToken

_LINES = re.compile(r"(?:(.+?)[\s:,]+)?lines? +(\d{1,9})(?: *(?:-+|–|\.\.) *(\d{1,9}))?", re.IGNORECASE)


@dataclass(eq=False)
class _Placed:
    note: Note
    statement: TexStatement | None = None
    start: TexToken | None = None
    """Where it stands, if it holds only from there on."""
    last_line: int | None = None
    formula: TexFormula | None = None
    """The only formula for which it holds."""


class Scopes:
    def __init__(self, document: Document, sections: Sequence[Section]) -> None:
        self.document = document
        self.active: list[_Placed] = []
        self.waiting: list[_Placed] = []
        """Those of a line that has not been reached."""
        for section in sections:
            self._place(section)

    def comment(self, comment: Comment, statement: TexStatement | None, sentence: int) -> None:
        note = read_note(comment.text, f"{comment.start.file}:{comment.start.line}")
        self.active.append(_Placed(_dated(note, sentence), statement, comment.start))

    def reach(self, place: TexToken, statement: TexStatement | None, sentence: int) -> None:
        """The notes of all lines up to this one now hold, as comments there would."""
        for placed in list(self.waiting):
            if placed.start and placed.start.file == place.file and placed.start.line <= place.line:
                self.waiting.remove(placed)
                self.active.append(replace(placed, note=_dated(placed.note, sentence), statement=statement))

    def premises(
        self, sign: TexToken, formula: TexFormula, statements: Sequence[TexStatement | None]
    ) -> list[Premise]:
        """The latest first."""
        holding = (placed for placed in reversed(self.active) if _holds(placed, sign, formula, statements))
        return [premise for placed in holding for premise in placed.note.premises]

    def skip(
        self, sign: TexToken, formula: TexFormula, statements: Sequence[TexStatement | None]
    ) -> str | None:
        """Why this claim is left out, if it is. A comment's `skip` is used up by the first claims it meets."""
        for placed in self.active:
            if placed.note.skip is not None and _holds(placed, sign, formula, statements):
                if placed.start is not None and placed.last_line is None and placed.formula is None:
                    in_its_row = placed.start.line == sign.line > formula.start.line
                    if formula.display and not in_its_row:
                        placed.formula = formula
                    else:
                        placed.start, placed.last_line = sign, sign.line
                return placed.note.skip
        return None

    def _place(self, section: Section) -> None:
        heading, document = section.heading, self.document
        formulas = (passage for passage in document.passages if isinstance(passage, TexFormula))
        named = (s for s in document.statements if heading.lower() in (s.title.lower(), s.id.lower()))
        if not heading:
            self.active += map(_Placed, section.notes)
        elif formula := next((f for f in formulas if heading in f.labels), None):
            self.active += [_Placed(note, formula=formula) for note in section.notes]
        elif statement := document.labelled.get(heading) or next(named, None):
            self.active += [_Placed(note, statement) for note in section.notes]
        elif lines := _LINES.fullmatch(heading):
            file = self._file(lines[1], section.place)
            if not 1 <= int(lines[2]) <= min(len(document.files.lines[file]), int(lines[3] or lines[2])):
                raise InputError(f"{section.place}: {file} has no {heading[lines.start(2) - 6 :].strip()}")
            start, last = TexToken("", file, int(lines[2])), int(lines[3]) if lines[3] else None
            (self.active if last else self.waiting).extend(
                _Placed(n, None, start, last) for n in section.notes
            )
        else:
            raise InputError(
                f"{section.place}: no statement or formula has the label {heading}; "
                'a heading is a label, a name such as "Lemma 3", "line 40" or "lines 40-60"'
            )

    def _file(self, name: str | None, place: str) -> str:
        files = self.document.files
        wanted = {files.main} if name is None else {files.main.parent / (name + end) for end in ("", ".tex")}
        for file in files.lines:
            if Path(file) in wanted or file == name:
                return file
        raise InputError(f"{place}: the manuscript has no file {name}")


def _dated(note: Note, sentence: int) -> Note:
    return replace(note, premises=tuple(replace(premise, sentence=sentence) for premise in note.premises))


def _holds(
    placed: _Placed, sign: TexToken, formula: TexFormula, statements: Sequence[TexStatement | None]
) -> bool:
    if placed.statement is not None and placed.statement not in statements:
        return False
    if placed.formula is not None and placed.formula is not formula:
        return False
    if placed.start is None:
        return True
    same_file = placed.start.file == sign.file
    if placed.last_line is not None:
        return same_file and placed.start.line <= sign.line <= placed.last_line
    # A comment inside a display comes before it, but does not hold for its earlier rows.
    return not (same_file and formula.start.line <= sign.line < placed.start.line <= formula.tokens[-1].line)
