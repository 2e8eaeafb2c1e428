"""Text, formulas and tables as LaTeX; the table of verdicts as a document, and proofs as an appendix."""

import re
from collections.abc import Iterable

from verify.report import grids, labelled, numbers, shorthand, wording
from verify.report.characters import encodable, one_line
from verify.report.escaping import escaped
from verify.report.formulas import is_plain_mathematics
from verify.report.grids import CellGrid
from verify.report.labelled import Content, ShellCommand, Verdict, plain
from verify.report.opening import opening, verdicts
from verify.report.outline import Outline
from verify.report.proofs import numbered, parts_of
from verify.results import Formula, Report, Result

_PREAMBLE = r"""\documentclass[a4paper]{article}
\usepackage[T1]{fontenc}
\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\usepackage{amsmath,amssymb,array,longtable}
\usepackage[hmargin=21mm,top=18mm,bottom=22mm]{geometry}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\setlength{\emergencystretch}{4em}
\newcolumntype{P}[1]{>{\raggedright\arraybackslash}p{#1\linewidth}}
% A heading goes to the next page if few lines would fit below it.
\newcommand{\heading}[1]{\par\penalty0
  \ifdim\pagetotal<\pagegoal\ifdim\dimexpr\pagegoal-\pagetotal\relax<5\baselineskip\newpage\fi\fi
  \addvspace{1.5ex}{\large\bfseries #1}\par\nopagebreak}
% A displayed formula that breaks at its relations if it is too long for a line.
\newcommand{\formula}[1]{\par\nopagebreak{\centering\lineskip=3pt\lineskiplimit=3pt$\displaystyle #1$\par}}
\begin{document}"""


def document(blocks: Iterable[str]) -> str:
    """One that pdflatex compiles by itself."""
    return "\n\n".join(filter(None, [_PREAMBLE, *blocks, r"\end{document}"])) + "\n"


def heading(title: str) -> str:
    return rf"\heading{{{escaped(title)}}}"


def verdicts_latex(outline: Outline) -> str:
    report, first = outline.report, opening(outline)
    widths = {"About": 0.28, "Claims": 0.17, "Statement": 0.13, "Claim": 0.36, "Verdict": 0.3}
    unchecked = [
        rf"\textbf{{{escaped(section.name)}.}} \emph{{{prose(step.step)}.}} {prose(step.reason)}"
        for section in outline.unchecked
        for step in section.statement.unchecked
    ]
    return document(
        [
            rf"\begin{{center}}{{\LARGE Verdicts}}\par{{\large {escaped(report.title)}}}\end{{center}}",
            rf"\textbf{{{escaped(first.answer)}}} {escaped(first.grounds)}",
            escaped(first.scope),
            heading("Statements"),
            escaped(wording.COLUMNS_MEANING),
            table(verdicts(outline.sections), widths),
            heading("Claims"),
            wording.SLACK_MEANING,
            table(grids.claims(report.results), widths),
            *([heading("Not checked"), wording.UNCHECKED_MEANING, *unchecked] if unchecked else []),
            heading("Running it again"),
            typeset(ShellCommand(wording.rerun(report))),
            " ".join(f"{label}: {escaped(text)}." for label, text in wording.settings(report)),
            wording.left_out(report),
            *(typeset(ShellCommand(command)) for command in wording.left_out_commands(report)),
        ]
    )


def proofs_latex(report: Report) -> str:
    """An appendix to paste into a paper, which needs only amsmath and amssymb."""
    proved = [result for result in report.results if result.proof]
    return "\n\n".join(map(_proof, proved) if proved else ["% No claim was proved."]) + "\n"


def _proof(result: Result) -> str:
    stated = (("", [result.formula] if result.formula else []), (" for ", result.hypothesis))
    statement = "".join(
        word + typeset(*labelled.series(formulas))
        for word, formulas in (*stated, (" where ", result.definitions))
        if formulas
    )
    items = [rf"\item[{number}] {typeset(*parts_of(step))}" for number, step in numbered(result.proof)]
    title = rf"\paragraph{{{escaped(result.title or result.id.capitalize())}.}}"
    return "\n".join(
        [f"{title} {statement}.", r"\begin{description}\raggedright", *items, r"\end{description}"]
    )


def typeset(*parts: Content) -> str:
    return "".join(map(_part, parts))


def displayed(formula: Formula) -> str:
    if is_plain_mathematics(formula.latex):
        return rf"\formula{{{one_line(formula.latex)} }}"
    return rf" \emph{{{typeset(labelled.formula_or_words(formula))}}} "


def _part(part: Content) -> str:
    if isinstance(part, Formula) and is_plain_mathematics(part.latex):
        return f"${one_line(part.latex)} $"
    if isinstance(part, Formula | ShellCommand):
        text = escaped(encodable(part.text, "ascii")).replace("'", r"\textquotesingle{}")
        return rf"{{\small\ttfamily {text}}}"
    if isinstance(part, Verdict) and part.status == "fail":
        return rf"\textbf{{{escaped(part.text)}}}"
    return prose(plain(part))


def prose(text: str) -> str:
    """Text with its powers and indices typeset."""
    text, end, parts = shorthand.with_symbols(text), 0, []
    for match in re.finditer(rf"(?<![\w.^-])(?:{numbers.POWER})(?!\w|[-.]\w)|{shorthand.SCRIPT}", text):
        if script := shorthand.script(match):
            shown = rf"\text{'super' if shorthand.is_raised(match) else 'sub'}script{{{prose(script)}}}"
        else:
            factor, power = numbers.power_of_ten(match)
            shown = (
                escaped(factor.replace("-", "−")) + rf"10\textsuperscript{{{prose(power.replace('-', '−'))}}}"
            )
        parts += [_with_variables(text[end : match.start()]), shown]
        end = match.end()
    return "".join(parts) + _with_variables(text[end:])


def _with_variables(text: str) -> str:
    pieces = shorthand.VARIABLE.split(text)
    return "".join(
        rf"\textit{{{piece}}}" if place % 2 else escaped(piece) for place, piece in enumerate(pieces)
    )


def table(grid: CellGrid, widths: dict[str, float]) -> str:
    """`widths` has the share of the line for each column that wraps."""
    if not grid.rows:
        return ""
    columns = "".join(f"P{{{widths[name]}}}" if name in widths else "l" for name in grid.columns)
    head = " & ".join(rf"\textbf{{{escaped(name)}}}" for name in grid.columns)
    rows = [" & ".join(map(_part, row)) + r" \\" for row in grid.rows]
    start = (
        rf"{{\footnotesize\renewcommand{{\arraystretch}}{{1.15}}\begin{{longtable}}{{@{{}}{columns}@{{}}}}"
    )
    return "\n".join(
        [start, rf"\hline {head} \\ \hline \endhead \hline \endfoot", *rows, r"\end{longtable}}"]
    )
