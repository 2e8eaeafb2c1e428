"""LaTeX from manuscripts and Unicode from PDFs, as it arrives."""

import pytest

from simulate.support.errors import InputError
from tests.language.vocabulary import VOCABULARY
from verify.arithmetic.substitute import names_in
from verify.language import canonical_name, parse_condition, parse_expression, parse_range, to_latex, to_text

NAMES = ["n", "m", "k", "r", "p", "x", "y", "a", "b", "t"]


def read(text, names=NAMES):
    return parse_condition(text, VOCABULARY, names)


@pytest.mark.parametrize(
    ("pasted", "typed"),
    [
        (r"\left(1 + \frac{y}{m}\right)^m &\le e^y,", "(1 + y/m)^m <= e^y"),
        (
            r"\sum\limits_{j = 0}^{k} \binom{n}{j} \\ &\le (en/k)^k \notag",
            "sum(C(n,j), j=0..k) <= (e n/k)^k",
        ),
        (r"\Pr[\mathrm{Bin}(n,1/2) \leq 0] \le \tfrac12", "P[Bin(n, 1/2) <= 0] <= 1/2"),
        (r"\operatorname{Pr}\bigl(\operatorname{Bin}(n,p) \geq t\bigr) < 1.", "P[Bin(n, p) >= t] < 1"),
        (r"x = (1 \pm o(1))\, \mathrm{e}^{-r} \mp \mathcal{O}(1/n)", "x = (1 + o(1)) e^-r + O(1/n)"),
        (r"\frac kn \le \frac1n + \frac n2 + \frac{1}x + \frac\lambda2", "k/n <= 1/n + n/2 + 1/x + lam/2"),
        (r"\binom nk = {n \choose k} \ge {a \over b}", "C(n,k) = C(n,k) >= a/b"),
        (r"\sqrt nk \le \sqrt[3]{x}", "sqrt(n) k <= x^(1/3)"),
        (r"p^kx^2y \le \ln^2n", "p^k x^2 y <= ln(n)^2"),
        (r"\begin{align*} a &= b \label{eq:1} \\[2mm] &\quad + x \tag{$*$} \end{align*}", "a = b + x"),
        (r"a \le b - \\ - x", "a <= b - x"),
        (r"a &\le b, \\ -x &\le y.", "a <= b and -x <= y"),
        (r"a &\le b \\ x &\le y \\", "a <= b and x <= y"),
        (r"a \le& b \\ & \cdot x", "a <= b x"),
        (r"a \le b \quad\text{and}\quad x~\le~y", "a <= b and x <= y"),
        ("a > 0 & -x < 1", "a > 0 and -x < 1"),
        (r"\[ a \overset{(\ref{x})}{\le} \underbrace{b + 1}_{\ge 0} x \]", "a <= (b + 1) x"),
        ("a \\le b % by Lemma 2\n + 10\\,000", "a <= b + 10000"),
        (r"\max\left\{1, x\right\} \ge \left\lceil x \right\rceil 2", "max(1, x) >= ceil(x)*2"),
        (
            r"y = \begin{cases} 1, & \text{if } x > 0, \\ 0 & \text{otherwise.} \end{cases}",
            "y = cases(1, x > 0, 0)",
        ),
        (r"y = \mathbb{1}_{\{x > 0\}}", "y = cases(1, x > 0, 0)"),
        (r"\sigma^2_t \le x^{2}_{i+1}", "sigma_t^2 <= x_{i+1}^2"),
        ("(1 − 1∕𝑛)ⁿ ⩽ ½ · 𝑒⁻¹ ≠ 𝜆\u2062𝑥,", "(1 - 1/n)^n <= (1/2) e^-1 != lam x"),
    ],
)
def test_it_means_what_one_would_type(pasted, typed):
    assert to_text(read(pasted)).replace("(1/2)", "1/2") == to_text(read(typed)).replace("(1/2)", "1/2")


@pytest.mark.parametrize(
    ("name", "spellings"),
    [
        ("p_end_star", [r"p_{\mathrm{end}}^*", r"p^{*}_{\text{end}}", r"p_\mathrm{end}^\ast"]),
        ("p_hat", [r"\hat{p}", r"\hat p", r"\widehat{p}", "p\u0302"]),
        ("x_1_bar", [r"\bar{x}_1", r"\overline{x_1}"]),
        ("lam_tilde", [r"\tilde\lambda", r"\tilde{\lambda}"]),
        ("x_min", [r"x_{\min}", r"x_\min"]),
        ("r_init", [r"r^{\mathrm{init}}"]),
        ("x_1'", ["x'_1", r"x_1^{\prime}", "x₁′"]),
        ("p_plus", ["p^+", "p^{+}", "p_+"]),
        ("X_{t+1}", ["X_{t + 1}"]),
        ("p_{i→j}_star", [r"p^*_{i \to j}"]),
    ],
)
def test_a_decorated_name_is_one_name_that_prints_back(name, spellings):
    for typed in (name, *spellings):
        assert canonical_name(typed) == parse_range(typed + " in [0, 1]").name == name
        tree = parse_expression(f"2{typed} / 3", names=[name])
        assert names_in(tree) == {name} == names_in(parse_expression(to_latex(tree), names=[name]))
        assert parse_expression(to_text(tree), names=[name]) == tree


@pytest.mark.parametrize(
    ("pasted", "cause"),
    [
        (r"\Ex{x} \le 1", r"unknown command \Ex"),
        (r"x \approx 1", r"\approx says nothing"),
        (r"p := r/n", "--let"),
        (r"x \le 1 \quad \text{for all } x \ge 0", "--for"),
        (r"x \le 1, \quad \forall x", "--for"),
        (r"x \le 1, \quad x \ge 0", "comma does not join"),
        (r"x \le 1 \text{ by Lemma 2}", "are not mathematics"),
        (r"1 + 2 + \cdots + n \le n^2", "dots"),
        (r"x \le 1 \implies x^2 \le 1", "--where"),
        (r"x = 1 \pm y", "two claims"),
        (r"x = 1 \pm (o(1) + 1)", "two claims"),
        (r"\sum_{i=1}^n p_i \le 1", "cannot change with i"),
        (r"\max_{k} k \le 1", "no subscript"),
        (r"e^2x \le 1", "ambiguous"),
    ],
)
def test_an_error_names_the_cause(pasted, cause):
    with pytest.raises(InputError) as error:
        read(pasted)
    assert cause in str(error.value)


@pytest.mark.parametrize(
    "name", ["L", "H", "Phi", "zeta", "gamma", "Gamma", "e", "E", "P", "O", "exp", "sum", "Bin"]
)
def test_a_declared_name_always_wins(name):
    assert to_text(parse_expression(f"{name}(1-x)", VOCABULARY, [name, "x"])) == f"{name}*(1 - x)"
