import contextlib
import io

import mpmath
import pytest
import sympy
from click.testing import CliRunner
from flint import fmpq

from verify import check, claim, quantity
from verify.arithmetic.compare import compare
from verify.claims import confirm as second
from verify.claims.inequality import Inequality
from verify.claims.vocabulary import vocabulary_for
from verify.cli.claim import command


def printed(script):
    with mpmath.workprec(53), contextlib.redirect_stdout(io.StringIO()) as output:
        exec(script, {})
    return output.getvalue().splitlines()


def confirmation(holds, where=(), using=(), **point):
    read = Inequality.read(holds=holds, where=where, let={"F": 2}, using=using, parameters=point).expanded
    at = {name: fmpq(*x) if isinstance(x, tuple) else fmpq(x) for name, x in point.items()}
    comparison = compare(read.holds[0], at)
    assert comparison.holds is False
    return second.confirm(read.holds[0], at, comparison, read.where)


@pytest.mark.parametrize(
    ("holds", "over", "where"),
    [
        ("exp(-x - x^2) <= 1 - x", "x in [0, 0.7]", ()),
        ("exp(x) <= e - 10^-60", "x in [0, 1]", ()),
        ("sinh(ln(tanh(200))) = 0", (), ()),
        ("ln ln n <= 10", "n in 2..", ()),
        ("x y <= 0.4", ["x in [0, 9]", "y in [0, 9]"], "x^2 + y^2 <= 1 and not (x = 0 or y = 0)"),
        ("sum(1/j, j = 1..n) + floor(n/3) + ceil(1/3) <= prod(2, j = 1..3)", "n in 1..40", ()),
        ("cases(1/3, x < 1/2, max(1, x)/3) - (-2)^(-3) + binomial(-3, -5) <= abs(-x)/4", "x in [0, 1]", ()),
        ("gamma + Gamma(gamma) + left + mp <= 3", ["gamma in [1, 2]", "left in [0, 1]", "mp in [0, 1]"], ()),
        ("Q(k, 1, 1) >= 1.01 k/(e n)", ["n in 2..10^6", "k in 1..n"], "k < n/2"),
        ("P[Bin(n, 1/2) >= n/2] <= 0.6", "n in 1..", ()),
    ],
)
def test_a_failure_comes_with_a_script_that_shows_it(holds, over, where):
    witness = check(claim("c", holds=holds, over=over, where=where)).results[0].witness
    lines = printed(witness.script)
    assert witness.confirmed and lines[0].endswith("True") and lines[-1].endswith("holds: False")
    assert len(witness.script.splitlines()) <= 50 and "verify" not in witness.script


def test_a_tie_is_shown_as_one():
    witness = check(claim("c", holds="ln(x) < x/e", over="x in [1, 5]")).results[0].witness
    assert printed(witness.script)[-1] == "the sides are equal: True"


AT = {"n": 40, "lam": 100, "k": 12, "r": 4, "i": 3, "p": (1, 30), "mu": (5, 2), "s": 2, "t": 3}
AT |= {"a": 1, "b": 4, "rho": (1, 2), "D": 2, "eta": (1, 3), "y0": 1}


@pytest.mark.parametrize("known", vocabulary_for().quantities, ids=lambda known: known.__name__)
def test_every_built_in_quantity_agrees_with_its_plain_form(known):
    call = f"{known.__name__}({', '.join(known.definition.parameters)})"
    assert confirmation(f"{call} = -1000", **AT).confirmed


def twice(x):
    return 2 * x


def test_a_wrong_value_is_an_error_and_no_verdict():
    @quantity(plain=twice)
    def wrong(x):
        return 2 * x + x / 1000

    for holds, where in (("wrong(x) <= 2 x", ()), ("wrong(x) <= 1", ()), ("x <= 1", "wrong(x) > 6.001")):
        with pytest.raises(second.Disagreement):
            confirmation(holds, where, [wrong], x=3)
    with pytest.raises(second.Disagreement):
        check(claim("c", holds="wrong(x) <= 2 x", over="x in [1, 2]", using=[wrong]))


def test_a_false_tie_is_an_error(monkeypatch):
    monkeypatch.setattr("verify.arithmetic.evaluate.is_zero", lambda *_: True)
    with pytest.raises(second.Disagreement):
        confirmation("pi < pi + sin(10^-200)")


@pytest.mark.parametrize(
    "holds",
    ["1 - exp(-10^6) >= 1", "floor(1 - exp(-10^6)) >= 1", "exp(2^5000) <= 1", "sum(1/j, j = 1..10^9) <= 1"],
)
def test_what_mpmath_cannot_reach_is_no_disagreement(holds):
    assert confirmation(holds) == ("", False)


def test_a_long_script_is_offered_but_not_called_confirmed():
    script, confirmed = confirmation("sum(1/j, j = 1..10^5) <= 1")
    assert not confirmed and "has not run it" in script


def test_a_name_is_never_code():
    name = "x\nraise SystemExit"
    link, point = sympy.Le(sympy.Symbol(name), 1, evaluate=False), {name: fmpq(2)}
    assert printed(second.confirm(link, point, compare(link, point)).script)[-1].endswith("False")


def test_the_flag_prints_the_script_alone():
    found = CliRunner().invoke(command, ["n^2 <= 2^n", "--for", "n in 1..", "--script"])
    assert printed(found.stdout)[1:3] == ["left = 9.0", "right = 8.0"]


def test_a_loop_counts_for_more_at_a_higher_precision():
    assert confirmation("sum(1/j, j = 1..500) <= 1").confirmed
    assert not confirmation("sum(x/j, j = 1..500) <= 0", x=(1, 10**300)).confirmed
