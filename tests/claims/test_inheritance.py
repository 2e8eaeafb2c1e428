import pytest

from verify import InputError, Paper, Statement, check, claim
from verify.claims.claim import canonical_id

TRUE, FALSE = "1 < 2", "2 < 1"


def checked(lemma, theorem=(), uses=("lemma-1",), **options):
    main = Statement("theorem-2", [claim("theorem-2", holds=TRUE), *theorem], uses=uses)
    report = check(Paper([Statement("lemma-1", lemma), main], main="Theorem 2"), **options)
    return {entry.id: entry for entry in report.statements}, {result.id: result for result in report.results}


def test_a_failure_is_inherited_apart_from_the_own_verdict():
    statements, results = checked([claim("lemma-1.a", holds=FALSE)])
    main = statements["theorem-2"]
    assert (main.status, main.inherited, main.unmended) == ("pass", "fail", ["lemma-1.a"])
    assert results["lemma-1.a"].flaw == "substance"


def test_a_repair_counts_only_where_the_later_proof_is_redone_from_it():
    lemma = [claim("lemma-1.a", holds=FALSE), claim("lemma-1.a.repair", holds=TRUE, repairs="lemma-1.a")]
    assert checked(lemma)[0]["theorem-2"].inherited == "fail"
    for redone, inherited in ((TRUE, "repaired"), (FALSE, "fail")):
        again = claim("theorem-2.again", holds=redone, relies_on=["lemma-1.a.repair"])
        statements, results = checked(lemma, [again])
        assert statements["theorem-2"].inherited == inherited
        assert statements["lemma-1"].status == "fail"
        assert results["lemma-1.a"].mended_by == ["lemma-1.a.repair"]


def test_a_false_repair_mends_nothing():
    step = [
        claim("lemma-1.s", holds=FALSE, role="step"),
        claim("lemma-1.r", holds=FALSE, repairs="lemma-1.s"),
    ]
    statements, _ = checked([claim("lemma-1.a", holds=TRUE), *step])
    assert (statements["lemma-1"].status, statements["lemma-1"].inherited) == ("pass", "fail")
    assert statements["theorem-2"].unmended == ["lemma-1.s"]


@pytest.mark.parametrize(("link", "flaw"), [("means", "wording"), ("large_sizes_of", "small sizes")])
def test_a_slip_fails_as_printed_and_burdens_no_proof(link, flaw):
    meant = claim("lemma-1.a.meant", holds=TRUE, **{link: "lemma-1.a"})
    statements, results = checked([claim("lemma-1.a", holds=FALSE), meant])
    assert (statements["lemma-1"].status, statements["lemma-1"].as_meant) == ("fail", "pass")
    assert results["lemma-1.a"].flaw == flaw
    assert statements["theorem-2"].inherited == "pass"


def test_using_one_part_inherits_nothing_from_the_other():
    lemma = [
        claim("lemma-1.a", holds=TRUE),
        claim("lemma-1.b", holds=FALSE),
        claim("lemma-1.b.step", holds=FALSE, role="step"),
    ]
    assert checked(lemma, uses=["lemma-1.a"])[0]["theorem-2"].inherited == "pass"
    assert checked(lemma, uses=["lemma-1.b"])[0]["theorem-2"].unmended == ["lemma-1.b.step", "lemma-1.b"]


def test_what_was_not_checked_is_not_inherited_as_a_pass():
    statements, _ = checked([claim("lemma-1.a", holds=FALSE)], only=["Theorem 2"])
    assert statements["theorem-2"].inherited is None


@pytest.mark.parametrize("typed", ["Lemma 10(b)", "LEMMA-10.B", "lemma10b", "lemma_10.b", " Lemma 10 (b)"])
def test_ids_are_read_as_people_type_them(typed):
    assert canonical_id(typed) == "lemma-10.b"


def test_a_number_with_a_dot_is_one_statement():
    report = check(
        claim("Lemma 3.1", holds=TRUE), claim("lemma-3.2.a", holds=TRUE), claim("lemma-3", holds=TRUE)
    )
    assert [statement.id for statement in report.statements] == ["lemma-3.1", "lemma-3.2", "lemma-3"]


def test_a_broken_graph_is_bad_input():
    a, b = claim("a", holds=TRUE), claim("b", holds=TRUE)
    with pytest.raises(InputError, match="circle"):
        Paper([Statement("a", [a], uses=["b"]), Statement("b", [b], uses=["a"])])
    with pytest.raises(InputError, match="unknown id c"):
        Paper([Statement("a", [a], uses=["c"])])
    with pytest.raises(InputError, match="used twice"):
        check(a, claim("A", holds=FALSE))


def test_a_false_intended_reading_burdens_its_users_though_the_literal_one_passes():
    meant = claim("lemma-1.a.meant", holds=FALSE, means="lemma-1.a")
    statements, _ = checked([claim("lemma-1.a", holds=TRUE), meant])
    assert statements["lemma-1"].as_meant == "fail"
    assert (statements["theorem-2"].inherited, statements["theorem-2"].unmended) == ("fail", ["lemma-1.a"])
