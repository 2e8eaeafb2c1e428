"""Each written format, read back by a parser or a compiler of that format."""

import re
import shutil
import subprocess
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from markdown_it import MarkdownIt

from tests.report.samples import AWKWARD, GIANT_POINT, SIMPLE, awkward, paper, result, single
from verify.report import formulas, result_html, result_markdown, write_report
from verify.report.junit import report_junit
from verify.report.latex import errata_latex, escaped, verdicts_latex
from verify.report.markdown import report_markdown
from verify.report.outline import Outline
from verify.report.page import report_html
from verify.results import Formula, Report

TAME = re.sub(r"[^a-z ]", "@", AWKWARD)
"""Of the same shape, so that it wraps alike."""


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.attributes, self.text = [], [], ""
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)
        self.attributes += attrs

    def handle_data(self, data):
        self.text += data

    def values(self, name):
        return [value for key, value in self.attributes if key == name]


def from_markdown(text):
    return Page(MarkdownIt("commonmark").enable(["table", "strikethrough"]).render(text))


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    report, directory = paper(steps=9), tmp_path_factory.mktemp("report")
    write_report(report, directory)
    return report, directory


def test_the_page_is_small_self_contained_and_its_links_resolve(whole):
    report, directory = whole
    assert len(report.results) > 250 and (directory / "index.html").stat().st_size < 5e6
    page = Page((directory / "index.html").read_text("utf-8"))
    ids = page.values("id")
    assert len(ids) == len(set(ids)) and {r.id for r in [*report.results, *report.statements]} <= set(ids)
    assert set(page.values("href")) <= {"data:,", *(f"#{name}" for name in ids)}
    assert not page.values("src") and GIANT_POINT in page.text


def test_markdown_opens_with_the_answer_and_records_the_settings(whole):
    report, directory = whole
    text = from_markdown((directory / "README.md").read_text("utf-8")).text
    assert text.index("Theorem 8 stands") < text.index("Lemma 19's second bound") < 1000
    assert (
        all(r.id in text for r in report.results) and report.command in text and "python-flint 0.8.0" in text
    )


def test_junit_counts_failures_and_skips_open_claims(whole):
    report, directory = whole
    root = ElementTree.parse(directory / "junit.xml").getroot()
    outcome = {"system-out": "pass", "failure": "fail", "skipped": "open"}
    found = {case.get("name"): outcome[case[0].tag] for case in root.iter("testcase")}
    assert found == {r.id: r.status for r in report.results}
    assert int(root.get("failures")) == sum(int(suite.get("failures")) for suite in root) > 0
    assert "lemmacheck check lemma-19.second --at" in root.find(".//*[@name='lemma-19.second']/failure").text


@pytest.mark.parametrize(
    "read", [lambda o: Page(report_html(o)), lambda o: from_markdown(report_markdown(o))]
)
def test_text_stays_text(read):
    odd, tame = (read(Outline(awkward(text))) for text in (AWKWARD, TAME))
    assert odd.tags == tame.tags
    assert odd.text.count(AWKWARD) == tame.text.count(TAME) > 20


@settings(max_examples=25)
@given(st.text(max_size=12))
def test_any_text_can_be_rendered(text):
    outline = Outline(awkward(text))
    assert ElementTree.fromstring(report_junit(outline)).get("tests") == "2"
    assert report_html(outline).count("<script") == 1 and errata_latex(outline).isascii()
    assert not {"script", "img", "blockquote", "pre"} & set(from_markdown(report_markdown(outline)).tags)


def test_a_page_of_one_claim_has_no_empty_parts():
    page = Page(report_html(Outline(single())))
    assert [name for name in page.values("id") if "section:" in name] == [
        "section:statements",
        "section:method",
    ]


def test_a_notebook_shows_mathematics():
    found = result("lemma-1.a", formula=SIMPLE, title=AWKWARD)
    page = Page(result_html(found))
    assert "math" in page.tags and "script" not in page.tags and AWKWARD in page.text
    assert f"${SIMPLE.latex}$" in result_markdown(found)


def test_latex_escapes():
    assert escaped("50% a_b λ ≤ é --x") == r"50\% a\_b $\lambda$ $\le$ \'{e} -{}-{}x"


def every_command():
    calls = [f"\\{name}{'{a}' * arguments}" for name, arguments in formulas._ARGUMENTS.items()]
    fences = [rf"\left{fence} a \right{fence}" for fence in formulas._DELIMITERS]
    latex = [*calls, *fences, *(f"\\{name}" for name in formulas._SYMBOLS), "\\" + " "]
    hypothesis = [Formula(text="t", latex=each) for each in latex]
    return result("all", "refuted", hypothesis=hypothesis, note="".join(map(chr, range(0x500))))


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
@pytest.mark.parametrize("document", [errata_latex, verdicts_latex])
def test_latex_compiles(document, tmp_path):
    odd, sample = awkward(), paper(steps=2)
    results = [*sample.results, *odd.results, every_command()]
    report = Report(**dict(odd) | {"statements": sample.statements + odd.statements, "results": results})
    (tmp_path / "a.tex").write_text(document(Outline(report)), "ascii")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-draftmode", "a.tex"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, timeout=120)
    assert run.returncode == 0, run.stdout[-1500:]


def test_a_repair_that_changes_only_the_hypothesis_shows_it():
    narrower = [Formula(text="r <= lam/44", latex=r"r \le \lambda/44"), Formula(text="in words", latex="")]
    repair = result("a.repair", role="repair", repairs="a", hypothesis=narrower)
    assert "`r <= lam/44`; in words" in report_markdown(
        Outline(Report(results=[result("a", "refuted"), repair]))
    )
