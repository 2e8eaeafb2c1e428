"""The paper as a whole: its ids, its lines, its errata, and what a check of one statement reads."""

import subprocess
import sys
from importlib import import_module

import pytest

import verify.paper  # a global PAPER would have pytest check all its claims
from verify import check
from verify.paper.assembly import STATEMENTS, paper_for
from verify.paper.errata import ERRATA as WRITTEN


def known_failures():
    modules = [import_module(f"tests.paper.test_{id.replace('-', '_')}") for id in STATEMENTS]
    return {id for module in modules for id in getattr(module, "ERRATA", {})}


def test_each_failure_of_the_paper_is_in_exactly_one_erratum():
    paper = verify.paper.PAPER
    literal = [id for id in known_failures() if not (paper[id].ours or paper[id].large_sizes_of)]
    assert sorted(id for erratum in WRITTEN for id in erratum.claims) == sorted(literal)


def test_each_claim_of_the_paper_cites_a_line_from_its_statement_on():
    paper = verify.paper.PAPER
    for statement in paper.statements:
        for claim in (claim for claim in statement.claims if not claim.ours):
            assert paper.line_of(claim) >= statement.line - 10, claim.id  # some are remarks just before it


def test_each_claim_about_runs_that_passes_has_a_control():
    about_runs = [
        claim
        for claim in verify.paper.PAPER.claims
        if getattr(claim, "written", {}).get("using") and claim.id not in known_failures()
    ]
    assert len(about_runs) >= 15
    assert [claim.id for claim in about_runs if not claim.own_controls] == []


@pytest.mark.parametrize(
    ("earlier", "now"),
    [
        ("definition-9.parent-copy.as-meant", "definition-9.parent-copy"),
        ("lemma-10.a.factor-two.large-n", "lemma-10.a.factor-two"),
        ("lemma-10.b.power.as-meant", "lemma-10.b.power"),
        ("lemma-15.case-2.ratio.repair", "lemma-15.case-2.ratio.as-meant"),
        ("lemma-21.keeps.repair", "lemma-21.keeps.as-meant"),
    ],
)
def test_a_released_id_keeps_answering(earlier, now):
    assert paper_for([earlier])[earlier].id == now


def test_each_statement_can_be_read_with_only_those_that_it_uses():
    for id in STATEMENTS:
        part = paper_for([id])
        read = {statement.id for statement in part.statements if statement.claims}
        assert read == {statement.id for statement in part.under_the_proof_of(part.statement_of(id))}


def test_one_statement_imports_no_other_and_nothing_heavy():
    program = "import sys, verify.paper.assembly as a; a.paper_for(['Lemma 1(a)']); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True)
    unwanted = {"verify.paper.lemma_4", "verify.paper.constants", "numba", "numpy", "scipy"}
    assert not unwanted & set(loaded.stdout.split())


def test_a_finding_has_its_lines_its_counterexample_and_its_correction():
    (finding,) = check(paper_for(["lemma-7"]), only="lemma-7").findings
    assert (finding.id, finding.kind, finding.written) == ("inflow-index", "proof", True)
    assert ([source.line for source in finding.sources], finding.correction_status) == ([359], "pass")
    assert finding.counterexample.point["i"] == "2"
