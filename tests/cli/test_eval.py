import json
from decimal import Decimal

import pytest

from verify.claims import calculate
from verify.cli.main import main


@pytest.fixture
def run(capsys):
    return lambda *arguments: (main(["eval", *arguments]), *capsys.readouterr())


def test_json_has_the_value_and_its_enclosure(run):
    status, out, err = run("Q(k, i, r)", "n=1e5", "k=40000", "i=25", "r=1024", "--digits", "30", "--json")
    answer = json.loads(out)
    assert (status, err, list(answer)) == (0, "", ["schema", "value", "enclosure"])
    assert answer["value"] == "2.20700901776423431464549074567e-13"
    assert all(abs(Decimal(end) - Decimal(answer["value"])) < Decimal("1e-42") for end in answer["enclosure"])


@pytest.mark.parametrize(
    ("arguments", "value"),
    [
        (["pi"], "3.14159265358979"),
        (["-tanh(0) - x^2", "x=-3"], "-9"),
        (["-h", "h=2"], "-2"),
        (["2Fr", "F=6/5", "r=F^2"], "3.456"),
        (["ln lambda", "λ=exp(1800)"], "1800"),
        (["gain(3, 2, lam=3)", "n=8", "F=2", "--digits", "1e1"], "0.373142797"),
        (["P[Bin(2.5e22, 1e-21) = 0]", "--digits=12"], "1.3887943865e-11"),
        (["ln(Pr[Bin(1000, 1/1000) > 500])"], "-2771.81838536099"),
        (["P[Poi(2) < 2] e^2"], "3"),
    ],
)
def test_values(run, arguments, value):
    assert run(*arguments) == (0, value + "\n", "")


@pytest.mark.parametrize(
    ("arguments", "problem"),
    [
        (["q(30, 2, r)"], "no value for n, r"),
        (["x", "x=1", "x=2"], "x is given twice"),
        (["x", "x=1,5"], "ambiguous"),
        (["x", "x"], "NAME=VALUE"),
        (["q(1.5, 1, 1)", "n=10"], "1.5"),
        (["q(11, 1, 1)", "n=10"], "11"),
        (["x/x", "x=0"], "division by zero"),
        (["1 +"], "column 4"),
        (["9^9^9^9"], "too large"),
        (["sum(ln j, j=1..10^9)"], "limit"),
        (["o(1)"], "asymptotic"),
        (["pi", "--digits", "1e9"], "from 1 to 10000"),
        (["pi", "--digits", "2.5"], "integer"),
        (["pi", "--digit", "5"], "--digits"),
    ],
)
def test_bad_input_is_one_line_and_status_2(run, arguments, problem):
    status, out, err = run(*arguments)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert problem in err


def test_a_value_that_nothing_uses_is_pointed_out(run):
    assert run("x", "x=32", "f=2", "n=5") == (0, "32\n", "lemmacheck: note: the expression does not use f\n")


def test_a_constant_left_to_its_default_is_pointed_out(run):
    assert run("F") == (0, "32\n", "lemmacheck: note: F is not given, so it is 32 as in the built-in paper\n")


def test_a_long_computation_ends_at_the_time_limit(run, monkeypatch):
    monkeypatch.setattr(calculate, "MOST_SECONDS", 0.05)
    status, _, err = run("sum(sum(1/(i + j), i=1..10^6), j=1..10^6)")
    assert status == 2 and "0.05 seconds" in err


@pytest.mark.parametrize("flag", ["-h", "--help"])
def test_help(run, flag):
    status, out, _ = run(flag)
    assert status == 0 and "NAME=VALUE" in out
