"""JUnit XML: a suite for each statement, a case for each claim. An open claim is a skipped case.

So is a claim of ours that fails, since it must not count against the paper.
"""

from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from verify.report import labelled
from verify.report.characters import one_line
from verify.report.outline import Outline
from verify.report.proofs import numbered
from verify.results import Result


def report_junit(outline: Outline) -> str:
    report = outline.report
    failed = {result.id for result in outline.counted if result.status == "fail"}
    root = Element("testsuites", _totals(report.title or "lemmacheck", report.results, failed))
    for section in outline.sections:
        if section.results:
            suite = SubElement(root, "testsuite", _totals(section.statement.id, section.results, failed))
            suite.extend(_case(result, result.id in failed) for result in section.results)
    indent(root)
    return tostring(root, encoding="unicode") + "\n"


def _totals(name: str, results: Sequence[Result], failed: set[str]) -> dict[str, str]:
    return {
        "name": one_line(name),
        "tests": str(len(results)),
        "failures": str(sum(result.id in failed for result in results)),
        "errors": "0",
        "skipped": str(sum(result.status != "pass" and result.id not in failed for result in results)),
        "time": f"{sum(result.seconds for result in results):.3f}",
    }


def _case(result: Result, failed: bool) -> Element:
    names = {"name": one_line(result.id), "classname": one_line(result.statement)}
    case = Element("testcase", names, time=f"{result.seconds:.3f}")
    lines = [f"Title: {result.title}"] if result.title else []
    lines += [f"{line.label}: {line.text}" for line in labelled.of_result(result)]
    lines += [f"{number} {step.text}" for number, step in numbered(result.proof)]
    if result.status == "pass":
        body = SubElement(case, "system-out")
    elif failed:
        body = SubElement(case, "failure", type=result.evidence, message=one_line(result.summary))
    else:
        body = SubElement(case, "skipped", message=one_line(f"{result.evidence}: {result.summary}"))
    body.text = "\n".join(map(one_line, lines))
    return case
