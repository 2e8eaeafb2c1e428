import re

import pytest

from tests.report.samples import DOMAIN, SIMPLE, SUM, TAIL
from verify.report import formulas
from verify.report.mathml import mathematics
from verify.results import Formula

CASES = r"\begin{cases} 1 & \text{if}\; x' < 2 \\ p_{-}^{2} & \text{otherwise} \end{cases}"


def typeset(latex):
    return str(mathematics(Formula(text="<text>", latex=latex)))


@pytest.mark.parametrize("latex", [CASES, r"\mathrm{a\_b}", *(f.latex for f in (TAIL, SUM, SIMPLE, *DOMAIN))])
def test_mathematics_is_typeset(latex):
    assert "<math" in typeset(latex) and "\\" not in typeset(latex) and "&amp;#" not in typeset(latex)


def test_every_allowed_symbol_is_typeset():
    assert [
        name for name in formulas._SYMBOLS if not re.search("<math[^\\\\]*$", typeset(f"a \\{name} b"))
    ] == []


@pytest.mark.parametrize(
    "latex",
    [
        *(
            r"\input{notes}",
            r"\def\a{b}\a",
            r"\href{page}{x}",
            r"\text{<b>}",
            r"\text{\input{notes}}",
            "^^5cinput",
        ),
        *(
            "a % b",
            "a$b",
            "a & b",
            "{a",
            "a}",
            r"\left( a",
            r"a \right)",
            r"\frac{1}",
            "x^2^3",
            "x^2'",
            "x_",
            "λ",
            "",
        ),
        "{" * 500 + "}" * 500,
    ],
    ids=lambda latex: latex[:20],
)
def test_anything_else_is_shown_as_text(latex):
    assert typeset(latex) == "<code>&lt;text&gt;</code>"


def test_relations_stay_text_in_the_markup():
    assert "&lt;</mo>" in typeset("a < b > c") and "<b" not in typeset("a <b> c")


def test_a_formula_can_break_at_its_relations_only_outside_brackets():
    assert typeset(r"(a + b) \le c = -d").count("<wbr>") == 2
