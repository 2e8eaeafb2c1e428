import pytest

from verify import InputError, Paper, Statement, Vocabulary, check, claim, quantity
from verify.cli.main import main


@quantity
def double(x):
    return 2 * x


MINE = Vocabulary([double], {"A": 3})


def test_a_vocabulary_gives_its_quantities_and_constants():
    lemma = claim("a", over="x in [0, 1]", holds="double(x) <= A", using=[MINE])
    result = check(lemma)["a"]
    assert (result.status, result.assumed) == ("pass", {})
    assert [definition.text for definition in result.definitions] == ["A = 3"]
    assert check(lemma, at={"A": 1})["a"].status == "fail"


def test_a_declared_name_wins_over_the_vocabulary():
    assert check(claim("a", over="A in [4, 5]", holds="A > 3", using=[MINE]))["a"].evidence == "proved"


@pytest.mark.parametrize(("holds", "error"), [("F > 1", "F has no range"), ("Q(1,1,1) > 0", "function Q")])
def test_another_vocabulary_hides_the_built_in_one(holds, error):
    with pytest.raises(InputError, match=error):
        claim("a", holds=holds, using=[MINE])


@pytest.mark.parametrize(
    ("flags", "told"), [([], True), (["--let", "F = 32"], False), (["--at", "F=32"], False)]
)
def test_an_undeclared_constant_keeps_its_value_and_says_so(capsys, flags, told):
    assert main(["claim", "(1-1/F)^n >= 2^-n", "--for", "n in 1..", *flags]) == 0
    out, err = capsys.readouterr()
    assert ("F is not declared, so it is 32" in err) == told
    assert ("with F = 32" in next(line for line in out.splitlines() if "Verdict" in line)) == told


def test_only_the_quantities_that_a_paper_uses_are_simulated():
    def simulated(holds):
        paper = Paper([Statement("a", [claim("a", over="x in [0, 1]", holds=holds)])])
        return {estimate.quantity.partition("(")[0] for estimate in check(paper).monte_carlo}

    assert simulated("x <= 1") == set()
    assert len(simulated("poisson_pmf(1, x) <= 1/2")) == 1
