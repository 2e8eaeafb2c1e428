import re

import numpy as np
import pytest

from simulate import Algorithm
from simulate.support.errors import InputError
from verify.chain import export_chain, solve

ALGORITHMS = [
    Algorithm(30, 6, F=1.5),
    Algorithm(20, 3, "plus", rate="two-rate", start_distance=7),
    Algorithm(12, 1, "plus", rate="static", fitness="jump:2"),
]


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_storm_finds_the_same_mean(algorithm, tmp_path):
    stormpy = pytest.importorskip("stormpy", minversion="2")
    transitions, labels, rewards = export_chain(algorithm, tmp_path / "chain", "storm")
    model = stormpy.build_model_from_explicit(transitions, labels, state_rewards=rewards)
    result = stormpy.model_checking(model, stormpy.parse_properties('R=? [F "optimum"]')[0])
    assert result.get_value(model.initial_states[0]) == pytest.approx(solve(algorithm).mean, rel=1e-5)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_prism_files_follow_its_manual_and_give_the_mean(algorithm, tmp_path):
    paths = export_chain(algorithm, tmp_path / "chain", "prism")
    transitions, labels, rewards, states = (path.read_text().splitlines() for path in paths)
    size, count = map(int, transitions[0].split())
    entries = np.loadtxt(transitions[1:])
    places = [tuple(place) for place in entries[:, :2].astype(int)]
    assert len(places) == count and places == sorted(set(places)) and (entries[:, 2] > 0).all()
    matrix = np.zeros((size, size))
    matrix[tuple(zip(*places, strict=True))] = entries[:, 2]
    assert matrix.sum(axis=1) == pytest.approx(1, abs=1e-12)

    values = [tuple(map(int, re.fullmatch(r"(\d+):\((\d+),(\d+)\)", line).groups())) for line in states[1:]]
    assert states[0] == "(distance,level)" and [value[0] for value in values] == list(range(size))
    assert values == sorted(values, key=lambda value: value[1:])

    assert labels[0] == '0="init" 1="deadlock" 2="optimum"'
    labelled = {int(line.split(":")[0]): line.split(":")[1].split() for line in labels[1:]}
    (first,) = (state for state, numbers in labelled.items() if "0" in numbers)
    live = np.array(["2" not in labelled.get(state, ()) for state in range(size)])
    assert rewards[0] == f"{size} {len(rewards) - 1}"
    reward = np.bincount(np.loadtxt(rewards[1:], int)[:, 0], np.loadtxt(rewards[1:])[:, 1], size)
    times = np.linalg.solve(np.eye(size) - matrix * live[:, None], reward)
    assert times[first] == pytest.approx(solve(algorithm).mean, rel=1e-9)


def test_no_file_is_written_if_one_would_be_replaced(tmp_path):
    (tmp_path / "chain.lab").write_text("mine")
    with pytest.raises(InputError, match="--force"):
        export_chain(ALGORITHMS[0], tmp_path / "chain")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]
    export_chain(ALGORITHMS[0], tmp_path / "chain", force=True)
    assert (tmp_path / "chain.tra").read_text().startswith("dtmc\n0 0 1.0\n")
