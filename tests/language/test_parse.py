import operator
from contextlib import suppress
from fractions import Fraction
from math import comb

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from simulate.support.errors import InputError
from tests.arithmetic.support import examples, q
from tests.language.vocabulary import NAMES, VOCABULARY
from verify.arithmetic.compare import enclose
from verify.arithmetic.evaluate import evaluate
from verify.arithmetic.substitute import names_in
from verify.language import parse_condition, parse_expression, parse_relations, to_latex, to_text
from verify.probability import lowered


def read(text, names=NAMES):
    return parse_expression(text, VOCABULARY, names)


READINGS = {
    "x^2": ["x**2", "x²", "x^{2}", "𝑥^2", "$x^2$"],
    "-x^2": ["−x²", "-(x^2)"],
    "x^(y^2)": ["x^y^2"],
    "x^-1": ["x⁻¹"],
    "x^(n + 1)": ["xⁿ⁺¹"],
    "x - (y - 1)": ["x-[y-1]"],
    "2*x*y": ["2xy", "2 x y", "2·x×y", r"2 \cdot x\,y"],
    "n^2*2^n*(n + 1)*3^k": ["n^2 2^n (n+1)3^k"],
    "n*2^n": ["n 2^n", "n 2ⁿ"],
    "2*F*n": ["2Fn"],
    "k*r^2": ["kr^2"],
    "x^2*y": ["x^2y", "x²y"],
    "e*n": ["en"],
    "λ*n": ["λn", "lam n", "lambda n", r"\lambda n"],
    "n*(n - 1)": ["n(n-1)", r"n\left(n-1\right)"],
    "q*(1 - q)": ["q(1-q)"],
    "gamma*(1 - x)": ["γ(1-x)"],
    "Gamma(x)": ["Γ(x)"],
    "L*(1 - x)": ["L(1-x)", r"L\left(1-x\right)"],
    "L(k, λ=2)": ["L(k, lambda=2)"],
    "r_max()": ["r_max"],
    "x/2*y": ["x÷2*y"],
    "(x + 1)/y": [r"\frac{x+1}{y}"],
    "exp(-x)": ["e^-x", "e^{-x}", "exp[-x]"],
    "exp(-x^2)/2": ["e^-x^2/2"],
    "0.002": ["2e-3", "2E−3", ".002"],
    "2*e - 3": ["2e - 3"],
    "2*e - x": ["2e-x"],
    "10^5": ["1e5", "100_000", "10⁵"],
    "ln(x)": ["ln x", "log(x)", "lnx", r"\ln x"],
    "ln(2*x)": ["ln 2x"],
    "ln(n^2)": ["ln n^2"],
    "ln(n)^2": ["ln^2(n)", "ln^2 n", "ln²n", "(ln n)^2"],
    "ln(n)*ln(ln(n))": ["ln n ln ln n"],
    "n*ln(n)/λ": ["n ln n/λ", "nlnn/λ", "nln(n)/lam"],
    "ln(abs(x))": ["ln|x|"],
    "log2(x)": ["log(x, 2)", "log_2 x", "log₂(x)", "log_{2}(x)"],
    "log(r, F)": ["log_F(r)", "log_F r"],
    "log(r, 1 + x)": ["log_{1+x}(r)"],
    "sqrt(n)*ln(n)": ["√n ln n", r"\sqrt{n} \ln n"],
    "sqrt(x + 1)^3": ["√(x+1)^3"],
    "abs(abs(x) - 1)*abs(y)": ["||x|-1| |y|"],
    "floor(x) + ceil(y)": ["⌊x⌋ + ⌈y⌉", r"\lfloor x \rfloor + ceiling(y)"],
    "2^(n!)": ["2^n!"],
    "n!*(n - 1)!": ["factorial(n) (n-1)!"],
    "binomial(n, k)": ["C(n,k)", r"\binom{n}{k}"],
    "x' + x_1": ["x′ + x₁", "x' + x_{1}"],
    "o(1) + O(n) + Omega(n)": ["o(1) + O(n) + Ω(n)"],
    "sum(j*x, j=1..n) + 1": [
        *["sum(jx, j, 1, n) + 1", "sum(j=1..n, jx) + 1", "sum(jx for j in 1..n) + 1", "sum(j=1,n,jx) + 1"],
        *["Sum(jx, (j, 1, n)) + 1", "sum_{j=1}^{n} jx + 1", "∑_{j=1}^n jx + 1", "sum(jx, j in [1..n]) + 1"],
    ],
    "prod(1 - j/n, j=0..k - 1)": ["∏_{j=0}^{k-1} (1 - j/n)", "product(1-j/n, j, 0, k-1)"],
    "P[Bin(n, p) > k]": ["Pr(Binomial(n,p) > k)"],
    "P[Poi(x) >= k]": ["P(Poisson(x) ≥ k)"],
}


@pytest.mark.parametrize(("meaning", "spellings"), READINGS.items())
def test_what_mathematicians_type(meaning, spellings):
    assert {to_text(read(text)) for text in spellings} == {to_text(read(meaning))}
    assert to_text(read(meaning)) == meaning or meaning == "x^-1"


@pytest.mark.parametrize(
    ("text", "column", "problem"),
    [
        ("", 1, "the text ends"),
        ("x +* 2", 4, "found '*'"),
        ("2*(x + 1", 9, "close the '(' of column 3"),
        ("x + 1)", 6, "found ')'"),
        ("x % 2", 3, "no meaning"),
        ("1 + sqr(x)", 5, "did you mean sqrt?"),
        ("Sqrt(x)", 1, "did you mean sqrt?"),
        ("__import__(os)", 1, "found '_'"),
        ("x.real", 2, "no meaning"),
        ("exp(1, 2)", 1, "takes 1 argument, not 2"),
        ("q(1, 2)", 1, "takes 3 arguments"),
        ("L(k, z=1)", 1, "no parameter z"),
        ("L(k, n=1, n=2)", 11, "twice"),
        ("1/2x", 4, "ambiguous"),
        ("k/en", 3, "ambiguous"),
        ("e^2x", 4, "ambiguous"),
        ("2^kr", 3, "ambiguous"),
        ("ln x y", 6, "ambiguous"),
        ("√2x", 3, "ambiguous"),
        ("ln 1/x", 5, "ambiguous"),
        ("x^2_1", 4, "found '_'"),
        ("ln n 2^n", 6, "ambiguous"),
        ("1/n 2^n", 5, "ambiguous"),
        ("1 000^2", 3, "two numbers"),
        ("n!!", 3, "ambiguous"),
        ("sin^-1(x)", 5, "ambiguous"),
        ("|2|x|-1|", 3, "two ways"),
        ("1,5", 2, "ambiguous"),
        ("max(1,000, x)", 6, "ambiguous"),
        ("100 000", 5, "two numbers"),
        ("1.2.3", 4, "two numbers"),
        ("1 + (x < 1)", 3, "not a number"),
        ("sum(1/j^2, j=inf..1)", 1, "lower limit"),
        ("sum_{j=1}^n-1 j", 12, "braces"),
        ("P[x]", 4, "a relation"),
        ("P[Bin(n) > 1]", 3, "Bin(n, p)"),
    ],
)
def test_an_error_points_at_its_column(text, column, problem):
    with pytest.raises(InputError) as error:
        read(text)
    assert str(error.value).startswith(f"column {column} ") and problem in str(error.value)


def test_a_word_is_split_only_when_that_can_be_done_in_one_way():
    assert names_in(read("abc", ["a", "b", "c"])) == {"a", "b", "c"}
    assert names_in(read("abc", ["a", "b", "c", "ab"])) == {"abc"}
    assert names_in(read("eta", ["t", "a"])) == {"eta"}


def test_a_declared_name_wins_over_a_constant_and_keeps_its_spelling():
    assert names_in(read("e^pi + δ", ["e", "pi", "δ"])) == {"e", "pi", "δ"}


def test_relations_stay_relations():
    links = parse_relations("1/2 < 1 ≤ x == x and 2 ≠ 3")
    assert [link.rel_op for link in links] == ["<", "<=", "==", "!="]
    assert to_text(links) == "1/2 < 1 <= x = x and 2 != 3"


def test_and_binds_tighter_than_or():
    assert isinstance(parse_condition("x<1 or x>2 and x<3"), sympy.Or)
    assert isinstance(parse_condition("(x<1 ∨ x>2) ∧ (x+1)<3"), sympy.And)


@pytest.mark.parametrize(
    "text", ["x", "x < 1 or x > 2", "not x < 1", "x => 1", "x < 1 and y", "0 < x, y < 1"]
)
def test_what_is_no_chain(text):
    with pytest.raises(InputError, match="column"):
        parse_relations(text)


@pytest.mark.parametrize("k", ["-1", "2", "5/2", "6"])
def test_each_event_has_the_mass_of_its_outcomes(k):
    events = {
        f"Bin(5, 1/2) {sign} {k}": lambda j, name=name: getattr(operator, name)(j, Fraction(k))
        for sign, name in {"<": "lt", "<=": "le", ">": "gt", ">=": "ge", "=": "eq", "!=": "ne"}.items()
    }
    events[f"{k} < Bin(5, 1/2) <= 4"] = lambda j: Fraction(k) < j <= 4
    events[f"1 <= Bin(5, 1/2) < {k}"] = lambda j: 1 <= j < Fraction(k)
    for event, holds in events.items():
        assert evaluate(lowered(read(f"P[{event}]")), {}) * 32 == sum(
            comb(5, j) for j in range(6) if holds(j)
        )


@pytest.mark.parametrize(
    "text",
    [
        *["9^9^9^9", "x + 2^2^2^2^2^2", "exp(exp(exp(1100)))", "(9^9^9)!", "sum(j + 9^9^9^9, j=1..2)"],
        *["1e" + "9" * 3000, "x+" * 5000 + "x", "z" * 65],
        *[opening * 200 + "x" + closing * 200 for opening, closing in ["()", "||", "⌊⌋", "- ", "√ "]],
        *[prefix * 200 + "x" for prefix in ["x^", "ln ", "x^-", "sum_{j=1}^n ", "log_{", "ln^", "exp("]],
        "cases(1, 0 < " * 30 + "x" + " < 1, 0)" * 30,
    ],
    ids=lambda text: text[:20],
)
def test_past_a_limit(text):
    with pytest.raises(InputError, match=r"limit|at most"):
        read(text)


def test_at_the_limits_a_tree_can_still_be_evaluated_and_printed():
    for text in ("1/(1-" * 29 + "x" + ")" * 29, "sum(" * 38 + "x" + ",j=1..1)" * 38, "x+" * 2000 + "x"):
        tree = read(text)
        assert evaluate(tree, {"x": q(3)}) != 0
        assert read(to_text(tree)) == tree and to_latex(tree)


PIECES = (
    "x y n e pi kr z 0 1 2 9 0.5 1e9 + - * / ^ ^ ( ( ) ) [ ] { } | ! , .. _ < <= = and or not for in inf "
    "ln log_ exp sqrt min max( sum( sum_{j=1}^ j= cases( P[ Bin( L( q( o( binomial( floor( √ ² ⁻ ⌊ ⌋ ' \\frac"
)
soup = st.lists(st.sampled_from([*PIECES.split(), " "]), max_size=12).map("".join)


@examples(400)
@given(soup | st.text(max_size=12), st.sampled_from([parse_expression, parse_condition]))
def test_any_text_gives_a_tree_or_one_clear_line(text, parse):
    try:
        tree = parse(text, VOCABULARY, NAMES)
    except InputError as error:
        assert len(str(error).splitlines()) == 1
        return
    assert to_latex(tree) and parse(to_text(tree), VOCABULARY, NAMES) is not None
    if isinstance(tree, sympy.Expr):
        with suppress(InputError):
            enclose(tree, dict.fromkeys(names_in(tree), q(2)), most_bits=256)
