import pytest

from verify import InputError, check, claim, empirical

BOUND = {"over": "n in 2..10^4", "holds": "P[Bin(n, 1/n) = 0] <= c", "let": {"c": "1/e"}}


def result(given, **options):
    return check(given, **options).results[0]


def own(found):
    return [(control.holds, control.status) for control in found.controls if control.own]


def test_a_control_is_a_relation_or_the_arguments_that_differ():
    found = result(claim("c", **BOUND, control=["P[Bin(n, 1/n) = 0] <= 0.3", {"let": {"c": "0.36"}}]))
    assert found.evidence == "certified"
    assert own(found) == [
        ("P[Bin(n, 1/n) = 0] <= 0.3", "fail"),
        ("P[Bin(n, 1/n) = 0] <= c with c = 0.36", "fail"),
    ]


def test_a_control_that_passes_leaves_the_claim_open():
    found = result(claim("c", **BOUND, control="P[Bin(n, 1/n) = 0] <= 0.4"))
    assert (found.status, found.fact("claim.own_control")["blind"]) == ("open", True)


def test_a_proof_stands_whatever_its_control_does():
    found = result(claim("c", over="x in [0, 1]", holds="x <= 2", control="x <= 1"))
    assert (found.evidence, own(found)) == ("proved", [("x <= 1", "pass")])


def test_no_control_is_tried_at_a_fixed_point():
    found = result(claim("c", **BOUND, control="P[Bin(n, 1/n) = 0] <= 0.3"), at={"n": 2})
    assert (found.status, own(found)) == ("pass", [])


def test_a_control_is_no_claim_of_its_file(tmp_path):
    file = tmp_path / "mine.py"
    file.write_text('from verify import claim\nc = claim("c", holds="1 <= 2", control="3 <= 2")\n')
    assert [found.id for found in check(file).results] == ["c"]


def test_an_experiment_takes_changed_arguments():
    sides = {"A": lambda: 2, "B": lambda: 1}
    assert own(result(empirical("e", compare=sides, above=1, control={"above": 3}))) == [("3 < A/B", "fail")]
    with pytest.raises(InputError, match="does not fit"):
        result(empirical("e", compare=sides, above=1, control="A > 3 B"))
