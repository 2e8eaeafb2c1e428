import math

import numpy as np
import pytest
from scipy import stats

import simulate
from simulate.program import Program
from tests.processes.cases import EA, STUCK, walk
from verify import InputError, compare


@pytest.mark.parametrize(
    "law",
    ["Poi(3/2)", "Poi(90)", "Hyp(30, 12, 20)", "Unif(-2..3)", "NegBin(3, 1/3)", "Bin(200, 7/10)"]
    + [f"PowerLaw({beta}, 12)" for beta in ("3/2", 1, 0, -1, 4)],
)
def test_each_law_is_drawn_as_its_table_says(law):
    runs, once = 20_000, walk(law, "x < 1000", 1000).at()
    drawn, table = simulate.run(once, runs).states["x"], once.step_law(x=1000)
    values = [x for x, p in table.items() if p.value * runs > 20]
    seen, expected = [np.count_nonzero(drawn == x) for x in values], [runs * table[x].value for x in values]
    statistic = sum((a - b) ** 2 / b for a, b in zip(seen, expected, strict=True))
    assert statistic < stats.chi2.isf(1e-5, len(values)) and set(drawn) <= table.keys()


@pytest.mark.parametrize(
    "text",
    [
        "x/3 * 3",
        "floor(x/49 * 49)",
        "binomial(x, 2)",
        "floor(100 H(x))",
        "sum(j^2, j=1..x)",
        "log(2^x, 2)",
        "(x - 7)!",
    ],
)
def test_arithmetic_in_floats_gives_the_exact_integer(text):
    once = walk(f"-({text})", "x < 0", 11).at()
    assert simulate.run(once, 1).states["x"].tolist() == list(once.step_law(x=11))


def test_a_run_depends_only_on_its_seed_and_number():
    every = simulate.run(EA.at(n=30), 40, seed=3).generations
    assert (simulate.run(EA.at(n="60/2"), 10, seed=3, first=30, workers=2).generations == every[30:]).all()
    assert (simulate.run(EA.at(n=30), 40, seed=4).generations != every).any()


def test_runs_that_never_stop_are_unfinished():
    runs = simulate.run(STUCK.at(m=2), 400, budget=2000)
    assert runs.mean is None and abs(runs.unfinished - 200) < 4.5 * math.sqrt(100)
    assert (runs.states["j"][~runs.finished] == 0).all()


def test_a_sweep_stores_and_resumes_the_same_runs(tmp_path):
    simulate.sweep([EA.at(n=n) for n in (10, 20)], tmp_path, runs=8)
    simulate.sweep(EA.at(n=20), tmp_path, runs=12)
    stored = simulate.Store(tmp_path).study().summaries
    assert [len(summary.generations) for summary in stored] == [8, 12]
    assert (stored[1].generations == simulate.run(EA.at(n=20), 12).generations).all()


def test_a_stored_program_is_checked_before_it_runs():
    described = EA.at(n=5).program.describe()
    assert Program.from_description(described) == EA.at(n=5).program
    for change in (
        {"code": [[2, 999, 0, 0, 0], [1, 0, 0, 0, 0]]},
        {"entries": [0, 0, 99]},
        {"code": [[2, 0, 0, 0, 0]]},
    ):
        with pytest.raises(InputError):
            Program.from_description(described | change)


def test_runs_of_the_built_in_algorithm_fit_the_process_and_others_do_not():
    times = simulate.run(simulate.Algorithm(20, 1, "plus", rate="static"), 1000).generations
    assert compare(EA.at(n=20), times).consistent and not compare(EA.at(n=24), times).consistent
