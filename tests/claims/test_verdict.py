"""Each rule that turns what was recorded into a verdict, by itself."""

from dataclasses import replace

import pytest
from flint import fmpq

from verify import InputError
from verify.claims.explicit.examine import FEWEST_POINTS, Examination
from verify.claims.explicit.probe import Evaluations, observe
from verify.claims.explicit.verdict import verdict
from verify.claims.inequality import Inequality
from verify.claims.search.domain import Domain
from verify.prover import Attempt

PROOF, FAR, MODERATE = Attempt(proved=True), [{"x": fmpq(10**4 + j)} for j in range(3)], [{"x": fmpq(7)}]


def found(
    holds="0 <= x", points=FEWEST_POINTS, fixed=None, over="x in [1, inf)", record=(), domain=(), **state
):
    read = Inequality.read(holds=holds, over=over).expanded
    examined = Examination(Domain(read.variables, [], fixed), Evaluations(read.holds))
    for x in range(points):
        examined.record.probe({"x": fmpq(x + 1)})
    vars(examined.record).update(record)
    vars(examined.domain).update(domain)
    return verdict(replace(examined, **state), lambda probe: observe(read.holds[0], probe.point, {}), 1.0)


@pytest.mark.parametrize(
    ("given", "evidence", "kinds"),
    [
        ({}, "certified", "holds"),
        ({"points": FEWEST_POINTS - 1}, "undecided", "few_points"),
        ({"holds": "x <= 3", "attempts": [PROOF], "exhaustive": True}, "refuted", "false"),
        ({"attempts": [PROOF], "points": 1}, "proved", "proved"),
        ({"attempts": [PROOF], "holds": "-1 <= 0 <= x"}, "certified", "holds"),
        ({"attempts": [PROOF, Attempt()], "holds": "-1 <= 0 <= x"}, "certified", "holds"),
        ({"attempts": [PROOF], "fixed": {"y": fmpq(1)}}, "certified", "proved"),
        ({"attempts": [PROOF], "points": 0}, "vacuous", "empty"),
        ({"attempts": [PROOF], "points": 0, "record": {"passed_over": 1}}, "undecided", "out_of_reach"),
        ({"attempts": [PROOF], "holds": "0 <= 1/(x - 2)^2"}, "undecided", "undefined"),
        ({"attempts": [PROOF], "out_of_time": True}, "proved", "proved"),
        ({"attempts": [PROOF], "out_of_time": True, "points": 0}, "undecided", "out_of_time"),
        ({"out_of_time": True}, "undecided", "out_of_time"),
        ({"exhaustive": True, "points": 2}, "proved", "exhausted"),
        ({"exhaustive": True, "fixed": {"y": fmpq(1)}}, "certified", "exhausted"),
        ({"exhaustive": True, "record": {"passed_over": 1}}, "certified", "holds too_costly"),
        (
            {"exhaustive": True, "record": {"too_costly": ["long"], "passed_over": 1}},
            "certified",
            "holds too_costly",
        ),
        ({"exhaustive": True, "record": {"undecided": FAR}}, "certified", "holds far_ties"),
        ({"points": 5, "record": {"too_costly": ["long"]}}, "undecided", "out_of_reach"),
        ({"record": {"undecided": MODERATE}}, "undecided", "too_close"),
        ({"record": {"undecided": FAR * 7}}, "undecided", "too_close"),
        ({"record": {"undecided": FAR}, "points": 0}, "undecided", "too_close"),
        ({"record": {"undecided": FAR[:1]}}, "certified", "holds far_ties"),
        ({"record": {"undecided": FAR[:2]}, "holds": "0 < x"}, "undecided", "too_close"),
        ({"record": {"undecided": FAR}, "holds": "0 < x"}, "certified", "holds far_ties"),
        ({"record": {"undecided": [{"x": fmpq(10**30)}]}, "holds": "0 < x"}, "certified", "holds far_ties"),
        ({"record": {"held": []}}, "vacuous", "trivial"),
        ({"record": {"held": [], "undecided": MODERATE}}, "undecided", "too_close"),
        ({"points": 0, "domain": {"too_costly": "long"}}, "undecided", "costly_hypothesis"),
        (
            {"points": 0, "domain": {"too_costly": "long"}, "attempts": [Attempt(empty=True)]},
            "vacuous",
            "empty",
        ),
        ({"points": 0, "fixed": {"x": fmpq(0)}}, "vacuous", "outside"),
        ({"falling_along": "x"}, "undecided", "falling"),
        ({"meeting": MODERATE[0]}, "undecided", "meeting"),
        ({"attempts": [Attempt(touching=True)]}, "undecided", "meeting"),
        ({"cut_short": True}, "certified", "holds short_of_time"),
    ],
)
def test_the_rules(given, evidence, kinds):
    finding = found(**given)
    assert (finding.evidence, [fact.kind for fact in finding.facts]) == (
        evidence,
        [f"explicit.{kind}" for kind in kinds.split()],
    )
    assert (finding.witness is not None) == (evidence == "refuted")
    assert evidence == "proved" or not finding.proof


def test_what_the_facts_say():
    assert found("x < 1", points=1).fact("explicit.false") == {"tie": True, "at_a_point": True}
    assert found("x < 0").fact("explicit.false")["tie"] is False
    assert found(exhaustive=True, points=3).fact("explicit.exhausted") == {"points": 3, "fixed": False}
    assert found(exhaustive=True).proof and found().tightest and not found("x < 3").tightest
    emptiness = [{}, {"exhaustive": True}, {"attempts": [Attempt(empty=True)]}]
    assert [found(points=0, **each).fact("explicit.empty")["certain"] for each in emptiness] == [
        False,
        True,
        True,
    ]
    assert found(points=1, record={"too_costly": ["long"]}).fact("explicit.out_of_reach")["reason"] == "long"
    assert found(record={"undecided": FAR + MODERATE}).fact("explicit.too_close") == {"point": {"x": "7"}}
    assert found(meeting=MODERATE[0]).fact("explicit.meeting") == {"point": {"x": "7"}}


@pytest.mark.parametrize("record", [{"undefined": [({}, "why")]}, {"too_costly": ["why"]}])
def test_without_variables_a_value_that_cannot_be_had_is_bad_input(record):
    with pytest.raises(InputError, match="why"):
        found("0 <= 1", points=0, over=(), record=record)
