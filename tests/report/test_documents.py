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

from tests.report.samples import AWKWARD, GIANT_POINT, SIMPLE, awkward, refereed, result, single
from verify.report import formulas, result_html, result_markdown, write_report
from verify.report.junit import report_junit
from verify.report.latex import escaped, verdicts_latex
from verify.report.letter import errata_latex
from verify.report.markdown import report_markdown
from verify.report.outline import Outline
from verify.report.page import report_html
from verify.results import Control, Formula, ProofStep, Report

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
    report, directory = refereed(steps=9), tmp_path_factory.mktemp("report")
    write_report(report, directory)
    return report, directory


def test_the_page_is_small_self_contained_and_its_links_resolve(whole):
    report, directory = whole
    assert len(report.results) > 250 and (directory / "index.html").stat().st_size < 5e6
    page = Page((directory / "index.html").read_text("utf-8"))
    ids = page.values("id")
    assert len(ids) == len(set(ids)) and {r.id for r in [*report.results, *report.statements]} <= set(ids)
    assert set(page.values("href")) <= {"data:,", *(f"#{name}" for name in ids)}
    assert "lemma-4.old" in ids and not page.values("src") and GIANT_POINT in page.text


def test_markdown_opens_with_the_answer_and_has_the_findings(whole):
    report, directory = whole
    text = from_markdown((directory / "README.md").read_text("utf-8")).text
    assert text.index("Theorem 8 stands") < text.index("1 false statement") < 1000
    assert report.findings[0].explanation in text and "lemma-13.c" in text and report.command in text


def test_markdown_does_not_change_with_the_machine():
    here, there = refereed(), refereed()
    there.seconds, there.versions, there.monte_carlo = 17.5, {"lemmacheck": "9"}, []
    for each in there.results:
        each.seconds, each.points = 0.25, each.points + 1
    assert report_markdown(Outline(here)) == report_markdown(Outline(there))


def test_a_short_report_has_every_claim_with_its_controls_proof_and_script():
    steps = [
        ProofStep(rule="r", text=text, latex=text, depth=depth)
        for depth, text in enumerate(("Split", "Expand"))
    ]
    results = [
        result("a.proved", "proved", proof=steps),
        result("a.certified", controls=[Control(holds="x < 0.999", status="fail")]),
        result("a.false", "refuted"),
    ]
    results[2].witness.script = "for n in (1, 2):\n    print(n < 2)"
    outline = Outline(Report(results=results))
    for text in (from_markdown(report_markdown(outline)).text, Page(report_html(outline)).text):
        assert all(each.id in text for each in results) and results[2].witness.script in text
        assert "certified at 412 points" in text and "The same test refutes x < 0.999." in text
        assert re.search(r"1\.1\W+Expand", text)


def test_junit_counts_failures_and_skips_open_claims(whole):
    report, directory = whole
    root = ElementTree.parse(directory / "junit.xml").getroot()
    outcome = {"system-out": "pass", "failure": "fail", "skipped": "open"}
    found = {case.get("name"): outcome[case[0].tag] for case in root.iter("testcase")}
    assert found == {r.id: r.status for r in report.results} | {"lemma-4.sharper": "open"}  # ours
    assert int(root.get("failures")) == sum(int(suite.get("failures")) for suite in root) > 0
    assert "lemmacheck check lemma-19.second --at" in root.find(".//*[@name='lemma-19.second']/failure").text


@pytest.mark.parametrize(
    "read", [lambda o: Page(report_html(o)), lambda o: from_markdown(report_markdown(o))]
)
def test_text_stays_text(read):
    odd, tame = (read(Outline(awkward(text))) for text in (AWKWARD, TAME))
    assert odd.tags == tame.tags
    assert odd.text.count(AWKWARD) == tame.text.count(TAME) > 20


@settings(max_examples=25, deadline=None)
@given(st.text(max_size=12))
def test_any_text_can_be_rendered(text):
    outline = Outline(awkward(text))
    assert ElementTree.fromstring(report_junit(outline)).get("tests") == "2"
    assert report_html(outline).count("<script") == 1 and errata_latex(outline).isascii()
    tags = from_markdown(report_markdown(outline)).tags
    assert not {"script", "img", "blockquote"} & set(tags)
    assert tags.count("pre") <= 1  # the witness's script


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
    odd, sample = awkward(), refereed(steps=2)
    results = [*sample.results, *odd.results, every_command()]
    report = Report(**dict(odd) | {"statements": sample.statements + odd.statements, "results": results})
    report.findings += sample.findings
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
