"""JUnit XML with a case for each link. A refuted or suspect one fails, and any other that is open is skipped."""

from xml.etree.ElementTree import Element, SubElement, indent, tostring

from verify.report.characters import one_line
from verify.report.manuscript.entries import entries
from verify.results import Report


def manuscript_junit(report: Report) -> str:
    found = list(entries(report).values())
    tags = [{"refuted": "failure", "suspect": "failure", "pass": ""}.get(e.kind, "skipped") for e in found]
    counts = {
        "tests": len(found),
        "failures": tags.count("failure"),
        "errors": 0,
        "skipped": tags.count("skipped"),
    }
    totals = {"name": one_line(report.source), **{name: str(count) for name, count in counts.items()}}
    root = Element("testsuites", totals)
    suite = SubElement(root, "testsuite", totals)
    for entry, tag in zip(found, tags, strict=True):
        name = one_line(f"{entry.place} {entry.headline}".strip())
        case = SubElement(suite, "testcase", name=name, classname=one_line(entry.statement or report.source))
        if tag:
            SubElement(case, tag, message=one_line(f"{entry.kind}: {entry.summary} {entry.witness}".strip()))
    indent(root)
    return tostring(root, encoding="unicode") + "\n"
