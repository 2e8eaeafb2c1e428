import ast
import re
import runpy
from pathlib import Path

import pytest

import simulate
import verify

EXAMPLES = Path(__file__).parents[2] / "examples"


@pytest.fixture(scope="module")
def two_rate():
    return runpy.run_path(str(EXAMPLES / "two_rate.py"))


@pytest.fixture(scope="module")
def results(two_rate):
    return {result.id: result for result in verify.check(*two_rate["paper"].statements).results}


def test_only_our_guess_fails(two_rate, results):
    unsettled = {id: result.status for id, result in results.items() if result.status != "pass"}
    assert unsettled == dict.fromkeys(two_rate["ERRATA"], "fail") | dict.fromkeys(two_rate["OPEN"], "open")
    assert results["ours-guess"].mended_by == ["ours-guess.repair"]


@pytest.mark.parametrize("id", ["main-result.polynomial", "main-result.constant", "ours-rate.falls"])
def test_simulation_agrees_with_the_chain(results, id):
    assert {estimate.outcome for estimate in results[id].monte_carlo} == {"agrees"}


def test_too_small_a_bound_is_not_supported(two_rate):
    twin = two_rate["paper"]["main-result.polynomial"].but("twin", holds="T() <= O(n ln(n)/lam)")
    assert verify.check(twin).results[0].status != "pass"


def test_the_comparison_prints_means_that_agree(two_rate, capsys):
    two_rate["print_comparison"]([100])
    rows = re.findall(r"([\d.]+) +([\d.]+) ± ([\d.]+)", capsys.readouterr().out)
    assert len(rows) == 2
    for exact, mean, error in rows:
        assert abs(float(exact) - float(mean)) < 5 * float(error)


def test_an_own_rule_agrees_in_the_simulator_and_the_chain(capsys):
    runpy.run_path(str(EXAMPLES / "own_algorithm.py"), run_name="__main__")
    printed = capsys.readouterr().out
    rows = re.findall(r"([\d.]+) ± ([\d.]+) generations; exactly ([\d.]+)", printed)
    assert len(rows) == 3 and "`bits`" in printed.splitlines()[-1]
    for mean, error, exact in rows:
        assert abs(float(exact) - float(mean)) < 5 * float(error)


@pytest.mark.parametrize("example", sorted(EXAMPLES.rglob("*.py")), ids=lambda path: path.name)
def test_only_public_names_are_used(example):
    public = {"verify": verify.__all__, "simulate": simulate.__all__}
    for node in ast.walk(ast.parse(example.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.module.split(".")[0] in public:
            assert {alias.name for alias in node.names} <= set(public.get(node.module, ()))
