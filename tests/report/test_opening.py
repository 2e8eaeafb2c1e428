import pytest

from tests.report.samples import paper, result
from verify.report.opening import opening
from verify.report.outline import Outline
from verify.report.wording import bearing, extent
from verify.results import Report, StatementResult


def outline(*results, uses=("lemma-1",), **main):
    theorem = StatementResult(
        id="theorem-2", uses=list(uses), **{"status": "pass", "inherited": "pass"} | main
    )
    statements = [StatementResult(id="lemma-1"), theorem]
    return Outline(Report(main="theorem-2", statements=statements, results=list(results)))


@pytest.mark.parametrize(
    ("main", "answer"),
    [
        ({}, "Theorem 2 stands, as far as"),
        ({"status": "fail", "as_meant": "pass"}, "Theorem 2 stands, as far as"),
        ({"inherited": "repaired"}, "once its proof is repaired"),
        ({"inherited": "open"}, "part of its proof is open"),
        ({"inherited": "fail"}, "its proof has a gap"),
        ({"inherited": None}, "not all of its proof was checked"),
        ({"status": "fail"}, "does not stand"),
        ({"status": "open"}, "Whether Theorem 2 stands is open"),
        ({"status": None}, "No claim was checked"),
    ],
)
def test_the_answer_follows_the_main_theorem(main, answer):
    assert answer in opening(outline(**main)).answer


@pytest.mark.parametrize(
    ("evidences", "answer"),
    [
        (["refuted"], "The claim is refuted."),
        (["proved", "certified"], "All 2 claims pass."),
        (["proved", "vacuous"], "No claim fails, but 1 of 2 is open."),
        (["refuted", "undecided", "refuted"], "2 of 3 claims fail."),
    ],
)
def test_without_a_main_theorem_the_answer_counts(evidences, answer):
    results = [result(f"c{i}", evidence) for i, evidence in enumerate(evidences)]
    assert opening(Outline(Report(results=results))).answer == answer


def test_the_grounds_name_the_weakest_evidence_and_the_gap():
    results = [result("theorem-2.a", "proved"), result("theorem-2.b", "supported")]
    results += [
        result("lemma-1.a", "refuted"),
        result("lemma-1.b", "refuted"),
        result("lemma-1.c", "undecided"),
    ]
    under = ["lemma-1.a", "lemma-1.b", "lemma-1.c"]
    grounds = opening(outline(*results, inherited="fail", rests_on=under, unmended=under[1:])).grounds
    assert "which is not a proof" in grounds and "2 claims that fail as meant, in Lemma 1" in grounds
    assert "except at lemma-1.b." in grounds and "Still open under its proof: lemma-1.c." in grounds


@pytest.mark.parametrize(
    ("flaw", "main", "words"),
    [
        ("substance", {"rests_on": ["lemma-1.a"], "unmended": ["lemma-1.a"]}, "no checked repair closes"),
        ("substance", {"rests_on": ["lemma-1.a"]}, "and a checked repair closes"),
        ("substance", {}, "uses Lemma 1, but not this claim"),
        ("substance", {"uses": []}, "does not use it"),
        ("substance", {"inherited": None}, "Not known"),
        ("wording", {}, "is not affected"),
    ],
)
def test_an_erratum_says_whether_it_touches_the_main_theorem(flaw, main, words):
    found = outline(result("lemma-1.a", "refuted", flaw=flaw), **main)
    assert words in bearing(found, found.errata[0])


def test_a_failure_whose_large_size_form_is_open_is_not_called_wrong_as_meant():
    printed = result("lemma-1.a", "refuted", flaw="substance")
    large = result("lemma-1.a.large", "undecided", large_sizes_of=printed.id)
    found = outline(printed, large, inherited="open", rests_on=[printed.id], unmended=[printed.id])
    assert list(found.errata_by_kind) == ["unsettled"] and extent(found.errata[0]).endswith("is open.")
    assert "fails as meant" not in opening(found).grounds and "Wrong" not in opening(found).failures


def test_a_refuted_form_of_an_open_claim_touches_what_rests_on_that_claim():
    large = result("lemma-1.a.large", "refuted", large_sizes_of="lemma-1.a", flaw="all large sizes")
    found = outline(result("lemma-1.a", "undecided"), large, rests_on=["lemma-1.a"], unmended=["lemma-1.a"])
    assert "no checked repair closes" in bearing(found, found.errata[0])


def test_errata_hold_every_failure_and_gather_what_derives_from_one():
    found = Outline(paper(steps=3))
    told = {r.id for erratum in found.errata for r in [erratum.result, *erratum.related]}
    assert {r.id for r in found.report.results if r.status == "fail"} <= told
    assert list(found.errata_by_kind) == ["as meant", "small sizes", "wording"]
    (grave,) = found.errata_by_kind["as meant"]
    assert [[r.id for r in part] for part in (grave.forms, grave.repairs, grave.redone)] == [
        ["lemma-19.second.large"],
        ["lemma-19.repaired", "lemma-19.halved"],
        ["lemma-20.redone"],
    ]


def test_claims_that_derive_from_each_other_are_still_told():
    circle = [result("a", "refuted", means="b"), result("b", "refuted", means="a")]
    (erratum,) = Outline(Report(results=circle)).errata
    assert [erratum.result, *erratum.related] == circle


def test_a_proof_of_which_nothing_was_checked_is_not_shown_as_passing():
    bare, stepped = outline(uses=[]), outline(result("theorem-2.s", role="step"), uses=[])
    assert (bare.sections[1].inherited, stepped.sections[1].inherited) == (None, "pass")
    assert "No step of its proof was checked" in opening(bare).grounds
