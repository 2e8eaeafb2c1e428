"""What Jupyter asks of claims and results."""

from verify import Statement, asymptotic, check, claim

_ROOT = claim("root", title="<script>", over="x in [0, 2]", holds="sqrt(x) <= c x", let={"c": 1})


def test_a_claim_is_a_formula_with_its_hypothesis():
    shown = _ROOT._repr_latex_()
    assert shown.startswith(r"$$\sqrt{x}") and r"x \in" in shown and "c = 1" in shown
    assert r"\frac{1}{n}" in asymptotic("small", holds="1/n <= o(1)")._repr_latex_()


def test_a_statement_shows_each_claim():
    shown = Statement("root", [_ROOT, _ROOT.but("root.square", holds="x^2 <= 4")])._repr_latex_()
    assert r"\sqrt{x}" in shown and "x^{2}" in shown


def test_a_report_shows_mathematics_the_verdict_and_the_witness():
    report = check(_ROOT)
    shown = report._repr_html_()
    assert shown == report.results[0]._repr_html_()
    assert "<msqrt>" in shown and "refuted" in shown and "--at" in shown and "<script>" not in shown
