"""Proofs as a user meets them: in results, on the terminal and as LaTeX, and with lemmas of their own."""

import pytest
from click.testing import CliRunner

from verify import InputError, asymptotic, check, claim, quantity
from verify.cli.claim import command
from verify.report import proofs_latex
from verify.report.proofs import numbered, parts_of
from verify.results import Formula, ProofStep

LEMMA_1 = ["exp(-x - x^2) <= 1 - x", "--for", "x in [0, 1/2]"]


def result(holds, *over, **more):
    return check(claim("c", holds=holds, over=list(over), **more))["c"]


def rules(found):
    return [step.rule.removeprefix("proof.") for step in found.proof]


def test_the_steps_speak_of_the_claims_own_variable():
    found = result(LEMMA_1[0], LEMMA_1[2])
    assert rules(found) == ["on_cell", "take_logarithms", "monotone", "on_cell", "on_cell"]
    assert "(x*(1 - 2*x))/(1 - x)" in found.proof[2].text
    assert r"\frac{" in found.proof[2].latex


def test_a_derivative_is_told_along_the_variable_and_not_the_parameter():
    (step,) = (
        step for step in result("exp(x) >= 1 + x", "x in (-1, 0)").proof if step.rule == "proof.monotone"
    )
    assert "as x tends to 0" in step.text and "is negative" in step.text


@pytest.mark.parametrize(
    ("arguments", "rule"),
    [
        (("n^2 <= 2^n", "n in 4..20"), "every_point"),
        (("2 < e < 3",), "every_point"),
        (("0 <= x^2 <= x", "x in [0, 1]"), "link"),
        (("binomial(n, k) <= (3n/k)^k", "n in 1..", "k in 1..n"), "by_toolbox"),
        (("sum(j^2, j=1..n) <= n^3", "n in 1.."), "telescope"),
        (("x^2 + y^2 + sin(5 x y) > -1/2", "x in [0, 2]", "y in [0, 2]"), "intervals"),
        (("E[x^2 - (x + 2 Ber(1/2) - 1)^2] = -1", "x in 1.."), "multiply_out"),
        (("sin(x) + cos(x) <= sqrt(2)", "x in R"), "solver"),
    ],
)
def test_every_proved_result_has_its_proof(arguments, rule):
    found = result(*arguments)
    assert found.evidence == "proved" and rule in rules(found)
    assert all(parts_of(step) != [step.text] or "$" not in step.latex for step in found.proof)
    assert not found.summary.endswith(": .")
    assert ("z3" in found.summary) == (rule == "solver")


def test_why_prints_numbered_steps_and_latex_an_appendix():
    printed = CliRunner().invoke(command, [*LEMMA_1, "--why"]).output
    assert "2. Take logarithms." in printed
    assert "Take logarithms" not in CliRunner().invoke(command, LEMMA_1).output
    appendix = CliRunner().invoke(command, [*LEMMA_1, "--latex"]).output
    assert appendix.startswith(r"\paragraph") and r"\item[2.] Take logarithms." in appendix


def test_steps_are_numbered_by_their_depth():
    proof = [ProofStep(rule="", text="", latex="", depth=depth) for depth in (0, 1, 1, 2, 0, 1)]
    assert [number for number, _ in numbered(proof)] == ["1.", "1.1.", "1.2.", "1.2.1.", "2.", "2.1."]


def test_a_stored_proof_cannot_bring_its_own_commands():
    report = check(claim("c", holds="1 < 2"))
    report["c"].proof = [
        ProofStep(rule="", text="t", latex=x) for x in (r"\input{a}", r"so $\input{a}$", "$")
    ]
    assert r"\input" not in proofs_latex(report)
    assert parts_of(ProofStep(rule="", text="", latex="So $x$.")) == [
        "So ",
        Formula(text="x", latex="x"),
        ".",
    ]


@quantity(equals="1/(1 - x); x in [0, 1)")
def series(x):
    return 1 / (1 - x)


def test_a_quantity_is_proved_through_its_formula_only_on_that_domain():
    assert result("series(x) >= 1 + x", "x in [0, 1)", using=[series]).evidence == "proved"
    assert result("series(x) >= 1 + x", "x in [-1, 1)", using=[series]).evidence == "certified"


def test_a_formula_that_contradicts_the_function_is_bad_input():
    @quantity(equals="x; x in R")
    def double(x):
        return 2 * x

    with pytest.raises(InputError, match="differ at x"):
        result("double(x) <= 3x", "x in [0, 1]", using=[double])


def test_a_claim_may_cite_a_proved_one_but_not_a_false_one():
    over = "y in (0, 3]"
    cited = claim("lemma-1", holds="sin(x) cos(x) <= 1/2", over="x in R")
    user = claim("step", holds="exp(sin(y^y) cos(y^y)) <= sqrt(e)", over=over)
    found = check(user.but("step", cites=cited))["step"]
    assert found.evidence == "proved" and "lemma-1" in found.summary and "by_cited" in rules(found)
    false = cited.but("lemma-1", holds="sin(x) cos(x) <= 1/2 - 10^-30")
    found = check(false, user.but("step", cites="Lemma 1"), only="step")["step"]
    assert found.evidence != "proved" and found.fact("explicit.unproved_citations")["ids"] == ["lemma-1"]
    assert check(user.but("step", cites="lemma-1"), cited)["step"].evidence == "proved"


def test_a_citation_must_name_another_explicit_claim_and_may_not_lead_in_a_circle():
    def citing(id, cited):
        return claim(id, holds="1 < 2", cites=cited)

    with pytest.raises(InputError, match="not another claim"):
        check(citing("a", "b"))
    with pytest.raises(InputError, match="cites itself"):
        check(citing("a", "b"), citing("b", "a"))
    with pytest.raises(InputError, match="can be cited"):
        check(citing("a", "b"), asymptotic("b", holds="n <= O(n)"))
