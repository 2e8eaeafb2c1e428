import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from simulate.support.errors import InputError
from tests.arithmetic.support import examples
from verify.arithmetic.ranges import Variable
from verify.language import parse_range, range_name, to_text

RANGES = {
    "x in [0, 2/3]": ["x∈[0,2/3]"],
    "x in (0, 1]": ["x in (0,1]"],
    "x in [0, inf)": ["x in [0, ∞)", "x in [0, oo]", "x in [0,+inf)"],
    "x in (-inf, inf)": ["x in R", "x ∈ ℝ"],
    "n in 2..10^6": ["n in 2..1e6", "n=2...10**6"],
    "n in 2..inf": ["n in 2..", "n in [2..)", "n in {2, 3, ...}"],
    "n in 1..inf": ["n in N", r"n \in \mathbb{N}"],
    "n in 0..inf": ["n in ℕ₀"],
    "n in -inf..inf": ["n in Z"],
    "k in 1..n": ["k in [1..n]", "k in {1, …, n}", "k in {1,2,...,n}"],
    "k in [0..n)": ["k in [0 .. n)"],
    "k in (n + 1)/2..max(n, 3)": ["k in (n+1)/2..max(n,3)"],
    "λ in 1..n": ["lambda in 1..n"],
    "r in powers of F in [F, n/(2*F)]": ["r in powers of F in [F, n/(2F)]"],
}


@pytest.mark.parametrize(("meaning", "spellings"), RANGES.items())
def test_a_range_is_printed_as_it_was_read(meaning, spellings):
    assert {to_text(parse_range(text)) for text in (meaning, *spellings)} == {meaning}


def test_the_fields():
    assert parse_range("x in (0, 1]") == Variable("x", sympy.S.Zero, sympy.S.One, open_low=True)
    assert parse_range("n in 2..") == Variable("n", sympy.Integer(2), sympy.oo, integer=True)
    assert range_name("λ in [1, foo(x)]") == "lam"


@pytest.mark.parametrize(
    "text",
    [
        *["x", "x > 0", "in [0, 1]", "x in", "x in 5", "x in 0,1", "x in [0, 1", "x in [0,5, 1]", "x in [0]"],
        *["k in {1, 5}", "k in {1, 3, ..., n}", "x in [0, x]", "x in [inf, 0]", "n in 1..2..9", "n in .."],
    ],
)
def test_bad_ranges(text):
    with pytest.raises(InputError, match="column"):
        parse_range(text)


@examples(150)
@given(st.lists(st.sampled_from([*"[](){},-12nR ", "..", "inf", "powers of ", " in "]), max_size=7))
def test_any_text_gives_a_range_that_reads_back_or_an_error(pieces):
    try:
        variable = parse_range("x in " + "".join(pieces))
    except InputError as error:
        assert len(str(error).splitlines()) == 1
    else:
        assert to_text(parse_range(to_text(variable))) == to_text(variable)
