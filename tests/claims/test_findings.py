import pytest

from verify import Erratum, InputError, Paper, ProofGap, Statement, check, claim
from verify.results import Report

TRUE, FALSE = "1 < 2", "2 < 1"
ERRATUM = Erratum(
    "one-cause",
    "false statement",
    "One cause",
    claims=["lemma-1.a", "lemma-1.b"],
    corrected_by="lemma-1.a.repair",
    carried_by="theorem-2.redone",
    consequence="Theorem 2 stands.",
)


def paper(a=FALSE, b=FALSE, repair=TRUE, redone=TRUE, more=(), errata=(ERRATUM,), gaps=()):
    lemma = [
        claim("lemma-1.a", holds=a, line=10),
        claim("lemma-1.b", holds=b, line=12),
        claim("lemma-1.a.repair", holds=repair, repairs="lemma-1.a"),
        *more,
    ]
    theorem = [
        claim("theorem-2", holds=TRUE),
        claim("theorem-2.redone", holds=redone, relies_on="lemma-1.a.repair"),
    ]
    statements = [
        Statement("lemma-1", lemma, gaps=gaps),
        Statement("theorem-2", theorem, uses="lemma-1.a", line=20),
    ]
    return Paper(statements, main="theorem-2", errata=errata, file="draft.tex")


def test_claims_that_fail_for_one_cause_make_one_finding():
    report = check(paper())
    (finding,) = report.findings
    assert finding.claims == ["lemma-1.a", "lemma-1.b"]
    assert [(source.file, source.line) for source in finding.sources] == [
        ("draft.tex", 10),
        ("draft.tex", 12),
    ]
    assert (finding.printed.text, finding.corrected.text) == (FALSE, TRUE)
    assert (finding.correction_status, finding.bearing) == ("pass", "repaired")
    assert finding.consequence == ERRATUM.consequence
    assert (report["lemma-1.a.repair"].source.line, report["theorem-2"].source.line) == (10, 20)
    assert Report.model_validate(report.as_json()) == report


def test_written_sentences_appear_only_where_the_results_bear_them_out():
    assert check(paper(a=TRUE, b=TRUE)).findings == []
    assert check(paper(b=TRUE)).findings[0].claims == ["lemma-1.a"]
    (other,) = check(paper(a=TRUE)).findings
    assert (other.id, other.written, other.bearing) == ("lemma-1.b", False, "none")
    (wrong,) = check(paper(repair=FALSE)).findings
    assert (wrong.correction_status, wrong.consequence, wrong.bearing) == ("fail", "", "unrepaired")
    stuck, redone = check(paper(redone=FALSE)).findings
    assert (stuck.correction_status, stuck.consequence, redone.id) == ("pass", "", "theorem-2.redone")
    (alone,) = check(paper(), only="lemma-1.a").findings
    assert (alone.correction_status, alone.consequence, alone.bearing) == (None, "", None)


def test_changed_values_get_no_written_finding():
    tuned = claim("lemma-1.c", let={"c": "1"}, holds="c < 2")
    assert not any(finding.written for finding in check(paper(more=[tuned]), at={"c": 3}).findings)


def test_failures_without_an_erratum_come_in_a_referees_order():
    more = [
        claim("lemma-1.slip", holds=FALSE),
        claim("lemma-1.slip.as-meant", holds=TRUE, means="lemma-1.slip"),
        claim("lemma-1.small", holds=FALSE),
        claim("lemma-1.small.large", holds=TRUE, large_sizes_of="lemma-1.small"),
        claim("lemma-1.step", holds=FALSE, role="step"),
        claim("lemma-1.last", holds=FALSE),
        claim("lemma-1.last.large", holds=FALSE, large_sizes_of="lemma-1.last"),
    ]
    findings = check(paper(a=TRUE, b=TRUE, more=more)).findings
    assert [(finding.kind, finding.claims) for finding in findings] == [
        ("false statement", ["lemma-1.last", "lemma-1.last.large"]),
        ("proof", ["lemma-1.step"]),
        ("condition", ["lemma-1.small"]),
        ("misprint", ["lemma-1.slip"]),
    ]


def test_a_misprint_with_nothing_to_compute_shows_with_its_statement():
    letter = Erratum("letter", "misprint", "", statement="Lemma 1", lines=11, printed="R", corrected="U")
    draft = paper(a=TRUE, b=TRUE, errata=[letter])
    (finding,) = check(draft).findings
    assert (finding.claims, finding.printed.text, finding.correction_status) == ([], "R", None)
    assert check(draft, only="theorem-2").findings == []


@pytest.mark.parametrize("role", ["statement", "step"])
def test_our_claims_count_neither_for_nor_against(role):
    sharper = claim("lemma-1.a.sharper", holds=FALSE, role=role, ours=True)
    report = check(paper(a=TRUE, b=TRUE, more=[sharper]))
    assert (report[sharper.id].status, report[sharper.id].ours, report.findings) == ("fail", True, [])
    assert {(statement.status, statement.inherited) for statement in report.statements} == {("pass", "pass")}
    assert check(claim("lemma-3", holds=TRUE, role=role, ours=True)).statements[0].status is None


@pytest.mark.parametrize(
    ("closed_by", "inherited"), [((), "open"), ("lemma-1.false", "open"), ("lemma-1.true", "repaired")]
)
def test_a_proof_is_repaired_only_once_its_gaps_are_closed(closed_by, inherited):
    more = [claim("lemma-1.true", holds=TRUE, ours=True), claim("lemma-1.false", holds=FALSE, ours=True)]
    gap = ProofGap("The restart", "It may start anywhere.", line=15, closed_by=closed_by)
    main = check(paper(b=TRUE, more=more, gaps=[gap])).statements[1]
    assert (main.status, main.inherited) == ("pass", inherited)
    assert [(gap.statement, gap.closed) for gap in main.gaps] == [("lemma-1", inherited == "repaired")]


def test_an_earlier_id_keeps_answering():
    draft = paper(more=[claim("lemma-1.new", holds=TRUE, aliases="lemma-1.old")])
    assert check(draft, only="Lemma 1.old")["lemma-1.old"].id == draft["lemma-1.old"].id == "lemma-1.new"


def test_a_quick_check_leaves_out_costly_claims_unless_they_are_named():
    draft = paper(more=[claim("lemma-1.costly", holds=TRUE, least_effort="standard")])
    (left,) = check(draft, only="lemma-1").left_out
    assert (left.id, left.command) == ("lemma-1.costly", "lemmacheck check lemma-1 --effort standard")
    for options in ({"only": ["lemma-1.a", "lemma-1.costly"]}, {"only": "lemma-1", "effort": "standard"}):
        report = check(draft, **options)
        assert (report["lemma-1.costly"].status, report.left_out) == ("pass", [])


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (
            lambda: paper(errata=[Erratum("e", "proof", "", claims="lemma-9")]),
            "lemma-9, which is not a claim",
        ),
        (lambda: paper(gaps=[ProofGap("g", "", closed_by="lemma-9")]), "lemma-9, which is not a claim"),
        (lambda: paper(gaps=["the restart"]), "must list ProofGap"),
        (lambda: paper(more=[claim("lemma-1.c", holds=TRUE, aliases="lemma-1.a")]), "used twice"),
        (lambda: Erratum("e", "typo", "", claims="a"), "kind = 'typo'"),
        (lambda: Erratum("e", "false statement", "", statement="a", printed="x"), "claims that fail"),
        (lambda: claim("a", holds=TRUE, line="12"), "line = '12'"),
        (lambda: claim("a", holds=TRUE, least_effort="slow"), "least_effort = 'slow'"),
    ],
)
def test_bad_input_is_named(build, cause):
    with pytest.raises(InputError, match=cause):
        build()
