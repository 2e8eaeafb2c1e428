import pytest

from tests.report.samples import gap, result
from verify.report import wording
from verify.report.opening import opening
from verify.report.outline import Outline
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
    assert "which is not a proof" in grounds and "affected by 2 errors." in grounds
    assert "closes the gap at lemma-1.b." in grounds and "Still open under its proof: lemma-1.c." in grounds


@pytest.mark.parametrize("closed", [False, None])
def test_a_proof_with_a_gap_that_is_not_closed_is_never_called_repaired(closed):
    found = outline(
        result("theorem-2.a"), inherited="repaired", gaps=[gap(), gap(closed=closed, step="Other")]
    )
    assert found.sections[1].inherited == "open" and "repaired" not in " ".join(opening(found))
    assert "2 gaps, 1 of them not closed" in opening(found).grounds


def test_a_closed_gap_is_not_passed_off_as_checked_by_machine():
    found = outline(result("theorem-2.a"), inherited="repaired", gaps=[gap()])
    assert "no machine checks" in opening(found).grounds


def test_claims_of_ours_are_counted_nowhere():
    ours = [result("a.x", "refuted", ours=True), result("a.y", "undecided", ours=True)]
    found = Outline(Report(results=[result("a.a"), result("a.b"), *ours]))
    assert opening(found).answer == "All 2 claims pass."
    assert wording.tally(found.report.results) == "2 pass"
    assert not found.findings and not found.open_results


def test_a_proof_of_which_nothing_was_checked_is_not_shown_as_passing():
    bare, stepped = outline(uses=[]), outline(result("theorem-2.s", role="step"), uses=[])
    assert (bare.sections[1].inherited, stepped.sections[1].inherited) == (None, "pass")
    assert "No step of its proof was checked" in opening(bare).grounds


def test_unchecked_steps_are_not_passed_off_as_closed():
    steps = [Unchecked(step="The coupling", reason="The text gives no argument.")]
    grounds = opening(outline(result("theorem-2.a"), unchecked=steps)).grounds
    assert "1 step of the proof could not be checked" in grounds
    assert "could not" not in opening(outline(result("theorem-2.a"))).grounds


def test_experiments_with_a_repair_are_experiments_and_a_theorem_with_one_is_not():
    results = [result("experiments.a", role="experiment"), result("experiments.b", role="repair")]
    found = outline(*results, result("theorem-2.a"), result("theorem-2.b", role="experiment"))
    assert [section.name for section in found.sections if section.is_experiment] == ["Experiments"]


@pytest.mark.parametrize(("about", "subject"), [("The figures.", "The figures"), ("The figures. " * 9, "")])
def test_only_a_short_description_goes_into_a_table(about, subject):
    (section,) = Outline(
        Report(statements=[StatementResult(id="experiments", about=about)], results=[])
    ).sections
    assert (section.subject, section.description) == (subject, "" if subject else about)
