import subprocess
import sys
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from simulate.support.errors import InputError
from tests.arithmetic.support import examples, q
from verify.arithmetic.evaluate import evaluate
from verify.language import (
    canonical_name,
    parse_expression,
    read_assignments,
    read_integer,
    read_rational,
    to_text,
)

PLAIN = [
    "100000",
    "1e5",
    "1E+05",
    "10^5",
    "10**5",
    "100_000",
    " 100000.0 ",
    "10⁵",
    "2.5×10^6/25",
    "+1/10^(-5)",
]


@pytest.mark.parametrize("text", [*PLAIN, "(10)^5", "sqrt(10^10)", "floor(10^5 + 1/e)"])
def test_one_number_however_it_is_typed(text):
    assert read_integer(text, "n") == 100_000


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1.2", "6/5"),
        ("6/5", "6/5"),
        ("-2^2", -4),
        ("−.5", "-1/2"),
        ("2^-3*2", "1/4"),
        ("1e-2000", "1e-2000"),
    ],
)
def test_rationals_are_exact(text, value):
    assert read_rational(text, "F") == Fraction(value)


def test_plain_forms_import_nothing_heavy():
    script = (
        "import sys; from verify.language import read_rational\n"
        f"for text in {PLAIN!a}: read_rational(text, 'n')\n"
        "sys.exit(bool({'sympy', 'flint', 'mpmath'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", script], timeout=60).returncode == 0


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        *[(text, "ambiguous") for text in ("1,2", "1,000", "1.000,5")],
        *[(text, "must be a number") for text in ("ten", "nan", "10k", "0x10")],
        *[(text, "digits") for text in ("9^9^9", "9^9^9^9", "1e999999999", "10^10001", "exp(1800)")],
        ("1/0", "division by zero"),
        ("1.5", "must be an integer"),
        ("", "the text ends"),
        ("inf", "infinity"),
    ],
)
def test_an_error_names_the_value_and_the_rule(text, problem):
    with pytest.raises(InputError, match=f"^n = .*{problem}"):
        read_integer(text, "n")


@examples(300)
@given(st.text("0123+-*/^().e_, ", max_size=8) | st.text(max_size=5))
def test_the_fast_path_agrees_with_the_parser_or_gives_one_clear_line(text):
    try:
        value = read_rational(text, "x")
    except InputError as error:
        assert len(str(error).splitlines()) == 1
    else:
        assert not evaluate(parse_expression(text), {}) != q(value)  # noqa: SIM202 (a long value is a ball)


def test_one_name_however_it_is_spelt():
    assert {canonical_name(name) for name in ("lam", "lambda", "λ", " 𝜆 ")} == {"lam"}
    assert [canonical_name(name) for name in ("δ₁", "Δ", "µ", "ϵ", "k′")] == [
        "delta_1",
        "Delta",
        "mu",
        "epsilon",
        "k'",
    ]


def test_assignments_may_use_each_other():
    values = read_assignments(["k=n/2", "n = 1e5", "λ=exp(1800)", "r=F^2"], defaults={"F": 32})
    assert {name: to_text(x) for name, x in values.items()} == {
        **{"k": "10^5/2", "n": "10^5", "lam": "exp(1800)", "r": "32^2"}
    }


@pytest.mark.parametrize(
    ("texts", "problem"),
    [
        (["lam=1", "λ=1"], "lam is given twice"),
        *[([text], "NAME=VALUE") for text in ("n", "n=", "=1", "2n=1", "n<=1")],
        (["k=n/2"], "n has no value"),
        (["a=b", "b=a"], "depends on itself"),
        (["n=1,000"], "n = 1,000: .*ambiguous"),
        (["a=9^9^9", "b=9^a"], "too large"),
        (["a0=1", *[f"a{i + 1}=a{i}+a{i}" for i in range(60)]], "too large"),
    ],
)
def test_bad_assignments(texts, problem):
    with pytest.raises(InputError, match=problem):
        read_assignments(texts)
