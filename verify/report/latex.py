"""The errata and the verdict table as LaTeX documents, each of which pdflatex compiles by itself."""

import re
from collections.abc import Iterable, Iterator

from verify.report import facts, grids, numbers, shorthand, wording
from verify.report.characters import encodable, one_line
from verify.report.escaping import escaped
from verify.report.facts import Command, Fact, Part
from verify.report.formulas import conjuncts, is_plain_mathematics
from verify.report.grids import Grid, Verdict
from verify.report.opening import Opening, opening
from verify.report.outline import Erratum, Outline, label_of
from verify.report.proofs import numbered, parts_of
from verify.results import Formula, Report, Result

_PREAMBLE = r"""\documentclass[a4paper]{article}
\usepackage[T1]{fontenc}
\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\usepackage{amsmath,amssymb,array,longtable}
\usepackage[margin=25mm]{geometry}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\setlength{\emergencystretch}{4em}
\newcolumntype{P}[1]{>{\raggedright\arraybackslash}p{#1\linewidth}}
\newenvironment{facts}{\begin{list}{}{\setlength{\leftmargin}{7.5em}\setlength{\labelwidth}{7em}%
  \setlength{\labelsep}{.5em}\setlength{\itemsep}{0pt}\setlength{\parsep}{.4ex}\setlength{\topsep}{0pt}%
  \renewcommand{\makelabel}[1]{\textit{##1}\hfil}}\raggedright\lineskip=3pt\lineskiplimit=3pt}{\end{list}}
\begin{document}"""


def errata_latex(outline: Outline) -> str:
    first = opening(outline)
    items = [rf"\item \textbf{{{escaped(each.label)}.}} {_prose(each.text)}" for each in first.headlines]
    blocks = [
        _answer(first),
        escaped(first.lead),
        _items(items),
        escaped(first.failures),
        escaped(first.scope),
    ]
    for kind, errata in outline.errata_by_kind.items():
        blocks += [rf"\section{{{wording.KIND_TITLE[kind]}}}", wording.KIND_MEANING[kind]]
        blocks += [block for erratum in errata for block in _erratum(outline, erratum)]
    blocks += [] if outline.errata else ["No claim fails."]
    return _document("Errata", outline, [*blocks, *_unchecked(outline)])


def verdicts_latex(outline: Outline) -> str:
    first = opening(outline)
    widths = {"About": 0.28, "Claims": 0.17, "Statement": 0.13, "Claim": 0.4}
    blocks = [
        _answer(first),
        escaped(first.scope),
        r"\section{Statements}",
        escaped(wording.COLUMNS_MEANING),
        _table(grids.statements(outline), widths),
        r"\section{Claims}",
        wording.SLACK_MEANING,
        _table(grids.claims(outline.report.results), widths),
        *_unchecked(outline),
    ]
    return _document("Verdicts", outline, blocks)


def proofs_latex(report: Report) -> str:
    """An appendix to paste into a paper, which needs only amsmath and amssymb."""
    proved = [result for result in report.results if result.proof]
    return "\n\n".join(map(_proof, proved) if proved else ["% No claim was proved."]) + "\n"


def _proof(result: Result) -> str:
    stated = [fact for fact in facts.claimed(result) if fact.label in ("Claim", "For", "Where")]
    statement = "".join(
        ("" if fact.label == "Claim" else f" {fact.label.lower()} ") + "".join(map(_part, fact.parts))
        for fact in stated
    )
    items = [
        rf"\item[{number}] " + "".join(map(_part, parts_of(step))) for number, step in numbered(result.proof)
    ]
    heading = rf"\paragraph{{{escaped(result.title or result.id.capitalize())}.}}"
    return "\n".join([f"{heading} {statement}.", r"\begin{description}", *items, r"\end{description}"])


def _answer(first: Opening) -> str:
    return rf"\textbf{{{escaped(first.answer)}}} {escaped(first.grounds)}"


def _items(items: list[str]) -> str:
    return "\n".join([r"\begin{itemize}\setlength{\itemsep}{0pt}", *items, r"\end{itemize}"]) if items else ""


def _unchecked(outline: Outline) -> Iterator[str]:
    if outline.unchecked:
        yield from (r"\section{Not checked}", wording.UNCHECKED_MEANING)
    yield _items(
        [
            rf"\item \textbf{{{escaped(section.name)}.}} \emph{{{_prose(step.step)}.}} {_prose(step.reason)}"
            for section in outline.unchecked
            for step in section.statement.unchecked
        ]
    )


def _document(kind: str, outline: Outline, blocks: Iterable[str]) -> str:
    report = outline.report
    title = rf"\begin{{center}}{{\LARGE {kind}}}\par{{\large {escaped(report.title)}}}\end{{center}}"
    settings = [
        Fact(label, [text]) for label, text in wording.settings(report) if label != "False-alarm budget"
    ]
    again = [
        r"\section*{Running it again}",
        _list([Fact("Command", [Command(wording.rerun(report))]), *settings]),
    ]
    return "\n\n".join(filter(None, [_PREAMBLE, title, *blocks, *again, r"\end{document}"])) + "\n"


def _erratum(outline: Outline, erratum: Erratum) -> Iterator[str]:
    result = erratum.result
    title = f": {result.title}" if result.title else ""
    # The empty short title keeps the heading out of the .aux file, whose lines are limited.
    yield rf"\subsection[]{{\raggedright {escaped(f'{label_of(result)}{title} ({result.id})')}}}"
    yield _list(facts.of_erratum(outline, erratum))


def _list(lines: list[Fact]) -> str:
    items = [rf"\item[{escaped(fact.label)}] {_entry(fact)}" for fact in lines]
    return "\n".join([r"\begin{facts}", *items, r"\end{facts}"])


def _entry(fact: Fact) -> str:
    *words, last = fact.parts
    if isinstance(last, Formula) and any(isinstance(part, Verdict) for part in words):
        return "".join(map(_part, words)) + r"\newline " + _part(last, display=True)
    return "".join(_part(part, fact.label == "Claim") for part in fact.parts)


def _part(part: Part, display: bool = False) -> str:
    if isinstance(part, Formula) and is_plain_mathematics(part.latex):
        lines = [rf"\displaystyle {line}" for line in conjuncts(part.latex)] if display else [part.latex]
        return r"\newline and ".join(f"${one_line(line)} $" for line in lines)
    if isinstance(part, Formula | Command):
        text = escaped(encodable(part.text, "ascii")).replace("'", r"\textquotesingle{}")
        return rf"{{\small\ttfamily {text}}}"
    if isinstance(part, Verdict) and part.status == "fail":
        return rf"\textbf{{{escaped(str(part))}}}"
    return _prose(str(part))


def _prose(text: str) -> str:
    """Text with its powers typeset."""
    text, end, parts = shorthand.with_symbols(text), 0, []
    for match in re.finditer(rf"(?<![\w.^-])(?:{numbers.POWER})(?!\w|[-.]\w)|{shorthand.RAISED}", text):
        if exponent := shorthand.exponent(match):
            typeset = rf"\textsuperscript{{{_prose(exponent)}}}"
        else:
            factor, power = numbers.power_of_ten(match)
            typeset = f"${factor}10^{{{power}}}$".replace("×", r"\times")
        parts += [escaped(text[end : match.start()]), typeset]
        end = match.end()
    return "".join(parts) + escaped(text[end:])


def _table(grid: Grid, widths: dict[str, float]) -> str:
    if not grid.rows:
        return ""
    columns = "".join(f"P{{{widths[name]}}}" if name in widths else "l" for name in grid.columns)
    head = " & ".join(rf"\textbf{{{escaped(name)}}}" for name in grid.columns)
    rows = [" & ".join(map(_part, row)) + r" \\" for row in grid.rows]
    start = rf"{{\small\renewcommand{{\arraystretch}}{{1.15}}\begin{{longtable}}{{@{{}}{columns}@{{}}}}"
    return "\n".join(
        [start, rf"\hline {head} \\ \hline \endhead \hline \endfoot", *rows, r"\end{longtable}}"]
    )
