import json
import shlex

import pytest

from verify.cli.main import main


def run(capsys, line):
    status = main([*shlex.split(line), "--json"])
    out, err = capsys.readouterr()
    return status, json.loads(out) if out else err


def test_a_statement_is_named_as_people_type_it(capsys):
    status, answer = run(capsys, "check Lemma 4")
    assert (status, [result["id"] for result in answer["results"]]) == (0, ["lemma-4"])


def test_a_witness_replays(capsys):
    status, answer = run(capsys, "check lemma-19.second")
    witness = answer["results"][0]["witness"]
    again, replayed = run(capsys, witness["replay"].removeprefix("lemmacheck "))
    assert status == again == 1 and replayed["results"][0]["witness"] == witness


def test_a_point_outside_the_hypothesis_is_open(capsys):
    status, answer = run(capsys, "check lemma-19.second --at n=1e5 --at λ=200 --at k=5e4 --at r=32")
    assert (status, answer["results"][0]["evidence"]) == (3, "vacuous")


def test_a_small_n_is_bad_input_only_where_the_algorithm_is_concerned(capsys):
    assert run(capsys, "check lemma-14.lower --at n=10 --at k=3 --at r=2")[0] == 0
    status, error = run(capsys, "check lemma-19.second --at n=10")
    assert status == 2 and "n = 10" in error and "2F^2" in error


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("check lemma-99", "unknown id lemma-99"),
        ("check lemma-14 --at n=10 --at k=11", "k <= n"),
        ("check lemma-14 --at n=10 --at r=11", "r <= n"),
        ("check lemma-4 --at z=1", "z is not a variable"),
        ("check missing.py", "no such file"),
    ],
)
def test_bad_input_is_one_line(capsys, line, cause):
    status, error = run(capsys, line)
    assert status == 2 and cause in error and error.count("\n") == 1
