"""The checker accepts what the search finds, and nothing that is incomplete or meant for another claim."""

from dataclasses import replace
from functools import cache

import pytest
from flint import ctx

from benchmarks.prover.problems import lines, read
from verify.prover.algebra.forms import ONE, generator
from verify.prover.algebra.sign import EXACTLY, Cut
from verify.prover.attempt import Budget
from verify.prover.boxes.models import holds_by_model
from verify.prover.certificate import OnBox, Reduced, move
from verify.prover.checker.replay import Rejected, check
from verify.prover.explain.steps import explained
from verify.prover.rules.lemmas import instance_of
from verify.prover.rules.reduction import REDUCTIONS, Reduction
from verify.prover.rules.signs import SIGN_RULES
from verify.prover.search.boxes import BranchAndBound
from verify.prover.search.cells import on_cells
from verify.prover.search.outcome import Outcome
from verify.prover.search.strategy import Search
from verify.prover.toolbox import read_lemma


@pytest.fixture(autouse=True)
def precision():
    with ctx.workprec(128):
        yield


@cache
def certificate_for(line):
    return Search(()).settle(read(line), Budget(2000)).certificate


@pytest.mark.parametrize("line", lines())
def test_each_problem_of_the_benchmark_is_proved(line):
    assert explained(checked := check(read(line), certificate_for(line))) and not checked.empty


def rules_in(certificate):
    own = {certificate.move.rule} if isinstance(certificate, Reduced) else set()
    own |= {each.rule for each in getattr(certificate, "reasons", {}).values()}
    own |= {holds_by_model} if getattr(certificate, "by_model", False) else set()
    inner = (*certificate.parts, getattr(certificate, "inside", None))
    return own.union(*(rules_in(part) for part in inner if part))


def test_the_benchmark_needs_every_rule():
    """The generators of false claims spoil its problems, and so reach every rule."""
    needed = set().union(*(rules_in(certificate_for(line)) for line in lines()))
    assert not {rule.__name__ for rule in {*REDUCTIONS, *SIGN_RULES, holds_by_model} - needed}


@pytest.mark.parametrize(
    ("text", "old", "new"),
    [
        ("exp(-x - x^2) <= 1 - x; x in [0, 2/3]", "2/3", "0.7"),
        ("1 + x <= exp(x); x in R", "<=", "<"),
        ("ln(x) <= x/e; x in (0, inf)", "(0", "[0"),
        ("exp(x) sin(y) <= 3; x in [0, 1]; y in [0, 3]", "<= 3", "<= 2.7"),
        ("abs(ln(1 + x) - x (6 + x)/(6 + 4x)) <= 2.5e-6; x in [0, 1/10]", "2.5e", "2.2e"),
        ("abs(sin(x + y) - x - y) <= 1.4e-6; x in [0, 1/100]; y in [0, 1/100]", "1.4e", "1.3e"),
        ("H(n) <= 1 + ln(n); n in 1..", "1..", "[1/10, inf)"),
        ("P[Bin(n, p) >= k] <= (e n p/k)^k; n in 1..; k in 1..n; p in [0, 1]", "e n", "n"),
        ("x + y <= sqrt(2); x in R; y in R; where x^2 + y^2 = 1", "= 1", "= 1.1"),
    ],
)
def test_a_certificate_is_no_good_for_a_false_twin(text, old, new):
    certificate = Search(()).settle(read(text), Budget(1000)).certificate
    assert not check(read(text), certificate).empty
    with pytest.raises(Rejected):
        check(read(text.replace(old, new)), certificate)


def cells(text):
    problem = read(text)
    return problem, on_cells(problem, Budget(200)).certificate


def test_no_cell_may_be_left_out():
    problem, certificate = cells("x^2 <= x; x in [0, 1]")
    certificate.parts.pop()
    with pytest.raises(Rejected, match="missing"):
        check(problem, certificate)


@pytest.mark.parametrize(
    "reasons", [lambda _: {}, lambda known: dict.fromkeys(known, move(lambda *_: EXACTLY[1]))]
)
def test_a_sign_needs_a_reason_by_a_known_rule(reasons):
    problem, certificate = cells("sin(x) < x; x in (0, inf)")
    certificate.parts[0].reasons = reasons(certificate.parts[0].reasons)
    with pytest.raises(Rejected):
        check(problem, certificate)


@pytest.mark.parametrize("cut", [Cut(0, -ONE), Cut(0, generator(0)), Cut(1, ONE)])
def test_a_cut_must_divide_the_cell(cut):
    problem, certificate = cells("(x - 1)^2 > 0; x in (0, inf); where x != 1")
    certificate.parts[0].cut = cut
    with pytest.raises(Rejected, match="cut"):
        check(problem, certificate)


def test_no_box_may_be_left_out_or_left_open():
    problem = read("x (1 - x) + sin(9x)/9 <= 0.3; x in [0, 1]")
    certificate = BranchAndBound(problem, Budget(500), lambda *_: Outcome()).run(Outcome()).certificate
    assert len(check(problem, certificate).boxes) > 1
    for broken in (OnBox(), replace(certificate, parts=certificate.parts[:1])):
        with pytest.raises(Rejected):
            check(problem, broken)


def test_a_box_may_not_assume_more_than_the_claim():
    problem, stronger = read("x >= 1; x in [0, 2]"), read("x >= 1; x in [0, 2]; where x >= 1")
    inside = on_cells(stronger, Budget(200)).certificate
    assert not check(stronger, OnBox(inside=inside, where=stronger.where)).empty
    with pytest.raises(Rejected, match="hypothesis"):
        check(problem, OnBox(inside=inside, where=stronger.where))


def test_only_known_rules_and_lemmas_count():
    problem, lemma = read("H(n) <= 2; n in 1.."), read_lemma("wishful", "H(n) <= 2; n in 1..")
    certificate = Reduced(move(instance_of, lemma, {"n": problem.relation.lhs.args[0]}), [])
    assert check(problem, certificate, cited=[lemma])
    for unknown in (certificate, Reduced(move(lambda _: Reduction(None)), [])):
        with pytest.raises(Rejected, match="unknown"):
            check(problem, unknown)
