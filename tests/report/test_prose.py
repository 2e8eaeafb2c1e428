import pytest

from tests.report.samples import estimates, paper
from verify.report import grids, wording
from verify.report.latex import prose, verdicts_latex
from verify.report.markdown import report_markdown
from verify.report.mathml import mathematics
from verify.report.outline import Outline
from verify.report.page import report_html
from verify.report.prose import Prose
from verify.results import Formula, Observation, Table

OUTLINE = Outline(paper(steps=0))


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("2^−λ or e^32.", "2<sup>−λ</sup> or e<sup>32</sup>."),
        ("λ^−Ω(1) <= 2^(-lam (i - 1))", "λ<sup>−Ω(1)</sup> ≤ 2<sup>−λ (i − 1)</sup>"),
        ("2^(3*2^14)", "2<sup>3*2<sup>14</sup></sup>"),
        ("x^(<b>)", "x<sup>&lt;b&gt;</sup>"),
        ("x^2n, x^f(y), 2^3^4", "x^2n, x^f(y), 2^3<sup>4</sup>"),
        ("at lam = 2, --at lam=2, clam", "at λ\xa0=\xa02, --at lam=2, clam"),
        ("lemma-1.a of Lemma 1", '<a href="#lemma-1.a">lemma-1.a</a> of <a href="#lemma-1">Lemma 1</a>'),
        ("p_(i-1), 2p_j, log_F", "p<sub>i−1</sub>, 2p<sub>j</sub>, log<sub>F</sub>"),
        ("all_best_low, x_min, a_b_c", "all_best_low, x_min, a_b_c"),
    ],
)
def test_running_text_is_typeset(text, shown):
    assert Prose(OUTLINE)(text) == shown


@pytest.mark.parametrize(
    ("left", "right", "slack", "relative", "shown"),
    [
        ("8e-31", "8.4e-126", "-8e-31", "-1", "-8e-31 (the left side is about 9.5e94 times the right)"),
        ("1", "250", "249", "0.996", "249 (the right side is about 250 times the left)"),
        ("0.1", "0", "-0.1", "-1", "-0.1"),
        ("-300", "-1", "299", "0.997", "299 (relative 0.997)"),
        ("3", "4", "1", "0.25", "1 (relative 0.25)"),
    ],
)
def test_the_slack_comes_with_a_proportion_that_says_something(left, right, slack, relative, shown):
    at = Observation(
        point={}, left=(left,) * 2, right=(right,) * 2, slack=(slack,) * 2, relative_slack=relative
    )
    assert dict(wording.measurements(at))["Slack"] == shown


def test_sides_that_print_alike_are_called_equal_only_in_a_tie():
    near = ("0.99999999999", "1.00000000001")
    apart, tie = (Observation(point={}, left=near, right=near, slack=(s, s)) for s in ("3e-303", "0"))
    assert "the slack tells them apart" in dict(wording.measurements(apart))["Both sides"]
    assert "Both sides" not in dict(wording.measurements(tie))


def test_a_long_conjunction_is_set_one_inequality_a_line():
    def lines(latex):
        return mathematics(Formula(text="t", latex=latex), display=True).count('class="conjunct"')

    joined = r" \;\text{and}\; ".join([r"\frac{a}{b} \le \sqrt{c} < d"] * 3)
    assert lines(joined) == 3
    assert lines(rf"\left({joined}\right)") == lines(rf"{joined} \;\text{{or}}\; x < 1") == 0


def test_a_stored_table_loses_its_empty_columns():
    table = Table(title="", columns=["lam", "remark"], rows=[["2", ""]])
    assert grids.stored(table).columns == ["λ"]


@pytest.mark.parametrize("render", [report_html, report_markdown, verdicts_latex])
def test_every_document_gives_the_reasons_for_unchecked_steps(render):
    text = render(OUTLINE)
    assert wording.UNCHECKED_MEANING in text and "It is not an inequality." in text


def test_latex_raises_exponents_and_keeps_them_text():
    text = prose("2^(-lam %) <= 1")
    assert r"2\textsuperscript{$-$$\lambda$ \%} $\le$ 1" in text


def test_a_rare_event_is_not_counted_as_agreeing():
    assert (
        wording.agreement(estimates()) == "2 comparisons: 1 in agreement and 1 too rare to confirm anything."
    )


def test_latex_sets_single_letters_as_variables_but_not_in_words_or_ids():
    assert (
        prose("Round i up in a proof of 10(b), lemma.c")
        == r"Round \textit{i} up in a proof of 10(b),{} lemma.c"
    )
