import json
import shlex

import pytest

from verify.cli.main import main


def run(capsys, line):
    status = main([*shlex.split(line), "--json"])
    out, err = capsys.readouterr()
    return status, json.loads(out) if out else err


def test_a_true_claim_is_printed_back_and_proved(capsys):
    status, answer = run(capsys, 'claim "e^(-x - x²) ≤ 1 − x" --for "x ∈ [0, 2/3]"')
    (result,) = answer["results"]
    assert (status, answer["schema"], result["evidence"], result["witness"]) == (0, 1, "proved", None)
    assert result["formula"]["text"] == "exp(-x - x^2) <= 1 - x"


def test_the_replay_command_fails_again_at_the_witness(capsys):
    status, answer = run(capsys, 'claim "-x <= p" --for "x in [-1, 1]" --for "λ in 2..9" --let "p = 1/λ"')
    witness = answer["results"][0]["witness"]
    again, replayed = run(capsys, witness["replay"].removeprefix("lemmacheck "))
    assert status == again == 1
    assert replayed["results"][0]["witness"] == witness


def test_an_open_claim_exits_3(capsys):
    assert run(capsys, 'claim "x < 1" --for "x in [0, 1]" --where "x > 2"')[0] == 3


def test_best_constant_and_first_size(capsys):
    status, answer = run(capsys, 'claim "x (1 - x) <= c" --for "x in [0, 1]" --best c')
    assert (status, answer["thresholds"][0]["value"]) == (0, "0.25")
    status, answer = run(capsys, 'claim "n^2 <= 2^n" --for "n in 1..1000" --from n')
    assert (status, answer["thresholds"][0]["value"]) == (0, "4")
    assert run(capsys, 'claim "n <= 9" --for "n in 1..1000" --from n')[0] == 1


def test_from_needs_no_range_and_best_no_scale(capsys):
    assert run(capsys, 'claim "n^2 <= 2^n" --from n')[1]["thresholds"][0]["value"] == "4"
    answer = run(capsys, 'claim "x <= c" --for "x in [0, 1e20]" --best c')[1]
    assert float(answer["thresholds"][0]["value"]) == 1e20


@pytest.mark.parametrize("line", ['"ln ln n <= c" --best c', '"ln ln n <= 10" --from n'])
def test_slow_growth_has_no_threshold(capsys, line):
    status, answer = run(capsys, f'claim {line} --for "n in 2.."')
    assert (status, answer["thresholds"]) == (1, [])


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ('claim "x <= y" --for "x in [0, 1]"', "y has no range"),
        ('claim "x <= (1" --for "x in [0, 1]"', "column"),
        ("claim \"__import__('os') <= 1\"", "column"),
        ('claim "n <= 1" --for "n in 1..5" --at n=1.5', "must be an integer"),
        ('claim "n <= 1" --for "n in 1..5" --best c', "does not mention c"),
        ('claim "n <= 1" --for "n in 1..5" --from k', "does not mention k"),
        ('claim "n <= 1" --for "n in 1..5" --seed -1', "seed"),
        ('claim "n <= 1" --for "n in 1..5" --budget 0', "budget"),
        ('claim "9^9^9^9 > 1"', "too large"),
        ('claim "Q(k, 1, 1) > 0" --at n=10 --at k=11', "k = 11"),
    ],
)
def test_bad_input_is_one_line(capsys, line, cause):
    status, error = run(capsys, line)
    assert status == 2 and cause in error and error.count("\n") == 1
