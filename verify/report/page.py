"""The report as one HTML page that needs nothing but itself, and one result for a notebook."""

import re
from base64 import b64encode
from functools import cache
from hashlib import sha256
from importlib.resources import files
from typing import TYPE_CHECKING, Any

from markupsafe import Markup, escape

from verify.report import facts, graph, grids, numbers, svg, wording
from verify.report.characters import one_line
from verify.report.drawing import plots_of
from verify.report.mathml import mathematics
from verify.report.opening import opening
from verify.report.outline import Outline, name_of
from verify.results import STATUS_OF, Formula, Report, Result

if TYPE_CHECKING:
    from jinja2 import Environment


def report_html(outline: Outline) -> str:
    script = _asset("page.js").decode().replace("\r", "")  # a browser hashes it with line ends normalised
    return _render(
        "page.html",
        outline,
        opening=opening(outline),
        graph=graph.dependency_graph(outline),
        script=Markup(script),
        script_hash=b64encode(sha256(script.encode()).digest()).decode(),
        fonts={
            name: b64encode(_asset(f"stix-two-{name}.woff2")).decode() for name in ("math", "italic", "bold")
        },
    )


def result_html(result: Result) -> str:
    """One result with its plots, as a fragment whose styles touch nothing around it."""
    return _render("notebook.html", Outline(Report(schema=1, results=[])), result=result)


def anchor(name: str) -> str:
    """An id as a fragment. The page's own anchors have a colon, so they collide with none of these."""
    return re.sub(r"[^A-Za-z0-9._-]", lambda match: f"~{ord(match[0]):x}~", name) or "~"


class _Prose:
    """Computed text, with its powers of ten raised and the names of claims and statements linked."""

    def __init__(self, outline: Outline) -> None:
        ids = [*outline.results, *(section.statement.id for section in outline.sections)]
        self.targets = {name: anchor(name) for name in ids}
        self.targets |= {section.name: anchor(section.statement.id) for section in outline.sections}
        # An id that is a plain word would be linked wherever the word occurs.
        names = sorted((n for n in self.targets if re.search(r"[a-zA-Z].*[-. ]\w", n)), key=len, reverse=True)
        linked = "|".join(map(re.escape, names)) or "(?!)"
        self.pattern = re.compile(
            rf"(?<![\w.^-])(?:(?P<name>{linked})|{numbers.POWER}|(?P<minus>-[\d.]*\d))(?!\w|[-.]\w)"
        )

    def __call__(self, text: str) -> Markup:
        text, end, parts = one_line(text), 0, []
        for match in self.pattern.finditer(text):
            parts += [escape(text[end : match.start()]), self._marked(match)]
            end = match.end()
        return Markup().join([*parts, text[end:]])

    def link(self, name: str) -> Markup:
        if name not in self.targets:
            return escape(one_line(name))
        return Markup('<a href="#{}">{}</a>').format(self.targets[name], one_line(name))

    def _marked(self, match: re.Match[str]) -> Markup:
        if match["name"]:
            return self.link(match["name"])
        if match["minus"]:
            return Markup(match["minus"].replace("-", "−"))
        factor, power = numbers.power_of_ten(match)
        return Markup(f"{factor}10<sup>{power}</sup>".replace("-", "−"))


def _asset(name: str) -> bytes:
    return (files("verify.report") / "templates" / name).read_bytes()


def _render(template: str, outline: Outline, **fields: Any) -> str:
    prose = _Prose(outline)
    return (
        _environment()
        .get_template(template)
        .render(outline=outline, report=outline.report, prose=prose, **fields)
    )


@cache
def _environment() -> "Environment":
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
        facts=facts, grids=grids, wording=wording, plots_of=plots_of, status_of=STATUS_OF
    )
    environment.globals.update(node_width=graph.NODE_WIDTH, node_height=graph.NODE_HEIGHT)
    environment.filters.update(anchor=anchor, name_of=name_of, mathematics=mathematics, figure=svg.figure)
    environment.tests.update(
        formula=lambda value: isinstance(value, Formula),
        command=lambda value: isinstance(value, facts.Command),
        verdict=lambda value: isinstance(value, grids.Verdict),
    )
    return environment
