import os
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from simulate.support.errors import InputError
from verify.manuscript.context.asking import Manuscript
from verify.manuscript.context.links import read_links
from verify.manuscript.questions import Question
from verify.manuscript.tex import files
from verify.manuscript.tex.document import read_document
from verify.manuscript.tex.files import Files


def texts(questions):
    return [q.readings[0].holds if isinstance(q, Question) else q.values.get("cause") for q in questions]


@pytest.mark.parametrize(
    ("latex", "plain"),
    [
        (r"k/en", "k/(e*n)"),
        (r"1/2 (a+b)", "(1/2)*(a + b)"),
        (r"n \ln 2n \ln\ln n", "n*ln(2*n)*ln(ln(n))"),
        (r"\log_2^3 n / k", "log(n, 2)^3/k"),
        (r"\tfrac12x^2_1", "(1/2)*x_1^2"),
        (r"{n \choose k} \sqrt[3]{n!}", "binomial(n, k)*factorial(n)^(1/3)"),
        (r"\sum_{0 \le j < n} j^2 + 1", "sum(j^2, j=0..ceil(n) - 1) + 1"),
        (r"\prod_{i \in [n]} i \cdot x", "prod(i, i=1..n)*x"),
        (r"\int_0^\infty e^{-x} \,\mathrm{d}x", "int(e^(-x), x=0..inf)"),
        (r"\left| |a| - b \right| + \bigl\lceil 10{,}000.5 \bigr\rceil", "abs(abs(a) - b) + ceil(10000.5)"),
        (r"\underbrace{\max\{a, b\}}_{\ge 0} λ² − \tilde u^*", "max(a, b)*lam^2 - u_tilde_star"),
        (r"n(n-1)^2", "n*(n - 1)^2"),
        (r"\sum_{1 \le i \le j \le n} ij", "sum(sum(i*j, j=i..n), i=1..n)"),
        (r"\sum_{\substack{i=1 \\ i \ne k}}^n i", "sum(cases(i, i != k, 0), i=1..n)"),
        (r"\sum_{i,j \in [n]} ij", "sum(sum(i*j, j=1..n), i=1..n)"),
        (r"(k \bmod 2) + (a - b)^+", "k - 2*floor(k/2) + max(a - b, 0)"),
        (r"\int_0^1 {x}\mkern-2mu d{x} + \num{1.5e-3}", "int(x, x=0..1) + 1.5*10^(-3)"),
        (r"\frac{\partial}{\partial x} (x \ln x)", "ln(x) + x*(1/x)"),
    ],
)
def test_notation_is_read_as_a_reader_would(asked, latex, plain):
    assert texts(asked(f"Then ${latex} \\le 1 + 1$.")) == [f"{plain} <= 1 + 1"]


@pytest.mark.parametrize(
    "display",
    [
        "\\begin{align*} 1+1 &= 2 && \\text{(by Lemma 3)}\n\\\\[2pt] &\\le 3 \\\\ &\\quad + 4 \\end{align*}",
        "\\begin{eqnarray} 1+1 &=& 2 \\nonumber\\\\\n&\\leq& 3 + 4. \\end{eqnarray}",
        "\\begin{align*} 1+1 &= 2 \\le \\\\\n&\\le 3 + 4 \\end{align*}",
        "$$ 1+1 \\overset{(a)}{=} 2\n\\leqslant 3 + 4 $$",
        "\\[ \\begin{aligned}[t] 1+1 ={}& 2 \\\\\n\\le{}& 3 + 4 \\end{aligned} \\]",
        "\\begin{align} 1+1 &= 2 \\intertext{and so}\n&\\le 3 + 4 \\end{align}",
        "\\begin{IEEEeqnarray}{rCl} \\IEEEeqnarraymulticol{3}{l}{1+1} &=& 2\n\\\\ &\\le& 3 + 4 \\end{IEEEeqnarray}",
        "\\newcommand{{\\t}}{{2}}\\def\\small{\\@setfontsize\\small}\\small\\[ 1+1 = \\t\n\\le 3 + 4 \\]",
        "\\begin{multline} 1+1 = 2\n\\le 3 + \\\\ 4 \\label{x} \\end{multline}",
        "\\def\\be{\\begin{equation}}\\let\\LE\\le \\be 1+1 = 2\n\\LE 3 + 4 \\end{equation}",
        "\\newcommand{\\s}[2][3]{#1 + #2}\\newenvironment{q}{\\[}{\\]}\\begin{q} 1+1 = 2\n\\le \\s4 \\end{q}",
    ],
)
def test_each_link_has_the_line_of_its_sign(tex, asked, display):
    assert texts(asked(display)) == ["1 + 1 = 2", "2 <= 3 + 4"]
    assert [link.sign.line for link in read_links(read_document(Files(tex(display))), [])] == [1, 2]


@pytest.mark.parametrize(
    ("latex", "plain"),
    [
        (r"n + 1 \in \mathcal{O}(n)", "n + 1 = O(n)"),
        (r"O(n) \subseteq o(n^2)", "O(n) = o(n^2)"),
        (r"\lim_{n \to \infty} 1/n = 0", "1/n = 0 ± o(1)"),
        (r"n + 1 \sim n", "n + 1 = (1 ± o(1))*n"),
    ],
)
def test_other_ways_to_state_an_order_of_growth(asked, latex, plain):
    assert texts(asked(f"Then \\[ {latex} \\]")) == [plain]


def test_a_row_goes_on_from_the_row_before_and_not_from_the_prose_between(asked):
    found = asked(r"\begin{align} 1 &\le 2 \intertext{and since $3 < 4$,} &\le 5 \end{align}")
    assert sorted(texts(found)) == ["1 <= 2", "2 <= 5", "3 < 4"]


def test_the_range_that_ends_a_display_does_not_make_the_next_one_an_assumption(asked):
    found = asked(r"So \[ e^x \ge 1 + x, \quad x \in \mathbb{R} \] \[ 1 < 2 \] and we are done.")
    assert texts(found)[1:] == ["1 < 2"]


def test_what_a_condition_under_a_sum_speaks_of_is_no_index(asked):
    [question] = asked(r"Let $c_i := 2^i$. So $\sum_{k: p_k > 0} p_k^2 \le \sum_{k: p_k > 0} p_k$.")
    assert question.sequences == ("p_k",)
    assert not question.readings[-1].let


@pytest.mark.parametrize(
    "text",
    [
        r"It occurs with probability $2^{-n} \le 1/2$.",
        r"It occurs with probability \[ 2^{-n} \le 1/2. \]",
        r"In both cases $2^{-n} \le 1/2$.",
        r"We wait for $2^{-n} \le 1/2$ steps.",
        r"For all $n$, $2^{-n} \le 1/2$.",
        r"By the choice of $n$, $2^{-n} \le 1/2$.",
    ],
)
def test_a_preposition_does_not_make_a_calculation_an_assumption(asked, text):
    assert texts(asked(text)) == ["2^(-n) <= 1/2"]


def test_a_symbol_that_is_made_arbitrary_loses_its_value(asked):
    question = asked(r"Let $a = 1$. Now let $a$ be arbitrary. Then $a^3 + a = 2a^2$.")[-1]
    assert not any(reading.let for reading in question.readings)


def test_a_function_is_not_tried_as_a_factor(asked):
    assert asked(r"Hence $g(a+b) + 1 = g(a) + g(b) + 1$.")[-1].alternatives == ()


@pytest.mark.parametrize(
    ("text", "over"),
    [
        (r"For all $x < 1$ we have $2x \le 2$.", "x in (-inf, 1)"),
        (r"For all $0 < x < 1$ we have $2x \le 2$.", "x in (0, 1)"),
        (r"Let $z$ be an integer. Then $z^3 \ge 0$.", "z in Z"),
    ],
)
def test_a_range_that_is_stated_without_a_lower_end_has_none(asked, text, over):
    assert asked(text)[-1].readings[0].over == (over,)


def test_variables_that_need_not_be_independent_have_no_joint_law(asked):
    text = r"Let $S \sim \Bin(n, p)$ and $T \sim \Bin(n, p)$, not necessarily independent. So $\E[ST] = n^2 p^2$."
    assert asked(text)[-1].values["names"] == ["E[S*T]"]


@pytest.mark.parametrize("side", [r"\Var[X + " * 12 + "X" + "]" * 12, "f" + "'" * 30 + "(x)"])
def test_nested_means_and_derivatives_do_not_grow_without_end(asked, side):
    [question] = asked(rf"Let $f(x) = x^x/\ln x$. So ${side} \le \E[X]^2$.")
    assert len(repr(question)) < 20_000


def test_all_between_if_and_then_is_assumed(asked):
    assert texts(asked(r"If there is an $h$ such that we have \[ 2h \ge n^2 \] then $1 < 2$.")) == ["1 < 2"]


def test_statements_have_their_numbers_and_the_graph_of_their_references(tex):
    tex(
        r"\section{B}\begin{satz}\label{b}\end{satz}\begin{proof}[Proof of \cref{a}] \Cref{b,c} \end{proof}",
        "s/b.tex",
    )
    path = tex(r"""\newtheorem{satz}{Satz}[section] \newtheorem{hilf}[satz]{Lemma} \newtheorem*{rem}{Remark}
        \section{A} \begin{satz}[Main]\label{a}\end{satz} \begin{hilf} \begin{equation}\label{c}\end{equation}
        \end{hilf} \begin{rem}\end{rem} \input{s/b}""")
    document = read_document(Files(path))
    assert [s.title for s in document.statements] == ["Satz 1.1", "Lemma 1.2", "Remark", "Satz 2.1"]
    assert document.uses(document.statements[0]) == ["b", "lemma-1.2"]


def test_a_proof_has_its_statement_s_assumptions_and_not_its_claims(asked):
    *_, inside, outside = asked(r"""\begin{lemma} Let $0 < k \le n/2$. Then $nk \le n^3$. \end{lemma}
        \begin{proof} With $p := k/n$ we get $p^2 \le p/2$. \end{proof} Later, $p^2 \le p/2$.""")
    assert (inside.readings[-1].where, inside.readings[-1].let) == (("k <= n/2",), ("p = k/n",))
    assert (outside.readings[-1].over, outside.readings[-1].let) == (("p in (0, 1)",), ())


@pytest.mark.parametrize(
    "broken",
    [
        r"$\frac{a{b} \le 1$",
        r"$a} \le 1$",
        r"$a \le b and then",
        r"\[ (a \le 1 \]",
        r"\[ a \le 1",
        r"$\unknown{x} \le 1$",
    ],
)
def test_a_broken_formula_costs_only_itself(asked, broken):
    found = asked(f"Then $1 < 2$. So {broken} we have $2 < 3$.\n\nAnd \\[ 3 < 4 \\]")
    assert [text for text in texts(found) if " < " in str(text)] == ["1 < 2", "2 < 3", "3 < 4"]
    assert len(found) == 4


@pytest.mark.parametrize("encoding", ["latin-1", "utf-8-sig", "utf-16"])
def test_encodings_and_line_ends(asked, encoding):
    assert texts(asked("Kötzing\r\n\r\nThen $1 < 2$.".encode(encoding))) == ["1 < 2"]


@pytest.mark.parametrize(
    "macro", [r"\def\a{\a}\a", r"\def\a#1{\a{#1#1}}\a x", r"\def\a{x\b}\def\b{\a\a}$\a$"]
)
def test_a_macro_without_end_is_refused(tex, monkeypatch, macro):
    monkeypatch.setattr("verify.manuscript.tex.macros._MOST_AT_ONCE", 2000)
    with pytest.raises(InputError, match=r"paper\.tex:1: the macro .* expands without end"):
        read_document(Files(tex(macro)))


def test_input_stays_inside_the_folder(tex, tmp_path):
    secret = tex("$1 < 2$", "secret.tex")
    main = tex(
        rf"\input{{../secret}} \input{{{secret}}} \input link \input{{main}} \include{{gone}}", "in/main.tex"
    )
    os.symlink(secret, tmp_path / "in" / "link.tex")
    document = read_document(Files(main))
    assert [cause for _, cause, _ in document.not_included] == ["outside"] * 3 + ["circular", "missing"]
    assert list(document.files.lines) == [str(main)]


def test_the_size_counts_every_inclusion(tex, monkeypatch):
    monkeypatch.setattr(files, "MOST_BYTES", 10_000)
    tex("x" * 3000, "part.tex")
    with pytest.raises(InputError, match="past the limit"):
        read_document(Files(tex(r"\input{part}" * 4)))


PIECES = re.findall(
    r"\S+",
    r"""$ $$ \[ \] { } ( ) [ ] ^ _ & \\ | , . = \le \in \sim := x n 1 e P E \frac \sum \int \left \right \text
    \mathbb \begin{align} \end{align} \begin{cases} \end{cases} \begin{lemma} \end{lemma} \begin{proof}
    \end{proof} \item \def \let \newcommand #1 \ln \max \dots let for \footnote \sqrt \begin \iffalse \label""",
)


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(PIECES), max_size=25), st.lists(st.sampled_from(PIECES[4:34]), max_size=12))
def test_no_text_breaks_the_reader(tmp_path_factory, text, formula):
    path = tmp_path_factory.getbasetemp() / "any.tex"
    path.write_text(f"Then $ {' '.join(formula)} $ and $1 < 2$.\n\n{' '.join(text)}")
    document = read_document(Files(path))
    manuscript = Manuscript(document)
    assert "1 < 2" in texts(manuscript.ask(link) for link in read_links(document, []))
