import json
import math
import shlex

import numpy as np
import pytest

from simulate import Algorithm, InputError
from verify import Table, check, empirical, solve, write_report
from verify.claims.settings import Settings
from verify.cli.main import main


def noisy(ratios, size=400, **arguments):
    """At x = i the true ratio is ratios[i]."""
    compare = {
        "a": lambda x, seed: np.random.default_rng([seed, x, 0]).normal(100 * ratios[x], 1, size),
        "b": lambda x, seed: np.random.default_rng([seed, x, 1]).normal(100, 1, size),
    }
    return empirical("noisy", compare=compare, over={"x": range(len(ratios))}, **arguments)


@pytest.mark.parametrize(
    ("ratios", "arguments", "evidence"),
    [
        ([0.9, 0.98], {"below": 1}, "supported"),
        ([0.9, 1.02], {"below": 1}, "refuted"),
        ([0.9, 1.0], {"below": 1}, "undecided"),
        ([1.0, 1.02], {"below": 1}, "refuted"),
        ([1.0, 1.005], {"above": 0.98, "below": 1.02}, "supported"),
        ([1.0, 0.96], {"above": 0.98, "below": 1.02}, "refuted"),
        # That no difference is significant does not show that there is none.
        ([1.0], {"above": 0.98, "below": 1.02, "size": 4}, "undecided"),
    ],
)
def test_verdicts(ratios, arguments, evidence):
    result = noisy(ratios, **arguments).result(Settings())
    assert (result.evidence, result.role) == (evidence, "experiment")
    assert (result.witness is not None) == (evidence == "refuted")


def test_the_level_covers_all_settings_together():
    claim, trials, alpha = noisy([1.0] * 10, size=30, below=1), 100, 0.1
    alarms = sum(
        claim.judge(Settings(seed=seed, alpha=alpha)).evidence == "refuted" for seed in range(trials)
    )
    assert alarms <= trials * alpha


def test_part_of_the_settings_can_refute_but_not_support():
    true = noisy([0.9, 0.9], below=1, quick={"x": [1]}, full_size=1000)
    result = true.result(Settings())
    assert result.evidence == "undecided"
    assert result.fact("empirical.remedy")["partial"] and result.fact("empirical.tested")["full_size"] == 1000
    assert true.result(Settings("standard")).evidence == "supported"
    assert noisy([0.9, 1.1], below=1, quick={"x": [1]}).result(Settings()).evidence == "refuted"


def test_a_pass_names_the_nearest_bounds_that_the_same_data_reject():
    claim = noisy([0.9, 0.98], above=0.5, below=1)
    result = claim.result(Settings())
    lower, upper = (control.holds for control in result.controls)
    above, below = float(lower.removesuffix(" < A/B")), float(upper.removeprefix("A/B < "))
    assert 0.9 < above < 0.91 and 0.97 < below < 0.98
    assert claim.but("twin", above=above).result(Settings()).evidence == "refuted"
    assert claim.but("twin", below=below).result(Settings()).evidence == "refuted"


def test_fixing_a_value():
    claim = noisy([0.9, 1.1, 0.9], below=1, quick={"x": [0]})
    verdicts = [check(claim, at={"x": x}).results[0].evidence for x in (0, 1, 7)]
    assert verdicts == ["supported", "refuted", "vacuous"]


def test_the_exact_chain_decides_a_narrow_margin_and_leaves_equality_open():
    def against(number):
        compare = {"time": lambda: solve(Algorithm(100, 12, F=1.2)), "number": lambda: number}
        return empirical("exact", compare=compare, below=1).result(Settings()).evidence

    assert [against(117.6062), against(117.6061)] == ["supported", "refuted"]
    assert against(solve(Algorithm(100, 12, F=1.2)).mean) == "undecided"


@pytest.mark.parametrize(("side", "evidence"), [("above", "supported"), ("below", "refuted")])
def test_an_infinite_mean_is_above_every_bound(side, evidence):
    claim = empirical("never", compare={"a": lambda: math.inf, "b": lambda: 1}, **{side: 5})
    assert claim.result(Settings()).evidence == evidence


def test_the_replay_of_a_witness_refutes_again(tmp_path, capsys):
    file = tmp_path / "my claims.py"
    file.write_text(
        "import numpy as np\nfrom verify import empirical\n"
        "def draw(F, effort, seed):\n"
        "    return np.random.default_rng(seed).normal(F, 0.1, 3 if effort == 'quick' else 200)\n"
        "c = empirical('c', compare={'a': draw, 'b': lambda: 1}, over={'F': [0.5, 1.2], 'w': ['u']}, below=1)\n"
    )
    witness = check(file, effort="standard", seed=5).results[0].witness
    assert witness.point == {"F": "1.2", "w": "u"} and float(witness.left[0]) > float(witness.right[1])
    assert main([*shlex.split(witness.replay)[1:], "--json"]) == 1
    assert json.loads(capsys.readouterr().out)["results"][0]["witness"]["point"] == witness.point


def test_a_report_shows_the_exhibits_and_keeps_names_as_text(tmp_path):
    claim = empirical(
        "shown",
        compare={"<script>a": lambda x: x, "b": lambda: 1},
        over={"x": [2, 3, 4]},
        above=1,
        exhibits=lambda seed: [Table(title=f"made with seed {seed}", columns=["a"], rows=[["1"]])],
    )
    write_report(check(claim, seed=3), tmp_path / "out")
    page = (tmp_path / "out" / "index.html").read_text(encoding="utf-8")
    assert "made with seed 3" in page and "&lt;script&gt;a" in page and "<script>a" not in page


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"below": None}, "give above, below or both"),
        ({"above": 2}, "above less than below"),
        ({"below": "1"}, "must be a number"),
        ({"compare": {"a": lambda: 1}}, "two names"),
        ({"compare": {"a": lambda y: 1, "b": lambda: 1}}, "takes y"),
        ({"compare": {"a": lambda: 1, "b": lambda: 0}}, "must be positive"),
        ({"over": {"x": []}}, "list of values"),
        ({"over": ["x in 1..3"]}, "list of values"),
        ({"over": {"seed": [1]}}, "cannot be called seed"),
        ({"quick": {"x": [9]}}, "not in over"),
        ({"exhibits": lambda: [1]}, "Plot and Table"),
        ({"exhibits": lambda: None}, "Plot and Table"),
    ],
)
def test_bad_input(changes, message):
    with pytest.raises(InputError, match=message):
        noisy([0.9], below=1).but("bad", **changes).result(Settings())
