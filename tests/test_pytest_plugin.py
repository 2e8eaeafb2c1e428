import pytest

# An inner run forgets the modules that it imports, and compiled ones cannot be imported twice.
import verify.claims.run  # noqa: F401

CLAIMS = """
from verify import Statement, claim

true = claim("lemma-1.a", over="x in [0, 1]", holds="x^2 <= x")
others = [claim("lemma-1.b", over="n in 1..9", holds="n^2 <= 2^n"), claim("empty", over="x in [1, 0]", holds="x < 1")]
lemma = Statement("lemma-1", [true, others[0]])
"""


@pytest.fixture
def run(pytester):
    def run(extra=""):
        return pytester.runpytest_inprocess(
            pytester.makepyfile(my_paper=CLAIMS + extra), "-p", "no:hypothesispytest"
        )

    return run


def test_each_claim_is_one_test_and_a_failure_shows_the_witness(run):
    outcome = run()
    outcome.assert_outcomes(passed=1, failed=2)
    outcome.stdout.fnmatch_lines(
        ["witness: n = 3", "replay:  lemmacheck check *my_paper.py lemma-1.b --at n=3"]
    )


def test_known_errata_are_expected_to_fail(run):
    run("ERRATA = {'Lemma 1(b)': 'n = 3'}\nOPEN = {'empty': 'no point'}").assert_outcomes(passed=1, xfailed=2)


def test_an_erratum_that_holds_is_a_failure(run):
    outcome = run("ERRATA = {'lemma-1.a': 'it is not'}")
    outcome.assert_outcomes(failed=3)
    outcome.stdout.fnmatch_lines(["Listed in ERRATA, but not refuted."])


def test_an_unknown_erratum_is_an_error(run):
    run("ERRATA = {'lemma-9': ''}").assert_outcomes(errors=1)


def test_a_project_with_modules_of_our_names_is_left_alone(pytester):
    pytester.makepyfile(
        simulate="X = 1",
        verify="Y = 2",
        test_own="import simulate, verify\ndef test_it(): assert simulate.X + verify.Y == 3",
    )
    pytester.runpytest_subprocess().assert_outcomes(passed=1)


def test_a_module_that_hides_ours_is_named(pytester):
    pytester.makepyfile(simulate="X = 1", script="from verify import claim")
    done = pytester.runpython(pytester.path / "script.py")
    assert "simulate.py hides lemmacheck's package" in done.errlines[-1]
