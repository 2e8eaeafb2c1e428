"""A manuscript's formulas in its own order and numbering, marked link by link."""

from itertools import groupby

from markupsafe import Markup

from verify.report.characters import one_line
from verify.report.manuscript.entries import entries, ranked, totals
from verify.report.manuscript.lines import manuscript_lines
from verify.report.mathml import mathematics
from verify.report.page import fonts, template_environment
from verify.results import Formula, Report


def manuscript_html(report: Report) -> str:
    found = entries(report)
    listed = list(found.values())
    shown = [
        chain
        for chain in report.chains or ()
        if chain.display or any(id(link) in found for link in chain.links)
    ]
    statements = {statement.id: statement for statement in report.statements}
    parts = [
        (statements.get(home), list(chains)) for home, chains in groupby(shown, lambda chain: chain.statement)
    ]
    template = template_environment().get_template("manuscript.html")
    return template.render(
        report=report,
        totals=totals(listed),
        findings=ranked(listed, "refuted") + ranked(listed, "suspect"),
        not_included=[entry for entry in listed if entry.link is None],
        parts=parts,
        entry_of=lambda link: found.get(id(link)),
        anchors={statement.id: f"statement-{count}" for count, statement in enumerate(report.statements)},
        statements=statements,
        typeset=_typeset,
        fonts=fonts(),
    )


def manuscript_markdown(report: Report) -> str:
    """The terminal's lines. They are indented as code, in which no text of the manuscript is markup."""
    lines = ("".join(map(one_line, line)) for line in manuscript_lines(report, verbose=False))
    return "# What lemmacheck found\n\n" + "".join(f"    {line}".rstrip() + "\n" for line in lines)


def _typeset(latex: str) -> Markup:
    return mathematics(Formula(text=latex, latex=latex), display=True) if latex.strip() else Markup()
