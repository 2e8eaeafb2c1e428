import shutil
import subprocess

import pytest
import sympy
from flint import ctx
from hypothesis import given
from hypothesis import strategies as st
from latex2mathml.converter import convert

from tests.arithmetic.support import POINT, examples, formulas, q
from tests.language.test_parse import READINGS, read
from tests.language.test_ranges import RANGES
from tests.language.vocabulary import VOCABULARY
from verify.arithmetic.evaluate import evaluate
from verify.arithmetic.values import Undefined, ball
from verify.language import parse_condition, parse_expression, parse_range, to_latex, to_text

x, y, n = sympy.symbols("x y n")


def assert_reads_back(tree):
    point = {name: q(value) for name, value in POINT.items()}
    with ctx.workprec(256):
        before, after = (ball(evaluate(each, point)) for each in (tree, read(to_text(tree))))
        assert abs(before - after) < 1e-30 * (1 + abs(before))


@examples(100)
@given(formulas)
def test_a_parsed_formula_reads_back_with_its_value(formula):
    tree = read(formula[0])
    assert_reads_back(tree)
    assert "\\" not in convert(to_latex(tree))


built_by_sympy = st.recursive(
    st.sampled_from(
        [x, y, sympy.E, *map(sympy.Rational, ["-1", "2", "-2/3", "1/50", "0.98", "1e-4", "3e7"])]
    ),
    lambda inner: st.builds(
        lambda join, a, b: join(a, b),
        st.sampled_from(
            [
                *[sympy.Add, sympy.Mul, lambda a, b: a - b, lambda a, b: a / b if b != 0 else a],
                *[lambda a, b: (y + a**2) ** (-x), lambda a, b: a / sympy.sqrt(y + b**2)],
            ]
        ),
        inner,
        inner,
    ),
    max_leaves=5,
)


@examples(80)
@given(built_by_sympy)
def test_a_tree_built_by_operators_reads_back_with_its_value(tree):
    assert_reads_back(tree)


@pytest.mark.parametrize("text", ["1/(1/x)", "1/x^-2", "(1/x)^0", "0/x", "y/(y/x)", "1/(x^-1)"])
def test_printing_keeps_a_division_by_zero(text):
    with pytest.raises(Undefined):
        evaluate(read(to_text(read(text))), {"x": q(0), "y": q(1)})


@pytest.mark.parametrize(
    ("tree", "text", "latex"),
    [
        (read("0.84 - 10^-4"), "0.84 - 10^-4", "0.84 - 10^{-4}"),
        (read("2.5e22*lam"), "2.5e22*λ", r"2.5 \cdot 10^{22}\,\lambda"),
        (read("2*3^x"), "2*3^x", r"2 \cdot 3^{x}"),
        (read("(-2)^x"), "(-2)^x", "(-2)^{x}"),
        (read("(x^2)^3"), "(x^2)^3", "(x^{2})^{3}"),
        (read("(x/y)^2"), "(x/y)^2", r"\left(\frac{x}{y}\right)^{2}"),
        (read("x - -y"), "x - (-y)", "x - (-y)"),
        (read("2^(x/(2y))"), "2^(x/(2*y))", r"2^{x/(2\,y)}"),
        (read("2^(1/2*x)"), "2^(1/2*x)", r"2^{(1/2)\,x}"),
        (parse_expression("L(k)*r_max()", VOCABULARY), "L(k)*r_max()", r"L(k)\,r_{\max}"),
        (read("sum(j, j=1..n)*x"), "sum(j, j=1..n)*x", r"\left(\sum_{j=1}^{n} j\right)\,x"),
        (-x / (2 * n**2), "-x/(2*n^2)", r"-\frac{x}{2\,n^{2}}"),
        (2 * x / 3, "2*x/3", r"\frac{2\,x}{3}"),
        (1 / sympy.sqrt(n), "1/sqrt(n)", r"\frac{1}{\sqrt{n}}"),
        (sympy.Integer(10**5000), "10^5000", "10^{5000}"),
    ],
    ids=lambda part: part if isinstance(part, str) else "",
)
def test_both_notations(tree, text, latex):
    assert (to_text(tree), to_latex(tree)) == (text, latex)


def all_latex():
    conditions = ["not (x < 1 or y != 2) and 0 <= x < 1", "cases(1, x < 1, 2) = z_a_b' + δ_1' + r_max()^2"]
    trees = [*map(read, READINGS), *map(parse_range, RANGES), sympy.Symbol("a%b$_{#}\\input")]
    return list(map(to_latex, trees + [parse_condition(text, VOCABULARY) for text in conditions]))


def test_latex_converts_to_mathml_with_no_command_left():
    assert [latex for latex in all_latex() if "\\" in convert(latex)] == []


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_latex_compiles(tmp_path):
    body = "\n".join(rf"\[{latex}\]" for latex in all_latex())
    preamble = r"\documentclass{article}\usepackage{amsmath,amssymb}"
    (tmp_path / "all.tex").write_text(preamble + r"\begin{document}" + body + r"\end{document}")
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "all.tex"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=120)
    assert run.returncode == 0, run.stdout[-600:]
