"""JUnit XML: a suite for each statement, a case for each claim. An open claim is a skipped case."""

from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from verify.report import facts
from verify.report.characters import one_line
from verify.report.outline import Outline
from verify.results import Result


def report_junit(outline: Outline) -> str:
    report = outline.report
    root = Element("testsuites", _totals(report.title or "lemmacheck", report.results))
    for section in outline.sections:
        if section.results:
            suite = SubElement(root, "testsuite", _totals(section.statement.id, section.results))
            suite.extend(map(_case, section.results))
    indent(root)
    return tostring(root, encoding="unicode") + "\n"


def _totals(name: str, results: Sequence[Result]) -> dict[str, str]:
    return {
        "name": one_line(name),
        "tests": str(len(results)),
        "failures": str(sum(result.status == "fail" for result in results)),
        "errors": "0",
        "skipped": str(sum(result.status == "open" for result in results)),
        "time": f"{sum(result.seconds for result in results):.3f}",
    }


def _case(result: Result) -> Element:
    names = {"name": one_line(result.id), "classname": one_line(result.statement)}
    case = Element("testcase", names, time=f"{result.seconds:.3f}")
    lines = [f"Title: {result.title}"] if result.title else []
    lines += [f"{fact.label}: {fact.text}" for fact in facts.of_result(result)]
    if result.status == "pass":
        body = SubElement(case, "system-out")
    elif result.status == "fail":
        body = SubElement(case, "failure", type=result.evidence, message=one_line(result.summary))
    else:
        body = SubElement(case, "skipped", message=one_line(f"{result.evidence}: {result.summary}"))
    body.text = "\n".join(map(one_line, lines))
    return case
