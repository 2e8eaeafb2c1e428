"""Context that a person gives: `% lemmacheck:` comments, and the lines of a notes file."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

from simulate.support.errors import InputError
from simulate.support.text import read_text
from verify import language
from verify.manuscript.context.premises import Premise
from verify.manuscript.formulas.cleaning import cleaned
from verify.manuscript.formulas.cursor import Unreadable
from verify.manuscript.formulas.notation import Notation
from verify.manuscript.formulas.terms import WrittenTerm, written
from verify.manuscript.formulas.typed import typed_items, typed_term
from verify.manuscript.tex.tokens import tokenize

FORMAT_VERSION = 1
_USAGE = 'write "for n in 2..", "where k < n", "let p = 1/n", "let X ~ Bin(n, p)", "log 2" or "skip"'


@dataclass(frozen=True)
class Note:
    premises: tuple[Premise, ...] = ()
    skip: str | None = None
    """Why the formula is to be left out."""


@dataclass(frozen=True)
class Section:
    """The notes under one heading of a notes file."""

    heading: str
    """Empty for those at the top, which hold everywhere."""
    place: str
    notes: list[Note]


def read_notes(path: Path) -> list[Section]:
    sections = [Section("", str(path), [])]
    for count, whole in enumerate(read_text(path).split("\n"), 1):
        line, place = re.sub(r"^\s*%+\s*lemmacheck\s*:", "", whole), f"{path}:{count}"
        line = re.sub(r"(^|\s)[#%].*", "", line).strip()
        if version := re.fullmatch(r"format (\d{1,9})", line):
            if int(version[1]) > FORMAT_VERSION:
                raise InputError(
                    f"{place}: this lemmacheck reads notes of format {FORMAT_VERSION}: upgrade it"
                )
        elif heading := re.fullmatch(r"\[(.*)\]", line):
            sections.append(Section(heading[1].strip(), place, []))
        elif line:
            sections[-1].notes.append(read_note(line, place))
    return sections


def read_note(text: str, place: str) -> Note:
    keyword, rest = [*text.split(None, 1), "", ""][:2]
    try:
        match keyword.lower().rstrip(":,"):
            case "skip":
                return Note(skip=rest.strip())
            case "log" if re.fullmatch(r"e|[2-9]|[1-9]\d{1,3}", rest.strip()):
                return Note((Premise("log", typed_term(rest), declared=True),))
            case "for" if rest:
                return Note(tuple(p for item in _items(rest, " in ") for p in _range(item)))
            case "where" if rest:
                return Note(tuple(map(_condition, typed_items(rest))))
            case "let" if rest:
                return Note(tuple(p for item in _items(rest, "=", "~") for p in _definition(item)))
        raise InputError(f'"{text}" is not understood; {_USAGE}')
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def _items(text: str, *signs: str) -> list[str]:
    """A comma before the first sign is part of a name that we printed, such as <x, y>."""
    items = typed_items(text)
    return [text] if "\\" in items[0] and not any(sign in items[0] for sign in signs) else items


def _range(text: str) -> list[Premise]:
    name, span = [*re.split(r"(?<!\\)\bin\b|∈", text, maxsplit=1), ""][:2]
    span = span.strip()
    if not span:
        language.range_name(text)  # raises the cause
    named = re.fullmatch(r"\\?[RZN]|\\mathbb.*|[ℝℤℕ]", span)
    term = WrittenTerm("typed", span) if named else typed_term(span)
    _validate(language.parse_range, term, "y in ")
    return [Premise("range", term, head, declared=True) for head in _heads(name.strip())]


def _condition(text: str) -> Premise:
    term = typed_term(text)
    _validate(language.parse_condition, term)
    return Premise("condition", term, declared=True)


def _definition(text: str) -> list[Premise]:
    """The left side may be LaTeX, so that a note can give a value to \\Pr[A]."""
    depth = 0
    for position, character in enumerate(text):
        depth += (character in "([{") - (character in ")]}")
        if depth == 0 and character in "=~" and (body := text[position + 1 :].strip()):
            heads, term = _heads(text[:position].rstrip(": ")), typed_term(body)
            if character == "=":
                _validate(language.parse_expression, term)
            return [
                Premise("definition" if character == "=" else "law", term, head, declared=True)
                for head in heads
            ]
    raise InputError(f'"let {text}" needs a name, then = or ~, then its meaning')


def _heads(text: str) -> list[WrittenTerm]:
    """What the text names. It may also be an unknown just as we printed it, which no parser need understand."""
    verbatim = WrittenTerm("symbol", text)
    try:
        head = _head(text)
    except InputError:
        if not re.search(r"[\\\[{|_]|\w\(", text):
            raise
        return [verbatim]
    return [head] if written(head) == text and head.kind != "call" else [head, verbatim]


def _head(text: str) -> WrittenTerm:
    if "\\" in text or "[" in text:
        try:
            return Notation(lambda name: True).term([token.text for token in cleaned(tokenize(text))])
        except Unreadable:
            raise InputError(f"{text} cannot be read as a name") from None
    if re.fullmatch(r"[A-Za-z]{2,3}", text) and typed_term(text).kind != "symbol":
        return WrittenTerm("symbol", text)
    head = typed_term(text)
    if head.kind not in ("symbol", "call"):
        raise InputError(f"{text} is not a name")
    return replace(head, text="") if head.kind == "call" else head


def _validate(parse: Callable[..., object], term: WrittenTerm, start: str = "") -> None:
    """Its syntax alone. What its names and calls mean is known only at a link."""
    if term.kind != "typed" or re.search(r"(P|Pr|E|Var)\[", term.text):
        return
    try:
        parse(start + term.text.replace("\0", "x"), names=["x"])
    except InputError as error:
        raise InputError(f'"{written(term)}": {str(error).partition(": ")[2] or error}') from None
