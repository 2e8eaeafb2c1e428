import pytest

from tests.report.samples import paper, result
from verify import check
from verify.paper import PAPER
from verify.report.opening import opening
from verify.report.outline import Outline, label_of
from verify.report.wording import bearing, extent
from verify.results import Report, StatementResult, Unchecked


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
    assert (
        "which is not a proof" in grounds
        and "2 claims that fail even when read as intended, in Lemma 1" in grounds
    )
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
    assert "read as intended" not in opening(found).grounds and not opening(found).headlines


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


@pytest.mark.parametrize(
    ("name", "role", "label"),
    [
        ("lemma-10.b", "statement", "Lemma 10(b)"),
        ("lemma-19.second", "statement", "Lemma 19's second bound"),
        ("lemma-20", "statement", "Lemma 20"),
        ("lemma-10.a.power", "step", "Lemma 10(a), proof"),
        ("lemma-7.inflow", "step", "Lemma 7, proof"),
        ("my_bound.a", "statement", "my_bound.a"),
    ],
)
def test_a_claim_is_cited_as_a_reader_would(name, role, label):
    assert label_of(result(name, role=role)) == label


def test_a_headline_says_what_fails_where_and_what_holds_in_its_place():
    summary = "False for all large sizes: the family “k = 1” is admissible."
    failure = result("lemma-1.a", "refuted", title="It falls", flaw="all large sizes", summary=summary)
    tried = result("lemma-1.tried", "refuted", "repair", repairs=failure.id, title="Halved")
    repair = result("lemma-1.repair", role="repair", repairs=failure.id, title="Doubled")
    (headline,) = opening(outline(failure, tried, repair, rests_on=[failure.id])).headlines
    assert headline.label == "Lemma 1(a)"
    assert headline.text == (
        "“It falls” fails for all large sizes, in the case “k = 1”. Repair: Doubled. "
        "The proof of Theorem 2 rests on it, and a checked repair closes the gap."
    )


def test_a_bearing_is_said_once_only_if_all_share_it():
    ids = ["lemma-1.a", "lemma-1.b"]
    failures = [result(name, "refuted") for name in ids]
    assert "rests on each" in opening(outline(*failures, rests_on=ids)).lead
    mixed = opening(outline(*failures, rests_on=ids, unmended=ids[1:]))
    assert "rests on" not in mixed.lead and "no checked repair" in mixed.headlines[1].text


def test_statements_are_listed_in_the_order_of_the_text():
    ids = ["lemma-3.a", "lemma-7.a", "theorem-9.a"]
    main = StatementResult(id="theorem-10", status="pass", inherited="repaired", rests_on=ids[::-1])
    statements = [*(StatementResult(id=name[:-2]) for name in ids), main]
    report = Report(main=main.id, statements=statements, results=[result(name, "refuted") for name in ids])
    assert "in Lemmas 3 and 7, and in Theorem 9." in opening(Outline(report)).grounds


def test_unchecked_steps_are_not_passed_off_as_closed():
    steps = [Unchecked(step="The coupling", reason="The text gives no argument.")]
    grounds = opening(outline(result("theorem-2.a"), unchecked=steps)).grounds
    assert "1 step could not be checked" in grounds and "Gaps in the argument" in grounds
    assert "Gaps" not in opening(outline(result("theorem-2.a"))).grounds


def test_experiments_with_a_repair_are_experiments_and_a_theorem_with_one_is_not():
    results = [result("experiments.a", role="experiment"), result("experiments.b", role="repair")]
    found = outline(*results, result("theorem-2.a"), result("theorem-2.b", role="experiment"))
    assert [section.name for section in found.sections if section.is_experiment] == ["Experiments"]
    assert "covers 1 statement and the experiments" in opening(found).scope


def test_a_paragraph_is_cut_to_its_first_sentence_for_a_table():
    about = "The figures at n = 1.5e5. Each has 100 runs."
    report = Report(statements=[StatementResult(id="experiments", about=about)], results=[])
    (section,) = Outline(report).sections
    assert (section.subject, section.description) == ("The figures at n = 1.5e5", about)


def test_a_headline_quotes_the_family_that_the_engine_names():
    report = check(PAPER, only=["lemma-19.second", "lemma-19.second.large-n"])
    (headline,) = opening(Outline(report)).headlines
    assert "in the case “every offspring draws the rate Fr”" in headline.text
