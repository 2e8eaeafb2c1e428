"""The page in Chromium. `make test-browser` names this file; pytest does not collect it otherwise."""

import os
import re
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.report.samples import AWKWARD, awkward, paper, refereed, single
from verify.report import read_report, write_report

GENERATED = Path(__file__).parents[2] / "reports" / "results.json"
REPORTS = {"paper": refereed(), "old": paper(steps=3), "awkward": awkward(), "single": single("refuted")}
if GENERATED.exists():
    REPORTS["generated"] = read_report(GENERATED)
UNFOLD = "document.querySelectorAll('details').forEach(d => d.open = true)"
ROWS = ".verdicts tbody tr:visible th a"


@pytest.fixture(scope="module")
def browser():
    names = (os.environ.get("CHROMIUM"), "chromium", "chromium-browser", "google-chrome")
    path = next(filter(None, (shutil.which(name) for name in names if name)), None)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)  # with no path, Playwright's own


@pytest.fixture
def visit(browser, tmp_path):
    """Open a report, and afterwards require that it logged nothing and fetched nothing."""
    complaints = []

    def open_page(name="paper", width=1100, **options):
        write_report(REPORTS[name], tmp_path)
        address = (tmp_path / "index.html").as_uri()
        page = browser.new_page(viewport={"width": width, "height": 800}, offline=True, **options)
        for event in ("console", "pageerror", "dialog"):
            page.on(event, lambda message: complaints.append(message))
        page.on("request", lambda r: r.url.startswith((address, "data:")) or complaints.append(r.url))
        page.goto(address)
        return page

    yield open_page
    for context in browser.contexts:
        context.close()
    assert complaints == []


@pytest.mark.parametrize("name", REPORTS)
def test_links_resolve_and_nothing_overflows_at_400_px(visit, name):
    page = visit(name, width=400)
    page.evaluate(UNFOLD)
    targets = page.evaluate("[...document.querySelectorAll('a')].map(a => a.getAttribute('href').slice(1))")
    assert targets or name == "single"
    assert set(targets) <= set(page.evaluate("[...document.querySelectorAll('[id]')].map(e => e.id)"))
    assert page.evaluate("document.documentElement.scrollWidth") <= 400


def test_the_first_screen_has_the_answer(visit):
    page = visit(width=400)
    expect(page.get_by_text("Theorem 8 stands")).to_be_in_viewport()
    expect(page.locator(".headlines").get_by_text("drops a term")).to_be_in_viewport()


@pytest.mark.parametrize("name", sorted({"paper", "generated"} & REPORTS.keys()))
def test_claims_are_folded_away_and_the_page_prints_in_few_pages(visit, name):
    page = visit(name)
    expect(page.locator(".claim:visible")).to_have_count(0)
    assert 3 < len(re.findall(rb"/Type /Page\b", page.pdf(format="A4"))) <= 17


def test_the_filter_and_the_search_combine(visit):
    page = visit()
    page.get_by_label("fail", exact=True).check()
    expect(page.locator(ROWS)).to_have_text(["Lemma 19"])
    page.get_by_role("searchbox").fill("THEOREM-2")
    expect(page.locator(ROWS)).to_have_count(0)
    page.get_by_label("all", exact=True).check()
    expect(page.locator(ROWS)).to_have_text(["Theorem 2", "Theorem 23"])
    expect(page.get_by_role("status")).to_have_text("2 of 24")


def test_the_keyboard_works_the_filter_the_graph_and_the_folds(visit):
    page = visit()
    page.get_by_label("all", exact=True).focus()
    for _ in range(3):
        page.keyboard.press("ArrowRight")
    expect(page.locator(ROWS)).to_have_text(["Lemma 13"])
    page.locator(".graph a[href='#lemma-4']").press("Enter")
    expect(page.locator("#lemma-4 h3")).to_be_in_viewport()
    page.locator("#lemma-4 .group > summary").first.press("Enter")
    expect(page.locator("[id='lemma-4.step-1']")).to_be_visible()


def test_a_link_unfolds_its_step(visit):
    page = visit()
    page.goto(page.url + "#lemma-11.step-2")
    expect(page.locator("[id='lemma-11.step-2'] .equation")).to_be_in_viewport()


def test_formulas_use_the_embedded_font_and_brackets_grow(visit):
    page = visit()
    page.goto(page.url + "#lemma-1")
    assert page.evaluate("document.fonts.ready.then(fonts => [...fonts].every(f => f.status == 'loaded'))")
    fraction = page.locator(".equation mfrac").first
    bracket = page.locator(".equation mo[fence]").first
    assert bracket.bounding_box()["height"] > 0.8 * fraction.bounding_box()["height"] > 20


def test_dark_screens_are_dark_and_paper_is_white(visit):
    page = visit(color_scheme="dark")
    expect(page.locator("html")).to_have_css("background-color", "rgb(23, 25, 28)")
    page.emulate_media(media="print")
    expect(page.locator("html")).to_have_css("background-color", "rgb(255, 255, 255)")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    expect(page.locator(".erratum:not([open])")).to_have_count(0)


def test_without_scripts_everything_but_the_filter_is_there(visit):
    page = visit(java_script_enabled=False)
    expect(page.locator(ROWS)).to_have_count(24)
    expect(page.get_by_role("searchbox")).to_be_hidden()


def test_text_stays_text(visit):
    expect(visit("awkward").locator("h1")).to_have_text(AWKWARD)


def test_a_wrapped_replay_command_is_copied_whole(visit):
    page = visit("single", width=400)
    page.locator(".command").first.click()
    assert page.evaluate("getSelection().toString()") == REPORTS["single"].results[0].witness.replay
