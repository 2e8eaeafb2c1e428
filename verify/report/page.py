"""The report as one HTML page that needs nothing but itself, and one result for a notebook."""

from base64 import b64encode
from functools import cache
from hashlib import sha256
from importlib.resources import files
from typing import TYPE_CHECKING, Any

from markupsafe import Markup

from verify.report import graph, grids, labelled, remarks, svg, wording
from verify.report.characters import one_line
from verify.report.drawing import plots_of
from verify.report.mathml import mathematics
from verify.report.opening import opening
from verify.report.outline import Outline
from verify.report.proofs import numbered, parts_of
from verify.report.prose import Prose, anchor
from verify.results import STATUS_OF, ErratumResult, Formula, Report, Result

if TYPE_CHECKING:
    from jinja2 import Environment


def report_html(outline: Outline) -> str:
    script = _asset("page.js").decode().replace("\r", "")  # a browser hashes it with line ends normalised
    return _render(
        "page.html",
        outline,
        opening=opening(outline),
        groups=remarks.remarks(outline),
        graph=graph.dependency_graph(outline),
        script=Markup(script),
        script_hash=b64encode(sha256(script.encode()).digest()).decode(),
        fonts=fonts(),
    )


def result_html(result: Result) -> str:
    """One result with its plots, as a fragment whose styles touch nothing around it."""
    return _render("notebook.html", Outline(Report(schema=1, results=[])), result=result)


def fonts() -> dict[str, str]:
    return {name: b64encode(_asset(f"stix-two-{name}.woff2")).decode() for name in ("math", "italic", "bold")}


def _asset(name: str) -> bytes:
    return (files("verify.report") / "templates" / name).read_bytes()


def _render(template: str, outline: Outline, **fields: Any) -> str:
    prose = Prose(outline)
    return (
        template_environment()
        .get_template(template)
        .render(outline=outline, report=outline.report, prose=prose, **fields)
    )


@cache
def template_environment() -> "Environment":
    from jinja2 import Environment, PackageLoader, StrictUndefined

    environment = Environment(
        loader=PackageLoader("verify.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: one_line(value) if type(value) is str else value,
    )
    environment.globals.update(
        labelled=labelled,
        remarks=remarks,
        grids=grids,
        wording=wording,
        plots_of=plots_of,
        status_of=STATUS_OF,
    )
    environment.globals.update(numbered=numbered, parts_of=parts_of)
    environment.globals.update(node_width=graph.NODE_WIDTH, node_height=graph.NODE_HEIGHT)
    environment.filters.update(
        anchor=anchor, name_of=wording.name_of, mathematics=mathematics, figure=svg.figure
    )
    environment.tests.update(
        finding=lambda value: isinstance(value, ErratumResult),
        formula=lambda value: isinstance(value, Formula),
        command=lambda value: isinstance(value, labelled.ShellCommand),
        verdict=lambda value: isinstance(value, labelled.Verdict),
    )
    return environment
