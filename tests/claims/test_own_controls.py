import pytest
from flint import arb

from verify import InputError, check, claim, empirical, quantity


@quantity
def no_flip(n):
    """The prover cannot see into it, so a pass is no proof."""
    return arb(1 - 1 / n) ** n


BOUND = {"over": "n in 2..10^4", "using": [no_flip], "holds": "no_flip(n) <= c", "let": {"c": "1/e"}}


def result(given, **options):
    return check(given, **options).results[0]


def own(found):
    return [(control.holds, control.status) for control in found.controls if control.own]


def test_a_control_is_a_relation_or_the_arguments_that_differ():
    found = result(claim("c", **BOUND, control=["no_flip(n) <= 0.3", {"let": {"c": "0.36"}}]))
    assert found.evidence == "certified"
    assert own(found) == [
        ("no_flip(n) <= 0.3", "fail"),
        ("no_flip(n) <= c with c = 0.36", "fail"),
    ]


def test_a_control_that_passes_leaves_the_claim_open():
    found = result(claim("c", **BOUND, control="no_flip(n) <= 0.4"))
    assert (found.status, found.fact("claim.own_control")["blind"]) == ("open", True)


def test_a_proof_stands_whatever_its_control_does():
    found = result(claim("c", over="x in [0, 1]", holds="x <= 2", control="x <= 1"))
    assert (found.evidence, own(found)) == ("proved", [("x <= 1", "pass")])


def test_no_control_is_tried_at_a_fixed_point():
    found = result(claim("c", **BOUND, control="no_flip(n) <= 0.3"), at={"n": 2})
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
