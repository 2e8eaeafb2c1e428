"""Findings and gaps, as every format words them."""

import pytest

from tests.report.samples import finding, gap, paper, refereed, result
from tests.report.test_opening import outline
from verify import check, claim
from verify.paper import PAPER
from verify.report import wording
from verify.report.letter import errata_latex
from verify.report.markdown import report_markdown
from verify.report.outline import Outline
from verify.report.page import report_html
from verify.report.remarks import account, bearing, extent, remarks
from verify.results import Report

FORMATS = [errata_latex, report_markdown, report_html]


def test_remarks_are_numbered_in_a_referees_order_and_a_gap_is_told_once():
    groups = remarks(Outline(refereed()))
    assert [group.kind for group in groups] == ["false statement", "proof", "gap", "condition", "misprint"]
    assert [remark.serial for group in groups for remark in group.items] == list(range(1, 20))
    assert groups[2].counted == "1 gap in a proof"


@pytest.mark.parametrize("render", FORMATS)
@pytest.mark.parametrize("status", ["pass", "open", "fail", None])
def test_a_correction_and_its_consequence_are_asserted_only_if_it_passes(render, status):
    results = [result("lemma-1.a", "refuted"), result("lemma-19.repaired", role="repair")]
    text = render(Outline(Report(results=results, findings=[finding("lemma-1.a", correction_status=status)])))
    assert ("Proposal" not in text) == ("The bound does not change." in text) == (status == "pass")


def test_a_written_consequence_gives_way_if_no_repair_reaches_the_main_theorem():
    assert "no correction that passes" in bearing(outline(), finding("lemma-1.a", bearing="unrepaired"))


@pytest.mark.parametrize("render", FORMATS)
@pytest.mark.parametrize("closed", [True, False, None])
def test_an_argument_for_a_gap_is_a_proposal_until_it_closes_it(render, closed):
    found = outline(result("theorem-2.a"), result("theorem-2.b"), gaps=[gap("theorem-2", closed)])
    assert "Use a potential." in render(found) and ("Proposal" not in render(found)) == bool(closed)


def test_a_correction_is_as_strong_as_its_weakest_claim():
    parts = [result("a.x", "proved", "repair"), result("a.y", "supported", "repair")]
    report = Report(
        results=[result("a", "refuted"), *parts], findings=[finding("a", corrected_by=["a.x", "a.y"])]
    )
    assert remarks(Outline(report))[0].items[0].standing.text == "correction supported"


def test_a_file_without_findings_gets_one_for_each_failure():
    found = Outline(paper(steps=3))
    told = {id for each in found.findings for id in (*each.claims, *each.corrected_by)}
    assert {r.id for r in found.report.results if r.status == "fail"} <= told
    first = found.findings[0]
    assert first.claims == ["lemma-19.second", "lemma-19.second.large"]
    assert (first.corrected_by, first.correction_status, first.bearing) == (
        ["lemma-19.repaired"],
        "pass",
        "repaired",
    )


@pytest.mark.parametrize(
    ("flaw", "main", "expected"),
    [
        ("substance", {"rests_on": ["lemma-1.a"], "unmended": ["lemma-1.a"]}, "unrepaired"),
        ("substance", {"rests_on": ["lemma-1.a"]}, "repaired"),
        ("substance", {}, "none"),
        ("substance", {"inherited": None}, None),
        ("wording", {"inherited": None}, "none"),
    ],
)
def test_such_a_finding_says_whether_it_touches_the_main_theorem(flaw, main, expected):
    assert outline(result("lemma-1.a", "refuted", flaw=flaw), **main).findings[0].bearing == expected


def test_a_refuted_form_of_an_open_claim_touches_what_rests_on_that_claim():
    large = result("lemma-1.a.large", "refuted", large_sizes_of="lemma-1.a", flaw="all large sizes")
    found = outline(result("lemma-1.a", "undecided"), large, rests_on=["lemma-1.a"], unmended=["lemma-1.a"])
    assert found.findings[0].bearing == "unrepaired"


def test_a_failure_whose_large_size_form_is_open_says_so():
    printed = result("lemma-1.a", "refuted", flaw="substance")
    found = outline(printed, result("lemma-1.a.large", "undecided", large_sizes_of=printed.id))
    assert extent(found, printed) == "Whether it fails for all large sizes is open."


def test_claims_that_derive_from_each_other_are_still_told():
    circle = [result("a", "refuted", means="b"), result("b", "refuted", means="a")]
    assert [each.claims for each in Outline(Report(results=circle)).findings] == [["a", "b"]]


def test_a_finding_quotes_the_family_that_the_engine_names_and_explains_its_symbols():
    found = Outline(check(PAPER, only=["lemma-19.second", "lemma-19.second.large-n"]))
    lines = {line.label: line.text for line in account(found, remarks(found)[0].items[0])}
    assert "in the case “every offspring draws the rate Fr”" in lines["Extent"]
    assert lines["Notation"].startswith("all_best_high(k, r): The probability that all best offspring")


def test_each_side_near_one_is_shown_by_its_own_distance_from_it():
    (found,) = check(claim("a", over="n in 100..100", holds="1 - exp(-n) >= 1 - exp(-2*n)")).results
    sides = dict(wording.measurements(found.witness))
    assert (sides["Left side"], sides["Right side"]) == ("1 − 3.72008e-44", "1 − 1.3839e-87")
